//! All complex roots, to any precision.

use alloc::vec::Vec;

use frobenius_integers::{Q, Z};
use frobenius_polys::Poly;
use frobenius_traits::{Result, Ring};

use super::aberth::{improve, isolate};
use super::{Ball, Enclosure, check_bits, check_degree, enclosure, radical};

/// The distinct complex roots of `f` over Z or Q, in disjoint discs of radius at most `2^-bits`.
///
/// The real ones come first, ascending, and then the others by their real and imaginary parts.
/// Aberth's iteration parts them, in sweeps of O(n²) products at the precision that this takes.
/// Newton's then takes O(n²·log bits) products.
///
/// # Errors
/// [`InvalidArgument`](frobenius_traits::Error::InvalidArgument) for zero, and
/// [`LimitExceeded`](frobenius_traits::Error::LimitExceeded) above 2^24 bits or 2^14 roots.
pub fn complex_roots<E: Ring + Into<Q>>(f: &Poly<E>, bits: usize) -> Result<Vec<Enclosure>> {
    let f: Vec<Q> = radical(f)?.into_iter().map(|c| Z::from_dashu(c).into()).collect();
    let coefficients = |precision| f.iter().map(|c| Ball::rational(c, precision)).collect();
    enclose_roots(&coefficients, START_PRECISION, true, Some(bits))
}

/// The first working precision.
const START_PRECISION: usize = 64;

/// What [`isolate`] gives, in order, and narrowed if `bits` says how far.
pub(crate) fn enclose_roots(
    coefficients: &dyn Fn(usize) -> Vec<Ball>,
    precision: usize,
    is_real: bool,
    bits: Option<usize>,
) -> Result<Vec<Enclosure>> {
    check_bits(bits.unwrap_or(0))?;
    let precision = precision.max(START_PRECISION);
    match coefficients(precision).len() - 1 {
        0 => return Ok(Vec::new()),
        degree => check_degree(degree)?,
    }
    let enclose = |ball: Ball| Enclosure { is_real: is_real && ball.is_centred_on_axis(), ball };
    let mut roots =
        Vec::from_iter(isolate(coefficients, precision, is_real)?.into_iter().map(enclose));
    let mut guard = roots[0].ball.precision;
    while let Some(bits) = bits.filter(|&bits| !roots.iter().all(|root| root.ball.is_within(bits)))
    {
        let f = coefficients(bits + guard);
        roots.iter_mut().for_each(|root| root.ball = improve(&f, &root.ball));
        guard *= 2;
    }
    enclosure::sort(&mut roots);
    Ok(roots)
}
