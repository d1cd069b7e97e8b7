//! Proofs on the kernels' own code. [`Symbolic`] is one more back end, whose one lane holds a
//! polynomial in the unknown inputs. So a single run covers all of them.
//!
//! Whatever is no polynomial, such as the high word of a product, becomes a new unknown, an *atom*,
//! with a range and an equation in older atoms. Putting in those equations, newest first, lets terms
//! cancel as they do in a proof on paper, and interval arithmetic then gives a bound. All numbers
//! are exact. It is meant to be sound, and is not complete: right code may need a hint to pass.
//!
//! A proof assumes that each real back end keeps the contracts of `Lanes`, which its tests check.

mod atoms;
mod doubles;
mod lanes;
mod polynomial;
mod tests;
mod vectors;

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use core::ops::RangeInclusive;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use self::atoms::{Context, context};
pub(crate) use self::lanes::{Symbolic, Value};
pub(crate) use self::polynomial::Polynomial;
pub(crate) use self::vectors::Vectors;
use crate::word::Word;

/// Writes the items of `Lanes` that cut a slice into vectors.
macro_rules! arrays {
    ($word:ty; $width:tt) => {
        type Array = [$word; $width];
        const LOG_WIDTH: u32 = usize::ilog2($width);

        fn arrays(words: &[$word]) -> &[Self::Array] {
            words.as_chunks().0
        }

        fn arrays_mut(words: &mut [$word]) -> &mut [Self::Array] {
            words.as_chunks_mut().0
        }
    };
}

pub(crate) use arrays;

/// Ends the proof that is running.
pub(crate) fn refute(reason: String) -> ! {
    resume_unwind(Box::new(reason))
}

/// Runs `claim` modulo an odd p, once for each value of the carry that it may split on. It leaves
/// out the correction with the number `fault`, and gives how many there were.
fn attempt(p: u64, fault: Option<usize>, claim: &dyn Fn()) -> Result<usize, String> {
    let mut corrections = 0;
    for carry in [0, 1] {
        context(|context| *context = Context::new(p, carry, fault));
        catch_unwind(AssertUnwindSafe(claim)).map_err(|payload| {
            *payload.downcast::<String>().unwrap_or_else(|panic| resume_unwind(panic))
        })?;
        corrections = corrections.max(context(|context| context.corrections));
        if context(|context| context.assumption.is_none()) {
            break;
        }
    }
    Ok(corrections)
}

/// Proves a claim modulo p, and gives the number of its conditional corrections.
#[track_caller]
pub(crate) fn prove(p: u64, claim: impl Fn()) -> usize {
    match attempt(p, None, &claim) {
        Ok(corrections) => corrections,
        Err(reason) => panic!("modulo {p}: {reason}"),
    }
}

/// [`prove`], and then checks that the proof fails without any one correction, for up to eight.
#[track_caller]
pub(crate) fn prove_tightly(p: u64, claim: impl Fn()) {
    let corrections = prove(p, &claim);
    for fault in (0..corrections).step_by(corrections.div_ceil(8).max(1)) {
        assert!(attempt(p, Some(fault), &claim).is_err(), "modulo {p}: correction {fault} is idle");
    }
}

/// Checks that a claim with a planted fault has no proof.
#[track_caller]
pub(crate) fn reject(p: u64, claim: impl Fn()) {
    assert!(attempt(p, None, &claim).is_err(), "a planted fault modulo {p} was proved right");
}

/// Lets this proof take the two values of one carry in turn.
pub(crate) fn split_on_carry() {
    context(|context| context.may_split = true);
}

/// Any integer in the range.
pub(crate) fn any(range: RangeInclusive<i128>) -> Polynomial {
    context(|context| context.input(range))
}

/// Any integer below p.
pub(crate) fn any_residue() -> Polynomial {
    any(0..=i128::from(context(|context| context.p)) - 1)
}

/// An integer in the range that equals `equation`, which may have fractions.
pub(crate) fn any_with(range: RangeInclusive<i128>, equation: Polynomial) -> Polynomial {
    context(|context| context.defined(range, Some(equation), None))
}

/// An integer in the range that is congruent to `residue`.
pub(crate) fn any_like(range: RangeInclusive<i128>, residue: Polynomial) -> Polynomial {
    context(|context| context.defined(range, None, Some(residue)))
}

/// Bounds on an integer.
pub(crate) fn range(value: &Polynomial) -> RangeInclusive<i128> {
    let (low, high) = context(|context| context.bounds(value));
    let narrow = |n| i128::try_from(n).unwrap_or_else(|_| refute("a bound is past 2^127".into()));
    narrow(low.floor())..=narrow(high.ceil())
}

pub(crate) fn require_within(value: &Polynomial, wanted: RangeInclusive<i128>) {
    let found = range(value);
    if found.start() < wanted.start() || found.end() > wanted.end() {
        refute(format!("a value is in {found:?}, and must be in {wanted:?}"));
    }
}

pub(crate) fn require_congruent(found: &Polynomial, expected: &Polynomial) {
    if !context(|context| context.vanishes(found - expected)) {
        refute("a value has the wrong residue".into());
    }
}

/// Requires the word to be below p, and congruent to `expected`.
pub(crate) fn require_stored<W: Word>(word: Value, expected: &Polynomial) {
    let found = word.unsigned(W::BITS);
    require_within(&found, 0..=i128::from(context(|context| context.p)) - 1);
    require_congruent(&found, expected);
}
