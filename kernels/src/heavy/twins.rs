//! Prime fields on raw words, with the prime as a value.
//!
//! For a single product, a twin takes residues as if they were its stored forms, which spares
//! encoding them. The product then comes out divided by Montgomery's radix, and one [`correction`](Twin::correction) mends it.

use alloc::boxed::Box;
use alloc::sync::Arc;

use frobenius_traits::{
    Convolver, Description, FieldOps, FiniteFieldOps, MatrixKernel, ProductShape, RingOps, Rng,
    impl_domain_ops_for_field,
};

use crate::sampling::sample_below;
use crate::wide::convolution::{self, Crt, Purpose, Stored};
use crate::wide::{Prime, limbs};
use crate::with_rows;
use crate::word::{Modulus, Word};

pub trait Twin: RingOps<Elem: Copy> {
    /// Takes an odd prime that fits.
    fn of_prime(p: &[u64]) -> Self;

    /// The factor that makes a product of two residues their product modulo p.
    fn correction(&self) -> Self::Elem;

    /// The residue with these limbs, which are as many as p has.
    fn load(limbs: &[u64]) -> Self::Elem;

    /// Undoes [`load`](Self::load).
    fn store(residue: &Self::Elem, limbs: &mut [u64]);
}

macro_rules! word_twins {
    ($($word:ty),*) => {$(
        impl Twin for Modulus<$word> {
            #[inline]
            fn of_prime(p: &[u64]) -> Self {
                Self::new(p[0] as $word)
            }

            #[inline]
            fn correction(&self) -> $word {
                self.encode(self.one())
            }

            #[inline(always)]
            fn load(limbs: &[u64]) -> $word {
                Word::truncate(limbs[0])
            }

            #[inline(always)]
            fn store(residue: &$word, limbs: &mut [u64]) {
                limbs[0] = (*residue).into();
            }
        }
    )*};
}

word_twins!(u16, u32, u64);

/// A prime of at most N limbs, always in Montgomery's form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wide<const N: usize>(Arc<Prime<N>>);

impl<const N: usize> Wide<N> {
    fn crt(&self) -> Option<Arc<Crt>> {
        convolution::shared_crt(self.characteristic(), 64 * N, Purpose::Polynomials)
    }
}

impl<const N: usize> Twin for Wide<N> {
    fn of_prime(p: &[u64]) -> Self {
        Self(Arc::new(Prime::new(Self::load(p))))
    }

    fn correction(&self) -> [u64; N] {
        self.0.r_squared
    }

    #[inline(always)]
    fn load(limbs: &[u64]) -> [u64; N] {
        Stored::from_stored(limbs)
    }

    #[inline(always)]
    fn store(residue: &[u64; N], limbs: &mut [u64]) {
        residue.read(limbs);
    }
}

impl<const N: usize> Stored for [u64; N] {
    #[inline(always)]
    fn read(&self, limbs: &mut [u64]) {
        limbs.iter_mut().zip(self).for_each(|(to, from)| *to = *from);
    }

    #[inline(always)]
    fn from_stored(limbs: &[u64]) -> Self {
        core::array::from_fn(|i| limbs.get(i).copied().unwrap_or(0))
    }
}

impl<const N: usize> RingOps for Wide<N> {
    type Elem = [u64; N];

    const IS_FIELD: bool = true;
    const MATRIX_KERNEL: MatrixKernel = MatrixKernel::Blocks;

    fn characteristic(&self) -> &[u64] {
        &self.0.p[..frobenius_traits::limbs::bit_len(&self.0.p).div_ceil(64)]
    }

    fn zero(&self) -> [u64; N] {
        [0; N]
    }

    fn one(&self) -> [u64; N] {
        self.0.r
    }

    #[inline]
    fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.0.plus(a, b)
    }

    #[inline]
    fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.0.minus(a, b)
    }

    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        with_rows!(|rows| self.0.montgomery(rows, a, b))
    }

    fn inverse(&self, a: &[u64; N]) -> Option<[u64; N]> {
        (*a != limbs::small(0)).then(|| self.0.quotient(&self.0.r_squared, a))
    }

    fn field_description(&self) -> Option<Description> {
        Some(Description::PRIME)
    }

    fn export_coordinates(&self, values: &[[u64; N]], words: &mut [u64]) {
        for (a, residue) in values.iter().zip(words.chunks_mut(self.characteristic().len())) {
            Self::store(&self.mul(a, &limbs::small(1)), residue);
        }
    }

    fn import_coordinates(&self, values: &mut [[u64; N]], words: &[u64]) {
        for (a, residue) in values.iter_mut().zip(words.chunks(self.characteristic().len())) {
            *a = self.mul(&self.0.r_squared, &Self::load(residue));
        }
    }

    fn max_schoolbook_len(&self) -> usize {
        convolution::max_schoolbook_len(N)
    }

    fn dot(&self, a: &[[u64; N]], b: &[[u64; N]]) -> [u64; N] {
        with_rows!(|rows| self.0.montgomery_dot(rows, a, b))
    }

    fn convolve(&self, out: &mut [[u64; N]], a: &[[u64; N]], b: &[[u64; N]]) -> bool {
        convolution::convolve(|| self.crt(), out, a, b)
    }

    fn convolver(&self, len: usize, terms: usize) -> Option<Box<dyn Convolver<[u64; N]>>> {
        convolution::convolver(|| self.crt(), len, terms)
    }

    fn add_matrix_product(
        &self,
        sum: &mut [[u64; N]],
        a: &[[u64; N]],
        b: &[[u64; N]],
        shape: ProductShape,
    ) {
        convolution::add_matrix_product(self, 64 * N, sum, (a, b), shape);
    }
}

/// Makes twins into finite fields, so that whole algorithms can run on them.
macro_rules! prime_fields {
    ($([$($generics:tt)*] $ty:ty),*) => {$(
        impl_domain_ops_for_field!([$($generics)*] $ty);

        impl<$($generics)*> FieldOps for $ty {}

        impl<$($generics)*> FiniteFieldOps for $ty {
            fn degree(&self) -> usize {
                1
            }

            fn random<G: Rng + ?Sized>(&self, rng: &mut G) -> Self::Elem {
                let (mut residue, mut element) = (self.characteristic().to_vec(), [self.zero()]);
                sample_below(self.characteristic(), &mut residue, rng);
                self.import_coordinates(&mut element, &residue);
                element[0]
            }

            fn frobenius(&self, a: &Self::Elem) -> Self::Elem {
                *a
            }
        }
    )*};
}

prime_fields!([W: Word] Modulus<W>, [const N: usize] Wide<N>);
