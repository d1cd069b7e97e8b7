//! The lattices that algebra is full of. Each lists its elements from the bottom up, and gives
//! [`Error::LimitExceeded`] for more than [`MAX_SIZE`].

use alloc::string::ToString;
use alloc::vec::Vec;
use alloc::{format, vec};

use frobenius_integers::Z;
use frobenius_traits::{Error, FiniteFieldOps, Result, Ring, Static};

use super::{Divisibility, FiniteLattice, PartialOrder, Poset};
use crate::abelian::factor_positive;
use crate::limits::{MAX_SIZE, check_size};
use crate::{FiniteGroup, FiniteStructure, Partition, joined};

impl FiniteLattice<Z> {
    /// The divisors of `n`, ordered by divisibility.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless n is positive, or [`Error::LimitExceeded`].
    pub fn divisors(n: impl Into<Z>) -> Result<Self> {
        let order = Divisibility(Static::new());
        Self::new(Poset::new(divisors(&n.into())?, |a, b| order.leq(a, b))?)
    }

    /// The subfields of a finite field, each as its degree, which divides the field's.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`].
    pub fn subfields(field: &impl FiniteFieldOps) -> Result<Self> {
        Self::subfields_of_order(&Z::from_limbs(field.characteristic()), field.degree())
    }

    /// [`subfields`](Self::subfields) for the field of order `p^degree`, which need not be built.
    ///
    /// # Errors
    /// [`Error::NotPrime`], [`Error::InvalidArgument`] for the degree 0, or [`Error::LimitExceeded`].
    pub fn subfields_of_order(p: &Z, degree: usize) -> Result<Self> {
        if !p.is_prime() {
            return Err(Error::NotPrime);
        }
        let label = |d: &Z| if *d == Z::ONE { format!("GF({p})") } else { format!("GF({p}^{d})") };
        let order = Divisibility(Static::new());
        Self::new(Poset::with_labels(divisors(&degree.into())?, label, |a, b| order.leq(a, b))?)
    }
}

fn divisors(n: &Z) -> Result<Vec<Z>> {
    let primes = factor_positive(n)?;
    check_size(primes.iter().map(|(_, exponent)| Z::from(exponent + 1)).product::<Z>())?;
    let mut divisors = vec![Z::ONE];
    for (prime, exponent) in primes {
        let powers = (0..=exponent as u64).map(|k| prime.pow(k));
        divisors = powers.flat_map(|power| divisors.iter().map(move |d| d * &power)).collect();
    }
    divisors.sort();
    Ok(divisors)
}

impl FiniteLattice<u64> {
    /// The subsets of `0..n`, as masks of bits, each of which is also its place.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] above 11.
    pub fn subsets(n: usize) -> Result<Self> {
        let count = check_size(1u64 << n.min(MAX_SIZE.ilog2() as usize + 1))? as u64;
        let label =
            |set: &u64| format!("{{{}}}", joined((0..n).filter(|i| set >> i & 1 == 1), ","));
        Self::new(Poset::with_labels(0..count, label, |a, b| a & !b == 0)?)
    }
}

impl FiniteLattice<Partition> {
    /// The partitions of `0..n`, the finer ones below.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] above 7.
    pub fn partitions(n: usize) -> Result<Self> {
        // Each element starts a block of its own, or joins one that is there.
        let mut all: Vec<Vec<usize>> = vec![Vec::new()];
        for _ in 0..n {
            let extensions = |numbers: Vec<usize>| {
                let fresh = numbers.iter().max().map_or(0, |last| last + 1);
                (0..=fresh).rev().map(move |block| [&numbers[..], &[block]].concat())
            };
            all = all.into_iter().flat_map(extensions).collect();
            check_size(all.len())?;
        }
        Self::new(Poset::new(all.into_iter().map(Partition::from_keys), Partition::refines)?)
    }

    /// The congruences of a `structure`, the finer ones below.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`].
    pub fn congruences(structure: &FiniteStructure) -> Result<Self> {
        let label = |blocks: &Partition| blocks.block_labels(|a| &structure.labels()[a]).concat();
        Self::new(Poset::with_labels(structure.congruences()?, label, Partition::refines)?)
    }
}

impl<H: FiniteGroup> FiniteLattice<H> {
    /// The subgroups of a `group`, each labelled by its generators.
    ///
    /// # Errors
    /// Those of [`FiniteGroup::subgroups`].
    pub fn subgroups(group: &impl FiniteGroup<Elem = H::Elem, Subgroup = H>) -> Result<Self> {
        let label = |h: &H| match &h.generators()[..] {
            [] => "1".to_string(),
            generators => format!("<{}>", joined(generators.iter().map(|a| h.label(a)), ", ")),
        };
        let is_inside = |h: &H, k: &H| {
            k.order().div_exact(&h.order()).is_ok() && h.generators().iter().all(|a| k.contains(a))
        };
        Self::new(Poset::with_labels(group.subgroups()?, label, is_inside)?)
    }
}
