//! The search for homomorphisms.
//!
//! Choose an image for one element, and follow the operations to all that this forces. On a
//! conflict, take the choice back. An isomorphism must also keep how many powers an element has,
//! which rules out most choices at once.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::{iter, mem};

use frobenius_traits::Result;

use super::tuples::Tuples;
use super::{FiniteStructure, Operation};
use crate::limits::{Steps, check_maps};

/// About how many look-ups it takes to follow one entry of a table.
const STEPS_PER_ENTRY: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Homomorphism,
    Isomorphism,
    /// Only the products with the chosen elements need to be followed.
    GroupIsomorphism,
}

/// A partial map.
pub(super) struct Search<'a> {
    source: &'a FiniteStructure,
    target: &'a FiniteStructure,
    kind: Kind,
    images: Vec<Option<usize>>,
    /// The elements that have an image, in the order in which they got it.
    known: Vec<usize>,
    chosen: Vec<usize>,
    /// For isomorphisms only: the images in use, and the counts of powers in source and target.
    is_taken: Vec<bool>,
    profiles: [Vec<usize>; 2],
    steps: Steps,
}

impl<'a> Search<'a> {
    fn new(source: &'a FiniteStructure, target: &'a FiniteStructure, kind: Kind) -> Self {
        let (images, is_taken) = (vec![None; source.size()], vec![false; target.size()]);
        let (known, chosen, profiles, steps) = Default::default();
        Self { source, target, kind, images, known, chosen, is_taken, profiles, steps }
    }

    /// What the generators reach is where the identity map on them is forced.
    pub(super) fn reach(
        structure: &'a FiniteStructure,
        generators: &[usize],
    ) -> Result<Vec<usize>> {
        let mut search = Self::new(structure, structure, Kind::Homomorphism);
        let _ = generators.iter().all(|&a| search.assign(a, a)) && search.start()?;
        search.known.sort_unstable();
        Ok(search.known)
    }

    /// The first `wanted` maps of this kind.
    pub(super) fn maps(
        source: &'a FiniteStructure,
        target: &'a FiniteStructure,
        kind: Kind,
        wanted: usize,
    ) -> Result<Vec<Vec<usize>>> {
        source.check_signature(target)?;
        let (mut search, mut maps) = (Self::new(source, target, kind), Vec::new());
        search.profiles = [source, target].map(profiles);
        let [mut ours, mut theirs] = search.profiles.clone();
        ours.sort_unstable();
        theirs.sort_unstable();
        if (kind == Kind::Homomorphism || ours == theirs) && search.start()? {
            // Elements with many powers force the most.
            let mut order: Vec<usize> = (0..source.size()).collect();
            order.sort_by_key(|&a| Reverse(search.profiles[0][a]));
            search.branch(&order, wanted, &mut maps)?;
        }
        Ok(maps)
    }

    fn branch(&mut self, order: &[usize], wanted: usize, maps: &mut Vec<Vec<usize>>) -> Result<()> {
        self.steps.take(1, self.source.size() + self.target.size())?;
        let Some(&a) = order.iter().find(|&&a| self.images[a].is_none()) else {
            check_maps(maps.len() + 1, self.source.size())?;
            maps.push(self.images.iter().flatten().copied().collect());
            return Ok(());
        };
        let settled = self.known.len();
        self.chosen.push(a);
        for image in 0..self.target.size() {
            if maps.len() < wanted && self.assign(a, image) && self.follow(settled)? {
                self.branch(order, wanted, maps)?;
            }
            for image in self.known.drain(settled..).filter_map(|a| self.images[a].take()) {
                self.is_taken[image] = false;
            }
        }
        self.chosen.pop();
        Ok(())
    }

    /// Whether `a` has this image, or may now be given it.
    fn assign(&mut self, a: usize, image: usize) -> bool {
        if let Some(known) = self.images[a] {
            return known == image;
        }
        if self.kind != Kind::Homomorphism
            && (self.profiles[0][a] != self.profiles[1][image]
                || mem::replace(&mut self.is_taken[image], true))
        {
            return false;
        }
        self.images[a] = Some(image);
        self.known.push(a);
        true
    }

    /// Follows the constants, and all that is known so far.
    fn start(&mut self) -> Result<bool> {
        let mut constants = self.operations().filter(|(f, _)| f.arity == 0);
        Ok(constants.all(|(f, g)| self.assign(f.table[0], g.table[0])) && self.follow(0)?)
    }

    /// Follows every tuple with an element from `known[next..]`, and says if all is consistent.
    fn follow(&mut self, mut next: usize) -> Result<bool> {
        if self.kind == Kind::GroupIsomorphism {
            return self.follow_generators();
        }
        while next < self.known.len() {
            for (f, g) in self.operations() {
                // The newest element comes first at the place `first`.
                for first in 0..f.arity {
                    let ranges = (0..f.arity)
                        .map(|i| if i == first { next } else { 0 }..next + usize::from(i >= first));
                    let mut tuples = Tuples::new(ranges.collect());
                    while let Some(places) = tuples.advance() {
                        self.steps.take(1, STEPS_PER_ENTRY)?;
                        let arguments = places.iter().map(|&place| self.known[place]);
                        let image =
                            self.target.value(g, arguments.clone().filter_map(|a| self.images[a]));
                        if !self.assign(self.source.value(f, arguments), image) {
                            return Ok(false);
                        }
                    }
                }
            }
            next += 1;
        }
        Ok(true)
    }

    fn follow_generators(&mut self) -> Result<bool> {
        let mut next = 0;
        while let Some(&a) = self.known.get(next) {
            self.steps.take(self.chosen.len(), STEPS_PER_ENTRY)?;
            for i in 0..self.chosen.len() {
                let b = self.chosen[i];
                let [x, y] = [a, b].map(|a| self.images[a].expect("it is known"));
                if !self.assign(self.source.row(0, a)[b], self.target.row(0, x)[y]) {
                    return Ok(false);
                }
            }
            next += 1;
        }
        Ok(true)
    }

    fn operations(&self) -> impl Iterator<Item = (&'a Operation, &'a Operation)> + use<'a> {
        iter::zip(&self.source.operations, &self.target.operations)
    }
}

/// For each element a, how many of `a, f(a, a, …), f(f(a, a, …), a, …), …` are distinct, summed over
/// the operations. In a group that is its order.
fn profiles(structure: &FiniteStructure) -> Vec<usize> {
    let count_powers = |f: &Operation, a: usize| {
        let mut is_seen = vec![false; structure.size()];
        let times_a = |&power: &usize| {
            Some(structure.value(f, iter::once(power).chain(iter::repeat(a)).take(f.arity)))
        };
        let powers = iter::successors(Some(a), times_a);
        powers.take_while(|&power| !mem::replace(&mut is_seen[power], true)).count()
    };
    let profile = |a: usize| structure.operations.iter().map(|f| count_powers(f, a)).sum();
    (0..structure.size()).map(profile).collect()
}
