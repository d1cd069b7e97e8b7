//! The expression reader, for any ring.
//!
//! It reads `+ - * / ^` and parentheses over integers and the ring's [names](crate::Ring::symbol).
//!
//! - `^` (or `**`) associates to the right, and binds tighter than a leading minus. Exponents are
//!   integers, and a negative one needs an invertible base.
//! - A product may be implicit, as in `2x(x - 1)`, and then binds like `*`. A run of known names,
//!   such as `xy`, is their product. Two numbers side by side are an error.
//! - Numbers are decimal (`0.5` is exactly a half) or hexadecimal (`0x1f`).
//! - It also takes `x^{3}`, superscripts, Unicode signs and spaces, a trailing `;`, a byte-order
//!   mark, comments from `#` to the end of the line, and lines continued with or without `\`.
//!
//! The limits are checked on bounds that are taken from the text before it is evaluated, so a large
//! term that would cancel still counts. In characteristic zero, a generator counts for as much as
//! its first powers are seen to grow: nothing, for a root of unity.

mod bounds;
mod evaluate;
mod exponent;
mod growth;
mod lexer;
mod parser;

use alloc::string::String;
use alloc::vec::Vec;

use self::growth::Growth;
use crate::{Error, Result, RingOps, Symbol};

/// How deep brackets may nest.
pub const MAX_NESTING: usize = 1000;

/// The highest total degree of any part of an expression.
pub const MAX_DEGREE: usize = 1 << 26;

/// The most bits in an integer.
pub const MAX_INTEGER_BITS: usize = 1 << 28;

/// The most bits in an expanded product or power, counting at least 64 for a term.
pub const MAX_EXPANSION_BITS: u64 = 1 << 33;

/// Up to this power, a generator counts as small: it is within a small multiple of its modulus.
#[doc(hidden)]
pub const MAX_UNMEASURED_POWER: u32 = 64;

const INTEGER_TOO_LARGE: Error =
    Error::limit_exceeded("the number of bits in an integer", MAX_INTEGER_BITS as u64);

/// The value of `text` in `ring`. [`RingOps::parse`] and `FromStr` call this.
///
/// Apart from the arithmetic, it takes time and memory linear in the length of the text.
///
/// # Errors
/// [`Error::Syntax`], [`Error::LimitExceeded`], or the error
/// of a division in the text.
pub fn read<R: RingOps>(ring: &R, text: &str) -> Result<R::Elem> {
    let program = parser::parse(text, &|name| ring.symbol(name).is_some())?;
    let (mut values, mut growths) = (Vec::new(), Vec::new());
    for symbol in program.names.iter().filter_map(|name| ring.symbol(name)) {
        let is_variable = matches!(symbol, Symbol::Variable(_));
        growths.push(if is_variable { Growth::VARIABLE } else { Growth::NONE });
        values.push(symbol.into_value());
    }
    let coefficients_grow = ring.characteristic().is_empty();
    let generator_power = bounds::check(&program.steps, &growths, coefficients_grow)?;
    let measures = coefficients_grow && generator_power > MAX_UNMEASURED_POWER.into();
    if measures {
        for (rate, value) in growths.iter_mut().zip(&values) {
            if rate.degree == 0.0 {
                *rate = growth::measure(ring, value, generator_power);
            }
        }
        bounds::check(&program.steps, &growths, coefficients_grow)?;
    }
    // An inverse can outgrow those bounds, by a factor of the degree of the field.
    evaluate::run(ring, text, &program.steps, &values, measures)
}

/// The distinct names in `text`, in the order of their first use.
///
/// # Errors
/// [`Error::Syntax`], or [`Error::LimitExceeded`] for
/// nesting or for a literal.
pub fn names(text: &str) -> Result<Vec<String>> {
    parser::names(text)
}

/// Whether `text` is exactly one name: a letter, then letters, digits and underscores.
pub fn is_name(text: &str) -> bool {
    text.starts_with(lexer::starts_name) && text.chars().all(lexer::continues_name)
}
