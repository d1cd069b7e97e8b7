//! Factoring of polynomials in several variables.
//!
//! This file finds the multiplicities, over any ring, and splits what is left over a finite field.
//! `lifting` turns the factors of an image in one variable into those of the whole.

mod hensel;
mod lifting;

use alloc::vec;
use alloc::vec::Vec;

use frobenius_polys::images::{
    Anchored, Embedded, Extension, Ground, Support, Terms, Tilt, UNLUCKY, unless_unlucky,
};
use frobenius_polys::{MPoly, MPolyRing, MonomialOrder, Poly};
use frobenius_traits::{Error, FiniteFieldOps, GcdDomainOps, Result, RingOps, Rng, seeded_rng};

pub use self::lifting::lift_factors;
use crate::sort::sort_by;
use crate::{Factorization, factor};

/// The time of a Hensel lift grows with the square of the degree.
const MAX_DEGREE: u32 = 1 << 12;

type Sparse<R, O> = MPoly<<R as RingOps>::Elem, R, O>;

/// A constant, and the irreducible factors with their multiplicities.
pub type Factors<R, O> = (<R as RingOps>::Elem, Vec<(Sparse<R, O>, usize)>);

/// Factors a polynomial in one variable.
type Univariate<R> =
    fn(&Poly<<R as RingOps>::Elem, R>) -> Result<Factorization<<R as RingOps>::Elem, R>>;

/// Gives the irreducible factors of a primitive polynomial whose roots in t are distinct.
type Split<'a, R, O> = &'a dyn Fn(&Sparse<R, O>, &Tilt) -> Result<Vec<Sparse<R, O>>>;

/// The leading coefficient of `f` over a finite field, and its monic irreducible factors with their
/// multiplicities. They ascend by total degree, and then by their monomials from the top.
///
/// The factors of an image in one variable are lifted by Hensel's lemma to images in two, and from
/// those Zippel's method interpolates the rest: about n·T lifts, for n variables and T terms in a
/// coefficient of a factor. The points of a small field come from an extension. The answer is proved:
/// each factor has divided `f`, and the images show that it has no part that does.
///
/// ```
/// # use frobenius_algorithms::factor_multivariate;
/// # use frobenius_fields::Fp32;
/// # use frobenius_polys::{MPoly, Order};
/// # use frobenius_traits::RingOps;
/// let ring = MPoly::<Fp32<2>>::new_ring(["x", "y"], Order::Grevlex)?;
/// let (_, factors) = factor_multivariate(&ring.parse("x^3*y + x*y^3 + x^2 + y^2")?)?;
/// assert_eq!(factors, [(ring.parse("x + y")?, 2), (ring.parse("x*y + 1")?, 1)]);
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
///
/// # Errors
/// [`Error::FactorOfZero`], or [`Error::LimitExceeded`] if, apart from a monomial factor, `f` has
/// several variables and a degree above 2^12 in one.
#[doc(alias = "Hensel", alias = "Zippel")]
pub fn factor_multivariate<R: FiniteFieldOps, O: MonomialOrder>(
    f: &MPoly<R::Elem, R, O>,
) -> Result<Factors<R, O>> {
    factor_by(f, factor, &split)
}

/// Whether `f` over a finite field is no constant, nor a product of two others that are none. It
/// costs what [`factor_multivariate`] does.
///
/// # Errors
/// [`Error::LimitExceeded`], as there.
pub fn is_irreducible_multivariate<R: FiniteFieldOps, O: MonomialOrder>(
    f: &MPoly<R::Elem, R, O>,
) -> Result<bool> {
    Ok(!f.is_constant() && matches!(factor_multivariate(f)?.1[..], [(_, 1)]))
}

/// The normal irreducible factors of `f`, given the two methods that depend on the ring.
///
/// The gcd with the derivative in t lacks one power of each factor, except of those whose own
/// derivative or multiplicity vanishes. They wait for another tilt, or for a p-th root.
pub fn factor_by<R: GcdDomainOps, O: MonomialOrder>(
    f: &Sparse<R, O>,
    univariate: Univariate<R>,
    split: Split<'_, R, O>,
) -> Result<Factors<R, O>> {
    let (ring, base) = (f.ring(), f.ring().base());
    let lead = f.leading_coeff().ok_or(Error::FactorOfZero)?;
    let (monomial, mut rest) = f.primitive_part()?.split_monomial();
    let powers = monomial.iter().enumerate().filter(|&(_, &e)| e > 0);
    let mut factors =
        Vec::from_iter(powers.filter_map(|(i, &e)| Some((ring.variable(i)?, e as usize))));
    let (mut scale, mut attempt) = (1, 0);
    while !rest.is_constant() {
        let degrees = rest.degrees();
        if let [i] = Vec::from_iter((0..degrees.len()).filter(|&i| degrees[i] > 0))[..] {
            for (g, multiplicity) in univariate(&rest.to_dense(i)?)? {
                factors.push((ring.from_dense(&g, i)?, scale * multiplicity));
            }
            break;
        } else if let Some(root) = ring.pth_root(&rest) {
            (rest, scale) = (root, scale * ring.characteristic()[0] as usize);
            continue;
        } else if rest.is_homogeneous() {
            let i = (0..degrees.len()).max_by_key(|&i| degrees[i]).unwrap_or(0);
            for (g, multiplicity) in factor_by(&at_one(&rest, i), univariate, split)?.1 {
                factors.push((g.homogenized(i)?, scale * multiplicity));
            }
            break;
        }
        let tilt = Tilt::new(&rest, attempt)?;
        let support = tilt.support(&rest)?;
        if support.degrees()[0] == 1 {
            factors.push((rest, scale));
            break;
        } else if degrees.iter().any(|&degree| degree > MAX_DEGREE) {
            let what = "the degree of a polynomial in several variables to factor";
            return Err(Error::limit_exceeded(what, MAX_DEGREE.into()));
        }
        let mut repeated = rest.gcd(&derivative(&rest, &support))?;
        let simple = ring.div_exact(&rest, &repeated)?;
        if simple.is_constant() {
            attempt += 1;
            continue;
        }
        for g in split(&simple, &tilt)? {
            let mut multiplicity = scale;
            while let Ok(quotient) = ring.div_exact(&repeated, &g) {
                (repeated, multiplicity) = (quotient, multiplicity + scale);
            }
            factors.push((g, multiplicity));
        }
        (rest, attempt) = (repeated, 0);
    }

    let mut unit = lead.clone();
    for (g, multiplicity) in &mut factors {
        *g = g.normalized();
        unit = base.div_exact(&unit, &base.pow(&g.as_slices().1[0], *multiplicity as u64))?;
    }
    sort_by(&mut factors, |(f, _), (g, _)| {
        let mut verdicts = f.terms().zip(g.terms()).map(|(a, b)| ring.order().compare(a.0, b.0));
        let by_terms = verdicts.find(|verdict| verdict.is_ne());
        let by_terms = by_terms.unwrap_or_else(|| f.terms().len().cmp(&g.terms().len()));
        f.total_degree().cmp(&g.total_degree()).then(by_terms)
    });
    Ok((unit, factors))
}

/// A form with one for this variable.
fn at_one<R: RingOps, O: MonomialOrder>(f: &Sparse<R, O>, variable: usize) -> Sparse<R, O> {
    let (mut exponents, coeffs) = (f.as_slices().0.to_vec(), f.as_slices().1.to_vec());
    exponents[variable..].iter_mut().step_by(f.ring().variable_names().len()).for_each(|e| *e = 0);
    f.ring().adopt(Terms { exponents, coeffs })
}

/// t times the derivative by t, plus the polynomial itself where that keeps the lowest terms. Then the
/// variables of both are the same.
fn derivative<R: RingOps, O: MonomialOrder>(f: &Sparse<R, O>, support: &Support) -> Sparse<R, O> {
    let ((exponents, coeffs), base) = (f.as_slices(), f.ring().base());
    let scaled = |(i, c)| base.mul(c, &base.from_i64(i64::from(support.monomial(i)[0]) + 1));
    let coeffs = coeffs.iter().enumerate().map(scaled).collect();
    f.ring().adopt(Terms { exponents: exponents.to_vec(), coeffs })
}

/// `f` as these factors and their cofactor, if they divide it.
pub fn with_cofactor<R: RingOps, O: MonomialOrder>(
    f: &Sparse<R, O>,
    mut factors: Vec<Sparse<R, O>>,
) -> Option<Vec<Sparse<R, O>>> {
    // The longest first, which leaves the least to divide.
    sort_by(&mut factors, |g, h| h.terms().len().cmp(&g.terms().len()));
    let rest = factors.iter().try_fold(f.clone(), |rest, g| f.ring().div_exact(&rest, g).ok())?;
    factors.extend((!rest.is_constant()).then_some(rest));
    Some(factors)
}

fn split<R: FiniteFieldOps, O: MonomialOrder>(
    f: &Sparse<R, O>,
    tilt: &Tilt,
) -> Result<Vec<Sparse<R, O>>> {
    let (ground, support) = (Ground::new(f.ring().base()), tilt.support(f)?);
    let (rng, mut attempt) = (&mut seeded_rng(0), 0);
    loop {
        let found = match ground.extension(support.field_bits(), attempt) {
            Extension::Word(larger) => split_in(&larger, f, tilt, &support, rng),
            Extension::Any(larger) => split_in(&larger, f, tilt, &support, rng),
        };
        if let Some(factors) = unless_unlucky(found)? {
            return Ok(factors);
        }
        attempt += 1;
    }
}

/// The factors over an extension. The conjugates of each multiply to one over the field of `f`.
fn split_in<R: FiniteFieldOps, O: MonomialOrder, F: FiniteFieldOps>(
    larger: &Embedded<'_, R::Elem, F>,
    f: &Sparse<R, O>,
    tilt: &Tilt,
    support: &Support,
    rng: &mut dyn Rng,
) -> Result<Vec<Sparse<R, O>>> {
    let (field, ring) = (&larger.field, f.ring());
    let coeffs = vec![f.as_slices().1.iter().map(&larger.embed).collect()];
    let anchored = Anchored::new(field, core::slice::from_ref(support), coeffs, None, rng)?;
    let images = factor(&anchored.image(0))?.into_iter().map(|(g, e)| (e == 1).then_some(g));
    let images = images.collect::<Option<_>>().ok_or(UNLUCKY)?;
    let (over_field, mut factors) = (ring.over(field.clone()), Vec::new());
    for part in lift_factors(&anchored, images, rng)?.into_iter().flatten() {
        let norm = norm(&over_field, &tilt.restored(&over_field, part), ring.base().degree());
        let (exponents, coeffs) = norm.as_slices();
        let coeffs = coeffs.iter().map(&larger.restrict).collect::<Option<_>>().ok_or(UNLUCKY)?;
        let g = ring.adopt(Terms { exponents: exponents.to_vec(), coeffs });
        if !factors.contains(&g) {
            factors.push(g);
        }
    }
    with_cofactor(f, factors).ok_or(UNLUCKY)
}

/// The product of the distinct conjugates of `f` over the subfield of this degree.
fn norm<F: FiniteFieldOps, O: MonomialOrder>(
    ring: &MPolyRing<F, O>,
    f: &Sparse<F, O>,
    degree: usize,
) -> Sparse<F, O> {
    let (field, (exponents, coeffs)) = (ring.base(), f.as_slices());
    let (mut norm, mut conjugate) = (f.clone(), coeffs.to_vec());
    for _ in 1..field.degree() / degree {
        conjugate.iter_mut().for_each(|c| (0..degree).for_each(|_| *c = field.frobenius(c)));
        if conjugate == coeffs {
            break;
        }
        norm *= ring.adopt(Terms { exponents: exponents.to_vec(), coeffs: conjugate.clone() });
    }
    norm
}
