use std::cmp::Ordering;

use frobenius::orders::{self, Block, Grevlex, Grlex, Lex, WeightRows, Weighted};
use frobenius::prelude::*;

use crate::{assert_refused, gf};

#[derive(Clone, Debug, PartialEq, Eq)]
struct Heavy;

impl WeightRows for Heavy {
    const ROWS: &[&[i32]] = &[&[3, 0, 2]];
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Reversed;

impl WeightRows for Reversed {
    const ROWS: &[&[i32]] = &[&[1, 1, 1], &[0, 0, -1], &[0, -1, 0]];
}

/// A user's order, which is none if it is `upside_down`.
#[derive(Clone, Debug, PartialEq, Eq)]
struct LastFirst {
    upside_down: bool,
}

impl MonomialOrder for LastFirst {
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let (a, b) = if self.upside_down { (b, a) } else { (a, b) };
        a.iter().rev().cmp(b.iter().rev())
    }
}

/// Compares an order with the one of a text, and both with the sort by these weights.
fn check(fixed: impl MonomialOrder, text: &str, rows: &[[i128; 3]]) {
    let order: Order = text.parse().unwrap();
    assert_eq!(order.to_string(), text);
    assert_eq!((fixed.check(3), order.check(3)), (Ok(()), Ok(())));
    let monomials = (0..64).map(|i| [i % 4, i / 4 % 4, i / 16].map(|e| [0, 2, 3, u32::MAX][e]));
    let weigh = |m: [u32; 3], row: &[i128; 3]| (0..3).map(|j| row[j] * i128::from(m[j])).sum();
    let key = |m| Vec::<i128>::from_iter(rows.iter().map(|row| weigh(m, row)));
    for a in monomials.clone() {
        for b in monomials.clone() {
            let expected = key(a).cmp(&key(b));
            assert_eq!([fixed.compare(&a, &b), order.compare(&a, &b)], [expected; 2], "{text}");
        }
    }
}

#[test]
fn each_order_is_that_of_its_matrix() {
    let [x, y, z] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
    let grevlex = [[1, 1, 1], [1, 1, 0], x];
    check(Lex, "lex", &[x, y, z]);
    check(Grlex, "grlex", &[[1, 1, 1], x, y]);
    check(Grevlex, "grevlex", &grevlex);
    check(Weighted(Heavy, Lex), "weighted(3,0,2; lex)", &[[3, 0, 2], x, y]);
    check(orders::Matrix(Reversed), "matrix(1,1,1; 0,0,-1; 0,-1,0)", &grevlex);
    check(Block::<1, _>(Lex, Grevlex), "block(1: lex; 2: grevlex)", &[x, [0, 1, 1], y]);
    check(Block::<2>::default(), "block(2: weighted(1,1; lex); 1: lex)", &[[1, 1, 0], x, z]);
    check(LastFirst { upside_down: false }, "matrix(0,0,1; 0,1,0; 1,0,0)", &[z, y, x]);
    assert_eq!(size_of::<Block<3, Weighted<Heavy>, orders::Matrix<Reversed>>>(), 0);
}

#[test]
fn what_is_no_monomial_order_is_refused() {
    assert_refused(Order::matrix([[1, 2, 3], [4, 5, 6], [7, 8, 9]]), "rank");
    assert_refused(Order::matrix([[1, 1]]), "rank");
    assert_refused(Order::matrix([[1, 0], [0, -1]]), "positive");
    assert_refused(Order::matrix([&[1, 1][..], &[1]]), "length");
    assert_refused(Order::weighted([1, -1], Order::Lex), "positive");
    assert_refused(Order::block([(3, Order::weighted([1], Order::Lex).unwrap())]), "variables");
    assert_refused(orders::Matrix(Heavy).check(3), "rank");
    assert_refused(Block::<2>::default().check(1), "variables");
    assert_refused(LastFirst { upside_down: true }.check(2), "larger than 1");
    for text in ["weighted(1,2,3)", "block(1: lex)", "matrix(1)"] {
        let order: Order = text.parse().unwrap();
        assert_refused(MPolyRing::new(gf(7), ["x", "y"], order), "found 2");
    }
    for text in ["", "lex()", "matrix()", "weighted(1;lex;lex)", "block(lex)", "matrix(1"] {
        assert_refused(text.parse::<Order>(), "expected a monomial order");
    }
    assert_refused(("block(1:".repeat(99) + "lex" + &")".repeat(99)).parse::<Order>(), "limit");
    let (big, small) = (i32::MAX, i32::MAX - 1);
    assert!(Order::matrix([[big, small], [big, small], [small, small - 1]]).is_ok());
}
