//! The embeddings of a number field into the complex numbers.
//!
//! One is a choice of a root of each modulus, given those below. It is kept as discs that isolate
//! these roots, which Newton's iteration narrows on demand.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use frobenius_algorithms::ResidueExt;
use frobenius_integers::Q;
use frobenius_polys::Poly;
use frobenius_traits::{Error, Result, RingOps};

use super::{Element, NumberField, Polynomial};
use crate::enclosures::{Ball, check_bits, enclose_roots, improve};
use crate::{Enclosure, RealAlgebraic, real_roots};

const NOT_REAL: Error = Error::invalid_argument("expected a real embedding");

/// One way to see a number field inside the complex numbers.
#[derive(Clone, Debug)]
pub struct ComplexEmbedding {
    field: NumberField,
    generators: Vec<Ball>,
    is_real: bool,
}

impl NumberField {
    /// All embeddings, as many as the degree, with the real ones first. Within each kind they are
    /// in the order of [`complex_roots`](crate::complex_roots), by the lowest generator and then by
    /// the next. It isolates the roots of each modulus under each embedding of its base.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] if 2^26 bits do not part two roots.
    pub fn embeddings(&self) -> Result<Vec<ComplexEmbedding>> {
        let Some((base, _)) = &self.0.step else {
            return Ok(vec![ComplexEmbedding {
                field: self.clone(),
                generators: vec![],
                is_real: true,
            }]);
        };
        let mut all = Vec::new();
        for lower in base.embeddings()? {
            all.extend(lower.enclose(&self.modulus(), None)?.into_iter().map(|root| {
                let generators = lower.generators.iter().cloned().chain([root.ball]).collect();
                ComplexEmbedding { field: self.clone(), generators, is_real: root.is_real }
            }));
        }
        all.sort_by_key(|embedding| !embedding.is_real);
        Ok(all)
    }

    fn ball(&self, a: &Element, generators: &[Ball], precision: usize) -> Ball {
        let constant = |c: &Q| Ball::rational(c, precision);
        self.substitute(a.coordinates(), generators, &constant, &|a, b, c| a.mul(b).add(c))
    }

    fn balls(&self, f: &Polynomial, generators: &[Ball], precision: usize) -> Vec<Ball> {
        f.coeffs().iter().map(|c| self.ball(c, generators, precision)).collect()
    }
}

impl ComplexEmbedding {
    /// Whether every value is real.
    #[must_use]
    pub fn is_real(&self) -> bool {
        self.is_real
    }

    /// The value of `a`, within `2^-bits`.
    ///
    /// # Errors
    /// [`Error::RingMismatch`], or [`Error::LimitExceeded`] above 2^24 bits.
    pub fn value(&self, a: &ResidueExt<Q>, bits: usize) -> Result<Enclosure> {
        check_bits(bits)?;
        self.field.check_members([a])?;
        Ok(self.narrow_until(a, bits, |value| value.ball.is_within(bits).then_some(value)))
    }

    /// How the value of `a` compares with zero, exactly. To compare two, take their difference.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless this is real, or [`Error::RingMismatch`].
    pub fn sign(&self, a: &ResidueExt<Q>) -> Result<Ordering> {
        self.field.check_members([a])?;
        if !self.is_real {
            return Err(NOT_REAL);
        } else if self.field.is_zero(a) {
            return Ok(Ordering::Equal);
        }
        Ok(self.narrow_until(a, 0, |value| {
            let [low, high] = ends(&value).map(|end| end.cmp(&Q::ZERO));
            (low == high).then_some(low)
        }))
    }

    /// The exact value of `a`, which compares with those from other fields.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless this is real, or [`Error::RingMismatch`].
    pub fn real_value(&self, a: &ResidueExt<Q>) -> Result<RealAlgebraic> {
        if !self.is_real {
            return Err(NOT_REAL);
        }
        let conjugates = real_roots(&self.field.minimal_polynomial(a)?)?;
        Ok(self.narrow_until(a, 0, |value| {
            let [low, high] = ends(&value);
            let is_inside =
                |x: &&RealAlgebraic| x.cmp_rational(&low).is_ge() && x.cmp_rational(&high).is_le();
            let mut inside = conjugates.iter().filter(is_inside);
            inside.next().filter(|_| inside.next().is_none()).cloned()
        }))
    }

    /// The distinct complex roots of the image of `f`, as [`complex_roots`](crate::complex_roots)
    /// gives them. They are known to be real only if this embedding is, or `f` is rational.
    ///
    /// # Errors
    /// Those of that function, and [`Error::RingMismatch`].
    pub fn roots(
        &self,
        f: &Poly<ResidueExt<Q>, NumberField>,
        bits: usize,
    ) -> Result<Vec<Enclosure>> {
        self.field.check_polynomial(f)?;
        match f.coeffs().iter().map(|c| self.field.to_rational(c)).collect::<Option<Poly<Q>>>() {
            Some(rational) => crate::complex_roots(&rational, bits),
            None => self.enclose(&(f / self.field.modular_gcd(f, &f.derivative())), Some(bits)),
        }
    }

    fn enclose(&self, f: &Polynomial, bits: Option<usize>) -> Result<Vec<Enclosure>> {
        let coefficients =
            |precision| self.field.balls(f, &self.generators_at(precision), precision);
        enclose_roots(&coefficients, self.precision(), self.is_real, bits)
    }

    /// Doubles the digits beyond `bits` until the value of `a` gives an answer.
    fn narrow_until<T>(
        &self,
        a: &Element,
        bits: usize,
        answer: impl Fn(Enclosure) -> Option<T>,
    ) -> T {
        let is_real = self.is_real || self.field.to_rational(a).is_some();
        let mut guard = self.precision();
        loop {
            let ball = self.field.ball(a, &self.generators_at(bits + guard), bits + guard);
            match answer(Enclosure { ball, is_real }) {
                Some(answer) => return answer,
                None => guard *= 2,
            }
        }
    }

    /// The least precision that can be worked at.
    fn precision(&self) -> usize {
        self.generators.last().map_or(64, Ball::precision)
    }

    fn generators_at(&self, precision: usize) -> Vec<Ball> {
        let mut balls = Vec::new();
        for (level, disc) in self.field.steps().into_iter().zip(&self.generators) {
            balls.push(improve(&level.base().balls(&level.modulus(), &balls, precision), disc));
        }
        balls
    }
}

fn ends(value: &Enclosure) -> [Q; 2] {
    [value.re() - value.radius(), value.re() + value.radius()]
}
