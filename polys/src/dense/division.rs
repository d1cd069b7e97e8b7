//! Division with remainder.
//!
//! Read from the top down, `f = q·g + r` says that the reverse of q is the power series
//! `rev(f) / rev(g)`, cut where r begins to matter. So Newton's inverse gives q in O(M(n)), and one
//! more product gives r. That one has a lower degree than g, so it is enough to know it modulo any
//! `x^n - 1` with n at least that.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_kernels::heavy::{self, schoolbook};
use frobenius_kernels::on_twin;
use frobenius_traits::{Error, EuclideanDomain, Result, RingOps};

use super::cyclic::{Cyclic, Operand};
use super::{MIN_TWIN_LEN, Poly, product, reversed, series};
use crate::{BitDivisor, BitPoly};

pub(super) const LEADING_COEFFICIENT: Error =
    Error::not_invertible("the leading coefficient of the divisor");

/// The coefficients of a quotient and of a remainder.
type Parts<E> = (Vec<E>, Vec<E>);

impl<E: Clone, R: RingOps<Elem = E>> Poly<E, R> {
    /// The quotient and the remainder, whose degree is below the divisor's, in O(M(n)).
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], [`Error::RingMismatch`], or [`Error::NotInvertible`] if the
    /// leading coefficient of the divisor is no unit and fails to divide a term that it must.
    #[doc(alias = "divmod", alias = "divrem")]
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.check_same_base(divisor)?;
        let lead = divisor.leading_coeff().ok_or(Error::DivisionByZero)?;
        let (ring, f, g) = (&self.base, &self.coeffs, &divisor.coeffs);
        let Some(top) = f.len().checked_sub(g.len()) else {
            return Ok((self.with_coeffs(Vec::new()), self.clone()));
        };
        if let Some((f, g)) = BitPoly::from_polys(self, divisor) {
            let (quotient, remainder) = f.div_rem(&g)?;
            return Ok((quotient.to_poly_in(ring.clone()), remainder.to_poly_in(ring.clone())));
        }
        #[cfg(feature = "numbers")]
        if let Some(Ok(quotient)) = super::modular::div_exact::<R>(self, divisor) {
            return Ok((quotient, self.with_coeffs(Vec::new())));
        }
        if top.min(g.len()) >= MIN_TWIN_LEN
            && let Some(parts) = on_twin!(R, ring, |twin| {
                let parts = self.copied_to(&twin).div_rem(&divisor.copied_to(&twin));
                parts.map(|(q, r)| (q.copied_to(ring), r.copied_to(ring)))
            })
        {
            return parts;
        }
        let (quotient, remainder) = match lead_inverse(ring, lead) {
            Some(unit) if !newton_pays(ring, top.min(g.len())) => {
                by_recurrence(ring, f.clone(), g, &unit)
            }
            Some(unit) => {
                let block_len = block_len(top + 1, g.len() - 1);
                Reciprocal::new(divisor, &unit, block_len).div_rem(ring, f.clone(), g, &unit)
            }
            None => long_division(ring, f, g)?,
        };
        Ok((self.with_coeffs(quotient), self.with_coeffs(remainder)))
    }
}

/// Most divisors are monic, and an inverse can cost more than a short division.
fn lead_inverse<R: RingOps>(ring: &R, lead: &R::Elem) -> Option<R::Elem> {
    if ring.is_one(lead) { Some(ring.one()) } else { ring.inverse(lead) }
}

/// Whether one division repays the reciprocal, where the quotient and the divisor have at least
/// `len` terms. It does so later in a ring whose short transforms are too dear to use.
fn newton_pays<R: RingOps>(ring: &R, len: usize) -> bool {
    let least = 2 * ring.max_schoolbook_len();
    len >= 3 * least || len >= least && heavy::convolver(ring, 64, 64).is_some()
}

/// How much of a quotient to take at a time. Two halves need only half of the inverse.
fn block_len(quotient_len: usize, degree: usize) -> usize {
    let n = degree.next_power_of_two();
    if quotient_len >= 2 * n { n } else { quotient_len.min(n / 2) }
}

/// Long division, in O(n²), for a leading coefficient that is no unit.
fn long_division<R: RingOps>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Result<Parts<R::Elem>> {
    let degree = g.len() - 1;
    let (mut quotient, mut rest) = (vec![ring.zero(); f.len() - degree], f.to_vec());
    for shift in (0..quotient.len()).rev() {
        let q = &mut quotient[shift];
        *q = ring.div_exact(&rest[shift + degree], &g[degree]).map_err(|_| LEADING_COEFFICIENT)?;
        ring.add_scaled(&mut rest[shift..], &ring.neg(q), &g[..degree]);
    }
    rest.truncate(degree);
    Ok((quotient, rest))
}

/// For a short quotient or a short divisor. `unit` is the inverse of its leading coefficient.
fn by_recurrence<R: RingOps>(
    ring: &R,
    mut f: Vec<R::Elem>,
    g: &[R::Elem],
    unit: &R::Elem,
) -> Parts<R::Elem> {
    let degree = g.len() - 1;
    if f.len() <= degree {
        return (Vec::new(), f);
    }
    let mut top = f.split_off(degree);
    top.reverse();
    let divisor = reversed(&g[g.len().saturating_sub(top.len())..]);
    let mut quotient = series::quotient_by_recurrence(ring, &top, &divisor, unit, top.len());
    quotient.reverse();
    if let [q] = &quotient[..] {
        heavy::add_scaled(ring, &mut f, &ring.neg(q), g);
    } else {
        ring.sub_slice(&mut f, &product::terms(ring, &quotient, g, 0..degree));
    }
    (quotient, f)
}

/// The terms of what `x^degree` is modulo g, if they are few and lie well below it.
fn folds<R: RingOps>(g: &Poly<R::Elem, R>, unit: &R::Elem) -> Option<Vec<(usize, R::Elem)>> {
    const MAX_TERMS: usize = 6;
    const MIN_GAP: usize = 32;
    let (ring, degree) = (&g.base, g.coeffs.len() - 1);
    let terms = g.coeffs[..degree].iter().enumerate().filter(|(_, c)| !ring.is_zero(c));
    let (top, _) = terms.clone().next_back()?;
    (degree - top >= MIN_GAP && terms.clone().nth(MAX_TERMS).is_none())
        .then(|| terms.map(|(exponent, c)| (exponent, ring.neg(&ring.mul(c, unit)))).collect())
}

/// The remainder by a sparse divisor, in one pass for each of its [`folds`].
fn folded<R: RingOps>(
    ring: &R,
    mut f: Vec<R::Elem>,
    degree: usize,
    folds: &[(usize, R::Elem)],
) -> Vec<R::Elem> {
    let gap = degree - folds.last().map_or(0, |(top, _)| *top);
    while f.len() > degree {
        let start = degree.max(f.len() - gap);
        let (low, high) = f.split_at_mut(start);
        for (exponent, c) in folds {
            heavy::add_scaled(ring, &mut low[start - degree + exponent..], c, high);
        }
        f.truncate(start);
    }
    f
}

/// The operands of the two products in a division by g.
struct Reciprocal<R: RingOps> {
    block_len: usize,
    for_quotient: Cyclic<R>,
    /// The first `block_len` terms of `1/rev(g)`, in reverse.
    inverse: Operand<R::Elem>,
    for_remainder: Cyclic<R>,
    minus_g: Operand<R::Elem>,
}

impl<R: RingOps> Reciprocal<R> {
    fn new(g: &Poly<R::Elem, R>, unit: &R::Elem, block_len: usize) -> Self {
        let top = reversed(&g.coeffs[g.coeffs.len().saturating_sub(block_len)..]);
        let mut inverse = series::inverse(&g.base, &top, unit, block_len);
        inverse.reverse();
        let for_quotient = Cyclic::new(&g.base, 2 * block_len, 1);
        let for_remainder = Cyclic::new(&g.base, g.coeffs.len() - 1, 2);
        let (inverse, minus_g) =
            (for_quotient.prepare(&inverse), for_remainder.prepare(&(-g).coeffs));
        Self { block_len, for_quotient, inverse, for_remainder, minus_g }
    }

    /// The quotient by g of `top·x^degree`, for at most `block_len` terms.
    fn quotient(&self, top: &[R::Elem]) -> Vec<R::Elem> {
        let first = self.block_len - 1;
        self.for_quotient.mul(top, &self.inverse, first..first + top.len())
    }

    /// Takes the quotient in blocks from the top.
    fn div_rem(
        &self,
        ring: &R,
        mut f: Vec<R::Elem>,
        g: &[R::Elem],
        unit: &R::Elem,
    ) -> Parts<R::Elem> {
        let (degree, n) = (g.len() - 1, self.for_remainder.len());
        let mut quotient = vec![ring.zero(); f.len().saturating_sub(degree)];
        while f.len() > degree + product::FEW_TERMS / 2 {
            let start = (f.len() - degree).saturating_sub(self.block_len);
            let block = self.quotient(&f[start + degree..]);
            let window = &mut f[start..];
            let (low, high) = window.split_at_mut(n.min(window.len()));
            for chunk in high.chunks(n) {
                ring.add_slice(low, chunk);
            }
            ring.add_slice(low, &self.for_remainder.mul(&block, &self.minus_g, 0..degree));
            quotient[start..][..block.len()].clone_from_slice(&block);
            f.truncate(start + degree);
        }
        let (last, remainder) = by_recurrence(ring, f, g, unit);
        quotient[..last.len()].clone_from_slice(&last);
        (quotient, remainder)
    }
}

/// A divisor with its reciprocal, for dividing by it many times.
pub(crate) struct Divisor<R: RingOps> {
    poly: Poly<R::Elem, R>,
    unit: R::Elem,
    method: Method<R>,
    /// The divisor in bits, if it has only zeros and ones of characteristic 2.
    packed: Option<BitDivisor>,
}

enum Method<R: RingOps> {
    /// The lower terms of a sparse divisor, as exponents and coefficients over minus the leading one.
    Folds(Vec<(usize, R::Elem)>),
    Newton(Reciprocal<R>),
    /// For a short divisor over long words: `1/rev(g)`, which frees the terms of a quotient from waiting
    /// for one another.
    Series(Vec<R::Elem>),
    Recurrence,
}

/// A remainder b, for multiplying by it many times modulo a [`Divisor`] g of degree n.
///
/// It has `b·x^n / g` ready, so that the quotient of `a·b` takes no product of a and b.
pub(crate) struct Multiplier<'a, R: RingOps> {
    divisor: &'a Divisor<R>,
    factor: Poly<R::Elem, R>,
    /// b and that quotient.
    operands: Option<[Operand<R::Elem>; 2]>,
}

impl<R: RingOps> Divisor<R> {
    pub(crate) fn new(poly: Poly<R::Elem, R>) -> Result<Self> {
        let lead = poly.leading_coeff().ok_or(Error::DivisionByZero)?;
        let (unit, degree) =
            (lead_inverse(&poly.base, lead).ok_or(LEADING_COEFFICIENT)?, poly.coeffs.len() - 1);
        let (ring, has_long_words) =
            (&poly.base, const { R::MATRIX_KERNEL.exists() && size_of::<R::Elem>() == 8 });
        let method = if let Some(folds) = folds(&poly, &unit) {
            Method::Folds(folds)
        } else if degree > ring.max_schoolbook_len() {
            Method::Newton(Reciprocal::new(&poly, &unit, degree))
        } else if has_long_words && degree >= 16 {
            let top = reversed(&poly.coeffs[1..]);
            Method::Series(series::quotient_by_recurrence(ring, &[ring.one()], &top, &unit, degree))
        } else {
            Method::Recurrence
        };
        let packed =
            BitPoly::from_poly(&poly).map(|bits| BitDivisor::new(bits, 2 * degree)).transpose()?;
        Ok(Self { poly, unit, method, packed })
    }

    fn reciprocal(&self) -> Option<&Reciprocal<R>> {
        if let Method::Newton(reciprocal) = &self.method { Some(reciprocal) } else { None }
    }

    pub(crate) fn poly(&self) -> &Poly<R::Elem, R> {
        &self.poly
    }

    pub(crate) fn remainder(&self, f: Poly<R::Elem, R>) -> Poly<R::Elem, R> {
        if let Some(divisor) = &self.packed
            && let Some(bits) = BitPoly::from_poly(&f)
        {
            return divisor.remainder(bits).to_poly_in(f.base);
        }
        if f.outgrows(&self.poly) {
            return f % &self.poly;
        }
        let (Poly { mut coeffs, base }, g) = (f, &self.poly.coeffs);
        let remainder = match &self.method {
            Method::Folds(folds) => folded(&base, coeffs, g.len() - 1, folds),
            Method::Newton(reciprocal) => reciprocal.div_rem(&base, coeffs, g, &self.unit).1,
            Method::Series(series)
                if (g.len() + 2..g.len() + series.len()).contains(&coeffs.len()) =>
            {
                let (low, top) = coeffs.split_at_mut(g.len() - 1);
                top.reverse();
                let mut quotient = schoolbook::terms(&base, top, series, 0..top.len());
                quotient.reverse();
                base.sub_slice(low, &schoolbook::terms(&base, &quotient, g, 0..low.len()));
                coeffs.truncate(g.len() - 1);
                coeffs
            }
            _ => by_recurrence(&base, coeffs, g, &self.unit).1,
        };
        Poly::from_members(base, remainder)
    }

    pub(crate) fn multiplier(&self, factor: Poly<R::Elem, R>) -> Multiplier<'_, R> {
        let factor = self.remainder(factor);
        let is_long = factor.coeffs.len() > factor.base.max_schoolbook_len();
        let operands = self.reciprocal().filter(|_| is_long).map(|reciprocal| {
            let scaled = reciprocal.quotient(&factor.coeffs);
            [
                reciprocal.for_remainder.prepare(&factor.coeffs),
                reciprocal.for_quotient.prepare(&scaled),
            ]
        });
        Multiplier { divisor: self, factor, operands }
    }
}

impl<R: RingOps> Multiplier<'_, R> {
    /// `a·b` modulo g, for a remainder `a`.
    pub(crate) fn times(&self, a: &Poly<R::Elem, R>) -> Poly<R::Elem, R> {
        let (Some(reciprocal), Some([factor, scaled])) =
            (self.divisor.reciprocal(), &self.operands)
        else {
            return self.divisor.remainder(a * &self.factor);
        };
        let Reciprocal { block_len: degree, for_quotient, for_remainder, minus_g, .. } = reciprocal;
        let quotient = for_quotient.mul(&a.coeffs, scaled, *degree..2 * degree - 1);
        let (first, second) = (for_remainder.prepare(&a.coeffs), for_remainder.prepare(&quotient));
        a.with_coeffs(for_remainder.sum(&[(&first, factor), (&second, minus_g)], 0..*degree))
    }
}
