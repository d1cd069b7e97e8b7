//! Van Hoeij's recombination: which factors modulo a prime power make up each factor over Z.
//!
//! Coefficients of logarithmic derivatives go into a [`Knapsack`], until its classes give
//! polynomials that divide f. No true factor splits a class, so those are irreducible. The precision
//! starts far below what the factors could need, and doubles whenever it has nothing more to tell.

use alloc::vec::Vec;

use frobenius_integers::Z;
use frobenius_polys::Poly;
use frobenius_traits::{Result, Ring};

use super::hensel::Lifting;
use super::knapsack::Knapsack;
use super::local_factors::Local;
use super::logarithmic_derivative::{Coefficients, bit_bounds};
use super::modulus::Modulus;

/// After this many coefficients in a row that tell nothing, more precision is the better buy. It
/// doubles with the precision, so that in the end every coefficient is heard.
const FIRST_PATIENCE: usize = 16;

/// The irreducible factors of a primitive `f`, from its [`local_factors`](super::local_factors).
pub(super) fn recombine(f: &Poly<Z>, local: &[Local]) -> Result<Vec<Poly<Z>>> {
    let (mut lifting, mut knapsack) = (Lifting::new(f, local)?, Knapsack::new(local.len()));
    let bounds = bit_bounds(f);
    // The top coefficient only counts degrees.
    let least_bound = bounds[0].min(bounds[bounds.len() - 2]);
    let (mut bits, mut patience) = (least_bound + 2 * local.len() + 32, FIRST_PATIENCE);
    loop {
        lifting.lift_to_bits(bits)?;
        let (modulus, factors) = (lifting.modulus(), lifting.factors());
        let mut tried = Vec::new();
        let mut attempt = |knapsack: &Knapsack| {
            tried = knapsack.classes().filter(|classes| *classes != tried)?;
            true_factors(f, &factors, &tried, &modulus)
        };
        if let Some(found) = attempt(&knapsack) {
            return Ok(found);
        }
        let mut coefficients = Coefficients::new(f, &factors, &modulus, &bounds)?;
        let (max_bound, mut idle) = (knapsack.max_bound(modulus.value()), 0);
        while idle < patience
            && let Some((residues, bound)) = coefficients.next_within(max_bound)
        {
            idle += 1;
            let Some(mut column) = knapsack.column(&residues, modulus.value(), bound) else {
                continue;
            };
            idle = 0;
            while knapsack.feed(&mut column)? {
                if let Some(found) = attempt(&knapsack) {
                    return Ok(found);
                }
            }
        }
        (bits, patience) = (2 * bits, 2 * patience);
    }
}

/// The factors over Z, if each class gives one. That of the highest degree is what the others leave,
/// so the precision need not suffice for it.
fn true_factors(
    f: &Poly<Z>,
    factors: &[&Poly<Z>],
    classes: &[Vec<usize>],
    modulus: &Modulus,
) -> Option<Vec<Poly<Z>>> {
    let mut classes: Vec<Vec<&Poly<Z>>> =
        classes.iter().map(|class| class.iter().map(|&i| factors[i]).collect()).collect();
    classes.sort_by_key(|class| class.iter().filter_map(|g| g.degree()).sum::<usize>());
    classes.pop();

    let (mut rest, mut found) = (f.clone(), Vec::new());
    for class in classes {
        // Scaled to this leading coefficient, a true factor is integral and divides `lead·rest`.
        let lead = rest.leading_coeff()?;
        let constant =
            class.iter().fold(lead.clone(), |c, g| modulus.reduce(&(c * &g.coeffs()[0])));
        (lead * &rest.coeffs()[0]).div_exact(&modulus.centre(&constant)).ok()?;
        let scaled = modulus.product(&class).map_coeffs(|c| modulus.centre(&(c * lead)));
        let factor = scaled.primitive_part();
        rest = rest.div_exact(&factor).ok()?;
        found.push(factor);
    }
    found.push(rest);
    Some(found)
}
