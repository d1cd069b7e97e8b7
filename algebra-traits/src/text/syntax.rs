//! What a reader of text may choose.

use alloc::string::String;
use alloc::vec::Vec;

use super::parser::{self, Names};
use super::{Height, MAX_DEGREE, MAX_INTEGER_BITS, evaluate};
use crate::{Result, RingOps};

/// The [expression reader](super), with choices for what it takes.
///
/// ```
/// # use frobenius_traits::{Static, text::Syntax};
/// let integers = Static::<i64>::new();
/// assert_eq!(Syntax::new().with_equations().read(&integers, "2^5 = 30"), Ok(2));
/// assert!(Syntax::new().read(&integers, "2^5 = 30").is_err());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Syntax {
    pub(super) has_equations: bool,
    pub(super) declares_names: bool,
    pub(super) bits: Vec<(String, usize)>,
    pub(super) limit: Height,
}

impl Default for Syntax {
    fn default() -> Self {
        Self::new()
    }
}

impl Syntax {
    /// That of `FromStr`.
    pub const fn new() -> Self {
        Self {
            has_equations: false,
            declares_names: false,
            bits: Vec::new(),
            limit: Height { degree: MAX_DEGREE, bits: MAX_INTEGER_BITS },
        }
    }

    /// Also reads `f = g` and `f == g`, as `f - g`.
    pub fn with_equations(self) -> Self {
        Self { has_equations: true, ..self }
    }

    /// For a ring whose names the writer of the text chose: `x(2)` is then a product, and so is
    /// `1.5e3` if `e3` is one of them.
    pub fn with_declared_names(self) -> Self {
        Self { declares_names: true, ..self }
    }

    /// Reads an integer by its bits, as is usual in characteristic 2. Exponents stay integers.
    ///
    /// Each name comes with the number of its powers. With `("a", 8)`, bit i stands for `a^i`,
    /// and 256 is refused. With several names, the exponent of the first runs fastest.
    pub fn with_bits<S: Into<String>>(self, names: impl IntoIterator<Item = (S, usize)>) -> Self {
        Self {
            bits: names.into_iter().map(|(name, powers)| (name.into(), powers)).collect(),
            ..self
        }
    }

    /// Refuses to expand any large part of a higher degree. The caller checks that of the value.
    #[doc(hidden)]
    pub fn with_max_degree(self, max_degree: usize) -> Self {
        Self { limit: Height { degree: max_degree, ..self.limit }, ..self }
    }

    /// The same, for the bits of an integer.
    #[doc(hidden)]
    pub fn with_max_bits(self, max_bits: usize) -> Self {
        Self { limit: Height { bits: max_bits, ..self.limit }, ..self }
    }

    /// Whether an integer stands for itself.
    #[doc(hidden)]
    pub fn has_plain_integers(&self) -> bool {
        self.bits.is_empty()
    }

    /// The value of `text` in `ring`.
    ///
    /// # Errors
    /// Those of [`read`](super::read).
    pub fn read<R: RingOps>(&self, ring: &R, text: &str) -> Result<R::Elem> {
        let program = parser::parse(text, self, &|name| ring.symbol(name).is_some(), Names::Known)?;
        evaluate::within_limits(ring, text, &program, self.limit)
    }

    /// The distinct names in `text` that `ring` does not have, in the order of their first use.
    ///
    /// # Errors
    /// Those of [`names`](super::names).
    pub fn free_names<R: RingOps>(&self, ring: &R, text: &str) -> Result<Vec<String>> {
        let is_known = |name: &str| ring.symbol(name).is_some();
        let mut names = parser::parse(text, self, &is_known, Names::Any)?.names;
        names.retain(|name| !is_known(name));
        Ok(names)
    }
}
