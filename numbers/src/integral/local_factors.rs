//! The choice of a prime to lift from.
//!
//! The degree of a factor over Z is a sum of degrees of factors modulo each prime. So a few primes
//! often show that there is no factor, and otherwise the one with the fewest leaves the least work.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_algorithms::{distinct_degree_factors, equal_degree_factors};
use frobenius_fields::{DynFp32, Residue32};
use frobenius_integers::Z;
use frobenius_polys::Poly;
use frobenius_traits::{Error, Result, RingOps};

/// A polynomial modulo a small prime.
pub(crate) type Local = Poly<Residue32, DynFp32>;

pub(super) const OUT_OF_PRIMES: Error = Error::limit_exceeded("the prime", u32::MAX as u64);

/// How many usable primes are compared.
const TRIALS: usize = 3;

/// The monic irreducible factors of a square-free `f` modulo an odd prime that divides neither its
/// discriminant nor its first or last coefficient. There are none if `f` proves to be irreducible.
pub(super) fn local_factors(f: &Poly<Z>) -> Result<Option<Vec<Local>>> {
    let Some(degree @ 2..) = f.degree() else { return Ok(None) };
    let fields = (3..=u32::MAX).step_by(2).filter_map(|p| DynFp32::new(p).ok());
    let patterns = fields.filter_map(|field| {
        let image = f.map_coeffs_in(field, |c| c.image_in(&field));
        let keeps_ends = image.degree() == Some(degree) && !field.is_zero(&image.coeffs()[0]);
        // It refuses an image with a repeated factor.
        Some(((), keeps_ends.then(|| distinct_degree_factors(&image).ok())??))
    });
    Ok(fewest_factors(patterns.take(TRIALS), degree / 2)?.map(|((), factors)| factors))
}

/// Takes distinct-degree factorings of images of one polynomial, each with its origin. Gives the
/// irreducible factors of the last image that has the fewest, unless the degrees show that the
/// polynomial has no factor of a degree from 1 to `most`.
pub(crate) fn fewest_factors<T>(
    patterns: impl Iterator<Item = (T, Vec<(Local, usize)>)>,
    most: usize,
) -> Result<Option<(T, Vec<Local>)>> {
    let (mut is_possible, mut tried) = (vec![true; most + 1], Vec::new());
    for (origin, parts) in patterns {
        let sums = subset_sums(degrees(&parts), most);
        is_possible.iter_mut().zip(sums).for_each(|(possible, is_sum)| *possible &= is_sum);
        if !is_possible[1..].contains(&true) {
            return Ok(None);
        }
        tried.push((origin, parts));
    }
    let fewest = tried.into_iter().rev().min_by_key(|(_, parts)| degrees(parts).count());
    let ((origin, parts), mut factors) = (fewest.ok_or(OUT_OF_PRIMES)?, Vec::new());
    for (part, d) in parts {
        factors.extend(equal_degree_factors(&part, d)?);
    }
    Ok(Some((origin, factors)))
}

/// The degree of each irreducible factor, from the parts of a distinct-degree factoring.
pub(crate) fn degrees<R: RingOps>(
    parts: &[(Poly<R::Elem, R>, usize)],
) -> impl Iterator<Item = usize> {
    parts.iter().flat_map(|(part, d)| core::iter::repeat_n(*d, (part.coeffs().len() - 1) / d))
}

/// For each number up to `total`, whether some of the terms add up to it.
fn subset_sums(terms: impl Iterator<Item = usize>, total: usize) -> Vec<bool> {
    let mut is_sum = vec![false; total + 1];
    is_sum[0] = true;
    for term in terms {
        (term..=total).rev().for_each(|sum| is_sum[sum] |= is_sum[sum - term]);
    }
    is_sum
}
