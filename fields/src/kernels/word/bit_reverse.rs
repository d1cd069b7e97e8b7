//! The bit-reversal permutation, a square tile of vectors at a time.
//!
//! An index is `row, middle, lane`, where the row has as many bits as the lane. Reversing it
//! transposes each tile, with its rows and lanes reversed, and swaps it with its mirror image.

use frobenius_traits::plain;

use crate::kernels::lanes::Lanes;
use crate::word::Word;

const MAX_WIDTH: usize = 32;

pub(super) fn run<W: Word, L: Lanes<W>>(lanes: L, values: &mut [W]) {
    if L::WIDTH == 1 || values.len() < L::WIDTH * L::WIDTH {
        return plain::bit_reverse(values, 1);
    }
    let middle_bits = values.len().ilog2() - 2 * L::LOG_WIDTH;
    let arrays = L::arrays_mut(values);
    lanes.enable(
        #[inline(always)]
        || {
            plain::reversed_pairs(
                middle_bits,
                2,
                #[inline(always)]
                |i, j| {
                    let first = reversed_tile(lanes, &arrays[i..], middle_bits);
                    let second = reversed_tile(lanes, &arrays[j..], middle_bits);
                    for row in 0..L::WIDTH {
                        lanes.store(&mut arrays[row << middle_bits | i], second[row]);
                    }
                    for row in 0..L::WIDTH {
                        lanes.store(&mut arrays[row << middle_bits | j], first[row]);
                    }
                },
            );
        },
    );
}

#[inline(always)]
fn reversed_tile<W: Word, L: Lanes<W>>(
    lanes: L,
    arrays: &[L::Array],
    middle_bits: u32,
) -> [L::Vector; MAX_WIDTH] {
    let mut tile = [lanes.load(&arrays[0]); MAX_WIDTH];
    for row in 1..L::WIDTH {
        tile[row] = lanes.load(&arrays[row << middle_bits]);
    }
    for step in 0..L::LOG_WIDTH {
        for pair in 0..L::WIDTH / 2 {
            let low = pair + (pair >> step << step);
            let high = low + (1 << step);
            (tile[low], tile[high]) = lanes.shuffle(step, (tile[low], tile[high]));
        }
    }
    tile
}
