//! A fast way to read a polynomial that is written out term by term, as programs print it.
//!
//! It takes a part of the general reader's syntax, with the same meaning, and builds no polynomial
//! but the result. Any other text it leaves to that reader, and so every error.

use alloc::vec;

use frobenius_traits::{RingOps, text};

use super::{MPoly, MPolyRing, MonomialOrder};

/// Any number of this many digits fits a word.
const WORD_DIGITS: usize = 19;

/// The numbers of one term have at most this many digits, which is far within the reader's limits.
const MAX_TERM_DIGITS: usize = 1 << 16;

/// Reads a sum of products such as `-3/4*x^2*y`.
pub(super) fn read<R: RingOps, O: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    text: &str,
) -> Option<MPoly<R::Elem, R, O>> {
    let (base, names) = (ring.base(), ring.variable_names());
    let (mut sum, mut monomial) = (ring.zero(), vec![0; names.len()]);
    let mut rest = Rest(text.trim_start_matches('\u{feff}').trim_ascii_start());
    let mut is_negative = rest.eat(b'-');
    loop {
        let (mut coefficient, mut degree, mut digits) = (base.one(), 0, 0);
        let mut number = |word: &str| {
            digits += word.len();
            (digits <= MAX_TERM_DIGITS).then(|| integer(base, word))?
        };
        monomial.fill(0);
        loop {
            let word = rest.word();
            if word.starts_with(|c: char| c.is_ascii_digit()) {
                coefficient = base.mul(&coefficient, &number(word)?);
            } else {
                let exponent: u32 = if rest.eat(b'^') { rest.word().parse().ok()? } else { 1 };
                degree =
                    exponent.checked_add(degree).filter(|&d| d as usize <= text::MAX_DEGREE)?;
                monomial[ring.find(word)?] += exponent;
            }
            while rest.eat(b'/') {
                coefficient = base.div_exact(&coefficient, &number(rest.word())?).ok()?;
            }
            if !rest.eat(b'*') {
                break;
            }
        }
        sum.push(&monomial, if is_negative { base.neg(&coefficient) } else { coefficient });
        is_negative = rest.eat(b'-');
        if !is_negative && !rest.eat(b'+') {
            return rest.0.is_empty().then(|| sum.sorted());
        }
    }
}

fn integer<R: RingOps>(base: &R, digits: &str) -> Option<R::Elem> {
    if digits.len() <= WORD_DIGITS {
        return Some(base.from_limbs(&[digits.parse().ok()?]));
    }
    digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| text::read(base, digits).ok())?
}

/// The text that is left. It starts with no space.
struct Rest<'a>(&'a str);

impl<'a> Rest<'a> {
    #[inline]
    fn eat(&mut self, sign: u8) -> bool {
        let found = self.0.as_bytes().first() == Some(&sign);
        if found {
            self.0 = self.0[1..].trim_ascii_start();
        }
        found
    }

    /// The run of letters, digits, underscores and characters outside ASCII that comes next.
    fn word(&mut self) -> &'a str {
        let ends = |byte: u8| byte.is_ascii() && !byte.is_ascii_alphanumeric() && byte != b'_';
        let (word, rest) = self.0.split_at(self.0.bytes().position(ends).unwrap_or(self.0.len()));
        self.0 = rest.trim_ascii_start();
        word
    }
}
