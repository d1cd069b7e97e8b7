//! The Schreier–Sims algorithm, in Knuth's incremental form. It is deterministic, and gives a
//! stabiliser chain: a base and strong generating set (BSGS).
//!
//! Each level holds a group, the orbit of one point under it, and for each point of the orbit an
//! element that takes it home. The next level holds the stabiliser of that point. Where two ways
//! lead to one point, their quotient lies in the stabiliser, and by Schreier's lemma these
//! generate it. The order is the product of the lengths of the orbits.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_integers::Z;
use frobenius_traits::{Error, Result};

use crate::limits::MAX_WORDS;

/// The images that may be computed in all.
const MAX_WORK: u64 = 1 << 34;

/// The images of `0..degree`.
pub(super) type Images = Vec<u32>;

#[derive(Debug, Default)]
pub(super) struct Chain {
    levels: Vec<Level>,
    words: usize,
    work: u64,
}

#[derive(Debug)]
struct Level {
    generators: Vec<Images>,
    /// It starts with the base point.
    orbit: Vec<u32>,
    /// For each point of the orbit, an element that takes it to the base point.
    homeward: Vec<Option<Images>>,
}

impl Chain {
    pub(super) fn new(generators: Vec<Images>) -> Result<Self> {
        let mut chain = Self::default();
        generators.into_iter().try_for_each(|generator| chain.insert(0, generator))?;
        Ok(chain)
    }

    pub(super) fn order(&self) -> Z {
        self.levels.iter().map(|level| Z::from(level.orbit.len())).product()
    }

    pub(super) fn contains(&self, element: Images) -> bool {
        self.sift(0, element).is_none()
    }

    /// Fixes one base point after another. What is left at the end, if anything, is no member.
    fn sift(&self, depth: usize, mut element: Images) -> Option<Images> {
        for level in &self.levels[depth..] {
            let (base, image) = (level.orbit[0], element[level.orbit[0] as usize]);
            if image != base {
                let Some(homeward) = &level.homeward[image as usize] else { return Some(element) };
                element.iter_mut().for_each(|point| *point = homeward[*point as usize]);
            }
        }
        element.iter().zip(0..).any(|(&image, point)| image != point).then_some(element)
    }

    /// Extends the group at this depth by `element`. The levels from there down are complete before,
    /// and again after.
    fn insert(&mut self, depth: usize, element: Images) -> Result<()> {
        let degree = element.len();
        self.charge(degree * (self.levels.len() - depth + 1), 0)?;
        if self.sift(depth, element.clone()).is_none() {
            return Ok(());
        }
        if depth == self.levels.len() {
            self.charge(0, degree * (1 + size_of::<Option<Images>>() / 4))?;
            let base = (0..)
                .zip(&element)
                .find(|(point, image)| point != *image)
                .map_or(0, |(point, _)| point);
            let mut homeward = vec![None; degree];
            homeward[base as usize] = Some((0..degree as u32).collect());
            self.levels.push(Level { generators: Vec::new(), orbit: vec![base], homeward });
        }
        self.charge(0, degree)?;
        let level = &mut self.levels[depth];
        let (old_points, newest) = (level.orbit.len(), level.generators.len());
        level.generators.push(element);
        let mut place = 0;
        while place < self.levels[depth].orbit.len() {
            let first = if place < old_points { newest } else { 0 };
            for generator in first..=newest {
                match self.levels[depth].step(place, generator) {
                    Some(stabilizing) => self.insert(depth + 1, stabilizing)?,
                    None => self.charge(degree, degree)?,
                }
            }
            place += 1;
        }
        Ok(())
    }

    fn charge(&mut self, work: usize, words: usize) -> Result<()> {
        (self.work, self.words) = (self.work + work as u64, self.words + words);
        if self.words > MAX_WORDS {
            return Err(Error::limit_exceeded("the size of a stabiliser chain", MAX_WORDS as u64));
        }
        if self.work > MAX_WORK {
            return Err(Error::limit_exceeded("the work on a stabiliser chain", MAX_WORK));
        }
        Ok(())
    }
}

impl Level {
    /// Applies a generator to a point of the orbit. That either extends the orbit, or closes a loop
    /// and gives an element of the stabiliser.
    fn step(&mut self, place: usize, generator: usize) -> Option<Images> {
        let (point, generator) = (self.orbit[place] as usize, &self.generators[generator]);
        let (image, mut product) = (generator[point], vec![0; generator.len()]);
        let pairs = self.homeward[point].iter().flatten().zip(generator);
        if let Some(homeward) = &self.homeward[image as usize] {
            pairs.for_each(|(&from, &to)| product[from as usize] = homeward[to as usize]);
            return Some(product);
        }
        pairs.for_each(|(&from, &to)| product[to as usize] = from);
        self.homeward[image as usize] = Some(product);
        self.orbit.push(image);
        None
    }
}
