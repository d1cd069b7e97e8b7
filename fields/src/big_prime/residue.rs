//! The elements of a run-time prime field of any size.

use alloc::borrow::Cow;
use core::cmp::Ordering;
use core::fmt;

use dashu_int::{UBig, Word};
use frobenius_kernels::wide::convolution::Stored;
use frobenius_traits::limbs;

/// Enough for P-521.
const INLINE_LIMBS: usize = 9;

/// An element of a [`DynFpBig`](super::DynFpBig). One below 2^576 takes no allocation.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct ResidueBig(Number);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Number {
    Inline([u64; INLINE_LIMBS]),
    /// Only for a number that does not fit inline.
    Heap(UBig),
}

impl ResidueBig {
    pub(super) fn new(n: UBig) -> Self {
        if n.as_words().len() * Word::BITS as usize > 64 * INLINE_LIMBS {
            return Self(Number::Heap(n));
        }
        let mut limbs = [0; INLINE_LIMBS];
        read(&n, &mut limbs);
        Self(Number::Inline(limbs))
    }

    pub(super) fn big(&self) -> Cow<'_, UBig> {
        match &self.0 {
            Number::Inline(n) => Cow::Owned(limbs::to_big(limbs::trim(n))),
            Number::Heap(n) => Cow::Borrowed(n),
        }
    }

    #[inline]
    pub(super) fn compare(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Number::Inline(a), Number::Inline(b)) => a.iter().rev().cmp(b.iter().rev()),
            (Number::Heap(a), Number::Heap(b)) => a.cmp(b),
            (Number::Inline(_), Number::Heap(_)) => Ordering::Less,
            (Number::Heap(_), Number::Inline(_)) => Ordering::Greater,
        }
    }
}

fn read(n: &UBig, limbs: &mut [u64]) {
    let mut parts = n.as_words().chunks((u64::BITS / Word::BITS) as usize);
    let join = |high: u128, &word: &Word| high << Word::BITS | u128::from(word);
    limbs.fill_with(|| parts.next().map_or(0, |words| words.iter().rev().fold(0, join) as u64));
}

impl Stored for ResidueBig {
    #[inline(always)]
    fn read(&self, limbs: &mut [u64]) {
        match &self.0 {
            Number::Inline(n) => {
                let (low, high) = limbs.split_at_mut(limbs.len().min(INLINE_LIMBS));
                low.copy_from_slice(&n[..low.len()]);
                high.fill(0);
            }
            Number::Heap(n) => read(n, limbs),
        }
    }

    #[inline(always)]
    fn from_stored(limbs: &[u64]) -> Self {
        if limbs.len() > INLINE_LIMBS {
            return Self::new(limbs::to_big(limbs));
        }
        Self(Number::Inline(Stored::from_stored(limbs)))
    }
}

impl fmt::Debug for ResidueBig {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ResidueBig").field(&self.big()).finish()
    }
}
