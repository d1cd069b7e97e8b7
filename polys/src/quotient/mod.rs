//! Polynomials modulo a polynomial that is chosen at run time.

mod composition;
mod differences;
mod power;

use alloc::sync::Arc;
use core::fmt;

use frobenius_fields::extension_slices as slices;
use frobenius_traits::text::Height;
use frobenius_traits::{
    DisplayOps, Error, FieldOps, GcdDomainOps, Result, RingOps, Symbol, assert_operands,
};

pub use self::composition::Composer;
pub use self::differences::Differences;
use crate::dense::{Divisor, gcd_with_cofactor};
use crate::{Poly, PolyRing};

/// The ring `K[x]/(m)`, whose elements are the polynomials of lower degree than m.
///
/// The modulus is prepared once, so that a product costs about two products of polynomials. An
/// inverse takes O(M(n)·log n) over a field. K may be any commutative ring: over `Z/p^k`, where this
/// can be a Galois ring, an inverse takes O(n²), and over others up to O(n⁴).
///
/// ```
/// # use frobenius_fields::Fp32;
/// # use frobenius_polys::{Poly, QuotientRing};
/// # use frobenius_traits::RingOps;
/// let ring = QuotientRing::new("x^2 + 1".parse::<Poly<Fp32<7>>>()?)?;
/// let x = ring.x();
/// assert_eq!(ring.pow(&x, 7).to_string(), "6*x");
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[derive(Clone)]
pub struct QuotientRing<R: RingOps> {
    polys: PolyRing<R>,
    modulus: Arc<Divisor<R>>,
}

impl<R: RingOps> QuotientRing<R> {
    /// The polynomials modulo `modulus`, which need be neither monic nor irreducible.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if it is zero, or [`Error::NotInvertible`] if its leading
    /// coefficient is no unit.
    pub fn new(modulus: Poly<R::Elem, R>) -> Result<Self> {
        Ok(Self { polys: modulus.ring(), modulus: Arc::new(Divisor::new(modulus)?) })
    }

    /// The modulus.
    #[must_use]
    pub fn modulus(&self) -> &Poly<R::Elem, R> {
        self.modulus.poly()
    }

    /// The degree of the modulus, which is the dimension over the coefficients.
    #[must_use]
    pub fn degree(&self) -> usize {
        self.modulus().degree().unwrap_or(0)
    }

    /// The element that `f` is congruent to.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn reduce(&self, f: &Poly<R::Elem, R>) -> Result<Poly<R::Elem, R>> {
        if self.polys.contains(f) {
            Ok(self.modulus.remainder(f.clone()))
        } else {
            Err(Error::RingMismatch)
        }
    }

    /// The class of the variable.
    #[must_use]
    pub fn x(&self) -> Poly<R::Elem, R> {
        self.modulus.remainder(self.polys.x())
    }
}

impl<R: FieldOps> QuotientRing<R> {
    /// Whether `a` has an inverse, in O(M(n)·log n).
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn is_unit(&self, a: &Poly<R::Elem, R>) -> Result<bool> {
        Ok(self.annihilator(a)?.degree().is_none())
    }

    /// Whether `a` is not zero, but its product with some other such element is. Every element is
    /// zero, a unit or a zero divisor.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn is_zero_divisor(&self, a: &Poly<R::Elem, R>) -> Result<bool> {
        Ok(!self.annihilator(a)?.is_constant())
    }

    /// The monic element whose multiples are those that `a` multiplies to zero, or zero if `a` is a
    /// unit. For a zero divisor it is a proper factor of the modulus.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn annihilator(&self, a: &Poly<R::Elem, R>) -> Result<Poly<R::Elem, R>> {
        let common = self.polys.gcd(self.modulus(), &self.reduce(a)?);
        Ok(self.modulus.remainder(self.polys.normalized(&(self.modulus() / common))))
    }
}

impl<R: RingOps> fmt::Debug for QuotientRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("QuotientRing").field("modulus", self.modulus.poly()).finish()
    }
}

impl<R: RingOps> PartialEq for QuotientRing<R> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.modulus, &other.modulus) || self.modulus.poly() == other.modulus.poly()
    }
}

impl<R: RingOps> Eq for QuotientRing<R> {}

impl<R: RingOps> RingOps for QuotientRing<R> {
    type Elem = Poly<R::Elem, R>;

    fn characteristic(&self) -> &[u64] {
        if self.modulus().is_constant() { &[1] } else { self.polys.characteristic() }
    }

    fn zero(&self) -> Self::Elem {
        self.polys.zero()
    }

    fn one(&self) -> Self::Elem {
        self.modulus.remainder(self.polys.one())
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.polys.add(a, b)
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.polys.sub(a, b)
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.modulus.remainder(self.polys.mul(a, b))
    }

    fn pow_limbs(&self, a: &Self::Elem, exponent: &[u64]) -> Self::Elem {
        assert_operands(self, [a]);
        power::pow(self, a, exponent)
    }

    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        assert_operands(self, [a]);
        let (ring, m) = (self.polys.base(), self.modulus());
        if let Some((gcd, t)) = gcd_with_cofactor(m, a) {
            return self.polys.is_one(&gcd).then_some(t);
        }
        let (n, unit) = (self.degree(), ring.inverse(m.leading_coeff()?)?);
        let mut coeffs = self.modulus.remainder(a.clone()).into_coeffs();
        coeffs.resize(n, ring.zero());
        if n > 0 {
            let mut scratch = alloc::vec![ring.zero(); slices::unit_scratch_len(n)];
            slices::unit_inverse(ring, &m.scaled(&unit).coeffs()[..n], &mut coeffs, &mut scratch)?;
        }
        Some(self.polys.from_coeffs(coeffs))
    }

    fn is_of_other_ring(&self, a: &Self::Elem) -> bool {
        self.polys.is_of_other_ring(a)
    }

    fn contains(&self, a: &Self::Elem) -> bool {
        self.polys.contains(a) && a.degree() < self.modulus().degree()
    }

    fn from_limbs(&self, n: &[u64]) -> Self::Elem {
        self.modulus.remainder(self.polys.from_limbs(n))
    }

    fn symbol(&self, name: &str) -> Option<Symbol<Self::Elem>> {
        if name == self.polys.variable_name() {
            return Some(Symbol::Constant(self.x()));
        }
        Some(self.polys.symbol(name)?.map(|f| self.modulus.remainder(f)))
    }

    fn naive_height(&self, f: &Self::Elem) -> Height {
        f.coefficient_height()
    }
}

impl<R: DisplayOps> DisplayOps for QuotientRing<R> {
    fn write(&self, a: &Self::Elem, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.polys.write(a, f)
    }
}
