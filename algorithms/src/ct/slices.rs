//! The steps that the algorithms share, and their checks of lengths.

use frobenius_traits::subtle::{Choice, ConditionallySelectable};
use frobenius_traits::{CtFieldOps, Error, Result, Within, ct_equal};

/// The degree n of a modulus of n + 1 coefficients, which is at least 1.
pub(super) fn modulus_degree<F>(modulus: &[F]) -> Result<usize> {
    match modulus.len() {
        0 | 1 => Err(Error::invalid_argument("the degree must be at least 1")),
        len => Ok(len - 1),
    }
}

/// Checks that a polynomial is a remainder modulo one of degree n.
pub(super) fn check_reduced<F>(a: &[F], n: usize) -> Result<()> {
    (a.len() <= n).then_some(()).ok_or(Error::length_mismatch(n, a.len()))
}

/// Copies `values`, and fills the rest of `out` with zeros.
pub(super) fn load<'a, R: CtFieldOps>(
    field: &R,
    out: &mut [R::Elem],
    values: impl IntoIterator<Item = &'a R::Elem>,
) {
    out.fill(field.zero());
    out.iter_mut().zip(values).for_each(|(out, value)| *out = *value);
}

/// The inverse or zero, and whether it is the inverse.
pub(super) fn invert<R: CtFieldOps>(field: &R, a: &R::Elem) -> (R::Elem, Choice) {
    let inverse = field.ct_inverse(a);
    (inverse.unwrap_or(field.zero()), inverse.is_some())
}

pub(super) fn is_zero<R: CtFieldOps>(field: &R, values: &[R::Elem]) -> Choice {
    values.iter().fold(Choice::from(1), |all, value| all & field.ct_is_zero(value))
}

pub(super) fn assign_if<F: ConditionallySelectable>(out: &mut [F], values: &[F], choice: Choice) {
    out.iter_mut().zip(values).for_each(|(out, value)| out.conditional_assign(value, choice));
}

/// The constant term.
#[inline(always)]
pub(super) fn lowest<R: CtFieldOps>(field: &R, f: &[R::Elem]) -> R::Elem {
    if let [first, ..] = f { *first } else { field.zero() }
}

/// The last coefficient.
#[inline(always)]
pub(super) fn highest<R: CtFieldOps>(field: &R, f: &[R::Elem]) -> R::Elem {
    if let [.., last] = f { *last } else { field.zero() }
}

/// Multiplies by x, and drops the top coefficient.
pub(super) fn shift_up<R: CtFieldOps>(field: &R, f: &mut [R::Elem]) {
    frobenius_kernels::shift::up(f, field.zero());
}

/// Divides by x, and drops the constant term.
pub(super) fn shift_down<R: CtFieldOps>(field: &R, f: &mut [R::Elem]) {
    frobenius_kernels::shift::down(f, field.zero());
}

/// Divides by `x^places` for a secret number of places up to the length, bit by bit.
pub(super) fn shift_down_by<R: CtFieldOps>(field: &R, f: &mut [R::Elem], places: usize) {
    for bit in 0..usize::BITS - f.len().leading_zeros() {
        let is_set = Choice::from((places >> bit) as u8 & 1);
        for i in 0..f.len() {
            let above = f.get(i + (1 << bit)).copied().unwrap_or(field.zero());
            f.update(i, |term| term.conditional_assign(&above, is_set));
        }
    }
}

/// Replaces f by `x^degree·f(1/x)`, for a secret degree below the length.
pub(super) fn reverse_at<R: CtFieldOps>(field: &R, f: &mut [R::Elem], degree: usize) {
    f.mirror();
    shift_down_by(field, f, (f.len() - 1).wrapping_sub(degree));
}

/// Whether `a == b`.
#[inline]
pub(super) fn is_equal(a: usize, b: usize) -> Choice {
    ct_equal(a as u64, b as u64)
}

/// Whether `a < b`, for numbers that differ by less than half their range.
#[inline]
pub(super) fn is_less(a: usize, b: usize) -> Choice {
    Choice::from((a.wrapping_sub(b) >> (usize::BITS - 1)) as u8)
}

/// `b` if `choice` is set, and `a` if not.
#[inline]
pub(super) fn select(a: usize, b: usize, choice: Choice) -> usize {
    a ^ (usize::from(choice.unwrap_u8()).wrapping_neg() & (a ^ b))
}

/// `count`, plus one if `choice` is set.
#[inline]
pub(super) fn count_if(count: usize, choice: Choice) -> usize {
    count.wrapping_add(choice.unwrap_u8().into())
}
