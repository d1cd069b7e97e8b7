//! The interface to factoring in characteristic zero.

use alloc::vec::Vec;

use frobenius_algorithms::{Factorization, squarefree};
use frobenius_fields::{Q, Z};
use frobenius_polys::Poly;
use frobenius_traits::{Error, GcdDomainOps, Result, RingOps, Static};

use super::irreducible_factors::irreducible_factors;

/// A ring of characteristic zero whose polynomials can be factored: Z, Q or a number field.
///
/// [`factor`], [`roots`] and [`is_irreducible`] call it, and give the contracts.
#[diagnostic::on_unimplemented(
    message = "`numbers::factor` cannot factor over `{Self}`",
    note = "over a finite field, use `frobenius::factor`"
)]
pub trait FactorOps: GcdDomainOps {
    /// See [`factor`].
    fn factor(&self, f: &Poly<Self::Elem, Self>) -> Result<Factorization<Self::Elem, Self>>;

    /// See [`roots`]. The default reads them off the linear factors.
    fn roots(&self, f: &Poly<Self::Elem, Self>) -> Result<Vec<Self::Elem>> {
        Ok(roots_of_factors(self, &self.factor(f)?))
    }

    /// Whether a constant is irreducible. The default says no, as is right in a field.
    fn is_irreducible_constant(&self, constant: &Self::Elem) -> bool {
        let _ = constant;
        false
    }
}

/// The irreducible factors of `f` over Z, Q or a number field, with their multiplicities.
///
/// Over a field they are monic. Over Z they are primitive with a positive leading coefficient, and
/// the unit is the signed content. Over Z and Q they ascend by degree, and then by their
/// coefficients from the top.
///
/// The factors modulo a prime are lifted by Hensel's lemma, and van Hoeij's lattice tells which of
/// them belong together, in polynomial time. The answer is proved: each factor has divided `f`, and
/// the lattice shows that it has no part that does.
///
/// # Errors
/// [`Error::FactorOfZero`], or [`Error::LimitExceeded`] if the entries of the lattice outgrow 51
/// bits, which takes several hundred factors modulo every prime.
pub fn factor<R: FactorOps>(f: &Poly<R::Elem, R>) -> Result<Factorization<R::Elem, R>> {
    f.base().factor(f)
}

/// The distinct roots of `f` in its ring, at the cost of [`factor`]. Over Z and Q they ascend.
///
/// # Errors
/// Those of [`factor`].
pub fn roots<R: FactorOps>(f: &Poly<R::Elem, R>) -> Result<Vec<R::Elem>> {
    f.base().roots(f)
}

/// Whether `f` is neither zero, nor a unit, nor a product of two others that are no units.
///
/// So over Z, `2x + 2` is not irreducible, and a constant is if [`Z::is_prime`] says so of its
/// magnitude.
///
/// # Errors
/// [`Error::LimitExceeded`], as for [`factor`].
pub fn is_irreducible<R: FactorOps>(f: &Poly<R::Elem, R>) -> Result<bool> {
    let ring = f.base();
    if f.is_constant() {
        return Ok(ring.is_irreducible_constant(&f.coeff(0)));
    }
    let is_primitive = ring.is_one(&f.content());
    Ok(is_primitive && ring.factor(f)?.iter().map(|(_, exponent)| exponent).eq([1]))
}

fn roots_of_factors<R: RingOps>(ring: &R, factors: &Factorization<R::Elem, R>) -> Vec<R::Elem> {
    let root = |(factor, _): (&Poly<R::Elem, R>, usize)| match factor.coeffs() {
        [constant, lead] => ring.div_exact(&ring.neg(constant), lead).ok(),
        _ => None,
    };
    factors.iter().filter_map(root).collect()
}

impl FactorOps for Static<Z> {
    fn factor(&self, f: &Poly<Z>) -> Result<Factorization<Z>> {
        let (parts, mut factors) = (squarefree(f)?, Vec::new());
        for (part, multiplicity) in parts.iter() {
            factors.extend(irreducible_factors(part)?.into_iter().map(|g| (g, multiplicity)));
        }
        Ok(Factorization::new(*self, parts.unit().clone(), in_order(factors)))
    }

    fn roots(&self, f: &Poly<Z>) -> Result<Vec<Z>> {
        Ok(sorted(roots_of_factors(self, &self.factor(f)?)))
    }

    fn is_irreducible_constant(&self, constant: &Z) -> bool {
        constant.abs().is_prime()
    }
}

/// By Gauss's lemma, the factors are those over Z.
impl FactorOps for Static<Q> {
    fn factor(&self, f: &Poly<Q>) -> Result<Factorization<Q>> {
        let lead = f.leading_coeff().ok_or(Error::FactorOfZero)?;
        let integral = Poly::from_coeffs(Q::clear_denominators(f.coeffs()).0);
        let monic = |g: Poly<Z>| g.map_coeffs(|c| Q::from(c.clone())).primitive_part();
        let factors = factor(&integral)?.into_iter().map(|(g, exponent)| (monic(g), exponent));
        Ok(Factorization::new(*self, lead.clone(), in_order(factors.collect())))
    }

    fn roots(&self, f: &Poly<Q>) -> Result<Vec<Q>> {
        Ok(sorted(roots_of_factors(self, &self.factor(f)?)))
    }
}

fn sorted<T: Ord>(mut values: Vec<T>) -> Vec<T> {
    values.sort();
    values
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
