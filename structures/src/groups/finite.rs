//! What follows from a group's order, generators and test of membership.

use alloc::vec::Vec;

use frobenius_integers::Z;
use frobenius_traits::Result;

use super::listing::Listing;
use super::{Homomorphism, TableGroup, cosets};
use crate::{Group, Monoid};

/// A group with finitely many elements.
///
/// # Errors
/// A method that lists the group gives [`LimitExceeded`](frobenius_traits::Error::LimitExceeded) at
/// once above [`max_listed`](Group::max_listed), and one that needs its table does so above
/// [`MAX_SIZE`](crate::limits::MAX_SIZE). An element or a subgroup of another group gives
/// [`Counterexample`](frobenius_traits::Error::Counterexample).
pub trait FiniteGroup: Group + Clone {
    /// The type of the subgroups: [`Subgroup<Self>`](crate::Subgroup), unless the group has a
    /// better way than to list them.
    type Subgroup: FiniteGroup<Elem = Self::Elem, Subgroup = Self::Subgroup>;

    /// The number of elements.
    #[must_use]
    fn order(&self) -> Z;

    /// Some elements that generate the group.
    #[must_use]
    fn generators(&self) -> Vec<Self::Elem>;

    /// The subgroup that these generate.
    fn subgroup(&self, generators: &[Self::Elem]) -> Result<Self::Subgroup>;

    /// The order of `a`, as [`order_dividing`](Group::order_dividing) finds it.
    fn order_of(&self, a: &Self::Elem) -> Result<Z> {
        self.order_dividing(a, &self.order())
    }

    /// The least `x ≥ 0` with `base^x = target`, as [`log_dividing`](Group::log_dividing) finds it.
    fn log(&self, base: &Self::Elem, target: &Self::Elem) -> Result<Z> {
        self.log_dividing(base, target, &self.order_of(base)?)
    }

    /// Whether the generators commute.
    #[must_use]
    fn is_abelian(&self) -> bool {
        let generators = self.generators();
        generators.iter().all(|a| commutes(self, a, &generators))
    }

    /// Lists the elements: the identity, then the products of ever more generators.
    fn elements(&self) -> Result<Vec<Self::Elem>> {
        Ok(Listing::of(self)?.elements)
    }

    /// The elements that commute with all. It lists the group.
    fn centre(&self) -> Result<Self::Subgroup> {
        let generators = self.generators();
        span(self, self.elements()?.into_iter().filter(|a| commutes(self, a, &generators)))
    }

    /// The number of cosets of `subgroup`. If that is listed, telling it from one of another group
    /// takes a product for each of its elements and generators.
    fn index(&self, subgroup: &Self::Subgroup) -> Result<Z> {
        cosets::index(self, subgroup)
    }

    /// Whether `subgroup` is normal. It takes the [`index`](Self::index), and a test of membership
    /// for each pair of generators.
    fn is_normal(&self, subgroup: &Self::Subgroup) -> Result<bool> {
        self.index(subgroup)?;
        Ok(cosets::check_normal(self, subgroup).is_ok())
    }

    /// The sets `g·H`, with H first. It lists the group.
    fn left_cosets(&self, subgroup: &Self::Subgroup) -> Result<Vec<Vec<Self::Elem>>> {
        cosets::list(self, subgroup, |g, h| self.op(g, h))
    }

    /// The sets `H·g`, with H first. It lists the group.
    fn right_cosets(&self, subgroup: &Self::Subgroup) -> Result<Vec<Vec<Self::Elem>>> {
        cosets::list(self, subgroup, |g, h| self.op(h, g))
    }

    /// The group of the cosets of a `normal` subgroup, each labelled by one of its members. Its
    /// generators are the cosets of this group's, in their order.
    ///
    /// It takes O(index²) tests of membership, so only the index need be small.
    ///
    /// # Errors
    /// [`Counterexample`](frobenius_traits::Error::Counterexample), with a conjugate that leaves
    /// the subgroup, if that is not normal.
    fn quotient(&self, normal: &Self::Subgroup) -> Result<TableGroup> {
        cosets::quotient(self, normal)
    }

    /// This group as a table, whose element i is the one at that place in
    /// [`elements`](Self::elements).
    fn to_table(&self) -> Result<TableGroup> {
        Ok(TableGroup::of(self)?.0)
    }

    /// All subgroups, by ascending order, if there are at most
    /// [`MAX_SIZE`](crate::limits::MAX_SIZE). It needs the table, and joins each subgroup with each
    /// cyclic one, at `2·order` of the [`MAX_STEPS`](crate::limits::MAX_STEPS) a join.
    fn subgroups(&self) -> Result<Vec<Self::Subgroup>> {
        let (table, listing) = TableGroup::of(self)?;
        let subgroup = |generators: Vec<usize>| self.subgroup(&listing.select(&generators));
        table.subgroup_generators()?.into_iter().map(subgroup).collect()
    }

    /// An isomorphism onto `other`, if there is one. Unless the orders differ it needs both tables,
    /// and tries images for a few generators.
    fn isomorphism<H: FiniteGroup>(&self, other: &H) -> Result<Option<Homomorphism<Self, H>>> {
        Ok(Homomorphism::bijections(self, other, 1)?.pop())
    }

    /// All isomorphisms onto itself. It needs the table.
    fn automorphisms(&self) -> Result<Vec<Homomorphism<Self, Self>>> {
        Homomorphism::bijections(self, self, usize::MAX)
    }
}

fn commutes<G: Group>(group: &G, a: &G::Elem, others: &[G::Elem]) -> bool {
    others.iter().all(|b| group.op(a, b) == group.op(b, a))
}

/// The order of `a`, which divides the product of the `parts`. That may be too hard to factor, so
/// each part is factored alone, and only if those after it are not enough.
pub(crate) fn order_by_parts<G: Group>(group: &G, a: &G::Elem, parts: &[Z]) -> Result<Z> {
    group.check_member(a)?;
    let mut later: Z = parts.iter().product();
    let (mut a, mut order) = (a.clone(), Z::ONE);
    for part in parts {
        later = &later / part;
        let power = group.pow_signed(&a, &later);
        if power != group.identity() {
            let share = group.order_dividing(&power, part)?;
            a = group.pow_signed(&a, &share);
            order *= share;
        }
    }
    Ok(order)
}

/// The subgroup that many elements generate. Each generator that it keeps at least doubles it.
pub(super) fn span<G: FiniteGroup>(
    group: &G,
    elements: impl IntoIterator<Item = G::Elem>,
) -> Result<G::Subgroup> {
    let (mut generators, mut subgroup) = (Vec::new(), group.subgroup(&[])?);
    for element in elements {
        if !subgroup.contains(&element) {
            generators.push(element);
            subgroup = group.subgroup(&generators)?;
        }
    }
    Ok(subgroup)
}
