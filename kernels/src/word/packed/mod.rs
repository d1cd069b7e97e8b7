//! Runs a user's [`Formula`] on SIMD vectors of a compile-time word field.

#[cfg(any(x86_kernels, neon_kernels))]
mod vectors;

use frobenius_traits::{Formula, Ring, plain};

#[cfg(any(x86_kernels, neon_kernels))]
use self::vectors::on_whole_vectors;
use super::{FixedModulus, Word};
use crate::cast::Transparent;
use crate::cpu::Backend;

/// A field that wraps a word, and whose modulus is a constant.
pub trait WordField:
    Ring + Copy + Transparent<Word: PackedWord> + FixedModulus<Self::Word>
{
}

/// A word that every back end has lanes for.
pub trait PackedWord: Word {
    /// Does the rows that fill whole vectors of this back end, and gives their number.
    fn on_vectors<F: WordField + Transparent<Word = Self>, const IN: usize, const OUT: usize>(
        backend: Backend,
        formula: &impl Formula<F, IN, OUT>,
        inputs: [&[F]; IN],
        outputs: &mut [&mut [F]; OUT],
    ) -> usize;
}

macro_rules! packed_words {
    ($($word:ty)*) => {$(
        impl PackedWord for $word {
            #[inline]
            #[allow(unused_variables, reason = "some targets have no vectors")]
            fn on_vectors<F: WordField + Transparent<Word = Self>, const IN: usize, const OUT: usize>(
                backend: Backend,
                formula: &impl Formula<F, IN, OUT>,
                inputs: [&[F]; IN],
                outputs: &mut [&mut [F]; OUT],
            ) -> usize {
                match backend {
                    #[cfg(x86_kernels)]
                    Backend::Avx512(lanes) => on_whole_vectors(lanes, formula, inputs, outputs),
                    #[cfg(x86_kernels)]
                    Backend::Avx2(lanes) => on_whole_vectors(lanes, formula, inputs, outputs),
                    #[cfg(neon_kernels)]
                    Backend::Neon(cpu) => {
                        let lanes = <Self as crate::lanes::NeonWord>::lanes(cpu);
                        on_whole_vectors(lanes, formula, inputs, outputs)
                    }
                    Backend::Portable => 0,
                }
            }
        }
    )*};
}

packed_words!(u16 u32 u64);

/// The hook [`Ring::eval_formula`], on this back end.
#[inline]
pub fn eval_formula<F: WordField, const IN: usize, const OUT: usize>(
    backend: Backend,
    formula: &impl Formula<F, IN, OUT>,
    inputs: [&[F]; IN],
    mut outputs: [&mut [F]; OUT],
) {
    let done = F::Word::on_vectors(backend, formula, inputs, &mut outputs);
    plain::eval_formula(formula, inputs.map(|c| &c[done..]), outputs.map(|c| &mut c[done..]));
}
