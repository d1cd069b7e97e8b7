//! The vectors that a place sends to zero modulo a power of its prime, with a reduced basis.
//!
//! The power grows by a few bits at a time, so that [LLL](lll) can run on floats. The rows are far
//! longer than a float, so it works on a change of basis in words, which is applied at the end.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use frobenius_algorithms::inverse_mod;
use frobenius_integers::Z;
use frobenius_traits::{Ring, Zero};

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
        let dropped = self.rows.iter().flatten().map(Z::bit_len).max()?.saturating_sub(100);
        let float = |c: &Z| (c.as_dashu() >> dropped).to_f64().value();
        let old = self.rows.iter().map(|row| row.iter().map(float).collect()).collect();
        let mut change = Change { old, rows: identity(n), weights: &mut self.weights };
        for i in (0..n).filter(|&i| i != pivot) {
            change.subtract_row(i, residues[i] * inverse % q, pivot)?;
            change.weights[i] *= &big_q;
        }
        change.rows[pivot][pivot] = q;
        change.swap_rows(0, pivot);
        lll::reduce::<f64>(&mut change, QUICK_DELTA)?;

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
