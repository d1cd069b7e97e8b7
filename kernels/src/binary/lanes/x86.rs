//! Two, four or eight lanes, on PCLMULQDQ and VPCLMULQDQ.

use core::arch::x86_64::*;

use super::vectors::Carryless;
use crate::binary::clmul::Pclmul;
use crate::binary::schoolbook::x86::{Vpclmul256, Vpclmul512};
use crate::lanes::Pair;
use crate::lanes::access::intrinsics;

macro_rules! carryless {
    ($($token:ty, $vector:ty, $left:ident, $right:ident, $clmul:ident, $low:ident, $high:ident;)*) => {$(
        impl Carryless for $token {
            intrinsics! {
                fn shift_left(self, a: $vector, bits: u32) -> $vector { $left(a, _mm_cvtsi32_si128(bits as i32)) }
                fn shift_right(self, a: $vector, bits: u32) -> $vector { $right(a, _mm_cvtsi32_si128(bits as i32)) }
                fn mul(self, a: $vector, b: $vector) -> Pair<$vector> { ($clmul::<0>(a, b), $clmul::<0x11>(a, b)) }
                fn zip(self, (a, b): Pair<$vector>) -> Pair<$vector> { ($low(a, b), $high(a, b)) }
            }
        }
    )*};
}

carryless! {
    Pclmul, __m128i, _mm_sll_epi64, _mm_srl_epi64, _mm_clmulepi64_si128, _mm_unpacklo_epi64, _mm_unpackhi_epi64;
    Vpclmul256, __m256i, _mm256_sll_epi64, _mm256_srl_epi64, _mm256_clmulepi64_epi128, _mm256_unpacklo_epi64, _mm256_unpackhi_epi64;
    Vpclmul512, __m512i, _mm512_sll_epi64, _mm512_srl_epi64, _mm512_clmulepi64_epi128, _mm512_unpacklo_epi64, _mm512_unpackhi_epi64;
}
