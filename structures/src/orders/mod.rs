//! Partial orders and lattices.

mod bits;
mod families;
mod hasse;
mod lattice;
mod monotone;
mod poset;

use core::fmt::Debug;

use frobenius_algorithms::lcm_in;
use frobenius_traits::{GcdDomainOps, Result};

pub use self::lattice::FiniteLattice;
pub use self::poset::Poset;
use crate::limits::at_most;

/// A relation that is reflexive, antisymmetric and transitive.
///
/// The methods of these traits are operators: they take only members, and may panic on others.
pub trait PartialOrder {
    /// The type of the elements. Equal elements compare equal.
    type Elem: Clone + Eq + Debug;

    /// Whether `a ≤ b`.
    #[must_use]
    fn leq(&self, a: &Self::Elem, b: &Self::Elem) -> bool;
}

/// An order in which any two elements have a meet and a join.
pub trait Lattice: PartialOrder {
    /// The greatest lower bound.
    #[must_use]
    fn meet(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// The least upper bound.
    #[must_use]
    fn join(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
}

/// A lattice in which meets distribute over joins.
pub trait DistributiveLattice: Lattice {}

/// A distributive lattice with bounds, in which every element has a complement.
pub trait BooleanAlgebra: DistributiveLattice {
    /// The least element.
    #[must_use]
    fn bottom(&self) -> Self::Elem;

    /// The greatest element.
    #[must_use]
    fn top(&self) -> Self::Elem;

    /// The element that meets `a` in the bottom, and joins it in the top.
    #[must_use]
    fn complement(&self, a: &Self::Elem) -> Self::Elem;
}

/// The normal elements of a domain with a gcd, where `a ≤ b` if a divides b.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Divisibility<R>(pub R);

impl<R: GcdDomainOps> PartialOrder for Divisibility<R> {
    type Elem = R::Elem;

    fn leq(&self, a: &R::Elem, b: &R::Elem) -> bool {
        self.0.is_zero(b) || self.0.div_exact(b, a).is_ok()
    }
}

impl<R: GcdDomainOps> Lattice for Divisibility<R> {
    fn meet(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
        self.0.gcd(a, b)
    }

    fn join(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
        lcm_in(&self.0, a, b).expect("both are members")
    }
}

impl<R: GcdDomainOps> DistributiveLattice for Divisibility<R> {}

/// The subsets of `0..n`, as masks of bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PowerSet {
    all: u64,
}

impl PowerSet {
    /// The subsets of a set of `n` elements.
    ///
    /// # Errors
    /// [`LimitExceeded`](frobenius_traits::Error::LimitExceeded) above 64.
    pub fn new(n: usize) -> Result<Self> {
        Ok(Self { all: !u64::MAX.unbounded_shl(at_most("the size of the set", n, 64)? as u32) })
    }
}

impl PartialOrder for PowerSet {
    type Elem = u64;

    fn leq(&self, a: &u64, b: &u64) -> bool {
        a & !b == 0
    }
}

impl Lattice for PowerSet {
    fn meet(&self, a: &u64, b: &u64) -> u64 {
        a & b
    }

    fn join(&self, a: &u64, b: &u64) -> u64 {
        a | b
    }
}

impl DistributiveLattice for PowerSet {}

impl BooleanAlgebra for PowerSet {
    fn bottom(&self) -> u64 {
        0
    }

    fn top(&self) -> u64 {
        self.all
    }

    fn complement(&self, a: &u64) -> u64 {
        self.all & !a
    }
}
