use core::cmp::Ordering;

use crate::{EuclideanDomainOps, Result, Rng, plain};

/// The twin of [`Field`](crate::Field). [`impl_domain_ops_for_field!`](crate::impl_domain_ops_for_field)
/// writes its supertraits.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a field")]
pub trait FieldOps: EuclideanDomainOps {
    /// See [`Field::batch_inverse`](crate::Field::batch_inverse).
    fn batch_inverse(&self, values: &mut [Self::Elem]) {
        plain::batch_inverse(self, values);
    }
}

/// The twin of [`FiniteField`](crate::FiniteField).
#[diagnostic::on_unimplemented(message = "`{Self}` is not a finite field")]
pub trait FiniteFieldOps: FieldOps {
    /// The degree over the prime field.
    #[must_use]
    fn degree(&self) -> usize;

    /// A uniformly random element.
    fn random<G: Rng + ?Sized>(&self, rng: &mut G) -> Self::Elem;

    /// The p-th power.
    #[must_use]
    fn frobenius(&self, a: &Self::Elem) -> Self::Elem {
        self.pow_limbs(a, self.characteristic())
    }

    /// See [`FiniteField::quadratic_character`](crate::FiniteField::quadratic_character).
    #[must_use]
    fn quadratic_character(&self, a: &Self::Elem) -> i8 {
        plain::quadratic_character(self, a)
    }

    /// See [`FiniteField::sqrt`](crate::FiniteField::sqrt).
    #[must_use]
    fn sqrt(&self, a: &Self::Elem) -> Option<Self::Elem> {
        plain::sqrt(self, a)
    }

    /// See [`FiniteField::root_of_unity`](crate::FiniteField::root_of_unity).
    fn root_of_unity(&self, order: u64) -> Result<Self::Elem> {
        plain::root_of_unity(self, order)
    }

    /// See [`FiniteField::cmp_canonical`](crate::FiniteField::cmp_canonical).
    #[must_use]
    fn cmp_canonical(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering {
        let _ = (a, b);
        Ordering::Equal
    }
}

/// The twin of [`PrimeField`](crate::PrimeField).
#[diagnostic::on_unimplemented(message = "`{Self}` is not a prime field")]
pub trait PrimeFieldOps: FiniteFieldOps {
    /// See [`PrimeField::to_limbs`](crate::PrimeField::to_limbs).
    #[must_use]
    fn to_limbs(&self, a: &Self::Elem) -> impl AsRef<[u64]> + use<Self>;
}
