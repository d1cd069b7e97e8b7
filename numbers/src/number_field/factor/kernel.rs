//! The vectors that a place sends to zero modulo a power of its prime, with a reduced basis.
//!
//! The power grows by a few bits at a time, so that [LLL](lll) can run on floats. The rows are far
//! longer than a float, so it works on a change of basis in words, which is applied at the end.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use frobenius_algorithms::inverse_mod;
use frobenius_integers::Z;
use frobenius_traits::Ring;

use super::super::sizes::{log_size, log_sum};
use crate::lll::real::subtract_multiple;
use crate::lll::{self, Basis, QUICK_DELTA, Step};

pub(super) struct Kernel {
    /// The power of the prime, which is also the determinant.
    pub(super) modulus: Z,
    pub(super) rows: Vec<Vec<Z>>,
    /// The weights of the rows that give `(modulus, 0, … 0)`.
    pub(super) weights: Vec<Z>,
    /// The image of each row, divided by the modulus.
    images: Vec<Z>,
}

impl Kernel {
    /// All vectors, for a place with these images of the basis, the first of which is 1.
    pub(super) fn new(images: Vec<Z>) -> Self {
        let rows: Vec<Vec<Z>> = identity(images.len());
        Self { modulus: Z::ONE, weights: rows[0].clone(), rows, images }
    }

    /// At least log₂ of the weight of any row in a vector of length 1.
    pub(super) fn weight_bits(&self) -> f64 {
        let (rows, dropped) = self.floats();
        inverse_norm(&rows)
            .map_or_else(|| self.hadamard_bits(), |norm| libm::log2(norm) - dropped as f64)
    }

    /// The same by Hadamard's inequality, which loses a few bits for each row.
    fn hadamard_bits(&self) -> f64 {
        let length = |row: &Vec<Z>| log_sum(row.iter().map(|c| 2.0 * log_size(c))) / 2.0;
        let lengths = Vec::from_iter(self.rows.iter().map(length));
        let least = lengths.iter().copied().fold(f64::INFINITY, f64::min);
        lengths.iter().sum::<f64>() - least - (self.modulus.bit_len() - 1) as f64
    }

    /// The top bits of the rows, and how many are dropped.
    fn floats(&self) -> (Vec<Vec<f64>>, usize) {
        let dropped =
            self.rows.iter().flatten().map(Z::bit_len).max().unwrap_or(0).saturating_sub(100);
        let float = |c: &Z| (c.as_dashu() >> dropped).to_f64().value();
        (self.rows.iter().map(|row| row.iter().map(float).collect()).collect(), dropped)
    }

    /// Multiplies the modulus by `q`, a small power of the prime, unless the floats fail.
    pub(super) fn refine(&mut self, q: i64) -> Option<()> {
        let (n, big_q) = (self.rows.len(), Z::from(q));
        let small = |image: &Z| i64::try_from(&(image % &big_q)).ok();
        let residues: Vec<i64> = self.images.iter().map(small).collect::<Option<_>>()?;
        let (pivot, inverse) =
            (0..n).find_map(|j| Some((j, inverse_mod(&residues[j], &q).ok()?)))?;
        let mut change =
            Change { old: self.floats().0, rows: identity(n), weights: &mut self.weights };
        for i in (0..n).filter(|&i| i != pivot) {
            change.subtract_row(i, residues[i] * inverse % q, pivot)?;
            change.weights[i] *= &big_q;
        }
        change.rows[pivot][pivot] = q;
        change.swap_rows(0, pivot);
        lll::reduce::<f64>(&mut change, QUICK_DELTA)?;

        let column = |j: usize| Vec::from_iter(self.rows.iter().map(|row| row[j].clone()));
        let (columns, mut rows, mut images) =
            (Vec::from_iter((0..n).map(column)), Vec::new(), Vec::new());
        for factors in &change.rows {
            let factors = Vec::from_iter(factors.iter().map(|&c| Z::from(c)));
            rows.push(columns.iter().map(|column| Z::dot(&factors, column)).collect());
            images.push(Z::dot(&factors, &self.images) / &big_q);
        }
        (self.rows, self.images, self.modulus) = (rows, images, &self.modulus * big_q);
        Some(())
    }
}

/// A bound on the norm of the inverse of a matrix B whose entries have been rounded.
///
/// Gauss–Jordan elimination gives some X. If `‖I - X·B‖ ≤ 1/2`, with the most that rounding can hide,
/// then `‖B⁻¹‖ ≤ 2·‖X‖`.
fn inverse_norm(rows: &[Vec<f64>]) -> Option<f64> {
    let (n, unit) = (rows.len(), identity::<f64>(rows.len()));
    let mut both =
        Vec::from_iter(rows.iter().zip(&unit).map(|(row, unit)| [&row[..], unit].concat()));
    for j in 0..n {
        let best = (j..n).max_by(|&a, &b| both[a][j].abs().total_cmp(&both[b][j].abs()))?;
        both.swap(j, best);
        let pivot = Vec::from_iter(both[j].iter().map(|c| c / both[j][j]));
        for row in &mut both {
            let factor = row[j];
            subtract_multiple(row, factor, &pivot);
        }
        both[j] = pivot;
    }
    let (inverse, mut errors) = (Vec::from_iter(both.iter().map(|row| row[n..].to_vec())), unit);
    for (error, factors) in errors.iter_mut().zip(&inverse) {
        factors.iter().zip(rows).for_each(|(&c, row)| subtract_multiple(error, c, row));
    }
    let norm = |rows: &[Vec<f64>]| libm::sqrt(rows.iter().flatten().map(|c| c * c).sum());
    let hidden = 2.0 * (n + 2) as f64 * f64::EPSILON * norm(&inverse) * norm(rows);
    (norm(&errors) + hidden < 0.25).then(|| 2.0 * norm(&inverse))
}

/// The new basis in terms of the old, and the weights of one vector in the new.
struct Change<'a> {
    /// The top bits of the old basis.
    old: Vec<Vec<f64>>,
    rows: Vec<Vec<i64>>,
    weights: &'a mut [Z],
}

impl Change<'_> {
    fn subtract_row(&mut self, i: usize, factor: i64, j: usize) -> Option<()> {
        let [row, other] = self.rows.get_disjoint_mut([i, j]).ok()?;
        for (c, other) in row.iter_mut().zip(other) {
            *c = c.checked_sub(factor.checked_mul(*other)?)?;
        }
        let gained = &self.weights[i] * Z::from(factor);
        self.weights[j] += gained;
        Some(())
    }
}

impl Basis for Change<'_> {
    fn approximation(&self) -> Cow<'_, [Vec<f64>]> {
        let combine = |row: &Vec<i64>| {
            let mut sum = vec![0.0; row.len()];
            for (&c, old) in row.iter().zip(&self.old) {
                subtract_multiple(&mut sum, -(c as f64), old);
            }
            sum
        };
        self.rows.iter().map(combine).collect()
    }

    fn subtract(&mut self, k: usize, steps: &[Step]) -> Option<()> {
        steps.iter().try_for_each(|&(j, multiple)| self.subtract_row(k, multiple as i64, j))
    }

    fn swap_rows(&mut self, i: usize, j: usize) {
        self.rows.swap(i, j);
        self.weights.swap(i, j);
    }
}

fn identity<T: From<u8>>(n: usize) -> Vec<Vec<T>> {
    (0..n).map(|i| (0..n).map(|j| u8::from(i == j).into()).collect()).collect()
}
