//! The defaults of [`CtField`](crate::CtField) and [`CtFieldOps`]. They branch on the field and on
//! lengths alone.

mod powers;
mod square_root;

pub(crate) use powers::{pow, reciprocal};
pub(crate) use square_root::{sqrt, sqrt_ratio};
use subtle::{Choice, ConditionallySelectable};

use crate::CtFieldOps;

/// How many values share one inversion, and so how many lie on the stack.
const BLOCK: usize = 32;

/// Whether `a == b`. Subtle's own test compiles to a comparison, on which a small core may branch.
#[inline]
pub fn ct_equal(a: u64, b: u64) -> Choice {
    let mismatch = (a ^ b) as u32 | ((a ^ b) >> 32) as u32;
    Choice::from((core::hint::black_box(!(mismatch | mismatch.wrapping_neg())) >> 31) as u8)
}

/// Whether `a < b`, for little-endian limbs, up to the end of the shorter.
#[inline]
pub fn ct_less(a: &[u64], b: &[u64]) -> Choice {
    // The optimiser would see a comparison and a selection, and a small core branches on both.
    let hidden = |word: u64| if usize::BITS == 64 { word } else { core::hint::black_box(word) };
    let borrow = a.iter().zip(b).fold(0, |borrow, (&a, &b)| {
        hidden(hidden((!a & b) | (!(a ^ b) & a.wrapping_sub(b).wrapping_sub(borrow))) >> 63)
    });
    Choice::from(borrow as u8)
}

/// Doubles and adds, for every bit of every limb.
pub(crate) fn from_limbs<R: CtFieldOps>(field: &R, n: &[u64]) -> R::Elem {
    (0..64 * n.len()).rev().fold(field.zero(), |high, i| {
        let is_set = Choice::from((n[i / 64] >> (i % 64)) as u8 & 1);
        let bit = R::Elem::conditional_select(&field.zero(), &field.one(), is_set);
        field.add(&field.add(&high, &high), &bit)
    })
}

/// Montgomery's trick, with one standing in for each zero.
pub(crate) fn batch_inverse<R: CtFieldOps>(field: &R, values: &mut [R::Elem]) -> Choice {
    let (mut prefixes, mut has_zero) = ([field.zero(); BLOCK], Choice::from(0));
    for block in values.chunks_mut(BLOCK) {
        let mut product = field.one();
        for (prefix, value) in prefixes.iter_mut().zip(&*block) {
            *prefix = product;
            product.conditional_assign(&field.mul(&product, value), !field.ct_is_zero(value));
        }
        let mut inverse = field.ct_inverse(&product).unwrap_or(product);
        for (prefix, value) in prefixes.iter().zip(block).rev() {
            let (factor, is_zero) = (*value, field.ct_is_zero(value));
            value.conditional_assign(&field.mul(&inverse, prefix), !is_zero);
            inverse.conditional_assign(&field.mul(&inverse, &factor), !is_zero);
            has_zero |= is_zero;
        }
    }
    // The prefixes give the values away. Without the barrier, these stores would be dropped.
    prefixes.fill(field.zero());
    core::hint::black_box(&mut prefixes);
    !has_zero
}

#[inline]
pub(crate) fn swap_slices<T: ConditionallySelectable>(a: &mut [T], b: &mut [T], choice: Choice) {
    for (a, b) in a.iter_mut().zip(b) {
        T::conditional_swap(a, b, choice);
    }
}

#[inline]
pub(crate) fn swap_and_combine<R: CtFieldOps>(
    field: &R,
    [pivot, row]: [&mut [R::Elem]; 2],
    swap: Choice,
    [a, b]: &[R::Elem; 2],
) {
    field.ct_swap_slices(pivot, row, swap);
    field.scale(row, a);
    field.add_scaled(row, b, pivot);
}

/// The plain loop of `ct_add_power_sums`.
#[inline]
pub fn add_power_sums<F: crate::CtField>(sums: &mut [F], weights: &mut [F], points: &[F]) {
    for sum in sums {
        *sum += weights.iter().fold(F::zero(), |sum, &term| sum + term);
        F::mul_slice(weights, points);
    }
}

/// Bit i of a public number.
fn bit(n: &[u64], i: usize) -> bool {
    i / 64 < n.len() && n[i / 64] >> (i % 64) & 1 == 1
}

/// For an odd p, the number of twos in `p - 1` if `value` is set, and in `p + 1` if not.
fn first_bit_above_lowest(p: &[u64], value: bool) -> usize {
    (1..64 * p.len()).find(|&i| bit(p, i) == value).unwrap_or(64 * p.len())
}
