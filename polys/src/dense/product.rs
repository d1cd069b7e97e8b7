//! Products of coefficient slices: the ring's own way if it has one, else Schönhage and Strassen's
//! in O(n log n log log n), Karatsuba's in O(n^1.59) or the schoolbook's. M(n) stands for the cost
//! of whichever runs.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use frobenius_kernels::binary::packed;
use frobenius_kernels::heavy::{self, schoolbook};
use frobenius_kernels::karatsuba;
use frobenius_traits::RingOps;

use super::schonhage_strassen;

/// From how many terms in the shorter factor each method pays.
#[derive(Clone, Copy)]
pub(super) struct Cutoffs {
    /// Packing zeros and ones of characteristic 2 into words.
    pub(super) packing: usize,
    pub(super) karatsuba: usize,
    pub(super) schonhage_strassen: usize,
    /// Letting the top of a product wrap around, in place of a transform of twice the length.
    pub(super) unwrapping: usize,
}

pub(super) const CUTOFFS: Cutoffs =
    Cutoffs { packing: 8, karatsuba: 32, schonhage_strassen: 1500, unwrapping: 64 };

impl Cutoffs {
    fn of<R: RingOps>(ring: &R) -> Self {
        Self { karatsuba: ring.max_schoolbook_len().max(CUTOFFS.karatsuba), ..CUTOFFS }
    }
}

/// Up to this many terms of a product are cheaper as dot products than by any transform.
pub(super) const FEW_TERMS: usize = 16;

/// A slot of a dense product costs about as much as this many pairs of sparse terms.
const PAIRS_PER_SLOT: usize = 16;

/// Whether a dense product with this many slots beats taking m and n terms pair by pair.
#[inline]
pub(crate) fn dense_pays(slots: usize, m: usize, n: usize) -> bool {
    slots <= m.saturating_mul(n) / PAIRS_PER_SLOT
}

/// `a·b`, in `a.len() + b.len() - 1` terms, or in none if either has none.
pub(crate) fn full<R: RingOps>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    with_cutoffs(ring, a, b, Cutoffs::of(ring))
}

/// The terms of `a·b` whose exponents are in `range`, zeros included: a short product if it starts
/// at 0, and else a middle product.
///
/// Modulo `x^n - 1`, the terms from n up land on the lowest ones. So a transform need only be long
/// enough that they miss the range.
pub(crate) fn terms<R: RingOps>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    range: Range<usize>,
) -> Vec<R::Elem> {
    let (a, b) = (&a[..range.end.min(a.len())], &b[..range.end.min(b.len())]);
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let unused = range.start.saturating_sub(short.len().saturating_sub(1)).min(long.len());
    let (long, range) = (&long[unused..], range.start - unused..range.end - unused);
    if range.len() <= FEW_TERMS || short.is_empty() || long.is_empty() {
        return schoolbook::terms(ring, short, long, range);
    }
    if 16 * short.len() < range.len() {
        // The whole product is hardly longer, and is taken in pieces.
        return window(ring, full(ring, short, long), range);
    }
    let full_len = short.len() + long.len() - 1;
    let n = range.end.max(full_len.saturating_sub(range.start)).next_power_of_two();
    let is_small = short.len() < 2 * Cutoffs::of(ring).karatsuba;
    let mut product = vec![ring.zero(); n.min(full_len)];
    if !((n < full_len || is_small) && heavy::convolve(ring, &mut product, short, long)) {
        if is_small {
            return schoolbook::terms(ring, short, long, range);
        }
        product = full(ring, short, long);
    }
    window(ring, product, range)
}

fn window<R: RingOps>(ring: &R, mut product: Vec<R::Elem>, range: Range<usize>) -> Vec<R::Elem> {
    product.resize(range.end, ring.zero());
    product.drain(..range.start);
    product
}

/// `a` modulo `x^n - 1`, in at most `n > 0` terms.
pub(crate) fn folded<'a, R: RingOps>(ring: &R, a: &'a [R::Elem], n: usize) -> Cow<'a, [R::Elem]> {
    let (first, rest) = a.split_at(n.min(a.len()));
    let mut sum = Cow::Borrowed(first);
    for chunk in rest.chunks(n) {
        ring.add_slice(sum.to_mut(), chunk);
    }
    sum
}

pub(super) fn with_cutoffs<R: RingOps>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    cutoffs: Cutoffs,
) -> Vec<R::Elem> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return Vec::new();
    }
    if short.len() >= cutoffs.packing
        && let Some(product) = packed::product_of_elements(ring, short, long)
    {
        return packed::unpack(ring, &product, short.len() + long.len() - 1);
    }
    // In characteristic 2, the mixed products of a square cancel.
    if ring.characteristic() == [2] && core::ptr::eq(a, b) {
        let mut square = vec![ring.zero(); 2 * a.len() - 1];
        square.iter_mut().step_by(2).zip(a).for_each(|(term, c)| *term = ring.square(c));
        return square;
    }
    // A transform of a very long factor costs more than several of the short one's size.
    let piece_len = (8 * short.len()).next_power_of_two().max(1 << 10) + 1 - short.len();
    if long.len() > 2 * piece_len {
        return by_pieces(ring, short, long, piece_len, cutoffs);
    }
    if short.len() >= cutoffs.unwrapping.max(cutoffs.karatsuba)
        && let Some(product) = by_unwrapping(ring, short, long)
    {
        return product;
    }
    let mut out = vec![ring.zero(); short.len() + long.len() - 1];
    if heavy::convolve(ring, &mut out, short, long) {
        out
    } else if short.len() < cutoffs.karatsuba {
        schoolbook::terms(ring, short, long, 0..out.len())
    } else if short.len() >= cutoffs.schonhage_strassen
        && let Some(product) = schonhage_strassen::product(ring, short, long, cutoffs)
    {
        product
    } else if 2 * short.len() <= long.len() + 1 {
        by_pieces(ring, short, long, short.len(), cutoffs)
    } else {
        let mut scratch = vec![ring.zero(); 4 * long.len().div_ceil(2)];
        karatsuba::level(ring, &mut out, [short, long], &mut scratch, |out, a, b, _| {
            out.swap_with_slice(&mut with_cutoffs(ring, a, b, cutoffs));
        });
        out
    }
}

fn by_pieces<R: RingOps>(
    ring: &R,
    short: &[R::Elem],
    long: &[R::Elem],
    piece_len: usize,
    cutoffs: Cutoffs,
) -> Vec<R::Elem> {
    let mut out = vec![ring.zero(); short.len() + long.len() - 1];
    for (i, piece) in long.chunks(piece_len).enumerate() {
        ring.add_slice(&mut out[i * piece_len..], &with_cutoffs(ring, short, piece, cutoffs));
    }
    out
}

/// A product of a little over n terms, from that modulo `x^n - 1` and a short product that tells
/// the lowest terms from those that landed on them. So the cost has no jump at a power of two.
///
/// It is for a ring whose transforms have such lengths, which is one with a convolver.
fn by_unwrapping<R: RingOps>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Option<Vec<R::Elem>> {
    let len = a.len() + b.len() - 1;
    let n = len.next_power_of_two() / 2;
    // Past this, the short product costs as much as it saves.
    if 16 * (len - n + FEW_TERMS) > 5 * n {
        return None;
    }
    heavy::convolver(ring, n, a.len())?;
    let mut out = vec![ring.zero(); len];
    let (wrapped, top) = out.split_at_mut(n);
    if !heavy::convolve(ring, wrapped, &folded(ring, a, n), &folded(ring, b, n)) {
        return None;
    }
    let low = terms(ring, a, b, 0..top.len());
    top.clone_from_slice(&wrapped[..low.len()]);
    ring.sub_slice(top, &low);
    wrapped[..low.len()].clone_from_slice(&low);
    Some(out)
}

#[cfg(test)]
mod tests {
    use frobenius_fields::DynFp32;
    use frobenius_traits::{FiniteFieldOps, seeded_rng};

    use super::*;

    /// A prime field with none of its slice hooks.
    #[derive(Clone, Debug, PartialEq, Eq)]
    struct Plain(DynFp32);

    impl RingOps for Plain {
        type Elem = <DynFp32 as RingOps>::Elem;

        fn characteristic(&self) -> &[u64] {
            self.0.characteristic()
        }
        fn zero(&self) -> Self::Elem {
            self.0.zero()
        }
        fn one(&self) -> Self::Elem {
            self.0.one()
        }
        fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
            self.0.add(a, b)
        }
        fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
            self.0.sub(a, b)
        }
        fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
            self.0.mul(a, b)
        }
        fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
            self.0.inverse(a)
        }
    }

    #[test]
    fn every_method_agrees_with_the_definition() {
        let lengths = || (1..14).chain([23, 27, 28, 64, 81, 130]);
        let rng = &mut seeded_rng(5);
        for (m, n) in lengths().flat_map(|m| lengths().map(move |n| (m, n))) {
            for ring in [2, 101].map(|p| Plain(DynFp32::new(p).unwrap())) {
                let values: Vec<_> = (0..m + n).map(|_| ring.0.random(rng)).collect();
                // Equal lengths make a square.
                let (a, b) = (&values[..m], if m == n { &values[..m] } else { &values[m..] });
                let mut expected = vec![ring.zero(); m + n - 1];
                a.iter().enumerate().for_each(|(i, c)| ring.add_scaled(&mut expected[i..], c, b));
                for (karatsuba, schonhage_strassen) in [(2, 999), (5, 999), (999, 999), (4, 12)] {
                    let cutoffs =
                        Cutoffs { packing: 999, karatsuba, schonhage_strassen, ..CUTOFFS };
                    assert_eq!(with_cutoffs(&ring, a, b, cutoffs), expected, "{m} {n} {karatsuba}");
                }
            }
        }
    }
}
