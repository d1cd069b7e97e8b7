//! Each method of multiplying and dividing, against one term at a time.

use frobenius::prelude::*;
use frobenius::{Error, seeded_rng};

use crate::{RATIONALS, gf, random};

fn check<R: RingOps>(base: R, scale: &str) {
    let mut rng = seeded_rng(3);
    let weighted = Order::weighted([3, 1, 2, 1], Order::Lex).unwrap();
    for order in [Order::Lex, Order::Grlex, Order::Grevlex, weighted] {
        let ring = MPolyRing::new(base.clone(), ["w", "x", "y", "z"], order).unwrap();
        // Dense, then keys of one word and of two, and none.
        for (terms, bound) in [(200, 3), (20, 5), (12, 1 << 20), (9, 1 << 31)] {
            let [f, g] = [(); 2].map(|()| random(&ring, terms, bound, &mut rng));
            let g = g * ring.parse(scale).unwrap();
            let rows = f.terms().map(|(m, c)| ring.from_terms([(m, c.clone())]).unwrap() * &g);
            let product = ring.sum(rows);
            assert_eq!(&f * &g, product);
            assert_eq!(ring.div_exact(&product, &g), Ok(f));
            assert_eq!(ring.div_exact(&(product + ring.one()), &g), Err(Error::NotDivisible));
        }
    }
}

#[test]
fn products_and_exact_quotients_agree_with_the_definition() {
    check(gf(7), "3");
    check(Static::<Z>::new(), "-2^70");
    check(RATIONALS, "6/35");
}

#[test]
fn powers_are_repeated_products() {
    for p in [2, 5, 101] {
        let ring = crate::ring(gf(p), "wxyz");
        for f in crate::list(&ring, "0, x + 1, w + x + y + 2, w^7 + x^5*y + y^11*z + 3z^3") {
            let mut power = ring.one();
            for exponent in 0..20 {
                assert_eq!(ring.pow(&f, exponent), power);
                power *= &f;
            }
        }
    }
}
