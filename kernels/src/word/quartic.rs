//! One product modulo `z^4 - w` over a prime below 2^31, with a coordinate in each lane of SSE2.
//! Every x86-64 CPU has that, so the product is inlined with no test.

use super::{Form, Modulus};

/// Whether [`product`] takes this prime, on this target.
pub const fn has_kernel<W>(modulus: &Modulus<W>) -> bool {
    cfg!(all(x86_kernels, not(frobenius_backend = "portable")))
        && size_of::<W>() == 4
        && modulus.limbs[0] >> 31 == 0
        && matches!(modulus.form, Form::Montgomery)
}

#[cfg(not(x86_kernels))]
pub fn product(_: u32, _: u32, _: [[u32; 4]; 2], _: i64) -> [u32; 4] {
    unreachable!("this target has no kernel")
}

/// Takes p, its inverse modulo 2^32, the factors, and a small w that is not zero.
#[cfg(x86_kernels)]
#[inline(always)]
pub fn product(p: u32, p_inverse: u32, factors: [[u32; 4]; 2], w: i64) -> [u32; 4] {
    use core::arch::x86_64::*;
    use core::mem::transmute;

    use crate::barrier::narrow_vector as hidden;

    /// Two lanes of each vector.
    macro_rules! pick {
        ($a:ident[$i:literal, $j:literal], $b:ident[$k:literal, $l:literal]) => {
            _mm_castps_si128(_mm_shuffle_ps::<{ $i | $j << 2 | $k << 4 | $l << 6 }>(
                _mm_castsi128_ps($a),
                _mm_castsi128_ps($b),
            ))
        };
    }
    // SAFETY: `x86_kernels` is set only with SSE2, and any bits are a vector or four words.
    unsafe {
        let [a, b] = transmute::<[[u32; 4]; 2], [__m128i; 2]>(factors);
        let [p, p_inverse] =
            [_mm_set1_epi32(p.cast_signed()), _mm_set1_epi32(p_inverse.cast_signed())];
        let minus = |x, y| {
            let difference = _mm_sub_epi32(x, y);
            _mm_add_epi32(difference, _mm_and_si128(hidden(_mm_srai_epi32::<31>(difference)), p))
        };
        let plus = |x, y| minus(_mm_add_epi32(x, y), p);
        let mut wb = b;
        for bit in (0..w.unsigned_abs().ilog2()).rev() {
            wb = plus(wb, wb);
            if w.unsigned_abs() >> bit & 1 == 1 {
                wb = plus(wb, b);
            }
        }
        if w < 0 {
            wb = minus(_mm_setzero_si128(), wb);
        }
        // Lanes 0 and 2 of entry i are the coordinates 1 and 3 of `b·z^i`, or 0 and 2 of `b·z^(i - 1)`.
        let rows = [
            _mm_srli_epi64::<32>(b),
            b,
            pick!(wb[3, 3], b[1, 1]),
            pick!(wb[2, 2], b[0, 0]),
            _mm_srli_epi64::<32>(wb),
        ];
        let a = [
            _mm_shuffle_epi32::<0>(a),
            _mm_shuffle_epi32::<0x55>(a),
            _mm_shuffle_epi32::<0xaa>(a),
            _mm_shuffle_epi32::<0xff>(a),
        ];
        // Four products are below `2p·2^32`.
        let sum = |first: usize| {
            let term = |i: usize| _mm_mul_epu32(a[i], rows[first + i]);
            _mm_add_epi64(_mm_add_epi64(term(0), term(1)), _mm_add_epi64(term(2), term(3)))
        };
        let multiple = |x| _mm_mul_epu32(hidden(_mm_mul_epu32(x, p_inverse)), p);
        let (even, odd) = (sum(1), sum(0));
        let (even_multiple, odd_multiple) = (multiple(even), multiple(odd));
        let high = minus(pick!(even[1, 3], odd[1, 3]), p);
        let product = minus(high, pick!(even_multiple[1, 3], odd_multiple[1, 3]));
        transmute::<__m128i, [u32; 4]>(_mm_shuffle_epi32::<0b11_01_10_00>(product))
    }
}

#[cfg(all(test, x86_kernels))]
mod tests {
    use frobenius_traits::{RingOps, Rng, seeded_rng};

    use super::*;

    #[test]
    fn products_agree_with_the_schoolbook() {
        for p in [5, 65537, 0x7800_0001, 0x7fff_ffed] {
            let (field, mut rng) = (Modulus::<u32>::new(p), seeded_rng(p.into()));
            for (w, round) in
                [-31, -1, 1, 3, 11].into_iter().flat_map(|w| (0..200).map(move |i| (w, i)))
            {
                let mut draw = |()| {
                    [p - 1, 0, 1, rng.next_u32() % p][rng.next_u32() as usize % (1 + round % 4)]
                };
                let [a, b] = [[(); 4].map(&mut draw), [(); 4].map(&mut draw)];
                let mut expected = [0; 4];
                for (i, j) in (0..16).map(|k| (k / 4, k % 4)) {
                    let term = field.mul(
                        &field.mul(&a[i], &b[j]),
                        &field.from_i64(if i + j < 4 { 1 } else { w }),
                    );
                    expected[(i + j) % 4] = field.add(&expected[(i + j) % 4], &term);
                }
                assert_eq!(product(p, field.p_inverse, [a, b], w), expected);
            }
        }
    }
}
