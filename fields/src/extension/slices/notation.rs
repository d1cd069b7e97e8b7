//! Writes an element as a polynomial in its generator, with no allocation.

use core::fmt::{self, Write};

use frobenius_traits::RingOps;

/// Writes the polynomial with these coefficients, highest term first.
pub fn write<R: RingOps>(
    ring: &R,
    generator: &str,
    coeffs: &[R::Elem],
    f: &mut fmt::Formatter<'_>,
    write_coeff: impl Fn(&R::Elem, &mut fmt::Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    let mut is_first = true;
    for (exponent, c) in coeffs.iter().enumerate().rev().filter(|(_, c)| !ring.is_zero(c)) {
        let coefficient = fmt::from_fn(|f| write_coeff(c, f));
        let mut shape = Shape::default();
        write!(shape, "{coefficient}")?;
        let needs_brackets = exponent > 0 && shape.is_sum;
        let is_negative = shape.is_negative && !needs_brackets;
        f.write_str([[" + ", " - "], ["", "-"]][usize::from(is_first)][usize::from(is_negative)])?;
        is_first = false;

        if needs_brackets {
            write!(f, "({coefficient})*")?;
        } else if exponent == 0 || !shape.is_one {
            write!(Unsigned { out: f, skip: is_negative }, "{coefficient}")?;
            f.write_str(if exponent > 0 { "*" } else { "" })?;
        }
        match exponent {
            0 => {}
            1 => f.write_str(generator)?,
            _ => write!(f, "{generator}^{exponent}")?,
        }
    }
    if is_first { f.write_str("0") } else { Ok(()) }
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
