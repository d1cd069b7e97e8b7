//! Polynomials modulo a polynomial that is chosen at run time.

use alloc::sync::Arc;
use core::fmt;

use frobenius_traits::{DisplayOps, Error, EuclideanDomainOps, FieldOps, Result, RingOps, Symbol};

use crate::dense::Divisor;
use crate::{Poly, PolyRing};

/// The ring `K[x]/(m)`, whose elements are the polynomials of lower degree than m.
///
/// The modulus is prepared once, so that a product costs O(M(n)).
#[derive(Clone, Debug)]
pub struct QuotientRing<R: RingOps> {
    polys: PolyRing<R>,
    modulus: Arc<Divisor<R>>,
}

impl<R: FieldOps> QuotientRing<R> {
    /// The polynomials modulo `modulus`, which need be neither monic nor irreducible.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if it is zero.
    pub fn new(modulus: Poly<R::Elem, R>) -> Result<Self> {
        Ok(Self { polys: modulus.ring(), modulus: Arc::new(Divisor::new(modulus)?) })
    }

    /// The modulus.
    pub fn modulus(&self) -> &Poly<R::Elem, R> {
        self.modulus.poly()
    }

    /// The element that `f` is congruent to.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn reduce(&self, f: &Poly<R::Elem, R>) -> Result<Poly<R::Elem, R>> {
        if self.polys.contains(f) {
            Ok(self.modulus.remainder(f))
        } else {
            Err(Error::RingMismatch)
        }
    }

    /// The class of the variable.
    pub fn x(&self) -> Poly<R::Elem, R> {
        self.modulus.remainder(&self.polys.x())
    }
}

impl<R: RingOps> PartialEq for QuotientRing<R> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.modulus, &other.modulus) || self.modulus.poly() == other.modulus.poly()
    }
}

impl<R: RingOps> Eq for QuotientRing<R> {}

impl<R: FieldOps> RingOps for QuotientRing<R> {
    type Elem = Poly<R::Elem, R>;

    fn characteristic(&self) -> &[u64] {
        if self.modulus().is_constant() { &[1] } else { self.polys.characteristic() }
    }

    fn zero(&self) -> Self::Elem {
        self.polys.zero()
    }

    fn one(&self) -> Self::Elem {
        self.modulus.remainder(&self.polys.one())
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        a + b
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        a - b
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.modulus.remainder(&(a * b))
    }

    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        let bezout = self.polys.xgcd(self.modulus(), a);
        self.polys.is_one(&bezout.gcd).then_some(bezout.t)
    }

    fn contains(&self, a: &Self::Elem) -> bool {
        self.polys.contains(a) && a.degree() < self.modulus().degree()
    }

    fn from_limbs(&self, n: &[u64]) -> Self::Elem {
        self.modulus.remainder(&self.polys.from_limbs(n))
    }

    fn symbol(&self, name: &str) -> Option<Symbol<Self::Elem>> {
        if name == self.polys.variable_name() {
            return Some(Symbol::Constant(self.x()));
        }
        Some(self.polys.symbol(name)?.map(|f| self.modulus.remainder(&f)))
    }
}

impl<R: FieldOps + DisplayOps> DisplayOps for QuotientRing<R> {
    fn write(&self, a: &Self::Elem, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.polys.write(a, f)
    }
}
