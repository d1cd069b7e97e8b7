//! The one dispatcher of each heavy job, on any ring.
//!
//! Such a job costs more than a copy of its operands. So a field that gives its coordinates runs on
//! a *twin*: a ring of raw words that has the kernels, and takes the modulus as a value. Any other
//! ring runs on its own hooks. No path here is constant-time.

mod basis;
mod binary;
mod odd;
pub mod schoolbook;
mod strassen;
mod transform;
mod twin_choice;
mod twins;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::slice;

use frobenius_traits::{Convolver, MatrixKernel, ProductShape, RingOps, Road, plain};

pub use self::binary::modulus as binary_modulus;
pub use self::transform::butterflies;
pub use self::twin_choice::{convert, macro_items};
use crate::{on_prime_twin, on_twin};

/// With fewer terms in the shorter factor, a copy costs more than the kernels save.
const MIN_COPIED_TERMS: usize = 16;

/// The same, for the shortest side in a product of matrices.
const MIN_COPIED_SIDE: usize = 16;

/// [`RingOps::convolve`]: the product modulo `x^out.len() - 1`, if a way beats Karatsuba's.
#[inline]
pub fn convolve<R: RingOps>(ring: &R, out: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem]) -> bool {
    if const { matches!(R::ROAD, Road::Bits | Road::Residues(_)) }
        && a.len().min(b.len()) >= MIN_COPIED_TERMS
        && a.len().max(b.len()) <= out.len()
        && let Some(description) = ring.field_description()
    {
        let done = if const { matches!(R::ROAD, Road::Bits) } {
            binary::convolve(ring, description, out, a, b)
        } else {
            on_prime_twin!(R, ring, |twin| odd::convolve(ring, description, &twin, out, a, b))
        };
        if done.is_some() {
            return true;
        }
    }
    // A wide prime's hook takes any 32 terms, but with few limbs its dot products stay ahead longer.
    if const { size_of::<R::Elem>() > 8 && matches!(R::MATRIX_KERNEL, MatrixKernel::Blocks) }
        && (plain::MAX_SCHOOLBOOK_LEN..ring.max_schoolbook_len()).contains(&a.len().min(b.len()))
    {
        return false;
    }
    ring.convolve(out, a, b)
}

/// [`RingOps::convolver`].
#[inline]
pub fn convolver<R: RingOps>(
    ring: &R,
    len: usize,
    terms: usize,
) -> Option<Box<dyn Convolver<R::Elem>>> {
    if const { matches!(R::ROAD, Road::Residues(_)) }
        && ring.field_description().is_some_and(|description| description.degree == 1)
    {
        return on_prime_twin!(R, ring, |twin| odd::convolver(ring, twin, len, terms));
    }
    ring.convolver(len, terms)
}

/// [`RingOps::add_matrix_product`], under as many levels of Strassen's method as pay.
pub fn add_matrix_product<R: RingOps>(
    ring: &R,
    sum: &mut [R::Elem],
    factors: (&[R::Elem], &[R::Elem]),
    shape: ProductShape,
) {
    if const { matches!(R::ROAD, Road::Bits | Road::Residues(_)) }
        && shape.rows.min(shape.inner).min(shape.columns) >= MIN_COPIED_SIDE
        && let Some(description) = ring.field_description()
    {
        let done = if const { matches!(R::ROAD, Road::Bits) } {
            on_twin!(R, ring, |twin| add_copied_product(ring, &twin, sum, factors, shape))
        } else {
            on_prime_twin!(R, ring, |twin| odd::add_matrix_product(
                ring,
                description,
                &twin,
                sum,
                factors,
                shape
            ))
        };
        if done.is_some() {
            return;
        }
    }
    strassen::add_product(ring, sum, factors, shape);
}

fn add_copied_product<R: RingOps, T: RingOps>(
    ring: &R,
    twin: &T,
    sum: &mut [R::Elem],
    (a, b): (&[R::Elem], &[R::Elem]),
    ProductShape { rows, inner, columns, stride }: ProductShape,
) {
    let copied = |matrix: &[R::Elem], height: usize| -> Vec<T::Elem> {
        (0..height).flat_map(|i| convert(ring, twin, &matrix[i * stride..][..columns])).collect()
    };
    let (mut total, a) = (copied(sum, rows), convert(ring, twin, &a[..rows * inner]));
    let shape = ProductShape::new(rows, inner, columns);
    strassen::add_product(twin, &mut total, (&a, &copied(b, inner)), shape);
    for (i, row) in total.chunks(columns).enumerate() {
        twin_choice::convert_into(twin, ring, row, &mut sum[i * stride..][..columns]);
    }
}

/// [`RingOps::dot`], in variable time.
#[inline]
pub fn dot<R: RingOps>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> R::Elem {
    if const { !matches!(R::MATRIX_KERNEL, MatrixKernel::Rows) } {
        return ring.dot(a, b);
    }
    let (mut sum, shape) = (ring.zero(), ProductShape::new(1, a.len().min(b.len()), 1));
    ring.add_matrix_product(slice::from_mut(&mut sum), a, b, shape);
    sum
}

/// [`RingOps::add_scaled`], in variable time.
#[inline]
pub fn add_scaled<R: RingOps>(ring: &R, sum: &mut [R::Elem], factor: &R::Elem, values: &[R::Elem]) {
    if const { !matches!(R::MATRIX_KERNEL, MatrixKernel::Rows) } {
        return ring.add_scaled(sum, factor, values);
    }
    let shape = ProductShape::new(1, 1, sum.len().min(values.len()));
    ring.add_matrix_product(sum, slice::from_ref(factor), values, shape);
}
