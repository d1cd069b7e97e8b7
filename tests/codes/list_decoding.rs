//! Guruswami and Sudan's decoder, against a list of all the codewords.

use frobenius::codes::GeneralizedReedSolomon;
use frobenius::prelude::*;
use frobenius::{Error, seeded_rng};

use crate::common::random_values;
use crate::{F7, Gf16, positions};

fn check<F: FiniteField>(code: &GeneralizedReedSolomon<F>, alphabet: &[F], johnson: usize) {
    let (q, n, k, rng) =
        (alphabet.len(), code.word_len(), code.message_len() as u32, &mut seeded_rng(1));
    let message = |i: usize| Vec::from_iter((0..k).map(|j| alphabet[i / q.pow(j) % q]));
    let words = Vec::from_iter((0..q.pow(k)).map(|i| code.encode(&message(i)).unwrap()));
    assert_eq!(code.list_radius(), johnson);
    let mut longest = 0;
    for trial in 0..24 {
        // A word that is pieced together from a few codewords is near them all.
        let parents = [0; 3].map(|_| &words[rng.next_u32() as usize % words.len()]);
        let order = positions(n, n, rng);
        let word = Vec::from_iter((0..n).map(|i| parents[order[i] % (trial % 3 + 1)][i]));
        let (radius, gap) =
            (johnson - trial / 6 % 2, |c: &Vec<F>| (0..n).filter(|&i| c[i] != word[i]).count());
        let (list, expected) =
            (code.list_decode(&word, radius).unwrap(), words.iter().filter(|c| gap(c) <= radius));
        assert_eq!(list.len(), expected.clone().count());
        assert!(expected.into_iter().all(|c| list.contains(c)) && list.is_sorted_by_key(gap));
        longest = longest.max(list.len());
    }
    assert!(longest > 1);
    assert!(matches!(code.list_decode(&words[0], johnson + 1), Err(Error::OutOfRange { .. })));
}

#[test]
fn lists_up_to_the_johnson_bound() {
    let sevens = Vec::from_iter((0..7).map(F7::new));
    check(&GeneralizedReedSolomon::extended(1).unwrap(), &sevens, 6);
    check(&GeneralizedReedSolomon::extended(2).unwrap(), &sevens, 4);
    check(&GeneralizedReedSolomon::extended(3).unwrap(), &sevens, 3);
    let code = ReedSolomon::with_roots(15, 3, Gf16::Z, 5).unwrap().to_generalized();
    check(&code, &Vec::from_iter((0..16).map(Gf16::new)), 9);
}

#[test]
fn a_longer_code_and_one_out_of_reach() {
    let (field, rng) = (DynFp32::new(257).unwrap(), &mut seeded_rng(2));
    let code = GeneralizedReedSolomon::extended_in(field, 40).unwrap();
    let sent = code.encode(&random_values(&field, 40, rng)).unwrap();
    let mut word = sent.clone();
    positions(142, 257, rng).into_iter().for_each(|i| word[i] = field.add(&word[i], &field.one()));
    assert!(code.radius() == 108 && code.list_decode(&word, 142).unwrap().contains(&sent));
    let refused = code.list_decode(&word, code.list_radius());
    assert!(matches!(refused, Err(Error::LimitExceeded { .. })));
    assert!(matches!(code.list_decode(&word[1..], 0), Err(Error::LengthMismatch { .. })));
}
