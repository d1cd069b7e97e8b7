//! Reduction modulo a power of a prime.

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::UnsignedAbs;
use frobenius_integers::Z;
use frobenius_polys::Poly;
use frobenius_traits::{Error, Result};

/// A positive integer, prepared for many divisions.
pub(crate) struct Modulus {
    value: Z,
    divisor: ConstDivisor,
}

impl Modulus {
    pub(crate) fn new(value: Z) -> Self {
        Self { divisor: ConstDivisor::new(value.as_dashu().unsigned_abs()), value }
    }

    pub(crate) fn value(&self) -> &Z {
        &self.value
    }

    /// A residue of either sign, smaller than the modulus.
    pub(crate) fn reduce(&self, n: &Z) -> Z {
        Z::from_dashu(n.as_dashu() % &self.divisor)
    }

    /// The residue of least magnitude.
    pub(crate) fn centre(&self, n: &Z) -> Z {
        let near = self.reduce(n);
        let far = if near.is_negative() { &near + &self.value } else { &near - &self.value };
        core::cmp::min_by_key(near, far, Z::abs)
    }

    /// The quotient of `n` by the modulus, rounded towards zero.
    pub(crate) fn quotient(&self, n: &Z) -> Z {
        Z::from_dashu(n.as_dashu() / &self.divisor)
    }

    pub(crate) fn inverse(&self, n: &Z) -> Result<Z> {
        let inverse = self.divisor.reduce(n.as_dashu().clone()).inv();
        Ok(Z::from_dashu(
            inverse.ok_or(Error::not_invertible("a multiple of the prime"))?.residue(),
        ))
    }

    /// [`reduce`](Self::reduce) for each coefficient.
    pub(crate) fn reduce_poly(&self, f: &Poly<Z>) -> Poly<Z> {
        f.map_coeffs(|c| self.reduce(c))
    }

    /// The product of monic polynomials, half by half.
    pub(crate) fn product(&self, factors: &[&Poly<Z>]) -> Poly<Z> {
        match factors {
            [] => Poly::constant(Z::ONE),
            [factor] => (*factor).clone(),
            _ => {
                let (first, second) = factors.split_at(factors.len() / 2);
                self.reduce_poly(&(self.product(first) * self.product(second)))
            }
        }
    }
}
