//! Derivatives and homogenisation.

use frobenius_traits::{Error, Result, RingOps};

use super::orders::degree;
use super::{MPoly, MonomialOrder};

impl<E: Clone, R: RingOps<Elem = E>, O: MonomialOrder> MPoly<E, R, O> {
    /// The partial derivative by the variable with this index, in linear time.
    ///
    /// # Errors
    /// [`Error::OutOfRange`].
    pub fn derivative(&self, variable: usize) -> Result<Self> {
        self.ring.check_index(variable)?;
        let (base, mut derivative) = (self.ring.base(), self.ring.zero());
        for (monomial, c) in self.terms().filter(|(monomial, _)| monomial[variable] > 0) {
            let c = base.mul(c, &base.from_i64(monomial[variable].into()));
            derivative.push_with(monomial, c, |monomial| monomial[variable] -= 1);
        }
        Ok(derivative)
    }

    /// Whether all terms have the same total degree.
    #[must_use]
    pub fn is_homogeneous(&self) -> bool {
        let top = self.total_degree();
        self.monomials().all(|monomial| Some(degree(monomial)) == top)
    }

    /// This with each term raised to the total degree, by a power of the variable with this index.
    /// [`to_ring`](Self::to_ring) makes room for that variable, and substituting 1 undoes the step.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the variable occurs already, [`Error::OutOfRange`], or
    /// [`Error::ExponentOverflow`].
    pub fn homogenized(&self, variable: usize) -> Result<Self> {
        self.ring.check_index(variable)?;
        if self.degree_in(variable) > Some(0) {
            return Err(Error::invalid_argument("the homogenising variable must not occur"));
        }
        let (top, mut raised) = (self.total_degree().unwrap_or(0), self.ring.zero());
        for (monomial, c) in self.terms() {
            let gap = u32::try_from(top - degree(monomial)).map_err(|_| Error::ExponentOverflow)?;
            raised.push_with(monomial, c.clone(), |monomial| monomial[variable] = gap);
        }
        Ok(raised.sorted())
    }
}
