//! The ring object that an [order](super::order) is a tower over.

use frobenius_integers::Z;
use frobenius_traits::{FieldOps, Ring, RingOps, Zero, impl_domain_ops_for_field};

/// Z as the ground of a tower. A tower divides only to invert, which an order never does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Integers;

impl RingOps for Integers {
    type Elem = Z;

    fn characteristic(&self) -> &[u64] {
        &[]
    }

    fn zero(&self) -> Z {
        Z::ZERO
    }

    fn one(&self) -> Z {
        Z::ONE
    }

    fn is_zero(&self, a: &Z) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Z, b: &Z) -> Z {
        a + b
    }

    fn sub(&self, a: &Z, b: &Z) -> Z {
        a - b
    }

    fn mul(&self, a: &Z, b: &Z) -> Z {
        a * b
    }

    fn inverse(&self, a: &Z) -> Option<Z> {
        a.inverse()
    }

    fn dot(&self, a: &[Z], b: &[Z]) -> Z {
        Z::dot(a, b)
    }

    fn add_scaled(&self, sum: &mut [Z], factor: &Z, values: &[Z]) {
        Z::add_scaled(sum, factor, values);
    }

    fn convolve(&self, out: &mut [Z], a: &[Z], b: &[Z]) -> bool {
        Z::convolve(out, a, b)
    }
}

impl_domain_ops_for_field!(Integers);

impl FieldOps for Integers {}
