//! Carry-less products of words: by PCLMULQDQ or PMULL, or else by integer products.

use crate::cpu::{Portable, Token};
use crate::unrolled::unroll;

/// A way to multiply words as polynomials over GF(2).
pub trait Clmul: Token {
    /// `a·b`.
    fn mul(self, a: u64, b: u64) -> u128;

    /// `a·b`, where both have at most `bits <= 32` bits.
    #[inline(always)]
    fn mul_narrow(self, a: u64, b: u64, _bits: usize) -> u64 {
        self.mul(a, b) as u64
    }

    /// `a·constant`, in a time that may depend on the constant.
    #[inline(always)]
    fn mul_public(self, a: u64, constant: u64) -> u128 {
        self.mul(a, constant)
    }

    /// [`mul_public`](Self::mul_public) for a product of at most 32 bits, and a constant of 17.
    #[inline(always)]
    fn mul_short_public(self, a: u32, constant: u32) -> u32 {
        self.mul(a.into(), constant.into()) as u32
    }

    /// `a·a`.
    #[inline(always)]
    fn square(self, a: u64) -> u128 {
        self.mul(a, a)
    }
}

/// The token of this architecture's instruction.
#[cfg(x86_kernels)]
pub type Native = Pclmul;
#[cfg(neon_kernels)]
pub type Native = Pmull;

/// Evaluates `$body` with `$cpu` bound to the best [`Clmul`] that this CPU has.
#[cfg(any(x86_kernels, neon_kernels))]
#[macro_export]
macro_rules! with_clmul {
    (|$cpu:ident| $body:expr) => {
        match $crate::binary::clmul::Native::detect() {
            Some($cpu) => $crate::cpu::Token::enable(
                $cpu,
                #[inline(always)]
                || $body,
            ),
            None => {
                let $cpu = $crate::cpu::Portable;
                $crate::cpu::Token::enable(
                    $cpu,
                    #[inline(always)]
                    || $body,
                )
            }
        }
    };
}

#[cfg(not(any(x86_kernels, neon_kernels)))]
#[macro_export]
macro_rules! with_clmul {
    (|$cpu:ident| $body:expr) => {{
        let $cpu = $crate::cpu::Portable;
        $crate::cpu::Token::enable(
            $cpu,
            #[inline(always)]
            || $body,
        )
    }};
}

/// Splits each factor into `$gap` parts, which keep every `$gap`-th bit. A column of the integer
/// product of two parts must sum to less than `2^$gap`: then its carries stay in the gap.
macro_rules! product_with_gaps {
    ($a:expr, $b:expr, $word:ty, gap: $gap:expr, mask: $mask:expr) => {{
        let (a, b, mask): ($word, $word, $word) = ($a, $b, $mask);
        let mut product = 0;
        unroll!(for k in 0..$gap => {
            let mut sum = 0;
            unroll!(for i in 0..$gap => sum ^= (a & mask << i).wrapping_mul(b & mask << ((k + $gap - i) % $gap)));
            product |= sum & mask << k;
        });
        product
    }};
}

impl Clmul for Portable {
    /// Karatsuba's method on the halves.
    #[inline]
    fn mul(self, a: u64, b: u64) -> u128 {
        let half = |a: u64, b: u64| self.mul_narrow(a & 0xffff_ffff, b & 0xffff_ffff, 32);
        let (low, high) = (half(a, b), half(a >> 32, b >> 32));
        let middle = half(a ^ a >> 32, b ^ b >> 32) ^ low ^ high;
        u128::from(low) ^ u128::from(middle) << 32 ^ u128::from(high) << 64
    }

    #[inline(always)]
    fn mul_narrow(self, a: u64, b: u64, bits: usize) -> u64 {
        if bits <= 16 {
            let mask = if bits <= 8 { 0x1249 } else { 0x4924_9249 };
            product_with_gaps!(a as u32, b as u32, u32, gap: 3, mask: mask).into()
        } else {
            product_with_gaps!(a & 0xffff_ffff, b & 0xffff_ffff, u64, gap: 4, mask: u64::MAX / 15)
        }
    }

    #[inline(always)]
    fn mul_public(self, a: u64, mut constant: u64) -> u128 {
        if constant.count_ones() > 16 {
            return self.mul(a, constant);
        }
        let mut product = 0;
        for _ in 0..constant.count_ones() {
            product ^= u128::from(a) << constant.trailing_zeros();
            constant &= constant - 1;
        }
        product
    }

    #[inline(always)]
    fn mul_short_public(self, a: u32, constant: u32) -> u32 {
        let mut product = 0;
        unroll!(for i in 0..3 => unroll!(for j in 0..6 => if constant >> (6 * i + j) & 1 == 1 {
            product ^= a << (6 * i + j);
        }));
        product
    }

    #[inline(always)]
    fn square(self, a: u64) -> u128 {
        u128::from(spread(a as u32)) | u128::from(spread((a >> 32) as u32)) << 64
    }
}

/// Moves bit i to bit 2i.
#[inline(always)]
pub(crate) const fn spread(bits: u32) -> u64 {
    let x = bits as u64;
    let x = (x | x << 16) & 0x0000_ffff_0000_ffff;
    let x = (x | x << 8) & 0x00ff_00ff_00ff_00ff;
    let x = (x | x << 4) & 0x0f0f_0f0f_0f0f_0f0f;
    let x = (x | x << 2) & 0x3333_3333_3333_3333;
    (x | x << 1) & 0x5555_5555_5555_5555
}

/// Moves bit 2i to bit i, and drops the odd bits.
#[inline(always)]
pub(crate) const fn even_bits(x: u64) -> u64 {
    let x = x & 0x5555_5555_5555_5555;
    let x = (x | x >> 1) & 0x3333_3333_3333_3333;
    let x = (x | x >> 2) & 0x0f0f_0f0f_0f0f_0f0f;
    let x = (x | x >> 4) & 0x00ff_00ff_00ff_00ff;
    let x = (x | x >> 8) & 0x0000_ffff_0000_ffff;
    (x | x >> 16) & 0xffff_ffff
}

#[cfg(x86_kernels)]
crate::cpu::token!(
    /// The carry-less product of two words.
    Pclmul,
    allowed: cfg!(not(frobenius_backend = "portable")),
    "pclmulqdq", "sse4.1"
);

#[cfg(x86_kernels)]
impl Clmul for Pclmul {
    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u128 {
        use core::arch::x86_64::{__m128i, _mm_clmulepi64_si128, _mm_cvtsi64_si128};
        // SAFETY: the token shows that the CPU has the instruction, and any 128 bits are a `u128`.
        unsafe {
            let (a, b) = (_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
            core::mem::transmute::<__m128i, u128>(_mm_clmulepi64_si128::<0>(a, b))
        }
    }
}

#[cfg(neon_kernels)]
crate::cpu::token!(
    /// The carry-less product of two words, which comes with the AES instructions.
    Pmull,
    allowed: cfg!(not(frobenius_backend = "portable")),
    "neon", "aes"
);

#[cfg(neon_kernels)]
impl Clmul for Pmull {
    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u128 {
        // The intrinsic is inlined only into a function that has its features.
        #[target_feature(enable = "neon,aes")]
        #[inline]
        fn product(a: u64, b: u64) -> u128 {
            core::arch::aarch64::vmull_p64(a, b)
        }
        // SAFETY: the token shows that the CPU has the instruction.
        unsafe { product(a, b) }
    }
}
