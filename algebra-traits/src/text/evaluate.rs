//! Runs the steps of an expression in a ring, and those of its exponents in the integers.

use alloc::vec::Vec;

use dashu_int::ops::{DivRem, UnsignedAbs};
use dashu_int::{IBig, Sign};

use super::lexer::syntax_error;
use super::parser::Step;
use crate::{Error, Result, RingOps, limbs};

pub(super) fn run<R: RingOps>(
    ring: &R,
    text: &str,
    steps: &[Step],
    names: &[R::Elem],
) -> Result<R::Elem> {
    let mut values: Vec<R::Elem> = Vec::new();
    let mut integers: Vec<IBig> = Vec::new();
    let mut exponent_starts: Vec<usize> = Vec::new();
    for step in steps {
        let mut exponent = IBig::ZERO;
        match step {
            Step::Exponent(at) => {
                exponent_starts.push(*at);
                continue;
            }
            Step::Power => {
                exponent_starts.pop();
                exponent = pop(&mut integers);
            }
            _ => {}
        }
        match exponent_starts.last() {
            None => apply(ring, &mut values, step, names, exponent)?,
            Some(&at) => {
                apply(&Exponents, &mut integers, step, &[], exponent).map_err(
                    |error| match error {
                        Error::DivisionByZero => error,
                        _ => syntax_error(text, at, "expected an integer exponent".into()),
                    },
                )?;
            }
        }
    }
    Ok(pop(&mut values))
}

fn apply<R: RingOps>(
    ring: &R,
    stack: &mut Vec<R::Elem>,
    step: &Step,
    names: &[R::Elem],
    exponent: IBig,
) -> Result<()> {
    let value = match step {
        Step::Number(n) => match u64::try_from(n) {
            Ok(word) => ring.from_limbs(&[word]),
            Err(_) => ring.from_limbs(&limbs::from_big(n)),
        },
        Step::Name(index) => names[*index].clone(),
        Step::Negate => ring.neg(&pop(stack)),
        Step::Sum(count) => ring.sum(stack.drain(stack.len() - count..)),
        Step::Multiply => ring.mul(&pop(stack), &pop(stack)),
        Step::Divide => {
            let divisor = pop(stack);
            ring.div_exact(&pop(stack), &divisor)?
        }
        Step::Power => power(ring, pop(stack), exponent)?,
        Step::Exponent(_) => return Ok(()),
    };
    stack.push(value);
    Ok(())
}

fn power<R: RingOps>(ring: &R, mut base: R::Elem, exponent: IBig) -> Result<R::Elem> {
    if exponent.sign() == Sign::Negative {
        if ring.is_zero(&base) {
            return Err(Error::DivisionByZero);
        }
        base = ring.inverse(&base).ok_or(Error::not_invertible("the base of a negative power"))?;
    }
    let magnitude = exponent.unsigned_abs();
    Ok(match u64::try_from(&magnitude) {
        Ok(word) => ring.pow(&base, word),
        Err(_) => ring.pow_limbs(&base, &limbs::from_big(&magnitude)),
    })
}

fn pop<T>(stack: &mut Vec<T>) -> T {
    stack.pop().expect("the parser balanced the steps")
}

/// The integers, as far as exponents need them.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Exponents;

impl RingOps for Exponents {
    type Elem = IBig;

    fn characteristic(&self) -> &[u64] {
        &[]
    }

    fn zero(&self) -> IBig {
        IBig::ZERO
    }

    fn one(&self) -> IBig {
        IBig::ONE
    }

    fn add(&self, a: &IBig, b: &IBig) -> IBig {
        a + b
    }

    fn sub(&self, a: &IBig, b: &IBig) -> IBig {
        a - b
    }

    fn mul(&self, a: &IBig, b: &IBig) -> IBig {
        a * b
    }

    fn inverse(&self, a: &IBig) -> Option<IBig> {
        a.unsigned_abs().is_one().then(|| a.clone())
    }

    fn from_limbs(&self, n: &[u64]) -> IBig {
        limbs::to_big(n).into()
    }

    fn div_exact(&self, a: &IBig, divisor: &IBig) -> Result<IBig> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let (quotient, remainder) = a.div_rem(divisor);
        if remainder.is_zero() { Ok(quotient) } else { Err(Error::NotDivisible) }
    }
}
