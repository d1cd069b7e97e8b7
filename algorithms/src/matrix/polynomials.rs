//! The characteristic and the minimal polynomial of a matrix.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_polys::{Poly, PolyRing};
use frobenius_traits::{FieldOps, Result, RingOps, Rng, seeded_rng};

use super::Matrix;

impl<E: Clone, R: FieldOps<Elem = E>> Matrix<E, R> {
    /// `det(x - self)`, in O(n³).
    ///
    /// In the Hessenberg form, which is zero below its subdiagonal, expanding along the last column
    /// gives the polynomial of each leading block from those of the smaller ones.
    ///
    /// # Errors
    /// [`InvalidArgument`](frobenius_traits::Error::InvalidArgument) unless it is square.
    #[doc(alias = "charpoly", alias = "Hessenberg")]
    pub fn characteristic_polynomial(&self) -> Result<Poly<E, R>> {
        let (n, field, h) = (self.side()?, &self.base, self.hessenberg_form());
        let mut leading = vec![vec![field.one()]];
        for k in 0..n {
            let mut next = [&[field.zero()], &leading[k][..]].concat();
            let mut weight = field.from_i64(-1);
            for i in (0..=k).rev() {
                field.add_scaled(&mut next, &field.mul(&weight, &h[(i, k)]), &leading[i]);
                weight = field.mul(&weight, &h[(i, i.saturating_sub(1))]);
            }
            leading.push(next);
        }
        Ok(Poly::from_coeffs_in(field.clone(), leading.swap_remove(n)))
    }

    /// The monic m of least degree with `m(self) = 0`, in O(n³) if its degree is n, and else in
    /// O(√n) products.
    ///
    /// While the part m found so far is not all of it, some vector v in the image of `m(self)` is not
    /// zero, and the least polynomial that kills v is a further part. A random v gives most of what
    /// is left. The choices are seeded, and only the time depends on them.
    ///
    /// # Errors
    /// [`InvalidArgument`](frobenius_traits::Error::InvalidArgument) unless it is square.
    #[doc(alias = "minpoly")]
    pub fn minimal_polynomial(&self) -> Result<Poly<E, R>> {
        let (n, field, mut rng) = (self.side()?, &self.base, seeded_rng(0));
        let mut minimal = PolyRing::new(field.clone()).one();
        let mut value = Self::identity_in(field.clone(), n);
        while !value.is_zero() {
            let weights: Vec<E> =
                (0..n).map(|_| field.from_i64((rng.next_u32() >> 22).into())).collect();
            let part = self.annihilator(value.apply(&weights)?)?;
            minimal *= &part;
            if minimal.degree() == Some(n) {
                break;
            } else if !part.is_constant() {
                value *= self.substituted_in(&part);
            }
        }
        Ok(minimal)
    }

    /// A similar matrix that is zero below its subdiagonal. Each operation on rows is followed by
    /// its inverse on columns.
    fn hessenberg_form(&self) -> Self {
        let (n, field, mut h) = (self.rows, &self.base, self.clone());
        for k in 1..self.rows {
            let pivot = (k..n).find_map(|i| Some((i, field.inverse(&h[(i, k - 1)])?)));
            let Some((i, inverse)) = pivot else { continue };
            h.swap_rows(i, k);
            h.swap_columns(i, k);
            let pivot_row = h.row(k)[k - 1..].to_vec();
            let factors: Vec<E> = (k + 1..n).map(|i| field.mul(&h[(i, k - 1)], &inverse)).collect();
            for (i, factor) in (k + 1..).zip(&factors) {
                field.add_scaled(&mut h.row_mut(i)[k - 1..], &field.neg(factor), &pivot_row);
            }
            for i in 0..n {
                h[(i, k)] = field.add(&h[(i, k)], &field.dot(&h.row(i)[k + 1..], &factors));
            }
        }
        h
    }

    /// The monic f of least degree with `f(self)·vector = 0`: the first linear relation in the
    /// Krylov sequence of the vector, whose length doubles until there is one.
    fn annihilator(&self, vector: Vec<E>) -> Result<Poly<E, R>> {
        let mut images = vec![vector];
        loop {
            let columns = Self::from_rows_in(self.base.clone(), &images)?.transposed();
            if let Some(relation) = columns.kernel().rows().next() {
                return Ok(Poly::from_coeffs_in(self.base.clone(), relation.to_vec()));
            }
            for i in images.len()..(2 * images.len()).min(self.rows + 1) {
                images.push(self.apply(&images[i - 1])?);
            }
        }
    }

    /// `f(self)`, in O(√deg f) products: Horner's rule in a power of this matrix, on combinations of
    /// the lower powers (Paterson and Stockmeyer).
    fn substituted_in(&self, f: &Poly<E, R>) -> Self {
        let (field, n, step) = (&self.base, self.rows, f.coeffs().len().isqrt().max(1));
        let mut powers = vec![Self::identity_in(field.clone(), n), self.clone()];
        (1..step).for_each(|i| powers.push(&powers[i] * self));
        let combine = |coeffs: &[E]| {
            let mut sum = Self::zero_in(field.clone(), n, n);
            for (c, power) in coeffs.iter().zip(&powers) {
                field.add_scaled(&mut sum.entries, c, &power.entries);
            }
            sum
        };
        let parts = f.coeffs().chunks(step).rev().map(combine);
        parts.reduce(|high, low| high * &powers[step] + low).unwrap_or_else(|| combine(&[]))
    }
}
