//! Binary fields whose modulus is a value, in variable time.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{RingOps, plain};

use super::bitwise::{add_high_part, add_shifted, bit_len, divide};
#[cfg(any(x86_kernels, neon_kernels))]
use super::byte_maps::{Mapper, tables::Maps};
use super::clmul::Clmul;
use super::small::{self, Scaling};
use super::{packed, xor, xor_long};
use crate::with_clmul;

/// A modulus f of degree m, for Barrett's reduction: the quotient of c is `⌊⌊c / z^m⌋·μ / z^m⌋`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Barrett {
    degree: usize,
    /// `f - z^m`, in as many words as an element has.
    tail: Vec<u64>,
    /// `μ - z^m`, likewise, for `μ = ⌊z^2m / f⌋`.
    reciprocal: Vec<u64>,
}

impl Barrett {
    pub(crate) fn new(modulus: Vec<u64>) -> Self {
        let (degree, mut tail) = (bit_len(&modulus) - 1, modulus.clone());
        add_shifted(&mut tail, &[1], degree);
        tail.truncate(degree.div_ceil(64));
        let (mut dividend, mut reciprocal) = (vec![0; 2 * tail.len()], vec![0; tail.len()]);
        add_shifted(&mut dividend, &tail, degree);
        divide(&mut dividend, &modulus, &mut reciprocal);
        Self { degree, tail, reciprocal }
    }

    pub(crate) fn degree(&self) -> usize {
        self.degree
    }

    /// The `len` terms of a product modulo `x^len - 1`. Each slice has the words of one term after
    /// another.
    pub(crate) fn convolve(&self, len: usize, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (width, slot) = (self.tail.len(), 2 * self.degree);
        let product = packed::product_of_slots(slot, a.chunks(width), b.chunks(width));
        let (mut out, mut scratch) = (vec![0; len * width], vec![0; 5 * width]);
        let (term, scratch) = scratch.split_at_mut(2 * width);
        with_clmul!(|cpu| {
            for (k, place) in (0..(a.len() + b.len()) / width - 1).zip((0..len).cycle()) {
                packed::read_slot(term, &product, slot, k);
                self.reduce(cpu, term, scratch);
                xor(&mut out[place * width..][..width], term);
            }
        });
        out
    }

    /// Leaves the residue of `c`, whose degree is below 2m, in its low words. It has twice the words
    /// of an element, and `scratch` three times.
    #[inline(always)]
    fn reduce(&self, cpu: impl Clmul, c: &mut [u64], scratch: &mut [u64]) {
        let (m, width) = (self.degree, self.tail.len());
        if width == 1 {
            let high = ((u128::from(c[1]) << 64 | u128::from(c[0])) >> m) as u64;
            let quotient = high ^ (cpu.mul(high, self.reciprocal[0]) >> m) as u64;
            c[0] ^= cpu.mul(quotient, self.tail[0]) as u64;
        } else {
            scratch.fill(0);
            let (quotient, excess) = scratch.split_at_mut(width);
            add_high_part(quotient, c, m);
            add_product(cpu, excess, quotient, &self.reciprocal);
            add_high_part(quotient, excess, m);
            add_product(cpu, c, quotient, &self.tail);
        }
        c[width - 1] &= u64::MAX >> (64 * width - m);
    }
}

/// `sum += a·constant`. The zero words of a sparse modulus cost nothing.
#[inline(always)]
fn add_product(cpu: impl Clmul, sum: &mut [u64], a: &[u64], constant: &[u64]) {
    for (j, &word) in constant.iter().enumerate() {
        for (i, &factor) in a.iter().enumerate().take(if word == 0 { 0 } else { a.len() }) {
            let product = cpu.mul(factor, word);
            sum[i + j] ^= product as u64;
            sum[i + j + 1] ^= (product >> 64) as u64;
        }
    }
}

/// Writes what [`Wide`] and [`Small`] share, for elements of type `$elem`.
macro_rules! binary_ring {
    ($elem:ty, |$ring:ident| $field:expr) => {
        type Elem = $elem;

        fn characteristic(&self) -> &[u64] {
            &[2]
        }

        fn zero(&self) -> $elem {
            Self::load(&[0])
        }

        fn one(&self) -> $elem {
            Self::load(&[1])
        }

        fn add(&self, a: &$elem, b: &$elem) -> $elem {
            core::array::from_fn(|i| a[i] ^ b[i])
        }

        fn sub(&self, a: &$elem, b: &$elem) -> $elem {
            self.add(a, b)
        }

        /// By Fermat's little theorem: the power `2^m - 2`.
        fn inverse(&self, a: &$elem) -> Option<$elem> {
            let $ring = self;
            let bits = (0..$field.degree).rev().map(|i| i > 0);
            (!self.is_zero(a)).then(|| plain::pow(self, a, bits))
        }

        fn sub_slice(&self, difference: &mut [$elem], values: &[$elem]) {
            self.add_slice(difference, values);
        }
    };
}

/// A field of at most N words, which reduces a sum of products once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Wide<const N: usize>(pub(crate) Barrett);

impl<const N: usize> Wide<N> {
    pub(crate) fn load(words: &[u64]) -> [u64; N] {
        core::array::from_fn(|i| words.get(i).copied().unwrap_or(0))
    }

    pub(crate) fn store(element: [u64; N], words: &mut [u64]) {
        words.copy_from_slice(&element[..words.len()]);
    }
}

impl<const N: usize> RingOps for Wide<N> {
    binary_ring!([u64; N], |ring| ring.0);

    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.dot(&[*a], &[*b])
    }

    fn dot(&self, a: &[[u64; N]], b: &[[u64; N]]) -> [u64; N] {
        with_clmul!(|cpu| {
            let (mut columns, mut sum) = ([[0u128; N]; 2], [[0; N]; 2]);
            let (columns, sum) = (columns.as_flattened_mut(), sum.as_flattened_mut());
            for (a, b) in a.iter().zip(b) {
                for i in 0..N {
                    for j in 0..N {
                        columns[i + j] ^= cpu.mul(a[i], b[j]);
                    }
                }
            }
            for k in 0..2 * N - 1 {
                sum[k] ^= columns[k] as u64;
                sum[k + 1] ^= (columns[k] >> 64) as u64;
            }
            self.0.reduce(cpu, sum, [[0; N]; 3].as_flattened_mut());
            Self::load(&sum[..self.0.tail.len()])
        })
    }
}

/// A field of at most B bytes, for B of 1 or 2, whose rows are scaled by SIMD maps of bytes.
#[derive(Clone)]
pub(crate) struct Small<const B: usize> {
    wide: Wide<1>,
    modulus: usize,
    #[cfg(any(x86_kernels, neon_kernels))]
    maps: alloc::sync::Arc<Maps>,
}

impl<const B: usize> Small<B> {
    pub(crate) fn new(field: Barrett) -> Self {
        let modulus = 1 << field.degree | field.tail[0] as usize;
        Self {
            wide: Wide(field),
            modulus,
            #[cfg(any(x86_kernels, neon_kernels))]
            maps: Maps::new(modulus).into(),
        }
    }

    pub(crate) fn load(words: &[u64]) -> [u8; B] {
        core::array::from_fn(|i| (words[0] >> (8 * i)) as u8)
    }

    pub(crate) fn store(element: [u8; B], words: &mut [u64]) {
        words[0] = Self::bits(&element).into();
    }

    fn bits(element: &[u8; B]) -> u16 {
        element.iter().rev().fold(0, |high, &byte| high << 8 | u16::from(byte))
    }
}

impl<const B: usize> RingOps for Small<B> {
    binary_ring!([u8; B], |ring| ring.wide.0);

    fn mul(&self, a: &[u8; B], b: &[u8; B]) -> [u8; B] {
        Self::load(&self.wide.mul(&[Self::bits(a).into()], &[Self::bits(b).into()]))
    }

    fn add_slice(&self, sum: &mut [[u8; B]], values: &[[u8; B]]) {
        xor_long(sum.as_flattened_mut(), values.as_flattened());
    }

    fn add_scaled(&self, sum: &mut [[u8; B]], factor: &[u8; B], values: &[[u8; B]]) {
        let (len, factor) = (sum.len().min(values.len()), Self::bits(factor));
        let (sum, how) =
            (sum[..len].as_flattened_mut(), Scaling::Adding(values[..len].as_flattened()));
        #[cfg(any(x86_kernels, neon_kernels))]
        if Mapper::detect().scale::<B>(sum, how, factor, &self.maps) {
            return;
        }
        small::scale::<B>(sum, how, factor, self.modulus);
    }
}

impl<const B: usize> PartialEq for Small<B> {
    fn eq(&self, other: &Self) -> bool {
        self.modulus == other.modulus
    }
}

impl<const B: usize> Eq for Small<B> {}

impl<const B: usize> core::fmt::Debug for Small<B> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.wide.fmt(f)
    }
}
