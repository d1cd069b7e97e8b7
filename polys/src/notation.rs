//! How polynomials are written, and which names their variables may have.

use alloc::string::ToString;
use core::fmt;

pub(crate) use frobenius_fields::notation::pad;
use frobenius_fields::notation::write_term;
use frobenius_traits::{DisplayOps, Error, Result, RingOps, text};

/// Refuses a name that could not be read back as a variable over `base`.
pub(crate) fn check_variable<R: RingOps>(base: &R, name: &str) -> Result<()> {
    if !text::is_name(name) {
        let rule = "expected a variable: a name such as `x`, `y_2` or `z[3]`";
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
        // A string is cheap to format twice, and a large integer is not.
        write_term(f, is_first, &base.display(coefficient).to_string(), &mut powers)?;
        is_first = false;
    }
    if is_first { f.write_str("0") } else { Ok(()) }
}
