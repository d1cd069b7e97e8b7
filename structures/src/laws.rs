//! Checks that a monoid, a group or an order keeps the laws of its traits.
//!
//! Each includes the weaker ones, and tries every triple of the samples. A failure shows the law
//! and the elements.

use frobenius_traits::laws::{Verdict, require};

use crate::{AbelianGroup, BooleanAlgebra, Group, Lattice, Monoid, PartialOrder};

fn all_pairs<T>(samples: &[T], check: impl Fn(&T, &T) -> Verdict) -> Verdict {
    samples.iter().try_for_each(|a| samples.iter().try_for_each(|b| check(a, b)))
}

fn all_triples<T>(samples: &[T], check: impl Fn(&T, &T, &T) -> Verdict) -> Verdict {
    all_pairs(samples, |a, b| samples.iter().try_for_each(|c| check(a, b, c)))
}

/// Checks the laws of a monoid.
pub fn check_monoid<M: Monoid>(monoid: &M, samples: &[M::Elem]) -> Verdict {
    let (one, op) = (monoid.identity(), |a: &M::Elem, b: &M::Elem| monoid.op(a, b));
    for a in samples.iter().chain([&one]) {
        require(monoid.contains(a), "the samples and the identity are members", a)?;
        require(op(a, &one) == *a && op(&one, a) == *a, "a·1 = 1·a = a", a)?;
        require(monoid.pow(a, 0) == one, "a^0 = 1", a)?;
        require(monoid.pow(a, 3) == op(a, &op(a, a)), "a^3 = a·a·a", a)?;
    }
    all_pairs(samples, |a, b| require(monoid.contains(&op(a, b)), "a·b is a member", (a, b)))?;
    all_triples(samples, |a, b, c| {
        require(op(&op(a, b), c) == op(a, &op(b, c)), "(a·b)·c = a·(b·c)", (a, b, c))
    })
}

/// Checks the laws of a group.
pub fn check_group<G: Group>(group: &G, samples: &[G::Elem]) -> Verdict {
    check_monoid(group, samples)?;
    samples.iter().try_for_each(|a| {
        let inverse = group.inverse(a);
        require(group.contains(&inverse), "the inverse is a member", a)?;
        require(group.op(a, &inverse) == group.identity(), "a·inverse(a) = 1", a)
    })
}

/// Checks the laws of an abelian group.
pub fn check_abelian_group<G: AbelianGroup>(group: &G, samples: &[G::Elem]) -> Verdict {
    check_group(group, samples)?;
    all_pairs(samples, |a, b| require(group.op(a, b) == group.op(b, a), "a·b = b·a", (a, b)))
}

/// Checks the laws of a partial order.
pub fn check_partial_order<P: PartialOrder>(order: &P, samples: &[P::Elem]) -> Verdict {
    all_pairs(samples, |a, b| {
        let both_ways = order.leq(a, b) && order.leq(b, a);
        require(both_ways == (a == b), "a ≤ b ≤ a just if a = b", (a, b))
    })?;
    all_triples(samples, |a, b, c| {
        let is_chain = order.leq(a, b) && order.leq(b, c);
        require(!is_chain || order.leq(a, c), "a ≤ b ≤ c gives a ≤ c", (a, b, c))
    })
}

/// Checks that meets are greatest lower bounds, and joins least upper bounds.
pub fn check_lattice<L: Lattice>(lattice: &L, samples: &[L::Elem]) -> Verdict {
    check_partial_order(lattice, samples)?;
    let leq = |a: &L::Elem, b: &L::Elem| lattice.leq(a, b);
    all_pairs(samples, |a, b| {
        let (meet, join) = (lattice.meet(a, b), lattice.join(a, b));
        samples.iter().chain([&meet, &join]).try_for_each(|c| {
            let (is_lower, is_upper) = (leq(c, a) && leq(c, b), leq(a, c) && leq(b, c));
            require(leq(c, &meet) == is_lower, "c ≤ a ∧ b just if c ≤ a and c ≤ b", (a, b, c))?;
            require(leq(&join, c) == is_upper, "a ∨ b ≤ c just if a ≤ c and b ≤ c", (a, b, c))
        })
    })
}

/// Checks the laws of a modular lattice.
pub fn check_modular_lattice<L: Lattice>(lattice: &L, samples: &[L::Elem]) -> Verdict {
    check_lattice(lattice, samples)?;
    all_triples(samples, |a, b, c| {
        let agree = lattice.join(a, &lattice.meet(b, c)) == lattice.meet(&lattice.join(a, b), c);
        require(agree || !lattice.leq(a, c), "a ≤ c gives a ∨ (b ∧ c) = (a ∨ b) ∧ c", (a, b, c))
    })
}

/// Checks the laws of a distributive lattice. It takes any lattice, so as to show why one is not.
pub fn check_distributive_lattice<L: Lattice>(lattice: &L, samples: &[L::Elem]) -> Verdict {
    check_lattice(lattice, samples)?;
    all_triples(samples, |a, b, c| {
        let expanded = lattice.join(&lattice.meet(a, b), &lattice.meet(a, c));
        let agree = lattice.meet(a, &lattice.join(b, c)) == expanded;
        require(agree, "a ∧ (b ∨ c) = (a ∧ b) ∨ (a ∧ c)", (a, b, c))
    })
}

/// Checks the laws of a Boolean algebra.
pub fn check_boolean_algebra<B: BooleanAlgebra>(algebra: &B, samples: &[B::Elem]) -> Verdict {
    check_distributive_lattice(algebra, samples)?;
    let (bottom, top) = (algebra.bottom(), algebra.top());
    samples.iter().try_for_each(|a| {
        require(algebra.leq(&bottom, a) && algebra.leq(a, &top), "0 ≤ a ≤ 1", a)?;
        require(algebra.meet(a, &algebra.complement(a)) == bottom, "a ∧ ¬a = 0", a)?;
        require(algebra.join(a, &algebra.complement(a)) == top, "a ∨ ¬a = 1", a)
    })
}
