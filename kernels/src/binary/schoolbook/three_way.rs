//! Products of up to 36 words by Karatsuba's method all the way down, on two lanes of VPCLMULQDQ.
//!
//! A factor splits in three, in three again, and then in two twice. That takes 162 instructions for
//! the carry-less products, where the schoolbook takes 540. The lanes run different subproducts.

use core::arch::x86_64::*;
use core::array::from_fn;
use core::mem::transmute;
use core::ops::RangeInclusive;

use super::Digits;
use super::x86::Vpclmul256;
use crate::unrolled::unroll;

/// The lengths at which this beats the schoolbook.
pub(super) const LENS: RangeInclusive<usize> = 20..=36;

type V = __m256i;

/// The low and the high half of a product.
type Halves<T> = [T; 2];

/// A product from those of the three parts, and of the sums of parts i and `i + 1 mod 3`.
#[inline(always)]
fn interpolate<T: Copy>(
    parts: [Halves<T>; 3],
    sums: [Halves<T>; 3],
    xor: impl Fn(T, T) -> T,
) -> [T; 6] {
    let mut terms = [parts[0]; 5];
    for half in 0..2 {
        let ([p0, p1, p2], [q0, q1, q2]) = (
            [parts[0][half], parts[1][half], parts[2][half]],
            [sums[0][half], sums[1][half], sums[2][half]],
        );
        let low = xor(p0, p1);
        (terms[1][half], terms[2][half]) = (xor(q0, low), xor(xor(q2, p2), low));
        (terms[3][half], terms[4][half]) = (xor(q1, xor(p1, p2)), p2);
    }
    let [a, b, c, d, e] = terms;
    [a[0], xor(a[1], b[0]), xor(b[1], c[0]), xor(c[1], d[0]), xor(d[1], e[0]), e[1]]
}

impl Vpclmul256 {
    #[inline(always)]
    fn digit_product(self, a: V, b: V) -> Halves<V> {
        let [low, middle, high] = self.products(a, b);
        let middle = self.xor(self.xor(middle, low), high);
        // SAFETY: the token shows that the CPU has these.
        unsafe {
            [
                self.xor(low, _mm256_bslli_epi128::<8>(middle)),
                self.xor(high, _mm256_bsrli_epi128::<8>(middle)),
            ]
        }
    }

    #[inline(always)]
    fn xor_pairs(self, a: [V; 2], b: [V; 2]) -> [V; 2] {
        [self.xor(a[0], b[0]), self.xor(a[1], b[1])]
    }

    #[inline(always)]
    fn pair_product(self, a: [V; 2], b: [V; 2]) -> Halves<[V; 2]> {
        let (low, high) = (self.digit_product(a[0], b[0]), self.digit_product(a[1], b[1]));
        let middle = self.digit_product(self.xor(a[0], a[1]), self.xor(b[0], b[1]));
        let shared = self.xor(low[1], high[0]);
        [
            [low[0], self.xor(self.xor(middle[0], low[0]), shared)],
            [self.xor(self.xor(middle[1], high[1]), shared), high[1]],
        ]
    }

    /// Six digits by six, in each lane.
    #[inline(always)]
    fn third_product(self, a: [[V; 2]; 3], b: [[V; 2]; 3]) -> [[V; 2]; 6] {
        let [mut parts, mut sums] = [[[a[0]; 2]; 3]; 2];
        unroll!(for i in 0..3 => {
            let next = (i + 1) % 3;
            parts[i] = self.pair_product(a[i], b[i]);
            sums[i] = self.pair_product(self.xor_pairs(a[i], a[next]), self.xor_pairs(b[i], b[next]));
        });
        interpolate(
            parts,
            sums,
            #[inline(always)]
            |a, b| self.xor_pairs(a, b),
        )
    }

    /// Third i in the low lanes, and its sum with the next in the high ones.
    #[inline(always)]
    fn lanes_of(self, thirds: &[[[u64; 2]; 6]; 3], i: usize) -> [[V; 2]; 3] {
        let mut lanes = [[self.splat(&[0; 2]); 2]; 3];
        for (digit, lanes) in lanes.as_flattened_mut().iter_mut().enumerate() {
            let next = self.splat(&thirds[(i + 1) % 3][digit]);
            // SAFETY: the token shows that the CPU has this.
            *lanes = self.xor(self.splat(&thirds[i][digit]), unsafe {
                _mm256_blend_epi32::<0xf0>(*lanes, next)
            });
        }
        lanes
    }

    /// Writes the first `out.len()` words of `a·b`, whose lengths are within [`LENS`].
    #[inline(always)]
    pub(super) fn three_way(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let mut factors = [[[[0; 2]; 6]; 3]; 2];
        for (thirds, words) in factors.iter_mut().zip([a, b]) {
            thirds.as_flattened_mut().as_flattened_mut()[..words.len()].copy_from_slice(words);
        }
        let mut products = [[[self.splat(&[0; 2]); 2]; 6]; 3];
        for (i, product) in products.iter_mut().enumerate() {
            *product =
                self.third_product(self.lanes_of(&factors[0], i), self.lanes_of(&factors[1], i));
        }
        // SAFETY: a vector is its two lanes, each of which is two words, and every x86-64 has SSE2.
        let words = unsafe {
            let products =
                transmute::<&[[[V; 2]; 6]; 3], &[Halves<[[__m128i; 2]; 6]>; 3]>(&products);
            let mut sixths = [[_mm_setzero_si128(); 6]; 6];
            for digit in 0..6 {
                let lane = |lane: usize| {
                    from_fn(|i| [products[i][0][digit][lane], products[i][1][digit][lane]])
                };
                let column = interpolate(lane(0), lane(1), |a, b| _mm_xor_si128(a, b));
                sixths.iter_mut().zip(column).for_each(|(sixth, term)| sixth[digit] = term);
            }
            transmute::<[[__m128i; 6]; 6], [u64; 72]>(sixths)
        };
        let (low, high) = out.split_at_mut(out.len().min(words.len()));
        low.copy_from_slice(&words[..low.len()]);
        high.fill(0);
    }
}
