//! The bit-reversal permutation, a square tile of SIMD vectors at a time.
//!
//! An index is `row, middle, lane`, where the row has as many bits as the lane. Reversing it
//! transposes each tile, with its rows and lanes reversed, and swaps it with its mirror image.

use frobenius_traits::plain;

use crate::lanes::Lanes;
use crate::shared::{Shared, each_part};
use crate::word::Word;

pub(super) fn run<W: Word, L: Lanes<W>>(lanes: L, values: &mut [W]) {
    if values.len() < L::WIDTH * L::WIDTH {
        return plain::bit_reverse(values, 1);
    }
    // An array length cannot name `L::WIDTH`, so each width has its own arm.
    macro_rules! by_width {
        ($($width:literal)*) => {
            $(if const { L::WIDTH == $width } {
                swap_tiles::<W, L, $width>(lanes, values);
            } else)* {
                plain::bit_reverse(values, 1);
            }
        };
    }
    by_width!(4 8 16 32);
}

fn swap_tiles<W: Word, L: Lanes<W>, const WIDTH: usize>(lanes: L, values: &mut [W]) {
    let (bytes, middle_bits) = (size_of_val(values), values.len().ilog2() - 2 * L::LOG_WIDTH);
    let values = Shared::new(values);
    let row = |row: usize, tile: usize| {
        // SAFETY: the index has no more bits than the length allows. A tile is in one pair, which
        // is in one part, and that uses a row at a time.
        &mut L::arrays_mut(unsafe { values.run(((row << middle_bits) + tile) * WIDTH, WIDTH) })[0]
    };
    each_part(bytes, |part, parts| {
        lanes.enable(
            #[inline(always)]
            || {
                plain::reversed_pairs(
                    middle_bits,
                    2,
                    (part, parts),
                    #[inline(always)]
                    |i, j| {
                        let first = reversed_tile::<W, L, WIDTH>(lanes, |r| *row(r, i));
                        let second = reversed_tile::<W, L, WIDTH>(lanes, |r| *row(r, j));
                        // The rows of a tile compete for one set of L1, and the last to be read are
                        // still there.
                        for (place, tile) in [(j, &first), (i, &second)] {
                            for r in (0..WIDTH).rev() {
                                lanes.store(row(r, place), tile[r]);
                            }
                        }
                    },
                );
            },
        );
    });
}

#[inline(always)]
fn reversed_tile<W: Word, L: Lanes<W>, const WIDTH: usize>(
    lanes: L,
    row: impl Fn(usize) -> L::Array,
) -> [L::Vector; WIDTH] {
    let mut tile = [lanes.load(&row(0)); WIDTH];
    for (r, vector) in tile.iter_mut().enumerate() {
        *vector = lanes.load(&row(r));
    }
    for step in 0..L::LOG_WIDTH {
        for pair in 0..WIDTH / 2 {
            let low = pair + (pair >> step << step);
            let high = low + (1 << step);
            (tile[low], tile[high]) = lanes.shuffle(step, (tile[low], tile[high]));
        }
    }
    tile
}
