//! The least extensions in which a polynomial has one root, or all.
//!
//! An irreducible polynomial of degree d has a root in an extension just if d divides its degree,
//! and then the other roots are the conjugates of that one.

use alloc::vec::Vec;

use frobenius_polys::Poly;
use frobenius_traits::{Error, FiniteFieldOps, Result, seeded_rng};

use super::{conjugates_in, random_irreducible_in};
use crate::factor::{factor, one_root};
use crate::sort::sort_by;
use crate::{DynExt, ResidueExt, lcm};

type Roots<E> = Vec<ResidueExt<E>>;

/// The least extension in which `f` has a root, at the cost of factoring it. The modulus is its
/// first irreducible factor, so the root is the [`generator`](DynExt::generator).
///
/// # Errors
/// [`Error::FactorOfZero`], [`Error::NoSolution`] for another constant, and those of
/// [`DynExt::new_unchecked`].
pub fn rupture_field<R: FiniteFieldOps>(
    generator: &str,
    f: &Poly<R::Elem, R>,
) -> Result<DynExt<R>> {
    let (modulus, _) =
        factor(f)?.into_iter().next().ok_or(Error::no_solution("a constant polynomial"))?;
    DynExt::new_unchecked(generator, &modulus)
}

/// The least extension in which `f` is a product of linear factors, and its distinct roots there,
/// sorted as by [`roots`](crate::roots).
///
/// Its degree is the lcm of those of the irreducible factors. The modulus is one of them if it can
/// be, and else a seeded random one. Each factor costs the search for one root in the extension.
///
/// # Errors
/// [`Error::FactorOfZero`], [`Error::LimitExceeded`] if the degree is above 2^14, and those of
/// [`DynExt::new_unchecked`].
pub fn splitting_field<R: FiniteFieldOps>(
    generator: &str,
    f: &Poly<R::Elem, R>,
) -> Result<(DynExt<R>, Roots<R::Elem>)> {
    let (base, factors) = (f.base(), factor(f)?);
    let mut degree = 1;
    for (g, _) in factors.iter() {
        degree = lcm(&(degree as i64), &(g.coeffs().len() as i64 - 1)) as usize;
        super::moduli::check_degree(degree)?;
    }
    let modulus = match factors.iter().find(|(g, _)| g.degree() == Some(degree)) {
        Some((g, _)) => g.clone(),
        None => random_irreducible_in(base, degree, &mut seeded_rng(0))?,
    };
    let (field, mut roots) = (DynExt::new_unchecked(generator, &modulus)?, Vec::new());
    for (g, _) in factors.iter() {
        let root = if *g == modulus {
            field.generator()
        } else {
            let coeffs = g.coeffs().chunks(1).map(|c| field.element(c)).collect::<Result<_>>()?;
            one_root(&Poly::from_coeffs_in(field.clone(), coeffs))?
        };
        roots.extend(conjugates_in(&field, &root, base.degree())?);
    }
    sort_by(&mut roots, |a, b| field.cmp_canonical(a, b));
    Ok((field, roots))
}
