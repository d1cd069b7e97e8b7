//! What lattice schemes do to each coefficient: packing, sampling and rounding, on stored words
//! modulo any prime that the compiler knows. Only [`fill_uniform_vartime`] depends on a value.

mod bitstream;
mod field;
mod rounding;
#[cfg(x86_kernels)]
mod x86;

pub use self::rounding::{Step, compress, decompose, decompress, excess_norm, map};

use self::bitstream::{Bitstream, low_bits, read, read_group, write};
use self::field::{Field, borrow};
use crate::cpu::{avx2_or_portable, with_avx2};
use crate::unrolled::unroll;
use crate::word::{FixedModulus, Word};

/// With SIMD, arithmetic has a loop of its own. Without, it is done as the bits are moved.
const HAS_SIMD: bool = cfg!(word_lanes);

#[inline(always)]
fn or<W: Word>(x: W, y: W) -> W {
    W::truncate(x.into() | y.into())
}

/// [`read`], on SIMD where there is any.
#[inline(always)]
fn read_mapped<W: Word>(cpu: impl Bitstream, words: &mut [W], bytes: &[u8], bits: u32, mut map: impl FnMut(W) -> W) {
    if const { !HAS_SIMD } {
        return read(words, bytes, bits, map);
    }
    let done = cpu.read_start(words, bytes, bits);
    read(&mut words[done..], &bytes[done / 8 * bits as usize..], bits, |word| word);
    for word in words {
        *word = map(*word);
    }
}

/// Writes the low bits of each residue to `⌈N·BITS/8⌉` bytes, and gives zero if none had more.
#[inline]
pub fn pack<W: Word, F: FixedModulus<W>, const N: usize, const BITS: u32>(bytes: &mut [u8], words: &[W; N]) -> u64 {
    avx2_or_portable!(|cpu| {
        let mut all = W::default();
        let mut residue = core::convert::identity(
            #[inline(always)]
            |word: W| {
                let residue = Field::<W, F>::decode(word);
                all = or(all, residue);
                residue & W::truncate(low_bits(BITS))
            },
        );
        if const { HAS_SIMD } {
            let mut room = core::mem::MaybeUninit::uninit();
            let block = &mut room.write(Block([W::default(); BLOCK])).0;
            for (i, words) in words.chunks(BLOCK).enumerate() {
                let (block, bytes) = (&mut block[..words.len()], &mut bytes[i * BLOCK / 8 * BITS as usize..]);
                for (out, &word) in block.iter_mut().zip(words) {
                    *out = residue(word);
                }
                let done = cpu.write_start(bytes, block, BITS);
                write(&mut bytes[done / 8 * BITS as usize..], &block[done..], BITS, |word| word);
            }
            crate::barrier::wipe(&mut room);
        } else {
            write(bytes, words, BITS, residue);
        }
        all.into() & !low_bits(BITS)
    })
}

/// The residues that [`pack`] holds at a time.
const BLOCK: usize = 256;

#[repr(align(32))]
struct Block<W>([W; BLOCK]);

/// Undoes [`pack`], modulo p. It gives zero if every number was below p.
#[inline]
pub fn unpack<W: Word, F: FixedModulus<W>, const N: usize, const BITS: u32>(words: &mut [W; N], bytes: &[u8]) -> u64 {
    avx2_or_portable!(|cpu| {
        let mut borrows = W::default();
        read_mapped(
            cpu,
            words,
            bytes,
            BITS,
            #[inline(always)]
            |number| {
                if const { low_bits(BITS) >= Field::<W, F>::P } {
                    borrows = or(borrows, borrow(W::truncate(Field::<W, F>::P - 1), number));
                }
                Field::<W, F>::encode(number)
            },
        );
        borrows.into() >> (W::BITS - 1)
    })
}

/// Takes `2·ETA` bits for each word, which must fit it: the ones among the first `ETA`, less those
/// among the others.
#[inline]
pub fn binomial<W: Word, F: FixedModulus<W>, const N: usize, const ETA: u32>(words: &mut [W; N], bytes: &[u8]) {
    avx2_or_portable!(|cpu| read_mapped(
        cpu,
        words,
        bytes,
        2 * ETA,
        #[inline(always)]
        |bits| {
            let mut counts = W::default();
            unroll!(for i in 0..ETA as usize => counts = counts.wrapping_add(bits >> i as u32 & W::truncate(1 << ETA | 1)));
            Field::<W, F>::encode_signed((counts & W::truncate(low_bits(ETA))).wrapping_sub(counts >> ETA))
        },
    ));
}

/// The stored form of an integer.
#[inline(always)]
pub fn from_i64<W: Word, F: FixedModulus<W>>(n: i64) -> W {
    const fn weights<W: Word, F: FixedModulus<W>>() -> [field::Factor; 4] {
        let (mut weights, mut i) = ([Field::<W, F>::power_of_two(Field::<W, F>::SHIFT); 4], 1);
        while i < 64 / W::BITS {
            weights[i as usize] = Field::<W, F>::power_of_two(Field::<W, F>::SHIFT + (i * W::BITS) as i32);
            i += 1;
        }
        weights
    }
    const fn halves<W: Word>() -> u64 {
        (u64::MAX / low_bits(W::BITS)) << (W::BITS - 1) & (u64::MAX >> 1)
    }
    // With half the range taken from each lower word, all of them read as signed.
    let (weights, lower) = const { (weights::<W, F>(), 64 / W::BITS as usize - 1) };
    let signs = const { halves::<W>() };
    let mut sum = W::truncate(const { Field::<W, F>::shifted(halves::<W>(), Field::<W, F>::SHIFT) });
    unroll!(for i in 0..lower + 1 => {
        let word = W::truncate((n as u64 ^ signs) >> (i as u32 * W::BITS));
        sum = F::MODULUS.plus(sum, Field::<W, F>::mul_signed(word, weights[i % 4]));
    });
    sum
}

/// Stores signed integers.
#[inline]
pub fn from_signed<W: Word, F: FixedModulus<W>, I: Copy + Into<i64>, const N: usize>(words: &mut [W; N], integers: &[I; N]) {
    with_avx2(
        #[inline(always)]
        move || {
            for (word, &n) in words.iter_mut().zip(integers) {
                *word = match const { size_of::<I>() <= size_of::<W>() } {
                    true => Field::<W, F>::encode_signed(W::truncate(n.into() as u64)),
                    false => from_i64::<W, F>(n.into()),
                };
            }
        },
    );
}

/// Rejection sampling: cuts each number of `WIDTH` bits to the length of p, and stores those below
/// p until the words are full. It tells how many it has stored, and makes the others zero.
#[inline]
pub fn fill_uniform_vartime<W: Word, F: FixedModulus<W>, const WIDTH: u32>(words: &mut [W], mut bytes: &[u8]) -> usize {
    avx2_or_portable!(|cpu| {
        let (p, mask) = const { (Field::<W, F>::P, low_bits((Field::<W, F>::P - 1).ilog2() + 1)) };
        let (read, mut count) = cpu.keep_start(words, bytes, WIDTH, mask, p);
        bytes = bytes.get(read..).unwrap_or_default();
        // Every number is written, and only one that is kept moves the place on. So there is no
        // branch to mispredict.
        while bytes.len() >= WIDTH as usize && count < words.len() {
            bytes = read_group(
                bytes,
                WIDTH,
                #[inline(always)]
                |_, number| keep(words, &mut count, number & mask, p),
            );
        }
        if count < words.len() && !bytes.is_empty() {
            let (mut padded, numbers) = ([0; 64], 8 * bytes.len() / WIDTH as usize);
            padded.iter_mut().zip(bytes).for_each(|(out, &byte)| *out = byte);
            read_group(&padded, WIDTH, |i, number| {
                keep(words, &mut count, if i < numbers { number & mask } else { p }, p);
            });
        }
        let (kept, rest) = words.split_at_mut_checked(count).unwrap_or_default();
        for word in kept {
            *word = Field::<W, F>::encode(*word);
        }
        rest.fill(W::default());
        count
    })
}

#[inline(always)]
fn keep<W: Word>(words: &mut [W], count: &mut usize, number: u64, p: u64) {
    if let Some(word) = words.get_mut(*count) {
        *word = W::truncate(number);
        *count += usize::from(number < p);
    }
}
