//! Keeps the quotient of a sparse division only if that is exact.
//!
//! A quotient can dwarf the dividend, and whether a remainder is left shows only at its end. So one
//! that grows large is dropped, and computed anew once it is known to be wanted.

use alloc::vec::Vec;

use frobenius_traits::text::{EXPANSION_TOO_LARGE, Height, MAX_EXPANSION_BITS};
use frobenius_traits::{Result, RingOps};

/// A quotient of so many bits, beyond a few times the dividend's, is kept before it is wanted.
const SPARE_BITS: u64 = 1 << 25;

/// A coefficient that has gained so many bits is taken to grow at a steady rate. Those of
/// `(x^n - 1)^k / (x - 1)^k` gain only k·log n.
const STEADY_GAIN: u64 = 1 << 10;

/// Is given each term of a quotient in turn, highest first.
pub(crate) type Sink<'a, E> = &'a mut dyn FnMut(&[u32], E) -> Result<()>;

/// The exponents and coefficients that `divide` finds, unless that fails.
///
/// # Errors
/// Also [`Error::LimitExceeded`](frobenius_traits::Error::LimitExceeded), if the coefficients grow
/// so that the quotient would pass [`MAX_EXPANSION_BITS`].
pub(crate) fn collect<'a, R: RingOps>(
    base: &R,
    dividend: impl Iterator<Item = &'a R::Elem>,
    divide: &dyn Fn(Sink<'_, R::Elem>) -> Result<()>,
) -> Result<(Vec<u32>, Vec<R::Elem>)> {
    let (mut exponents, mut coeffs) = (Vec::new(), Vec::new());
    let mut ledger = Ledger::new(&mut dividend.map(|c| base.naive_height(c)));
    divide(&mut |monomial, c| {
        if ledger.admit(monomial, base.naive_height(&c))? {
            exponents.extend_from_slice(monomial);
            coeffs.push(c);
        }
        Ok(())
    })?;
    if ledger.is_overdrawn() {
        (exponents, coeffs) = (Vec::new(), Vec::new());
        divide(&mut |monomial, c| {
            exponents.extend_from_slice(monomial);
            coeffs.push(c);
            Ok(())
        })?;
    }
    Ok((exponents, coeffs))
}

/// Counts the bits of a quotient.
struct Ledger {
    allowance: u64,
    /// The most in a coefficient of the dividend.
    widest: u64,
    spent: u64,
    leading_monomial: Vec<u32>,
}

impl Ledger {
    fn new(dividend: &mut dyn Iterator<Item = Height>) -> Self {
        let (total, widest) = dividend
            .map(bits)
            .fold((0, 0), |(total, widest), bits| (total + bits, bits.max(widest)));
        Self { allowance: SPARE_BITS + 4 * total, widest, spent: 0, leading_monomial: Vec::new() }
    }

    /// Whether to keep this term.
    fn admit(&mut self, monomial: &[u32], height: Height) -> Result<bool> {
        if self.spent == 0 {
            self.leading_monomial = monomial.into();
        }
        self.spent += bits(height);
        if self.is_overdrawn() && bits(height) > 2 * self.widest + STEADY_GAIN {
            // At a steady rate, the size is quadratic in how far the exponents have fallen.
            let falls = self.leading_monomial.iter().zip(monomial);
            let (fall, top) =
                falls.map(|(&top, &e)| (top.saturating_sub(e), top)).max().unwrap_or_default();
            let ratio = f64::from(top) / f64::from(fall.max(1));
            if self.spent as f64 * ratio * ratio > MAX_EXPANSION_BITS as f64 {
                return Err(EXPANSION_TOO_LARGE);
            }
        }
        Ok(!self.is_overdrawn())
    }

    fn is_overdrawn(&self) -> bool {
        self.spent > self.allowance
    }
}

fn bits(height: Height) -> u64 {
    (height.degree as u64 + 1) * (height.bits as u64).max(64)
}
