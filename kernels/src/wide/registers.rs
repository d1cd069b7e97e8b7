//! Branch-free sums of up to four limbs, which x86-64 keeps in registers, and their portable twins.

use crate::barrier::mask64;
use crate::wide::{limbs, subtract_once};

/// Up to so many limbs, both operands fit in registers.
pub(super) const MAX_LIMBS: usize = 4;

#[cfg(all(x86_kernels, not(frobenius_backend = "portable")))]
#[macro_use]
mod assembly {
    /// One instruction, on a named register and another, or a limb of p.
    macro_rules! line {
        ($name:literal $x:ident, $y:ident) => {
            concat!($name, " {", stringify!($x), "}, {", stringify!($y), "}\n")
        };
        ($name:literal $x:ident, p[$i:literal]) => {
            concat!($name, " {", stringify!($x), "}, [{p} + 8*", $i, "]\n")
        };
    }

    /// The lines for each job. They start with `top` and the carry flag clear.
    macro_rules! lines {
        (wrapping_sum $($i:literal $a:ident $b:ident),+) => {
            concat!($(line!("adc" $a, $b),)+ "/* {p} */")
        };
        (sum $($i:literal $a:ident $b:ident),+) => {
            concat!(
                $(line!("adc" $a, $b),)+
                "adc {top}, 0\n",
                $(line!("mov" $b, $a), line!("sbb" $b, p[$i]),)+
                "sbb {top}, 0\n",
                $(line!("cmovnc" $a, $b),)+
            )
        };
        (carry_or_take_off $($i:literal $a:ident $b:ident),+) => {
            concat!(
                $(line!("adc" $a, $b),)+
                $(line!("mov" $b, top),)+
                line!("cmovnc" b0, p[0]),
                "xor {top:e}, {top:e}\n",
                $(line!("sbb" $a, $b),)+
            )
        };
        (difference $($i:literal $a:ident $b:ident),+) => {
            concat!(
                $(line!("sbb" $a, $b),)+
                $(line!("mov" $b, top), line!("cmovc" $b, p[$i]),)+
                "xor {top:e}, {top:e}\n",
                $(line!("adc" $a, $b),)+
            )
        };
    }

    macro_rules! run {
        ($job:ident($a:ident, $b:ident, $p:ident); $($i:literal $x:ident $y:ident),+) => {{
            let mut result = *$a;
            let (left, right) = (result.as_mut_slice(), $b.as_slice());
            // SAFETY: every x86-64 has these instructions. Each job reads only limbs that its p has.
            unsafe {
                core::arch::asm!(
                    "xor {top:e}, {top:e}",
                    lines!($job $($i $x $y),+),
                    $($x = inout(reg) left[$i], $y = inout(reg) right[$i] => _,)+
                    p = in(reg) $p.as_ptr(),
                    top = out(reg) _,
                    options(pure, readonly, nostack),
                );
            }
            return result;
        }};
    }
}

/// Returns the result of a job, if this target has assembly for it at this length.
macro_rules! in_registers {
    ($($call:tt)+) => {
        #[cfg(all(x86_kernels, not(frobenius_backend = "portable")))]
        if const { N == 2 } {
            run!($($call)+; 0 a0 b0, 1 a1 b1)
        } else if const { N == 3 } {
            run!($($call)+; 0 a0 b0, 1 a1 b1, 2 a2 b2)
        } else if const { N == MAX_LIMBS } {
            run!($($call)+; 0 a0 b0, 1 a1 b1, 2 a2 b2, 3 a3 b3)
        }
    };
}

/// `a + b` modulo R.
#[inline(always)]
pub(super) fn wrapping_sum<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    let _no_modulus: &[u64] = &[];
    in_registers!(wrapping_sum(a, b, _no_modulus));
    limbs::add(a, b).0
}

/// `a + b` modulo p, for a sum below 2p.
#[inline(always)]
pub(super) fn sum<const N: usize>(a: &[u64; N], b: &[u64; N], p: &[u64; N]) -> [u64; N] {
    in_registers!(sum(a, b, p));
    let (sum, carry) = limbs::add(a, b);
    subtract_once(&sum, if p[N - 1] >> 63 == 0 { 0 } else { carry }, p)
}

/// `a + b` modulo R if that carries, and else `a + b - c`.
#[inline(always)]
pub(super) fn carry_or_take_off<const N: usize>(
    a: &[u64; N],
    b: &[u64; N],
    c: &[u64; 1],
) -> [u64; N] {
    in_registers!(carry_or_take_off(a, b, c));
    let (sum, carry) = limbs::add(a, b);
    limbs::sub(&sum, &limbs::small(c[0] & mask64(carry.wrapping_sub(1)))).0
}

/// `a - b` modulo p, for `a, b < p`.
#[inline(always)]
pub(super) fn difference<const N: usize>(a: &[u64; N], b: &[u64; N], p: &[u64; N]) -> [u64; N] {
    in_registers!(difference(a, b, p));
    let (difference, borrow) = limbs::sub(a, b);
    limbs::add(&difference, &limbs::select(mask64(borrow.wrapping_neg()), p, &[0; N])).0
}
