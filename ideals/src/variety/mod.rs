//! The common zeros of polynomials.

mod counting;
mod finite;
mod parametrization;
mod sweep;

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use frobenius_algorithms::roots;
use frobenius_numbers::FactorOps;
use frobenius_polys::{MPoly, MPolyRing, MonomialOrder, Order, SubproductTree};
use frobenius_traits::{Error, FieldOps, FiniteFieldOps, Result, RingOps, Static};

use self::finite::{Search, field_equation, field_size};
pub use self::parametrization::Parametrization;
use self::sweep::Sweep;
use crate::ideal::products;
use crate::rings::{moved, reordered};
use crate::{Ideal, Options, groebner_with};

/// The most points that a [`Variety`] lists, and the most `q^d` for a search in dimension d over a
/// field of q elements.
const MAX_POINTS: usize = 1 << 20;

const TOO_MANY_POINTS: Error = Error::limit_exceeded("the number of points", MAX_POINTS as u64);

/// The most coordinates in a list of points.
const MAX_COORDINATES: usize = 1 << 26;

/// Up to this size of the field, `x^q - x` is a cheap generator.
const SMALL_FIELD: u64 = 1 << 8;

/// Up to this size it is one at all.
const MAX_FIELD_EQUATION: u64 = 1 << 16;

/// The common zeros of some polynomials over a field.
///
/// It holds only the equations: each method finds the Gröbner bases that it needs, with this
/// variety's [`Options`], and may give the errors of [`groebner_with`].
#[derive(Clone)]
pub struct Variety<E, R = Static<E>, O = Order> {
    ring: MPolyRing<R, O>,
    equations: Vec<MPoly<E, R, O>>,
    options: Options<'static>,
}

impl<E: Clone, R: FieldOps<Elem = E>, O: MonomialOrder> Variety<E, R, O> {
    /// The points at which all `equations` vanish. With none, that is the whole space.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn new(ring: &MPolyRing<R, O>, equations: &[MPoly<E, R, O>]) -> Result<Self> {
        Self::new_with(ring, equations, &Options::new())
    }

    /// [`new`](Self::new), with options for every later computation.
    ///
    /// # Errors
    /// The same.
    pub fn new_with(
        ring: &MPolyRing<R, O>,
        equations: &[MPoly<E, R, O>],
        options: &Options<'static>,
    ) -> Result<Self> {
        ring.check_members(equations)?;
        Ok(Self::from_members(ring, equations.to_vec(), options))
    }

    /// The ring of the equations.
    #[must_use]
    pub fn ring(&self) -> &MPolyRing<R, O> {
        &self.ring
    }

    /// The equations, as they were given.
    #[must_use]
    pub fn equations(&self) -> &[MPoly<E, R, O>] {
        &self.equations
    }

    /// Whether `point` lies on this.
    ///
    /// # Errors
    /// Those of [`MPoly::eval`].
    pub fn contains(&self, point: &[E]) -> Result<bool> {
        // The zero polynomial checks the point, even if there is no equation.
        self.ring.zero().eval(point)?;
        let field = self.ring.base();
        self.equations.iter().try_fold(true, |all, f| Ok(all && field.is_zero(&f.eval(point)?)))
    }

    /// The points of either: the zeros of the products of an equation of each.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] or [`Error::ExponentOverflow`].
    pub fn union(&self, other: &Self) -> Result<Self> {
        self.check_same_ring(other)?;
        Self::new_with(&self.ring, &products(&self.equations, &other.equations)?, &self.options)
    }

    /// The points of both: the zeros of all their equations.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.check_same_ring(other)?;
        Self::new_with(&self.ring, &[&self.equations[..], &other.equations].concat(), &self.options)
    }

    /// The dimension over an algebraic closure, or `None` if there is no point there.
    ///
    /// # Errors
    /// Those of [`groebner_with`].
    pub fn dimension(&self) -> Result<Option<usize>> {
        self.grevlex_ideal()?.dimension()
    }

    pub(crate) fn from_members(
        ring: &MPolyRing<R, O>,
        equations: Vec<MPoly<E, R, O>>,
        options: &Options<'static>,
    ) -> Self {
        Self { ring: ring.clone(), equations, options: options.clone() }
    }

    fn grevlex_ideal(&self) -> Result<Ideal<E, R>> {
        let ring = reordered(&self.ring, Order::Grevlex)?;
        Ideal::new_with(&ring, &moved(&self.equations, &ring)?, &self.options)
    }

    fn check_same_ring(&self, other: &Self) -> Result<()> {
        if self.ring == other.ring { Ok(()) } else { Err(Error::RingMismatch) }
    }
}

impl<E: Clone, R: FieldOps<Elem = E> + FactorOps, O: MonomialOrder> Variety<E, R, O> {
    /// The points with coordinates in Q, or in a number field, of a system with finitely many
    /// complex ones. It solves the lex basis one variable at a time.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the complex points are infinitely many, and
    /// [`Error::LimitExceeded`] past 2^20.
    pub fn rational_points(&self) -> Result<Vec<Vec<E>>> {
        let ideal = self.grevlex_ideal()?;
        if ideal.dimension()? > Some(0) {
            return Err(Error::invalid_argument(
                "expected a finite system: this one has positive dimension, and so infinitely many \
                 complex solutions",
            ));
        }
        let lex = reordered(&self.ring, Order::Lex)?;
        let basis = groebner_with(&lex, &moved(ideal.basis(), &lex)?, &self.options)?;
        let (mut points, variables) = (Vec::new(), lex.variable_names().len());
        let mut collect = |point: &[Option<E>]| push_point(&mut points, point);
        let solve = |f: &_| Ok(frobenius_numbers::roots(f)?.into());
        Sweep::new(&solve, &mut collect, &self.options).run(
            lex.base(),
            basis,
            &mut vec![None; variables],
        )?;
        Ok(points)
    }
}

impl<E: Clone, R: FiniteFieldOps<Elem = E>, O: MonomialOrder> Variety<E, R, O> {
    /// All points with coordinates in the finite field, sorted by
    /// [`cmp_canonical`](FiniteFieldOps::cmp_canonical).
    ///
    /// A finite variety is solved from its lex basis by finding roots, in a field of any size. One
    /// of dimension d over q elements takes about `q^d` such steps.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] if the points are more than 2^20 or have more than 2^26
    /// coordinates in all; and before any search, if `q^d` passes 2^20.
    pub fn points(&self) -> Result<Vec<Vec<E>>> {
        let (ring, field) = (reordered(&self.ring, Order::Grevlex)?, self.ring.base());
        self.check_product()?;
        let mut points = Vec::new();
        let mut collect = |point: &[Option<E>]| push_point(&mut points, point);
        Search::run(&ring, &moved(&self.equations, &ring)?, &mut collect, &self.options)?;
        points.sort_by(|a, b| {
            let mut verdicts = a.iter().zip(b).map(|(a, b)| field.cmp_canonical(a, b));
            verdicts.find(|verdict| verdict.is_ne()).unwrap_or(core::cmp::Ordering::Equal)
        });
        Ok(points)
    }

    /// The polynomials that vanish at all [`points`](Self::points).
    ///
    /// They are spanned by the equations and `x^q - x` for each variable x. For a finite variety in
    /// a large field, the product of `x - c` over the coordinates c that occur takes its place.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] for positive dimension over more than 2^16 elements.
    pub fn vanishing_ideal(&self) -> Result<Ideal<E, R, O>> {
        let (ring, field, mut generators) = (&self.ring, self.ring.base(), self.equations.clone());
        let size = field_size(field);
        if size > SMALL_FIELD && self.dimension()? <= Some(0) {
            let points = self.points()?;
            for i in 0..ring.variable_names().len() {
                let coordinates = Vec::from_iter(points.iter().map(|point| point[i].clone()));
                let tree = SubproductTree::new_in(field.clone(), &coordinates)?;
                let distinct =
                    SubproductTree::new_in(field.clone(), &roots(tree.vanishing_poly())?)?;
                generators.push(ring.from_dense(distinct.vanishing_poly(), i)?);
            }
        } else if size <= MAX_FIELD_EQUATION {
            for variable in ring.variables() {
                generators.push(field_equation(&variable)?);
            }
        } else {
            let what = "in positive dimension, the size of the field";
            return Err(Error::limit_exceeded(what, MAX_FIELD_EQUATION));
        }
        Ideal::new_with(ring, &generators, &self.options)
    }
}

fn push_point<E: Clone>(points: &mut Vec<Vec<E>>, point: &[Option<E>]) -> Result<()> {
    if points.len() == MAX_POINTS {
        return Err(TOO_MANY_POINTS);
    } else if points.len() * point.len() >= MAX_COORDINATES {
        return Err(Error::limit_exceeded("the number of coordinates", MAX_COORDINATES as u64));
    }
    let mut coordinates = Vec::with_capacity(point.len());
    coordinates.extend(point.iter().flatten().cloned());
    points.push(coordinates);
    Ok(())
}

impl<E: Clone + fmt::Debug, R: RingOps<Elem = E>, O: MonomialOrder> fmt::Debug
    for Variety<E, R, O>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Variety").field(&self.equations).finish()
    }
}
