//! Factors in characteristic 0, from their images modulo word primes.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use frobenius_fields::{DynFp64, Residue64};
use frobenius_integers::Z;
use frobenius_traits::{FiniteFieldOps, Result, RingOps};

use super::{Parts, Terms, WordField, unless_unlucky};
use crate::dense::modular::{Classes, Primes};

/// Most of the work is dot products, which cost the same for every word prime.
const PRIMES: Primes = Primes::of_width(62);

type Image<M> = <<M as Modular>::Field as RingOps>::Elem;

/// A ring of characteristic 0, with its way to finite rings and back.
pub trait Modular {
    /// The elements of the ring.
    type Elem;
    /// The ring modulo a prime.
    type Field: FiniteFieldOps;

    /// The ring modulo this prime.
    fn field(&self, prime: &DynFp64) -> Self::Field;

    /// The images of some elements, unless the prime divides a denominator.
    fn reduce(&self, prime: &DynFp64, values: &[Self::Elem]) -> Option<Vec<Image<Self>>>;

    /// The coordinates of some images, end to end.
    fn residues(&self, prime: &DynFp64, images: &[Image<Self>]) -> Vec<Residue64>;

    /// The elements with these coordinates, if they look small enough to be the true ones.
    fn recover(&self, classes: &Classes<'_>) -> Option<Vec<Self::Elem>>;
}

/// The ring Z.
#[derive(Debug)]
pub struct Integers;

impl Modular for Integers {
    type Elem = Z;
    type Field = WordField;

    #[inline]
    fn field(&self, prime: &DynFp64) -> WordField {
        WordField::prime(prime.modulus())
    }

    #[inline]
    fn reduce(&self, prime: &DynFp64, values: &[Z]) -> Option<Vec<u64>> {
        let field = self.field(prime);
        Some(values.iter().map(|n| n.image_in(&field)).collect())
    }

    #[inline]
    fn residues(&self, prime: &DynFp64, images: &[u64]) -> Vec<Residue64> {
        let field = self.field(prime);
        images.iter().map(|&a| prime.element(field.residue(a))).collect()
    }

    /// The more integers there are, the less each must fall short of the modulus.
    #[inline]
    fn recover(&self, classes: &Classes<'_>) -> Option<Vec<Z>> {
        let most = classes.modulus().bit_len() - 2 - 24 / classes.count().max(1);
        let integers = (0..classes.count()).map(|i| classes.centred(i));
        integers.map(|n| (n.bit_len() <= most).then_some(n)).collect()
    }
}

/// Finds monic factors, given the images of the inputs.
type Job<'a, M> =
    &'a mut dyn FnMut(&<M as Modular>::Field, Vec<Vec<Image<M>>>) -> Result<Parts<Image<M>>>;

/// Makes attempts at one problem, each with new primes and twice the patience.
pub struct Lifter<'a, M> {
    ring: &'a M,
    primes: Box<dyn Iterator<Item = DynFp64>>,
    patience: usize,
}

impl<M> fmt::Debug for Lifter<'_, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lifter").finish_non_exhaustive()
    }
}

impl<'a, M: Modular> Lifter<'a, M> {
    /// For inputs whose coefficients have up to so many bits.
    pub fn new(ring: &'a M, bits: usize) -> Self {
        Self { ring, primes: Box::new(PRIMES.fields()), patience: bits / 8 + 16 }
    }

    /// Runs `job` modulo more and more primes, until `accept` takes the factors, scaled to lead with
    /// term `top` of the first input. A prime that gives other monomials starts the count anew.
    pub fn attempt<T>(
        &mut self,
        inputs: &[&[M::Elem]],
        top: usize,
        job: Job<'_, M>,
        accept: &mut dyn FnMut(Parts<M::Elem>) -> Option<T>,
    ) -> Result<Option<T>> {
        let (ring, mut rows, mut awaited) = (self.ring, Vec::new(), 1);
        let mut shape: Vec<Option<(Vec<u32>, usize)>> = Vec::new();
        self.patience = self.patience.saturating_mul(2);
        for prime in self.primes.by_ref().take(self.patience) {
            let (field, images) =
                (ring.field(&prime), inputs.iter().map(|f| ring.reduce(&prime, f)));
            let Some(images) = images.collect::<Option<Vec<_>>>() else { continue };
            let lead = images[0][top].clone();
            if field.inverse(&lead).is_none() {
                continue;
            }
            let Some(parts) = unless_unlucky(job(&field, images))? else { break };
            let mut coeffs = Vec::new();
            let found = Vec::from_iter(parts.into_iter().map(|part| {
                let Terms { exponents, coeffs: own } = part?;
                let len = own.len();
                coeffs.extend(own);
                Some((exponents, len))
            }));
            if found != shape {
                (shape, rows, awaited) = (found, Vec::new(), 1);
            }
            field.scale(&mut coeffs, &lead);
            rows.push((prime, ring.residues(&prime, &coeffs)));
            if rows.len() < awaited {
                continue;
            }
            awaited += awaited / 8 + 1;
            let Some(coeffs) = ring.recover(&Classes::new(&rows)) else { continue };
            let mut coeffs = coeffs.into_iter();
            let parts = shape.iter().cloned().map(|part| {
                let (exponents, len) = part?;
                Some(Terms { exponents, coeffs: coeffs.by_ref().take(len).collect() })
            });
            if let Some(answer) = accept(parts.collect()) {
                return Ok(Some(answer));
            }
        }
        Ok(None)
    }
}
