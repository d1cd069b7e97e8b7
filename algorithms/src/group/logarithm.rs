//! Orders and logarithms in a group, given a factored multiple of an order: Pohlig–Hellman, with
//! Shanks's baby-step giant-step in each subgroup of prime order.

use alloc::vec::Vec;

use frobenius_integers::Z;
use frobenius_traits::{Error, Result, Ring};

use super::Group;

/// The largest prime order for a logarithm. Its square root is the length of a table.
const MAX_PRIME: u64 = 1 << 40;

/// The same where elements cannot be sorted, so that each look-up reads the whole table.
const MAX_PRIME_UNSORTED: u64 = 1 << 28;

const NO_LOGARITHM: Error = Error::no_solution("the discrete logarithm");

/// A positive integer, as its distinct primes with their exponents.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Factored(pub(crate) Vec<(Z, usize)>);

impl Factored {
    pub(crate) fn value(&self) -> Z {
        self.0.iter().map(|(prime, exponent)| prime.pow(*exponent as u64)).product()
    }
}

/// The order of `a`, which divides `multiple`. For each prime, a power of `a` keeps just that part.
pub(crate) fn order<G: Group + ?Sized>(group: &G, a: &G::Elem, multiple: &Factored) -> Factored {
    let (n, identity, mut order) = (multiple.value(), group.identity(), Vec::new());
    for (prime, most) in &multiple.0 {
        let (mut part, mut exponent) = (group.pow_signed(a, &(&n / prime.pow(*most as u64))), 0);
        while exponent < *most && part != identity {
            (part, exponent) = (group.pow_signed(&part, prime), exponent + 1);
        }
        order.extend((exponent > 0).then(|| (prime.clone(), exponent)));
    }
    Factored(order)
}

/// The least x with `base^x = target`, by Pohlig and Hellman's algorithm, where `base` has exactly
/// this `order`.
///
/// With x known modulo m, what is left of the target is a power of `base^m`. Raised to `n/(m·ℓ)` it
/// lies in the subgroup of prime order ℓ, and its logarithm there is the next digit of x.
pub(crate) fn log<G: Group + ?Sized>(
    group: &G,
    base: &G::Elem,
    target: &G::Elem,
    order: &Factored,
) -> Result<Z> {
    let n = order.value();
    if group.pow_signed(target, &n) != group.identity() {
        return Err(NO_LOGARITHM);
    }
    let (mut x, mut modulus, mut rest) = (Z::ZERO, Z::ONE, target.clone());
    for (prime, exponent) in &order.0 {
        let mut table = None;
        for _ in 0..*exponent {
            let projected = group.pow_signed(&rest, &(&n / (&modulus * prime)));
            if projected != group.identity() {
                let new = || BabySteps::new(group, &group.pow_signed(base, &(&n / prime)), prime);
                let steps = table.take().map_or_else(new, Ok)?;
                let part = &modulus * Z::from(table.insert(steps).log(group, projected)?);
                rest = group.op(&rest, &group.pow_signed(base, &(&n - &part)));
                x += part;
            }
            modulus *= prime;
        }
    }
    Ok(x)
}

/// Shanks's table for logarithms to a base of prime order: every power is a baby step times some
/// giant steps.
struct BabySteps<G: Group + ?Sized> {
    /// The first m powers with their exponents, sorted.
    powers: Vec<(G::Elem, u64)>,
    /// The base to the power -m.
    giant: G::Elem,
}

impl<G: Group + ?Sized> BabySteps<G> {
    fn new(group: &G, base: &G::Elem, prime: &Z) -> Result<Self> {
        let sortable = group.cmp_canonical(base, &group.identity()).is_ne();
        let limit = if sortable { MAX_PRIME } else { MAX_PRIME_UNSORTED };
        let too_large = Error::limit_exceeded("a prime in the order of a logarithm's base", limit);
        let prime = u64::try_from(prime).ok().filter(|&prime| prime <= limit).ok_or(too_large)?;
        let m = prime.isqrt() + 1;
        let powers = core::iter::successors(Some(group.identity()), |a| Some(group.op(a, base)));
        let mut powers: Vec<(G::Elem, u64)> = powers.zip(0..m).collect();
        powers.sort_unstable_by(|(a, _), (b, _)| group.cmp_canonical(a, b));
        Ok(Self { powers, giant: group.pow_signed(base, &Z::from(prime - m)) })
    }

    fn log(&self, group: &G, mut target: G::Elem) -> Result<u64> {
        let m = self.powers.len() as u64;
        for giants in 0..m {
            let first =
                self.powers.partition_point(|(a, _)| group.cmp_canonical(a, &target).is_lt());
            let mut ties = self.powers[first..]
                .iter()
                .take_while(|(a, _)| group.cmp_canonical(a, &target).is_eq());
            if let Some((_, babies)) = ties.find(|(a, _)| *a == target) {
                return Ok(giants * m + babies);
            }
            target = group.op(&target, &self.giant);
        }
        Err(NO_LOGARITHM)
    }
}
