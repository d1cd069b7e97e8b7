//! Elimination, and the operations that eliminate one new variable t.
//!
//! In an order that puts some variables above all the others, the members of a Gröbner basis that
//! lack them are a basis of all the members of the ideal that do.

use alloc::vec::Vec;

use frobenius_polys::{MPoly, MPolyRing, MonomialOrder, Order};
use frobenius_traits::{Error, FieldOps, Result, RingOps};

use super::Ideal;
use crate::rings::{Sparse, extended, fresh_names, lead, moved, reordered};
use crate::{Options, groebner_with};

impl<E: Clone, R: FieldOps<Elem = E>, O: MonomialOrder> Ideal<E, R, O> {
    /// The members that lie in `subring`, as an ideal of it. So it eliminates each variable whose
    /// name `subring` lacks. If this ring's order eliminates those, the basis shows the answer.
    ///
    /// # Errors
    /// [`Error::Counterexample`] with a variable of `subring` that this ring does not declare, or
    /// [`Error::RingMismatch`] if its coefficients are others.
    pub fn eliminate<P: MonomialOrder>(&self, subring: &MPolyRing<R, P>) -> Result<Ideal<E, R, P>> {
        if subring.base() != self.ring.base() {
            return Err(Error::RingMismatch);
        }
        for name in subring.variable_names() {
            self.ring.variable_index(name)?;
        }
        if let Some(ideal) = Ideal::read_off(subring, &self.basis, &self.options)? {
            return Ok(ideal);
        }
        let mut dropped = self.ring.variable_names().to_vec();
        dropped.retain(|name| subring.variable_index(name).is_err());
        let wide = extended(subring, &dropped)?;
        Ideal::eliminated(subring, &wide, &moved(self.few_generators(), &wide)?, &self.options)
    }

    /// The common members of I and J: those of `t·I + (1 - t)·J` that lack t.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.check_same_ring(other)?;
        self.intersected_with(other.few_generators())
    }

    /// `I : J`, the polynomials that multiply all of J into I. For each generator g of J it finds
    /// `(I ∩ (g)) / g`, and it intersects those.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn quotient(&self, other: &Self) -> Result<Self> {
        self.common_over(other, |g| {
            let multiples = self.intersected_with(core::slice::from_ref(g))?.basis;
            let quotients = multiples.iter().map(|f| self.ring.div_exact(f, g));
            self.spanned_by(&quotients.collect::<Result<Vec<_>>>()?)
        })
    }

    /// `I : J^∞`, the polynomials that multiply some power of J into I. Its zeros are the closure
    /// of those of I outside J's. For each generator g of J it eliminates t from `I + (t·g - 1)`,
    /// and it intersects the results.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn saturation(&self, other: &Self) -> Result<Self> {
        self.common_over(other, |g| {
            let (wide, generators) = self.with_inverse_of(g)?;
            Self::eliminated(&self.ring, &wide, &generators, &self.options)
        })
    }

    /// Whether some power of `f` is a member, which is so if `I + (t·f - 1)` holds 1.
    ///
    /// # Errors
    /// [`Error::RingMismatch`], or those of [`groebner_with`].
    pub fn radical_contains(&self, f: &MPoly<E, R, O>) -> Result<bool> {
        if self.contains(f)? {
            return Ok(true);
        }
        let (wide, generators) = self.with_inverse_of(f)?;
        let ring = reordered(&wide, Order::Grevlex)?;
        let basis = groebner_with(&ring, &moved(&generators, &ring)?, &self.options)?;
        Ok(basis.first().is_some_and(MPoly::is_constant))
    }

    /// What `generators` span, within `subring`. Their ring `wide` is [`extended`] from it.
    pub(crate) fn eliminated(
        subring: &MPolyRing<R, O>,
        wide: &MPolyRing<R>,
        generators: &[Sparse<R>],
        options: &Options<'static>,
    ) -> Result<Self> {
        let basis = groebner_with(wide, generators, options)?;
        Ok(Self::read_off(subring, &basis, options)?.expect("the order eliminates"))
    }

    /// The members in `subring` of the ideal of a reduced basis, if each polynomial of it whose
    /// leading term lies in `subring` does so whole.
    fn read_off<P: MonomialOrder>(
        subring: &MPolyRing<R, O>,
        basis: &[Sparse<R, P>],
        options: &Options<'static>,
    ) -> Result<Option<Self>> {
        let (mut members, mut keeps_leads) = (Vec::new(), true);
        for f in basis {
            let term = f.ring().from_terms([(lead(f), subring.base().one())])?;
            let Ok(term) = term.to_ring(subring) else { continue };
            let Ok(member) = f.to_ring(subring) else { return Ok(None) };
            keeps_leads &= lead(&member) == lead(&term);
            members.push(member);
        }
        // A basis is one in every order that gives it the same leading monomials.
        let basis = if keeps_leads { members } else { groebner_with(subring, &members, options)? };
        Ok(Some(Self::from_basis(subring, basis, options)))
    }

    /// The ring with t, and the generators of `I + (t·f - 1)`.
    pub(super) fn with_inverse_of(
        &self,
        f: &MPoly<E, R, O>,
    ) -> Result<(MPolyRing<R>, Vec<Sparse<R>>)> {
        let (wide, t) = self.with_t()?;
        let mut generators = moved(self.few_generators(), &wide)?;
        generators.push(t * f.to_ring(&wide)? - wide.one());
        Ok((wide, generators))
    }

    fn with_t(&self) -> Result<(MPolyRing<R>, Sparse<R>)> {
        let wide = extended(&self.ring, &fresh_names(&self.ring, 1))?;
        let t = wide.variable(0).expect("the ring starts with t");
        Ok((wide, t))
    }

    fn intersected_with(&self, generators: &[MPoly<E, R, O>]) -> Result<Self> {
        let (wide, t) = self.with_t()?;
        let first = moved(self.few_generators(), &wide)?.into_iter().map(|f| f * &t);
        let second = moved(generators, &wide)?.into_iter().map(|g| &g - &g * &t);
        Self::eliminated(&self.ring, &wide, &Vec::from_iter(first.chain(second)), &self.options)
    }

    /// The intersection of the `part` of each generator of `other` that this does not hold.
    fn common_over(
        &self,
        other: &Self,
        part: impl Fn(&MPoly<E, R, O>) -> Result<Self>,
    ) -> Result<Self> {
        self.check_same_ring(other)?;
        let mut common = Self::from_basis(&self.ring, [self.ring.one()].into(), &self.options);
        for g in other.few_generators() {
            if !self.contains(g)? {
                let part = part(g)?;
                common = if common.contains_ideal(&part)? {
                    part
                } else {
                    common.intersection(&part)?
                };
            }
        }
        Ok(common)
    }
}
