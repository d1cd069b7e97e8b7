use frobenius::galois::*;
use frobenius::prelude::*;
use frobenius::seeded_rng;

use crate::common::Byte;
use crate::{assert_refused, gf, poly};

#[test]
fn orders_and_logarithms_agree_with_counting() {
    for field in [2, 3, 37, 73].map(gf) {
        let (group, p) = (MultiplicativeGroup::new_in(field).unwrap(), field.modulus());
        let units = || (1..p).map(|n| field.element(n));
        for base in units() {
            let order = (1..p).find(|&n| field.is_one(&field.pow(&base, n))).unwrap();
            assert_eq!(group.order_of(&base), Ok(order.into()));
            assert_eq!(group.is_generator(&base), order == p - 1);
            for target in units().chain([field.zero()]) {
                match (0..order).find(|&n| field.pow(&base, n) == target) {
                    Some(log) => assert_eq!(group.log(&base, &target), Ok(log.into())),
                    None => assert_refused(group.log(&base, &target), "no solution"),
                }
            }
        }
        assert_eq!(group.generator().ok(), units().find(|a| group.is_generator(a)));
        assert_refused(group.order_of(&field.zero()), "zero");
    }
}

#[test]
fn logarithms_reach_large_smooth_orders_and_refuse_others() {
    for p in [(1 << 61) - 1, 0xffff_ffff_0000_0001, 4_294_967_087] {
        let (field, exponent) = (gf(p), seeded_rng(p).next_u64() % (p - 1));
        let group = MultiplicativeGroup::new_in(field).unwrap();
        let g = group.generator().unwrap();
        assert_eq!(group.log(&g, &field.pow(&g, exponent)), Ok(exponent.into()));
    }
    // Here p - 1 has the prime factor 5594472617641.
    let field = gf(u64::MAX - 58);
    let group = MultiplicativeGroup::new_in(field).unwrap();
    assert_refused(group.log(&field.element(2), &field.element(3)), "limit");
}

#[test]
fn a_users_field_needs_no_order_of_its_elements() {
    let group = MultiplicativeGroup::<Byte>::new().unwrap();
    assert_eq!((group.order(), group.order_of(&Byte(2))), (255.into(), Ok(51.into())));
    assert!(group.is_generator(&group.generator().unwrap()));
    assert!((0..255).all(|n| group.log(&Byte(3), &Byte(3).pow(n)) == Ok(n.into())));

    let aes = [1, 1, 0, 1, 1, 0, 0, 0, 1].map(Byte);
    assert_eq!(minimal_polynomial(&Byte(2), 1).unwrap().coeffs(), aes);
    assert_eq!(conjugates(&Byte(2), 4), Ok(vec![Byte(2), Byte(2).pow(16)]));
    assert_eq!(conjugates(&Byte(1), 2), Ok(vec![Byte(1)]));
    assert_refused(conjugates(&Byte(2), 3), "divide");
    assert_refused(conjugates(&Byte(2), 0), "divide");

    let squaring = Embedding::sending(&Byte(2), &Byte(4)).unwrap();
    assert!((0..=255).map(Byte).all(|a| squaring.apply(&a) == Ok(a.square())));
    assert_refused(Embedding::sending(&Byte(2), &Byte(3)), "one minimal polynomial");
    assert_refused(Embedding::sending(&Byte(1), &Byte(1)), "proper subfield");
}

fn extension(p: u64, degree: usize, seed: u64) -> DynExt<DynFp64> {
    rupture_field("a", &random_irreducible_in(&gf(p), degree, &mut seeded_rng(seed)).unwrap())
        .unwrap()
}

#[test]
fn embeddings_respect_the_arithmetic() {
    let rng = &mut seeded_rng(1);
    for (p, d, n) in [(2, 1, 3), (2, 4, 12), (2, 8, 8), (3, 3, 6), (u64::MAX - 58, 2, 4)] {
        let (small, large) = (extension(p, d, 1), extension(p, n, 2));
        let embedding = Embedding::new_in(small.clone(), large.clone()).unwrap();
        let image = |a: &_| embedding.apply(a).unwrap();
        assert_eq!(image(&small.one()), large.one());
        for _ in 0..5 {
            let (a, b) = (small.random(rng), small.random(rng));
            assert_eq!(image(&small.add(&a, &b)), large.add(&image(&a), &image(&b)));
            assert_eq!(image(&small.mul(&a, &b)), large.mul(&image(&a), &image(&b)));
            assert_eq!(embedding.preimage(&image(&a)), Ok(a));
        }
        let minimal = embedding.minimal_polynomial(&large.generator()).unwrap();
        assert_eq!(minimal.degree(), Some(n / d));
        assert_eq!(minimal.eval_in(&large, &large.generator(), image), large.zero());
        if d < n {
            assert_refused(embedding.preimage(&large.generator()), "outside the subfield");
            assert_refused(Embedding::new_in(large, small), "no subfield");
        }
    }
    assert_refused(Embedding::new_in(extension(2, 2, 1), extension(3, 2, 1)), "no subfield");
}

#[test]
fn a_splitting_field_is_the_least_with_every_root() {
    for (p, text, degree, count) in [
        (7, "3", 1, 0),
        (7, "x^2*(x - 1)", 1, 2),
        (2, "x^15 - 1", 4, 15),
        (3, "(x^2 + 1)^3*(x^3 - x + 1)", 6, 5),
    ] {
        let f = poly(p, text);
        let (field, roots) = splitting_field("a", &f).unwrap();
        assert_eq!((field.degree(), roots.len()), (degree, count));
        assert!(roots.is_sorted_by(|a, b| field.cmp_canonical(a, b).is_lt()));
        let embed = |c: &_| field.element(&[*c]).unwrap();
        assert!(roots.iter().all(|root| field.is_zero(&f.eval_in(&field, root, embed))));
    }
    assert_eq!(rupture_field("a", &poly(3, "(x^2 + 1)*(x^3 - x + 1)")).unwrap().degree(), 2);
    assert_refused(rupture_field("a", &poly(3, "2")), "no solution");
    assert_refused(
        splitting_field("a", &poly(2, "(x^131 - 1)*(x^139 - 1)*(x^11 - 1)*(x^29 - 1)")),
        "limit",
    );
}
