//! The Lin–Chung–Han FFT of erasure codes: GF(2^16) on one Cantor basis, with rows laid out for
//! SIMD.

use alloc::vec::Vec;
use core::ops::Range;

use super::Walk;
use crate::binary::byte_maps::Mapper;
use crate::binary::shards::planes::Factor;
use crate::binary::shards::transfer::{Source, Target};
use crate::binary::xor_long;

/// A Cantor basis: `β₀ = 1` and `βⱼ₊₁² + βⱼ₊₁ = βⱼ`. So `Sⱼ` takes point i to point `i >> j`, its
/// derivative is one, and the first 256 points are GF(2^8). Stored shards depend on these values.
const BASIS: [u16; 16] = [
    0x0001, 0x00d7, 0x004e, 0x000b, 0x0013, 0x00d0, 0x009a, 0x007a, 0x01e7, 0xd7ab, 0x4e0b, 0x0b8e,
    0x1344, 0xd07a, 0x9ad8, 0x7a20,
];

/// A block of up to this many bytes stays in L1, and is taken breadth first.
const NEAR_BYTES: usize = 1 << 15;

/// [`AdditiveFft`](super::AdditiveFft) over GF(2^8)\[u\] / (u² + u + 0x22), down each column of
/// rows of `width` bytes. The number of rows is a power of two from 4, and the width is a
/// multiple of [`ROW_UNIT`](crate::binary::shards::ROW_UNIT).
///
/// The two lowest layers run as shards are read and written. What remains is the same transform on
/// rows that are four times as wide, since a twiddle does not depend on its layer.
#[derive(Clone, Debug)]
pub struct ShardFft {
    mapper: Mapper,
    /// Point 2i, which serves block i of every layer.
    twiddles: Vec<Factor>,
}

impl ShardFft {
    /// A plan for up to `size` points.
    pub fn new(size: usize) -> Self {
        Self::on(Mapper::detect(), size)
    }

    pub(crate) fn on(mapper: Mapper, size: usize) -> Self {
        Self { mapper, twiddles: (0..size / 2).map(|i| Factor::new(Self::point(2 * i))).collect() }
    }

    /// The sum of the basis elements for the bits of `index`.
    pub fn point(index: usize) -> u16 {
        (0..16).fold(0, |sum, j| sum ^ (BASIS[j] * (index >> j & 1) as u16))
    }

    /// Fills the rows with the subspace coefficients of the polynomial of degree below `known`,
    /// whose first values are the `known` sources.
    pub fn interpolate<'a>(
        &self,
        rows: &mut [u8],
        width: usize,
        known: usize,
        sources: impl Iterator<Item = Source<'a>>,
    ) {
        // The lowest layers must wait for the others, if some four rows are only partly known.
        let twiddles = known.is_multiple_of(4).then_some(&self.twiddles[..]);
        self.mapper.gather(rows, width, twiddles, &mut by_fours(0, sources));
        let layers = layers(rows, width) - if twiddles.is_some() { 2 } else { 0 };
        Walk::inverse(&mut { self }, rows, layers, 0, known * width);
    }

    /// Fills the rows with the subspace coefficients of the polynomial whose values are the sources,
    /// and zero past those. They must be empty outside `support`.
    pub fn interpolate_sparse<'a>(
        &self,
        rows: &mut [u8],
        width: usize,
        support: Range<usize>,
        sources: impl Iterator<Item = Source<'a>>,
    ) {
        self.mapper.gather(rows, width, Some(&self.twiddles), &mut by_fours(0, sources));
        self.inverse_sparse(rows, layers(rows, width) - 2, 0, &fours(&support));
    }

    /// Uses up the subspace coefficients in the rows, to give the targets the values at the points
    /// `coset·rows + i`, for each i that is `needed`.
    pub fn evaluate<'a>(
        &self,
        rows: &mut [u8],
        width: usize,
        coset: usize,
        needed: Range<usize>,
        targets: impl Iterator<Item = Target<'a>>,
    ) {
        let (layers, Range { start, end }) = (layers(rows, width) - 2, fours(&needed));
        let bytes = 4 * start * width..4 * end * width;
        Walk::forward(&mut { self }, rows, layers, coset, bytes.clone());
        let targets = &mut by_fours(needed.start % 4, targets.take(needed.len()));
        let first = (coset << layers) + start;
        self.mapper.scatter(&mut rows[bytes], width, &self.twiddles, first, targets);
    }

    /// Replaces subspace coefficients with those of the derivative.
    #[cfg_attr(on_demand, inline)]
    pub fn differentiate(&self, rows: &mut [u8], width: usize) {
        self.mapper.differentiate(rows, width);
    }

    #[cfg_attr(on_demand, inline)]
    fn inverse_sparse(&self, rows: &mut [u8], layers: usize, block: usize, support: &Range<usize>) {
        let (start, end) = (block << layers, (block + 1) << layers);
        if support.start <= start && end <= support.end {
            Walk::inverse(&mut { self }, rows, layers, block, rows.len());
        } else if support.start < end && start < support.end {
            let (low, high) = rows.split_at_mut(rows.len() / 2);
            self.inverse_sparse(low, layers - 1, 2 * block, support);
            self.inverse_sparse(high, layers - 1, 2 * block + 1, support);
            self.merge(low, &self.twiddles[block], high);
        }
    }

    /// A whole transform of an even number of layers, two at a time.
    fn by_quarters<const FORWARD: bool>(&self, rows: &mut [u8], layers: usize, block: usize) {
        let pass = |rows: &mut [u8], depth: usize| {
            let quarter = rows.len() >> (depth + 2);
            self.mapper.two_layers::<FORWARD>(rows, quarter, &self.twiddles, block << depth);
        };
        if layers == 0 || rows.len() <= NEAR_BYTES {
            for done in (0..layers).step_by(2) {
                pass(rows, if FORWARD { done } else { layers - 2 - done });
            }
            return;
        }
        if FORWARD {
            pass(rows, 0);
        }
        for (i, quarter) in rows.chunks_mut(rows.len() / 4).enumerate() {
            self.by_quarters::<FORWARD>(quarter, layers - 2, 4 * block + i);
        }
        if !FORWARD {
            pass(rows, 0);
        }
    }
}

/// The groups of four rows that hold these.
fn fours(rows: &Range<usize>) -> Range<usize> {
    rows.start / 4..rows.end.div_ceil(4)
}

/// Gives four shards a call, and empty ones after the last. The first call leaves `skip` places alone.
fn by_fours<T: Default>(
    mut skip: usize,
    mut shards: impl Iterator<Item = T>,
) -> impl FnMut(&mut [T; 4]) {
    move |four| {
        for place in &mut four[core::mem::take(&mut skip)..] {
            *place = shards.next().unwrap_or_default();
        }
    }
}

fn layers(rows: &[u8], width: usize) -> usize {
    (rows.len() / width).ilog2() as usize
}

impl Walk for &ShardFft {
    type Elem = u8;
    type Twiddle = Factor;

    fn twiddle(&mut self, _: usize, block: usize) -> Factor {
        self.twiddles[block]
    }

    fn add(&self, high: &mut [u8], low: &[u8]) {
        xor_long(high, low);
    }

    #[cfg_attr(on_demand, inline)]
    fn add_twisted(&self, low: &mut [u8], twiddle: &Factor, high: &[u8]) {
        self.mapper.add_twisted(low, *twiddle, high);
    }

    #[cfg_attr(on_demand, inline)]
    fn split(&self, low: &mut [u8], twiddle: &Factor, high: &mut [u8]) {
        self.mapper.one_layer::<true>([low, high], *twiddle);
    }

    #[cfg_attr(on_demand, inline)]
    fn merge(&self, low: &mut [u8], twiddle: &Factor, high: &mut [u8]) {
        self.mapper.one_layer::<false>([low, high], *twiddle);
    }

    fn shortcut<const FORWARD: bool>(
        &mut self,
        rows: &mut [u8],
        layers: usize,
        block: usize,
    ) -> bool {
        let is_even = layers.is_multiple_of(2);
        if is_even {
            self.by_quarters::<FORWARD>(rows, layers, block);
        }
        is_even
    }
}
