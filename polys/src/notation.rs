//! How polynomials are written, and which names their variables may have.

use alloc::string::ToString;
use core::fmt::{self, Display};

use frobenius_traits::{DisplayOps, Error, Result, RingOps, text};

/// Refuses a name that could not be read back as a variable over `base`.
pub(crate) fn check_variable<R: RingOps>(base: &R, name: &str) -> Result<()> {
    if !text::is_name(name) {
        let rule = "expected a variable: a letter, then letters, digits and underscores";
        return Err(Error::invalid_argument(rule));
    }
    if base.symbol(name).is_some() {
        return Err(Error::invalid_argument(
            "a variable must be distinct from the ring's generators",
        ));
    }
    Ok(())
}

/// Writes a sum of terms, each a coefficient and its variables with their exponents.
pub(crate) fn write_terms<'a, R: DisplayOps, M: Iterator<Item = (&'a str, usize)>>(
    f: &mut fmt::Formatter<'_>,
    base: &R,
    terms: impl Iterator<Item = (&'a R::Elem, M)>,
) -> fmt::Result {
    let mut is_first = true;
    for (coefficient, mut powers) in terms {
        write_term(f, is_first, &base.display(coefficient), &mut powers)?;
        is_first = false;
    }
    if is_first { f.write_str("0") } else { Ok(()) }
}

/// Writes one term, after its sign.
fn write_term(
    f: &mut fmt::Formatter<'_>,
    is_first: bool,
    coefficient: &dyn Display,
    powers: &mut dyn Iterator<Item = (&str, usize)>,
) -> fmt::Result {
    let mut powers = powers.filter(|&(_, exponent)| exponent > 0).peekable();
    let (text, is_constant) = (coefficient.to_string(), powers.peek().is_none());
    let needs_brackets = !is_constant && is_sum(&text);
    let unsigned = text.strip_prefix('-').filter(|_| !needs_brackets);
    f.write_str(match (is_first, unsigned.is_some()) {
        (true, false) => "",
        (true, true) => "-",
        (false, false) => " + ",
        (false, true) => " - ",
    })?;

    let mut separator = "*";
    match unsigned.unwrap_or(&text) {
        "1" if !is_constant => separator = "",
        sum if needs_brackets => write!(f, "({sum})")?,
        factor => f.write_str(factor)?,
    }
    for (name, exponent) in powers {
        write!(f, "{separator}{}", power(name, exponent))?;
        separator = "*";
    }
    Ok(())
}

fn power(name: &str, exponent: usize) -> impl Display {
    fmt::from_fn(
        move |f| if exponent == 1 { f.write_str(name) } else { write!(f, "{name}^{exponent}") },
    )
}

/// Whether a sign stands outside all brackets, other than at the start.
fn is_sum(text: &str) -> bool {
    let mut depth: isize = 0;
    text.bytes().enumerate().any(|(i, byte)| {
        depth += isize::from(byte == b'(') - isize::from(byte == b')');
        depth == 0 && i > 0 && matches!(byte, b'+' | b'-')
    })
}

/// Writes through a string if `f` has a width, so that the whole is padded and not each part.
pub(crate) fn pad(f: &mut fmt::Formatter<'_>, whole: impl Display) -> fmt::Result {
    if f.width().is_some() { f.pad(&whole.to_string()) } else { write!(f, "{whole}") }
}
