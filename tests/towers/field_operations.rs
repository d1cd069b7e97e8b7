use std::collections::HashSet;

use frobenius::prelude::*;
use frobenius::seeded_rng;

use crate::common::random_values;
use crate::run_time::tower;

#[test]
fn square_roots_agree_with_a_table_of_squares() {
    let primes = [2, 3, 5, 7, 13, 17, 257].map(|p| tower(p, &[]));
    let extensions = [
        tower(2, &[("a", "a^5 + a^2 + 1")]),
        tower(3, &[("a", "a^3 + 2a + 1")]),
        tower(3, &[("a", "a^4 + a + 2")]),
        tower(3, &[("a", "a^2 + a + 2"), ("b", "b^2 - a")]),
        tower(5, &[("a", "a^3 + a + 1")]),
    ];
    for field in primes.into_iter().chain(extensions).map(Result::unwrap) {
        let all: HashSet<_> = random_values(&field, 4000, &mut seeded_rng(1)).into_iter().collect();
        assert_eq!(all.len() as u64, field.characteristic()[0].pow(field.degree() as u32));
        let squares: HashSet<_> = all.iter().map(|a| field.square(a)).collect();
        for a in &all {
            let expected = if field.is_zero(a) { 0 } else { 2 * i8::from(squares.contains(a)) - 1 };
            assert_eq!(field.quadratic_character(a), expected);
            assert_eq!(field.sqrt(a).map(|r| field.square(&r)).as_ref(), squares.get(a));
        }
    }
}

#[test]
fn the_root_is_the_lower_one_where_a_high_power_of_two_divides_the_group() {
    let field = DynFpBig::new(&"2^251 + 17*2^192 + 1".parse().unwrap()).unwrap();
    for root in [1, 2, 12345] {
        assert_eq!(field.sqrt(&field.from_i64(root * root)), Some(field.from_i64(root)));
    }
    assert_eq!(field.sqrt(&field.from_i64(3)), None);
}

#[test]
fn batch_inversion_leaves_zeros() {
    let mut values = [2, 0, 3].map(Fp16::<7>::new);
    Fp16::batch_inverse(&mut values);
    assert_eq!(values, [4, 0, 5].map(Fp16::new));

    let field = DynFp32::new(13).unwrap();
    for len in (0..20).chain([2047, 2048, 2049, 5000]) {
        let mut values = random_values(&field, len, &mut seeded_rng(len as u64));
        let expected: Vec<_> = values.iter().map(|a| field.inverse(a).unwrap_or(*a)).collect();
        field.batch_inverse(&mut values);
        assert_eq!(values, expected);
    }
}
