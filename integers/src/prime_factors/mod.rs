//! Factoring of integers, by trial division and Pollard's rho.
//!
//! Modulo a prime p that divides n, the sequence `x ↦ x² + c` repeats after about √p steps, and then
//! p divides the difference of two terms. Brent's variant compares each term with the one at the
//! last power of two, and takes one gcd for a whole batch of differences.

mod curve;
mod word;

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use dashu_int::UBig;
use dashu_int::monty::MontgomeryRepr;
use dashu_int::ops::{BitTest, Gcd};
use frobenius_traits::{Error, Result};

use crate::Z;
use crate::primality::is_prime;

const LOG_TRIAL_BOUND: usize = 10;
const BATCH: u64 = 128;

/// The steps of all walks together. One modulo a long number counts for several.
const MAX_STEPS: u64 = 1 << 24;
const BITS_PER_STEP: usize = 256;

/// Above this, even a test of primality takes too long.
const MAX_BITS: usize = 1 << 15;

impl Z {
    /// The primes that divide this, ascending, with their exponents. The sign is ignored.
    ///
    /// It takes about √p products, where p is the second largest prime, and so reaches p near 2^44.
    /// That is Pollard's rho, in Brent's variant. A word also takes Lenstra's elliptic curve method
    /// (ECM), and never fails. The factors pass [`is_prime`](Self::is_prime).
    ///
    /// # Errors
    /// [`Error::FactorOfZero`], or [`Error::LimitExceeded`] after 2^24 steps of Pollard's rho. A step
    /// modulo a number of up to 256·k bits counts k² times, so giving up takes seconds. What trial
    /// division leaves may have at most 2^15 bits.
    #[doc(alias("Pollard rho", "Brent", "ECM", "factorize"))]
    #[cfg_attr(on_demand, inline)]
    pub fn prime_factors(&self) -> Result<Vec<(Self, usize)>> {
        let Ok(n @ 1..) = u64::try_from(self) else { return factor(self.magnitude(), MAX_STEPS) };
        Ok(word::primes(n).chunk_by(u64::eq).map(|run| (run[0].into(), run.len())).collect())
    }
}

#[cfg_attr(on_demand, inline)]
fn factor(mut n: UBig, mut steps_left: u64) -> Result<Vec<(Z, usize)>> {
    if n.is_zero() {
        return Err(Error::FactorOfZero);
    }
    let mut primes: BTreeMap<UBig, usize> = BTreeMap::new();
    for trial in 2..1u32 << LOG_TRIAL_BOUND {
        if &n % trial == 0 {
            let prime = UBig::from(trial);
            primes.extend(n.remove(&prime).map(|exponent| (prime, exponent)));
        }
    }
    let mut pending = if n.is_one() { vec![] } else { vec![(n, 1)] };
    while let Some((n, exponent)) = pending.pop() {
        if n.bit_len() > MAX_BITS {
            return Err(Error::limit_exceeded("the number of bits to factor", MAX_BITS as u64));
        }
        if let Ok(n) = u64::try_from(&n) {
            word::primes(n)
                .into_iter()
                .for_each(|p| *primes.entry(p.into()).or_default() += exponent);
        } else if is_prime(&n) {
            *primes.entry(n).or_default() += exponent;
        } else if let Some((root, k)) = as_power(&n) {
            pending.push((root, exponent * k));
        } else {
            let divisor = rho(&n, &mut steps_left)?;
            pending.extend([(n / &divisor, exponent), (divisor, exponent)]);
        }
    }
    Ok(primes.into_iter().map(|(prime, exponent)| (Z::from_dashu(prime), exponent)).collect())
}

/// `n` as `root^k` with `k > 1`, if it is one. Rho would take as long on it as on any product.
#[cfg_attr(on_demand, inline)]
fn as_power(n: &UBig) -> Option<(UBig, usize)> {
    let (root, k) = Z::from_dashu(n.clone()).perfect_power_from(LOG_TRIAL_BOUND);
    (k > 1).then(|| (root.magnitude(), k))
}

/// A proper divisor of an odd composite, by Pollard's rho with Brent's cycle detection.
#[cfg_attr(on_demand, inline)]
fn rho(n: &UBig, steps_left: &mut u64) -> Result<UBig> {
    let ring = MontgomeryRepr::new(n.clone());
    let weight = (n.bit_len().div_ceil(BITS_PER_STEP) as u64).pow(2);
    let limit = Error::limit_exceeded("the number of steps to factor an integer", MAX_STEPS);
    let (mut c, mut batch) = (ring.reduce(1u8), BATCH);
    loop {
        let (mut x, mut saved, mut steps) = (ring.reduce(2u8), ring.reduce(2u8), 0u64);
        let divisor = loop {
            *steps_left = steps_left.checked_sub(batch * weight).ok_or(limit.clone())?;
            let mut product = ring.reduce(1u8);
            for _ in 0..batch {
                x = x.sqr() + &c;
                product *= &x - &saved;
                steps += 1;
                if steps.is_power_of_two() {
                    saved = x.clone();
                }
            }
            let divisor = product.residue().gcd(n);
            if !divisor.is_one() {
                break divisor;
            }
        };
        if divisor != *n {
            return Ok(divisor);
        }
        // The cycles of all primes closed in one batch: change c, and take gcds more often.
        (c, batch) = (c + ring.reduce(1u8), batch.div_ceil(4));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gives_up_when_its_steps_are_spent() {
        let n = UBig::ones(61) * UBig::ones(89);
        assert!(matches!(factor(n, 1 << 12), Err(Error::LimitExceeded { .. })));
    }
}
