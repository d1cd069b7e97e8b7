//! Parity that other implementations have computed.

use frobenius::codes::{Bch, FixedBch, FixedReedSolomon, ccsds};
use frobenius::fields::Gf256;
use frobenius::prelude::*;

use crate::{DataMatrix, Gf8192, Gf16384};

fn bytes(hex: &str) -> Vec<u8> {
    (0..hex.len()).step_by(2).map(|i| u8::from_str_radix(&hex[i..i + 2], 16).unwrap()).collect()
}

fn symbols<F: CanonicalBytes>(hex: &str) -> Vec<F> {
    bytes(hex).into_iter().map(|byte| F::from_le_bytes(&[byte]).unwrap()).collect()
}

/// The message of the answers that do not state one.
fn pattern(len: usize) -> Vec<u8> {
    (0..len).map(|i| (i * i + 7 * i + 3) as u8).collect()
}

/// From PARI/GP, with the roots 3, 3², 3³ and 3⁴. Stored words rely on this default.
#[test]
fn the_default_roots_of_a_prime_field() {
    type F = Fp32<929>;
    let word = ReedSolomon::<F>::new(7, 3).unwrap().encode(&[3, 2, 1].map(F::new)).unwrap();
    assert_eq!(word, [3, 2, 1, 382, 191, 487, 474].map(F::new));
}

/// From the Python package qrcode 8.3.1: "01234567" in version 1-M, and "frobenius" in 2-H.
#[test]
fn qr() {
    static SMALLEST: FixedReedSolomon<Gf256, 10> =
        FixedReedSolomon::<Gf256, 10>::const_with_roots(26, Gf256::Z, 0).unwrap();
    let word = symbols("10200c566180ec11ec11ec11ec11ec11a524d4c1ed36c7872c55");
    assert_eq!(SMALLEST.encode(&word[..16]).unwrap(), word);
    let word = symbols(
        "40966726f62656e6975730ec11ec11ecc174e116f32d3de6170a9264c5de3046dc89307276f34694530dad99",
    );
    let code = ReedSolomon::with_roots(44, 16, Gf256::Z, 0).unwrap();
    assert_eq!(code.encode(&word[..16]).unwrap(), word);
}

/// From the Python package ppf-datamatrix 0.2, for "123456" and "Reed and Solomon, 1960".
#[test]
fn data_matrix() {
    for (k, word) in [
        (3, "8ea4ba7219055866"),
        (22, "ef0f63732c5bca1324b305a6fc07fc2153fe3181df76cc680dec4d3879bf927d6d7381dfd61a1f3a"),
    ] {
        let word = symbols(word);
        let code = ReedSolomon::with_roots(word.len(), k, DataMatrix::Z, 1).unwrap();
        assert_eq!(code.encode(&word[..k]).unwrap(), word);
    }
}

/// From libfec 1.0: `encode_rs_ccsds` with a padding of 0 and of 123.
#[test]
fn ccsds_in_the_dual_basis() {
    for (n, parity) in [
        (255, "b4a9d1bf3067f4007f3b6d22546d25c68ec9ad572eaa695615f09db5a54ad5e3"),
        (132, "3102d3d16b8657dfb215e2c840963763a6c15af7504d25e1476ba7bb698bd9ef"),
    ] {
        let message: Vec<_> = pattern(n - 32).into_iter().map(ccsds::from_dual_basis).collect();
        let word = ccsds::code::<32>(n).unwrap().encode(&message).unwrap();
        let sent: Vec<u8> = word.into_iter().map(ccsds::to_dual_basis).collect();
        assert_eq!(sent, [pattern(n - 32), bytes(parity)].concat());
    }
}

/// From libfec 1.0: `encode_rs_char`, after `init_rs_char(8, 0x187, 120, 11, 16, 16)`.
#[test]
fn ccsds_for_eight_errors() {
    let message: Vec<_> = pattern(223).into_iter().map(|b| ccsds::Symbol::new(b.into())).collect();
    let word = ccsds::code::<16>(239).unwrap().encode(&message).unwrap();
    assert_eq!(word[223..], symbols("17ea09399945ab87da2dcea233783bc5"));
}

#[test]
fn the_dual_basis_gives_traces() {
    for symbol in (0..256).map(ccsds::Symbol::new) {
        let trace = |i: u64| (symbol * ccsds::Symbol::Z.pow(117 * i)).trace().residue() as u8;
        let byte = (0..8).fold(0, |high, i| high << 1 | trace(i));
        assert_eq!((ccsds::to_dual_basis(symbol), ccsds::from_dual_basis(byte)), (byte, symbol));
    }
}

/// From Linux's `lib/bch.c`, through the Python package bchlib 2.1.3.
#[test]
fn bch_sectors() {
    static SECTOR: FixedBch<Gf8192, 8> =
        FixedBch::<Gf8192, 8>::const_with_root(4096 + 104, Gf8192::Z).unwrap();
    let (data, expected) = (pattern(512), bytes("8a1b77a4a2a76cc6beb5d5102b"));
    let [mut public, mut secret, mut at_run_time] = [[0xff; 13]; 3];
    SECTOR.encode_parity(&data, &mut public).unwrap();
    SECTOR.ct_encode_parity(&data, &mut secret).unwrap();
    FixedBch::<Gf8192, 8>::for_sector(512).unwrap().encode_parity(&data, &mut at_run_time).unwrap();
    assert_eq!([&public[..], &secret, &at_run_time], [&expected; 3]);

    let mut parity = [0xff; 7];
    Bch::<Gf8192>::for_sector(512, 4).unwrap().encode_parity(&data, &mut parity).unwrap();
    assert_eq!(parity[..], bytes("d34e192323a9c0"));

    let (code, mut parity) = (Bch::<Gf16384>::for_sector(1024, 24).unwrap(), [0xff; 42]);
    code.encode_parity_using(&pattern(1024), &mut parity, &mut code.workspace()).unwrap();
    let expected =
        "3e5ed2e346070c1f89d055a069c63c84c4008fec8a964e1f74154eb020657320fd168f9119dda4065714";
    assert_eq!(parity[..], bytes(expected));
}
