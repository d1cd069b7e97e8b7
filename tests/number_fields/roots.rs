//! Real and complex roots, and embeddings.

use std::cmp::Ordering;

use frobenius::numbers::{Enclosure, RealAlgebraic, complex_roots, count_real_roots, real_roots};
use frobenius::prelude::*;
use frobenius::seeded_rng;

use crate::*;

fn holds(disc: &Enclosure, re: &Q, im: &Q) -> bool {
    (disc.re() - re).square() + (disc.im() - im).square() <= disc.radius().square()
}

fn largest(text: &str) -> RealAlgebraic {
    real_roots(&rational(text)).unwrap().pop().unwrap()
}

/// Sturm's count, from the signs of the remainders at both infinities.
fn sturm(f: &Poly<Q>) -> usize {
    let (mut a, mut b, mut count) = (f.clone(), f.derivative(), 0);
    while let Some(degree) = b.degree() {
        let agree = (a.leading_coeff() > Some(&Q::ZERO)) == (b.leading_coeff() > Some(&Q::ZERO));
        count += (a.degree().unwrap() - degree) as isize % 2 * if agree { 1 } else { -1 };
        (a, b) = (b.clone(), -(a % b));
    }
    count as usize
}

#[test]
fn three_counts_of_real_roots_agree() {
    let rng = &mut seeded_rng(6);
    let mut draw =
        |len| Poly::from_iter((0..len).map(|_| Q::from(rng.next_u32() % 9) - Q::from(4)));
    let random = (0..60).map(|i| draw(2 + i % 7) * draw(3).square() * draw(2));
    let awkward = [
        "7",
        "x^3",
        "x^20 - 2(1000x - 1)^2",
        "x^20 + 2(1000x - 1)^2",
        "(x^2 - 10^80)(10^80x^2 - 3)(x^2 + 1)",
        "x^33 - x",
    ];
    for f in random.chain(awkward.map(rational)).filter(|f| !f.is_zero()) {
        let (real, all) = (real_roots(&f).unwrap(), complex_roots(&f, 10).unwrap());
        assert_eq!((real.len(), count_real_roots(&f)), (sturm(&f), Ok(real.len())), "{f}");
        assert_eq!(all.iter().filter(|root| root.is_real()).count(), real.len(), "{f}");
        assert_eq!(Some(all.len()), (&f / f.gcd(&f.derivative())).degree());
        assert!(real.is_sorted_by(|a, b| a < b));
        for (root, disc) in real.iter().zip(&all) {
            assert!(
                *root >= (disc.re() - disc.radius()).into()
                    && *root <= (disc.re() + disc.radius()).into()
            );
        }
    }
    for text in ["x^20000 - 2", "x^1000 - 2^100000 x^999 + 1"] {
        assert!(count_real_roots(&rational(text)).is_err());
    }
    assert!(real_roots(&rational("0")).is_err() && complex_roots(&rational("0"), 1).is_err());
    assert!(
        complex_roots(&rational("x"), usize::MAX).is_err()
            && largest("x").refine(usize::MAX).is_err()
    );
}

#[test]
fn one_change_of_sign_needs_no_bisection() {
    assert_eq!(count_real_roots(&rational("x^10000 - 2")), Ok(2));
    let roots = real_roots(&rational("x^3 - 4x")).unwrap();
    assert_eq!(roots, [-2, 0, 2].map(|n| RealAlgebraic::from(Q::from_i64(n))));
}

#[test]
fn planted_roots_lie_in_their_discs() {
    let planted =
        [("1/3", "1/10^40"), ("1/3", "2/10^40"), ("-10^30", "1/7"), ("0", "1"), ("1/3", "5")];
    let factor = |(re, im)| rational(&format!("(x - ({re}))^2 + ({im})^2"));
    let f: Poly<Q> = planted.map(factor).into_iter().product();
    for bits in [0, 2000] {
        let discs = complex_roots(&f, bits).unwrap();
        assert!(
            discs.iter().all(
                |disc| !disc.is_real() && disc.radius() * Q::from(2).pow(bits as u64) <= Q::ONE
            )
        );
        let mut roots = Vec::new();
        for [re, im] in planted.map(|(re, im)| [re, im].map(|part| part.parse::<Q>().unwrap())) {
            roots.extend([(re.clone(), -&im), (re, im)]);
        }
        roots.sort();
        assert_eq!(discs.len(), roots.len());
        assert!(discs.iter().zip(&roots).all(|(disc, (re, im))| holds(disc, re, im)));
    }
    let wilkinson = Poly::from_roots(&Vec::from_iter((1..=30).map(Q::from)));
    assert!(complex_roots(&wilkinson, 50).unwrap().iter().zip(1..).all(|(disc, k)| holds(
        disc,
        &Q::from(k),
        &Q::ZERO
    )));
}

#[test]
fn real_numbers_compare_exactly() {
    let root = largest("x^2 - 2");
    assert_eq!(format!("{root:.40}"), "1.4142135623730950488016887242096980785697");
    assert_eq!((root.to_f64(), (-root.clone()).sign()), (2f64.sqrt(), Ordering::Less));
    assert_eq!(root, largest("(x^4 - 4)(x - 1)(x^2 + x - 1)"));
    assert!(largest("x^2 - 2 + 1/10^100") < root && root < largest("x^2 - 2 - 1/10^100"));
    assert_eq!(largest("(3x - 7)(x^2 - 2)"), Q::new(7, 3).unwrap().into());
    assert_eq!(largest("(2x^2 - 5)(x^3 - 2)").minimal_polynomial(), Ok(rational("x^2 - 5/2")));
    let mut close = root;
    close.refine(5000).unwrap();
    let (low, high) = close.interval();
    assert!(
        low.square() < 2.into()
            && high.square() > 2.into()
            && (high - low) * Q::from(2).pow(5000) <= Q::ONE
    );
    let cube_root = complex_roots(&rational("x^3 - 1"), 30).unwrap().remove(1);
    assert_eq!(format!("{cube_root:.3}"), "-0.500 - 0.866*I");
}

#[test]
fn embeddings_sum_to_the_trace() {
    let rng = &mut seeded_rng(7);
    for field in TOWERS.map(tower) {
        let (a, embeddings) = (random_element(&field, rng), field.embeddings().unwrap());
        let values = Vec::from_iter(embeddings.iter().map(|e| e.value(&a, 200).unwrap()));
        let error = values.iter().map(Enclosure::re).sum::<Q>() - field.trace(&a).unwrap();
        assert!(error.square() <= values.iter().map(Enclosure::radius).sum::<Q>().square());
        assert!(values.iter().all(|value| value.radius() * Q::from(2).pow(200) <= Q::ONE));
        let real = real_roots(&field.minimal_polynomial(&a).unwrap()).unwrap();
        let mut found = Vec::from_iter(embeddings.iter().filter_map(|e| e.real_value(&a).ok()));
        found.sort();
        assert_eq!((embeddings.len(), found), (field.degree(), real));
    }
}

#[test]
fn signs_are_exact_under_an_embedding() {
    let field = tower("a^2 - 2, b^2 - a");
    let embeddings = field.embeddings().unwrap();
    let tiny = field.parse("(b - 1)^301").unwrap();
    let signs = Vec::from_iter(embeddings.iter().map(|e| e.sign(&tiny).ok()));
    assert_eq!(signs, [Some(Ordering::Less), Some(Ordering::Greater), None, None]);
    assert_eq!(embeddings[0].sign(&field.zero()), Ok(Ordering::Equal));
    let roots = embeddings[1].roots(&over(&field, "(x^2 - b)^2 (a x^2 + b)"), 30).unwrap();
    let texts = Vec::from_iter(roots.iter().map(|root| format!("{root:.3}")));
    assert_eq!(texts, ["-1.091", "1.091", "0.000 - 0.917*I", "0.000 + 0.917*I"]);
}

#[test]
fn clusters_of_real_roots_are_parted() {
    for (roots, others) in [
        ("10^3000, 10^3000 + 1", "1"),
        ("-1/3^900, 1/3^900, 2/3^900, 5", "x^2 + 1"),
        ("-7^500, 1, 1 + 1/2^800, 1 + 1/2^400, 2, 7^500, 7^500 + 1/3", "(x - 2)^2 + 1/5^700"),
    ] {
        let roots = Vec::from_iter(roots.split(',').map(|root| root.parse::<Q>().unwrap()));
        let found = frobenius::numbers::real_roots(&(Poly::from_roots(&roots) * rational(others)));
        assert_eq!(found.unwrap(), Vec::from_iter(roots.into_iter().map(Into::into)));
    }
}

#[test]
fn a_cyclotomic_polynomial_has_its_roots_in_its_own_field() {
    let field = crate::tower("a^16 + 1");
    // The second factor has roots modulo some primes, and none here.
    let roots = frobenius::numbers::roots(&crate::over(&field, "(x^16 + 1)*(x^2 - 3)")).unwrap();
    assert_eq!(roots.len(), 16);
    assert!((0..16).all(|k| roots.contains(&field.pow(&field.generator(), 2 * k + 1))));
}

#[test]
fn roots_are_split_off_before_other_factors() {
    // The quadratic splits at every second place, and the modulus of the last field is long.
    for modulus in ["a^2 + 1", "a^3 - 3^1500*a - 1"] {
        let field = crate::tower(modulus);
        for (text, count) in [("(x - a)*(x + a + 1)*(x - 2)", 3), ("(x - a)*(x^2 - 17)*(x + 3)", 3)]
        {
            let factors = frobenius::numbers::factor(&crate::over(&field, text)).unwrap();
            assert_eq!(factors.len(), count);
            let product = factors.iter().fold(crate::over(&field, "1"), |all, (g, _)| all * g);
            assert_eq!(product, crate::over(&field, text));
        }
    }
}
