//! Monomials as slices of exponents.

pub(crate) fn degree(monomial: &[u32]) -> u64 {
    monomial.iter().map(|&exponent| u64::from(exponent)).sum()
}

#[inline]
pub(crate) fn divides(divisor: &[u32], monomial: &[u32]) -> bool {
    divisor.iter().zip(monomial).all(|(d, e)| d <= e)
}

#[inline]
pub(super) fn lcm(a: &[u32], b: &[u32]) -> impl Iterator<Item = u32> {
    a.iter().zip(b).map(|(&a, &b)| a.max(b))
}

/// `a / gcd(a, b)`, which is `a / b` where that is a monomial.
#[inline]
pub(super) fn quotient(a: &[u32], b: &[u32]) -> impl Iterator<Item = u32> {
    a.iter().zip(b).map(|(&a, &b)| a.saturating_sub(b))
}

/// A summary that refutes most divisibilities at once: a divisor has no bit that its multiple lacks.
#[derive(Clone, Copy)]
pub(super) struct Mask(u64);

impl Mask {
    /// Each variable has an equal share of the bits, and counts its exponent there in unary.
    #[inline]
    pub(super) fn of(monomial: &[u32]) -> Self {
        let share = (64 / monomial.len().max(1)).clamp(1, 32) as u32;
        let unary = |&exponent: &u32| (1u64 << exponent.min(share)) - 1;
        Self(monomial.iter().map(unary).fold(0, |mask, bits| mask.rotate_left(share) | bits))
    }

    /// The mask of the least common multiple.
    #[inline]
    pub(super) fn lcm(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    pub(super) fn may_divide(self, multiple: Self) -> bool {
        self.0 & !multiple.0 == 0
    }
}
