//! Large BCH and Goppa codes, on seeded errors at the radius and one past it.

use frobenius::codes::{Bch, FixedBch, Goppa};
use frobenius::prelude::*;
use frobenius::{Error, Result, seeded_rng};

use crate::common::random_values;
use crate::{Gf2048, Gf8192, positions, revealed};

fn random_bytes(len: usize, rng: &mut impl Rng) -> Vec<u8> {
    (0..len).map(|_| rng.next_u32() as u8).collect()
}

/// Flips the first n bits of a codeword at random, where `mask` finds a bit in its byte.
fn check(
    codeword: &[u8],
    (n, radius): (usize, usize),
    mask: fn(usize) -> u8,
    decode: &mut dyn FnMut(&mut [u8]) -> Result<usize>,
) {
    for count in [0, 1, radius, radius + 1] {
        let mut received = codeword.to_vec();
        for i in positions(count, n, &mut seeded_rng(count as u64)) {
            received[i / 8] ^= mask(i % 8);
        }
        let mut word = received.clone();
        let expected = if count <= radius {
            (Ok(count), codeword)
        } else {
            (Err(Error::Uncorrectable), &*received)
        };
        assert!((decode(&mut word), &*word) == expected, "{count} errors");
    }
}

#[test]
fn a_bch_sector() {
    let code = FixedBch::<Gf8192, 8>::for_sector(512).unwrap();
    let mut codeword = random_bytes(525, &mut seeded_rng(0));
    let (data, parity) = codeword.split_at_mut(512);
    code.encode_parity(data, parity).unwrap();
    for is_secret in [false, true] {
        check(&codeword, (4200, 8), |i| 0x80 >> i, &mut |word| {
            let (data, parity) = word.split_at_mut(512);
            if is_secret {
                revealed(code.ct_correct(data, parity))
            } else {
                code.correct(data, parity)
            }
        });
    }
}

#[test]
fn bch_codes_on_the_heap() {
    let mut workspace = Bch::<Gf2048>::new(20, 3).unwrap().workspace();
    // Among the roots for 40 errors, α^65 is a conjugate of α^33.
    for (bytes, errors, parity_bits) in [(1, 7, 77), (100, 16, 176), (200, 40, 429)] {
        let code = Bch::<Gf2048>::for_sector(bytes, errors).unwrap();
        assert_eq!((code.radius(), code.parity_bits()), (errors, parity_bits));
        assert_eq!(code.word_bits(), 8 * bytes + parity_bits);
        let mut codeword = random_bytes(bytes + code.parity_bytes(), &mut seeded_rng(1));
        let (data, parity) = codeword.split_at_mut(bytes);
        code.encode_parity(data, parity).unwrap();
        check(&codeword, (8 * bytes + parity_bits, errors), |i| 0x80 >> i, &mut |word| {
            let (data, parity) = word.split_at_mut(bytes);
            code.correct_using(data, parity, &mut workspace)
        });
    }
}

#[test]
fn a_root_of_order_23_gives_the_golay_code() {
    let code = Bch::with_root(23, 5, Gf2048::Z.pow(89)).unwrap();
    let weight = |message: u16| {
        let mut parity = [0; 2];
        code.encode_parity(&(message << 4).to_be_bytes(), &mut parity).unwrap();
        message.count_ones() + u16::from_be_bytes(parity).count_ones()
    };
    let mut counts = [0; 9];
    (0..4096).map(weight).filter(|&w| w < 9).for_each(|w| counts[w as usize] += 1);
    assert_eq!(counts, [1, 0, 0, 0, 0, 0, 0, 253, 506]);
}

/// A polynomial of degree t, and n elements that are not its roots.
fn random_key(n: usize, t: usize, seed: u64) -> (Vec<Gf8192>, Vec<Gf8192>) {
    let rng = &mut seeded_rng(seed);
    let g = random_values(&Static::new(), t + 1, rng);
    let all: Vec<Gf8192> =
        positions(8192, 8192, rng).iter().map(|&i| Gf8192::new(i as u128)).collect();
    let mut values = all.clone();
    frobenius::ct::evaluate(&g, &all, &mut values).unwrap();
    let support = all.iter().zip(&values).filter(|(_, value)| !value.is_zero());
    (g, support.map(|(a, _)| *a).take(n).collect())
}

#[test]
fn goppa_at_a_size_of_classic_mceliece() {
    let (n, t) = (4608, 96);
    let (g, support) = random_key(n, t, 0);
    let code = Goppa::<Gf8192>::new(Secret::from_slice(&g), Secret::from_slice(&support)).unwrap();
    let encoder = code.encoder_vartime().unwrap();
    assert_eq!(encoder.message_bits(), 3360);
    let message = random_bytes(420, &mut seeded_rng(1));
    let codeword = encoder.encode(&message).unwrap();
    assert_eq!(encoder.message(&codeword).unwrap(), message);
    check(&codeword, (n, t), |i| 1 << i, &mut |word| revealed(code.ct_correct(word)));
}

/// The degrees of the larger sets of Classic McEliece, up to the default bound, on short supports.
#[test]
fn goppa_at_the_highest_degrees() {
    for (n, t) in [(1601usize, 119), (1700, 128)] {
        let (g, support) = random_key(n, t, 2);
        let code = Goppa::<Gf8192>::new(&g, &support).unwrap();
        check(&vec![0; n.div_ceil(8)], (n, t), |i| 1 << i, &mut |word| code.correct(word));
    }
}

#[test]
fn goppa_from_the_syndrome_under_the_public_key() {
    let (n, t, mut keys_with_form) = (301, 9, 0);
    for seed in 0..8 {
        let (g, support) = random_key(n, t, seed);
        let (code, mut matrix) = (Goppa::<Gf8192>::new(&g, &support).unwrap(), [u64::MAX; 117 * 5]);
        let has_form = bool::from(code.ct_systematic_form(&mut matrix).unwrap());
        let encoder = code.encoder_vartime().unwrap();
        let reduced = encoder.parity_check_matrix();
        assert_eq!(has_form, reduced.get(116, 116) == Some(true));
        if !has_form {
            continue;
        }
        keys_with_form += 1;
        assert!(reduced.rows().eq(matrix.chunks(5)));
        check(&[0; 38], (n, t), |i| 1 << i, &mut |word| {
            let (mut syndrome, mut errors) = ([0u8; 15], [0xff; 38]);
            for (j, row) in matrix.chunks(5).enumerate() {
                let bytes = row.iter().flat_map(|bits| bits.to_le_bytes());
                let sum = bytes.zip(&*word).fold(0, |sum, (a, b)| sum ^ a & b);
                syndrome[j / 8] |= (sum.count_ones() as u8 & 1) << (j % 8);
            }
            let outcome = revealed(code.ct_find_errors(&syndrome, &mut errors));
            word.iter_mut().zip(errors).for_each(|(byte, error)| *byte ^= error);
            outcome
        });
    }
    assert!((1..8).contains(&keys_with_form));
}
