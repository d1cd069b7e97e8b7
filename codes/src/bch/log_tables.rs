//! A copy of the field GF(2)(α) on log and antilog tables.
//!
//! A word is bits, so its decoder may work in any copy of the field. With this one, every form of
//! a small field decodes at one speed, and the logarithm of a locator gives its position.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use frobenius_traits::{FieldOps, FiniteFieldOps, Result, RingOps, Rng, impl_domain_ops_for_field};

use super::Sizes;
use super::decoder::{find_locator, locate_by_traces};
use super::remainder::Remainder;
use crate::builder::RunTime;
use crate::powers::{MAX_WIDTH, Powers, Shape};

/// The tables of a decoder. It is no part of the interface.
#[derive(Debug)]
pub struct LogTables {
    field: LogField,
    powers: Vec<u32>,
    shape: Shape,
}

impl LogTables {
    /// Whether α generates the units of a small field, and traces beat a search on SIMD vectors.
    pub(super) fn would_pay(sizes: Sizes, order: usize) -> bool {
        let m = sizes.degree;
        m <= 16 && order + 1 == 1 << m && 2 * m * sizes.radius() <= sizes.word_bits()
    }

    /// For the α with this minimal polynomial, and so many syndromes.
    pub(super) fn new(modulus: u64, rows: usize) -> Self {
        let (field, bits) = (LogField::new(modulus as usize), modulus.ilog2() as usize * rows / 2);
        let shape = Shape { rows, width: bits.next_power_of_two().clamp(2, MAX_WIDTH / 2) };
        let mut powers = vec![0; shape.len()];
        RunTime(&field).fill_powers(&mut powers, shape, &2, &2);
        Self { field, powers, shape }
    }

    /// Writes the positions of the errors, and gives their number.
    pub(super) fn find_errors(
        &self,
        sizes: Sizes,
        remainder: &Remainder<'_>,
        space: &mut [u32],
        positions: &mut [u32],
    ) -> Result<usize> {
        let powers = Powers::new(&self.field, &self.powers, self.shape);
        let (locator, space) = find_locator(&powers, sizes, remainder, space)?;
        let position =
            |&locator: &u32| (sizes.word_bits() - 1).checked_sub(self.field.log(locator)?);
        locate_by_traces(&powers, sizes, locator, space, positions, position)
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
    fn log(&self, a: u32) -> Option<usize> {
        (a != 0).then(|| self.logs[a as usize].into())
    }

    /// α to the sum of two logarithms.
    #[inline(always)]
    fn exp(&self, sum: usize) -> u32 {
        let units = self.powers.len() - 1;
        self.powers[sum.min(sum.wrapping_sub(units))].into()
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
        self.log(*a).map(|log| self.exp(self.powers.len() - 1 - log))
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

impl FiniteFieldOps for LogField {
    fn degree(&self) -> usize {
        self.degree as usize
    }

    fn random<G: Rng + ?Sized>(&self, rng: &mut G) -> u32 {
        rng.next_u32() >> (32 - self.degree)
    }
}

impl fmt::Debug for LogField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF(2^{})", self.degree)
    }
}
