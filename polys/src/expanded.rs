//! A fast way to read a polynomial that is written out term by term, as programs print it.
//!
//! It takes a part of the general reader's syntax, with the same meaning, and builds no polynomial
//! on the way. Any other text it leaves to that reader, and so every error.

use alloc::vec;
use core::mem;

use frobenius_integers::Z;
use frobenius_traits::text::{self, Syntax, characters};
use frobenius_traits::{RingOps, Symbol};

/// Any number of this many digits fits a word.
const WORD_DIGITS: usize = 19;

/// The digits of a term's numbers and the exponents of its generators add up to at most this, which
/// is far within the general reader's limits.
const MAX_COEFFICIENT_SIZE: usize = 1 << 16;

/// How deep the brackets of a coefficient may nest.
const MAX_DEPTH: usize = 32;

/// Reads a sum of products such as `-3/4*x^2*y`, `2x**3` or `(a + 1)*x`, whose brackets hold constants.
///
/// `find` gives the index of each of the `variables`, and `push` is given each term in turn. If the
/// text turns out to be of another kind, the result is `None`, and the terms so far mean nothing.
pub(crate) fn read<R: RingOps>(
    base: &R,
    variables: usize,
    find: &dyn Fn(&str) -> Option<usize>,
    text: &str,
    syntax: &Syntax,
    push: &mut dyn FnMut(&[u32], R::Elem),
) -> Option<()> {
    if !syntax.has_plain_integers() {
        return None;
    }
    let mut monomial = vec![0; variables];
    let mut reader =
        Reader { base, find, rest: Cursor::new(text), size: 0, generator_power: 0, depth: 0 };
    let mut sign = reader.rest.sign().or(Some(Sign::Plus));
    while let Some(this_sign) = sign {
        monomial.fill(0);
        (reader.size, reader.generator_power) = (0, 0);
        let coefficient = reader.term(this_sign, &mut monomial)?;
        push(&monomial, coefficient);
        sign = reader.rest.sign();
    }
    reader.rest.eat(";");
    reader.rest.left.is_empty().then_some(())
}

#[derive(Clone, Copy, PartialEq)]
enum Sign {
    Plus,
    Minus,
}

struct Reader<'a, R> {
    base: &'a R,
    find: &'a dyn Fn(&str) -> Option<usize>,
    rest: Cursor<'a>,
    /// What this term has used of [`MAX_COEFFICIENT_SIZE`].
    size: usize,
    /// The degree of this term in the generators, so far.
    generator_power: u32,
    depth: usize,
}

impl<R: RingOps> Reader<'_, R> {
    /// Gives a term's coefficient, and adds its exponents to `monomial`. If that is empty, the term
    /// must be constant.
    fn term(&mut self, sign: Sign, monomial: &mut [u32]) -> Option<R::Elem> {
        let base = self.base;
        let (mut coefficient, mut degree) = (None, 0);
        loop {
            let factor = if self.rest.is_at_digit() {
                Some(self.integer()?)
            } else if self.rest.eat("(") {
                Some(self.bracket()?)
            } else {
                let (name, exponent) = self.rest.power()?;
                if let Some(variable) = (self.find)(name) {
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
            while self.rest.eat("/") {
                let dividend = coefficient.unwrap_or_else(|| base.one());
                coefficient = Some(base.div_exact(&dividend, &self.integer()?).ok()?);
            }
            if !self.rest.continues_product() {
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
        let (before, first) = (self.generator_power, self.rest.sign().unwrap_or(Sign::Plus));
        let mut sum = self.term(first, &mut [])?;
        while let Some(sign) = self.rest.sign() {
            let highest = mem::replace(&mut self.generator_power, before);
            sum = self.base.add(&sum, &self.term(sign, &mut [])?);
            self.generator_power = self.generator_power.max(highest);
        }
        self.depth -= 1;
        self.rest.eat(")").then_some(sum)
    }

    fn generator(&mut self, name: &str, exponent: u32) -> Option<R::Elem> {
        let base = self.base;
        let Symbol::Constant(generator) = base.symbol(name)? else { return None };
        self.grow(exponent as usize)?;
        self.generator_power += exponent;
        if self.generator_power > text::MAX_UNMEASURED_POWER && base.characteristic().is_empty() {
            return None;
        }
        Some(if exponent == 1 { generator } else { base.pow(&generator, exponent.into()) })
    }

    fn integer(&mut self) -> Option<R::Elem> {
        let (base, digits) = (self.base, self.rest.digits()?);
        self.grow(digits.len())?;
        if digits.len() > WORD_DIGITS {
            return Some(base.from_limbs(&digits.parse::<Z>().ok()?.magnitude_limbs()));
        }
        Some(base.from_limbs(&[digits.parse().ok()?]))
    }

    fn grow(&mut self, size: usize) -> Option<()> {
        self.size = self.size.saturating_add(size);
        (self.size <= MAX_COEFFICIENT_SIZE).then_some(())
    }
}

struct Cursor<'a> {
    whole: &'a str,
    /// It starts with no space and no comment.
    left: &'a str,
}

impl<'a> Cursor<'a> {
    fn new(text: &'a str) -> Self {
        let mut cursor = Self { whole: text, left: text };
        cursor.skip_to(text.trim_start_matches('\u{feff}'));
        cursor
    }

    fn is_at_digit(&self) -> bool {
        self.left.as_bytes().first().is_some_and(u8::is_ascii_digit)
    }

    /// Whether a factor follows, with or without a `*`.
    fn continues_product(&mut self) -> bool {
        self.eat("*") || self.left.starts_with(|c: char| c.is_alphabetic() || c == '(')
    }

    /// A name, and its exponent.
    fn power(&mut self) -> Option<(&'a str, u32)> {
        let name = self.take(|b| !b.is_ascii() || b.is_ascii_alphanumeric() || b == b'_');
        if self.left.starts_with('(') {
            // This may be `x(1)`, which is no product.
            return None;
        }
        let is_raised = self.eat("^") || self.eat("**");
        Some((name, if is_raised { self.digits()?.parse().ok()? } else { 1 }))
    }

    fn digits(&mut self) -> Option<&'a str> {
        let has_radix =
            matches!(self.left.as_bytes(), [b'0', letter, ..] if letter.is_ascii_alphabetic());
        (!has_radix).then(|| self.take(|byte| byte.is_ascii_digit()))
    }

    fn sign(&mut self) -> Option<Sign> {
        if self.eat("-") { Some(Sign::Minus) } else { self.eat("+").then_some(Sign::Plus) }
    }

    #[inline]
    fn eat(&mut self, token: &str) -> bool {
        self.left.strip_prefix(token).map(|rest| self.skip_to(rest)).is_some()
    }

    #[inline]
    fn take(&mut self, keep: impl Fn(u8) -> bool) -> &'a str {
        let (taken, rest) = self.left.split_at(self.left.bytes().take_while(|&b| keep(b)).count());
        self.skip_to(rest);
        taken
    }

    #[inline]
    fn skip_to(&mut self, rest: &'a str) {
        self.left = rest.trim_ascii_start();
        while self.left.starts_with('#')
            && let Some(len) =
                characters::comment_len(self.whole, self.whole.len() - self.left.len())
        {
            self.left = self.left[len..].trim_ascii_start();
        }
    }
}
