//! Cosets, normality and quotients.

use alloc::vec::Vec;
use alloc::{format, vec};

use frobenius_integers::Z;
use frobenius_traits::{Error, Result, Ring};

use super::listing::Listing;
use super::{FiniteGroup, TableGroup};
use crate::limits::{MAX_SIZE, at_most};
use crate::{Group, Monoid};

pub(super) const FOREIGN: &str = "the subgroup belongs to another group";

pub(super) fn index<G: FiniteGroup>(group: &G, subgroup: &G::Subgroup) -> Result<Z> {
    // Two groups may share their elements and differ in their operation.
    let is_foreign = |h: &&G::Elem| !group.contains(h) || group.inverse(h) != subgroup.inverse(h);
    if let Some(h) = subgroup.generators().iter().find(is_foreign) {
        return Err(Error::counterexample(FOREIGN, format!("it has {}", subgroup.label(h))));
    }
    if subgroup.identity() != group.identity() {
        let witness = format!("its identity is {}", subgroup.label(&subgroup.identity()));
        return Err(Error::counterexample(FOREIGN, witness));
    }
    let order = subgroup.order();
    let foreign = |_| Error::counterexample(FOREIGN, format!("its order is {order}"));
    group.order().div_exact(&order).map_err(foreign)
}

pub(super) fn check_normal<G: FiniteGroup>(group: &G, subgroup: &G::Subgroup) -> Result<()> {
    let members = subgroup.generators();
    for g in &group.generators() {
        let inverse = group.inverse(g);
        for h in &members {
            let conjugate = group.op(&group.op(g, h), &inverse);
            if !subgroup.contains(&conjugate) {
                let [g, h, conjugate] = [g, h, &conjugate].map(|a| group.label(a));
                let witness = format!("it has h = {h}, but not g·h/g = {conjugate} for g = {g}");
                return Err(Error::counterexample("the subgroup is not normal", witness));
            }
        }
    }
    Ok(())
}

pub(super) fn list<G: FiniteGroup>(
    group: &G,
    subgroup: &G::Subgroup,
    translate: impl Fn(&G::Elem, &G::Elem) -> G::Elem,
) -> Result<Vec<Vec<G::Elem>>> {
    group.index(subgroup)?;
    let (listing, members) = (Listing::of(group)?, subgroup.elements()?);
    let (mut is_covered, mut cosets) = (vec![false; listing.elements.len()], Vec::new());
    for (i, g) in listing.elements.iter().enumerate() {
        if !is_covered[i] {
            let coset: Vec<G::Elem> = members.iter().map(|h| translate(g, h)).collect();
            coset
                .iter()
                .flat_map(|a| listing.position(group, a))
                .for_each(|j| is_covered[j] = true);
            cosets.push(coset);
        }
    }
    Ok(cosets)
}

pub(super) fn quotient<G: FiniteGroup>(group: &G, normal: &G::Subgroup) -> Result<TableGroup> {
    let index = group.index(normal)?;
    check_normal(group, normal)?;
    at_most("the index", index, MAX_SIZE)?;
    let (generators, mut members) = (group.generators(), vec![group.identity()]);
    let mut edges: Vec<Vec<usize>> = Vec::new();
    while let Some(from) = members.get(edges.len()).cloned() {
        let coset_of_product = |generator: &G::Elem| {
            let to = group.op(&from, generator);
            let inverse = group.inverse(&to);
            let known = members.iter().position(|a| normal.contains(&group.op(&inverse, a)));
            known.unwrap_or_else(|| {
                members.push(to);
                members.len() - 1
            })
        };
        edges.push(generators.iter().map(coset_of_product).collect());
    }
    TableGroup::of_cayley_graph(members.iter().map(|a| format!("[{}]", group.label(a))), &edges)
}
