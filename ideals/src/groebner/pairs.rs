//! The leading monomials of a growing basis, and the pairs whose S-polynomials are still to reduce.
//!
//! The Gebauer–Möller criteria prune the critical pairs, and each has its sugar degree.

use alloc::vec::Vec;

use super::exponents::{Mask, degree, divides, lcm, quotient};

/// Two elements of the basis, by their indices.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) members: [usize; 2],
    /// The degree of their least common multiple, plus the larger of their excesses.
    pub(super) degree: u64,
    mask: Mask,
}

pub(super) struct Pairs {
    variables: usize,
    /// The leading monomials, end to end.
    leads: Vec<u32>,
    excesses: Vec<u64>,
    /// The elements whose leading monomial no later one divides, oldest first.
    active: Vec<(Mask, usize)>,
    pending: Vec<Pair>,
}

impl Pairs {
    pub(super) fn new(variables: usize) -> Self {
        let (leads, excesses, active, pending) = Default::default();
        Self { variables, leads, excesses, active, pending }
    }

    pub(super) fn lead(&self, index: usize) -> &[u32] {
        &self.leads[index * self.variables..][..self.variables]
    }

    pub(super) fn lcm(&self, pair: &Pair) -> impl Iterator<Item = u32> {
        lcm(self.lead(pair.members[0]), self.lead(pair.members[1]))
    }

    pub(super) fn active(&self) -> impl ExactSizeIterator<Item = usize> {
        self.active.iter().map(|&(_, index)| index)
    }

    pub(super) fn pending(&self) -> &[Pair] {
        &self.pending
    }

    pub(super) fn take(&mut self, position: usize) -> Pair {
        self.pending.swap_remove(position)
    }

    pub(super) fn take_degree(&mut self, degree: u64) -> Vec<Pair> {
        self.pending.extract_if(.., |pair| pair.degree == degree).collect()
    }

    /// Adds an element, with those of its pairs that the criteria of Gebauer and Möller leave.
    /// `excess` is how far its sugar degree lies above the degree of `lead`.
    pub(super) fn insert(&mut self, lead: &[u32], excess: u64) {
        let (new, mask) = (self.excesses.len(), Mask::of(lead));
        self.leads.extend_from_slice(lead);
        self.excesses.push(excess);

        // The chain criterion: drop an old pair if the lcms of both its members with the new
        // element properly divide its own.
        let mut pending = core::mem::take(&mut self.pending);
        pending.retain(|pair| {
            !mask.may_divide(pair.mask)
                || self.lcm(pair).zip(lead).any(|(multiple, &e)| multiple < e)
                || pair.members.iter().any(|&old| lcm(self.lead(old), lead).eq(self.lcm(pair)))
        });
        pending.extend(self.new_pairs(new, mask));
        self.pending = pending;

        let mut active = core::mem::take(&mut self.active);
        active.retain(|&(other, old)| !(mask.may_divide(other) && divides(lead, self.lead(old))));
        active.push((mask, new));
        self.active = active;
    }

    /// One pair for each minimal lcm, unless a pair of coprime leading monomials has that lcm
    /// (Buchberger's product criterion).
    fn new_pairs(&self, new: usize, mask: Mask) -> Vec<Pair> {
        let (lead, n) = (self.lead(new), self.variables);
        let mut factors = Vec::with_capacity(self.active.len() * n);
        self.active().for_each(|old| factors.extend(quotient(self.lead(old), lead)));
        let factor = |position: usize| &factors[position * n..][..n];
        let rank = |(position, old)| {
            (degree(factor(position)), factor(position) != self.lead(old), position)
        };
        let mut candidates: Vec<(u64, bool, usize)> = self.active().enumerate().map(rank).collect();
        // Most factors are proper multiples of one that is a variable, and need not be sorted.
        let single = candidates.iter().filter(|candidate| candidate.0 == 1);
        let mut variables =
            Vec::from_iter(single.filter_map(|c| factor(c.2).iter().position(|&e| e > 0)));
        variables.sort_unstable();
        variables.dedup();
        candidates.retain(|c| c.0 == 1 || variables.iter().all(|&i| factor(c.2)[i] == 0));
        candidates.sort_unstable();

        let (mut minimal, mut pairs) = (Vec::<(Mask, usize)>::new(), Vec::new());
        for (factor_degree, overlaps, position) in candidates {
            let (old_mask, old) = self.active[position];
            let multiple = old_mask.lcm(mask);
            if minimal.iter().any(|&(smaller, other)| {
                smaller.may_divide(multiple) && divides(factor(other), factor(position))
            }) {
                continue;
            }
            minimal.push((multiple, position));
            if overlaps {
                let excess = self.excesses[old].max(self.excesses[new]);
                let degree = degree(lead) + factor_degree + excess;
                pairs.push(Pair { members: [old, new], degree, mask: multiple });
            }
        }
        pairs
    }
}
