//! An odometer, for operations of any arity.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

/// The tuples with each entry in its range. The last entry changes fastest.
pub(super) struct Tuples {
    ranges: Vec<Range<usize>>,
    current: Option<Vec<usize>>,
}

impl Tuples {
    pub(super) fn new(ranges: Vec<Range<usize>>) -> Self {
        Self { ranges, current: None }
    }

    pub(super) fn all(size: usize, len: usize) -> Self {
        Self::new(vec![0..size; len])
    }

    /// The next tuple. It lends it, and so is no `Iterator`.
    pub(super) fn advance(&mut self) -> Option<&[usize]> {
        match &mut self.current {
            None if self.ranges.iter().any(Range::is_empty) => return None,
            None => self.current = Some(self.ranges.iter().map(|range| range.start).collect()),
            Some(tuple) => {
                let place = (0..tuple.len()).rfind(|&i| tuple[i] + 1 < self.ranges[i].end)?;
                tuple[place] += 1;
                (place + 1..tuple.len()).for_each(|i| tuple[i] = self.ranges[i].start);
            }
        }
        self.current.as_deref()
    }
}
