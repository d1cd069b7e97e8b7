//! The usual binary fields. Each generator is called z.

use crate::{BinaryModulus, Gf2m, WholeBytes};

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
    /// GF(2^128) modulo `z^128 + z^7 + z^2 + z + 1`. GHASH uses this field, with the bits of each
    /// byte in the other order.
    Gf2_128, Gf2_128Modulus, 16, [0x87, 0, 1];
}
