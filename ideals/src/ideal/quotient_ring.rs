//! Polynomials in many variables modulo an ideal.

use alloc::sync::Arc;
use core::fmt;

use frobenius_polys::{MPoly, MonomialOrder, Order};
use frobenius_traits::text::Height;
use frobenius_traits::{DisplayOps, FieldOps, Result, RingOps, Symbol, assert_operands};

use super::Ideal;
use crate::groebner::{divides, groebner};
use crate::rings::{Sparse, lead, support};

/// The ring `K[x, y, …]/I`, which [`Ideal::quotient_ring`] gives. Its elements are the normal forms.
///
/// A product costs a division, and an inverse a Gröbner basis.
///
/// # Panics
/// Its arithmetic panics where the operators of [`MPoly`] do, and an inverse also where
/// [`groebner`](crate::groebner()) gives an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MQuotientRing<R: FieldOps, O: MonomialOrder = Order>(Arc<Ideal<R::Elem, R, O>>);

impl<R: FieldOps, O: MonomialOrder> MQuotientRing<R, O> {
    pub(super) fn new(ideal: Ideal<R::Elem, R, O>) -> Self {
        Self(Arc::new(ideal))
    }

    /// The ideal.
    #[must_use]
    pub fn ideal(&self) -> &Ideal<R::Elem, R, O> {
        &self.0
    }

    /// The element that `f` is congruent to.
    ///
    /// # Errors
    /// Those of [`Ideal::normal_form`].
    pub fn reduce(&self, f: &MPoly<R::Elem, R, O>) -> Result<MPoly<R::Elem, R, O>> {
        self.0.normal_form(f)
    }

    fn reduced(&self, f: &Sparse<R, O>) -> Sparse<R, O> {
        self.reduce(f).unwrap_or_else(|error| panic!("{error}"))
    }

    /// If `f` has an inverse g, then `t - g` is in the basis of `I + (t·f - 1)`, and last in it.
    fn try_inverse(&self, f: &Sparse<R, O>) -> Result<Option<Sparse<R, O>>> {
        let (wide, generators) = self.0.with_inverse_of(f)?;
        let (Some(last), Some(t)) = (groebner(&wide, &generators)?.pop(), wide.variable(0)) else {
            return Ok(None);
        };
        let Ok(candidate) = (t - last).to_ring(&self.0.ring) else { return Ok(None) };
        let candidate = self.reduce(&candidate)?;
        Ok(self.is_one(&self.reduce(&candidate.try_mul(f)?)?).then_some(candidate))
    }
}

impl<R: FieldOps, O: MonomialOrder> RingOps for MQuotientRing<R, O> {
    type Elem = MPoly<R::Elem, R, O>;

    fn characteristic(&self) -> &[u64] {
        if self.0.is_whole_ring() { &[1] } else { self.0.ring.characteristic() }
    }

    fn zero(&self) -> Self::Elem {
        self.0.ring.zero()
    }

    fn one(&self) -> Self::Elem {
        self.from_limbs(&[1])
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        self.0.ring.is_zero(a)
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.0.ring.add(a, b)
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.0.ring.sub(a, b)
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.reduced(&(a * b))
    }

    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        assert_operands(self, [a]);
        if self.0.is_whole_ring() {
            return Some(self.zero());
        } else if a.is_constant() {
            return self.0.ring.inverse(a);
        }
        self.try_inverse(a).unwrap_or_else(|error| panic!("{error}"))
    }

    fn is_of_other_ring(&self, a: &Self::Elem) -> bool {
        self.0.ring.is_of_other_ring(a)
    }

    fn contains(&self, a: &Self::Elem) -> bool {
        self.0.ring.contains(a)
            && a.terms()
                .all(|(monomial, _)| !self.0.basis.iter().any(|g| divides(lead(g), monomial)))
    }

    fn sum(&self, terms: impl IntoIterator<Item = Self::Elem>) -> Self::Elem {
        self.0.ring.sum(terms)
    }

    fn from_limbs(&self, n: &[u64]) -> Self::Elem {
        if self.0.is_whole_ring() { self.zero() } else { self.0.ring.from_limbs(n) }
    }

    /// In a quotient of finite dimension, a variable's powers do not grow.
    fn symbol(&self, name: &str) -> Option<Symbol<Self::Elem>> {
        let symbol = self.0.ring.symbol(name)?.map(|value| self.reduced(&value));
        let is_bounded = |i| self.0.basis.iter().any(|g| support(lead(g)).all(|j| j == i));
        if self.0.ring.variable_index(name).is_ok()
            && (0..self.0.ring.variable_names().len()).all(is_bounded)
        {
            return Some(Symbol::Constant(symbol.into_value()));
        }
        Some(symbol)
    }

    fn naive_height(&self, f: &Self::Elem) -> Height {
        Height::of_parts(f.terms().map(|(_, c)| self.0.ring.base().naive_height(c)))
    }
}

impl<R: FieldOps + DisplayOps, O: MonomialOrder> DisplayOps for MQuotientRing<R, O> {
    fn write(&self, a: &Self::Elem, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.ring.write(a, f)
    }
}
