//! The way to a basis in any order.
//!
//! F4 goes by degree, and in an order that does not, its polynomials swell far beyond the result.
//! So such a basis comes from the grevlex one.

use alloc::vec::Vec;

use frobenius_traits::{Error, Result};

use super::elimination::{Coeff, Eliminator};
use super::exponents::degree;
use super::f4::{Effort, Engine};
use super::options::Algorithm;
use super::polynomials::Polynomials;
use super::ranking::Ranking;

/// What the caller wants.
pub(super) struct Task<'a> {
    pub(super) order: Ranking<'a>,
    /// The order to which FGLM then changes the basis.
    pub(super) fglm: Option<Ranking<'a>>,
}

/// Whether another way may yet stay within the limits.
fn met_a_limit<T>(result: &Result<T>) -> bool {
    matches!(result, Err(Error::LimitExceeded { .. } | Error::ExponentOverflow))
}

impl<E: Eliminator> Engine<'_, E> {
    pub(super) fn run(
        mut self,
        generators: &Polynomials<Coeff<E>>,
        task: &Task<'_>,
    ) -> Result<Polynomials<Coeff<E>>> {
        let basis = self.basis(generators, &task.order)?;
        let Some(target) = &task.fglm else { return Ok(basis) };
        let converted = self.fglm(&basis, &task.order, target)?;
        converted.ok_or(Error::invalid_argument("FGLM needs an ideal of dimension zero"))
    }

    fn basis(
        &mut self,
        generators: &Polynomials<Coeff<E>>,
        order: &Ranking<'_>,
    ) -> Result<Polynomials<Coeff<E>>> {
        let result = match (self.options.algorithm, order) {
            (_, Ranking::Grevlex) | (Algorithm::F4, Ranking::Grlex) => {
                return self.f4(generators, order, Effort::Full);
            }
            (Algorithm::F4, _) => self.by_homogenising(generators, order),
            // Generators that are nearly a basis already can be very far from the grevlex one.
            _ => match self.f4(generators, order, Effort::Trial) {
                trial if met_a_limit(&trial) => self.through_grevlex(generators, order),
                trial => trial,
            },
        };
        if !met_a_limit(&result) {
            return result;
        }
        self.f4(generators, order, Effort::Full)
    }

    fn through_grevlex(
        &mut self,
        generators: &Polynomials<Coeff<E>>,
        order: &Ranking<'_>,
    ) -> Result<Polynomials<Coeff<E>>> {
        let grevlex = self.f4(generators, &Ranking::Grevlex, Effort::Full)?;
        // If the leading monomials are the same in the new order, this is a basis there too: one
        // initial ideal of an ideal cannot properly contain another.
        let sorted = grevlex.sorted(self.eliminator.ring(), order)?;
        if (0..grevlex.len()).all(|i| sorted.lead(i) == grevlex.lead(i)) {
            return Ok(sorted.by_increasing_leads(order));
        }
        match self.fglm(&grevlex, &Ranking::Grevlex, order) {
            Ok(None) | Err(Error::LimitExceeded { .. }) => self.by_homogenising(&grevlex, order),
            Ok(Some(basis)) => Ok(basis),
            Err(error) => Err(error),
        }
    }

    /// On homogeneous generators F4 finds only elements of the reduced basis, degree by degree, and
    /// setting the new variable to 1 leaves a basis. From a grevlex basis it finds the fewest, since
    /// that spans the whole homogenised ideal.
    fn by_homogenising(
        &mut self,
        generators: &Polynomials<Coeff<E>>,
        order: &Ranking<'_>,
    ) -> Result<Polynomials<Coeff<E>>> {
        let n = generators.variables();
        let mut homogeneous = Polynomials::new(n + 1);
        for (i, coeffs) in generators.coeffs.iter().enumerate() {
            let top =
                u32::try_from(generators.supports.degree(i)).or(Err(Error::ExponentOverflow))?;
            let filled = |monomial: &[u32]| [monomial, &[top - degree(monomial) as u32]].concat();
            homogeneous.push(generators.monomials(i).map(filled), coeffs.clone());
        }
        let mut basis = self.f4(&homogeneous, &order.homogenised(), Effort::Full)?;
        let mut affine = Polynomials::new(n);
        for (i, coeffs) in core::mem::take(&mut basis.coeffs).into_iter().enumerate() {
            affine.push(basis.monomials(i).map(|monomial| &monomial[..n]), coeffs);
        }
        self.reduced(&affine, Vec::from_iter(0..affine.len()), order)
    }
}
