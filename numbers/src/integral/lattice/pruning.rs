//! Dropping rows, with proof.
//!
//! Let B be the basis, X any lower triangle with ones on its diagonal, and `C = X·B`. A lattice
//! vector whose last nonzero coefficient is that of row i has the same last coefficient on the rows
//! of C. So it is at least `σ·|cᵢ|` long, where σ is the least singular value of C with its rows scaled
//! to length 1. An X from a rounded Gram–Schmidt makes those nearly orthonormal, and then σ is at
//! least 1, less the norms of their cosines and of the rounding errors in C.

use alloc::vec;
use alloc::vec::Vec;

use crate::lll::orthogonalise;
use crate::lll::real::{Real, dot, normalise, subtract_multiple};

/// How many of the first rows span every vector whose length is at most `bound`, unless the
/// precision of `T` cannot prove it. It takes O(n²·m) for n rows of m entries.
pub(super) fn needed_rows<T: Real>(basis: &[Vec<f64>], bound: f64) -> Option<usize> {
    let lengths = least_lengths::<T>(basis)?;
    Some(lengths.iter().rposition(|&length| length <= bound).map_or(0, |last| last + 1))
}

/// Each `σ·|cᵢ|`, rounded down, if σ is clearly above a half.
fn least_lengths<T: Real>(basis: &[Vec<f64>]) -> Option<Vec<f64>> {
    let (n, m) = (basis.len(), basis.first()?.len());
    // Twice the relative error that a sum of n or m products and a few more steps can have.
    let [rounding, rough_rounding] = [T::EPSILON, f64::EPSILON].map(|e| (n + m + 8) as f64 * e);
    let norms: Vec<f64> = basis.iter().map(|row| libm::sqrt(dot(row, row))).collect();
    let (mut directions, mut lengths): (Vec<Vec<f64>>, Vec<f64>) = (Vec::new(), Vec::new());
    let (mut squared_cosines, mut squared_errors) = (0.0, 0.0);
    for weights in inverse_triangle::<T>(&orthogonalise(basis)) {
        let (mut row, mut error) = (vec![T::from(0.0); m], 0.0);
        for ((weight, vector), norm) in weights.iter().zip(basis).zip(&norms) {
            subtract_multiple(&mut row, T::from(0.0) - *weight, vector);
            error += rounding * weight.rough().abs() * norm;
        }
        let mut row: Vec<f64> = row.into_iter().map(T::rough).collect();
        let length = normalise(&mut row);
        squared_errors += (error / length) * (error / length);
        let cosines = directions.iter().map(|direction| dot(&row, direction));
        squared_cosines += 2.0 * cosines.map(|cosine| cosine * cosine).sum::<f64>();
        directions.push(row);
        lengths.push(length);
    }
    let doubt =
        libm::sqrt(squared_cosines) + libm::sqrt(squared_errors) + n as f64 * rough_rounding;
    // Doubling it covers the rounding of this bound itself. The test also fails for a NaN.
    let sigma = Some(1.0 - 2.0 * doubt).filter(|&sigma| sigma > 0.5)?;
    Some(lengths.into_iter().map(|length| sigma * length).collect())
}

/// The X that would make the rows of `X·B` orthogonal, if the triangle were exact.
fn inverse_triangle<T: Real>(triangle: &[Vec<T>]) -> Vec<Vec<T>> {
    let mut inverse: Vec<Vec<T>> = Vec::with_capacity(triangle.len());
    for coordinates in triangle {
        let mut weights = vec![T::from(0.0); inverse.len()];
        for (j, earlier) in inverse.iter().enumerate() {
            subtract_multiple(&mut weights, coordinates[j] / triangle[j][j], earlier);
        }
        weights.push(1.0.into());
        inverse.push(weights);
    }
    inverse
}
