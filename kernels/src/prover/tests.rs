//! The prover against plain words: what it says of a random program must hold on every input.

use alloc::vec::Vec;

use frobenius_traits::{Rng, seeded_rng};

use super::*;
use crate::cpu::Portable;
use crate::lanes::Lanes;

const P: u16 = 97;

/// Each step is an operation and two earlier values, which start with the input and some constants.
fn run<L: Lanes<u16>>(lanes: L, input: L::Vector, steps: &[[usize; 3]]) -> L::Vector {
    let mut values = Vec::from([P, 3, 40_000, 0x8000, 20_897].map(|word| lanes.splat(word)));
    values.push(input);
    for &[operation, i, j] in steps {
        let (a, b) = (values[values.len() - 1 - i % 2], values[j % values.len()]);
        values.push(match operation % 9 {
            0 => lanes.add(a, b),
            1 => lanes.sub(a, b),
            2 => lanes.mul_low(a, b),
            3 => lanes.mul_high(a, b),
            4 => lanes.shift_left(a, j as u32 % 16),
            5 => lanes.shift_right(a, j as u32 % 16),
            6 => lanes.and(a, lanes.splat((1 << (j % 16)) - 1)),
            7 => lanes.reduce(a, values[0]),
            _ => lanes.sub_mod(a, b, values[0]),
        });
    }
    values[values.len() - 1]
}

#[test]
fn no_false_bound_or_congruence_is_proved() {
    let (mut rng, mut bounds, mut congruences) = (seeded_rng(1), 0, 0);
    for round in 0..3000 {
        let steps =
            Vec::from_iter((0..2 + round % 5).map(|_| [(); 3].map(|()| rng.next_u32() as usize)));
        let last = [96, 193, 3000][round % 3];
        let results = Vec::from_iter((0..=last).map(|x| i128::from(run(Portable, x, &steps))));
        let holds = |claim: &dyn Fn(&Polynomial, &Polynomial)| {
            let claim = || {
                if round % 2 == 0 {
                    split_on_carry();
                }
                let x = any(0..=last.into());
                claim(&x, &run(Symbolic::<0>, Value::word(x.clone()), &steps).unsigned(16));
            };
            attempt(P.into(), None, &claim).is_ok()
        };
        let (low, high) = (*results.iter().min().unwrap(), *results.iter().max().unwrap());
        assert!(!holds(&|_, y| require_within(y, low + 1..=high)), "{steps:?}");
        assert!(!holds(&|_, y| require_within(y, low..=high - 1)), "{steps:?}");
        bounds += usize::from(holds(&|_, y| require_within(y, low..=high)));

        let [offset, slope] = [results[0], results[1] - results[0]];
        let line =
            |x: &Polynomial| &(x * &Polynomial::constant(slope)) + &Polynomial::constant(offset);
        if holds(&|x, y| require_congruent(y, &line(x))) {
            let is_on_line = |(y, x)| (y - offset - slope * x) % i128::from(P) == 0;
            assert!(results.into_iter().zip(0..).all(is_on_line), "{steps:?}");
            congruences += 1;
        }
    }
    assert!(bounds > 1000 && congruences > 1000, "{bounds} and {congruences} were proved");
}
