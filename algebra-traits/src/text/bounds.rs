//! Bounds the degree and size of every part of an expression, without evaluating it.

use alloc::vec::Vec;

use dashu_int::UBig;
use dashu_int::ops::EstimatedLog2;

use super::growth::Growth;
use super::program::{self, Step};
use super::{DEGREE_TOO_HIGH, EXPANSION_TOO_LARGE, INTEGER_TOO_LARGE};
use super::{Height, MAX_DEGREE, MAX_EXPANSION_BITS, MAX_INTEGER_BITS};
use crate::{Error, Result};

/// Stands for any count that is past all limits. It is finite, so that zero times it is zero.
const HUGE: f64 = 1e30;

/// So many bits take no time to compute.
const FEW_BITS: f64 = (1 << 20) as f64;

#[derive(Clone, Copy, Default)]
struct Bound {
    degree: f64,
    /// The total degree in the names that are no variables.
    generator_power: f64,
    terms: f64,
    /// About log₂ of the largest numerator or denominator, or 0 where coefficients do not grow.
    bits: f64,
    /// About log₂ of a common denominator, which the coefficients of a power come to share.
    denominator_bits: f64,
    /// One bit for each variable that occurs; all bits if there are too many to tell.
    variables: u64,
    /// The value, if it is a small integer.
    exact: Option<i128>,
}

/// Checks the limits, for names that grow as `names` says. Gives the highest power of generators in
/// any part of the expression.
///
/// A part above the caller's `limit` may cancel, as in `(z^2048 - 1)/(z^1024 - 1)`, so it passes if it is small.
pub(super) fn check(
    steps: &[Step],
    names: &[Growth],
    coefficients_grow: bool,
    limit: Height,
) -> Result<f64> {
    let mut stack: Vec<Bound> = Vec::new();
    let mut open_exponents: usize = 0;
    let mut generator_power: f64 = 0.0;
    for step in steps {
        let mut pop = || program::pop(&mut stack);
        let mut bound = match step {
            Step::Integer(_) => {
                open_exponents += 1;
                continue;
            }
            Step::Characteristic | Step::Vanishing(_) => {
                open_exponents -= usize::from(matches!(step, Step::Characteristic));
                pop();
                continue;
            }
            Step::Number(n) => Bound::number(n),
            Step::Name { index, exponent } => {
                Bound::name(*index, names[*index], (*exponent).into())
            }
            Step::Negate => pop().negated(),
            Step::Sum(count) => Bound::sum((0..*count).map(|_| pop()))?,
            Step::Multiply => pop().times(pop())?,
            Step::Divide => pop().dividing(pop())?,
            Step::Power => {
                open_exponents -= 1;
                let exponent = pop();
                pop().power(exponent)?
            }
        };
        if !coefficients_grow && open_exponents == 0 {
            // In positive characteristic, only exponents are integers.
            (bound.bits, bound.denominator_bits, bound.exact) = (0.0, 0.0, None);
        }
        if bound.degree > MAX_DEGREE as f64 {
            return Err(DEGREE_TOO_HIGH);
        }
        if let Some(exact) = bound.exact {
            bound.bits = log2(exact.unsigned_abs());
        }
        if bound.bits >= MAX_INTEGER_BITS as f64 {
            return Err(INTEGER_TOO_LARGE);
        } else if bound.size() > FEW_BITS {
            if bound.degree > limit.degree as f64 {
                return Err(Error::limit_exceeded("the degree", limit.degree as u64));
            } else if bound.bits > limit.bits as f64 {
                return Err(Error::limit_exceeded("the number of bits", limit.bits as u64));
            }
        }
        generator_power = generator_power.max(bound.generator_power);
        stack.push(bound);
    }
    Ok(generator_power)
}

impl Bound {
    fn number(n: &UBig) -> Self {
        let bits = f64::from(n.log2_bounds().1).max(0.0);
        Self { terms: 1.0, bits, exact: n.try_into().ok(), ..Self::default() }
    }

    fn name(index: usize, growth: Growth, exponent: f64) -> Self {
        let (degree, bits) = (growth.degree * exponent, growth.bits * exponent);
        let power = Self { degree, terms: 1.0, bits, ..Self::default() };
        if growth.degree == 0.0 {
            return Self { generator_power: exponent, ..power };
        }
        Self { variables: if index < 64 { 1 << index } else { u64::MAX }, ..power }
    }

    fn negated(self) -> Self {
        Self { exact: self.exact.and_then(i128::checked_neg), ..self }
    }

    fn sum(parts: impl Iterator<Item = Self>) -> Result<Self> {
        let (mut sum, mut count) = (Self { exact: Some(0), ..Self::default() }, 0);
        let (mut large, mut large_bits) = (Vec::new(), 0.0);
        for part in parts {
            count += 1;
            if part.bits > FEW_BITS {
                large_bits += part.bits;
                if large_bits > MAX_EXPANSION_BITS as f64 {
                    return Err(EXPANSION_TOO_LARGE);
                }
                large.push(part);
            }
            sum.degree = sum.degree.max(part.degree);
            sum.generator_power = sum.generator_power.max(part.generator_power);
            sum.terms += part.terms;
            sum.bits = sum.bits.max(part.bits);
            sum.denominator_bits += part.denominator_bits;
            sum.variables |= part.variables;
            sum.exact = sum.exact.zip(part.exact).and_then(|(a, b)| a.checked_add(b));
        }
        large.sort_by(|a, b| a.denominator_bits.total_cmp(&b.denominator_bits));
        let bits =
            large.iter().map(|part| part.over_common_denominator(&large)).fold(sum.bits, f64::max);
        Ok(Self { bits: bits + log2(count), ..sum }.with_like_terms_collected())
    }

    /// The bits of this part of a sum, once it shares its denominator with those parts that may have
    /// like terms. They are sorted by their denominators, and two of one size count as the same.
    fn over_common_denominator(&self, parts: &[Self]) -> f64 {
        let is_like = |other: &Self| {
            self.terms.max(other.terms) > 1.0
                || (self.degree, self.variables) == (other.degree, other.variables)
        };
        let others =
            parts.chunk_by(|a, b| a.denominator_bits == b.denominator_bits).filter(|same| {
                same[0].denominator_bits != self.denominator_bits && same.iter().any(is_like)
            });
        self.bits + others.map(|same| same[0].denominator_bits).sum::<f64>()
    }

    fn times(self, other: Self) -> Result<Self> {
        let product = Self {
            degree: self.degree + other.degree,
            generator_power: self.generator_power + other.generator_power,
            terms: self.terms * other.terms,
            bits: self.bits + other.bits,
            denominator_bits: self.denominator_bits + other.denominator_bits,
            variables: self.variables | other.variables,
            exact: self.exact.zip(other.exact).and_then(|(a, b)| a.checked_mul(b)),
        };
        if self.terms > 1.0 && other.terms > 1.0 { product.expanded() } else { Ok(product) }
    }

    fn dividing(self, dividend: Self) -> Result<Self> {
        let exact = dividend.exact.zip(self.exact).filter(|(a, b)| a.checked_rem(*b) == Some(0));
        let quotient = Self {
            // In a field of fractions the divisor stays, and its powers grow.
            degree: dividend.degree.max(self.degree),
            generator_power: dividend.generator_power + self.generator_power,
            variables: dividend.variables | self.variables,
            bits: dividend.bits + self.bits,
            denominator_bits: dividend.denominator_bits
                + if exact.is_some() { 0.0 } else { self.bits },
            exact: exact.map(|(a, b)| a / b),
            ..dividend
        };
        if self.terms > 1.0 { Self { terms: HUGE, ..quotient }.expanded() } else { Ok(quotient) }
    }

    fn power(self, exponent: Self) -> Result<Self> {
        let e = match exponent.exact {
            Some(e) => (e.unsigned_abs() as f64).min(HUGE),
            None if exponent.bits < 64.0 => (2u128 << exponent.bits as u32) as f64,
            None => HUGE,
        };
        let small_exponent = exponent.exact.and_then(|e| u32::try_from(e).ok());
        let is_negative = exponent.exact.is_some_and(i128::is_negative);
        let power = Self {
            degree: self.degree * e,
            generator_power: (self.generator_power * e).min(HUGE),
            terms: multisets(self.terms, e),
            bits: self.bits.max(self.denominator_bits) * e,
            denominator_bits: e * if is_negative { self.bits } else { self.denominator_bits },
            variables: self.variables,
            exact: self.exact.zip(small_exponent).and_then(|(a, e)| a.checked_pow(e)),
        };
        // The other limits speak first, since they name the cause better.
        let within = power.degree <= MAX_DEGREE as f64 && power.bits < MAX_INTEGER_BITS as f64;
        if within && e > 1.0 { power.expanded() } else { Ok(power) }
    }

    /// No polynomial has more terms than there are monomials up to its degree.
    fn with_like_terms_collected(self) -> Self {
        if self.variables == u64::MAX {
            return self;
        }
        let monomials = multisets(f64::from(self.variables.count_ones()) + 1.0, self.degree);
        Self { terms: self.terms.min(monomials), ..self }
    }

    fn expanded(self) -> Result<Self> {
        let collected = self.with_like_terms_collected();
        if collected.size() > MAX_EXPANSION_BITS as f64 {
            return Err(EXPANSION_TOO_LARGE);
        }
        Ok(collected)
    }

    /// In bits.
    fn size(&self) -> f64 {
        self.terms * self.bits.max(64.0)
    }
}

fn log2(n: u128) -> f64 {
    if n <= 1 { 0.0 } else { f64::from(n.log2_bounds().1) }
}

/// In how many ways `size` things can be drawn from `kinds`, with repeats; at most [`HUGE`].
fn multisets(kinds: f64, size: f64) -> f64 {
    let (fewer, more) = (size.min(kinds - 1.0), size.max(kinds - 1.0));
    let (mut count, mut i) = (1.0, 1.0);
    while i <= fewer && count < HUGE {
        count *= (more + i) / i;
        i += 1.0;
    }
    count.min(HUGE)
}
