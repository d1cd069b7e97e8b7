//! Places of degree one: maps from the order onto a prime field, which send each generator to a
//! simple root of its modulus.
//!
//! The degree of a factor is a sum of degrees of factors at each place. A field of degree d has
//! one above at least a d-th of the primes.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_algorithms::{distinct_degree_factors, roots};
use frobenius_fields::{DynFp32, Residue32};
use frobenius_polys::Poly;
use frobenius_traits::{Result, RingOps};

use super::super::Polynomial;
use super::super::order::Integral;
use crate::integral::local_factors::{Local, fewest_factors};

/// Smaller primes divide too many discriminants.
const FIRST_PRIME: u32 = 101;

/// How many places are compared: one more for each fourth degree of the field, within these limits.
const TRIALS: (usize, usize) = (5, 20);

/// What the places tell about a monic, square-free polynomial.
pub(super) struct Survey {
    /// The polynomial, times its denominator.
    pub(super) integral: Vec<Integral>,
    /// The moduli of the order, lowest first.
    pub(super) moduli: Vec<Vec<Integral>>,
    /// The place with the fewest factors, as the root of each modulus.
    pub(super) roots: Vec<Residue32>,
    /// The factors there.
    pub(super) factors: Vec<Local>,
}

impl Survey {
    /// The survey of `f` for factors of degree up to `most`, unless it shows that there is none.
    pub(super) fn of(f: &Polynomial, most: usize) -> Result<Option<Self>> {
        let field = f.base();
        let (integral, _) = field.order().clear(f.coeffs());
        let moduli = Vec::from_iter(
            field.steps().iter().map(|step| step.order().ring.modulus().into_coeffs()),
        );
        let primes = (FIRST_PRIME..).step_by(2).filter_map(|p| DynFp32::new(p).ok());
        let patterns = primes.filter_map(|prime| {
            let (roots, basis) = place(&prime, &moduli, vec![prime.one()])?;
            let image =
                Some(image(&prime, &integral, &basis)).filter(|g| g.degree() == f.degree())?;
            // It refuses an image with a repeated factor.
            Some((roots, distinct_degree_factors(&image).ok()?))
        });

        let most = most.min((f.coeffs().len() - 1) / 2);
        let trials = (field.degree() / 4).clamp(TRIALS.0, TRIALS.1);
        let best = fewest_factors(patterns.take(trials), most)?;
        Ok(best.map(|(roots, factors)| Self { integral, moduli, roots, factors }))
    }
}

/// Roots of these further moduli, given the images of the `basis` so far, and all its images then.
fn place(
    prime: &DynFp32,
    moduli: &[Vec<Integral>],
    basis: Vec<Residue32>,
) -> Option<(Vec<Residue32>, Vec<Residue32>)> {
    let Some((modulus, higher)) = moduli.split_first() else { return Some((Vec::new(), basis)) };
    let modulus = image(prime, modulus, &basis);
    let slope = modulus.derivative();
    roots(&modulus).ok()?.into_iter().filter(|root| !prime.is_zero(&slope.eval(root))).find_map(
        |root| {
            let mut longer = basis.clone();
            (0..basis.len() * (modulus.coeffs().len() - 2))
                .for_each(|i| longer.push(prime.mul(&longer[i], &root)));
            let (mut roots, basis) = place(prime, higher, longer)?;
            roots.insert(0, root);
            Some((roots, basis))
        },
    )
}

fn image(prime: &DynFp32, f: &[Integral], basis: &[Residue32]) -> Local {
    let value = |c: &Integral| {
        prime.dot(&Vec::from_iter(c.coordinates().iter().map(|c| c.image_in(prime))), basis)
    };
    Poly::from_coeffs_in(*prime, f.iter().map(value).collect())
}
