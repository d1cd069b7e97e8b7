//! Permutations, and the groups that they generate.

mod chain;
mod giant;
mod group;
mod text;

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use frobenius_algorithms::lcm;
use frobenius_integers::Z;
use frobenius_traits::{Error, Result, impl_operator};

pub use self::group::PermutationGroup;
use crate::limits::{MAX_POINT, at_most};

/// A permutation of the natural numbers that moves none above [`MAX_POINT`]. The default is the
/// identity.
///
/// `a * b` applies `a` first, as in GAP and SymPy. As text it is disjoint cycles, `(1,2,3)(4,5)`.
/// Points keep their numbers everywhere, so they may count from 1 or from 0.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Permutation {
    /// Of 0, 1, 2, … up to the last point that moves.
    images: Vec<u32>,
}

impl Permutation {
    /// The product of disjoint cycles.
    ///
    /// # Errors
    /// [`Error::Repeated`], or [`Error::LimitExceeded`] for a point above [`MAX_POINT`].
    pub fn from_cycles(cycles: &[impl AsRef<[usize]>]) -> Result<Self> {
        let points = || cycles.iter().flat_map(|cycle| cycle.as_ref()).copied();
        let mut images: Vec<u32> = (0..=check_distinct(points())? as u32).collect();
        for cycle in cycles.iter().map(AsRef::as_ref) {
            let next = cycle.iter().cycle().skip(1);
            cycle.iter().zip(next).for_each(|(&point, &image)| images[point] = image as u32);
        }
        Ok(Self::trimmed(images))
    }

    /// The permutation with these images of `1, … n`, or of `0, … n - 1` if 0 is among them.
    ///
    /// # Errors
    /// [`Error::Repeated`], [`Error::OutOfRange`] or [`Error::LimitExceeded`].
    pub fn from_images(images: &[usize]) -> Result<Self> {
        let first = usize::from(!images.contains(&0));
        let (largest, last) = (check_distinct(images.iter().copied())?, first + images.len() - 1);
        if largest > last {
            return Err(Error::out_of_range("an image", largest as u64, first as u64, last as u64));
        }
        Ok(Self::trimmed((0..first).chain(images.iter().copied()).map(|i| i as u32).collect()))
    }

    fn trimmed(mut images: Vec<u32>) -> Self {
        while images.last().is_some_and(|&image| image as usize == images.len() - 1) {
            images.pop();
        }
        Self { images }
    }

    /// Where `point` goes.
    #[must_use]
    pub fn apply(&self, point: usize) -> usize {
        self.images.get(point).map_or(point, |&image| image as usize)
    }

    /// The inverse.
    #[must_use]
    pub fn inverse(&self) -> Self {
        let mut images = self.images.clone();
        self.images.iter().zip(0..).for_each(|(&image, point)| images[image as usize] = point);
        Self { images }
    }

    /// The cycles of two points or more, each from its least point, in the order of those.
    #[must_use]
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let (mut is_seen, mut cycles) = (vec![false; self.images.len()], Vec::new());
        for start in self.moved_points() {
            let orbit = core::iter::successors(Some(start), |&point| Some(self.apply(point)));
            let cycle: Vec<usize> =
                orbit.take_while(|&i| !mem::replace(&mut is_seen[i], true)).collect();
            cycles.extend((!cycle.is_empty()).then_some(cycle));
        }
        cycles
    }

    /// 1 if this is a product of an even number of swaps, and else -1.
    #[must_use]
    pub fn sign(&self) -> i8 {
        self.cycles().iter().map(|cycle| if cycle.len() % 2 == 0 { -1 } else { 1 }).product()
    }

    /// The order: the least common multiple of the lengths of the cycles.
    #[must_use]
    pub fn order(&self) -> Z {
        self.cycles().iter().fold(Z::ONE, |order, cycle| lcm(&order, &cycle.len().into()))
    }

    fn moved_points(&self) -> impl Iterator<Item = usize> {
        (0..self.images.len()).filter(|&point| self.apply(point) != point)
    }

    fn then(&self, other: &Self) -> Self {
        let points = 0..self.images.len().max(other.images.len());
        Self::trimmed(points.map(|point| other.apply(self.apply(point)) as u32).collect())
    }
}

impl_operator!([] Permutation, Mul::mul, MulAssign::mul_assign, |a, b| a.then(b));

/// The largest of some points that must be distinct, or 0.
fn check_distinct(mut points: impl Iterator<Item = usize> + Clone) -> Result<usize> {
    let largest = at_most("a point", points.clone().max().unwrap_or(0), MAX_POINT)?;
    let mut is_seen = vec![false; largest + 1];
    match points.find(|&point| mem::replace(&mut is_seen[point], true)) {
        Some(point) => Err(Error::repeated("the points must be distinct, but", point as u64)),
        None => Ok(largest),
    }
}
