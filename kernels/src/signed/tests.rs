//! Plantard's product on each back end, against the remainder of an integer product.

use frobenius_traits::{Rng, seeded_rng};

use super::{Fraction, Plantard, Single, canonical_of_natural, widen};
use crate::cpu::Portable;
use crate::word::Word;

fn check<W: Word>(cpu: impl Plantard<W>, primes: &[u64]) {
    let (mut rng, sign) = (seeded_rng(1), 1 << (W::BITS - 1));
    for &p in primes {
        for round in 0..2000 {
            let w = *[0, 1, p - 1, p / 2].get(round).unwrap_or(&(rng.next_u64() % p));
            // The words of greatest magnitude have the greatest errors.
            let x = W::truncate([sign, sign - 1, rng.next_u64()][round % 3]);
            let (fraction, mut words) = (Fraction::new(w, p, W::BITS), [[x; 16]; 2]);
            // SAFETY: no vector has more than 16 words.
            unsafe {
                let x = cpu.load(words[0].as_ptr());
                cpu.store(words[0].as_mut_ptr(), cpu.canonical(x, fraction, p as u32));
                cpu.store(words[1].as_mut_ptr(), cpu.centered(x, fraction, p as u32));
            }
            let (p, w) = (p as i64, w as i64);
            let residue = (i64::from(widen(x)) * w).rem_euclid(p);
            let found = words.map(|words| i64::from(widen(words[0])));
            assert_eq!(found, [residue, (residue + p / 2) % p - p / 2]);
            let natural = 2 * p - 1 - round as i64 % p;
            let product: W = canonical_of_natural(natural as u32, fraction, p as u32);
            assert_eq!(product.into() as i64, natural * w % p);
        }
    }
}

#[test]
fn products_are_exact_up_to_a_fifth_of_the_word() {
    let short = [3, 3329, 12289, 13103];
    check::<u16>(Single, &short);
    check::<u16>(Portable, &short);
    #[cfg(x86_kernels)]
    if let Some(avx2) = crate::cpu::Avx2::detect() {
        check::<u16>(avx2, &short);
    }
    check::<u32>(Single, &[3, 8_380_417, 858_993_433]);
}
