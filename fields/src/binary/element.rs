//! All that the two forms of a binary field share, which is all but their products.

/// Implements a field on `$name([u8; BYTES], PhantomData<fn() -> M>)`, with `$ring` inside its
/// `Ring` impl: `mul_ref`, `inverse` and the hooks that multiply.
macro_rules! binary_field {
    ($name:ident, $($ring:tt)*) => {
        const _: () = {
        use core::cmp::Ordering;
        use core::fmt;
        use core::hash::{Hash, Hasher};

        use frobenius_traits::{Field, FiniteField, One, Ring, Rng, Symbol, Zero};
        use $crate::{Fp16, notation};
        use frobenius_kernels::binary::{bitwise, minimal_polynomial};
        use frobenius_kernels::binary::words::Words;
        use frobenius_kernels::cast::{words, words_mut};

        impl<M: BinaryModulus, const BYTES: usize> $name<M, BYTES> {
            /// Zero.
            pub const ZERO: Self = Self::new(0);

            /// One.
            pub const ONE: Self = Self::new(1);

            /// The residue of z. It generates the field, though perhaps not its group of units.
            pub const Z: Self = Self::new(2);

            /// The residue of the polynomial whose coefficient of `z^i` is bit i.
            ///
            /// It branches only on the bits from the m-th up. Where m is 8, 16, 32, 64 or 128,
            /// `From` does the same for the integer of that size; `from_i64` counts modulo 2.
            #[inline]
            pub const fn new(bits: u128) -> Self {
                let (m, words) = (Modulus::<M, BYTES>::DEGREE, [bits as u64, (bits >> 64) as u64]);
                if m < 128 && bits >> m != 0 {
                    return Self::from_words(&words);
                }
                let mut residue = Words::ZERO;
                residue.get_mut()[0] = words[0];
                if BYTES > 8 {
                    residue.get_mut()[1] = words[1];
                }
                Self::store(residue)
            }

            /// [`new`](Self::new) for any number of little-endian words, in variable time.
            pub const fn from_words(words: &[u64]) -> Self {
                Self::store(Modulus::<M, BYTES>::residue(words))
            }

            /// The element with these little-endian bits, unless one from the m-th up is set.
            #[inline]
            pub const fn from_packed(bytes: [u8; BYTES]) -> Option<Self> {
                let fits = bytes[BYTES - 1] >> 1 >> ((Modulus::<M, BYTES>::DEGREE - 1) % 8) == 0;
                if fits { Some(Self::wrap(bytes)) } else { None }
            }

            /// The coefficients as little-endian bits, which is how the element is stored.
            #[inline]
            #[must_use]
            pub const fn to_packed(self) -> [u8; BYTES] {
                self.0
            }

            /// The coefficients as the bits of a number. It does not build for m above 128.
            #[inline]
            #[must_use]
            pub const fn bits(self) -> u128 {
                const { assert!(BYTES <= 16, "the element has more than 128 bits: use `to_packed`") };
                let words = self.load();
                let high = if BYTES > 8 { words.get()[1] } else { 0 };
                words.get()[0] as u128 | (high as u128) << 64
            }

            /// The sum of the m conjugates, in O(m/64) and with no branch.
            #[inline]
            #[must_use]
            pub fn trace(&self) -> Fp16<2> {
                Fp16::new(bitwise::dot(&self.load(), &Modulus::<M, BYTES>::TRACES) as u16)
            }

            /// The coefficients of the minimal polynomial over GF(2), from the constant term to
            /// the leading one. It takes 2m products, and variable time.
            pub fn minimal_polynomial(
                &self,
            ) -> impl ExactSizeIterator<Item = Fp16<2>> + Clone + use<M, BYTES> {
                let a = *self;
                let powers = core::iter::successors(Some(Self::ONE), move |power| Some(power * a));
                let terms = powers.take(2 * Self::DEGREE).map(|power| u64::from(power.0[0] & 1));
                minimal_polynomial::shortest_recurrence::<BYTES>(terms).map(|c| Fp16::new(c as u16))
            }

            /// `self + other`, for constants.
            #[must_use]
            pub const fn const_add(self, other: Self) -> Self {
                Self::store(Modulus::<M, BYTES>::add(self.load(), other.load()))
            }

            /// `self - other`, for constants.
            #[must_use]
            pub const fn const_sub(self, other: Self) -> Self {
                self.const_add(other)
            }

            /// `-self`, for constants.
            #[must_use]
            pub const fn const_neg(self) -> Self {
                self
            }

            /// `self * other`, for constants. At run time it is slow, and branches.
            #[must_use]
            pub const fn const_mul(self, other: Self) -> Self {
                Self::store(Modulus::<M, BYTES>::mul(self.load(), other.load()))
            }

            /// `self.pow(exponent)`, for constants.
            #[must_use]
            pub const fn const_pow(self, exponent: u64) -> Self {
                Self::store(Modulus::<M, BYTES>::pow(self.load(), exponent))
            }

            /// `self.inverse()`, for constants.
            #[must_use]
            pub const fn const_inverse(self) -> Option<Self> {
                match Modulus::<M, BYTES>::inverse(self.load()) {
                    Some(inverse) => Some(Self::store(inverse)),
                    None => None,
                }
            }

            #[inline(always)]
            pub(super) const fn wrap(bytes: [u8; BYTES]) -> Self {
                let () = Modulus::<M, BYTES>::CHECK;
                Self(bytes, PhantomData)
            }

            #[inline(always)]
            pub(super) const fn load(self) -> Words<BYTES> {
                Words::load(self.0)
            }

            #[inline(always)]
            pub(super) const fn store(words: Words<BYTES>) -> Self {
                Self::wrap(words.store())
            }
        }

        impl<M: BinaryModulus, const BYTES: usize> Zero for $name<M, BYTES> {
            #[inline(always)]
            fn zero() -> Self {
                Self::ZERO
            }

            #[inline(always)]
            fn is_zero(&self) -> bool {
                self.load().iter().fold(0, |any, word| any | word) == 0
            }
        }

        impl<M: BinaryModulus, const BYTES: usize> One for $name<M, BYTES> {
            #[inline(always)]
            fn one() -> Self {
                Self::ONE
            }
        }

        impl<M: BinaryModulus, const BYTES: usize> Ring for $name<M, BYTES> {
            const CHARACTERISTIC: &'static [u64] = &[2];
            const IS_FIELD: bool = true;

            #[inline]
            fn from_i64(n: i64) -> Self {
                Self::new(n as u128 & 1)
            }

            #[inline]
            fn from_limbs(n: &[u64]) -> Self {
                Self::new(bitwise::bit(n, 0).into())
            }

            fn symbol(name: &str) -> Option<Symbol<Self>> {
                (name == M::NAME).then_some(Symbol::Constant(Self::Z))
            }

            #[inline(always)]
            fn add_ref(&self, other: &Self) -> Self {
                Self::store(Modulus::<M, BYTES>::sum(self.load(), other.load()))
            }

            #[inline(always)]
            fn sub_ref(&self, other: &Self) -> Self {
                self.add_ref(other)
            }

            /// The square root, with one product.
            fn pth_root(&self) -> Option<Self> {
                let [even, odd] = Modulus::<M, BYTES>::halves(self.load()).map(Self::store);
                Some(even + odd * Self::store(Modulus::<M, BYTES>::ROOT_OF_GENERATOR))
            }

            #[inline]
            fn add_slice(sum: &mut [Self], values: &[Self]) {
                Modulus::<M, BYTES>::add_slice(words_mut(sum), words(values));
            }

            #[inline]
            fn sub_slice(difference: &mut [Self], values: &[Self]) {
                Self::add_slice(difference, values);
            }

            #[inline]
            fn field_description() -> Option<frobenius_traits::Description> {
                Some(frobenius_traits::Description { degree: Self::DEGREE, has_power_basis: true })
            }

            #[inline]
            fn export_coordinates(values: &[Self], words: &mut [u64]) {
                for (a, words) in values.iter().zip(words.chunks_exact_mut(BYTES.div_ceil(8))) {
                    words.copy_from_slice(&a.load());
                }
            }

            #[inline]
            fn import_coordinates(values: &mut [Self], words: &[u64]) {
                for (a, words) in values.iter_mut().zip(words.chunks_exact(BYTES.div_ceil(8))) {
                    let mut bits = Words::ZERO;
                    bits.copy_from_slice(words);
                    *a = Self::store(bits);
                }
            }

            #[cfg(feature = "alloc")]
            fn convolve(out: &mut [Self], a: &[Self], b: &[Self]) -> bool {
                Modulus::<M, BYTES>::convolve(words_mut(out), words(a), words(b))
            }

            $($ring)*
        }

        frobenius_traits::impl_ring_operators!([M: BinaryModulus, const BYTES: usize] $name<M, BYTES>);
        frobenius_traits::impl_domain_for_field!([M: BinaryModulus, const BYTES: usize] $name<M, BYTES>);
        frobenius_traits::impl_const_identities!([M: BinaryModulus, const BYTES: usize] $name<M, BYTES>);
        frobenius_traits::impl_from_str!([M: BinaryModulus, const BYTES: usize] $name<M, BYTES>);

        impl<M: BinaryModulus, const BYTES: usize> From<bool> for $name<M, BYTES> {
            #[inline]
            fn from(bit: bool) -> Self {
                Self::new(bit.into())
            }
        }

        impl<M: BinaryModulus, const BYTES: usize> From<Fp16<2>> for $name<M, BYTES> {
            #[inline]
            fn from(bit: Fp16<2>) -> Self {
                Self::new(bit.residue().into())
            }
        }

        impl<M: BinaryModulus, const BYTES: usize> Field for $name<M, BYTES> {}

        impl<M: BinaryModulus, const BYTES: usize> FiniteField for $name<M, BYTES> {
            const DEGREE: usize = Modulus::<M, BYTES>::DEGREE;

            /// Draws each coefficient as GF(2) does, lowest first, as a tower over it would.
            fn random<G: Rng + ?Sized>(rng: &mut G) -> Self {
                let mut words = Words::ZERO;
                for i in 0..Self::DEGREE {
                    words[i / 64] |= (rng.next_u64() & 1) << (i % 64);
                }
                Self::store(words)
            }

            #[inline]
            fn frobenius(&self) -> Self {
                self.square()
            }

            fn cmp_canonical(&self, other: &Self) -> Ordering {
                self.0.iter().rev().cmp(other.0.iter().rev())
            }
        }

        impl<M, const BYTES: usize> Clone for $name<M, BYTES> {
            #[inline(always)]
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<M, const BYTES: usize> Copy for $name<M, BYTES> {}

        impl<M, const BYTES: usize> PartialEq for $name<M, BYTES> {
            #[inline(always)]
            fn eq(&self, other: &Self) -> bool {
                self.0 == other.0
            }
        }

        impl<M, const BYTES: usize> Eq for $name<M, BYTES> {}

        impl<M, const BYTES: usize> Hash for $name<M, BYTES> {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.0.hash(state);
            }
        }

        impl<M: BinaryModulus, const BYTES: usize> Default for $name<M, BYTES> {
            fn default() -> Self {
                Self::ZERO
            }
        }

        impl<M: BinaryModulus, const BYTES: usize> fmt::Display for $name<M, BYTES> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                notation::pad(f, fmt::from_fn(|f| bitwise::write_bits(&self.load(), M::NAME, f)))
            }
        }

        impl<M: BinaryModulus, const BYTES: usize> fmt::Debug for $name<M, BYTES> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }
        };
    };
}
pub(super) use binary_field;
