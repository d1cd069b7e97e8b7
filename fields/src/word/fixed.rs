//! What fixed-size polynomials need from a word prime field.

use frobenius_traits::{CtField, PrimeField};

use super::{Fp16, Fp32, Fp64};
use frobenius_kernels::cast::{array_words, array_words_mut};
use frobenius_kernels::negacyclic;

/// [`Fp16`], [`Fp32`] or [`Fp64`]: a field whose elements can be packed into bits, and whose
/// twiddle factors the compiler can work out. It is sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` is none of `Fp16`, `Fp32` and `Fp64`")]
pub trait WordPrimeField: CtField + PrimeField + WordKernels {}

/// The methods of a [`WordPrimeField`]. The `frobenius` crate does not export this.
///
/// None of them has a branch, an address or a division that depends on a value.
#[doc(hidden)]
pub trait WordKernels: Sized {
    /// The residue of `n`, which fits the field's word.
    fn from_word(n: u64) -> Self;

    /// The residue in `0..p`.
    fn to_word(&self) -> u64;

    /// The negacyclic NTT: replaces a polynomial by its remainders modulo the factors of `x^N + 1`.
    fn negacyclic_forward<const N: usize, const ROOT: u64, const LAYERS: usize>(
        values: &mut [Self; N],
    );

    /// Undoes [`negacyclic_forward`](Self::negacyclic_forward).
    fn negacyclic_inverse<const N: usize, const ROOT: u64, const LAYERS: usize>(
        values: &mut [Self; N],
    );

    /// `sum += a·b`, on such remainders.
    fn negacyclic_add_product<const N: usize, const ROOT: u64, const LAYERS: usize>(
        sum: &mut [Self; N],
        factors: [&[Self; N]; 2],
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
            #[inline]
            fn from_word(n: u64) -> Self {
                Self(Self::FIELD.encode(n as $word))
            }

            #[inline]
            fn to_word(&self) -> u64 {
                Self::FIELD.decode(self.0).into()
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
