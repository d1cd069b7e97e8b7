//! An extension as a field, and as a finite one.

use core::cmp::Ordering;

use frobenius_traits::{
    Field, FiniteField, Result, Ring, Rng, Static, impl_domain_for_field, plain,
};
use generic_array::GenericArray;

use super::{Ext, ExtModulus, slices};

impl_domain_for_field!([K: Field, M: ExtModulus<K>] Ext<K, M>);

impl<K: Field, M: ExtModulus<K>> Field for Ext<K, M> {}

impl<K: Field, M: ExtModulus<K>> Copy for Ext<K, M> where GenericArray<K, M::Degree>: Copy {}

impl<K: FiniteField, M: ExtModulus<K>> FiniteField for Ext<K, M>
where
    Self: Copy,
{
    const DEGREE: usize = K::DEGREE * Self::N;

    /// Draws the coordinates one by one, lowest first.
    fn random<G: Rng + ?Sized>(rng: &mut G) -> Self {
        Self::from_fn(|_| K::random(rng))
    }

    #[inline]
    fn frobenius(&self) -> Self {
        if const { Self::N == 2 && K::DEGREE == 1 } {
            return self.at_other_root();
        }
        if const { M::FROBENIUS.is_empty() } {
            return self.pow_limbs(K::CHARACTERISTIC);
        }
        let mut image = Self::default();
        slices::frobenius(Self::BASE, M::FROBENIUS, &self.0, &mut image.0);
        image
    }

    /// The modulus's own choice if it has one, else the base's root if it has one of this order,
    /// raised so as to have those choices among its powers.
    fn root_of_unity(order: u64) -> Result<Self> {
        let field = &Static::new();
        let in_base = |n: u64| {
            Some(plain::aligned_root(field, K::root_of_unity(n).ok()?.into(), n, M::root_of_unity))
        };
        let given = |n: u64| M::root_of_unity(n).or_else(|| in_base(n));
        if let Some(root) = given(order) {
            return Ok(root);
        }
        Ok(plain::aligned_root(field, plain::root_of_unity(field, order)?, order, given))
    }

    /// Compares the coordinates from the highest down.
    fn cmp_canonical(&self, other: &Self) -> Ordering {
        slices::cmp_canonical(Self::BASE, &self.0, &other.0)
    }

    fn quadratic_character(&self) -> i8 {
        self.norm().quadratic_character()
    }

    /// Modulo `z^n - c`, z goes to -z for an even n. For an odd n the base is conjugated, and z takes
    /// the sign that this gives c, if it gives no more than a sign.
    #[inline]
    fn quick_conjugate(&self) -> Option<Self> {
        let alternated = |a: &Self| Self::from_fn(|i| if i % 2 == 1 { -a.0[i] } else { a.0[i] });
        if const { Self::N == 2 } {
            return Some(self.at_other_root());
        } else if const { Self::SHAPE.top_exponent > 0 } {
            return None;
        } else if const { Self::N % 2 == 0 } {
            return Some(alternated(self));
        }
        let (c, mut image) = (Self::tail().0[0], *self);
        for coordinate in &mut image.0 {
            *coordinate = coordinate.quick_conjugate()?;
        }
        match c.quick_conjugate()? {
            other if other == c => Some(image),
            other => (other == -c).then(|| alternated(&image)),
        }
    }

    fn sqrt(&self) -> Option<Self> {
        if const { Self::N != 2 || matches!(K::CHARACTERISTIC, [2]) } {
            return plain::sqrt(&Static::new(), self);
        }
        let (m, a) = (Self::tail().0, &self.0);
        let root = slices::quadratic_sqrt(Self::BASE, [&m[0], &m[1]], [&a[0], &a[1]])?;
        Some(plain::first_of_signs(&Static::new(), Self::from_fn(|i| root[i])))
    }
}
