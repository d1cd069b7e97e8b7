//! Multivariate division with remainder, by several polynomials at once.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Error, Result, RingOps};

use super::heap::Products;
use super::keys::Keys;
use super::product::monomial_product;
use super::remainder::Remainder;
use super::{MPoly, MonomialOrder};
use crate::{Poly, exact_quotient};

/// The fewest terms in a divisor for which exact division takes a heap.
const MIN_HEAP_TERMS: usize = 8;

/// What [`MPoly::divide`] gives: the dividend is `Σ quotients[i]·divisors[i] + remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Division<P> {
    /// One for each divisor.
    pub quotients: Vec<P>,
    /// No leading term of a divisor divides any of its terms.
    pub remainder: P,
}

/// Is given each term of a result in turn, highest first, with the index of its quotient or `None`
/// for the remainder.
type Sink<'a, E> = &'a mut dyn FnMut(Option<usize>, &[u32], E) -> Result<()>;

impl<E: Clone, R: RingOps<Elem = E>, O: MonomialOrder> MPoly<E, R, O> {
    /// Divides by several polynomials, in O(T + D·log D) where the multiples that are taken away
    /// have T terms with D distinct monomials.
    ///
    /// The leading term of what is left is cancelled by the first divisor whose leading term
    /// divides it, or else moves to the remainder. Unless the divisors are a Gröbner basis, the
    /// result depends on their order.
    ///
    /// ```
    /// # use frobenius_fields::Fp32;
    /// # use frobenius_polys::{MPoly, Order};
    /// # use frobenius_traits::RingOps;
    /// let ring = MPoly::<Fp32<7>>::new_ring(["x", "y"], Order::Lex)?;
    /// let f = ring.parse("x^2*y + x*y^2 + y^2")?;
    /// let division = f.divide(&[ring.parse("x*y - 1")?, ring.parse("y^2 - 1")?])?;
    /// assert_eq!(division.quotients, [ring.parse("x + y")?, ring.parse("1")?]);
    /// assert_eq!(division.remainder.to_string(), "x + y + 1");
    /// # Ok::<(), frobenius_traits::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if a divisor is zero, [`Error::RingMismatch`], or
    /// [`Error::ExponentOverflow`].
    #[doc(alias = "multivariate division")]
    pub fn divide(&self, divisors: &[Self]) -> Result<Division<Self>> {
        let mut remainder = self.ring.zero();
        let mut quotients = vec![remainder.clone(); divisors.len()];
        self.divide_into(divisors, &mut |divisor, monomial, c| {
            divisor.map_or(&mut remainder, |i| &mut quotients[i]).push(monomial, c);
            Ok(())
        })?;
        Ok(Division { quotients, remainder })
    }

    /// The remainder of [`divide`](Self::divide), with no memory spent on quotients.
    ///
    /// # Errors
    /// Those of [`divide`](Self::divide).
    #[doc(alias = "normal form")]
    pub fn remainder(&self, divisors: &[Self]) -> Result<Self> {
        let mut remainder = self.ring.zero();
        self.divide_into(divisors, &mut |divisor, monomial, c| {
            if divisor.is_none() {
                remainder.push(monomial, c);
            }
            Ok(())
        })?;
        Ok(remainder)
    }

    /// The remainder of a polynomial in the variable with this index alone, by a dense one. A gap
    /// between two terms costs only a power modulo the divisor, so the degree may be huge.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if another variable occurs, [`Error::DivisionByZero`],
    /// [`Error::RingMismatch`], or [`Error::NotInvertible`] unless the divisor leads with a unit.
    pub fn dense_remainder(&self, variable: usize, divisor: &Poly<E, R>) -> Result<Poly<E, R>> {
        if divisor.base() != self.ring.base() {
            return Err(Error::RingMismatch);
        }
        divisor.remainder_of_terms(self.univariate_terms(variable)?)
    }

    /// Stops at the first term that an exact quotient cannot have.
    pub(super) fn exact_quotient(&self, divisor: &Self) -> Result<Self> {
        if divisor.is_constant()
            && let Some(c) = divisor.leading_coeff()
        {
            return self.div_constant(c).or(Err(Error::NotDivisible));
        }
        #[cfg(feature = "numbers")]
        if let Some(quotient) = self.rational_quotient(divisor) {
            return quotient;
        }
        let (ring, degrees) = (self.ring.clone(), self.degrees());
        let has_terms = !self.is_zero() && !divisor.is_zero();
        if has_terms && let Some(quotient) = self.dense_quotient(divisor, &degrees) {
            return Ok(quotient);
        }
        // A heap keeps the whole quotient, which by a short divisor may dwarf the dividend.
        let suits_heap = has_terms && divisor.coeffs.len() >= MIN_HEAP_TERMS;
        let room = monomial_product(&degrees, &divisor.degrees()).ok().filter(|_| suits_heap);
        let keys = room.and_then(|room| Keys::new(ring.order().as_plain_order(), &room));
        let divide = |sink: exact_quotient::Sink<'_, E>| {
            if let Some(keys) = &keys {
                return self.merged_quotient(divisor, keys, &degrees, sink);
            }
            self.divide_into(core::slice::from_ref(divisor), &mut |divisor, monomial, c| {
                if divisor.is_none() || !divides(monomial, &degrees) {
                    return Err(Error::NotDivisible);
                }
                sink(monomial, c)
            })
        };
        let (exponents, coeffs) =
            exact_quotient::collect(ring.base(), self.coeffs.iter(), &divide)?;
        Ok(Self { coeffs, exponents, ring })
    }

    /// Monagan and Pearce's division: the heap merges the products of the quotient so far with the
    /// lower terms of the divisor.
    fn merged_quotient(
        &self,
        divisor: &Self,
        keys: &Keys,
        degrees: &[u32],
        sink: exact_quotient::Sink<'_, E>,
    ) -> Result<()> {
        let (base, lead, rows) =
            (self.ring.base(), &divisor.coeffs[0], keys.of(&divisor.exponents));
        let mut terms = keys.of(&self.exponents).into_iter().zip(&self.coeffs).peekable();
        let (mut products, inverse) = (Products::new(keys, &rows[1..]), base.inverse(lead));
        let (mut quotient, mut monomial) = (Vec::new(), Vec::new());
        loop {
            let top = products.top();
            let Some(key) = top.max(terms.peek().map(|term| term.0)) else { return Ok(()) };
            let taken =
                (top == Some(key)).then(|| products.pop(base, &divisor.coeffs[1..], &quotient));
            let c = match (terms.next_if(|term| term.0 == key), taken) {
                (Some((_, c)), Some(taken)) => base.sub(c, &taken),
                (Some((_, c)), None) => c.clone(),
                (None, taken) => base.neg(&taken.unwrap_or_else(|| base.zero())),
            };
            if base.is_zero(&c) {
                continue;
            }
            monomial.clear();
            keys.unpack(key, &mut monomial);
            for ((e, lead), most) in monomial.iter_mut().zip(divisor.monomial(0)).zip(degrees) {
                *e = e.checked_sub(*lead).filter(|e| e <= most).ok_or(Error::NotDivisible)?;
            }
            let c = match &inverse {
                Some(inverse) => base.mul(&c, inverse),
                None => base.div_exact(&c, lead).or(Err(Error::NotDivisible))?,
            };
            sink(&monomial, c.clone())?;
            quotient.push(c);
            products.push_column(key - rows[0]);
        }
    }

    fn divide_into(&self, divisors: &[Self], sink: Sink<'_, E>) -> Result<()> {
        let base = self.ring.base();
        self.ring.check_members(divisors)?;
        let leads = divisors.iter().map(|g| g.leading_term().ok_or(Error::DivisionByZero));
        let leads: Vec<(&[u32], &E)> = leads.collect::<Result<_>>()?;
        // The inverse of each leading coefficient, if it has one, is computed on first use.
        let mut inverses: Vec<Option<Option<E>>> = vec![None; divisors.len()];

        let mut rest = Remainder::new(self, divisors);
        let mut monomial = vec![0; self.ring.variable_names().len()];
        while let Some(c) = rest.pop_leading(&mut monomial) {
            let mut fitting = leads.iter().enumerate().filter(|(_, l)| divides(l.0, &monomial));
            let fit = fitting.find_map(|(i, (_, lead))| {
                match inverses[i].get_or_insert_with(|| base.inverse(lead)) {
                    Some(inverse) => Some((i, base.mul(&c, inverse))),
                    None => Some((i, base.div_exact(&c, lead).ok()?)),
                }
            });
            let Some((i, factor)) = fit else {
                sink(None, &monomial, c)?;
                continue;
            };
            monomial.iter_mut().zip(leads[i].0).for_each(|(e, lead)| *e -= lead);
            let opposite = base.neg(&factor);
            sink(Some(i), &monomial, factor)?;
            rest.add_tail(i, &monomial, &opposite)?;
        }
        Ok(())
    }
}

#[inline]
fn divides(divisor: &[u32], monomial: &[u32]) -> bool {
    divisor.iter().zip(monomial).all(|(d, e)| d <= e)
}
