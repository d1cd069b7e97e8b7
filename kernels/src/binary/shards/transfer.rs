//! Copies shards to and from the SIMD layout of [rows](super::planes), four at a time. The two
//! lowest layers of a transform run on the way, while the CPU would otherwise wait for memory.

use core::mem::swap;

use super::planes::{Factor, TwoLayers, product, quarters};
use super::{CantorSpelling, padded, prefetch_block};
use crate::binary::byte_maps::{ByteMaps, Mapper, with_maps};

/// A shard, no longer than a row, the factor to read it with, and its spelling. Zeros follow its end.
pub type Source<'a> = (&'a [u8], u16, Spelling<'a>);

/// A shard, no longer than a row, the factor to write it with, and its spelling.
pub type Target<'a> = (&'a mut [u8], u16, Spelling<'a>);

/// Leopard's, or else little-endian symbols. It is the same for all shards that are not empty.
type Spelling<'a> = Option<&'a CantorSpelling>;

/// Writes the next four shards, which are empty after the last.
type Fours<'a, T> = &'a mut dyn FnMut(&mut [T; 4]);

impl Mapper {
    /// Fills the rows from the sources. With `twiddles`, it undoes the two lowest layers too.
    #[cfg_attr(on_demand, inline)]
    pub(crate) fn gather(
        self,
        rows: &mut [u8],
        width: usize,
        twiddles: Option<&[Factor]>,
        sources: Fours<Source>,
    ) {
        self.gather_from(rows, width, twiddles.map(|twiddles| (twiddles, 0)), sources);
    }

    /// [`gather`](Self::gather) on blocks that count from a first one.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn gather_from(
        self,
        rows: &mut [u8],
        width: usize,
        twiddles: Option<(&[Factor], usize)>,
        sources: Fours<Source>,
    ) {
        with_maps!(self, |cpu| {
            let [mut current, mut next] = Default::default();
            let (mut current, mut next) = (&mut current, &mut next);
            sources(next);
            for (block, rows) in rows.chunks_mut(4 * width).enumerate() {
                swap(&mut current, &mut next);
                sources(next);
                let twiddles = twiddles.map(|(twiddles, first)| (twiddles, first + block));
                // Each arm is compiled for its spelling.
                match current.iter().find_map(|source| source.2) {
                    Some(spelling) => gather(cpu, rows, twiddles, Some(spelling), current, next),
                    None => gather(cpu, rows, twiddles, None, current, next),
                }
            }
        });
    }

    /// Runs the two lowest layers, on blocks that count from `first`, into the targets.
    #[cfg_attr(on_demand, inline)]
    pub(crate) fn scatter(
        self,
        rows: &mut [u8],
        width: usize,
        twiddles: &[Factor],
        first: usize,
        targets: Fours<Target>,
    ) {
        with_maps!(self, |cpu| {
            let [mut current, mut next] = Default::default();
            let (mut current, mut next) = (&mut current, &mut next);
            targets(next);
            for (block, rows) in (first..).zip(rows.chunks_mut(4 * width)) {
                swap(&mut current, &mut next);
                targets(next);
                let twiddles = (twiddles, block);
                match current.iter().find_map(|target| target.2) {
                    Some(spelling) => scatter(cpu, rows, twiddles, Some(spelling), current, next),
                    None => scatter(cpu, rows, twiddles, None, current, next),
                }
            }
        });
    }
}

#[inline(always)]
fn gather<const N: usize, C: ByteMaps<N>>(
    cpu: C,
    rows: &mut [u8],
    twiddles: Option<(&[Factor], usize)>,
    spelling: Spelling,
    sources: &[Source; 4],
    next: &[Source; 4],
) {
    if sources.iter().all(|(shard, ..)| shard.is_empty()) {
        return rows.fill(0);
    }
    #[expect(clippy::manual_map, reason = "a closure might not be inlined")]
    let layers = match twiddles {
        Some((twiddles, block)) => Some(TwoLayers::new(cpu, twiddles, block)),
        None => None,
    };
    let [a, b, c, d] = quarters(rows);
    for i in 0..a.len() {
        for (shard, ..) in next {
            prefetch_block::<N>(shard, i * N);
        }
        let [s, t, u, v] = sources;
        let mut four = [
            read(cpu, spelling, s, i),
            read(cpu, spelling, t, i),
            read(cpu, spelling, u, i),
            read(cpu, spelling, v, i),
        ];
        match &layers {
            Some(layers) if layers.is_wide => layers.apply::<N, false, true, C>(cpu, &mut four),
            Some(layers) => layers.apply::<N, false, false, C>(cpu, &mut four),
            None => {}
        }
        (a[i], b[i]) = (cpu.store(four[0]), cpu.store(four[1]));
        (c[i], d[i]) = (cpu.store(four[2]), cpu.store(four[3]));
    }
}

#[inline(always)]
fn scatter<const N: usize, C: ByteMaps<N>>(
    cpu: C,
    rows: &mut [u8],
    (twiddles, block): (&[Factor], usize),
    spelling: Spelling,
    targets: &mut [Target; 4],
    next: &[Target; 4],
) {
    if targets.iter().all(|(shard, ..)| shard.is_empty()) {
        return;
    }
    let (layers, [a, b, c, d]) = (TwoLayers::new(cpu, twiddles, block), quarters(rows));
    for i in 0..a.len() {
        for (shard, ..) in next {
            prefetch_block::<N>(shard, i * N);
        }
        let mut four = [cpu.load(&a[i]), cpu.load(&b[i]), cpu.load(&c[i]), cpu.load(&d[i])];
        match layers.is_wide {
            true => layers.apply::<N, true, true, C>(cpu, &mut four),
            false => layers.apply::<N, true, false, C>(cpu, &mut four),
        }
        write(cpu, spelling, &mut targets[0], i, four[0]);
        write(cpu, spelling, &mut targets[1], i, four[1]);
        write(cpu, spelling, &mut targets[2], i, four[2]);
        write(cpu, spelling, &mut targets[3], i, four[3]);
    }
}

#[inline(always)]
fn scaled<const N: usize, C: ByteMaps<N>>(
    cpu: C,
    factor: u16,
    planes: [C::Vector; 2],
) -> [C::Vector; 2] {
    if factor == 1 {
        planes
    } else {
        product::<N, true, C>(cpu, &Factor::new(factor).maps(cpu), planes)
    }
}

/// Block i of a source.
#[inline(always)]
fn read<const N: usize, C: ByteMaps<N>>(
    cpu: C,
    spelling: Spelling,
    &(shard, factor, _): &Source,
    i: usize,
) -> [C::Vector; 2] {
    if let Some(spelling) = spelling
        && shard.len() > i * N
    {
        return scaled(cpu, factor, spelling.read(cpu, shard, i));
    } else if spelling.is_some() {
        return cpu.load(&[0; N]);
    }
    let symbols = match shard.as_chunks().0.get(i) {
        Some(block) => cpu.load(block),
        None if shard.len() <= i * N => return cpu.load(&[0; N]),
        None => cpu.load(&read_short(&shard[i * N..])),
    };
    scaled(cpu, factor, cpu.split(symbols))
}

/// Writes what a target has of block i.
#[inline(always)]
fn write<const N: usize, C: ByteMaps<N>>(
    cpu: C,
    spelling: Spelling,
    (shard, factor, _): &mut Target,
    i: usize,
    planes: [C::Vector; 2],
) {
    if shard.len() > i * N {
        let [a, b] = scaled(cpu, *factor, planes);
        if let Some(spelling) = spelling {
            return spelling.write(cpu, shard, i, [a, b]);
        }
        match shard.as_chunks_mut().0.get_mut(i) {
            Some(block) => *block = cpu.store(cpu.join(a, b)),
            None => write_short(&mut shard[i * N..], &cpu.store(cpu.join(a, b))),
        }
    }
}

// A call spills every vector, so these two are kept off the usual path.

#[cold]
#[inline(never)]
fn read_short<const N: usize>(rest: &[u8]) -> [u8; N] {
    padded(rest)
}

#[cold]
#[inline(never)]
fn write_short(rest: &mut [u8], block: &[u8]) {
    rest.copy_from_slice(&block[..rest.len()]);
}
