//! A tower of fields as a triangular ideal: a variable for each generator, and its modulus.

use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use core::fmt::Display;

use frobenius_algorithms::{DynExt, galois};
use frobenius_polys::{MPolyRing, Order};
use frobenius_traits::{Error, FieldOps, FiniteField, PrimeFieldOps, Result, RingOps};

use super::Ideal;
use crate::Options;

impl<E: Clone, R: FieldOps<Elem = E>> Ideal<E, R> {
    /// The triangular ideal whose quotient ring is `tower`. Its ring has the generators as its
    /// variables, top first, and the order lex, in which the moduli are the basis.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if a generator's name is one that the ground field uses.
    pub fn from_tower(tower: &DynExt<R>) -> Result<Self> {
        let levels = core::iter::successors(Some(tower.clone()), |level| Some(level.base()));
        let levels = Vec::from_iter(levels.take_while(|level| level.generator_name().is_some()));
        let names = levels.iter().filter_map(DynExt::generator_name);
        let ring = MPolyRing::new(tower.ground().clone(), names, Order::Lex)?;
        let degrees = levels.iter().map(|level| level.dimension() / level.base().dimension());
        let degrees = Vec::from_iter(degrees);

        let mut basis = Vec::new();
        for (i, level) in levels.iter().enumerate() {
            let mut terms = Vec::new();
            for (power, coefficient) in level.modulus().coeffs().iter().enumerate() {
                for (mut index, c) in coefficient.coordinates().iter().enumerate() {
                    let mut monomial = vec![0; levels.len()];
                    monomial[i] = power as u32;
                    // The lowest generator's exponent runs fastest.
                    for j in (i + 1..levels.len()).rev() {
                        (monomial[j], index) = ((index % degrees[j]) as u32, index / degrees[j]);
                    }
                    terms.push((monomial, c.clone()));
                }
            }
            basis.push(ring.from_terms(terms)?);
        }
        Ok(Self::from_basis(&ring, basis, &Options::new()))
    }
}

impl<E: Clone, R: PrimeFieldOps<Elem = E>> Ideal<E, R> {
    /// [`from_tower`](Self::from_tower) for a compile-time field `F`, such as one from `field!`.
    /// The variables of `ring` are the names of its generators, top first.
    ///
    /// # Errors
    /// [`Error::Counterexample`] with a variable that is no generator, [`Error::Syntax`] if a lower
    /// generator is left out, or [`Error::RingMismatch`] for another characteristic.
    pub fn from_field<F: FiniteField + Display>(ring: &MPolyRing<R>) -> Result<Self> {
        if ring.characteristic() != F::CHARACTERISTIC {
            return Err(Error::RingMismatch);
        }
        let (mut moduli, mut degree_below) = (Vec::new(), 1);
        for (name, variable) in ring.variable_names().iter().zip(ring.variables()).rev() {
            let unknown = || Error::counterexample("no generator of the field", String::from(name));
            let generator = F::symbol(name).ok_or_else(unknown)?.into_value();
            let minimal = galois::minimal_polynomial(&generator, degree_below)?;
            degree_below *= minimal.degree().unwrap_or(1);
            // An element's text is the one view of its coordinates that every field has.
            let mut modulus = ring.zero();
            for c in minimal.coeffs().iter().rev() {
                modulus = modulus * &variable + ring.parse(&c.to_string())?;
            }
            moduli.push(modulus);
        }
        Self::new(ring, &moduli)
    }
}
