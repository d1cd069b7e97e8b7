//! Rows by BMI2's `mulx` and ADX's `adcx` and `adox`, with the low and the high halves of the
//! products on two chains of carries.
//!
//! Each row is a block of its own, so the compiler keeps the sum in registers between rows and
//! moves its limbs down by renaming them.

use core::arch::asm;

use super::sums::Double;
use super::{Rows, for_length};
use crate::cpu::{Portable, token};

token!(
    /// `mulx`, `adcx` and `adox`.
    Adx,
    allowed: cfg!(not(any(frobenius_backend = "portable", frobenius_backend = "no-adx"))),
    "adx", "bmi2"
);

macro_rules! add_row {
    (($sum:ident, $a:ident, $b:ident); $($i:literal)+) => {{
        let high;
        // SAFETY: the token shows that the CPU has these instructions. They read the N limbs of `a`.
        unsafe {
            asm!(
                "xor {low:e}, {low:e}",
                "mulx {high}, {low}, [{a}]",
                "adox {0}, {low}",
                $(
                    concat!("adcx {", $i, "}, {high}"),
                    concat!("mulx {high}, {low}, [{a} + 8*", $i, "]"),
                    concat!("adox {", $i, "}, {low}"),
                )+
                "mov {low:e}, 0",
                "adcx {high}, {low}",
                "adox {high}, {low}",
                inout(reg) $sum[0],
                $(inout(reg) $sum[$i],)+
                a = in(reg) $a.as_ptr(),
                low = out(reg) _,
                high = out(reg) high,
                in("rdx") $b,
                options(pure, readonly, nostack),
            );
        }
        high
    }};
}

macro_rules! set_row {
    (($product:ident, $a:ident, $b:ident); $($i:literal)+) => {{
        let high;
        // SAFETY: the token shows that the CPU has these instructions. They read the N limbs of `a`.
        unsafe {
            asm!(
                "xor {0:e}, {0:e}",
                "mulx {high}, {0}, [{a}]",
                $(
                    concat!("mov {", $i, "}, {high}"),
                    concat!("mulx {high}, {low}, [{a} + 8*", $i, "]"),
                    concat!("adc {", $i, "}, {low}"),
                )+
                "adc {high}, 0",
                out(reg) $product[0],
                $(out(reg) $product[$i],)+
                a = in(reg) $a.as_ptr(),
                low = out(reg) _,
                high = out(reg) high,
                in("rdx") $b,
                options(pure, readonly, nostack),
            );
        }
        high
    }};
}

/// Doubles on one chain of carries, and adds the squares on the other.
macro_rules! squares {
    (($sum:ident, $a:ident); $($i:literal $low:literal $high:literal),+) => {
        // SAFETY: the token shows that the CPU has these instructions. They read the N limbs of `a`.
        unsafe {
            asm!(
                "xor {low:e}, {low:e}",
                $(
                    concat!("mov rdx, [{a} + 8*", $i, "]"),
                    "mulx rdx, {low}, rdx",
                    concat!("adcx {", $low, "}, {", $low, "}"),
                    concat!("adox {", $low, "}, {low}"),
                    concat!("adcx {", $high, "}, {", $high, "}"),
                    concat!("adox {", $high, "}, rdx"),
                )+
                $(inout(reg) $sum[$low], inout(reg) $sum[$high],)+
                a = in(reg) $a.as_ptr(),
                low = out(reg) _,
                out("rdx") _,
                options(pure, readonly, nostack),
            )
        }
    };
}

impl Rows for Adx {
    #[inline(always)]
    fn add<const N: usize>(self, sum: &mut [u64; N], a: &[u64; N], b: u64) -> u64 {
        let limbs = sum.as_mut_slice();
        for_length!(N <= 9, add_row!(limbs, a, b), self.add_other(sum, a, b))
    }

    #[inline(always)]
    fn set<const N: usize>(self, product: &mut [u64; N], a: &[u64; N], b: u64) -> u64 {
        *product = [0; N];
        let limbs = product.as_mut_slice();
        for_length!(N <= 9, set_row!(limbs, a, b), self.add_other(product, a, b))
    }

    #[inline(always)]
    fn add_fresh<const N: usize>(self, sum: &mut [u64; N], a: [u64; N], b: u64) -> u64 {
        let ([s0, s1, s2, s3], &[a0, a1, a2, mut top]) = (sum.as_mut_slice(), a.as_slice()) else {
            return self.add(sum, &a, b);
        };
        // SAFETY: the token shows that the CPU has these instructions. They touch only registers.
        unsafe {
            asm!(
                "xor {low:e}, {low:e}",
                "mulx {a0}, {low}, {a0}", "adox {0}, {low}", "adcx {1}, {a0}",
                "mulx {a1}, {low}, {a1}", "adox {1}, {low}", "adcx {2}, {a1}",
                "mulx {a2}, {low}, {a2}", "adox {2}, {low}", "adcx {3}, {a2}",
                "mulx {top}, {low}, {top}", "adox {3}, {low}",
                "mov {low:e}, 0", "adcx {top}, {low}", "adox {top}, {low}",
                inout(reg) *s0, inout(reg) *s1, inout(reg) *s2, inout(reg) *s3,
                a0 = inout(reg) a0 => _, a1 = inout(reg) a1 => _, a2 = inout(reg) a2 => _,
                top = inout(reg) top,
                low = out(reg) _,
                in("rdx") b,
                options(pure, nomem, nostack),
            );
        }
        top
    }

    #[inline(always)]
    fn double_and_add_squares<const N: usize>(self, sum: &mut Double<N>, a: &[u64; N]) {
        let limbs = sum.as_flattened_mut();
        if const { N == 3 } {
            squares!((limbs, a); 0 0 1, 1 2 3, 2 4 5);
        } else if const { N == 4 } {
            squares!((limbs, a); 0 0 1, 1 2 3, 2 4 5, 3 6 7);
        } else {
            Portable.double_and_add_squares(sum, a);
        }
    }
}

/// `sum += a·b + carry` on the limbs with these indices, which leaves the next carry in `carry`.
macro_rules! add_block {
    ($sum:ident, $a:ident, $b:ident, $carry:ident; $($i:literal)+) => {{
        let limbs: &mut [u64; [$($i),+].len()] = $sum;
        // SAFETY: the token shows that the CPU has these instructions. They stay within `limbs` and
        // `a`, whose length the callers give as the same.
        unsafe {
            asm!(
                "xor {low:e}, {low:e}",
                $(
                    concat!("mulx {high}, {low}, [{a} + 8*", $i, "]"),
                    "adcx {low}, {carry}",
                    concat!("adox {low}, [{sum} + 8*", $i, "]"),
                    concat!("mov [{sum} + 8*", $i, "], {low}"),
                    "mov {carry}, {high}",
                )+
                "mov {low:e}, 0",
                "adcx {carry}, {low}",
                "adox {carry}, {low}",
                sum = in(reg) limbs.as_mut_ptr(),
                a = in(reg) $a.as_ptr(),
                low = out(reg) _,
                high = out(reg) _,
                carry = inout(reg) $carry,
                in("rdx") $b,
                options(nostack),
            );
        }
    }};
}

impl Adx {
    /// For the lengths that have no row in registers.
    #[inline(always)]
    fn add_other<const N: usize>(self, sum: &mut [u64; N], a: &[u64; N], b: u64) -> u64 {
        if const { N == 1 } { Portable.add(sum, a, b) } else { self.add_in_memory(sum, a, b) }
    }

    /// For a sum that is too long for the registers.
    #[inline(never)]
    fn add_in_memory<const N: usize>(self, sum: &mut [u64; N], a: &[u64; N], b: u64) -> u64 {
        let mut carry = 0;
        let ((sums, sum), (blocks, a)) = (sum.as_chunks_mut::<8>(), a.as_chunks::<8>());
        for (sum, a) in sums.iter_mut().zip(blocks) {
            add_block!(sum, a, b, carry; 0 1 2 3 4 5 6 7);
        }
        let ((sums, sum), (blocks, a)) = (sum.as_chunks_mut::<2>(), a.as_chunks::<2>());
        for (sum, a) in sums.iter_mut().zip(blocks) {
            add_block!(sum, a, b, carry; 0 1);
        }
        if let (Some(sum), Some(a)) = (sum.first_chunk_mut(), a.first_chunk::<1>()) {
            add_block!(sum, a, b, carry; 0);
        }
        carry
    }
}
