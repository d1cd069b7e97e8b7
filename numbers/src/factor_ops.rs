//! The interface to factoring in characteristic zero.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_algorithms::Factorization;
use frobenius_algorithms::multivariate::Factors;
use frobenius_polys::{MPoly, MonomialOrder, Poly};
use frobenius_traits::{Error, GcdDomainOps, Result, Ring, Static};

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
        let root = |(factor, _): (&Poly<Self::Elem, Self>, usize)| match factor.coeffs() {
            [constant, lead] => self.div_exact(&self.neg(constant), lead).ok(),
            _ => None,
        };
        Ok(self.factor(f)?.iter().filter_map(root).collect())
    }

    /// Whether a constant is irreducible. The default says no, as is right in a field.
    #[must_use]
    fn is_irreducible_constant(&self, constant: &Self::Elem) -> bool {
        let _ = constant;
        false
    }

    /// See [`factor_multivariate`](crate::factor_multivariate).
    #[doc(hidden)]
    fn factor_terms<O: MonomialOrder>(
        &self,
        f: &MPoly<Self::Elem, Self, O>,
    ) -> Result<Factors<Self, O>> {
        let _ = f;
        Err(Error::invalid_argument(
            "expected Z, Q or a number field, to factor in several variables",
        ))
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
/// ```
/// # use frobenius_integers::Z;
/// # use frobenius_numbers::factor;
/// # use frobenius_polys::Poly;
/// let f: Poly<Z> = "2x^4 + 8".parse()?;
/// assert_eq!(factor(&f)?.to_string(), "2*(x^2 - 2*x + 2)*(x^2 + 2*x + 2)");
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
///
/// # Errors
/// [`FactorOfZero`](frobenius_traits::Error::FactorOfZero), or
/// [`LimitExceeded`](frobenius_traits::Error::LimitExceeded) if the entries of the lattice outgrow
/// 51 bits, which takes several hundred factors modulo every prime.
#[doc(alias = "van Hoeij", alias = "Hensel", alias = "Trager")]
pub fn factor<R: FactorOps>(f: &Poly<R::Elem, R>) -> Result<Factorization<R::Elem, R>> {
    f.base().factor(f)
}

/// The distinct roots of `f` in its ring. Over Z and Q they ascend.
///
/// There the roots modulo one small prime are lifted and checked. For r of those, that takes a gcd,
/// O(log r) products at the precision of a root times the shorter of the two end coefficients, and r
/// divisions by a linear polynomial. Over a number field it costs at most what [`factor`] does.
///
/// # Errors
/// Those of [`factor`].
pub fn roots<R: FactorOps>(f: &Poly<R::Elem, R>) -> Result<Vec<R::Elem>> {
    f.base().roots(f)
}

/// Whether `f` is neither zero, nor a unit, nor a product of two others that are no units.
///
/// So over Z, `2x + 2` is not irreducible, and a constant is if its magnitude is prime. It
/// costs what [`factor`] does.
///
/// # Errors
/// [`LimitExceeded`](frobenius_traits::Error::LimitExceeded), as for [`factor`].
pub fn is_irreducible<R: FactorOps>(f: &Poly<R::Elem, R>) -> Result<bool> {
    let ring = f.base();
    if f.is_constant() {
        return Ok(ring.is_irreducible_constant(&f.coeff(0)));
    }
    let is_primitive = ring.is_one(&f.content());
    Ok(is_primitive && ring.factor(f)?.iter().map(|(_, exponent)| exponent).eq([1]))
}

/// A square root in Z, Q or a number field, if there is one: of the two, that whose highest
/// coordinate is positive. It costs what the roots of a quadratic do.
///
/// # Errors
/// Those of [`roots`].
pub fn sqrt<E: Ring>(a: &E) -> Result<Option<E>>
where
    Static<E>: FactorOps<Elem = E>,
{
    sqrt_in(&Static::new(), a)
}

/// [`sqrt`] in a ring object.
///
/// # Errors
/// The same, and [`RingMismatch`](frobenius_traits::Error::RingMismatch).
pub fn sqrt_in<R: FactorOps>(ring: &R, a: &R::Elem) -> Result<Option<R::Elem>> {
    ring.check_members([a])?;
    let f = Poly::from_coeffs_in(ring.clone(), vec![ring.neg(a), ring.zero(), ring.one()]);
    Ok(ring.roots(&f)?.pop())
}
