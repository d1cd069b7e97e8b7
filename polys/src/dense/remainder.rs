//! Remainders, for which no quotient is kept.
//!
//! Where coefficients grow, the quotient of `x^n` by `x - 2` has n² bits, and the remainder n. So a
//! long dividend goes by Horner's rule, a window of terms at a time, and a long run of zeros costs
//! one power of x modulo the divisor.

use alloc::vec;

use frobenius_traits::{DomainOps, Error, Result, RingOps};

use super::Poly;

/// A quotient of this many terms, beyond as many as the divisor has, is stored at once.
const WINDOW: usize = 64;

/// A dividend of up to this many windows is divided in one piece.
const FEW_WINDOWS: usize = 8;

impl<E: Clone, R: RingOps<Elem = E>> Poly<E, R> {
    /// The remainder of [`div_rem`](Self::div_rem).
    pub(crate) fn remainder(&self, divisor: &Self) -> Result<Self> {
        self.check_same_base(divisor)?;
        let unit = self.outgrows(divisor).then(|| self.base.inverse(divisor.leading_coeff()?));
        match unit.flatten() {
            Some(unit) => Ok(Scaled::of_terms(&divisor.scaled(&unit), self.descending())?.poly),
            None => Ok(self.div_rem(divisor)?.1),
        }
    }

    /// Whether the quotient by `divisor` may be far larger than this and the remainder.
    pub(crate) fn outgrows(&self, divisor: &Self) -> bool {
        self.coeffs.len() > FEW_WINDOWS * (WINDOW + divisor.coeffs.len())
            && (self.base.characteristic().is_empty() || divisor.coefficient_height().degree > 0)
    }

    fn descending(&self) -> impl Iterator<Item = (usize, &E)> {
        self.coeffs.iter().enumerate().rev().filter(|(_, c)| !self.base.is_zero(c))
    }

    /// The remainder by this of the sum of some terms, whose exponents descend.
    pub(crate) fn remainder_of_terms<'a>(
        &self,
        terms: impl Iterator<Item = (usize, &'a E)>,
    ) -> Result<Self>
    where
        E: 'a,
    {
        let lead = self.leading_coeff().ok_or(Error::DivisionByZero)?;
        let unit = self.base.inverse(lead).ok_or(super::division::LEADING_COEFFICIENT)?;
        Ok(Scaled::of_terms(&self.scaled(&unit), terms)?.poly)
    }
}

impl<E: Clone, R: DomainOps<Elem = E>> Poly<E, R> {
    /// The remainder of [`pseudo_div_rem`](Self::pseudo_div_rem).
    pub(crate) fn pseudo_remainder(&self, divisor: &Self) -> Result<Self> {
        let lead = divisor.leading_coeff().ok_or(Error::DivisionByZero)?;
        if !self.outgrows(divisor) {
            return Ok(self.pseudo_div_rem(divisor)?.1);
        }
        let Scaled { poly, steps } = Scaled::of_terms(divisor, self.descending())?;
        let missing = self.coeffs.len() + 1 - divisor.coeffs.len() - steps;
        Ok(poly.scaled(&self.base.pow(lead, missing as u64)))
    }
}

/// The residue `poly / c^steps` modulo a divisor with the leading coefficient c. Each step lowers
/// the degree, so they never outnumber the terms of the quotient.
struct Scaled<R: RingOps> {
    poly: Poly<R::Elem, R>,
    steps: usize,
}

impl<R: RingOps> Scaled<R> {
    /// For terms whose exponents descend.
    fn of_terms<'a>(
        g: &Poly<R::Elem, R>,
        terms: impl Iterator<Item = (usize, &'a R::Elem)>,
    ) -> Result<Self> {
        let (ring, window, mut terms) = (&g.base, WINDOW + g.coeffs.len(), terms.peekable());
        let mut sum = Self { poly: g.with_coeffs(vec![]), steps: 0 };
        // The terms so far add up to `sum·x^start`.
        let mut start = terms.peek().map_or(0, |(top, _)| top + 1);
        while start > 0 {
            let end = terms.peek().map_or(0, |(top, _)| top + 1);
            if start - end > FEW_WINDOWS * window {
                if !sum.poly.coeffs.is_empty() {
                    sum = sum.times(&Self::power_of_x(g, start - end)?, g)?;
                }
                start = end;
            }
            let len = window.min(start);
            start -= len;
            let mut coeffs = vec![ring.zero(); len];
            while let Some((exponent, c)) = terms.next_if(|&(exponent, _)| exponent >= start) {
                coeffs[exponent - start] = c.clone();
            }
            ring.scale(&mut coeffs, &Self::lead_power(g, sum.steps));
            coeffs.extend(sum.poly.coeffs);
            sum = Self::reduced(g.with_coeffs(coeffs), sum.steps, g)?;
        }
        Ok(sum)
    }

    fn power_of_x(g: &Poly<R::Elem, R>, exponent: usize) -> Result<Self> {
        let x = Self { poly: g.ring().x(), steps: 0 };
        let mut power = Self { poly: g.ring().one(), steps: 0 };
        for bit in (0..=exponent.ilog2()).rev() {
            power = power.times(&power, g)?;
            if exponent >> bit & 1 == 1 {
                power = power.times(&x, g)?;
            }
        }
        Ok(power)
    }

    fn times(&self, other: &Self, g: &Poly<R::Elem, R>) -> Result<Self> {
        Self::reduced(&self.poly * &other.poly, self.steps + other.steps, g)
    }

    fn reduced(f: Poly<R::Elem, R>, steps: usize, g: &Poly<R::Elem, R>) -> Result<Self> {
        let more = (f.coeffs.len() + 1).saturating_sub(g.coeffs.len());
        let (_, poly) = f.scaled(&Self::lead_power(g, more)).div_rem(g)?;
        Ok(Self { steps: if poly.coeffs.is_empty() { 0 } else { steps + more }, poly })
    }

    fn lead_power(g: &Poly<R::Elem, R>, exponent: usize) -> R::Elem {
        g.base.pow(&g.coeffs[g.coeffs.len() - 1], exponent as u64)
    }
}
