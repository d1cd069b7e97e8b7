//! What lattice schemes do to each coefficient: packing, sampling and rounding, on stored words
//! modulo any prime that the compiler knows. Only [`fill_uniform_vartime`] depends on a value.

mod bitstream;
mod field;
mod rounding;
#[cfg(x86_kernels)]
mod x86;

pub use self::field::Map;
pub use self::rounding::{Compress, Decompress, Step, decompose, excess_norm};

use self::bitstream::{Bitstream, low_bits, read, read_group, write};
use self::field::{Decode, Encode, Field, Number, borrow};
use crate::cpu::{avx2_or_portable, with_avx2};
use crate::unrolled::unroll;
use crate::word::{FixedModulus, Word};

/// With SIMD, arithmetic has a loop of its own. Without, it is done as the bits are moved.
const HAS_SIMD: bool = cfg!(word_lanes);

#[inline(always)]
fn or<W: Word>(x: W, y: W) -> W {
    W::truncate(x.into() | y.into())
}

/// Writes `wrap` of the image of each word.
///
/// # Safety
/// There are `len` words and places. They may be the same.
#[inline(always)]
unsafe fn map_into<W: Word, F: FixedModulus<W>, M: Map, B>(
    cpu: impl Bitstream,
    out: *mut B,
    words: *const W,
    len: usize,
    wrap: impl Fn(W) -> B,
) {
    // SAFETY: each word is read before its place is written.
    unsafe {
        let mut i = cpu.map_start::<W, F, M, B>(out, words, len, &wrap);
        while i < len {
            out.add(i).write(wrap(M::of::<W, F, W>(*words.add(i))));
            i += 1;
        }
    }
}

#[inline(always)]
fn map_in_place<W: Word, F: FixedModulus<W>, M: Map>(cpu: impl Bitstream, words: &mut [W]) {
    let (len, words) = (words.len(), words.as_mut_ptr());
    // SAFETY: these are the words of a slice.
    unsafe { map_into::<W, F, M, W>(cpu, words, words, len, |word| word) }
}

/// `wrap` of the image of each word.
#[inline(always)]
pub fn map<W: Word, F: FixedModulus<W>, M: Map, B, const N: usize>(
    words: &[W; N],
    wrap: impl Fn(W) -> B,
) -> [B; N] {
    let mut images = core::mem::MaybeUninit::<[B; N]>::uninit();
    let out = images.as_mut_ptr().cast();
    // SAFETY: there are N of each, and all are written.
    unsafe {
        avx2_or_portable!(|cpu| map_into::<W, F, M, B>(cpu, out, words.as_ptr(), N, wrap));
        images.assume_init()
    }
}

/// Sets each word to the image of the next number, which `inspect` sees first.
#[inline(always)]
fn read_mapped<W: Word, F: FixedModulus<W>, M: Map>(
    cpu: impl Bitstream,
    words: &mut [W],
    bytes: &[u8],
    bits: u32,
    mut inspect: impl FnMut(W),
) {
    if const { !HAS_SIMD } {
        return read(
            words,
            bytes,
            bits,
            #[inline(always)]
            |number| {
                inspect(number);
                M::of::<W, F, W>(number)
            },
        );
    }
    let done = cpu.read_start(words, bytes, bits);
    read(&mut words[done..], &bytes[done / 8 * bits as usize..], bits, |word| word);
    for &word in &*words {
        inspect(word);
    }
    map_in_place::<W, F, M>(cpu, words);
}

/// Writes the low bits of each residue to `⌈N·BITS/8⌉` bytes, and gives zero if none had more.
#[inline]
pub fn pack<W: Word, F: FixedModulus<W>, const N: usize, const BITS: u32>(
    bytes: &mut [u8],
    words: &[W; N],
) -> u64 {
    avx2_or_portable!(|cpu| {
        let mut all = W::default();
        let mut cut = core::convert::identity(
            #[inline(always)]
            |residue: W| {
                all = or(all, residue);
                residue & W::truncate(low_bits(BITS))
            },
        );
        if const { HAS_SIMD } {
            let mut room = core::mem::MaybeUninit::<Block<W>>::uninit();
            for (i, words) in words.chunks(BLOCK).enumerate() {
                let (start, bytes) =
                    (room.as_mut_ptr().cast(), &mut bytes[i * BLOCK / 8 * BITS as usize..]);
                // SAFETY: the block has room for these words, which are then written.
                let block = unsafe {
                    map_into::<W, F, Decode, W>(cpu, start, words.as_ptr(), words.len(), |word| {
                        word
                    });
                    core::slice::from_raw_parts_mut(start, words.len())
                };
                for word in &mut *block {
                    *word = cut(*word);
                }
                let done = cpu.write_start(bytes, block, BITS);
                write(&mut bytes[done / 8 * BITS as usize..], &block[done..], BITS, |word| word);
            }
            crate::barrier::wipe(&mut room);
        } else {
            write(
                bytes,
                words,
                BITS,
                #[inline(always)]
                |word| cut(Decode::of::<W, F, W>(word)),
            );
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
pub fn unpack<W: Word, F: FixedModulus<W>, const N: usize, const BITS: u32>(
    words: &mut [W; N],
    bytes: &[u8],
) -> u64 {
    avx2_or_portable!(|cpu| {
        let mut borrows = W::default();
        read_mapped::<W, F, Encode>(
            cpu,
            words,
            bytes,
            BITS,
            #[inline(always)]
            |number| {
                if const { low_bits(BITS) >= Field::<W, F>::P } {
                    borrows = or(borrows, borrow(W::truncate(Field::<W, F>::P - 1), number));
                }
            },
        );
        borrows.into() >> (W::BITS - 1)
    })
}

/// Takes `2·ETA` bits for each word, which must fit it: the ones among the first `ETA`, less those
/// among the others.
#[inline]
pub fn binomial<W: Word, F: FixedModulus<W>, const N: usize, const ETA: u32>(
    words: &mut [W; N],
    bytes: &[u8],
) {
    avx2_or_portable!(|cpu| read_mapped::<W, F, Binomial<ETA>>(cpu, words, bytes, 2 * ETA, |_| ()));
}

enum Binomial<const ETA: u32> {}

impl<const ETA: u32> Map for Binomial<ETA> {
    #[inline(always)]
    fn of<W: Word, F: FixedModulus<W>, X: Number<W, F>>(bits: X) -> X {
        let mut counts = bits.like(0);
        unroll!(for i in 0..ETA as usize => counts = counts.plus(bits.bits(i as u32, 1 << ETA | 1)));
        let difference = counts.bits(0, low_bits(ETA)).minus(counts.bits(ETA, u64::MAX));
        difference.signed_scaled(const { Field::<W, F>::power_of_two(Field::<W, F>::SHIFT) })
    }
}

/// The stored form of an integer.
#[inline(always)]
pub fn from_i64<W: Word, F: FixedModulus<W>>(n: i64) -> W {
    const fn weights<W: Word, F: FixedModulus<W>>() -> [field::Factor; 4] {
        let (mut weights, mut i) = ([Field::<W, F>::power_of_two(Field::<W, F>::SHIFT); 4], 1);
        while i < 64 / W::BITS {
            weights[i as usize] =
                Field::<W, F>::power_of_two(Field::<W, F>::SHIFT + (i * W::BITS) as i32);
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
    let mut sum =
        W::truncate(const { Field::<W, F>::shifted(halves::<W>(), Field::<W, F>::SHIFT) });
    unroll!(for i in 0..lower + 1 => {
        let word = W::truncate((n as u64 ^ signs) >> (i as u32 * W::BITS));
        sum = F::MODULUS.plus(sum, Field::<W, F>::mul_signed(word, weights[i % 4]));
    });
    sum
}

/// Stores signed integers.
#[inline]
pub fn from_signed<W: Word, F: FixedModulus<W>, I: Copy + Into<i64>, const N: usize>(
    words: &mut [W; N],
    integers: &[I; N],
) {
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
pub fn fill_uniform_vartime<W: Word, F: FixedModulus<W>, const WIDTH: u32>(
    words: &mut [W],
    mut bytes: &[u8],
) -> usize {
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
        map_in_place::<W, F, Encode>(cpu, kept);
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
