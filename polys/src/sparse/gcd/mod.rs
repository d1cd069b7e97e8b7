//! Greatest common divisors over any domain that has them.
//!
//! This file makes the problem small, and `zippel` solves what is left. Over a domain that has no
//! images in finite fields, `brown` does, and also for a gcd of low degree between lacunary inputs.

mod brown;
mod points;
mod squarefree;
mod zippel;

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use frobenius_traits::{Error, GcdDomainOps, Result, RingOps, assert_operands, text};

use self::brown::Brown;
use self::points::Points;
#[cfg(feature = "numbers")]
pub use self::zippel::modular_gcd;
use super::images::Terms;
use super::orders::Lex;
use super::{MPoly, MPolyRing, MonomialOrder};
use crate::{Poly, PolyRing};

/// At how many points a bound on a degree is sought.
const ATTEMPTS: u64 = 3;

/// A smaller image in two variables is cheap, however empty.
const MIN_LACUNARY_CELLS: u64 = 1 << 16;

impl<E: Clone + Eq, R: GcdDomainOps<Elem = E>, O: MonomialOrder> MPoly<E, R, O> {
    /// The gcd whose leading coefficient is normal: one over a field, and positive over Z.
    ///
    /// Over a finite field, and under the feature `numbers` over Z, Q and a `NumberField`, one image in
    /// one variable settles a coprime pair. Otherwise Zippel's method interpolates the gcd or its
    /// cofactor, in about n·d·T gcds in one variable for n variables of degree d and T terms in a
    /// coefficient. Brown's dense method takes about dⁿ⁻¹, where d is the gcd's own degree: it serves
    /// any other domain, and few terms of a high degree. A division proves the result.
    ///
    /// # Errors
    /// [`Error::RingMismatch`], or [`Error::LimitExceeded`] if it takes a dense image of a degree
    /// above [`text::MAX_DEGREE`].
    #[doc(alias = "Zippel", alias = "Brown")]
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        self.ring.check_members([other])?;
        if self.is_zero() || other.is_zero() || self == other {
            return Ok((if self.is_zero() { other } else { self }).normalized());
        }
        let ((a, f), (b, g)) = (self.split_monomial(), other.split_monomial());
        let common: Vec<u32> = a.into_iter().zip(b).map(|(a, b)| a.min(b)).collect();
        // If both are polynomials in x^k, then so is their gcd.
        let mut steps = vec![0; common.len()];
        for monomial in f.monomials().chain(g.monomials()) {
            let open = steps.iter_mut().zip(monomial).filter(|(step, _)| **step != 1);
            open.for_each(|(step, &e)| *step = word_gcd(*step, e));
        }
        let deflate = |f: Self| f.map_exponents(|i, e| e / steps[i].max(1));
        let [f, g] = if steps.iter().any(|&step| step > 1) { [f, g].map(deflate) } else { [f, g] };
        Ok(f.stripped_gcd(&g)?.map_exponents(|i, e| e * steps[i] + common[i]).normalized())
    }

    /// The normal gcd of the coefficients.
    #[must_use]
    pub fn content(&self) -> E {
        let (base, mut content) = (self.ring.base(), self.ring.base().zero());
        for c in &self.coeffs {
            content = base.gcd(&content, c);
            if base.is_one(&content) {
                break;
            }
        }
        content
    }

    /// This times the unit that makes its leading coefficient normal. Over a field it is monic.
    #[must_use]
    pub fn normalized(&self) -> Self {
        let base = self.ring.base();
        let unit = self.leading_coeff().map(|lead| base.normalizer(lead));
        unit.filter(|unit| !base.is_one(unit)).map_or_else(|| self.clone(), |u| self.scaled(&u))
    }

    /// This over its content.
    #[doc(hidden)]
    pub fn primitive_part(&self) -> Result<Self> {
        let content = self.content();
        if self.ring.base().is_one(&content) {
            Ok(self.clone())
        } else {
            self.div_constant(&content)
        }
    }

    /// The highest monomial that divides this, which is not zero, and the quotient.
    #[doc(hidden)]
    #[must_use]
    pub fn split_monomial(&self) -> (Vec<u32>, Self) {
        let mut least = self.degrees();
        for monomial in self.monomials() {
            least.iter_mut().zip(monomial).for_each(|(least, &e)| *least = e.min(*least));
        }
        let mut quotient = self.clone();
        if least.iter().any(|&e| e > 0) {
            quotient = quotient.map_exponents(|i, e| e - least[i]);
        }
        (least, quotient)
    }

    /// Maps each exponent, given with the index of its variable.
    fn map_exponents(mut self, map: impl Fn(usize, u32) -> u32) -> Self {
        let indices = (0..self.ring.variable_names().len()).cycle();
        self.exponents.iter_mut().zip(indices).for_each(|(e, i)| *e = map(i, *e));
        self.sorted()
    }

    /// A gcd of two polynomials that are not zero.
    fn stripped_gcd(&self, other: &Self) -> Result<Self> {
        let (ring, base) = (&self.ring, self.ring.base());
        let constant = || Ok(ring.constant(base.gcd(&self.content(), &other.content())));
        if self.is_constant() || other.is_constant() {
            return constant();
        }
        let degrees = [self.degrees(), other.degrees()];
        let mut occurring: Vec<usize> = (0..degrees[0].len()).collect();
        occurring.retain(|&i| degrees[0][i] > 0 || degrees[1][i] > 0);
        if let Some(&i) = occurring.iter().find(|&&i| degrees[0][i] == 0 || degrees[1][i] == 0) {
            return self.gcd_without(other, i);
        }
        if degrees.iter().flatten().any(|&degree| degree as usize > text::MAX_DEGREE) {
            return Err(Error::limit_exceeded("the degree", text::MAX_DEGREE as u64));
        }
        if let [i] = occurring[..] {
            let gcd = PolyRing::new(base.clone()).gcd(&self.to_dense(i)?, &other.to_dense(i)?);
            return ring.from_dense(&gcd, i);
        }

        let bounds = || {
            let bound = |i: usize| match degrees[0][i].min(degrees[1][i]) {
                0 => 0,
                least => self.gcd_degree_bound(other, i).unwrap_or(least),
            };
            Vec::from_iter((0..degrees[0].len()).map(bound))
        };
        let known = (self.is_lacunary(&degrees[0]) || other.is_lacunary(&degrees[1])).then(bounds);
        if known.as_ref().is_none_or(|bounds| !suits_brown(bounds, &degrees)) {
            // A plane that passes the limit leaves the work to Brown's method, which has none.
            if let Ok(Some(gcd)) = self.gcd_by_zippel(other) {
                return Ok(gcd * constant()?);
            }
        }
        self.gcd_by_brown(other, &degrees, &known.unwrap_or_else(bounds), occurring)
    }

    /// Whether this, which has these degrees, has a large and nearly empty image in two variables.
    fn is_lacunary(&self, degrees: &[u32]) -> bool {
        largest_plane(degrees) > MIN_LACUNARY_CELLS.max(64 * self.coeffs.len() as u64)
    }

    /// The primitive gcd, if the coefficients have images in finite fields.
    fn gcd_by_zippel(&self, other: &Self) -> Result<Option<Self>> {
        let (ring, pair) = (&self.ring, [self.as_slices(), other.as_slices()]);
        #[cfg(feature = "numbers")]
        if const { crate::dense::modular::is_numbers::<R>() } {
            let [(f, _), (g, _)] = [self.cleared(), other.cleared()];
            let (gcd, one) =
                (modular_gcd(&super::images::Integers, [&f, &g])?, &frobenius_integers::Z::ONE);
            return Ok(Some(self.uncleared(gcd, [one, one])));
        }
        match ring.base().gcd_of_terms(ring.variable_names().len(), pair).transpose()? {
            Some((exponents, coeffs)) => Ok(Some(ring.adopt(Terms { exponents, coeffs }))),
            None => zippel::finite_gcd([self, other]),
        }
    }

    /// A gcd of two polynomials of these degrees, which both have the variables `occurring`, given
    /// bounds on its own.
    fn gcd_by_brown(
        &self,
        other: &Self,
        degrees: &[Vec<u32>; 2],
        bounds: &[u32],
        mut occurring: Vec<usize>,
    ) -> Result<Self> {
        let (ring, base) = (&self.ring, self.ring.base());
        if bounds.iter().all(|&bound| bound == 0) {
            return Ok(ring.constant(base.gcd(&self.content(), &other.content())));
        }
        if let Some(&i) = occurring.iter().find(|&&i| bounds[i] == 0) {
            return self.gcd_without(other, i);
        }
        for (f, g, degrees) in [(self, other, &degrees[1]), (other, self, &degrees[0])] {
            if bounds == degrees && f.exact_quotient(g).is_ok() {
                return Ok(g.clone());
            }
        }
        // The first variable is never interpolated, so it is the one of the highest degree.
        occurring.sort_by_key(|&i| Reverse(bounds[i]));
        let names = occurring.iter().map(|&i| &ring.variable_names()[i]);
        let lex = MPolyRing::new(base.clone(), names, Lex)?;
        let bounds = Vec::from_iter(occurring.iter().map(|&i| bounds[i]));
        interpolated(&self.to_ring(&lex)?, &other.to_ring(&lex)?, &bounds)?.to_ring(ring)
    }

    /// The gcd, if it lacks this variable: that of all the coefficients of its powers.
    fn gcd_without(&self, other: &Self, variable: usize) -> Result<Self> {
        let mut coeffs = [self.coeffs_in(variable)?, other.coeffs_in(variable)?].concat();
        coeffs.sort_by_key(|(_, c)| c.coeffs.len());
        let (mut gcd, one) = (self.ring.zero(), self.ring.one());
        for (_, c) in coeffs {
            gcd = gcd.gcd(&c)?;
            if gcd == one {
                break;
            }
        }
        Ok(gcd)
    }

    /// The gcd's image divides the images in this variable alone, and keeps its degree if one does.
    fn gcd_degree_bound(&self, other: &Self, variable: usize) -> Option<u32> {
        let base = self.ring.base();
        let (polys, points) = (PolyRing::new(base.clone()), Points::integers(base));
        let count = self.ring.variable_names().len() as u64;
        (0..ATTEMPTS)
            .find_map(|attempt| {
                let point =
                    Vec::from_iter((0..count).map(|i| points.scattered(attempt * count + i)));
                let [f, g] = [self, other].map(|f| f.image_in(variable, &point));
                let keeps = |f: &Self, image: &Poly<E, R>| {
                    image.degree() == f.degree_in(variable).map(|degree| degree as usize)
                };
                (keeps(self, &f) || keeps(other, &g)).then(|| polys.gcd(&f, &g).degree())?
            })
            .map(|degree| degree as u32)
    }

    /// This with each other variable replaced by its coordinate of `point`.
    fn image_in(&self, variable: usize, point: &[E]) -> Poly<E, R> {
        let base = self.ring.base();
        let mut powers = Vec::new();
        for (i, value) in point.iter().enumerate().filter(|&(i, _)| i != variable) {
            powers.push((i, self.powers_of(i, base, value)));
        }
        let len = self.degree_in(variable).map_or(0, |degree| degree as usize + 1);
        let mut coeffs = vec![base.zero(); len];
        for (monomial, c) in self.terms() {
            let factors = powers.iter().filter_map(|(i, powers)| powers.get(&monomial[*i]));
            let term = factors.fold(c.clone(), |product, power| base.mul(&product, power));
            let sum = &mut coeffs[monomial[variable] as usize];
            *sum = base.add(sum, &term);
        }
        Poly::from_coeffs_in(base.clone(), coeffs)
    }
}

/// Brown's algorithm at the integers. If a small characteristic leaves too few of those, the last
/// variable joins the coefficients, and the points are polynomials in it.
fn interpolated<R: GcdDomainOps>(
    f: &MPoly<R::Elem, R, Lex>,
    g: &MPoly<R::Elem, R, Lex>,
    bounds: &[u32],
) -> Result<MPoly<R::Elem, R, Lex>> {
    let (ring, base, last) = (&f.ring, f.ring.base(), bounds.len() - 1);
    if let Some(gcd) = Brown::new(ring, Points::integers(base), bounds).gcd(f, g, last)? {
        return Ok(gcd);
    }
    let names = ring.variable_names();
    let polys = PolyRing::with_variable(base.clone(), &names[last])?;
    let nested = MPolyRing::new(polys.clone(), &names[..last], Lex)?;
    let [f, g] = [f, g].map(|f| nested.from_terms(brown::split(f, last)));
    let brown = Brown::new(&nested, Points::polynomials(&polys), bounds);
    let gcd = brown.gcd(&f?, &g?, last - 1)?.expect("the polynomials never run out");
    Ok(brown::join(ring, gcd.terms()))
}

/// The product of the two highest degrees.
#[inline]
fn largest_plane(degrees: &[u32]) -> u64 {
    let keep = |[high, next]: [u32; 2], &d: &u32| [high.max(d), next.max(high.min(d))];
    degrees.iter().fold([0; 2], keep).map(u64::from).into_iter().product()
}

/// Whether a grid within these bounds has far fewer points than the longest axis of the inputs.
#[inline]
fn suits_brown(bounds: &[u32], degrees: &[Vec<u32>; 2]) -> bool {
    let lens = bounds.iter().map(|&bound| u64::from(bound) + 1);
    let points = lens.clone().fold(1, u64::saturating_mul) / lens.max().unwrap_or(1);
    degrees.iter().flatten().any(|&degree| points.saturating_mul(4) <= degree.into())
}

fn word_gcd(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { word_gcd(b, a % b) }
}

/// Its `gcd` panics where that of [`MPoly`] gives an error.
impl<R: GcdDomainOps, O: MonomialOrder> GcdDomainOps for MPolyRing<R, O> {
    fn gcd(&self, f: &Self::Elem, g: &Self::Elem) -> Self::Elem {
        assert_operands(self, [f]);
        super::arithmetic::or_panic(f.gcd(g))
    }

    fn normalizer(&self, f: &Self::Elem) -> Self::Elem {
        assert_operands(self, [f]);
        f.leading_coeff().map_or_else(|| self.one(), |c| self.constant(self.base().normalizer(c)))
    }

    fn normalized(&self, f: &Self::Elem) -> Self::Elem {
        assert_operands(self, [f]);
        f.normalized()
    }
}
