//! Linear combinations over Q, found modulo primes and then checked.

use alloc::vec::Vec;

use frobenius_algorithms::Matrix;
use frobenius_integers::{Q, Z};
use frobenius_traits::{Ring, RingOps};

use super::Element;
use super::modular::reconstruct;

/// For each of the `targets`, the weights that make it from the `basis`, which is independent over
/// Q. There are none if a target lies outside its span. Each prime costs one echelon form.
pub(super) fn express(basis: &[Element], targets: &[Element]) -> Option<Vec<Vec<Q>>> {
    let (n, columns) = (basis.len(), basis.len() + targets.len());
    let row =
        |i: usize| Vec::from_iter(basis.iter().chain(targets).map(|a| a.coordinates()[i].clone()));
    let rows = (0..basis[0].coordinates().len()).map(|i| Q::clear_denominators(&row(i)).0);
    let rows: Vec<Vec<Z>> = rows.collect();
    let is_solution = |(weights, column): (&[Q], usize)| {
        let (whole, scale) = Q::clear_denominators(weights);
        rows.iter().all(|row| Z::dot(&row[..n], &whole) == &row[column] * &scale)
    };
    reconstruct(
        &|field| {
            let entry = |i: usize, j: usize| rows[i][j].image_in(field);
            let echelon =
                Matrix::from_fn_in(*field, rows.len(), columns, entry).reduced_echelon_form();
            // Independence modulo a prime implies it over Q.
            if field.is_zero(&echelon[(n - 1, n - 1)]) {
                return None;
            }
            // No residues at all stand for a target outside the span.
            if echelon.rows().nth(n).is_some_and(|row| row.iter().any(|c| !field.is_zero(c))) {
                return Some(Vec::new());
            }
            Some((n..columns).flat_map(|j| echelon.rows().take(n).map(move |row| row[j])).collect())
        },
        &|weights| {
            let solutions = (weights.len() == n * targets.len())
                .then(|| weights.chunks(n).map(<[Q]>::to_vec).collect());
            weights.chunks(n).zip(n..).all(is_solution).then_some(solutions)
        },
    )
}
