//! The usual binary fields. The generator of each `Gf2m` is called z.

use crate::{BinaryModulus, BinaryTower, Gf2m, WholeBytes};

macro_rules! binary_field {
    ($($(#[$doc:meta])* $name:ident, $modulus:ident, $bytes:literal, $bits:expr;)*) => {$(
        $(#[$doc])*
        pub type $name = Gf2m<$modulus, $bytes>;

        #[doc = concat!("The modulus of [`", stringify!($name), "`].")]
        #[derive(Clone, Copy, Debug)]
        pub enum $modulus {}

        impl BinaryModulus for $modulus {
            const MODULUS: &'static [u64] = &$bits;
            const CHECKED: bool = true;
        }

        impl WholeBytes for $modulus {}
    )*};
}

binary_field! {
    /// GF(2^8) modulo `z^8 + z^4 + z^3 + z + 1` (0x11b), the field of AES.
    Aes, AesModulus, 1, [0x11b];
    /// GF(2^8) modulo `z^8 + z^4 + z^3 + z^2 + 1` (0x11d), the field of QR codes and of RAID 6.
    Gf256, Gf256Modulus, 1, [0x11d];
    /// GF(2^16) modulo the Conway polynomial `z^16 + z^5 + z^3 + z^2 + 1`.
    Gf65536, Gf65536Modulus, 2, [0x1002d];
    /// GF(2^32) modulo `z^32 + z^7 + z^3 + z^2 + 1`.
    Gf2_32, Gf2_32Modulus, 4, [0x1_0000_008d];
    /// GF(2^64) modulo `z^64 + z^4 + z^3 + z + 1`.
    Gf2_64, Gf2_64Modulus, 8, [0x1b, 1];
    /// GF(2^128) modulo `z^128 + z^7 + z^2 + z + 1`. GHASH uses this field, with the bits of each
    /// byte in the other order.
    Gf2_128, Gf2_128Modulus, 16, [0x87, 0, 1];
}

macro_rules! towers {
    ($($name:ident: $bits:literal, $bytes:literal;)*) => {$(
        #[doc = concat!("GF(2^", $bits, ") as a level of the [`BinaryTower`].")]
        pub type $name = BinaryTower<$bits, $bytes>;
    )*};
}

towers! {
    Tower1: 1, 1;
    Tower2: 2, 1;
    Tower4: 4, 1;
    Tower8: 8, 1;
    Tower16: 16, 2;
    Tower32: 32, 4;
    Tower64: 64, 8;
    Tower128: 128, 16;
}
