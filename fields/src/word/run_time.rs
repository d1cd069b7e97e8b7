//! Word prime fields whose prime is chosen at run time.

use core::cmp::Ordering;
use core::fmt;

use frobenius_traits::{
    CtFieldOps, DisplayOps, Error, FieldOps, FiniteFieldOps, PrimeFieldOps, Result, RingOps, Rng,
    ct_equal, impl_domain_ops_for_field,
};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

use super::forward_slice_hooks;
use frobenius_kernels::cast::{words, words_mut};
use frobenius_kernels::sampling::sample_below;
#[cfg(feature = "numbers")]
use frobenius_kernels::word::sparse::{self, Column, Pivots};
use frobenius_kernels::word::{Modulus, is_prime};

/// Fewer elements do not repay the choice of instructions.
const MIN_SIMD_CHECK: usize = 64;

macro_rules! run_time_field {
    ($name:ident, $elem:ident, $word:ty, $reduce:ident) => {
        #[doc = concat!("The integers modulo a `", stringify!($word), "` prime that is chosen at run time.")]
        ///
        /// It is a ring object: its methods do the arithmetic, on the same SIMD kernels as the
        /// compile-time fields. The elements may be secret: see [`CtFieldOps`].
        ///
        /// ```
        #[doc = concat!("# use frobenius_fields::", stringify!($name), ";")]
        /// # use frobenius_traits::RingOps;
        #[doc = concat!("let field = ", stringify!($name), "::new(101)?;")]
        /// let product = field.mul(&field.element(7), &field.element(15));
        /// assert_eq!(field.residue(&product), 4);
        /// # Ok::<(), frobenius_traits::Error>(())
        /// ```
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        pub struct $name(Modulus<$word>);

        #[doc = concat!("An element of a [`", stringify!($name), "`], in a form that only its field can read.")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(transparent)]
        pub struct $elem(pub(crate) $word);

        impl $name {
            /// The field of `p` elements.
            ///
            /// # Errors
            /// [`Error::NotPrime`].
            #[cfg_attr(on_demand, inline)]
            pub const fn new(p: $word) -> Result<Self> {
                match Self::const_new(p) {
                    Some(field) => Ok(field),
                    None => Err(Error::NotPrime),
                }
            }

            /// [`new`](Self::new) for a `const` or a `static`. A constant cannot drop a `Result`
            /// once any crate asks for the feature `alloc`, since an [`Error`] may then own text.
            #[cfg_attr(on_demand, inline)]
            pub const fn const_new(p: $word) -> Option<Self> {
                if is_prime(p as u64) { Some(Self(Modulus::<$word>::new(p))) } else { None }
            }

            /// The prime.
            #[must_use]
            pub const fn modulus(&self) -> $word {
                self.0.p
            }

            /// The residue of `n`.
            #[inline]
            #[must_use]
            pub fn element(&self, n: $word) -> $elem {
                $elem(self.0.encode(n))
            }

            /// The canonical residue of `a`, in `0..p`.
            #[inline]
            #[must_use]
            pub fn residue(&self, a: &$elem) -> $word {
                self.0.decode(a.0)
            }
        }

        impl RingOps for $name {
            type Elem = $elem;

            fn characteristic(&self) -> &[u64] {
                self.0.characteristic()
            }

            #[inline(always)]
            fn zero(&self) -> $elem {
                $elem(0)
            }

            #[inline(always)]
            fn one(&self) -> $elem {
                $elem(self.0.one())
            }

            #[inline(always)]
            fn add(&self, a: &$elem, b: &$elem) -> $elem {
                $elem(self.0.add(&a.0, &b.0))
            }

            #[inline(always)]
            fn sub(&self, a: &$elem, b: &$elem) -> $elem {
                $elem(self.0.sub(&a.0, &b.0))
            }

            #[inline(always)]
            fn mul(&self, a: &$elem, b: &$elem) -> $elem {
                $elem(self.0.mul(&a.0, &b.0))
            }

            fn inverse(&self, a: &$elem) -> Option<$elem> {
                self.0.invert(a.0).map($elem)
            }

            #[inline]
            fn contains(&self, a: &$elem) -> bool {
                a.0 < self.0.p
            }

            /// Below half the range, a sign bit tells, and so the loop runs on any SIMD.
            #[inline]
            fn check_members<'a>(&self, elements: impl IntoIterator<Item = &'a $elem>) -> Result<()> {
                let (mut all, p, words) = (true, self.0.p, elements.into_iter().map(|a| a.0));
                if p.leading_zeros() > 0 && words.size_hint().0 >= MIN_SIMD_CHECK {
                    frobenius_kernels::cpu::widest(
                        #[inline(always)]
                        || {
                            let mut signs = 0;
                            for a in words {
                                signs |= a | (p - 1).wrapping_sub(a);
                            }
                            all = signs.leading_zeros() > 0;
                        },
                    );
                } else {
                    all = words.fold(true, |all, a| all & (a < p));
                }
                if all { Ok(()) } else { Err(Error::RingMismatch) }
            }

            fn from_i64(&self, n: i64) -> $elem {
                $elem(self.0.from_i64(n))
            }

            fn from_limbs(&self, n: &[u64]) -> $elem {
                $elem(self.0.from_limbs(n))
            }

            fn twiddle_entries(&self) -> usize {
                self.0.twiddle_entries()
            }

            forward_slice_hooks!((&self,), $elem, self.0);
        }

        impl_domain_ops_for_field!($name);

        impl FieldOps for $name {}

        impl FiniteFieldOps for $name {
            fn degree(&self) -> usize {
                1
            }

            fn random<G: Rng + ?Sized>(&self, rng: &mut G) -> $elem {
                let mut residue = [0];
                sample_below(self.characteristic(), &mut residue, rng);
                self.element(residue[0] as $word)
            }

            fn frobenius(&self, a: &$elem) -> $elem {
                *a
            }

            fn cmp_canonical(&self, a: &$elem, b: &$elem) -> Ordering {
                self.residue(a).cmp(&self.residue(b))
            }
        }

        impl PrimeFieldOps for $name {
            #[inline]
            fn to_limbs(&self, a: &$elem) -> impl AsRef<[u64]> + use<> {
                [u64::from(self.residue(a))]
            }
        }

        impl CtFieldOps for $name {
            #[inline]
            fn ct_from_limbs(&self, n: &[u64]) -> $elem {
                self.from_limbs(n)
            }

            #[inline]
            fn ct_swap_and_combine(&self, pivot: &mut [$elem], row: &mut [$elem], swap: Choice, [a, b]: &[$elem; 2]) {
                let mask = <$word>::from(swap.unwrap_u8()).wrapping_neg();
                self.0.swap_and_combine(words_mut(pivot), words_mut(row), mask, [a.0, b.0]);
            }
        }

        impl ConstantTimeEq for $elem {
            #[inline]
            fn ct_eq(&self, other: &Self) -> Choice {
                ct_equal(self.0.into(), other.0.into())
            }
        }

        impl ConditionallySelectable for $elem {
            #[inline]
            fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
                Self(<$word>::conditional_select(&a.0, &b.0, choice))
            }
        }

        #[cfg(feature = "numbers")]
        impl sparse::Stored for $elem {
            #[inline(always)]
            fn word(self) -> u64 {
                self.0.into()
            }
        }

        #[cfg(feature = "numbers")]
        impl sparse::BlockField for $name {
            const ROWS: usize = size_of::<Column>() / size_of::<$word>();

            #[inline(always)]
            fn get(Column(words): &Column, row: usize) -> $elem {
                $elem((words[row % words.len()] >> (row / words.len() * 32)) as $word)
            }

            #[inline(always)]
            fn set(Column(words): &mut Column, row: usize, value: $elem) {
                words[row % words.len()] |= u64::from(value.0) << (row / words.len() * 32);
            }

            fn reduce(&self, block: &mut [Column], first: usize, pivots: Pivots<'_, $elem>) {
                let backend = frobenius_kernels::cpu::Backend::detect();
                sparse::$reduce(backend, &self.0, block, first, pivots);
            }
        }

        impl DisplayOps for $name {
            fn write(&self, a: &$elem, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.residue(a), f)
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "GF({})", self.0.p)
            }
        }
    };
}

run_time_field!(DynFp32, Residue32, u32, reduce_u32);
run_time_field!(DynFp64, Residue64, u64, reduce_u64);
