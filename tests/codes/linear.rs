//! Linear codes, against published weights and against lists of all their words.

use frobenius::codes::{Bch, GeneralizedReedSolomon, Goppa, LinearCode, macwilliams};
use frobenius::prelude::*;
use frobenius::{BitPoly, Error, seeded_rng};

use crate::common::{Gf9, random_values};
use crate::{F7, Gf16, Gf2048, positions};

type Bit = Fp16<2>;

fn poly(text: &str) -> Poly<Z> {
    text.parse().unwrap()
}

#[test]
fn golays_codes() {
    let bch = Bch::<Gf2048>::with_root(23, 5, Gf2048::root_of_unity(23).unwrap()).unwrap();
    let code = LinearCode::cyclic(23, &bch.generator_polynomial().to_poly::<Bit>()).unwrap();
    assert_eq!(*code.generator_matrix(), bch.generator_matrix().unwrap().to_matrix());
    assert_eq!(*code.parity_check_matrix(), bch.parity_check_matrix().unwrap().to_matrix());
    let weights = "1 + 253x^7 + 506x^8 + 1288x^11 + 1288x^12 + 506x^15 + 253x^16 + x^23";
    assert_eq!((code.weight_enumerator(), code.minimum_distance()), (Ok(poly(weights)), Ok(7)));
    let extended = code.extended().unwrap();
    assert_eq!(extended.weight_enumerator(), Ok(poly("1 + 759x^8 + 2576x^12 + 759x^16 + x^24")));
    assert!(extended == extended.dual() && extended.punctured(&[23]).unwrap() == code);
    assert!(code != code.dual());

    let (decoders, rng) =
        ([&code, &extended].map(|c| c.syndrome_decoder().unwrap()), &mut seeded_rng(1));
    for errors in (0..200).map(|trial| trial % 5) {
        let sent = extended.encode(&random_values(&Static::new(), 12, rng)).unwrap();
        let mut word = sent.clone();
        positions(errors, 23, rng).into_iter().for_each(|i| word[i] += Bit::ONE);
        let mut short = word[..23].to_vec();
        if errors <= 3 {
            assert_eq!((decoders[0].correct(&mut short), &short[..]), (Ok(errors), &sent[..23]));
            assert_eq!((decoders[1].correct(&mut word), &word), (Ok(errors), &sent));
        } else {
            assert_eq!(
                (decoders[1].correct(&mut word), &word[..23]),
                (Err(Error::Uncorrectable), &short[..])
            );
        }
    }

    let field = DynFp32::new(3).unwrap();
    let g = PolyRing::new(field).parse("2x^5 + 2x^4 + x^3 + 2x^2 + 1").unwrap();
    let ternary = LinearCode::cyclic(11, &g).unwrap();
    assert_eq!(
        ternary.weight_enumerator(),
        Ok(poly("1 + 132x^5 + 132x^6 + 330x^8 + 110x^9 + 24x^11"))
    );
    assert_eq!(ternary.syndrome_decoder().unwrap().radius(), 2);
}

#[test]
fn long_codes_by_their_duals() {
    let columns = Matrix::from_fn(7, 127, |i, j| Bit::from_i64((j as i64 + 1) >> i));
    let hamming = LinearCode::from_parity_check(&columns).unwrap();
    assert_eq!(hamming.dual().weight_enumerator(), Ok(poly("1 + 127x^64")));
    let expected = poly("((1 + x)^127 + 127(1 - x)(1 - x^2)^63) / 128");
    assert_eq!(
        (hamming.weight_enumerator(), hamming.minimum_distance()),
        (Ok(expected.clone()), Ok(3))
    );
    assert_eq!(macwilliams(&expected, 127, 2), Ok(poly("1 + 127x^64")));
}

fn weight<F: Ring>(word: &[F]) -> usize {
    word.iter().filter(|a| !a.is_zero()).count()
}

fn codewords<F: FiniteField>(code: &LinearCode<F>, alphabet: &[F]) -> Vec<Vec<F>> {
    let (q, k) = (alphabet.len(), code.message_len() as u32);
    let message = |i: usize| Vec::from_iter((0..k).map(|j| alphabet[i / q.pow(j) % q]));
    (0..q.pow(k)).map(|i| code.encode(&message(i)).unwrap()).collect()
}

fn check_small_codes<F: FiniteField>(alphabet: &[F], shapes: &[(usize, usize)]) {
    let rng = &mut seeded_rng(2);
    for &(rows, n) in shapes {
        let code =
            LinearCode::from_generator(&Matrix::from_fn(rows, n, |_, _| F::random(rng))).unwrap();
        let (words, mut counts) = (codewords(&code, alphabet), vec![0u64; n + 1]);
        words.iter().for_each(|word| counts[weight(word)] += 1);
        let enumerator = code.weight_enumerator().unwrap();
        assert_eq!(enumerator, Poly::from_coeffs(counts.iter().map(|&c| Z::from(c)).collect()));
        assert_eq!(macwilliams(&enumerator, n, alphabet.len()), code.dual().weight_enumerator());
        let distance = (1..=n).find(|&w| counts[w] > 0);
        assert_eq!(code.minimum_distance().ok(), distance);

        let decoder = code.syndrome_decoder().unwrap();
        assert_eq!(decoder.radius(), distance.map_or(n, |d| (d - 1) / 2));
        for trial in 0..20 {
            let mut word = words[trial * 37 % words.len()].clone();
            positions((trial % 4).min(n), n, rng)
                .into_iter()
                .for_each(|i| word[i] = F::random(rng));
            let gap = |other: &[F]| other.iter().zip(&word).filter(|(a, b)| a != b).count();
            let near = words.iter().find(|other| gap(other) <= decoder.radius());
            let expected = (
                near.map(|near| gap(near)).ok_or(Error::Uncorrectable),
                near.unwrap_or(&word).clone(),
            );
            assert_eq!(code.message(&word).is_ok(), expected.0 == Ok(0));
            assert_eq!(weight(&code.syndrome(&word).unwrap()) == 0, expected.0 == Ok(0));
            assert_eq!((decoder.correct(&mut word), word), expected);
        }

        let (systematic, places) = code.systematic_form();
        let message = random_values(&Static::new(), code.message_len(), rng);
        let word = systematic.encode(&message).unwrap();
        assert!(systematic == code && places.iter().map(|&i| &word[i]).eq(&message));
        assert_eq!(code.message(&code.encode(&message).unwrap()), Ok(message));
        let shortened = codewords(&code.shortened(&[0]).unwrap(), alphabet);
        let expected = Vec::from_iter(words.iter().filter(|word| word[0].is_zero()));
        assert!(
            shortened.len() == expected.len()
                && shortened.contains(&expected[expected.len() - 1][1..].to_vec())
        );
        assert_eq!(code.shortened(&[0]).unwrap().dual(), code.dual().punctured(&[0]).unwrap());
    }
}

#[test]
fn small_codes_against_all_their_words() {
    check_small_codes(&[Bit::ZERO, Bit::ONE], &[(0, 3), (1, 9), (3, 12), (7, 10), (6, 4), (5, 16)]);
    check_small_codes(
        &Vec::from_iter((0..9).map(|i| Gf9(i % 3, i / 3))),
        &[(1, 4), (2, 6), (3, 5), (3, 3)],
    );
}

#[test]
fn the_matrices_of_the_other_codes() {
    let (code, rng) =
        (ReedSolomon::<F7>::with_roots(6, 2, F7::new(3), 4).unwrap(), &mut seeded_rng(3));
    let linear = LinearCode::from_generator(&code.generator_matrix().unwrap()).unwrap();
    let message = [F7::new(2), F7::new(5)];
    assert_eq!(
        (linear.encode(&message), linear.minimum_distance()),
        (code.encode(&message), Ok(5))
    );
    assert_eq!(
        LinearCode::from_parity_check(&code.parity_check_matrix().unwrap()).unwrap(),
        linear
    );
    assert_eq!(LinearCode::cyclic(6, &code.generator_polynomial()).unwrap(), linear);
    let generalized = code.to_generalized();
    assert_eq!(generalized.generator_matrix(), code.generator_matrix());
    assert_eq!(
        LinearCode::from_parity_check(&generalized.parity_check_matrix().unwrap()).unwrap(),
        linear
    );

    let plain = ReedSolomon::<F7>::new(6, 3).unwrap().generator_matrix().unwrap();
    let extended = LinearCode::from_generator(&plain).unwrap().extended().unwrap();
    assert_eq!(
        GeneralizedReedSolomon::<F7>::extended(3).unwrap().generator_matrix().unwrap(),
        *extended.generator_matrix()
    );
    assert_eq!(extended.minimum_distance(), Ok(5));

    let bch = Bch::<Gf16>::new(15, 5).unwrap();
    assert_eq!(bch.generator_polynomial(), BitPoly::from_exponents([8, 7, 6, 4, 0]));
    let (g, support) = ([8, 1, 1].map(Gf16::new), Vec::from_iter((0..16).map(Gf16::new)));
    let encoder = Goppa::<Gf16>::new(&g, &support).unwrap().encoder_vartime().unwrap();
    let goppa = LinearCode::from_generator(&encoder.generator_matrix().to_matrix::<Bit>()).unwrap();
    let (byte, bits) = (rng.next_u32() as u8, |bytes: &[u8], len| {
        Vec::from_iter((0..len).map(|i: usize| Bit::new(u16::from(bytes[i / 8] >> (i % 8) & 1))))
    });
    assert_eq!(goppa.encode(&bits(&[byte], 8)), Ok(bits(&encoder.encode(&[byte]).unwrap(), 16)));
    assert_eq!(goppa.minimum_distance(), Ok(5));
}

#[test]
fn bad_input_and_large_searches_are_refused() {
    let code = LinearCode::from_generator(&Matrix::from_fn(33, 66, |i, j| Bit::from(j % 33 == i)))
        .unwrap();
    assert!(matches!(code.minimum_distance(), Err(Error::LimitExceeded { .. })));
    assert!(matches!(code.syndrome_decoder(), Err(Error::LimitExceeded { .. })));
    assert!(matches!(code.punctured(&[66]), Err(Error::OutOfRange { .. })));
    assert!(matches!(code.shortened(&[1, 1]), Err(Error::Repeated { .. })));
    assert!(matches!(code.punctured(&Vec::from_iter(0..66)), Err(Error::OutOfRange { .. })));
    assert!(matches!(code.encode(&[]), Err(Error::LengthMismatch { .. })));
    for g in ["0", "x^2 + 1", "x^8 + 1"] {
        let refused = LinearCode::<Bit>::cyclic(7, &g.parse().unwrap());
        assert!(matches!(refused, Err(Error::InvalidArgument { .. })));
    }
    for (text, q) in [("0", 2), ("1 + x^4", 2), ("1 + 2x", 2), ("1 - x", 2), ("1 + x", 1)] {
        assert!(matches!(macwilliams(&poly(text), 3, q), Err(Error::InvalidArgument { .. })));
    }
}
