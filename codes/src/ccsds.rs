//! The Reed–Solomon codes of CCSDS telemetry, whose bytes are coordinates in a dual basis.
//!
//! [`encode_frame`] and [`correct_frame`] work on the bytes of the link, at any depth of
//! interleaving. [`from_dual_basis`] and [`to_dual_basis`] go between those bytes and [`Symbol`]s.

use frobenius_fields::{BinaryModulus, Gf2mVartime, WholeBytes};
use frobenius_traits::{Error, Result};

use crate::FixedReedSolomon;

/// The modulus `z^8 + z^7 + z^2 + z + 1` (0x187).
#[derive(Clone, Copy, Debug)]
pub enum Modulus {}

impl BinaryModulus for Modulus {
    const MODULUS: &'static [u64] = &[0x187];
    const CHECKED: bool = true;
}

impl WholeBytes for Modulus {}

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

/// Overwrites the last `depth·PARITY` bytes of a frame with the parity of the others. The frame has
/// `depth` interleaved words of the [`code`], in the dual basis.
///
/// # Errors
/// Those of [`encode_interleaved`](crate::ReedSolomonCodec::encode_interleaved).
pub fn encode_frame<const PARITY: usize>(
    code: &FixedReedSolomon<Symbol, PARITY>,
    frame: &mut [u8],
    depth: usize,
) -> Result<()> {
    in_conventional_form(frame, |frame| code.encode_interleaved(frame, depth))
}

/// Corrects [such a frame](encode_frame), and gives the number of bytes that it has changed.
///
/// # Errors
/// Those of [`correct_interleaved`](crate::ReedSolomonCodec::correct_interleaved).
pub fn correct_frame<const PARITY: usize>(
    code: &FixedReedSolomon<Symbol, PARITY>,
    frame: &mut [u8],
    depth: usize,
    erasures: &[usize],
) -> Result<usize> {
    in_conventional_form(frame, |frame| code.correct_interleaved(frame, depth, erasures))
}

fn in_conventional_form<T>(frame: &mut [u8], work: impl FnOnce(&mut [u8]) -> T) -> T {
    frame.iter_mut().for_each(|byte| *byte = MAPS[1][usize::from(*byte)]);
    let outcome = work(frame);
    frame.iter_mut().for_each(|byte| *byte = MAPS[0][usize::from(*byte)]);
    outcome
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
