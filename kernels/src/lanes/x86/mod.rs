//! What the x86 SIMD back ends, AVX2 and AVX-512, share.

mod avx2;
mod avx512;
mod field_lanes;
mod halves;

pub(crate) use self::halves::Halves;
use super::Lanes;
use super::access::{intrinsics, memory_access};

/// Arithmetic on the same vectors as doubles, rounded to nearest.
pub(crate) trait FloatLanes: Lanes<u64> {
    fn float_add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn float_sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn float_mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a·b + c`, rounded once.
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// `a·b - c`, rounded once.
    fn mul_sub(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// `c - a·b`, rounded once.
    fn neg_mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
}

/// Implements [`FloatLanes`] from the two casts and the six intrinsics.
macro_rules! float_lanes {
    ($token:ty, $to_float:ident, $to_bits:ident, $($name:ident($($arg:ident),*) = $intrinsic:ident;)*) => {
        impl super::FloatLanes for $token {
            intrinsics! {$(
                fn $name(self $(, $arg: Self::Vector)*) -> Self::Vector {
                    $to_bits($intrinsic($($to_float($arg)),*))
                }
            )*}
        }
    };
}

use float_lanes;
