//! Largest independent sets of variables: the complements of the least sets that meet every leading
//! monomial. Those are found by branch and bound.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_polys::{MPolyRing, MonomialOrder};
use frobenius_traits::{Result, RingOps};

use crate::rings::{Sparse, lead, support};
use crate::{Options, Progress, Stage};

/// A largest set of variables that no member of the ideal is confined to, or `None` if it holds 1.
pub(crate) fn independent_set<R: RingOps, O: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    basis: &[Sparse<R, O>],
    options: &Options<'_>,
) -> Result<Option<Vec<usize>>> {
    let supports = basis.iter().map(|f| support(lead(f)).collect()).collect();
    let variables = ring.variable_names().len();
    let cover = least_cover(variables, supports, options)?;
    Ok(cover.map(|cover| (0..variables).filter(|i| !cover.contains(i)).collect()))
}

fn least_cover(
    variables: usize,
    sets: Vec<Vec<usize>>,
    options: &Options<'_>,
) -> Result<Option<Vec<usize>>> {
    let mut best: Option<Vec<usize>> = None;
    // Each holds the variables that were chosen, and the sets that they do not meet.
    let mut branches = vec![(Vec::new(), sets)];
    while let Some((mut chosen, mut sets)) = branches.pop() {
        options.report(Progress::new(Stage::Searching, 0, 0, branches.len()))?;
        sets.sort_by_key(Vec::len);
        let least = chosen.len() + disjoint_count(variables, &sets);
        if best.as_ref().is_some_and(|best| least >= best.len()) {
            continue;
        }
        let Some(smallest) = sets.first() else {
            best = Some(chosen);
            continue;
        };
        let count = |i: &&usize| sets.iter().filter(|set| set.contains(i)).count();
        let Some(&variable) = smallest.iter().max_by_key(count) else { continue };
        if smallest.len() > 1 {
            let mut without = sets.clone();
            without.iter_mut().for_each(|set| set.retain(|&i| i != variable));
            branches.push((chosen.clone(), without));
        }
        chosen.push(variable);
        sets.retain(|set| !set.contains(&variable));
        branches.push((chosen, sets));
    }
    Ok(best)
}

/// The size of some family of disjoint sets, each of which takes a variable of its own.
fn disjoint_count(variables: usize, sets: &[Vec<usize>]) -> usize {
    let (mut is_taken, mut count) = (vec![false; variables], 0);
    for set in sets {
        if set.iter().all(|&i| !is_taken[i]) {
            set.iter().for_each(|&i| is_taken[i] = true);
            count += 1;
        }
    }
    count
}
