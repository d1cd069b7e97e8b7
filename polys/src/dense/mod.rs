//! Dense polynomials in one variable.

pub(crate) mod cyclic;
mod division;
mod element;
mod evaluation;
mod gcd;
mod half_gcd;
mod interpolation;
#[cfg(feature = "numbers")]
pub(crate) mod modular;
mod operators;
pub(crate) mod product;
mod reader;
mod remainder;
pub(crate) mod resultant;
mod ring;
mod schonhage_strassen;
#[cfg(feature = "serde")]
mod serde;
pub(crate) mod series;
mod subproduct_tree;
mod taylor_shift;

use alloc::vec;
use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::hash::{Hash, Hasher};

use frobenius_kernels::heavy;
use frobenius_traits::{Error, Result, Ring, RingOps, Static, assert_members};

pub(crate) use self::division::Divisor;
pub(crate) use self::gcd::gcd_with_cofactor;
pub use self::interpolation::{LagrangeBasis, interpolate, interpolate_in};
pub use self::resultant::{bivariate_resultant, discriminant, resultant};
pub use self::ring::PolyRing;
pub use self::series::series_inverse;
pub use self::subproduct_tree::SubproductTree;

/// From this many terms in each operand, a division or a gcd repays a copy to the field's twin.
const MIN_TWIN_LEN: usize = 12;

/// A polynomial in one variable with coefficients of type `E`, in the ring `R`.
///
/// `Poly<F>` is all that a compile-time ring needs. It drops leading zeros, so its time and size
/// reveal its degree.
///
/// A product of n terms takes M(n) operations on coefficients: O(n log n) where the ring has a fast
/// convolution, else O(n log n log log n) if 2 or 3 is a unit, and else O(n^1.59). A division takes
/// O(M(n)).
///
/// ```
/// # use frobenius_fields::Fp32;
/// # use frobenius_polys::Poly;
/// type F = Fp32<7>;
/// let f: Poly<F> = "x^3 + 2x + 1".parse()?;
/// let g = Poly::from_coeffs(vec![F::new(6), F::new(1)]); // lowest first: x - 1
/// let (quotient, remainder) = f.div_rem(&g)?;
/// assert_eq!(quotient.to_string(), "x^2 + x + 3");
/// assert_eq!(remainder, Poly::constant(f.eval(&F::new(1))));
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
///
/// # Panics
/// The operators panic if their operands are over different run-time rings, and `/` and `%`
/// wherever [`div_rem`](Self::div_rem) gives an error. A method with no `Result` panics on a
/// coefficient, a factor or a point that its ring does not [contain](RingOps::contains).
#[derive(Clone, PartialEq, Eq)]
#[doc(alias = "polynomial", alias = "univariate")]
pub struct Poly<E, R = Static<E>> {
    /// Lowest first. The last one is not zero.
    coeffs: Vec<E>,
    base: R,
}

impl<E: Ring> Poly<E> {
    /// The polynomial with these coefficients, lowest first.
    pub fn from_coeffs(coeffs: Vec<E>) -> Self {
        Self::from_members(Static::new(), coeffs)
    }

    /// The polynomial `x`.
    pub fn x() -> Self {
        Self::monomial(E::one(), 1)
    }

    /// A constant.
    pub fn constant(value: E) -> Self {
        Self::monomial(value, 0)
    }

    /// `coefficient·x^degree`.
    pub fn monomial(coefficient: E, degree: usize) -> Self {
        PolyRing::new(Static::new()).monomial(coefficient, degree)
    }
}

impl<E: Clone, R: RingOps<Elem = E>> Poly<E, R> {
    /// The polynomial over `base` with these coefficients, lowest first.
    ///
    /// # Panics
    /// If one is not in `base`.
    #[track_caller]
    pub fn from_coeffs_in(base: R, coeffs: Vec<E>) -> Self {
        assert_members(&base, &coeffs);
        Self::from_members(base, coeffs)
    }

    /// [`from_coeffs_in`](Self::from_coeffs_in), for coefficients that `base` has computed.
    pub(crate) fn from_members(base: R, mut coeffs: Vec<E>) -> Self {
        trim(&base, &mut coeffs);
        Self { coeffs, base }
    }

    /// The coefficients, lowest first, up to the leading one. Zero has none.
    #[must_use]
    pub fn coeffs(&self) -> &[E] {
        &self.coeffs
    }

    /// [`coeffs`](Self::coeffs), by value.
    #[must_use]
    pub fn into_coeffs(self) -> Vec<E> {
        self.coeffs
    }

    /// The coefficient of `x^exponent`.
    #[must_use]
    pub fn coeff(&self, exponent: usize) -> E {
        self.coeffs.get(exponent).cloned().unwrap_or_else(|| self.base.zero())
    }

    /// The degree. Zero has none.
    #[must_use]
    pub fn degree(&self) -> Option<usize> {
        self.coeffs.len().checked_sub(1)
    }

    /// The coefficient of the highest term. Zero has none.
    #[must_use]
    pub fn leading_coeff(&self) -> Option<&E> {
        self.coeffs.last()
    }

    /// Whether this is zero or has degree 0.
    #[must_use]
    pub fn is_constant(&self) -> bool {
        self.coeffs.len() <= 1
    }

    /// The ring of the coefficients.
    #[must_use]
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The ring of polynomials that this lies in.
    #[must_use]
    pub fn ring(&self) -> PolyRing<R> {
        PolyRing::new(self.base.clone())
    }

    /// This modulo `x^len`.
    #[must_use]
    pub fn truncated(&self, len: usize) -> Self {
        self.with_coeffs(self.coeffs[..len.min(self.coeffs.len())].to_vec())
    }

    /// This times `x^places`.
    #[must_use]
    pub fn shifted_up(&self, places: usize) -> Self {
        let mut coeffs = vec![self.base.zero(); if self.coeffs.is_empty() { 0 } else { places }];
        coeffs.extend_from_slice(&self.coeffs);
        self.with_coeffs(coeffs)
    }

    /// The quotient by `x^places`.
    #[must_use]
    pub fn shifted_down(&self, places: usize) -> Self {
        self.with_coeffs(self.coeffs.get(places..).unwrap_or_default().to_vec())
    }

    /// `x^n·f(1/x)`, where n is the degree: the coefficients in reverse.
    #[must_use]
    pub fn reversed(&self) -> Self {
        self.with_coeffs(reversed(&self.coeffs))
    }

    /// The formal derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        let (base, mut exponent) = (&self.base, self.base.zero());
        let times_exponent = |c: &E| {
            exponent = base.add(&exponent, &base.one());
            base.mul(&exponent, c)
        };
        self.with_coeffs(
            self.coeffs.get(1..).unwrap_or_default().iter().map(times_exponent).collect(),
        )
    }

    /// This over another form of its field: a twin, or the field that it is the twin of.
    #[doc(hidden)]
    pub fn copied_to<S: RingOps>(&self, base: &S) -> Poly<S::Elem, S> {
        Poly { coeffs: heavy::convert(&self.base, base, &self.coeffs), base: base.clone() }
    }

    /// Another polynomial over the same ring.
    pub(crate) fn with_coeffs(&self, coeffs: Vec<E>) -> Self {
        Self::from_members(self.base.clone(), coeffs)
    }

    pub(crate) fn check_same_base(&self, other: &Self) -> Result<()> {
        if self.base == other.base { Ok(()) } else { Err(Error::RingMismatch) }
    }
}

/// Drops the leading zeros.
fn trim<R: RingOps>(ring: &R, coeffs: &mut Vec<R::Elem>) {
    while coeffs.pop_if(|c| ring.is_zero(c)).is_some() {}
}

fn reversed<E: Clone>(coeffs: &[E]) -> Vec<E> {
    coeffs.iter().rev().cloned().collect()
}

impl<E: Debug, R> Debug for Poly<E, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Poly").field(&self.coeffs).finish()
    }
}

impl<E: Hash, R> Hash for Poly<E, R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coeffs.hash(state);
    }
}
