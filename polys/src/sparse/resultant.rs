//! Resultants whose coefficients are polynomials in parameters.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{DomainOps, Error, FiniteFieldOps, Result, RingOps, Rng, seeded_rng, text};

use super::images::{Dense, Embedded, Extension, Grid, Ground, Terms};
use super::{MPoly, MPolyRing, MonomialOrder, Order};
use crate::dense::resultant::by_subresultants;
use crate::{Poly, discriminant, resultant};

/// A pair of terms in a sparse product costs as much as so many products in a field, and a term of a
/// dense product as the second.
const COSTS: (u64, u64) = (40, 100);

impl<E: Clone, R: DomainOps<Elem = E>, O: MonomialOrder> MPoly<E, R, O> {
    /// The [`resultant`] of two polynomials in the variable of this index, which the answer lacks.
    ///
    /// ```
    /// # use frobenius_fields::Fp32;
    /// # use frobenius_polys::{MPoly, Order};
    /// # use frobenius_traits::RingOps;
    /// let ring = MPoly::<Fp32<7>>::new_ring(["t", "x", "y"], Order::Grevlex)?;
    /// let cusp = ring.parse("t^2 - x")?.resultant(&ring.parse("t^3 - y")?, 0)?;
    /// assert_eq!(cusp, ring.parse("y^2 - x^3")?);
    /// # Ok::<(), frobenius_traits::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::RingMismatch`], [`Error::OutOfRange`], or [`Error::LimitExceeded`] if a degree in that
    /// variable passes [`text::MAX_DEGREE`].
    #[doc(alias = "eliminate")]
    pub fn resultant(&self, other: &Self, variable: usize) -> Result<Self> {
        self.ring.check_members([other])?;
        let parameters = self.parameters(other, variable)?;
        let [f, g] = [self, other].map(|f| f.nested(variable, &parameters));
        resultant(&f?, &g?)?.to_ring(&self.ring)
    }

    /// The [`discriminant`] in the variable of this index.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the variable does not occur, or those of [`resultant`](Self::resultant).
    pub fn discriminant(&self, variable: usize) -> Result<Self> {
        discriminant(&self.nested(variable, &self.parameters(self, variable)?)?)?
            .to_ring(&self.ring)
    }

    /// The ring of the other variables that occur in either.
    fn parameters(&self, other: &Self, variable: usize) -> Result<MPolyRing<R>> {
        let (names, degrees) = (self.ring.variable_names(), [self.degrees(), other.degrees()]);
        let occurs = |&i: &usize| i != variable && degrees.iter().any(|all| all[i] > 0);
        let names = (0..names.len()).filter(occurs).map(|i| &names[i]);
        MPolyRing::new(self.ring.base().clone(), names, Order::Grevlex)
    }

    fn nested(&self, variable: usize, parameters: &MPolyRing<R>) -> Result<Dense<MPolyRing<R>>> {
        let terms = self.coeffs_in(variable)?;
        let degree = terms.first().map_or(0, |&(e, _)| e as usize);
        if degree > text::MAX_DEGREE {
            return Err(Error::limit_exceeded("the degree", text::MAX_DEGREE as u64));
        }
        let mut coeffs = vec![parameters.zero(); degree + 1];
        for (e, c) in terms {
            coeffs[e as usize] = c.to_ring(parameters)?;
        }
        Ok(Poly::from_members(parameters.clone(), coeffs))
    }
}

/// Whether two polynomials with these numbers of coefficients have so few subresultants that those
/// beat any grid.
#[inline]
fn is_short(lens: [usize; 2]) -> bool {
    lens[0].min(lens[1]) <= 3 || lens[0].max(lens[1]) <= 4
}

/// The resultant over an [`MPolyRing`], unless it is best left to subresultants.
///
/// Those follow the terms, and a grid the degrees. No formula tells how sparse they stay, so they
/// run first, for a fraction of what the grid would cost.
pub(super) fn sparse<R: DomainOps, O: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    pair: [&[MPoly<R::Elem, R, O>]; 2],
) -> Option<MPoly<R::Elem, R, O>> {
    let variables = ring.variable_names().len() + 1;
    if is_short(pair.map(<[_]>::len)) || variables == 1 {
        return None;
    }
    let flat = pair.map(|f| {
        let mut terms = Terms::new();
        for (c, i) in f.iter().zip(0..) {
            c.monomials().for_each(|m| terms.exponents.extend([i].iter().chain(m)));
            terms.coeffs.extend_from_slice(&c.coeffs);
        }
        terms
    });
    let grid = Grid::new(variables, flat.each_ref().map(|f| &f.exponents[..]))?;
    let mut budget = grid.cost() / 4;
    let [f, g] = pair.map(|f| Poly::from_members(ring.clone(), f.to_vec()));
    let found = by_subresultants(f, g, &mut |a, b| {
        let [a_terms, b_terms] =
            [a, b].map(|f| f.iter().map(|c| c.coeffs.len() as u64).max().unwrap_or(0));
        let product = (COSTS.0 * a_terms * b_terms).min(COSTS.1 * grid.points() as u64);
        let count = 2 * (a.len() * (a.len() + 1 - b.len()).pow(2)) as u64;
        budget.checked_sub(product.saturating_mul(count)).map(|left| budget = left).is_some()
    });
    found.ok().or_else(|| Some(ring.adopt(on_grid(ring.base(), &grid, variables, &flat)?)))
}

/// The resultant over a [`PolyRing`](crate::PolyRing), unless it is best left to subresultants.
pub(crate) fn dense<R: DomainOps>(pair: [&[Poly<R::Elem, R>]; 2]) -> Option<Poly<R::Elem, R>> {
    if is_short(pair.map(<[_]>::len)) {
        return None;
    }
    let base = pair[0][0].base();
    let flat = pair.map(|f| {
        let mut terms = Terms::new();
        for (c, i) in f.iter().zip(0..) {
            for (c, j) in c.coeffs().iter().zip(0..).filter(|(c, _)| !base.is_zero(c)) {
                terms.exponents.extend([i, j]);
                terms.coeffs.push(c.clone());
            }
        }
        terms
    });
    let grid = Grid::new(2, flat.each_ref().map(|f| &f.exponents[..]))?;
    Some(Poly::from_members(base.clone(), on_grid(base, &grid, 2, &flat)?.coeffs))
}

/// The terms of the resultant, zeros included, if `base` has images in finite fields.
fn on_grid<R: DomainOps>(
    base: &R,
    grid: &Grid,
    variables: usize,
    pair: &[Terms<R::Elem>; 2],
) -> Option<Terms<R::Elem>> {
    let terms = pair.each_ref().map(|f| (&f.exponents[..], &f.coeffs[..]));
    #[cfg(feature = "numbers")]
    if const { crate::dense::modular::is_numbers::<R>() } {
        let coeffs = crate::dense::modular::resultant_on_grid(base, grid, variables, terms);
        return Some(Terms { exponents: grid.monomials(), coeffs });
    }
    if let Some((exponents, coeffs)) = base.resultant_of_terms(variables, terms) {
        return Some(Terms { exponents, coeffs });
    }
    let (coeffs, rng) = (terms.map(|f| f.1), &mut seeded_rng(0));
    let ground = Ground::generated_by(base, coeffs)?;
    let coeffs = (0..8).find_map(|attempt| match ground.extension(grid.field_bits(), attempt) {
        Extension::Word(larger) => in_extension(&larger, grid, coeffs, rng),
        Extension::Any(larger) => in_extension(&larger, grid, coeffs, rng),
    })?;
    Some(Terms { exponents: grid.monomials(), coeffs })
}

fn in_extension<E, F: FiniteFieldOps>(
    larger: &Embedded<'_, E, F>,
    grid: &Grid,
    coeffs: [&[E]; 2],
    rng: &mut dyn Rng,
) -> Option<Vec<E>> {
    let [f, g] = coeffs.map(|f| Vec::from_iter(f.iter().map(&larger.embed)));
    grid.resultant(&larger.field, [&f, &g], rng).ok()?.iter().map(&larger.restrict).collect()
}
