//! The butterflies of [`plain::butterflies`](frobenius_traits::plain::butterflies), in a few passes.
//!
//! The next r layers mix the values only within *lines* of 2^r, evenly spaced in a block. A pass
//! takes one line into each lane of a tile, runs those layers there without reducing, and writes
//! the lines back. So cutting up and reducing are paid once in r layers, and any number of columns
//! fills the lanes.

use core::mem::MaybeUninit;

use frobenius_traits::Direction;

use super::arithmetic::Number;
use super::{Arithmetic, Digits, Job};

/// Splitting adds 3p in each layer, so this many stay within the headroom.
const MAX_LAYERS: u32 = 8;

/// Joining doubles its values in each layer, so after this many it lowers them.
const DOUBLINGS: u32 = 3;

const MAX_LANES: usize = 8;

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

pub(super) struct Butterflies<'a, const N: usize> {
    pub(super) values: &'a mut [[u64; N]],
    pub(super) columns: usize,
    pub(super) twiddles: &'a [[[u64; N]; 2]],
    pub(super) direction: Direction,
}

impl<const N: usize> Job<N> for Butterflies<'_, N> {
    #[inline(always)]
    fn run<D: Digits, const L: usize>(mut self, field: &Arithmetic<D, N, L>) {
        let layers = (self.values.len() / self.columns.max(1)).max(1).ilog2();
        // A short transform takes more passes, so as to have a line for each lane.
        let most = (self.values.len() / D::LANES).max(2).ilog2().min(MAX_LAYERS);
        let passes = layers.div_ceil(most);
        let mut tile = [const { MaybeUninit::uninit() }; 1 << MAX_LAYERS];
        for i in 0..passes {
            let pass = if self.direction == Direction::ToBitReversed { i } else { passes - 1 - i };
            let [start, end] = [pass, pass + 1].map(|pass| layers * pass / passes);
            self.pass(field, start, &mut tile[..1 << (end - start)]);
        }
    }
}

impl<const N: usize> Butterflies<'_, N> {
    /// Runs the layers from `depth` on, as many as `tile` is long for.
    #[inline(always)]
    fn pass<D: Digits, const L: usize>(
        &mut self,
        field: &Arithmetic<D, N, L>,
        depth: u32,
        tile: &mut [MaybeUninit<Number<D, L>>],
    ) {
        let lines = self.values.len() / tile.len();
        let (step, values) = (lines >> depth, &mut *self.values);
        for first in (0..lines).step_by(D::LANES) {
            let (mut blocks, mut starts) = ([0; MAX_LANES], [0; MAX_LANES]);
            for lane in 0..D::LANES {
                // Lanes beyond the end repeat the last line.
                let line = (first + lane).min(lines - 1);
                blocks[lane] = line / step;
                starts[lane] = blocks[lane] * step * tile.len() + line % step;
            }
            for (i, slot) in tile.iter_mut().enumerate() {
                slot.write(field.load(0, |lane| &values[starts[lane] + i * step]));
            }
            // SAFETY: the loop above has written every slot.
            let tile = unsafe { tile.assume_init_mut() };
            run_layers(field, tile, &blocks, self.twiddles, self.direction);
            for (i, x) in tile.iter().enumerate() {
                field.store(&field.settle(&field.lower(x)), |lane, j, pair| {
                    values[starts[lane] + i * step][j..j + 2].copy_from_slice(&pair);
                });
            }
        }
    }
}

/// Runs all layers of a tile of residues, whose lanes come from these blocks, in ascending order.
#[inline(always)]
fn run_layers<D: Digits, const N: usize, const L: usize>(
    field: &Arithmetic<D, N, L>,
    tile: &mut [Number<D, L>],
    blocks: &[usize; MAX_LANES],
    twiddles: &[[[u64; N]; 2]],
    direction: Direction,
) {
    let layers = tile.len().ilog2();
    for done in 0..layers {
        let layer = if direction == Direction::ToBitReversed { done } else { layers - 1 - done };
        for (k, block) in tile.chunks_exact_mut(tile.len() >> layer).enumerate() {
            let twiddle = |lane: usize| &twiddles[(blocks[lane] << layer) + k];
            let factor =
                [field.load(0, |lane| &twiddle(lane)[0]), field.load(0, |lane| &twiddle(lane)[1])];
            let is_one = k == 0 && blocks[D::LANES - 1] == 0;
            let (low, high) = block.split_at_mut(block.len() / 2);
            let pairs = low.iter_mut().zip(high);
            if direction == Direction::ToBitReversed {
                for (x, y) in pairs {
                    let t = if is_one { field.lower(y) } else { field.mul_by_factor(y, &factor) };
                    (*x, *y) = (field.add(x, &t), field.sub(x, &field.three_p, &t));
                }
                continue;
            }
            // The values start below 3p, and are below 12p before the last of the doublings.
            for (x, y) in pairs {
                (*x, *y) = (field.add(x, y), field.sub(x, &field.sixteen_p, y));
                *y = if is_one {
                    field.lower(y)
                } else {
                    field.carry(field.mul_by_factor(y, &factor))
                };
                if done % DOUBLINGS == DOUBLINGS - 1 {
                    *x = field.lower(x);
                }
            }
        }
    }
}
