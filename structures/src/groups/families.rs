//! Cyclic, dihedral and quaternion groups, of any order that fits a word.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::cmp::Ordering;

use frobenius_integers::Z;
use frobenius_traits::{Error, Result};

use super::{FiniteGroup, listed_subgroups};
use crate::{AbelianGroup, Group, Monoid};

/// The residues `0..n` under addition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CyclicGroup(u64);

impl CyclicGroup {
    /// The cyclic group of order `n`.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for zero.
    pub fn new(n: u64) -> Result<Self> {
        if n > 0 { Ok(Self(n)) } else { Err(Error::invalid_argument("the order must be positive")) }
    }
}

impl Monoid for CyclicGroup {
    type Elem = u64;

    fn identity(&self) -> u64 {
        0
    }

    fn op(&self, a: &u64, b: &u64) -> u64 {
        a.checked_sub(self.0 - b).unwrap_or_else(|| a + b)
    }

    fn contains(&self, a: &u64) -> bool {
        *a < self.0
    }
}

impl Group for CyclicGroup {
    fn inverse(&self, a: &u64) -> u64 {
        (self.0 - a) % self.0
    }

    fn cmp_canonical(&self, a: &u64, b: &u64) -> Ordering {
        a.cmp(b)
    }
}

impl AbelianGroup for CyclicGroup {}

impl FiniteGroup for CyclicGroup {
    listed_subgroups!();

    fn order(&self) -> Z {
        self.0.into()
    }

    fn generators(&self) -> Vec<u64> {
        vec![1 % self.0]
    }
}

/// The symmetries of a regular n-gon: `r^n = s² = 1` and `s·r/s = 1/r`.
///
/// The element `(k, false)` is `r^k`, and `(k, true)` is `r^k·s`, with k in `0..n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DihedralGroup(CyclicGroup);

impl DihedralGroup {
    /// The group of the `n`-gon, which has the order 2n.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for zero.
    pub fn new(n: u64) -> Result<Self> {
        CyclicGroup::new(n).map(Self)
    }
}

/// The generalised quaternion, or dicyclic, group: `r^(2n) = 1`, `s² = r^n` and `s·r/s = 1/r`.
///
/// The element `(k, false)` is `r^k`, and `(k, true)` is `r^k·s`, with k in `0..2n`. At the order 8,
/// r and s are Hamilton's i and j.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct QuaternionGroup(CyclicGroup);

impl QuaternionGroup {
    /// The group of this `order`, 4n.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless that is a positive multiple of 4.
    pub fn of_order(order: u64) -> Result<Self> {
        if !order.is_multiple_of(4) {
            return Err(Error::invalid_argument("the order must be a multiple of 4"));
        }
        CyclicGroup::new(order / 2).map(Self)
    }
}

/// Both families invert r by s, and differ only in which power of r the square of s is.
macro_rules! impl_inverting_extension {
    ($group:ty, |$rotations:ident| $square:expr) => {
        impl Monoid for $group {
            type Elem = (u64, bool);

            fn identity(&self) -> (u64, bool) {
                (0, false)
            }

            fn op(&self, &(j, s): &(u64, bool), &(k, t): &(u64, bool)) -> (u64, bool) {
                let $rotations = self.0;
                let sum = $rotations.op(&j, &if s { $rotations.inverse(&k) } else { k });
                (if s && t { $rotations.op(&sum, &$square) } else { sum }, s != t)
            }

            fn contains(&self, (k, _): &(u64, bool)) -> bool {
                self.0.contains(k)
            }

            fn label(&self, &(k, s): &(u64, bool)) -> String {
                match (k, if s { "*s" } else { "" }) {
                    (0, _) => if s { "s" } else { "1" }.into(),
                    (1, s) => format!("r{s}"),
                    (k, s) => format!("r^{k}{s}"),
                }
            }
        }

        impl Group for $group {
            fn inverse(&self, &(k, s): &(u64, bool)) -> (u64, bool) {
                let $rotations = self.0;
                (if s { $rotations.op(&k, &$square) } else { $rotations.inverse(&k) }, s)
            }

            fn cmp_canonical(&self, a: &(u64, bool), b: &(u64, bool)) -> Ordering {
                a.cmp(b)
            }
        }

        impl FiniteGroup for $group {
            listed_subgroups!();

            fn order(&self) -> Z {
                self.0.order() * Z::from(2)
            }

            /// r and s.
            fn generators(&self) -> Vec<(u64, bool)> {
                vec![(self.0.generators()[0], false), (0, true)]
            }
        }
    };
}

impl_inverting_extension!(DihedralGroup, |rotations| 0);
impl_inverting_extension!(QuaternionGroup, |rotations| (rotations.0 / 2));
