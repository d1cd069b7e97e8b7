//! Maps that keep the order. A map is the list of its values.

use alloc::vec::Vec;
use alloc::{format, vec};

use frobenius_traits::{Error, Result};

use super::bits::Bits;
use super::{PartialOrder, Poset};
use crate::limits::{Steps, check_map, check_maps};

impl<T> Poset<T> {
    /// Checks that `a ≤ b` gives `map[a] ≤ map[b]` in `target`, at the cost of
    /// [`covers`](Self::covers).
    ///
    /// # Errors
    /// [`Error::Counterexample`] if it does not, [`Error::LengthMismatch`] or [`Error::OutOfRange`].
    pub fn check_monotone<U>(&self, target: &Poset<U>, map: &[usize]) -> Result<()> {
        check_map(map, self.size(), target.size())?;
        match self.covers().into_iter().find(|&(a, b)| !target.leq(&map[a], &map[b])) {
            None => Ok(()),
            Some((a, b)) => {
                let [(a, x), (b, y)] = [a, b].map(|a| (&self.labels[a], &target.labels[map[a]]));
                let witness = format!("{a} ≤ {b}, but {x} ≤ {y} is false");
                Err(Error::counterexample("the map is not monotone", witness))
            }
        }
    }

    /// All monotone maps into `target`. Images are chosen from the bottom up, each above those of
    /// the elements that it covers.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] once they have more than [`MAX_ENTRIES`](crate::limits::MAX_ENTRIES)
    /// values, or the search takes [`MAX_STEPS`](crate::limits::MAX_STEPS).
    pub fn monotone_maps<U>(&self, target: &Poset<U>) -> Result<Vec<Vec<usize>>> {
        let (n, mut covered) = (self.size(), vec![Vec::new(); self.size()]);
        self.covers().into_iter().for_each(|(a, b)| covered[b].push(a));
        let mut upwards: Vec<usize> = (0..n).collect();
        upwards.sort_by_cached_key(|&a| self.below[a].count());

        let (mut map, mut maps, mut steps) = (vec![0; n], Vec::new(), Steps::default());
        let everything = Bits::from_fn(target.size(), |_| true);
        // For each element that has an image, the images that are still to be tried.
        let mut untried: Vec<vec::IntoIter<usize>> = Vec::new();
        loop {
            if let Some(&b) = upwards.get(untried.len()) {
                steps.take(covered[b].len() + 1, target.size() + 64)?;
                let floors = covered[b].iter().map(|&a| &target.above[map[a]]);
                let images = floors.fold(everything.clone(), |all, above| all.intersection(above));
                untried.push(Vec::from_iter(images.members()).into_iter());
            } else {
                check_maps(maps.len() + 1, n)?;
                maps.push(map.clone());
            }
            while untried.pop_if(|images| images.len() == 0).is_some() {}
            let Some(image) = untried.last_mut().and_then(Iterator::next) else { return Ok(maps) };
            map[upwards[untried.len() - 1]] = image;
        }
    }
}
