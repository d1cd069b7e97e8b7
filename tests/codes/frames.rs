//! Words of plain bytes and `u16`s.

use frobenius::codes::{FixedReedSolomon, NumberedOps, ccsds};
use frobenius::fields::{Gf2_128, Gf256, Gf65536};
use frobenius::prelude::*;
use frobenius::{DynGf2m, Error, seeded_rng};

use crate::{DataMatrix, F7, Gf16, Gf2048, positions};

field! {
    Tower = GF(2)[a] / (a^4 + a + 1)[b] / (b^2 + b + a^3);
    Odd = GF(3)[z] / (z^5 + 2z + 1);
}

#[test]
fn fields_that_fill_their_bytes_convert_both_ways() {
    assert_eq!((Gf256::from(0x53), u8::from(DataMatrix::Z)), (Gf256::new(0x53), 2));
    assert_eq!(DataMatrix::from([0xca]), DataMatrix::new(0xca));
    assert_eq!((Gf65536::from(0x1234), u16::from(Gf65536::Z)), (Gf65536::new(0x1234), 2));
    assert_eq!(<[u8; 2]>::from(Gf65536::new(0x1234)), [0x34, 0x12]);
    assert_eq!(u128::from(Gf2_128::from(u128::MAX - 1)), u128::MAX - 1);
}

fn check_numbers<R: NumberedOps>(field: R, size: u16) {
    assert!(field.fits_in(2) && field.fits_in(1) == (size <= 256));
    assert_eq!((field.numbered(1), field.numbered(size)), (Some(field.one()), None));
    assert!((0..size).all(|number| field.number(&field.numbered(number).unwrap()) == number));
}

#[test]
fn every_element_has_one_number() {
    check_numbers(Static::<Gf16>::new(), 16);
    check_numbers(Static::<Gf2048>::new(), 2048);
    check_numbers(Static::<Fp32<929>>::new(), 929);
    check_numbers(Static::<Tower>::new(), 256);
    check_numbers(Static::<Odd>::new(), 243);
    check_numbers(DynGf2m::<2>::new(&[0x11b]).unwrap(), 256);
    check_numbers(DynFp64::new(257).unwrap(), 257);
    assert!(!Static::<Fp32<65537>>::new().fits_in(2) && !Static::<Gf2_128>::new().fits_in(2));
}

/// A frame has the codewords of its columns, and each is mended on its own.
fn check_frames<R: NumberedOps>(field: R, (n, k): (usize, usize), depth: usize) {
    let (code, rng) = (ReedSolomon::new_in(field.clone(), n, k).unwrap(), &mut seeded_rng(1));
    let mut sent: Vec<u16> = (0..depth * n).map(|_| field.number(&field.random(rng))).collect();
    sent[depth * k..].fill(u16::MAX);
    code.encode_interleaved(&mut sent, depth).unwrap();
    let (mut frame, mut erasures, mut count) = (sent.clone(), Vec::new(), 0);
    for i in 0..depth {
        let word =
            Vec::from_iter(sent[i..].iter().step_by(depth).map(|&a| field.numbered(a).unwrap()));
        assert_eq!(code.encode(&word[..k]).unwrap(), word);
        let erased = (i + 1) % (n - k);
        let places = positions((erased + (n - k - erased) / 2) * usize::from(i != 1), n, rng);
        for (j, place) in places.iter().map(|place| place * depth + i).enumerate() {
            frame[place] = if j < erased { u16::MAX } else { u16::from(frame[place] == 0) };
            erasures.extend((j < erased).then_some(place));
        }
        count += places.len();
    }
    let received = frame.clone();
    assert_eq!(code.correct_interleaved(&mut frame, depth, &[]), Err(Error::NotCanonical));
    assert_eq!(frame, received);
    assert_eq!(code.correct_interleaved(&mut frame, depth, &erasures), Ok(count));
    assert_eq!(frame, sent);
}

#[test]
fn frames_of_any_field() {
    check_frames(Static::<Gf16>::new(), (15, 7), 40);
    check_frames(Static::<Gf2048>::new(), (544, 514), 2);
    check_frames(Static::<F7>::new(), (6, 2), 9);
    check_frames(DynGf2m::<1>::new(&[0x12d]).unwrap(), (100, 90), 3);
}

#[test]
fn bytes_with_no_allocator() {
    // The block of "HELLO WORLD" in a QR code of version 1-M.
    let data = [32, 91, 11, 120, 209, 114, 220, 77, 67, 64, 236, 17, 236, 17, 236, 17];
    let code = FixedReedSolomon::<Gf256, 10>::with_roots(26, Gf256::Z, 0).unwrap();
    let mut word = [0; 26];
    word[..16].copy_from_slice(&data);
    code.encode_bytes(&mut word).unwrap();
    assert_eq!(word[16..], [196, 35, 39, 119, 235, 215, 231, 226, 93, 23]);
    let sent = word;
    word[..8].fill(0);
    assert_eq!(code.correct_bytes(&mut word, &[]), Err(Error::Uncorrectable));
    assert_eq!((code.correct_bytes(&mut word, &[0, 1, 2, 3, 4, 5]), word), (Ok(8), sent));

    assert!(matches!(code.encode_bytes(&mut [0; 25]), Err(Error::LengthMismatch { .. })));
    assert!(matches!(code.encode_interleaved::<u8>(&mut [], 0), Err(Error::OutOfRange { .. })));
    assert!(matches!(code.correct_bytes(&mut word, &[26]), Err(Error::OutOfRange { .. })));
    assert!(matches!(code.correct_bytes(&mut word, &[3, 3]), Err(Error::Repeated { .. })));
    assert_eq!(code.encode_u16(&mut [256; 26]), Err(Error::NotCanonical));
    let wide = ReedSolomon::<Gf2048>::new(26, 16).unwrap();
    assert!(matches!(wide.encode_bytes(&mut word), Err(Error::InvalidArgument { .. })));
    assert_eq!(wide.correct_u16(&mut [0; 26], &[]), Ok(0));
}

#[test]
fn a_frame_with_one_hopeless_word_is_left_alone() {
    let (code, mut sent) = (ccsds::code::<32>(255).unwrap(), [0; 5 * 255]);
    seeded_rng(2).fill_bytes(&mut sent);
    ccsds::encode_frame(&code, &mut sent, 5).unwrap();
    let word =
        Vec::from_iter(sent[3..].iter().step_by(5).map(|&byte| ccsds::from_dual_basis(byte)));
    assert_eq!(code.encode(&word[..223]).unwrap(), word);
    for start in 100..105 {
        let mut frame = sent;
        frame[start..][..81].iter_mut().for_each(|byte| *byte ^= 0x5a);
        let received = frame;
        assert_eq!(ccsds::correct_frame(&code, &mut frame, 5, &[]), Err(Error::Uncorrectable));
        assert_eq!(frame, received);
        assert_eq!(ccsds::correct_frame(&code, &mut frame, 5, &[start, start + 80]), Ok(81));
        assert_eq!(frame, sent);
    }
}
