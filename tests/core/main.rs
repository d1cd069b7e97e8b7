//! Traits, prime fields, polynomials, text, and the five algorithms.

#[path = "../common/mod.rs"]
mod common;

mod coordinates;
mod euclid;
mod factoring;
mod fft;
mod laws;
mod multivariate;
mod pasted;
mod polynomials;
mod prime_fields;
mod text;

use frobenius::prelude::*;

/// Small primes, special forms, primes at the top of each word, and primes rich in roots of unity.
const PRIMES_32: [u32; 9] =
    [2, 3, 7, 3329, 65537, 998244353, 2013265921, (1 << 31) - 1, u32::MAX - 4];
const PRIMES_64: [u64; 8] = [
    2,
    5,
    998244353,
    (1 << 32) + 15,
    (1 << 50) - 27,
    (1 << 61) - 1,
    0xffff_ffff_0000_0001,
    u64::MAX - 58,
];

fn fields_32() -> impl Iterator<Item = DynFp32> {
    PRIMES_32.into_iter().map(|p| DynFp32::new(p).unwrap())
}

fn fields_64() -> impl Iterator<Item = DynFp64> {
    PRIMES_64.into_iter().map(|p| DynFp64::new(p).unwrap())
}

fn big_field(p: &str) -> DynFpBig {
    DynFpBig::new(&p.parse().unwrap()).unwrap()
}

#[track_caller]
fn read<T: std::str::FromStr<Err = frobenius::Error>>(text: &str) -> T {
    text.parse().unwrap()
}
