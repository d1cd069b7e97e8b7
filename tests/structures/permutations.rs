use std::collections::HashSet;

use frobenius::prelude::*;
use frobenius::structures::{FiniteGroup, Monoid, Permutation, PermutationGroup, laws};

use crate::{generated, is_limited, permutations, refusal};

fn factorial(n: u64) -> Z {
    (1..=n).map(Z::from).product()
}

fn cycle(points: impl Iterator<Item = usize>) -> Permutation {
    Permutation::from_cycles(&[Vec::from_iter(points)]).unwrap()
}

#[test]
fn text_and_products() {
    let [a, b] = &permutations(&[" (3 1, 2) * (5,4);", "(1,2)(7)"])[..] else { unreachable!() };
    assert_eq!(format!("{a} {b} {} {}", a * b, b * b), "(1,2,3)(4,5) (1,2) (2,3)(4,5) ()");
    assert_eq!((a.sign(), a.order(), a.apply(3), a.apply(9)), (-1, Z::from(6), 1, 9));
    assert_eq!(Permutation::from_images(&[2, 3, 1, 5, 4]).as_ref(), Ok(a));
    assert_eq!(Permutation::from_images(&[0, 2, 1]).as_ref(), Ok(b));
    assert_eq!(Permutation::from_images(&[]), Ok(Permutation::default()));
    assert!(
        Permutation::from_images(&[1, 3]).is_err() && Permutation::from_images(&[1, 1]).is_err()
    );
    for (text, cause) in [
        ("", "column 1: expected"),
        ("(1,2", "column 5"),
        ("(1,,2)", "column 4"),
        ("(1,é)", "column 4"),
        ("(1,2)\n(-3)", "line 2, column 2"),
        ("(1,2)(2,3)", "distinct"),
        ("(1,99999999999999999999999)", "limit"),
    ] {
        assert!(refusal(text.parse::<Permutation>()).contains(cause), "{text}");
    }
}

#[test]
fn famous_orders() {
    let texts = |file: &'static str| Vec::from_iter(file.lines());
    let cube = generated(&texts(include_str!("rubik.txt")));
    assert_eq!(cube.order(), Z::from(43_252_003_274_489_856_000u128));
    assert_eq!(cube.orbits().iter().map(Vec::len).collect::<Vec<_>>(), [24, 24]);
    let (one_flip, two_flips) = (permutations(&["(2,34)"]), permutations(&["(2,34)(7,18)"]));
    assert!(!cube.contains(&one_flip[0]) && cube.contains(&two_flips[0]));
    assert!(is_limited(cube.elements()) && is_limited(cube.centre()));
    assert_eq!(generated(&texts(include_str!("m24.txt"))).order(), Z::from(244_823_040));
}

#[test]
fn chains_agree_with_closure() {
    let mut rng = frobenius::seeded_rng(1);
    let mut draw = |swaps: u32| {
        let mut images = Vec::from_iter(0..7);
        (0..swaps)
            .for_each(|_| images.swap(rng.next_u32() as usize % 7, rng.next_u32() as usize % 7));
        Permutation::from_images(&images).unwrap()
    };
    for round in 0..60 {
        let generators: Vec<Permutation> = (0..round % 4).map(|_| draw(1 + round % 3)).collect();
        let (mut members, mut pending) = (HashSet::new(), vec![Permutation::default()]);
        while let Some(a) = pending.pop() {
            if members.insert(a.clone()) {
                pending.extend(generators.iter().map(|g| &a * g));
            }
        }
        let group = PermutationGroup::new(&generators).unwrap();
        assert_eq!(group.order(), members.len().into(), "{generators:?}");
        assert!((0..50).map(|_| draw(3)).all(|a| group.contains(&a) == members.contains(&a)));
    }
}

#[test]
fn symmetric_and_alternating_groups() {
    for n in [0, 1, 2, 3, 4, 5, 8, 9, 33, 300] {
        let (all, even) = (PermutationGroup::symmetric(n), PermutationGroup::alternating(n));
        let (all, even) = (all.unwrap(), even.unwrap());
        assert_eq!(all.order(), factorial(n as u64));
        assert_eq!(all.index(&even), Ok(Z::from(n.clamp(1, 2))));
        assert_eq!(all.quotient(&even).unwrap().order(), Z::from(n.clamp(1, 2)));
        for group in [all, even] {
            assert_eq!(PermutationGroup::new(&group.generators()).unwrap().order(), group.order());
            laws::check_group(&group, &group.generators()).unwrap();
        }
    }
    assert!(is_limited(PermutationGroup::symmetric(usize::MAX)));
}

#[test]
fn large_transitive_groups_are_not_taken_for_symmetric() {
    let swap = Permutation::from_cycles(&Vec::from_iter((1..=20).map(|i| [i, i + 20]))).unwrap();
    let wreath = PermutationGroup::new(&[cycle(1..=2), cycle(1..=20), swap]).unwrap();
    assert_eq!(wreath.order(), factorial(20).square() * Z::from(2));
    let doubling = Permutation::from_images(&Vec::from_iter((0..37).map(|x| 2 * x % 37))).unwrap();
    let affine = PermutationGroup::new(&[cycle(0..37), doubling]).unwrap();
    assert_eq!(affine.order(), Z::from(37 * 36));
    assert_eq!(generated(&["(1,1000000)", "(5,1000000)"]).orbit(5), [1, 5, 1_000_000]);
}
