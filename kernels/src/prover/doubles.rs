//! IEEE 754 doubles, rounded to nearest: a result is the exact one, plus an atom for its error.

use dashu_ratio::RBig;

use super::atoms::{Atom, context};
use super::polynomial::{Polynomial, power_of_two};
use super::{Symbolic, Value, require_within};
use crate::lanes::FloatLanes;

/// From 2^52 to 2^53, the doubles are the integers, and their bits count up with them.
const LEAST: i128 = 1 << 52;
const OFFSET: i128 = (LEAST as f64).to_bits() as i128 - LEAST;

pub(super) fn to_bits(number: &Polynomial) -> Polynomial {
    if let Some(constant) = number.as_constant() {
        return Polynomial::constant(constant.to_f64().value().to_bits());
    }
    require_within(number, LEAST..=2 * LEAST);
    number + &Polynomial::constant(OFFSET)
}

fn number(value: Value) -> Polynomial {
    if value.is_double() {
        return value.number();
    }
    let bits = value.unsigned(64);
    if let Some(bits) = bits.as_constant() {
        let double = f64::from_bits(u64::try_from(bits.numerator()).unwrap());
        return Polynomial::constant(RBig::try_from(double).unwrap());
    }
    let number = &bits - &Polynomial::constant(OFFSET);
    require_within(&number, LEAST..=2 * LEAST);
    number
}

fn rounded(exact: Polynomial) -> Value {
    Value::double(context(|context| {
        let ((low, high), is_integer) = (context.bounds(&exact), context.is_integer(&exact));
        let largest = high.clone().max(-&low);
        if is_integer && largest <= power_of_two(53) {
            return exact;
        }
        // Up to 2^k, the error is at most 2^(k - 54).
        let k = (-64..1023).find(|&k| largest <= power_of_two(k)).expect("it is finite");
        let bound = power_of_two(k - 54);
        let range = (-&bound, bound);
        let result =
            &exact + &context.add(Atom { range, is_fraction: !is_integer, ..Atom::default() });
        if is_integer || low < power_of_two(52) {
            return result;
        }
        context.add(Atom {
            range: context.bounds(&result),
            equation: Some(result),
            ..Atom::default()
        })
    }))
}

impl<const BIAS: u64> FloatLanes for Symbolic<BIAS> {
    fn float_add(self, a: Value, b: Value) -> Value {
        rounded(&number(a) + &number(b))
    }

    fn float_sub(self, a: Value, b: Value) -> Value {
        rounded(&number(a) - &number(b))
    }

    fn float_mul(self, a: Value, b: Value) -> Value {
        rounded(&number(a) * &number(b))
    }

    fn mul_add(self, a: Value, b: Value, c: Value) -> Value {
        rounded(&(&number(a) * &number(b)) + &number(c))
    }

    fn mul_sub(self, a: Value, b: Value, c: Value) -> Value {
        rounded(&(&number(a) * &number(b)) - &number(c))
    }

    fn neg_mul_add(self, a: Value, b: Value, c: Value) -> Value {
        rounded(&number(c) - &(&number(a) * &number(b)))
    }
}
