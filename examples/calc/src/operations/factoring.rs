//! The operations that rest on factoring.

use frobenius::numbers::{self, FactorOps};
use frobenius::prelude::*;
use frobenius::{Factorization, Result};

use super::lines;
use super::read::{self, Dense};
use crate::command_line::Operation;
use crate::refusal::Answer;

type OnPoly<R, T> = fn(&Dense<R>) -> Result<T>;
type OnElement<R, T> = fn(&R, &<R as RingOps>::Elem) -> Result<T>;

/// The library's functions for one kind of ring.
pub(super) struct Factoring<R: RingOps> {
    factor: OnPoly<R, Factorization<R::Elem, R>>,
    roots: OnPoly<R, Vec<R::Elem>>,
    is_irreducible: OnPoly<R, bool>,
    sqrt: OnElement<R, Option<R::Elem>>,
}

pub(super) fn finite<R: FiniteFieldOps>() -> Factoring<R> {
    Factoring {
        factor: frobenius::factor,
        roots: frobenius::roots,
        is_irreducible: |f| Ok(frobenius::is_irreducible(f)),
        sqrt: |field, a| Ok(field.sqrt(a)),
    }
}

pub(super) fn numbers<R: FactorOps>() -> Factoring<R> {
    Factoring {
        factor: numbers::factor,
        roots: numbers::roots,
        is_irreducible: numbers::is_irreducible,
        sqrt: numbers::sqrt_in,
    }
}

impl<R: DisplayOps> Factoring<R> {
    /// Answers those operations, and leaves any other to `otherwise`.
    pub(super) fn answer(
        &self,
        base: &R,
        operation: &Operation,
        otherwise: fn(&R, &Operation) -> Answer,
    ) -> Answer {
        match operation {
            Operation::Factor { f } => {
                let (ring, [f]) = read::univariate(base, [f])?;
                Ok(vec![(self.factor)(&f)?.display_in(&ring).to_string()])
            }
            Operation::Roots { f } => {
                let (_, [f]) = read::univariate(base, [f])?;
                Ok(lines(base, &(self.roots)(&f)?))
            }
            Operation::Irreducible { f } => {
                let (_, [f]) = read::univariate(base, [f])?;
                Ok(vec![(self.is_irreducible)(&f)?.to_string()])
            }
            Operation::Sqrt { element } => {
                Ok(match (self.sqrt)(base, &read::element(base, element)?)? {
                    Some(root) => lines(base, [&root]),
                    None => vec!["none".into()],
                })
            }
            _ => otherwise(base, operation),
        }
    }
}
