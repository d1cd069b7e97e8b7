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
        let mut column = alloc::vec::Vec::with_capacity(inner);
        for j in 0..columns {
            column.clear();
            column.extend((0..inner).map(|k| b[k * stride + j].clone()));
            for (i, row) in a[..rows * inner].chunks(inner).enumerate() {
                sum[i * stride + j] = ring.add(&sum[i * stride + j], &ring.dot(row, &column));
            }
        }
        return;
    }
    for i in 0..rows {
        for (k, factor) in a[i * inner..][..inner].iter().enumerate() {
            ring.add_scaled(&mut sum[i * stride..][..columns], factor, &b[k * stride..][..columns]);
        }
    }
}
