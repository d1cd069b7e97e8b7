//! The negacyclic number-theoretic transform (NTT), and products of its values.

use core::marker::PhantomData;
use core::ops::{Mul, MulAssign};

use frobenius_fields::{FixedCoefficient, WordKernels, WordPrimeField};

use super::linear::forward_operator;
use super::{FixedPoly, Ntt};

/// The transform of a [`FixedPoly`] whose modulus `M` is an [`Ntt`]. It dereferences to its array.
///
/// It holds `2^LAYERS` blocks of `k = N / 2^LAYERS` coefficients. Block i is the remainder modulo
/// `x^k - ROOT^(2j + 1)`, where j is i with its `LAYERS` bits reversed, as in FIPS 203 and 204.
#[cfg_attr(target_arch = "x86_64", repr(align(64)))]
#[cfg_attr(target_pointer_width = "32", repr(align(4)))]
pub struct Transformed<T, const N: usize, M>(pub(super) [T; N], pub(super) PhantomData<fn() -> M>);

impl<
    T: FixedCoefficient<Bare: WordPrimeField>,
    const N: usize,
    const ROOT: u64,
    const LAYERS: usize,
> FixedPoly<T, N, Ntt<ROOT, LAYERS>>
{
    /// The transform, in `N·LAYERS/2` products.
    #[inline]
    #[must_use]
    pub fn ntt(&self) -> Transformed<T, N, Ntt<ROOT, LAYERS>> {
        if let Some(values) =
            T::Bare::negacyclic_transformed::<T, N, ROOT, LAYERS, true>(self.bare())
        {
            return Transformed::new(values);
        }
        let mut values = Transformed::new(self.0.clone());
        T::Bare::negacyclic_forward::<N, ROOT, LAYERS>(values.bare_mut());
        values
    }
}

impl<
    T: FixedCoefficient<Bare: WordPrimeField>,
    const N: usize,
    const ROOT: u64,
    const LAYERS: usize,
> Transformed<T, N, Ntt<ROOT, LAYERS>>
{
    /// The polynomial with this transform, in `N·(LAYERS + 1)/2` products.
    #[inline]
    #[must_use]
    pub fn inverse_ntt(&self) -> FixedPoly<T, N, Ntt<ROOT, LAYERS>> {
        if let Some(poly) =
            T::Bare::negacyclic_transformed::<T, N, ROOT, LAYERS, false>(self.bare())
        {
            return FixedPoly::new(poly);
        }
        let mut poly = FixedPoly::new(self.0.clone());
        T::Bare::negacyclic_inverse::<N, ROOT, LAYERS>(poly.bare_mut());
        poly
    }

    /// `self += a * b`, in one pass and about `N·k` products for blocks of k.
    #[inline]
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        T::Bare::negacyclic_add_product::<N, ROOT, LAYERS>(self.bare_mut(), [a.bare(), b.bare()]);
    }

    /// The sum of the products `a[i] * b[i]`, such as a row of a matrix times a vector.
    ///
    /// It reduces once, for blocks of one or two coefficients in `Fp16` and of one in `Fp32`, unless
    /// the prime and K are too large for the sum to fit two words.
    #[inline]
    #[must_use]
    pub fn dot<const K: usize>(a: &[Self; K], b: &[Self; K]) -> Self {
        let (mut sum, terms) = (Self::zero(), core::array::from_fn(|i| [a[i].bare(), b[i].bare()]));
        T::Bare::negacyclic_dot::<N, ROOT, LAYERS, K>(sum.bare_mut(), terms);
        sum
    }
}

impl<
    T: FixedCoefficient<Bare: WordPrimeField>,
    const N: usize,
    const ROOT: u64,
    const LAYERS: usize,
> MulAssign<&Self> for Transformed<T, N, Ntt<ROOT, LAYERS>>
{
    #[inline]
    fn mul_assign(&mut self, other: &Self) {
        let first = core::mem::take(self);
        self.add_product(&first, other);
    }
}

forward_operator!(
    [T: FixedCoefficient<Bare: WordPrimeField>, const N: usize, const ROOT: u64, const LAYERS: usize]
    Transformed<T, N, Ntt<ROOT, LAYERS>>,
    Mul::mul,
    MulAssign::mul_assign
);
