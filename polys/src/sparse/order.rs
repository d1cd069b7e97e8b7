//! Orders on monomials. The first variable is the largest.

use core::cmp::Ordering;
use core::fmt::{self, Debug};
use core::str::FromStr;

use frobenius_traits::{Error, Result};

/// A total order on monomials that multiplication keeps, and in which 1 is the least.
pub trait MonomialOrder: Clone + Eq + Debug + Send + Sync + 'static {
    /// Compares two monomials, given as equally many exponents.
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering;
}

/// A monomial order that is chosen at run time.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// The first exponent that differs decides.
    Lex,
    /// The total degree decides, and then [`Lex`](Self::Lex).
    Grlex,
    /// The total degree decides, and then the last exponent that differs: the smaller wins.
    Grevlex,
}

impl MonomialOrder for Order {
    #[inline]
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        match self {
            Self::Lex => a.cmp(b),
            Self::Grlex => degree(a).cmp(&degree(b)).then_with(|| a.cmp(b)),
            Self::Grevlex => {
                degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev()))
            }
        }
    }
}

#[inline]
pub(super) fn degree(monomial: &[u32]) -> u64 {
    monomial.iter().map(|&exponent| u64::from(exponent)).sum()
}

impl FromStr for Order {
    type Err = Error;

    /// Also takes `deglex` and `degrevlex`, and any case.
    fn from_str(name: &str) -> Result<Self> {
        match name.trim().to_ascii_lowercase().as_str() {
            "lex" => Ok(Self::Lex),
            "grlex" | "deglex" => Ok(Self::Grlex),
            "grevlex" | "degrevlex" => Ok(Self::Grevlex),
            _ => Err(Error::invalid_argument("expected a monomial order: lex, grlex or grevlex")),
        }
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Lex => "lex",
            Self::Grlex => "grlex",
            Self::Grevlex => "grevlex",
        })
    }
}
