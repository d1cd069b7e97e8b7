//! Products of matrices over an extension, as products of larger matrices over its base.
//!
//! A product with c is linear over the base. Its matrix has the rows `c, c·z, … c·z^(n-1)`.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_kernels::heavy;
use frobenius_traits::{MatrixKernel, ProductShape, RingOps};

use super::reduce;

/// `max_schoolbook_len` of an extension whose [`MatrixKernel`] is `Rows`. Each dot product has a
/// matrix product to set up, so Kronecker's substitution pays early.
pub const MAX_SCHOOLBOOK_LEN: usize = 8;

/// Fewer products than this do not repay the matrix of a factor.
const MIN_USES: usize = 4;

/// The right factor is expanded to about this many coordinates at a time.
const MAX_EXPANDED_LEN: usize = 1 << 20;

/// A way to take a product of matrices over the extension.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// Each entry of the right factor becomes its matrix.
    ExpandRight,
    /// Each entry of the left factor becomes its matrix, and scales a row.
    ExpandLeft,
    /// The products of all pairs of coordinates are summed, and then reduced once for each entry.
    OuterProducts,
}

impl Method {
    /// The method for this shape and degree, unless the extension's own products are faster.
    pub fn choose(kernel: MatrixKernel, degree: usize, shape: ProductShape) -> Option<Self> {
        let ProductShape { rows, inner, columns, .. } = shape;
        match kernel {
            MatrixKernel::None => None,
            _ if degree * degree > MAX_EXPANDED_LEN || rows.min(inner).min(columns) == 0 => None,
            MatrixKernel::Blocks => {
                (rows.min(inner).min(columns) >= 16).then_some(Self::ExpandRight)
            }
            MatrixKernel::Rows if rows >= 2 * MIN_USES => Some(Self::ExpandRight),
            MatrixKernel::Rows if columns >= inner.max(MIN_USES) => Some(Self::ExpandLeft),
            MatrixKernel::Rows => (inner >= MIN_USES).then_some(Self::OuterProducts),
        }
    }

    /// `sum += a·b`. Each slice lists the n coordinates of one entry after another.
    pub fn add_product<R: RingOps>(
        self,
        ring: &R,
        tail: &[R::Elem],
        sum: &mut [R::Elem],
        (a, b): (&[R::Elem], &[R::Elem]),
        shape: ProductShape,
    ) {
        let (n, ProductShape { rows, inner, columns, stride }) = (tail.len(), shape);
        match self {
            Self::ExpandRight => expand_right(ring, tail, sum, (a, b), shape),
            Self::ExpandLeft => {
                for (i, k) in (0..rows).flat_map(|i| (0..inner).map(move |k| (i, k))) {
                    let mut matrix = Vec::with_capacity(n * n);
                    push_multiples(ring, tail, &a[(i * inner + k) * n..][..n], &mut matrix);
                    let (sum, row) = (&mut sum[i * stride * n..], &b[k * stride * n..]);
                    ring.add_matrix_product(sum, row, &matrix, ProductShape::new(columns, n, n));
                }
            }
            Self::OuterProducts => {
                for (i, row) in a.chunks(inner * n).take(rows).enumerate() {
                    let planes = (0..n).flat_map(|c| row[c..].iter().step_by(n).cloned());
                    let planes = Vec::from_iter(planes);
                    for j in 0..columns {
                        let entry = dot(ring, tail, &planes, &b[j * n..], stride);
                        ring.add_slice(&mut sum[(i * stride + j) * n..][..n], &entry);
                    }
                }
            }
        }
    }
}

/// Appends n rows: `row` times each power of z.
fn push_multiples<R: RingOps>(ring: &R, tail: &[R::Elem], row: &[R::Elem], out: &mut Vec<R::Elem>) {
    let n = tail.len();
    let used = tail.iter().rposition(|c| !ring.is_zero(c)).map_or(0, |top| top + 1);
    out.extend_from_slice(row);
    for _ in 1..n {
        let start = out.len();
        out.extend_from_within(start - row.len()..);
        for entry in out[start..].chunks_exact_mut(n) {
            entry.rotate_right(1);
            let top = core::mem::replace(&mut entry[0], ring.zero());
            ring.add_scaled(entry, &ring.neg(&top), &tail[..used]);
        }
    }
}

fn expand_right<R: RingOps>(
    ring: &R,
    tail: &[R::Elem],
    sum: &mut [R::Elem],
    (a, b): (&[R::Elem], &[R::Elem]),
    ProductShape { rows, inner, columns, stride }: ProductShape,
) {
    // A coordinate on the heap is many words.
    let budget = MAX_EXPANDED_LEN >> if core::mem::needs_drop::<R::Elem>() { 6 } else { 0 };
    let (n, width) = (tail.len(), columns * tail.len());
    if n * width > budget && columns > 1 {
        for (start, columns) in [(0, columns / 2), (columns / 2, columns.div_ceil(2))] {
            let shape = ProductShape { rows, inner, columns, stride };
            expand_right(ring, tail, &mut sum[start * n..], (a, &b[start * n..]), shape);
        }
        return;
    }
    let depth = (budget / (n * width)).clamp(1, inner);
    let (mut product, mut left, mut right) = (vec![ring.zero(); rows * width], vec![], vec![]);
    for start in (0..inner).step_by(depth) {
        let depth = depth.min(inner - start);
        left.clear();
        right.clear();
        (0..rows).for_each(|i| left.extend_from_slice(&a[(i * inner + start) * n..][..depth * n]));
        for k in start..start + depth {
            push_multiples(ring, tail, &b[k * stride * n..][..width], &mut right);
        }
        let shape = ProductShape::new(rows, depth * n, width);
        heavy::add_matrix_product(ring, &mut product, (&left, &right), shape);
    }
    for (i, row) in product.chunks(width).enumerate() {
        ring.add_slice(&mut sum[i * stride * n..][..width], row);
    }
}

/// The dot product of a row, given as a plane for each coordinate, with every `stride`-th entry of
/// `column`. The result is the first n terms.
fn dot<R: RingOps>(
    ring: &R,
    tail: &[R::Elem],
    planes: &[R::Elem],
    column: &[R::Elem],
    stride: usize,
) -> Vec<R::Elem> {
    let (n, len) = (tail.len(), planes.len() / tail.len());
    let entries = (0..len).flat_map(|k| &column[k * stride * n..][..n]);
    let (column, mut pairs) = (Vec::from_iter(entries.cloned()), vec![ring.zero(); n * n]);
    ring.add_matrix_product(&mut pairs, planes, &column, ProductShape::new(n, len, n));
    let mut terms = vec![ring.zero(); 2 * n - 1];
    pairs.chunks(n).enumerate().for_each(|(i, row)| ring.add_slice(&mut terms[i..], row));
    reduce(ring, tail, &mut terms);
    terms
}
