//! Bernstein–Yang divsteps on polynomials, by jumps, for a [`Short`] prime.
//!
//! The next k steps depend on the lowest k terms alone. They give a matrix of polynomials, whose
//! product with the whole state is reduced once. That is twice the multiplications of single steps,
//! and a small part of their reductions. The scale of the state does not matter.

use frobenius_traits::Within;

use super::toeplitz::correlate;
use super::{Pairs, Short, copy, scale, with_pairs};
use crate::barrier::{mask32, wipe};
use crate::unrolled::unroll;

/// The steps in a jump, if a sum has room for twice as many products.
const JUMP: usize = 32;

/// The terms of a result that are computed from one copy of their sources.
const BLOCK: usize = if cfg!(x86_kernels) { 192 } else { 96 };

/// Below this degree single steps are as fast.
pub const MIN_DEGREE: usize = 24;

/// The polynomials of the algorithm, lowest term first.
pub struct State<'a> {
    /// n + 1 terms each. At the end, f is right up to `x^keep`, and g is meaningless.
    pub remainders: [&'a mut [u16]; 2],
    /// v and r, of one length, which start as zero and a constant. At the end, r is meaningless.
    pub cofactors: [&'a mut [u16]; 2],
    pub keep: usize,
}

/// δ after a step, and all ones if that swaps. `lowest` is not zero if the lowest term of g is not.
#[inline(always)]
pub(crate) fn next_delta(delta: i32, lowest: u16) -> (i32, i32) {
    let swaps =
        mask32(((delta.wrapping_neg() & i32::from(lowest).wrapping_neg()) >> 31) as u32) as i32;
    ((delta ^ swaps).wrapping_sub(swaps).wrapping_add(1), swaps)
}

/// Runs all `2n - 1` steps on stored words, and gives δ.
#[inline]
#[doc(alias("jumpdivstep", "safegcd"))]
pub fn run(modulus: &Short, state: State<'_>) -> i32 {
    with_pairs!(|cpu| run_on(cpu, &{ *modulus }, state))
}

#[repr(C)]
#[cfg_attr(x86_kernels, repr(align(32)))]
struct Scratch {
    /// The lowest terms of f and then the upper row of the matrix; and the same for g.
    steps: [[u16; 3 * JUMP + 16]; 2],
    /// The entries, highest term first.
    matrix: [[[u16; JUMP]; 2]; 2],
    sources: [[u16; BLOCK + JUMP + 16]; 2],
    result: [u16; BLOCK],
}

#[inline(always)]
fn run_on<P: Pairs>(cpu: P, modulus: &Short, state: State<'_>) -> i32 {
    let State { remainders: [f, g], cofactors: [v, r], keep } = state;
    let mut room = core::mem::MaybeUninit::<Scratch>::zeroed();
    // SAFETY: it is all words.
    let scratch = unsafe { room.assume_init_mut() };
    for words in [&mut *f, &mut *g, &mut *r] {
        scale::<P, true>(cpu, words, modulus.one, modulus.p);
    }
    let jump = if modulus.capacity >= 2 * JUMP { JUMP } else { JUMP / 2 };
    let (total, mut done, mut delta) = ((2 * f.len()).saturating_sub(3), 0, 1);
    while done < total {
        let steps = jump.min(total - done);
        delta = scratch.find_matrix(cpu, modulus, [f, g], delta, steps);
        done += steps;
        // Only as many low terms matter as there are steps left, plus `keep`. The cofactors grow by
        // one term a step, and are overwritten from the top.
        let len = f.len().min(total - done + keep + 1);
        let mut start = 0;
        while start < len {
            let block = [start, len.min(start + BLOCK)];
            scratch.apply(cpu, modulus, [f, g], block, [0, 0], 1, steps);
            start += BLOCK;
        }
        let mut end = v.len().min(done);
        while end > 0 {
            let block = [end.saturating_sub(BLOCK), end];
            scratch.apply(cpu, modulus, [v, r], block, [steps, steps - 1], 0, steps);
            end = block[0];
        }
    }
    for words in [f, g, v, r] {
        scale::<P, false>(cpu, words, modulus.one, modulus.p);
    }
    wipe(&mut room);
    delta
}

/// Fills `out` with the words from `start - lag` on, and with zeros where there are none.
#[inline(always)]
fn window(out: &mut [u16], words: &[u16], start: usize, lag: usize) {
    let words = words.get(start.saturating_sub(lag)..).unwrap_or_default();
    let Some((before, out)) = out.split_at_mut_checked(lag.saturating_sub(start)) else { return };
    before.fill(0);
    let len = copy(out, words);
    out.get_mut(len..).unwrap_or_default().fill(0);
}

impl Scratch {
    /// Takes some steps, and gives δ.
    ///
    /// A step divides the lower row by x as it does g, so one loop serves both. The entries start
    /// at the top of their places, and grow downward. Values stay below `0.7·p`.
    #[inline(always)]
    fn find_matrix<P: Pairs>(
        &mut self,
        cpu: P,
        modulus: &Short,
        [f, g]: [&[u16]; 2],
        mut delta: i32,
        steps: usize,
    ) -> i32 {
        self.steps = [[0; 3 * JUMP + 16]; 2];
        let [pivot, row] = &mut self.steps;
        copy(pivot.part_mut(..JUMP), f);
        copy(row.part_mut(..JUMP), g);
        (pivot[2 * JUMP - 1], row[3 * JUMP - 1]) = (1, 1);
        for step in 0..steps {
            // The row is divided by x as the next step reads it.
            let lag = usize::from(step > 0);
            let (f0, g0) = (pivot[0], row[lag]);
            let swaps;
            (delta, swaps) = next_delta(delta, g0);
            // The combination that cancels is the same with or without a swap, up to its sign.
            let (mask, g0) = (cpu.splat([swaps as u16; 2]), g0.wrapping_neg());
            let factors = [
                [cpu.splat([f0, 0]), cpu.splat([g0, 0])],
                [cpu.splat([0, f0]), cpu.splat([0, g0])],
            ];
            let (pivot, row, mut i) = (pivot.as_mut_ptr(), row.as_mut_ptr(), 0);
            while i < 3 * JUMP {
                // SAFETY: both rows have a vector to spare.
                unsafe {
                    let (x, y) = (cpu.load(pivot.add(i)), cpu.load(row.add(i + lag)));
                    let mut sums = [cpu.no_sums(); 2];
                    unroll!(for j in 0..2 => {
                        let [of_row, of_pivot] = factors[j];
                        sums[j] = cpu.multiply_add(cpu.multiply_add(sums[j], y, of_row), x, of_pivot);
                    });
                    cpu.store(pivot.add(i), cpu.add(x, cpu.and(cpu.sub(y, x), mask)));
                    cpu.store(row.add(i), cpu.montgomery(sums, modulus));
                }
                i += P::WORDS;
            }
        }
        for (entries, row) in self.matrix.iter_mut().zip(&self.steps) {
            for (entry, words) in entries.iter_mut().zip(row.part(JUMP..).as_chunks::<JUMP>().0) {
                for (out, &word) in entry.iter_mut().zip(words.iter().rev()) {
                    *out = word;
                }
            }
        }
        scale::<P, true>(
            cpu,
            self.matrix.as_flattened_mut().as_flattened_mut(),
            modulus.one,
            modulus.p,
        );
        delta
    }

    /// Replaces a block of a column by its product with the matrix. Term i takes the sources from
    /// `i - lags` on, and in the lower row `offset` further up.
    #[inline(always)]
    #[expect(clippy::too_many_arguments, reason = "it is inlined twice")]
    fn apply<P: Pairs>(
        &mut self,
        cpu: P,
        modulus: &Short,
        column: [&mut [u16]; 2],
        [start, end]: [usize; 2],
        lags: [usize; 2],
        offset: usize,
        steps: usize,
    ) {
        let (count, len) = ((end - start).next_multiple_of(P::WORDS), steps + steps % 2);
        for ((source, words), lag) in self.sources.iter_mut().zip(&column).zip(lags) {
            window(source.get_mut(..count + len + 1).unwrap_or_default(), words, start, lag);
        }
        let ([first, second], mut skipped) = (&self.sources, 0);
        for (words, [left, right]) in column.into_iter().zip(&self.matrix) {
            // SAFETY: `count` is at most a block, `len` from 2 to a jump, and the offset at most 1.
            unsafe {
                let terms = [
                    [first.as_ptr().add(skipped), left.as_ptr()],
                    [second.as_ptr().add(skipped), right.as_ptr()],
                ];
                correlate::<P, false, 2>(
                    cpu,
                    modulus,
                    (self.result.as_mut_ptr(), count),
                    terms,
                    len,
                    false,
                );
            }
            copy(words.get_mut(start..end).unwrap_or_default(), &self.result);
            skipped = offset;
        }
    }
}
