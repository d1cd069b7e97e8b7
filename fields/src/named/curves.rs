//! The fields of elliptic curves. As in arkworks, `Fq` is a curve's base field, and `Fr` is the
//! field of its scalars.

/// A wide prime, from its number of limbs, its least generator, and its hexadecimal digits.
macro_rules! prime_field {
    ($(#[$doc:meta])* $name:ident, $modulus:ident, $limbs:literal, generator = $generator:literal, $hex:literal) => {
        $(#[$doc])*
        pub type $name = crate::FpWide<$modulus, $limbs>;

        #[doc = concat!("The modulus of [`", stringify!($name), "`], `0x", $hex, "`.")]
        #[derive(Clone, Copy, Debug)]
        pub enum $modulus {}

        impl crate::WideModulus<$limbs> for $modulus {
            const PRIME: [u64; $limbs] = crate::hex_limbs($hex);
            const GENERATOR: Option<u64> = Some($generator);
            const CHECKED: bool = true;
        }
    };
}

/// The tower of degree 2, 6 and 12 over `Fq`. With `ξ = v³`, the pairs are the coordinates of
/// `ξ^(k·(q - 1)/6)` for k = 1, 2 and 4, by which the Frobenius map scales w, v and v².
macro_rules! pairing_tower {
    (v^3 = u + $c:literal, $for_w:expr, $for_v:expr, $for_v_squared:expr) => {
        extension! {
            /// `Fq[u]/(u^2 + 1)`.
            Fq2, Fq2Modulus, Fq, "u", U2, [(0, Integer(1))], {}
        }
        extension! {
            #[doc = concat!("`Fq2[v]/(v^3 - (u + ", $c, "))`.")]
            Fq6, Fq6Modulus, Fq2, "v", U3, [(0, Generator(-1, "u")), (0, Integer(-$c))], {
                const FROBENIUS: &'static [Fq2] = &crate::named::diagonal::<_, 3, 9>(
                    [Fq2::ONE, from_hex($for_v), from_hex($for_v_squared)],
                );
            }
        }
        extension! {
            /// `Fq6[w]/(w^2 - v)`.
            Fq12, Fq12Modulus, Fq6, "w", U2, [(0, Generator(-1, "v"))], {
                const FROBENIUS: &'static [Fq6] =
                    &crate::named::diagonal::<_, 2, 4>([Fq6::ONE, Fq6::from_base(from_hex($for_w))]);
            }
        }

        const fn from_hex([low, high]: [&str; 2]) -> Fq2 {
            Fq2::new([Fq::from_hex(low), Fq::from_hex(high)])
        }
    };
}

/// Curve25519 and Ed25519, of RFC 7748.
pub mod curve25519 {
    prime_field! {
        /// The base field, modulo `2^255 - 19`.
        Fq, FqModulus, 4, generator = 2,
        "7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed"
    }
    prime_field! {
        /// The scalar field.
        Fr, FrModulus, 4, generator = 2,
        "1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed"
    }
}

/// NIST P-256.
pub mod p256 {
    prime_field! {
        /// The base field, modulo `2^256 - 2^224 + 2^192 + 2^96 - 1`.
        Fq, FqModulus, 4, generator = 6,
        "ffffffff00000001000000000000000000000000ffffffffffffffffffffffff"
    }
    prime_field! {
        /// The scalar field.
        Fr, FrModulus, 4, generator = 7,
        "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551"
    }
}

/// NIST P-384.
pub mod p384 {
    prime_field! {
        /// The base field, modulo `2^384 - 2^128 - 2^96 + 2^32 - 1`.
        Fq, FqModulus, 6, generator = 19,
        "fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffeffffffff0000000000000000ffffffff"
    }
    prime_field! {
        /// The scalar field.
        Fr, FrModulus, 6, generator = 2,
        "ffffffffffffffffffffffffffffffffffffffffffffffffc7634d81f4372ddf581a0db248b0a77aecec196accc52973"
    }
}

/// NIST P-521.
pub mod p521 {
    prime_field! {
        /// The base field, modulo `2^521 - 1`.
        Fq, FqModulus, 9, generator = 3,
        "1ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff"
    }
    prime_field! {
        /// The scalar field.
        Fr, FrModulus, 9, generator = 3,
        "1fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffa51868783bf2f966b7fcc0148f709a5d03bb5c9b8899c47aebb6fb71e91386409"
    }
}

/// secp256k1, of SEC 2.
pub mod secp256k1 {
    prime_field! {
        /// The base field, modulo `2^256 - 2^32 - 977`.
        Fq, FqModulus, 4, generator = 3,
        "fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f"
    }
    prime_field! {
        /// The scalar field.
        Fr, FrModulus, 4, generator = 7,
        "fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141"
    }
}

/// BN254, also called alt_bn128, with its pairing tower.
pub mod bn254 {
    prime_field! {
        /// The base field.
        Fq, FqModulus, 4, generator = 3,
        "30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47"
    }
    prime_field! {
        /// The scalar field.
        Fr, FrModulus, 4, generator = 5,
        "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001"
    }
    pairing_tower! {
        v^3 = u + 9,
        ["1284b71c2865a7dfe8b99fdd76e68b605c521e08292f2176d60b35dadcc9e470", "246996f3b4fae7e6a6327cfe12150b8e747992778eeec7e5ca5cf05f80f362ac"],
        ["2fb347984f7911f74c0bec3cf559b143b78cc310c2c3330c99e39557176f553d", "16c9e55061ebae204ba4cc8bd75a079432ae2a1d0b7c9dce1665d51c640fcba2"],
        ["5b54f5e64eea80180f3c0b75a181e84d33365f7be94ec72848a1f55921ea762", "2c145edbe7fd8aee9f3a80b03b0b1c923685d2ea1bdec763c13b4711cd2b8126"]
    }
}

/// BLS12-381, with its pairing tower.
pub mod bls12_381 {
    prime_field! {
        /// The base field.
        Fq, FqModulus, 6, generator = 2,
        "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab"
    }
    prime_field! {
        /// The scalar field.
        Fr, FrModulus, 4, generator = 7,
        "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001"
    }
    pairing_tower! {
        v^3 = u + 1,
        ["1904d3bf02bb0667c231beb4202c0d1f0fd603fd3cbd5f4f7b2443d784bab9c4f67ea53d63e7813d8d0775ed92235fb8", "fc3e2b36c4e03288e9e902231f9fb854a14787b6c7b36fec0c8ec971f63c5f282d5ac14d6c7ec22cf78a126ddc4af3"],
        ["0", "1a0111ea397fe699ec02408663d4de85aa0d857d89759ad4897d29650fb85f9b409427eb4f49fffd8bfd00000000aaac"],
        ["1a0111ea397fe699ec02408663d4de85aa0d857d89759ad4897d29650fb85f9b409427eb4f49fffd8bfd00000000aaad", "0"]
    }
}
