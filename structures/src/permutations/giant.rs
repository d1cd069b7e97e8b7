//! Recognises the symmetric and the alternating groups, whose stabiliser chains are the longest.
//!
//! By Jordan's theorem, a transitive group on n points holds every even permutation if one of its
//! elements has a cycle of prime length p with `n/2 < p < n - 2`. In those groups about one element
//! in `log₂ n` has one. So chance decides only whether the proof is found.

use alloc::vec::Vec;

use frobenius_integers::Z;
use frobenius_traits::{Rng, seeded_rng};

use super::Permutation;
use super::chain::Images;

/// Up to this degree a chain is as fast as the search.
const SMALL_DEGREE: usize = 32;

const MIN_POOL: usize = 8;
const STEPS_PER_ELEMENT: usize = 48;

/// Whether such an element turns up in a transitive group, by product replacement.
pub(super) fn holds_all_even(generators: &[Images], degree: usize) -> bool {
    if degree <= SMALL_DEGREE || generators.len() < 2 {
        return false;
    }
    let seeds = generators.iter().cycle().take(generators.len().max(MIN_POOL));
    let mut pool: Vec<Permutation> =
        seeds.map(|images| Permutation::trimmed(images.clone())).collect();
    let (mut rng, mut product, len) = (seeded_rng(0), Permutation::default(), pool.len());
    let is_proof = |p: usize| degree / 2 < p && p < degree - 2 && Z::from(p).is_prime();
    (0..STEPS_PER_ELEMENT * len).any(|step| {
        let (i, offset) = (step % len, 1 + rng.next_u32() as usize % (len - 1));
        pool[i] = &pool[i] * &pool[(i + offset) % len];
        product *= &pool[i];
        product.cycles().iter().any(|cycle| is_proof(cycle.len()))
    })
}
