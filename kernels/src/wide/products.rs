//! Products and squares of natural numbers of N limbs, at double width.

use super::Rows;
use super::limbs::{add_carry, mul_add, shift_down};
use super::sums::Double;

/// Above so many limbs a row is a call, and a square is no cheaper than a product.
pub(super) const MAX_SQUARE_LIMBS: usize = 9;

/// `a·b`.
#[inline(always)]
pub fn product<const N: usize>(rows: impl Rows, a: &[u64; N], b: &[u64; N]) -> Double<N> {
    let mut low = [0; N];
    let high = product_into(rows, &mut low, a, b);
    [low, high]
}

/// Writes `a·b`, by a call that all primes of this length share.
#[inline(never)]
pub fn write<const N: usize>([low, high]: &mut Double<N>, a: &[u64; N], b: &[u64; N]) {
    crate::with_rows!(|rows| *high = product_into(rows, low, a, b));
}

/// Writes the low half of `a·b`, and gives the high half.
#[inline(always)]
fn product_into<const N: usize>(
    rows: impl Rows,
    low: &mut [u64; N],
    a: &[u64; N],
    b: &[u64; N],
) -> [u64; N] {
    let mut high = [0; N];
    for (i, &b) in b.iter().enumerate() {
        let top = if i == 0 { rows.set(&mut high, a, b) } else { rows.add(&mut high, a, b) };
        (low[i], high) = (high[0], shift_down(&high, top, 64));
    }
    high
}

/// `a²`, in `N(N + 1)/2` products of limbs: twice those above the diagonal, and then the diagonal.
#[inline(always)]
pub fn square<const N: usize>(rows: impl Rows, a: &[u64; N]) -> Double<N> {
    if const { N > MAX_SQUARE_LIMBS } {
        return product(rows, a, a);
    }
    let mut sum = [[0; N]; 2];
    macro_rules! rows_of_lengths {
        ($($len:literal)+) => {$(
            if const { $len < N } {
                add_row_above_diagonal::<$len>(rows, sum.as_flattened_mut(), a);
            }
        )+};
    }
    rows_of_lengths!(8 7 6 5 4 3 2 1);
    rows.double_and_add_squares(&mut sum, a);
    sum
}

/// Adds the products of the top `LEN` limbs of `a` with the limb below them. Longer rows come first.
#[inline(always)]
fn add_row_above_diagonal<const LEN: usize>(rows: impl Rows, sum: &mut [u64], a: &[u64]) {
    let i = a.len() - 1 - LEN;
    if let (Some((row, [top, ..])), Some(above)) =
        (sum[2 * i + 1..].split_first_chunk_mut::<LEN>(), a.last_chunk())
    {
        *top = if i == 0 { rows.set(row, above, a[i]) } else { rows.add(row, above, a[i]) };
    }
}

/// The default of [`Rows::double_and_add_squares`].
#[inline(always)]
pub(super) fn double_and_add_squares<const N: usize>(sum: &mut Double<N>, a: &[u64; N]) {
    let (mut shifted_out, mut carry) = (0, 0);
    for ([low, high], &a) in sum.as_flattened_mut().as_chunks_mut().0.iter_mut().zip(a) {
        let twice = [*low << 1 | shifted_out, *high << 1 | *low >> 63];
        let (first, second) = mul_add(a, a, twice[0], carry);
        (shifted_out, *low) = (*high >> 63, first);
        (*high, carry) = add_carry(second, twice[1], 0);
    }
}
