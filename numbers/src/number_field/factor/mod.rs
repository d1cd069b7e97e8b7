//! Factoring over a number field.
//!
//! The factors at a few [places] often show that there is none. Otherwise they are lifted and
//! [recombined](recombine) if the field has a low degree and they are few, and else [trager]'s
//! method factors a norm over Z. Every answer is proved.

mod completion;
mod kernel;
mod places;
mod recombine;
mod trager;

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use frobenius_algorithms::multivariate::Factors;
use frobenius_algorithms::{Factorization, squarefree};
use frobenius_integers::Q;
use frobenius_polys::{MPoly, MonomialOrder, Poly};
use frobenius_traits::{Result, RingOps};

use self::places::Survey;
use super::images::Reduction;
use super::{Element, NumberField, Polynomial};
use crate::FactorOps;
use crate::multivariate::by_primes;

/// A lattice gains a few bits at each step, so a modulus with long coefficients takes too many.
const MAX_LATTICE_BITS: f64 = 2048.0;

/// Factors ascend by degree, and then by their coordinates from the top. So do roots.
impl FactorOps for NumberField {
    fn factor(&self, f: &Polynomial) -> Result<Factorization<Element, Self>> {
        self.check_polynomial(f)?;
        let (parts, mut factors) = (squarefree(f)?, Vec::new());
        for (part, multiplicity) in parts.iter() {
            factors.extend(self.split(part)?.into_iter().map(|g| (g, multiplicity)));
        }
        factors.sort_by(|(f, _), (g, _)| compare(f.coeffs(), g.coeffs()));
        Ok(Factorization::new(self.clone(), parts.unit().clone(), factors))
    }

    fn roots(&self, f: &Polynomial) -> Result<Vec<Element>> {
        self.check_polynomial(f)?;
        let mut roots = Vec::new();
        for (part, _) in squarefree(f)?.iter() {
            roots.extend(self.simple_roots(part)?);
        }
        roots.sort_by(|a, b| compare(core::slice::from_ref(a), core::slice::from_ref(b)));
        Ok(roots)
    }

    fn factor_terms<O: MonomialOrder>(
        &self,
        f: &MPoly<Element, Self, O>,
    ) -> Result<Factors<Self, O>> {
        by_primes(&Reduction(self), f)
    }
}

impl NumberField {
    /// The irreducible factors of a monic, square-free `f`.
    fn split(&self, f: &Polynomial) -> Result<Vec<Polynomial>> {
        if f.degree() == Some(1) {
            return Ok(vec![f.clone()]);
        } else if self.degree() == 1 {
            let factors = crate::factor(&over_rationals(f))?;
            return Ok(factors.iter().map(|(g, _)| self.polynomial(g)).collect());
        }
        let Some(survey) = Survey::of(f, f.coeffs().len() / 2)? else { return Ok(vec![f.clone()]) };
        if !self.suits_lattices(f) {
            return trager::split(f);
        }
        // Roots need far less precision than other factors do.
        if survey.factors.iter().all(|g| g.degree() == Some(1))
            && let Some(roots) = recombine::roots(f, &survey)?.filter(|roots| !roots.is_empty())
        {
            let linear =
                |root| Poly::from_coeffs_in(self.clone(), vec![self.neg(root), self.one()]);
            let mut factors = Vec::from_iter(roots.iter().map(linear));
            if factors.len() < survey.factors.len() {
                factors.extend(self.split(&factors.iter().fold(f.clone(), |rest, g| rest / g))?);
            }
            return Ok(factors);
        }
        recombine::split(f, &survey)
    }

    /// The roots of a monic, square-free `f`.
    fn simple_roots(&self, f: &Polynomial) -> Result<Vec<Element>> {
        if self.degree() == 1 {
            let roots = crate::roots(&over_rationals(f))?;
            return Ok(roots.into_iter().map(|root| self.rational(root)).collect());
        } else if f.degree() > Some(1) && self.suits_lattices(f) {
            let Some(survey) = Survey::of(f, 1)? else { return Ok(Vec::new()) };
            if let Some(roots) = recombine::roots(f, &survey)? {
                return Ok(roots);
            }
        }
        let linear = self.split(f)?.into_iter().filter(|g| g.degree() == Some(1));
        Ok(linear.map(|g| self.neg(&g.coeff(0))).collect())
    }

    /// Whether a lattice of this field's degree costs less than the norm of `f`.
    fn suits_lattices(&self, f: &Polynomial) -> bool {
        self.degree() <= (3 * f.coeffs().len()).clamp(12, 100)
            && self.order().coordinate_bits(0.0) <= MAX_LATTICE_BITS
    }
}

/// For a field of degree 1.
fn over_rationals(f: &Polynomial) -> Poly<Q> {
    f.map_coeffs(|c| c.coordinates()[0].clone())
}

fn compare(a: &[Element], b: &[Element]) -> Ordering {
    fn from_top(f: &[Element]) -> impl Iterator<Item = &Q> {
        f.iter().flat_map(Element::coordinates).rev()
    }
    a.len().cmp(&b.len()).then_with(|| from_top(a).cmp(from_top(b)))
}
