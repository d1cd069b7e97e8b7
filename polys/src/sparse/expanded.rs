//! A fast way to read a polynomial that is written out term by term, as programs print it.
//!
//! It takes a part of the general reader's syntax, with the same meaning, and builds no polynomial
//! but the result. Any other text it leaves to that reader, and so every error.

use alloc::vec;

use frobenius_traits::{RingOps, Symbol, text};

use super::{MPoly, MPolyRing, MonomialOrder};

/// Any number of this many digits fits a word.
const WORD_DIGITS: usize = 19;

/// The digits of a term's numbers and the exponents of its generators add up to at most this, which
/// is far within the general reader's limits.
const MAX_COEFFICIENT_SIZE: usize = 1 << 16;

/// How deep the brackets of a coefficient may nest.
const MAX_DEPTH: usize = 32;

/// Reads a sum of products such as `-3/4*x^2*y`, `2x**3` or `(a + 1)*x`, whose brackets hold constants.
pub(super) fn read<R: RingOps, O: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    text: &str,
) -> Option<MPoly<R::Elem, R, O>> {
    let (mut sum, mut monomial) = (ring.zero(), vec![0; ring.variable_names().len()]);
    let mut reader = Reader { ring, rest: "", size: 0, depth: 0 };
    reader.skip_to(text.trim_start_matches('\u{feff}'));
    let mut sign = reader.sign().or(Some(Sign::Plus));
    while let Some(this_sign) = sign {
        monomial.fill(0);
        reader.size = 0;
        let coefficient = reader.term(this_sign, &mut monomial)?;
        sum.push(&monomial, coefficient);
        sign = reader.sign();
    }
    reader.eat(";");
    reader.rest.is_empty().then(|| sum.sorted())
}

#[derive(Clone, Copy, PartialEq)]
enum Sign {
    Plus,
    Minus,
}

struct Reader<'a, R, O> {
    ring: &'a MPolyRing<R, O>,
    /// The text that is left. It starts with no space and no comment.
    rest: &'a str,
    /// What this term has used of [`MAX_COEFFICIENT_SIZE`].
    size: usize,
    depth: usize,
}

impl<'a, R: RingOps, O: MonomialOrder> Reader<'a, R, O> {
    /// Gives a term's coefficient, and adds its exponents to `monomial`. If that is empty, the term
    /// must be constant.
    fn term(&mut self, sign: Sign, monomial: &mut [u32]) -> Option<R::Elem> {
        let base = self.ring.base();
        let (mut coefficient, mut degree) = (None, 0);
        loop {
            let factor = if self.rest.starts_with(|c: char| c.is_ascii_digit()) {
                Some(self.integer()?)
            } else if self.eat("(") {
                Some(self.bracket()?)
            } else {
                let name = self.take(|b| !b.is_ascii() || b.is_ascii_alphanumeric() || b == b'_');
                let is_raised = self.eat("^") || self.eat("**");
                let exponent: u32 = if is_raised { self.digits()?.parse().ok()? } else { 1 };
                if let Some(variable) = self.ring.find(name) {
                    degree =
                        exponent.checked_add(degree).filter(|&d| d as usize <= text::MAX_DEGREE)?;
                    *monomial.get_mut(variable)? += exponent;
                    None
                } else {
                    Some(self.generator(name, exponent)?)
                }
            };
            if let Some(factor) = factor {
                coefficient = Some(coefficient.map(|c| base.mul(&c, &factor)).unwrap_or(factor));
            }
            while self.eat("/") {
                let dividend = coefficient.unwrap_or_else(|| base.one());
                coefficient = Some(base.div_exact(&dividend, &self.integer()?).ok()?);
            }
            if !self.eat("*") && !self.rest.starts_with(|c: char| c.is_alphabetic() || c == '(') {
                let coefficient = coefficient.unwrap_or_else(|| base.one());
                return Some(if sign == Sign::Minus {
                    base.neg(&coefficient)
                } else {
                    coefficient
                });
            }
        }
    }

    /// A sum of constants, and its closing bracket.
    fn bracket(&mut self) -> Option<R::Elem> {
        self.depth = Some(self.depth + 1).filter(|&depth| depth <= MAX_DEPTH)?;
        let first = self.sign().unwrap_or(Sign::Plus);
        let mut sum = self.term(first, &mut [])?;
        while let Some(sign) = self.sign() {
            sum = self.ring.base().add(&sum, &self.term(sign, &mut [])?);
        }
        self.depth -= 1;
        self.eat(")").then_some(sum)
    }

    fn generator(&mut self, name: &str, exponent: u32) -> Option<R::Elem> {
        let base = self.ring.base();
        let Symbol::Constant(generator) = base.symbol(name)? else { return None };
        self.grow(exponent as usize)?;
        Some(if exponent == 1 { generator } else { base.pow(&generator, exponent.into()) })
    }

    fn integer(&mut self) -> Option<R::Elem> {
        let (base, digits) = (self.ring.base(), self.digits()?);
        self.grow(digits.len())?;
        if digits.len() > WORD_DIGITS {
            return text::read(base, digits).ok();
        }
        Some(base.from_limbs(&[digits.parse().ok()?]))
    }

    fn digits(&mut self) -> Option<&'a str> {
        let is_hexadecimal = matches!(self.rest.as_bytes(), [b'0', b'x' | b'X', ..]);
        (!is_hexadecimal).then(|| self.take(|byte| byte.is_ascii_digit()))
    }

    fn grow(&mut self, size: usize) -> Option<()> {
        self.size = self.size.saturating_add(size);
        (self.size <= MAX_COEFFICIENT_SIZE).then_some(())
    }

    fn sign(&mut self) -> Option<Sign> {
        if self.eat("-") { Some(Sign::Minus) } else { self.eat("+").then_some(Sign::Plus) }
    }

    #[inline]
    fn eat(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.skip_to(rest)).is_some()
    }

    #[inline]
    fn take(&mut self, keep: impl Fn(u8) -> bool) -> &'a str {
        let (taken, rest) = self.rest.split_at(self.rest.bytes().take_while(|&b| keep(b)).count());
        self.skip_to(rest);
        taken
    }

    #[inline]
    fn skip_to(&mut self, rest: &'a str) {
        self.rest = rest.trim_ascii_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_ascii_start();
        }
    }
}
