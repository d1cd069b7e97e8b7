//! What Leopard's codes add to [`ShardFft`]: their spelling of symbols, and their encoder for more
//! data than parity.

use alloc::vec::Vec;
use core::array::from_fn;

use super::ShardFft;
use super::planes::Factor;
use super::transfer::Source;
use crate::binary::byte_maps::tables::{ByteMap, image};
use crate::binary::byte_maps::{ByteMaps, Mapper};
use crate::binary::xor_long;

/// So many low bytes come before their high ones. The last run of a shard may be shorter.
const RUN: usize = 32;

/// A block of up to this many bytes stays in L1.
const L1_BYTES: usize = 1 << 15;

/// Symbols as their coordinates in the Cantor basis. Its first half spans GF(2^8), so the symbol
/// with the bytes l and h is `A(l) + B(h) + C(h)·u`.
#[derive(Clone, Debug)]
pub struct CantorSpelling {
    /// A, B and C, then the inverses of A and C.
    maps: [ByteMap; 5],
}

impl Default for CantorSpelling {
    fn default() -> Self {
        let [a, b, c] = [(0, 0), (8, 0), (8, 8)]
            .map(|(first, shift)| from_fn(|i| (ShardFft::point(1 << (first + i)) >> shift) as u8));
        let inverse = |images: &[u8; 8]| {
            from_fn(|i| (0..=u8::MAX).find(|&byte| image(images, byte) == 1 << i).unwrap_or(0))
        };
        Self { maps: [a, b, c, inverse(&a), inverse(&c)].map(ByteMap::new) }
    }
}

impl CantorSpelling {
    /// The planes of block i, of which the shard has at least a part.
    #[inline(always)]
    pub(super) fn read<const N: usize, C: ByteMaps<N>>(
        &self,
        cpu: C,
        shard: &[u8],
        i: usize,
    ) -> [C::Vector; 2] {
        let mut block = [0; N];
        if is_whole::<N>(shard, i) {
            let len = RUN.min(N / 2);
            for piece in 0..N / len {
                block[piece * len..][..len]
                    .copy_from_slice(&shard[place::<N>(i, piece * len)..][..len]);
            }
        } else {
            block = read_short(shard, i);
        }
        let ([low, high], [a, b, c, ..]) = (cpu.load(&block), &self.maps);
        let first = cpu.xor(cpu.apply(cpu.prepared(a), low), cpu.apply(cpu.prepared(b), high));
        [first, cpu.apply(cpu.prepared(c), high)]
    }

    /// Writes what a shard has of block i.
    #[inline(always)]
    pub(super) fn write<const N: usize, C: ByteMaps<N>>(
        &self,
        cpu: C,
        shard: &mut [u8],
        i: usize,
        [first, second]: [C::Vector; 2],
    ) {
        let [_, b, _, undo_a, undo_c] = &self.maps;
        let high = cpu.apply(cpu.prepared(undo_c), second);
        let low = cpu.apply(cpu.prepared(undo_a), cpu.xor(first, cpu.apply(cpu.prepared(b), high)));
        if is_whole::<N>(shard, i) {
            let (block, len) = (cpu.store([low, high]), RUN.min(N / 2));
            for piece in 0..N / len {
                shard[place::<N>(i, piece * len)..][..len]
                    .copy_from_slice(&block[piece * len..][..len]);
            }
        } else {
            write_short(shard, i, &cpu.store([low, high]));
        }
    }
}

/// Whether block i lies in whole runs.
#[inline(always)]
fn is_whole<const N: usize>(shard: &[u8], i: usize) -> bool {
    ((i + 1) * N).next_multiple_of(2 * RUN) <= shard.len()
}

/// Where a byte of the two planes of block i lies among whole runs.
#[inline(always)]
fn place<const N: usize>(i: usize, byte: usize) -> usize {
    let (plane, symbol) = (byte / (N / 2), i * N / 2 + byte % (N / 2));
    symbol / RUN * 2 * RUN + plane * RUN + symbol % RUN
}

/// For each symbol of block i that a shard has: its index in the block, and its two places.
fn places<const N: usize>(len: usize, i: usize) -> impl Iterator<Item = (usize, [usize; 2])> {
    (0..(len / 2 - i * N / 2).min(N / 2)).map(move |index| {
        let low = place::<N>(i, index);
        (index, [low, low + RUN.min(len / 2 - low / (2 * RUN) * RUN)])
    })
}

#[cold]
#[inline(never)]
fn read_short<const N: usize>(shard: &[u8], i: usize) -> [u8; N] {
    let mut block = [0; N];
    for (index, [low, high]) in places::<N>(shard.len(), i) {
        (block[index], block[N / 2 + index]) = (shard[low], shard[high]);
    }
    block
}

#[cold]
#[inline(never)]
fn write_short<const N: usize>(shard: &mut [u8], i: usize, block: &[u8; N]) {
    for (index, [low, high]) in places::<N>(shard.len(), i) {
        (shard[low], shard[high]) = (block[index], block[N / 2 + index]);
    }
}

/// Interpolation on each coset of a subspace. The sum of those polynomials has the top subspace
/// coefficients of the one through all the values.
#[derive(Clone, Debug)]
pub struct CosetSum {
    mapper: Mapper,
    twiddles: Vec<Factor>,
}

impl CosetSum {
    /// A plan for up to `size` points.
    pub fn new(size: usize) -> Self {
        Self::on(Mapper::detect(), size)
    }

    pub(crate) fn on(mapper: Mapper, size: usize) -> Self {
        let points = (0..size).step_by(2).map(ShardFft::point);
        Self { mapper, twiddles: points.map(Factor::new).collect() }
    }

    /// Writes that sum for the sources, which start at the point `start`. All other values are zero.
    /// `spare` has as many rows, unless the sources lie in one coset.
    pub fn interpolate<'a>(
        &self,
        [sum, spare]: [&mut [u8]; 2],
        width: usize,
        start: usize,
        sources: impl ExactSizeIterator<Item = Source<'a>>,
    ) {
        let size = sum.len() / width;
        let (cosets, layers) =
            (start / size..(start + sources.len()).div_ceil(size), size.ilog2() - 2);
        let mut sources = core::iter::repeat_n(Source::default(), start % size).chain(sources);
        for coset in cosets.clone() {
            let rows = if coset == cosets.start { &mut *sum } else { &mut *spare };
            let mut own = sources.by_ref().take(size);
            let twiddles = Some((&self.twiddles[..], coset << layers));
            self.mapper.gather_from(rows, width, twiddles, &mut |four| {
                four.fill_with(|| own.next().unwrap_or_default());
            });
            self.undo(rows, layers, coset);
            if coset != cosets.start {
                xor_long(sum, spare);
            }
        }
    }

    /// Undoes the layers of a block, from the lowest up.
    #[cfg_attr(on_demand, inline)]
    fn undo(&self, rows: &mut [u8], layers: u32, block: usize) {
        let (len, top) = (rows.len(), 2 - layers % 2);
        let mut left = layers;
        if layers > 0 && (top == 1 || len > L1_BYTES) {
            for (part, rows) in (block << top..).zip(rows.chunks_mut(len >> top)) {
                self.undo(rows, layers - top, part);
            }
            left = top;
        }
        while left >= 2 {
            self.mapper.two_layers::<false>(rows, len >> left, &self.twiddles, block << (left - 2));
            left -= 2;
        }
        if left == 1 {
            let (low, high) = rows.split_at_mut(len / 2);
            self.mapper.one_layer::<false>([low, high], self.twiddles[block]);
        }
    }
}
