//! The Method of Four Russians: the inner step of products (M4RM) and of echelon forms (M4RI) of
//! bit matrices.
//!
//! It tabulates the 16 sums of each four rows, and then adds four rows with one look-up. It takes
//! the columns in strips, so that the tables stay in L1, and each strip is added by SIMD.

use super::{widest, xor};
use crate::prefetch::prefetch;

/// The words in a strip: one cache line.
const STRIP: usize = 8;

/// The hardware prefetcher misses strides as long as a row, so this many rows ahead are prefetched.
const ROWS_AHEAD: usize = 8;

/// To row i of `sum`, adds the rows j of `rows` for which bit j of `choices[i]` is set.
///
/// Both matrices have `stride` words a row, of which those before `first` are skipped. Rows that
/// `rows` lacks count as zero. The addresses that it reads show the choices.
// Its tables take 16 KiB of stack, which must not join the frame of a caller that recurses.
#[doc(alias("M4RI", "M4RM", "Four Russians"))]
#[inline(never)]
pub fn add_chosen_rows(
    sum: &mut [u64],
    choices: &[u64],
    rows: &[u64],
    stride: usize,
    first: usize,
) {
    #[repr(align(64))]
    struct Tables([[[u64; STRIP]; 16]; 16]);

    let Tables(tables) = &mut Tables([[[0; STRIP]; 16]; 16]);
    let count = rows.len().checked_div(stride).unwrap_or(0).min(64);
    let present = u64::MAX.unbounded_shr(64 - count as u32);
    widest(
        #[inline(always)]
        || {
            for start in (first..stride).step_by(STRIP) {
                let width = STRIP.min(stride - start);
                for (j, row) in rows.chunks_exact(stride).take(count).enumerate() {
                    let (table, bit, mut strip) = (&mut tables[j / 4], 1 << (j % 4), [0; STRIP]);
                    strip[..width].copy_from_slice(&row[start..start + width]);
                    for lower in 0..bit {
                        table[bit + lower] = table[lower];
                        xor(&mut table[bit + lower], &strip);
                    }
                }
                for (row, &choice) in sum.chunks_exact_mut(stride).zip(choices) {
                    prefetch(row.as_ptr().wrapping_add(ROWS_AHEAD * stride + start + width - 1));
                    let mut strip = [0; STRIP];
                    for (k, table) in tables.iter().enumerate() {
                        xor(&mut strip, &table[((choice & present) >> (4 * k)) as usize % 16]);
                    }
                    match row[start..].first_chunk_mut::<STRIP>() {
                        Some(whole) => xor(whole, &strip),
                        None => xor(&mut row[start..], &strip),
                    }
                }
            }
        },
    );
}
