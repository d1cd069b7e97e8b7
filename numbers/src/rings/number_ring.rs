//! The integers with one algebraic integer adjoined, chosen at run time.

use alloc::string::ToString;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use frobenius_algorithms::galois::cyclotomic_polynomial;
use frobenius_integers::{Q, Z};
use frobenius_polys::{Poly, PolyRing, QuotientRing, resultant};
use frobenius_traits::text::Height;
use frobenius_traits::{DisplayOps, DomainOps, Error, Result, RingOps, Static, Symbol};

use crate::factor;
use crate::integral::forms::rational;

/// The domain `Z[w]/(m)` for a monic irreducible m, such as `Z[√d]` or `Z[ζ]`. Its elements are the
/// polynomials of lower degree than m.
///
/// It divides in the [`QuotientRing`] over Q, and keeps a quotient that is integral.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NumberRing {
    polys: PolyRing<Static<Z>>,
    modulus: Poly<Z>,
    field: QuotientRing<Static<Q>>,
}

impl NumberRing {
    /// The integers with a root of `modulus`, which is named `generator`. It factors the modulus.
    ///
    /// # Errors
    /// [`Error::Reducible`], or [`Error::InvalidArgument`] for a modulus that is constant or not
    /// monic, or for what is no name.
    pub fn new(generator: &str, modulus: Poly<Z>) -> Result<Self> {
        let polys = PolyRing::with_variable(Static::new(), generator)?;
        if modulus.is_constant() || modulus.leading_coeff() != Some(&Z::ONE) {
            return Err(Error::invalid_argument("expected a monic modulus that is not constant"));
        }
        match factor(&modulus)?.into_iter().find(|(factor, _)| *factor != modulus) {
            Some((factor, _)) => Err(Error::reducible(polys.display(&factor).to_string())),
            None => Self::of_irreducible(polys, modulus),
        }
    }

    /// `Z[√d]`, whose generator has this name.
    ///
    /// # Errors
    /// [`Error::Reducible`] if `d` is a square, or [`Error::InvalidArgument`] for what is no name.
    pub fn quadratic(generator: &str, d: impl Into<Z>) -> Result<Self> {
        Self::new(generator, Poly::from_coeffs(vec![-d.into(), Z::ZERO, Z::ONE]))
    }

    /// `Z[ζ]`, for a root of unity of exactly this order, which is named `generator`.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for zero or for what is no name, or [`Error::LimitExceeded`] above
    /// 2^26.
    pub fn cyclotomic(generator: &str, order: usize) -> Result<Self> {
        let polys = PolyRing::with_variable(Static::new(), generator)?;
        Self::of_irreducible(polys, cyclotomic_polynomial(order)?)
    }

    fn of_irreducible(polys: PolyRing<Static<Z>>, modulus: Poly<Z>) -> Result<Self> {
        Ok(Self { polys, field: QuotientRing::new(rational(&modulus))?, modulus })
    }

    /// The minimal polynomial of the generator.
    #[must_use]
    pub fn modulus(&self) -> &Poly<Z> {
        &self.modulus
    }

    /// The generator.
    #[must_use]
    pub fn generator(&self) -> Poly<Z> {
        self.reduce(&Poly::x())
    }

    /// The value of `f` at the generator.
    #[must_use]
    pub fn reduce(&self, f: &Poly<Z>) -> Poly<Z> {
        f % &self.modulus
    }

    /// The product of the conjugates of `a`, as a resultant. It is ±1 just for units.
    #[must_use]
    pub fn norm(&self, a: &Poly<Z>) -> Z {
        resultant(&self.modulus, a).expect("both are over the integers")
    }
}

impl RingOps for NumberRing {
    type Elem = Poly<Z>;

    fn characteristic(&self) -> &[u64] {
        &[]
    }

    fn zero(&self) -> Poly<Z> {
        self.polys.zero()
    }

    fn one(&self) -> Poly<Z> {
        self.polys.one()
    }

    fn add(&self, a: &Poly<Z>, b: &Poly<Z>) -> Poly<Z> {
        a + b
    }

    fn sub(&self, a: &Poly<Z>, b: &Poly<Z>) -> Poly<Z> {
        a - b
    }

    fn mul(&self, a: &Poly<Z>, b: &Poly<Z>) -> Poly<Z> {
        self.reduce(&(a * b))
    }

    fn inverse(&self, a: &Poly<Z>) -> Option<Poly<Z>> {
        self.div_exact(&self.one(), a).ok()
    }

    fn div_exact(&self, a: &Poly<Z>, divisor: &Poly<Z>) -> Result<Poly<Z>> {
        let quotient = self.field.div_exact(&rational(a), &rational(divisor))?;
        let integer = |c: &Q| (c.denominator() == Z::ONE).then(|| c.numerator());
        let coeffs: Option<Vec<Z>> = quotient.coeffs().iter().map(integer).collect();
        coeffs.map(Poly::from_coeffs).ok_or(Error::NotDivisible)
    }

    fn contains(&self, a: &Poly<Z>) -> bool {
        a.degree() < self.modulus.degree()
    }

    fn from_limbs(&self, n: &[u64]) -> Poly<Z> {
        self.polys.from_limbs(n)
    }

    fn symbol(&self, name: &str) -> Option<Symbol<Poly<Z>>> {
        (name == self.polys.variable_name()).then(|| Symbol::Constant(self.generator()))
    }

    fn naive_height(&self, f: &Self::Elem) -> Height {
        Height::of_bits(self.polys.naive_height(f).bits)
    }
}

impl DomainOps for NumberRing {}

impl DisplayOps for NumberRing {
    fn write(&self, a: &Poly<Z>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.polys.write(a, f)
    }
}
