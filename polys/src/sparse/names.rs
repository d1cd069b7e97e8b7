//! The names of a ring's variables.

use alloc::string::String;
use alloc::vec::Vec;

use frobenius_traits::{Error, Result};

/// Distinct names, which are found by bisection.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Names {
    list: Vec<String>,
    /// The indices of the names, in alphabetical order.
    sorted: Vec<usize>,
}

impl Names {
    pub(super) fn new(list: Vec<String>) -> Result<Self> {
        let mut sorted = Vec::from_iter(0..list.len());
        sorted.sort_unstable_by_key(|&i| &list[i]);
        if sorted.windows(2).any(|pair| list[pair[0]] == list[pair[1]]) {
            return Err(Error::invalid_argument("the variables must be distinct"));
        }
        Ok(Self { list, sorted })
    }

    #[inline]
    pub(super) fn as_slice(&self) -> &[String] {
        &self.list
    }

    pub(super) fn find(&self, name: &str) -> Option<usize> {
        let place = self.sorted.binary_search_by_key(&name, |&i| &self.list[i]).ok()?;
        Some(self.sorted[place])
    }
}
