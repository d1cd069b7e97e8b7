//! Polynomials over Q, by way of those over Z, whose arithmetic takes no gcds.

use frobenius_integers::{Z, fractions, numerators};
use frobenius_traits::{Result, RingOps, Road, Static};

use super::{MPoly, MonomialOrder};

/// In shorter factors, the copies cost more than they save.
const MIN_TERMS: usize = 4;

type Integral<O> = MPoly<Z, Static<Z>, O>;

impl<E: Clone, R: RingOps<Elem = E>, O: MonomialOrder> MPoly<E, R, O> {
    /// Over Z or Q: this times the least common denominator, and that.
    #[doc(hidden)]
    #[must_use]
    pub fn cleared(&self) -> (Integral<O>, Z) {
        let (coeffs, denominator) = numerators(self.ring.base(), &self.coeffs);
        let ring = self.ring.over(Static::new());
        (MPoly { coeffs, exponents: self.exponents.clone(), ring }, denominator)
    }

    /// `f` times a fraction, in the ring of this.
    pub(super) fn uncleared(&self, f: Integral<O>, fraction: [&Z; 2]) -> Self {
        let coeffs = fractions(self.ring.base(), &f.coeffs, fraction);
        Self { coeffs, exponents: f.exponents, ring: self.ring.clone() }
    }

    pub(super) fn rational_product(&self, other: &Self) -> Option<Result<Self>> {
        if const { !matches!(R::ROAD, Road::Rationals) } {
            return None;
        }
        let [(f, f_below), (g, g_below)] = [self.cleared_if_short()?, other.cleared_if_short()?];
        Some(f.try_mul(&g).map(|h| self.uncleared(h, [&Z::ONE, &(f_below * g_below)])))
    }

    /// By Gauss's lemma, a primitive divisor over Q is one over Z.
    pub(super) fn rational_quotient(&self, divisor: &Self) -> Option<Result<Self>> {
        if const { !matches!(R::ROAD, Road::Rationals) } {
            return None;
        }
        let [(g, g_below), (f, f_below)] = [divisor.cleared_if_short()?, self.cleared_if_short()?];
        let quotient = g.primitive_part().and_then(|g| f.exact_quotient(&g));
        Some(quotient.map(|q| self.uncleared(q, [&g_below, &(f_below * g.content())])))
    }

    /// Many distinct denominators would make each numerator as long as all of them.
    fn cleared_if_short(&self) -> Option<(Integral<O>, Z)> {
        let base = self.ring.base();
        let longest = self.coeffs.iter().map(|c| base.naive_height(c).bits).max()?;
        let stride = self.coeffs.len().div_ceil(64);
        let sample = alloc::vec::Vec::from_iter(self.coeffs.iter().step_by(stride).cloned());
        (self.coeffs.len() >= MIN_TERMS
            && numerators(base, &sample).1.bit_len() <= 4 * longest + 128)
            .then(|| self.cleared())
    }
}
