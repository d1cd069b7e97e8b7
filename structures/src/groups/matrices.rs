//! The general and the special linear groups over a finite field.
//!
//! Adding multiples of one row to another generates the matrices of determinant 1. Adding each row
//! to its neighbours also permutes the rows, up to sign, so only one pair needs multiples that span
//! the field. One diagonal matrix then gives every other determinant.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt::Debug;
use core::iter;

use frobenius_algorithms::Matrix;
use frobenius_algorithms::galois::MultiplicativeGroup;
use frobenius_integers::Z;
use frobenius_traits::{DisplayOps, Error, FiniteField, FiniteFieldOps, Result, Ring, Static};

use super::{FiniteGroup, listed_subgroups, order_by_parts};
use crate::limits::{MAX_ELEMENTS, MAX_WORDS, at_most};
use crate::{Group, Monoid};

const MAX_DIMENSION: usize = 64;

/// `GL(n, q)` or `SL(n, q)`. Any other group of matrices is a [`subgroup`](FiniteGroup::subgroup).
///
/// # Errors
/// Each constructor gives [`LimitExceeded`](frobenius_traits::Error::LimitExceeded) for n above 64,
/// or if `q - 1` is too hard to factor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MatrixGroup<E, R = Static<E>> {
    field: R,
    dimension: usize,
    is_special: bool,
    /// It generates the field's multiplicative group.
    primitive: E,
}

impl<F: FiniteField> MatrixGroup<F> {
    /// The invertible `n × n` matrices.
    pub fn general_linear(n: usize) -> Result<Self> {
        Self::general_linear_in(Static::new(), n)
    }

    /// The `n × n` matrices of determinant 1.
    pub fn special_linear(n: usize) -> Result<Self> {
        Self::special_linear_in(Static::new(), n)
    }
}

impl<E: Clone + Eq + Debug, R: FiniteFieldOps<Elem = E>> MatrixGroup<E, R> {
    /// [`general_linear`](MatrixGroup::general_linear), over a ring object.
    pub fn general_linear_in(field: R, n: usize) -> Result<Self> {
        let dimension = at_most("the dimension", n, MAX_DIMENSION)?;
        let primitive = MultiplicativeGroup::new_in(field.clone())?.generator()?;
        Ok(Self { field, dimension, is_special: n == 0, primitive })
    }

    /// [`special_linear`](MatrixGroup::special_linear), over a ring object.
    pub fn special_linear_in(field: R, n: usize) -> Result<Self> {
        Ok(Self { is_special: true, ..Self::general_linear_in(field, n)? })
    }
}

impl<E: Clone + Eq + Debug, R: FiniteFieldOps<Elem = E> + DisplayOps> Monoid for MatrixGroup<E, R> {
    type Elem = Matrix<E, R>;

    fn identity(&self) -> Self::Elem {
        Matrix::identity_in(self.field.clone(), self.dimension)
    }

    fn op(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        assert!(*a.base() == self.field, "{}", Error::RingMismatch);
        a * b
    }

    fn contains(&self, a: &Self::Elem) -> bool {
        let fits =
            |d: E| if self.is_special { self.field.is_one(&d) } else { !self.field.is_zero(&d) };
        *a.base() == self.field && a.shape().0 == self.dimension && a.determinant().is_ok_and(fits)
    }

    fn label(&self, a: &Self::Elem) -> String {
        a.to_string()
    }
}

impl<E: Clone + Eq + Debug, R: FiniteFieldOps<Elem = E> + DisplayOps> Group for MatrixGroup<E, R> {
    fn inverse(&self, a: &Self::Elem) -> Self::Elem {
        assert!(*a.base() == self.field, "{}", Error::RingMismatch);
        a.inverse().expect("a member is invertible")
    }

    fn cmp_canonical(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering {
        let mut orders =
            iter::zip(a.entries(), b.entries()).map(|(a, b)| self.field.cmp_canonical(a, b));
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }

    fn max_listed(&self) -> usize {
        let words = self.dimension.pow(2) * size_of::<E>().div_ceil(4);
        MAX_ELEMENTS.min(MAX_WORDS / words.max(1))
    }
}

impl<E: Clone + Eq + Debug, R: FiniteFieldOps<Elem = E> + DisplayOps> FiniteGroup
    for MatrixGroup<E, R>
{
    listed_subgroups!();

    /// Each row avoids the span of those above it.
    fn order(&self) -> Z {
        let q = Z::from_limbs(self.field.characteristic()).pow(self.field.degree() as u64);
        let n = self.dimension as u64;
        let invertible: Z = (0..n).map(|i| q.pow(n) - q.pow(i)).product();
        if self.is_special && n > 0 { invertible / (q - Z::ONE) } else { invertible }
    }

    fn generators(&self) -> Vec<Self::Elem> {
        let with_entry = |place: (usize, usize), exponent: usize| {
            let mut matrix = self.identity();
            matrix[place] = self.field.pow(&self.primitive, exponent as u64);
            matrix
        };
        let places = (1..self.dimension).flat_map(|i| [(i - 1, i), (i, i - 1)]);
        let multiples =
            |place: (usize, usize)| if place == (0, 1) { self.field.degree() } else { 1 };
        let shears =
            places.flat_map(|place| (0..multiples(place)).map(move |k| with_entry(place, k)));
        shears.chain((!self.is_special).then(|| with_entry((0, 0), 1))).collect()
    }

    /// Each eigenvalue lies in some `GF(q^i)` with `i ≤ n`, and the unipotent part dies at the
    /// first power of p that reaches n.
    fn order_of(&self, a: &Self::Elem) -> Result<Z> {
        let p = Z::from_limbs(self.field.characteristic());
        let (q, n) = (p.pow(self.field.degree() as u64), self.dimension as u64);
        let mut unipotent = Z::ONE;
        while unipotent < Z::from(n) {
            unipotent *= &p;
        }
        let semisimple = (1..=n).rev().map(|i| q.pow(i) - Z::ONE);
        let parts: Vec<Z> = iter::once(unipotent).chain(semisimple).collect();
        order_by_parts(self, a, &parts)
    }
}
