//! Sparse elimination modulo a word prime, on a block of rows at once: the linear algebra of
//! Faugère's F4.
//!
//! The rows are interleaved, so that one [`Column`] of them is a few SIMD vectors. A column of the
//! result is the given one less some multiples of earlier columns. Each multiple is thus a
//! broadcast and a multiply-add into registers, with no gather and no store, and the sum is reduced
//! once.

use frobenius_traits::{PrimeFieldOps, RingOps};

use crate::cpu::{Backend, Portable};
use crate::lanes::Lanes;
use crate::word::Modulus;
#[cfg(x86_kernels)]
use crate::{
    cpu::{Avx2, Avx512},
    lanes::Halves,
};

const WORDS: usize = 16;
const LOW_HALF: u64 = u32::MAX as u64;

/// So many vectors of a column are summed in one pass over its entries.
const VECTORS: usize = 2;

/// The most entries between two carries, and so between two prefetches.
const MAX_RUN: usize = 16;

/// A 64-bit factor is cut into three pieces, so short that a run of products fits a word.
const PIECE_BITS: u32 = 22;

/// One entry from each row of a block. Rows of 32 bits fill the low halves first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(64))]
pub struct Column(pub [u64; WORDS]);

/// Unit upper triangular rows, stored by columns and without the diagonal.
#[derive(Clone, Copy, Debug)]
pub struct Pivots<'a, E> {
    /// Where each column begins in `entries`, and then where the last ends.
    pub starts: &'a [usize],
    /// The column in which the entry's row has its pivot, descending within a column, and its value.
    pub entries: &'a [(u32, E)],
}

/// A field that has this kernel.
pub trait BlockField: PrimeFieldOps<Elem: Copy> {
    /// How many rows a block has.
    const ROWS: usize;

    /// The entry of one row.
    fn get(column: &Column, row: usize) -> Self::Elem;

    /// Sets the entry of one row, which must be zero so far.
    fn set(column: &mut Column, row: usize, value: Self::Elem);

    /// Reduces a block, whose columns before `first` are zero. A column with a pivot is left with
    /// the multiple of that pivot's row that was taken away, and any other with the remainder.
    fn reduce(&self, block: &mut [Column], first: usize, pivots: Pivots<'_, Self::Elem>);
}

trait HalfProducts: Lanes<u64> {
    /// The products of the low halves.
    fn mul_32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

impl HalfProducts for Portable {
    #[inline(always)]
    fn mul_32(self, a: u64, b: u64) -> u64 {
        (a & LOW_HALF) * (b & LOW_HALF)
    }
}

#[cfg(x86_kernels)]
impl HalfProducts for Avx2 {
    #[inline(always)]
    fn mul_32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.mul_halves(a, b)
    }
}

#[cfg(x86_kernels)]
impl HalfProducts for Avx512 {
    #[inline(always)]
    fn mul_32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.mul_halves(a, b)
    }
}

/// An element, as the word that stores it.
pub trait Stored: Copy {
    fn word(self) -> u64;
}

macro_rules! entry_point {
    ($name:ident, $word:ty, $on_lanes:ident) => {
        pub fn $name<E: Stored>(
            backend: Backend,
            modulus: &Modulus<$word>,
            block: &mut [Column],
            first: usize,
            pivots: Pivots<'_, E>,
        ) {
            match backend {
                #[cfg(x86_kernels)]
                Backend::Avx512(lanes) => $on_lanes(lanes, modulus, block, first, pivots),
                #[cfg(x86_kernels)]
                Backend::Avx2(lanes) => $on_lanes(lanes, modulus, block, first, pivots),
                _ => $on_lanes(Portable, modulus, block, first, pivots),
            }
        }
    };
}

entry_point!(reduce_u32, u32, narrow);
entry_point!(reduce_u64, u64, wide);

impl<E> Pivots<'_, E> {
    /// The entries of a column, unless all are of rows whose pivots lie before `first`.
    #[inline(always)]
    fn column(&self, column: usize, first: usize) -> Option<&[(u32, E)]> {
        let entries = &self.entries[self.starts[column]..self.starts[column + 1]];
        (entries.first()?.0 as usize >= first).then_some(entries)
    }
}

/// Prefetches the entries 4 KiB ahead, since they stream from main memory.
#[inline(always)]
fn prefetch<T>(entries: &[T]) {
    for line in [0, 64] {
        crate::prefetch::prefetch(entries.as_ptr().cast::<u8>().wrapping_add(4096 + line));
    }
}

/// The sum `low + 2^32·high`, with `low < 2^32`.
#[derive(Clone, Copy)]
struct Sum<V> {
    low: V,
    high: V,
}

/// `Σ factor·column` on the vectors from `offset` on, for their low and their high halves. Needs
/// `run` products and a half to fit a word, and the columns before `first` to be zero.
#[inline(always)]
fn sums<L: HalfProducts, E: Stored>(
    lanes: L,
    (block, first): (&[Column], usize),
    offset: usize,
    entries: &[(u32, E)],
    run: usize,
    factor: impl Fn(u64) -> u64,
) -> [[Sum<L::Vector>; 2]; VECTORS] {
    let mut sums = [[Sum { low: lanes.splat(0), high: lanes.splat(0) }; 2]; VECTORS];
    for entries in entries.chunks(run) {
        if (entries[0].0 as usize) < first {
            break;
        }
        prefetch(entries);
        for &(source, value) in entries {
            let factor = lanes.splat(factor(value.word()));
            let arrays = &L::arrays(&block[source as usize].0)[offset..][..VECTORS];
            for ([even, odd], array) in sums.iter_mut().zip(arrays) {
                let x = lanes.load(array);
                even.low = lanes.add(even.low, lanes.mul_32(x, factor));
                odd.low = lanes.add(odd.low, lanes.mul_32(lanes.shift_right(x, 32), factor));
            }
        }
        for sum in sums.as_flattened_mut() {
            sum.high = lanes.add(sum.high, lanes.shift_right(sum.low, 32));
            sum.low = lanes.and(sum.low, lanes.splat(LOW_HALF));
        }
    }
    sums
}

fn narrow<L: HalfProducts, E: Stored>(
    lanes: L,
    modulus: &Modulus<u32>,
    block: &mut [Column],
    first: usize,
    pivots: Pivots<'_, E>,
) {
    let p = u64::from(modulus.p);
    let run = ((u64::MAX - LOW_HALF) / (p - 1).pow(2)).min(MAX_RUN as u64) as usize;
    // What each half-word of a sum is worth, with its Shoup quotient.
    let weights = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
        .map(|unit| u64::from(modulus.reduce_products(unit, true)))
        .map(|weight| (weight, (weight << 32) / p));
    lanes.enable(
        #[inline(always)]
        move || {
            for column in first..block.len() {
                let Some(entries) = pivots.column(column, first) else { continue };
                for offset in (0..WORDS / L::WIDTH).step_by(VECTORS) {
                    let sums = sums(lanes, (block, first), offset, entries, run, |word| word);
                    let arrays = &mut L::arrays_mut(&mut block[column].0)[offset..];
                    for ([even, odd], array) in sums.into_iter().zip(arrays) {
                        let x = lanes.load(array);
                        let low = lanes.and(x, lanes.splat(LOW_HALF));
                        let low = subtract(lanes, p, &weights, low, even);
                        let high = subtract(lanes, p, &weights, lanes.shift_right(x, 32), odd);
                        lanes.store(array, lanes.add(low, lanes.shift_left(high, 32)));
                    }
                }
            }
        },
    );
}

/// Takes `x < p` and gives `x - sum` modulo p, below p. Each of Shoup's products is below 2p.
#[inline(always)]
fn subtract<L: HalfProducts>(
    lanes: L,
    p: u64,
    weights: &[(u64, u64); 3],
    x: L::Vector,
    Sum { low, high }: Sum<L::Vector>,
) -> L::Vector {
    let mut rest = lanes.add(x, lanes.splat(6 * p));
    let halves = [low, high, lanes.shift_right(high, 32)];
    for (half, &(weight, quotient)) in halves.into_iter().zip(weights) {
        let quotient = lanes.shift_right(lanes.mul_32(half, lanes.splat(quotient)), 32);
        rest = lanes.add(rest, lanes.mul_32(quotient, lanes.splat(p)));
        rest = lanes.sub(rest, lanes.mul_32(half, lanes.splat(weight)));
    }
    for multiple in [4 * p, 2 * p, p] {
        rest = lanes.reduce(rest, lanes.splat(multiple));
    }
    rest
}

fn wide<L: HalfProducts, E: Stored>(
    lanes: L,
    modulus: &Modulus<u64>,
    block: &mut [Column],
    first: usize,
    pivots: Pivots<'_, E>,
) {
    lanes.enable(
        #[inline(always)]
        move || {
            for column in first..block.len() {
                let Some(entries) = pivots.column(column, first) else { continue };
                // The sum in each row is `low + 2^64·high`.
                let mut totals = [(0u128, 0u128); WORDS];
                for shift in (0..modulus.bits()).step_by(PIECE_BITS as usize) {
                    let piece = |word: u64| (word >> shift) & ((1 << PIECE_BITS) - 1);
                    let mut parts = [[0; WORDS]; 3];
                    for offset in (0..WORDS / L::WIDTH).step_by(VECTORS) {
                        let sums = sums(lanes, (block, first), offset, entries, MAX_RUN, piece);
                        for (v, [even, odd]) in (offset..).zip(sums) {
                            let vectors = [even.low, lanes.add(even.high, odd.low), odd.high];
                            for (part, vector) in parts.iter_mut().zip(vectors) {
                                lanes.store(&mut L::arrays_mut(part)[v], vector);
                            }
                        }
                    }
                    for (row, (low, high)) in totals.iter_mut().enumerate() {
                        let [bottom, middle, top] = parts.each_ref().map(|part| part[row]);
                        *low += u128::from(bottom + (middle << 32)) << shift;
                        *high += u128::from(top + (middle >> 32)) << shift;
                    }
                }
                for (x, (low, high)) in block[column].0.iter_mut().zip(totals) {
                    let high = high + (low >> 64);
                    let sum = [low as u64, high as u64, (high >> 64) as u64];
                    *x = modulus.sub(x, &modulus.reduce_products(sum, true));
                }
            }
        },
    );
}

#[cfg(test)]
mod tests {
    use alloc::vec;
    use alloc::vec::Vec;

    use frobenius_traits::{Rng, seeded_rng};

    use super::*;
    use crate::word::Word;

    type Kernel<W> = fn(Backend, &Modulus<W>, &mut [Column], usize, Pivots<'_, W>);

    impl<W: Word> Stored for W {
        fn word(self) -> u64 {
            self.into()
        }
    }

    /// Column c has c entries, but for the last, which sums many of the largest products.
    fn check<W: Word>(modulus: Modulus<W>, kernel: Kernel<W>) {
        let (p, mut rng, len) = (modulus.limbs[0], seeded_rng(1), 40);
        let mut draw = |top: bool| W::truncate(if top { p - 1 } else { rng.next_u64() % p });
        let (mut starts, mut entries) = (vec![0; 3], Vec::new());
        for column in 2..len {
            entries.extend((0..column).rev().map(|source| (source, draw(false))));
            starts.push(entries.len());
        }
        entries.extend([(1, draw(true)); 100]);
        starts.push(entries.len());
        let row = |_| (0..=len).map(|column| draw(column < 2)).collect();
        let mut rows: Vec<Vec<W>> = (0..64 / W::BITS as usize * WORDS).map(row).collect();
        rows.iter_mut().for_each(|row| row[0] = W::default());
        let pack = |rows: &[Vec<W>]| {
            let mut block = vec![Column::default(); len as usize + 1];
            for (i, row) in rows.iter().enumerate() {
                for (column, &x) in block.iter_mut().zip(row) {
                    column.0[i % WORDS] |= x.into() << (i / WORDS * 32);
                }
            }
            block
        };
        let block = pack(&rows);
        for row in &mut rows {
            for (column, range) in starts.windows(2).enumerate() {
                for &(source, value) in &entries[range[0]..range[1]] {
                    let product = modulus.mul(&row[source as usize], &value);
                    row[column] = modulus.sub(&row[column], &product);
                }
            }
        }
        for backend in Backend::available() {
            for first in 0..2 {
                let (mut found, pivots) =
                    (block.clone(), Pivots { starts: &starts, entries: &entries });
                kernel(backend, &modulus, &mut found, first, pivots);
                assert!(found == pack(&rows), "{backend:?} modulo {p}");
            }
        }
    }

    #[test]
    fn back_ends_agree_with_single_products() {
        for p in [2, 3, 65521, 1073741827, (1 << 31) - 1, u32::MAX - 4] {
            check(Modulus::<u32>::new(p), reduce_u32);
        }
        for p in [2, 4294967311, (1 << 61) - 1, 0xffff_ffff_0000_0001, u64::MAX - 58] {
            check(Modulus::<u64>::new(p), reduce_u64);
        }
    }
}
