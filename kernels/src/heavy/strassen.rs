//! Strassen's product, in O(n^2.81): seven products of half the size, in place of eight.

use alloc::vec;
use core::ops::Range;

use frobenius_traits::{ProductShape, RingOps, parallel};

/// With fewer products, waking a thread costs more than it saves.
const MIN_PRODUCTS_PER_THREAD: usize = 1 << 19;

/// A sum of quadrants with signs. They are numbered 1, 2 above and 3, 4 below.
type Quadrants = &'static [i8];

/// The left and the right factor of each product, and the quadrants of the result that it goes to.
const PRODUCTS: [[Quadrants; 3]; 7] = [
    [&[1, 4], &[1, 4], &[1, 4]],
    [&[3, 4], &[1], &[3, -4]],
    [&[1], &[2, -4], &[2, 4]],
    [&[4], &[3, -1], &[1, 3]],
    [&[1, 2], &[4], &[-1, 2]],
    [&[3, -1], &[1, 2], &[4]],
    [&[2, -4], &[3, 4], &[1]],
];

/// [`RingOps::add_matrix_product`], under as many levels of Strassen's method as pay. Each thread
/// takes a band of the rows.
pub(super) fn add_product<R: RingOps>(
    ring: &R,
    sum: &mut [R::Elem],
    (a, b): (&[R::Elem], &[R::Elem]),
    shape: ProductShape,
) {
    // A kernel needs large blocks, and the products of words are nearly as cheap as their sums.
    let cutoff = if R::MATRIX_KERNEL.exists() || size_of::<R::Elem>() <= 8 { 400 } else { 96 };
    let ProductShape { rows, inner, columns, stride } = shape;
    let work = rows.saturating_mul(inner).saturating_mul(columns) / MIN_PRODUCTS_PER_THREAD;
    let bands = if work < 2 { 1 } else { parallel::threads().min(work) };
    if bands == 1 {
        return with_cutoff(ring, sum, (a, b), shape, cutoff);
    }
    let (height, len) = (rows.div_ceil(bands), (rows - 1) * stride + columns);
    parallel::for_each_chunk(&mut sum[..len], height * stride, |band, sum| {
        let shape = ProductShape { rows: height.min(rows - band * height), ..shape };
        with_cutoff(ring, sum, (&a[band * height * inner..], b), shape, cutoff);
    });
}

fn with_cutoff<R: RingOps>(
    ring: &R,
    sum: &mut [R::Elem],
    (a, b): (&[R::Elem], &[R::Elem]),
    shape: ProductShape,
    cutoff: usize,
) {
    let ProductShape { rows, inner, columns, stride } = shape;
    if rows.min(inner).min(columns) < cutoff {
        return ring.add_matrix_product(sum, a, b, shape);
    }
    let half = ProductShape::new(rows.div_ceil(2), inner.div_ceil(2), columns.div_ceil(2));
    let layouts = [(rows, inner, inner), (inner, columns, stride), (rows, columns, stride)]
        .map(|(rows, columns, stride)| Layout { rows, columns, stride });
    let mut blocks = layouts.map(|layout| vec![ring.zero(); layout.quadrant_len()]);
    for [from_a, from_b, to_sum] in PRODUCTS {
        blocks.iter_mut().for_each(|block| block.fill(ring.zero()));
        let [left, right, product] = &mut blocks;
        layouts[0]
            .each_row(from_a, |add, whole, block| combine(ring, add, &mut left[block], &a[whole]));
        layouts[1]
            .each_row(from_b, |add, whole, block| combine(ring, add, &mut right[block], &b[whole]));
        with_cutoff(ring, product, (left, right), half, cutoff);
        layouts[2].each_row(to_sum, |add, whole, block| {
            combine(ring, add, &mut sum[whole], &product[block])
        });
    }
}

fn combine<R: RingOps>(ring: &R, add: bool, to: &mut [R::Elem], from: &[R::Elem]) {
    if add { ring.add_slice(to, from) } else { ring.sub_slice(to, from) }
}

/// Where a matrix lies in its slice. An odd side is cut as if it had one more line, of zeros.
#[derive(Clone, Copy)]
struct Layout {
    rows: usize,
    columns: usize,
    stride: usize,
}

impl Layout {
    fn quadrant_len(self) -> usize {
        self.rows.div_ceil(2) * self.columns.div_ceil(2)
    }

    /// Visits the rows of some quadrants: whether the sign is plus, and the row's place in the whole
    /// matrix and in a block of a quadrant's size.
    fn each_row(
        self,
        quadrants: Quadrants,
        mut visit: impl FnMut(bool, Range<usize>, Range<usize>),
    ) {
        let (height, width) = (self.rows.div_ceil(2), self.columns.div_ceil(2));
        for &quadrant in quadrants {
            let index = usize::from(quadrant.unsigned_abs()) - 1;
            let (top, left) = (index / 2 * height, index % 2 * width);
            let len = width.min(self.columns - left);
            for i in 0..height.min(self.rows - top) {
                let (whole, block) = ((top + i) * self.stride + left, i * width);
                visit(quadrant > 0, whole..whole + len, block..block + len);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use frobenius_traits::{Rng, Static, seeded_rng};

    use super::*;

    #[test]
    fn agrees_with_the_plain_product_on_every_shape() {
        let (ring, mut rng) = (Static::<i64>::new(), seeded_rng(1));
        let mut draw =
            |len| -> Vec<i64> { (0..len).map(|_| (rng.next_u32() >> 20).into()).collect() };
        for code in 0..1000 {
            let (rows, inner, columns) = (1 + code / 100, 1 + code / 10 % 10, 1 + code % 10);
            let shape = ProductShape { rows, inner, columns, stride: columns + 2 };
            let (a, b) = (draw(rows * inner), draw(inner * shape.stride - 2));
            let mut found = draw(rows * shape.stride - 2);
            let mut expected = found.clone();
            with_cutoff(&ring, &mut found, (&a, &b), shape, 2);
            ring.add_matrix_product(&mut expected, &a, &b, shape);
            assert_eq!(found, expected, "{shape:?}");
        }
    }
}
