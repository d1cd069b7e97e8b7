//! Checks that the modulus of an extension of a finite field is irreducible.
//!
//! The binomial `z^n - c` is irreducible over GF(q) exactly if each prime ℓ of n divides `q - 1`
//! and c is no ℓ-th power, and `q ≡ 1` modulo 4 if 4 divides n. An element is an ℓ-th power
//! exactly if its norm is one in a subfield whose unit group has an order that ℓ divides, so that
//! test costs one power, low in the tower. In characteristic 2, `z² + b·z + c` is irreducible exactly
//! if `c/b²` has the trace 1 over GF(2). Any other modulus takes the general test.

use alloc::string::ToString;
use core::fmt;

use frobenius_fields::{Ext, ExtModulus, notation};
use frobenius_polys::{Poly, PolyRing};
use frobenius_traits::{
    DisplayOps, Error, FiniteField, FiniteFieldOps, Result, Ring, RingOps, Static, plain,
};

use super::{DynExt, Modulus, ResidueExt};
use crate::{factor, is_irreducible};

/// Checks that `M` is irreducible, so that `Ext<K, M>` is a field. Call it from a test.
///
/// It costs what `is_irreducible` does.
///
/// # Errors
/// [`Error::Reducible`], which names a factor, or [`Error::InvalidArgument`] if the modulus has a
/// wrong `FROBENIUS` table or its generator's name is taken.
pub fn check_irreducible<K: FiniteField, M: ExtModulus<K>>() -> Result<()> {
    let modulus = Poly::from_coeffs(Ext::<K, M>::modulus().collect());
    refuse_factors(M::NAME, &modulus, fmt::Debug::fmt)?;
    PolyRing::with_variable(Static::<K>::new(), M::NAME)?;
    let image = Ext::<K, M>::generator().pow_limbs(K::CHARACTERISTIC);
    let mut rows = M::FROBENIUS.chunks(image.coordinates().len()).zip(0..);
    if rows.any(|(row, i)| row != image.pow(i).coordinates()) {
        return Err(Error::invalid_argument("the `FROBENIUS` table is not that of the modulus"));
    }
    Ok(())
}

impl<R: FiniteFieldOps + DisplayOps> DynExt<R> {
    /// The tower of one step `R[generator]/(modulus)`.
    ///
    /// # Errors
    /// Those of [`extend`](Self::extend).
    pub fn new(generator: &str, modulus: &Poly<R::Elem, R>) -> Result<Self> {
        let tower = Self::new_unchecked(generator, modulus)?;
        if !tower.is_plainly_irreducible() {
            refuse_factors(generator, modulus, |c, f| modulus.base().write(c, f))?;
        }
        Ok(tower)
    }

    /// This tower with one more step, `[generator]/(modulus)`.
    ///
    /// The check of a binomial or a quadratic costs about one power in the ground field. That of
    /// any other modulus costs what `is_irreducible` does.
    ///
    /// # Errors
    /// [`Error::Reducible`], which names a factor, and those of
    /// [`extend_unchecked`](Self::extend_unchecked).
    pub fn extend(&self, generator: &str, modulus: &Modulus<R>) -> Result<Self> {
        if self.0.depth == 0 && modulus.base() == self {
            return Self::new(generator, &self.over_ground(modulus));
        }
        let tower = self.extend_unchecked(generator, modulus)?;
        if !tower.is_plainly_irreducible() {
            refuse_factors(generator, modulus, |c, f| self.write(c, f))?;
        }
        Ok(tower)
    }
}

impl<R: FiniteFieldOps> DynExt<R> {
    /// Whether a cheap test shows that the top modulus is irreducible.
    fn is_plainly_irreducible(&self) -> bool {
        let (base, modulus) = (self.base(), self.modulus());
        match modulus.coeffs() {
            [c, middle @ .., _] if middle.iter().all(|c| base.is_zero(c)) => {
                let (n, c) = (middle.len() as u64 + 1, base.neg(c));
                (!n.is_multiple_of(4) || base.has_roots_of_order(4))
                    && plain::prime_divisors(n).all(|l| base.is_no_power(&c, l))
            }
            [c, b, _] if base.characteristic() == [2] => {
                base.div_exact(c, &base.square(b)).is_ok_and(|a| base.has_odd_trace(&a))
            }
            [c, b, _] => {
                base.is_no_power(&base.sub(&base.square(b), &base.mul(c, &base.from_i64(4))), 2)
            }
            _ => false,
        }
    }

    /// In characteristic 2, whether the trace over GF(2) is 1.
    fn has_odd_trace(&self, a: &ResidueExt<R::Elem>) -> bool {
        if self.0.depth > 0 {
            return self.base().has_odd_trace(&self.trace(a));
        }
        let conjugates = core::iter::successors(Some(a.clone()), |a| Some(self.square(a)));
        self.is_one(&self.sum(conjugates.take(self.degree())))
    }

    fn has_roots_of_order(&self, order: u64) -> bool {
        plain::divides_group_order(order, self.characteristic(), self.degree())
    }

    /// Whether `c` has no root of the prime degree `l`.
    fn is_no_power(&self, c: &ResidueExt<R::Elem>, l: u64) -> bool {
        let base = self.base();
        if self.is_zero(c) || !self.has_roots_of_order(l) {
            false
        } else if self.0.depth > 0 && base.has_roots_of_order(l) {
            base.is_no_power(&self.norm(c), l)
        } else {
            let (p, degree) = (self.characteristic(), self.degree());
            !self.is_one(&plain::pow_group_quotient(self, c, p, degree, l))
        }
    }
}

/// An error with the lowest factor of `modulus`, unless that is the whole of it.
pub(crate) fn refuse_factors<R: FiniteFieldOps>(
    generator: &str,
    modulus: &Poly<R::Elem, R>,
    write: impl Fn(&R::Elem, &mut fmt::Formatter<'_>) -> fmt::Result,
) -> Result<()> {
    if is_irreducible(modulus) {
        return Ok(());
    }
    match factor(modulus)?.iter().next() {
        Some((factor, _)) if factor.degree() < modulus.degree() => {
            let write = |f: &mut fmt::Formatter<'_>| {
                notation::write(modulus.base(), generator, factor.coeffs(), f, &write)
            };
            Err(Error::reducible(fmt::from_fn(write).to_string()))
        }
        _ => Ok(()),
    }
}
