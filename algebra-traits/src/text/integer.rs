//! Runs the steps of an exponent, or of a modulus, in the integers. It is the same for every ring.

use alloc::vec::Vec;
use core::slice;

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};

use super::lexer::syntax_error;
use super::program::{Step, pop};
use crate::{Error, Result, limbs};

pub(super) struct Integer {
    pub(super) is_negative: bool,
    pub(super) magnitude: Vec<u64>,
    /// Otherwise it is a modulus.
    pub(super) is_exponent: bool,
}

/// Takes the steps of the integer that starts at the byte `at`, and the step that ends it.
pub(super) fn run(text: &str, mut at: usize, steps: &mut slice::Iter<Step>) -> Result<Integer> {
    let (mut stack, mut outer_starts) = (Vec::<IBig>::new(), Vec::new());
    let mut is_exponent = true;
    for step in steps {
        let value = match *step {
            Step::Number(ref n) => Some(n.clone().into()),
            Step::Name { .. } | Step::Vanishing(_) => None,
            Step::Negate => Some(-pop(&mut stack)),
            Step::Sum(count) => Some(stack.drain(stack.len() - count..).sum()),
            Step::Multiply => Some(pop(&mut stack) * pop(&mut stack)),
            Step::Divide => {
                let divisor = pop(&mut stack);
                quotient(pop(&mut stack), divisor)?
            }
            Step::Integer(inner) => {
                outer_starts.push(core::mem::replace(&mut at, inner));
                continue;
            }
            Step::Characteristic => {
                is_exponent = false;
                break;
            }
            Step::Power => {
                let Some(outer) = outer_starts.pop() else { break };
                at = outer;
                let exponent = pop(&mut stack);
                power(pop(&mut stack), exponent)?
            }
        };
        let refuse = || syntax_error(text, at, "expected an integer exponent".into());
        stack.push(value.ok_or_else(refuse)?);
    }
    let (sign, magnitude) = pop(&mut stack).into_parts();
    let magnitude = limbs::from_big(&magnitude);
    Ok(Integer { is_negative: sign == Sign::Negative, magnitude, is_exponent })
}

/// The quotient, if it is an integer.
fn quotient(dividend: IBig, divisor: IBig) -> Result<Option<IBig>> {
    if divisor.is_zero() {
        return Err(Error::DivisionByZero);
    }
    let (quotient, remainder) = dividend.div_rem(divisor);
    Ok(remainder.is_zero().then_some(quotient))
}

/// The power, if it is an integer.
fn power(base: IBig, exponent: IBig) -> Result<Option<IBig>> {
    let (sign, times) = exponent.into_parts();
    let is_small = (&base).unsigned_abs() <= UBig::ONE;
    // Of an exponent of 0, 1 or -1, only the parity counts, and whether it is zero.
    let times = if is_small && !times.is_zero() {
        2 - usize::from(times.bit(0))
    } else {
        times.try_into().map_err(|_| super::INTEGER_TOO_LARGE)?
    };
    match sign {
        Sign::Positive => Ok(Some(base.pow(times))),
        Sign::Negative if base.is_zero() => Err(Error::DivisionByZero),
        Sign::Negative => Ok(is_small.then(|| base.pow(times))),
    }
}
