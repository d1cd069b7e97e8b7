//! Moves polynomials to the arithmetic that suits their field, and back.
//!
//! The word primes and Q each go through a function that is not generic, and so is compiled once.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::Any;

use frobenius_fields::{DynFp32, DynFp64, Q};
use frobenius_polys::{MPoly, MPolyRing, MonomialOrder};
use frobenius_traits::{Error, FieldOps, Result, Static};

use super::elimination::{ByBlocks, ByPrimes, ByRows};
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
    if let ([p], Some(_)) = (field.characteristic(), field.word_residue(&field.one())) {
        let words = polys.map_each(|c| field.word_residue(c).unwrap_or(0));
        Ok(modulo_word(*p, words, task, options)?.map_each(|&word| field.from_limbs(&[word])))
    } else if <dyn Any>::is::<Static<Q>>(field) {
        cast(over_rationals(cast(polys)?, task, options)?)
    } else {
        Engine::new(ByRows(field.clone()), options).run(&polys, task)
    }
}

/// Takes two names of one type.
fn cast<A: 'static, B: 'static>(value: A) -> Result<B> {
    let value: Box<dyn Any> = Box::new(value);
    value.downcast().map(|same| *same).or(Err(Error::RingMismatch))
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

fn over_rationals(
    polys: Polynomials<Q>,
    task: &Task<'_>,
    options: &Options<'_>,
) -> Result<Polynomials<Q>> {
    let integral = polys.map(|f| Ok(Q::clear_denominators(&f).0))?;
    let basis = Engine::new(ByPrimes::default(), options).run(&integral, task)?;
    basis.map(|f| f.iter().map(|c| Q::new(c.clone(), f[0].clone())).collect())
}
