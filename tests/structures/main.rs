//! Groups, normal forms, ideals, finite structures and lattices.

mod abelian;
mod groups;
mod lattices;
mod permutations;
mod tables;

use frobenius::Error;
use frobenius::structures::{Permutation, PermutationGroup};

fn permutations(texts: &[&str]) -> Vec<Permutation> {
    texts.iter().map(|text| text.parse().unwrap()).collect()
}

fn generated(texts: &[&str]) -> PermutationGroup {
    PermutationGroup::new(&permutations(texts)).unwrap()
}

/// The message of an error.
fn refusal<T>(result: Result<T, Error>) -> String {
    result.err().expect("it is refused").to_string()
}

fn is_limited<T>(result: Result<T, Error>) -> bool {
    matches!(result, Err(Error::LimitExceeded { .. }))
}
