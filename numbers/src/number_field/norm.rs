//! The norm of a polynomial: the product of its images under all embeddings.
//!
//! The k-th powers of its roots add up to the trace of the same sum for the polynomial itself, and
//! Newton's identities go between coefficients and such sums. That runs modulo primes, up to a
//! bound on the coefficients. For degree n over a field of degree d, each prime costs O(n²·d)
//! products in the tower.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_fields::{DynFp64, Residue64};
use frobenius_integers::{Q, Z};
use frobenius_polys::Poly;
use frobenius_traits::{FieldOps, RingOps};

use super::modular::{PRIMES, Reduced, reduced};
use super::order::Integral;
use super::{Element, NumberField};
use crate::integral::forms;

impl NumberField {
    /// A multiple of the norm of the monic polynomial with these coefficients.
    pub(super) fn polynomial_norm(&self, monic: &[Element]) -> Poly<Z> {
        let (integral, _) = self.order().clear(monic);
        let bits = (self.degree() as f64 * self.order().total_size(&integral)) as usize + 1;
        Poly::from_coeffs(PRIMES.integers(bits, &|field| self.norm_modulo(&integral, field)))
    }

    /// The monic polynomial whose roots are the images of `a` under all embeddings.
    pub(super) fn characteristic_polynomial(&self, a: &Element) -> Poly<Q> {
        forms::monic(&self.polynomial_norm(&[self.neg(a), self.one()]))
    }

    /// The norm of `f`, whose leading coefficient is an integer, unless the prime divides that.
    pub(super) fn norm_modulo(&self, f: &[Integral], field: &DynFp64) -> Option<Vec<Residue64>> {
        let ring = self.order().modulo(field);
        let (n, total) = (f.len() - 1, (f.len() - 1) * self.degree());
        let lead = f[n].coordinates()[0].image_in(field);
        let scale = ring.element(&[field.neg(&field.inverse(&lead)?)]).ok()?;
        let tail: Vec<Reduced> =
            f[..n].iter().map(|c| ring.mul(&reduced(c, field), &scale)).collect();

        let levels = core::iter::successors(Some(ring.clone()), |level| Some(level.base()));
        let levels = Vec::from_iter(levels.take(self.steps().len()));
        let trace = |a: &Reduced| {
            levels.iter().fold(a.clone(), |a, level| level.trace(&a)).coordinates()[0]
        };
        let mut sums: Vec<Reduced> = Vec::with_capacity(total);
        for k in 1..=total {
            let known = n.min(k - 1);
            let mut sum = ring.dot(&tail[n - known..], &sums[k - 1 - known..]);
            if k <= n {
                sum = ring.add(&sum, &ring.mul(&tail[n - k], &ring.from_i64(k as i64)));
            }
            sums.push(sum);
        }
        let sums: Vec<Residue64> = sums.iter().map(trace).collect();

        let mut inverses = Vec::from_iter((1..=total as i64).map(|k| field.from_i64(-k)));
        field.batch_inverse(&mut inverses);
        let mut norm = vec![field.pow(&lead, self.degree() as u64); total + 1];
        for (i, inverse) in (0..total).rev().zip(&inverses) {
            norm[i] = field.mul(&field.dot(&norm[i + 1..], &sums), inverse);
        }
        Some(norm)
    }
}
