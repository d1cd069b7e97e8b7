//! Branch-free sums and differences: of N limbs modulo p, and of 2N limbs modulo `p·R`.
//!
//! Inputs and outputs are below their modulus, so only the top N limbs are ever corrected.
//! Compilers break long chains of carries, so x86-64 has them in assembly.

use crate::barrier::mask64;
use crate::wide::Prime;
use crate::wide::limbs::{self, add_carry, sub_borrow};

/// The low and the high half.
pub type Double<const N: usize> = [[u64; N]; 2];

/// These lines of assembly if there are N low limbs, and none if there are 0.
#[cfg(all(x86_kernels, not(frobenius_backend = "portable")))]
macro_rules! if_low {
    (0, $($text:expr),+) => { "" };
    (N, $($text:expr),+) => { concat!($($text),+) };
}

/// Runs `$chain` along a and b, which have `$low` limbs and N more, and stores that at `out`. Then
/// it runs `$correct` along the top N and p, and gives that unless `$decide` sets the carry flag.
/// By then `{b}` and `{p}` are minus the carries of the two chains.
#[cfg(all(x86_kernels, not(frobenius_backend = "portable")))]
macro_rules! chains {
    ($arguments:tt; $($i:literal)+) => { chains!(@all $arguments; 0 $($i)+) };
    (
        @all ($out:ident, $a:ident, $b:ident, $p:expr, $low:tt, $chain:literal, $correct:literal, $decide:literal);
        $($i:literal)+
    ) => {{
        let mut top = [0; N];
        let registers = top.as_mut_slice();
        // SAFETY: every x86-64 has these instructions. They stay within the N limbs of p, and the
        // `$low + N` that the callers below give at `out`, a and b. If `out` is a, each limb is
        // read before it is written.
        unsafe {
            core::arch::asm!(
                "xor {0:e}, {0:e}",
                $(
                    if_low!($low, "mov {", $i, "}, [{a} + 8*", $i, "]"),
                    if_low!($low, $chain, " {", $i, "}, [{b} + 8*", $i, "]"),
                    if_low!($low, "mov [{out} + 8*", $i, "], {", $i, "}"),
                )+
                $(
                    concat!("mov {", $i, "}, [{a} + {low} + 8*", $i, "]"),
                    concat!($chain, " {", $i, "}, [{b} + {low} + 8*", $i, "]"),
                    concat!("mov [{out} + {low} + 8*", $i, "], {", $i, "}"),
                )+
                "sbb {b}, {b}",
                "test {a}, {a}",
                $(concat!($correct, " {", $i, "}, [{p} + 8*", $i, "]"),)+
                "sbb {p}, {p}",
                $decide,
                $(concat!("cmovc {", $i, "}, [{out} + {low} + 8*", $i, "]"),)+
                $(out(reg) registers[$i],)+
                low = const 8 * $low,
                out = in(reg) $out,
                a = in(reg) $a,
                b = inout(reg) $b.as_ptr() => _,
                p = inout(reg) $p.as_ptr() => _,
                options(nostack),
            );
        }
        top
    }};
}

/// The top N limbs of `a ± b` by [`chains`], or else the value of `$portable`. A sum stands if it
/// has no carry and taking p off borrows, and a difference if it has no borrow.
macro_rules! combine {
    ($negate:ident, $out:ident, $a:ident, $b:ident, $p:expr, $low:tt, $portable:expr) => {
        core::cfg_select! {
            all(x86_kernels, not(frobenius_backend = "portable")) => {{
                use super::for_length;
                if $negate {
                    for_length!(N <= 8, chains!($out, $a, $b, $p, $low, "sbb", "adc", "cmp {b}, 1"), $portable)
                } else {
                    for_length!(N <= 8, chains!($out, $a, $b, $p, $low, "adc", "sbb", "cmp {b}, {p}"), $portable)
                }
            }}
            _ => {{
                let _ = ($out, $a);
                $portable
            }}
        }
    };
}

/// `a + b` modulo p, or `a - b` if `negate`, which is public.
#[inline(always)]
pub fn single<const N: usize>(
    prime: &Prime<N>,
    a: &[u64; N],
    negate: bool,
    b: &[u64; N],
) -> [u64; N] {
    if const { N <= super::registers::MAX_LIMBS } {
        return prime.plus_or_minus(a, negate, b);
    }
    let mut scratch = core::mem::MaybeUninit::<[u64; N]>::uninit();
    let (out, left) = (scratch.as_mut_ptr(), a.as_ptr());
    combine!(negate, out, left, b, prime.p, 0, prime.plus_or_minus(a, negate, b))
}

/// `a += b` modulo `p·R`, or `a -= b` if `negate`, which is public.
#[inline(always)]
pub fn double<const N: usize>(p: &[u64; N], a: &mut Double<N>, negate: bool, b: &Double<N>) {
    let out = a.as_mut_ptr();
    a[1] = combine!(negate, out, out, b, p, N, portable_double(p, a, negate, b));
}

#[cfg(all(x86_kernels, not(frobenius_backend = "portable")))]
macro_rules! take_off {
    ($arguments:tt; $($i:literal)+) => { take_off!(@all $arguments; 0 $($i)+) };
    (@all ($a:ident, $b:ident); $($i:literal)+) => {
        // SAFETY: every x86-64 has these instructions. They stay within the 2N limbs of a and b.
        unsafe {
            core::arch::asm!(
                "xor {limb:e}, {limb:e}",
                $(
                    concat!("mov {limb}, [{a} + 16*", $i, "]"),
                    concat!("sbb {limb}, [{b} + 16*", $i, "]"),
                    concat!("mov [{a} + 16*", $i, "], {limb}"),
                    concat!("mov {limb}, [{a} + 16*", $i, " + 8]"),
                    concat!("sbb {limb}, [{b} + 16*", $i, " + 8]"),
                    concat!("mov [{a} + 16*", $i, " + 8], {limb}"),
                )+
                a = in(reg) $a.as_mut_ptr(),
                b = in(reg) $b.as_ptr(),
                limb = out(reg) _,
                options(nostack),
            )
        }
    };
}

/// `a -= b`, for `b <= a`.
#[inline(always)]
pub fn take_off<const N: usize>(a: &mut Double<N>, b: &Double<N>) {
    core::cfg_select! {
        all(x86_kernels, not(frobenius_backend = "portable")) => {
            use super::for_length;
            for_length!(N <= 14, take_off!(a, b), _ = portable_chain(a, true, b));
        }
        _ => {
            portable_chain(a, true, b);
        }
    }
}

/// `a ± b` modulo R². Gives the carry or the borrow.
#[inline(always)]
fn portable_chain<const N: usize>(a: &mut Double<N>, negate: bool, b: &Double<N>) -> u64 {
    let mut carry = 0;
    for (a, b) in a.as_flattened_mut().iter_mut().zip(b.as_flattened()) {
        (*a, carry) = if negate { sub_borrow(*a, *b, carry) } else { add_carry(*a, *b, carry) };
    }
    carry
}

/// Leaves the low half in `a`, and gives the high half.
#[inline]
fn portable_double<const N: usize>(
    p: &[u64; N],
    a: &mut Double<N>,
    negate: bool,
    b: &Double<N>,
) -> [u64; N] {
    let carry = portable_chain(a, negate, b);
    if negate {
        return limbs::add(&a[1], &limbs::select(mask64(carry.wrapping_neg()), p, &[0; N])).0;
    }
    let (reduced, borrow) = limbs::sub(&a[1], p);
    limbs::select(mask64(sub_borrow(carry, 0, borrow).0), &a[1], &reduced)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_chains_agree_with_their_portable_twins() {
        for p in [[5, 0, 1], [u64::MAX - 4, u64::MAX, u64::MAX], [9, 1 << 63, 1 << 63]] {
            let long = |[x, y, z]: [u64; 3]| [x, y, y, y, z];
            let prime = Prime::new(long(p));
            let lows = [[0; 3], [1, 0, 0], [u64::MAX; 3], [7, u64::MAX, 1 << 63]];
            let highs = [[0; 3], [1, 0, 0], [p[0] - 1, p[1], p[2]], [u64::MAX, u64::MAX, p[2] / 2]];
            let value = |i: usize| [lows[i % 4], highs[i / 4 % 4]];
            for (a, b) in (0..256).map(|i| (value(i), value(i / 16))) {
                let (x, y) = (long(a[1]), long(b[1]));
                assert_eq!(single(&prime, &x, false, &y), prime.const_add(&x, &y));
                assert_eq!(single(&prime, &x, true, &y), prime.const_sub(&x, &y));
                let (mut found, mut expected) = (a, a);
                for negate in [false, true] {
                    double(&p, &mut found, negate, &b);
                    expected[1] = portable_double(&p, &mut expected, negate, &b);
                    assert_eq!(found, expected);
                }
                assert_eq!(found, a);
                if a.as_flattened().iter().rev().ge(b.as_flattened().iter().rev()) {
                    take_off(&mut found, &b);
                    expected[1] = portable_double(&p, &mut expected, true, &b);
                    assert_eq!(found, expected);
                }
            }
        }
    }
}
