//! Bernstein–Yang divsteps on polynomials over GF(2) and GF(3).
//!
//! The *pivot* is f with v far above it, and the *row* is g with r. A step divides the whole row by
//! x, so the cofactors grow down into the room that f and g no longer need. With w words in a
//! plane, term i is bit `i / w` of word `i % w`, so that division only moves words.

use super::Planes;
use crate::cpu::avx2_or_portable;
use crate::signed::divsteps::{State, next_delta};

/// Runs all `2n - 1` steps on residues modulo P, which is 2 or 3, and gives δ. The constant term of
/// f must not be zero, and that of r is 1.
///
/// The planes lie in the words of g, which `second` must hold too, as it stands before g is
/// reversed. It does nothing if they do not fit.
#[inline]
pub fn run<const P: u16>(state: &mut State<'_>, second: &[u16]) -> Option<i32> {
    avx2_or_portable!(|cpu| run_on::<_, P>(cpu, state, second))
}

/// The planes of the pivot and of the row: which terms are not zero, and which of those are -1.
type Column<T> = [[T; 2]; 2];

/// The place of one term after another.
struct Cursor {
    column: usize,
    lane: usize,
    bit: u32,
    columns: usize,
}

impl Cursor {
    /// The word within the first plane, and the bit in it.
    #[inline(always)]
    fn next<C: Planes>(&mut self) -> (usize, u32) {
        let place = (4 * C::LANES * self.column + self.lane, self.bit % usize::BITS);
        self.column += 1;
        if self.column == self.columns {
            (self.column, self.lane) = (0, (self.lane + 1) % C::LANES);
            self.bit += u32::from(self.lane == 0);
        }
        place
    }
}

#[inline(always)]
fn run_on<C: Planes, const P: u16>(cpu: C, state: &mut State<'_>, second: &[u16]) -> Option<i32> {
    let State { remainders: [f, g], cofactors: [v, _], keep } = state;
    let (n, keep) = (f.len().checked_sub(2)? + 1, *keep);
    let top = if v.is_empty() { n } else { 2 * n - 1 + keep };
    let columns = (top + 1) / cpu.bits() + 1;
    // This does not depend on how g happens to be aligned.
    if columns * size_of::<Column<C::Plane>>() + size_of::<usize>() > size_of_val(*g) {
        return None;
    }
    // SAFETY: any bits will do for both types.
    let words = unsafe { g.align_to_mut::<usize>() }.1.get_mut(..4 * C::LANES * columns)?;
    words.fill(0);
    let start = || Cursor { column: 0, lane: 0, bit: 0, columns };
    let mut put = |(word, bit): (usize, u32), polynomial: usize, term: u16| {
        for (plane, is_set) in [(term | term >> 1) & 1, term >> 1].into_iter().enumerate() {
            if let Some(word) = words.get_mut(word + (2 * polynomial + plane) * C::LANES) {
                *word |= usize::from(is_set) << bit;
            }
        }
    };
    let mut cursor = start();
    for (i, &term) in f.iter().enumerate() {
        let place = cursor.next::<C>();
        put(place, 0, term);
        put(place, 1, second.get((n - 1).wrapping_sub(i)).copied().unwrap_or(0));
    }
    if !v.is_empty() {
        let (lanes, column) = (top / columns, top % columns);
        put((4 * C::LANES * column + lanes % C::LANES, (lanes / C::LANES) as u32), 1, 1);
    }

    // SAFETY: these words are so many columns, which take any bits at their alignment.
    let state = unsafe { core::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), columns) };
    let mut delta = 1;
    for _ in 1..2 * n {
        delta = step::<C, P>(cpu, state, delta);
    }

    // The last step leaves v one term above `x^keep`.
    let mut cursor = start();
    f.fill(0);
    let kept = f.get_mut(..=keep).unwrap_or_default();
    for term in kept.iter_mut().chain(v.iter_mut()) {
        let (word, bit) = cursor.next::<C>();
        let plane =
            |i: usize| words.get(word + i * C::LANES).map_or(0, |word| (word >> bit) as u16 & 1);
        *term = plane(0) + if P == 3 { plane(0) & plane(1) } else { 0 };
    }
    g.fill(0);
    Some(delta)
}

/// The row becomes `(row - pivot·g0/f0) / x`, which serves after a swap too, up to its sign.
#[inline(always)]
fn step<C: Planes, const P: u16>(cpu: C, state: &mut [Column<C::Plane>], delta: i32) -> i32 {
    let Some((first, rest)) = state.split_first_mut() else { return delta };
    let [pivot, row] = *first;
    let (delta, swaps) = next_delta(delta, cpu.first_lane(row[0]) as u16 & 1);
    let factor = [
        cpu.repeat_bit(cpu.first_lane(row[0])),
        cpu.repeat_bit(!cpu.first_lane(row[1] ^ pivot[1])),
    ];
    let swaps = cpu.splat(swaps as usize);
    let lowest = combine::<C, P>(first, swaps, factor);
    let mut below = first;
    for column in rest {
        below[1] = combine::<C, P>(column, swaps, factor);
        below = column;
    }
    below[1] = [cpu.rotate(lowest[0]), cpu.rotate(lowest[1])];
    delta
}

/// Gives `row + factor·pivot`, and makes the pivot the old row under the mask.
#[inline(always)]
fn combine<C: Planes, const P: u16>(
    column: &mut Column<C::Plane>,
    swaps: C::Plane,
    factor: [C::Plane; 2],
) -> [C::Plane; 2] {
    let [pivot, row] = *column;
    let term = [pivot[0] & factor[0], pivot[1] ^ factor[1]];
    column[0][0] = pivot[0] ^ (swaps & (pivot[0] ^ row[0]));
    if const { P == 2 } {
        return [row[0] ^ term[0], row[1]];
    }
    column[0][1] = pivot[1] ^ (swaps & (pivot[1] ^ row[1]));
    let differ = row[1] ^ term[1];
    [(row[0] | term[0]) & !(row[0] & term[0] & differ), term[1] ^ (row[0] & (differ ^ term[0]))]
}
