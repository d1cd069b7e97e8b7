//! The transitive permutation groups of degree up to 7, and their cycle types.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use frobenius_traits::{Error, Result};

const MAX_DEGREE: usize = 7;

/// A name, and generators that each list the images of 0, 1, 2, …. Within a degree they are in the
/// order of Butler and McKay's numbers.
const GROUPS: &[(&str, &[&str])] = &[
    ("C1", &["0"]),
    ("C2", &["10"]),
    ("C3", &["120"]),
    ("S3", &["120", "102"]),
    ("C4", &["1230"]),
    ("V4", &["1032", "2301"]),
    ("D4", &["1230", "0321"]),
    ("A4", &["1203", "1032"]),
    ("S4", &["1230", "1023"]),
    ("C5", &["12340"]),
    ("D5", &["12340", "04321"]),
    ("F20", &["12340", "02413"]),
    ("A5", &["12340", "12034"]),
    ("S5", &["12340", "10234"]),
    ("C6", &["123450"]),
    ("S3", &["234501", "105432"]),
    ("D6", &["123450", "054321"]),
    ("A4", &["234501", "342015"]),
    ("C3 x S3", &["123450", "214305"]),
    ("C2 x A4", &["234501", "312045"]),
    ("S4 (even)", &["234501", "342015", "054321"]),
    ("S4 (odd)", &["234501", "342015", "354021"]),
    ("S3 x S3", &["123450", "214305", "054321"]),
    ("C3^2 : C4", &["214305", "123054"]),
    ("C2 x S4", &["234501", "312045", "054321"]),
    ("PSL(2,5)", &["123405", "542310"]),
    ("S3 wr C2", &["123450", "210345"]),
    ("PGL(2,5)", &["123405", "542310", "024135"]),
    ("A6", &["123405", "012453"]),
    ("S6", &["123450", "102345"]),
    ("C7", &["1234560"]),
    ("D7", &["1234560", "0654321"]),
    ("F21", &["1234560", "0246135"]),
    ("F42", &["1234560", "0362514"]),
    ("PSL(3,2)", &["1234560", "0143265"]),
    ("A7", &["1234560", "1203456"]),
    ("S7", &["1234560", "1023456"]),
];

/// A transitive permutation group, up to conjugacy. It is written as its name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TransitiveGroup {
    name: &'static str,
    number: usize,
    types: BTreeMap<Vec<usize>, usize>,
}

impl TransitiveGroup {
    pub(super) fn of_degree(degree: usize) -> Result<Vec<Self>> {
        if degree > MAX_DEGREE {
            return Err(Error::limit_exceeded("the degree for named groups", MAX_DEGREE as u64));
        }
        let groups = GROUPS.iter().filter(|(_, generators)| generators[0].len() == degree);
        let group = |((name, generators), number): (&(_, &[&str]), _)| {
            let mut types = BTreeMap::new();
            members(generators).iter().for_each(|g| *types.entry(cycle_type(g)).or_default() += 1);
            Self { name: *name, number, types }
        };
        Ok(groups.zip(1..).map(group).collect())
    }

    /// A name such as `S4`, `D4` (of order 8) or `F20`.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The k of its usual label `nTk`.
    #[must_use]
    pub fn number(&self) -> usize {
        self.number
    }

    /// The number of members.
    #[must_use]
    pub fn order(&self) -> usize {
        self.types.values().sum()
    }

    /// The number of members whose cycles have these lengths, ascending.
    #[must_use]
    pub fn count_of_type(&self, lengths: &[usize]) -> usize {
        self.types.get(lengths).copied().unwrap_or(0)
    }

    pub(super) fn is_even(&self) -> bool {
        self.types.keys().all(|lengths| lengths.iter().map(|l| l - 1).sum::<usize>() % 2 == 0)
    }
}

impl fmt::Display for TransitiveGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

fn members(generators: &[&str]) -> BTreeSet<Vec<usize>> {
    let mut pending = vec![Vec::from_iter(0..generators[0].len())];
    let mut members = BTreeSet::new();
    while let Some(member) = pending.pop() {
        let after =
            |g: &&str| member.iter().map(|&i| usize::from(g.as_bytes()[i] - b'0')).collect();
        if members.insert(member.clone()) {
            pending.extend(generators.iter().map(after));
        }
    }
    members
}

fn cycle_type(images: &[usize]) -> Vec<usize> {
    let cycle = |start: usize| {
        core::iter::successors(Some(start), move |&i| Some(images[i]).filter(|&i| i != start))
    };
    let leaders = (0..images.len()).filter(|&start| cycle(start).all(|i| i >= start));
    let mut lengths: Vec<usize> = leaders.map(|start| cycle(start).count()).collect();
    lengths.sort_unstable();
    lengths
}
