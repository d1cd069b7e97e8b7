use core::iter::successors;

use super::pow_group_quotient;
use crate::{Error, FiniteFieldOps, Result, RingOps, limbs, seeded_rng};

/// Every root is a power of an element that generates the ℓ-part of the unit group for each prime
/// ℓ below this. So roots of smooth orders are powers of one another, and `q - 1` is not factored.
const SMALL_PRIME_BOUND: u64 = 256;

/// In a field more than one candidate in twenty passes, so this many failures show a broken sampler.
const MAX_CANDIDATES: u64 = 1 << 14;

/// The root that [`FiniteField::root_of_unity`](crate::FiniteField::root_of_unity) describes.
pub fn root_of_unity<R: FiniteFieldOps>(field: &R, order: u64) -> Result<R::Elem> {
    let p = field.characteristic();
    let degree = [1, field.degree()]
        .into_iter()
        .find(|&degree| order != 0 && divides_group_order(order, p, degree))
        .ok_or(Error::no_root_of_unity(order))?;
    if order <= 2 {
        return Ok(field.from_i64(if order == 1 { 1 } else { -1 }));
    }
    let small_primes = (2..SMALL_PRIME_BOUND)
        .filter(|&l| divides_group_order(l, p, degree) && prime_divisors(l).eq([l]));
    let primes = small_primes.chain(prime_divisors(order).filter(|&l| l >= SMALL_PRIME_BOUND));
    let is_power = |g: &R::Elem, l: u64| field.is_one(&pow_group_quotient(field, g, p, degree, l));

    let mut rng = seeded_rng(0);
    let root = (1..MAX_CANDIDATES)
        .map(|i| if degree == 1 { field.from_limbs(&[i]) } else { field.random(&mut rng) })
        .find(|g| !field.is_zero(g) && !primes.clone().any(|l| is_power(g, l)))
        .map(|g| pow_group_quotient(field, &g, p, degree, order))
        .ok_or(Error::limit_exceeded("the search for a root of unity", MAX_CANDIDATES))?;
    let in_prime_field =
        |m: u64| divides_group_order(m, p, 1).then(|| root_of_unity(field, m).ok())?;
    Ok(if degree == 1 { root } else { aligned_root(field, root, order, in_prime_field) })
}

/// The power of `root`, of the same order, that has the roots of a subfield among its powers.
/// `lower` gives the subfield's root of an order, if it has one.
///
/// For each small prime ℓ, the ℓ-part of `root` is raised to the least exponent that fits, found a
/// base-ℓ digit at a time. That does not depend on the order, so the results stay powers of one
/// another.
pub fn aligned_root<R: RingOps>(
    field: &R,
    mut root: R::Elem,
    order: u64,
    lower: impl Fn(u64) -> Option<R::Elem>,
) -> R::Elem {
    for l in prime_divisors(order).take_while(|&l| l < SMALL_PRIME_BOUND) {
        let powers =
            || successors(Some(l), |m| m.checked_mul(l)).take_while(|&m| order.is_multiple_of(m));
        let Some((top, target)) = powers().map_while(|m| Some((m, lower(m)?))).last() else {
            continue;
        };
        let mut exponent = 0;
        for m in powers().take_while(|&m| m <= top) {
            let (ours, theirs) = (field.pow(&root, order / m), field.pow(&target, top / m));
            let mut candidates = (0..l).map(|digit| exponent + digit * (m / l));
            exponent = candidates.find(|&e| field.pow(&ours, e) == theirs).unwrap_or(1);
        }
        // This multiple of the other parts' order is 1 modulo the ℓ-part's, by Euler's theorem.
        let part = powers().last().unwrap_or(l);
        let (n, rest) = (u128::from(order), u128::from(order / part));
        let step = |power: u128, bit: bool| power * power % n * if bit { rest } else { 1 } % n;
        let selector = limbs::bits(&[part - part / l]).fold(1, step);
        let l_part = field.pow(&root, selector as u64);
        root = field.mul(&root, &field.pow(&l_part, exponent - 1));
    }
    root
}

/// Whether `a` has exactly this multiplicative order, in a power for each of its primes.
pub fn has_order<R: RingOps>(ring: &R, a: &R::Elem, order: u64) -> bool {
    order != 0
        && ring.is_one(&ring.pow(a, order))
        && prime_divisors(order).all(|l| !ring.is_one(&ring.pow(a, order / l)))
}

/// The distinct primes that divide `n`, ascending, by up to √n trial divisions: for lengths and degrees.
pub fn prime_divisors(mut n: u64) -> impl Iterator<Item = u64> + Clone {
    let mut trial: u64 = 2;
    core::iter::from_fn(move || {
        if n <= 1 {
            return None;
        }
        while !n.is_multiple_of(trial) {
            trial = if trial > n / trial { n } else { trial + 1 };
        }
        while n.is_multiple_of(trial) {
            n /= trial;
        }
        Some(trial)
    })
}

/// Whether `n > 0` divides `p^degree - 1`.
pub fn divides_group_order(n: u64, p: &[u64], degree: usize) -> bool {
    let (wide_n, p_mod_n) = (u128::from(n), u128::from(limbs::rem(p, n)));
    (1..degree).fold(p_mod_n, |power, _| power * p_mod_n % wide_n) == 1 % wide_n
}
