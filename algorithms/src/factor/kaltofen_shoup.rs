//! Kaltofen and Shoup's baby steps and giant steps, for distinct-degree factoring.
//!
//! An irreducible polynomial divides `x^(q^j) - x^(q^i)` just if its degree divides `j - i`. So l
//! baby steps `x^(q^i)` with `i < l`, and a giant step `x^(q^j)` for each multiple j of l, reach
//! every degree in O(√n) compositions. The differences for an interval of l degrees are multiplied
//! together, and only a product that shares a factor with f is taken apart again.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_polys::Poly;
use frobenius_traits::{FiniteFieldOps, Result, RingOps};

use super::distinct_degree::{Part, Sieve};
use super::frobenius_map::FrobeniusMap;
use super::{Dense, Factorization, by_squarefree_parts, degree, equal_degree};

/// About how many products modulo f a gcd with f costs.
const GCD_COST: usize = 16;

/// The baby steps have at most this many coefficients in all.
const MAX_TABLE_LEN: usize = 1 << 26;

/// The monic irreducible factors of `f` by Kaltofen and Shoup's algorithm, in O(√n) modular
/// compositions and O(n + log q·log n) products modulo `f`. It holds O(n^1.75) coefficients.
///
/// Its random choices are seeded, so every run does the same work.
///
/// # Errors
/// [`FactorOfZero`](frobenius_traits::Error::FactorOfZero).
pub fn kaltofen_shoup<R: FiniteFieldOps>(
    f: &Poly<R::Elem, R>,
) -> Result<Factorization<R::Elem, R>> {
    by_squarefree_parts(f, split)
}

/// The irreducible factors of a monic, square-free `f`.
pub(super) fn split<R: FiniteFieldOps>(f: &Dense<R>) -> Result<Vec<Dense<R>>> {
    let frobenius = FrobeniusMap::new(f)?;
    equal_degree::split_parts(&frobenius, by_intervals(&frobenius)?)
}

/// The distinct-degree parts of the modulus, which is monic and square-free, by ascending degree.
pub(super) fn by_intervals<R: FiniteFieldOps>(frobenius: &FrobeniusMap<R>) -> Result<Vec<Part<R>>> {
    // Linear factors cost no steps, and are often all there is.
    let mut sieve = Sieve::new(frobenius.ring.modulus().clone());
    let mut parts =
        Vec::from_iter(sieve.take(&(&frobenius.image - frobenius.ring.x())).map(|g| (g, 1)));
    if sieve.may_split(2) {
        let (mut babies, mut stride) = baby_steps(&frobenius.modulo(&sieve.rest)?)?;
        let (l, mut giant, mut step) = (babies.len(), stride.image.clone(), None);
        for lowest in (1..).step_by(l) {
            if !sieve.may_split(lowest) {
                break;
            }
            if 4 * degree(&sieve.rest) <= 3 * stride.ring.degree() {
                (stride, step) = (stride.modulo(&sieve.rest)?, None);
                for power in babies.iter_mut().chain([&mut giant]) {
                    *power = stride.ring.reduce(power)?;
                }
            }
            let degrees_left = degree(&sieve.rest) / 2 + 1 - lowest;
            if lowest > 1 {
                let map =
                    step.take().map_or_else(|| stride.prepare(degrees_left.div_ceil(l)), Ok)?;
                giant = step.insert(map).apply(&giant)?;
            }
            let differences = babies.iter().rev().take(degrees_left).map(|baby| &giant - baby);
            let product = differences.clone().reduce(|a, b| stride.ring.mul(&a, &b));
            if let Some(found) = product.and_then(|product| sieve.take(&product)) {
                separate(found, (lowest..).zip(differences), &mut parts);
            }
        }
    }
    parts.extend(sieve.finish());
    Ok(parts)
}

/// The baby steps, and the map that makes a giant step. Their number balances the costs of the two.
fn baby_steps<R: FiniteFieldOps>(
    frobenius: &FrobeniusMap<R>,
) -> Result<(Vec<Dense<R>>, FrobeniusMap<R>)> {
    let (n, x) = (frobenius.ring.degree(), frobenius.ring.x());
    let even = (n / 2).isqrt();
    let giant_cost = frobenius.with_image(even, x.clone()).cost(even) + GCD_COST;
    let count =
        (n / 3 * giant_cost / frobenius.cost(even)).isqrt().min(n / 2).min(MAX_TABLE_LEN / n);

    let (step, mut babies, mut power) =
        (frobenius.prepare(count)?, vec![x], frobenius.image.clone());
    // Back at x, every degree divides the number of steps so far.
    while babies.len() < count && power != babies[0] {
        let next = step.apply(&power)?;
        babies.push(core::mem::replace(&mut power, next));
    }
    let stride = frobenius.with_image(babies.len(), power);
    Ok((babies, stride))
}

/// Sorts the factors of `found` by degree, given the difference for each degree that they may have.
fn separate<R: FiniteFieldOps>(
    found: Dense<R>,
    differences: impl Iterator<Item = (usize, Dense<R>)>,
    parts: &mut Vec<Part<R>>,
) {
    let mut sieve = Sieve::new(found);
    for (d, difference) in differences {
        if !sieve.may_split(d) {
            break;
        }
        parts.extend(sieve.take(&difference).map(|part| (part, d)));
    }
    parts.extend(sieve.finish());
}
