//! What fixed-size polynomials need from a word prime field.

use frobenius_traits::{CtField, PrimeField};

use super::{Fp16, Fp32, Fp64};
use crate::layout::{MaybeSecret, array_from_words};
use frobenius_kernels::cast::{array_words, array_words_mut};
use frobenius_kernels::negacyclic;
use frobenius_kernels::word::{FixedModulus, Word};

/// [`Fp16`], [`Fp32`] or [`Fp64`]: a field whose elements can be packed into bits, and whose
/// twiddle factors the compiler can work out. It is sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` is none of `Fp16`, `Fp32` and `Fp64`")]
pub trait WordPrimeField: CtField + PrimeField + WordKernels {}

/// The methods of a [`WordPrimeField`]. The `frobenius` crate does not export this.
///
/// None of them has a branch, an address or a division that depends on a value.
#[doc(hidden)]
pub trait WordKernels: Sized {
    /// What an element is stored in.
    type StoredWord: Word;

    /// The prime, for the kernels.
    type StoredPrime: FixedModulus<Self::StoredWord>;

    /// The element that a word below p stores.
    fn from_stored_word(word: Self::StoredWord) -> Self;

    /// The words that store these elements.
    fn stored_words<const N: usize>(values: &[Self; N]) -> &[Self::StoredWord; N];

    /// The same, for a kernel that leaves each below p.
    fn stored_words_mut<const N: usize>(values: &mut [Self; N]) -> &mut [Self::StoredWord; N];

    /// The negacyclic NTT: replaces a polynomial by its remainders modulo the factors of `x^N + 1`.
    fn negacyclic_forward<const N: usize, const ROOT: u64, const LAYERS: usize>(
        values: &mut [Self; N],
    );

    /// Undoes [`negacyclic_forward`](Self::negacyclic_forward).
    fn negacyclic_inverse<const N: usize, const ROOT: u64, const LAYERS: usize>(
        values: &mut [Self; N],
    );

    /// Either transform of a copy, where a kernel saves making that copy.
    fn negacyclic_transformed<
        T: MaybeSecret<Self>,
        const N: usize,
        const ROOT: u64,
        const LAYERS: usize,
        const IS_FORWARD: bool,
    >(
        values: &[Self; N],
    ) -> Option<[T; N]>
    where
        Self: Copy;

    /// `sum += a·b`, on such remainders.
    fn negacyclic_add_product<const N: usize, const ROOT: u64, const LAYERS: usize>(
        sum: &mut [Self; N],
        factors: [&[Self; N]; 2],
    );

    /// `sum = Σ a·b` likewise, where `sum` starts as zero.
    fn negacyclic_dot<const N: usize, const ROOT: u64, const LAYERS: usize, const K: usize>(
        sum: &mut [Self; N],
        terms: [[&[Self; N]; 2]; K],
    );

    /// `a *= b` modulo `x^N + 1`, which leaves `b` meaningless.
    fn negacyclic_multiply<const N: usize, const ROOT: u64, const LAYERS: usize>(
        a: &mut [Self; N],
        b: &mut [Self; N],
    );
}

macro_rules! kernel {
    ($kernels:ident, $name:ident = $kernel:ident($($argument:ident: $ty:ty => $words:expr),+)) => {
        #[inline]
        fn $name<const N: usize, const ROOT: u64, const LAYERS: usize>($($argument: $ty),+) {
            negacyclic::$kernels::$kernel::<Self, N, ROOT, LAYERS>($($words),+);
        }
    };
}

macro_rules! word_prime_field {
    ($field:ident, $word:ty, $kernels:ident) => {
        impl<const P: $word> WordPrimeField for $field<P> {}

        impl<const P: $word> WordKernels for $field<P> {
            type StoredWord = $word;
            type StoredPrime = Self;

            #[inline(always)]
            fn from_stored_word(word: $word) -> Self {
                Self(word)
            }

            #[inline(always)]
            fn stored_words<const N: usize>(values: &[Self; N]) -> &[$word; N] {
                array_words(values)
            }

            #[inline(always)]
            fn stored_words_mut<const N: usize>(values: &mut [Self; N]) -> &mut [$word; N] {
                array_words_mut(values)
            }

            #[inline(always)]
            fn negacyclic_transformed<T: MaybeSecret<Self>, const N: usize, const ROOT: u64, const LAYERS: usize, const IS_FORWARD: bool>(
                values: &[Self; N],
            ) -> Option<[T; N]> {
                let words = negacyclic::$kernels::transformed::<Self, N, ROOT, LAYERS, IS_FORWARD>(array_words(values))?;
                Some(array_from_words::<Self, T, N>(words))
            }

            #[inline]
            fn negacyclic_dot<const N: usize, const ROOT: u64, const LAYERS: usize, const K: usize>(
                sum: &mut [Self; N],
                terms: [[&[Self; N]; 2]; K],
            ) {
                let terms = terms.map(|[a, b]| [array_words(a), array_words(b)]);
                negacyclic::$kernels::dot::<Self, N, ROOT, LAYERS, K>(array_words_mut(sum), terms);
            }

            kernel!($kernels, negacyclic_forward = forward(a: &mut [Self; N] => array_words_mut(a)));
            kernel!($kernels, negacyclic_inverse = inverse(a: &mut [Self; N] => array_words_mut(a)));
            kernel!($kernels, negacyclic_add_product = add_product(
                sum: &mut [Self; N] => array_words_mut(sum),
                factors: [&[Self; N]; 2] => factors.map(array_words)
            ));
            kernel!($kernels, negacyclic_multiply = multiply(
                a: &mut [Self; N] => array_words_mut(a),
                b: &mut [Self; N] => array_words_mut(b)
            ));
        }
    };
}

word_prime_field!(Fp16, u16, on_u16);
word_prime_field!(Fp32, u32, on_u32);
word_prime_field!(Fp64, u64, on_u64);
