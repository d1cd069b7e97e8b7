//! Factoring in several variables, in characteristic zero.
//!
//! The image in one variable at a point of small integers is factored over the ring itself. Its
//! factors are then lifted modulo primes, as they are over a finite field.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_algorithms::multivariate::{Factors, factor_by, lift_factors, with_cofactor};
use frobenius_polys::images::{Anchored, Lifter, Modular, Parts, Tilt, UNLUCKY, image_at};
use frobenius_polys::{MPoly, MonomialOrder, Poly};
use frobenius_traits::{Result, RingOps, Rng, seeded_rng};

use crate::{FactorOps, factor};

/// The bits in a coordinate of the first point. Each further attempt takes one more.
const FIRST_BITS: u32 = 4;

/// A constant, and the irreducible factors of `f` over Z, Q or a number field, with their
/// multiplicities. They ascend by total degree, and then by their monomials from the top.
///
/// Over a field they are monic. Over Z they are primitive with a positive leading coefficient, and
/// the constant is the signed content. It takes a [`factor`] in one variable, and modulo each prime
/// that the coefficients need, what [`frobenius_algorithms::factor_multivariate`] takes. The answer is
/// proved in the same way.
///
/// ```
/// # use frobenius_integers::Z;
/// # use frobenius_numbers::factor_multivariate;
/// # use frobenius_polys::{MPoly, Order};
/// # use frobenius_traits::RingOps;
/// let ring = MPoly::<Z>::new_ring(["x", "y"], Order::Grevlex)?;
/// let (content, factors) = factor_multivariate(&ring.parse("2y^3 - 2x^3")?)?;
/// assert_eq!(content, Z::from(-2));
/// assert_eq!(factors, [(ring.parse("x - y")?, 1), (ring.parse("x^2 + x*y + y^2")?, 1)]);
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
///
/// # Errors
/// Those of [`factor`], and [`LimitExceeded`](frobenius_traits::Error::LimitExceeded) also if, apart
/// from a monomial factor, `f` has several variables and a degree above 2^12 in one. A ring of your own
/// gives [`InvalidArgument`](frobenius_traits::Error::InvalidArgument).
pub fn factor_multivariate<R: FactorOps, O: MonomialOrder>(
    f: &MPoly<R::Elem, R, O>,
) -> Result<Factors<R, O>> {
    f.ring().base().factor_terms(f)
}

/// [`is_irreducible`](crate::is_irreducible) in several variables, at the cost of
/// [`factor_multivariate`].
///
/// # Errors
/// Those of [`factor_multivariate`], except for zero.
pub fn is_irreducible_multivariate<R: FactorOps, O: MonomialOrder>(
    f: &MPoly<R::Elem, R, O>,
) -> Result<bool> {
    let base = f.ring().base();
    if f.is_constant() {
        return Ok(f.leading_coeff().is_some_and(|c| base.is_irreducible_constant(c)));
    }
    Ok(base.is_one(&f.content()) && matches!(factor_multivariate(f)?.1[..], [(_, 1)]))
}

/// The factors of `f`, whose ring has this way to finite ones.
pub(crate) fn by_primes<R: FactorOps, O: MonomialOrder, M: Modular<Elem = R::Elem>>(
    modular: &M,
    f: &MPoly<R::Elem, R, O>,
) -> Result<Factors<R, O>> {
    factor_by(f, factor, &|f, tilt| split(modular, f, tilt))
}

fn split<R: FactorOps, O: MonomialOrder, M: Modular<Elem = R::Elem>>(
    modular: &M,
    f: &MPoly<R::Elem, R, O>,
    tilt: &Tilt,
) -> Result<Vec<MPoly<R::Elem, R, O>>> {
    let (ring, base, (_, coeffs)) = (f.ring(), f.ring().base(), f.as_slices());
    let (supports, rng) = ([tilt.support(f)?], &mut seeded_rng(0));
    let (mut lifter, mut bits) = (Lifter::new(modular, ring.naive_height(f).bits), FIRST_BITS - 1);
    loop {
        bits = (bits + 1).min(i64::BITS - 2);
        let anchor = Vec::from_iter(
            small_integers(supports[0].degrees().len() - 1, bits, rng).map(|n| base.from_i64(n)),
        );
        let images = factor(&image_at(base, &supports[0], coeffs.to_vec(), &anchor))?;
        if images.iter().any(|(_, multiplicity)| multiplicity > 1) {
            continue;
        } else if images.len() == 1 {
            return Ok(vec![f.clone()]);
        }
        let inputs = [coeffs, &anchor].into_iter().chain(images.iter().map(|(g, _)| g.coeffs()));
        let job = &mut |field: &M::Field, mut inputs: Vec<Vec<_>>| {
            let monic = |mut coeffs: Vec<_>| {
                let unit = field.inverse(coeffs.last()?)?;
                field.scale(&mut coeffs, &unit);
                Some(Poly::from_coeffs_in(field.clone(), coeffs))
            };
            let images = inputs.drain(2..).map(monic).collect::<Option<_>>().ok_or(UNLUCKY)?;
            let anchor = inputs.pop();
            lift_factors(&Anchored::new(field, &supports, inputs, anchor, rng)?, images, rng)
        };
        let accept = &mut |parts: Parts<R::Elem>| {
            let parts =
                parts.into_iter().flatten().map(|g| tilt.restored(ring, g).primitive_part());
            with_cofactor(f, parts.collect::<Result<_>>().ok()?)
        };
        if let Some(found) =
            lifter.attempt(&Vec::from_iter(inputs), supports[0].top(), job, accept)?
        {
            return Ok(found);
        }
    }
}

/// Random integers of about so many bits, whose magnitudes are distinct and above one.
fn small_integers(count: usize, bits: u32, rng: &mut dyn Rng) -> alloc::vec::IntoIter<i64> {
    let (range, mut found) = ((1u64 << bits) + 2 * count as u64, Vec::<i64>::new());
    while found.len() < count {
        let n = (rng.next_u64() % range) as i64 + 2;
        if found.iter().all(|other| other.abs() != n) {
            found.push(if rng.next_u32().is_multiple_of(2) { n } else { -n });
        }
    }
    found.into_iter()
}
