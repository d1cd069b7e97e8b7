//! Products `Π (y - hᵢ)` in a quotient ring, for fixed hᵢ and many y.
//!
//! Each group of g factors is multiplied out once, as a polynomial in y. Its value is then a sum of
//! products of prepared operands, which is reduced once. So l factors take about `g + 2l/g`
//! products in the ring, in place of l.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use frobenius_traits::{FieldOps, RingOps};

use super::QuotientRing;
use crate::Poly;
use crate::dense::cyclic::{Cyclic, Factors, Operand};

/// The polynomial `Π (y - hᵢ)` over a [`QuotientRing`], prepared for evaluation.
pub struct Differences<R: RingOps> {
    ring: QuotientRing<R>,
    cyclic: Cyclic<R>,
    /// Monic polynomials in y, each without its leading one.
    groups: Vec<Vec<Prepared<R>>>,
}

struct Prepared<R: RingOps> {
    value: Poly<R::Elem, R>,
    operand: Operand<R::Elem>,
}

impl<R: FieldOps> Differences<R> {
    /// For these elements of the ring, and about `uses` evaluations.
    pub fn new(ring: &QuotientRing<R>, roots: &[Poly<R::Elem, R>], uses: usize) -> Self {
        // Doubling the groups costs l products now, and each use then takes g more and l/g fewer.
        let (l, mut g) = (roots.len(), 1);
        while g * (l + g * uses) < l * uses {
            g *= 2;
        }
        let cyclic = Cyclic::new(ring.polys.base(), 2 * ring.degree(), g);
        let mut all = Self { ring: ring.clone(), cyclic, groups: Vec::new() };
        for roots in roots.chunks(g) {
            all.groups.push(all.expand(roots));
        }
        all
    }

    /// The product at `y` of the first `count` factors, and of the others in their groups.
    #[must_use]
    pub fn eval(&self, y: &Poly<R::Elem, R>, count: usize) -> Poly<R::Elem, R> {
        let g = self.groups.first().map_or(1, Vec::len);
        // The entry i is `y^(i + 1)`.
        let mut powers = vec![self.prepare(y.clone())];
        for i in 1..g {
            powers.push(self.prepare(self.sum(&[(&powers[i - 1].operand, &powers[0].operand)])));
        }
        let mut product = None;
        for group in &self.groups[..count.div_ceil(g).min(self.groups.len())] {
            let mut pairs = Vec::with_capacity(g);
            for i in 1..group.len() {
                pairs.push((&group[i].operand, &powers[i - 1].operand));
            }
            let value = self.sum(&pairs) + &group[0].value + &powers[group.len() - 1].value;
            product = Some(match product {
                Some(product) => self.ring.mul(&product, &value),
                None => value,
            });
        }
        product.unwrap_or_else(|| self.ring.one())
    }

    /// The lower coefficients of `Π (y - root)`, from those of its two halves.
    fn expand(&self, roots: &[Poly<R::Elem, R>]) -> Vec<Prepared<R>> {
        if let [root] = roots {
            return vec![self.prepare(-root)];
        }
        let (left, right) = roots.split_at(roots.len() / 2);
        let (a, b) = (self.expand(left), self.expand(right));
        let mut coeffs = Vec::with_capacity(roots.len());
        for k in 0..roots.len() {
            let mut pairs = Vec::new();
            for i in (k + 1).saturating_sub(b.len())..a.len().min(k + 1) {
                pairs.push((&a[i].operand, &b[k - i].operand));
            }
            let mut sum = self.sum(&pairs);
            // Each half also meets the leading one of the other.
            if k >= b.len() {
                sum += &a[k - b.len()].value;
            }
            if k >= a.len() {
                sum += &b[k - a.len()].value;
            }
            coeffs.push(self.prepare(sum));
        }
        coeffs
    }

    fn prepare(&self, value: Poly<R::Elem, R>) -> Prepared<R> {
        Prepared { operand: self.cyclic.prepare(value.coeffs()), value }
    }

    fn sum(&self, pairs: &[Factors<'_, R::Elem>]) -> Poly<R::Elem, R> {
        if pairs.is_empty() {
            return self.ring.zero();
        }
        let sum = self.cyclic.sum(pairs, 0..(2 * self.ring.degree()).saturating_sub(1));
        self.ring.modulus.remainder(self.ring.polys.from_coeffs(sum))
    }
}

impl<R: RingOps> fmt::Debug for Differences<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Differences").field("ring", &self.ring).finish_non_exhaustive()
    }
}
