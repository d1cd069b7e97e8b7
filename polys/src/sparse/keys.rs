//! Monomials as single integers, which add as they multiply and compare as they do.

use alloc::vec;
use alloc::vec::Vec;

use super::Order;

/// The exponents lie side by side, below the total degree if the order is graded. In grevlex they
/// are subtracted, with the last one highest.
pub(super) struct Keys {
    /// The key of each variable.
    weights: Vec<u128>,
    /// The shift and the mask of each exponent.
    fields: Vec<(u32, u32)>,
    is_reversed: bool,
    pub(super) bits: u32,
}

impl Keys {
    /// For monomials up to these degrees, if they fit 127 bits and `order` is a plain one.
    #[inline]
    pub(super) fn new(order: Option<Order>, degrees: &[u32]) -> Option<Self> {
        let order = order?;
        let (is_reversed, count) = (order == Order::Grevlex, degrees.len());
        let (mut fields, mut bits) = (vec![(0, 0); count], 0u32);
        for place in 0..count {
            let i = if is_reversed { place } else { count - 1 - place };
            let width = u32::BITS - degrees[i].leading_zeros();
            fields[i] = (bits, ((1u64 << width) - 1) as u32);
            bits = Some(bits + width).filter(|&bits| bits < u128::BITS)?;
        }
        let (mut graded, total) = (0, super::orders::degree(degrees));
        if order != Order::Lex {
            (graded, bits) = (1 << bits, bits + u64::BITS - total.leading_zeros());
        }
        let weight = |&(shift, _): &(u32, u32)| match 1u128 << shift {
            unit if is_reversed => u128::wrapping_sub(graded, unit),
            unit => u128::wrapping_add(graded, unit),
        };
        let weights = fields.iter().map(weight).collect();
        (bits < u128::BITS).then_some(Self { weights, fields, is_reversed, bits })
    }

    /// The keys of monomials that lie end to end, and have at least one variable.
    #[inline]
    pub(super) fn of(&self, exponents: &[u32]) -> Vec<u128> {
        let key = |monomial: &[u32]| {
            monomial.iter().zip(&self.weights).map(|(&e, weight)| u128::from(e) * weight).sum()
        };
        exponents.chunks_exact(self.weights.len()).map(key).collect()
    }

    /// Appends the exponents of the monomial with this key.
    #[inline]
    pub(super) fn unpack(&self, key: u128, exponents: &mut Vec<u32>) {
        let packed = if self.is_reversed { key.wrapping_neg() } else { key };
        if self.bits < u64::BITS {
            let packed = packed as u64;
            exponents.extend(self.fields.iter().map(|&(at, mask)| (packed >> at) as u32 & mask));
        } else {
            exponents.extend(self.fields.iter().map(|&(at, mask)| (packed >> at) as u32 & mask));
        }
    }

    /// The indices of some monomials, from the highest down.
    #[inline]
    pub(super) fn descending(
        order: Option<Order>,
        exponents: &[u32],
        n: usize,
    ) -> Option<Vec<usize>> {
        let keys = Self::new(order, &degrees(exponents, n)).filter(|_| n > 0)?.of(exponents);
        let mut ranked = Vec::from_iter(keys.into_iter().map(|key| !key).zip(0..));
        ranked.sort_by_key(|&(key, _)| key);
        Some(ranked.into_iter().map(|(_, index)| index).collect())
    }
}

/// The highest exponent of each of so many variables, in monomials that lie end to end.
#[inline]
pub(super) fn degrees(exponents: &[u32], variables: usize) -> Vec<u32> {
    let mut degrees = vec![0; variables];
    for monomial in exponents.chunks_exact(variables.max(1)) {
        degrees.iter_mut().zip(monomial).for_each(|(degree, &e)| *degree = e.max(*degree));
    }
    degrees
}
