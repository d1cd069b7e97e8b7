//! ML-KEM-768 in two crates, each on keys that hold their matrix. Arguments: the crate, and the
//! work. The input is two seeds and a message, and the answer is the ciphertext and the shared key.

use std::hint::black_box;

use libcrux_ml_kem::mlkem768::avx2::unpacked as libcrux;
use ml_kem::{Decapsulate, DecapsulationKey, MlKem768};
use peer_protocol::{answer, argument, input, serve};

fn rustcrypto(work: &str, seeds: [u8; 64], message: [u8; 32]) {
    let generate = || DecapsulationKey::<MlKem768>::from_seed(black_box(seeds).into());
    let key = generate();
    let encapsulate =
        || key.encapsulation_key().encapsulate_deterministic(black_box(&message.into()));
    let (ciphertext, shared) = encapsulate();
    answer(ciphertext.iter().chain(&shared));
    match work {
        "key generation" => serve(generate),
        "encapsulation" => serve(encapsulate),
        _ => serve(|| key.decapsulate(black_box(&ciphertext))),
    }
}

fn libcrux(work: &str, seeds: [u8; 64], message: [u8; 32]) {
    let generate = || libcrux::generate_key_pair(black_box(seeds));
    let key = generate();
    let encapsulate = || libcrux::encapsulate(key.public_key(), black_box(message));
    let (ciphertext, shared) = encapsulate();
    answer(ciphertext.as_slice().iter().chain(&shared));
    match work {
        "key generation" => serve(generate),
        "encapsulation" => serve(encapsulate),
        _ => serve(|| libcrux::decapsulate(&key, black_box(&ciphertext))),
    }
}

fn main() {
    let bytes: Vec<u8> = input();
    let (seeds, message) = bytes.split_first_chunk().expect("two seeds");
    let run = if argument::<String>(1).starts_with("libcrux") { libcrux } else { rustcrypto };
    run(&argument::<String>(2), *seeds, message.try_into().expect("a message"));
}
