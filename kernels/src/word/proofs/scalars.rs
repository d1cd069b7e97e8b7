//! The scalar code is not generic, so the prover cannot run it. One macro writes it for all three
//! words, and on 16 bits every input can be tried.

use frobenius_traits::RingOps;

use super::*;
use crate::cpu::Portable;
use crate::word::is_prime;

/// Whether every word is encoded right, and every sum, difference and product is.
fn try_all(modulus: &Modulus<u16>) -> bool {
    let p = u32::from(modulus.p);
    let stored = alloc::vec::Vec::from_iter((0..=u16::MAX).map(|n| modulus.encode(n)));
    let encodes =
        |(n, &word): (u32, &u16)| word < modulus.p && u32::from(modulus.decode(word)) == n % p;
    let has_row = |a: u32| {
        let x = stored[a as usize];
        (0..p).zip(&stored).all(|(b, y)| {
            let found = [modulus.add(&x, y), modulus.sub(&x, y), modulus.mul(&x, y)];
            found == [a + b, a + p - b, a * b].map(|n| stored[(n % p) as usize])
        })
    };
    (0..).zip(&stored).all(encodes) && (0..p).all(has_row)
}

#[test]
fn every_pair_modulo_3329() {
    let mut modulus = Modulus::<u16>::new(3329);
    assert!(try_all(&modulus));
    modulus.p_inverse ^= 1 << 15;
    assert!(!try_all(&modulus));
}

#[test]
#[ignore = "it tries five billion pairs"]
fn every_pair_modulo_the_largest_primes() {
    for p in [2, 8191, 16_381, 65_521] {
        assert!(try_all(&Modulus::<u16>::new(p)));
    }
}

/// The prover takes this equation as given.
#[test]
fn every_shoup_quotient() {
    for p in [3, 3329, 8191, 16_381].into_iter().inspect(|&p| assert!(is_prime(p.into()))) {
        let modulus = Modulus::<u16>::new(p);
        for w in 0..p {
            let quotient = (u32::from(w) << 16) / u32::from(p);
            assert_eq!(
                Lazy::<_, Portable>::prepare(&modulus, modulus.encode(w)),
                (w, quotient as u16)
            );
        }
    }
}
