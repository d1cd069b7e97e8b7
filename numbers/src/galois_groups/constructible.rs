//! Ruler and compass.
//!
//! A number α is constructible just if the splitting field of its minimal polynomial has a power
//! of 2 as its degree. That field may be huge, and need not be built. In a 2-group, each proper
//! subgroup has index 2 in another, so Q(α) then has an automorphism of order 2. And α is
//! constructible just if the field that this fixes is, which has half the degree.

use alloc::vec::Vec;

use frobenius_algorithms::galois::cyclotomic_polynomial;
use frobenius_integers::Q;
use frobenius_polys::Poly;
use frobenius_traits::{Error, Result, Ring, RingOps, plain};

use super::{FactorPatterns, expect_irreducible};
use crate::integral::forms::rational;
use crate::{FieldMap, NumberField};

/// The known ones. Any other is far above 2^64.
const FERMAT_PRIMES: [u64; 5] = [3, 5, 17, 257, 65537];

/// How many primes are asked for a cycle that no 2-group has.
const PRIMES: u64 = 40;

/// Whether ruler and compass can construct the roots of `f`, which is irreducible over Q: whether
/// the degree of its splitting field is a power of 2. The answer is proved.
///
/// A factor of another degree modulo a prime says no at once. Otherwise it halves the degree step
/// by step, each at the cost of finding the roots of the polynomial in its own field.
///
/// # Errors
/// [`Error::InvalidArgument`] unless `f` is irreducible, and those of [`factor`](crate::factor).
pub fn is_constructible<E: Ring + Into<Q>>(f: &Poly<E>) -> Result<bool> {
    has_two_group(rational(f))
}

/// Whether ruler and compass can construct the regular polygon with this many sides: by Gauss and
/// Wantzel, whether that is a power of 2 times distinct Fermat primes.
///
/// # Errors
/// [`Error::OutOfRange`] below 3.
pub fn is_constructible_polygon(sides: u64) -> Result<bool> {
    if sides < 3 {
        return Err(Error::out_of_range("the number of sides", sides, 3, u64::MAX));
    }
    Ok(FERMAT_PRIMES.iter().product::<u64>().is_multiple_of(sides >> sides.trailing_zeros()))
}

fn has_two_group(f: Poly<Q>) -> Result<bool> {
    expect_irreducible(&f)?;
    let mut f = f.primitive_part();
    if !(f.coeffs().len() - 1).is_power_of_two() {
        return Ok(false);
    } else if is_cyclotomic(&f)? {
        return Ok(true);
    }
    let mut patterns = FactorPatterns::new(&f)?;
    for _ in 0..PRIMES {
        patterns.sample(1)?;
        if !patterns.counts().flat_map(|(degrees, _)| degrees).all(|d| d.is_power_of_two()) {
            return Ok(false);
        }
    }
    while f.degree() > Some(2) {
        let Some(half) = halved(&f)? else { return Ok(false) };
        f = half;
    }
    Ok(true)
}

/// For a monic `f` whose degree is a power of 2. A cyclotomic field is its own splitting field.
fn is_cyclotomic(f: &Poly<Q>) -> Result<bool> {
    let degree = f.coeffs().len() as u64 - 1;
    let chosen = |set: u32| (0..5).filter(move |i| set >> i & 1 == 1).map(|i| FERMAT_PRIMES[i]);
    for odd in (0..32).map(|set| chosen(set).product::<u64>()) {
        let totient: u64 = plain::prime_divisors(odd).map(|p| p - 1).product();
        if totient <= degree {
            for order in [odd, odd * 2 * degree / totient] {
                if cyclotomic_polynomial(order as usize)? == *f {
                    return Ok(true);
                }
            }
        }
    }
    Ok(false)
}

/// A monic modulus for the field that an automorphism of order 2 fixes, if there is one.
fn halved(f: &Poly<Q>) -> Result<Option<Poly<Q>>> {
    if f.coeffs().iter().skip(1).step_by(2).all(|c| *c == Q::ZERO) {
        return Ok(Some(f.coeffs().iter().step_by(2).cloned().collect()));
    }
    let rationals = NumberField::rationals();
    let field = rationals.adjoin("a", &rationals.polynomial(f))?;
    let (root, mut partner) = (field.generator(), None);
    let images: Vec<_> = match f.reversed() == *f {
        true => field.inverse(&root).into_iter().collect(),
        false => crate::roots(&field.polynomial(f))?,
    };
    for image in images.into_iter().filter(|image| *image != root) {
        if FieldMap::new(&field, &field, core::slice::from_ref(&image))?.apply(&image)? == root {
            partner = Some(image);
            break;
        }
    }
    let Some(partner) = partner else { return Ok(None) };
    // The sum and the product of the pair generate the fixed field, and so do most mixtures.
    let (mut mixture, product) = (field.add(&root, &partner), field.mul(&root, &partner));
    loop {
        let minimal = field.minimal_polynomial(&mixture)?;
        if minimal.degree() == Some(field.degree() / 2) {
            return Ok(Some(minimal));
        }
        mixture = field.add(&mixture, &product);
    }
}
