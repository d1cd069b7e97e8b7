//! Square-free decomposition.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use frobenius_traits::{Error, GcdDomainOps, Result, RingOps, limbs};

use crate::{MPoly, MonomialOrder};

impl<E: Clone + Eq, R: GcdDomainOps<Elem = E>, O: MonomialOrder> MPoly<E, R, O> {
    /// This as a constant times `Π aᵢ^i`, with the `aᵢ` normal, square-free and coprime. It gives
    /// the constant, and each `aᵢ` that is not one with its i, ascending.
    ///
    /// The gcd with all partial derivatives has each factor once less, so a gcd for each
    /// multiplicity peels them off. In characteristic p it misses the multiples of p: what is left
    /// is a p-th power, whose root is decomposed in turn.
    ///
    /// # Errors
    /// [`Error::FactorOfZero`], [`Error::NoPthRoot`] over a ring that is not perfect, or those of
    /// [`gcd`](Self::gcd).
    pub fn squarefree(&self) -> Result<(E, Vec<(Self, usize)>)> {
        let (ring, base) = (&self.ring, self.ring.base());
        let lead = self.leading_coeff().ok_or(Error::FactorOfZero)?;
        let (monomial, mut rest) = self.primitive_part()?.normalized().split_monomial();
        let unit = base.div_exact(lead, &rest.coeffs[0])?;

        let mut parts: BTreeMap<usize, Self> = BTreeMap::new();
        let mut record = |part: Self, multiplicity: usize| {
            if multiplicity > 0 && !part.is_constant() {
                *parts.entry(multiplicity).or_insert_with(|| ring.one()) *= part;
            }
        };
        for (i, &exponent) in monomial.iter().enumerate().filter(|&(_, &e)| e > 0) {
            ring.variable(i).into_iter().for_each(|variable| record(variable, exponent as usize));
        }
        let mut scale = 1;
        loop {
            let mut repeated = rest.clone();
            for variable in 0..monomial.len() {
                repeated = repeated.gcd(&rest.derivative(variable)?)?;
            }
            let (mut distinct, mut multiplicity) = (rest.exact_quotient(&repeated)?, 0);
            while !distinct.is_constant() {
                multiplicity += scale;
                let higher = distinct.gcd(&repeated)?;
                record(distinct.exact_quotient(&higher)?, multiplicity);
                (repeated, distinct) = (repeated.exact_quotient(&higher)?, higher);
            }
            if repeated.is_constant() {
                return Ok((unit, parts.into_iter().map(|(i, part)| (part, i)).collect()));
            }
            rest = ring.pth_root(&repeated).ok_or(Error::NoPthRoot)?;
            scale *= limbs::to_u64(ring.characteristic()).ok_or(Error::NoPthRoot)? as usize;
        }
    }
}
