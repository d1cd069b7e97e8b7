//! Evaluation, composition, and maps of the coefficients.

use alloc::vec::Vec;

use frobenius_traits::{Error, Result, Ring, RingOps, Static, assert_members, text};

use super::Poly;

impl<E: Clone, R: RingOps<Elem = E>> Poly<E, R> {
    /// The value at `point`, by Horner's rule, in O(n).
    #[must_use]
    pub fn eval(&self, point: &E) -> E {
        self.eval_in(&self.base, point, E::clone)
    }

    /// The value at a point of a larger ring, such as an extension field.
    #[must_use]
    pub fn eval_at<T: Ring + From<E>>(&self, point: &T) -> T {
        self.eval_in(&Static::new(), point, |c| c.clone().into())
    }

    /// The value at a point of `ring`, into which `embed` takes the coefficients.
    #[must_use]
    pub fn eval_in<S: RingOps>(
        &self,
        ring: &S,
        point: &S::Elem,
        embed: impl Fn(&E) -> S::Elem,
    ) -> S::Elem {
        assert_members(ring, [point]);
        let horner = |high: S::Elem, c: S::Elem| ring.add(&ring.mul(&high, point), &c);
        self.coeffs.iter().rev().map(embed).reduce(horner).unwrap_or_else(|| ring.zero())
    }

    /// The polynomial whose coefficients are the images of these.
    pub fn map_coeffs<T: Ring>(&self, map: impl FnMut(&E) -> T) -> Poly<T> {
        self.map_coeffs_in(Static::new(), map)
    }

    /// [`map_coeffs`](Self::map_coeffs), into a ring object.
    pub fn map_coeffs_in<S: RingOps>(
        &self,
        base: S,
        map: impl FnMut(&E) -> S::Elem,
    ) -> Poly<S::Elem, S> {
        Poly::from_coeffs_in(base, self.coeffs.iter().map(map).collect())
    }

    /// `self(inner)`, in O(M(n)·log n) for a result of degree n.
    ///
    /// Each round joins neighbouring parts as `low + inner·high`, and then squares `inner`.
    ///
    /// # Errors
    /// [`Error::RingMismatch`], or [`Error::LimitExceeded`] if the degree would pass
    /// [`text::MAX_DEGREE`].
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        self.check_same_base(inner)?;
        if self.degree().unwrap_or(0).saturating_mul(inner.degree().unwrap_or(0)) > text::MAX_DEGREE
        {
            return Err(Error::limit_exceeded("the degree", text::MAX_DEGREE as u64));
        }
        Ok(self.substituted(inner))
    }

    pub(super) fn substituted(&self, inner: &Self) -> Self {
        let mut parts: Vec<Self> =
            self.coeffs.chunks(1).map(|c| self.with_coeffs(c.to_vec())).collect();
        let mut power = inner.clone();
        while parts.len() > 1 {
            let join = |pair: &[Self]| {
                pair.get(1).map_or_else(|| pair[0].clone(), |high| &pair[0] + high * &power)
            };
            parts = parts.chunks(2).map(join).collect();
            if parts.len() > 1 {
                power = &power * &power;
            }
        }
        parts.pop().unwrap_or_else(|| self.clone())
    }
}
