//! The bit-reversal permutation, a square tile of vectors at a time.
//!
//! An index is `row, middle, lane`, where the row has as many bits as the lane. Reversing it
//! transposes each tile, with its rows and lanes reversed, and swaps it with its mirror image.

use frobenius_traits::plain;

use crate::kernels::lanes::Lanes;
use crate::word::Word;

pub(super) fn run<W: Word, L: Lanes<W>>(lanes: L, values: &mut [W]) {
    if values.len() < L::WIDTH * L::WIDTH {
        return plain::bit_reverse(values, 1);
    }
    // An array length cannot name `L::WIDTH`, so each width has its own arm.
    macro_rules! by_width {
        ($($width:literal)*) => {
            $(if const { L::WIDTH == $width } {
                lanes.enable(#[inline(always)] || swap_tiles::<W, L, $width>(lanes, values));
            } else)* {
                plain::bit_reverse(values, 1);
            }
        };
    }
    by_width!(4 8 16 32);
}

#[inline(always)]
fn swap_tiles<W: Word, L: Lanes<W>, const WIDTH: usize>(lanes: L, values: &mut [W]) {
    let middle_bits = values.len().ilog2() - 2 * L::LOG_WIDTH;
    let (mut rest, row_len) = (L::arrays_mut(values), 1 << middle_bits);
    let mut rows: [&mut [L::Array]; WIDTH] = core::array::from_fn(|_| Default::default());
    for row in &mut rows {
        (*row, rest) = rest.split_at_mut(row_len);
    }
    plain::reversed_pairs(
        middle_bits,
        2,
        #[inline(always)]
        |i, j| {
            let (first, second) = (reversed_tile(lanes, &rows, i), reversed_tile(lanes, &rows, j));
            store_tile(lanes, &mut rows, i, &second);
            store_tile(lanes, &mut rows, j, &first);
        },
    );
}

#[inline(always)]
fn reversed_tile<W: Word, L: Lanes<W>, const WIDTH: usize>(
    lanes: L,
    rows: &[&mut [L::Array]; WIDTH],
    place: usize,
) -> [L::Vector; WIDTH] {
    let mut tile = [lanes.load(&rows[0][place]); WIDTH];
    for (vector, row) in tile.iter_mut().zip(rows) {
        *vector = lanes.load(&row[place]);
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

#[inline(always)]
fn store_tile<W: Word, L: Lanes<W>, const WIDTH: usize>(
    lanes: L,
    rows: &mut [&mut [L::Array]; WIDTH],
    place: usize,
    tile: &[L::Vector; WIDTH],
) {
    for (row, vector) in rows.iter_mut().zip(tile) {
        lanes.store(&mut row[place], *vector);
    }
}
