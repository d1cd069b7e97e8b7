//! How sums of terms are written, for polynomials and for the elements of extensions. Only padding
//! allocates.

use core::fmt::{self, Display, Write};

use frobenius_traits::RingOps;

/// Writes the polynomial in `generator` with these coefficients, highest term first, and
/// [padded](pad).
pub fn write<R: RingOps>(
    ring: &R,
    generator: &str,
    coeffs: &[R::Elem],
    f: &mut fmt::Formatter<'_>,
    write_coeff: impl Fn(&R::Elem, &mut fmt::Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    let sum = fmt::from_fn(|f| {
        let mut is_first = true;
        for (exponent, c) in coeffs.iter().enumerate().rev().filter(|(_, c)| !ring.is_zero(c)) {
            let coefficient = fmt::from_fn(|f| write_coeff(c, f));
            write_term(f, is_first, &coefficient, &mut [(generator, exponent)].into_iter())?;
            is_first = false;
        }
        if is_first { f.write_str("0") } else { Ok(()) }
    });
    pad(f, sum)
}

/// Writes one term with its sign: a coefficient, and names with their exponents. It formats the
/// coefficient twice, first to see whether that needs brackets.
pub fn write_term(
    f: &mut fmt::Formatter<'_>,
    is_first: bool,
    coefficient: &dyn Display,
    powers: &mut dyn Iterator<Item = (&str, usize)>,
) -> fmt::Result {
    let mut powers = powers.filter(|&(_, exponent)| exponent > 0).peekable();
    let (mut shape, is_constant) = (Shape::default(), powers.peek().is_none());
    write!(shape, "{coefficient}")?;
    let needs_brackets = !is_constant && shape.is_sum;
    let is_negative = shape.is_negative && !needs_brackets;
    f.write_str([[" + ", " - "], ["", "-"]][usize::from(is_first)][usize::from(is_negative)])?;

    let mut separator = "*";
    if needs_brackets {
        write!(f, "({coefficient})")?;
    } else if is_constant || !shape.is_one {
        write!(Unsigned { out: f, skip: is_negative }, "{coefficient}")?;
    } else {
        separator = "";
    }
    for (name, exponent) in powers {
        f.write_str(separator)?;
        f.write_str(name)?;
        if exponent > 1 {
            write!(f, "^{exponent}")?;
        }
        separator = "*";
    }
    Ok(())
}

/// Writes through a string if `f` has a width, so that the whole is padded and not each part.
/// Without an allocator, the width is ignored.
pub fn pad(f: &mut fmt::Formatter<'_>, whole: impl Display) -> fmt::Result {
    #[cfg(feature = "alloc")]
    if f.width().is_some() {
        return f.pad(&alloc::format!("{whole}"));
    }
    write!(f, "{whole}")
}

/// What a text is like, found as it is written.
#[derive(Default)]
struct Shape {
    len: usize,
    depth: isize,
    is_negative: bool,
    /// It is `1` or `-1`.
    is_one: bool,
    /// A sign stands outside all brackets, other than at the start.
    is_sum: bool,
}

impl Write for Shape {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for byte in text.bytes() {
            self.depth += isize::from(byte == b'(') - isize::from(byte == b')');
            self.is_negative |= self.len == 0 && byte == b'-';
            self.is_one = self.len == usize::from(self.is_negative) && byte == b'1';
            self.is_sum |= self.depth == 0 && self.len > 0 && matches!(byte, b'+' | b'-');
            self.len += 1;
        }
        Ok(())
    }
}

/// Passes a text on, less its leading minus while `skip` is set.
struct Unsigned<'a, W> {
    out: &'a mut W,
    skip: bool,
}

impl<W: Write> Write for Unsigned<'_, W> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let rest = text.strip_prefix('-').filter(|_| self.skip);
        self.skip &= text.is_empty();
        self.out.write_str(rest.unwrap_or(text))
    }
}
