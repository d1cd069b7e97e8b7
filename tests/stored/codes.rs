//! Stored codewords and shards. Each is damaged before it is opened, so that its parity is used.

use frobenius::Result;
use frobenius::codes::shards::{FftCode, MatrixCode};
use frobenius::codes::{Bch, FixedBch, FixedReedSolomon, GeneralizedReedSolomon, Goppa, ccsds};
use frobenius::fields::{Aes, BabyBear, Gf256, Gf65536};
use frobenius::prelude::*;

use crate::declared::{Gf16, Gf8192};
use crate::{Archive, Gf8192Vartime, message};

/// Each is below 256, so that every field here has it.
fn symbols<F: CanonicalBytes>(len: usize) -> Vec<F> {
    let symbol = |byte| F::take_le_bytes(&mut [byte, 0, 0, 0].into_iter()).unwrap();
    message(len).into_iter().map(symbol).collect()
}

fn check_symbols<F: CanonicalBytes>(
    archive: &mut Archive,
    name: &str,
    codeword: &[F],
    correct: impl FnOnce(&mut [F]) -> Result<usize>,
) {
    let stored = archive.bytes(name, &Vec::from_iter(codeword.iter().flat_map(F::le_bytes)));
    let mut word = Vec::from_iter(stored.chunks(F::BYTES).map(|b| F::from_le_bytes(b).unwrap()));
    word[..2].iter_mut().for_each(|symbol| *symbol += F::one());
    assert_eq!((correct(&mut word), &*word), (Ok(2), codeword), "{name}");
}

fn check_bits(
    archive: &mut Archive,
    name: &str,
    codeword: &[u8],
    correct: impl FnOnce(&mut [u8]) -> Result<usize>,
) {
    let mut word = archive.bytes(name, codeword);
    word[0] ^= 0x81;
    assert_eq!((correct(&mut word), &*word), (Ok(2), codeword), "{name}");
}

#[test]
fn reed_solomon_codewords() -> Result<()> {
    let archive = &mut Archive::open("reed_solomon");
    macro_rules! check {
        ($($name:literal: $code:expr;)+) => {$(
            let code = $code?;
            let mut codeword = symbols(code.word_len());
            let (message, parity) = codeword.split_at_mut(code.message_len());
            code.encode_parity(message, parity)?;
            check_symbols(archive, $name, &codeword, |word| code.correct(word));
        )+};
    }
    check! {
        "(20, 12) over Gf256": ReedSolomon::<Gf256>::new(20, 12);
        "(20, 12) over Aes": ReedSolomon::<Aes>::new(20, 12);
        "(20, 12) over Gf65536": ReedSolomon::<Gf65536>::new(20, 12);
        "(20, 12) over GF(929)": ReedSolomon::<Fp32<929>>::new(20, 12);
        "(20, 12) over BabyBear": ReedSolomon::<BabyBear>::new(20, 12);
        "(26, 16) of QR": ReedSolomon::with_roots(26, 16, Gf256::Z, 0);
        "fixed (20, 12) over Gf256": FixedReedSolomon::<Gf256, 8>::new(20);
        "(40, 24) of CCSDS": ccsds::code::<16>(40);
        "(40, 8) of CCSDS": ccsds::code::<32>(40);
    }

    let dual = Vec::from_iter((0..8).map(|bit| ccsds::to_dual_basis(ccsds::Symbol::new(1 << bit))));
    let stored = archive.bytes("the powers of z in the dual basis of CCSDS", &dual);
    assert!(
        stored.into_iter().map(ccsds::from_dual_basis).eq((0..8).map(|i| ccsds::Symbol::Z.pow(i)))
    );

    let points = Vec::from_iter((0..10).map(Fp32::<929>::new));
    let multipliers = Vec::from_iter((5..15).map(Fp32::new));
    let code = GeneralizedReedSolomon::new(&points, 4)?.with_multipliers(&multipliers)?;
    let codeword = code.encode(&symbols(4))?;
    check_symbols(archive, "generalised (10, 4)", &codeword, |word| code.correct(word));
    Ok(())
}

#[test]
fn bch_codewords() -> Result<()> {
    let archive = &mut Archive::open("bch");
    macro_rules! check {
        ($($name:literal: $code:expr;)+) => {$(
            let code = $code?;
            let mut codeword = message(code.data_bytes() + code.parity_bytes());
            let (data, parity) = codeword.split_at_mut(code.data_bytes());
            code.encode_parity(data, parity)?;
            check_bits(archive, $name, &codeword, |word| {
                let (data, parity) = word.split_at_mut(code.data_bytes());
                code.correct(data, parity)
            });
        )+};
    }
    check! {
        "24 bytes, 8 errors, over Gf8192": Bch::<Gf8192>::for_sector(24, 8);
        "the same, fixed, over Gf8192Vartime": FixedBch::<Gf8192Vartime, 8>::for_sector(24);
        "10 bytes, 3 errors, over Aes": Bch::<Aes>::for_sector(10, 3);
        "96 bits, distance 5, over Gf256": Bch::<Gf256>::new(96, 5);
    }
    Ok(())
}

#[test]
fn a_goppa_codeword() -> Result<()> {
    let archive = &mut Archive::open("goppa");
    // x^2 + x + z^3 is irreducible, so the support may be the whole field.
    let polynomial = [Gf16::Z.pow(3), Gf16::ONE, Gf16::ONE];
    let support = Vec::from_iter((0..16).map(Gf16::new));
    let code = Goppa::<Gf16>::new(&polynomial, &support)?;
    let encoder = code.encoder_vartime()?;
    let codeword = encoder.encode(&[0xb5])?;
    check_bits(archive, "(16, 8)", &codeword, |word| code.correct(word));
    assert_eq!(encoder.message(&codeword)?, [0xb5]);
    Ok(())
}

#[test]
fn shards() -> Result<()> {
    let archive = &mut Archive::open("shards");
    macro_rules! check {
        ($($code:ident: $($shape:expr),+;)+) => {$(for (k, m, len) in [$($shape),+] {
            let code = &mut $code::new(k, m)?;
            let data = Vec::from_iter(message(k * len).chunks(len).map(<[u8]>::to_vec));
            let mut parity = vec![vec![0; len]; m];
            code.encode(&data, &mut parity)?;
            let name = format!("parity of {}, {k} + {m} of {len} bytes", stringify!($code));
            let stored = archive.bytes(&name, &parity.concat());

            let mut shards = data.clone();
            shards.extend(stored.chunks(len).map(<[u8]>::to_vec));
            let lost = Vec::from_iter(0..m.min(k));
            lost.iter().for_each(|&position| shards[position].fill(0));
            code.repair_data(&mut shards, &lost)?;
            assert_eq!(shards[..k], data, "{name}");
        })+};
    }
    // Lengths past the widest vector, and counts that reach each field's high bits.
    check! {
        MatrixCode: (3, 2, 71), (1, 3, 5), (250, 6, 3);
        FftCode: (3, 2, 134), (2, 7, 4), (300, 5, 6), (40_000, 2, 2);
    }
    Ok(())
}
