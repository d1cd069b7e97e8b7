//! The least extensions in which a polynomial has one root, or all.

use alloc::vec::Vec;

use frobenius_algorithms::ResidueExt;
use frobenius_integers::Q;
use frobenius_polys::{Poly, PolyRing};
use frobenius_traits::{Error, Result, RingOps};

use super::{DEGREE_TOO_HIGH, MAX_DEGREE, NumberField, Polynomial};
use crate::galois_groups::splits_above;

/// The factorial of this is within the limit on a tower.
const MAX_HARMLESS_DEGREE: usize = 7;

impl NumberField {
    /// The least extension of this field in which `f` has a root, at the cost of factoring it. The
    /// modulus is its first irreducible factor, so the root is the [`generator`](Self::generator).
    ///
    /// # Errors
    /// [`Error::FactorOfZero`], [`Error::NoSolution`] for another constant, and those of
    /// [`extend`](Self::extend).
    pub fn rupture_field(&self, generator: &str, f: &Poly<ResidueExt<Q>, Self>) -> Result<Self> {
        let first = crate::factor(f)?.into_iter().next();
        self.adjoin(generator, &first.ok_or(Error::no_solution("a constant polynomial"))?.0)
    }

    /// The least tower over this field in which `f` is a product of linear factors, and its
    /// distinct roots there. For the `stem` r, the new generators are r1, r2, …: each is a root.
    ///
    /// Each step factors what is left of `f`. The degree may be as high as the factorial of f's.
    ///
    /// # Errors
    /// [`Error::FactorOfZero`], and those of [`extend`](Self::extend). For a rational `f`, a degree
    /// past the limit is refused at once where factor patterns modulo primes prove it.
    pub fn splitting_field(
        &self,
        stem: &str,
        f: &Poly<ResidueExt<Q>, Self>,
    ) -> Result<(Self, Vec<ResidueExt<Q>>)> {
        self.check_polynomial(f)?;
        PolyRing::with_variable(self.clone(), &self.free_name(stem))?;
        if let Some(rational) =
            f.coeffs().iter().map(|c| self.to_rational(c)).collect::<Option<Poly<Q>>>()
            && rational.degree() > Some(MAX_HARMLESS_DEGREE)
        {
            let factors = Vec::from_iter(crate::factor(&rational)?.into_iter().map(|(g, _)| g));
            if splits_above(&factors, MAX_DEGREE)? {
                return Err(DEGREE_TOO_HIGH);
            }
        }
        let (mut field, mut pending) = (self.clone(), Vec::from([f.clone()]));
        let mut roots = Vec::new();
        loop {
            let mut factors: Vec<Polynomial> = Vec::new();
            for g in &pending {
                factors.extend(crate::factor(g)?.into_iter().map(|(factor, _)| factor));
            }
            roots.extend(
                factors.extract_if(.., |g| g.degree() == Some(1)).map(|g| field.neg(&g.coeff(0))),
            );
            // The factor of highest degree leaves the least to be split over a large field.
            factors.sort_by_key(Poly::degree);
            let Some(modulus) = factors.pop() else {
                let roots = roots.iter().map(|root| field.padded(root.coordinates())).collect();
                return Ok((field, roots));
            };
            field = field.adjoin(&field.free_name(stem), &modulus)?;
            let linear = Poly::from_coeffs_in(
                field.clone(),
                [field.neg(&field.generator()), field.one()].into(),
            );
            pending = factors.iter().map(|g| field.raised(g)).collect();
            pending.push(field.raised(&modulus) / linear);
            roots.push(field.generator());
        }
    }
}
