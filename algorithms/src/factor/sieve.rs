//! The state of distinct-degree factoring: the parts found so far, and what is left to split.

use alloc::vec::Vec;

use frobenius_traits::{FiniteFieldOps, GcdDomainOps};

use super::common::{Dense, degree};

/// A product of distinct, monic, irreducible polynomials, and the degree of each.
pub(super) type Part<R> = (Dense<R>, usize);

/// A square-free polynomial that loses its factors in the order of their degrees.
pub(super) struct Sieve<R: FiniteFieldOps> {
    pub(super) rest: Dense<R>,
}

impl<R: FiniteFieldOps> Sieve<R> {
    pub(super) fn new(rest: Dense<R>) -> Self {
        Self { rest }
    }

    /// Whether there is room for two factors, if none has a degree below `lowest`.
    pub(super) fn may_split(&self, lowest: usize) -> bool {
        2 * lowest <= degree(&self.rest)
    }

    /// Takes out the factors that divide `multiple`, if there are any.
    pub(super) fn take(&mut self, multiple: &Dense<R>) -> Option<Dense<R>> {
        let common = self.rest.ring().gcd(&self.rest, multiple);
        (!common.is_constant()).then(|| {
            self.rest /= &common;
            common
        })
    }

    /// Moves the factors that divide `multiple`, which have the degree d, to `parts`.
    pub(super) fn take_part(&mut self, multiple: &Dense<R>, d: usize, parts: &mut Vec<Part<R>>) {
        if let Some(part) = self.take(multiple) {
            parts.push((part, d));
        }
    }

    /// Moves the last factor, if any, to `parts`, once there is no room for two.
    pub(super) fn finish(self, parts: &mut Vec<Part<R>>) {
        if let Some(d @ 1..) = self.rest.degree() {
            parts.push((self.rest, d));
        }
    }
}
