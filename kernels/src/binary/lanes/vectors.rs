//! A vector of elements of W words: Karatsuba's product, and Barrett's reduction as in `arithmetic`.

use core::marker::PhantomData;
use core::slice;

use frobenius_traits::lanes::{LaneJob, Packed, unrolled};

use crate::binary::schoolbook::{Digits, MAX_WIDTH};
use crate::binary::words::Words;
use crate::binary::{BinaryModulus, Modulus};
use crate::cast::{Transparent, words, words_mut};
use crate::cpu;
use crate::lanes::Pair;

/// A constant with at most this many terms is multiplied in by shifts.
const MAX_SHIFTS: u32 = 4;

/// Vectors of 64-bit lanes. A shift by 64 bits gives zero.
pub(super) trait Carryless: Digits {
    fn shift_left(self, a: Self::Vector, bits: u32) -> Self::Vector;
    fn shift_right(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// The products of the even lanes and those of the odd lanes, at two lanes each.
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Pair<Self::Vector>;
    /// The even lanes of both vectors, and the odd lanes of both. It is its own inverse.
    fn zip(self, pair: Pair<Self::Vector>) -> Pair<Self::Vector>;
}

#[inline(always)]
pub(super) fn run<
    M: BinaryModulus,
    const B: usize,
    F: Transparent<Word = [u8; B]>,
    C: Carryless,
    J: LaneJob<F>,
>(
    cpu: C,
    job: &mut J,
) -> usize {
    // As a `const` pointer, the case for this size is the only one that the compiler visits.
    macro_rules! cases {
        ($($words:literal)*) => {
            const {
                let case: fn(C, &mut J) -> usize = match B.div_ceil(8) {
                    $($words => |cpu, job| cpu.enable(#[inline(always)] || job.run::<Elements<M, C, B, $words>>()),)*
                    _ => |_, _| 0,
                };
                case
            }
        };
    }
    cases!(1 2 3 4 5 6 7 8 9)(cpu, job)
}

/// Only [`run`] may name this type.
struct Elements<M, C: Carryless, const B: usize, const W: usize>([C::Vector; W], PhantomData<M>);

impl<M, C: Carryless, const B: usize, const W: usize> Clone for Elements<M, C, B, W> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<M, C: Carryless, const B: usize, const W: usize> Copy for Elements<M, C, B, W> {}

/// The sums of the products `a_i·b_i`, and at place `i + j` those of `(a_i + a_j)(b_i + b_j)`.
#[derive(Clone, Copy)]
struct Sum<V, const W: usize> {
    diagonal: [Pair<V>; W],
    cross: [[Pair<V>; W]; 2],
}

impl<M: BinaryModulus, C: Carryless, const B: usize, const W: usize> Elements<M, C, B, W> {
    /// The unused bits in the top word.
    const SPARE: u32 = (64 * W - Modulus::<M, B>::DEGREE) as u32;

    #[inline(always)]
    fn cpu() -> C {
        // SAFETY: code for this type is reached only through `run`, which holds the token.
        unsafe { cpu::known() }
    }

    #[inline(always)]
    fn constant(word: u64) -> C::Vector {
        Self::cpu().splat(&[word; 2])
    }

    #[inline(always)]
    fn add_pair(sum: &mut Pair<C::Vector>, (a, b): Pair<C::Vector>) {
        *sum = (Self::cpu().xor(sum.0, a), Self::cpu().xor(sum.1, b));
    }

    /// Adds a low and a high word at `place`.
    #[inline(always)]
    fn add_at(sum: &mut [[C::Vector; W]; 2], place: usize, (low, high): Pair<C::Vector>) {
        let (cpu, sum) = (Self::cpu(), sum.as_flattened_mut());
        (sum[place], sum[place + 1]) = (cpu.xor(sum[place], low), cpu.xor(sum[place + 1], high));
    }

    /// `sum += a·constant`. The optimiser drops the words that nothing reads.
    #[inline(always)]
    fn add_multiple(sum: &mut [[C::Vector; W]; 2], a: &[C::Vector; W], constant: &Words<B>) {
        let cpu = Self::cpu();
        for j in 0..W {
            unrolled::<W>(
                #[inline(always)]
                |i| {
                    let mut bits = constant[j];
                    if bits.count_ones() > MAX_SHIFTS {
                        return Self::add_at(
                            sum,
                            i + j,
                            cpu.zip(cpu.mul(a[i], Self::constant(bits))),
                        );
                    }
                    for _ in 0..bits.count_ones() {
                        let shift = bits.trailing_zeros();
                        Self::add_at(
                            sum,
                            i + j,
                            (cpu.shift_left(a[i], shift), cpu.shift_right(a[i], 64 - shift)),
                        );
                        bits &= bits - 1;
                    }
                },
            );
        }
    }

    /// `⌊c / z^m⌋`.
    #[inline(always)]
    fn high_part(c: &[[C::Vector; W]; 2]) -> [C::Vector; W] {
        let (cpu, mut high) = (Self::cpu(), c[1]);
        for (word, &below) in high.iter_mut().zip(&c.as_flattened()[W - 1..]) {
            *word = cpu
                .xor(cpu.shift_left(*word, Self::SPARE), cpu.shift_right(below, 64 - Self::SPARE));
        }
        high
    }

    #[inline(always)]
    fn remainder(mut c: [[C::Vector; W]; 2]) -> Self {
        let (cpu, high) = (Self::cpu(), Self::high_part(&c));
        let mut excess = [[Self::constant(0); W]; 2];
        Self::add_multiple(&mut excess, &high, &Modulus::<M, B>::RECIPROCAL);
        let mut quotient = Self::high_part(&excess);
        unrolled::<W>(
            #[inline(always)]
            |i| quotient[i] = cpu.xor(quotient[i], high[i]),
        );
        Self::add_multiple(&mut c, &quotient, &Modulus::<M, B>::TAIL);
        c[0][W - 1] = cpu.shift_right(cpu.shift_left(c[0][W - 1], Self::SPARE), Self::SPARE);
        Self(c[0], PhantomData)
    }

    /// An element's last word moves as its last eight bytes, and so has this many bits of the one before.
    const OVERLAP: u32 = if W > 1 { 8 * (8 * W - B) as u32 } else { 0 };

    #[inline(always)]
    fn read(element: &[u8; B], i: usize) -> u64 {
        match element[(8 * i).min(B.saturating_sub(8))..].first_chunk() {
            Some(bytes) => u64::from_le_bytes(*bytes),
            None => Words::<B>::load(*element)[0],
        }
    }

    #[inline(always)]
    fn write(element: &mut [u8; B], i: usize, word: u64) {
        element[(8 * i).min(B.saturating_sub(8))..][..B.min(8)]
            .copy_from_slice(&word.to_le_bytes()[..B.min(8)]);
    }

    /// The element and the word that lie at this place in a pair of vectors, for the words from
    /// `first`. They move two words at a time, which leaves the lanes in the order of [`Carryless::zip`].
    #[inline(always)]
    fn source(first: usize, place: usize) -> (usize, usize) {
        if W == 1 { (place, 0) } else { (place / 2, first + place % 2) }
    }

    #[inline(always)]
    fn gather(values: &[[u8; B]], stride: usize) -> Self {
        let (cpu, mut vectors, len) = (Self::cpu(), [Self::constant(0); W], W.min(2));
        for pair in 0..W.div_ceil(2) {
            let (first, mut buffer) = ((2 * pair).min(W - len), [0; 2 * MAX_WIDTH]);
            for (place, word) in buffer[..len * C::WIDTH].iter_mut().enumerate() {
                let (lane, i) = Self::source(first, place);
                *word = Self::read(&values[lane * stride], i);
            }
            let loaded = (cpu.load(&buffer), cpu.load(&buffer[C::WIDTH..]));
            let (low, high) = if W == 1 { loaded } else { cpu.zip(loaded) };
            vectors[first..][..len].copy_from_slice(&[low, high][..len]);
        }
        vectors[W - 1] = cpu.shift_right(vectors[W - 1], Self::OVERLAP);
        Self(vectors, PhantomData)
    }

    /// Undoes [`gather`](Self::gather).
    #[inline(always)]
    fn scatter(self, values: &mut [[u8; B]], stride: usize) {
        let (cpu, mut vectors, len) = (Self::cpu(), self.0, W.min(2));
        let below = cpu.shift_right(vectors[W - len], 64 - Self::OVERLAP);
        vectors[W - 1] = cpu.xor(cpu.shift_left(vectors[W - 1], Self::OVERLAP), below);
        for pair in 0..W.div_ceil(2) {
            let (first, mut buffer) = ((2 * pair).min(W - len), [0; 2 * MAX_WIDTH]);
            let pair = (vectors[first], vectors[first + len - 1]);
            let (low, high) = if W == 1 { pair } else { cpu.zip(pair) };
            cpu.store(&mut buffer, low);
            cpu.store(&mut buffer[C::WIDTH..], high);
            for (place, &word) in buffer[..len * C::WIDTH].iter().enumerate() {
                let (lane, i) = Self::source(first, place);
                Self::write(&mut values[lane * stride], i, word);
            }
        }
    }
}

impl<F: Transparent<Word = [u8; B]>, M: BinaryModulus, C: Carryless, const B: usize, const W: usize>
    Packed<F> for Elements<M, C, B, W>
{
    const WIDTH: usize = C::WIDTH;

    type Sum = Sum<C::Vector, W>;

    #[inline(always)]
    fn zeros() -> Self {
        Self([Self::constant(0); W], PhantomData)
    }

    #[inline(always)]
    fn splat(value: &F) -> Self {
        let (value, mut vectors) =
            (Words::<B>::load(words(slice::from_ref(value))[0]), [Self::constant(0); W]);
        unrolled::<W>(
            #[inline(always)]
            |i| vectors[i] = Self::constant(value[i]),
        );
        Self(vectors, PhantomData)
    }

    #[inline(always)]
    fn load_rows(values: &[F], stride: usize, columns: &mut [Self]) {
        let values = &words(values)[..(C::WIDTH - 1) * stride + columns.len()];
        Self::cpu().shared(
            #[inline(always)]
            || {
                for (c, column) in columns.iter_mut().enumerate() {
                    *column = Self::gather(&values[c..], stride);
                }
            },
        );
    }

    #[inline(always)]
    fn store_rows(values: &mut [F], stride: usize, columns: &[Self]) {
        let values = &mut words_mut(values)[..(C::WIDTH - 1) * stride + columns.len()];
        if let ([column], 1, true) = (columns, stride, B == 16) {
            // Left to itself, the optimiser stores each element alone.
            let (low, high) = Self::cpu().zip((column.0[0], column.0[W - 1]));
            // SAFETY: the `WIDTH` elements of 16 bytes are two vectors, on a little-endian target.
            return unsafe {
                values.as_mut_ptr().cast::<[C::Vector; 2]>().write_unaligned([low, high])
            };
        }
        Self::cpu().shared(
            #[inline(always)]
            || {
                for (c, column) in columns.iter().enumerate() {
                    column.scatter(&mut values[c..], stride);
                }
            },
        );
    }

    #[inline(always)]
    fn plus(mut self, other: Self) -> Self {
        unrolled::<W>(
            #[inline(always)]
            |i| self.0[i] = Self::cpu().xor(self.0[i], other.0[i]),
        );
        self
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        Packed::<F>::plus(self, other)
    }

    #[inline(always)]
    fn empty() -> Self::Sum {
        let zeros = [(Self::constant(0), Self::constant(0)); W];
        Sum { diagonal: zeros, cross: [zeros; 2] }
    }

    #[inline(always)]
    fn add_product(sum: &mut Self::Sum, Self(a, _): Self, Self(b, _): Self) {
        let cpu = Self::cpu();
        cpu.shared(
            #[inline(always)]
            || {
                unrolled::<W>(
                    #[inline(always)]
                    |j| {
                        Self::add_pair(&mut sum.diagonal[j], cpu.mul(a[j], b[j]));
                        for i in 0..j {
                            let product = cpu.mul(cpu.xor(a[i], a[j]), cpu.xor(b[i], b[j]));
                            Self::add_pair(&mut sum.cross.as_flattened_mut()[i + j], product);
                        }
                    },
                );
            },
        );
    }

    #[inline(always)]
    fn reduced(Sum { diagonal, mut cross }: Self::Sum) -> Self {
        Self::cpu().shared(
            #[inline(always)]
            || {
                let (columns, mut product) =
                    (cross.as_flattened_mut(), [[Self::constant(0); W]; 2]);
                // Diagonal term i belongs at 2i, and must be taken from every other `i + j`.
                unrolled::<W>(
                    #[inline(always)]
                    |i| {
                        for column in &mut columns[i..i + W] {
                            Self::add_pair(column, diagonal[i]);
                        }
                    },
                );
                for (place, &column) in columns[..2 * W - 1].iter().enumerate() {
                    Self::add_at(&mut product, place, Self::cpu().zip(column));
                }
                Self::remainder(product)
            },
        )
    }
}
