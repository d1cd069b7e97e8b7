//! The ring object of sparse polynomials.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use frobenius_traits::text::{Height, Syntax};
use frobenius_traits::{
    DisplayOps, DomainOps, Error, Result, RingOps, Symbol, assert_members, assert_operands, limbs,
};

use super::arithmetic::or_panic;
use super::images::Terms;
use super::names::Names;
use super::{MPoly, MonomialOrder, Order};
use crate::{Poly, expanded, notation};

/// The ring of polynomials over `R` in named variables, with an order on the monomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MPolyRing<R, O = Order>(Arc<Shape<R, O>>);

#[derive(Debug, PartialEq, Eq)]
struct Shape<R, O> {
    base: R,
    names: Names,
    order: O,
}

impl<R: RingOps, O: MonomialOrder> MPolyRing<R, O> {
    /// Polynomials over `base` in these variables, the largest first. For an element type,
    /// [`MPoly::new_ring`] is shorter.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if a variable is no name, is repeated, or is used by `base`;
    /// or the error of the order's [`check`](MonomialOrder::check).
    pub fn new(base: R, variables: impl IntoIterator<Item: AsRef<str>>, order: O) -> Result<Self> {
        let names: Vec<String> = variables.into_iter().map(|name| name.as_ref().into()).collect();
        names.iter().try_for_each(|name| notation::check_variable(&base, name))?;
        let names = Names::new(names)?;
        order.check(names.as_slice().len())?;
        Ok(Self(Arc::new(Shape { base, names, order })))
    }

    /// The ring of the coefficients.
    #[must_use]
    pub fn base(&self) -> &R {
        &self.0.base
    }

    /// The names of the variables.
    #[must_use]
    pub fn variable_names(&self) -> &[String] {
        self.0.names.as_slice()
    }

    /// The order on monomials.
    #[must_use]
    pub fn order(&self) -> &O {
        &self.0.order
    }

    /// The variable with this index, if there is one.
    #[must_use]
    pub fn variable(&self, index: usize) -> Option<MPoly<R::Elem, R, O>> {
        let (mut variable, mut monomial) = (self.zero(), vec![0; self.variable_names().len()]);
        *monomial.get_mut(index)? = 1;
        variable.push(&monomial, self.base().one());
        Some(variable)
    }

    /// All the variables.
    #[must_use]
    pub fn variables(&self) -> Vec<MPoly<R::Elem, R, O>> {
        (0..self.variable_names().len()).filter_map(|index| self.variable(index)).collect()
    }

    /// The index of the variable with this name.
    ///
    /// # Errors
    /// [`Error::Counterexample`] with the name, if it is undeclared.
    pub fn variable_index(&self, name: &str) -> Result<usize> {
        self.find(name).ok_or_else(|| Error::counterexample("undeclared variable", name.into()))
    }

    /// [`Syntax::read`], at the speed of [`parse`](RingOps::parse).
    ///
    /// # Errors
    /// Those of `parse`.
    pub fn parse_with(&self, text: &str, syntax: &Syntax) -> Result<MPoly<R::Elem, R, O>> {
        let (mut all, variables) = (self.zero(), self.variable_names().len());
        let mut push = |monomial: &[u32], c| all.push(monomial, c);
        match expanded::read(
            self.base(),
            variables,
            &|name| self.find(name),
            text,
            syntax,
            &mut push,
        ) {
            Some(()) => Ok(all.sorted()),
            None => syntax.read(self, text),
        }
    }

    /// A constant.
    ///
    /// # Panics
    /// If it is not in the base.
    #[track_caller]
    #[must_use]
    pub fn constant(&self, value: R::Elem) -> MPoly<R::Elem, R, O> {
        assert_members(self.base(), [&value]);
        if self.base().is_zero(&value) {
            return self.zero();
        }
        MPoly {
            coeffs: vec![value],
            exponents: vec![0; self.variable_names().len()],
            ring: self.clone(),
        }
    }

    /// The sum of these terms, each a monomial and a coefficient, in any order. It sorts the n
    /// terms, in O(n·log n).
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless each monomial has one exponent for each variable, and
    /// [`Error::RingMismatch`] for a coefficient that is out of the range of the base.
    pub fn from_terms<M: AsRef<[u32]>>(
        &self,
        terms: impl IntoIterator<Item = (M, R::Elem)>,
    ) -> Result<MPoly<R::Elem, R, O>> {
        let mut all = self.zero();
        for (monomial, coefficient) in terms {
            self.check_len(monomial.as_ref().len())?;
            self.base().check_members([&coefficient])?;
            all.push(monomial.as_ref(), coefficient);
        }
        Ok(all.sorted())
    }

    /// `f` in the variable with this index.
    ///
    /// # Errors
    /// [`Error::OutOfRange`], [`Error::RingMismatch`] or [`Error::ExponentOverflow`].
    pub fn from_dense(
        &self,
        f: &Poly<R::Elem, R>,
        variable: usize,
    ) -> Result<MPoly<R::Elem, R, O>> {
        self.check_index(variable)?;
        if f.base() != self.base() {
            return Err(Error::RingMismatch);
        }
        let (mut sparse, mut monomial) = (self.zero(), vec![0; self.variable_names().len()]);
        for (exponent, c) in f.coeffs().iter().enumerate().rev() {
            monomial[variable] = exponent.try_into().map_err(|_| Error::ExponentOverflow)?;
            sparse.push(&monomial, c.clone());
        }
        Ok(sparse)
    }

    /// The sum of these terms, whose coefficients are in the base.
    #[doc(hidden)]
    #[must_use]
    pub fn adopt(&self, terms: Terms<R::Elem>) -> MPoly<R::Elem, R, O> {
        let (mut all, n) = (self.zero(), self.variable_names().len());
        for (i, c) in terms.coeffs.into_iter().enumerate() {
            all.push(&terms.exponents[i * n..][..n], c);
        }
        all.sorted()
    }

    /// The same variables and order over another ring, which must not use their names.
    #[doc(hidden)]
    #[must_use]
    pub fn over<S: RingOps>(&self, base: S) -> MPolyRing<S, O> {
        MPolyRing(Arc::new(Shape {
            base,
            names: self.0.names.clone(),
            order: self.order().clone(),
        }))
    }

    pub(super) fn find(&self, name: &str) -> Option<usize> {
        self.0.names.find(name)
    }

    pub(super) fn check_index(&self, variable: usize) -> Result<()> {
        match self.variable_names().len().checked_sub(1) {
            Some(last) if variable <= last => Ok(()),
            Some(last) => {
                Err(Error::out_of_range("the index of a variable", variable as u64, 0, last as u64))
            }
            None => Err(Error::out_of_range("the number of variables", 0, 1, u32::MAX.into())),
        }
    }

    /// Refuses a list that has not one entry for each variable.
    pub(super) fn check_len(&self, len: usize) -> Result<()> {
        let expected = self.variable_names().len();
        if len == expected { Ok(()) } else { Err(Error::length_mismatch(expected, len)) }
    }

    pub(super) fn check_same_base<P: MonomialOrder>(&self, other: &MPolyRing<R, P>) -> Result<()> {
        if self.base() == other.base() { Ok(()) } else { Err(Error::RingMismatch) }
    }
}

/// Its methods panic where the operators of [`MPoly`] do.
impl<R: RingOps, O: MonomialOrder> RingOps for MPolyRing<R, O> {
    type Elem = MPoly<R::Elem, R, O>;

    fn characteristic(&self) -> &[u64] {
        self.base().characteristic()
    }

    fn zero(&self) -> Self::Elem {
        MPoly { coeffs: Vec::new(), exponents: Vec::new(), ring: self.clone() }
    }

    fn one(&self) -> Self::Elem {
        self.constant(self.base().one())
    }

    fn is_zero(&self, f: &Self::Elem) -> bool {
        assert_operands(self, [f]);
        f.is_zero()
    }

    fn add(&self, f: &Self::Elem, g: &Self::Elem) -> Self::Elem {
        assert_operands(self, [f]);
        f + g
    }

    fn sub(&self, f: &Self::Elem, g: &Self::Elem) -> Self::Elem {
        assert_operands(self, [f]);
        f - g
    }

    fn neg(&self, f: &Self::Elem) -> Self::Elem {
        assert_operands(self, [f]);
        -f
    }

    fn mul(&self, f: &Self::Elem, g: &Self::Elem) -> Self::Elem {
        assert_operands(self, [f]);
        f * g
    }

    /// Finds the constant units, which over a domain are all.
    fn inverse(&self, f: &Self::Elem) -> Option<Self::Elem> {
        assert_operands(self, [f]);
        let (_, c) = f.leading_term().filter(|_| f.is_constant())?;
        Some(self.constant(self.base().inverse(c)?))
    }

    fn is_of_other_ring(&self, f: &Self::Elem) -> bool {
        !self.contains(f)
    }

    fn contains(&self, f: &Self::Elem) -> bool {
        Arc::ptr_eq(&self.0, &f.ring.0) || *self == f.ring
    }

    fn sum(&self, terms: impl IntoIterator<Item = Self::Elem>) -> Self::Elem {
        let mut all = self.zero();
        for mut f in terms {
            assert_operands(self, [&f]);
            all.coeffs.append(&mut f.coeffs);
            all.exponents.append(&mut f.exponents);
        }
        all.sorted()
    }

    fn from_i64(&self, n: i64) -> Self::Elem {
        self.constant(self.base().from_i64(n))
    }

    fn from_limbs(&self, n: &[u64]) -> Self::Elem {
        self.constant(self.base().from_limbs(n))
    }

    fn symbol(&self, name: &str) -> Option<Symbol<Self::Elem>> {
        match self.find(name) {
            Some(index) => self.variable(index).map(Symbol::Variable),
            None => Some(self.base().symbol(name)?.map(|c| self.constant(c))),
        }
    }

    fn naive_height(&self, f: &Self::Elem) -> Height {
        let degree = usize::try_from(f.total_degree().unwrap_or(0)).unwrap_or(usize::MAX);
        Height::of_parts(f.coeffs.iter().map(|c| self.base().naive_height(c))).raised(degree)
    }

    fn parse(&self, text: &str) -> Result<Self::Elem> {
        self.parse_with(text, &Syntax::new())
    }

    fn pth_root(&self, f: &Self::Elem) -> Option<Self::Elem> {
        assert_operands(self, [f]);
        let p = limbs::to_u64(self.characteristic()).unwrap_or(u64::MAX);
        let root =
            |&e: &u32| (u64::from(e).checked_rem(p)? == 0).then(|| (u64::from(e) / p) as u32);
        let exponents = f.exponents.iter().map(root).collect::<Option<_>>()?;
        let coeffs = f.coeffs.iter().map(|c| self.base().pth_root(c)).collect::<Option<_>>()?;
        Some(MPoly { coeffs, exponents, ring: self.clone() })
    }

    fn pow_limbs(&self, f: &Self::Elem, exponent: &[u64]) -> Self::Elem {
        assert_operands(self, [f]);
        or_panic(f.try_pow_limbs(exponent))
    }

    fn div_exact(&self, f: &Self::Elem, divisor: &Self::Elem) -> Result<Self::Elem> {
        self.check_members([f, divisor])?;
        if let Some(inverse) = self.inverse(divisor) {
            return Ok(f * inverse);
        }
        f.exact_quotient(divisor)
    }
}

impl<R: DomainOps, O: MonomialOrder> DomainOps for MPolyRing<R, O> {
    fn polynomial_resultant(&self, f: &[Self::Elem], g: &[Self::Elem]) -> Option<Self::Elem> {
        super::resultant::sparse(self, [f, g])
    }
}

impl<R: DisplayOps, O: MonomialOrder> DisplayOps for MPolyRing<R, O> {
    fn write(&self, poly: &Self::Elem, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        assert_operands(self, [poly]);
        let names = self.variable_names().iter().map(String::as_str);
        let write = |f: &mut fmt::Formatter<'_>| {
            let terms = poly
                .terms()
                .map(|(monomial, c)| (c, names.clone().zip(monomial.iter().map(|&e| e as usize))));
            notation::write_terms(f, self.base(), terms)
        };
        notation::pad(f, fmt::from_fn(write))
    }
}
