//! Numbers as a stream of bits, lowest first. A *group* of eight fills as many bytes as each has
//! bits, so every shift within it is a constant.
//!
//! The number of bits must be a constant where these functions are inlined.

use frobenius_traits::Within;

use super::Map;
use crate::cpu::{Portable, Token};
use crate::unrolled::unroll;
use crate::word::{FixedModulus, Word};

/// The low `bits` bits, from 1 to 64.
#[inline(always)]
pub(super) const fn low_bits(bits: u32) -> u64 {
    u64::MAX >> (64 - bits)
}

/// A back end that may do the start of a job on SIMD.
pub(super) trait Bitstream: Token {
    /// Starts [`map_into`](super::map_into), on its contract, and tells how many words are done.
    #[inline(always)]
    unsafe fn map_start<W: Word, F: FixedModulus<W>, M: Map, B>(
        self,
        _out: *mut B,
        _words: *const W,
        _len: usize,
        _wrap: &impl Fn(W) -> B,
    ) -> usize {
        0
    }

    /// Reads some whole groups, and tells how many numbers.
    #[inline(always)]
    fn read_start<W: Word>(self, _words: &mut [W], _bytes: &[u8], _bits: u32) -> usize {
        0
    }

    /// Writes some whole groups of numbers that fit, and tells how many numbers. It may spoil the
    /// bytes after them.
    #[inline(always)]
    fn write_start<W: Word>(self, _bytes: &mut [u8], _words: &[W], _bits: u32) -> usize {
        0
    }

    /// Starts [`fill_uniform_vartime`](super::fill_uniform_vartime) on the bits under a mask. It tells
    /// how many bytes it has read, which are whole groups, and how many numbers it has kept.
    #[inline(always)]
    fn keep_start<W: Word>(
        self,
        _words: &mut [W],
        _bytes: &[u8],
        _bits: u32,
        _mask: u64,
        _p: u64,
    ) -> (usize, usize) {
        (0, 0)
    }
}

impl Bitstream for Portable {}

/// The piece of 32 bits at `offset`, as far as it lies below `len`.
///
/// # Safety
/// There are `len` bytes.
#[inline(always)]
unsafe fn load_piece(bytes: *const u8, offset: usize, len: usize) -> u32 {
    // SAFETY: each read ends at `len` or before.
    unsafe {
        let start = bytes.add(offset);
        match len - offset {
            1 => (*start).into(),
            2 => u16::from_le_bytes(*start.cast()).into(),
            3 => u32::from(u16::from_le_bytes(*start.cast())) | u32::from(*start.add(2)) << 16,
            _ => u32::from_le_bytes(*start.cast()),
        }
    }
}

/// The twin of [`load_piece`].
#[inline(always)]
unsafe fn store_piece(bytes: *mut u8, offset: usize, len: usize, piece: u32) {
    // SAFETY: each write ends at `len` or before.
    unsafe {
        let start = bytes.add(offset);
        match len - offset {
            1 => *start = piece as u8,
            2 => *start.cast() = (piece as u16).to_le_bytes(),
            3 => {
                (*start.cast(), *start.add(2)) = ((piece as u16).to_le_bytes(), (piece >> 16) as u8)
            }
            _ => *start.cast() = piece.to_le_bytes(),
        }
    }
}

/// Calls `visit(piece, shift)` for each piece that number i touches. The piece starts at that bit of
/// the number, which may be negative.
#[inline(always)]
fn pieces_of(i: usize, bits: u32, mut visit: impl FnMut(usize, i32)) {
    let start = i * bits as usize;
    let count = (start + bits as usize - 1) / 32 - start / 32 + 1;
    unroll!(for k in 0..count => visit((start / 32 + k) % 16, 32 * k as i32 - start as i32 % 32));
}

/// Calls `put(i, number)` for the group at the start of `bytes`, and gives the bytes after it.
#[inline(always)]
pub(super) fn read_group(bytes: &[u8], bits: u32, mut put: impl FnMut(usize, u64)) -> &[u8] {
    let (len, mut pieces) = (bits as usize, [0; 16]);
    if bytes.len() < len {
        return &[];
    }
    // SAFETY: there are `len` bytes.
    unroll!(for k in 0..len.div_ceil(4) => pieces[k % 16] = unsafe { load_piece(bytes.as_ptr(), 4 * k, len) });
    unroll!(for i in 0..8 => {
        let mut number = 0;
        pieces_of(
            i,
            bits,
            #[inline(always)]
            |k, shift| number |= if shift < 0 { u64::from(pieces[k] >> -shift) } else { u64::from(pieces[k]) << shift },
        );
        put(i, number & low_bits(bits));
    });
    bytes.part(len..)
}

/// Writes the group of the `number(i)`, which fit, and gives the bytes after it.
#[inline(always)]
fn write_group(bytes: &mut [u8], bits: u32, mut number: impl FnMut(usize) -> u64) -> &mut [u8] {
    let (len, mut pieces) = (bits as usize, [0; 16]);
    if bytes.len() < len {
        return &mut [];
    }
    unroll!(for i in 0..8 => {
        let number = number(i);
        pieces_of(
            i,
            bits,
            #[inline(always)]
            |k, shift| pieces[k] |= if shift < 0 { (number as u32) << -shift } else { (number >> shift) as u32 },
        );
    });
    // SAFETY: there are `len` bytes.
    unroll!(for k in 0..len.div_ceil(4) => unsafe { store_piece(bytes.as_mut_ptr(), 4 * k, len, pieces[k % 16]) });
    bytes.part_mut(len..)
}

/// Sets each word to `map` of the next number. The bytes must hold that many.
#[inline(always)]
pub(super) fn read<W: Word>(
    words: &mut [W],
    mut bytes: &[u8],
    bits: u32,
    mut map: impl FnMut(W) -> W,
) {
    let (groups, rest) = words.as_chunks_mut::<8>();
    for group in groups {
        bytes = read_group(
            bytes,
            bits,
            #[inline(always)]
            |i, number| group[i % 8] = map(W::truncate(number)),
        );
    }
    if !rest.is_empty() {
        let (mut padded, mut group) = ([0; 64], [0; 8]);
        padded.iter_mut().zip(bytes).for_each(|(out, &byte)| *out = byte);
        read_group(&padded, bits, |i, number| group[i % 8] = number);
        rest.iter_mut().zip(group).for_each(|(word, number)| *word = map(W::truncate(number)));
    }
}

/// Writes `map` of each word, which must fit. The bytes must hold that many.
#[inline(always)]
pub(super) fn write<W: Word>(
    mut bytes: &mut [u8],
    words: &[W],
    bits: u32,
    mut map: impl FnMut(W) -> W,
) {
    let (groups, rest) = words.as_chunks::<8>();
    for group in groups {
        bytes = write_group(
            bytes,
            bits,
            #[inline(always)]
            |i| map(group[i % 8]).into(),
        );
    }
    if !rest.is_empty() {
        let mut padded = [0; 64];
        write_group(&mut padded, bits, |i| rest.get(i).map_or(0, |&word| map(word).into()));
        bytes.iter_mut().zip(padded).for_each(|(out, byte)| *out = byte);
    }
}
