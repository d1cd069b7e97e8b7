//! The slice hooks of [`FpWide`]: on vectors where those pay, and by single products elsewhere.

use frobenius_traits::{Direction, Static, plain};

use super::{Form, FpWide, WideModulus};
use crate::kernels::wide::{unwrapped, with_rows};
#[cfg(x86_kernels)]
use crate::kernels::wide::{
    unwrapped_mut,
    vectors::{self, Vectors},
};

/// A sum of products ends in Montgomery's reduction, which a folded form must undo. From this many
/// terms on, that is cheaper than folding each product.
const FOLDED_DOT_MIN_LEN: usize = 8;

#[inline]
pub(super) fn dot<M: WideModulus<N>, const N: usize>(
    a: &[FpWide<M, N>],
    b: &[FpWide<M, N>],
) -> FpWide<M, N> {
    let prime = FpWide::<M, N>::FIELD;
    let is_folded = prime.form != Form::Montgomery;
    if is_folded && a.len().min(b.len()) < FOLDED_DOT_MIN_LEN {
        return plain::dot(&Static::new(), a, b);
    }
    let (a, b) = (unwrapped(a), unwrapped(b));
    let sum = FpWide::wrap(with_rows!(|rows| prime.montgomery_dot(rows, a, b)));
    if is_folded { sum.montgomery(&prime.r_squared) } else { sum }
}

pub(super) fn mul_slice<M: WideModulus<N>, const N: usize>(
    product: &mut [FpWide<M, N>],
    values: &[FpWide<M, N>],
) {
    let len = product.len().min(values.len());
    let (product, values) = (&mut product[..len], &values[..len]);
    #[cfg(x86_kernels)]
    if let Some(vectors) = Vectors::for_slices::<M, N>(len)
        && vectors.mul_slice::<M, N>(unwrapped_mut(product), unwrapped(values))
    {
        return;
    }
    plain::mul_slice(&Static::new(), product, values);
}

pub(super) fn scale<M: WideModulus<N>, const N: usize>(
    values: &mut [FpWide<M, N>],
    factor: &FpWide<M, N>,
) {
    #[cfg(x86_kernels)]
    if let Some(vectors) = Vectors::for_slices::<M, N>(values.len()) {
        return vectors.scale::<M, N>(unwrapped_mut(values), &factor.0);
    }
    plain::scale(&Static::new(), values, factor);
}

pub(super) fn add_scaled<M: WideModulus<N>, const N: usize>(
    sum: &mut [FpWide<M, N>],
    factor: &FpWide<M, N>,
    values: &[FpWide<M, N>],
) {
    let len = sum.len().min(values.len());
    let (sum, values) = (&mut sum[..len], &values[..len]);
    #[cfg(x86_kernels)]
    if let Some(vectors) = Vectors::for_slices::<M, N>(len) {
        return vectors.add_scaled::<M, N>(unwrapped_mut(sum), &factor.0, unwrapped(values));
    }
    plain::add_scaled(&Static::new(), sum, factor, values);
}

pub(super) const fn twiddle_entries(limbs: usize) -> usize {
    #[cfg(x86_kernels)]
    if vectors::has_kernels(limbs) {
        return 2;
    }
    let _ = limbs;
    1
}

pub(super) fn prepare_twiddles<M: WideModulus<N>, const N: usize>(table: &mut [FpWide<M, N>]) {
    #[cfg(x86_kernels)]
    if let Some(vectors) = Vectors::detect::<N>() {
        vectors.prepare_twiddles::<M, N>(unwrapped_mut(table));
    }
    let _ = table;
}

pub(super) fn butterflies<M: WideModulus<N>, const N: usize>(
    values: &mut [FpWide<M, N>],
    columns: usize,
    table: &[FpWide<M, N>],
    direction: Direction,
) {
    #[cfg(x86_kernels)]
    if let Some(vectors) = Vectors::detect::<N>() {
        return vectors.butterflies::<M, N>(
            unwrapped_mut(values),
            columns,
            unwrapped(table),
            direction,
        );
    }
    plain::butterflies(&Static::new(), values, columns, table, direction);
}
