//! Hexadecimal in and decimal out, with no allocator.

use core::fmt;

use super::limbs;

/// The little-endian limbs of a hexadecimal number, for constants. The text may start with `0x`,
/// and may hold underscores and white space.
///
/// # Panics
/// If the text has no digit, has any other character, or does not fit N limbs. In a constant, that
/// is a compile error.
pub const fn hex_limbs<const N: usize>(text: &str) -> [u64; N] {
    let mut text = match text.as_bytes().trim_ascii_start() {
        [b'0', b'x', digits @ ..] => digits,
        digits => digits,
    };
    let (mut limbs, mut place) = ([0; N], 0);
    while let [rest @ .., last] = text {
        text = rest;
        let Some(digit) = (*last as char).to_digit(16) else {
            assert!(*last == b'_' || last.is_ascii_whitespace(), "not a hexadecimal digit");
            continue;
        };
        if digit != 0 {
            assert!(place / 16 < N, "the number does not fit its limbs");
            limbs[place / 16] |= (digit as u64) << (4 * (place % 16));
        }
        place += 1;
    }
    assert!(place > 0, "a hexadecimal number needs a digit");
    limbs
}

/// Writes `n` in decimal, with the padding that `f` asks for.
pub fn write_decimal<const N: usize>(mut n: [u64; N], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    const GROUP: usize = 10;
    // A limb has at most 20 digits.
    let mut buffer = [[b'0'; 2 * GROUP]; N];
    let digits = buffer.as_flattened_mut();
    for group in digits.rchunks_mut(GROUP) {
        let mut rest = limbs::divide(&mut n, 10u64.pow(GROUP as u32));
        for digit in group.iter_mut().rev() {
            (*digit, rest) = (b'0' + (rest % 10) as u8, rest / 10);
        }
    }
    let start = digits.iter().position(|&digit| digit != b'0').unwrap_or(digits.len() - 1);
    f.pad_integral(true, "", str::from_utf8(&digits[start..]).map_err(|_| fmt::Error)?)
}
