//! Keeps a polynomial of few terms and a huge degree from becoming dense, where the answer allows.

use frobenius::prelude::*;
use frobenius::{Error, Factorization};

use super::factoring::OnPoly;
use super::read::{self, Dense, Form, Sparse};
use crate::refusal::Refusal;

/// Below this degree, a dense polynomial takes no memory to speak of.
const MIN_DEGREE: u64 = 1 << 16;

/// Below this degree a dense gcd is better: it works modulo primes, where no remainder grows.
const MIN_GCD_DEGREE: u64 = 1 << 20;

/// From this mean gap between terms on, they are better kept one by one.
const MIN_GAP: u64 = 64;

fn degree<R: RingOps>(f: &Sparse<R>) -> u64 {
    f.total_degree().unwrap_or(0)
}

fn is_lacunary<R: RingOps>(f: &Sparse<R>) -> bool {
    degree(f) >= MIN_DEGREE.max(MIN_GAP * f.terms().count() as u64)
}

fn leads_with_unit<R: RingOps>(f: &Sparse<R>) -> bool {
    f.leading_term().is_some_and(|(_, c)| f.ring().base().inverse(c).is_some())
}

/// The quotient and the remainder.
pub(super) fn div_rem<R: DisplayOps>(
    base: &R,
    f: &String,
    g: &String,
) -> Result<[String; 2], Refusal> {
    let (ring, polys) = read::terms(base, &[f, g], Form::Expression)?;
    let (f, g) = (&polys[0], &polys[1]);
    // Each term of a sparse quotient costs a product with each term of the divisor.
    let is_short = g.terms().count() as u64 <= MIN_GAP || degree(f) < degree(g) + MIN_GAP;
    if (is_lacunary(f) || is_lacunary(g)) && is_short && leads_with_unit(g) {
        let division = f.divide(&polys[1..])?;
        return Ok([&division.quotients[0], &division.remainder].map(ToString::to_string));
    }
    let (quotient, remainder) = f.to_dense(0)?.div_rem(&g.to_dense(0)?)?;
    Ok([quotient, remainder].map(|h| ring.display(&h).to_string()))
}

/// The gcd, by Euclid's steps on the terms while one of the two is lacunary.
pub(super) fn gcd<R: GcdDomainOps + DisplayOps>(
    base: &R,
    f: &String,
    g: &String,
) -> Result<String, Refusal> {
    let (ring, mut polys) = read::terms(base, &[f, g], Form::Expression)?;
    let (mut g, mut f) = (polys.swap_remove(1), polys.swap_remove(0));
    let [f, g] = loop {
        if g.total_degree() > f.total_degree() {
            (f, g) = (g, f);
        }
        if g.is_zero() {
            return Ok(f.normalized().to_string());
        } else if !is_lacunary(&f) || degree(&f) < MIN_GCD_DEGREE || !leads_with_unit(&g) {
            break [f.to_dense(0)?, g.to_dense(0)?];
        } else if !is_lacunary(&g) {
            let g = g.to_dense(0)?;
            break [f.dense_remainder(0, &g)?, g];
        }
        f = f.remainder(std::slice::from_ref(&g))?;
    };
    Ok(ring.display(&frobenius::gcd_in(&ring, &f, &g)?).to_string())
}

/// The resultant, in which a lacunary polynomial gives way to its remainder by a short one.
pub(super) fn resultant<R: DomainOps>(f: &Sparse<R>, g: &Sparse<R>) -> Result<R::Elem, Error> {
    let (base, is_swapped) = (f.ring().base(), degree(f) < degree(g));
    let (long, short) = if is_swapped { (g, f) } else { (f, g) };
    if !is_lacunary(long) || !(1..MIN_GAP).contains(&degree(short)) || !leads_with_unit(short) {
        return frobenius::resultant(&f.to_dense(0)?, &g.to_dense(0)?);
    }
    // `res(s, l) = lc(s)^(deg l - deg r)·res(s, r)`, for the remainder r of l by s.
    let divisor = short.to_dense(0)?;
    let rest = long.dense_remainder(0, &divisor)?;
    let drop = degree(long) - rest.degree().unwrap_or(0) as u64;
    let scale = base.pow(&divisor.coeff(degree(short) as usize), drop);
    let value = base.mul(&scale, &frobenius::resultant(&divisor, &rest)?);
    Ok(if !is_swapped && degree(f) & degree(g) & 1 == 1 { base.neg(&value) } else { value })
}

/// The terms of `f` below the degree `len`.
pub(super) fn truncated<R: RingOps>(f: &Sparse<R>, len: usize) -> Result<Dense<R>, Error> {
    let low = f.terms().filter(|(monomial, _)| (monomial[0] as usize) < len);
    f.ring().from_terms(low.map(|(monomial, c)| (monomial, c.clone())))?.to_dense(0)
}

/// The exponent of the power of x that divides `f`.
fn valuation<R: RingOps>(f: &Sparse<R>) -> u64 {
    f.terms().last().map_or(0, |(monomial, _)| monomial[0].into())
}

/// `f` with the same factors. If the multiplicity of x is lowered, it is still above one, and
/// above that of any other.
pub(super) fn with_low_power_of_x<R: RingOps>(f: &Sparse<R>) -> Result<Dense<R>, Error> {
    let excess = valuation(f).saturating_sub(degree(f) - valuation(f) + 2) as u32;
    f.ring().from_terms(f.terms().map(|(m, c)| ([m[0] - excess], c.clone())))?.to_dense(0)
}

/// The factorisation that `factor` finds.
pub(super) fn factored<R: DisplayOps>(
    base: &R,
    text: &String,
    factor: OnPoly<R, Factorization<R::Elem, R>>,
) -> Result<String, Refusal> {
    let (ring, polys) = read::terms(base, &[text], Form::Expression)?;
    let lowered = with_low_power_of_x(&polys[0])?;
    let (parts, excess) =
        (factor(&lowered)?, degree(&polys[0]) as usize - lowered.degree().unwrap_or(0));
    let restored =
        parts.iter().map(|(g, e)| (g.clone(), if *g == ring.x() { e + excess } else { e }));
    let whole = Factorization::new(base.clone(), parts.unit().clone(), restored.collect());
    Ok(whole.display_in(&ring).to_string())
}

/// A dense polynomial with the distinct roots of `f`, in characteristic zero, unless its terms show
/// that those are more than `limit`.
///
/// By Hajós's lemma, t terms leave a root that is not zero a multiplicity below t.
pub(super) fn with_same_roots<R: RingOps>(f: &Sparse<R>, limit: u64) -> Result<Dense<R>, Error> {
    if degree(f) - valuation(f) > limit * (f.terms().count() as u64).saturating_sub(1) {
        return Err(Error::limit_exceeded("the number of distinct roots", limit));
    }
    with_low_power_of_x(f)
}
