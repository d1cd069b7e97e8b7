//! Polynomials in numbered atoms, over the rationals.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::{Add, AddAssign, Mul, Sub};

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// Atoms from the newest down, so that the last term of a polynomial has its newest atom.
pub(super) type Monomial = Vec<usize>;

/// No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Polynomial(pub(super) BTreeMap<Monomial, RBig>);

pub(super) fn power_of_two(exponent: i32) -> RBig {
    let power = UBig::ONE << exponent.unsigned_abs() as usize;
    if exponent < 0 { RBig::from_parts(IBig::ONE, power) } else { power.into() }
}

impl Polynomial {
    pub(crate) fn constant(value: impl Into<RBig>) -> Self {
        Self::term(vec![], value.into())
    }

    pub(super) fn term(monomial: Monomial, coefficient: RBig) -> Self {
        let mut term = Self::default();
        term.add_term(monomial, coefficient);
        term
    }

    pub(super) fn add_term(&mut self, monomial: Monomial, coefficient: RBig) {
        let sum = self.0.remove(&monomial).unwrap_or_default() + coefficient;
        if !sum.is_zero() {
            self.0.insert(monomial, sum);
        }
    }

    /// `self += factor·coefficient·monomial`.
    pub(super) fn add_multiple(&mut self, factor: &Self, monomial: &[usize], coefficient: &RBig) {
        for (atoms, other) in &factor.0 {
            let mut product = [atoms, monomial].concat();
            product.sort_by(|a, b| b.cmp(a));
            self.add_term(product, coefficient * other);
        }
    }

    pub(super) fn as_constant(&self) -> Option<RBig> {
        let is_constant = self.0.keys().all(Vec::is_empty);
        is_constant.then(|| self.0.values().next().cloned().unwrap_or_default())
    }

    /// The product with `2^exponent`.
    pub(crate) fn shifted(&self, exponent: i32) -> Self {
        self * &Self::constant(power_of_two(exponent))
    }

    pub(super) fn atoms(&self) -> impl Iterator<Item = usize> {
        self.0.keys().flatten().copied()
    }

    /// Puts `value` for one factor `atom` in each term that has one.
    pub(super) fn substitute(&self, atom: usize, value: &Self) -> Self {
        let mut result = Self::default();
        for (monomial, coefficient) in &self.0 {
            let mut rest = monomial.clone();
            if let Some(i) = monomial.iter().position(|&other| other == atom) {
                rest.remove(i);
                result.add_multiple(value, &rest, coefficient);
            } else {
                result.add_term(rest, coefficient.clone());
            }
        }
        result
    }
}

impl AddAssign<&Self> for Polynomial {
    fn add_assign(&mut self, other: &Self) {
        self.add_multiple(other, &[], &RBig::ONE);
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        let mut sum = self.clone();
        sum += other;
        sum
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        let mut difference = self.clone();
        difference.add_multiple(other, &[], &RBig::NEG_ONE);
        difference
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        let mut product = Polynomial::default();
        for (monomial, coefficient) in &other.0 {
            product.add_multiple(self, monomial, coefficient);
        }
        product
    }
}
