//! The transform modulo `x^N + 1`, for a prime, a length and a root that are all constants.
//!
//! Each layer splits every factor `x^2k - w²` into `x^k - w` and `x^k + w`. What is left at the end
//! are *blocks* of `N / 2^LAYERS` coefficients. With everything constant, the loops unroll and the
//! bounds on the values are known, so most layers reduce nothing.

mod arithmetic;
mod product;
#[cfg(test)]
mod tests;
mod transform;
mod twiddles;

pub(crate) use self::product::{add_product, multiply};
pub(crate) use self::transform::{forward, inverse};
pub(crate) use self::twiddles::Constants;

/// Evaluates `$body` with `$lanes` bound to the back end's vectors of `$word`, if `$n` words are a
/// power of two of their pairs, and to single words if not.
macro_rules! with_lanes {
    ($backend:expr, [$word:ty; $n:expr], |$lanes:ident| $body:expr) => {
        'done: {
            let _backend = $backend;
            #[cfg(x86_kernels)]
            if const { $n.is_power_of_two() && size_of::<[$word; $n]>() >= 128 } {
                match _backend {
                    $crate::kernels::cpu::Backend::Avx512($lanes) => break 'done ($body),
                    $crate::kernels::cpu::Backend::Avx2($lanes) => break 'done ($body),
                    $crate::kernels::cpu::Backend::Portable => {}
                }
            }
            let $lanes = $crate::kernels::cpu::Portable;
            break 'done ($body);
        }
    };
}
pub(crate) use with_lanes;
