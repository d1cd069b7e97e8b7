//! Factoring of words: trial division, then Pollard–Brent rho for small primes and Lenstra's ECM
//! for the rest.

use alloc::vec::Vec;

use frobenius_kernels::word::{OddWord, is_prime};

use super::curve;

const TRIAL_BOUND: u64 = 1 << super::LOG_TRIAL_BOUND;

/// The odd primes below the bound.
const TRIALS: [OddWord; 171] = {
    let (mut trials, mut count, mut n) = ([OddWord::new(1); 171], 0, 3);
    while n < TRIAL_BOUND {
        if is_prime(n) {
            trials[count] = OddWord::new(n);
            count += 1;
        }
        n += 2;
    }
    assert!(count == trials.len());
    trials
};

/// Below this, rho is faster than a curve.
const RHO_BOUND: u64 = 1 << 42;
const FIRST_WALK: u64 = 1 << 9;
const FERMAT_STEPS: u64 = 16;

/// The primes of `n > 0`, ascending, each as often as it divides.
#[cfg_attr(on_demand, inline)]
pub(super) fn primes(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::with_capacity(16);
    primes.resize(n.trailing_zeros() as usize, 2);
    n >>= n.trailing_zeros();
    for trial in &TRIALS {
        if trial.n * trial.n > n {
            break;
        }
        while let Some(quotient) = trial.divide(n) {
            primes.push(trial.n);
            n = quotient;
        }
    }
    if n > 1 {
        split(n, &mut primes);
    }
    primes.sort_unstable();
    primes
}

/// Appends the primes of an `n > 1` that trial division has left.
#[cfg_attr(on_demand, inline)]
fn split(n: u64, primes: &mut Vec<u64>) {
    if n < TRIAL_BOUND * TRIAL_BOUND || is_prime(n) {
        return primes.push(n);
    }
    let divisor = fermat(n).unwrap_or_else(|| proper_divisor(OddWord::new(n)));
    split(divisor, primes);
    split(n / divisor, primes);
}

/// Fermat's method: finds factors that are equal or close, from `n = a² - b²`.
fn fermat(n: u64) -> Option<u64> {
    let least = (n - 1).isqrt() + 1;
    (least..least + FERMAT_STEPS).find_map(|a| {
        // The square may pass 2^64, but the difference does not.
        let excess = a.wrapping_mul(a).wrapping_sub(n);
        (excess.isqrt().pow(2) == excess).then(|| a - excess.isqrt())
    })
}

/// A proper divisor of a composite: by a short run of rho, and then by ECM. A curve that finds all
/// primes at once suggests that they are small, so a longer run of rho follows it.
#[cfg_attr(on_demand, inline)]
fn proper_divisor(ring: OddWord) -> u64 {
    let (mut steps, mut divisor, mut seed) = (FIRST_WALK, ring.n, 6);
    if ring.n < RHO_BOUND {
        steps = u64::MAX;
    }
    loop {
        if divisor == ring.n {
            (divisor, steps) = (rho(ring, seed, steps), steps.saturating_mul(2));
        } else if divisor == 1 {
            divisor = curve::divisor(ring, seed);
        } else {
            return divisor;
        }
        seed += 1;
    }
}

/// Pollard–Brent rho: the divisor, perhaps 1 or n, that about this many steps of `x ↦ x² - c`
/// reveal.
fn rho(ring: OddWord, c: u64, steps: u64) -> u64 {
    const BATCH: u64 = 64;
    let (mut x, mut saved) = (0, 0);
    for batch in 1..=steps / BATCH {
        let (start, mut product) = (x, 1);
        let walk = core::iter::successors(Some(start), |&x| Some(ring.sub(ring.square(x), c)));
        let terms = walk.skip(1).take(BATCH as usize);
        terms
            .clone()
            .for_each(|term| (x, product) = (term, ring.mul(product, ring.sub(term, saved))));
        match ring.gcd(product) {
            1 if batch.is_power_of_two() => saved = x,
            1 => {}
            all if all == ring.n => {
                let mut divisors = terms.map(|term| ring.gcd(ring.sub(term, saved)));
                return divisors.find(|&divisor| divisor > 1).unwrap_or(all);
            }
            divisor => return divisor,
        }
    }
    1
}
