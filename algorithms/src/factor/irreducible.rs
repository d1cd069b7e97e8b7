//! The irreducibility tests of Ben-Or and Rabin.
//!
//! Most polynomials have a small factor, so it first looks for those (Ben-Or). Then f of degree n is
//! irreducible just if it divides `x^(q^n) - x` and is coprime to `x^(q^(n/ℓ)) - x` for each prime ℓ
//! that divides n (Rabin).

use frobenius_kernels::on_twin;
use frobenius_polys::Poly;
use frobenius_traits::{FiniteFieldOps, GcdDomainOps, Result, RingOps, plain};

use super::binary;
use super::common::{Dense, degree};
use super::frobenius_map::FrobeniusMap;

/// Whether `f` is irreducible over its finite field. Zero and the constants are not.
///
/// It takes O(log q) products modulo `f`, and O(log n) modular compositions for each prime that
/// divides the degree n.
///
/// ```
/// # use frobenius_algorithms::is_irreducible;
/// # use frobenius_fields::Fp32;
/// # use frobenius_polys::Poly;
/// // -1 is a square modulo 5, but not modulo 7.
/// assert!(is_irreducible(&"x^2 + 1".parse::<Poly<Fp32<7>>>()?));
/// assert!(!is_irreducible(&"x^2 + 1".parse::<Poly<Fp32<5>>>()?));
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[doc(alias = "Rabin", alias = "Ben-Or")]
pub fn is_irreducible<R: FiniteFieldOps>(f: &Poly<R::Elem, R>) -> bool {
    if let Some(bits) = binary::packed(f) {
        return binary::distinct_degree_parts(bits).next().is_some_and(|(_, d)| d == degree(f));
    }
    // The steps fail only for a zero modulus, or for operands from two rings.
    degree(f) == 1 || !f.is_constant() && test(f) == Ok(true)
}

fn test<R: FiniteFieldOps>(f: &Dense<R>) -> Result<bool> {
    if let Some(verdict) = on_twin!(R, f.base(), |twin| test(&f.copied_to(&twin))) {
        return verdict;
    }
    let (n, frobenius) = (degree(f), FrobeniusMap::new(f)?);
    let (ring, mut power) = (&frobenius.ring, frobenius.image.clone());
    if !moves_every_root(&frobenius, &power) {
        return Ok(false);
    }
    // The cheaper a step is beside Rabin's test, the more of them pay.
    let small = (n / 2).min((2 * n.ilog2() as usize).max(n / (16 * frobenius.cost(n))));
    let (step, mut batch) = (frobenius.prepare(small / 2)?, ring.one());
    for d in 2..=small {
        power = step.apply(&power)?;
        batch = ring.mul(&batch, &(&power - ring.x()));
        // A gcd costs many products, and factors of a higher degree are ever rarer.
        if d <= 4 || d.is_power_of_two() || d == small {
            if !f.ring().gcd(f, &batch).is_constant() {
                return Ok(false);
            }
            batch = ring.one();
        }
    }
    Ok(small == n / 2 || has_only_degree(&frobenius, n)?)
}

/// Whether the modulus is square-free, and each of its irreducible factors has the degree `d > 0`.
pub(super) fn has_only_degree<R: FiniteFieldOps>(
    frobenius: &FrobeniusMap<R>,
    d: usize,
) -> Result<bool> {
    if frobenius.iterated(d)? != frobenius.ring.x() {
        return Ok(false);
    }
    for prime in plain::prime_divisors(d as u64) {
        if !moves_every_root(frobenius, &frobenius.iterated(d / prime as usize)?) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether `power - x` is coprime to the modulus.
fn moves_every_root<R: FiniteFieldOps>(frobenius: &FrobeniusMap<R>, power: &Dense<R>) -> bool {
    power.ring().gcd(frobenius.ring.modulus(), &(power - frobenius.ring.x())).is_constant()
}
