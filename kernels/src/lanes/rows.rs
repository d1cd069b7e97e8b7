//! Transposes between rows in memory and SIMD vectors that have a row in each lane: from an array
//! of structures to a structure of arrays, and back.
//!
//! Think of the words of m vectors as numbered in binary. A round of interleaving rotates those
//! bits left by one. So `log m` rounds take the index of a column from the top to the bottom, as
//! memory has it, and the rounds that complete the circle bring it back.

use super::{FieldLanes, Pair};
use crate::word::Word;

/// The most vectors that are interleaved together: a tile has at most this many words.
const MAX_COUNT: usize = 8;

/// How the rows of one shape are moved. The shape is known when this is compiled.
enum Way {
    /// As whole vectors: the rows have no gaps, and their length is a power of two.
    Vectors,
    /// As this many tiles at a time, of which the last group may overlap the one before it.
    Tiles(usize),
    /// Word by word.
    Words,
}

#[inline(always)]
fn way<W: Word, L: FieldLanes<W>>(columns: usize, stride: usize) -> Way {
    let (tile, is_dense) = (16 / size_of::<W>(), stride == columns && columns.is_power_of_two());
    if L::WIDTH == 1 {
        Way::Words
    } else if is_dense && (columns == 1 || L::INTERLEAVES && columns <= MAX_COUNT) {
        Way::Vectors
    } else if is_dense || columns >= tile {
        Way::Tiles(columns.min(tile))
    } else {
        Way::Words
    }
}

/// Reads the first words of `WIDTH` rows, which start `stride` apart.
#[inline(always)]
pub(crate) fn load<W: Word, L: FieldLanes<W>>(
    lanes: L,
    words: &[W],
    stride: usize,
    columns: &mut [L::Vector],
) {
    let (n, tile) = (columns.len(), 16 / size_of::<W>());
    let words = &words[..(L::WIDTH - 1) * stride + n];
    match way::<W, L>(n, stride) {
        Way::Vectors => {
            for (column, array) in columns.iter_mut().zip(L::arrays(words)) {
                *column = lanes.load(array);
            }
            for _ in 0..n.ilog2() {
                let old = copied(columns);
                for k in 0..n / 2 {
                    (columns[k], columns[k + n / 2]) =
                        lanes.unshuffle(0, (old[2 * k], old[2 * k + 1]));
                }
            }
        }
        Way::Tiles(count) => {
            for group in 0..n.div_ceil(count) {
                let first = (group * count).min(n - count);
                let vectors = &mut columns[first..][..count];
                for (k, vector) in vectors.iter_mut().enumerate() {
                    *vector =
                        lanes.load_tiles(&words[first + k * stride.max(tile)..], tile * stride);
                }
                interleave(
                    vectors,
                    tile,
                    #[inline(always)]
                    |pair| lanes.zip_tiles(pair),
                );
            }
        }
        Way::Words => {
            for (c, column) in columns.iter_mut().enumerate() {
                let mut array = L::Array::default();
                for (lane, word) in array.as_mut().iter_mut().enumerate() {
                    *word = words[lane * stride + c];
                }
                *column = lanes.load(&array);
            }
        }
    }
}

/// Undoes [`load`].
#[inline(always)]
pub(crate) fn store<W: Word, L: FieldLanes<W>>(
    lanes: L,
    words: &mut [W],
    stride: usize,
    columns: &[L::Vector],
) {
    let (n, tile) = (columns.len(), 16 / size_of::<W>());
    let words = &mut words[..(L::WIDTH - 1) * stride + n];
    match way::<W, L>(n, stride) {
        Way::Vectors => {
            let vectors = &mut copied(columns)[..n];
            interleave(
                vectors,
                n,
                #[inline(always)]
                |pair| lanes.shuffle(0, pair),
            );
            for (array, &vector) in L::arrays_mut(words).iter_mut().zip(&*vectors) {
                lanes.store(array, vector);
            }
        }
        Way::Tiles(count) => {
            for group in 0..n.div_ceil(count) {
                let first = (group * count).min(n - count);
                let vectors = &mut copied(&columns[first..][..count])[..count];
                interleave(
                    vectors,
                    count,
                    #[inline(always)]
                    |pair| lanes.zip_tiles(pair),
                );
                for (k, &vector) in vectors.iter().enumerate() {
                    lanes.store_tiles(
                        &mut words[first + k * stride.max(tile)..],
                        tile * stride,
                        vector,
                    );
                }
            }
        }
        Way::Words => {
            for (c, &column) in columns.iter().enumerate() {
                let mut array = L::Array::default();
                lanes.store(&mut array, column);
                for (lane, &word) in array.as_ref().iter().enumerate() {
                    words[lane * stride + c] = word;
                }
            }
        }
    }
}

/// Runs `log span` rounds.
#[inline(always)]
fn interleave<V: Copy>(vectors: &mut [V], span: usize, zip: impl Fn(Pair<V>) -> Pair<V>) {
    let half = vectors.len() / 2;
    for _ in 0..span.ilog2() {
        let old = copied(vectors);
        for k in 0..half {
            (vectors[2 * k], vectors[2 * k + 1]) = zip((old[k], old[k + half]));
        }
    }
}

/// The vectors, and then copies of the last.
#[inline(always)]
fn copied<V: Copy>(vectors: &[V]) -> [V; MAX_COUNT] {
    let at = |i: usize| vectors[i.min(vectors.len() - 1)];
    [at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7)]
}
