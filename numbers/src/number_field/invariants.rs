//! Norms, traces and minimal polynomials, over any level of a tower.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_algorithms::ResidueExt;
use frobenius_integers::Q;
use frobenius_polys::{Poly, resultant};
use frobenius_traits::{Error, GcdDomain, Result, RingOps};

use super::linear::express;
use super::{Element, NumberField};

impl NumberField {
    /// The product of the images of `a` under all embeddings. It costs a resultant, or in a tower
    /// what [`minimal_polynomial`](Self::minimal_polynomial) does.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn norm(&self, a: &ResidueExt<Q>) -> Result<Q> {
        self.check_members([a])?;
        if self.steps().len() == 1 {
            let modulus = self.modulus().map_coeffs(|c| c.coordinates()[0].clone());
            return resultant(&modulus, &Poly::from_coeffs(a.coordinates().to_vec()));
        }
        Ok(self.characteristic_polynomial(&self.neg(a)).coeff(0))
    }

    /// The sum of the images of `a` under all embeddings. It costs a product at each step.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn trace(&self, a: &ResidueExt<Q>) -> Result<Q> {
        Ok(self.trace_over(&Self::rationals(), a)?.coordinates()[0].clone())
    }

    /// The monic minimal polynomial of `a` over Q. At degree d it takes O(d) products modulo each
    /// of enough primes for its coefficients.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn minimal_polynomial(&self, a: &ResidueExt<Q>) -> Result<Poly<Q>> {
        self.check_members([a])?;
        let power = self.characteristic_polynomial(a);
        Ok(&power / power.gcd(&power.derivative()))
    }

    /// The degree over a level of this tower.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if it is no level.
    pub fn degree_over(&self, level: &Self) -> Result<usize> {
        if level.0.step.is_some() && !self.steps().contains(&level) {
            return Err(Error::invalid_argument("expected a level of the tower"));
        }
        Ok(self.degree() / level.degree())
    }

    /// The norm of `a`, as an element of a level of this tower.
    ///
    /// # Errors
    /// Those of [`minimal_polynomial_over`](Self::minimal_polynomial_over).
    pub fn norm_over(&self, level: &Self, a: &ResidueExt<Q>) -> Result<ResidueExt<Q>> {
        self.check_members([a])?;
        let minimal = self.minimal_polynomial_over(level, &self.neg(a))?;
        let exponent = self.degree_over(level)? / (minimal.coeffs().len() - 1);
        Ok(level.pow(&minimal.coeff(0), exponent as u64))
    }

    /// The trace of `a`, as an element of a level of this tower.
    ///
    /// # Errors
    /// Those of [`minimal_polynomial_over`](Self::minimal_polynomial_over).
    pub fn trace_over(&self, level: &Self, a: &ResidueExt<Q>) -> Result<ResidueExt<Q>> {
        self.degree_over(level)?;
        self.check_members([a])?;
        let above = self.steps().split_off(level.steps().len());
        Ok(above.iter().rev().fold(a.clone(), |a, step| step.tower().trace(&a)))
    }

    /// The monic minimal polynomial of `a` over a level of this tower. At degree d it takes O(d)
    /// products, and O(d³) modulo each of enough primes for its coefficients.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if it is no level, or [`Error::RingMismatch`].
    pub fn minimal_polynomial_over(
        &self,
        level: &Self,
        a: &ResidueExt<Q>,
    ) -> Result<Poly<ResidueExt<Q>, Self>> {
        let most = self.degree_over(level)?;
        self.check_members([a])?;
        if level.degree() == 1 {
            return Ok(level.polynomial(&self.minimal_polynomial(a)?));
        }
        let monomial = |j: usize| self.padded(&[vec![Q::ZERO; j], vec![Q::ONE]].concat());
        let (mut basis, mut power): (Vec<Element>, _) = (Vec::new(), self.from_i64(-1));
        for degree in 1..=most {
            basis.extend((0..level.degree()).map(|j| self.neg(&self.mul(&power, &monomial(j)))));
            power = self.mul(&power, a);
            let target = core::slice::from_ref(&power);
            if let Some(weights) =
                most.is_multiple_of(degree).then(|| express(&basis, target)).flatten()
            {
                let tail = weights[0].chunks(level.degree()).map(|c| level.padded(c));
                return Ok(Poly::from_coeffs_in(
                    level.clone(),
                    tail.chain([level.one()]).collect(),
                ));
            }
        }
        unreachable!("the last basis spans the field")
    }
}
