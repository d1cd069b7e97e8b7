//! Multipoint evaluation by a scaled remainder tree (Bernstein), and its transpose, in
//! O(M(n)·log n).
//!
//! Each node stands for the product m of `x - point` over a run of the points. Going down, a node
//! gets the first `deg m` terms of the series `f/m` in `1/x`. They determine `f mod m`, and a
//! middle product with one child's m gives those of the other child, with no division.
//!
//! Going up, fractions `Σ c/(x - point)` are added over their common denominator m.

use alloc::borrow::ToOwned;
use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use frobenius_traits::{Result, Ring, RingOps, Static};

use super::cyclic::{Cyclic, Operand};
use super::{Poly, product};

/// Up to this many points, or terms, the quadratic methods win.
const LEAF_LEN: usize = 32;

/// Points with the products of `x - point` over runs of them, for evaluating many polynomials
/// there. The points need not be distinct. It holds O(n log n) elements, which its clones share.
#[derive(Clone)]
#[doc(alias = "multipoint evaluation")]
pub struct SubproductTree<E, R: RingOps<Elem = E> = Static<E>> {
    points: Vec<E>,
    vanishing: Poly<E, R>,
    root: Arc<Node<R>>,
}

enum Node<R: RingOps> {
    /// The coefficients of m.
    Leaf(Vec<R::Elem>),
    Branch(Box<Branch<R>>),
}

struct Branch<R: RingOps> {
    cyclic: Cyclic<R>,
    /// The m of each child.
    factors: [Operand<R::Elem>; 2],
    children: [Node<R>; 2],
}

impl<E: Ring> SubproductTree<E> {
    /// The tree of these points, in O(M(n)·log n).
    pub fn new(points: &[E]) -> Self {
        Self::build(Static::new(), points)
    }
}

impl<E: Clone, R: RingOps<Elem = E>> SubproductTree<E, R> {
    /// [`new`](SubproductTree::new) in a ring object.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](frobenius_traits::Error::RingMismatch).
    pub fn new_in(ring: R, points: &[E]) -> Result<Self> {
        ring.check_members(points)?;
        Ok(Self::build(ring, points))
    }

    fn build(ring: R, points: &[E]) -> Self {
        let (root, product) = Node::new(&ring, points);
        Self {
            points: points.to_vec(),
            vanishing: Poly::from_coeffs_in(ring, product),
            root: Arc::new(root),
        }
    }

    /// The points.
    #[must_use]
    pub fn points(&self) -> &[E] {
        &self.points
    }

    /// The product of `x - point` over all of them.
    #[must_use]
    pub fn vanishing_poly(&self) -> &Poly<E, R> {
        &self.vanishing
    }

    /// The value of `f`, of any degree, at each point, in a division and O(M(n)·log n).
    ///
    /// # Errors
    /// [`Error::RingMismatch`](frobenius_traits::Error::RingMismatch).
    pub fn eval(&self, f: &Poly<E, R>) -> Result<Vec<E>> {
        self.vanishing.check_same_base(f)?;
        let (ring, n) = (&f.base, self.points.len());
        if f.coeffs.len().min(n) <= LEAF_LEN {
            return Ok(horner(ring, &f.coeffs, &self.points));
        }
        let mut series = f.shifted_up(n).div_rem(&self.vanishing)?.0.coeffs;
        series.resize(n, ring.zero());
        let mut values = Vec::with_capacity(n);
        self.root.eval(ring, &self.points, &series, &mut values);
        Ok(values)
    }

    /// `Σ numerators[i]·m/(x - points[i])`, with one numerator for each point.
    pub(super) fn sum_of_fractions(&self, numerators: &[E]) -> Poly<E, R> {
        let ring = &self.vanishing.base;
        self.vanishing.with_coeffs(self.root.sum_of_fractions(ring, &self.points, numerators))
    }
}

impl<E: Clone, R: RingOps<Elem = E>> Poly<E, R> {
    /// The value at each point, in O(M(n)·log n) for n points and degree n. A [`SubproductTree`]
    /// keeps a third of the work for the next polynomial.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](frobenius_traits::Error::RingMismatch), over a run-time ring.
    pub fn eval_many(&self, points: &[E]) -> Result<Vec<E>> {
        self.base.check_members(points)?;
        if self.coeffs.len().min(points.len()) <= 4 * LEAF_LEN {
            return Ok(horner(&self.base, &self.coeffs, points));
        }
        let mut values = Vec::with_capacity(points.len());
        for run in points.chunks(self.coeffs.len().next_power_of_two()) {
            values.extend(SubproductTree::build(self.base.clone(), run).eval(self)?);
        }
        Ok(values)
    }
}

impl<E: Ring> Poly<E> {
    /// The monic polynomial with these roots, in O(M(n)·log n).
    pub fn from_roots(roots: &[E]) -> Self {
        SubproductTree::new(roots).vanishing
    }
}

/// The first child's share of the points: a power of two, which fills its transforms.
fn first_len(len: usize) -> usize {
    len.next_power_of_two() / 2
}

/// Horner's rule at all points side by side.
pub(super) fn horner<R: RingOps>(ring: &R, f: &[R::Elem], points: &[R::Elem]) -> Vec<R::Elem> {
    let mut values = vec![ring.zero(); points.len()];
    let mut constants = vec![ring.zero(); points.len().min(8 * LEAF_LEN)];
    for (values, points) in values.chunks_mut(8 * LEAF_LEN).zip(points.chunks(8 * LEAF_LEN)) {
        for c in f.iter().rev() {
            constants.fill(c.clone());
            ring.mul_slice(values, points);
            ring.add_slice(values, &constants);
        }
    }
    values
}

impl<R: RingOps> Node<R> {
    /// The node, and the coefficients of its m.
    fn new(ring: &R, points: &[R::Elem]) -> (Self, Vec<R::Elem>) {
        let n = points.len();
        if n <= LEAF_LEN {
            // The product so far stands at the top, so that a step leaves x times it in place.
            let (mut m, mut previous) = (vec![ring.zero(); n + 1], Vec::with_capacity(n));
            m[n] = ring.one();
            for (start, point) in (0..n).rev().zip(points) {
                m[start + 1..].clone_into(&mut previous);
                ring.add_scaled(&mut m[start..], &ring.neg(point), &previous);
            }
            return (Self::Leaf(m.clone()), m);
        }
        let (first, second) = points.split_at(first_len(n));
        let ((first, a), (second, b)) = (Self::new(ring, first), Self::new(ring, second));
        let cyclic = Cyclic::new(ring, n, 2);
        let factors = [cyclic.prepare(&a), cyclic.prepare(&b)];
        let mut m = cyclic.sum(&[(&factors[0], &factors[1])], 0..n);
        if cyclic.len() == n {
            // In the cyclic product, the leading 1 has wrapped around to the constant term.
            m[0] = ring.sub(&m[0], &ring.one());
        }
        m.push(ring.one());
        (Self::Branch(Box::new(Branch { cyclic, factors, children: [first, second] })), m)
    }

    /// `series` has the terms of `f/m` from `x^-n` up to `x^-1`.
    fn eval(&self, ring: &R, points: &[R::Elem], series: &[R::Elem], values: &mut Vec<R::Elem>) {
        let n = points.len();
        match self {
            Self::Leaf(m) => {
                values.extend(horner(ring, &product::terms(ring, series, m, n..2 * n), points))
            }
            Self::Branch(branch) => {
                let Branch { cyclic, factors, children } = &**branch;
                let (series, (first, second)) =
                    (cyclic.prepare(series), points.split_at(first_len(n)));
                for (child, points, other) in
                    [(&children[0], first, &factors[1]), (&children[1], second, &factors[0])]
                {
                    child.eval(
                        ring,
                        points,
                        &cyclic.sum(&[(&series, other)], n - points.len()..n),
                        values,
                    );
                }
            }
        }
    }

    fn sum_of_fractions(
        &self,
        ring: &R,
        points: &[R::Elem],
        numerators: &[R::Elem],
    ) -> Vec<R::Elem> {
        let n = points.len();
        match self {
            Self::Leaf(m) => {
                // In the series of the sum, `x^(-k-1)` has the coefficient `Σ c·point^k`.
                let (mut terms, ones) = (numerators.to_vec(), vec![ring.one(); n]);
                let mut series = vec![ring.zero(); n];
                for power_sum in series.iter_mut().rev() {
                    *power_sum = ring.dot(&terms, &ones);
                    ring.mul_slice(&mut terms, points);
                }
                product::terms(ring, &series, m, n..2 * n)
            }
            Self::Branch(branch) => {
                let (Branch { cyclic, factors, children }, half) = (&**branch, first_len(n));
                let [a, b] =
                    [(&children[0], 0..half), (&children[1], half..n)].map(|(child, run)| {
                        cyclic.prepare(&child.sum_of_fractions(
                            ring,
                            &points[run.clone()],
                            &numerators[run],
                        ))
                    });
                cyclic.sum(&[(&a, &factors[1]), (&b, &factors[0])], 0..n)
            }
        }
    }
}

impl<E: fmt::Debug, R: RingOps<Elem = E>> fmt::Debug for SubproductTree<E, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SubproductTree").field("points", &self.points).finish_non_exhaustive()
    }
}
