//! Rational numbers as decimals and as floats.

use alloc::format;
use alloc::string::String;

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use frobenius_integers::{Q, Z};
use frobenius_traits::{Ring, Zero};

/// The nearest decimal with this many digits after the point. Zero has no sign.
pub(super) fn rounded(value: &Q, digits: usize) -> String {
    let (unit, denominator) = (Z::from(10).pow(digits as u64), value.denominator());
    let scaled = (value.numerator().abs() * &unit + &denominator / Z::from(2)) / denominator;
    let sign = if *value < Q::ZERO && !scaled.is_zero() { "-" } else { "" };
    // The one in front keeps the leading zeros.
    let fraction = format!("{}", &scaled % &unit + &unit);
    format!("{sign}{}{}{}", scaled / unit, if digits == 0 { "" } else { "." }, &fraction[1..])
}

pub(super) fn to_f64(value: &Q) -> f64 {
    let (numerator, denominator) = (value.numerator(), value.denominator());
    let shift = (denominator.bit_len() + 64).saturating_sub(numerator.bit_len());
    let quotient = (numerator.as_dashu() << shift) / denominator.as_dashu();
    scaled(&quotient, -(shift as isize))
}

/// About `n·2^exponent`, also where n alone is too large for a float.
pub(super) fn scaled(n: &IBig, exponent: isize) -> f64 {
    let dropped = n.bit_len().saturating_sub(100);
    let exponent = (exponent + dropped as isize).clamp(-4096, 4096);
    libm::scalbn((n >> dropped).to_f64().value(), exponent as i32)
}
