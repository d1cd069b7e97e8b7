//! Runs the steps of an expression in a ring.

use alloc::vec::Vec;

use super::exponent::{self, Exponent};
use super::growth;
use super::parser::{Step, pop};
use crate::{Error, Result, RingOps, limbs};

/// With `measures_bases`, a high power waits for a check of how its base grows.
pub(super) fn run<R: RingOps>(
    ring: &R,
    text: &str,
    steps: &[Step],
    names: &[R::Elem],
    measures_bases: bool,
) -> Result<R::Elem> {
    let (mut stack, mut steps) = (Vec::new(), steps.iter());
    while let Some(step) = steps.next() {
        let value = match *step {
            Step::Number(ref n) => match u64::try_from(n) {
                Ok(word) => ring.from_limbs(&[word]),
                Err(_) => ring.from_limbs(&limbs::from_big(n)),
            },
            Step::Name { index, exponent: 1 } => names[index].clone(),
            Step::Name { index, exponent } => ring.pow(&names[index], exponent.into()),
            Step::Negate => ring.neg(&pop(&mut stack)),
            Step::Sum(count) => ring.sum(stack.drain(stack.len() - count..)),
            Step::Multiply => ring.mul(&pop(&mut stack), &pop(&mut stack)),
            Step::Divide => {
                let divisor = pop(&mut stack);
                ring.div_exact(&pop(&mut stack), &divisor)?
            }
            Step::Exponent(at) => {
                let Exponent { is_negative, magnitude } = exponent::run(text, at, &mut steps)?;
                let base = pop(&mut stack);
                let base = if is_negative { inverse(ring, &base)? } else { base };
                if measures_bases {
                    growth::check_power(ring, &base, &magnitude)?;
                }
                match limbs::to_u64(&magnitude) {
                    Some(word) => ring.pow(&base, word),
                    None => ring.pow_limbs(&base, &magnitude),
                }
            }
            Step::Power => unreachable!("an exponent takes the step that ends it"),
        };
        stack.push(value);
    }
    Ok(pop(&mut stack))
}

fn inverse<R: RingOps>(ring: &R, base: &R::Elem) -> Result<R::Elem> {
    if ring.is_zero(base) {
        return Err(Error::DivisionByZero);
    }
    ring.inverse(base).ok_or(Error::not_invertible("the base of a negative power"))
}
