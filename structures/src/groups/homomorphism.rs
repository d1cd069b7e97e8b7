//! Homomorphisms of finite groups.
//!
//! The images of generators fix a map along a walk through the group. It is a homomorphism just if
//! every other way to reach an element gives it the same image.

use alloc::sync::Arc;
use alloc::vec::Vec;
use alloc::{format, vec};

use frobenius_traits::{Error, Result};

use super::finite::span;
use super::listing::{Listing, check_order};
use super::{FiniteGroup, TableGroup};
use crate::Group;

/// A map from a finite group to any group that keeps products, with all its values listed.
#[derive(Clone, Debug)]
pub struct Homomorphism<G: FiniteGroup, H: Group> {
    shared: Arc<Ends<G, H>>,
    /// In the order of the listing.
    values: Vec<H::Elem>,
}

#[derive(Debug)]
struct Ends<G: FiniteGroup, H> {
    source: G,
    target: H,
    listing: Listing<G::Elem>,
}

impl<G: FiniteGroup, H: Group + Clone> Homomorphism<G, H> {
    /// The homomorphism that takes some generators of `source` to these images. It costs a product
    /// in both groups for each element and generator.
    ///
    /// # Errors
    /// [`Error::Counterexample`] if there is none, if the elements do not generate the source, or
    /// if one is no member. [`Error::LimitExceeded`] if the source is too large to list.
    pub fn new(
        source: &G,
        target: &H,
        images: impl IntoIterator<Item = (G::Elem, H::Elem)>,
    ) -> Result<Self> {
        let (generators, images): (Vec<G::Elem>, Vec<H::Elem>) = images.into_iter().unzip();
        generators.iter().try_for_each(|a| source.check_member(a))?;
        images.iter().try_for_each(|a| target.check_member(a))?;
        check_order(source, target.max_listed())?;
        let (mut values, mut conflict) = (vec![target.identity()], None);
        let listing = Listing::walk(source, &generators, |from, i, to| {
            let value = target.op(&values[from], &images[i]);
            if to == values.len() {
                values.push(value);
            } else if values[to] != value {
                conflict.get_or_insert((from, i, to, value));
            }
            Ok(())
        })?;
        if let Some((from, i, to, product)) = conflict {
            let [a, b] = [&listing.elements[from], &generators[i]].map(|a| source.label(a));
            let [value, product] = [&values[to], &product].map(|a| target.label(a));
            let witness =
                format!("f(a·b) = {value}, but f(a)·f(b) = {product}, for a = {a} and b = {b}");
            return Err(Error::counterexample("the map is no homomorphism", witness));
        }
        if let Some(missed) =
            source.generators().iter().find(|a| listing.position(source, a).is_none())
        {
            let witness = format!("they miss {}", source.label(missed));
            return Err(Error::counterexample("the elements do not generate the group", witness));
        }
        let shared = Arc::new(Ends { source: source.clone(), target: target.clone(), listing });
        Ok(Self { shared, values })
    }

    /// The image of `a`.
    ///
    /// # Errors
    /// [`Error::Counterexample`] unless it is a member of the source.
    pub fn apply(&self, a: &G::Elem) -> Result<H::Elem> {
        let Ends { source, listing, .. } = &*self.shared;
        source.check_member(a)?;
        Ok(self.values[listing.position(source, a).expect("all members are listed")].clone())
    }

    /// The elements that go to the identity.
    ///
    /// # Errors
    /// Those of [`FiniteGroup::subgroup`].
    pub fn kernel(&self) -> Result<G::Subgroup> {
        span(&self.shared.source, self.kernel_elements().cloned())
    }

    /// Whether only the identity goes to the identity.
    #[must_use]
    pub fn is_injective(&self) -> bool {
        self.kernel_elements().count() == 1
    }

    fn kernel_elements(&self) -> impl Iterator<Item = &G::Elem> {
        let pairs = self.shared.listing.elements.iter().zip(&self.values);
        pairs.filter(|(_, value)| **value == self.values[0]).map(|(a, _)| a)
    }
}

impl<G: FiniteGroup, H: FiniteGroup> Homomorphism<G, H> {
    /// The subgroup of all values.
    ///
    /// # Errors
    /// Those of [`FiniteGroup::subgroup`].
    pub fn image(&self) -> Result<H::Subgroup> {
        let generators = self.shared.source.generators();
        let images: Result<Vec<H::Elem>> = generators.iter().map(|a| self.apply(a)).collect();
        self.shared.target.subgroup(&images?)
    }

    /// Whether every element of the target is a value.
    #[must_use]
    pub fn is_surjective(&self) -> bool {
        self.shared.target.order() == (self.values.len() / self.kernel_elements().count()).into()
    }

    /// The first `wanted` isomorphisms.
    pub(super) fn bijections(source: &G, target: &H, wanted: usize) -> Result<Vec<Self>> {
        if source.order() != target.order() {
            return Ok(Vec::new());
        }
        let ((from, listing), (to, images)) = (TableGroup::of(source)?, TableGroup::of(target)?);
        let shared = Arc::new(Ends { source: source.clone(), target: target.clone(), listing });
        let maps = from.structure().group_isomorphisms(to.structure(), wanted)?;
        Ok(maps
            .iter()
            .map(|map| Self { shared: shared.clone(), values: images.select(map) })
            .collect())
    }
}
