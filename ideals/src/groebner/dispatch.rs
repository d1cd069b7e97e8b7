//! Moves polynomials to the arithmetic that suits their field, and back.
//!
//! The word primes and Q each go through a function that is not generic, and so is compiled once.

use alloc::vec::Vec;

use frobenius_fields::{DynFp32, DynFp64};
use frobenius_integers::{Z, fractions, numerators};
use frobenius_polys::{MPoly, MPolyRing, MonomialOrder};
use frobenius_traits::{Description, FieldOps, Result, Road};

use super::elimination::{ByBlocks, ByPrimes, BySlices};
use super::f4::Engine;
use super::options::Options;
use super::polynomials::Polynomials;
use super::strategy::Task;

/// Does `task`, and gives the result in `ring`.
pub(super) fn run<R: FieldOps, O: MonomialOrder, P: MonomialOrder>(
    generators: &[MPoly<R::Elem, R, O>],
    ring: &MPolyRing<R, P>,
    task: &Task<'_>,
    options: &Options<'_>,
) -> Result<Vec<MPoly<R::Elem, R, P>>> {
    let mut polys = Polynomials::new(ring.variable_names().len());
    for f in generators {
        polys.push(f.terms().map(|(m, _)| m), f.terms().map(|(_, c)| c.clone()).collect());
    }
    let mut basis = over_field(ring.base(), polys, task, options)?;
    let coeffs = core::mem::take(&mut basis.coeffs).into_iter().enumerate();
    coeffs.map(|(i, coeffs)| ring.from_terms(basis.monomials(i).zip(coeffs))).collect()
}

fn over_field<R: FieldOps>(
    field: &R,
    polys: Polynomials<R::Elem>,
    task: &Task<'_>,
    options: &Options<'_>,
) -> Result<Polynomials<R::Elem>> {
    if let ([p], Some(Description { degree: 1, .. })) =
        (field.characteristic(), field.field_description())
    {
        let words = polys.map(|f| {
            let mut words = alloc::vec![0; f.len()];
            field.export_coordinates(&f, &mut words);
            Ok(words)
        })?;
        Ok(modulo_word(*p, words, task, options)?.map_each(|&word| field.from_limbs(&[word])))
    } else if const { matches!(R::ROAD, Road::Rationals) } {
        let basis = by_primes(&polys.map(|f| Ok(numerators(field, &f).0))?, task, options)?;
        basis.map(|f| Ok(fractions(field, &f, [&Z::ONE, &f[0]])))
    } else {
        Engine::new(BySlices(field.clone()), options).run(&polys, task)
    }
}

fn modulo_word(
    p: u64,
    polys: Polynomials<u64>,
    task: &Task<'_>,
    options: &Options<'_>,
) -> Result<Polynomials<u64>> {
    if let Ok(p) = u32::try_from(p) {
        let field = DynFp32::new(p)?;
        let polys = polys.map_each(|&word| field.element(word as u32));
        let basis = Engine::new(ByBlocks::new(field), options).run(&polys, task)?;
        Ok(basis.map_each(|c| field.residue(c).into()))
    } else {
        let field = DynFp64::new(p)?;
        let polys = polys.map_each(|&word| field.element(word));
        let basis = Engine::new(ByBlocks::new(field), options).run(&polys, task)?;
        Ok(basis.map_each(|c| field.residue(c)))
    }
}

/// A basis over Q, with its denominators cleared.
fn by_primes(
    polys: &Polynomials<Z>,
    task: &Task<'_>,
    options: &Options<'_>,
) -> Result<Polynomials<Z>> {
    Engine::new(ByPrimes::default(), options).run(polys, task)
}
