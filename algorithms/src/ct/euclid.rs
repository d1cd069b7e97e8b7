//! Euclid's algorithm by Bernstein–Yang divsteps (safegcd), in O(n²).
//!
//! On the reversed polynomials, a divstep cancels the constant term of g against that of f and
//! divides g by x. It swaps the two first if g has the lower degree, which δ keeps track of. After
//! `2n - 1` steps g is zero, and f is the reverse of the gcd, whose degree is δ/2.
//!
//! Small primes in `Fp16` have kernels that take the steps in jumps, or bit-sliced.

use frobenius_fields::{MaybeSecret, Secret, bare, bare_mut};
use frobenius_polys::add_product;
use frobenius_traits::subtle::{Choice, ConditionallySelectable};
use frobenius_traits::{CtField, CtFieldOps, Result, Static, Within};

use super::division::long_division;
use super::slices::{
    check_reduced, highest, invert, is_equal, is_less, load, lowest, modulus_degree, reverse_at,
    select, shift_down, shift_up,
};
use crate::buffers::{check_len, prefix, try_carve};

/// Writes the monic gcd of f, of degree n ≥ 1, and g, of at most n coefficients, in O(n²).
///
/// It gives the degree of the gcd, and whether the last coefficient of f is not zero.
///
/// # Errors
/// Unless `gcd` has n + 1 entries, and `scratch` n + 1.
#[doc(alias = "safegcd", alias = "divstep", alias = "Bernstein-Yang")]
pub fn gcd<F: CtField, T: MaybeSecret<F>>(
    f: &[T],
    g: &[T],
    gcd: &mut [T],
    scratch: &mut [T],
) -> Result<(Secret<usize>, Choice)> {
    gcd_in(&Static::new(), f, g, gcd, scratch)
}

/// [`gcd`] in a ring object.
pub fn gcd_in<R: CtFieldOps, T: MaybeSecret<R::Elem>>(
    field: &R,
    f: &[T],
    g: &[T],
    gcd: &mut [T],
    scratch: &mut [T],
) -> Result<(Secret<usize>, Choice)> {
    let n = modulus_degree(f)?;
    check_reduced(g, n)?;
    check_len(gcd, n + 1)?;
    let [other] = try_carve(bare_mut(scratch), [n + 1])?;
    let (f, gcd) = (bare(f), bare_mut(gcd));
    let degree = divsteps(field, [f, bare(g)], [gcd, other], [&mut [], &mut []], n);
    let unit = invert(field, &lowest(field, gcd)).0;
    field.scale(gcd, &unit);
    reverse_at(field, gcd, degree);
    Ok((Secret::new(degree), !field.ct_is_zero(&highest(field, f))))
}

/// [`gcd`], with the cofactors of least degree in `s·f + t·g = gcd`.
///
/// # Errors
/// Unless `gcd` has n + 1 entries, `s` and `t` have n, and `scratch` 5n + 1.
#[doc(alias = "safegcd", alias = "divstep", alias = "egcd")]
pub fn xgcd<F: CtField, T: MaybeSecret<F>>(
    f: &[T],
    g: &[T],
    gcd: &mut [T],
    s: &mut [T],
    t: &mut [T],
    scratch: &mut [T],
) -> Result<(Secret<usize>, Choice)> {
    xgcd_in(&Static::new(), f, g, gcd, s, t, scratch)
}

/// [`xgcd`] in a ring object.
pub fn xgcd_in<R: CtFieldOps, T: MaybeSecret<R::Elem>>(
    field: &R,
    f: &[T],
    g: &[T],
    gcd: &mut [T],
    s: &mut [T],
    t: &mut [T],
    scratch: &mut [T],
) -> Result<(Secret<usize>, Choice)> {
    let n = modulus_degree(f)?;
    check_reduced(g, n)?;
    check_len(gcd, n + 1)?;
    check_len(s, n)?;
    check_len(t, n)?;
    let [other, v, r] = try_carve(bare_mut(scratch), [n + 1, 2 * n, 2 * n])?;
    let (f, g, gcd, t) = (bare(f), bare(g), bare_mut(gcd), bare_mut(t));
    let degree = divsteps(field, [f, g], [gcd, other], [v, r], n);
    let unit = invert(field, &lowest(field, gcd)).0;
    field.scale(gcd, &unit);
    reverse_at(field, gcd, degree);
    reverse_at(field, v, degree.wrapping_add(n - 1));
    load(field, t, &*v);
    field.scale(t, &unit);
    // The other cofactor is (t·g - gcd) / -f.
    r.fill(field.zero());
    add_product(field, r, t, g, v);
    field.sub_slice(r, gcd);
    let (lead_inverse, has_degree) = invert(field, &highest(field, f));
    long_division(field, r, f, &lead_inverse);
    bare_mut(s).iter_mut().zip(r.part(n..)).for_each(|(s, quotient)| *s = field.neg(quotient));
    Ok((Secret::new(degree), has_degree))
}

/// Writes the inverse of `a`, of at most n coefficients, modulo a polynomial of degree n ≥ 1, in
/// O(n²).
///
/// It tells whether there is one, and the last coefficient of the modulus is not zero.
///
/// # Errors
/// Unless `inverse` has n entries, and `scratch` 3n + 2.
#[doc(alias = "safegcd", alias = "divstep", alias = "modinv")]
pub fn inverse_mod<F: CtField, T: MaybeSecret<F>>(
    a: &[T],
    modulus: &[T],
    inverse: &mut [T],
    scratch: &mut [T],
) -> Result<Choice> {
    inverse_mod_in(&Static::new(), a, modulus, inverse, scratch)
}

/// [`inverse_mod`] in a ring object.
pub fn inverse_mod_in<R: CtFieldOps, T: MaybeSecret<R::Elem>>(
    field: &R,
    a: &[T],
    modulus: &[T],
    inverse: &mut [T],
    scratch: &mut [T],
) -> Result<Choice> {
    let n = modulus_degree(modulus)?;
    check_reduced(a, n)?;
    check_len(inverse, n)?;
    let [f, g, r] = try_carve(bare_mut(scratch), [n + 1, n + 1, n])?;
    let (modulus, inverse) = (bare(modulus), bare_mut(inverse));
    let degree = divsteps(field, [modulus, bare(a)], [f, g], [inverse, r], 0);
    inverse.mirror();
    field.scale(inverse, &invert(field, &lowest(field, f)).0);
    Ok(is_equal(degree, 0) & !field.ct_is_zero(&highest(field, modulus)))
}

/// Gives the degree d of the gcd, and leaves a multiple of its reverse in f, right up to `x^keep`.
///
/// The cofactors v and r take the same steps, modulo x to their length. Then v is the same
/// multiple of `x^(n-1+d)·t(1/x)`.
pub(super) fn divsteps<R: CtFieldOps>(
    field: &R,
    [first, second]: [&[R::Elem]; 2],
    [f, g]: [&mut [R::Elem]; 2],
    [v, r]: [&mut [R::Elem]; 2],
    keep: usize,
) -> usize {
    let n = first.len().saturating_sub(1);
    load(field, f, first.iter().rev());
    load(field, g, second);
    prefix(g, n).mirror();
    load(field, v, []);
    load(field, r, [&field.one()]);
    if let Some(delta) = field.ct_divsteps([f, g], [v, r], second, keep) {
        return delta >> 1;
    }
    let mut delta = 1;
    for step in 1..2 * n {
        let (mut f0, mut g0) = (lowest(field, f), lowest(field, g));
        let swap = is_less(0, delta) & !field.ct_is_zero(&g0);
        delta = select(delta, delta.wrapping_neg(), swap).wrapping_add(1);
        R::Elem::conditional_swap(&mut f0, &mut g0, swap);
        let factors = [f0, field.neg(&g0)];

        // A divstep reads the constant terms and shifts g down, so only as many low terms matter as
        // there are steps left, plus `keep`. The cofactors grow by one term a step.
        let len = 2 * n - step + keep + 1;
        let (f, g, v) = (prefix(f, len), prefix(g, len), prefix(v, step));
        field.ct_swap_and_combine(f, g, swap, &factors);
        shift_down(field, g);
        shift_up(field, v);
        field.ct_swap_and_combine(v, prefix(r, step), swap, &factors);
    }
    delta >> 1
}
