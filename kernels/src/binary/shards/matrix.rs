//! A small matrix over GF(2^8) modulo 0x11d, times shards, by SIMD maps of bytes.

use super::{padded, prefetch_block};
use crate::binary::byte_maps::{ByteMaps, Mapper, with_maps};

/// The most sums that one pass keeps in registers.
pub const MAX_OUTPUTS: usize = 4;

/// The hardware prefetcher loses track of so many streams, so each is prefetched this far ahead.
const BYTES_AHEAD: usize = 256;

/// A shard, with its factor in each output.
pub type Term<'a> = (&'a [u8], [u8; MAX_OUTPUTS]);

impl Mapper {
    /// Writes the sums of the terms to the outputs, or adds them. All shards have one length.
    #[cfg_attr(on_demand, inline)]
    pub(crate) fn combine(self, outputs: &mut [&mut [u8]], terms: &[Term], adding: bool) {
        match outputs {
            [] => {}
            [a] => with_maps!(self, |cpu| combine(cpu, [a], terms, adding)),
            [a, b] => with_maps!(self, |cpu| combine(cpu, [a, b], terms, adding)),
            [a, b, c] => with_maps!(self, |cpu| combine(cpu, [a, b, c], terms, adding)),
            [a, b, c, d] => with_maps!(self, |cpu| combine(cpu, [a, b, c, d], terms, adding)),
            _ => unreachable!("there are at most `MAX_OUTPUTS`"),
        }
    }
}

#[inline(always)]
fn combine<const N: usize, const OUTPUTS: usize, C: ByteMaps<N>>(
    cpu: C,
    outputs: [&mut [u8]; OUTPUTS],
    terms: &[Term],
    adding: bool,
) {
    let len = outputs[0].len();
    assert!(terms.iter().all(|(shard, _)| shard.len() == len));
    let mut pass = Pass { cpu, outputs, terms, adding };
    let mut done = 0;
    // Only AVX-512 has the registers for the sums of two blocks.
    while const { N == 128 } && len - done >= 2 * N {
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

struct Pass<'a, C, const OUTPUTS: usize> {
    cpu: C,
    outputs: [&'a mut [u8]; OUTPUTS],
    terms: &'a [Term<'a>],
    adding: bool,
}

impl<C, const OUTPUTS: usize> Pass<'_, C, OUTPUTS> {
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
                let sum = if self.adding { cpu.add(sums[row], cpu.load(block)) } else { sums[row] };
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
            let rest = &mut output[start..];
            let sum = if self.adding { cpu.add(sum, cpu.load(&padded(rest))) } else { sum };
            rest.copy_from_slice(&cpu.store(sum)[..rest.len()]);
        }
    }
}

#[inline(always)]
fn add_multiples<const N: usize, const OUTPUTS: usize, C: ByteMaps<N>>(
    cpu: C,
    sums: &mut [[C::Vector; 2]; OUTPUTS],
    factors: &[u8; MAX_OUTPUTS],
    block: [C::Vector; 2],
) {
    for (sum, &factor) in sums.iter_mut().zip(factors) {
        *sum = cpu.add(*sum, cpu.apply_to_both(cpu.tabulated(factor), block));
    }
}
