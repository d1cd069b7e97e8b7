//! Compares each back end with the arithmetic of single elements.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use frobenius_traits::{Rng, seeded_rng};

use super::matrix::{MAX_OUTPUTS, Term};
use super::planes::ROW_UNIT;
use crate::binary::shards::{CantorSpelling, CosetSum, ShardFft, ShardField};
use crate::binary::tests::sound_mappers;

/// Modulo 0x11d, by Horner's rule.
fn times(a: u8, b: u8) -> u8 {
    let double = |x: u8| (x << 1) ^ ((x >> 7) * 0x1d);
    (0..8).rev().fold(0, |high, i| double(high) ^ ((b >> i & 1) * a))
}

fn times_wide(x: u16, y: u16) -> u16 {
    let ([a, b], [c, d]) = (x.to_le_bytes(), y.to_le_bytes());
    let low = times(a, c) ^ times(times(b, d), 0x22);
    u16::from_le_bytes([low, times(a, d) ^ times(b, c) ^ times(b, d)])
}

fn draw(count: usize, len: usize, rng: &mut impl Rng) -> Vec<Vec<u8>> {
    (0..count).map(|_| (0..len).map(|_| rng.next_u32() as u8).collect()).collect()
}

/// `sum += factor·shard`, over GF(2^16).
fn add_scaled(sum: &mut [u8], factor: u16, shard: &[u8]) {
    for (sum, &symbol) in sum.as_chunks_mut().0.iter_mut().zip(shard.as_chunks().0) {
        let product = times_wide(factor, u16::from_le_bytes(symbol));
        *sum = (u16::from_le_bytes(*sum) ^ product).to_le_bytes();
    }
}

#[test]
fn matrices_times_shards() {
    let (mappers, rng) = (sound_mappers(), &mut seeded_rng(1));
    for len in 0..=400 {
        for count in 1..=MAX_OUTPUTS {
            // One byte more, so that no shard is aligned.
            let (inputs, start) = (draw(len % 4, len + 1, rng), draw(count, len + 1, rng));
            let terms: Vec<Term> =
                inputs.iter().map(|input| (&input[1..], rng.next_u32().to_le_bytes())).collect();
            let (adding, mut expected) = (rng.next_u32() & 1 == 1, start.clone());
            for (i, output) in expected.iter_mut().enumerate() {
                for (b, byte) in output[1..].iter_mut().enumerate() {
                    let products = terms.iter().map(|(shard, factors)| times(factors[i], shard[b]));
                    *byte = products.fold(if adding { *byte } else { 0 }, |sum, term| sum ^ term);
                }
            }
            for mapper in &mappers {
                let mut found = start.clone();
                let mut outputs: Vec<&mut [u8]> = found.iter_mut().map(|s| &mut s[1..]).collect();
                mapper.combine(&mut outputs, &terms, adding);
                assert_eq!(found, expected, "{mapper:?}");
            }
        }
    }
}

/// Takes the values of a polynomial at the first points to those of it, or of its derivative, on a
/// coset of `size` points. The shards are read and written with these two factors.
fn extend(
    fft: &ShardFft,
    known: &[Vec<u8>],
    [before, after]: [u16; 2],
    (size, coset): (usize, usize),
    is_derivative: bool,
) -> Vec<Vec<u8>> {
    let width = known[0].len().next_multiple_of(ROW_UNIT).max(ROW_UNIT);
    let (rows, mut found) = (&mut vec![0xa5; size * width], vec![known[0].clone(); size]);
    fft.interpolate(rows, width, known.len(), known.iter().map(|shard| (&shard[..], before, None)));
    if is_derivative {
        fft.differentiate(rows, width);
    }
    let targets = found.iter_mut().map(|shard| (&mut shard[..], after, None));
    fft.evaluate(rows, width, coset, 0..size, targets);
    found
}

#[test]
fn rows_take_and_give_multiples_of_shards() {
    let (mappers, rng) = (sound_mappers(), &mut seeded_rng(2));
    for len in (0..=260).step_by(2) {
        let (shards, [a, b]) = (draw(4, len, rng), [0; 2].map(|_| rng.next_u32() as u16));
        for factors in [[a, b], [a, 1], [1, b]] {
            let mut expected = vec![vec![0; len]; 4];
            for (multiple, shard) in expected.iter_mut().zip(&shards) {
                add_scaled(multiple, times_wide(factors[0], factors[1]), shard);
            }
            for &mapper in &mappers {
                let found = extend(&ShardFft::on(mapper, 4), &shards, factors, (4, 0), false);
                assert_eq!(found, expected, "{mapper:?}");
            }
        }
    }
}

/// The values of a polynomial, or of its derivative, from its subspace coefficients.
fn values(coeffs: &[Vec<u8>], points: Range<usize>, is_derivative: bool) -> Vec<Vec<u8>> {
    let value = |i: usize| {
        let mut sum = vec![0; coeffs[0].len()];
        for (j, coeff) in coeffs.iter().enumerate() {
            let bits = || (0..16).filter(|bit| j >> bit & 1 == 1);
            let all_but = |left_out| {
                let others = bits().filter(|&bit| bit != left_out);
                others.map(|bit| ShardFft::point(i >> bit)).fold(1, times_wide)
            };
            let derivative = bits().map(all_but).fold(0, |a, b| a ^ b);
            add_scaled(&mut sum, if is_derivative { derivative } else { all_but(16) }, coeff);
        }
        sum
    };
    points.map(value).collect()
}

#[test]
fn transforms_of_rows() {
    let rng = &mut seeded_rng(3);
    let plans = Vec::from_iter(sound_mappers().into_iter().map(|m| (m, ShardFft::on(m, 1 << 13))));
    // The twiddles of cosets 0 and 1 lie in GF(2^8), and those of coset 200 do not.
    for (known, coset) in [(3usize, 1), (5, 0), (7, 200), (12, 200), (16, 1), (19, 0), (32, 200)] {
        let (size, coeffs) = (known.next_power_of_two(), draw(known, 130, rng));
        let first = values(&coeffs, 0..known, false);
        for is_derivative in [false, true] {
            let expected = values(&coeffs, coset * size..(coset + 1) * size, is_derivative);
            for (mapper, fft) in &plans {
                let found = extend(fft, &first, [1, 1], (size, coset), is_derivative);
                assert!(found == expected, "{mapper:?} {known} {is_derivative}");
            }
        }
    }
}

#[test]
fn long_transforms_are_undone() {
    let shards = draw(2048, 2, &mut seeded_rng(4));
    for mapper in sound_mappers() {
        let found = extend(&ShardFft::on(mapper, 2048), &shards, [1, 1], (2048, 0), false);
        assert!(found == shards, "{mapper:?}");
    }
}

#[test]
fn any_matrix_in_any_field() {
    let (mappers, rng) = (sound_mappers(), &mut seeded_rng(5));
    let shapes = [(1, 0, 6), (2, 19, 330), (3, 2, 130), (4, 5, 258), (6, 17, 16_390)];
    for modulus in [0x11d, 0x11b, 0x1100b] {
        let (bits, bytes) = (u32::ilog2(modulus), u32::ilog2(modulus) as usize / 8);
        let double = |x: u32| (x << 1) ^ ((x >> (bits - 1)) * modulus);
        let times =
            |a: u32, b: u16| (0..16).rev().fold(0, |x, i| double(x) ^ (u32::from(b >> i & 1) * a));
        for (rows, columns, len) in shapes {
            // Two rows are those of RAID-6.
            let mut entry = |i: usize| match rows {
                2 => (0..i.saturating_sub(columns)).fold(1, |x, _| double(x)) as u16,
                _ => (rng.next_u32() >> (32 - bits)) as u16,
            };
            let matrix: Vec<u16> = (0..rows * columns).map(&mut entry).collect();
            let (inputs, start, add) =
                (draw(columns, len, rng), draw(rows, len, rng), rows % 3 == 0);
            let mut expected = if add { start.clone() } else { vec![vec![0; len]; rows] };
            for (i, &factor) in matrix.iter().enumerate() {
                let sums = expected[i / columns].chunks_mut(bytes);
                for (sum, symbol) in sums.zip(inputs[i % columns].chunks(bytes)) {
                    let symbol = symbol.iter().rev().fold(0, |x, &byte| x << 8 | u32::from(byte));
                    crate::binary::xor(sum, &times(symbol, factor).to_le_bytes());
                }
            }
            let inputs: Vec<&[u8]> = inputs.iter().map(|input| &input[..]).collect();
            for &mapper in &mappers {
                let mut found = start.clone();
                let mut outputs: Vec<&mut [u8]> = found.iter_mut().map(|s| &mut s[..]).collect();
                ShardField::on(mapper, modulus as usize).multiply(
                    &mut outputs,
                    &matrix,
                    &inputs,
                    add,
                );
                assert!(found == expected, "{mapper:?} {modulus:x} {rows}");
            }
        }
    }
}

#[test]
fn cosets_in_leopards_spelling() {
    let (spelling, rng) = (&CantorSpelling::default(), &mut seeded_rng(6));
    let respelt = |shard: &Vec<u8>| -> Vec<u8> {
        let runs = shard.chunks(64).map(|run| run.split_at(run.len() / 2));
        let symbols = runs.flat_map(|(low, high)| low.iter().zip(high));
        symbols
            .flat_map(|(&l, &h)| ShardFft::point(u16::from_le_bytes([l, h]).into()).to_le_bytes())
            .collect()
    };
    for (size, len) in [(4, 2usize), (8, 64), (16, 70), (4, 126), (4, 128), (8, 202)] {
        let (shards, width) = (draw(size, len, rng), len.next_multiple_of(ROW_UNIT));
        let expected = Vec::from_iter(shards.iter().map(respelt));
        for mapper in sound_mappers() {
            let (fft, rows) = (ShardFft::on(mapper, 4 * size), &mut vec![0; size * width]);
            let sources = shards.iter().map(|shard| (&shard[..], 1, Some(spelling)));
            CosetSum::on(mapper, 4 * size).interpolate([rows, &mut []], width, 3 * size, sources);
            let mut found = vec![vec![0; len]; size];
            let targets = found.iter_mut().map(|shard| (&mut shard[..], 1, Some(spelling)));
            fft.evaluate(&mut rows.clone(), width, 3, 0..size, targets);
            assert!(found == shards, "{mapper:?} {len}");

            let sources = shards.iter().map(|shard| (&shard[..], 1, Some(spelling)));
            fft.interpolate(rows, width, size, sources);
            let targets = found.iter_mut().map(|shard| (&mut shard[..], 0x1234, Some(spelling)));
            fft.evaluate(rows, width, 1, 0..size, targets);
            let extended = extend(&fft, &expected, [1, 0x1234], (size, 1), false);
            assert!(found.iter().map(respelt).eq(extended), "{mapper:?} {len}");
        }
    }
}
