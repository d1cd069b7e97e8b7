//! A Euclidean domain modulo one of its elements.

use alloc::sync::Arc;
use core::fmt;

use frobenius_integers::Z;
use frobenius_polys::{Poly, PolyRing};
use frobenius_traits::text::Height;
use frobenius_traits::{
    DisplayOps, EuclideanDomain, EuclideanDomainOps, Field, FieldOps, Result, Ring, RingOps,
    Static, Symbol, assert_operands,
};

use crate::inverse_mod_in;

/// A Euclidean domain in which congruent elements leave the same remainder, so that remainders can
/// stand for the classes of a [`ResidueRing`].
pub trait ResidueDomain: EuclideanDomain {
    /// The least positive integer that is a multiple of `self`, or zero if there is none. It is
    /// asked only of an element that is neither zero nor a unit.
    #[must_use]
    fn residue_characteristic(&self) -> Z;
}

/// The twin of [`ResidueDomain`].
pub trait ResidueDomainOps: EuclideanDomainOps {
    /// See [`ResidueDomain::residue_characteristic`].
    #[must_use]
    fn residue_characteristic(&self, modulus: &Self::Elem) -> Z;
}

impl<T: ResidueDomain> ResidueDomainOps for Static<T> {
    fn residue_characteristic(&self, modulus: &T) -> Z {
        modulus.residue_characteristic()
    }
}

impl ResidueDomain for Z {
    fn residue_characteristic(&self) -> Z {
        self.abs()
    }
}

impl<K: Field> ResidueDomain for Poly<K> {
    fn residue_characteristic(&self) -> Z {
        Z::from_limbs(K::CHARACTERISTIC)
    }
}

impl<R: FieldOps> ResidueDomainOps for PolyRing<R> {
    fn residue_characteristic(&self, _: &Self::Elem) -> Z {
        Z::from_limbs(self.characteristic())
    }
}

/// The ring `R/(m)`, such as Z/n, whose elements are the remainders by m.
///
/// Modulo zero it is `R` itself, and modulo a unit it has one element. A product costs a product
/// and a division in `R`. For polynomials, a `QuotientRing` is faster, since it prepares m.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ResidueRing<R: RingOps> {
    base: R,
    modulus: Arc<R::Elem>,
    characteristic: Arc<[u64]>,
}

impl<T: ResidueDomain> ResidueRing<Static<T>> {
    /// The domain `T` modulo `modulus`.
    pub fn new(modulus: T) -> Self {
        Self::of_member(Static::new(), &modulus)
    }
}

impl<R: ResidueDomainOps> ResidueRing<R> {
    /// [`new`](ResidueRing::new), for a ring object.
    ///
    /// # Errors
    /// [`RingMismatch`](frobenius_traits::Error::RingMismatch).
    pub fn new_in(base: R, modulus: R::Elem) -> Result<Self> {
        base.check_members([&modulus])?;
        Ok(Self::of_member(base, &modulus))
    }

    fn of_member(base: R, modulus: &R::Elem) -> Self {
        let modulus = base.normalized(modulus);
        let characteristic = if base.is_zero(&modulus) {
            base.characteristic().into()
        } else if base.is_one(&modulus) {
            [1].into()
        } else {
            base.residue_characteristic(&modulus).magnitude_limbs().into()
        };
        Self { base, modulus: Arc::new(modulus), characteristic }
    }

    /// The domain that this is a quotient of.
    #[must_use]
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The modulus, made normal.
    #[must_use]
    pub fn modulus(&self) -> &R::Elem {
        &self.modulus
    }

    /// The element that `a` is congruent to.
    ///
    /// # Errors
    /// [`RingMismatch`](frobenius_traits::Error::RingMismatch).
    pub fn reduce(&self, a: &R::Elem) -> Result<R::Elem> {
        self.base.check_members([a])?;
        Ok(self.remainder(a.clone()))
    }

    fn remainder(&self, a: R::Elem) -> R::Elem {
        self.base.euclid_remainder(&a, &self.modulus).unwrap_or(a)
    }
}

impl<R: ResidueDomainOps> RingOps for ResidueRing<R> {
    type Elem = R::Elem;

    fn characteristic(&self) -> &[u64] {
        &self.characteristic
    }

    fn zero(&self) -> R::Elem {
        self.remainder(self.base.zero())
    }

    fn one(&self) -> R::Elem {
        self.remainder(self.base.one())
    }

    fn add(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
        self.remainder(self.base.add(a, b))
    }

    fn sub(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
        self.remainder(self.base.sub(a, b))
    }

    fn mul(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
        self.remainder(self.base.mul(a, b))
    }

    fn inverse(&self, a: &R::Elem) -> Option<R::Elem> {
        assert_operands(self, [a]);
        if self.base.is_zero(&self.modulus) {
            return self.base.inverse(a);
        }
        inverse_mod_in(&self.base, a, &self.modulus).ok()
    }

    fn is_of_other_ring(&self, a: &R::Elem) -> bool {
        self.base.is_of_other_ring(a)
    }

    fn contains(&self, a: &R::Elem) -> bool {
        self.reduce(a).is_ok_and(|reduced| reduced == *a)
    }

    fn from_limbs(&self, n: &[u64]) -> R::Elem {
        self.remainder(self.base.from_limbs(n))
    }

    fn symbol(&self, name: &str) -> Option<Symbol<R::Elem>> {
        let symbol = self.base.symbol(name)?;
        if self.base.is_zero(&self.modulus) {
            return Some(symbol);
        }
        Some(Symbol::Constant(self.remainder(symbol.into_value())))
    }

    fn naive_height(&self, a: &Self::Elem) -> Height {
        let height = self.base.naive_height(a);
        // A modulus bounds the degree, unless it is zero.
        if self.base.is_zero(&self.modulus) { height } else { Height::of_bits(height.bits) }
    }
}

impl<R: ResidueDomainOps + DisplayOps> DisplayOps for ResidueRing<R> {
    fn write(&self, a: &R::Elem, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.base.write(a, f)
    }
}
