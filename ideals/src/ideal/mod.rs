//! Ideals of polynomials over a field.

pub(crate) mod dimension;
mod elimination;
mod points;
mod quotient_ring;
mod tower;

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use frobenius_polys::{MPoly, MPolyRing, MonomialOrder, Order};
use frobenius_traits::{DisplayOps, Error, FieldOps, Result, RingOps, Static};

pub use self::quotient_ring::MQuotientRing;
use crate::groebner::standard_monomials;
use crate::rings::{Sparse, lead, moved, reordered};
use crate::{Options, Variety, groebner_with, groebner_with_cofactors};

/// The most monomials that [`Ideal::monomial_basis`] lists.
const MAX_MONOMIALS: usize = 1 << 20;

/// An ideal of an [`MPolyRing`] over a field, with its reduced Gröbner basis.
///
/// That basis is unique, so `==` tells whether two ideals of one ring are equal. It is found when
/// the ideal is made, and so each method that gives an ideal costs one or two Gröbner bases, and
/// may give the errors of [`groebner_with`]. It follows the [`Options`] of `self`, and passes them
/// on to its result.
///
/// ```
/// # use frobenius_ideals::Ideal;
/// # use frobenius_integers::Q;
/// # use frobenius_polys::{MPoly, Order};
/// # use frobenius_traits::RingOps;
/// let ring = MPoly::<Q>::new_ring(["t", "x", "y"], Order::Grevlex)?;
/// let curve = Ideal::new(&ring, &[ring.parse("x - t^2")?, ring.parse("y - t^3")?])?;
/// assert!(curve.contains(&ring.parse("x^3 - y^2")?)?);
/// assert_eq!(curve.dimension()?, Some(1));
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[derive(Clone)]
pub struct Ideal<E, R = Static<E>, O = Order> {
    ring: MPolyRing<R, O>,
    generators: Vec<MPoly<E, R, O>>,
    basis: Vec<MPoly<E, R, O>>,
    options: Options<'static>,
}

impl<E: Clone, R: FieldOps<Elem = E>, O: MonomialOrder> Ideal<E, R, O> {
    /// The ideal that `generators` span. They may be zero, repeated or constant, or be none.
    ///
    /// # Errors
    /// Those of [`groebner`](crate::groebner()).
    pub fn new(ring: &MPolyRing<R, O>, generators: &[MPoly<E, R, O>]) -> Result<Self> {
        Self::new_with(ring, generators, &Options::new())
    }

    /// [`new`](Self::new), with options for this and every later computation.
    ///
    /// # Errors
    /// Those of [`groebner_with`].
    pub fn new_with(
        ring: &MPolyRing<R, O>,
        generators: &[MPoly<E, R, O>],
        options: &Options<'static>,
    ) -> Result<Self> {
        let basis = groebner_with(ring, generators, options)?;
        Ok(Self { generators: generators.to_vec(), ..Self::from_basis(ring, basis, options) })
    }

    /// The ring that this lies in.
    #[must_use]
    pub fn ring(&self) -> &MPolyRing<R, O> {
        &self.ring
    }

    /// The generators, as they were given.
    #[must_use]
    pub fn generators(&self) -> &[MPoly<E, R, O>] {
        &self.generators
    }

    /// The reduced Gröbner basis: monic, and by increasing leading monomial.
    #[must_use]
    pub fn basis(&self) -> &[MPoly<E, R, O>] {
        &self.basis
    }

    /// Whether this holds nothing but zero.
    #[must_use]
    pub fn is_zero(&self) -> bool {
        self.basis.is_empty()
    }

    /// Whether this holds 1, so that the generators have no common zero in any extension.
    #[must_use]
    pub fn is_whole_ring(&self) -> bool {
        self.basis.first().is_some_and(MPoly::is_constant)
    }

    /// The one polynomial congruent to `f` that has only standard monomials, by one division.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] or [`Error::ExponentOverflow`].
    pub fn normal_form(&self, f: &MPoly<E, R, O>) -> Result<MPoly<E, R, O>> {
        self.ring.check_members([f])?;
        f.remainder(&self.basis)
    }

    /// Whether `f` is a member.
    ///
    /// # Errors
    /// Those of [`normal_form`](Self::normal_form).
    pub fn contains(&self, f: &MPoly<E, R, O>) -> Result<bool> {
        Ok(self.normal_form(f)?.is_zero())
    }

    /// Whether `other` is a subset of this.
    ///
    /// # Errors
    /// Those of [`normal_form`](Self::normal_form).
    pub fn contains_ideal(&self, other: &Self) -> Result<bool> {
        self.check_same_ring(other)?;
        other.basis.iter().try_fold(true, |all, f| Ok(all && self.contains(f)?))
    }

    /// A proof that `f` is a member: one `cᵢ` for each of the [`generators`](Self::generators)
    /// `gᵢ`, with `f = Σ cᵢ·gᵢ`. It is `None` if `f` is no member.
    ///
    /// # Errors
    /// Those of [`groebner_with_cofactors`], which it runs in grevlex.
    pub fn certificate(&self, f: &MPoly<E, R, O>) -> Result<Option<Vec<MPoly<E, R, O>>>> {
        if !self.contains(f)? {
            return Ok(None);
        }
        let ring = reordered(&self.ring, Order::Grevlex)?;
        let found =
            groebner_with_cofactors(&ring, &moved(&self.generators, &ring)?, &self.options)?;
        let quotients = f.to_ring(&ring)?.divide(&found.basis)?.quotients;
        let mut certificate = vec![ring.zero(); self.generators.len()];
        for (quotient, cofactors) in quotients.iter().zip(&found.cofactors) {
            for (sum, cofactor) in certificate.iter_mut().zip(cofactors) {
                *sum += quotient.try_mul(cofactor)?;
            }
        }
        moved(&certificate, &self.ring).map(Some)
    }

    /// The least ideal that holds both.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.check_same_ring(other)?;
        self.spanned_by(&[&self.generators[..], &other.generators].concat())
    }

    /// The ideal that the products of a member of each span.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.check_same_ring(other)?;
        self.spanned_by(&products(self.few_generators(), other.few_generators())?)
    }

    /// The ideal that the same polynomials span in a ring with other variables or another order.
    ///
    /// # Errors
    /// Those of [`MPoly::to_ring`].
    pub fn to_ring<P: MonomialOrder>(&self, ring: &MPolyRing<R, P>) -> Result<Ideal<E, R, P>> {
        if ring.base() != self.ring.base() {
            return Err(Error::RingMismatch);
        }
        let generators = moved(&self.generators, ring).or_else(|_| moved(&self.basis, ring))?;
        Ideal::new_with(ring, &generators, &self.options)
    }

    /// The dimension of the zeros over an algebraic closure, or `None` if there are none.
    ///
    /// It is the size of a largest set of variables of which no leading monomial is a product. The
    /// search for one is exponential in the number of variables at worst.
    ///
    /// # Errors
    /// [`Error::Cancelled`].
    pub fn dimension(&self) -> Result<Option<usize>> {
        Ok(dimension::independent_set(&self.ring, &self.basis, &self.options)?.map(|set| set.len()))
    }

    /// The standard monomials, ascending: a basis of the quotient ring as a vector space. There is
    /// one for each zero over an algebraic closure, counted with its multiplicity.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if they are infinitely many, and [`Error::LimitExceeded`] if they
    /// are more than 2^20.
    pub fn monomial_basis(&self) -> Result<Vec<MPoly<E, R, O>>> {
        let leads = Vec::from_iter(self.basis.iter().filter_map(MPoly::leading_monomial));
        let found = standard_monomials(self.ring.variable_names().len(), &leads, MAX_MONOMIALS)?;
        let mut monomials = found.ok_or(Error::invalid_argument(
            "the quotient has an infinite basis: the ideal has positive dimension",
        ))?;
        monomials.sort_by(|a, b| self.ring.order().compare(a, b));
        monomials.iter().map(|m| self.ring.from_terms([(m, self.ring.base().one())])).collect()
    }

    /// The ring modulo this ideal.
    #[must_use]
    pub fn quotient_ring(&self) -> MQuotientRing<R, O> {
        MQuotientRing::new(Self { options: Options::new(), ..self.clone() })
    }

    /// The common zeros.
    #[must_use]
    pub fn variety(&self) -> Variety<E, R, O> {
        Variety::from_members(&self.ring, self.generators.clone(), &self.options)
    }

    /// The ideal of a reduced basis in any sequence.
    fn from_basis(
        ring: &MPolyRing<R, O>,
        mut basis: Vec<MPoly<E, R, O>>,
        options: &Options<'static>,
    ) -> Self {
        basis.sort_by(|f, g| ring.order().compare(lead(f), lead(g)));
        Self { ring: ring.clone(), generators: basis.clone(), basis, options: options.clone() }
    }

    fn spanned_by(&self, generators: &[MPoly<E, R, O>]) -> Result<Self> {
        Self::new_with(&self.ring, generators, &self.options)
    }

    /// The generators or the basis, whichever has fewer terms.
    fn few_generators(&self) -> &[MPoly<E, R, O>] {
        let size =
            |polys: &&[MPoly<E, R, O>]| -> usize { polys.iter().map(|f| f.terms().len()).sum() };
        core::cmp::min_by_key(&self.basis, &self.generators, size)
    }

    fn check_same_ring(&self, other: &Self) -> Result<()> {
        if self.ring == other.ring { Ok(()) } else { Err(Error::RingMismatch) }
    }
}

/// Each of `first` times each of `second`.
pub(crate) fn products<R: RingOps, O: MonomialOrder>(
    first: &[Sparse<R, O>],
    second: &[Sparse<R, O>],
) -> Result<Vec<Sparse<R, O>>> {
    first.iter().flat_map(|f| second.iter().map(|g| f.try_mul(g))).collect()
}

impl<E: PartialEq, R: PartialEq, O: PartialEq> PartialEq for Ideal<E, R, O> {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.basis == other.basis
    }
}

impl<E: Eq, R: Eq, O: Eq> Eq for Ideal<E, R, O> {}

impl<E: Clone + fmt::Debug, R: RingOps<Elem = E>, O: MonomialOrder> fmt::Debug for Ideal<E, R, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Ideal").field(&self.basis).finish()
    }
}

/// The basis in brackets, as `(x - y^2, y^3 - 1)`, and `(0)` if it is empty.
impl<E: Clone, R: DisplayOps<Elem = E>, O: MonomialOrder> fmt::Display for Ideal<E, R, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (i, g) in self.basis.iter().enumerate() {
            write!(f, "{}{g}", if i == 0 { "(" } else { ", " })?;
        }
        f.write_str(if self.basis.is_empty() { "(0)" } else { ")" })
    }
}
