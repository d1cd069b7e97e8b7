//! A change of exponents that does away with the problem of the leading coefficient.
//!
//! Let the variables have weights for which one term of f is heavier than all others. Then so is one
//! term of each factor. Put `xᵢ·t^weight` for each `xᵢ`: as polynomials in t, f and its factors lead
//! with a monomial, and have no content. A variable of weight ±1 can be set to one, since the other
//! exponents tell its own.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Error, Result, RingOps, Rng, seeded_rng, text};

use super::Terms;
use crate::sparse::keys::degrees;
use crate::{MPoly, MPolyRing, MonomialOrder};

/// How many random weights of one size are tried.
const TRIALS: usize = 6;

const TOO_HIGH: Error = Error::limit_exceeded("the degree", text::MAX_DEGREE as u64);

/// The monomials of a tilted polynomial. Variable 0 is t.
#[derive(Debug)]
pub struct Support {
    pub(super) exponents: Vec<u32>,
    pub(super) degrees: Vec<u32>,
    /// The index of a term of the highest degree in t.
    pub(super) top: usize,
}

impl Support {
    /// The degree in each variable.
    #[must_use]
    #[inline]
    pub fn degrees(&self) -> &[u32] {
        &self.degrees
    }

    /// The index of the leading term.
    #[must_use]
    #[inline]
    pub fn top(&self) -> usize {
        self.top
    }

    /// The exponents of a term.
    #[must_use]
    #[inline]
    pub fn monomial(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.degrees.len()..][..self.degrees.len()]
    }

    /// The bits in the size of a field where most attempts at this polynomial succeed.
    #[must_use]
    #[inline]
    pub fn field_bits(&self) -> u32 {
        let widest = self.degrees[1..].iter().max().unwrap_or(&0);
        let terms = self.exponents.len() / self.degrees.len();
        ((self.degrees[0] + widest).max(1).ilog2() + 4).max(terms.ilog2() / 2 + 5)
    }
}

/// The weights of the variables.
#[derive(Debug)]
pub struct Tilt {
    /// A variable and its weight, which is not zero. The first is ±1.
    weights: Vec<(usize, i64)>,
    /// The other variables that occur, by ascending degree.
    others: Vec<usize>,
    variables: usize,
}

impl Tilt {
    /// Light weights for `f`, which has several terms. A later attempt takes heavier ones.
    pub fn new<E: Clone, R: RingOps<Elem = E>, O: MonomialOrder>(
        f: &MPoly<E, R, O>,
        attempt: usize,
    ) -> Result<Self> {
        Self::search(&f.exponents, f.ring.variable_names().len(), attempt)
    }

    /// Tries one variable at a time, then more and more of them, and then larger weights.
    #[inline]
    fn search(exponents: &[u32], variables: usize, attempt: usize) -> Result<Self> {
        let degrees = degrees(exponents, variables);
        let mut others = Vec::from_iter((0..variables).filter(|&i| degrees[i] > 0));
        others.sort_by_key(|&i| degrees[i]);
        let (n, mut rng) = (others.len(), seeded_rng(attempt as u64));
        let (mut count, mut bound, mut best) = (1, 1, None::<(u64, Vec<(usize, i64)>)>);
        for round in 0.. {
            // A variable of a far higher degree is left for a later round.
            let most = degrees[others[count - 1]].saturating_mul(4);
            let mut pool = Vec::from_iter(others.iter().copied().filter(|&i| degrees[i] <= most));
            let trials = if count == 1 { pool.len() } else { TRIALS };
            for trial in (0..trials).filter(|_| round >= attempt) {
                let mut below = |bound: usize| (rng.next_u64() % bound as u64) as usize;
                let mut weights = Vec::new();
                for k in 0..count {
                    let pick = if count == 1 { trial } else { k + below(pool.len() - k) };
                    pool.swap(k, pick);
                    let size = if k == 0 { 1 } else { 1 + below(bound) as i64 };
                    weights.push((pool[k], if trial > 0 && below(2) == 0 { -size } else { size }));
                }
                if let Some(span) = orient(&mut weights, exponents, variables)
                    && best.as_ref().is_none_or(|(least, _)| span < *least)
                {
                    best = Some((span, weights));
                }
            }
            let fair: u64 = others[..count].iter().map(|&i| 4 * u64::from(degrees[i])).sum();
            if best.as_ref().is_some_and(|(span, _)| *span <= fair || count == n) {
                break;
            } else if count < n {
                count = n.min(count + count.div_ceil(2));
            } else if bound <= text::MAX_DEGREE {
                bound += bound.div_ceil(2);
            } else {
                break;
            }
        }
        let (_, weights) = best.ok_or(TOO_HIGH)?;
        others.retain(|&i| i != weights[0].0);
        Ok(Self { weights, others, variables })
    }

    /// The tilted monomials of `f`, in their order. It has no variables but those of the first.
    pub fn support<E: Clone, R: RingOps<Elem = E>, O: MonomialOrder>(
        &self,
        f: &MPoly<E, R, O>,
    ) -> Result<Support> {
        self.tilted(&f.exponents)
    }

    #[inline]
    fn tilted(&self, monomials: &[u32]) -> Result<Support> {
        let monomials = monomials.chunks_exact(self.variables);
        let heights = Vec::from_iter(monomials.clone().map(|m| weight(&self.weights, m)));
        let top = (0..heights.len()).max_by_key(|&term| heights[term]).unwrap_or(0);
        let least = heights.iter().copied().min().unwrap_or(0);
        let mut exponents = Vec::with_capacity(heights.len() * (self.others.len() + 1));
        for (monomial, height) in monomials.zip(&heights) {
            exponents.push(u32::try_from(height - least).unwrap_or(u32::MAX));
            exponents.extend(self.others.iter().map(|&i| monomial[i]));
        }
        let degrees = degrees(&exponents, self.others.len() + 1);
        let fits = degrees.iter().all(|&degree| degree as usize <= text::MAX_DEGREE);
        if fits { Ok(Support { exponents, degrees, top }) } else { Err(TOO_HIGH) }
    }

    /// The polynomial with no monomial factor that has these tilted terms, or one if there are none.
    pub fn restored<R: RingOps, O: MonomialOrder>(
        &self,
        ring: &MPolyRing<R, O>,
        terms: Terms<R::Elem>,
    ) -> MPoly<R::Elem, R, O> {
        if terms.coeffs.is_empty() {
            return ring.one();
        }
        let exponents = self.upright(&terms.exponents);
        ring.adopt(Terms { exponents, coeffs: terms.coeffs })
    }

    #[inline]
    fn upright(&self, tilted: &[u32]) -> Vec<u32> {
        let (n, (pivot, sign)) = (self.variables, self.weights[0]);
        let tilted = tilted.chunks_exact(self.others.len() + 1);
        let (mut exponents, mut missing) = (vec![0; tilted.len() * n], Vec::new());
        for (monomial, tilted) in exponents.chunks_exact_mut(n).zip(tilted) {
            self.others.iter().zip(&tilted[1..]).for_each(|(&i, &e)| monomial[i] = e);
            missing.push(sign * (i64::from(tilted[0]) - weight(&self.weights, monomial)));
        }
        let least = missing.iter().copied().min().unwrap_or(0);
        exponents[pivot..]
            .iter_mut()
            .step_by(n)
            .zip(missing)
            .for_each(|(e, x)| *e = (x - least) as u32);
        for &i in &self.others {
            let least = exponents[i..].iter().step_by(n).copied().min().unwrap_or(0);
            exponents[i..].iter_mut().step_by(n).for_each(|e| *e -= least);
        }
        exponents
    }
}

#[inline]
fn weight(weights: &[(usize, i64)], monomial: &[u32]) -> i64 {
    weights.iter().fold(0, |sum, &(i, weight)| sum.saturating_add(weight * i64::from(monomial[i])))
}

/// The degree in t, if one term is the heaviest or the lightest. In the second case the weights
/// change their signs.
#[inline]
fn orient(weights: &mut [(usize, i64)], exponents: &[u32], variables: usize) -> Option<u64> {
    // The weight at each end, and whether a single term has it.
    let (mut high, mut low) = ((i64::MIN, false), (i64::MAX, false));
    for monomial in exponents.chunks_exact(variables) {
        let weight = weight(weights, monomial);
        if weight >= high.0 {
            high = (weight, weight > high.0);
        }
        if weight <= low.0 {
            low = (weight, weight < low.0);
        }
    }
    if !high.1 {
        weights.iter_mut().for_each(|(_, weight)| *weight = -*weight);
    }
    (high.1 || low.1).then(|| high.0.abs_diff(low.0))
}
