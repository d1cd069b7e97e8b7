//! `{:x}` and `{:X}`: the residue of a prime field's element, or the bits of a binary field's.

use core::fmt;

use frobenius_traits::PrimeField;

use crate::{BinaryModulus, Fp16, Fp32, Fp64, FpWide, Gf2m, Gf2mVartime, WideModulus};

/// Writes a little-endian number, with the prefix and the padding that `f` asks for.
fn write<W: Copy + Into<u64>, const N: usize, const DIGITS: usize>(
    words: [W; N],
    alphabet: &[u8; 16],
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let digit = |word: W, i: usize| alphabet[(word.into() >> (4 * i)) as usize % 16];
    let mut digits = words.map(|word| core::array::from_fn::<u8, DIGITS, _>(|i| digit(word, i)));
    let digits = digits.as_flattened_mut();
    let digits = {
        let top = digits.iter().rposition(|&digit| digit != b'0').unwrap_or(0);
        &mut digits[..=top]
    };
    digits.reverse();
    f.pad_integral(true, "0x", str::from_utf8(digits).map_err(|_| fmt::Error)?)
}

fn limbs<const N: usize>(a: &impl PrimeField) -> [u64; N] {
    let limbs = a.to_limbs();
    core::array::from_fn(|i| limbs.as_ref().get(i).copied().unwrap_or(0))
}

macro_rules! impl_hex {
    (@one [$($generics:tt)*] $ty:ty, $digits:literal, $words:expr, $format:ident, $alphabet:literal) => {
        impl<$($generics)*> fmt::$format for $ty {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write::<_, _, $digits>($words(self), $alphabet, f)
            }
        }
    };
    ($($generics:tt $ty:ty, $digits:literal, $words:expr;)*) => {$(
        impl_hex!(@one $generics $ty, $digits, $words, LowerHex, b"0123456789abcdef");
        impl_hex!(@one $generics $ty, $digits, $words, UpperHex, b"0123456789ABCDEF");
    )*};
}

impl_hex! {
    [const P: u16] Fp16<P>, 16, limbs::<1>;
    [const P: u32] Fp32<P>, 16, limbs::<1>;
    [const P: u64] Fp64<P>, 16, limbs::<1>;
    [M: WideModulus<N>, const N: usize] FpWide<M, N>, 16, limbs::<N>;
    [M: BinaryModulus, const B: usize] Gf2m<M, B>, 2, |a: &Self| a.to_packed();
    [M: BinaryModulus, const B: usize] Gf2mVartime<M, B>, 2, |a: &Self| a.to_packed();
    [const BITS: usize, const B: usize] crate::BinaryTower<BITS, B>, 2, |a: &Self| a.to_packed();
}
