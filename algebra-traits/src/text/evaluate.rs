//! Runs the steps of an expression in a ring.

use alloc::vec::Vec;

use super::growth::{self, Growth};
use super::integer::{self, Integer};
use super::lexer::syntax_error;
use super::program::{Program, Step, pop};
use super::{Height, MAX_UNMEASURED_POWER, bounds};
use crate::{Error, Result, RingOps, Symbol, limbs};

/// Checks the limits, and then runs `program`.
pub(super) fn within_limits<R: RingOps>(
    ring: &R,
    text: &str,
    Program { steps, names }: &Program,
    limit: Height,
) -> Result<R::Elem> {
    let (mut values, mut growths) = (Vec::new(), Vec::new());
    for symbol in names.iter().filter_map(|name| ring.symbol(name)) {
        let is_variable = matches!(symbol, Symbol::Variable(_));
        growths.push(if is_variable { Growth::VARIABLE } else { Growth::NONE });
        values.push(symbol.into_value());
    }
    let has_integers = ring.characteristic().is_empty();
    let generator_power = bounds::check(steps, &growths, has_integers, limit)?;
    let mut measures_bases = false;
    if generator_power > MAX_UNMEASURED_POWER.into() {
        for (rate, value) in growths.iter_mut().zip(&values) {
            if *rate == Growth::NONE {
                *rate = growth::measure(ring, value, generator_power);
                // An inverse can outgrow the bounds, by a factor of the degree of the field.
                measures_bases |= has_integers || *rate != Growth::NONE;
            }
        }
        bounds::check(steps, &growths, has_integers, limit)?;
    }
    run(ring, text, steps, &values, measures_bases)
}

/// With `measures_bases`, a high power waits for a check of how its base grows.
fn run<R: RingOps>(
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
            Step::Vanishing(_) if ring.is_zero(&pop(&mut stack)) => continue,
            Step::Vanishing(at) => return Err(foreign_modulus(text, at)),
            Step::Integer(at) => {
                let Integer { is_negative, magnitude, is_exponent } =
                    integer::run(text, at, &mut steps)?;
                if !is_exponent {
                    let p = ring.characteristic();
                    if p.is_empty() || p != magnitude {
                        return Err(foreign_modulus(text, at));
                    }
                    continue;
                }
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
            Step::Power | Step::Characteristic => {
                unreachable!("an integer takes the step that ends it")
            }
        };
        stack.push(value);
    }
    Ok(pop(&mut stack))
}

fn foreign_modulus(text: &str, at: usize) -> Error {
    syntax_error(text, at, "expected the ring's own modulus after this comma".into())
}

fn inverse<R: RingOps>(ring: &R, base: &R::Elem) -> Result<R::Elem> {
    if ring.is_zero(base) {
        return Err(Error::DivisionByZero);
    }
    ring.inverse(base).ok_or(Error::not_invertible("the base of a negative power"))
}
