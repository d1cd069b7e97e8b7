//! The SIMD [lanes](frobenius_traits::lanes) of a compile-time word field.

#[cfg(word_lanes)]
pub(super) mod vectors;

use frobenius_traits::lanes::LaneJob;

#[cfg(word_lanes)]
use self::vectors::run;
use super::{FixedModulus, Word};
use crate::cast::Transparent;
use crate::cpu::Backend;

/// A field that wraps a word, and whose modulus is a constant.
pub trait WordField: Copy + Transparent<Word: PackedWord> + FixedModulus<Self::Word> {}

/// A word that some back ends have lanes for.
pub trait PackedWord: Word {
    /// Whether this target has any.
    const HAS_LANES: bool = cfg!(x86_kernels) || cfg!(word_lanes) && Self::BITS < 64;

    fn with_lanes<F: WordField + Transparent<Word = Self>>(
        backend: Backend,
        job: &mut impl LaneJob<F>,
    ) -> usize;
}

/// Takes each word with the `cfg`s under which NEON and SIMD128 serve it.
macro_rules! packed_words {
    ($($word:ty: $neon:meta, $wasm:meta;)*) => {$(
        impl PackedWord for $word {
            #[inline]
            #[allow(unused_variables, reason = "some targets have no vectors")]
            fn with_lanes<F: WordField + Transparent<Word = Self>>(
                backend: Backend,
                job: &mut impl LaneJob<F>,
            ) -> usize {
                match backend {
                    #[cfg(x86_kernels)]
                    Backend::Avx512(lanes) => run(lanes, job),
                    #[cfg(x86_kernels)]
                    Backend::Avx2(lanes) => run(lanes, job),
                    #[cfg($neon)]
                    Backend::Neon(lanes) => run(lanes, job),
                    #[cfg($wasm)]
                    Backend::Simd128(lanes) => run(lanes, job),
                    _ => 0,
                }
            }
        }
    )*};
}

packed_words! {
    u16: neon_kernels, wasm_kernels;
    u32: neon_kernels, wasm_kernels;
    u64: any(), any();
}

/// The hook [`with_lanes`](frobenius_traits::Ring::with_lanes), on this back end.
#[inline]
pub fn with_lanes<F: WordField>(backend: Backend, job: &mut impl LaneJob<F>) -> usize {
    F::Word::with_lanes(backend, job)
}

/// The hook [`with_scalar_lane`](frobenius_traits::Ring::with_scalar_lane).
#[inline(always)]
pub fn with_scalar_lane<F: WordField>(job: &mut impl LaneJob<F>) -> usize {
    core::cfg_select! {
        word_lanes => vectors::run_scalar(job),
        _ => { let _ = job; 0 }
    }
}
