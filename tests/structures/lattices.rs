use frobenius::prelude::*;
use frobenius::structures::*;

use crate::{is_limited, refusal};

fn lattice(size: usize, covers: &[(usize, usize)]) -> FiniteLattice<usize> {
    FiniteLattice::new(Poset::from_pairs(0..size, covers).unwrap()).unwrap()
}

/// Its size, and whether it is modular, distributive and complemented.
fn kind<T>(lattice: FiniteLattice<T>) -> (usize, [bool; 3]) {
    let (modular, distributive) = (lattice.is_modular(), lattice.is_distributive());
    (lattice.size(), [modular, distributive, lattice.is_complemented()])
}

#[test]
fn pentagon_and_diamond() {
    let pentagon = lattice(5, &[(0, 1), (1, 2), (2, 4), (0, 3), (3, 4)]);
    let diamond = lattice(5, &[(0, 1), (0, 2), (0, 3), (1, 4), (2, 4), (3, 4)]);
    assert_eq!((pentagon.atoms(), pentagon.complements(3)), (vec![1, 3], Ok(vec![1, 2])));
    assert_eq!(
        refusal(diamond.to_power_set()),
        "the lattice is not distributive: 1 ∧ (2 ∨ 3) is not (1 ∧ 2) ∨ (1 ∧ 3)"
    );
    assert_eq!(kind(pentagon), (5, [false, false, true]));
    assert_eq!(kind(diamond), (5, [true, false, true]));
}

#[test]
fn quick_tests_agree_with_the_laws() {
    let (mut rng, mut seen) = (frobenius::seeded_rng(5), std::collections::HashSet::new());
    for _ in 0..120 {
        // Sets that are closed under intersection form a lattice, and every lattice is such.
        let mut sets = std::collections::BTreeSet::from([15]);
        for set in (0..5).map(|_| rng.next_u32() & 15) {
            sets.extend(Vec::from_iter(sets.iter().map(|other| set & other)));
        }
        let lattice = FiniteLattice::new(Poset::new(sets, |a, b| a & b == *a).unwrap()).unwrap();
        let all = Vec::from_iter(0..lattice.size());
        laws::check_lattice(&lattice, &all).unwrap();
        assert_eq!(lattice.is_modular(), laws::check_modular_lattice(&lattice, &all).is_ok());
        assert_eq!(
            lattice.is_distributive(),
            laws::check_distributive_lattice(&lattice, &all).is_ok()
        );
        seen.insert((lattice.is_modular(), lattice.is_distributive()));
    }
    assert_eq!(seen.len(), 3);
}

#[test]
fn families() {
    assert_eq!(kind(FiniteLattice::divisors(360).unwrap()), (24, [true, true, false]));
    assert_eq!(kind(FiniteLattice::subsets(7).unwrap()), (128, [true, true, true]));
    assert_eq!(kind(FiniteLattice::subsets(0).unwrap()), (1, [true, true, true]));
    assert_eq!(kind(FiniteLattice::partitions(5).unwrap()), (52, [false, false, true]));
    let subgroups = |n| FiniteLattice::subgroups(&PermutationGroup::symmetric(n).unwrap()).unwrap();
    assert_eq!(kind(subgroups(3)), (6, [true, false, true]));
    assert_eq!(subgroups(4).covers().len(), 66);
    let subfields = FiniteLattice::subfields(&Static::<frobenius::fields::Aes>::new()).unwrap();
    assert_eq!(subfields.elements(), [1, 2, 4, 8].map(Z::from));
    assert!(
        is_limited(FiniteLattice::subsets(usize::MAX))
            && is_limited(FiniteLattice::partitions(usize::MAX))
    );
    assert!(
        is_limited(FiniteLattice::divisors(963_761_198_400u64))
            && FiniteLattice::divisors(0).is_err()
    );
}

#[test]
fn boolean_algebras_are_power_sets() {
    let (divisors, subsets) = (FiniteLattice::divisors(30).unwrap(), PowerSet::new(3).unwrap());
    let masks = divisors.to_power_set().unwrap();
    assert_eq!(masks, [0, 1, 2, 4, 3, 5, 6, 7]);
    laws::check_boolean_algebra(&subsets, &masks).unwrap();
    laws::check_boolean_algebra(&PowerSet::new(64).unwrap(), &[0, 1 << 63, u64::MAX]).unwrap();
    assert_eq!(
        refusal(FiniteLattice::divisors(12).unwrap().to_power_set()),
        "an element has no complement: 2"
    );
    let divisibility = Divisibility(Static::new());
    laws::check_distributive_lattice(&divisibility, &[0, 1, 4, 6, 9].map(Z::from)).unwrap();
    assert!(laws::check_partial_order(&divisibility, &[2, -2].map(Z::from)).is_err());
}

#[test]
fn bounds_and_monotone_maps() {
    let bowtie = Poset::from_pairs("abcd".chars(), &[(0, 2), (0, 3), (1, 2), (1, 3)]).unwrap();
    assert_eq!(
        (bowtie.minimal(), bowtie.maximal(), bowtie.least()),
        (vec![0, 1], vec![2, 3], None)
    );
    assert_eq!(
        (bowtie.upper_bounds(&[0, 1]), bowtie.supremum(&[0, 1])),
        (Ok(vec![2, 3]), Ok(None))
    );
    assert_eq!((bowtie.lower_bounds(&[0, 2]), bowtie.infimum(&[0, 2])), (Ok(vec![0]), Ok(Some(0))));
    assert!(bowtie.supremum(&[4]).is_err());

    let two = Poset::new(0..2, |a, b| a <= b).unwrap();
    let dedekind = |n| FiniteLattice::subsets(n).unwrap().monotone_maps(&two).unwrap().len();
    assert_eq!([0, 1, 2, 3, 4, 5].map(dedekind), [2, 3, 6, 20, 168, 7581]);
    bowtie.check_monotone(&two, &[0, 1, 1, 1]).unwrap();
    assert_eq!(
        refusal(bowtie.check_monotone(&two, &[0, 1, 1, 0])),
        "the map is not monotone: b ≤ d, but 1 ≤ 0 is false"
    );
    assert_eq!(
        refusal(FiniteLattice::new(bowtie)),
        "the order is no lattice: a and b have no meet"
    );
}

#[test]
fn relations_that_are_no_orders() {
    let refuse = |leq: fn(&u8, &u8) -> bool| refusal(Poset::new(0..3, leq));
    assert_eq!(refuse(|a, b| a < b), "the relation is not reflexive: 0 ≤ 0 is false");
    assert_eq!(refuse(|a, b| a / 2 <= b / 2), "the relation is not antisymmetric: 0 ≤ 1 ≤ 0");
    assert_eq!(
        refuse(|a, b| a == b || a + 1 == *b),
        "the relation is not transitive: 0 ≤ 1 ≤ 2, but 0 ≤ 2 is false"
    );
    assert!(Poset::from_pairs(0..3, &[(0, 1), (1, 2), (2, 0)]).is_err());
    assert!(is_limited(Poset::new(0.., |a, b| a <= b)));
}

#[test]
fn diagrams_escape_their_labels() {
    let chain = Poset::from_pairs(["a\"b\\", "\\N&\n", "é"], &[(0, 1), (1, 2), (0, 2)]).unwrap();
    let expected = r#"digraph hasse {
  rankdir=BT;
  node [shape=plaintext];
  edge [arrowhead=none];
  0 [label="a\"b\\"];
  1 [label="\\N&amp;\n"];
  2 [label="é"];
  0 -> 1;
  1 -> 2;
}
"#;
    assert_eq!(chain.hasse(), expected);
}
