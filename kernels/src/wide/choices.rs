//! Constant-time selections, for the conditional subtraction and for divsteps: by `cmov` on x86-64,
//! and by masks elsewhere.

#[cfg(x86_kernels)]
use core::arch::asm;

#[cfg(x86_kernels)]
use super::for_length;
use crate::barrier::mask64;
use crate::unrolled::unroll;
use crate::wide::limbs::{self, sub_borrow};

#[cfg(x86_kernels)]
macro_rules! subtract_once {
    (($a:ident, $top:ident, $p:ident); $($i:literal)+) => {{
        let mut reduced = *$a;
        let limbs = reduced.as_mut_slice();
        // SAFETY: every x86-64 has these instructions. They read the N limbs of `a` and of `p`.
        unsafe {
            asm!(
                "sub {0}, [{p}]",
                $(concat!("sbb {", $i, "}, [{p} + 8*", $i, "]"),)+
                "sbb {top}, 0",
                "cmovc {0}, [{a}]",
                $(concat!("cmovc {", $i, "}, [{a} + 8*", $i, "]"),)+
                inout(reg) limbs[0],
                $(inout(reg) limbs[$i],)+
                top = inout(reg) $top => _,
                a = in(reg) $a.as_ptr(),
                p = in(reg) $p.as_ptr(),
                options(pure, readonly, nostack),
            );
        }
        reduced
    }};
}

/// `a + top·R` modulo p, for a value below 2p.
#[inline(always)]
pub(crate) fn subtract_once<const N: usize>(a: &[u64; N], top: u64, p: &[u64; N]) -> [u64; N] {
    #[cfg(x86_kernels)]
    if cfg!(not(frobenius_backend = "portable")) {
        return for_length!(N <= 9, subtract_once!(a, top, p), portable_subtract_once(a, top, p));
    }
    portable_subtract_once(a, top, p)
}

#[inline(always)]
fn portable_subtract_once<const N: usize>(a: &[u64; N], top: u64, p: &[u64; N]) -> [u64; N] {
    // Written out, since a build for size keeps its loops.
    if const { cfg!(target_pointer_width = "32") && N <= 4 } {
        let (mut reduced, mut borrow) = ([0; N], 0);
        unroll!(for i in 0..N => (reduced[i % N], borrow) = sub_borrow(a[i % N], p[i % N], borrow));
        let keep = mask64(sub_borrow(top, 0, borrow).0);
        unroll!(for i in 0..N => reduced[i % N] ^= keep & (a[i % N] ^ reduced[i % N]));
        return reduced;
    }
    let (reduced, borrow) = limbs::sub(a, p);
    limbs::select(mask64(sub_borrow(top, 0, borrow).0), a, &reduced)
}

/// Runs Bernstein–Yang divsteps on `[f, g]`, where `zeta` is `-δ - 1/2`.
#[inline(always)]
pub(crate) fn divsteps<const STEPS: u32>(zeta: &mut i64, words: [i64; 2]) -> [i64; 2] {
    #[cfg(x86_kernels)]
    if cfg!(not(frobenius_backend = "portable")) {
        let [mut f, mut g] = words;
        for _ in 0..STEPS {
            // SAFETY: every x86-64 has these instructions, and they touch only their registers.
            unsafe {
                asm!(
                    "lea {sum}, [{g} + {f}]",
                    "mov {other}, {g}",
                    "sub {other}, {f}",
                    "mov {positive}, {zeta}",
                    "shr {positive}, 63",
                    "cmovnz {sum}, {other}",
                    "mov {other}, {zeta}",
                    "not {other}",
                    "test {g}, {positive}",
                    "cmovnz {f}, {g}",
                    "cmovnz {zeta}, {other}",
                    "test {g:l}, 1",
                    "cmovnz {g}, {sum}",
                    "sar {g}, 1",
                    "sub {zeta}, 1",
                    f = inout(reg) f,
                    g = inout(reg) g,
                    zeta = inout(reg) *zeta,
                    sum = out(reg) _,
                    other = out(reg) _,
                    positive = out(reg) _,
                    options(pure, nomem, nostack),
                );
            }
        }
        return [f, g];
    }
    portable_divsteps::<STEPS>(zeta, words)
}

#[inline(always)]
fn portable_divsteps<const STEPS: u32>(zeta: &mut i64, [mut f, mut g]: [i64; 2]) -> [i64; 2] {
    for _ in 0..STEPS {
        let positive = mask64((*zeta >> 63) as u64) as i64;
        let odd = mask64((g & 1).wrapping_neg() as u64) as i64;
        let (term, swap) = ((f ^ positive).wrapping_sub(positive), positive & odd);
        (f, g) = (f ^ ((f ^ g) & swap), g.wrapping_add(term & odd) >> 1);
        *zeta = (*zeta ^ swap).wrapping_sub(1);
    }
    [f, g]
}

#[cfg(test)]
mod tests {
    use frobenius_traits::{Rng, seeded_rng};

    use super::*;

    #[test]
    fn each_agrees_with_its_portable_twin() {
        let (p, mut rng) = ([7, 0, u64::MAX], seeded_rng(1));
        for (a, top) in [([0; 3], 0), ([6, 0, u64::MAX], 0), (p, 0), ([0; 3], 1), ([8, 9, 1], 1)] {
            assert_eq!(subtract_once(&a, top, &p), portable_subtract_once(&a, top, &p));
        }
        for start in -30..30 {
            let words = [rng.next_u64() as i64 >> 2 | 1, rng.next_u64() as i64 >> 2];
            let (mut ours, mut twins) = (start, start);
            let found = (divsteps::<20>(&mut ours, words), ours);
            assert_eq!(found, (portable_divsteps::<20>(&mut twins, words), twins));
        }
    }
}
