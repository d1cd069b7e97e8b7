use frobenius::Error;
use frobenius::structures::{FiniteLattice, FiniteStructure, Partition};

use crate::{is_limited, refusal};

fn set(n: usize) -> FiniteStructure {
    FiniteStructure::new(0..n).unwrap()
}

fn ring(n: usize) -> FiniteStructure {
    let ring = set(n).with_operation("+", 2, |a| (a[0] + a[1]) % n).unwrap();
    let ring = ring.with_operation("*", 2, |a| a[0] * a[1] % n).unwrap();
    ring.with_operation("-", 1, |a| (n - a[0]) % n).unwrap().with_table("0", 0, vec![0]).unwrap()
}

#[test]
fn laws_come_with_counterexamples() {
    let laws = ring(6).laws().unwrap();
    let holding: Vec<&str> = laws.iter().filter(|law| law.holds()).map(|law| law.name()).collect();
    let expected = "+ is associative, + is commutative, * distributes from the left over +, \
        * distributes from the right over +, * is associative, * is commutative, - is an involution, \
        + has an identity, + has inverses, * has an identity";
    assert_eq!(holding.join(", "), expected);
    assert_eq!(laws.last().unwrap().to_string(), "* has inverses: false, for x = 0");

    let law = |text: &str| ring(6).law(text);
    assert!(law("x * (x * x) = x").unwrap().holds() && law("+(a, -a) = 0").unwrap().holds());
    assert_eq!(law("y * x = x * -y").unwrap().counterexample(), Some(&[1, 1][..]));
    assert!(refusal(law("x + y * z = x")).starts_with("column 7: expected `=`"));
    assert!(matches!(law("x = 1"), Err(Error::Syntax { .. })));
    assert!(is_limited(law(&"(".repeat(100_000))));
    assert!(is_limited(ring(100).law("(a + b) + (c + d) = e + f")));
}

#[test]
fn bad_tables_are_refused() {
    let labelled = FiniteStructure::new(["a", "b"]).unwrap();
    let open = labelled.with_operation("m", 3, |a| a[0] + a[2]);
    assert_eq!(refusal(open), "the table is not closed: m(b, a, b) = 2");
    assert!(
        ring(2).with_table("+", 0, vec![0]).is_err()
            && set(2).with_table("a b", 0, vec![0]).is_err()
    );
    assert!(
        set(2).with_table("f", 1, vec![0]).is_err() && set(0).with_table("c", 0, vec![0]).is_err()
    );
    assert!(
        is_limited(set(100).with_operation("f", 9, |_| 0)) && is_limited(FiniteStructure::new(0..))
    );
    assert!(ring(3).apply("+", &[1, 3]).is_err() && ring(3).product(&set(3)).is_err());
}

#[test]
fn rings_have_the_ideals_and_maps_of_the_textbook() {
    let twelve = ring(12);
    assert_eq!(twelve.generated(&[8]), Ok(vec![0, 4, 8]));
    assert_eq!(twelve.substructures().unwrap().len(), 6);
    assert!(twelve.substructure(&[0, 4, 8]).unwrap().isomorphism(&ring(3)).unwrap().is_some());
    assert_eq!(refusal(twelve.substructure(&[0, 4])), "the subset is not closed: 4 + 4 = 8");
    assert!(FiniteLattice::congruences(&twelve).unwrap().is_distributive());

    let congruence = twelve.congruence(&[(1, 9)]).unwrap();
    let quotient = twelve.quotient(&congruence).unwrap();
    assert_eq!(quotient.labels(), ["{0,4,8}", "{1,5,9}", "{2,6,10}", "{3,7,11}"]);
    twelve.check_homomorphism(&quotient, congruence.block_numbers()).unwrap();
    assert!(
        refusal(ring(3).quotient(&Partition::from_keys([0, 0, 1])))
            .contains("1 + 0 = 1 and 1 + 1 = 2")
    );
    assert_eq!(
        refusal(ring(3).check_homomorphism(&ring(3), &[0, 2, 1])),
        "the map is no homomorphism: 1 * 1 = 1 goes to 2, but 2 * 2 = 1"
    );
    assert!(ring(3).product(&ring(4)).unwrap().isomorphism(&twelve).unwrap().is_some());
    assert_eq!(ring(2).product(&ring(6)).unwrap().isomorphism(&twelve), Ok(None));
    assert!(is_limited(set(30).automorphisms()) && is_limited(set(30).substructures()));
}

#[test]
fn searches_agree_with_trying_everything() {
    let all_maps: Vec<Vec<usize>> =
        (0..256).map(|k| (0..4).rev().map(|i| k >> (2 * i) & 3).collect()).collect();
    let partitions = FiniteLattice::partitions(4).unwrap();
    for seed in 0..48usize {
        let (arity, modulus) = (seed % 4, 2 + seed / 4 % 3);
        let value = |a: &[usize]| {
            a.iter().fold(seed / 12, |all, &x| [all + x, all.max(x), all * x, x][seed / 12])
        };
        let structure = set(4).with_operation("f", arity, |a| value(a) % modulus).unwrap();
        let sorted = |mut maps: Vec<Vec<usize>>| {
            maps.sort();
            maps
        };
        let mut maps = all_maps.clone();
        maps.retain(|map| structure.check_homomorphism(&structure, map).is_ok());
        assert_eq!(sorted(structure.homomorphisms(&structure).unwrap()), maps);
        maps.retain(|map| (0..4).all(|a| map.contains(&a)));
        assert_eq!(sorted(structure.automorphisms().unwrap()), maps);
        let congruences = partitions.elements().iter().filter(|p| structure.quotient(p).is_ok());
        assert_eq!(structure.congruences().unwrap().len(), congruences.count());
        let subsets = (0..16).map(|mask| Vec::from_iter((0..4).filter(|i| mask >> i & 1 == 1)));
        let closed = subsets.filter(|subset| structure.substructure(subset).is_ok()).collect();
        assert_eq!(sorted(structure.substructures().unwrap()), sorted(closed));
    }
}
