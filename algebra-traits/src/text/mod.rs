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
//! The limits are checked on bounds that are taken from the text before any arithmetic, so a large
//! term that would cancel still counts.

mod bounds;
mod evaluate;
mod exponent;
mod lexer;
mod parser;

use alloc::string::String;
use alloc::vec::Vec;

use crate::{Error, Result, RingOps, Symbol};

/// How deep brackets may nest.
pub const MAX_NESTING: usize = 1000;

/// The highest total degree of any part of an expression.
pub const MAX_DEGREE: usize = 1 << 26;

/// The most bits in an integer.
pub const MAX_INTEGER_BITS: usize = 1 << 28;

/// The most bits in an expanded product or power, counting at least 64 for a term.
pub const MAX_EXPANSION_BITS: u64 = 1 << 33;

const INTEGER_TOO_LARGE: Error =
    Error::limit_exceeded("the number of bits in an integer", MAX_INTEGER_BITS as u64);

/// The value of `text` in `ring`. [`RingOps::parse`] and `FromStr` call this.
///
/// # Errors
/// [`Error::Syntax`], [`Error::LimitExceeded`], or the error
/// of a division in the text.
pub fn read<R: RingOps>(ring: &R, text: &str) -> Result<R::Elem> {
    let program = parser::parse(text, &|name| ring.symbol(name).is_some())?;
    let symbols: Vec<Symbol<R::Elem>> =
        program.names.iter().filter_map(|name| ring.symbol(name)).collect();
    let is_variable: Vec<bool> = symbols.iter().map(|s| matches!(s, Symbol::Variable(_))).collect();
    bounds::check(&program.steps, &is_variable, ring.characteristic().is_empty())?;
    let values: Vec<R::Elem> = symbols.into_iter().map(Symbol::into_value).collect();
    evaluate::run(ring, text, &program.steps, &values)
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
