//! The Reed–Solomon codes of CCSDS telemetry, whose bytes are coordinates in a dual basis.
//!
//! Turn each byte into a [`Symbol`] with [`from_dual_basis`], encode or correct, and turn the symbols
//! back with [`to_dual_basis`].

use frobenius_fields::{BinaryModulus, Gf2mVartime};
use frobenius_traits::{Error, Result};

use crate::FixedReedSolomon;

/// The modulus `z^8 + z^7 + z^2 + z + 1` (0x187).
#[derive(Clone, Copy, Debug)]
pub enum Modulus {}

impl BinaryModulus for Modulus {
    const MODULUS: &'static [u64] = &[0x187];
    const CHECKED: bool = true;
}

/// The field, with log tables. Its bits are the standard's "conventional" form.
pub type Symbol = Gf2mVartime<Modulus, 1>;

/// The code with 32 or 16 parity symbols, shortened to n symbols if that is below 255.
///
/// Its roots are the powers of `z^11` from the exponent `128 - PARITY/2` on.
///
/// # Errors
/// [`Error::InvalidArgument`] for another `PARITY`, and [`Error::OutOfRange`] unless
/// `PARITY < n <= 255`.
pub fn code<const PARITY: usize>(n: usize) -> Result<FixedReedSolomon<Symbol, PARITY>> {
    if !matches!(PARITY, 16 | 32) {
        return Err(Error::invalid_argument("a CCSDS code has 16 or 32 parity symbols"));
    }
    FixedReedSolomon::with_roots(n, const { Symbol::Z.const_pow(11) }, 128 - PARITY as u64 / 2)
}

/// The byte that stands for a symbol on the link. Its bit i from the top is the trace of the
/// symbol times `z^(117·i)`.
pub fn to_dual_basis(symbol: Symbol) -> u8 {
    MAPS[0][usize::from(symbol.to_packed()[0])]
}

/// The symbol that a byte on the link stands for.
pub fn from_dual_basis(byte: u8) -> Symbol {
    Symbol::new(MAPS[1][usize::from(byte)].into())
}

/// The map to the dual basis, which is linear over GF(2), and its inverse.
static MAPS: [[u8; 256]; 2] = {
    const IMAGES_OF_POWERS: [u8; 8] = [0x7b, 0xaf, 0x99, 0xfa, 0x86, 0xec, 0xef, 0x8d];
    let (mut forward, mut backward, mut bits) = ([0; 256], [0; 256], 1usize);
    while bits < 256 {
        forward[bits] =
            forward[bits & (bits - 1)] ^ IMAGES_OF_POWERS[bits.trailing_zeros() as usize];
        backward[forward[bits] as usize] = bits as u8;
        bits += 1;
    }
    [forward, backward]
};
