//! Long products in quasi-linear time, by the Lin–Chung–Han additive FFT.
//!
//! Cut into pieces of 32 bits, the factors are polynomials over GF(2^64). No product of two pieces
//! reaches the modulus, so the terms of their product need only be added where they overlap.

use alloc::vec;
use alloc::vec::Vec;

use super::degree_64::Degree64;
use super::karatsuba::{multiply_on, scratch_len};
use crate::binary::AdditiveFft;
use crate::binary::schoolbook::Multiplier;

/// The transform pays once the shorter factor is this many times the schoolbook's limit.
const TRANSFORM_FACTOR: usize = 340;

/// `a·b`, in as many words as both have, by the method that suits their lengths.
pub fn product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let (cpu, mut out) = (Multiplier::detect(), vec![0; a.len() + b.len()]);
    if core::ptr::eq(a, b) {
        super::square(&mut out, a);
    } else if a.len().min(b.len()) >= TRANSFORM_FACTOR * cpu.cutoff() {
        add_by_transform(&mut out, a, b);
    } else if a.len().max(b.len()) <= cpu.cutoff() {
        cpu.multiply(&mut out, a, b);
    } else {
        multiply_on(cpu, &mut out, a, b, &mut vec![0; scratch_len(a.len(), b.len())]);
    }
    out
}

fn add_by_transform(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let plan = AdditiveFft::new_in(Degree64, (2 * sum.len()).next_power_of_two());
    let plan = plan.expect("GF(2^64) has more elements than any slice");
    let [a, b] = [a, b].map(|words| {
        let pieces = words.iter().flat_map(|word| [word & 0xffff_ffff, word >> 32]);
        pieces.map(u64::to_le_bytes).collect()
    });
    for (i, term) in plan.product(a, b).into_iter().enumerate() {
        super::add_shifted(sum, &[u64::from_le_bytes(term)], 32 * i);
    }
}

#[cfg(test)]
mod tests {
    use frobenius_traits::{Rng, seeded_rng};

    use super::*;
    use crate::binary::clmul::Clmul;
    use crate::cpu::Portable;

    #[test]
    fn every_method_agrees_with_the_definition() {
        let (lengths, rng) = ([1, 2, 4, 5, 9, 24, 25, 48, 49, 97, 128, 211], &mut seeded_rng(1));
        for (m, n) in lengths.into_iter().flat_map(|m| lengths.map(|n| (m, n))) {
            let [a, b] = [m, n].map(|len| (0..len).map(|_| rng.next_u64()).collect::<Vec<_>>());
            let (mut expected, mut found) = (vec![0; m + n], vec![0; m + n]);
            for (i, j) in (0..m * n).map(|k| (k / n, k % n)) {
                let term = Portable.mul(a[i], b[j]);
                expected[i + j] ^= term as u64;
                expected[i + j + 1] ^= (term >> 64) as u64;
            }
            add_by_transform(&mut found, &a, &b);
            assert_eq!(found, expected, "{m} {n}");
            for cpu in Multiplier::available() {
                found.fill(1);
                multiply_on(cpu, &mut found, &a, &b, &mut vec![1; scratch_len(m, n)]);
                assert_eq!(found, expected, "{cpu:?} {m} {n}");
            }
        }
    }
}
