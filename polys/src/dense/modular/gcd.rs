//! The gcd in Z[x], and Bézout's cofactors.
//!
//! Modulo a prime that divides no leading coefficient, the gcd has at least its true degree, and for
//! all but a few primes it is the image of the true one. So a common divisor of the least degree
//! seen is the gcd. The number of primes follows the size of the answer, and not a bound on it.

use alloc::vec::Vec;

use frobenius_fields::DynFp64;
use frobenius_integers::Z;
use frobenius_traits::{EuclideanDomainOps, GcdDomain, GcdDomainOps, RingOps};

use super::division::exact_quotient;
use super::primes::{images, padded};
use super::reconstruction::until_checked;
use crate::Poly;
use crate::dense::resultant::over_field;

/// For two that are not zero.
pub(super) fn gcd(f: &Poly<Z>, g: &Poly<Z>) -> Poly<Z> {
    let content = f.content().gcd(&g.content());
    let (f, g) = (&f.primitive_part(), &g.primitive_part());
    // The leading coefficient of the gcd divides this, so the monic gcd times this is integral.
    let lead = f.coeffs[f.coeffs.len() - 1].gcd(&g.coeffs[g.coeffs.len() - 1]);
    let residues = |field: &DynFp64| {
        let [f, g] = images([f, g], field)?;
        let gcd = f.ring().gcd(&f, &g);
        Some(if gcd.is_constant() { Vec::new() } else { gcd.scaled(&lead.image_in(field)).coeffs })
    };
    let primitive = until_checked(&residues, |coeffs| {
        if coeffs.is_empty() {
            return Some(Poly::constant(Z::ONE));
        }
        let divisor = Poly::from_coeffs(coeffs).primitive_part();
        (divides(&divisor, f) && divides(&divisor, g)).then_some(divisor)
    });
    primitive.scaled(&content)
}

/// For a primitive divisor.
fn divides(divisor: &Poly<Z>, f: &Poly<Z>) -> bool {
    if f.outgrows(divisor) {
        return f.pseudo_remainder(divisor).is_ok_and(|rest| rest.coeffs.is_empty());
    }
    exact_quotient(f, divisor).is_some()
}

/// The s and t of least degree with `s·f + t·g = r`, and r, an integer that is not zero. `f` and `g`
/// are coprime, and not constant.
///
/// By Cramer's rule, s and t are integral if r is the resultant.
pub(super) fn bezout(f: &Poly<Z>, g: &Poly<Z>) -> (Poly<Z>, Poly<Z>, Z) {
    let (s_len, t_len) = (g.coeffs.len() - 1, f.coeffs.len() - 1);
    let residues = |field: &DynFp64| {
        let [f, g] = images([f, g], field)?;
        let r = Some(over_field(&f, &g)).filter(|r| !field.is_zero(r))?;
        let row = f.ring().xgcd(&f, &g);
        Some(
            [padded(row.s.scaled(&r), s_len), padded(row.t.scaled(&r), t_len), [r].into()].concat(),
        )
    };
    until_checked(&residues, |mut coeffs| {
        let r = coeffs.pop()?;
        let t = Poly::from_coeffs(coeffs.split_off(s_len));
        let s = Poly::from_coeffs(coeffs);
        (&s * f + &t * g == Poly::constant(r.clone())).then_some((s, t, r))
    })
}
