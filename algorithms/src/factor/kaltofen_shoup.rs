//! The Kaltofen–Shoup baby-step giant-step algorithm, for distinct-degree factoring.
//!
//! An irreducible polynomial divides `x^(q^j) - x^(q^i)` just if its degree divides `j - i`. So l
//! baby steps `x^(q^i)` with `i < l`, and a giant step `x^(q^j)` for each multiple j of l, reach
//! every degree in O(√n) compositions. The differences for an interval of l degrees are multiplied
//! together, and only a product that shares a factor with f is taken apart again.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_polys::{Differences, Poly};
use frobenius_traits::{FiniteFieldOps, Result};

use super::common::{Dense, degree};
use super::equal_degree;
use super::factorization::Factorization;
use super::frobenius_map::{FrobeniusMap, Prepared};
use super::sieve::{Part, Sieve};
use super::squarefree::by_squarefree_parts;

/// About how many products modulo f a baby step adds to its Frobenius map, for its place among the
/// [`Differences`], and a giant step, for its powers and its gcd.
const BABY_OVERHEAD: usize = 2;
const GIANT_OVERHEAD: usize = 12;

/// The baby steps have at most this many coefficients in all.
const MAX_TABLE_LEN: usize = 1 << 24;

/// The monic irreducible factors of `f` by Kaltofen and Shoup's algorithm, in O(√n) modular
/// compositions and O(n + log q·log n) products modulo `f`. It holds O(n^1.75) coefficients.
///
/// Its random choices are seeded, so every run does the same work.
///
/// # Errors
/// [`FactorOfZero`](frobenius_traits::Error::FactorOfZero).
#[doc(alias = "Kaltofen-Shoup")]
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
    let mut parts = Vec::new();
    sieve.take_part(&(&frobenius.image - frobenius.ring.x()), 1, &mut parts);
    if sieve.may_split(2) {
        let mut walk = Walk::new(&frobenius.modulo(&sieve.rest)?)?;
        while sieve.may_split(walk.lowest) {
            let (lowest, product) = (walk.lowest, walk.advance(&sieve.rest)?);
            if let Some(found) = sieve.take(&product) {
                walk.separate(found, lowest, &mut parts);
            }
        }
    }
    sieve.finish(&mut parts);
    Ok(parts)
}

/// The giant steps, on their way through the intervals.
struct Walk<R: FiniteFieldOps> {
    /// From the highest down, so that their distances from a giant step ascend.
    babies: Vec<Dense<R>>,
    stride: FrobeniusMap<R>,
    giant: Dense<R>,
    /// The first degree of the next interval.
    lowest: usize,
    /// The babies and the stride, once they are prepared for the present modulus.
    differences: Option<Differences<R>>,
    step: Option<Prepared<R>>,
}

impl<R: FiniteFieldOps> Walk<R> {
    /// Takes the baby steps. A random polynomial needs degrees up to about n/3, and their number
    /// balances the costs of the two kinds of step for that.
    fn new(frobenius: &FrobeniusMap<R>) -> Result<Self> {
        let (n, x) = (frobenius.ring.degree(), frobenius.ring.x());
        let even = (n / 3).isqrt();
        let giant_cost = frobenius.with_image(even, x.clone()).cost(even) + GIANT_OVERHEAD;
        let count = (n / 3 * giant_cost / (frobenius.cost(even) + BABY_OVERHEAD)).isqrt();
        let count = count.min(n / 2).min(MAX_TABLE_LEN / n);

        let (step, mut babies, mut giant) =
            (frobenius.prepare(count)?, vec![x], frobenius.image.clone());
        // If x^(q^i) = x, the degree of every factor divides i, so more baby steps add nothing.
        while babies.len() < count && giant != babies[0] {
            let next = step.apply(&giant)?;
            babies.push(core::mem::replace(&mut giant, next));
        }
        babies.reverse();
        let stride = frobenius.with_image(babies.len(), giant.clone());
        Ok(Self { babies, stride, giant, lowest: 1, differences: None, step: None })
    }

    /// The product of the differences for the next interval, modulo a multiple of `rest`.
    fn advance(&mut self, rest: &Dense<R>) -> Result<Dense<R>> {
        let (n, l) = (self.stride.ring.degree(), self.babies.len());
        let degrees_left = degree(rest) / 2 + 1 - self.lowest;
        // Moving to the modulus `rest` repeats the precomputation. That pays if the FFTs get
        // shorter and several intervals remain, or if the degree has fallen to a quarter.
        let shorter = degree(rest).next_power_of_two() < n;
        if shorter && degrees_left > 2 * l || 4 * degree(rest) <= n {
            (self.stride, self.differences, self.step) = (self.stride.modulo(rest)?, None, None);
            for baby in &mut self.babies {
                *baby = self.stride.ring.reduce(baby)?;
            }
            self.giant = self.stride.ring.reduce(&self.giant)?;
        }
        let uses = (2 * degrees_left).div_ceil(3 * l);
        if self.lowest > 1 {
            let step = self.step.take().map_or_else(|| self.stride.prepare(uses), Ok)?;
            self.giant = self.step.insert(step).apply(&self.giant)?;
        }
        self.lowest += l;
        let prepare = || Differences::new(&self.stride.ring, &self.babies, uses);
        Ok(self.differences.get_or_insert_with(prepare).eval(&self.giant, degrees_left))
    }

    /// Sorts the factors of `found` by degree. They lie in the latest interval, from `lowest` on.
    fn separate(&self, found: Dense<R>, lowest: usize, parts: &mut Vec<Part<R>>) {
        let mut sieve = Sieve::new(found);
        for (d, baby) in (lowest..).zip(&self.babies) {
            if !sieve.may_split(d) {
                break;
            }
            sieve.take_part(&(&self.giant - baby), d, parts);
        }
        sieve.finish(parts);
    }
}
