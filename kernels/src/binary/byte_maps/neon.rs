//! Linear maps of bytes on AArch64 SIMD (NEON), by a `tbl` look-up for each nibble.

use core::arch::aarch64::*;
use core::mem::transmute;

use super::tables::{Maps, SHUFFLES};
use super::{ByteMaps, MaskedMaps};
use crate::cpu::Neon;

type V = uint8x16_t;

impl ByteMaps<32> for Neon {
    type Vector = V;
    type Map = [V; 2];

    #[inline(always)]
    fn tabulated(self, factor: u8) -> [V; 2] {
        self.load(&SHUFFLES.0[usize::from(factor)])
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn prepared(self, map: &super::tables::ByteMap) -> Self::Map {
        self.load(&map.shuffles)
    }

    #[inline(always)]
    fn apply(self, [low, high]: [V; 2], bytes: V) -> V {
        // SAFETY: the token shows that the CPU has these.
        unsafe {
            let low = vqtbl1q_u8(low, vandq_u8(bytes, vdupq_n_u8(0xf)));
            veorq_u8(low, vqtbl1q_u8(high, vshrq_n_u8::<4>(bytes)))
        }
    }

    #[inline(always)]
    fn load(self, block: &[u8; 32]) -> [V; 2] {
        // SAFETY: any bytes are a vector.
        unsafe { transmute::<[u8; 32], [V; 2]>(*block) }
    }

    #[inline(always)]
    fn store(self, block: [V; 2]) -> [u8; 32] {
        // SAFETY: a vector is just its bytes.
        unsafe { transmute::<[V; 2], [u8; 32]>(block) }
    }

    #[inline(always)]
    fn xor(self, a: V, b: V) -> V {
        // SAFETY: the token shows that the CPU has this.
        unsafe { veorq_u8(a, b) }
    }

    #[inline(always)]
    fn split(self, [a, b]: [V; 2]) -> [V; 2] {
        // SAFETY: the token shows that the CPU has these.
        unsafe { [vuzp1q_u8(a, b), vuzp2q_u8(a, b)] }
    }

    #[inline(always)]
    fn join(self, low: V, high: V) -> [V; 2] {
        // SAFETY: the token shows that the CPU has these.
        unsafe { [vzip1q_u8(low, high), vzip2q_u8(low, high)] }
    }
}

impl MaskedMaps<32> for Neon {
    #[inline(always)]
    fn masked<const B: usize>(self, maps: &Maps, index: usize, factor: u16) -> [V; 2] {
        // SAFETY: the token shows that the CPU has these.
        unsafe {
            let (mut sum, factor) = ([vdupq_n_u8(0); 2], splat::<2>(factor.into()));
            for (i, entry) in maps.shuffles[index][..8 * B].iter().enumerate() {
                let ([low, high], mask) = (self.load(entry), bit_masks::<2>(factor, i));
                sum = self.add(sum, [vandq_u8(low, mask), vandq_u8(high, mask)]);
            }
            sum
        }
    }
}

/// The lowest `B` bytes of `bits`, in each element.
#[target_feature(enable = "neon")]
#[inline]
fn splat<const B: usize>(bits: usize) -> V {
    if B == 1 { vdupq_n_u8(bits as u8) } else { vreinterpretq_u8_u16(vdupq_n_u16(bits as u16)) }
}

/// Copies one bit of each element to all of its bits, out of the optimiser's sight.
#[target_feature(enable = "neon")]
#[inline]
fn bit_masks<const B: usize>(a: V, bit: usize) -> V {
    let mut masks = if B == 1 {
        vtstq_u8(a, vdupq_n_u8(1 << bit))
    } else {
        vreinterpretq_u8_u16(vtstq_u16(vreinterpretq_u16_u8(a), vdupq_n_u16(1 << bit)))
    };
    // SAFETY: the assembly is empty, so it leaves the register and all else as they were.
    unsafe {
        core::arch::asm!("/* {0:v} */", inout(vreg) masks, options(pure, nomem, nostack, preserves_flags));
    }
    masks
}

/// Products of the elements in two blocks, by Horner's rule on the bits of `b`.
#[inline(always)]
pub(crate) fn products<const B: usize>(
    cpu: Neon,
    a: &[u8; 32],
    b: &[u8; 32],
    modulus: usize,
) -> [u8; 32] {
    let (degree, a, b) = (modulus.ilog2() as usize, cpu.load(a), cpu.load(b));
    let mut sums = cpu.load(&[0; 32]);
    for bit in (0..degree).rev() {
        for (i, sum) in sums.iter_mut().enumerate() {
            // SAFETY: the token shows that the CPU has these.
            unsafe {
                let carry = vandq_u8(bit_masks::<B>(*sum, degree - 1), splat::<B>(modulus));
                let term = vandq_u8(bit_masks::<B>(b[i], bit), a[i]);
                let doubled = match B {
                    1 => vshlq_n_u8::<1>(*sum),
                    _ => vreinterpretq_u8_u16(vshlq_n_u16::<1>(vreinterpretq_u16_u8(*sum))),
                };
                *sum = veorq_u8(veorq_u8(doubled, term), carry);
            }
        }
    }
    cpu.store(sums)
}
