//! Slices over a field of degree up to 16, whose elements are `B` little-endian bytes, on any CPU.

use frobenius_traits::Within;

use super::clmul::Clmul;

/// What [`scale`] does with the products.
#[derive(Clone, Copy)]
pub(crate) enum Scaling<'a> {
    /// `out[i] *= factor`.
    InPlace,
    /// `out[i] += factor * values[i]`, for slices of one length.
    Adding(&'a [u8]),
}

impl<'a> Scaling<'a> {
    /// The bytes to write and what to do to them, for a sum of `values` if there are any.
    #[inline(always)]
    pub(super) fn of<const B: usize>(
        out: &'a mut [[u8; B]],
        values: Option<&'a [[u8; B]]>,
    ) -> (&'a mut [u8], Self) {
        let Some(values) = values else { return (out.as_flattened_mut(), Self::InPlace) };
        let len = out.len().min(values.len());
        (out.part_mut(..len).as_flattened_mut(), Self::Adding(values.part(..len).as_flattened()))
    }

    /// Calls `step(source, sum)` for each block of `N` bytes: the new block is the product of the
    /// source, plus the sum. A last short block is padded.
    #[inline(always)]
    pub(super) fn by_blocks<const N: usize>(
        self,
        out: &mut [u8],
        step: impl Fn(&[u8; N], &[u8; N]) -> [u8; N],
    ) {
        let (blocks, rest) = out.as_chunks_mut();
        let padded = |bytes: &[u8]| {
            let mut block = [0; N];
            block.part_mut(..bytes.len()).assign(bytes);
            block
        };
        let last = match self {
            Self::InPlace => {
                for block in blocks {
                    *block = step(block, &[0; N]);
                }
                (!rest.is_empty()).then(|| [padded(rest), [0; N]])
            }
            Self::Adding(values) => {
                let (sources, last_source) = values.as_chunks();
                for (block, source) in blocks.iter_mut().zip(sources) {
                    *block = step(source, block);
                }
                (!rest.is_empty()).then(|| [padded(last_source), padded(rest)])
            }
        };
        if let Some([source, sum]) = &last {
            rest.assign(&step(source, sum)[..rest.len()]);
        }
    }
}

/// `a·z`, modulo a polynomial of degree at most 16.
#[inline(always)]
pub(super) const fn times_z(a: usize, modulus: usize) -> usize {
    let carry = core::hint::black_box((a >> (modulus.ilog2() - 1)).wrapping_neg());
    a << 1 ^ carry & modulus
}

/// Multiplies all the elements in a machine word at once (SWAR): an integer product copies
/// `factor·z^i` to those whose bit i is set.
#[inline]
pub(crate) fn scale<const B: usize>(out: &mut [u8], how: Scaling, factor: u16, modulus: usize) {
    let (mut multiples, ones) =
        ([0; 16], usize::MAX / (usize::MAX >> (usize::BITS as usize - 8 * B.min(2))));
    let multiples = multiples.part_mut(..modulus.ilog2() as usize);
    let mut next = usize::from(factor);
    for multiple in multiples.iter_mut() {
        (*multiple, next) = (next, times_z(next, modulus));
    }
    how.by_blocks(
        out,
        #[inline(always)]
        |source, sum| {
            let (source, mut sum) = (usize::from_le_bytes(*source), usize::from_le_bytes(*sum));
            for (i, &multiple) in multiples.iter().enumerate() {
                sum ^= (source >> i & ones).wrapping_mul(multiple);
            }
            sum.to_le_bytes()
        },
    );
}

/// The dot product of the elements in some words, not reduced.
///
/// With every other element cleared, each has room for a product. If one word is reversed, the
/// middle of the carry-less product then holds their sum.
#[inline(always)]
pub(crate) fn dot<const B: usize>(cpu: impl Clmul, a: &[[u8; 8]], b: &[[u8; 8]]) -> u64 {
    let (bits, mut sum) = (if B == 1 { 8 } else { 16 }, 0);
    let even = u64::MAX / ((1 << bits) + 1);
    for (&a, &b) in a.iter().zip(b) {
        let (a, b) = (u64::from_le_bytes(a), u64::from_le_bytes(b));
        let (b_even, b_odd) = if B == 1 {
            (b.swap_bytes() >> 8, b.swap_bytes())
        } else {
            (b.rotate_left(32), b.rotate_left(16))
        };
        sum ^= cpu.mul(a & even, b_even & even) ^ cpu.mul(a >> bits & even, b_odd & even);
    }
    sum as u64 >> (64 - 2 * bits)
}
