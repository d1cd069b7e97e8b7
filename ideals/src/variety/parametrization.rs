//! From equations to parameters, and back.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use frobenius_polys::{MPoly, MPolyRing, MonomialOrder, Order};
use frobenius_traits::{DisplayOps, Error, FieldOps, Result, RingOps, Static};

use super::Variety;
use crate::rings::{Sparse, extended, fresh_names, lead, moved, reordered, support};
use crate::{Ideal, Options};

/// A numerator and a denominator.
type Fraction<P> = (P, P);

/// A map from some parameters to points, each of whose coordinates is a fraction of polynomials.
///
/// It is written as `(t, t^2, (1)/(t + 1))`.
#[derive(Clone, PartialEq, Eq)]
pub struct Parametrization<E, R = Static<E>> {
    parameters: MPolyRing<R>,
    coordinates: Vec<Fraction<MPoly<E, R>>>,
}

impl<E: Clone + Eq, R: FieldOps<Elem = E>> Parametrization<E, R> {
    /// The map whose coordinates are these polynomials in the variables of `parameters`.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn polynomial<O: MonomialOrder>(
        parameters: &MPolyRing<R, O>,
        coordinates: &[MPoly<E, R, O>],
    ) -> Result<Self> {
        parameters.check_members(coordinates)?;
        let parameters = reordered(parameters, Order::Grevlex)?;
        let coordinates = moved(coordinates, &parameters)?.into_iter();
        Ok(Self { coordinates: coordinates.map(|f| (f, parameters.one())).collect(), parameters })
    }

    /// The map whose coordinates have these numerators and denominators.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if a denominator is zero, or those of [`MPoly::gcd`].
    pub fn rational<O: MonomialOrder>(
        parameters: &MPolyRing<R, O>,
        fractions: &[Fraction<MPoly<E, R, O>>],
    ) -> Result<Self> {
        let (ring, mut coordinates) = (reordered(parameters, Order::Grevlex)?, Vec::new());
        for (numerator, denominator) in fractions {
            parameters.check_members([numerator, denominator])?;
            let (numerator, denominator) = (numerator.to_ring(&ring)?, denominator.to_ring(&ring)?);
            let lead = denominator.leading_coeff().ok_or(Error::DivisionByZero)?;
            let common = numerator.gcd(&denominator)?.scaled(lead);
            let [numerator, denominator] =
                [numerator, denominator].map(|f| ring.div_exact(&f, &common));
            coordinates.push((numerator?, denominator?));
        }
        Ok(Self { parameters: ring, coordinates })
    }

    /// The ring of the parameters, in the order grevlex.
    #[must_use]
    pub fn parameters(&self) -> &MPolyRing<R> {
        &self.parameters
    }

    /// The numerator and the monic denominator of each coordinate, in lowest terms.
    #[must_use]
    pub fn coordinates(&self) -> &[Fraction<MPoly<E, R>>] {
        &self.coordinates
    }

    /// The point at these values of the parameters.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] where a denominator vanishes, or those of [`MPoly::eval`].
    pub fn eval(&self, values: &[E]) -> Result<Vec<E>> {
        let field = self.parameters.base();
        self.coordinates
            .iter()
            .map(|(f, g)| field.div_exact(&f.eval(values)?, &g.eval(values)?))
            .collect()
    }

    /// The implicit equations: all polynomials of `space` that become zero under this map. Over an
    /// infinite field, their zeros are the least variety that holds its image.
    ///
    /// It eliminates the parameters from the `gᵢ·xᵢ - fᵢ` for the coordinates `fᵢ/gᵢ`. One more
    /// variable, the inverse of the denominators, keeps out the points where they vanish.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless `space` has a variable for each coordinate,
    /// [`Error::RingMismatch`] if its coefficients are others, or those of
    /// [`groebner`](crate::groebner()).
    pub fn implicitize<O: MonomialOrder>(&self, space: &MPolyRing<R, O>) -> Result<Ideal<E, R, O>> {
        self.implicitize_with(space, &Options::new())
    }

    /// [`implicitize`](Self::implicitize), with options for this and every later computation.
    ///
    /// # Errors
    /// Also [`Error::Cancelled`].
    pub fn implicitize_with<O: MonomialOrder>(
        &self,
        space: &MPolyRing<R, O>,
        options: &Options<'static>,
    ) -> Result<Ideal<E, R, O>> {
        if space.variable_names().len() != self.coordinates.len() {
            return Err(Error::length_mismatch(
                self.coordinates.len(),
                space.variable_names().len(),
            ));
        } else if space.base() != self.parameters.base() {
            return Err(Error::RingMismatch);
        }
        let mut poles = self.parameters.one();
        for (_, g) in &self.coordinates {
            poles = poles.try_mul(&self.parameters.div_exact(g, &g.gcd(&poles)?)?)?;
        }
        // The parameters are renamed, since `space` may use their names.
        let (inverses, count) =
            (usize::from(!poles.is_constant()), self.parameters.variable_names().len());
        let wide = extended(space, &fresh_names(space, inverses + count))?;
        let variables = wide.variables();
        let (parameters, axes) = variables[inverses..].split_at(count);
        let lift = |f: &Sparse<R>| f.compose(&wide, parameters);

        let mut graph = Vec::new();
        for ((f, g), x) in self.coordinates.iter().zip(axes) {
            graph.push(lift(g)? * x - lift(f)?);
        }
        if inverses > 0 {
            graph.push(lift(&poles)? * &variables[0] - wide.one());
        }
        Ideal::eliminated(space, &wide, &graph, options)
    }
}

impl<E: Clone + Eq, R: FieldOps<Elem = E>, O: MonomialOrder> Variety<E, R, O> {
    /// A linear variety as a bijective image of as many parameters as its dimension. They are named
    /// `t`, or `t1`, `t2`, …, and stand for the variables that the echelon form leaves free.
    ///
    /// # Errors
    /// [`Error::NoSolution`] if it is empty, and [`Error::InvalidArgument`] unless linear
    /// polynomials span the ideal of its equations.
    pub fn parametrize_linear(&self) -> Result<Parametrization<E, R>> {
        let ideal = self.grevlex_ideal()?;
        if ideal.is_whole_ring() {
            return Err(Error::no_solution("the system"));
        } else if ideal.basis().iter().any(|f| f.total_degree() > Some(1)) {
            return Err(Error::invalid_argument("expected a linear variety"));
        }
        let mut free = Vec::from_iter(0..self.ring.variable_names().len());
        free.retain(|&i| !ideal.basis().iter().any(|f| support(lead(f)).eq([i])));
        let parameters = self.parameter_ring(free.len())?;
        let mut images = vec![parameters.zero(); self.ring.variable_names().len()];
        free.into_iter().zip(parameters.variables()).for_each(|(i, t)| images[i] = t);
        let coordinate = |x: &Sparse<R>| ideal.normal_form(x)?.compose(&parameters, &images);
        let coordinates =
            ideal.ring().variables().iter().map(coordinate).collect::<Result<Vec<_>>>()?;
        Parametrization::polynomial(&parameters, &coordinates)
    }

    /// A plane conic, by the second point on the line of slope t through `point`. That reaches each
    /// of its points once, but for the second on the vertical line.
    ///
    /// With `point` as the origin the equation is `L + Q`, of degrees 1 and 2. So the line
    /// `(s, s·t)` meets it again at `s = -L(1, t)/Q(1, t)`.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if this is no conic in two variables, if that is degenerate, or if
    /// `point` is not on it; or those of [`MPoly::eval`].
    pub fn parametrize_conic(&self, point: &[E]) -> Result<Parametrization<E, R>> {
        let ideal = self.grevlex_ideal()?;
        let (field, is_plane) = (self.ring.base(), self.ring.variable_names().len() == 2);
        let conic = match ideal.basis() {
            [f] if is_plane && f.total_degree() == Some(2) => f,
            _ => {
                return Err(Error::invalid_argument(
                    "expected a conic: degree 2, in two variables",
                ));
            }
        };
        if !field.is_zero(&conic.eval(point)?) {
            return Err(Error::invalid_argument("the point is not on the conic"));
        }
        let ring = self.parameter_ring(1)?;
        let linear =
            [([0], conic.derivative(0)?.eval(point)?), ([1], conic.derivative(1)?.eval(point)?)];
        let quadratic = [0, 1, 2].map(|e| ([e], conic.coeff(&[2 - e, e])));
        // The conic holds its tangent, or has none, if Q vanishes in the tangent's direction.
        let tangent = [field.neg(&linear[1].1), linear[0].1.clone()];
        let form = quadratic.iter().map(|([e], c)| ([2 - e, *e], c.clone()));
        if field.is_zero(&ideal.ring().from_terms(form)?.eval(&tangent)?) {
            return Err(Error::invalid_argument("the conic is degenerate: it is a pair of lines"));
        }
        let (linear, quadratic) = (ring.from_terms(linear)?, ring.from_terms(quadratic)?);
        let x = quadratic.scaled(&point[0]) - &linear;
        let y = quadratic.scaled(&point[1]) - linear * &ring.variables()[0];
        Parametrization::rational(&ring, &[(x, quadratic.clone()), (y, quadratic)])
    }

    fn parameter_ring(&self, count: usize) -> Result<MPolyRing<R>> {
        MPolyRing::new(self.ring.base().clone(), fresh_names(&self.ring, count), Order::Grevlex)
    }
}

impl<E: Clone + fmt::Debug, R: RingOps<Elem = E>> fmt::Debug for Parametrization<E, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Parametrization").field(&self.coordinates).finish()
    }
}

impl<E: Clone, R: DisplayOps<Elem = E>> fmt::Display for Parametrization<E, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("(")?;
        for (i, (numerator, denominator)) in self.coordinates.iter().enumerate() {
            f.write_str(if i == 0 { "" } else { ", " })?;
            if denominator.is_constant() {
                write!(f, "{numerator}")?;
            } else {
                write!(f, "({numerator})/({denominator})")?;
            }
        }
        f.write_str(")")
    }
}
