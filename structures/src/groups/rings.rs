//! The monoid and the groups in a ring.

use alloc::vec::Vec;
use core::fmt::Debug;

use frobenius_algorithms::galois::MultiplicativeGroup;
use frobenius_integers::Z;
use frobenius_traits::{FiniteFieldOps, Result, RingOps};

use super::{FiniteGroup, listed_subgroups};
use crate::{AbelianGroup, Group, Monoid};

/// A ring object under addition. For an element type `T`, it is `AdditiveGroup(Static::<T>::new())`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AdditiveGroup<R>(pub R);

/// A ring object under multiplication.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MultiplicativeMonoid<R>(pub R);

/// The invertible elements of a ring object under multiplication.
///
/// It does not know its order. [`UnitsMod`](crate::UnitsMod) and [`MultiplicativeGroup`] do, for
/// Z/n and for finite fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnitGroup<R>(pub R);

macro_rules! impl_monoid {
    ($monoid:ident, $identity:ident, $op:ident, |$ring:ident, $a:ident| $contains:expr) => {
        impl<R: RingOps> Monoid for $monoid<R> {
            type Elem = R::Elem;

            fn identity(&self) -> R::Elem {
                self.0.$identity()
            }

            fn op(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
                self.0.$op(a, b)
            }

            fn contains(&self, $a: &R::Elem) -> bool {
                let $ring = &self.0;
                $contains
            }
        }
    };
}

impl_monoid!(AdditiveGroup, zero, add, |ring, a| ring.contains(a));
impl_monoid!(MultiplicativeMonoid, one, mul, |ring, a| ring.contains(a));
impl_monoid!(UnitGroup, one, mul, |ring, a| ring.contains(a) && ring.inverse(a).is_some());

impl<R: RingOps> Group for AdditiveGroup<R> {
    fn inverse(&self, a: &R::Elem) -> R::Elem {
        self.0.neg(a)
    }
}

impl<R: RingOps> Group for UnitGroup<R> {
    fn inverse(&self, a: &R::Elem) -> R::Elem {
        self.0.inverse(a).expect("a member is a unit")
    }
}

impl<R: RingOps> AbelianGroup for AdditiveGroup<R> {}

impl<R: RingOps> AbelianGroup for UnitGroup<R> {}

impl<E: Clone + Eq + Debug, R: FiniteFieldOps<Elem = E>> FiniteGroup for MultiplicativeGroup<E, R> {
    listed_subgroups!();

    fn order(&self) -> Z {
        MultiplicativeGroup::order(self)
    }

    fn generators(&self) -> Vec<E> {
        self.generator().into_iter().collect()
    }

    fn order_of(&self, a: &E) -> Result<Z> {
        MultiplicativeGroup::order_of(self, a)
    }

    fn log(&self, base: &E, target: &E) -> Result<Z> {
        MultiplicativeGroup::log(self, base, target)
    }
}
