//! Two lanes, on PMULL.

use core::arch::aarch64::*;

use super::vectors::Carryless;
use crate::binary::clmul::Pmull;
use crate::binary::schoolbook::neon::high_product;
use crate::lanes::Pair;
use crate::lanes::access::intrinsics;

type V = uint64x2_t;

impl Carryless for Pmull {
    intrinsics! {
        fn shift_left(self, a: V, bits: u32) -> V { vshlq_u64(a, vdupq_n_s64(bits.into())) }
        fn shift_right(self, a: V, bits: u32) -> V { vshlq_u64(a, vdupq_n_s64(-i64::from(bits))) }
        fn zip(self, (a, b): Pair<V>) -> Pair<V> { (vzip1q_u64(a, b), vzip2q_u64(a, b)) }

        fn mul(self, a: V, b: V) -> Pair<V> {
            (high_product(vzip1q_u64(a, a), vzip1q_u64(b, b)), high_product(a, b))
        }
    }
}
