//! From echelon forms modulo primes to rows of integers.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_algorithms::rational_reconstruction;
use frobenius_fields::{DynFp32, Residue32};
use frobenius_integers::Z;
use frobenius_traits::{GcdDomainOps, One, Ring, RingOps};

use super::Row;

/// A fraction must leave this many bits of the modulus unused, so that few wrong ones pass.
const SPARE_BITS: usize = 12;

/// An echelon form modulo one prime.
pub(super) struct Image {
    pub(super) field: DynFp32,
    pub(super) rows: Vec<Row<Residue32>>,
}

/// Primitive rows whose monic multiples have these images, if the primes are enough to find them.
/// The images must have the same pivots.
pub(super) fn lift(images: &[Image]) -> Option<Vec<Row<Z>>> {
    if images[0].rows.is_empty() {
        return Some(Vec::new());
    }
    let lifter = Lifter::new(images);
    (0..images[0].rows.len()).map(|row| lifter.row(row)).collect()
}

/// The Chinese remainder theorem, as a sum over the primes. The entries are many and a few words
/// long, and each would cost a tree of products an allocation for every prime.
struct Lifter<'a> {
    images: &'a [Image],
    modulus: Z,
    /// The limbs of the modulus over each prime, and the inverse of that modulo the prime.
    cofactors: Vec<(Vec<u64>, Residue32)>,
    /// The most bits of a numerator or a denominator.
    bits: usize,
}

impl<'a> Lifter<'a> {
    fn new(images: &'a [Image]) -> Self {
        let modulus =
            images.iter().fold(Z::one(), |all, image| all * Z::from(image.field.modulus()));
        let cofactor = |Image { field, .. }: &Image| {
            let limbs = (&modulus / Z::from(field.modulus())).magnitude_limbs();
            let inverse = field.normalizer(&field.from_limbs(&limbs));
            (limbs, inverse)
        };
        let (cofactors, bits) =
            (images.iter().map(cofactor).collect(), modulus.bit_len() - SPARE_BITS);
        Self { images, modulus, cofactors, bits: bits / 2 }
    }

    /// The entries of a row have nearly the same denominator. So each is multiplied by the
    /// denominator so far, and only if that leaves no small integer does Euclid's algorithm run.
    fn row(&self, index: usize) -> Option<Row<Z>> {
        let rows = Vec::from_iter(self.images.iter().map(|image| &image.rows[index]));
        let mut columns = rows[0].columns.clone();
        if rows.iter().any(|row| row.columns != columns) {
            rows.iter().for_each(|row| columns.extend(&row.columns));
            columns.sort_unstable();
            columns.dedup();
        }
        let mut places = Vec::from_iter(rows.iter().map(|row| row.columns.len()));
        let mut weights = Vec::from_iter(self.cofactors.iter().map(|&(_, inverse)| inverse));
        let (mut denominator, mut coeffs) = (Z::one(), Vec::with_capacity(columns.len()));
        let mut sum = vec![0u128; self.modulus.bit_len() / 64 + 2];
        // The last entries tend to be the largest, and so the first to show that primes are lacking.
        for column in columns.iter().rev() {
            for (i, (Image { field, .. }, row)) in self.images.iter().zip(&rows).enumerate() {
                if row.columns[places[i] - 1] == *column {
                    places[i] -= 1;
                    let digit = field.residue(&field.mul(&row.coeffs[places[i]], &weights[i]));
                    for (sum, &limb) in sum.iter_mut().zip(&self.cofactors[i].0) {
                        *sum += u128::from(limb) * u128::from(digit);
                    }
                }
            }
            let mut numerator = self.centred(&mut sum);
            if numerator.bit_len() > self.bits {
                let bound = |bits: usize| Z::from(2).pow(bits as u64);
                let room = bound(self.bits.checked_sub(denominator.bit_len())?);
                let factor;
                (numerator, factor) =
                    rational_reconstruction(&numerator, &self.modulus, &bound(self.bits), &room)
                        .ok()?;
                coeffs.iter_mut().chain([&mut denominator]).for_each(|c| *c *= &factor);
                for (weight, Image { field, .. }) in weights.iter_mut().zip(self.images) {
                    *weight = field.mul(weight, &factor.image_in(field));
                }
            }
            coeffs.push(numerator);
        }
        coeffs.reverse();
        Some(Row { columns, coeffs })
    }

    /// Takes limbs with their carries, and leaves zeros. Gives the residue of least magnitude.
    fn centred(&self, sum: &mut [u128]) -> Z {
        let limbs = sum.iter_mut().scan(0, |carry, limb| {
            let total = core::mem::take(limb) + *carry;
            *carry = total >> 64;
            Some(total as u64)
        });
        let residue = Z::from_limbs(&Vec::from_iter(limbs)) % &self.modulus;
        if residue.bit_len() > self.bits { residue - &self.modulus } else { residue }
    }
}
