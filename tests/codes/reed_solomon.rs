//! Large Reed–Solomon codes, on seeded errors at the radius and one past it.

use frobenius::codes::{FixedReedSolomon, GeneralizedReedSolomon};
use frobenius::fields::Gf256;
use frobenius::prelude::*;
use frobenius::{Error, Result, seeded_rng};

use crate::common::random_values;
use crate::{Gf8192, positions, revealed};

type Ntt = Fp32<998_244_353>;

/// Takes a word and its erased positions.
type Decoder<'a, F> = &'a mut dyn FnMut(&mut [F], &[usize]) -> Result<usize>;

/// Damages a codeword in `erased` places that the decoder is told, and in as many others as it can
/// mend, and then in one more. The codes are too sparse for that to come near another codeword.
fn check<F: FiniteField>(codeword: &[F], (parity, erased): (usize, usize), decode: Decoder<'_, F>) {
    let (rng, errors) = (&mut seeded_rng(erased as u64), (parity - erased) / 2);
    let places = positions(erased + errors + 1, codeword.len(), rng);
    let mut damage = |symbol: &mut F| {
        *symbol += std::iter::repeat_with(|| F::random(rng)).find(|e| !e.is_zero()).unwrap();
    };
    // The first erased symbol stays right.
    let (mut word, damaged) = (codeword.to_vec(), &places[erased.min(1)..erased + errors]);
    damaged.iter().for_each(|&i| damage(&mut word[i]));
    let mut beyond = word.clone();
    assert_eq!(decode(&mut word, &places[..erased]), Ok(damaged.len()));
    assert!(word == codeword);
    assert_eq!(decode(&mut word, &places[..erased]), Ok(0));

    if errors >= 8 || (parity - erased) % 2 == 1 {
        damage(&mut beyond[places[erased + errors]]);
        word.copy_from_slice(&beyond);
        assert_eq!(decode(&mut word, &places[..erased]), Err(Error::Uncorrectable));
        assert!(word == beyond);
    }
}

fn random_message<F: FiniteField>(k: usize) -> Vec<F> {
    random_values(&Static::new(), k, &mut seeded_rng(k as u64))
}

fn check_code<F: CtField>(n: usize, k: usize) {
    let (code, message) = (ReedSolomon::<F>::new(n, k).unwrap(), random_message(k));
    let (codeword, r, mut workspace) = (code.encode(&message).unwrap(), n - k, code.workspace());
    assert_eq!(codeword[..k], message);
    for erased in [0, 1, r / 2, r - 1, r] {
        check(&codeword, (r, erased), &mut |word, at| code.correct_with_erasures(word, at));
        check(&codeword, (r, erased), &mut |word, at| code.correct_using(word, at, &mut workspace));
    }
    check(&codeword, (r, 0), &mut |word, _| revealed(code.ct_correct(word)));
}

#[test]
fn codes_on_the_heap() {
    for (n, k) in [(255, 223), (255, 1), (204, 187), (64, 31)] {
        check_code::<Gf256>(n, k);
    }
    for (n, k) in [(256, 236), (257, 236), (513, 490), (1500, 1400)] {
        check_code::<Ntt>(n, k);
    }
    check_code::<Gf8192>(8191, 8171);
    check_code::<Fp64<0xffff_ffff_0000_0001>>(300, 280);
}

#[test]
fn a_fixed_code_is_the_code_on_the_heap() {
    static CONSTANT: FixedReedSolomon<Gf256, 32> =
        FixedReedSolomon::<Gf256, 32>::const_with_roots(255, Gf256::Z.const_pow(7), 300).unwrap();
    let on_heap = ReedSolomon::with_roots(255, 223, Gf256::Z.pow(7), 45).unwrap();
    let codeword = on_heap.encode(&random_message(223)).unwrap();
    for erased in [0, 5, 32] {
        check(&codeword, (32, erased), &mut |word, at| CONSTANT.correct_with_erasures(word, at));
    }

    let code = FixedReedSolomon::<Gf256, 32>::new(77).unwrap();
    let codeword = ReedSolomon::<Gf256>::new(77, 45).unwrap().encode(&random_message(45)).unwrap();
    let mut parity = Secret::new([Gf256::ONE; 32]);
    code.ct_encode_parity(Secret::from_slice(&codeword[..45]), &mut parity).unwrap();
    assert_eq!(parity.expose()[..], codeword[45..]);
    check(&codeword, (32, 0), &mut |word, _| {
        let mut secret: Vec<_> = word.iter().copied().map(Secret::new).collect();
        let outcome = revealed(code.ct_correct(&mut secret));
        word.iter_mut().zip(&secret).for_each(|(out, symbol)| *out = *symbol.expose());
        outcome
    });
}

#[test]
fn a_single_error_is_found_at_every_position() {
    let code = FixedReedSolomon::<Gf256, 2>::new(255).unwrap();
    for position in 0..255 {
        let mut word = [Gf256::ZERO; 255];
        word[position] = Gf256::new(position as u128 + 1);
        assert_eq!((code.correct(&mut word), word), (Ok(1), [Gf256::ZERO; 255]));
    }
}

#[test]
fn the_quasi_linear_methods_take_the_same_code() {
    let (n, k) = (8300, 100);
    let code = ReedSolomon::<Ntt>::new(n, k).unwrap();
    let (codeword, mut parity) = (code.encode(&random_message(k)).unwrap(), vec![Ntt::ZERO; n - k]);
    code.encode_parity(&codeword[..k], &mut parity).unwrap();
    assert!(parity == codeword[k..]);
    assert_eq!(code.correct(&mut parity), Err(Error::length_mismatch(n, n - k)));
    let mut word = codeword.clone();
    word[..4200].fill(Ntt::ONE);
    let erasures: Vec<usize> = (0..200).collect();
    assert_eq!(code.correct_with_erasures(&mut word, &erasures), Ok(4200));
    assert!(word == codeword);
}

#[test]
fn generalized_codes() {
    let (n, k) = (700, 301);
    let code = GeneralizedReedSolomon::<Ntt>::new(&random_message(n), k).unwrap();
    let code = code.with_multipliers(&random_message(n + 1)[1..]).unwrap();
    assert_eq!((code.parity_len(), code.radius()), (399, 199));
    let f = Poly::from_coeffs(random_message(k));
    let codeword: Vec<Ntt> =
        code.points().iter().zip(code.multipliers()).map(|(x, v)| f.eval(x) * *v).collect();
    assert!(code.encode(&codeword[..k]).unwrap() == codeword);
    assert!(code.decode_poly(&codeword, &[3]).unwrap() == f);
    let plain = code.clone().with_multipliers(&vec![Ntt::ONE; n]).unwrap();
    assert!(plain.encode_poly(&f).unwrap() == f.eval_many(code.points()).unwrap());
    for erased in [0, 101, n - k] {
        check(&codeword, (n - k, erased), &mut |word, at| code.correct_with_erasures(word, at));
    }
}
