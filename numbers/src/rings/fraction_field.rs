//! The field of fractions, as a ring object.
//!
//! Both operands are in lowest terms, so most factors cannot cancel. Henrici's formulas take gcds
//! only of the parts that can, which are smaller than those of the plain result.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;

use frobenius_traits::text::Height;
use frobenius_traits::{
    DisplayOps, Error, FieldOps, GcdDomainOps, Result, RingOps, Symbol, assert_members,
    impl_domain_ops_for_field,
};

use super::Fraction;

/// The field of fractions of a domain with a gcd. Over a `PolyRing`, it is the rational functions.
///
/// A sum or a product costs at most two gcds in the domain.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FractionField<R> {
    base: R,
}

impl<R: GcdDomainOps> FractionField<R> {
    /// The fractions of `base`.
    pub fn new(base: R) -> Self {
        Self { base }
    }

    /// The domain of the numerators and denominators.
    #[must_use]
    pub fn base(&self) -> &R {
        &self.base
    }

    /// `numerator / denominator`, in lowest terms.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] or [`Error::RingMismatch`].
    pub fn fraction(&self, numerator: R::Elem, denominator: R::Elem) -> Result<Fraction<R::Elem>> {
        self.base.check_members([&numerator, &denominator])?;
        if self.base.is_zero(&denominator) {
            return Err(Error::DivisionByZero);
        }
        let (numerator, denominator, _) = self.cancel(&numerator, &denominator);
        Ok(self.of_coprime(numerator, denominator))
    }

    /// `a / 1`.
    ///
    /// # Panics
    /// If `a` is not in the base.
    #[track_caller]
    #[must_use]
    pub fn embed(&self, a: R::Elem) -> Fraction<R::Elem> {
        assert_members(&self.base, [&a]);
        Fraction { numerator: a, denominator: self.base.one() }
    }

    fn of_coprime(&self, numerator: R::Elem, denominator: R::Elem) -> Fraction<R::Elem> {
        let (base, unit) = (&self.base, self.base.normalizer(&denominator));
        if base.is_one(&unit) {
            return Fraction { numerator, denominator };
        }
        Fraction {
            numerator: base.mul(&numerator, &unit),
            denominator: base.mul(&denominator, &unit),
        }
    }

    /// `a/g`, `b/g` and their gcd g, where `b` is not zero.
    fn cancel(&self, a: &R::Elem, b: &R::Elem) -> (R::Elem, R::Elem, R::Elem) {
        let base = &self.base;
        let gcd = if base.is_one(a) || base.is_one(b) { base.one() } else { base.gcd(a, b) };
        if base.is_one(&gcd) {
            return (a.clone(), b.clone(), gcd);
        }
        let divide = |n| base.div_exact(n, &gcd).expect("a gcd divides");
        (divide(a), divide(b), gcd)
    }

    /// With `g = gcd(b, d)`, only a factor of g can cancel from `a/b ± c/d`.
    fn combine(
        &self,
        x: &Fraction<R::Elem>,
        y: &Fraction<R::Elem>,
        plus_or_minus: fn(&R, &R::Elem, &R::Elem) -> R::Elem,
    ) -> Fraction<R::Elem> {
        let (base, (b, d, common)) = (&self.base, self.cancel(&x.denominator, &y.denominator));
        let sum = plus_or_minus(base, &base.mul(&x.numerator, &d), &base.mul(&y.numerator, &b));
        let (numerator, common, _) = self.cancel(&sum, &common);
        self.of_coprime(numerator, base.mul(&base.mul(&b, &d), &common))
    }
}

impl<R: GcdDomainOps> RingOps for FractionField<R> {
    type Elem = Fraction<R::Elem>;

    fn characteristic(&self) -> &[u64] {
        self.base.characteristic()
    }

    fn zero(&self) -> Self::Elem {
        self.embed(self.base.zero())
    }

    fn one(&self) -> Self::Elem {
        self.embed(self.base.one())
    }

    fn is_zero(&self, x: &Self::Elem) -> bool {
        self.base.is_zero(&x.numerator)
    }

    fn add(&self, x: &Self::Elem, y: &Self::Elem) -> Self::Elem {
        self.combine(x, y, R::add)
    }

    fn sub(&self, x: &Self::Elem, y: &Self::Elem) -> Self::Elem {
        self.combine(x, y, R::sub)
    }

    fn mul(&self, x: &Self::Elem, y: &Self::Elem) -> Self::Elem {
        let (a, d, _) = self.cancel(&x.numerator, &y.denominator);
        let (c, b, _) = self.cancel(&y.numerator, &x.denominator);
        self.of_coprime(self.base.mul(&a, &c), self.base.mul(&b, &d))
    }

    fn pow_limbs(&self, x: &Self::Elem, exponent: &[u64]) -> Self::Elem {
        let power = |a| self.base.pow_limbs(a, exponent);
        self.of_coprime(power(&x.numerator), power(&x.denominator))
    }

    fn inverse(&self, x: &Self::Elem) -> Option<Self::Elem> {
        (!self.is_zero(x)).then(|| self.of_coprime(x.denominator.clone(), x.numerator.clone()))
    }

    fn pth_root(&self, x: &Self::Elem) -> Option<Self::Elem> {
        let root = |a| self.base.pth_root(a);
        Some(self.of_coprime(root(&x.numerator)?, root(&x.denominator)?))
    }

    fn is_of_other_ring(&self, x: &Self::Elem) -> bool {
        self.base.is_of_other_ring(&x.numerator)
    }

    fn contains(&self, x: &Self::Elem) -> bool {
        self.base.contains(&x.numerator) && self.base.contains(&x.denominator)
    }

    fn from_i64(&self, n: i64) -> Self::Elem {
        self.embed(self.base.from_i64(n))
    }

    fn from_limbs(&self, n: &[u64]) -> Self::Elem {
        self.embed(self.base.from_limbs(n))
    }

    fn symbol(&self, name: &str) -> Option<Symbol<Self::Elem>> {
        Some(self.base.symbol(name)?.map(|a| self.embed(a)))
    }

    fn naive_height(&self, x: &Self::Elem) -> Height {
        Height::of_parts([&x.numerator, &x.denominator].map(|a| self.base.naive_height(a)))
    }
}

impl_domain_ops_for_field!([R: GcdDomainOps] FractionField<R>);

impl<R: GcdDomainOps> FieldOps for FractionField<R> {
    /// An inverse only swaps the parts, so it is cheaper than the products that would save it.
    fn batch_inverse(&self, values: &mut [Self::Elem]) {
        values.iter_mut().for_each(|x| *x = self.inverse(x).unwrap_or_else(|| self.zero()));
    }
}

impl<R: GcdDomainOps + DisplayOps> DisplayOps for FractionField<R> {
    fn write(&self, x: &Self::Elem, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.base.is_one(&x.denominator) {
            return self.base.write(&x.numerator, f);
        }
        let [above, below] = [&x.numerator, &x.denominator].map(|a| self.base.display(a));
        let (above, below) =
            (bracketed(above, &['+', '-']), bracketed(below, &['+', '-', '*', '/']));
        f.pad(&format!("{above}/{below}"))
    }
}

/// `value` as text, in brackets if one of the `operators` follows its first character.
pub(super) fn bracketed(value: impl fmt::Display, operators: &[char]) -> String {
    let text = value.to_string();
    if text.chars().skip(1).any(|c| operators.contains(&c)) { format!("({text})") } else { text }
}
