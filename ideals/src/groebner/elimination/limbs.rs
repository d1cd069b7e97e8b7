//! From rows of integers to their residues, modulo one prime after another.

use alloc::vec::Vec;
use core::iter::successors;

use frobenius_fields::{DynFp32, Residue32};
use frobenius_integers::Z;
use frobenius_traits::{FieldOps, RingOps};

/// Rows of integers, laid out to be reduced modulo many primes.
pub(super) struct Limbs {
    limbs: Vec<u64>,
    /// How many limbs each integer has, and whether it is negative.
    integers: Vec<(usize, bool)>,
    row_lens: Vec<usize>,
    longest: usize,
}

impl Limbs {
    pub(super) fn new<'a>(rows: impl Iterator<Item = &'a [Z]>) -> Self {
        let (mut limbs, mut integers, mut row_lens) = (Vec::new(), Vec::new(), Vec::new());
        for row in rows {
            row_lens.push(row.len());
            for n in row {
                let magnitude = n.magnitude_limbs();
                integers.push((magnitude.len(), n.is_negative()));
                limbs.extend(magnitude);
            }
        }
        let longest = integers.iter().map(|&(len, _)| len).max().unwrap_or(0);
        Self { limbs, integers, row_lens, longest }
    }

    /// The residues of all rows, end to end. Needs a prime below 2^31.
    pub(super) fn residues(&self, field: &DynFp32) -> Vec<Residue32> {
        let p = u64::from(field.modulus());
        let half_radix = (1 << 32) % p;
        let radix = half_radix * half_radix % p;
        let powers =
            Vec::from_iter(successors(Some(1), |x| Some(x * radix % p)).take(self.longest));
        let mut rest = &self.limbs[..];
        let residue = |&(len, negative): &(usize, bool)| {
            let terms = rest[..len].iter().zip(&powers);
            let sum: u128 = terms.map(|(&a, &b)| u128::from(a) * u128::from(b)).sum();
            rest = &rest[len..];
            let (high, low) = ((sum >> 64) as u64, sum as u64);
            // The three terms are below 2^62, 2^63 and 2^32.
            let folded = (high % p * radix + (low >> 32) * half_radix + (low & 0xffff_ffff)) % p;
            field.element(if negative { p - folded } else { folded } as u32)
        };
        self.integers.iter().map(residue).collect()
    }

    /// The residues of each row over its first integer, unless the prime divides one of those.
    pub(super) fn monic(&self, field: &DynFp32) -> Option<Vec<Residue32>> {
        let mut residues = self.residues(field);
        let starts =
            self.row_lens.iter().scan(0, |end, len| Some(core::mem::replace(end, *end + len)));
        let mut inverses = Vec::from_iter(starts.clone().map(|start| residues[start]));
        if inverses.contains(&field.zero()) {
            return None;
        }
        field.batch_inverse(&mut inverses);
        for ((start, &len), inverse) in starts.zip(&self.row_lens).zip(&inverses) {
            field.scale(&mut residues[start..][..len], inverse);
        }
        Some(residues)
    }
}
