//! The cases for the emulated cores: a field for each way that they multiply, and each algorithm once.

#![cfg_attr(target_os = "none", no_std, no_main)]

use core::hint::black_box;

use frobenius::DynFpWide;
use frobenius::fields::{
    Aes, AesModulus, BabyBear4, Gf2_128, Goldilocks, Goldilocks2, MlDsa, MlKem, bn254, curve25519,
    p256,
};
use frobenius::prelude::*;
use frobenius_ct_check::Checker;

fn suite(check: &mut Checker) {
    check.prime_field::<MlKem>("ML-KEM");
    check.prime_field::<MlDsa>("ML-DSA");
    check.prime_field::<Goldilocks>("Goldilocks");
    check.prime_field::<p256::Fq>("P-256");
    check.prime_field::<curve25519::Fq>("2^255 - 19");
    check.field_with_bytes::<Aes>("GF(2^8)");
    check.field_with_bytes::<Gf2_128>("GF(2^128)");
    check.field_with_bytes::<BabyBear4>("BabyBear^4");
    check.field::<Goldilocks2>("Goldilocks^2");
    check.field::<bn254::Fq2>("BN254 squared");
    check.run_time_field("DynFp32", &DynFp32::new(black_box(2_013_265_921)).unwrap());
    check.run_time_field(
        "DynFpWide",
        &DynFpWide::from_array(black_box([u64::MAX, u64::MAX >> 1])).unwrap(),
    );
    check.lazy_reduction::<p256::FqModulus, 4>("P-256");
    check.lazy_reduction::<curve25519::FqModulus, 4>("2^255 - 19");
    check.secret_integers();

    check.fft::<MlDsa>("ML-DSA");
    check.algorithms::<MlKem>("ML-KEM");
    check.reed_solomon::<Aes>("GF(2^8)");
    check.binary_codes::<AesModulus, 1>("GF(2^8)");
    check.ntt_ring::<MlKem, 256, 17, 7, 10>("ML-KEM");
    check.ntt_ring::<MlDsa, 256, 1753, 8, 13>("ML-DSA");
    check.cyclic_bits::<1019, 16>("1019 bits");
}

#[cfg(not(target_os = "none"))]
fn main() -> std::process::ExitCode {
    frobenius_ct_check::run(suite)
}

#[cfg(target_os = "none")]
#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    frobenius_ct_check::run(suite)
}
