//! Factoring over GF(2), on packed bits.
//!
//! The Frobenius map is one squaring, which is cheaper than any composition. So this takes the
//! degrees in turn, with one gcd for the product of `x^(2^d) - x` over an interval of them. That is
//! at most n/2 squarings and n/2 products modulo f, and a few polynomials of memory.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_polys::{BitDivisor, BitPoly};
use frobenius_traits::{FiniteFieldOps, GcdDomain, One, Result, Ring, Rng, seeded_rng};

use super::common::{Dense, MAX_ROUNDS, TOO_MANY_ROUNDS};

/// At this many degrees in an interval, its gcd is a small share of its cost.
const MAX_INTERVAL: usize = 64;

/// A product of distinct irreducible polynomials, and the degree of each.
type Part = (BitPoly, usize);

/// `f` in bits, if its field is GF(2).
pub(super) fn packed<R: FiniteFieldOps>(f: &Dense<R>) -> Option<BitPoly> {
    (f.base().degree() == 1).then(|| BitPoly::from_poly(f))?
}

/// The irreducible factors of a square-free `f`.
pub(super) fn split(f: BitPoly) -> Result<Vec<BitPoly>> {
    let (mut factors, mut rng) = (Vec::new(), seeded_rng(0));
    let mut parts: Vec<Part> = distinct_degree_parts(f).collect();
    while let Some((part, d)) = parts.pop() {
        if degree(&part) == d {
            factors.push(part);
        } else {
            let half = proper_factor(&part, d, &mut rng)?;
            parts.extend([(part / &half, d), (half, d)]);
        }
    }
    Ok(factors)
}

/// The parts of a square-free `f`, by ascending degree, each found when it is asked for. Even if
/// `f` is not square-free, the first comes with the least degree of a factor.
pub(super) fn distinct_degree_parts(f: BitPoly) -> impl Iterator<Item = Part> {
    let mut sieve = Sieve { rest: f, power: BitPoly::from_exponents([1]), done: 0 };
    core::iter::from_fn(move || sieve.advance((sieve.done + 1).min(MAX_INTERVAL))).flatten()
}

/// A polynomial with no factors up to the degree `done`, and `x^(2^done)` modulo a multiple of it.
struct Sieve {
    rest: BitPoly,
    power: BitPoly,
    done: usize,
}

impl Sieve {
    /// Takes out the parts for up to `count` more degrees, unless nothing is left.
    fn advance(&mut self, count: usize) -> Option<Vec<Part>> {
        let (n, start) = (degree(&self.rest), self.done);
        if n / 2 <= start {
            return (n > 0).then(|| vec![(core::mem::take(&mut self.rest), n)]);
        }
        self.done = (start + count).min(n / 2);
        let (modulus, x) = (prepared(&self.rest), BitPoly::from_exponents([1]));
        let (first_power, mut product) = (self.power.clone(), BitPoly::one());
        for _ in start..self.done {
            self.power = modulus.remainder(self.power.square());
            product = modulus.remainder(product * (&self.power + &x));
        }
        let found = self.rest.gcd(&product);
        if degree(&found) == 0 {
            return Some(Vec::new());
        }
        self.rest /= &found;
        if count == 1 {
            return Some(vec![(found, self.done)]);
        }
        let mut inner = Self { power: first_power % &found, rest: found, done: start };
        Some(core::iter::from_fn(|| inner.advance(1)).flatten().collect())
    }
}

/// Modulo each factor of degree d, the trace of a random polynomial is zero or one at random.
fn proper_factor(f: &BitPoly, d: usize, rng: &mut impl Rng) -> Result<BitPoly> {
    let modulus = prepared(f);
    let mut common_factors = (0..MAX_ROUNDS).map(|_| {
        let a = BitPoly::from_words(f.words().iter().map(|_| rng.next_u64()).collect());
        f.gcd(&(1..d).fold(a.clone(), |trace, _| modulus.remainder(trace.square()) + &a))
    });
    common_factors.find(|g| degree(g) > 0 && g != f).ok_or(TOO_MANY_ROUNDS)
}

fn prepared(f: &BitPoly) -> BitDivisor {
    BitDivisor::new(f.clone(), 2 * degree(f)).expect("a polynomial with factors is not zero")
}

fn degree(f: &BitPoly) -> usize {
    f.degree().unwrap_or(0)
}
