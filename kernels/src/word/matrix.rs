//! Products of matrices modulo a word prime, on SIMD vectors of doubles: a GEMM with delayed
//! reduction.
//!
//! The words are cut into signed digits, so small that a double holds a long sum of their products
//! exactly. The product is then a weighted sum of one to six products of digit matrices. Each of
//! those keeps a tile of sums in registers, at one fused multiply-add a step, and reduces once at
//! the end. The plain loops are the portable twin.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{ProductShape, RingOps};

use crate::cpu::Backend;
use crate::lanes::FloatLanes;
use crate::word::{Modulus, Word, convert};

/// Twelve vectors of sums and three of operands leave one register of AVX2 to spare.
const TILE_ROWS: usize = 6;
const TILE_VECTORS: usize = 2;

/// A block of the right factor has at most this many rows and columns, to stay in L2.
const MAX_DEPTH: usize = 256;
const BLOCK_COLUMNS: usize = 144;

/// The double `1.5·2^52`. Adding an integer of at most 2^51 in size adds it to these bits.
const ROUNDER: u64 = 0x4338 << 48;

/// Does `sum += a·b` and returns `true`, unless the plain loops would be faster.
pub(crate) fn add_product<W: Word>(
    backend: Backend,
    modulus: &Modulus<W>,
    sum: &mut [W],
    (a, b): (&[W], &[W]),
    shape: ProductShape,
) -> bool {
    // Each term packs the right factor and reduces the result, which the products must outweigh.
    let (min_rows, min_inner) = match modulus.bits() {
        ..=32 => (4, 8),
        33..=46 => (8, 16),
        _ => (15, 32),
    };
    if shape.rows < min_rows || shape.inner < min_inner || shape.columns < 8 {
        return false;
    }
    match backend {
        Backend::Portable => return false,
        Backend::Avx2(lanes) => by_blocks(lanes, modulus, sum, (a, b), shape),
        Backend::Avx512(lanes) => by_blocks(lanes, modulus, sum, (a, b), shape),
    }
    true
}

/// A way to take a small signed number from a word x.
///
/// With `y = x - bias mod p`, it is the digit of y at `shift`, less a second digit or a constant.
#[derive(Clone, Copy)]
struct Digit {
    bias: u64,
    mask: u64,
    shift: u32,
    /// The shift and the mask of the second digit.
    less: (u32, u64),
    middle: u64,
}

impl Digit {
    /// The `count` digits in `-2^(width - 1)..2^(width - 1)` that sum to x modulo p, with the
    /// weights `2^(i·width)`. The bias makes up for the middles that they lose.
    fn all(p: u64, count: u32, width: u32) -> Vec<Self> {
        let middle = 1 << (width - 1);
        let lost: u128 = (0..count).map(|i| u128::from(middle) << (i * width)).sum();
        let bias = (p - (lost % u128::from(p)) as u64) % p;
        let digit = |i| Self { bias, mask: 2 * middle - 1, shift: i * width, less: (0, 0), middle };
        (0..count).map(digit).collect()
    }

    fn minus(self, other: Self) -> Self {
        Self { less: (other.shift, other.mask), middle: 0, ..self }
    }

    /// This digit of each word, as a double.
    #[inline(always)]
    fn of<L: FloatLanes>(self, lanes: L, p: u64, words: &L::Array) -> L::Vector {
        let y = lanes.sub_mod(lanes.load(words), lanes.splat(self.bias), lanes.splat(p));
        let first = lanes.and(lanes.shift_right(y, self.shift), lanes.splat(self.mask));
        let second = lanes.and(lanes.shift_right(y, self.less.0), lanes.splat(self.less.1));
        let bits = lanes.add(lanes.sub(first, second), lanes.splat(ROUNDER - self.middle));
        lanes.float_sub(bits, lanes.splat(ROUNDER))
    }
}

/// `a·b` modulo p as the sum of `weight·left(a)·right(b)` over some terms.
struct Scheme {
    terms: Vec<(u64, Digit, Digit)>,
    /// How many products of digits may be summed: to 2^53, which is exact. Where reducing modulo p
    /// may leave the sum as it is, to 2^51, for [`ROUNDER`].
    depth: usize,
}

impl Scheme {
    fn new(p: u64) -> Self {
        let bits = p.ilog2() + 1;
        let count = 1 + u32::from(bits > 24) + u32::from(bits > 46);
        let width = bits.div_ceil(count);
        let digits = Digit::all(p, count, width);
        let power = |i: usize| (1u128 << (i as u32 * width)) % u128::from(p);
        let residue = |n: u128| (n % u128::from(p)) as u64;
        let mut terms = Vec::new();
        let product_bits = if bits <= 32 {
            let whole = Digit::all(p, 1, bits)[0];
            terms.extend(digits.iter().enumerate().map(|(i, &d)| (residue(power(i)), d, whole)));
            width + bits - 2
        } else {
            // Karatsuba's identity: aᵢbⱼ + aⱼbᵢ = aᵢbᵢ + aⱼbⱼ - (aᵢ - aⱼ)(bᵢ - bⱼ).
            for (i, &d) in digits.iter().enumerate() {
                terms.push((residue((0..digits.len()).map(|j| power(i + j)).sum()), d, d));
                for (j, &e) in digits[..i].iter().enumerate() {
                    terms.push((residue(power(i + j)), d.minus(e), e.minus(d)));
                }
            }
            2 * width
        };
        let sum_bits = if bits > 51 { 51 } else { 53 };
        Self { terms, depth: 1 << (sum_bits - product_bits).min(MAX_DEPTH.ilog2()) }
    }
}

/// `len` words of `buffer` that start on a cache line. It has eight to spare.
fn aligned(buffer: &mut [u64], len: usize) -> &mut [u64] {
    let start = buffer.as_ptr().align_offset(64).min(8);
    &mut buffer[start..][..len]
}

/// Cuts the rows of a tile from the front of `words`.
fn split_rows<const LEN: usize>(words: &mut [u64]) -> (&mut [[u64; LEN]; TILE_ROWS], &mut [u64]) {
    let (rows, rest) = words.split_at_mut(TILE_ROWS * LEN);
    (rows.as_chunks_mut().0.try_into().expect("there are that many rows"), rest)
}

/// Tiles that reach over an edge work on what the buffers held before, and that part is dropped.
fn by_blocks<W: Word, L: FloatLanes>(
    lanes: L,
    modulus: &Modulus<W>,
    sum: &mut [W],
    (a, b): (&[W], &[W]),
    ProductShape { rows, inner, columns, stride }: ProductShape,
) {
    let (p, tile_columns) = (modulus.limbs[0], TILE_VECTORS * L::WIDTH);
    let scheme = Scheme::new(p);
    let max_depth = inner.div_ceil(inner.div_ceil(scheme.depth));
    let block_len = max_depth * columns.min(BLOCK_COLUMNS).next_multiple_of(tile_columns);
    // On the stack, the strip and the residues would take 19 KiB in whatever this is inlined into.
    let len = TILE_ROWS * (MAX_DEPTH + BLOCK_COLUMNS) + block_len;
    let mut buffer = vec![0; len + 8];
    let (strip, rest) = split_rows(aligned(&mut buffer, len));
    let (residues, block) = split_rows(rest);
    let mut narrow = [W::default(); BLOCK_COLUMNS];

    for k in (0..inner).step_by(max_depth) {
        for j in (0..columns).step_by(BLOCK_COLUMNS) {
            let (depth, width) = (max_depth.min(inner - k), BLOCK_COLUMNS.min(columns - j));
            let block = &mut block[..depth * width.next_multiple_of(tile_columns)];
            for &(weight, left, right) in &scheme.terms {
                pack_block(lanes, p, right, block, &b[k * stride + j..], stride, (depth, width));
                for i in (0..rows).step_by(TILE_ROWS) {
                    let height = TILE_ROWS.min(rows - i);
                    pack_strip(
                        lanes,
                        p,
                        left,
                        &mut strip[..height],
                        &a[i * inner + k..],
                        inner,
                        depth,
                    );
                    multiply(lanes, p, residues, strip, block, depth);
                    for (row, residues) in (i..).zip(&residues[..height]) {
                        lanes.enable(
                            #[inline(always)]
                            || convert(&mut narrow, residues),
                        );
                        // The product by the weight also takes out the extra Montgomery factor.
                        let sum = &mut sum[row * stride + j..][..width];
                        modulus.add_scaled(sum, &W::truncate(weight), &narrow);
                    }
                }
            }
        }
    }
}

/// Writes a digit of the first `depth` words in some rows of `a`.
fn pack_strip<W: Word, L: FloatLanes>(
    lanes: L,
    p: u64,
    digit: Digit,
    strip: &mut [[u64; MAX_DEPTH]],
    a: &[W],
    stride: usize,
    depth: usize,
) {
    lanes.enable(
        #[inline(always)]
        move || {
            for (i, row) in strip.iter_mut().enumerate() {
                convert(&mut row[..depth], &a[i * stride..]);
                for array in &mut L::arrays_mut(row)[..depth.div_ceil(L::WIDTH)] {
                    lanes.store(array, digit.of(lanes, p, array));
                }
            }
        },
    );
}

/// Writes a digit of a block of `b`, as one panel after another, each as wide as a tile.
fn pack_block<W: Word, L: FloatLanes>(
    lanes: L,
    p: u64,
    digit: Digit,
    block: &mut [u64],
    b: &[W],
    stride: usize,
    (depth, width): (usize, usize),
) {
    lanes.enable(
        #[inline(always)]
        move || {
            let mut row = [0; BLOCK_COLUMNS];
            let panels = L::arrays_mut(block).as_chunks_mut::<TILE_VECTORS>().0;
            for k in 0..depth {
                convert(&mut row[..width], &b[k * stride..]);
                let pieces = L::arrays(&row).as_chunks::<TILE_VECTORS>().0;
                for (to, from) in panels[k..].iter_mut().step_by(depth).zip(pieces) {
                    for v in 0..TILE_VECTORS {
                        lanes.store(&mut to[v], digit.of(lanes, p, &from[v]));
                    }
                }
            }
        },
    );
}

/// Writes `strip·block` modulo p, as integers in `0..p`.
fn multiply<L: FloatLanes>(
    lanes: L,
    p: u64,
    residues: &mut [[u64; BLOCK_COLUMNS]; TILE_ROWS],
    strip: &[[u64; MAX_DEPTH]; TILE_ROWS],
    block: &[u64],
    depth: usize,
) {
    lanes.enable(
        #[inline(always)]
        move || {
            let panels = L::arrays(block).as_chunks::<TILE_VECTORS>().0.chunks_exact(depth);
            for (t, panel) in panels.enumerate() {
                let mut tile = [[lanes.splat(0); TILE_VECTORS]; TILE_ROWS];
                for (k, b) in (0..MAX_DEPTH).zip(panel) {
                    for (sums, row) in tile.iter_mut().zip(strip) {
                        for v in 0..TILE_VECTORS {
                            sums[v] =
                                lanes.mul_add(lanes.splat(row[k]), lanes.load(&b[v]), sums[v]);
                        }
                    }
                }
                for (sums, row) in tile.into_iter().zip(&mut *residues) {
                    let out = &mut L::arrays_mut(row)[t * TILE_VECTORS..][..TILE_VECTORS];
                    for v in 0..TILE_VECTORS {
                        lanes.store(&mut out[v], residue(lanes, p, sums[v]));
                    }
                }
            }
        },
    );
}

/// Takes doubles within the bound of [`Scheme::depth`], and gives integers in `0..p`. A p that is
/// too long for a double has the quotient zero.
#[inline(always)]
fn residue<L: FloatLanes>(lanes: L, p: u64, sum: L::Vector) -> L::Vector {
    let (rounder, reciprocal) = (lanes.splat(ROUNDER), lanes.splat((1.0 / p as f64).to_bits()));
    let quotient = lanes.float_sub(lanes.mul_add(sum, reciprocal, rounder), rounder);
    let rest = lanes.neg_mul_add(quotient, lanes.splat((p as f64).to_bits()), sum);
    lanes.sub_mod(lanes.float_add(rest, rounder), rounder, lanes.splat(p))
}

#[cfg(test)]
mod tests {
    use frobenius_traits::{Rng, plain, seeded_rng};

    use super::*;

    fn check<W: Word>(modulus: Modulus<W>) {
        let (p, mut rng) = (modulus.limbs[0], seeded_rng(1));
        let (_, left, right) = *Scheme::new(p).terms.last().unwrap();
        // The words with the largest digits, and so the largest sums.
        let extreme =
            |d: Digit| (u128::from(d.bias) + u128::from(d.less.1 << d.less.0)) % u128::from(p);
        for (rows, inner, columns) in [(15, 32, 8), (17, 33, 151), (15, 256, 9), (16, 300, 13)] {
            let shape = ProductShape { rows, inner, columns, stride: columns + 3 };
            let mut draw = |len: usize, digit: Digit| -> Vec<W> {
                let mut word =
                    || if inner == 256 { extreme(digit) as u64 } else { rng.next_u64() % p };
                (0..len).map(|_| W::truncate(word())).collect()
            };
            let (a, b) = (draw(rows * inner, left), draw(inner * shape.stride - 3, right));
            let start = draw(rows * shape.stride - 3, left);
            let mut expected = start.clone();
            plain::add_matrix_product(&modulus, &mut expected, &a, &b, shape);
            for backend in Backend::available().into_iter().skip(1) {
                let mut found = start.clone();
                assert!(add_product(backend, &modulus, &mut found, (&a, &b), shape));
                assert!(found == expected, "{shape:?} on {backend:?} modulo {p}");
            }
        }
    }

    #[test]
    fn back_ends_agree_on_each_side_of_each_scheme() {
        let below = |bits: u32| (0..=u64::MAX >> (64 - bits)).rfind(|&n| crate::word::is_prime(n));
        [2, 3, 3329, 65521].map(Modulus::<u16>::new).into_iter().for_each(check);
        for p in [2, 24, 25, 31, 32].into_iter().filter_map(below) {
            check(Modulus::<u32>::new(p as u32));
        }
        let sizes = [3, 32, 33, 46, 47, 51, 52, 53, 54, 61, 63, 64].into_iter();
        for p in sizes.filter(super::super::tests::can_check).filter_map(below) {
            check(Modulus::<u64>::new(p));
        }
    }
}
