//! The vectors that a place sends to zero modulo a power of its prime, with a reduced basis.
//!
//! The power grows by a few bits at a time, so that LLL can run on floats. They only choose the
//! row operations, which are exact: poor ones give a poor basis, but never a wrong one.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_algorithms::inverse_mod;
use frobenius_fields::Z;
use frobenius_traits::{Ring, Zero};

use super::super::order::{log_size, log_sum};

/// Lovász's constant.
const DELTA: f64 = 0.9;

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

    /// At least log₂ of the weight of any row in a vector of length 1, by Hadamard's inequality.
    pub(super) fn weight_bits(&self) -> f64 {
        let length = |row: &Vec<Z>| log_sum(row.iter().map(|c| 2.0 * log_size(c))) / 2.0;
        let lengths = Vec::from_iter(self.rows.iter().map(length));
        let least = lengths.iter().copied().fold(f64::INFINITY, f64::min);
        lengths.iter().sum::<f64>() - least - (self.modulus.bit_len() - 1) as f64
    }

    /// Multiplies the modulus by `q`, a small power of the prime, unless the floats fail.
    pub(super) fn refine(&mut self, q: i64) -> Option<()> {
        let (n, big_q) = (self.rows.len(), Z::from(q));
        let small = |image: &Z| i64::try_from(&(image % &big_q)).ok();
        let residues: Vec<i64> = self.images.iter().map(small).collect::<Option<_>>()?;
        let (pivot, inverse) =
            (0..n).find_map(|j| Some((j, inverse_mod(&residues[j], &q).ok()?)))?;
        let mut change = Change { rows: identity(n), weights: &mut self.weights };
        for i in (0..n).filter(|&i| i != pivot) {
            change.subtract(i, residues[i] * inverse % q, pivot)?;
            change.weights[i] *= &big_q;
        }
        change.rows[pivot][pivot] = q;
        change.swap(0, pivot);

        let dropped = self.rows.iter().flatten().map(Z::bit_len).max()?.saturating_sub(100);
        let float = |c: &Z| (c.as_dashu() >> dropped).to_f64().value();
        let old = Vec::from_iter(self.rows.iter().map(|row| Vec::from_iter(row.iter().map(float))));
        let combine = |row: &Vec<i64>| {
            let mut sum = vec![0.0; n];
            row.iter().zip(&old).for_each(|(&c, old)| add_scaled(&mut sum, c as f64, old));
            sum
        };
        let floats = change.rows.iter().map(combine).collect();
        change.reduce(floats)?;

        let (mut rows, mut images) = (vec![vec![Z::ZERO; n]; n], Vec::with_capacity(n));
        for (row, factors) in rows.iter_mut().zip(&change.rows) {
            let factors = Vec::from_iter(factors.iter().map(|&c| Z::from(c)));
            let terms = factors.iter().zip(&self.rows).filter(|(c, _)| !c.is_zero());
            terms.for_each(|(c, old)| Z::add_scaled(row, c, old));
            images.push(Z::dot(&factors, &self.images) / &big_q);
        }
        (self.rows, self.images, self.modulus) = (rows, images, &self.modulus * big_q);
        Some(())
    }
}

/// The new basis in terms of the old, and the weights of one vector in the new.
struct Change<'a> {
    rows: Vec<Vec<i64>>,
    weights: &'a mut [Z],
}

impl Change<'_> {
    fn subtract(&mut self, i: usize, factor: i64, j: usize) -> Option<()> {
        let [row, other] = self.rows.get_disjoint_mut([i, j]).ok()?;
        for (c, other) in row.iter_mut().zip(other) {
            *c = c.checked_sub(factor.checked_mul(*other)?)?;
        }
        let gained = &self.weights[i] * Z::from(factor);
        self.weights[j] += gained;
        Some(())
    }

    fn swap(&mut self, i: usize, j: usize) {
        self.rows.swap(i, j);
        self.weights.swap(i, j);
    }

    /// LLL on the new `basis`, which this follows.
    fn reduce(&mut self, mut basis: Vec<Vec<f64>>) -> Option<()> {
        let n = basis.len();
        let (mut mu, mut norms) = (vec![vec![0.0; n]; n], Vec::with_capacity(n));
        for (i, mu) in mu.iter_mut().enumerate() {
            let (done, rest) = basis.split_at_mut(i);
            for (j, other) in done.iter().enumerate() {
                mu[j] = dot(&rest[0], other) / norms[j];
                add_scaled(&mut rest[0], -mu[j], other);
            }
            mu[i] = 1.0;
            norms.push(Some(dot(&rest[0], &rest[0])).filter(|norm| norm.is_normal())?);
        }
        let mut k = 1;
        while k < n {
            for j in (0..k).rev() {
                let [row, other] = mu.get_disjoint_mut([k, j]).ok()?;
                if row[j].abs() > 0.51 {
                    let factor = libm::round(row[j]);
                    add_scaled(row, -factor, &other[..=j]);
                    self.subtract(k, factor as i64, j)?;
                }
            }
            let m = mu[k][k - 1];
            let norm = norms[k] + m * m * norms[k - 1];
            // Each swap shrinks a product of norms, so the loop ends whatever the rounding.
            if norm < DELTA * norms[k - 1] {
                let new_m = m * norms[k - 1] / norm;
                (norms[k - 1], norms[k]) = (norm, norms[k - 1] * norms[k] / norm);
                mu.swap(k - 1, k);
                (mu[k - 1][k - 1], mu[k - 1][k], mu[k][k - 1], mu[k][k]) = (1.0, 0.0, new_m, 1.0);
                for row in &mut mu[k + 1..] {
                    let lower = row[k - 1] - m * row[k];
                    (row[k - 1], row[k]) = (row[k] + new_m * lower, lower);
                }
                self.swap(k - 1, k);
                k = (k - 1).max(1);
            } else {
                k += 1;
            }
        }
        Some(())
    }
}

fn identity<T: From<u8>>(n: usize) -> Vec<Vec<T>> {
    (0..n).map(|i| (0..n).map(|j| u8::from(i == j).into()).collect()).collect()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn add_scaled(sum: &mut [f64], factor: f64, values: &[f64]) {
    sum.iter_mut().zip(values).for_each(|(sum, value)| *sum += factor * value);
}
