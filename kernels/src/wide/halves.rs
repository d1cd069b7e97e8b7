//! Montgomery's product on halves of limbs, for 32-bit cores.

use crate::unrolled::unroll;
use crate::wide::Prime;

/// The low and the high word of `a·b + c + d`.
#[inline(always)]
fn mul_add(a: u32, b: u32, c: u32, d: u32) -> (u32, u32) {
    core::cfg_select! {
        // The compiler knows this instruction, but splits it wherever a factor is a constant.
        umaal_kernels => {
            let (mut low, mut high) = (c, d);
            // SAFETY: every core of this target has the instruction, and it touches only registers.
            unsafe {
                core::arch::asm!(
                    "umaal {}, {}, {}, {}",
                    inout(reg) low,
                    inout(reg) high,
                    in(reg) a,
                    in(reg) b,
                    options(pure, nomem, nostack, preserves_flags)
                );
            }
            (low, high)
        }
        // Each of the four products of 16 bits has room for two more halves.
        short_products => {
            let (a, b) = ([a & 0xffff, a >> 16], [b & 0xffff, b >> 16]);
            let low = a[0] * b[0] + (c & 0xffff) + (d & 0xffff);
            let first = a[1] * b[0] + (c >> 16) + (low >> 16);
            let second = a[0] * b[1] + (d >> 16) + (first & 0xffff);
            (low & 0xffff | second << 16, a[1] * b[1] + (first >> 16) + (second >> 16))
        }
        _ => a.carrying_mul_add(b, c, d),
    }
}

#[inline(always)]
fn split<const N: usize>(limbs: &[u64; N]) -> [[u32; 2]; N] {
    core::array::from_fn(|i| [limbs[i] as u32, (limbs[i] >> 32) as u32])
}

/// Takes `a < p` and any `b`, and gives `a·b/R` modulo p, below 2p, as N limbs and the bit above.
#[inline(always)]
pub(crate) fn montgomery<const N: usize>(
    prime: &Prime<N>,
    a: &[u64; N],
    b: &[u64; N],
) -> ([u64; N], u64) {
    if const { N <= 4 } { reduce(prime, product(a, b)) } else { in_rounds(prime, a, b) }
}

/// `value`, but not before `earlier` is known. On RISC-V the compiler would start with all the
/// products, and spill them.
#[inline(always)]
#[allow(unused_mut, unused_variables, reason = "other targets need no help")]
fn after(earlier: u32, mut value: u32) -> u32 {
    #[cfg(target_arch = "riscv32")]
    // SAFETY: the assembly is empty.
    unsafe {
        core::arch::asm!("/* {} {} */", inout(reg) value, in(reg) earlier, options(nomem, nostack));
    }
    value
}

#[inline(always)]
fn half<const N: usize>(limbs: &[u64; N], i: usize) -> u32 {
    (limbs[i / 2 % N] >> (i % 2 * 32)) as u32
}

/// The product, written out for up to four limbs. Four words of `a` and four of the sum stay in
/// registers for a pass over `b`, and what an earlier pass has left enters as the carry.
#[inline(always)]
fn product<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [u32; 16] {
    let mut product = [0; 16];
    unroll!(for pass in 0..N.div_ceil(2) => {
        let (start, width, mut window) = (4 * pass, if 2 * pass + 1 < N { 4 } else { 2 }, [0; 4]);
        unroll!(for row in 0..2 * N => {
            let (factor, mut carry) = (after(window[width - 1], half(b, row)), product[(start + row) % 16]);
            unroll!(for i in 0..width => {
                let low;
                (low, carry) = mul_add(half(a, start + i), factor, window[i % 4], carry);
                *(if i == 0 { &mut product[(start + row) % 16] } else { &mut window[(i - 1) % 4] }) = low;
            });
            window[width - 1] = carry;
        });
        unroll!(for i in 0..width => product[(start + 2 * N + i) % 16] = window[i % 4]);
    });
    product
}

/// Montgomery's reduction by columns, written out likewise.
///
/// Each word of p has a chain of carries, so a zero word costs nothing. If p ends in a word of all
/// ones, each quotient is its column as it stands, and `p + 1` takes the place of p.
#[inline(always)]
fn reduce<const N: usize>(prime: &Prime<N>, product: [u32; 16]) -> ([u64; N], u64) {
    let (len, mut words, mut overflow) = (2 * N, [0; 8], true);
    unroll!(for i in 0..len => (words[i % 8], overflow) = half(&prime.p, i).overflowing_add(overflow.into()));
    let ends_in_ones = words[0] == 0 && !overflow;
    unroll!(for i in 0..len => if !ends_in_ones { words[i % 8] = half(&prime.p, i) });

    let (mut quotients, mut carries, mut result) = ([0; 8], [0; 8], [0; N]);
    // The last carry of each chain, and every carry of the lowest, joins this one.
    let (mut top, mut has_top) = (0, false);
    unroll!(for upper in 0..2 => unroll!(for i in 0..len => {
        let (column, ended) = (upper * len + i, upper * i % 8);
        let mut sum = product[column % 16];
        unroll!(for j in 0..len => {
            if j > 0 && (if upper == 0 { j <= i } else { j > i }) && words[j % 8] != 0 {
                (sum, carries[j % 8]) = mul_add(words[j % 8], quotients[(column - j) % 8], sum, carries[j % 8]);
            }
        });
        has_top |= column > 0 && words[ended] != 0;
        if has_top {
            (sum, top) = mul_add(1, carries[ended], sum, top);
        }
        if upper == 1 {
            result[i / 2 % N] |= u64::from(sum) << (i % 2 * 32);
        } else if ends_in_ones {
            quotients[i % 8] = sum;
        } else {
            quotients[i % 8] = sum.wrapping_mul(prime.neg_inverse as u32);
            carries[0] = mul_add(words[0], quotients[i % 8], sum, 0).1;
        }
    }));
    (result, top.into())
}

/// [`montgomery`] for any length, by coarsely integrated operand scanning (CIOS).
///
/// Each round adds a row of the product and a multiple `q·p`, and drops the lowest word. If p ends
/// in words of all ones, q is that lowest word and `p + 1` ends in zeros, so the products with
/// those words are skipped.
#[inline(always)]
fn in_rounds<const N: usize>(prime: &Prime<N>, a: &[u64; N], b: &[u64; N]) -> ([u64; N], u64) {
    let (a, b, p, mut sum) = (split(a), split(b), split(&prime.p), [[0; 2]; N]);
    let (a, p, words) = (a.as_flattened(), p.as_flattened(), sum.as_flattened_mut());
    let ones = p.iter().position(|&word| word != u32::MAX).unwrap_or(0);
    let mut top = 0;
    for &b in b.as_flattened() {
        let mut row_carry = 0;
        for (word, &a) in words.iter_mut().zip(a) {
            (*word, row_carry) = mul_add(a, b, *word, row_carry);
        }
        let q = words[0].wrapping_mul(prime.neg_inverse as u32);
        let mut carry = if ones == 0 { mul_add(p[0], q, words[0], 0).1 } else { 0 };
        for i in 1..2 * N {
            (words[i - 1], carry) = match i < ones {
                true => (words[i], 0),
                false => mul_add(p[i] + u32::from(i == ones), q, words[i], carry),
            };
        }
        (words[2 * N - 1], top) = mul_add(1, top, row_carry, carry);
    }
    (sum.map(|[low, high]| u64::from(low) | u64::from(high) << 32), top.into())
}

#[cfg(test)]
mod tests {
    use frobenius_traits::{Rng, seeded_rng};

    use super::*;
    use crate::wide::subtract_once;

    fn check<const N: usize>() {
        let (mut rng, ones) = (seeded_rng(1), u64::MAX);
        let shapes = [
            [77, 5, ones],
            [ones >> 32, 1, 9],
            [ones, ones >> 32, ones],
            [ones, ones, 1],
            [ones; 3],
            [1, 0, 1 << 32 | 1],
        ];
        for [low, middle, high] in shapes {
            let mut p = [middle; N];
            (p[N - 1], p[0]) = (high, low.max(3));
            let (prime, mut below_p, mut random) =
                (Prime::new(p), p, [(); N].map(|()| rng.next_u64()));
            (below_p[0], random[N - 1]) = (p[0] - 1, p[N - 1] / 2);
            for a in [[0; N], below_p, random] {
                for b in [[ones; N], below_p, [(); N].map(|()| rng.next_u64())] {
                    let (sum, top) = montgomery(&prime, &a, &b);
                    assert_eq!(subtract_once(&sum, top, &prime.p), prime.const_montgomery(&a, &b));
                }
            }
        }
    }

    #[test]
    fn halves_agree_with_whole_limbs() {
        for check in [check::<1>, check::<2>, check::<3>, check::<4>, check::<5>] {
            check();
        }
    }
}
