//! The Gaussian and the Eisenstein integers: Euclidean domains with a root of unity w of order 4 or 3.
//!
//! Rounding each coordinate of an exact quotient leaves an error of norm at most 3/4, so remainders
//! shrink. A rational prime p stays prime unless w exists modulo p, and then `gcd(p, w - root)`
//! is a prime of norm p.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use frobenius_algorithms::{Primality, ResidueDomain, ResidueRing};
use frobenius_integers::Z;
use frobenius_traits::{
    Error, EuclideanDomain, GcdDomain, One, Result, Ring, RingOps, Static, Zero, plain,
};

use super::QuadraticInteger;

/// `a + b·i`, where `i² = -1`. A normal one has `a > 0` and `b ≥ 0`.
pub type GaussianInteger = QuadraticInteger<-1>;

/// `a + b·w`, where `w² + w + 1 = 0`. A normal one has `a > b ≥ 0`.
pub type EisensteinInteger = QuadraticInteger<-1, -1>;

macro_rules! impl_euclidean {
    ($ty:ty, order of w: $order:literal, ramified: $ramified:literal) => {
        impl $ty {
            /// A unit, and the normal primes with their exponents, by ascending norm, whose product
            /// is this. It costs the factoring of the content, and of the norm of what that leaves.
            ///
            /// # Errors
            /// Those of [`Z::prime_factors`].
            pub fn factor(&self) -> Result<(Self, Vec<(Self, usize)>)> {
                factor(self, |p| {
                    if *p == Z::from($ramified) {
                        vec![Self::new(1, -1).normalized()]
                    } else {
                        unramified_primes(p, $order)
                    }
                })
            }
        }

        impl GcdDomain for $ty {
            fn gcd(&self, other: &Self) -> Self {
                plain::gcd(&Static::new(), self, other)
            }

            fn normalizer(&self) -> Self {
                normalizer(self)
            }
        }

        /// The quotient is the exact one with its coordinates rounded, halves upwards.
        impl EuclideanDomain for $ty {
            fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
                div_rem(self, divisor)
            }

            fn cmp_size(&self, other: &Self) -> Ordering {
                self.norm().cmp(&other.norm())
            }
        }

        impl ResidueDomain for $ty {
            fn residue_characteristic(&self) -> Z {
                self.norm().div_exact(&content(self)).unwrap_or_default()
            }
        }

        impl Primality for $ty {
            fn is_prime_element(&self) -> Result<bool> {
                let p = content(self);
                let is_inert = || &p % Z::from($order) == Z::from($order - 1) && p.is_prime();
                Ok(if self.norm() == p.square() { is_inert() } else { self.norm().is_prime() })
            }
        }
    };
}

impl_euclidean!(GaussianInteger, order of w: 4, ramified: 2);
impl_euclidean!(EisensteinInteger, order of w: 3, ramified: 3);

/// Either ring: w has the trace 0 or -1.
type Integer<const T: i64> = QuadraticInteger<-1, T>;

fn content<const T: i64>(z: &Integer<T>) -> Z {
    let [a, b] = z.coordinates();
    a.gcd(b)
}

fn div_rem<const T: i64>(z: &Integer<T>, divisor: &Integer<T>) -> Result<(Integer<T>, Integer<T>)> {
    let (scaled, norm) = (z * divisor.conjugate(), divisor.norm());
    let round = |c: &Z| Ok((c + c + &norm).div_rem(&(&norm + &norm))?.0);
    let [a, b] = scaled.coordinates();
    let quotient = Integer::new(round(a)?, round(b)?);
    let remainder = z - &quotient * divisor;
    Ok((quotient, remainder))
}

/// The units are the powers of `w - T`, and normal elements lie in the sector from 1 to it.
fn normalizer<const T: i64>(z: &Integer<T>) -> Integer<T> {
    let is_normal = |z: Integer<T>| {
        let [a, b] = z.coordinates();
        z.is_zero() || !b.is_negative() && a + b * Z::from(T) > Z::ZERO
    };
    let mut unit = Integer::one();
    while !is_normal(z * &unit) {
        unit *= Integer::new(-T, 1);
    }
    unit
}

/// The normal primes that divide a rational prime that is coprime to the `order` of w.
fn unramified_primes<const T: i64>(p: &Z, order: u8) -> Vec<Integer<T>>
where
    Integer<T>: GcdDomain,
{
    let Ok(exponent) = (p - Z::ONE).div_exact(&order.into()) else { return vec![p.clone().into()] };
    let (residues, exponent) = (ResidueRing::new(p.clone()), exponent.magnitude_limbs());
    // At least half of all residues have a power of just this order.
    let roots = (2u64..).map(|c| residues.pow_limbs(&c.into(), &exponent));
    let mut divisors = roots.map(|root| Integer::new(root, -1).gcd(&p.clone().into()));
    let prime = divisors.find(|divisor| !divisor.is_one());
    prime.into_iter().flat_map(|prime| [prime.conjugate().normalized(), prime]).collect()
}

fn factor<const T: i64>(
    z: &Integer<T>,
    primes_above: impl Fn(&Z) -> Vec<Integer<T>>,
) -> Result<(Integer<T>, Vec<(Integer<T>, usize)>)> {
    if z.is_zero() {
        return Err(Error::FactorOfZero);
    }
    let content = content(z);
    let parts = [(z.norm() / content.square()).prime_factors()?, content.prime_factors()?];
    let below: BTreeSet<Z> = parts.into_iter().flatten().map(|(p, _)| p).collect();
    let (mut rest, mut factors) = (z.clone(), Vec::new());
    for prime in below.iter().flat_map(primes_above) {
        let exponent = divide_out(&mut rest, &prime);
        factors.extend((exponent > 0).then_some((prime, exponent)));
    }
    factors.sort_by_cached_key(|(prime, _)| (prime.norm(), prime.coordinates().clone()));
    Ok((rest, factors))
}

/// Divides `z` by the highest power of `divisor` in it, and gives the exponent e, in O(log e)
/// divisions. `z` is not zero, and `divisor` is no unit.
fn divide_out<const T: i64>(z: &mut Integer<T>, divisor: &Integer<T>) -> usize {
    let Ok(quotient) = z.div_exact(divisor) else { return 0 };
    *z = quotient;
    let exponent = 1 + 2 * divide_out(z, &divisor.square());
    let Ok(quotient) = z.div_exact(divisor) else { return exponent };
    *z = quotient;
    exponent + 1
}
