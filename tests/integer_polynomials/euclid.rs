//! The half-gcd of integers, against Euclid's table.

use frobenius::prelude::*;
use frobenius::{euclid_rows, seeded_rng, xgcd};

#[test]
fn long_integers_give_the_rows_of_the_table() {
    let (rng, two) = (&mut seeded_rng(5), Z::from(2));
    for round in 0..300 {
        // From the gcd up. Quotients of one and huge ones are where top bits mislead.
        let (mut a, mut b) = (two.pow(rng.next_u64() % 3 * 100) + Z::ONE, Z::ZERO);
        while a.bit_len() < 100 + 10 * round {
            let q = match rng.next_u32() % [2, 8, 100][round % 3] {
                0 => two.pow(rng.next_u64() % 200),
                n => Z::from(1 + n % 2 * (rng.next_u32() % 9)),
            };
            (a, b) = (q * &a + b, a);
        }
        let (a, b) = match round % 7 {
            0 => (b, a),
            1 => (-a, b),
            2 => (a, -b),
            3 => (a.clone(), a),
            _ => (a, b),
        };
        assert_eq!(xgcd(&a, &b), euclid_rows(&a, &b).finish());
        let rows = Vec::from_iter(euclid_rows(&a, &b));
        let remainder = &rows[rng.next_u32() as usize % rows.len()].r;
        for bound in [remainder.clone(), remainder - Z::ONE, two.pow(5 * round as u64)] {
            assert_eq!(a.euclid_until(&b, &bound), euclid_rows(&a, &b).until(&bound));
        }
    }
}
