//! Two words in a register, by the DSP instructions of Armv7E-M.

use core::arch::asm;

use super::{Fraction, MAX_TILE, Pairs, Plantard, Short};
use crate::cpu::{Portable, Token};

/// The DSP instructions, which every core of this target has.
#[derive(Clone, Copy)]
pub(crate) struct Dsp;

impl Token for Dsp {
    #[inline(always)]
    fn enable<R>(self, body: impl FnOnce() -> R) -> R {
        Portable.enable(body)
    }
}

/// The result of one instruction.
macro_rules! dsp {
    ($text:literal, $($operand:expr),+) => {{
        let result: u32;
        // SAFETY: every core of this target has the instruction, and it touches only registers.
        unsafe { asm!($text, lateout(reg) result, $(in(reg) $operand,)+ options(pure, nomem, nostack)) };
        result
    }};
}

/// The high word of `x·w` for a word of 32 bits, within 3/4. The compiler splits these instructions
/// wherever a factor is a constant.
#[inline(always)]
pub(super) fn long_quotient(x: i32, w: Fraction) -> i32 {
    let quotient;
    // SAFETY: as in `dsp!`. Without `pure` the compiler keeps the order, and so spills less.
    unsafe {
        asm!(
            "mul {quotient}, {x}, {high}",
            "smmlar {quotient}, {x}, {low}, {quotient}",
            quotient = out(reg) quotient,
            x = in(reg) x,
            low = in(reg) w.low,
            high = in(reg) w.high,
            options(nomem, nostack, preserves_flags),
        );
    }
    quotient
}

/// The high word of a signed product, rounded.
#[inline(always)]
pub(super) fn rounded_high(x: i32, y: u32) -> i32 {
    dsp!("smmulr {}, {}, {}", x, y) as i32
}

/// Takes x between `-p` and p to `0..p`.
#[inline(always)]
pub(super) fn raise_word(x: i32, p: u32) -> i32 {
    x.wrapping_add(dsp!("and {}, {}, {}, asr #31", p, x) as i32)
}

#[inline(always)]
fn high_words(first: u32, second: u32) -> u32 {
    dsp!("pkhtb {}, {}, {}, asr #16", second, first)
}

impl Plantard<u16> for Dsp {
    type Vector = u32;
    const WORDS: usize = 2;

    #[inline(always)]
    unsafe fn load(self, words: *const u16) -> u32 {
        // SAFETY: the caller vouches for the words.
        unsafe { words.cast::<u32>().read_unaligned() }
    }

    #[inline(always)]
    unsafe fn store(self, words: *mut u16, x: u32) {
        // SAFETY: the caller vouches for the words.
        unsafe { words.cast::<u32>().write_unaligned(x) }
    }

    #[inline(always)]
    fn add(self, x: u32, y: u32) -> u32 {
        dsp!("uadd16 {}, {}, {}", x, y)
    }

    #[inline(always)]
    fn sub(self, x: u32, y: u32) -> u32 {
        dsp!("usub16 {}, {}, {}", x, y)
    }

    #[inline(always)]
    fn centered(self, x: u32, w: Fraction, p: u32) -> u32 {
        // One register serves as p and as 2: an instruction takes its high word, and the other adds
        // all of it to a number of which only the low word counts.
        let constants = p << 16 | 2;
        let first = dsp!("smlawb {}, {}, {}, {}", w.low, x, constants);
        let second = dsp!("smlawt {}, {}, {}, {}", w.low, x, constants);
        high_words(
            dsp!("smulbt {}, {}, {}", first, constants),
            dsp!("smulbt {}, {}, {}", second, constants),
        )
    }

    #[inline(always)]
    fn canonical(self, x: u32, w: Fraction, p: u32) -> u32 {
        raise(self.centered(x, w, p), p)
    }

    #[inline(always)]
    fn canonical_sums(self, x: u32, t: u32, one: Fraction, p: u32) -> (u32, u32) {
        let x = self.centered(x, one, p);
        (raise(self.add(x, t), p), raise(self.sub(x, t), p))
    }
}

/// Takes words between `-p` and p to `0..p`. Adding p carries for a negative one, and `sel` chooses
/// by those carries.
#[inline(always)]
fn raise(mut x: u32, p: u32) -> u32 {
    // SAFETY: as in `dsp!`.
    unsafe {
        asm!(
            "uadd16 {raised}, {x}, {p}",
            "sel {x}, {raised}, {x}",
            x = inout(reg) x,
            p = in(reg) p << 16 | p,
            raised = out(reg) _,
            options(pure, nomem, nostack),
        );
    }
    x
}

impl Pairs for Dsp {
    type Sums = u32;
    const TILE: usize = 3;

    #[inline(always)]
    fn splat(self, words: [u16; 2]) -> u32 {
        u32::from(words[0]) | u32::from(words[1]) << 16
    }

    #[inline(always)]
    unsafe fn load_splat(self, words: *const u16) -> u32 {
        // SAFETY: a vector is one pair.
        unsafe { self.load(words) }
    }

    #[inline(always)]
    fn and(self, x: u32, y: u32) -> u32 {
        x & y
    }

    #[inline(always)]
    fn swap(self, x: u32) -> u32 {
        x.rotate_left(16)
    }

    #[inline(always)]
    fn no_sums(self) -> u32 {
        0
    }

    #[inline(always)]
    fn multiply_add(self, sum: u32, x: u32, y: u32) -> u32 {
        dsp!("smlad {}, {}, {}, {}", x, y, sum)
    }

    /// This takes every register, and the compiler's own loop spills some.
    #[inline(always)]
    unsafe fn accumulate(
        self,
        sums: &mut [[u32; 2]; MAX_TILE],
        vectors: usize,
        [series, b]: [*const u16; 2],
        len: usize,
    ) {
        // SAFETY: the assembly reads what the plain loop does, and writes only registers.
        unsafe {
            if vectors != 3 {
                return super::accumulate(self, sums, vectors, [series, b], len);
            }
            asm!(
                "b 3f",
                "2: ldr {odd}, [{b}, #-2]",
                "3: ldr {even}, [{b}], #4",
                "ldr {x}, [{series}], #4",
                "smlad {0}, {x}, {even}, {0}",
                "smlad {1}, {x}, {odd}, {1}",
                "ldr {x}, [{series}]",
                "smlad {2}, {x}, {even}, {2}",
                "smlad {3}, {x}, {odd}, {3}",
                "ldr {x}, [{series}, #4]",
                "smlad {4}, {x}, {even}, {4}",
                "smlad {5}, {x}, {odd}, {5}",
                "cmp {b}, {end}",
                "bne 2b",
                inout(reg) sums[0][0],
                inout(reg) sums[0][1],
                inout(reg) sums[1][0],
                inout(reg) sums[1][1],
                inout(reg) sums[2][0],
                inout(reg) sums[2][1],
                series = inout(reg) series => _,
                b = inout(reg) b => _,
                end = in(reg) b.add(len),
                odd = inout(reg) self.splat([0, *b]) => _,
                even = out(reg) _,
                x = out(reg) _,
                options(pure, readonly, nostack),
            );
        }
    }

    #[inline(always)]
    fn truncate(self, sums: [u32; 2]) -> u32 {
        sums[0] & 0xffff | sums[1] << 16
    }

    #[inline(always)]
    fn montgomery(self, [first, second]: [u32; 2], modulus: &Short) -> u32 {
        let constants = modulus.p << 16 | u32::from(modulus.p_inverse.wrapping_neg());
        high_words(
            dsp!("smlabt {}, {}, {}, {}", first.wrapping_mul(constants), constants, first),
            dsp!("smlabt {}, {}, {}, {}", second.wrapping_mul(constants), constants, second),
        )
    }
}
