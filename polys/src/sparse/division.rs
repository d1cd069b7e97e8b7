//! Division by several polynomials at once.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Error, Result, RingOps};

use super::term_map::TermMap;
use super::{MPoly, MonomialOrder};

/// What [`MPoly::divide`] gives: the dividend is `Σ quotients[i]·divisors[i] + remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Division<P> {
    /// One for each divisor.
    pub quotients: Vec<P>,
    /// No leading term of a divisor divides any of its terms.
    pub remainder: P,
}

impl<E: Clone, R: RingOps<Elem = E>, O: MonomialOrder> MPoly<E, R, O> {
    /// Divides by several polynomials, in O(T·log T) for the T terms of the multiples taken away.
    ///
    /// The leading term of what is left is cancelled by the first divisor whose leading term
    /// divides it, or else moves to the remainder. Unless the divisors are a Gröbner basis, the
    /// result depends on their order.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if a divisor is zero, [`Error::RingMismatch`], or
    /// [`Error::ExponentOverflow`].
    pub fn divide(&self, divisors: &[Self]) -> Result<Division<Self>> {
        let (ring, base) = (&self.ring, self.ring.base());
        ring.check_members(divisors)?;
        let leads = divisors.iter().map(|g| {
            let (monomial, c) = g.leading_term().ok_or(Error::DivisionByZero)?;
            Ok((monomial, c, base.inverse(c)))
        });
        let leads: Vec<(&[u32], &E, Option<E>)> = leads.collect::<Result<_>>()?;

        let mut rest = TermMap::new(ring);
        self.terms().for_each(|(monomial, c)| rest.add_term(monomial.into(), c.clone()));
        let (mut quotients, mut remainder) = (vec![ring.zero(); divisors.len()], ring.zero());
        while let Some((monomial, c)) = rest.pop_leading() {
            let fit = leads.iter().enumerate().find_map(|(i, (lead_monomial, lead, inverse))| {
                let shift = monomial_quotient(&monomial, lead_monomial)?;
                let by_inverse = inverse.as_ref().map(|inverse| base.mul(&c, inverse));
                Some((i, shift, by_inverse.or_else(|| base.div_exact(&c, lead).ok())?))
            });
            match fit {
                Some((i, shift, factor)) => {
                    rest.add_multiple((&shift, &base.neg(&factor)), divisors[i].terms().skip(1))?;
                    quotients[i].push(&shift, factor);
                }
                None => remainder.push(&monomial, c),
            }
        }
        Ok(Division { quotients, remainder })
    }
}

fn monomial_quotient(a: &[u32], b: &[u32]) -> Option<Box<[u32]>> {
    let pairs = a.iter().zip(b);
    pairs.clone().all(|(a, b)| a >= b).then(|| pairs.map(|(a, b)| a - b).collect())
}
