//! Products by Karatsuba's method, as far as the scratch space reaches.

use frobenius_fields::{MaybeSecret, bare, bare_mut};
use frobenius_traits::{CtField, Result};

use super::slices::{check_len, load};

/// Writes `a·b`.
///
/// Any scratch space will do. With twice the longer length n it takes O(n^1.59), and with none
/// O(n²).
///
/// # Errors
/// Unless `product` has one entry less than `a` and `b` together.
pub fn mul<F: CtField, T: MaybeSecret<F>>(
    a: &[T],
    b: &[T],
    product: &mut [T],
    scratch: &mut [T],
) -> Result<()> {
    check_len(product, (a.len() + b.len()).saturating_sub(1))?;
    let product = bare_mut(product);
    product.fill(F::zero());
    add_product(product, bare(a), bare(b), bare_mut(scratch));
    Ok(())
}

/// `sum += a·b`, where `sum` has room for it.
pub(super) fn add_product<F: CtField>(sum: &mut [F], a: &[F], b: &[F], scratch: &mut [F]) {
    // Rows of words are vectorised, so halving them pays later.
    let karatsuba_min_len = if size_of::<F>() <= 8 { 128 } else { 16 };
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let half = a.len().div_ceil(2);
    if b.len() < karatsuba_min_len || scratch.len() < 2 * half {
        b.iter().enumerate().for_each(|(i, c)| F::add_scaled(&mut sum[i..], c, a));
        return;
    }
    let (a0, a1) = a.split_at(half);
    if b.len() <= half {
        add_product(sum, a0, b, scratch);
        return add_product(&mut sum[half..], a1, b, scratch);
    }
    let ((b0, b1), (part, scratch)) = (b.split_at(half), scratch.split_at_mut(2 * half));
    for (place, a, b) in [(0, a0, b0), (2 * half, a1, b1)] {
        part.fill(F::zero());
        add_product(part, a, b, scratch);
        F::add_slice(&mut sum[place..], part);
        F::sub_slice(&mut sum[half..], part);
    }
    let (a_sum, b_sum) = part.split_at_mut(half);
    for (out, low, high) in [(&mut *a_sum, a0, a1), (&mut *b_sum, b0, b1)] {
        load(out, low);
        F::add_slice(out, high);
    }
    add_product(&mut sum[half..], a_sum, b_sum, scratch);
}
