//! A stable sort that is compiled once. That of `core` is long, and is compiled anew for each type
//! and each comparison.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

/// Sorts results that cost far more to find than to compare, in O(n log n).
pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let mut ranks = ranks(items.len(), &|i, j| compare(&items[i], &items[j]));
    for i in 0..items.len() {
        while ranks[i] != i {
            let rank = ranks[i];
            items.swap(i, rank);
            ranks.swap(i, rank);
        }
    }
}

/// The place that each index has, once they are sorted.
fn ranks(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let (mut order, mut ranks) = (Vec::from_iter(0..len), vec![0; len]);
    order.sort_by(|&i, &j| compare(i, j));
    order.iter().enumerate().for_each(|(rank, &i)| ranks[i] = rank);
    ranks
}

#[cfg(test)]
mod tests {
    use frobenius_traits::{Rng, seeded_rng};

    use super::*;

    #[test]
    fn agrees_with_the_standard_sort_on_ties_too() {
        let mut rng = seeded_rng(1);
        for len in 0..60 {
            let mut found: Vec<_> = (0..len).map(|i| (rng.next_u32() % 8, i)).collect();
            let mut expected = found.clone();
            sort_by(&mut found, |a, b| a.0.cmp(&b.0));
            expected.sort_by_key(|a| a.0);
            assert_eq!(found, expected);
        }
    }
}
