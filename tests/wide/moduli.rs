//! Primes of many widths and shapes.

use frobenius::hex_limbs;
use frobenius::prelude::*;

macro_rules! moduli {
    ($($name:ident($modulus:ident): $n:literal = $prime:expr $(, $item:ident: $ty:ty = $value:expr)*;)*) => {$(
        pub(crate) struct $modulus;

        impl WideModulus<$n> for $modulus {
            const PRIME: [u64; $n] = $prime;
            $(const $item: $ty = $value;)*
        }

        pub(crate) type $name = FpWide<$modulus, $n>;
    )*};
}

/// The number with these outer limbs, and `fill` in all between.
const fn framed<const N: usize>(top: u64, fill: u64, low: u64) -> [u64; N] {
    let mut limbs = [fill; N];
    (limbs[0], limbs[N - 1]) = (low, top);
    limbs
}

const ONES: u64 = u64::MAX;
const MIXED: u64 = 0x9e37_79b9_7f4a_7c15;

moduli! {
    Three(ThreeModulus): 1 = [3];
    Goldilocks(GoldilocksModulus): 1 = [0xffff_ffff_0000_0001];
    Bits65(Bits65Modulus): 2 = [13, 1];
    Mersenne127(Mersenne127Modulus): 2 = [ONES, ONES >> 1];
    Bits128(Bits128Modulus): 2 = [0x8000_0000_0000_001d, ONES];
    Poly1305(Poly1305Modulus): 3 = framed(3, ONES, ONES - 4);
    Curve25519(Curve25519Modulus): 4 = framed(ONES >> 1, ONES, ONES - 18), CHECKED: bool = true;
    Secp256k1(Secp256k1Modulus): 4 = framed(ONES, ONES, 0xffff_fffe_ffff_fc2f), CHECKED: bool = true;
    LargestFold(LargestFoldModulus): 4 = framed(ONES, ONES, 0x65), CHECKED: bool = true;
    P256(P256Modulus): 4 = hex_limbs("ffffffff00000001 0000000000000000 00000000ffffffff ffffffffffffffff");
    Fr(FrModulus): 4 = hex_limbs("0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001"),
        GENERATOR: Option<u64> = Some(7), CHECKED: bool = true;
    Fq(FqModulus): 6 = hex_limbs(
        "1a0111ea397fe69a_4b1ba7b6434bacd7_64774b84f38512bf_6730d2a0f6b0f624_1eabfffeb153ffff_b9feffffffffaaab"
    ), CHECKED: bool = true;
    P521(P521Modulus): 9 = framed(0x1ff, ONES, ONES), CHECKED: bool = true;
    Bits576(Bits576Modulus): 9 = framed(ONES, MIXED, 0x0d80_0001), CHECKED: bool = true;
    Bits960(Bits960Modulus): 15 = framed(ONES, MIXED, 0x67);
    Bits4096(Bits4096Modulus): 64 = framed(ONES, ONES, ONES - 2548);
}
