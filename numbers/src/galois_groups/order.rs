//! A divisor of the order of a Galois group, from its cycle types, without building any field.

use frobenius_integers::{Q, Z};
use frobenius_polys::Poly;
use frobenius_traits::{GcdDomain, Result};

use super::FactorPatterns;

/// One prime in p has a cycle of the prime length p under S_n, so this many all but surely show one.
const MAX_PRIMES: usize = 100;

/// The primes cost about this much in all, at the square of the degree each.
const BUDGET: usize = 1 << 18;

/// Whether the splitting field of these irreducible polynomials is sure to have a degree above `limit`.
pub(crate) fn splits_above(irreducibles: &[Poly<Q>], limit: usize) -> Result<bool> {
    let (mut divisor, limit) = (Z::ONE, Z::from(limit));
    for f in irreducibles.iter().filter(|f| f.degree() > Some(1)) {
        let (n, mut patterns) = (f.coeffs().len() - 1, FactorPatterns::new(f)?);
        divisor = lcm(&divisor, &n.into());
        patterns.sample((BUDGET / n / n).min(MAX_PRIMES) as u64)?;
        for (cycles, _) in patterns.counts() {
            divisor = lcm(&divisor, &divisor_of_order(n, cycles));
        }
    }
    Ok(divisor > limit)
}

/// For a transitive group on n points that has a member with cycles of these ascending lengths.
fn divisor_of_order(n: usize, cycles: &[usize]) -> Z {
    // By Jordan's theorem, a cycle of such a length puts all even permutations in the group.
    if cycles.last().is_some_and(|&p| 2 * p > n && p + 3 <= n && Z::from(p).is_prime()) {
        return (3..=n).map(Z::from).product();
    }
    // Its power by the shortest length fixes a point, and the stabiliser of a point has index n.
    let order = cycles.iter().fold(Z::ONE, |order, &len| lcm(&order, &len.into()));
    lcm(&order, &(Z::from(n) * &order / Z::from(cycles[0])))
}

fn lcm(a: &Z, b: &Z) -> Z {
    a / a.gcd(b) * b
}
