//! What follows from a linear dependency among powers, by Gauss–Jordan elimination in O(n³).
//!
//! Here `extension` is the ring object of the extension, `coordinates` views its elements over
//! `field`, and `matrix` is scratch space of n² entries.

use frobenius_traits::{FieldOps, RingOps};

/// Gives the degree d of `a`, and writes the d lower coefficients of its minimal polynomial to
/// the start of `out`, which has n entries.
pub fn minimal_polynomial<K: FieldOps, L: RingOps>(
    field: &K,
    extension: &L,
    coordinates: impl Fn(&L::Elem) -> &[K::Elem],
    a: &L::Elem,
    out: &mut [K::Elem],
    matrix: &mut [K::Elem],
) -> usize {
    let n = out.len();
    let mut power = extension.one();
    for column in 0..n {
        set_column(matrix, column, coordinates(&power));
        power = extension.mul(&power, a);
    }
    out.clone_from_slice(coordinates(&power));
    let degree = first_dependency(field, matrix, out);
    out.iter_mut().for_each(|c| *c = field.neg(c));
    degree
}

/// Replaces the coordinates `a` by those of the p-th root, given the rows `z^(ip)` in `matrix`.
///
/// The p-th power of `Σ b_i·z^i` is `Σ b_i^p·z^(ip)`, and those rows are independent if m is
/// separable. If it is not, no root is found.
pub fn pth_root<K: RingOps>(field: &K, a: &mut [K::Elem], matrix: &mut [K::Elem]) -> Option<()> {
    let n = a.len();
    (0..n).for_each(|i| (0..i).for_each(|j| matrix.swap(i * n + j, j * n + i)));
    if first_dependency(field, matrix, a) < n {
        return None;
    }
    a.iter_mut().try_for_each(|c| field.pth_root(c).map(|root| *c = root))
}

fn set_column<E: Clone>(matrix: &mut [E], column: usize, values: &[E]) {
    matrix.chunks_mut(values.len()).zip(values).for_each(|(row, c)| row[column].clone_from(c));
}

/// Finds the first column that is a combination of those before it, with `last` as column n.
/// Gives its index d, and leaves the d weights at the start of `last`.
fn first_dependency<K: RingOps>(field: &K, matrix: &mut [K::Elem], last: &mut [K::Elem]) -> usize {
    let n = last.len();
    for column in 0..n {
        let found = (column..n).find_map(|i| Some((i, field.inverse(&matrix[i * n + column])?)));
        let Some((row, inverse)) = found else {
            (0..column).for_each(|i| last[i].clone_from(&matrix[i * n + column]));
            return column;
        };
        (column..n).for_each(|j| matrix.swap(row * n + j, column * n + j));
        last.swap(row, column);
        let (above, rest) = matrix.split_at_mut(column * n);
        let (pivot, below) = rest.split_at_mut(n);
        field.scale(&mut pivot[column..], &inverse);
        last[column] = field.mul(&last[column], &inverse);
        let others = above.chunks_mut(n).zip(0..).chain(below.chunks_mut(n).zip(column + 1..));
        for (row, i) in others.filter(|(row, _)| !field.is_zero(&row[column])) {
            let factor = field.neg(&row[column]);
            field.add_scaled(&mut row[column..], &factor, &pivot[column..]);
            last[i] = field.add(&last[i], &field.mul(&factor, &last[column]));
        }
    }
    n
}
