//! Division in many variables, with public monomials and secret coefficients.
//!
//! Which divisor cancels a term depends on its monomial alone. So the ordinary algorithm leaks
//! nothing, if it keeps the terms whose coefficient is zero.

use core::cmp::Ordering;
use core::slice;

use frobenius_fields::{MaybeSecret, bare, bare_mut};
use frobenius_traits::subtle::Choice;
use frobenius_traits::{CtField, CtFieldOps, Error, Result, Static};

use super::slices::invert;
use crate::buffers::try_carve;

/// A term in `V` variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term<T, const V: usize> {
    /// The exponents, which are public.
    pub monomial: [u32; V],
    /// The coefficient, which is secret and may be zero.
    pub coefficient: T,
}

/// Divides by several polynomials, as `MPoly::divide` does. Each divisor starts with its leading
/// term, and `order` compares monomials: `Ord::cmp` is the lexicographic order.
///
/// It writes the terms of quotient i as `(Some(i), term)` and those of the remainder as
/// `(None, term)`, each polynomial's highest first. It gives their number k, which is public, and
/// whether no leading coefficient is zero. That takes O(k) steps for each term of each multiple
/// that is taken away.
///
/// # Errors
/// [`Error::DivisionByZero`] for an empty divisor, [`Error::InvalidArgument`] for one that does not
/// start with its leading term, and [`Error::LengthMismatch`] unless `scratch` has an entry for
/// each. [`Error::LimitExceeded`] if the terms do not fit `out`, and [`Error::ExponentOverflow`],
/// come after `out` is written to.
pub fn divide<F: CtField, T: MaybeSecret<F>, const V: usize>(
    dividend: &[Term<T, V>],
    divisors: &[&[Term<T, V>]],
    order: impl Fn(&[u32], &[u32]) -> Ordering,
    out: &mut [(Option<usize>, Term<T, V>)],
    scratch: &mut [T],
) -> Result<(usize, Choice)> {
    divide_in(&Static::new(), dividend, divisors, order, out, scratch)
}

/// [`divide`] in a ring object.
pub fn divide_in<R: CtFieldOps, T: MaybeSecret<R::Elem>, const V: usize>(
    field: &R,
    dividend: &[Term<T, V>],
    divisors: &[&[Term<T, V>]],
    order: impl Fn(&[u32], &[u32]) -> Ordering,
    out: &mut [(Option<usize>, Term<T, V>)],
    scratch: &mut [T],
) -> Result<(usize, Choice)> {
    let [inverses] = try_carve(bare_mut(scratch), [divisors.len()])?;
    let mut has_leads = Choice::from(1);
    for (inverse, divisor) in inverses.iter_mut().zip(divisors) {
        let (lead, tail) = divisor.split_first().ok_or(Error::DivisionByZero)?;
        if tail.iter().any(|term| order(&term.monomial, &lead.monomial).is_ge()) {
            return Err(Error::invalid_argument("a divisor must start with its leading term"));
        }
        let (value, exists) = invert(field, &lead.value());
        (*inverse, has_leads) = (value, has_leads & exists);
    }

    // The terms before `done` are final, and those from there to `len` are left to divide.
    let (mut done, mut len) = (0, 0);
    for term in dividend {
        len = add_term(field, out, 0, len, &order, term.monomial, term.value())?;
    }
    while done < len {
        let (divisor, term) = &mut out[done];
        let divides =
            |g: &&[Term<T, V>]| g[0].monomial.iter().zip(&term.monomial).all(|(a, b)| a <= b);
        (*divisor, done) = (divisors.iter().position(divides), done + 1);
        let Some(i) = *divisor else { continue };
        let shift = core::array::from_fn(|j| term.monomial[j] - divisors[i][0].monomial[j]);
        let factor = field.mul(&term.value(), &inverses[i]);
        term.set(shift, factor);
        for term in &divisors[i][1..] {
            let mut monomial = term.monomial;
            for (exponent, more) in monomial.iter_mut().zip(shift) {
                *exponent = exponent.checked_add(more).ok_or(Error::ExponentOverflow)?;
            }
            len = add_term(
                field,
                out,
                done,
                len,
                &order,
                monomial,
                field.neg(&field.mul(&factor, &term.value())),
            )?;
        }
    }
    Ok((len, has_leads))
}

/// Adds a term to the descending ones in `terms[start..end]`, and gives their new end.
fn add_term<R: CtFieldOps, T: MaybeSecret<R::Elem>, const V: usize>(
    field: &R,
    terms: &mut [(Option<usize>, Term<T, V>)],
    start: usize,
    end: usize,
    order: &impl Fn(&[u32], &[u32]) -> Ordering,
    monomial: [u32; V],
    value: R::Elem,
) -> Result<usize> {
    match terms[start..end].binary_search_by(|(_, term)| order(&monomial, &term.monomial)) {
        Ok(place) => {
            let term = &mut terms[start + place].1;
            term.set(monomial, field.add(&term.value(), &value));
            Ok(end)
        }
        Err(_) if end == terms.len() => {
            Err(Error::limit_exceeded("the number of terms", end as u64))
        }
        Err(place) => {
            terms[end].1.set(monomial, value);
            terms[start + place..=end].rotate_right(1);
            Ok(end + 1)
        }
    }
}

impl<T, const V: usize> Term<T, V> {
    fn value<F: Copy>(&self) -> F
    where
        T: MaybeSecret<F>,
    {
        bare(slice::from_ref(&self.coefficient))[0]
    }

    fn set<F: Copy>(&mut self, monomial: [u32; V], value: F)
    where
        T: MaybeSecret<F>,
    {
        self.monomial = monomial;
        bare_mut(slice::from_mut(&mut self.coefficient))[0] = value;
    }
}
