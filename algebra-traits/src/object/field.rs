use core::cmp::Ordering;

use crate::{EuclideanDomainOps, Result, Rng, plain};

/// The twin of [`Field`](crate::Field). [`impl_domain_ops_for_field!`](crate::impl_domain_ops_for_field)
/// writes its supertraits.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a field")]
pub trait FieldOps: EuclideanDomainOps {}

/// The twin of [`FiniteField`](crate::FiniteField).
#[diagnostic::on_unimplemented(message = "`{Self}` is not a finite field")]
pub trait FiniteFieldOps: FieldOps {
    /// The degree over the prime field.
    fn degree(&self) -> usize;

    /// A uniformly random element.
    fn random<G: Rng + ?Sized>(&self, rng: &mut G) -> Self::Elem;

    /// The p-th power.
    fn frobenius(&self, a: &Self::Elem) -> Self::Elem {
        self.pow_limbs(a, self.characteristic())
    }

    /// See [`FiniteField::root_of_unity`](crate::FiniteField::root_of_unity).
    fn root_of_unity(&self, order: u64) -> Result<Self::Elem> {
        plain::root_of_unity(self, order)
    }

    /// See [`FiniteField::cmp_canonical`](crate::FiniteField::cmp_canonical).
    fn cmp_canonical(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering {
        let _ = (a, b);
        Ordering::Equal
    }
}

/// The twin of [`PrimeField`](crate::PrimeField).
#[diagnostic::on_unimplemented(message = "`{Self}` is not a prime field")]
pub trait PrimeFieldOps: FiniteFieldOps {
    /// See [`PrimeField::to_limbs`](crate::PrimeField::to_limbs).
    fn to_limbs(&self, a: &Self::Elem) -> impl AsRef<[u64]> + use<Self>;
}
