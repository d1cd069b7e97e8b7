//! Rows of weights, of which the first that tells two monomials apart decides.

use alloc::vec::Vec;
use core::cmp::Ordering;

use frobenius_integers::Z;
use frobenius_traits::{Error, One, Result, Ring, Zero};

use super::check_count;

#[inline]
pub(super) fn compare(rows: &[impl AsRef<[i32]>], a: &[u32], b: &[u32]) -> Ordering {
    let by_row = |row: &[i32]| {
        // Each product is below 2^63 in magnitude.
        let terms = row.iter().zip(a.iter().zip(b));
        let terms = terms.map(|(&w, (&a, &b))| i64::from(w) * (i64::from(a) - i64::from(b)));
        terms.map(i128::from).sum::<i128>().cmp(&0)
    };
    let mut verdicts = rows.iter().map(|row| by_row(row.as_ref()));
    verdicts.find(|verdict| verdict.is_ne()).unwrap_or(Ordering::Equal)
}

/// Checks that the rows fit the variables, and make none of them smaller than 1.
pub(super) fn check_signs(rows: &[impl AsRef<[i32]>], variables: usize) -> Result<()> {
    let mut lengths = rows.iter().map(|row| row.as_ref().len());
    let columns = lengths.next().unwrap_or(variables);
    if lengths.any(|len| len != columns) {
        return Err(Error::invalid_argument("no monomial order: the rows differ in length"));
    }
    check_count(variables, columns, columns)?;
    let first_weight = |j: usize| rows.iter().map(|row| row.as_ref()[j]).find(|&w| w != 0);
    if (0..columns).filter_map(first_weight).any(i32::is_negative) {
        return Err(Error::invalid_argument(
            "no monomial order: the first weight of a variable that is not zero must be positive",
        ));
    }
    Ok(())
}

/// Also checks that the rows leave no ties, by Bareiss's elimination.
pub(super) fn check_matrix(rows: &[impl AsRef<[i32]>], variables: usize) -> Result<()> {
    check_signs(rows, variables)?;
    let exact = |row: &[i32]| row.iter().map(|&w| Z::from_i64(w.into())).collect();
    let mut rows: Vec<Vec<Z>> = rows.iter().map(|row| exact(row.as_ref())).collect();
    let mut last_pivot = Z::one();
    for j in 0..variables {
        let found =
            rows.iter().position(|row| !row[j].is_zero()).ok_or(Error::invalid_argument(
                "no monomial order: the rank of the matrix is below the number of variables",
            ))?;
        let pivot = rows.swap_remove(found);
        for row in &mut rows {
            for k in j + 1..variables {
                row[k] = (&row[k] * &pivot[j] - &row[j] * &pivot[k]) / &last_pivot;
            }
        }
        last_pivot = pivot[j].clone();
    }
    Ok(())
}
