//! A small matrix times shards, by SIMD maps of bytes.

use super::{padded, prefetch_block};
use crate::binary::byte_maps::{ByteMaps, Mapper, with_maps};

/// The most sums that one pass keeps in registers.
pub const MAX_OUTPUTS: usize = 4;

/// The most sources in a tile of a large matrix.
pub const MAX_TERMS: usize = 16;

/// With several tiles, they take this much of each shard at a time, so that it stays in the cache.
pub const STRIP_BYTES: usize = 1 << 14;

/// The hardware prefetcher loses track of so many streams, so each is prefetched this far ahead.
const BYTES_AHEAD: usize = 256;

/// A shard, with its factor in each output.
pub type Term<'a, F = u8> = (&'a [u8], [F; MAX_OUTPUTS]);

/// An entry of the matrix, as the kernel takes it.
pub(in crate::binary) trait Factor: Copy {
    /// Whether symbols have two bytes. A block and a sum are then their low and their high bytes.
    const IS_WIDE: bool = false;

    /// Whether each term waits for a product of the sum so far. There are then only two outputs.
    const IS_SERIAL: bool = false;

    /// `sum + self·block`, for the output `row`.
    fn add_product<const N: usize, C: ByteMaps<N>>(
        &self,
        cpu: C,
        row: usize,
        sum: [C::Vector; 2],
        block: [C::Vector; 2],
    ) -> [C::Vector; 2];
}

/// An element of GF(2^8) modulo 0x11d.
impl Factor for u8 {
    #[inline(always)]
    fn add_product<const N: usize, C: ByteMaps<N>>(
        &self,
        cpu: C,
        _: usize,
        sum: [C::Vector; 2],
        block: [C::Vector; 2],
    ) -> [C::Vector; 2] {
        cpu.add(sum, cpu.apply_to_both(cpu.tabulated(*self), block))
    }
}

impl Mapper {
    /// Writes the sums of the terms to the outputs, or adds them. All shards have one length.
    #[inline]
    pub(in crate::binary) fn combine<F: Factor>(
        self,
        outputs: &mut [&mut [u8]],
        terms: &[Term<F>],
        adding: bool,
    ) {
        match outputs {
            [] => {}
            [a] => self.combine_into([a], terms, adding),
            [a, b] => self.combine_into([a, b], terms, adding),
            [a, b, c] => self.combine_into([a, b, c], terms, adding),
            [a, b, c, d] => self.combine_into([a, b, c, d], terms, adding),
            _ => unreachable!("there are at most `MAX_OUTPUTS`"),
        }
    }

    #[inline]
    pub(super) fn combine_into<const OUTPUTS: usize, F: Factor>(
        self,
        outputs: [&mut [u8]; OUTPUTS],
        terms: &[Term<F>],
        adding: bool,
    ) {
        with_maps!(self, |cpu| combine(cpu, outputs, terms, adding));
    }
}

#[inline(always)]
fn combine<const N: usize, const OUTPUTS: usize, C: ByteMaps<N>, F: Factor>(
    cpu: C,
    outputs: [&mut [u8]; OUTPUTS],
    terms: &[Term<F>],
    adding: bool,
) {
    let len = outputs[0].len();
    assert!(terms.iter().all(|(shard, _)| shard.len() == len));
    let mut pass = Pass { cpu, outputs, terms, adding };
    let mut done = 0;
    // Only AVX-512 has the registers for four sums of two blocks.
    while const { (N == 128 && !F::IS_WIDE) || F::IS_SERIAL } && len - done >= 2 * N {
        // SAFETY: every term has `len` bytes.
        unsafe { pass.blocks::<N, 2>(done) };
        done += 2 * N;
    }
    while len - done >= N {
        // SAFETY: every term has `len` bytes.
        unsafe { pass.blocks::<N, 1>(done) };
        done += N;
    }
    if done < len {
        pass.short_block(done);
    }
}

struct Pass<'a, C, F, const OUTPUTS: usize> {
    cpu: C,
    outputs: [&'a mut [u8]; OUTPUTS],
    terms: &'a [Term<'a, F>],
    adding: bool,
}

impl<C, F: Factor, const OUTPUTS: usize> Pass<'_, C, F, OUTPUTS> {
    /// Finishes `BLOCKS` blocks of each output.
    ///
    /// # Safety
    /// Each term has `BLOCKS` blocks from `start`.
    #[inline(always)]
    unsafe fn blocks<const N: usize, const BLOCKS: usize>(&mut self, start: usize)
    where
        C: ByteMaps<N>,
    {
        let cpu = self.cpu;
        let mut sums = [[cpu.load(&[0; N]); OUTPUTS]; BLOCKS];
        macro_rules! add_term {
            ($term:expr) => {
                let (shard, factors) = $term;
                for (i, sums) in sums.iter_mut().enumerate() {
                    // SAFETY: the caller vouches for these bytes.
                    let block: &[u8; N] = unsafe { &*shard.as_ptr().add(start + i * N).cast() };
                    prefetch_block::<N>(block, BYTES_AHEAD);
                    add_multiples(cpu, sums, factors, cpu.load(block));
                }
            };
        }
        // AVX-512 adds two products with one `vpternlog`.
        let (pairs, rest) =
            if const { N == 128 } { self.terms.as_chunks() } else { (&[][..], self.terms) };
        for [first, second] in pairs {
            add_term!(first);
            add_term!(second);
        }
        for term in rest {
            add_term!(term);
        }
        for (row, output) in self.outputs.iter_mut().enumerate() {
            let blocks = output[start..start + BLOCKS * N].as_chunks_mut().0;
            for (block, sums) in blocks.iter_mut().zip(&sums) {
                let sum = symbols::<N, C, F>(cpu, sums[row]);
                let sum = if self.adding { cpu.add(sum, cpu.load(block)) } else { sum };
                *block = cpu.store(sum);
            }
        }
    }

    #[inline(always)]
    fn short_block<const N: usize>(&mut self, start: usize)
    where
        C: ByteMaps<N>,
    {
        let cpu = self.cpu;
        let mut sums = [cpu.load(&[0; N]); OUTPUTS];
        for (shard, factors) in self.terms {
            add_multiples(cpu, &mut sums, factors, cpu.load(&padded(&shard[start..])));
        }
        for (output, sum) in self.outputs.iter_mut().zip(sums) {
            let (rest, sum) = (&mut output[start..], symbols::<N, C, F>(cpu, sum));
            let sum = if self.adding { cpu.add(sum, cpu.load(&padded(rest))) } else { sum };
            rest.copy_from_slice(&cpu.store(sum)[..rest.len()]);
        }
    }
}

#[inline(always)]
fn add_multiples<const N: usize, const OUTPUTS: usize, C: ByteMaps<N>, F: Factor>(
    cpu: C,
    sums: &mut [[C::Vector; 2]; OUTPUTS],
    factors: &[F; MAX_OUTPUTS],
    block: [C::Vector; 2],
) {
    let block = if F::IS_WIDE { cpu.split(block) } else { block };
    for (row, sum) in sums.iter_mut().enumerate() {
        *sum = factors[row].add_product(cpu, row, *sum, block);
    }
}

/// A sum, as it is stored.
#[inline(always)]
fn symbols<const N: usize, C: ByteMaps<N>, F: Factor>(
    cpu: C,
    [a, b]: [C::Vector; 2],
) -> [C::Vector; 2] {
    if F::IS_WIDE { cpu.join(a, b) } else { [a, b] }
}
