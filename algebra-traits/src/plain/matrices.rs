use crate::{ProductShape, RingOps};

/// `sum += a·b`. Narrow elements fill the vectors of `add_scaled`, so they go row by row. Wide ones
/// gain more from `dot`, which can reduce once.
pub fn add_matrix_product<R: RingOps>(
    ring: &R,
    sum: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    shape: ProductShape,
) {
    let ProductShape { rows, inner, columns, stride } = shape;
    if columns == 0 {
        return;
    }
    #[cfg(feature = "alloc")]
    if inner >= 8 && (columns < 8 || size_of::<R::Elem>() > 4) {
        return by_dots(ring, sum, &a[..rows * inner], b, shape);
    }
    for i in 0..rows {
        for (k, factor) in a[i * inner..][..inner].iter().enumerate() {
            ring.add_scaled(&mut sum[i * stride..][..columns], factor, &b[k * stride..][..columns]);
        }
    }
}

/// Copies a few columns of `b` at a time, so that each cache line is read once.
#[cfg(feature = "alloc")]
fn by_dots<R: RingOps>(
    ring: &R,
    sum: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    ProductShape { inner, columns, stride, .. }: ProductShape,
) {
    let block = columns.min(16);
    let mut transposed = alloc::vec![ring.zero(); block * inner];
    for first in (0..columns).step_by(block) {
        let width = block.min(columns - first);
        for k in 0..inner {
            for (j, entry) in b[k * stride + first..][..width].iter().enumerate() {
                transposed[j * inner + k].clone_from(entry);
            }
        }
        for (i, row) in a.chunks(inner).enumerate() {
            let sums = &mut sum[i * stride + first..][..width];
            for (sum, column) in sums.iter_mut().zip(transposed.chunks(inner)) {
                *sum = ring.add(sum, &ring.dot(row, column));
            }
        }
    }
}
