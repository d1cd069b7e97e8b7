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
    (1..MAX_CANDIDATES)
        .map(|i| if degree == 1 { field.from_limbs(&[i]) } else { field.random(&mut rng) })
        .find(|g| !field.is_zero(g) && !primes.clone().any(|l| is_power(g, l)))
        .map(|g| pow_group_quotient(field, &g, p, degree, order))
        .ok_or(Error::limit_exceeded("the search for a root of unity", MAX_CANDIDATES))
}

/// Whether `a` has exactly this multiplicative order.
pub fn has_order<R: RingOps>(ring: &R, a: &R::Elem, order: u64) -> bool {
    order != 0
        && ring.is_one(&ring.pow(a, order))
        && prime_divisors(order).all(|l| !ring.is_one(&ring.pow(a, order / l)))
}

/// The distinct primes that divide `n`, ascending, by trial division: for lengths and degrees.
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
