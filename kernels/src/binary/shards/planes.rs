//! Rows of symbols `a + b·u` in GF(2^16) = GF(2^8)\[u\] / (u² + u + γ), for the additive FFT.
//!
//! Within a row, each block is a SIMD vector of the a's and then a vector of the b's. So a product
//! with a fixed factor is three maps of bytes, by Karatsuba's identity, or two for a factor in
//! GF(2^8). The order of the symbols within a block depends on the back end, and never leaves these
//! rows.

use crate::binary::byte_maps::tables::{for_each_byte, image, images};
use crate::binary::byte_maps::{ByteMaps, Mapper, with_maps};

/// The length of a row is a multiple of this, which every back end's block size divides.
pub const ROW_UNIT: usize = 128;

/// The least γ for which u generates the units.
const GAMMA: u8 = 0x22;

static TIMES_GAMMA: [u8; 256] = for_each_byte!(|byte| image(&images(GAMMA), byte));

/// The product of a symbol with u.
#[inline]
pub fn times_u(symbol: u16) -> u16 {
    let [a, b] = symbol.to_le_bytes();
    u16::from_le_bytes([TIMES_GAMMA[usize::from(b)], a ^ b])
}

/// `c + d·u`, as c, `d·γ` and `c + d`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(4))]
pub(crate) struct Factor([u8; 3]);

impl Factor {
    #[inline]
    pub(crate) fn new(symbol: u16) -> Self {
        let [scaled, sum] = times_u(symbol).to_le_bytes();
        Self([symbol as u8, scaled, sum])
    }

    /// Whether it lies outside GF(2^8).
    #[inline(always)]
    fn is_wide(self) -> bool {
        self.0[1] != 0
    }

    #[inline(always)]
    pub(super) fn maps<const N: usize, C: ByteMaps<N>>(self, cpu: C) -> [C::Map; 3] {
        [cpu.tabulated(self.0[0]), cpu.tabulated(self.0[1]), cpu.tabulated(self.0[2])]
    }
}

#[inline(always)]
pub(super) fn product<const N: usize, const WIDE: bool, C: ByteMaps<N>>(
    cpu: C,
    maps: &[C::Map; 3],
    [a, b]: [C::Vector; 2],
) -> [C::Vector; 2] {
    if !WIDE {
        return cpu.apply_to_both(maps[0], [a, b]);
    }
    let shared = cpu.apply(maps[0], a);
    cpu.add([shared; 2], [cpu.apply(maps[1], b), cpu.apply(maps[2], cpu.xor(a, b))])
}

impl Mapper {
    /// `low += twiddle·high`.
    #[cfg_attr(on_demand, inline)]
    pub(crate) fn add_twisted(self, low: &mut [u8], twiddle: Factor, high: &[u8]) {
        with_maps!(self, |cpu| {
            let maps = twiddle.maps(cpu);
            for (low, high) in low.as_chunks_mut().0.iter_mut().zip(high.as_chunks().0) {
                let twisted = product::<_, true, _>(cpu, &maps, cpu.load(high));
                *low = cpu.store(cpu.add(cpu.load(low), twisted));
            }
        });
    }

    /// One layer of butterflies on two halves.
    pub(crate) fn one_layer<const FORWARD: bool>(self, halves: [&mut [u8]; 2], twiddle: Factor) {
        with_maps!(self, |cpu| match twiddle.is_wide() {
            true => one_layer::<_, FORWARD, true, _>(cpu, halves, twiddle),
            false => one_layer::<_, FORWARD, false, _>(cpu, halves, twiddle),
        });
    }

    /// Two layers of butterflies on each run of four times `quarter` bytes. The runs are blocks
    /// `first`, `first + 1`, ….
    pub(crate) fn two_layers<const FORWARD: bool>(
        self,
        rows: &mut [u8],
        quarter: usize,
        twiddles: &[Factor],
        first: usize,
    ) {
        with_maps!(self, |cpu| {
            for (i, run) in (first..).zip(rows.chunks_mut(4 * quarter)) {
                let twiddles = &TwoLayers::new(cpu, twiddles, i);
                match twiddles.is_wide {
                    true => two_layers::<_, FORWARD, true, _>(cpu, run, twiddles),
                    false => two_layers::<_, FORWARD, false, _>(cpu, run, twiddles),
                }
            }
        });
    }

    /// Replaces row i with the sum of the rows that have one more bit in their index. Their number
    /// is a power of two, from 4.
    #[cfg_attr(on_demand, inline)]
    pub(crate) fn differentiate(self, rows: &mut [u8], width: usize) {
        with_maps!(self, |cpu| differentiate(cpu, rows, width));
    }
}

#[inline(always)]
fn butterfly<const N: usize, const FORWARD: bool, const WIDE: bool, C: ByteMaps<N>>(
    cpu: C,
    twiddle: &[C::Map; 3],
    low: &mut [C::Vector; 2],
    high: &mut [C::Vector; 2],
) {
    if !FORWARD {
        *high = cpu.add(*high, *low);
    }
    *low = cpu.add(*low, product::<N, WIDE, C>(cpu, twiddle, *high));
    if FORWARD {
        *high = cpu.add(*high, *low);
    }
}

#[inline(always)]
fn one_layer<const N: usize, const FORWARD: bool, const WIDE: bool, C: ByteMaps<N>>(
    cpu: C,
    [low, high]: [&mut [u8]; 2],
    twiddle: Factor,
) {
    let twiddle = twiddle.maps(cpu);
    for (low, high) in low.as_chunks_mut().0.iter_mut().zip(high.as_chunks_mut().0) {
        let (mut a, mut b) = (cpu.load(low), cpu.load(high));
        butterfly::<N, FORWARD, WIDE, C>(cpu, &twiddle, &mut a, &mut b);
        (*low, *high) = (cpu.store(a), cpu.store(b));
    }
}

/// The twiddles of two layers: one for a block, and one for each of its halves.
pub(super) struct TwoLayers<M> {
    maps: [[M; 3]; 3],
    pub(super) is_wide: bool,
}

impl<M: Copy> TwoLayers<M> {
    /// The twiddles in GF(2^8) must come before the others.
    #[inline(always)]
    pub(super) fn new<const N: usize>(
        cpu: impl ByteMaps<N, Map = M>,
        twiddles: &[Factor],
        block: usize,
    ) -> Self {
        let [outer, lower, upper] = [twiddles[block], twiddles[2 * block], twiddles[2 * block + 1]];
        Self { maps: [outer.maps(cpu), lower.maps(cpu), upper.maps(cpu)], is_wide: upper.is_wide() }
    }

    #[inline(always)]
    pub(super) fn apply<
        const N: usize,
        const FORWARD: bool,
        const WIDE: bool,
        C: ByteMaps<N, Map = M>,
    >(
        &self,
        cpu: C,
        [a, b, c, d]: &mut [[C::Vector; 2]; 4],
    ) {
        let ([outer, lower, upper], butterfly) = (&self.maps, butterfly::<N, FORWARD, WIDE, C>);
        if FORWARD {
            butterfly(cpu, outer, a, c);
            butterfly(cpu, outer, b, d);
        }
        butterfly(cpu, lower, a, b);
        butterfly(cpu, upper, c, d);
        if !FORWARD {
            butterfly(cpu, outer, a, c);
            butterfly(cpu, outer, b, d);
        }
    }
}

/// The blocks of four rows, which lie side by side.
#[inline(always)]
pub(super) fn quarters<const N: usize>(rows: &mut [u8]) -> [&mut [[u8; N]]; 4] {
    let blocks = rows.as_chunks_mut().0;
    let quarter = blocks.len() / 4;
    let (low, high) = blocks[..4 * quarter].split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    [a, b, c, &mut d[..quarter]]
}

#[inline(always)]
fn two_layers<const N: usize, const FORWARD: bool, const WIDE: bool, C: ByteMaps<N>>(
    cpu: C,
    run: &mut [u8],
    twiddles: &TwoLayers<C::Map>,
) {
    let [a, b, c, d] = quarters(run);
    for i in 0..a.len() {
        let mut four = [cpu.load(&a[i]), cpu.load(&b[i]), cpu.load(&c[i]), cpu.load(&d[i])];
        twiddles.apply::<N, FORWARD, WIDE, C>(cpu, &mut four);
        (a[i], b[i]) = (cpu.store(four[0]), cpu.store(four[1]));
        (c[i], d[i]) = (cpu.store(four[2]), cpu.store(four[3]));
    }
}

/// Takes four rows at a time, upwards, so that the rows that it reads are as they were.
#[inline(always)]
fn differentiate<const N: usize, C: ByteMaps<N>>(cpu: C, rows: &mut [u8], width: usize) {
    let (blocks, width) = (rows.as_chunks_mut().0, width / N);
    let groups = blocks.len() / (4 * width);
    for group in 0..groups {
        for start in 4 * group * width..(4 * group + 1) * width {
            let [b, c] = [cpu.load(&blocks[start + width]), cpu.load(&blocks[start + 2 * width])];
            let d = cpu.load(&blocks[start + 3 * width]);
            let (mut sums, mut bits) =
                ([cpu.add(b, c), d, d, cpu.load(&[0; N])], groups - 1 - group);
            while bits != 0 {
                let above = &blocks[start + ((4 * width) << bits.trailing_zeros())..][..=3 * width];
                for (row, sum) in sums.iter_mut().enumerate() {
                    *sum = cpu.add(*sum, cpu.load(&above[row * width]));
                }
                bits &= bits - 1;
            }
            for (row, sum) in sums.into_iter().enumerate() {
                blocks[start + row * width] = cpu.store(sum);
            }
        }
    }
}
