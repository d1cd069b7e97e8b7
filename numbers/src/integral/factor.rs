//! Z and Q as rings whose polynomials can be factored.

use alloc::vec::Vec;

use crate::multivariate::by_primes;
use frobenius_algorithms::multivariate::Factors;
use frobenius_algorithms::{Factorization, squarefree};
use frobenius_integers::{Q, Z};
use frobenius_polys::images::Integers;
use frobenius_polys::{MPoly, MonomialOrder, Poly};
use frobenius_traits::{Error, Result, RingOps, Static};

use super::forms::{cleared, monic};
use super::irreducible_factors::irreducible_factors;
use super::rational_roots::rational_roots;
use crate::{FactorOps, factor};

impl FactorOps for Static<Z> {
    fn factor(&self, f: &Poly<Z>) -> Result<Factorization<Z>> {
        let (parts, mut factors) = (squarefree(f)?, Vec::new());
        for (part, multiplicity) in parts.iter() {
            factors.extend(irreducible_factors(part)?.into_iter().map(|g| (g, multiplicity)));
        }
        Ok(Factorization::new(*self, parts.unit().clone(), in_order(factors)))
    }

    fn roots(&self, f: &Poly<Z>) -> Result<Vec<Z>> {
        let integers = rational_roots(f)?.into_iter().filter(|root| root.denominator() == Z::ONE);
        Ok(integers.map(|root| root.numerator()).collect())
    }

    fn is_irreducible_constant(&self, constant: &Z) -> bool {
        constant.abs().is_prime()
    }

    fn factor_terms<O: MonomialOrder>(&self, f: &MPoly<Z, Self, O>) -> Result<Factors<Self, O>> {
        by_primes(&Integers, f)
    }
}

/// By Gauss's lemma, the factors are those over Z.
impl FactorOps for Static<Q> {
    fn factor(&self, f: &Poly<Q>) -> Result<Factorization<Q>> {
        let lead = f.leading_coeff().ok_or(Error::FactorOfZero)?;
        let factors = factor(&cleared(f))?.into_iter().map(|(g, exponent)| (monic(&g), exponent));
        Ok(Factorization::new(*self, lead.clone(), in_order(factors.collect())))
    }

    fn roots(&self, f: &Poly<Q>) -> Result<Vec<Q>> {
        rational_roots(&cleared(f))
    }

    fn factor_terms<O: MonomialOrder>(&self, f: &MPoly<Q, Self, O>) -> Result<Factors<Self, O>> {
        let (lead, mut factors) = (f.leading_coeff().ok_or(Error::FactorOfZero)?, Vec::new());
        for (g, exponent) in by_primes(&Integers, &f.cleared().0)?.1 {
            factors.push((g.map_coeffs_in(f.ring(), |c| c.clone().into())?.normalized(), exponent));
        }
        Ok((lead.clone(), factors))
    }
}

/// By degree, and then by the coefficients from the top.
fn in_order<R: RingOps<Elem: Ord>>(
    mut factors: Vec<(Poly<R::Elem, R>, usize)>,
) -> Vec<(Poly<R::Elem, R>, usize)> {
    factors.sort_by(|(f, _), (g, _)| {
        let from_top = || f.coeffs().iter().rev().cmp(g.coeffs().iter().rev());
        f.degree().cmp(&g.degree()).then_with(from_top)
    });
    factors
}
