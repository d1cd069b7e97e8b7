//! [`FixedPoly`], and its products.

use core::marker::PhantomData;
use core::ops::{Mul, MulAssign};

use frobenius_fields::{FixedCoefficient, bare, bare_mut};
use frobenius_traits::{One, Ring, Within, Zero};

use super::FixedModulus;
use super::karatsuba::add_product;
use super::linear::forward_operator;

/// A polynomial of exactly `N` coefficients, lowest first. It dereferences to their array.
///
/// `T` is an element, or a [`Secret`](frobenius_fields::Secret) one. If `M` is a [`FixedModulus`]
/// of degree `N`, this is a remainder modulo it, and has `*` too. On x86-64 it is aligned to 64
/// bytes.
#[cfg_attr(target_arch = "x86_64", repr(align(64)))]
#[cfg_attr(target_pointer_width = "32", repr(align(4)))]
pub struct FixedPoly<T, const N: usize, M = ()>(
    pub(super) [T; N],
    pub(super) PhantomData<fn() -> M>,
);

impl<T: FixedCoefficient, const N: usize, M> FixedPoly<T, N, M> {
    /// One. With no coefficients, it is an error when the program is built.
    pub fn one() -> Self {
        const { assert!(N > 0, "one has a coefficient") };
        let mut one = Self::zero();
        one.bare_mut()[0] = T::Bare::one();
        one
    }

    /// The value at `x`, by Horner's rule, in N products.
    #[must_use]
    pub fn eval(&self, x: &T) -> T {
        let x = bare(core::slice::from_ref(x))[0];
        T::from_bare(self.bare().iter().rev().fold(T::Bare::zero(), |high, &c| high * x + c))
    }

    /// The same coefficients, with another modulus or with none.
    #[must_use]
    pub fn with_modulus<Other>(self) -> FixedPoly<T, N, Other> {
        FixedPoly::new(self.0)
    }

    /// The product with no reduction, in O(n^1.59).
    ///
    /// A length `OUT` below `N + K - 1` is an error when the program is built.
    #[must_use]
    pub fn widening_mul<const K: usize, const OUT: usize>(
        &self,
        other: &FixedPoly<T, K, M>,
    ) -> FixedPoly<T, OUT> {
        const { assert!(OUT + 1 >= N + K, "the product does not fit") };
        let (mut product, mut scratch) = (FixedPoly::zero(), FixedPoly::<T, OUT>::zero());
        add_product(
            &frobenius_traits::Static::new(),
            product.bare_mut(),
            self.bare(),
            other.bare(),
            scratch.bare_mut(),
        );
        product
    }

    /// `K·N` zeros, which are wiped if they are secret.
    fn scratch<const K: usize>() -> [[T; N]; K] {
        core::array::from_fn(|_| Self::zero().0)
    }

    /// Karatsuba's product, and then long division by the terms of the modulus.
    pub(super) fn mul_and_reduce(&mut self, other: &Self)
    where
        M: FixedModulus<T::Bare, N>,
    {
        let mut room = Self::scratch::<4>();
        let (mut rest, scratch) = bare_mut(room.as_flattened_mut()).cut_mut(2 * N);
        add_product(&frobenius_traits::Static::new(), rest, self.bare(), other.bare(), scratch);
        while rest.len() > N {
            // So many terms of the quotient do not depend on each other.
            let start = N.max(rest.len() - M::GAP);
            let quotient;
            (rest, quotient) = rest.cut_mut(start);
            for (exponent, coefficient) in M::term_values() {
                let factor = -coefficient;
                T::Bare::add_scaled(rest.part_mut(start - N + exponent..), &factor, quotient);
            }
        }
        self.bare_mut().assign(rest);
    }
}

impl<T: FixedCoefficient, const N: usize, M: FixedModulus<T::Bare, N>> MulAssign<&Self>
    for FixedPoly<T, N, M>
{
    #[inline]
    fn mul_assign(&mut self, other: &Self) {
        M::multiply(self, other);
    }
}

forward_operator!(
    [T: FixedCoefficient, const N: usize, M: FixedModulus<T::Bare, N>] FixedPoly<T, N, M>,
    Mul::mul,
    MulAssign::mul_assign
);
