//! The check on the library's own fields: one for each way that it has to multiply.

use std::hint::black_box;
use std::process::ExitCode;

use frobenius::fixed::{Cyclic, Negacyclic};
use frobenius::prelude::*;
use frobenius::typenum::{U2, U4, U9};
use frobenius::{DynFpWide, ct, hex_limbs};
use frobenius_ct_check::Checker;

macro_rules! wide {
    ($name:ident, $modulus:ident, $hex:literal) => {
        struct $modulus;
        type $name = FpWide<$modulus, 4>;

        impl WideModulus<4> for $modulus {
            const PRIME: [u64; 4] = hex_limbs($hex);
            const CHECKED: bool = true;
        }
    };
}

macro_rules! binary {
    ($name:ident, $modulus:ident, $bytes:literal, $words:expr) => {
        struct $modulus;
        type $name = Gf2m<$modulus, $bytes>;

        impl BinaryModulus for $modulus {
            const MODULUS: &[u64] = &$words;
        }
    };
}

macro_rules! binomial {
    ($name:ident, $modulus:ident, $base:ty, $degree:ty, $constant:literal) => {
        struct $modulus;
        type $name = Ext<$base, $modulus>;

        impl ExtModulus<$base> for $modulus {
            type Degree = $degree;
            const NAME: &str = stringify!($name);
            const TERMS: &[(usize, Coefficient<$base>)] = &[(0, Coefficient::Integer($constant))];
        }
    };
}

type BabyBear = Fp32<2_013_265_921>;
type Goldilocks = Fp64<0xffff_ffff_0000_0001>;
/// Small enough for the kernels on floats.
type Bits44 = Fp64<0xfff_ffff_c001>;

wide!(P256, P256Prime, "ffffffff00000001 0000000000000000 00000000ffffffff ffffffffffffffff");
wide!(Folded, FoldedPrime, "7fffffffffffffff ffffffffffffffff ffffffffffffffff ffffffffffffffed");
wide!(Scalar, ScalarPrime, "73eda753299d7d48 3339d80809a1d805 53bda402fffe5bfe ffffffff00000001");
wide!(Roomy, RoomyPrime, "30644e72e131a029 b85045b68181585d 97816a916871ca8d 3c208c16d87cfd47");
binary!(Aes, AesModulus, 1, [0x11b]);
binary!(Mceliece, McelieceModulus, 2, [0x201b]);
binary!(Ghash, GhashModulus, 16, [0x87, 0, 1]);
binomial!(WideSquare, WideSquareModulus, P256, U2, 1);
binomial!(RoomySquare, RoomySquareModulus, Roomy, U2, 1);
binomial!(Quartic, QuarticModulus, BabyBear, U4, -11);
binomial!(Long, LongModulus, Fp16<4591>, U9, -11);

fn suite(check: &mut Checker) {
    check.prime_field::<Fp16<2>>("GF(2)");
    check.prime_field::<Fp16<3>>("GF(3)");
    check.prime_field::<Fp16<4591>>("GF(4591)");
    check.prime_field::<BabyBear>("BabyBear");
    check.prime_field::<Bits44>("44 bits");
    check.prime_field::<Goldilocks>("Goldilocks");
    check.prime_field::<P256>("P-256");
    check.prime_field::<Folded>("2^255 - 19");
    check.prime_field::<Scalar>("BLS12-381 scalars");
    check.lazy_reduction::<P256Prime, 4>("P-256");
    check.lazy_reduction::<FoldedPrime, 4>("2^255 - 19");
    check.lazy_reduction::<frobenius::fields::bls12_381::FqModulus, 6>("BLS12-381 Fq");
    check.pairing_tower();
    check.run_time_field("DynFp32", &DynFp32::new(black_box(2_013_265_921)).unwrap());
    check.run_time_field("DynFp64", &DynFp64::new(black_box(0xfff_ffff_c001)).unwrap());
    for p in [P256Prime::PRIME, ScalarPrime::PRIME] {
        let field = DynFpWide::from_array(black_box(p)).unwrap();
        check.run_time_field("DynFpWide", &field);
        check.case::<Fp16<2>>("DynFpWide: public power", &|secrets| {
            black_box(field.pow(&field.from_limbs(&secrets.words[..4]), black_box(0xbeef)));
        });
    }
    check.field_with_bytes::<Aes>("GF(2^8)");
    check.field_with_bytes::<Mceliece>("GF(2^13)");
    check.field_with_bytes::<Ghash>("GF(2^128)");
    check.field_with_bytes::<WideSquare>("P-256 squared");
    check.field_with_bytes::<RoomySquare>("BN254 squared");
    check.field_with_bytes::<Quartic>("BabyBear^4");
    check.field_with_bytes::<Long>("GF(4591^9)");

    check.fft::<Fp16<3329>>("GF(3329)");
    check.fft::<Fp32<8_380_417>>("GF(8380417)");
    check.fft::<Bits44>("44 bits");
    check.fft::<Goldilocks>("Goldilocks");
    check.fft::<Scalar>("BLS12-381 scalars");
    check.fft::<Quartic>("BabyBear^4");

    check.reed_solomon::<Fp16<4591>>("GF(4591)");
    check.reed_solomon::<Aes>("GF(2^8)");
    check.reed_solomon::<Mceliece>("GF(2^13)");
    check.binary_codes::<AesModulus, 1>("GF(2^8)");
    check.binary_codes::<McelieceModulus, 2>("GF(2^13)");

    check.algorithms::<Fp16<3>>("GF(3)");
    check.algorithms::<Fp16<4591>>("GF(4591)");
    check.algorithms::<Scalar>("BLS12-381 scalars");
    check.algorithms::<Mceliece>("GF(2^13)");
    check.algorithms::<Quartic>("BabyBear^4");
    check.split::<Fp16<3>>("GF(3)");
    check.split::<Aes>("GF(2^8)");
    check.ntt_ring::<Fp16<3329>, 256, 17, 7, 10>("ML-KEM");
    check.ntt_ring::<Fp32<8_380_417>, 256, 1753, 8, 13>("ML-DSA");
    check.ntt_ring::<Fp16<65521>, 64, 61640, 3, 15>("GF(65521)");
    check.ntt_ring::<Goldilocks, 32, 64, 4, 63>("Goldilocks");
    check.small_moduli();
    check.ring::<Fp16<4591>, 131, Cyclic>("GF(4591)");
    check.ring::<Mceliece, 9, Negacyclic>("GF(2^13)");
    check.cyclic_bits::<1019, 16>("1019 bits");
    check.cyclic_bits::<12323, 193>("BIKE");
    check.case::<Fp16<2>>("bits: systematic form", &|secrets| {
        black_box(ct::systematic_form_bits(&mut secrets.words[..66 * 3], 66, 190).unwrap());
    });
    check.secret_integers();
    #[cfg(feature = "rayon")]
    {
        long_transform::<BabyBear>(check, "BabyBear");
        long_transform::<Scalar>(check, "BLS12-381 scalars");
    }
}

/// A transform of a mebibyte, which is cut up for four threads. Only this one ever starts, so it
/// takes all the pieces, and in one order.
#[cfg(feature = "rayon")]
fn long_transform<F: CtField>(check: &mut Checker, name: &str) {
    static POOL: std::sync::OnceLock<rayon::ThreadPool> = std::sync::OnceLock::new();
    POOL.get_or_init(|| {
        let builder = rayon::ThreadPoolBuilder::new().num_threads(4).use_current_thread();
        builder.spawn_handler(|_| Ok(())).build().unwrap()
    });
    assert_eq!(rayon::current_num_threads(), 4);
    let len = (1 << 20) / size_of::<F>();
    let plan = Fft::<F>::new(len).unwrap();
    check.case::<F>(&format!("{name}: FFT for threads"), &|secrets| {
        let mut values = secrets.a.repeat(len / secrets.a.len());
        ct::fft(&plan, &mut values).unwrap();
        ct::inverse_fft(&plan, &mut values).unwrap();
        black_box(values);
    });
}

fn main() -> ExitCode {
    frobenius_ct_check::run(suite)
}
