//! One, two or four digits in a SIMD vector, on PCLMULQDQ and VPCLMULQDQ.

use core::arch::x86_64::*;

use super::{Digits, Pclmul};
use crate::cpu::token;

token!(
    /// Two carry-less products at once.
    Vpclmul256,
    allowed: cfg!(not(frobenius_backend = "portable")),
    "vpclmulqdq", "avx2"
);

token!(
    /// Four carry-less products at once.
    Vpclmul512,
    allowed: cfg!(not(any(frobenius_backend = "portable", frobenius_backend = "avx2"))),
    "vpclmulqdq", "avx512f", "avx512bw"
);

macro_rules! digits {
    (
        $token:ty, $vector:ty, $broadcast:path, $xor:ident, $clmul:ident, $shift_bytes:ident,
        |$a:ident, $below:ident| $shift_in:expr
    ) => {
        impl Digits for $token {
            type Vector = $vector;
            const WIDTH: usize = size_of::<$vector>() / 8;

            #[inline(always)]
            fn load(self, words: &[u64]) -> $vector {
                // SAFETY: the slice is as long as a vector.
                unsafe { words[..Self::WIDTH].as_ptr().cast::<$vector>().read_unaligned() }
            }

            #[inline(always)]
            fn store(self, words: &mut [u64], vector: $vector) {
                let place = words[..Self::WIDTH].as_mut_ptr().cast::<$vector>();
                // SAFETY: the slice is as long as a vector.
                unsafe { place.write_unaligned(vector) }
            }

            #[inline(always)]
            fn splat(self, digit: &[u64; 2]) -> $vector {
                // SAFETY: a digit has 16 bytes, and the token shows that the CPU has this.
                unsafe { $broadcast(_mm_loadu_si128(digit.as_ptr().cast())) }
            }

            #[inline(always)]
            fn xor(self, a: $vector, b: $vector) -> $vector {
                // SAFETY: the token shows that the CPU has this.
                unsafe { $xor(a, b) }
            }

            #[inline(always)]
            fn products(self, a: $vector, b: $vector) -> [$vector; 3] {
                self.prepared_products([a, self.prepare(a)], [b, self.prepare(b)])
            }

            /// The sum of the words of each digit.
            #[inline(always)]
            fn prepare(self, a: $vector) -> $vector {
                // SAFETY: the token shows that the CPU has these.
                unsafe { $xor(a, $shift_bytes::<8>(a)) }
            }

            #[inline(always)]
            fn prepared_products(self, a: [$vector; 2], b: [$vector; 2]) -> [$vector; 3] {
                // SAFETY: the token shows that the CPU has this.
                unsafe {
                    [$clmul::<0>(a[0], b[0]), $clmul::<0>(a[1], b[1]), $clmul::<0x11>(a[0], b[0])]
                }
            }

            #[inline(always)]
            fn shift_in(self, $a: $vector, $below: $vector) -> $vector {
                // SAFETY: the token shows that the CPU has these.
                unsafe { $shift_in }
            }
        }
    };
}

digits!(
    Pclmul,
    __m128i,
    core::convert::identity,
    _mm_xor_si128,
    _mm_clmulepi64_si128,
    _mm_bsrli_si128,
    |a, below| _mm_alignr_epi8::<8>(a, below)
);
digits!(
    Vpclmul256,
    __m256i,
    _mm256_broadcastsi128_si256,
    _mm256_xor_si256,
    _mm256_clmulepi64_epi128,
    _mm256_bsrli_epi128,
    |a, below| _mm256_alignr_epi8::<8>(a, _mm256_permute2x128_si256::<0x21>(below, a))
);
digits!(
    Vpclmul512,
    __m512i,
    _mm512_broadcast_i32x4,
    _mm512_xor_si512,
    _mm512_clmulepi64_epi128,
    _mm512_bsrli_epi128,
    |a, below| _mm512_alignr_epi64::<7>(a, below)
);
