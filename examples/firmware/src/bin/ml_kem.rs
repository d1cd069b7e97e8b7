//! ML-KEM-768, from the library's example. Its key does not fit the RAM of the smallest board.

#![no_std]
#![no_main]

#[path = "../../../shared/ml_kem.rs"]
pub mod scheme;

use core::hint::black_box;

use firmware::{check, measure, println};
use frobenius::prelude::*;
use scheme::{Bytes32, MlKem768};

firmware::main!(run);

fn message(seed: u64) -> Bytes32 {
    let mut message = [(seed as u8).wrapping_neg(); 32];
    if seed > 2 {
        frobenius::seeded_rng(seed).fill_bytes(&mut message);
    }
    message
}

#[inline(never)]
fn exchange() {
    let generate = || MlKem768::from_seeds(black_box(&[1; 32]), &[2; 32]).unwrap();
    // Rejection sampling makes this count depend on the public seed.
    let cost = measure(&mut || _ = black_box(&generate()));
    println!("| ML-KEM-768: key generation | {} | {} |", cost.instructions, cost.stack);

    let (key, mut ciphertext) = (generate(), [0; 1088]);
    let shared = key.public.encapsulate(&[3; 32], &mut ciphertext).unwrap();
    assert!(key.decapsulate(&ciphertext) == Ok(shared));
    ciphertext[0] ^= 1;
    // These come from the crate ml-kem. The first hashes the public key, and the second the ciphertext.
    assert!(shared[..4] == [243, 155, 149, 85]);
    assert!(key.decapsulate(&ciphertext).unwrap()[..4] == [135, 6, 74, 221]);

    let encapsulate = |message: &mut Bytes32| {
        let mut ciphertext = [0; 1088];
        (key.public.encapsulate(message, &mut ciphertext), ciphertext)
    };
    check("ML-KEM-768: encapsulation", message, encapsulate);
    let every_other_is_damaged = |seed| {
        let mut ciphertext = encapsulate(&mut message(seed)).1;
        ciphertext[9] ^= seed as u8 % 2;
        ciphertext
    };
    check("ML-KEM-768: decapsulation", every_other_is_damaged, |ciphertext| {
        key.decapsulate(ciphertext)
    });
}

fn run() {
    if cfg!(not(board = "microbit")) {
        exchange();
    }
}
