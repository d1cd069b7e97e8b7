//! The SIMD [lanes](frobenius_traits::lanes) of a binary field, on carry-less products.
//!
//! Each 64-bit word of an element has a vector of its own. One instruction multiplies the even
//! lanes of two vectors and another the odd ones, so a sum of products is a pair of vectors until
//! it is reduced.

#[cfg(neon_kernels)]
mod neon;
#[cfg(any(x86_kernels, neon_kernels))]
mod vectors;
#[cfg(x86_kernels)]
mod x86;

use frobenius_traits::lanes::LaneJob;

use super::BinaryModulus;
use super::schoolbook::Multiplier;
use crate::cast::Transparent;

/// Whether elements of this many bytes have lanes on this target.
pub const fn has_lanes(bytes: usize) -> bool {
    cfg!(any(x86_kernels, neon_kernels)) && bytes <= 72
}

/// The hook [`with_lanes`](frobenius_traits::Ring::with_lanes), for a field that wraps its `B` bytes.
#[inline]
pub fn with_lanes<M: BinaryModulus, const B: usize, F: Transparent<Word = [u8; B]>>(
    job: &mut impl LaneJob<F>,
) -> usize {
    on_backend::<M, B, F>(Multiplier::detect(), job)
}

#[inline]
#[allow(
    unused_variables,
    clippy::extra_unused_type_parameters,
    reason = "some targets have no vectors"
)]
pub(crate) fn on_backend<M: BinaryModulus, const B: usize, F: Transparent<Word = [u8; B]>>(
    backend: Multiplier,
    job: &mut impl LaneJob<F>,
) -> usize {
    match backend {
        Multiplier::Portable => 0,
        #[cfg(x86_kernels)]
        Multiplier::Pclmul(cpu) => vectors::run::<M, B, F, _, _>(cpu, job),
        #[cfg(x86_kernels)]
        Multiplier::Vpclmul256(cpu) => vectors::run::<M, B, F, _, _>(cpu, job),
        #[cfg(x86_kernels)]
        Multiplier::Vpclmul512(cpu) => vectors::run::<M, B, F, _, _>(cpu, job),
        #[cfg(neon_kernels)]
        Multiplier::Pmull(cpu) => vectors::run::<M, B, F, _, _>(cpu, job),
    }
}
