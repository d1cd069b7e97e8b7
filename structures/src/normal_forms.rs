//! Hermite's and Smith's normal forms, over any Euclidean domain.
//!
//! Rows join the Hermite form one at a time, and it is reduced after each, which keeps the entries
//! about as small as the minors (Kannan and Bachem). Smith's form comes from Hermite forms of rows
//! and of columns in turn: each lowers the first pivot that is not yet alone in its row and column.

use alloc::vec::Vec;

use frobenius_algorithms::Matrix;
use frobenius_traits::{EuclideanDomainOps, RingOps, Static, Xgcd};

/// `form = transform·matrix`, where the transform is invertible.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HermiteForm<E, R = Static<E>> {
    /// In row echelon form, with normal pivots. An entry above a pivot is a remainder by it.
    pub form: Matrix<E, R>,
    /// The row operations.
    pub transform: Matrix<E, R>,
}

/// `form = left·matrix·right`, where both transforms are invertible.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SmithForm<E, R = Static<E>> {
    /// Diagonal, with normal entries, each of which divides the next.
    pub form: Matrix<E, R>,
    /// The row operations.
    pub left: Matrix<E, R>,
    /// The column operations.
    pub right: Matrix<E, R>,
}

/// The Hermite normal form of the rows, in O(n⁴) operations at worst and about n³ as a rule.
#[doc(alias = "HNF")]
pub fn hermite_form<R: EuclideanDomainOps>(matrix: &Matrix<R::Elem, R>) -> HermiteForm<R::Elem, R> {
    let (form, transform) = hermite(matrix, &identity(matrix.base(), matrix.shape().0));
    HermiteForm { form, transform }
}

/// The Smith normal form, at the cost of a few Hermite forms.
#[doc(alias = "SNF")]
pub fn smith_form<R: EuclideanDomainOps>(matrix: &Matrix<R::Elem, R>) -> SmithForm<R::Elem, R> {
    let (ring, (m, n)) = (matrix.base(), matrix.shape());
    let (mut form, left, right) = diagonalize(matrix, identity(ring, m), identity(ring, n));
    let (mut left, mut right) = (rows_of(&left), rows_of(&right));
    let rank = (0..m.min(n)).take_while(|&i| !ring.is_zero(&form[(i, i)])).count();
    for (i, j) in (0..rank).flat_map(|i| (i + 1..rank).map(move |j| (i, j))) {
        // diag(a, b) becomes diag(gcd, lcm).
        let (a, b) = (&form[(i, i)], &form[(j, j)]);
        let Some((gcd, [[s, t], [u, v]])) = bezout(ring, a, b) else { continue };
        let lcm = ring.mul(&v, b);
        let columns = [[ring.one(), ring.one()], [ring.mul(&t, &u), ring.mul(&s, &v)]];
        combine(ring, right.get_disjoint_mut([i, j]).expect("they differ"), &columns);
        combine(ring, left.get_disjoint_mut([i, j]).expect("they differ"), &[[s, t], [u, v]]);
        ring.scale(&mut left[j], &ring.normalizer(&lcm));
        (form[(i, i)], form[(j, j)]) = (gcd, ring.normalized(&lcm));
    }
    let left = Matrix::from_fn_in(ring.clone(), m, m, |i, j| left[i][j].clone());
    let right = Matrix::from_fn_in(ring.clone(), n, n, |i, j| right[j][i].clone());
    SmithForm { form, left, right }
}

type Dense<R> = Matrix<<R as RingOps>::Elem, R>;
type TwoByTwo<E> = [[E; 2]; 2];

/// A diagonal form with its zeros last. Row operations go to the rows of `left` too, and column
/// operations to the rows of `right`.
pub(crate) fn diagonalize<R: EuclideanDomainOps>(
    matrix: &Dense<R>,
    mut left: Dense<R>,
    mut right: Dense<R>,
) -> (Dense<R>, Dense<R>, Dense<R>) {
    let mut form = matrix.clone();
    loop {
        (form, left) = hermite(&form, &left);
        (form, right) = hermite(&form.transposed(), &right);
        form = form.transposed();
        let is_clear = |(i, row): (usize, &[R::Elem])| {
            row.iter().enumerate().all(|(j, entry)| i == j || matrix.base().is_zero(entry))
        };
        if form.rows().enumerate().all(is_clear) {
            return (form, left, right);
        }
    }
}

/// The Hermite form, and `companion` after the same row operations.
fn hermite<R: EuclideanDomainOps>(matrix: &Dense<R>, companion: &Dense<R>) -> (Dense<R>, Dense<R>) {
    let (ring, (height, width)) = (matrix.base(), matrix.shape());
    let pivot = |row: &[R::Elem]| row[..width].iter().position(|entry| !ring.is_zero(entry));
    // Each row of the form, after the column of its pivot.
    let mut rows: Vec<(usize, Vec<R::Elem>)> = Vec::new();
    let mut null = Vec::new();
    for mut row in matrix.rows().zip(companion.rows()).map(|(row, rest)| [row, rest].concat()) {
        loop {
            let Some(j) = pivot(&row) else { break null.push(row) };
            match rows.binary_search_by_key(&j, |(column, _)| *column) {
                Err(place) => break rows.insert(place, (j, row)),
                Ok(i) => match bezout(ring, &rows[i].1[j], &row[j]) {
                    Some((_, step)) => combine(ring, [&mut rows[i].1, &mut row], &step),
                    None => reduce(ring, &mut row, &rows[i].1, j),
                },
            }
        }
        for i in (0..rows.len()).rev() {
            let ((column, row), below) = rows[i..].split_first_mut().expect("it is in range");
            let unit = ring.normalizer(&row[*column]);
            if !ring.is_one(&unit) {
                ring.scale(row, &unit);
            }
            below.iter().for_each(|(j, lower)| reduce(ring, row, lower, *j));
        }
    }
    let rows: Vec<Vec<R::Elem>> = rows.into_iter().map(|(_, row)| row).chain(null).collect();
    let block = |start: usize, len: usize| {
        Matrix::from_fn_in(ring.clone(), height, len, |i, j| rows[i][start + j].clone())
    };
    (block(0, width), block(width, companion.shape().1))
}

/// Makes `row[j]` its remainder by `pivot_row[j]`, before which that row is zero.
fn reduce<R: EuclideanDomainOps>(ring: &R, row: &mut [R::Elem], pivot_row: &[R::Elem], j: usize) {
    if let Ok((quotient, _)) = ring.div_rem(&row[j], &pivot_row[j])
        && !ring.is_zero(&quotient)
    {
        ring.add_scaled(&mut row[j..], &ring.neg(&quotient), &pivot_row[j..]);
    }
}

/// The gcd, and a matrix of determinant 1 that takes `(a, b)` to `(gcd, 0)`, unless a divides b.
fn bezout<R: EuclideanDomainOps>(
    ring: &R,
    a: &R::Elem,
    b: &R::Elem,
) -> Option<(R::Elem, TwoByTwo<R::Elem>)> {
    if ring.is_zero(&ring.div_rem(b, a).ok()?.1) {
        return None;
    }
    let Xgcd { gcd, s, t } = ring.xgcd(a, b);
    let [a, b] = [a, b].map(|n| ring.div_exact(n, &gcd).expect("a gcd divides"));
    Some((gcd, [[s, t], [ring.neg(&b), a]]))
}

fn combine<R: RingOps>(ring: &R, [upper, lower]: [&mut Vec<R::Elem>; 2], by: &TwoByTwo<R::Elem>) {
    for (x, y) in upper.iter_mut().zip(lower) {
        [*x, *y] = by.each_ref().map(|[s, t]| ring.add(&ring.mul(s, x), &ring.mul(t, y)));
    }
}

fn identity<R: RingOps>(ring: &R, n: usize) -> Dense<R> {
    Matrix::identity_in(ring.clone(), n)
}

fn rows_of<R: RingOps>(matrix: &Dense<R>) -> Vec<Vec<R::Elem>> {
    matrix.rows().map(<[R::Elem]>::to_vec).collect()
}
