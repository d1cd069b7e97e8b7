//! Real and complex roots, with enclosures that are proved.

mod aberth;
mod ball;
mod complex;
mod decimal;
mod descartes;
mod enclosure;
mod real;

use alloc::vec::Vec;

use dashu_int::IBig;
use frobenius_integers::{Q, Z};
use frobenius_polys::Poly;
use frobenius_traits::{Error, Result, Ring};

pub(crate) use self::aberth::improve;
pub(crate) use self::ball::Ball;
pub use self::complex::complex_roots;
pub(crate) use self::complex::enclose_roots;
pub use self::enclosure::Enclosure;
pub use self::real::{RealAlgebraic, count_real_roots, real_roots};
use crate::integral::forms;

/// The most bits that a caller may ask for after the point.
const MAX_BITS: usize = 1 << 24;

/// Time and memory grow with the square of the degree, at least.
const MAX_DEGREE: usize = 1 << 14;

fn check_degree(degree: usize) -> Result<()> {
    if degree > MAX_DEGREE {
        return Err(Error::limit_exceeded("the number of distinct roots", MAX_DEGREE as u64));
    }
    Ok(())
}

pub(crate) fn check_bits(bits: usize) -> Result<()> {
    if bits > MAX_BITS {
        return Err(Error::limit_exceeded("the precision in bits", MAX_BITS as u64));
    }
    Ok(())
}

/// The polynomial over Z that has the roots of `f`, each once.
fn radical<E: Ring + Into<Q>>(f: &Poly<E>) -> Result<Vec<IBig>> {
    f.degree().ok_or(Error::invalid_argument("every number is a root of the zero polynomial"))?;
    // By Hajós's lemma, t terms leave a root that is not zero a multiplicity below t.
    let exponents = Vec::from_iter((0..f.coeffs().len()).filter(|&i| !f.coeffs()[i].is_zero()));
    if let [lowest, .., highest] = exponents[..] {
        check_degree((highest - lowest).div_ceil(exponents.len() - 1))?;
    }
    let radical = forms::radical(&forms::cleared(&forms::rational(f)))?;
    check_degree(radical.coeffs().len() - 1)?;
    Ok(radical.coeffs().iter().map(|c| c.as_dashu().clone()).collect())
}

/// `numerator / 2^exponent`.
fn dyadic(numerator: IBig, exponent: isize) -> Q {
    let (up, down) = (exponent.min(0).unsigned_abs(), exponent.max(0).unsigned_abs());
    Q::from(Z::from_dashu(numerator << up)) / Q::from(Z::from_dashu(IBig::ONE << down))
}
