//! Greatest common divisors over any domain that has them.
//!
//! By Gauss's lemma, the gcd is that of the contents times that of the primitive parts. The second
//! comes from Euclid's algorithm, with each dividend scaled so that no fraction arises, and each
//! remainder made primitive again. Over a field this is Euclid's algorithm on monic remainders.
//!
//! Where coefficients cannot grow, the half-gcd takes its place. Over Z and Q, under the feature
//! `numbers`, it does so modulo word primes.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_kernels::on_twin;
use frobenius_traits::{
    DomainOps, Error, EuclidRow, FieldOps, GcdDomainOps, MatrixKernel, Result, RingOps, Xgcd,
};

use super::half_gcd::Euclid;
use super::{MIN_TWIN_LEN, Poly, trim};
use crate::BitPoly;

type Dense<R> = Poly<<R as RingOps>::Elem, R>;

impl<E: Clone, R: GcdDomainOps<Elem = E>> Poly<E, R> {
    /// The normal gcd of the coefficients, in at most one gcd for each.
    #[must_use]
    pub fn content(&self) -> E {
        let mut content = self.base.zero();
        for c in self.coeffs.iter().rev() {
            content = self.base.gcd(&content, c);
            if self.base.is_one(&content) {
                break;
            }
        }
        content
    }

    /// This divided by its content, and by a unit that makes the leading coefficient normal. Over a
    /// field it is monic. It costs the content, and a division for each coefficient.
    #[must_use]
    pub fn primitive_part(&self) -> Self {
        let (base, content) = (&self.base, self.content());
        let Some(lead) = self.leading_coeff() else { return self.clone() };
        if base.is_one(&content) {
            return self.scaled(&base.normalizer(lead));
        }
        let divide =
            |c: &E| base.div_exact(c, &content).expect("the content divides each coefficient");
        self.map_coeffs_in(base.clone(), divide).primitive_part()
    }
}

impl<E: Clone, R: DomainOps<Elem = E>> Poly<E, R> {
    /// The q and r with `c^k·self = q·divisor + r` and r of lower degree than the divisor, where c is
    /// its leading coefficient. So no fraction arises. k is one more than the difference of the
    /// degrees, or 0 if that is negative. It costs a power of c and a [`div_rem`](Self::div_rem).
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] or [`Error::RingMismatch`].
    pub fn pseudo_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.check_same_base(divisor)?;
        let lead = divisor.leading_coeff().ok_or(Error::DivisionByZero)?;
        if self.base.is_one(lead) {
            return self.div_rem(divisor);
        }
        let steps = (self.coeffs.len() + 1).saturating_sub(divisor.coeffs.len());
        self.scaled(&self.base.pow(lead, steps as u64)).div_rem(divisor)
    }
}

/// The normal gcd, in O(M(n)·log n) over a finite field, and else in O(n²) operations on
/// coefficients.
pub(super) fn gcd<R: GcdDomainOps>(f: &Dense<R>, g: &Dense<R>) -> Dense<R> {
    f.assert_same_base(g);
    if let Some((a, b)) = BitPoly::from_polys(f, g) {
        return BitPoly::last_remainder(a, b).to_poly_in(f.base.clone());
    }
    #[cfg(feature = "numbers")]
    if let Some(gcd) = super::modular::gcd(f, g) {
        return gcd;
    }
    let (f, g) = if f.degree() < g.degree() { (g, f) } else { (f, g) };
    if g.coeffs.len() >= MIN_TWIN_LEN
        && let Some(gcd) = on_twin!(R, &f.base, |twin| {
            gcd(&f.copied_to(&twin), &g.copied_to(&twin)).copied_to(&f.base)
        })
    {
        return gcd;
    }
    if !f.base.characteristic().is_empty()
        && let Some(last) = without_inverses(f, g)
            .or_else(|| Euclid::new(&f.base).last_remainder(&f.coeffs, &g.coeffs))
    {
        let last = f.with_coeffs(last);
        if last.leading_coeff().is_none_or(|lead| f.base.is_one(lead)) {
            return last;
        }
        return last.scaled(&f.base.normalizer(&last.coeff(last.degree().unwrap_or(0))));
    }
    let (mut a, mut b) = (f.primitive_part(), g.primitive_part());
    while let Ok(remainder) = a.pseudo_remainder(&b) {
        (a, b) = (b, remainder.primitive_part());
    }
    a.scaled(&f.base.gcd(&f.content(), &g.content()))
}

/// The last remainder of short polynomials over a field, by pseudo-divisions: scaling a dividend costs less than
/// an inverse.
fn without_inverses<R: DomainOps>(f: &Dense<R>, g: &Dense<R>) -> Option<Vec<R::Elem>> {
    const MAX_LEN: usize = 20;
    if const {
        !R::IS_FIELD
            || core::mem::needs_drop::<R::Elem>()
            || matches!(R::MATRIX_KERNEL, MatrixKernel::Rows)
    } || f.coeffs.len() > MAX_LEN
    {
        return None;
    }
    let (ring, mut a, mut b) = (&f.base, f.coeffs.clone(), g.coeffs.clone());
    while let Some((lead, lower)) = b.split_last() {
        if lower.is_empty() {
            return Some(vec![ring.one()]);
        }
        while let Some(shift) = a.len().checked_sub(b.len()) {
            let factor = ring.neg(&a.pop()?);
            ring.scale(&mut a, lead);
            ring.add_scaled(&mut a[shift..], &factor, lower);
            trim(ring, &mut a);
        }
        (a, b) = (b, a);
    }
    Some(a)
}

/// The last row of Euclid's table before zero, scaled to make the gcd monic.
pub(super) fn xgcd<R: FieldOps>(f: &Dense<R>, g: &Dense<R>) -> Xgcd<Dense<R>> {
    #[cfg(feature = "numbers")]
    if let Some(xgcd) = super::modular::xgcd(f, g) {
        return xgcd;
    }
    if let Some(found) = f.base.polynomial_xgcd(&f.coeffs, &g.coeffs) {
        let [gcd, s, t] = found.map(|coeffs| f.with_coeffs(coeffs));
        return Xgcd { gcd, s, t };
    }
    let EuclidRow { r, s, t, .. } = row(f, g, 1, 0);
    let unit = f.base.normalizer(&r.coeff(r.degree().unwrap_or(0)));
    Xgcd { gcd: r.scaled(&unit), s: s.scaled(&unit), t: t.scaled(&unit) }
}

/// The monic gcd of `f` and `g`, which are not both zero, and the cofactor of `g`, over any ring.
/// There is none where a leading coefficient is no unit.
pub(crate) fn gcd_with_cofactor<R: RingOps>(
    f: &Dense<R>,
    g: &Dense<R>,
) -> Option<(Dense<R>, Dense<R>)> {
    #[cfg(feature = "numbers")]
    if const { matches!(R::ROAD, frobenius_traits::Road::Rationals) }
        && let Some(Xgcd { gcd, t, .. }) = super::modular::xgcd(f, g)
    {
        return Some((gcd, t));
    }
    let EuclidRow { r, t, .. } = row_in_ring(f, g, 1, 0)?;
    let unit = f.base.inverse(r.leading_coeff()?)?;
    Some((r.scaled(&unit), t.scaled(&unit)))
}

/// [`Euclid::row`], where it cannot fail.
pub(super) fn row<R: FieldOps>(
    f: &Dense<R>,
    g: &Dense<R>,
    len: usize,
    index: usize,
) -> EuclidRow<Dense<R>> {
    row_in_ring(f, g, len, index).expect("in a field, only zero has no inverse")
}

fn row_in_ring<R: RingOps>(
    f: &Dense<R>,
    g: &Dense<R>,
    len: usize,
    index: usize,
) -> Option<EuclidRow<Dense<R>>> {
    f.assert_same_base(g);
    if let Some((a, b)) = BitPoly::from_polys(f, g) {
        let EuclidRow { r, s, t, .. } = &BitPoly::euclid_rows(a, b, len - 1)[index];
        let [r, s, t] = [r, s, t].map(|bits| bits.to_poly_in(f.base.clone()));
        return Some(EuclidRow { q: None, r, s, t });
    }
    if f.coeffs.len().min(g.coeffs.len()) >= MIN_TWIN_LEN
        && let Some([r, s, t]) = on_twin!(R, &f.base, |twin| {
            let EuclidRow { r, s, t, .. } =
                row(&f.copied_to(&twin), &g.copied_to(&twin), len, index);
            [r.copied_to(&f.base), s.copied_to(&f.base), t.copied_to(&f.base)]
        })
    {
        return Some(EuclidRow { q: None, r, s, t });
    }
    Euclid::new(&f.base).row(f, g, len, index)
}
