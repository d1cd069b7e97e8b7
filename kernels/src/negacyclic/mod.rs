//! The negacyclic NTT, modulo `x^N + 1`, on SIMD, for a prime, a length and a root that are all
//! constants.
//!
//! Each layer splits every factor `x^2k - w²` into `x^k - w` and `x^k + w`. What is left at the end
//! are *blocks* of `N / 2^LAYERS` coefficients: more than one in an incomplete NTT, such as
//! ML-KEM's. With everything constant, the loops unroll and the bounds on the values are known, so
//! most layers reduce nothing.

mod arithmetic;
mod dot;
mod merged;
mod product;
#[cfg(all(test, proofs, x86_kernels))]
mod proofs;
#[cfg(test)]
mod tests;
mod transform;
mod twiddles;

use self::dot::dot;
use self::product::{add_product, multiply};
use self::transform::{forward, inverse};
use self::twiddles::Constants;
use crate::cpu::Backend;
use crate::word::FixedModulus;

/// Evaluates `$body` with `$lanes` bound to x86's SIMD vectors of `$word`, if `$n` is a power of
/// two and that many words fill 128 bytes, and to single words if not.
macro_rules! with_lanes {
    ($backend:expr, [$word:ty; $n:expr], |$lanes:ident| $body:expr) => {
        'done: {
            let _backend = $backend;
            #[cfg(x86_kernels)]
            if const { $n.is_power_of_two() && size_of::<[$word; $n]>() >= 128 } {
                match _backend {
                    $crate::cpu::Backend::Avx512($lanes) => break 'done ($body),
                    $crate::cpu::Backend::Avx2($lanes) => break 'done ($body),
                    $crate::cpu::Backend::Portable => {}
                }
            }
            let $lanes = $crate::cpu::Portable;
            break 'done ($body);
        }
    };
}
#[cfg(test)]
use with_lanes;

/// Writes the kernels for one width of word, each on the best back end of this CPU.
macro_rules! kernels {
    ($module:ident, $word:ty) => {
        pub mod $module {
            use super::{Backend, Constants, FixedModulus};

            kernels!($word, forward(a: &mut [$word; N]));
            kernels!($word, inverse(a: &mut [$word; N]));
            kernels!($word, add_product(sum: &mut [$word; N], factors: [&[$word; N]; 2]));
            kernels!($word, multiply(a: &mut [$word; N], b: &mut [$word; N]));

            /// The transform or its inverse, where a kernel can make that faster than in a copy.
            #[inline(always)]
            pub fn transformed<F: FixedModulus<$word>, const N: usize, const ROOT: u64, const LAYERS: usize, const IS_FORWARD: bool>(
                a: &[$word; N],
            ) -> Option<[$word; N]> {
                use super::twiddles::Plan;
                if const { cfg!(x86_kernels) || !<Constants<$word, F, ROOT, LAYERS> as Plan<$word, N>>::IS_SIGNED } {
                    return None;
                }
                Some(super::merged::transformed::<$word, Constants<$word, F, ROOT, LAYERS>, N, IS_FORWARD>(a))
            }

            /// `sum = Σ a·b`, on transforms. `sum` starts as zero.
            #[inline(always)]
            pub fn dot<F: FixedModulus<$word>, const N: usize, const ROOT: u64, const LAYERS: usize, const K: usize>(
                sum: &mut [$word; N],
                terms: [[&[$word; N]; 2]; K],
            ) {
                if !super::dot::<$word, Constants<$word, F, ROOT, LAYERS>, N, K>(sum, &terms) {
                    terms.into_iter().for_each(|term| add_product::<F, N, ROOT, LAYERS>(sum, term));
                }
            }
        }
    };
    ($word:ty, $name:ident($($argument:ident: $ty:ty),+)) => {
        #[inline(always)]
        pub fn $name<F: FixedModulus<$word>, const N: usize, const ROOT: u64, const LAYERS: usize>(
            $($argument: $ty),+
        ) {
            with_lanes!(Backend::detect(), [$word; N], |lanes| {
                super::$name::<$word, _, Constants<$word, F, ROOT, LAYERS>, N>(lanes, $($argument),+)
            });
        }
    };
}

kernels!(on_u16, u16);
kernels!(on_u32, u32);
kernels!(on_u64, u64);
