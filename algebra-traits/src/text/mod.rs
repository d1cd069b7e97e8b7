//! The expression reader, for any ring.
//!
//! It reads `+ - * / ^` and parentheses over integers and the ring's [names](crate::Ring::symbol).
//!
//! - `^` (or `**`) associates to the right, and binds tighter than a leading minus. Exponents are
//!   integers, and a negative one needs an invertible base.
//! - A product may be implicit, as in `2x(x - 1)`, and then binds like `*`. A run of known names,
//!   such as `xy`, is their product.
//! - Numbers are decimal (`0.5` is exactly a half), or start with `0x`, `0o` or `0b`. Their digits
//!   may be grouped, as in `1_000`.
//! - It takes what other programs print: `x[1]`, `1//2`, PARI's `Mod(3, 7)`, LaTeX, superscripts,
//!   Unicode signs and spaces, a trailing `;`, a byte-order mark, comments from `#` to the end of
//!   the line, and lines continued with or without `\`.
//! - It refuses, with the cause, what has a second reading: `x(1)`, `sqrt(2)`, `K.1`, `(mod 7)`,
//!   `#1`, `2e5`, `0xFFFF FFFF`, and numbers side by side.
//!
//! The limits are checked on bounds that are taken from the text before it is evaluated, so a large
//! term that would cancel still counts. A generator counts for as much as the
//! [heights](crate::Ring::naive_height) of its first powers grow: nothing, for a root of unity.

mod ambiguity;
mod bounds;
#[doc(hidden)]
pub mod characters;
mod evaluate;
mod growth;
mod height;
mod integer;
mod lexer;
mod parser;
mod program;
mod syntax;

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

pub use self::height::Height;
use self::lexer::{Lexer, Token};
pub use self::syntax::Syntax;
use crate::{Error, Result, RingOps};

/// How deep brackets may nest.
pub const MAX_NESTING: usize = 1000;

/// The highest total degree of any part of an expression.
pub const MAX_DEGREE: usize = 1 << 26;

/// The most bits in an integer.
pub const MAX_INTEGER_BITS: usize = 1 << 28;

/// The most bits in an expanded product, power or quotient, counting at least 64 for a term.
pub const MAX_EXPANSION_BITS: u64 = 1 << 33;

/// Up to this power, a generator counts as small: it is within a small multiple of its modulus.
#[doc(hidden)]
pub const MAX_UNMEASURED_POWER: u32 = 64;

#[doc(hidden)]
pub const EXPANSION_TOO_LARGE: Error =
    Error::limit_exceeded("the size of an expansion in bits", MAX_EXPANSION_BITS);

const INTEGER_TOO_LARGE: Error =
    Error::limit_exceeded("the number of bits in an integer", MAX_INTEGER_BITS as u64);

const DEGREE_TOO_HIGH: Error = Error::limit_exceeded("the degree", MAX_DEGREE as u64);

/// The value of `text` in `ring`. [`RingOps::parse`] and `FromStr` call this.
///
/// Apart from the arithmetic, it takes time and memory linear in the length of the text.
///
/// # Errors
/// [`Error::Syntax`], [`Error::LimitExceeded`], or the error of a division in the text.
pub fn read<R: RingOps>(ring: &R, text: &str) -> Result<R::Elem> {
    Syntax::new().read(ring, text)
}

/// The distinct names in `text`, in the order of their first use.
///
/// # Errors
/// [`Error::Syntax`], or [`Error::LimitExceeded`] for nesting or for a literal.
pub fn names(text: &str) -> Result<Vec<String>> {
    Ok(parser::parse(text, &Syntax::new(), &|_| false, parser::Names::Any)?.names)
}

/// The name that `text` spells, if it is one and no more: `x_1` for ` x_{1} `.
pub fn name(text: &str) -> Option<Cow<'_, str>> {
    let mut lexer = Lexer::new(text, &|_| false);
    let Ok((Token::Name(name), _)) = lexer.next() else { return None };
    lexer.rest().chars().all(characters::is_blank).then_some(name)
}

/// Whether `text` is exactly one name: letters, digits and underscores with no digit first, and
/// then any indices, as in `x[1]`.
pub fn is_name(text: &str) -> bool {
    name(text).is_some_and(|name| name == text)
}
