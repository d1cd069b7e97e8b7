//! Rational answers from their images modulo word primes, which are tried from 2^62 downwards.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_algorithms::{ResidueExt, rational_reconstruction};
use frobenius_fields::{DynFp64, Q, Residue64, Z};
use frobenius_traits::{RingOps, Zero};

use super::order::Integral;

/// An element of an order modulo a prime.
pub(super) type Reduced = ResidueExt<Residue64>;

/// A wrong fraction passes for a small one with a chance of about 2 to the minus this.
const MARGIN_BITS: usize = 16;

/// How far the first primes lie below 2^62, which spares their search.
const FIRST_GAPS: [u64; 10] = [57, 87, 117, 143, 153, 167, 171, 195, 203, 273];

pub(super) fn primes() -> impl Iterator<Item = DynFp64> {
    let gaps = FIRST_GAPS.into_iter().chain((FIRST_GAPS[9] + 2..).step_by(2));
    gaps.filter_map(|gap| DynFp64::new((1 << 62) - gap).ok())
}

pub(super) fn reduced(a: &Integral, field: &DynFp64) -> Reduced {
    Reduced::from_coordinates(a.coordinates().iter().map(|c| c.image_in(field)).collect())
}

/// Integers that are known modulo a growing product of primes.
pub(super) struct Residues {
    modulus: Z,
    values: Vec<Z>,
}

impl Residues {
    pub(super) fn new(len: usize) -> Self {
        Self { modulus: Z::ONE, values: vec![Z::ZERO; len] }
    }

    pub(super) fn bits(&self) -> usize {
        self.modulus.bit_len() - 1
    }

    /// Garner's step, for a prime that is new.
    pub(super) fn add(&mut self, field: &DynFp64, images: &[Residue64]) {
        let inverse = field.inverse(&self.modulus.image_in(field)).expect("the primes differ");
        for (value, image) in self.values.iter_mut().zip(images) {
            let digit = field.mul(&field.sub(image, &value.image_in(field)), &inverse);
            *value += &self.modulus * Z::from(field.residue(&digit));
        }
        self.modulus *= Z::from(field.modulus());
    }

    /// The integers of least magnitude.
    pub(super) fn integers(&self) -> Vec<Z> {
        self.values.iter().map(|value| self.centred(value.clone())).collect()
    }

    fn centred(&self, value: Z) -> Z {
        core::cmp::min_by_key(&value - &self.modulus, value, Z::abs)
    }

    /// Small fractions with these residues. Most share their denominator with those before them,
    /// and then need no Euclid.
    fn fractions(&self) -> Option<Vec<Q>> {
        let room = self.bits() - MARGIN_BITS;
        let bound = Z::from_dashu(Z::ONE.as_dashu() << (room / 2));
        let mut denominator = Z::ONE;
        let fraction = |value: &Z| {
            let mut numerator = self.centred(value * &denominator % &self.modulus);
            if !numerator.is_zero() && numerator.bit_len() > room {
                let (n, d) =
                    rational_reconstruction(&numerator, &self.modulus, &bound, &bound).ok()?;
                (numerator, denominator) = (n, d * &denominator);
            }
            Q::new(numerator, denominator.clone()).ok()
        };
        self.values.iter().map(fraction).collect()
    }
}

/// A rank, and residues.
type Image = (usize, Vec<Residue64>);

/// Collects the `image` of an answer modulo more and more primes, until `check` accepts the
/// fractions that they give. So no prime can change the answer.
///
/// An image has a rank. That of all but finitely many primes is the least, and images of a higher
/// one are dropped. A prime may also give no image.
pub(super) fn reconstruct<T>(
    image: &dyn Fn(&DynFp64) -> Option<Image>,
    check: &dyn Fn(Vec<Q>) -> Option<T>,
) -> T {
    let (mut best, mut residues, mut next_try) = (usize::MAX, Residues::new(0), 0);
    for field in primes() {
        let Some((rank, values)) = image(&field).filter(|(rank, _)| *rank <= best) else {
            continue;
        };
        if rank < best {
            (best, residues, next_try) = (rank, Residues::new(values.len()), 0);
        }
        residues.add(&field, &values);
        if residues.bits() >= next_try {
            if let Some(answer) = residues.fractions().and_then(check) {
                return answer;
            }
            next_try = residues.bits() * 5 / 4;
        }
    }
    unreachable!("the primes outlast the memory")
}
