//! The schoolbook product of two short polynomials over GF(2), on SIMD carry-less products.
//!
//! A digit is two words, and a product of digits takes three carry-less products, by Karatsuba's
//! identity. Each vector of the result sums those three over all pairs, and combines them once.

#[cfg(neon_kernels)]
pub(super) mod neon;
#[cfg(x86_kernels)]
mod three_way;
#[cfg(x86_kernels)]
pub(super) mod x86;

use frobenius_traits::Within;

use super::clmul::Clmul;
#[cfg(x86_kernels)]
use super::clmul::Pclmul;
#[cfg(neon_kernels)]
use super::clmul::Pmull;
use crate::cpu::{Portable, Token};

/// The most words in a factor.
pub(crate) const MAX_LEN: usize = 48;

/// The most words in a vector.
pub(super) const MAX_WIDTH: usize = 8;

/// Vectors of digits.
pub(super) trait Digits: Token {
    type Vector: Copy;
    /// The words in a vector.
    const WIDTH: usize;

    fn load(self, words: &[u64]) -> Self::Vector;
    fn store(self, words: &mut [u64], vector: Self::Vector);
    fn splat(self, digit: &[u64; 2]) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// In each digit, the products of the low words, of the sums of the words, and of the high words.
    fn products(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 3];
    /// What [`prepared_products`](Self::prepared_products) takes beside a vector.
    #[inline(always)]
    fn prepare(self, a: Self::Vector) -> Self::Vector {
        a
    }
    /// [`products`](Self::products), for factors that serve many times.
    #[inline(always)]
    fn prepared_products(self, a: [Self::Vector; 2], b: [Self::Vector; 2]) -> [Self::Vector; 3] {
        self.products(a[0], b[0])
    }
    /// Moves each word up one place, and fills the lowest with the highest of `below`.
    fn shift_in(self, a: Self::Vector, below: Self::Vector) -> Self::Vector;
}

#[inline(always)]
fn multiply<D: Digits>(cpu: D, out: &mut [u64], a: &[u64], b: &[u64]) {
    // Each factor lies between zeros, and beside it what is prepared of it.
    let mut rows = [[[0; MAX_LEN + 2 * MAX_WIDTH]; 2]; 2];
    for ([words, prepared], factor) in rows.iter_mut().zip([a, b]) {
        words.part_mut(D::WIDTH..).part_mut(..factor.len()).assign(factor);
        for i in 1..factor.len().div_ceil(D::WIDTH) + 1 {
            cpu.store(
                prepared.part_mut(i * D::WIDTH..),
                cpu.prepare(cpu.load(words.part(i * D::WIDTH..))),
            );
        }
    }
    let ([digits, padded], len) = (&rows, [a.len().min(MAX_LEN), b.len().min(MAX_LEN)]);
    let zero = cpu.splat(&[0; 2]);
    let (mut middle_below, mut high_below) = (zero, zero);
    for (k, out) in (0usize..).step_by(D::WIDTH).zip(out.chunks_mut(D::WIDTH)) {
        let [mut low, mut middle, mut high] = [zero; 3];
        for i in (k + 2).saturating_sub(len[1]) / 2..len[0].min(k + D::WIDTH).div_ceil(2) {
            let (at, from) = (D::WIDTH + 2 * i, D::WIDTH + k - 2 * i);
            // SAFETY: 2i is below both `MAX_LEN` and `k + WIDTH`, and at least `k + 1 - MAX_LEN`. So
            // both lie within the rows.
            let (x, y) = unsafe {
                let digit = |row: usize| &*digits[row].as_ptr().add(at).cast();
                let vector = |row: usize| padded[row].get_unchecked(from..from + D::WIDTH);
                (
                    [cpu.splat(digit(0)), cpu.splat(digit(1))],
                    [cpu.load(vector(0)), cpu.load(vector(1))],
                )
            };
            let [l, m, h] = cpu.prepared_products(x, y);
            [low, middle, high] = [cpu.xor(low, l), cpu.xor(middle, m), cpu.xor(high, h)];
        }
        middle = cpu.xor(cpu.xor(middle, low), cpu.xor(high, cpu.shift_in(high, high_below)));
        let vector = cpu.xor(low, cpu.shift_in(middle, middle_below));
        (middle_below, high_below) = (middle, high);
        if out.len() == D::WIDTH {
            cpu.store(out, vector);
        } else {
            let mut last = [0; MAX_WIDTH];
            cpu.store(&mut last, vector);
            out.assign(last.part(..out.len()));
        }
    }
}

/// A back end for the product.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Multiplier {
    Portable,
    #[cfg(x86_kernels)]
    Pclmul(Pclmul),
    #[cfg(x86_kernels)]
    Vpclmul256(x86::Vpclmul256),
    #[cfg(x86_kernels)]
    Vpclmul512(x86::Vpclmul512),
    #[cfg(neon_kernels)]
    Pmull(Pmull),
}

impl Multiplier {
    /// Those that this CPU has, from the slowest to the fastest.
    #[inline]
    pub(crate) fn available() -> impl DoubleEndedIterator<Item = Self> {
        let all = [
            Some(Self::Portable),
            #[cfg(x86_kernels)]
            Pclmul::detect().map(Self::Pclmul),
            #[cfg(x86_kernels)]
            x86::Vpclmul256::detect().map(Self::Vpclmul256),
            #[cfg(x86_kernels)]
            x86::Vpclmul512::detect().map(Self::Vpclmul512),
            #[cfg(neon_kernels)]
            Pmull::detect().map(Self::Pmull),
        ];
        all.into_iter().flatten()
    }

    #[inline]
    pub(crate) fn detect() -> Self {
        Self::available().next_back().unwrap_or(Self::Portable)
    }

    /// Up to how many words in the shorter factor this beats Karatsuba's method.
    #[inline]
    pub(crate) fn cutoff(self) -> usize {
        match self {
            Self::Portable => 4,
            #[cfg(x86_kernels)]
            Self::Pclmul(_) => 24,
            #[cfg(x86_kernels)]
            Self::Vpclmul256(_) => *three_way::LENS.end(),
            #[cfg(x86_kernels)]
            Self::Vpclmul512(_) => MAX_LEN,
            #[cfg(neon_kernels)]
            Self::Pmull(_) => 24,
        }
    }

    /// Writes the first `out.len()` words of `a·b`. No factor has more than [`MAX_LEN`] words.
    pub(crate) fn multiply(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        macro_rules! run {
            ($cpu:expr) => {
                $cpu.enable(
                    #[inline(always)]
                    || multiply($cpu, out, a, b),
                )
            };
        }
        match self {
            Self::Portable => run!(Portable),
            #[cfg(x86_kernels)]
            Self::Pclmul(cpu) => run!(cpu),
            #[cfg(x86_kernels)]
            Self::Vpclmul256(cpu) if [a, b].iter().all(|f| three_way::LENS.contains(&f.len())) => {
                cpu.enable(
                    #[inline(always)]
                    || cpu.three_way(out, a, b),
                )
            }
            #[cfg(x86_kernels)]
            Self::Vpclmul256(cpu) => run!(cpu),
            #[cfg(x86_kernels)]
            Self::Vpclmul512(cpu) => run!(cpu),
            #[cfg(neon_kernels)]
            Self::Pmull(cpu) => run!(cpu),
        }
    }
}

impl Digits for Portable {
    type Vector = [u64; 2];
    const WIDTH: usize = 2;

    #[inline(always)]
    fn load(self, words: &[u64]) -> [u64; 2] {
        [*words.at(0, &0), *words.at(1, &0)]
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], vector: [u64; 2]) {
        words.part_mut(..2).assign(&vector);
    }

    #[inline(always)]
    fn splat(self, digit: &[u64; 2]) -> [u64; 2] {
        *digit
    }

    #[inline(always)]
    fn xor(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0] ^ b[0], a[1] ^ b[1]]
    }

    #[inline(always)]
    fn products(self, a: [u64; 2], b: [u64; 2]) -> [[u64; 2]; 3] {
        [self.mul(a[0], b[0]), self.mul(a[0] ^ a[1], b[0] ^ b[1]), self.mul(a[1], b[1])]
            .map(|product| [product as u64, (product >> 64) as u64])
    }

    #[inline(always)]
    fn shift_in(self, a: [u64; 2], below: [u64; 2]) -> [u64; 2] {
        [below[1], a[0]]
    }
}
