//! The negacyclic transform: evaluation at the roots of `x^n + 1`, in (n/2)·log n products.
//!
//! That polynomial is the second half of `x^2n - 1`, so this is half a cyclic transform of length
//! 2n, and needs no twist of its input.

use alloc::vec::Vec;
use core::fmt;

use frobenius_traits::{
    Error, Field, FieldOps, FiniteField, FiniteFieldOps, Result, Static, plain,
};

use super::Tree;
use crate::buffers::{check_len, filled};

/// A reusable plan for products modulo `x^n + 1`, for a power of two n and a field that has a root of
/// unity ψ of order 2n. The field may be chosen at run time.
///
/// The value at `ψ^(2j + 1)` stands at the index that is j with its bits reversed. A slice of another
/// length gives [`Error::LengthMismatch`], and one from another field [`Error::RingMismatch`]; it is
/// then left as it was.
///
/// ```
/// # use frobenius_algorithms::NegacyclicFft;
/// # use frobenius_fields::DynFp64;
/// # use frobenius_traits::RingOps;
/// let field = DynFp64::new(17)?;
/// let plan = NegacyclicFft::new_in(field, 4)?;
/// let x3 = [0, 0, 0, 1].map(|c| field.element(c));
/// assert_eq!(plan.product(&x3, &x3)?, [0, 0, -1, 0].map(|c| field.from_i64(c)));
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias = "NTT")]
pub struct NegacyclicFft<E, R: FieldOps<Elem = E> = Static<E>> {
    tree: Tree<R>,
    root: E,
}

impl<F: Field> NegacyclicFft<F> {
    /// A plan for `len` coefficients, at the field's [default root](FiniteField::root_of_unity).
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless `len` is a power of two, [`Error::NoRootOfUnity`], or
    /// [`Error::LimitExceeded`] if there is no memory for the tables.
    pub fn new(len: usize) -> Result<Self>
    where
        F: FiniteField,
    {
        Self::new_in(Static::new(), len)
    }

    /// A plan at a given root of order `2·len`.
    ///
    /// # Errors
    /// As for [`new`](Self::new), or [`Error::WrongOrder`].
    pub fn with_root(len: usize, root: F) -> Result<Self> {
        Self::with_root_in(Static::new(), len, root)
    }
}

impl<E: Clone, R: FieldOps<Elem = E>> NegacyclicFft<E, R> {
    /// [`new`](Self::new) in a ring object.
    pub fn new_in(field: R, len: usize) -> Result<Self>
    where
        R: FiniteFieldOps,
    {
        let root = field.root_of_unity(order_for(len)?)?;
        Self::with_root_in(field, len, root)
    }

    /// [`with_root`](Self::with_root) in a ring object.
    pub fn with_root_in(field: R, len: usize, root: E) -> Result<Self> {
        let order = order_for(len)?;
        field.check_members([&root])?;
        if !plain::has_order(&field, &root, order) {
            return Err(Error::wrong_order(order));
        }
        let (mut twiddles, mut inverses) = (filled(field.zero(), len)?, filled(field.zero(), len)?);
        plain::fill_twiddles(&field, &mut twiddles, &root);
        plain::fill_twiddles(&field, &mut inverses, &field.pow(&root, order - 1));
        Ok(Self { tree: Tree::new(field, &twiddles, &inverses)?, root })
    }

    /// The number n of coefficients.
    #[expect(clippy::len_without_is_empty, reason = "a plan is never empty")]
    #[must_use]
    pub fn len(&self) -> usize {
        self.tree.len()
    }

    /// The field.
    #[must_use]
    pub fn field(&self) -> &R {
        &self.tree.field
    }

    /// The root ψ.
    #[must_use]
    pub fn root(&self) -> E {
        self.root.clone()
    }

    /// Replaces coefficients, lowest first, by values.
    pub fn forward(&self, values: &mut [E]) -> Result<()> {
        self.check(values).map(|()| self.tree.forward(values, 1, 1))
    }

    /// Undoes [`forward`](Self::forward).
    pub fn inverse(&self, values: &mut [E]) -> Result<()> {
        self.check(values).map(|()| self.tree.inverse(values, 1))
    }

    /// The coefficients of `a·b` modulo `x^n + 1`.
    pub fn product(&self, a: &[E], b: &[E]) -> Result<Vec<E>> {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        self.forward(&mut a)?;
        self.forward(&mut b)?;
        self.field().mul_slice(&mut a, &b);
        self.tree.inverse(&mut a, 1);
        Ok(a)
    }

    pub(crate) fn tree(&self) -> &Tree<R> {
        &self.tree
    }

    fn check(&self, values: &[E]) -> Result<()> {
        check_len(values, self.len())?;
        self.field().check_members(values)
    }
}

fn order_for(len: usize) -> Result<u64> {
    let order = (len as u64).checked_mul(2).filter(|_| len.is_power_of_two());
    order.ok_or(Error::invalid_argument("a negacyclic length must be a power of two, below 2^63"))
}

impl<E: fmt::Debug, R: FieldOps<Elem = E>> fmt::Debug for NegacyclicFft<E, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NegacyclicFft")
            .field("len", &self.tree.len())
            .field("root", &self.root)
            .finish_non_exhaustive()
    }
}
