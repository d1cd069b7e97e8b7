//! Rational answers from their images modulo word primes.

use alloc::vec::Vec;

use frobenius_algorithms::{ResidueExt, rational_reconstruction};
use frobenius_fields::{DynFp64, Residue64};
use frobenius_integers::{Q, Z};
use frobenius_polys::Primes;

use super::order::Integral;
use crate::integral::modulus::Modulus;

/// An element of an order modulo a prime.
pub(super) type Reduced = ResidueExt<Residue64>;

/// The products in a tower are too short for vectors, so a wide prime costs what a narrow one does.
pub(super) const PRIMES: Primes = Primes::of_width(62);

/// A wrong fraction passes for a small one with a chance of about 2 to the minus this.
const MARGIN_BITS: usize = 16;

pub(super) fn reduced(a: &Integral, field: &DynFp64) -> Reduced {
    Reduced::from_coordinates(a.coordinates().iter().map(|c| c.image_in(field)).collect())
}

/// Collects the `residues` of an answer modulo more and more primes, until `check` accepts the
/// fractions that they give. So no prime can change the answer.
///
/// Finitely many primes may give no residues, or too many.
pub(super) fn reconstruct<T>(
    residues: &(dyn Fn(&DynFp64) -> Option<Vec<Residue64>> + Sync),
    check: &dyn Fn(Vec<Q>) -> Option<T>,
) -> T {
    PRIMES.search(residues, &|classes| {
        let mut values = (0..classes.count()).map(|i| classes.centred(i));
        check(fractions(&mut values, classes.modulus())?)
    })
}

/// Small fractions with these residues. Most share their denominator with those before them, and
/// then need no Euclid.
pub(super) fn fractions(values: &mut dyn Iterator<Item = Z>, modulus: &Z) -> Option<Vec<Q>> {
    let room = modulus.bit_len() - 1 - MARGIN_BITS;
    let bound = Z::from_dashu(Z::ONE.as_dashu() << (room / 2));
    let (prepared, mut denominator) = (Modulus::new(modulus.clone()), Z::ONE);
    let fraction = |value: Z| {
        let mut numerator = prepared.centre(&(value * &denominator));
        if numerator.bit_len() > room {
            let (n, d) = rational_reconstruction(&numerator, modulus, &bound, &bound).ok()?;
            (numerator, denominator) = (n, d * &denominator);
        }
        Q::new(numerator, denominator.clone()).ok()
    };
    values.map(fraction).collect()
}
