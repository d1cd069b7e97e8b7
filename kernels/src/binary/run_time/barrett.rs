//! Reduction by a modulus over GF(2) that is a value.

use alloc::vec;
use alloc::vec::Vec;

use crate::binary::bitwise::{add_high_part, add_shifted, bit_len, divide};
use crate::binary::clmul::Clmul;
use crate::binary::{packed, xor};
use crate::with_clmul;

/// A modulus f of degree m, for Barrett's reduction: the quotient of c is `⌊⌊c / z^m⌋·μ / z^m⌋`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Barrett {
    modulus: Vec<u64>,
    degree: usize,
    /// `f - z^m`, in as many words as an element has.
    tail: Vec<u64>,
    /// `μ - z^m`, likewise, for `μ = ⌊z^2m / f⌋`.
    reciprocal: Vec<u64>,
}

impl Barrett {
    /// Takes a modulus that is not constant.
    pub fn new(mut modulus: Vec<u64>) -> Self {
        modulus.truncate(bit_len(&modulus).div_ceil(64));
        let (degree, mut tail) = (bit_len(&modulus) - 1, modulus.clone());
        add_shifted(&mut tail, &[1], degree);
        tail.truncate(degree.div_ceil(64));
        let (mut dividend, mut reciprocal) = (vec![0; 2 * tail.len()], vec![0; tail.len()]);
        add_shifted(&mut dividend, &tail, degree);
        divide(&mut dividend, &modulus, &mut reciprocal);
        Self { modulus, degree, tail, reciprocal }
    }

    #[inline]
    pub fn modulus(&self) -> &[u64] {
        &self.modulus
    }

    #[inline]
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The residue of `a·b`. Each has the words of an element.
    pub fn product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (width, mut words) = (self.tail.len(), vec![0; 5 * self.tail.len()]);
        let (product, scratch) = words.split_at_mut(2 * width);
        with_clmul!(|cpu| {
            add_product(cpu, product, a, b);
            self.reduce(cpu, product, scratch);
        });
        words.truncate(width);
        words
    }

    /// The `len` terms of a product modulo `x^len - 1`. Each slice has the words of one term after
    /// another.
    pub(crate) fn convolve(&self, len: usize, a: &[u64], b: &[u64]) -> Vec<u64> {
        // The loops over the words of a term vanish where the compiler knows that there is one.
        match self.tail.len() {
            1 => with_clmul!(|cpu| self.kronecker(cpu, 1, len, a, b)),
            width => with_clmul!(|cpu| self.kronecker(cpu, width, len, a, b)),
        }
    }

    #[inline(always)]
    fn kronecker(
        &self,
        cpu: impl Clmul,
        width: usize,
        len: usize,
        a: &[u64],
        b: &[u64],
    ) -> Vec<u64> {
        let slot = 2 * self.degree;
        let product = packed::product_of_slots(slot, a.chunks_exact(width), b.chunks_exact(width));
        let (mut out, mut scratch) = (vec![0; len * width], vec![0; 5 * width]);
        let (term, scratch) = scratch.split_at_mut(2 * width);
        for (k, place) in (0..(a.len() + b.len()) / width - 1).zip((0..len).cycle()) {
            packed::read_slot(term, &product, slot, k);
            self.reduce(cpu, term, scratch);
            xor(&mut out[place * width..][..width], term);
        }
        out
    }

    /// Leaves the residue of `c`, whose degree is below 2m, in its low words. It has twice the words
    /// of an element, and `scratch` three times.
    #[inline(always)]
    pub(super) fn reduce(&self, cpu: impl Clmul, c: &mut [u64], scratch: &mut [u64]) {
        let (m, width) = (self.degree, c.len() / 2);
        if width == 1 {
            let high = ((u128::from(c[1]) << 64 | u128::from(c[0])) >> m) as u64;
            let quotient = high ^ (cpu.mul(high, self.reciprocal[0]) >> m) as u64;
            c[0] ^= cpu.mul(quotient, self.tail[0]) as u64;
        } else {
            scratch.fill(0);
            let (quotient, excess) = scratch.split_at_mut(width);
            add_high_part(quotient, c, m);
            add_product(cpu, excess, quotient, &self.reciprocal[..width]);
            add_high_part(quotient, excess, m);
            add_product(cpu, c, quotient, &self.tail[..width]);
        }
        c[width - 1] &= u64::MAX >> (64 * width - m);
    }
}

/// `sum += a·constant`. The zero words of a sparse modulus cost nothing.
#[inline(always)]
pub(super) fn add_product(cpu: impl Clmul, sum: &mut [u64], a: &[u64], constant: &[u64]) {
    for (j, &word) in constant.iter().enumerate() {
        for (i, &factor) in a.iter().enumerate().take(if word == 0 { 0 } else { a.len() }) {
            let product = cpu.mul(factor, word);
            sum[i + j] ^= product as u64;
            sum[i + j + 1] ^= (product >> 64) as u64;
        }
    }
}
