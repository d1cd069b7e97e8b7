//! The product of the `x + s` over a set of points s, leaving out zero, at every point x.
//!
//! The points form a subspace, so that adding two is the XOR of their indices. The logarithms of
//! the products are thus a convolution over XOR, which two Walsh–Hadamard transforms give.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_kernels::binary::shards::{ShardFft, times_u};

const UNITS: u16 = u16::MAX;

/// Logarithms are to the base u, modulo 65,535, which is a second form of 0.
#[derive(Clone)]
pub(super) struct Locator {
    powers: Vec<u16>,
    /// The transform of the logarithms of the points, over their number.
    spectrum: Vec<u16>,
    logs: Vec<u16>,
}

impl Locator {
    /// For the first `size` points, a power of two.
    pub(super) fn new(size: usize) -> Self {
        let (mut powers, mut log_of) = (vec![1; 1 << 16], vec![0; 1 << 16]);
        for log in 1..UNITS {
            let power = times_u(powers[usize::from(log - 1)]);
            (powers[usize::from(log)], log_of[usize::from(power)]) = (power, log);
        }
        // Halving is a rotation, modulo 2^16 - 1.
        let scaled_log = |i| log_of[usize::from(ShardFft::point(i))].rotate_right(size.ilog2());
        let mut spectrum: Vec<u16> = (0..size).map(scaled_log).collect();
        walsh_hadamard(&mut spectrum);
        Self { powers, spectrum, logs: vec![0; size] }
    }

    /// Takes a new set: whether each point is in it, as far as the last that is.
    pub(super) fn choose(&mut self, chosen: impl Iterator<Item = bool>) {
        self.logs.fill(0);
        self.logs.iter_mut().zip(chosen).for_each(|(log, chosen)| *log = chosen.into());
        walsh_hadamard(&mut self.logs);
        for (log, &factor) in self.logs.iter_mut().zip(&self.spectrum) {
            let product = u32::from(*log) * u32::from(factor);
            *log = add(product as u16, (product >> 16) as u16);
        }
        walsh_hadamard(&mut self.logs);
    }

    #[inline]
    pub(super) fn product(&self, point: usize) -> u16 {
        self.powers[usize::from(self.logs[point])]
    }

    #[inline]
    pub(super) fn inverse(&self, point: usize) -> u16 {
        self.powers[usize::from(UNITS - self.logs[point])]
    }
}

#[inline(always)]
fn add(a: u16, b: u16) -> u16 {
    let (sum, carry) = a.overflowing_add(b);
    sum.wrapping_add(carry.into())
}

fn walsh_hadamard(values: &mut [u16]) {
    for half in (0..values.len().ilog2()).map(|layer| 1 << layer) {
        // With a constant length, the short layers too compile to SIMD code.
        match half {
            1 => layer(values, 1),
            2 => layer(values, 2),
            4 => layer(values, 4),
            8 => layer(values, 8),
            _ => layer(values, half),
        }
    }
}

#[inline(always)]
fn layer(values: &mut [u16], half: usize) {
    for block in values.chunks_exact_mut(2 * half) {
        let (low, high) = block.split_at_mut(half);
        for (a, b) in low.iter_mut().zip(high) {
            (*a, *b) = (add(*a, *b), add(*a, !*b));
        }
    }
}
