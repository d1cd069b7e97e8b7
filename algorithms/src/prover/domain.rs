//! The n points `s·ω^i`: a subgroup of the units of a field, or a coset of one.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::iter;

use frobenius_fields::Extends;
#[cfg(feature = "alloc")]
use frobenius_polys::Poly;
use frobenius_traits::{
    Error, Field, FieldOps, FiniteField, FiniteFieldOps, Result, Static, assert_members, plain,
};

use crate::fft::invert_shift;
#[cfg(feature = "alloc")]
use crate::{
    buffers::{check_len, filled},
    fft::{Fft, scale_by_powers},
};

/// The points `s, s·ω, … s·ω^(n-1)`, where the root ω has order n and the shift s is not zero.
///
/// It holds no table, so a verifier can afford any size. Values on it are listed in this order.
///
/// A point or a value that is not in the field gives [`Error::RingMismatch`], or a panic where there
/// is no `Result`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EvaluationDomain<E, R = Static<E>> {
    pub(super) field: R,
    pub(super) len: usize,
    pub(super) root: E,
    pub(super) shift: E,
}

impl<F: Field> EvaluationDomain<F> {
    /// The subgroup of `len` points, at the field's [default root](FiniteField::root_of_unity).
    ///
    /// # Errors
    /// [`Error::NoRootOfUnity`].
    pub fn new(len: usize) -> Result<Self>
    where
        F: FiniteField,
    {
        Self::new_in(Static::new(), len)
    }

    /// The subgroup of the `len` powers of `root`.
    ///
    /// # Errors
    /// [`Error::WrongOrder`].
    pub fn with_root(len: usize, root: F) -> Result<Self> {
        Self::with_root_in(Static::new(), len, root)
    }

    /// The same points in an extension, for use with challenges and values that lie there.
    #[must_use]
    pub fn lift<E: Extends<F, Depth>, Depth>(&self) -> EvaluationDomain<E> {
        let (root, shift) = (embed(self.root.clone()), embed(self.shift.clone()));
        EvaluationDomain { field: Static::new(), len: self.len, root, shift }
    }
}

pub(super) fn embed<F: Field, E: Extends<F, Depth>, Depth>(value: F) -> E {
    let mut image = E::zero();
    E::flatten_mut(core::slice::from_mut(&mut image))[0] = value;
    image
}

impl<E: Clone + Eq, R: FieldOps<Elem = E>> EvaluationDomain<E, R> {
    /// [`new`](Self::new) in a ring object.
    pub fn new_in(field: R, len: usize) -> Result<Self>
    where
        R: FiniteFieldOps,
    {
        let root = field.root_of_unity(len as u64)?;
        Self::with_root_in(field, len, root)
    }

    /// [`with_root`](Self::with_root) in a ring object.
    pub fn with_root_in(field: R, len: usize, root: E) -> Result<Self> {
        field.check_members([&root])?;
        if !plain::has_order(&field, &root, len as u64) {
            return Err(Error::wrong_order(len as u64));
        }
        Ok(Self { shift: field.one(), field, len, root })
    }

    /// The coset of these points times `factor`.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] if it is zero.
    pub fn shifted(&self, factor: &E) -> Result<Self> {
        invert_shift(&self.field, factor)?;
        Ok(Self { shift: self.field.mul(&self.shift, factor), ..self.clone() })
    }

    /// The `exponent`-th powers of these points: the domain after a round of FRI folding.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless `exponent` divides the length.
    pub fn folded(&self, exponent: usize) -> Result<Self> {
        if !self.len.is_multiple_of(exponent) {
            return Err(Error::invalid_argument("a domain folds only by a divisor of its length"));
        }
        let [root, shift] = [&self.root, &self.shift].map(|x| self.field.pow(x, exponent as u64));
        Ok(Self { field: self.field.clone(), len: self.len / exponent, root, shift })
    }

    /// The number n of points.
    #[expect(clippy::len_without_is_empty, reason = "a domain is never empty")]
    #[must_use]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The ratio ω of each point to the one before it.
    #[must_use]
    pub fn root(&self) -> E {
        self.root.clone()
    }

    /// The first point s.
    #[must_use]
    pub fn shift(&self) -> E {
        self.shift.clone()
    }

    /// The point `s·ω^index`, in O(log index). Indices wrap around.
    #[must_use]
    pub fn point(&self, index: usize) -> E {
        self.field.mul(&self.shift, &self.field.pow(&self.root, index as u64))
    }

    /// All the points, at one product each.
    pub fn points(&self) -> impl Iterator<Item = E> {
        iter::successors(Some(self.shift()), |x| Some(self.field.mul(x, &self.root))).take(self.len)
    }

    /// Whether `x` is one of the points, in O(log n).
    #[must_use]
    pub fn contains(&self, x: &E) -> bool {
        self.field.contains(x) && self.field.is_zero(&self.vanishing_at(x))
    }

    /// The value `x^n - s^n` of the vanishing polynomial, in O(log n).
    #[must_use]
    pub fn vanishing_at(&self, x: &E) -> E {
        assert_members(&self.field, [x]);
        self.field.sub(&self.field.pow(x, self.len as u64), &self.shift_power())
    }

    /// `s^n`, which is the n-th power of every point.
    pub(super) fn shift_power(&self) -> E {
        self.field.pow(&self.shift, self.len as u64)
    }
}

#[cfg(feature = "alloc")]
impl<E: Clone + Eq, R: FieldOps<Elem = E>> EvaluationDomain<E, R> {
    /// The vanishing polynomial `x^n - s^n`, whose roots are the points.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] if there is no memory for it.
    pub fn vanishing_poly(&self) -> Result<Poly<E, R>> {
        let mut coeffs = filled(self.field.zero(), self.len)?;
        coeffs[0] = self.field.neg(&self.shift_power());
        coeffs.push(self.field.one());
        Ok(Poly::from_coeffs_in(self.field.clone(), coeffs))
    }

    /// The plan whose coset transforms, with this domain's shift, go to and from values on it.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] if there is no memory for it.
    pub fn plan(&self) -> Result<Fft<E, R>> {
        Fft::with_root_in(self.field.clone(), self.len, self.root())
    }

    /// The values of `f` at the points, in O(n log n + deg f). It makes a [`plan`](Self::plan).
    ///
    /// # Errors
    /// [`Error::RingMismatch`], or that of the plan.
    pub fn evaluate(&self, f: &Poly<E, R>) -> Result<Vec<E>> {
        self.check_field(f.base())?;
        let plan = self.plan()?;
        let mut values =
            super::divide_by_binomial(f, self.len, &self.shift_power())?.1.into_coeffs();
        values.resize(self.len, self.field.zero());
        plan.forward_coset(&mut values, &self.shift)?;
        Ok(values)
    }

    /// The polynomial of degree below n with these values, in O(n log n). It makes a
    /// [`plan`](Self::plan).
    ///
    /// # Errors
    /// [`Error::LengthMismatch`], or that of the plan.
    pub fn interpolate(&self, values: &[E]) -> Result<Poly<E, R>> {
        check_len(values, self.len)?;
        let mut coeffs = values.to_vec();
        self.plan()?.inverse_coset(&mut coeffs, &self.shift)?;
        Ok(Poly::from_coeffs_in(self.field.clone(), coeffs))
    }

    /// `x - offset` for each point x.
    pub(super) fn points_less(&self, offset: &E) -> Result<Vec<E>> {
        self.field.check_members([offset])?;
        let mut points = filled(self.shift(), self.len)?;
        scale_by_powers(&self.field, &mut points, 1, &self.root);
        points.iter_mut().for_each(|x| *x = self.field.sub(x, offset));
        Ok(points)
    }

    /// Checks that there is an element of the field for each point.
    pub(super) fn check_values(&self, values: &[E]) -> Result<()> {
        check_len(values, self.len)?;
        self.field.check_members(values)
    }

    pub(super) fn check_field(&self, field: &R) -> Result<()> {
        if self.field == *field { Ok(()) } else { Err(Error::RingMismatch) }
    }
}
