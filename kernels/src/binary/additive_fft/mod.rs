//! The Lin–Chung–Han (LCH) additive FFT.
//!
//! In characteristic 2 there is no root of unity of order 2, but there are subspaces. The
//! polynomial `Sⱼ` that vanishes on the span of `β₀ … βⱼ₋₁` and is one at `βⱼ` is linear over
//! GF(2). So on a coset of the next larger span it takes two values, `w` and `w + 1`, and
//! `low + Sⱼ·high` is `low + w·high` on one half, and that plus `high` on the other: a butterfly.
//! It applies all the way down to a polynomial that is written in the products of distinct `Sⱼ`,
//! which they call the novel polynomial basis.

mod basis;
mod butterflies;
mod conversion;
mod lanes;
pub(super) mod shard_fft;
mod walk;

use alloc::vec::Vec;

use frobenius_traits::{Error, FieldOps, FiniteField, FiniteFieldOps, Result, Static};

use self::basis::Subspace;
use self::butterflies::Butterflies;
use self::walk::Walk;

/// A plan for evaluating polynomials on a subspace of a field of characteristic 2, and for
/// interpolating there, by the Lin–Chung–Han additive FFT.
///
/// Point i is the sum of the [basis](Self::basis) elements `βⱼ` for the bits j of i. A plan holds
/// O(log² n) elements. Its transforms work in place, and have no branch that depends on the values.
/// They allocate only what the field's own arithmetic does.
///
/// # Subspace coefficients
/// Let `Sⱼ` be the polynomial of degree `2^j` that is zero at the first
/// `2^j` points and one at `βⱼ`. The *subspace coefficient* i of a polynomial is that of the
/// product of the `Sⱼ` for the bits j of i, which has degree i. These products are the *novel
/// polynomial basis*. From it, a transform takes `n/2·log n` products, so a caller who needs no
/// particular form, as in an erasure code, saves the conversion.
///
/// # Columns
/// A method that takes `columns` works down each column of a row-major matrix, through the slice
/// hooks. The number of rows is any power of two up to the plan's size. Another shape gives
/// [`Error::InvalidArgument`], and leaves the matrix as it was.
#[doc(alias("Lin-Chung-Han", "LCH", "novel polynomial basis", "Cantor basis"))]
#[derive(Clone, Debug)]
pub struct AdditiveFft<E, R = Static<E>> {
    field: R,
    basis: Vec<E>,
    subspaces: Vec<Subspace<E>>,
}

impl<F: FiniteField> AdditiveFft<F> {
    /// A plan for `size` points, on the default basis, in O(m·log n + log² n) products.
    ///
    /// That is Cantor's as far as the field has one: `β₀ = 1`, and `βⱼ₊₁` is the lesser root of
    /// `x² + x = βⱼ` by [`cmp_canonical`](FiniteField::cmp_canonical). Any further elements are the
    /// first independent ones that [`random`](FiniteField::random) draws from
    /// [`seeded_rng(0)`](frobenius_traits::seeded_rng). So a smaller plan has the first points of a
    /// larger.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the characteristic is 2 and `size` is a power of two, at
    /// most the size of the field.
    pub fn new(size: usize) -> Result<Self> {
        Self::new_in(Static::new(), size)
    }

    /// A plan for the span of `basis`, in O(log² n) products.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the characteristic is 2 and the elements are independent
    /// over GF(2), or [`Error::LimitExceeded`] if a `usize` cannot count the points.
    pub fn with_basis(basis: &[F]) -> Result<Self> {
        Self::with_basis_in(Static::new(), basis)
    }
}

impl<E: Clone, R: FieldOps<Elem = E>> AdditiveFft<E, R> {
    /// [`new`](AdditiveFft::new) in a ring object.
    pub fn new_in(field: R, size: usize) -> Result<Self>
    where
        R: FiniteFieldOps,
    {
        if !size.is_power_of_two() {
            return Err(Error::invalid_argument("the number of points must be a power of two"));
        }
        let mut plan = Self::with_basis_in(field, &[])?;
        if size.ilog2() as usize > plan.field.degree() {
            return Err(Error::invalid_argument(
                "the field has fewer elements than there are points",
            ));
        }
        plan.extend_by_default(size.ilog2() as usize)?;
        Ok(plan)
    }

    /// [`with_basis`](AdditiveFft::with_basis) in a ring object.
    pub fn with_basis_in(field: R, basis: &[E]) -> Result<Self> {
        if field.characteristic() != [2] {
            return Err(Error::invalid_argument("the additive FFT needs characteristic 2"));
        }
        if basis.len() >= usize::BITS as usize {
            return Err(Error::limit_exceeded("the dimension", u64::from(usize::BITS) - 1));
        }
        field.check_members(basis)?;
        let mut plan = Self { field, basis: Vec::new(), subspaces: Vec::new() };
        let dependent = Error::invalid_argument("the basis is not independent over GF(2)");
        if basis.iter().all(|element| plan.push(element)) { Ok(plan) } else { Err(dependent) }
    }

    /// The number of points.
    pub fn size(&self) -> usize {
        1 << self.basis.len()
    }

    /// The basis of the subspace.
    pub fn basis(&self) -> &[E] {
        &self.basis
    }

    /// The point with this index, which is taken modulo the size.
    pub fn point(&self, index: usize) -> E {
        let chosen = self.basis.iter().enumerate().filter(|(j, _)| index >> j & 1 == 1);
        self.field.sum(chosen.map(|(_, element)| element.clone()))
    }

    /// Replaces the coefficients of a polynomial, lowest first, with its values at the points.
    ///
    /// On Cantor's basis that takes O(n log n) products and O(n log^1.59 n) sums, and on another
    /// O(n log² n) of each.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there are as many as points.
    pub fn forward(&self, values: &mut [E]) -> Result<()> {
        self.check_len(values)?;
        self.to_subspace_coeffs(values, 1)?;
        self.evaluate(values, 1, &self.field.zero())
    }

    /// Undoes [`forward`](Self::forward), at the same cost.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there are as many values as points.
    pub fn inverse(&self, values: &mut [E]) -> Result<()> {
        self.check_len(values)?;
        self.interpolate(values, 1, &self.field.zero())?;
        self.to_monomial_coeffs(values, 1)
    }

    /// Replaces subspace coefficients with the values at `shift + point(i)`, in O(n log n).
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a wrong [shape](Self#columns).
    pub fn evaluate(&self, values: &mut [E], columns: usize, shift: &E) -> Result<()> {
        let layers = self.layers(values, columns)?;
        self.field.check_members([shift])?;
        Butterflies::new(self, layers, shift).forward(values, layers, 0, 0..values.len());
        Ok(())
    }

    /// Undoes [`evaluate`](Self::evaluate), in O(n log n).
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a wrong [shape](Self#columns).
    pub fn interpolate(&self, values: &mut [E], columns: usize, shift: &E) -> Result<()> {
        let layers = self.layers(values, columns)?;
        self.field.check_members([shift])?;
        Butterflies::new(self, layers, shift).inverse(values, layers, 0, values.len());
        Ok(())
    }

    /// Replaces the coefficients of the powers of x with subspace coefficients, at no more than the
    /// cost of [`forward`](Self::forward).
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a wrong [shape](Self#columns).
    pub fn to_subspace_coeffs(&self, values: &mut [E], columns: usize) -> Result<()> {
        self.divide(values, self.layers(values, columns)?, columns);
        Ok(())
    }

    /// Undoes [`to_subspace_coeffs`](Self::to_subspace_coeffs), at the same cost.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a wrong [shape](Self#columns).
    pub fn to_monomial_coeffs(&self, values: &mut [E], columns: usize) -> Result<()> {
        self.expand(values, self.layers(values, columns)?, columns);
        Ok(())
    }

    /// Replaces subspace coefficients with those of the formal derivative, in O(n log n).
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a wrong [shape](Self#columns).
    pub fn differentiate(&self, values: &mut [E], columns: usize) -> Result<()> {
        self.derive(values, self.layers(values, columns)?);
        Ok(())
    }

    /// The product of two polynomials that are not empty, if it has no more terms than there are
    /// points. The transforms are truncated to that many points, so its cost has no jump at a power
    /// of two.
    pub(crate) fn product(&self, a: Vec<E>, b: Vec<E>) -> Vec<E> {
        let (len, layers, zero) = (a.len() + b.len() - 1, self.basis.len(), self.field.zero());
        let [mut a, b] = [a, b].map(|mut values| {
            self.divide(&mut values, layers, 1);
            values.resize(self.size(), zero.clone());
            Butterflies::new(self, layers, &zero).forward(&mut values, layers, 0, 0..len);
            values
        });
        self.field.mul_slice(&mut a[..len], &b);
        a[len..].fill(zero.clone());
        Butterflies::new(self, layers, &zero).inverse(&mut a, layers, 0, len);
        a.truncate(len);
        self.expand(&mut a, layers, 1);
        a
    }

    fn check_len(&self, values: &[E]) -> Result<()> {
        let mismatch = Error::length_mismatch(self.size(), values.len());
        if values.len() == self.size() { Ok(()) } else { Err(mismatch) }
    }

    /// Checks a matrix, and gives the logarithm of its number of rows.
    fn layers(&self, values: &[E], columns: usize) -> Result<usize> {
        self.field.check_members(values)?;
        let rows = values.len().checked_div(columns).filter(|rows| rows * columns == values.len());
        let rule = "the rows must be whole, and their number a power of two up to the plan's size";
        (rows.filter(|&rows| rows.is_power_of_two() && rows <= self.size()))
            .map(|rows| rows.ilog2() as usize)
            .ok_or(Error::invalid_argument(rule))
    }
}
