//! Groups of permutations, which are never listed.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::RangeInclusive;

use frobenius_integers::Z;
use frobenius_traits::Result;

use super::chain::{Chain, Images};
use super::{Permutation, giant};
use crate::limits::{MAX_ELEMENTS, MAX_POINT, MAX_WORDS, at_most};
use crate::{FiniteGroup, Group, Monoid};

/// The group that some permutations generate. Its order, membership, subgroups, indices and
/// normality need no list of its elements, and are proved.
///
/// ```
/// # use frobenius_integers::Z;
/// # use frobenius_structures::{FiniteGroup, Monoid, PermutationGroup};
/// // The symmetries of a square.
/// let group = PermutationGroup::new(&["(1,2,3,4)".parse()?, "(1,3)".parse()?])?;
/// assert_eq!(group.order(), Z::from(8));
/// assert!(!group.contains(&"(1,2)".parse()?));
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "Schreier-Sims", alias = "BSGS")]
pub struct PermutationGroup {
    generators: Vec<Permutation>,
    /// The points that move, ascending. The chain numbers them from 0.
    support: Vec<usize>,
    members: Members,
}

#[derive(Clone, Debug)]
enum Members {
    All,
    Even,
    Of(Arc<Chain>),
}

impl PermutationGroup {
    /// The group that these generate, by the Schreier–Sims algorithm. On n points it takes n⁴ to
    /// n⁵ steps for the largest groups, but the symmetric and alternating ones are told in O(n).
    ///
    /// # Errors
    /// [`LimitExceeded`](frobenius_traits::Error::LimitExceeded) if the stabiliser chain passes 2^26
    /// words, or its work 2^34 steps. The product of two symmetric groups reaches that between 200
    /// and 300 points, and a single cycle near 8000.
    pub fn new(generators: &[Permutation]) -> Result<Self> {
        let mut support: Vec<usize> =
            generators.iter().flat_map(Permutation::moved_points).collect();
        support.sort_unstable();
        support.dedup();
        let degree = support.len();
        at_most(
            "the size of the generators",
            Z::from(degree) * Z::from(generators.len()),
            MAX_WORDS,
        )?;
        let mut group = Self { generators: generators.to_vec(), support, members: Members::All };
        let images: Vec<Images> = generators.iter().filter_map(|g| group.renumbered(g)).collect();
        if group.orbits().len() != 1 || !giant::holds_all_even(&images, degree) {
            group.members = Members::Of(Arc::new(Chain::new(images)?));
        } else if generators.iter().all(|generator| generator.sign() == 1) {
            group.members = Members::Even;
        }
        Ok(group)
    }

    /// All permutations of `1, … n`.
    ///
    /// # Errors
    /// [`LimitExceeded`](frobenius_traits::Error::LimitExceeded) above [`MAX_POINT`].
    pub fn symmetric(n: usize) -> Result<Self> {
        Self::of_two_cycles(2, 1..=n, Members::All)
    }

    /// The even permutations of `1, … n`.
    ///
    /// # Errors
    /// The same.
    pub fn alternating(n: usize) -> Result<Self> {
        Self::of_two_cycles(3, 2 - n % 2..=n, Members::Even)
    }

    /// The `members` that `(1, … short)` and a long cycle up to n are known to generate.
    fn of_two_cycles(short: usize, long: RangeInclusive<usize>, members: Members) -> Result<Self> {
        let n = at_most("a point", *long.end(), MAX_POINT)?;
        if n < short {
            return Self::new(&[]);
        }
        let cycle = |points| Permutation::from_cycles(&[Vec::from_iter(points)]);
        let mut generators = vec![cycle(1..=short)?, cycle(long)?];
        generators.dedup();
        Ok(Self { generators, support: (1..=n).collect(), members })
    }

    /// Where `point` can go, ascending.
    #[must_use]
    pub fn orbit(&self, point: usize) -> Vec<usize> {
        self.orbits()
            .into_iter()
            .find(|orbit| orbit.contains(&point))
            .unwrap_or_else(|| vec![point])
    }

    /// The orbits of two points or more, each ascending, in the order of their least points. It
    /// applies each generator to each point once.
    #[must_use]
    pub fn orbits(&self) -> Vec<Vec<usize>> {
        let (mut is_seen, mut orbits) = (vec![false; self.points()], Vec::new());
        for &start in &self.support {
            let (mut orbit, mut pending) = (Vec::new(), vec![start]);
            while let Some(point) = pending.pop() {
                if !core::mem::replace(&mut is_seen[point], true) {
                    orbit.push(point);
                    pending.extend(self.generators.iter().map(|generator| generator.apply(point)));
                }
            }
            orbit.sort_unstable();
            orbits.extend((!orbit.is_empty()).then_some(orbit));
        }
        orbits
    }

    /// A bound on the points that move.
    fn points(&self) -> usize {
        self.support.last().map_or(0, |last| last + 1)
    }

    /// `a` on the places of the support, if it moves nothing else.
    fn renumbered(&self, a: &Permutation) -> Option<Images> {
        let mut images: Images = (0..self.support.len() as u32).collect();
        let place = |point: usize| self.support.binary_search(&point).ok();
        for point in a.moved_points() {
            images[place(point)?] = place(a.apply(point))? as u32;
        }
        Some(images)
    }
}

/// Two groups are equal if they have the same members.
impl PartialEq for PermutationGroup {
    fn eq(&self, other: &Self) -> bool {
        self.order() == other.order() && self.generators.iter().all(|a| other.contains(a))
    }
}

impl Eq for PermutationGroup {}

impl Monoid for PermutationGroup {
    type Elem = Permutation;

    fn identity(&self) -> Permutation {
        Permutation::default()
    }

    fn op(&self, a: &Permutation, b: &Permutation) -> Permutation {
        a * b
    }

    fn contains(&self, a: &Permutation) -> bool {
        self.renumbered(a).is_some_and(|images| match &self.members {
            Members::All => true,
            Members::Even => a.sign() == 1,
            Members::Of(chain) => chain.contains(images),
        })
    }
}

impl Group for PermutationGroup {
    fn inverse(&self, a: &Permutation) -> Permutation {
        a.inverse()
    }

    fn cmp_canonical(&self, a: &Permutation, b: &Permutation) -> Ordering {
        a.cmp(b)
    }

    fn max_listed(&self) -> usize {
        MAX_ELEMENTS.min(MAX_WORDS / self.points().max(1))
    }
}

impl FiniteGroup for PermutationGroup {
    type Subgroup = Self;

    fn order(&self) -> Z {
        match &self.members {
            Members::All => product(2, self.support.len()),
            Members::Even => product(3, self.support.len()),
            Members::Of(chain) => chain.order(),
        }
    }

    fn generators(&self) -> Vec<Permutation> {
        self.generators.clone()
    }

    fn subgroup(&self, generators: &[Permutation]) -> Result<Self> {
        generators.iter().try_for_each(|a| self.check_member(a))?;
        Self::new(generators)
    }

    fn order_of(&self, a: &Permutation) -> Result<Z> {
        self.check_member(a).map(|()| a.order())
    }
}

/// The product of `first..=last`, by halves, so that long factors meet only at the end.
fn product(first: usize, last: usize) -> Z {
    if last < first + 8 {
        return (first..=last).map(Z::from).product();
    }
    product(first, first.midpoint(last)) * product(first.midpoint(last) + 1, last)
}
