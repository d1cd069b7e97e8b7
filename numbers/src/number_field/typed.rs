//! Number fields as types, and their run-time twins.

use alloc::vec::Vec;

use frobenius_algorithms::multivariate::Factors;
use frobenius_algorithms::{Factorization, ResidueExt};
use frobenius_fields::{Ext, ExtModulus};
use frobenius_integers::Q;
use frobenius_polys::{MPoly, MonomialOrder, Poly};
use frobenius_traits::{Error, Field, Result, Static};

use super::{NumberField, Polynomial};
use crate::FactorOps;

/// An element of a number field that is a type: [`Q`], or an [`Ext`] over one.
///
/// [`factor`](crate::factor) takes polynomials over these as they are. The rest of
/// [`NumberField`] is reached through the run-time twin.
pub trait NumberFieldElement: Field {
    /// The degree over Q.
    const DEGREE: usize;

    /// The same tower as a ring object, at the cost of checking each modulus.
    ///
    /// # Errors
    /// Those of [`NumberField::extend`], for a modulus that `field!` has not checked.
    fn number_field() -> Result<NumberField>;

    /// This as an element of the [`number_field`](Self::number_field).
    #[must_use]
    fn to_run_time(&self) -> ResidueExt<Q>;

    /// Undoes [`to_run_time`](Self::to_run_time).
    ///
    /// # Errors
    /// [`Error::RingMismatch`] for an element of a field of another degree. The moduli are not compared.
    fn from_run_time(a: &ResidueExt<Q>) -> Result<Self>;
}

impl NumberFieldElement for Q {
    const DEGREE: usize = 1;

    fn number_field() -> Result<NumberField> {
        Ok(NumberField::rationals())
    }

    fn to_run_time(&self) -> ResidueExt<Q> {
        ResidueExt::from_coordinates([self.clone()].into())
    }

    fn from_run_time(a: &ResidueExt<Q>) -> Result<Self> {
        let [value] = a.coordinates() else { return Err(Error::RingMismatch) };
        Ok(value.clone())
    }
}

impl<K: NumberFieldElement, M: ExtModulus<K>> NumberFieldElement for Ext<K, M> {
    const DEGREE: usize = K::DEGREE * <M::Degree as frobenius_fields::typenum::Unsigned>::USIZE;

    fn number_field() -> Result<NumberField> {
        let base = K::number_field()?;
        let modulus = Self::modulus().map(|c| c.to_run_time()).collect();
        base.extend(M::NAME, &Poly::from_coeffs_in(base.clone(), modulus))
    }

    fn to_run_time(&self) -> ResidueExt<Q> {
        let parts = self.coordinates().iter().map(|c| c.to_run_time().coordinates().to_vec());
        ResidueExt::from_coordinates(parts.flatten().collect())
    }

    fn from_run_time(a: &ResidueExt<Q>) -> Result<Self> {
        if a.coordinates().len() != Self::DEGREE {
            return Err(Error::RingMismatch);
        }
        let part = |c: &[Q]| K::from_run_time(&ResidueExt::from_coordinates(c.to_vec()));
        let parts: Vec<K> = a.coordinates().chunks(K::DEGREE).map(part).collect::<Result<_>>()?;
        Ok(Self::from_fn(|i| parts[i].clone()))
    }
}

impl<K: NumberFieldElement, M: ExtModulus<K>> FactorOps for Static<Ext<K, M>> {
    fn factor(&self, f: &Poly<Ext<K, M>>) -> Result<Factorization<Ext<K, M>>> {
        let twin = crate::factor(&to_run_time(f)?)?;
        let factors = twin.iter().map(|(g, exponent)| {
            Ok((g.coeffs().iter().map(Ext::from_run_time).collect::<Result<_>>()?, exponent))
        });
        Ok(Factorization::new(
            *self,
            Ext::from_run_time(twin.unit())?,
            factors.collect::<Result<_>>()?,
        ))
    }

    fn roots(&self, f: &Poly<Ext<K, M>>) -> Result<Vec<Ext<K, M>>> {
        crate::roots(&to_run_time(f)?)?.iter().map(Ext::from_run_time).collect()
    }

    fn factor_terms<O: MonomialOrder>(
        &self,
        f: &MPoly<Ext<K, M>, Self, O>,
    ) -> Result<Factors<Self, O>> {
        let twin = f.ring().over(Ext::<K, M>::number_field()?);
        let (unit, found) = crate::factor_multivariate(&f.map_coeffs_in(&twin, Ext::to_run_time)?)?;
        let mut factors = Vec::new();
        for (g, exponent) in found {
            let terms = g.terms().map(|(monomial, c)| Ok((monomial, Ext::from_run_time(c)?)));
            factors.push((f.ring().from_terms(terms.collect::<Result<Vec<_>>>()?)?, exponent));
        }
        Ok((Ext::from_run_time(&unit)?, factors))
    }
}

fn to_run_time<K: NumberFieldElement>(f: &Poly<K>) -> Result<Polynomial> {
    Ok(f.map_coeffs_in(K::number_field()?, K::to_run_time))
}
