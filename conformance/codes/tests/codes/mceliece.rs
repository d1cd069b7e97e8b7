//! The Goppa code of Classic McEliece 348864, against a port of its reference code.

use classic_mceliece_rust::{decapsulate_boxed, encapsulate_boxed, keypair_boxed};
use frobenius::codes::Goppa;
use frobenius::prelude::*;
use rand::SeedableRng;
use sha3::Shake256;
use sha3::digest::ExtendableOutput;

use crate::positions;

const M: usize = 12;
const N: usize = 3488;
const T: usize = 64;

struct Modulus;

impl BinaryModulus for Modulus {
    const MODULUS: &[u64] = &[0x1009];
}

type F = Gf2m<Modulus, 2>;

/// After a seed and its pivots, a key has g less its leading one, and the switches of a Beneš network.
/// That puts the field in order, from its elements with their bits reversed.
fn polynomial_and_support(key: &[u8]) -> [Vec<F>; 2] {
    let (tail, switches) = key[40..].split_at(2 * T);
    let tail = tail.as_chunks().0.iter().map(|&bytes| F::from_packed(bytes).unwrap());
    let mut field = Vec::from_iter((0..1u128 << M).map(|i| F::new(i.reverse_bits() >> (128 - M))));
    for (layer, bits) in (0..M).chain((0..M - 1).rev()).zip(switches.chunks(1 << (M - 4))) {
        for (j, i) in (0..1 << M).filter(|i| i >> layer & 1 == 0).enumerate() {
            field.swap(i, i | usize::from(bits[j / 8] >> (j % 8) & 1) << layer);
        }
    }
    [tail.chain([F::ONE]).collect(), field[..N].to_vec()]
}

fn session_key(errors: &[u8], ciphertext: &[u8]) -> [u8; 32] {
    let mut key = [0; 32];
    Shake256::digest_xof([&[1], errors, ciphertext].concat(), &mut key);
    key
}

#[test]
fn keys_and_ciphertexts() {
    let rng = &mut rand::rngs::StdRng::seed_from_u64(0);
    let (public, secret) = keypair_boxed(rng);
    let [polynomial, support] = polynomial_and_support(secret.as_ref());
    let code = Goppa::<F>::new(&polynomial, &support).unwrap();

    let mut matrix = vec![0u64; M * T * N.div_ceil(64)];
    assert!(bool::from(code.ct_systematic_form(&mut matrix).unwrap()));
    let bytes = |row: &[u64]| Vec::from_iter(row.iter().flat_map(|word| word.to_le_bytes()));
    let rows = Vec::from_iter(matrix.chunks(N.div_ceil(64)).map(bytes));
    assert!(rows.iter().flat_map(|row| &row[M * T / 8..N / 8]).eq(public.as_ref()));

    let ((ciphertext, key), mut errors) = (encapsulate_boxed(&public, rng), [0; N / 8]);
    let (count, success) = code.ct_find_errors(ciphertext.as_ref(), &mut errors).unwrap();
    assert!(bool::from(success) && *count.expose() == T);
    assert_eq!(&session_key(&errors, ciphertext.as_ref()), key.as_array());

    let (mut errors, mut ciphertext) = ([0; N / 8], [0; M * T / 8]);
    for j in positions(T, N, &mut frobenius::seeded_rng(0)) {
        errors[j / 8] |= 1 << (j % 8);
        for (i, row) in rows.iter().enumerate() {
            ciphertext[i / 8] ^= (row[j / 8] >> (j % 8) & 1) << (i % 8);
        }
    }
    let key = decapsulate_boxed(&ciphertext.into(), &secret);
    assert_eq!(&session_key(&errors, &ciphertext), key.as_array());
}
