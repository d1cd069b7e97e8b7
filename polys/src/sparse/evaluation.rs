//! Evaluation, substitution, and moves to other rings.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Error, Result, RingOps};

use super::{MPoly, MPolyRing, MonomialOrder};

impl<E: Clone, R: RingOps<Elem = E>, O: MonomialOrder> MPoly<E, R, O> {
    /// The value at `point`, in one product for each variable of each term, and the powers.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is a coordinate for each variable, or
    /// [`Error::RingMismatch`].
    pub fn eval(&self, point: &[E]) -> Result<E> {
        self.eval_in(self.ring.base(), point, E::clone)
    }

    /// The value at a point of `ring`, into which `embed` takes the coefficients.
    ///
    /// # Errors
    /// Those of [`eval`](Self::eval).
    pub fn eval_in<S: RingOps>(
        &self,
        ring: &S,
        point: &[S::Elem],
        embed: impl Fn(&E) -> S::Elem,
    ) -> Result<S::Elem> {
        self.ring.check_len(point.len())?;
        ring.check_members(point)?;
        let powers = point.iter().enumerate().map(|(i, value)| self.powers_of(i, ring, value));
        let powers = Vec::from_iter(powers);
        Ok(ring.sum(self.terms().map(|(monomial, c)| {
            let factors = monomial.iter().zip(&powers).filter_map(|(e, powers)| powers.get(e));
            factors.fold(embed(c), |product, power| ring.mul(&product, power))
        })))
    }

    /// This with each variable replaced by its image, a polynomial of `ring`. It takes as many
    /// products of polynomials as [`eval`](Self::eval) does of elements.
    ///
    /// # Errors
    /// Those of [`eval`](Self::eval), or [`Error::ExponentOverflow`] before any work.
    pub fn compose<P: MonomialOrder>(
        &self,
        ring: &MPolyRing<R, P>,
        images: &[MPoly<E, R, P>],
    ) -> Result<MPoly<E, R, P>> {
        self.ring.check_same_base(ring)?;
        ring.check_members(images)?;
        let degrees: Vec<Vec<u32>> = images.iter().map(MPoly::degrees).collect();
        for monomial in self.monomials() {
            let mut bounds = vec![0u32; ring.variable_names().len()];
            for (&e, degrees) in monomial.iter().zip(&degrees).filter(|&(&e, _)| e > 0) {
                for (bound, degree) in bounds.iter_mut().zip(degrees) {
                    let raised = degree.checked_mul(e).and_then(|d| d.checked_add(*bound));
                    *bound = raised.ok_or(Error::ExponentOverflow)?;
                }
            }
        }
        self.eval_in(ring, images, |c| ring.constant(c.clone()))
    }

    /// This with the variable of this index replaced by `value`, by Horner's rule: a power and a
    /// product for each exponent of it that occurs.
    ///
    /// # Errors
    /// [`Error::OutOfRange`], [`Error::RingMismatch`] or [`Error::ExponentOverflow`].
    pub fn substitute(&self, variable: usize, value: &Self) -> Result<Self> {
        self.ring.check_members([value])?;
        if value.is_constant() {
            self.ring.check_index(variable)?;
            return Ok(self.specialized(variable, &value.constant_coeff()));
        }
        let (mut sum, mut last) = (self.ring.zero(), self.degree_in(variable).unwrap_or(0));
        for (exponent, coefficient) in self.coeffs_in(variable)? {
            sum = sum.try_mul(&value.try_pow((last - exponent).into())?)? + coefficient;
            last = exponent;
        }
        sum.try_mul(&value.try_pow(last.into())?)
    }

    /// This as a polynomial in the variable of this index: the exponents that occur, highest first,
    /// each with its coefficient, which lacks that variable.
    ///
    /// # Errors
    /// [`Error::OutOfRange`].
    pub fn coeffs_in(&self, variable: usize) -> Result<Vec<(u32, Self)>> {
        self.ring.check_index(variable)?;
        let mut coeffs: BTreeMap<u32, Self> = BTreeMap::new();
        for (monomial, c) in self.terms() {
            let coefficient = coeffs.entry(monomial[variable]).or_insert_with(|| self.ring.zero());
            // Terms that lose the same power stay in order.
            coefficient.push_with(monomial, c.clone(), |monomial| monomial[variable] = 0);
        }
        Ok(coeffs.into_iter().rev().collect())
    }

    /// The same polynomial in a ring with other variables or another order. Variables are matched
    /// by their names, and the n terms are sorted anew, in O(n·log n).
    ///
    /// # Errors
    /// [`Error::Counterexample`] with a variable that occurs here and that `ring` does not declare,
    /// or [`Error::RingMismatch`] if its coefficients are others.
    pub fn to_ring<P: MonomialOrder>(&self, ring: &MPolyRing<R, P>) -> Result<MPoly<E, R, P>> {
        self.ring.check_same_base(ring)?;
        self.map_coeffs_in(ring, E::clone)
    }

    /// The polynomial of `ring` whose coefficients are the images of these. Variables are matched
    /// by their names.
    ///
    /// # Errors
    /// [`Error::Counterexample`] with a variable that occurs here and that `ring` does not declare.
    pub fn map_coeffs_in<S: RingOps, P: MonomialOrder>(
        &self,
        ring: &MPolyRing<S, P>,
        mut map: impl FnMut(&E) -> S::Elem,
    ) -> Result<MPoly<S::Elem, S, P>> {
        let mut moves = Vec::new();
        for (from, (name, degree)) in
            self.ring.variable_names().iter().zip(self.degrees()).enumerate()
        {
            if degree > 0 {
                moves.push((from, ring.variable_index(name)?));
            }
        }
        let (mut image, mut moved) = (ring.zero(), vec![0; ring.variable_names().len()]);
        for (monomial, c) in self.terms() {
            moves.iter().for_each(|&(from, to)| moved[to] = monomial[from]);
            let c = map(c);
            ring.base().check_members([&c])?;
            image.push(&moved, c);
        }
        Ok(image.sorted())
    }

    /// This with a constant for one variable.
    pub(super) fn specialized(&self, variable: usize, value: &E) -> Self {
        let (base, mut image) = (self.ring.base(), self.ring.zero());
        let powers = self.powers_of(variable, base, value);
        for (monomial, c) in self.terms() {
            let c = powers.get(&monomial[variable]).map_or_else(|| c.clone(), |p| base.mul(c, p));
            image.push_with(monomial, c, |monomial| monomial[variable] = 0);
        }
        image.sorted()
    }

    /// `value` to each positive exponent that the variable has here, each power from the last.
    pub(super) fn powers_of<S: RingOps>(
        &self,
        variable: usize,
        ring: &S,
        value: &S::Elem,
    ) -> BTreeMap<u32, S::Elem> {
        let mut powers = BTreeMap::new();
        for monomial in self.monomials().filter(|monomial| monomial[variable] > 0) {
            powers.entry(monomial[variable]).or_insert_with(|| ring.zero());
        }
        let (mut last_exponent, mut last) = (0, &ring.one());
        for (&exponent, power) in &mut powers {
            *power = ring.mul(last, &ring.pow(value, (exponent - last_exponent).into()));
            (last_exponent, last) = (exponent, power);
        }
        powers
    }
}
