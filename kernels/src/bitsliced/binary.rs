//! Many elements of a binary field of degree m up to 16, at secret points. A product of two blocks
//! takes about `2·m²` logical instructions.

use super::Planes;
use crate::binary::{BinaryModulus, Modulus};
use crate::cpu::avx2_or_portable;
use crate::unrolled::unroll;

/// Plane i has the coefficients of `z^i`.
type Block<C> = [<C as Planes>::Plane; 16];

/// The elements in a block of any back end.
const MAX_LEN: usize = if cfg!(x86_kernels) { 256 } else { usize::BITS as usize };

/// Whether so many points and products for each repay the transposes.
#[inline]
pub fn would_pay<M: BinaryModulus, const B: usize>(points: usize, products: usize) -> bool {
    2 * points >= MAX_LEN && products >= 4 && !Modulus::<M, B>::has_vector_product()
}

/// Writes the value of f at each point, by Horner's rule.
#[inline]
pub fn evaluate<M: BinaryModulus, const B: usize>(
    f: &[[u8; B]],
    points: &[[u8; B]],
    values: &mut [[u8; B]],
) {
    avx2_or_portable!(|cpu| {
        for (points, values) in points.chunks(cpu.bits()).zip(values.chunks_mut(cpu.bits())) {
            let (x, mut sum) = (load(cpu, points), [cpu.splat(0); 16]);
            for c in f.iter().rev() {
                multiply::<_, M>(cpu, &mut sum, &x);
                add_constant(cpu, &mut sum, number(c), Modulus::<M, B>::DEGREE);
            }
            for (value, number) in values.iter_mut().zip(numbers_of(cpu, sum)) {
                *value = core::array::from_fn(|i| number.unbounded_shr(8 * i as u32) as u8);
            }
        }
    });
}

/// Adds `Σ weights[i]·points[i]^j` to each `sums[j]`.
#[inline]
pub fn add_power_sums<M: BinaryModulus, const B: usize>(
    sums: &mut [[u8; B]],
    weights: &[[u8; B]],
    points: &[[u8; B]],
) {
    avx2_or_portable!(|cpu| {
        for (weights, points) in weights.chunks(cpu.bits()).zip(points.chunks(cpu.bits())) {
            let (mut terms, x) = (load(cpu, weights), load(cpu, points));
            for sum in &mut *sums {
                let planes = terms.iter().take(Modulus::<M, B>::DEGREE).rev();
                let mut total = 0;
                for &plane in planes {
                    total = total << 1 | (cpu.sum_of_lanes(plane).count_ones() & 1);
                }
                sum.iter_mut().zip(total.to_le_bytes()).for_each(|(byte, term)| *byte ^= term);
                multiply::<_, M>(cpu, &mut terms, &x);
            }
        }
    });
}

#[inline(always)]
fn add_constant<C: Planes>(cpu: C, block: &mut Block<C>, constant: u16, degree: usize) {
    for (i, plane) in block.iter_mut().enumerate().take(degree) {
        *plane = *plane ^ cpu.repeat_bit(usize::from(constant) >> i);
    }
}

/// The elements of a block, and then zeros.
#[inline(always)]
fn numbers_of<C: Planes>(cpu: C, mut block: Block<C>) -> [u16; MAX_LEN] {
    transpose(cpu, &mut block);
    let mut numbers = [0; MAX_LEN];
    // SAFETY: a block is at most so many numbers, and any bits will do.
    unsafe { numbers.as_mut_ptr().cast::<Block<C>>().write_unaligned(block) };
    numbers
}

#[inline(always)]
fn number<const B: usize>(bytes: &[u8; B]) -> u16 {
    bytes.iter().rev().fold(0, |high, &byte| high << 8 | u16::from(byte))
}

/// Up to a block of elements, and then zeros.
#[inline(always)]
fn load<C: Planes, const B: usize>(cpu: C, elements: &[[u8; B]]) -> Block<C> {
    let mut numbers = [0; MAX_LEN];
    numbers.iter_mut().zip(elements).for_each(|(out, element)| *out = number(element));
    // SAFETY: a block is at most so many numbers, and any bits will do.
    let mut block = unsafe { numbers.as_ptr().cast::<Block<C>>().read_unaligned() };
    transpose(cpu, &mut block);
    block
}

/// Exchanges the index of the plane for that of the bit within each 16.
#[inline(always)]
fn transpose<C: Planes>(cpu: C, block: &mut Block<C>) {
    unroll!(for round in 0..4 => {
        let distance = 1 << round;
        let mask = cpu.splat(usize::MAX / ((1 << distance) + 1));
        for low in (0..16).filter(|i| i & distance == 0) {
            let high = (low + distance) % 16;
            let moved = (cpu.shift(block[low], 0, distance as u32) ^ block[high]) & mask;
            (block[low], block[high]) = (block[low] ^ cpu.shift(moved, distance as u32, 0), block[high] ^ moved);
        }
    });
}

/// `a *= b`, by columns from the top, each of which folds down along the modulus.
#[inline(always)]
fn multiply<C: Planes, M: BinaryModulus>(cpu: C, a: &mut Block<C>, b: &Block<C>) {
    let (modulus, m) = const { (M::MODULUS[0], (M::MODULUS[0] | 1).ilog2() as usize) };
    let (mut product, factor) = ([cpu.splat(0); 32], *a);
    unroll!(for high in 0..4 => unroll!(for low in 0..8 => {
        let k = 31 - (8 * high + low);
        if k + 1 < 2 * m {
            let mut sum = product[k];
            unroll!(for half in 0..2 => unroll!(for i in 0..8 => {
                let i = 8 * half + i;
                if i < m && i <= k && k - i < m {
                    sum = sum ^ (factor[i] & b[(k - i) % 16]);
                }
            }));
            unroll!(for half in 0..2 => unroll!(for i in 0..8 => {
                let i = 8 * half + i;
                if k >= m && i < m && modulus >> i & 1 == 1 {
                    product[(k - m + i) % 32] = product[(k - m + i) % 32] ^ sum;
                }
            }));
            if k < m {
                a[k % 16] = sum;
            }
        }
    }));
}
