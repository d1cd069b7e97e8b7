//! Branch-free products modulo `i² + 1` and a prime with `4p < R`, as in the towers of pairings.
//!
//! Gauss's three products can each enter with a plus sign, so that nothing needs correcting: to
//! `b0·(a0 + a1)`, the real part adds `a1·(2p - b0 - b1)`, and the imaginary part `a0·(p - b0 + b1)`.
//! Each part is then below `4p² < p·R`.

use super::limbs::{add, shift_down, sub};
use super::sums::Double;
use super::{Prime, Rows, products};

/// The real part and the imaginary one.
type Parts<'a, const N: usize> = [&'a [u64; N]; 2];

/// The product that both parts have, and the factors of a1 and of a0.
#[inline(always)]
fn gauss_terms<const N: usize>(
    p: &[u64; N],
    rows: impl Rows,
    a: Parts<N>,
    b: Parts<N>,
) -> (Double<N>, [[u64; N]; 2]) {
    let (sum, negative) = (add(a[0], a[1]).0, sub(p, b[0]).0);
    let factors = [sub(&add(&negative, p).0, b[1]).0, add(&negative, b[1]).0];
    (products::product(rows, b[0], &sum), factors)
}

/// Writes the parts of `a·b` at double width.
#[inline(never)]
pub fn product<const N: usize>(
    p: &[u64; N],
    [real, imaginary]: [&mut Double<N>; 2],
    a: Parts<N>,
    b: Parts<N>,
) {
    crate::with_rows!(|rows| {
        let (shared, factors) = gauss_terms(p, rows, a, b);
        add_product(rows, imaginary, &shared, a[0], &factors[1]);
        add_product(rows, real, &shared, a[1], &factors[0]);
    });
}

/// Writes the parts of `a²` at double width, in two products: `a0² - a1²` is `(a0 + a1)(a0 - a1)`.
#[inline(never)]
pub fn square<const N: usize>(p: &[u64; N], [real, imaginary]: [&mut Double<N>; 2], a: Parts<N>) {
    let difference = sub(&add(a[0], p).0, a[1]).0;
    let (sum, twice) = (add(a[0], a[1]).0, add(a[0], a[0]).0);
    products::write(imaginary, a[1], &twice);
    products::write(real, &sum, &difference);
}

/// The parts of `a·b/R` modulo p. A reduction alone waits on each of its rounds, so these go
/// between the rows of the last two products.
#[inline(always)]
pub fn montgomery<const N: usize>(
    prime: &Prime<N>,
    rows: impl Rows,
    a: Parts<N>,
    b: Parts<N>,
) -> [[u64; N]; 2] {
    let (shared, factors) = gauss_terms(&prime.p, rows, a, b);
    [
        reduce_with_product(prime, rows, &shared, a[1], &factors[0]),
        reduce_with_product(prime, rows, &shared, a[0], &factors[1]),
    ]
}

/// Writes `start + a·b`, which must fit.
#[inline(always)]
fn add_product<const N: usize>(
    rows: impl Rows,
    [low, high]: &mut Double<N>,
    start: &Double<N>,
    a: &[u64; N],
    b: &[u64; N],
) {
    let mut sum = start[0];
    for (i, &b) in b.iter().enumerate() {
        let top = rows.add(&mut sum, a, b);
        (low[i], sum) = (sum[0], shift_down(&sum, top, 64));
    }
    *high = add(&sum, &start[1]).0;
}

/// `(start + a·b)/R` modulo p, for `a < p` and a sum below `p·R`.
#[inline(always)]
fn reduce_with_product<const N: usize>(
    prime: &Prime<N>,
    rows: impl Rows,
    start: &Double<N>,
    a: &[u64; N],
    b: &[u64; N],
) -> [u64; N] {
    let mut sum = start[0];
    for &b in b {
        let top = rows.add(&mut sum, a, b).wrapping_add(prime.clear_lowest(rows, &mut sum));
        sum = shift_down(&sum, top, 64);
    }
    prime.plus(&sum, &start[1])
}
