//! Eisenstein's criterion, with shifts.
//!
//! If it holds for `f(x + a)` at p, then f is `c·(x - a)^n` modulo p. Such a power satisfies
//! `n·f·f″ = (n - 1)·f′²`, so p divides the content of the difference. That leaves few primes, and
//! one coefficient of f gives the only shift for each.

use frobenius_algorithms::{gcd, gcd_all, inverse_mod};
use frobenius_integers::Z;
use frobenius_polys::Poly;
use frobenius_traits::{One, Result, Zero};

/// A proof that a polynomial f is irreducible over Q.
///
/// In the primitive part of `f(x + shift)`, the prime divides every coefficient but the leading
/// one, and its square does not divide the constant.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Eisenstein {
    /// The prime.
    pub prime: Z,
    /// The least shift that is not negative.
    pub shift: Z,
}

/// A prime and a shift with which Eisenstein's criterion holds for `f`, if there are any.
///
/// It prefers no shift, and then the least prime. It takes two products, the factoring of one
/// integer, and a Taylor shift for each prime that is left.
///
/// # Errors
/// Those of [`Z::prime_factors`], if that integer is too hard.
pub fn eisenstein(f: &Poly<Z>) -> Result<Option<Eisenstein>> {
    let f = &f.primitive_part();
    let Some((lead, lower @ [_, ..])) = f.coeffs().split_last() else { return Ok(None) };
    let n = lower.len();
    if let Some(prime) = primes_of(gcd_all(lower), lead)?.find(|p| holds(f, p)) {
        return Ok(Some(Eisenstein { prime, shift: Z::ZERO }));
    }
    if n == 1 {
        let prime = (2u64..).map(Z::from).find(|p| p.is_prime() && !divides(p, lead));
        return Ok(prime.and_then(|prime| shifted_at(f, prime)));
    }
    let slope = f.derivative();
    let difference = f * slope.derivative() * Z::from(n) - &slope * &slope * Z::from(n - 1);
    Ok(primes_of(difference.content(), lead)?.find_map(|prime| shifted_at(f, prime)))
}

/// The primes that divide `n` but not `lead`. Zero has none: f is then a power of a linear factor.
fn primes_of(mut n: Z, lead: &Z) -> Result<impl Iterator<Item = Z> + use<>> {
    if n.is_zero() {
        n = Z::ONE;
    }
    while let common = gcd(&n, lead)
        && !common.is_one()
    {
        n /= common;
    }
    Ok(n.prime_factors()?.into_iter().map(|(prime, _)| prime))
}

/// For the highest power q of p in `n = q·m`, `(x - a)^n` is `(x^q - a)^m` modulo p.
fn shifted_at(f: &Poly<Z>, prime: Z) -> Option<Eisenstein> {
    let n = f.degree()?;
    let mut m = Z::from(n);
    while divides(&prime, &m) {
        m /= &prime;
    }
    let q = n / usize::try_from(&m).ok()?;
    let root = -f.coeff(n - q) * inverse_mod(&(m * f.coeff(n)), &prime).ok()? % &prime;
    // Only for degree 1 does it matter which shift of this residue is taken.
    let shifts = [root.clone(), root + &prime].into_iter().take(if n == 1 { 2 } else { 1 });
    let shift = shifts.into_iter().find(|shift| holds(&f.taylor_shift(shift), &prime))?;
    Some(Eisenstein { prime, shift })
}

/// For a primitive `f`, whose leading coefficient the prime then cannot divide.
fn holds(f: &Poly<Z>, prime: &Z) -> bool {
    let mut lower = f.coeffs().iter().rev().skip(1);
    lower.all(|c| divides(prime, c)) && !divides(&(prime * prime), &f.coeffs()[0])
}

fn divides(divisor: &Z, n: &Z) -> bool {
    (n % divisor).is_zero()
}
