//! Sparse polynomials in many variables.

mod arithmetic;
mod calculus;
#[cfg(feature = "numbers")]
mod cleared;
mod division;
mod evaluation;
mod gcd;
mod heap;
pub mod images;
mod keys;
mod kronecker;
mod names;
pub mod orders;
mod packing;
mod product;
mod remainder;
pub(crate) mod resultant;
mod ring;
mod term_table;

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

use frobenius_traits::{DisplayOps, Error, Result, Ring, RingOps, Static, text};

pub(crate) use self::arithmetic::or_panic;
pub use self::division::Division;
pub use self::orders::{MonomialOrder, Order};
pub use self::ring::MPolyRing;
use crate::Poly;

/// A sparse polynomial in the variables of an [`MPolyRing`], which is also what makes one.
///
/// A monomial is a slice of 32-bit exponents, one for each variable. Products and divisions pack
/// them into as few words as they need, and widen the packing as they grow.
///
/// ```
/// # use frobenius_fields::Fp32;
/// # use frobenius_polys::{MPoly, Order};
/// # use frobenius_traits::RingOps;
/// let ring = MPoly::<Fp32<7>>::new_ring(["x", "y"], Order::Grevlex)?;
/// let (f, g) = (ring.parse("x + y")?, ring.parse("x - y")?);
/// assert_eq!(&f * &g, ring.parse("x^2 - y^2")?);
/// assert_eq!(ring.pow(&f, 7).to_string(), "x^7 + y^7");
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
///
/// # Panics
/// The operators panic where their `try_` forms give an error: on operands from different rings,
/// and on an exponent that overflows.
#[derive(Clone, PartialEq, Eq)]
#[doc(alias = "multivariate polynomial")]
pub struct MPoly<E, R = Static<E>, O = Order> {
    /// None is zero, and their monomials descend.
    coeffs: Vec<E>,
    /// The monomials, end to end.
    exponents: Vec<u32>,
    ring: MPolyRing<R, O>,
}

impl<E: Ring> MPoly<E> {
    /// The ring of polynomials over `E` in these variables, the largest first.
    ///
    /// # Errors
    /// Those of [`MPolyRing::new`].
    pub fn new_ring<O: MonomialOrder>(
        variables: impl IntoIterator<Item: AsRef<str>>,
        order: O,
    ) -> Result<MPolyRing<Static<E>, O>> {
        MPolyRing::new(Static::new(), variables, order)
    }
}

impl<E: Clone, R: RingOps<Elem = E>, O: MonomialOrder> MPoly<E, R, O> {
    /// The ring that this lies in.
    #[must_use]
    pub fn ring(&self) -> &MPolyRing<R, O> {
        &self.ring
    }

    /// The monomials and their coefficients, highest first.
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&[u32], &E)> + ExactSizeIterator + Clone {
        self.coeffs.iter().enumerate().map(|(i, c)| (self.monomial(i), c))
    }

    /// The highest term. Zero has none.
    #[must_use]
    pub fn leading_term(&self) -> Option<(&[u32], &E)> {
        self.terms().next()
    }

    /// The monomial of the highest term. Zero has none.
    #[must_use]
    pub fn leading_monomial(&self) -> Option<&[u32]> {
        self.monomials().next()
    }

    /// The coefficient of the highest term. Zero has none.
    #[must_use]
    pub fn leading_coeff(&self) -> Option<&E> {
        self.coeffs.first()
    }

    /// The coefficient of a monomial, by bisection. It is zero for a slice of the wrong length.
    #[must_use]
    pub fn coeff(&self, monomial: &[u32]) -> E {
        let (mut low, mut high) = (0, self.coeffs.len());
        while low < high && monomial.len() == self.ring.variable_names().len() {
            let middle = low.midpoint(high);
            match self.ring.order().compare(self.monomial(middle), monomial) {
                Ordering::Greater => low = middle + 1,
                Ordering::Less => high = middle,
                Ordering::Equal => return self.coeffs[middle].clone(),
            }
        }
        self.ring.base().zero()
    }

    /// Whether no variable occurs.
    #[must_use]
    pub fn is_constant(&self) -> bool {
        self.coeffs.len() <= 1 && self.exponents.iter().all(|&exponent| exponent == 0)
    }

    /// Whether this is zero.
    #[must_use]
    pub fn is_zero(&self) -> bool {
        self.coeffs.is_empty()
    }

    /// The largest sum of the exponents of a term. Zero has none.
    #[must_use]
    pub fn total_degree(&self) -> Option<u64> {
        self.terms().map(|(monomial, _)| orders::degree(monomial)).max()
    }

    /// The highest exponent of the variable with this index, which is 0 if the ring lacks it. Zero
    /// has none.
    #[must_use]
    pub fn degree_in(&self, variable: usize) -> Option<u32> {
        self.monomials().map(|monomial| monomial.get(variable).copied().unwrap_or(0)).max()
    }

    /// This as a dense polynomial in the variable with this index. Time and memory are linear in
    /// the degree, however few the terms.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if another variable occurs, and [`Error::LimitExceeded`] if the
    /// degree passes [`text::MAX_DEGREE`].
    pub fn to_dense(&self, variable: usize) -> Result<Poly<E, R>> {
        let (terms, degree) = (self.univariate_terms(variable)?, self.total_degree().unwrap_or(0));
        if degree > text::MAX_DEGREE as u64 {
            return Err(Error::limit_exceeded("the degree", text::MAX_DEGREE as u64));
        }
        let mut coeffs = vec![self.ring.base().zero(); degree as usize + 1];
        for (exponent, c) in terms {
            coeffs[exponent] = c.clone();
        }
        Ok(Poly::from_coeffs_in(self.ring.base().clone(), coeffs))
    }

    /// The exponents of the only variable, which descend in any order, and their coefficients.
    fn univariate_terms(&self, variable: usize) -> Result<impl Iterator<Item = (usize, &E)>> {
        let exponent = move |monomial: &[u32]| monomial.get(variable).copied().unwrap_or(0);
        if self
            .monomials()
            .any(|monomial| u64::from(exponent(monomial)) != orders::degree(monomial))
        {
            return Err(Error::invalid_argument("expected a polynomial in one variable"));
        }
        Ok(self.terms().map(move |(monomial, c)| (exponent(monomial) as usize, c)))
    }

    /// The degree in each variable.
    #[doc(hidden)]
    #[must_use]
    pub fn degrees(&self) -> Vec<u32> {
        keys::degrees(&self.exponents, self.ring.variable_names().len())
    }

    /// The monomials end to end, and their coefficients.
    #[doc(hidden)]
    #[must_use]
    pub fn as_slices(&self) -> (&[u32], &[E]) {
        (&self.exponents, &self.coeffs)
    }

    fn constant_coeff(&self) -> E {
        self.coeff(&vec![0; self.ring.variable_names().len()])
    }

    fn monomials(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.coeffs.len()).map(|term| self.monomial(term))
    }

    fn monomial(&self, term: usize) -> &[u32] {
        let count = self.ring.variable_names().len();
        &self.exponents[term * count..][..count]
    }

    /// Appends a term that is lower than all so far, unless it is zero.
    fn push(&mut self, monomial: &[u32], coefficient: E) {
        self.push_with(monomial, coefficient, |_| ());
    }

    /// [`push`](Self::push), with a change to the monomial.
    fn push_with(&mut self, monomial: &[u32], coefficient: E, change: impl FnOnce(&mut [u32])) {
        if !self.ring.base().is_zero(&coefficient) {
            let start = self.exponents.len();
            self.exponents.extend_from_slice(monomial);
            change(&mut self.exponents[start..]);
            self.coeffs.push(coefficient);
        }
    }
}

impl<E: Hash, R, O> Hash for MPoly<E, R, O> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.coeffs, &self.exponents).hash(state);
    }
}

impl<E: Clone + fmt::Debug, R: RingOps<Elem = E>, O: MonomialOrder> fmt::Debug for MPoly<E, R, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("MPoly")?;
        f.debug_map().entries(self.terms()).finish()
    }
}

impl<E: Clone, R: DisplayOps<Elem = E>, O: MonomialOrder> fmt::Display for MPoly<E, R, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.ring.write(self, f)
    }
}
