//! Montgomery's product (CIOS) on halves of limbs, for 32-bit cores.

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
        _ => a.carrying_mul_add(b, c, d),
    }
}

#[inline(always)]
fn split<const N: usize>(limbs: &[u64; N]) -> [[u32; 2]; N] {
    core::array::from_fn(|i| [limbs[i] as u32, (limbs[i] >> 32) as u32])
}

/// Takes `a < p` and any `b`, and gives `a·b/R` modulo p, below 2p, as N limbs and the bit above.
///
/// Each round adds a row of the product and a multiple `q·p`, and drops the lowest word. If p ends
/// in words of all ones, q is that lowest word and `p + 1` ends in zeros, so the products with
/// those words are skipped.
#[inline(always)]
pub(crate) fn montgomery<const N: usize>(
    prime: &Prime<N>,
    a: &[u64; N],
    b: &[u64; N],
) -> ([u64; N], u64) {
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

    #[test]
    fn halves_agree_with_whole_limbs() {
        let (mut rng, ones) = (seeded_rng(1), u64::MAX);
        let moduli = [
            [77, 5, ones],
            [ones >> 32, 1, 9],
            [ones, ones >> 32, ones],
            [ones, ones, 1],
            [ones; 3],
        ];
        for prime in moduli.map(Prime::new) {
            let below_p = [prime.p[0] - 1, prime.p[1], prime.p[2]];
            for a in [[0; 3], below_p, [rng.next_u64(), rng.next_u64(), prime.p[2] / 2]] {
                for b in [[ones; 3], below_p, [(); 3].map(|()| rng.next_u64())] {
                    let (sum, top) = montgomery(&prime, &a, &b);
                    assert_eq!(subtract_once(&sum, top, &prime.p), prime.const_montgomery(&a, &b));
                }
            }
        }
    }
}
