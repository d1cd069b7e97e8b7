//! Number fields, as towers over Q.

mod embedding;
mod factor;
mod gcd;
mod images;
mod integers;
mod invariants;
mod linear;
mod maps;
mod modular;
mod norm;
mod order;
mod ring;
mod sizes;
mod splitting;
mod typed;

use alloc::format;
use alloc::string::{String, ToString};
use alloc::sync::Arc;
use alloc::vec::Vec;

use frobenius_algorithms::galois::cyclotomic_polynomial;
use frobenius_algorithms::{DynExt, ResidueExt};
use frobenius_integers::{Q, Z};
use frobenius_polys::{Poly, PolyRing};
use frobenius_traits::{DisplayOps, Error, Result, RingOps, Static, Zero, assert_operands, plain};

pub use self::embedding::ComplexEmbedding;
pub use self::maps::FieldMap;
use self::order::{Integral, Order};
pub use self::typed::NumberFieldElement;

/// An element of a [`NumberField`].
pub(crate) type Element = ResidueExt<Q>;

/// A polynomial over a [`NumberField`].
pub(crate) type Polynomial = Poly<Element, NumberField>;

/// That of any tower.
const MAX_DEGREE: usize = 1 << 14;

const DEGREE_TOO_HIGH: Error = Error::limit_exceeded("the degree of a tower", MAX_DEGREE as u64);

/// A tower `Q[a]/(f)[b]/(g)…` that is chosen at run time, as a ring object.
///
/// It is a [`DynExt`] over Q whose moduli are proved irreducible. They need not be monic or
/// integral. Products run on integers, and inverses and gcds modulo primes. A tower has at most 32
/// steps, and a degree of at most 2^14.
///
/// Its *levels* are Q, each field on the way up, and itself.
///
/// ```
/// # use frobenius_numbers::NumberField;
/// # use frobenius_traits::RingOps;
/// let field = NumberField::quadratic("s", 2)?;
/// let unit = field.parse("1 + s")?;
/// assert_eq!(field.square(&unit), field.parse("3 + 2*s")?);
/// assert_eq!(field.inverse(&unit), Some(field.parse("s - 1")?));
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[derive(Clone)]
pub struct NumberField(Arc<Level>);

struct Level {
    order: Order,
    /// The level below and the name of the generator, except in Q.
    step: Option<(NumberField, String)>,
}

impl NumberField {
    /// Q itself, ready to be extended.
    pub fn rationals() -> Self {
        Self(Arc::new(Level { order: Order::integers(), step: None }))
    }

    /// The field of one step `Q[generator]/(modulus)`.
    ///
    /// # Errors
    /// Those of [`extend`](Self::extend).
    pub fn new(generator: &str, modulus: &Poly<Q>) -> Result<Self> {
        let rationals = Self::rationals();
        rationals.extend(generator, &rationals.polynomial(modulus))
    }

    /// `Q(√d)`, whose generator has the square d.
    ///
    /// # Errors
    /// Those of [`extend`](Self::extend): the modulus is reducible if d is a square.
    pub fn quadratic(generator: &str, d: impl Into<Q>) -> Result<Self> {
        Self::new(generator, &Poly::from_coeffs([-d.into(), Q::ZERO, Q::ONE].into()))
    }

    /// The field whose generator is a root of unity of exactly this order.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for order zero or a bad name, or [`Error::LimitExceeded`].
    pub fn cyclotomic(generator: &str, order: usize) -> Result<Self> {
        // Below 2^64 the order is less than 8 times the degree.
        check_degree(order / 8)?;
        check_degree(
            plain::prime_divisors(order.max(1) as u64).fold(order, |n, p| n - n / p as usize),
        )?;
        let rationals = Self::rationals();
        rationals.adjoin(generator, &rationals.polynomial(&cyclotomic_polynomial(order)?))
    }

    /// This tower with one more step, `[generator]/(modulus)`, at the cost of factoring.
    ///
    /// # Errors
    /// [`Error::Reducible`], which names a factor; [`Error::InvalidArgument`] for a constant
    /// modulus, or a generator that is no name or is taken; [`Error::RingMismatch`];
    /// [`Error::LimitExceeded`].
    pub fn extend(&self, generator: &str, modulus: &Poly<ResidueExt<Q>, Self>) -> Result<Self> {
        let field = self.adjoin(generator, modulus)?;
        match crate::factor(modulus)?.iter().next() {
            Some((factor, _)) if factor.degree() < modulus.degree() => {
                let ring = PolyRing::with_variable(self.clone(), generator)?;
                Err(Error::reducible(ring.display(factor).to_string()))
            }
            _ => Ok(field),
        }
    }

    /// The degree over Q: the number of an element's coordinates.
    #[must_use]
    pub fn degree(&self) -> usize {
        self.tower().dimension()
    }

    /// The tower less its top step. Q is its own base.
    #[must_use]
    pub fn base(&self) -> Self {
        self.0.step.as_ref().map_or(self, |(base, _)| base).clone()
    }

    /// The generator of the top step, or zero in Q.
    #[must_use]
    pub fn generator(&self) -> ResidueExt<Q> {
        self.tower().generator()
    }

    /// The generator of each step, lowest first.
    #[must_use]
    pub fn generators(&self) -> Vec<ResidueExt<Q>> {
        self.steps().iter().map(|level| self.padded(level.generator().coordinates())).collect()
    }

    /// The monic modulus of the top step, over the [`base`](Self::base).
    #[must_use]
    pub fn modulus(&self) -> Poly<ResidueExt<Q>, Self> {
        Poly::from_coeffs_in(self.base(), self.tower().modulus().into_coeffs())
    }

    /// The element with these [coordinates](ResidueExt::coordinates), and zeros for those left
    /// out. So the coordinates of an element of any level give its image.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] if there are too many.
    pub fn element(&self, coordinates: &[Q]) -> Result<ResidueExt<Q>> {
        self.tower().element(coordinates)
    }

    /// A polynomial over Q, as one over this field.
    #[must_use]
    pub fn polynomial(&self, f: &Poly<Q>) -> Poly<ResidueExt<Q>, Self> {
        f.map_coeffs_in(self.clone(), |c| self.rational(c.clone()))
    }

    /// `a` as a rational number, if it is one.
    ///
    /// # Panics
    /// If `a` is of another field.
    #[track_caller]
    #[must_use]
    pub fn to_rational(&self, a: &ResidueExt<Q>) -> Option<Q> {
        assert_operands(self, [a]);
        let (constant, rest) = a.coordinates().split_first()?;
        rest.iter().all(Q::is_zero).then(|| constant.clone())
    }

    /// [`extend`](Self::extend), for a modulus that is known to be irreducible.
    pub(crate) fn adjoin(&self, generator: &str, modulus: &Polynomial) -> Result<Self> {
        self.check_polynomial(modulus)?;
        let order = self.order().extend(generator, modulus.primitive_part().into_coeffs())?;
        Ok(Self(Arc::new(Level { order, step: Some((self.clone(), generator.into())) })))
    }

    /// The levels above Q, lowest first.
    fn steps(&self) -> Vec<&Self> {
        let Some((base, _)) = &self.0.step else { return Vec::new() };
        let mut steps = base.steps();
        steps.push(self);
        steps
    }

    /// The δ of [`Order::coordinate_bits`].
    fn delta(&self) -> Element {
        self.steps().iter().fold(self.one(), |product, level| {
            let slope = level.order().ring.modulus().derivative().into_coeffs();
            let slope = Integral::from_coordinates(
                slope.iter().flat_map(|c| c.coordinates().to_vec()).collect(),
            );
            self.mul(&product, &self.padded(level.order().divided(&slope, &Z::ONE).coordinates()))
        })
    }

    /// A name that starts with `stem`, and that no generator has.
    fn free_name(&self, stem: &str) -> String {
        let mut names = (1..).map(|i: usize| format!("{stem}{i}"));
        names.find(|name| self.symbol(name).is_none()).unwrap_or_default()
    }

    fn check_polynomial(&self, f: &Polynomial) -> Result<()> {
        if f.base() == self { self.check_members(f.coeffs()) } else { Err(Error::RingMismatch) }
    }

    fn tower(&self) -> &DynExt<Static<Q>> {
        &self.0.order.field
    }

    fn order(&self) -> &Order {
        &self.0.order
    }

    fn rational(&self, value: Q) -> Element {
        self.padded(&[value])
    }

    fn padded(&self, coordinates: &[Q]) -> Element {
        self.tower().padded(coordinates.to_vec())
    }

    /// A polynomial over any level, as one over this field.
    fn raised(&self, f: &Polynomial) -> Polynomial {
        f.map_coeffs_in(self.clone(), |c| self.padded(c.coordinates()))
    }

    /// `s·a + s²·b + s³·c + …` for the generators a, b, c, …. Two embeddings agree on it for only
    /// finitely many s.
    fn mixed_generators(&self, s: usize) -> Element {
        let s = self.rational(Z::from(s).into());
        self.generators().iter().rev().fold(self.zero(), |sum, a| self.mul(&self.add(&sum, a), &s))
    }
}

fn check_degree(degree: usize) -> Result<()> {
    if degree > MAX_DEGREE {
        return Err(DEGREE_TOO_HIGH);
    }
    Ok(())
}
