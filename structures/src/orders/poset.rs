//! Finite partial orders.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

use frobenius_traits::{Error, Result};

use super::PartialOrder;
use super::bits::Bits;
use crate::limits::{MAX_SIZE, check_indices, check_size};

/// A partial order on at most [`MAX_SIZE`] elements of type `T`. Its methods speak of an element by
/// its place in [`elements`](Self::elements).
///
/// # Errors
/// A place that is no element gives [`Error::OutOfRange`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Poset<T> {
    elements: Vec<T>,
    pub(super) labels: Vec<String>,
    /// For each element, those that are at least as large, and those that are at most as large.
    pub(super) above: Vec<Bits>,
    pub(super) below: Vec<Bits>,
}

impl<T: Display> Poset<T> {
    /// The `elements`, ordered by `leq`. It takes n² calls, and O(n³/64) to check them.
    ///
    /// # Errors
    /// [`Error::Counterexample`] if that is no order, or [`Error::LimitExceeded`].
    pub fn new(
        elements: impl IntoIterator<Item = T>,
        leq: impl Fn(&T, &T) -> bool,
    ) -> Result<Self> {
        Self::with_labels(elements, T::to_string, leq)
    }

    /// The least order in which `a ≤ b` for each of these pairs of places, such as the edges of a
    /// Hasse diagram. It takes O(n³/64).
    ///
    /// # Errors
    /// [`Error::Counterexample`] if they form a cycle, or [`Error::LimitExceeded`].
    pub fn from_pairs(
        elements: impl IntoIterator<Item = T>,
        pairs: &[(usize, usize)],
    ) -> Result<Self> {
        let elements = collect(elements)?;
        let n = elements.len();
        let mut above: Vec<Bits> = (0..n).map(|a| Bits::from_fn(n, |b| a == b)).collect();
        for &(a, b) in pairs {
            check_indices(&[a, b], n)?;
            above[a].insert(b);
        }
        // Warshall's transitive closure.
        for middle in 0..n {
            let beyond = above[middle].clone();
            above
                .iter_mut()
                .filter(|row| row.contains(middle))
                .for_each(|row| *row = row.union(&beyond));
        }
        Self::checked(elements.iter().map(T::to_string).collect(), elements, above)
    }
}

impl<T> Poset<T> {
    /// [`new`](Self::new), with a `label` for each element in errors and diagrams.
    pub fn with_labels(
        elements: impl IntoIterator<Item = T>,
        label: impl Fn(&T) -> String,
        leq: impl Fn(&T, &T) -> bool,
    ) -> Result<Self> {
        let elements = collect(elements)?;
        let row = |a: &T| Bits::from_fn(elements.len(), |b| leq(a, &elements[b]));
        let above = elements.iter().map(row).collect();
        Self::checked(elements.iter().map(label).collect(), elements, above)
    }

    fn checked(labels: Vec<String>, elements: Vec<T>, above: Vec<Bits>) -> Result<Self> {
        let refuse = |failure, witness| Err(Error::counterexample(failure, witness));
        for (i, a) in labels.iter().enumerate() {
            if !above[i].contains(i) {
                return refuse("the relation is not reflexive", format!("{a} ≤ {a} is false"));
            }
            for (j, b) in above[i].members().filter(|&j| j != i).map(|j| (j, &labels[j])) {
                if above[j].contains(i) {
                    return refuse("the relation is not antisymmetric", format!("{a} ≤ {b} ≤ {a}"));
                }
                if let Some(c) = above[j].first_outside(&above[i]).map(|k| &labels[k]) {
                    let witness = format!("{a} ≤ {b} ≤ {c}, but {a} ≤ {c} is false");
                    return refuse("the relation is not transitive", witness);
                }
            }
        }
        let n = elements.len();
        let below = (0..n).map(|b| Bits::from_fn(n, |a| above[a].contains(b))).collect();
        Ok(Self { elements, labels, above, below })
    }

    /// The number of elements.
    #[must_use]
    pub fn size(&self) -> usize {
        self.elements.len()
    }

    /// The elements, in the order in which they were given.
    #[must_use]
    pub fn elements(&self) -> &[T] {
        &self.elements
    }

    /// The place of an element.
    #[must_use]
    pub fn position(&self, element: &T) -> Option<usize>
    where
        T: PartialEq,
    {
        self.elements.iter().position(|a| a == element)
    }

    /// The elements with none below them.
    #[must_use]
    pub fn minimal(&self) -> Vec<usize> {
        (0..self.size()).filter(|&a| self.below[a].count() == 1).collect()
    }

    /// The elements with none above them.
    #[must_use]
    pub fn maximal(&self) -> Vec<usize> {
        (0..self.size()).filter(|&a| self.above[a].count() == 1).collect()
    }

    /// The element that is below all, if there is one.
    #[must_use]
    pub fn least(&self) -> Option<usize> {
        self.above.iter().position(|above| above.count() == self.size())
    }

    /// The element that is above all, if there is one.
    #[must_use]
    pub fn greatest(&self) -> Option<usize> {
        self.below.iter().position(|below| below.count() == self.size())
    }

    /// The elements that are at most as large as each of `subset`.
    pub fn lower_bounds(&self, subset: &[usize]) -> Result<Vec<usize>> {
        Ok(common(&self.below, subset)?.members().collect())
    }

    /// The elements that are at least as large as each of `subset`.
    pub fn upper_bounds(&self, subset: &[usize]) -> Result<Vec<usize>> {
        Ok(common(&self.above, subset)?.members().collect())
    }

    /// The greatest lower bound, or meet, if there is one.
    pub fn infimum(&self, subset: &[usize]) -> Result<Option<usize>> {
        common(&self.below, subset).map(|bounds| self.below.iter().position(|set| *set == bounds))
    }

    /// The least upper bound, or join, if there is one.
    pub fn supremum(&self, subset: &[usize]) -> Result<Option<usize>> {
        common(&self.above, subset).map(|bounds| self.above.iter().position(|set| *set == bounds))
    }

    /// The pairs `a < b` with nothing between them, in O(n³/64).
    #[must_use]
    pub fn covers(&self) -> Vec<(usize, usize)> {
        let pairs = (0..self.size()).flat_map(|a| self.above[a].members().map(move |b| (a, b)));
        pairs.filter(|&(a, b)| self.is_cover(a, b)).collect()
    }

    pub(super) fn is_cover(&self, a: usize, b: usize) -> bool {
        self.above[a].count_common(&self.below[b]) == 2
    }
}

fn collect<T>(elements: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let elements: Vec<T> = elements.into_iter().take(MAX_SIZE + 1).collect();
    check_size(elements.len()).map(|_| elements)
}

/// The intersection of the sets at these places.
fn common(sets: &[Bits], places: &[usize]) -> Result<Bits> {
    check_indices(places, sets.len())?;
    let all = Bits::from_fn(sets.len(), |_| true);
    Ok(places.iter().fold(all, |common, &a| common.intersection(&sets[a])))
}

impl<T> PartialOrder for Poset<T> {
    type Elem = usize;

    fn leq(&self, a: &usize, b: &usize) -> bool {
        self.above[*a].contains(*b)
    }
}
