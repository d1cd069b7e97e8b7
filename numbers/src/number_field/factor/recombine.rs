//! Factors over the field, as products of the lifted factors at one place.
//!
//! Let F be the polynomial without its denominator, and n its degree. For a true factor g, the
//! value of `F·g′/g` at 2 is an algebraic integer of magnitude at most `n·3^n·‖F‖`. It is additive
//! in g, so a subset is tested by adding a few words. The coefficients of g obey the same bound.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_integers::Z;
use frobenius_polys::Poly;
use frobenius_traits::{Result, RingOps};

use super::super::{Element, Polynomial};
use super::completion::{Completion, Fingerprint, is_small, lift_root, value};
use super::places::Survey;
use super::trager;
use crate::integral::hensel::Lifting;

/// How many subsets are tried before Trager's method takes what is left.
const MAX_SUBSETS: usize = 1 << 24;

/// A subset that passes the test counts as this many.
const DIVISION_COST: usize = 1 << 16;

/// The irreducible factors of the surveyed `f`.
pub(super) fn split(f: &Polynomial, survey: &Survey) -> Result<Vec<Polynomial>> {
    let (field, n) = (f.base(), (f.coeffs().len() - 1) as f64);
    let size = field.order().total_size(&survey.integral) + libm::log2(n) + 1.585 * n;
    let Some(completion) = Completion::new(field, survey, size)? else { return trager::split(f) };
    let modulus = &completion.modulus;
    let mut lifting = Lifting::new(&completion.image, &survey.factors)?;
    lifting.lift_to_bits(modulus.value().bit_len())?;
    let mut local = lifting.factors();
    let mut fingerprints = fingerprints(&completion, &local);

    let (mut factors, mut rest, mut budget) = (Vec::new(), f.clone(), MAX_SUBSETS);
    let mut size = 1;
    while 2 * size <= local.len() {
        let divide = |subset: &[usize]| {
            let product = modulus.product(&Vec::from_iter(subset.iter().map(|&i| local[i])));
            let g = product.map_coeffs_in(field.clone(), |c| completion.recover(c));
            let (quotient, remainder) =
                rest.div_rem(&g).ok().filter(|_| g.degree() == product.degree())?;
            remainder.degree().is_none().then(|| (subset.to_vec(), g, quotient))
        };
        match search(
            &fingerprints,
            &mut Vec::new(),
            Fingerprint::default(),
            size,
            &mut budget,
            &divide,
        ) {
            Some((subset, g, quotient)) => {
                for &i in subset.iter().rev() {
                    local.remove(i);
                    fingerprints.remove(i);
                }
                factors.push(g);
                rest = quotient;
            }
            None if budget == 0 => return Ok([factors, trager::split(&rest)?].concat()),
            None => size += 1,
        }
    }
    factors.push(rest);
    Ok(factors)
}

/// The roots of the surveyed `f`, unless the lattice fails. The leading coefficient of F makes
/// each an algebraic integer of magnitude at most `‖F‖`.
pub(super) fn roots(f: &Polynomial, survey: &Survey) -> Result<Option<Vec<Element>>> {
    let field = f.base();
    let size = field.order().total_size(&survey.integral);
    let Some(completion) = Completion::new(field, survey, size)? else { return Ok(None) };
    let (lead, mut roots) = (completion.image.coeff(f.coeffs().len() - 1), Vec::new());
    for linear in survey.factors.iter().filter(|g| g.degree() == Some(1)) {
        let prime = linear.base();
        let start = prime.residue(&prime.neg(&linear.coeff(0))).into();
        let image =
            lift_root(&completion.image, start, prime.modulus().into(), &completion.modulus)?;
        if is_small(&completion.fingerprint(&(&image * &lead))) {
            roots.push(completion.recover(&image));
        }
    }
    roots.retain(|root| field.is_zero(&f.eval(root)));
    Ok(Some(roots))
}

/// That of `F·g′/g` at 2, for each local factor g.
fn fingerprints(completion: &Completion<'_>, local: &[&Poly<Z>]) -> Vec<Fingerprint> {
    let (modulus, two) = (&completion.modulus, Z::from(2));
    let values = Vec::from_iter(local.iter().map(|g| value(g, &two, modulus)));
    let mut after = vec![completion.image.coeff(completion.image.coeffs().len() - 1)];
    for (i, value) in values.iter().rev().enumerate() {
        after.push(modulus.reduce(&(&after[i] * value)));
    }
    let mut before = Z::ONE;
    let terms = local.iter().zip(&values).zip(after.iter().rev().skip(1));
    let terms = terms.map(|((g, at_two), after)| {
        let term = value(&g.derivative(), &two, modulus) * &before * after;
        before = modulus.reduce(&(&before * at_two));
        completion.fingerprint(&term)
    });
    terms.collect()
}

/// The first answer for a subset that has `size` more members after those `chosen`, whose
/// fingerprints have this `sum`.
fn search<T>(
    fingerprints: &[Fingerprint],
    chosen: &mut Vec<usize>,
    sum: Fingerprint,
    size: usize,
    budget: &mut usize,
    answer: &dyn Fn(&[usize]) -> Option<T>,
) -> Option<T> {
    if size == 0 {
        *budget = budget.saturating_sub(if is_small(&sum) { DIVISION_COST } else { 1 });
        return is_small(&sum).then(|| answer(chosen))?;
    }
    let first = chosen.last().map_or(0, |last| last + 1);
    for i in first..=fingerprints.len() - size {
        if *budget == 0 {
            break;
        }
        chosen.push(i);
        let sum = core::array::from_fn(|j| sum[j].wrapping_add(fingerprints[i][j]));
        if let Some(found) = search(fingerprints, chosen, sum, size - 1, budget, answer) {
            return Some(found);
        }
        chosen.pop();
    }
    None
}
