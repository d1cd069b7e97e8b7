//! The degrees of the factors of a polynomial, modulo one prime after another.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use dashu_base::SquareRoot;
use frobenius_algorithms::distinct_degree_factors;
use frobenius_fields::{DynFp64, Residue64};
use frobenius_integers::{Q, Z};
use frobenius_polys::{Poly, discriminant};
use frobenius_traits::{Error, GcdDomain, Result, Ring};

use super::{TransitiveGroup, expect_irreducible};
use crate::integral::forms::{cleared, rational};
use crate::integral::local_factors::degrees;

/// A tally of the factor patterns of a square-free polynomial f, modulo the first primes.
///
/// By Dedekind's theorem, each pattern is the cycle type of a member of the Galois group. By
/// Chebotarev's, its share of the primes tends to its share of the group. Primes that divide the
/// leading coefficient or the discriminant, once denominators are cleared, give no pattern.
#[derive(Clone, Debug)]
pub struct FactorPatterns {
    f: Poly<Z>,
    primes: u64,
    last_prime: u64,
    counts: BTreeMap<Vec<usize>, u64>,
}

impl FactorPatterns {
    /// The most primes in one tally.
    pub const MAX_PRIMES: u64 = 1 << 28;

    /// An empty tally for `f`, over Z or Q.
    ///
    /// # Errors
    /// [`Error::FactorOfZero`], or [`Error::InvalidArgument`] if `f` is constant or has a repeated
    /// factor.
    pub fn new<E: Ring + Into<Q>>(f: &Poly<E>) -> Result<Self> {
        Self::of_rational(&rational(f))
    }

    fn of_rational(f: &Poly<Q>) -> Result<Self> {
        let f = cleared(f);
        if f.degree().ok_or(Error::FactorOfZero)? == 0 {
            return Err(Error::invalid_argument("expected a polynomial that is not constant"));
        } else if !f.gcd(&f.derivative()).is_constant() {
            let rule = "expected a square-free polynomial: the discriminant is zero";
            return Err(Error::invalid_argument(rule));
        }
        Ok(Self { f, primes: 0, last_prime: 1, counts: BTreeMap::new() })
    }

    /// Adds the next `primes` primes, at one distinct-degree factoring each. Call it in portions
    /// to show progress, or to stop early.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] past [`MAX_PRIMES`](Self::MAX_PRIMES) in all.
    pub fn sample(&mut self, primes: u64) -> Result<()> {
        if primes > Self::MAX_PRIMES - self.primes {
            return Err(Error::limit_exceeded("the number of primes", Self::MAX_PRIMES));
        }
        let fields = (self.last_prime + 1..).filter_map(|p| DynFp64::new(p).ok());
        for (_, field) in (0..primes).zip(fields) {
            let image = self.f.map_coeffs_in(field, |c| c.image_in(&field));
            if let Some(pattern) = pattern(&image).filter(|_| image.degree() == self.f.degree()) {
                *self.counts.entry(pattern).or_default() += 1;
            }
            self.last_prime = field.modulus();
        }
        self.primes += primes;
        Ok(())
    }

    /// Each pattern so far, as ascending degrees, and how many primes gave it.
    pub fn counts(&self) -> impl DoubleEndedIterator<Item = (&[usize], u64)> + Clone {
        self.counts.iter().map(|(pattern, count)| (&pattern[..], *count))
    }

    /// The groups that can be the Galois group of f, which is irreducible and of degree up to 7.
    ///
    /// A group is ruled out if it lacks a cycle type that was seen, or if it is even and the
    /// discriminant is no square, or the other way round. The rest are ranked by the likelihood of
    /// the tally.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] above degree 7, or [`Error::InvalidArgument`] if f is reducible.
    pub fn galois_evidence(&self) -> Result<GaloisEvidence> {
        let mut candidates = TransitiveGroup::of_degree(self.f.coeffs().len() - 1)?;
        expect_irreducible(&rational(&self.f))?;
        let discriminant = discriminant(&self.f)?;
        let is_square = discriminant.as_dashu().as_ubig().is_some_and(|d| d.sqrt().sqr() == *d);
        candidates.retain(|group| group.is_even() == is_square && self.surprise(group).is_finite());
        candidates.sort_by(|a, b| self.surprise(a).total_cmp(&self.surprise(b)));
        Ok(GaloisEvidence { candidates })
    }

    /// Minus the logarithm of the chance that random members of `group` give this tally.
    fn surprise(&self, group: &TransitiveGroup) -> f64 {
        let share = |pattern| group.count_of_type(pattern) as f64 / group.order() as f64;
        self.counts().map(|(pattern, count)| -(count as f64) * libm::log(share(pattern))).sum()
    }
}

/// The degrees of the factors of `f`, ascending, if it is square-free.
fn pattern(f: &Poly<Residue64, DynFp64>) -> Option<Vec<usize>> {
    let parts = distinct_degree_factors(f).ok()?;
    Some(degrees(&parts).collect())
}

/// What factor patterns say about a Galois group.
#[derive(Clone, Debug)]
pub struct GaloisEvidence {
    candidates: Vec<TransitiveGroup>,
}

impl GaloisEvidence {
    /// The groups that are not ruled out, the likeliest first. The Galois group is one of them.
    #[must_use]
    pub fn candidates(&self) -> &[TransitiveGroup] {
        &self.candidates
    }

    /// The Galois group, if all others are ruled out. Otherwise the ranking is only evidence.
    #[must_use]
    pub fn proved(&self) -> Option<&TransitiveGroup> {
        self.candidates.first().filter(|_| self.candidates.len() == 1)
    }
}
