//! Sums of products and transposes on AVX2 and AVX-512.

use core::arch::x86_64::*;

use super::{Halves, intrinsics};
use crate::cpu::{Avx2, Avx512};
use crate::lanes::{FieldLanes, Lanes, Pair};

/// Takes the token, its number of tiles, and for each word the two intrinsics that interleave.
macro_rules! field_lanes {
    ($token:ty, $vector:ty, $tiles:literal, interleaves: $interleaves:literal, $($word:ty: $low:ident $high:ident $(+ $more:ident)?),*) => {$(
        impl FieldLanes<$word> for $token {
            const INTERLEAVES: bool = $interleaves;

            #[inline(always)]
            fn load_tiles(self, words: &[$word], stride: usize) -> $vector {
                const LEN: usize = 16 / size_of::<$word>();
                let mut tiles = [[0; LEN]; $tiles];
                for (i, tile) in tiles.iter_mut().enumerate() {
                    tile.copy_from_slice(&words[i * stride..][..LEN]);
                }
                // SAFETY: any bits are a tile.
                self.join_tiles(unsafe { core::mem::transmute::<[[$word; LEN]; $tiles], [__m128i; $tiles]>(tiles) })
            }

            #[inline(always)]
            fn store_tiles(self, words: &mut [$word], stride: usize, vector: $vector) {
                const LEN: usize = 16 / size_of::<$word>();
                for (i, tile) in self.split_tiles(vector).into_iter().enumerate() {
                    // SAFETY: the slice has the 16 bytes of a tile.
                    unsafe { _mm_storeu_si128(words[i * stride..][..LEN].as_mut_ptr().cast(), tile) };
                }
            }

            intrinsics! {
                fn zip_tiles(self, (a, b): Pair<$vector>) -> Pair<$vector> { ($low(a, b), $high(a, b)) }
            }

            $($more!($vector);)?
        }
    )*};
}

/// The wide numbers of the even lanes are in one vector, and those of the odd lanes in the other.
macro_rules! even_and_odd {
    ($vector:ty) => {
        #[inline(always)]
        fn add_wide(self, (even, odd): Pair<$vector>, a: $vector, b: $vector) -> Pair<$vector> {
            let odd_products = self.mul_halves(self.high_down(a), self.high_down(b));
            (
                Lanes::<u64>::add(self, even, self.mul_halves(a, b)),
                Lanes::<u64>::add(self, odd, odd_products),
            )
        }

        #[inline(always)]
        fn lower_wide(self, (even, odd): Pair<$vector>, p: $vector) -> Pair<$vector> {
            let above = Lanes::<u64>::shift_left(self, p, 32);
            (Lanes::<u32>::reduce(self, even, above), Lanes::<u32>::reduce(self, odd, above))
        }

        /// The low words cancel, so no borrow reaches the high ones. The quotients are hidden, or the
        /// optimiser would merge two products of halves into a slow one of 64 bits.
        #[inline(always)]
        fn montgomery_wide(
            self,
            (even, odd): Pair<$vector>,
            p: $vector,
            p_inverse: $vector,
        ) -> $vector {
            let even_multiple = self.mul_halves(self.hidden(self.mul_halves(even, p_inverse)), p);
            let odd_multiple = self.mul_halves(self.hidden(self.mul_halves(odd, p_inverse)), p);
            self.high_halves(
                Lanes::<u32>::sub(self, even, even_multiple),
                Lanes::<u32>::sub(self, odd, odd_multiple),
            )
        }
    };
}

impl Avx2 {
    intrinsics! {
        fn join_tiles(self, tiles: [__m128i; 2]) -> __m256i { _mm256_setr_m128i(tiles[0], tiles[1]) }
        fn split_tiles(self, a: __m256i) -> [__m128i; 2] {
            [_mm256_castsi256_si128(a), _mm256_extracti128_si256::<1>(a)]
        }
        fn hidden(self, a: __m256i) -> __m256i { crate::barrier::vector(a) }
    }
}

impl Avx512 {
    intrinsics! {
        fn join_tiles(self, tiles: [__m128i; 4]) -> __m512i {
            let low = _mm512_castsi256_si512(_mm256_setr_m128i(tiles[0], tiles[1]));
            _mm512_inserti64x4::<1>(low, _mm256_setr_m128i(tiles[2], tiles[3]))
        }
        fn split_tiles(self, a: __m512i) -> [__m128i; 4] {
            [
                _mm512_castsi512_si128(a),
                _mm512_extracti32x4_epi32::<1>(a),
                _mm512_extracti32x4_epi32::<2>(a),
                _mm512_extracti32x4_epi32::<3>(a),
            ]
        }
        fn hidden(self, a: __m512i) -> __m512i { crate::barrier::wide_vector(a) }
    }
}

field_lanes! {
    Avx2, __m256i, 2, interleaves: false,
    u16: _mm256_unpacklo_epi16 _mm256_unpackhi_epi16,
    u32: _mm256_unpacklo_epi32 _mm256_unpackhi_epi32 + even_and_odd,
    u64: _mm256_unpacklo_epi64 _mm256_unpackhi_epi64
}

field_lanes! {
    Avx512, __m512i, 4, interleaves: true,
    u16: _mm512_unpacklo_epi16 _mm512_unpackhi_epi16,
    u32: _mm512_unpacklo_epi32 _mm512_unpackhi_epi32 + even_and_odd,
    u64: _mm512_unpacklo_epi64 _mm512_unpackhi_epi64
}
