//! The ring object of polynomials.

use alloc::borrow::Cow;
use alloc::format;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

use frobenius_traits::text::{self, Height, MAX_DEGREE, Syntax};
use frobenius_traits::{
    DisplayOps, DomainOps, Error, EuclidRow, EuclideanDomainOps, FieldOps, GcdDomainOps, Result,
    RingOps, Symbol, Xgcd, assert_operands, limbs,
};

use super::{Poly, gcd, reader};
use crate::notation;

/// The ring of polynomials over `R`.
///
/// The name of its variable matters only for text: polynomials do not carry it, and two rings that
/// differ in it alone compare equal.
///
/// # Panics
/// Its constructors panic on a coefficient that the base does not [contain](RingOps::contains).
#[derive(Clone, Debug)]
pub struct PolyRing<R> {
    base: R,
    variable: Option<Arc<str>>,
}

impl<R: RingOps> PolyRing<R> {
    /// Polynomials over `base`, in the first of x, y, z, x1, x2, … that it does not use.
    pub fn new(base: R) -> Self {
        Self { base, variable: None }
    }

    /// Polynomials over `base`, in a variable of this name.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if it is no name, or one that `base` uses.
    pub fn with_variable(base: R, name: &str) -> Result<Self> {
        notation::check_variable(&base, name)?;
        Ok(Self { base, variable: Some(name.into()) })
    }

    /// The ring of the coefficients.
    #[must_use]
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The name of the variable.
    #[must_use]
    pub fn variable_name(&self) -> Cow<'_, str> {
        match &self.variable {
            Some(name) => Cow::Borrowed(name),
            None => first_free_name(&|name| self.base.symbol(name).is_none()),
        }
    }

    /// The variable.
    #[must_use]
    pub fn x(&self) -> Poly<R::Elem, R> {
        self.monomial(self.base.one(), 1)
    }

    /// A constant.
    #[must_use]
    pub fn constant(&self, value: R::Elem) -> Poly<R::Elem, R> {
        self.monomial(value, 0)
    }

    /// `coefficient·x^degree`.
    #[must_use]
    pub fn monomial(&self, coefficient: R::Elem, degree: usize) -> Poly<R::Elem, R> {
        let mut coeffs = vec![self.base.zero(); degree + 1];
        coeffs[degree] = coefficient;
        self.from_coeffs(coeffs)
    }

    /// The polynomial with these coefficients, lowest first.
    #[must_use]
    pub fn from_coeffs(&self, coeffs: Vec<R::Elem>) -> Poly<R::Elem, R> {
        Poly::from_coeffs_in(self.base.clone(), coeffs)
    }

    /// Reads the modulus of an extension. In characteristic 2, an integer alone stands for the
    /// polynomial with its bits, as `0x11d` does in storage codes.
    ///
    /// # Errors
    /// Those of [`parse`](RingOps::parse), and [`Error::LimitExceeded`] above `max_degree`, before
    /// the polynomial takes memory.
    pub fn parse_modulus(&self, text: &str, max_degree: usize) -> Result<Poly<R::Elem, R>> {
        let (variable, mut syntax) = (self.variable_name(), Syntax::new());
        if self.characteristic() == [2] && text::names(text).is_ok_and(|names| names.is_empty()) {
            syntax = syntax.with_bits([(&*variable, MAX_DEGREE)]);
        }
        reader::read(&self.base, &variable, text, &syntax.with_max_degree(max_degree), max_degree)
    }
}

fn first_free_name(is_free: &dyn Fn(&str) -> bool) -> Cow<'static, str> {
    let numbered = (1usize..).map(|i| Cow::Owned(format!("x{i}")));
    let mut names = ["x", "y", "z"].map(Cow::Borrowed).into_iter().chain(numbered);
    names.find(|name| is_free(name)).unwrap_or_default()
}

impl<R: PartialEq> PartialEq for PolyRing<R> {
    fn eq(&self, other: &Self) -> bool {
        self.base == other.base
    }
}

impl<R: Eq> Eq for PolyRing<R> {}

impl<R: RingOps> RingOps for PolyRing<R> {
    type Elem = Poly<R::Elem, R>;

    fn characteristic(&self) -> &[u64] {
        self.base.characteristic()
    }

    fn zero(&self) -> Self::Elem {
        self.from_coeffs(Vec::new())
    }

    fn one(&self) -> Self::Elem {
        self.constant(self.base.one())
    }

    fn is_zero(&self, f: &Self::Elem) -> bool {
        assert_operands(self, [f]);
        f.coeffs.is_empty()
    }

    fn add(&self, f: &Self::Elem, g: &Self::Elem) -> Self::Elem {
        assert_operands(self, [f]);
        f + g
    }

    fn sub(&self, f: &Self::Elem, g: &Self::Elem) -> Self::Elem {
        assert_operands(self, [f]);
        f - g
    }

    fn mul(&self, f: &Self::Elem, g: &Self::Elem) -> Self::Elem {
        assert_operands(self, [f]);
        f * g
    }

    /// Finds the constant units, which over a domain are all. Over a ring with nilpotent elements,
    /// it misses such units as `1 + 2x` modulo 4.
    fn inverse(&self, f: &Self::Elem) -> Option<Self::Elem> {
        assert_operands(self, [f]);
        f.is_constant().then(|| self.base.inverse(&f.coeff(0)))?.map(|c| self.constant(c))
    }

    fn is_of_other_ring(&self, f: &Self::Elem) -> bool {
        !self.contains(f)
    }

    fn contains(&self, f: &Self::Elem) -> bool {
        f.base == self.base
    }

    fn from_i64(&self, n: i64) -> Self::Elem {
        self.constant(self.base.from_i64(n))
    }

    fn from_limbs(&self, n: &[u64]) -> Self::Elem {
        self.constant(self.base.from_limbs(n))
    }

    fn symbol(&self, name: &str) -> Option<Symbol<Self::Elem>> {
        match self.base.symbol(name) {
            Some(symbol) => Some(symbol.map(|c| self.constant(c))),
            None => (name == self.variable_name()).then(|| Symbol::Variable(self.x())),
        }
    }

    fn naive_height(&self, f: &Self::Elem) -> Height {
        f.coefficient_height().raised(f.degree().unwrap_or(0))
    }

    /// Terms are read sparsely, so that each costs the same whatever its degree.
    fn parse(&self, text: &str) -> Result<Self::Elem> {
        reader::read(&self.base, &self.variable_name(), text, &Syntax::new(), MAX_DEGREE)
    }

    fn pth_root(&self, f: &Self::Elem) -> Option<Self::Elem> {
        assert_operands(self, [f]);
        let p = limbs::to_u64(self.characteristic()).unwrap_or(u64::MAX);
        let p = usize::try_from(p).unwrap_or(usize::MAX);
        if p == 0 {
            return None;
        }
        let mut roots = Vec::new();
        for terms in f.coeffs.chunks(p) {
            if terms[1..].iter().any(|c| !self.base.is_zero(c)) {
                return None;
            }
            roots.push(self.base.pth_root(&terms[0])?);
        }
        Some(self.from_coeffs(roots))
    }

    fn div_exact(&self, f: &Self::Elem, divisor: &Self::Elem) -> Result<Self::Elem> {
        self.check_members([f, divisor])?;
        #[cfg(feature = "numbers")]
        if let Some(quotient) = super::modular::div_exact(f, divisor) {
            return quotient;
        }
        if f.outgrows(divisor) && f.remainder(divisor).is_ok_and(|rest| !self.is_zero(&rest)) {
            return Err(Error::NotDivisible);
        }
        match f.div_rem(divisor) {
            Ok((quotient, remainder)) if self.is_zero(&remainder) => Ok(quotient),
            Ok(_) | Err(Error::NotInvertible { .. }) => Err(Error::NotDivisible),
            Err(error) => Err(error),
        }
    }
}

impl<R: DomainOps> DomainOps for PolyRing<R> {
    fn polynomial_resultant(&self, f: &[Self::Elem], g: &[Self::Elem]) -> Option<Self::Elem> {
        crate::sparse::resultant::dense([f, g])
    }
}

impl<R: GcdDomainOps> GcdDomainOps for PolyRing<R> {
    fn gcd(&self, f: &Self::Elem, g: &Self::Elem) -> Self::Elem {
        assert_operands(self, [f, g]);
        let known = f.base.polynomial_gcd(&f.coeffs, &g.coeffs);
        known.map_or_else(|| gcd::gcd(f, g), |coeffs| f.with_coeffs(coeffs))
    }

    fn normalizer(&self, f: &Self::Elem) -> Self::Elem {
        assert_operands(self, [f]);
        f.leading_coeff()
            .map_or_else(|| self.one(), |lead| self.constant(self.base.normalizer(lead)))
    }
}

impl<R: FieldOps> EuclideanDomainOps for PolyRing<R> {
    fn div_rem(&self, f: &Self::Elem, divisor: &Self::Elem) -> Result<(Self::Elem, Self::Elem)> {
        self.check_members([f, divisor])?;
        f.div_rem(divisor)
    }

    fn euclid_remainder(&self, f: &Self::Elem, divisor: &Self::Elem) -> Result<Self::Elem> {
        self.check_members([f, divisor])?;
        f.remainder(divisor)
    }

    fn cmp_size(&self, f: &Self::Elem, g: &Self::Elem) -> Ordering {
        assert_operands(self, [f, g]);
        f.degree().cmp(&g.degree())
    }

    fn xgcd(&self, f: &Self::Elem, g: &Self::Elem) -> Xgcd<Self::Elem> {
        assert_operands(self, [f, g]);
        gcd::xgcd(f, g)
    }

    fn euclid_until(
        &self,
        f: &Self::Elem,
        g: &Self::Elem,
        bound: &Self::Elem,
    ) -> EuclidRow<Self::Elem> {
        assert_operands(self, [f, g, bound]);
        gcd::row(f, g, bound.coeffs.len() + 1, 1)
    }
}

impl<R: DisplayOps> DisplayOps for PolyRing<R> {
    fn write(&self, poly: &Self::Elem, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        assert_operands(self, [poly]);
        let name = self.variable_name();
        let write = |f: &mut fmt::Formatter<'_>| {
            let terms = poly.coeffs.iter().enumerate().rev().filter(|(_, c)| !self.base.is_zero(c));
            notation::write_terms(f, &self.base, terms.map(|(i, c)| (c, [(&*name, i)].into_iter())))
        };
        notation::pad(f, fmt::from_fn(write))
    }
}
