//! Operations on groups and lattices.

use clap::Subcommand;
use frobenius::prelude::*;
use frobenius::structures::{
    FgAbelianGroup, FiniteGroup, FiniteLattice, FiniteStructure, Permutation, PermutationGroup,
    Poset, UnitsMod,
};

use super::read;
use crate::refusal::{Answer, Refusal};

#[derive(Debug, Subcommand)]
pub(crate) enum Operation {
    /// The invariant factors of the group of units modulo n
    Units {
        /// Print a generator of that order beside each factor
        #[arg(long)]
        generators: bool,
        n: String,
    },
    /// The order of the group that some permutations generate
    GroupOrder {
        /// Each as disjoint cycles, such as "(1,2,3)(4,5)"
        #[arg(required = true)]
        permutations: Vec<String>,
    },
    /// The Hasse diagram of an order, as Graphviz text
    #[command(subcommand, after_help = HASSE_EXAMPLES)]
    Hasse(Diagram),
}

#[derive(Debug, Subcommand)]
pub(crate) enum Diagram {
    /// The divisors of n
    Divisors { n: String },
    /// The subsets of n points
    Subsets { n: String },
    /// The partitions of n points
    Partitions { n: String },
    /// The subfields of the field of q elements
    Subfields { q: String },
    /// The subgroups of the group that some permutations generate
    Subgroups {
        #[arg(required = true)]
        permutations: Vec<String>,
    },
    /// The congruences of some binary operations, each as the rows of its table
    Congruences {
        #[arg(required = true)]
        tables: Vec<String>,
    },
    /// The order that some chains generate
    Order {
        #[arg(required = true)]
        chains: Vec<String>,
    },
}

const HASSE_EXAMPLES: &str = "Examples:
  frob hasse divisors 360
  frob hasse subsets 3
  frob hasse partitions 4
  frob hasse subfields 2^12
  frob hasse subgroups '(1,2)' '(1,2,3)'
  frob hasse congruences '0 1 2; 1 1 2; 2 2 2'
  frob hasse order 'a < b < d' 'a < c < d'";

impl Operation {
    /// Every argument that is an expression.
    pub(crate) fn arguments_mut(&mut self) -> Vec<&mut String> {
        match self {
            Self::Units { n, .. }
            | Self::Hasse(
                Diagram::Divisors { n }
                | Diagram::Subsets { n }
                | Diagram::Partitions { n }
                | Diagram::Subfields { q: n },
            ) => vec![n],
            Self::GroupOrder { permutations: arguments }
            | Self::Hasse(
                Diagram::Subgroups { permutations: arguments }
                | Diagram::Congruences { tables: arguments }
                | Diagram::Order { chains: arguments },
            ) => arguments.iter_mut().collect(),
        }
    }

    pub(crate) fn run(&self) -> Answer {
        match self {
            Self::Units { generators: false, n } => {
                let structure = FgAbelianGroup::of_units_mod(&read::integer(n)?)?;
                Ok(structure.invariant_factors().iter().map(Z::to_string).collect())
            }
            Self::Units { generators: true, n } => {
                let units = UnitsMod::new(read::integer(n)?)?;
                let pairs = units.structure().invariant_factors().iter().zip(units.generators());
                Ok(pairs.map(|(order, generator)| format!("{order} {generator}")).collect())
            }
            Self::GroupOrder { permutations } => Ok(vec![group(permutations)?.order().to_string()]),
            Self::Hasse(diagram) => Ok(hasse(diagram)?.lines().map(String::from).collect()),
        }
    }
}

fn hasse(diagram: &Diagram) -> Result<String, Refusal> {
    Ok(match diagram {
        Diagram::Divisors { n } => FiniteLattice::divisors(read::integer(n)?)?.hasse(),
        Diagram::Subsets { n } => FiniteLattice::subsets(read::count(n)?)?.hasse(),
        Diagram::Partitions { n } => FiniteLattice::partitions(read::count(n)?)?.hasse(),
        Diagram::Subfields { q } => {
            let q = read::integer(q)?;
            match &q.prime_factors()?[..] {
                [(p, degree)] if !q.is_negative() => {
                    FiniteLattice::subfields_of_order(p, *degree)?.hasse()
                }
                _ => return Err(Refusal::new("expected the size of a field: a power of a prime")),
            }
        }
        Diagram::Subgroups { permutations } => {
            FiniteLattice::subgroups(&group(permutations)?)?.hasse()
        }
        Diagram::Congruences { tables } => FiniteLattice::congruences(&structure(tables)?)?.hasse(),
        Diagram::Order { chains } => order(chains)?.hasse(),
    })
}

fn group(texts: &[String]) -> Result<PermutationGroup, Refusal> {
    let read = |text: &String| text.parse().map_err(|error| Refusal::in_text(text, &error));
    let generators: Result<Vec<Permutation>, Refusal> = texts.iter().map(read).collect();
    Ok(PermutationGroup::new(&generators?)?)
}

/// The parts of a text between semicolons or line ends.
fn rows(text: &str) -> impl Iterator<Item = &str> {
    text.split([';', '\n'])
        .map(|row| row.trim_start_matches('\u{feff}').trim())
        .filter(|row| !row.is_empty())
}

/// Binary operations on `0..n`, each as the rows of its table.
fn structure(tables: &[String]) -> Result<FiniteStructure, Refusal> {
    let mut structure = FiniteStructure::new(0..rows(&tables[0]).count())?;
    if structure.size() == 0 {
        return Err(Refusal::new("expected a table, such as '0 1; 1 0'"));
    }
    for (i, table) in tables.iter().enumerate() {
        let entries =
            |row: &str| row.replace(',', " ").split_whitespace().map(read::count).collect();
        let table: Result<Vec<Vec<usize>>, Refusal> = rows(table).map(entries).collect();
        structure = structure.with_rows(&format!("f{}", i + 1), &table?)?;
    }
    Ok(structure)
}

/// The order that chains such as `a < b < c` generate.
fn order(texts: &[String]) -> Result<Poset<&str>, Refusal> {
    let (mut names, mut pairs): (Vec<&str>, _) = (Vec::new(), Vec::new());
    let mut places = std::collections::HashMap::new();
    for chain in texts.iter().flat_map(|text| rows(text)) {
        let mut previous = None;
        for name in chain.split(['<', '≤']).map(|name| name.trim_start_matches('=').trim()) {
            if name.is_empty() || name.contains('>') {
                return Err(Refusal::new(format!(
                    "expected a chain such as 'a < b', found {chain:?}"
                )));
            }
            let place = *places.entry(name).or_insert(names.len());
            names.extend((place == names.len()).then_some(name));
            pairs.extend(previous.replace(place).map(|lower| (lower, place)));
        }
    }
    Ok(Poset::from_pairs(names, &pairs)?)
}
