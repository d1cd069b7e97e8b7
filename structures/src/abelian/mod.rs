//! Finitely generated abelian groups.

mod units;

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::cmp::Ordering;
use core::{fmt, iter};

use frobenius_algorithms::{Matrix, lcm};
use frobenius_integers::Z;
use frobenius_traits::{Error, GcdDomain, Result, Ring, Zero};

pub use self::units::{UnitsMod, carmichael_lambda, euler_phi};
use crate::limits::{MAX_ELEMENTS, at_most};
use crate::normal_forms::diagonalize;
use crate::{AbelianGroup, Group, Monoid, joined};

/// A finitely generated abelian group, as `Z/d1 × … × Z/dk × Z^r` where each d divides the next.
/// So two are equal just if they are isomorphic.
///
/// An element is its coordinates in that order, each residue in `0..d`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FgAbelianGroup {
    invariant_factors: Vec<Z>,
    free_rank: usize,
}

impl FgAbelianGroup {
    /// The product of the groups `Z/n` for these n, where `Z/0` is Z. It takes a gcd for each pair.
    pub fn from_cyclic(orders: impl IntoIterator<Item: Into<Z>>) -> Self {
        let (mut invariant_factors, mut free_rank): (Vec<Z>, usize) = (Vec::new(), 0);
        for order in orders {
            let mut order: Z = order.into().abs();
            if order.is_zero() {
                free_rank += 1;
            } else if order != Z::ONE {
                for factor in &mut invariant_factors {
                    (*factor, order) = (factor.gcd(&order), lcm(factor, &order));
                }
                invariant_factors.push(order);
                invariant_factors.retain(|factor| *factor != Z::ONE);
            }
        }
        Self { invariant_factors, free_rank }
    }

    /// The group with a generator for each column, and a relation for each row, at the cost of a
    /// Smith form without its transforms.
    pub fn from_relations(relations: &Matrix<Z>) -> Self {
        let (m, n) = relations.shape();
        let (form, ..) = diagonalize(relations, Matrix::zero(m, 0), Matrix::zero(n, 0));
        Self::from_cyclic((0..n).map(|i| form.get(i, i).cloned().unwrap_or_default()))
    }

    /// Every abelian group of order `n`, the cyclic one first. For each `p^e` in n, there is a
    /// choice of a partition of e.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless n is positive, [`Error::LimitExceeded`] for more than
    /// [`MAX_ELEMENTS`] groups, or those of [`Z::prime_factors`].
    pub fn all_of_order(n: &Z) -> Result<Vec<Self>> {
        let primes = factor_positive(n)?;
        let count: Z = primes.iter().map(|&(_, exponent)| count_partitions(exponent)).product();
        at_most("the number of groups", count, MAX_ELEMENTS)?;
        // Each list has its largest factor first.
        let mut lists: Vec<Vec<Z>> = vec![Vec::new()];
        for (prime, exponent) in primes {
            let extend = |list: &[Z], parts: &[usize]| {
                let mut list = list.to_vec();
                list.resize(list.len().max(parts.len()), Z::ONE);
                list.iter_mut().zip(parts).for_each(|(d, &part)| *d *= prime.pow(part as u64));
                list
            };
            let choices = partitions(exponent, exponent);
            lists = lists.iter().flat_map(|list| choices.iter().map(|c| extend(list, c))).collect();
        }
        lists.iter_mut().for_each(|list| list.reverse());
        Ok(lists
            .into_iter()
            .map(|invariant_factors| Self { invariant_factors, free_rank: 0 })
            .collect())
    }

    /// The number of factors Z.
    #[must_use]
    pub fn free_rank(&self) -> usize {
        self.free_rank
    }

    /// The orders of the finite factors, all above 1, each of which divides the next.
    #[must_use]
    pub fn invariant_factors(&self) -> &[Z] {
        &self.invariant_factors
    }

    /// The prime powers that the invariant factors split into, ascending.
    ///
    /// # Errors
    /// Those of [`Z::prime_factors`].
    pub fn elementary_divisors(&self) -> Result<Vec<Z>> {
        let mut divisors = Vec::new();
        for factor in &self.invariant_factors {
            divisors.extend(factor.prime_factors()?.iter().map(|(p, e)| p.pow(*e as u64)));
        }
        divisors.sort();
        Ok(divisors)
    }

    /// The number of elements, if that is finite.
    #[must_use]
    pub fn order(&self) -> Option<Z> {
        (self.free_rank == 0).then(|| self.invariant_factors.iter().product())
    }

    fn reduce(&self, coordinates: impl Iterator<Item = Z>) -> Vec<Z> {
        let mut reduced: Vec<Z> = coordinates.collect();
        reduced.iter_mut().zip(&self.invariant_factors).for_each(|(c, order)| *c %= order);
        reduced
    }
}

/// The primes of a positive integer.
pub(crate) fn factor_positive(n: &Z) -> Result<Vec<(Z, usize)>> {
    if *n > Z::ZERO {
        n.prime_factors()
    } else {
        Err(Error::invalid_argument("expected a positive integer"))
    }
}

/// The number of partitions of `n`, or some number that is far past the limit on groups.
fn count_partitions(n: usize) -> Z {
    let n = n.min(100);
    let mut counts: Vec<u64> = (0..=n).map(|sum| u64::from(sum == 0)).collect();
    for part in 1..=n {
        (part..=n).for_each(|sum| counts[sum] += counts[sum - part]);
    }
    counts[n].into()
}

/// The descending lists with this sum and no part above `largest`.
fn partitions(sum: usize, largest: usize) -> Vec<Vec<usize>> {
    if sum == 0 {
        return vec![Vec::new()];
    }
    let starting_with = |first: usize| {
        partitions(sum - first, first).into_iter().map(move |rest| [&[first], &rest[..]].concat())
    };
    (1..=largest.min(sum)).rev().flat_map(starting_with).collect()
}

impl Monoid for FgAbelianGroup {
    type Elem = Vec<Z>;

    fn identity(&self) -> Vec<Z> {
        vec![Z::ZERO; self.invariant_factors.len() + self.free_rank]
    }

    fn op(&self, a: &Vec<Z>, b: &Vec<Z>) -> Vec<Z> {
        self.reduce(iter::zip(a, b).map(|(a, b)| a + b))
    }

    fn contains(&self, a: &Vec<Z>) -> bool {
        a.len() == self.identity().len() && self.reduce(a.iter().cloned()) == *a
    }
}

impl Group for FgAbelianGroup {
    fn inverse(&self, a: &Vec<Z>) -> Vec<Z> {
        self.reduce(a.iter().map(|a| -a))
    }

    fn cmp_canonical(&self, a: &Vec<Z>, b: &Vec<Z>) -> Ordering {
        a.cmp(b)
    }
}

impl AbelianGroup for FgAbelianGroup {}

/// Writes `Z/2 × Z/12 × Z^2`, or `0`.
impl fmt::Display for FgAbelianGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let free: Option<String> = match self.free_rank {
            0 => self.invariant_factors.is_empty().then(|| "0".into()),
            1 => Some("Z".into()),
            rank => Some(format!("Z^{rank}")),
        };
        let finite = self.invariant_factors.iter().map(|order| format!("Z/{order}"));
        f.pad(&joined(finite.chain(free), " × "))
    }
}
