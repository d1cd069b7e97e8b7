//! A copy of the field GF(2)(α) on log and antilog tables.
//!
//! A word is bits, so its decoder may work in any copy of the field. With this one, every form of
//! a small field decodes at one speed, and the logarithm of a locator gives its position.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use frobenius_traits::{FieldOps, Result, RingOps, impl_domain_ops_for_field};

use super::Sizes;
use super::decoder::{find_locator, locate_by_traces};
use super::remainder::Remainder;
use super::traces::Subfield;
use crate::powers::{MAX_WIDTH, blocks, columns_of_ones};

/// The odd syndromes that are summed side by side, in a SIMD register.
const LANES: usize = 8;

/// The tables of a decoder. It is no part of the interface.
#[derive(Debug)]
pub struct LogTables {
    field: LogField,
    /// For each group of odd syndromes, the weights of each bit in the last block of a word.
    weights: Vec<[[u16; LANES]; MAX_WIDTH]>,
    /// At `y² + y`, a y that is not zero, or else zero.
    quadratic_roots: Vec<u16>,
}

impl LogTables {
    /// Whether α generates the units of a small field, and traces beat a search on SIMD vectors.
    pub(super) fn would_pay(sizes: Sizes, order: usize) -> bool {
        let m = sizes.degree;
        m <= 16 && order + 1 == 1 << m && 2 * m * sizes.radius() <= sizes.word_bits()
    }

    /// For the α with this minimal polynomial, and so many syndromes.
    pub(super) fn new(modulus: u64, rows: usize) -> Self {
        let field = LogField::new(modulus as usize);
        let mut weights = vec![[[0; LANES]; MAX_WIDTH]; rows.div_ceil(2 * LANES)];
        for (group, columns) in weights.iter_mut().enumerate() {
            for (place, column) in columns.iter_mut().rev().enumerate() {
                let log = |lane| (2 * (LANES * group + lane) + 1) * place % field.units();
                *column = core::array::from_fn(|lane| field.powers[log(lane)]);
            }
        }
        let mut quadratic_roots = vec![0; field.units() + 1];
        for y in 1..=field.units() as u32 {
            quadratic_roots[(field.square(&y) ^ y) as usize] = y as u16;
        }
        Self { field, weights, quadratic_roots }
    }

    /// Writes the positions of the errors, and gives their number.
    pub(super) fn find_errors(
        &self,
        sizes: Sizes,
        remainder: &Remainder<'_>,
        space: &mut [u32],
        positions: &mut [u32],
    ) -> Result<usize> {
        let (locator, space) = find_locator(&self.field, sizes, space, |syndromes| {
            self.write_odd_syndromes(syndromes, sizes.parity_bits, remainder);
        })?;
        let solve = |&c: &u32| Some(self.quadratic_roots[c as usize].into()).filter(|&y| y != 0);
        let subfield =
            Subfield { generator: &2, degree: sizes.degree, solve_quadratic: Some(&solve) };
        let position =
            |&locator: &u32| (sizes.word_bits() - 1).checked_sub(self.field.log(locator)?);
        locate_by_traces(&self.field, &subfield, locator, space, positions, position)
    }

    /// Horner's rule on the blocks of n bits. The stride of a syndrome is one more step than its
    /// first column.
    fn write_odd_syndromes(&self, syndromes: &mut [u32], n: usize, remainder: &Remainder<'_>) {
        let (field, mut space) = (&self.field, [0; MAX_WIDTH]);
        for block in blocks(MAX_WIDTH, n).rev() {
            let columns =
                columns_of_ones((block, MAX_WIDTH), |run| remainder.bits(run), &mut space);
            for (group, weights) in syndromes.chunks_mut(2 * LANES).zip(&self.weights) {
                let mut sums = [0; LANES];
                for &column in columns {
                    sums.iter_mut().zip(weights[usize::from(column)]).for_each(|(a, b)| *a ^= b);
                }
                for (lane, syndrome) in group.iter_mut().step_by(2).enumerate() {
                    let [first, step] = [0, MAX_WIDTH - 2].map(|i| weights[i][lane].into());
                    let earlier = field.mul(&field.mul(syndrome, &first), &step);
                    *syndrome = earlier ^ u32::from(sums[lane]);
                }
            }
        }
    }
}

/// An element is its coordinates in the powers of α.
#[derive(Clone, PartialEq, Eq)]
struct LogField {
    degree: u32,
    /// The powers of α, up to the one that is 1 again.
    powers: Arc<[u16]>,
    logs: Arc<[u16]>,
}

impl LogField {
    fn new(modulus: usize) -> Self {
        let degree = modulus.ilog2();
        let (mut powers, mut logs, mut power) = (vec![1; 1 << degree], vec![0; 1 << degree], 1);
        for (log, out) in powers[..(1 << degree) - 1].iter_mut().enumerate() {
            (*out, logs[power]) = (power as u16, log as u16);
            power = power << 1 ^ ((power >> (degree - 1)) * modulus);
        }
        Self { degree, powers: powers.into(), logs: logs.into() }
    }

    #[inline(always)]
    fn units(&self) -> usize {
        self.powers.len() - 1
    }

    #[inline(always)]
    fn log(&self, a: u32) -> Option<usize> {
        (a != 0).then(|| self.logs[a as usize].into())
    }

    /// α to the sum of two logarithms.
    #[inline(always)]
    fn exp(&self, sum: usize) -> u32 {
        self.powers[sum.min(sum.wrapping_sub(self.units()))].into()
    }

    #[inline(always)]
    fn times(&self, a: u32, log: usize) -> u32 {
        self.log(a).map_or(0, |other| self.exp(log + other))
    }
}

impl RingOps for LogField {
    type Elem = u32;

    fn characteristic(&self) -> &[u64] {
        &[2]
    }

    fn zero(&self) -> u32 {
        0
    }

    fn one(&self) -> u32 {
        1
    }

    fn add(&self, a: &u32, b: &u32) -> u32 {
        a ^ b
    }

    fn sub(&self, a: &u32, b: &u32) -> u32 {
        a ^ b
    }

    #[inline(always)]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.log(*a).map_or(0, |log| self.times(*b, log))
    }

    #[inline(always)]
    fn inverse(&self, a: &u32) -> Option<u32> {
        self.log(*a).map(|log| self.exp(self.units() - log))
    }

    #[inline(always)]
    fn scale(&self, values: &mut [u32], factor: &u32) {
        let log = self.log(*factor);
        values.iter_mut().for_each(|a| *a = log.map_or(0, |log| self.times(*a, log)));
    }

    #[inline(always)]
    fn add_scaled(&self, sum: &mut [u32], factor: &u32, values: &[u32]) {
        if let Some(log) = self.log(*factor) {
            sum.iter_mut().zip(values).for_each(|(sum, &a)| *sum ^= self.times(a, log));
        }
    }
}

impl_domain_ops_for_field!([] LogField);

impl FieldOps for LogField {}

impl fmt::Debug for LogField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF(2^{})", self.degree)
    }
}
