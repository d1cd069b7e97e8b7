//! A place modulo a power of its prime, so high that a small algebraic integer is told by its
//! image, after Lenstra.
//!
//! The vectors with one image differ by the [`Kernel`]. In its reduced basis a small vector has
//! tiny weights, so rounding the weights of any other finds it.

use alloc::vec;

use frobenius_integers::Z;
use frobenius_polys::Poly;
use frobenius_traits::{Result, Ring, RingOps, Zero};

use super::super::order::Integral;
use super::super::{Element, NumberField};
use super::kernel::Kernel;
use super::places::Survey;
use crate::integral::modulus::Modulus;

/// The kernel's modulus grows by at most this factor at a time.
const MAX_STEP: i64 = 1 << 24;

/// How many weights a [`Fingerprint`] has.
const WEIGHTS: usize = 4;

/// Those of a small integer lie this many bits below one.
const MARGIN_BITS: usize = 7;

/// The fractional parts of some weights of an image, in units of 2^-64. It is additive.
pub(super) type Fingerprint = [u64; WEIGHTS];

/// Whether a small integer can have this fingerprint. A sum may have been rounded.
pub(super) fn is_small(fingerprint: &Fingerprint) -> bool {
    fingerprint
        .iter()
        .all(|&part| (part as i64).unsigned_abs() < (1 << (64 - MARGIN_BITS)) + (1 << 32))
}

pub(super) struct Completion<'a> {
    field: &'a NumberField,
    pub(super) modulus: Modulus,
    /// The image of the surveyed polynomial.
    pub(super) image: Poly<Z>,
    kernel: Kernel,
    /// The image of the δ of `Order::coordinate_bits`.
    delta: Z,
    /// The inverse of δ times the leading coefficient, in the field.
    unscale: Element,
}

impl<'a> Completion<'a> {
    /// For integers up to this size, unless no good basis is found.
    pub(super) fn new(field: &'a NumberField, survey: &Survey, size: f64) -> Result<Option<Self>> {
        let (order, d) = (field.order(), field.degree() as f64);
        let wanted = order.coordinate_bits(size) + libm::log2(d) / 2.0 + MARGIN_BITS as f64;
        let prime = survey.factors[0].base();
        let p = i64::from(prime.modulus());
        let step = p.pow(MAX_STEP.ilog(p).max(1));
        let steps = (d * (wanted + 16.0 + d * d / 12.0) / libm::log2(step as f64)) as u64 + 1;
        let ample = Modulus::new(Z::from(step).pow(steps));

        let (mut basis, mut delta) = (vec![Z::ONE], Z::ONE);
        for (modulus, root) in survey.moduli.iter().zip(&survey.roots) {
            let modulus = image(modulus, &basis, &ample);
            let root = lift_root(&modulus, prime.residue(root).into(), p.into(), &ample)?;
            delta = ample.reduce(&(delta * value(&modulus.derivative(), &root, &ample)));
            for i in 0..basis.len() * (modulus.coeffs().len() - 2) {
                basis.push(ample.reduce(&(&basis[i] * &root)));
            }
        }
        let mut kernel = Kernel::new(basis.clone());
        // The first test is the cheaper, and the second implies it.
        while (kernel.modulus.bit_len() as f64) < d * wanted || kernel.weight_bits() > -wanted {
            if kernel.modulus == *ample.value() || kernel.refine(step).is_none() {
                return Ok(None);
            }
        }

        let modulus = Modulus::new(kernel.modulus.clone());
        let lead = order.divided(&survey.integral[survey.integral.len() - 1], &Z::ONE);
        let unscale = field.div_exact(&field.one(), &field.mul(&lead, &field.delta()))?;
        let image = image(&survey.integral, &basis, &modulus);
        Ok(Some(Self { field, image, kernel, delta: modulus.reduce(&delta), unscale, modulus }))
    }

    pub(super) fn fingerprint(&self, image: &Z) -> Fingerprint {
        let scaled = self.modulus.reduce(&(image * &self.delta));
        let word = Z::from(1u128 << 64);
        let part = |weight: &Z| {
            let part = self.modulus.quotient(&(self.modulus.reduce(&(&scaled * weight)) * &word));
            i128::try_from(&part).map_or(0, |part| part as u64)
        };
        core::array::from_fn(|j| self.kernel.weights.get(j).map_or(0, part))
    }

    /// The element with this image that the leading coefficient makes a small integer, if there is
    /// one, and else any element.
    pub(super) fn recover(&self, image: &Z) -> Element {
        let lead = &self.image.coeffs()[self.image.coeffs().len() - 1];
        let scaled = self.modulus.reduce(&(image * lead * &self.delta));
        let mut vector = vec![Z::ZERO; self.field.degree()];
        for (row, weight) in self.kernel.rows.iter().zip(&self.kernel.weights) {
            Z::add_scaled(&mut vector, &self.modulus.centre(&(&scaled * weight)), row);
        }
        let integer =
            Integral::from_coordinates(vector.iter().map(|c| self.modulus.quotient(c)).collect());
        self.field.mul(&self.field.order().divided(&integer, &Z::ONE), &self.unscale)
    }
}

fn image(f: &[Integral], basis: &[Z], modulus: &Modulus) -> Poly<Z> {
    f.iter().map(|c| modulus.reduce(&Z::dot(c.coordinates(), basis))).collect()
}

pub(super) fn value(f: &Poly<Z>, point: &Z, modulus: &Modulus) -> Z {
    f.coeffs().iter().rev().fold(Z::ZERO, |high, c| modulus.reduce(&(high * point + c)))
}

/// Newton's iteration, from a simple root of `f` modulo the prime to one modulo a power of it.
pub(super) fn lift_root(f: &Poly<Z>, mut root: Z, mut known: Z, modulus: &Modulus) -> Result<Z> {
    let slope = f.derivative();
    while known < *modulus.value() {
        known = known.square().min(modulus.value().clone());
        let step = Modulus::new(known.clone());
        let error = value(f, &root, &step);
        if !error.is_zero() {
            root = step.reduce(&(&root - error * step.inverse(&value(&slope, &root, &step))?));
        }
    }
    Ok(root)
}
