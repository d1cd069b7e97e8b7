//! Modular composition, by the Brent–Kung baby-step giant-step algorithm.
//!
//! Cut f into pieces of m terms, so that `f(g) = Σ piece_j(g)·(g^m)^j`. With the powers of g below
//! m at hand, each `piece_j(g)` is a linear combination of them. That leaves about `2√n` products,
//! and a product of matrices of n² steps. The giant steps are added up before they are reduced.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use frobenius_kernels::heavy;
use frobenius_traits::{FieldOps, ProductShape, Result, RingOps};

use super::QuotientRing;
use crate::Poly;
use crate::dense::cyclic::{Cyclic, Factors, Operand};

/// The most coefficients that the baby steps may have in all. The giant steps get an eighth.
const MAX_TABLE_LEN: usize = 1 << 24;

/// An element g of a [`QuotientRing`] with its powers, for substituting it in many polynomials:
/// modular composition, by Brent–Kung.
#[doc(alias = "Brent-Kung", alias = "modular composition")]
pub struct Composer<R: RingOps> {
    ring: QuotientRing<R>,
    piece_len: usize,
    /// The rows `g^0 … g^(m-1)`, where m is `piece_len`.
    baby_steps: Vec<R::Elem>,
    cyclic: Cyclic<R>,
    /// `g^m`, `g^2m`, ….
    giant_steps: Vec<Operand<R::Elem>>,
}

impl<R: FieldOps> QuotientRing<R> {
    /// `f(g)` in this ring, for polynomials of any degree, in O(√n·M(n) + n²) where all have
    /// degree n.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](frobenius_traits::Error::RingMismatch).
    pub fn compose(&self, f: &Poly<R::Elem, R>, g: &Poly<R::Elem, R>) -> Result<Poly<R::Elem, R>> {
        Composer::new(self, self.reduce(g)?, f.coeffs().len(), 1).compose(f)
    }

    /// Prepares `g` for about `uses` compositions, which then take O(√(n·uses)·M(n) + n²·uses) in
    /// all. It holds about `n·√(n·uses)` coefficients, and no more than a few times 2^24 + n.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](frobenius_traits::Error::RingMismatch).
    pub fn composer(&self, g: &Poly<R::Elem, R>, uses: usize) -> Result<Composer<R>> {
        Ok(Composer::new(self, self.reduce(g)?, self.degree(), uses))
    }
}

impl<R: FieldOps> Composer<R> {
    /// For `uses` polynomials of `len` terms.
    fn new(ring: &QuotientRing<R>, g: Poly<R::Elem, R>, len: usize, uses: usize) -> Self {
        let (field, n) = (ring.polys.base(), ring.degree().max(1));
        let balanced = |count: usize, weight: usize, most: usize| {
            count.saturating_mul(weight).isqrt().min(count).min(most).max(1)
        };
        // In each use a piece costs one transform, about a quarter of what a baby step does.
        let piece_len = balanced(len, uses.div_ceil(4), MAX_TABLE_LEN / n);
        let giant_count =
            balanced(len.div_ceil(piece_len), uses.saturating_mul(2), MAX_TABLE_LEN / 8 / n);

        let (mut baby_steps, mut power) = (vec![field.zero(); piece_len * n], ring.one());
        let step = ring.modulus.multiplier(g);
        for row in baby_steps.chunks_mut(n) {
            row[..power.coeffs().len()].clone_from_slice(power.coeffs());
            power = step.times(&power);
        }
        let cyclic = Cyclic::new(field, 2 * n, giant_count);
        let mut giant_steps = vec![cyclic.prepare(power.coeffs())];
        let step = ring.modulus.multiplier(power.clone());
        for _ in 1..giant_count {
            power = step.times(&power);
            giant_steps.push(cyclic.prepare(power.coeffs()));
        }
        Self { ring: ring.clone(), piece_len, baby_steps, cyclic, giant_steps }
    }

    /// `f(g)` in the ring, for `f` of any degree.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](frobenius_traits::Error::RingMismatch).
    pub fn compose(&self, f: &Poly<R::Elem, R>) -> Result<Poly<R::Elem, R>> {
        let (ring, polys) = (&self.ring, &self.ring.polys);
        polys.check_members([f])?;
        let (n, group_size) = (self.baby_steps.len() / self.piece_len, self.giant_steps.len());
        // Horner's rule in the last giant step.
        let mut value = ring.zero();
        for coeffs in f.coeffs().chunks(group_size * self.piece_len).rev() {
            let group = self.substitute_in_pieces(coeffs, n);
            let mut operands = Vec::with_capacity(group_size);
            for piece in group[n..].chunks(n) {
                operands.push(self.cyclic.prepare(piece));
            }
            if !polys.is_zero(&value) {
                operands.push(self.cyclic.prepare(value.coeffs()));
            }
            let pairs: Vec<Factors<'_, R::Elem>> = operands.iter().zip(&self.giant_steps).collect();
            let mut sum = self.cyclic.sum(&pairs, 0..2 * n - 1);
            polys.base().add_slice(&mut sum, &group[..n]);
            value = ring.modulus.remainder(polys.from_coeffs(sum));
        }
        Ok(value)
    }

    /// The n coefficients of each `piece(g)`.
    fn substitute_in_pieces(&self, coeffs: &[R::Elem], n: usize) -> Vec<R::Elem> {
        let (field, count) = (self.ring.polys.base(), coeffs.len().div_ceil(self.piece_len));
        let (mut pieces, mut values) = (coeffs.to_vec(), vec![field.zero(); count * n]);
        pieces.resize(count * self.piece_len, field.zero());
        let shape = ProductShape::new(count, self.piece_len, n);
        heavy::add_matrix_product(field, &mut values, (&pieces, &self.baby_steps), shape);
        values
    }
}

impl<R: RingOps> fmt::Debug for Composer<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Composer").field("ring", &self.ring).finish_non_exhaustive()
    }
}
