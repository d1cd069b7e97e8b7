//! Prime fields whose elements fit a machine word.
//!
//! The kernels' `Modulus` does the arithmetic on bare words. The compile-time types hold it as a
//! constant and the run-time ones as a value, so both run the same code and the same SIMD kernels.

mod compile_time;
mod constant_time;
mod fixed;
mod run_time;
mod unreduced;

pub use compile_time::{Fp16, Fp32, Fp64};
pub use fixed::{WordKernels, WordPrimeField};
pub use run_time::{DynFp32, DynFp64, Residue32, Residue64};

/// Writes the slice hooks of a type that wraps a word, by passing the words to a `Modulus`.
/// `$receiver` is `&self,` in a ring object, and empty in an element type.
macro_rules! forward_slice_hooks {
    (($($receiver:tt)*), $elem:path, $modulus:expr) => {
        const IS_FIELD: bool = true;
        const MATRIX_KERNEL: frobenius_traits::MatrixKernel = frobenius_traits::MatrixKernel::Blocks;

        #[inline]
        fn field_description($($receiver)*) -> Option<frobenius_traits::Description> {
            $modulus.field_description()
        }

        #[inline]
        fn export_coordinates($($receiver)* values: &[$elem], residues: &mut [u64]) {
            $modulus.export_coordinates(words(values), residues);
        }

        #[inline]
        fn import_coordinates($($receiver)* values: &mut [$elem], residues: &[u64]) {
            $modulus.import_coordinates(words_mut(values), residues);
        }

        #[inline]
        fn max_schoolbook_len($($receiver)*) -> usize {
            $modulus.max_schoolbook_len()
        }

        #[inline]
        fn schoolbook_terms($($receiver)* out: &mut [$elem], first: usize, short: &[$elem], long: &[$elem]) -> bool {
            $modulus.schoolbook_terms(words_mut(out), first, words(short), words(long))
        }

        #[inline]
        fn dot($($receiver)* a: &[$elem], b: &[$elem]) -> $elem {
            $elem($modulus.dot(words(a), words(b)))
        }

        #[inline]
        fn add_slice($($receiver)* sum: &mut [$elem], values: &[$elem]) {
            $modulus.add_slice(words_mut(sum), words(values));
        }

        #[inline]
        fn sub_slice($($receiver)* difference: &mut [$elem], values: &[$elem]) {
            $modulus.sub_slice(words_mut(difference), words(values));
        }

        #[inline]
        fn mul_slice($($receiver)* product: &mut [$elem], values: &[$elem]) {
            $modulus.mul_slice(words_mut(product), words(values));
        }

        #[inline]
        fn scale($($receiver)* values: &mut [$elem], factor: &$elem) {
            $modulus.scale(words_mut(values), &factor.0);
        }

        #[inline]
        fn add_scaled($($receiver)* sum: &mut [$elem], factor: &$elem, values: &[$elem]) {
            $modulus.add_scaled(words_mut(sum), &factor.0, words(values));
        }

        #[inline]
        fn add_matrix_product(
            $($receiver)*
            sum: &mut [$elem],
            a: &[$elem],
            b: &[$elem],
            shape: frobenius_traits::ProductShape,
        ) {
            $modulus.add_matrix_product(words_mut(sum), words(a), words(b), shape);
        }

        #[inline]
        fn convolve($($receiver)* out: &mut [$elem], a: &[$elem], b: &[$elem]) -> bool {
            $modulus.convolve(words_mut(out), words(a), words(b))
        }

        #[cfg(feature = "alloc")]
        #[inline]
        fn convolver(
            $($receiver)*
            len: usize,
            terms: usize,
        ) -> Option<alloc::boxed::Box<dyn frobenius_traits::Convolver<$elem>>> {
            $modulus.convolver_for(len, terms)
        }

        fn prepare_twiddles($($receiver)* table: &mut [$elem]) {
            $modulus.prepare_twiddles(words_mut(table));
        }

        #[inline]
        fn butterflies(
            $($receiver)*
            values: &mut [$elem],
            columns: usize,
            table: &[$elem],
            direction: frobenius_traits::Direction,
        ) {
            $modulus.butterflies(words_mut(values), columns, words(table), direction);
        }

        #[inline]
        fn prepare_tree($($receiver)* table: &mut [$elem]) {
            $modulus.prepare_tree(words_mut(table));
        }

        #[inline]
        fn tree_butterflies(
            $($receiver)*
            values: &mut [$elem],
            columns: usize,
            table: &[$elem],
            direction: frobenius_traits::Direction,
            block: usize,
        ) {
            $modulus.tree_butterflies(words_mut(values), columns, words(table), direction, block);
        }

        #[inline]
        fn bit_reverse($($receiver)* values: &mut [$elem]) {
            $modulus.bit_reverse(words_mut(values));
        }
    };
}
use forward_slice_hooks;
