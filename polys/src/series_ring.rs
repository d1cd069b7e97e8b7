//! Truncated power series, with the logarithm, the exponential and square roots.
//!
//! The logarithm is the integral of `f′/f`. The other two solve `log g = f` and `g² = f` by Newton's
//! iteration, which doubles the number of correct terms in each step. A step divides by g, so `1/g`
//! is refined alongside.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use frobenius_traits::text::Height;
use frobenius_traits::{
    DisplayOps, Error, FieldOps, FiniteFieldOps, Result, Ring, RingOps, Static, Symbol,
    assert_operands, limbs, text,
};

use crate::dense::product::terms;
use crate::dense::series::refine_inverse;
use crate::{Poly, PolyRing, series_inverse};

const NO_ROOT: Error = Error::no_solution("`g² = f` for this series");

/// The power series over `R` modulo `x^precision`: a ring object, whose elements are the polynomials
/// of fewer terms than that. Every operation takes O(M(n)).
///
/// The methods that give a `Result` take any polynomial, and give [`Error::RingMismatch`] for one
/// over another run-time ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SeriesRing<E, R = Static<E>> {
    polys: PolyRing<R>,
    precision: usize,
    coefficient: PhantomData<E>,
}

impl<E: Ring> SeriesRing<E> {
    /// The series of `precision` terms.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for none, and [`Error::LimitExceeded`] if the degree would pass
    /// [`text::MAX_DEGREE`].
    pub fn new(precision: usize) -> Result<Self> {
        Self::new_in(Static::new(), precision)
    }
}

impl<E: Clone, R: RingOps<Elem = E>> SeriesRing<E, R> {
    /// [`new`](SeriesRing::new) over a ring object.
    pub fn new_in(base: R, precision: usize) -> Result<Self> {
        match precision.checked_sub(1) {
            None => Err(Error::invalid_argument("a series has at least one term")),
            Some(..=text::MAX_DEGREE) => {
                Ok(Self { polys: PolyRing::new(base), precision, coefficient: PhantomData })
            }
            Some(_) => {
                Err(Error::limit_exceeded("the degree of the series", text::MAX_DEGREE as u64))
            }
        }
    }

    /// The number of terms that are kept.
    #[must_use]
    pub fn precision(&self) -> usize {
        self.precision
    }

    /// The variable.
    #[must_use]
    pub fn x(&self) -> Poly<E, R> {
        self.polys.x().truncated(self.precision)
    }

    /// The first terms of `f`.
    pub fn reduce(&self, f: &Poly<E, R>) -> Result<Poly<E, R>> {
        self.polys.check_members([f])?;
        Ok(f.truncated(self.precision))
    }

    /// The square root of `f` whose constant term is `root`, in any ring where `2·root` is a unit.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the square of `root` is the constant term of `f`, and
    /// [`Error::NotInvertible`].
    pub fn sqrt_from(&self, f: &Poly<E, R>, root: &E) -> Result<Poly<E, R>> {
        let (ring, f) = (self.polys.base(), self.reduce(f)?);
        ring.check_members([root])?;
        if !ring.is_zero(&ring.sub(&ring.square(root), &f.coeff(0))) {
            return Err(Error::invalid_argument(
                "the square of the root must be the constant term",
            ));
        }
        let half = ring.inverse(&ring.from_i64(2)).ok_or(Error::not_invertible("two"))?;
        self.newton(root.clone(), |g, inverse, len| {
            // `g + (f - g²)/2g`
            let mut error = f.coeffs().get(g.len()..).unwrap_or_default().to_vec();
            error.resize(len, ring.zero());
            ring.sub_slice(&mut error, &terms(ring, g, g, g.len()..g.len() + len));
            ring.scale(&mut error, &half);
            terms(ring, &error, inverse, 0..len)
        })
    }

    /// Extends `constant` to the full precision. `next_terms` takes the k terms so far, as many of
    /// their inverse, and the number of new terms to give, which is at most k.
    fn newton(
        &self,
        constant: E,
        next_terms: impl Fn(&[E], &[E], usize) -> Vec<E>,
    ) -> Result<Poly<E, R>> {
        let ring = self.polys.base();
        let mut inverse =
            vec![ring.inverse(&constant).ok_or(Error::not_invertible("the constant term"))?];
        let mut g = vec![constant];
        while g.len() < self.precision {
            let len = g.len().min(self.precision - g.len());
            if len > inverse.len() {
                refine_inverse(ring, &g, &mut inverse, len);
            }
            g.extend(next_terms(&g, &inverse, len));
        }
        Ok(self.polys.from_coeffs(g))
    }
}

impl<E: Clone, R: FieldOps<Elem = E>> SeriesRing<E, R> {
    /// The logarithm of a series with constant term 1.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for another constant term, and [`Error::LimitExceeded`] if the
    /// precision is above the characteristic p, since the term of `x^p` is divided by p.
    pub fn log(&self, f: &Poly<E, R>) -> Result<Poly<E, R>> {
        let (field, f, len) = (self.polys.base(), self.reduce(f)?, self.precision - 1);
        if !field.is_one(&f.coeff(0)) {
            return Err(Error::invalid_argument(
                "the logarithm takes a series with constant term 1",
            ));
        }
        let mut integral = self.reciprocals()?;
        let quotient =
            terms(field, f.derivative().coeffs(), series_inverse(&f, len)?.coeffs(), 0..len);
        field.mul_slice(&mut integral[1..], &quotient);
        Ok(self.polys.from_coeffs(integral))
    }

    /// The exponential of a series with constant term 0.
    ///
    /// # Errors
    /// As for [`log`](Self::log).
    pub fn exp(&self, f: &Poly<E, R>) -> Result<Poly<E, R>> {
        let (field, f) = (self.polys.base(), self.reduce(f)?);
        if !field.is_zero(&f.coeff(0)) {
            return Err(Error::invalid_argument(
                "the exponential takes a series with constant term 0",
            ));
        }
        let (reciprocals, derivative) = (self.reciprocals()?, f.derivative());
        self.newton(field.one(), |g, inverse, len| {
            // `g + g·(f - log g)`, where `(f - log g)′ = (g·f′ - g′)/g` starts above the degree of g′.
            let error = terms(field, g, derivative.coeffs(), g.len() - 1..g.len() - 1 + len);
            let mut gap = terms(field, &error, inverse, 0..len);
            field.mul_slice(&mut gap, &reciprocals[g.len()..]);
            terms(field, g, &gap, 0..len)
        })
    }

    /// Zero, and then `1/k` for each k below the precision.
    fn reciprocals(&self) -> Result<Vec<E>> {
        let field = self.polys.base();
        if let Some(p) =
            limbs::to_u64(field.characteristic()).filter(|p| (1..self.precision as u64).contains(p))
        {
            let what =
                "in this characteristic, the number of terms of a logarithm or an exponential";
            return Err(Error::limit_exceeded(what, p));
        }
        let mut values: Vec<E> =
            (0..self.precision as u64).map(|k| field.from_limbs(&[k])).collect();
        field.batch_inverse(&mut values);
        Ok(values)
    }
}

impl<E: Clone, R: FiniteFieldOps<Elem = E>> SeriesRing<E, R> {
    /// A square root in this ring, of any series that has one, in any characteristic. Terms that
    /// the square does not determine are zero.
    ///
    /// # Errors
    /// [`Error::NoSolution`] if there is none.
    pub fn sqrt(&self, f: &Poly<E, R>) -> Result<Poly<E, R>> {
        let (field, f) = (self.polys.base(), self.reduce(f)?);
        if field.characteristic() == [2] {
            return self.polys.pth_root(&f).ok_or(NO_ROOT);
        }
        let Some(order) = f.coeffs().iter().position(|c| !field.is_zero(c)) else { return Ok(f) };
        let root = field.sqrt(&f.coeff(order)).filter(|_| order % 2 == 0).ok_or(NO_ROOT)?;
        let shorter = Self::new_in(field.clone(), self.precision - order)?;
        Ok(shorter.sqrt_from(&f.shifted_down(order), &root)?.shifted_up(order / 2))
    }
}

impl<E, R> RingOps for SeriesRing<E, R>
where
    E: Clone + Eq + fmt::Debug + Send + Sync + 'static,
    R: RingOps<Elem = E>,
{
    type Elem = Poly<E, R>;

    fn characteristic(&self) -> &[u64] {
        self.polys.characteristic()
    }

    fn zero(&self) -> Self::Elem {
        self.polys.zero()
    }

    fn one(&self) -> Self::Elem {
        self.polys.one()
    }

    fn add(&self, f: &Self::Elem, g: &Self::Elem) -> Self::Elem {
        self.polys.add(f, g)
    }

    fn sub(&self, f: &Self::Elem, g: &Self::Elem) -> Self::Elem {
        self.polys.sub(f, g)
    }

    fn mul(&self, f: &Self::Elem, g: &Self::Elem) -> Self::Elem {
        assert_operands(self, [f, g]);
        f.short_product(g, self.precision)
    }

    fn inverse(&self, f: &Self::Elem) -> Option<Self::Elem> {
        assert_operands(self, [f]);
        series_inverse(f, self.precision).ok()
    }

    fn is_of_other_ring(&self, f: &Self::Elem) -> bool {
        self.polys.is_of_other_ring(f)
    }

    fn contains(&self, f: &Self::Elem) -> bool {
        self.polys.contains(f) && f.coeffs().len() <= self.precision
    }

    fn from_limbs(&self, n: &[u64]) -> Self::Elem {
        self.polys.from_limbs(n)
    }

    /// The variable is a constant here: its powers vanish, and so meet no limit.
    fn symbol(&self, name: &str) -> Option<Symbol<Self::Elem>> {
        if name == self.polys.variable_name() {
            return Some(Symbol::Constant(self.x()));
        }
        self.polys.symbol(name)
    }

    fn naive_height(&self, f: &Self::Elem) -> Height {
        f.coefficient_height()
    }
}

impl<E, R> DisplayOps for SeriesRing<E, R>
where
    E: Clone + Eq + fmt::Debug + Send + Sync + 'static,
    R: DisplayOps<Elem = E>,
{
    fn write(&self, series: &Self::Elem, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.polys.write(series, f)
    }
}
