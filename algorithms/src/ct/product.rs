//! Products by Karatsuba's method, as far as the scratch space reaches.

use frobenius_fields::{MaybeSecret, bare, bare_mut};
use frobenius_polys::add_product;
use frobenius_traits::{CtField, CtFieldOps, Result, Static};

use crate::buffers::check_len;

/// Writes `a·b`.
///
/// Any scratch space will do. With twice the longer length n it takes O(n^1.59), and with none
/// O(n²).
///
/// # Errors
/// Unless `product` has one entry less than `a` and `b` together.
#[doc(alias = "Karatsuba")]
pub fn mul<F: CtField, T: MaybeSecret<F>>(
    a: &[T],
    b: &[T],
    product: &mut [T],
    scratch: &mut [T],
) -> Result<()> {
    mul_in(&Static::new(), a, b, product, scratch)
}

/// [`mul`] in a ring object.
pub fn mul_in<R: CtFieldOps, T: MaybeSecret<R::Elem>>(
    field: &R,
    a: &[T],
    b: &[T],
    product: &mut [T],
    scratch: &mut [T],
) -> Result<()> {
    check_len(product, (a.len() + b.len()).saturating_sub(1))?;
    let product = bare_mut(product);
    product.fill(field.zero());
    add_product(field, product, bare(a), bare(b), bare_mut(scratch));
    Ok(())
}
