//! The butterflies of [`plain::butterflies`](frobenius_traits::plain::butterflies), in a few SIMD
//! passes. To *split* is a Cooley–Tukey butterfly, and to *join* a Gentleman–Sande one.
//!
//! The next r layers mix the values only within *lines* of 2^r, evenly spaced in a block. A pass
//! takes one line into each lane of a tile, runs those layers there without reducing, and writes
//! the lines back. So cutting up and reducing are paid once in r layers, and any number of columns
//! fills the lanes.

use core::mem::MaybeUninit;
use core::ops::Range;

use frobenius_traits::Direction;

use super::arithmetic::{Factor, Number, column_bound};
use super::{Arithmetic, Digits, Job};
use crate::prefetch::prefetch_far;
use crate::shared::{Shared, each_part};

/// Splitting adds the bound of a product in each layer. From 2p, this many end below 26p on IFMA.
/// On AVX2 they end below 34p, which its lanes have room for, and multiply only what is below 30p.
const MAX_LAYERS: u32 = 8;

/// A tile of up to this many layers, and so of up to 32 KiB, lies on the stack. With no allocator
/// all must, which takes four times that.
const STACK_LAYERS: u32 = if cfg!(feature = "alloc") { 6 } else { MAX_LAYERS };

/// Joining doubles its values in each layer, so after this many it lowers them.
const DOUBLINGS: u32 = 3;

const MAX_LANES: usize = 8;

/// A part of a tile of up to this many bytes takes all its remaining layers in L1.
const LEAF_BYTES: usize = 20 << 10;

/// Replaces each twiddle factor by its [`Arithmetic::factor`].
pub(super) struct Prepare<'a, const N: usize> {
    pub(super) table: &'a mut [[u64; N]],
}

impl<const N: usize> Job<N> for Prepare<'_, N> {
    #[inline(always)]
    fn run<D: Digits, const L: usize>(self, field: &Arithmetic<D, N, L>) {
        for i in (0..self.table.len() / 2).rev() {
            [self.table[2 * i], self.table[2 * i + 1]] = field.factor(&self.table[i]);
        }
    }
}

/// One part of a pass.
pub(super) struct Lines<'a, const N: usize> {
    values: &'a Shared<'a, [u64; N]>,
    len: usize,
    twiddles: &'a [[[u64; N]; 2]],
    direction: Direction,
    /// The layers of the pass, counted from the top.
    layers: Range<u32>,
    /// Which lines. It starts at a multiple of [`MAX_LANES`].
    lines: Range<usize>,
    /// Passes before the last may leave values below 2p, and not residues.
    is_last: bool,
}

/// Hands `run` the parts of each pass in turn. Those of one pass may go to different threads.
pub(super) fn butterflies<const N: usize>(
    values: &mut [[u64; N]],
    columns: usize,
    twiddles: &[[[u64; N]; 2]],
    direction: Direction,
    run: impl Fn(Lines<'_, N>) + Sync,
) {
    // A byte of a wide field takes several times as long as one of a word field.
    let (len, work) = (values.len(), 4 * size_of_val(values));
    let layers = (len / columns.max(1)).max(1).ilog2();
    // Lines keep apart only if each pass cuts the values evenly.
    assert!(len.is_multiple_of(1 << layers), "the number of rows is a power of two");
    // A short transform takes more passes, so as to have a line for each lane.
    let most = (len / MAX_LANES).max(2).ilog2().min(MAX_LAYERS);
    let (passes, values) = (layers.div_ceil(most), &Shared::new(values));
    for i in 0..passes {
        let pass = if direction == Direction::ToBitReversed { i } else { passes - 1 - i };
        let [start, end] = [pass, pass + 1].map(|pass| layers * pass / passes);
        let count = len >> (end - start);
        each_part(work, |part, parts| {
            let per_part = count.div_ceil(parts).next_multiple_of(MAX_LANES);
            let lines = part * per_part..count.min((part + 1) * per_part);
            run(Lines {
                values,
                len,
                twiddles,
                direction,
                layers: start..end,
                lines,
                is_last: i + 1 == passes,
            });
        });
    }
}

impl<const N: usize> Job<N> for Lines<'_, N> {
    #[inline(always)]
    fn run<D: Digits, const L: usize>(self, field: &Arithmetic<D, N, L>) {
        let len = 1 << self.layers.len();
        let tile = &mut [const { MaybeUninit::<Number<D, L>>::uninit() }; 1 << STACK_LAYERS][..];
        #[cfg(feature = "alloc")]
        let mut heap = alloc::vec::Vec::with_capacity(if len > tile.len() { len } else { 0 });
        #[cfg(feature = "alloc")]
        let tile = if len > tile.len() { heap.spare_capacity_mut() } else { tile };
        let tile = &mut tile[..len];
        let step = self.len >> self.layers.end;
        // SAFETY: the lines cut the values evenly. Each is in one part, which uses a value at a time.
        let place = |index: usize| unsafe { &mut self.values.run(index, 1)[0] };
        for first in self.lines.clone().step_by(D::LANES) {
            let (mut blocks, mut starts) = ([0; MAX_LANES], [0; MAX_LANES]);
            for lane in 0..D::LANES {
                // Lanes beyond the end repeat the last line.
                let line = (first + lane).min(self.lines.end - 1);
                blocks[lane] = line / step;
                starts[lane] = blocks[lane] * step * tile.len() + line % step;
            }
            for (i, slot) in tile.iter_mut().enumerate() {
                slot.write(field.load(0, |lane| place(starts[lane] + i * step)));
            }
            // SAFETY: the loop above has written every slot.
            let tile = unsafe { tile.assume_init_mut() };
            // The lines lie too far apart for the hardware prefetcher.
            let ahead = if step >= D::LANES { D::LANES } else { D::LANES * tile.len() };
            let fetch = |i: usize| {
                for start in &starts[..D::LANES] {
                    self.values.prefetch(start + ahead + i * step);
                }
            };
            run_layers(field, tile, &blocks, self.twiddles, self.direction, fetch);
            for (i, x) in tile.iter().enumerate() {
                let mut x = field.lower(x);
                if self.is_last || !field.has_spare_bit() {
                    x = field.settle(&x);
                }
                field.store(&x, |lane, j, pair| {
                    place(starts[lane] + i * step)[j..j + 2].copy_from_slice(&pair);
                });
            }
        }
    }
}

/// Runs all layers of a tile of values below 2p, whose lanes come from these blocks, in ascending order.
/// Meanwhile it calls `fetch` with each index of the tile.
#[inline(always)]
fn run_layers<D: Digits, const N: usize, const L: usize>(
    field: &Arithmetic<D, N, L>,
    tile: &mut [Number<D, L>],
    blocks: &[usize; MAX_LANES],
    twiddles: &[[[u64; N]; 2]],
    direction: Direction,
    fetch: impl Fn(usize),
) {
    let (len, mut unfetched) = (tile.len(), 0..tile.len());
    let is_one_block = blocks[0] == blocks[D::LANES - 1];
    let [mut loaded, mut shared] = [[[field.lanes.splat(0); L]; 3]; 2];
    let leaf_len = len.min(1 << const { (LEAF_BYTES / size_of::<Number<D, L>>()).ilog2() });
    let (layers, top) = (len.ilog2(), (len / leaf_len).ilog2());
    let stages = top + ((layers - top) << top);
    for done in 0..stages {
        // A stage is one of the top layers, or one layer of a leaf.
        let stage = if direction == Direction::ToBitReversed { done } else { stages - 1 - done };
        let (layer, start, part_len) = match stage.checked_sub(top) {
            Some(i) => {
                (top + i % (layers - top), (i / (layers - top)) as usize * leaf_len, leaf_len)
            }
            None => (stage, 0, len),
        };
        let size = len >> layer;
        let (first, count) = (start >> size.ilog2(), part_len >> size.ilog2());
        for (i, block) in tile[start..][..part_len].chunks_exact_mut(size).enumerate() {
            let k = first + i;
            unfetched.next().into_iter().for_each(&fetch);
            if blocks[0] != blocks[1] {
                for block in &blocks[..D::LANES] {
                    prefetch_far(twiddles.as_ptr().wrapping_add(((block + D::LANES) << layer) + k));
                }
            }
            // Lanes from one block share their factors, so the next few are loaded at once.
            if !is_one_block || i % D::LANES == 0 {
                let mut places = [&twiddles[0]; MAX_LANES];
                for lane in 0..D::LANES {
                    let ahead = if is_one_block { lane & (count - 1) } else { 0 };
                    places[lane] = &twiddles[(blocks[lane] << layer) + k + ahead];
                }
                loaded = field.load_factor(|lane| places[lane]);
            }
            if is_one_block {
                field.splat_factor(&mut shared, &loaded, i % D::LANES);
            }
            let is_one = k == 0 && blocks[D::LANES - 1] == 0;
            let factor = (!is_one).then_some(if is_one_block { &shared } else { &loaded });
            match direction {
                Direction::ToBitReversed => split(field, block, factor, layer),
                Direction::FromBitReversed => {
                    join(field, block, factor, layers - 1 - layer, layer == 0)
                }
            }
        }
    }
}

/// The Cooley–Tukey butterflies of a block, after `done` layers. No factor means one.
///
/// Only what the next layer multiplies must be carried, until the columns are full.
#[inline(always)]
fn split<D: Digits, const N: usize, const L: usize>(
    field: &Arithmetic<D, N, L>,
    block: &mut [Number<D, L>],
    factor: Option<&Factor<D, L>>,
    done: u32,
) {
    // A layer adds up to this bound to a column, and the rest of the lane is for the carries.
    let room = const { ((u64::MAX - (1 << D::ROW_BITS) / 2) / column_bound::<D>(L)) as u32 };
    let (low, high) = block.split_at_mut(block.len() / 2);
    let loose = if (done + 1).is_multiple_of(room) { 0 } else { low.len() / 2 };
    let mut pairs = low.iter_mut().zip(high);
    let Some(factor) = factor else {
        for (x, y) in pairs {
            let t = field.lower(y);
            field.sum_and_difference::<true>([x, y], &field.product_bound, &t);
        }
        return;
    };
    for (x, y) in pairs.by_ref().take(loose) {
        let t = field.mul_by_factor(y, factor);
        field.sum_and_difference::<false>([x, y], &field.product_bound, &t);
    }
    for (x, y) in pairs {
        let t = field.mul_by_factor(y, factor);
        field.sum_and_difference::<true>([x, y], &field.product_bound, &t);
    }
}

/// The Gentleman–Sande butterflies, which are the transpose of [`split`]. The values start below
/// 4p, and are below 16p before the last of the doublings. Products stay loose until the last
/// layer.
#[inline(always)]
fn join<D: Digits, const N: usize, const L: usize>(
    field: &Arithmetic<D, N, L>,
    block: &mut [Number<D, L>],
    factor: Option<&Factor<D, L>>,
    done: u32,
    is_last: bool,
) {
    let (low, high) = block.split_at_mut(block.len() / 2);
    for (x, y) in low.iter_mut().zip(high) {
        let t = *y;
        field.sum_and_difference::<true>([x, y], &field.sixteen_p, &t);
        if done % DOUBLINGS == DOUBLINGS - 1 {
            *x = field.lower(x);
        }
        *y = match factor {
            Some(factor) => field.mul_by_factor(y, factor),
            None => field.lower(y),
        };
        if is_last {
            *y = field.carry(*y);
        }
    }
}
