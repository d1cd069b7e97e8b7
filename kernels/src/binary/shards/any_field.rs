//! Any matrix times shards, over GF(2^8) or GF(2^16) with any modulus.
//!
//! The maps of a product are linear in its factor, so they are sums of those for its nibbles.

use alloc::vec::Vec;
use core::array::from_fn;

use super::matrix::{Factor, MAX_OUTPUTS, MAX_TERMS, STRIP_BYTES, Term};
use crate::binary::byte_maps::tables::ByteMap;
use crate::binary::byte_maps::{ByteMaps, Mapper};
use crate::binary::small::times_z;

/// The product with a factor in GF(2^16). Map `2·i + j` gives byte i from byte j.
type WideMaps = [ByteMap; 4];

/// The field of the symbols in shards: bytes, or little-endian pairs of them.
#[derive(Clone, Debug)]
pub struct ShardField {
    mapper: Mapper,
    modulus: usize,
    /// For each nibble of a factor, the maps of its 16 values. Modulo 0x11d, there is no need.
    nibbles: Vec<[WideMaps; 16]>,
}

impl ShardField {
    /// Takes a modulus of degree 8 or 16.
    pub fn new(modulus: usize) -> Self {
        Self::on(Mapper::detect(), modulus)
    }

    pub(crate) fn on(mapper: Mapper, modulus: usize) -> Self {
        let maps = |factor: usize| -> WideMaps {
            let mut next = factor;
            let images: [usize; 16] = from_fn(|_| {
                let image = next;
                next = times_z(next, modulus);
                image
            });
            from_fn(|i| ByteMap::new(from_fn(|bit| (images[i % 2 * 8 + bit] >> (i / 2 * 8)) as u8)))
        };
        let count = if modulus == 0x11d { 0 } else { modulus.ilog2() / 4 };
        let nibbles = (0..count).map(|i| from_fn(|value| maps(value << (4 * i)))).collect();
        Self { mapper, modulus, nibbles }
    }

    /// Writes the product of a matrix with the inputs to the outputs, or adds it. The matrix has a
    /// row for each output. It panics unless all shards have one length.
    #[cfg_attr(on_demand, inline)]
    pub fn multiply(&self, outputs: &mut [&mut [u8]], matrix: &[u16], inputs: &[&[u8]], add: bool) {
        let mapper = self.mapper;
        match (&self.nibbles[..], &mut *outputs) {
            ([], [p, q]) if self.is_raid6(matrix) => {
                let terms: Vec<Term<Horner>> =
                    inputs.iter().rev().map(|&input| (input, [Horner; MAX_OUTPUTS])).collect();
                mapper.combine_into([p, q], &terms, add);
            }
            ([], _) => by_tiles(mapper, outputs, matrix, inputs, add, |factor| factor as u8),
            ([low, high], _) => by_tiles(mapper, outputs, matrix, inputs, add, |factor| {
                low[usize::from(factor & 15)][0].plus(&high[usize::from(factor >> 4 & 15)][0])
            }),
            (nibbles, _) => by_tiles(mapper, outputs, matrix, inputs, add, |factor| -> WideMaps {
                let [a, b, c, d] = from_fn(|i| &nibbles[i][usize::from(factor >> (4 * i) & 15)]);
                from_fn(|i| a[i].plus(&b[i]).plus(&c[i]).plus(&d[i]))
            }),
        }
    }

    /// Whether the two rows are the powers of 1 and of z.
    fn is_raid6(&self, matrix: &[u16]) -> bool {
        let (ones, powers) = matrix.split_at(matrix.len() / 2);
        let mut next = 1;
        ones.iter().zip(powers).all(|(&one, &power)| {
            let expected = next;
            next = times_z(next, self.modulus);
            one == 1 && usize::from(power) == expected
        })
    }
}

/// The first of each row of tiles overwrites, unless `add`, and the others add.
#[inline]
fn by_tiles<F: Factor>(
    mapper: Mapper,
    outputs: &mut [&mut [u8]],
    matrix: &[u16],
    inputs: &[&[u8]],
    add: bool,
    prepare: impl Fn(u16) -> F,
) {
    let (len, columns) = (outputs.first().map_or(0, |output| output.len()), inputs.len());
    let is_one_tile = columns <= MAX_TERMS && outputs.len() <= MAX_OUTPUTS;
    let strip = if is_one_tile { len.max(1) } else { STRIP_BYTES };
    let mut terms: [Term<F>; MAX_TERMS] = [(&[], [prepare(0); MAX_OUTPUTS]); MAX_TERMS];
    for bytes in (0..len).step_by(strip).map(|start| start..len.min(start + strip)) {
        for (group, outputs) in outputs.chunks_mut(MAX_OUTPUTS).enumerate() {
            let (count, mut parts) = (outputs.len(), <[&mut [u8]; MAX_OUTPUTS]>::default());
            for (part, output) in parts.iter_mut().zip(outputs) {
                *part = &mut output[bytes.clone()];
            }
            for first in (0..columns.max(1)).step_by(MAX_TERMS) {
                let terms = &mut terms[..MAX_TERMS.min(columns - first)];
                for (column, (shard, factors)) in (first..).zip(&mut *terms) {
                    *shard = &inputs[column][bytes.clone()];
                    for (row, factor) in (group * MAX_OUTPUTS..).zip(&mut factors[..count]) {
                        *factor = prepare(matrix[row * columns + column]);
                    }
                }
                mapper.combine(&mut parts[..count], terms, add || first > 0);
            }
        }
    }
}

impl Factor for ByteMap {
    #[inline(always)]
    fn add_product<const N: usize, C: ByteMaps<N>>(
        &self,
        cpu: C,
        _: usize,
        sum: [C::Vector; 2],
        block: [C::Vector; 2],
    ) -> [C::Vector; 2] {
        cpu.add(sum, cpu.apply_to_both(cpu.prepared(self), block))
    }
}

impl Factor for WideMaps {
    const IS_WIDE: bool = true;

    #[inline(always)]
    fn add_product<const N: usize, C: ByteMaps<N>>(
        &self,
        cpu: C,
        _: usize,
        sum: [C::Vector; 2],
        [low, high]: [C::Vector; 2],
    ) -> [C::Vector; 2] {
        let [a, b, c, d] = self;
        let sum = cpu.add(sum, [cpu.apply(cpu.prepared(a), low), cpu.apply(cpu.prepared(c), low)]);
        cpu.add(sum, [cpu.apply(cpu.prepared(b), high), cpu.apply(cpu.prepared(d), high)])
    }
}

/// RAID-6's P and Q by Horner's rule, which takes the last shard first.
#[derive(Clone, Copy)]
struct Horner;

impl Factor for Horner {
    const IS_SERIAL: bool = true;

    #[inline(always)]
    fn add_product<const N: usize, C: ByteMaps<N>>(
        &self,
        cpu: C,
        row: usize,
        [a, b]: [C::Vector; 2],
        block: [C::Vector; 2],
    ) -> [C::Vector; 2] {
        cpu.add(if row == 0 { [a, b] } else { [cpu.doubled(a), cpu.doubled(b)] }, block)
    }
}
