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
        all.groups = roots.chunks(g).map(|roots| all.expand(roots)).collect();
        all
    }

    /// The product at `y` of the first `count` factors, and of the others in their groups.
    pub fn eval(&self, y: &Poly<R::Elem, R>, count: usize) -> Poly<R::Elem, R> {
        let g = self.groups.first().map_or(1, Vec::len);
        // The entry i is `y^(i + 1)`.
        let mut powers = vec![self.prepare(y.clone())];
        for i in 1..g {
            powers.push(self.prepare(self.sum(&[(&powers[i - 1].operand, &powers[0].operand)])));
        }
        let value = |group: &Vec<Prepared<R>>| {
            let pairs =
                group[1..].iter().zip(&powers).map(|(c, power)| (&c.operand, &power.operand));
            self.sum(&Vec::from_iter(pairs)) + &group[0].value + &powers[group.len() - 1].value
        };
        let values = self.groups.iter().take(count.div_ceil(g)).map(value);
        values.reduce(|a, b| self.ring.mul(&a, &b)).unwrap_or_else(|| self.ring.one())
    }

    /// The lower coefficients of `Π (y - root)`, from those of its two halves.
    fn expand(&self, roots: &[Poly<R::Elem, R>]) -> Vec<Prepared<R>> {
        if let [root] = roots {
            return vec![self.prepare(-root)];
        }
        let (left, right) = roots.split_at(roots.len() / 2);
        let (a, b) = (self.expand(left), self.expand(right));
        let coefficient = |k: usize| {
            let pair = |i: usize| Some((&a.get(i)?.operand, &b.get(k - i)?.operand));
            let by_leading_ones = [(&a, b.len()), (&b, a.len())]
                .into_iter()
                .filter_map(|(low, degree)| low.get(k.checked_sub(degree)?));
            let products = self.sum(&Vec::from_iter((0..=k).filter_map(pair)));
            self.prepare(by_leading_ones.fold(products, |sum, c| sum + &c.value))
        };
        (0..roots.len()).map(coefficient).collect()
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
