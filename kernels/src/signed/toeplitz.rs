//! Products modulo any monic polynomial m, with no transform, for a [`Short`] modulus.
//!
//! The series `a/m = Σ s[k]/x^(k+1)` follows the recurrence of m, and that of `a·b mod m` has the
//! terms `Σ s[k + j]·b[j]`. So the product is that of a square Toeplitz matrix with a vector (TMVP,
//! the middle product), which Karatsuba's method halves in O(n^1.59). The sums at the bottom are
//! reduced once. Nothing depends on a value.

use frobenius_traits::Within;

use super::{Fraction, MAX_TILE, Pairs, Plantard, Short, Single, scale, update, widen, with_pairs};
use crate::barrier::wipe;
use crate::unrolled::unroll;

/// Up to this length, sums of products beat a level of Karatsuba's method.
const MAX_BASE_LEN: usize = 96;

/// The most words in a vector.
const UNIT: usize = if cfg!(x86_kernels) { 16 } else { 2 };

/// A ring whose elements fit 16 bits.
pub trait ShortRing: Copy {
    const SHORT_MODULUS: Short;
    /// A word is the residue times 2 to this power, which is at most 64.
    const STORED_SHIFT: u32;

    fn to_short(self) -> u16;
    /// Takes a word below an odd modulus, or any word for a power of two.
    fn from_short(word: u16) -> Self;
}

/// `a *= b` modulo `x^N` plus these terms, of which the highest is at most `x^(N - gap)`.
#[inline]
#[doc(alias("TMVP", "Toeplitz", "middle product"))]
pub fn multiply<R: ShortRing, const N: usize>(
    a: &mut [R; N],
    b: &[R; N],
    terms: impl Iterator<Item = (usize, R)> + Clone,
    gap: usize,
) {
    // The length of an array cannot be computed, so the room is the least of a few that will do.
    macro_rules! in_rows {
        ($($rows:literal)+) => {$(
            if const { room_len(N) <= $rows * N + 8 * UNIT } {
                return with_room::<R, N, $rows>(a, b, terms, gap);
            }
        )+};
    }
    in_rows!(4 8);
    with_room::<R, N, 10>(a, b, terms, gap);
}

/// The levels of Karatsuba's method, and the length at the bottom. Padding adds less than a third.
const fn shape(len: usize) -> (u32, usize) {
    let mut levels = 0;
    while !cfg!(small_stack) && len.div_ceil(1 << levels) > MAX_BASE_LEN {
        levels += 1;
    }
    (levels, len.div_ceil(1 << levels).next_multiple_of(UNIT))
}

const fn room_len(len: usize) -> usize {
    let (levels, base) = shape(len);
    7 * (base << levels) - 3 * base
}

#[repr(C)]
#[cfg_attr(x86_kernels, repr(align(32)))]
struct Room<const N: usize, const ROWS: usize>([[u16; N]; ROWS], [u16; 8 * UNIT]);

#[inline(never)]
fn with_room<R: ShortRing, const N: usize, const ROWS: usize>(
    a: &mut [R; N],
    b: &[R; N],
    terms: impl Iterator<Item = (usize, R)> + Clone,
    gap: usize,
) {
    let mut room = core::mem::MaybeUninit::<Room<N, ROWS>>::uninit();
    let words = room.as_mut_ptr().cast();
    // SAFETY: the two fields are adjacent words, and `room_len` is at most `10·N + 4·UNIT`.
    unsafe {
        if const { R::SHORT_MODULUS.p == 0 } {
            with_pairs!(|cpu| product::<R, _, N, true>(cpu, a, b, terms, gap, words));
        } else {
            with_pairs!(|cpu| product::<R, _, N, false>(cpu, a, b, terms, gap, words));
        }
    }
    // This kernel cannot tell whether the factors are secret.
    wipe(&mut room);
}

/// # Safety
/// There is room for [`room_len`] words.
#[inline(always)]
unsafe fn product<R: ShortRing, P: Pairs, const N: usize, const WRAPS: bool>(
    cpu: P,
    a: &mut [R; N],
    b: &[R; N],
    terms: impl Iterator<Item = (usize, R)> + Clone,
    gap: usize,
    room: *mut u16,
) {
    let ((levels, base), modulus) = (const { shape(N) }, const { &R::SHORT_MODULUS });
    let len = base << levels;
    // SAFETY: these are the first `3·len` words.
    let (series, factor) = unsafe {
        room.write_bytes(0, 3 * len);
        core::slice::from_raw_parts_mut(room, 3 * len).cut_mut(2 * len)
    };
    // Montgomery's reduction divides by B, so one factor of each product is the residue times B.
    let radix = const {
        let p = R::SHORT_MODULUS.p as u64 | 1;
        let (mut w, mut halvings) = ((1 << 16) % p, 0);
        while halvings < R::STORED_SHIFT {
            (w, halvings) = ((w + w % 2 * p) / 2, halvings + 1);
        }
        Fraction::new(w, p, 16)
    };
    for (word, c) in series.iter_mut().zip(a.iter().rev()) {
        *word = c.to_short();
    }
    for (word, c) in factor.iter_mut().zip(b) {
        *word = c.to_short();
    }
    if !WRAPS {
        scale::<P, true>(cpu, series.part_mut(..len), modulus.one, modulus.p);
        scale::<P, true>(cpu, factor, radix, modulus.p);
    }
    let terms = terms.map(|(exponent, c)| {
        let c = widen(c.to_short());
        (
            N - exponent,
            if WRAPS { c } else { Plantard::<u16>::centered(Single, c, radix, modulus.p) } as u16,
        )
    });
    // So many terms of the series do not depend on each other.
    let gap = gap.max(1);
    let mut start = gap;
    while start < 2 * N {
        let end = (start + gap).min(2 * N);
        for (lag, c) in terms.clone() {
            add_lagged::<P, WRAPS>(cpu, series, [start, end], lag, c.wrapping_neg(), modulus);
        }
        start = end;
    }
    let plan = const { &Plan::new(&R::SHORT_MODULUS, shape(N).1) };
    // SAFETY: the rest of the room is the result, which this writes, and the scratch space. The
    // length is `2^levels` times whole vectors.
    let out = unsafe {
        let buffers = [room.add(3 * len), room.add(4 * len)];
        middle_product::<P, WRAPS>(cpu, plan, levels, buffers, series.as_ptr(), factor.as_ptr());
        core::slice::from_raw_parts_mut(buffers[0], len)
    };
    let mut end = N;
    while end > gap {
        let start = (end - gap).max(gap);
        for (lag, c) in terms.clone() {
            add_lagged::<P, WRAPS>(cpu, out, [start, end], lag, c, modulus);
        }
        end = start;
    }
    if !WRAPS {
        scale::<P, false>(cpu, out, modulus.one, modulus.p);
    }
    for (c, &word) in a.iter_mut().rev().zip(&*out) {
        *c = R::from_short(word);
    }
}

/// `words[k] += c·words[k - lag] / B` for k in a range that is no longer than the lag.
#[inline(always)]
fn add_lagged<P: Pairs, const WRAPS: bool>(
    cpu: P,
    words: &mut [u16],
    [start, end]: [usize; 2],
    lag: usize,
    c: u16,
    modulus: &Short,
) {
    let start = start.max(lag);
    let (earlier, later) = words.cut_mut(start);
    update(
        cpu,
        later.part_mut(..end.saturating_sub(start)),
        earlier.part(start - lag..),
        #[inline(always)]
        |sum, term| {
            let (even, odd) = (cpu.splat([c, 0]), cpu.splat([0, c]));
            let products = [
                cpu.multiply_add(cpu.no_sums(), term, even),
                cpu.multiply_add(cpu.no_sums(), term, odd),
            ];
            match WRAPS {
                true => cpu.add(sum, cpu.truncate(products)),
                false => cpu.centered(
                    cpu.add(sum, cpu.montgomery(products, modulus)),
                    modulus.one,
                    modulus.p,
                ),
            }
        },
    );
}

struct Plan {
    modulus: Short,
    base: usize,
    /// So many levels at the bottom reduce nothing. Each doubles one factor, and the result.
    lazy_levels: u32,
}

impl Plan {
    const fn new(modulus: &Short, base: usize) -> Self {
        let mut lazy_levels = 0;
        while base > 0
            && modulus.capacity / base >= 2 << lazy_levels
            && modulus.p << lazy_levels < 1 << 13
        {
            lazy_levels += 1;
        }
        Self { modulus: *modulus, base, lazy_levels }
    }
}

/// `out[i] = Σ series[i + j]·b[j]`, for i and j below `len = base·2^levels`.
///
/// With the matrix in blocks `T0 T1 / T1 T2`, the halves of the result are `T1·(b0 + b1)` plus
/// `(T0 - T1)·b0`, and the same plus `(T2 - T1)·b1`.
///
/// # Safety
/// `base` is whole vectors. There are `len` words in `out` and in `b`, `2·len` in `series`, and
/// `3·(len - base)` in `scratch`.
unsafe fn middle_product<P: Pairs, const WRAPS: bool>(
    cpu: P,
    plan: &Plan,
    levels: u32,
    [out, scratch]: [*mut u16; 2],
    series: *const u16,
    b: *const u16,
) {
    // SAFETY: each step stays within the lengths above. A level takes `3·half` words of scratch.
    cpu.enable(
        #[inline(always)]
        move || unsafe {
            let modulus = &{ plan.modulus };
            if cfg!(small_stack) || levels == 0 {
                let (run, mut done) = (plan.base.min(modulus.capacity), 0);
                while done < plan.base {
                    let (terms, len) =
                        ([[series.add(done), b.add(done)]], run.min(plan.base - done));
                    correlate::<P, WRAPS, 1>(cpu, modulus, (out, plan.base), terms, len, done > 0);
                    done += len;
                }
                return;
            }
            let (half, reduces) = (plan.base << (levels - 1), !WRAPS && levels > plan.lazy_levels);
            let (shared, difference, rest) = (scratch, scratch.add(half), scratch.add(3 * half));
            let modulus = reduces.then_some(modulus);
            combine::<P, false>(cpu, modulus, (out, half), b, b.add(half));
            middle_product::<P, WRAPS>(
                cpu,
                plan,
                levels - 1,
                [shared, rest],
                series.add(half),
                out,
            );
            for i in 0..2 {
                let (block, out, b) =
                    (series.add(2 * i * half), out.add(i * half), b.add(i * half));
                combine::<P, true>(cpu, modulus, (difference, 2 * half), block, series.add(half));
                middle_product::<P, WRAPS>(cpu, plan, levels - 1, [out, rest], difference, b);
                combine::<P, false>(cpu, modulus, (out, half), out, shared);
            }
        },
    );
}

/// `out = x ± y`, centred if there is a modulus.
///
/// # Safety
/// All three have `len` words, which are whole vectors.
#[inline(always)]
unsafe fn combine<P: Pairs, const SUBTRACTS: bool>(
    cpu: P,
    modulus: Option<&Short>,
    (out, len): (*mut u16, usize),
    x: *const u16,
    y: *const u16,
) {
    let mut i = 0;
    while i < len {
        // SAFETY: a vector starts at i.
        unsafe {
            let (x, y) = (cpu.load(x.add(i)), cpu.load(y.add(i)));
            let mut z = if SUBTRACTS { cpu.sub(x, y) } else { cpu.add(x, y) };
            if let Some(modulus) = modulus {
                z = cpu.centered(z, modulus.one, modulus.p);
            }
            cpu.store(out.add(i), z);
        }
        i += P::WORDS;
    }
}

/// Writes or `adds` to `out[i]` the sum of `series[i + j]·b[j] / B` over all `[series, b]` and all j
/// below `len`, centred. The sum must be within the capacity.
///
/// # Safety
/// `out` has `count` words, which are whole vectors. `len` is even and not zero. Each b has `len`
/// words, and each series `count + len`.
#[inline(always)]
pub(super) unsafe fn correlate<P: Pairs, const WRAPS: bool, const TERMS: usize>(
    cpu: P,
    modulus: &Short,
    (out, count): (*mut u16, usize),
    terms: [[*const u16; 2]; TERMS],
    len: usize,
    adds: bool,
) {
    let mut i = 0;
    // SAFETY: each tile lies within `count`.
    unsafe {
        while i + P::TILE * P::WORDS <= count {
            tile::<P, WRAPS, TERMS>(cpu, modulus, (out, i, P::TILE), terms, len, adds);
            i += P::TILE * P::WORDS;
        }
        if const { P::TILE > 4 } && i + 4 * P::WORDS <= count {
            tile::<P, WRAPS, TERMS>(cpu, modulus, (out, i, 4), terms, len, adds);
            i += 4 * P::WORDS;
        }
        while const { P::TILE > 1 } && i < count {
            tile::<P, WRAPS, TERMS>(cpu, modulus, (out, i, 1), terms, len, adds);
            i += P::WORDS;
        }
    }
}

/// [`correlate`] for some vectors from `start` on. A pair of the series serves an even result with
/// `(b[j], b[j + 1])`, and the odd one after it with `(b[j - 1], b[j])`.
#[inline(always)]
unsafe fn tile<P: Pairs, const WRAPS: bool, const TERMS: usize>(
    cpu: P,
    modulus: &Short,
    (out, start, vectors): (*mut u16, usize, usize),
    terms: [[*const u16; 2]; TERMS],
    len: usize,
    adds: bool,
) {
    let mut sums = [[cpu.no_sums(); 2]; MAX_TILE];
    // SAFETY: the last vector of a series ends at `start + vectors·WORDS + len`.
    unsafe {
        unroll!(for term in 0..TERMS => {
            let (series, b) = (terms[term][0].add(start), terms[term][1]);
            cpu.accumulate(&mut sums, vectors, [series, b], len);
            let (series, odd) = (series.add(len), cpu.splat([*b.add(len - 1), 0]));
            unroll!(for i in 0..vectors => {
                sums[i][1] = cpu.multiply_add(sums[i][1], cpu.load(series.add(i * P::WORDS)), odd);
            });
        });
        unroll!(for i in 0..vectors => {
            let out = out.add(start + i * P::WORDS);
            let mut x = match WRAPS {
                true => cpu.truncate(sums[i]),
                false => cpu.centered(cpu.montgomery(sums[i], modulus), modulus.one, modulus.p),
            };
            if adds {
                x = cpu.add(x, cpu.load(out));
                x = if WRAPS { x } else { cpu.centered(x, modulus.one, modulus.p) };
            }
            cpu.store(out, x);
        });
    }
}
