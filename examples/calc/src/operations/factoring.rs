//! The operations that rest on factoring.

use frobenius::numbers::{self, FactorOps};
use frobenius::prelude::*;
use frobenius::{Factorization, Result};

use super::read::{self, Dense, Form, Sparse};
use super::several::{self, Factors};
use super::{lacunary, lines};
use crate::command_line::Operation;
use crate::refusal::Answer;

pub(super) type OnPoly<R, T> = fn(&Dense<R>) -> Result<T>;
type OnElement<R, T> = fn(&R, &<R as RingOps>::Elem) -> Result<T>;

/// The library's functions for one kind of ring.
pub(super) struct Factoring<R: RingOps> {
    factor: OnPoly<R, Factorization<R::Elem, R>>,
    roots: OnPoly<R, Vec<R::Elem>>,
    is_irreducible: OnPoly<R, bool>,
    factor_multivariate: fn(&Sparse<R>) -> Result<Factors<R>>,
    is_irreducible_multivariate: fn(&Sparse<R>) -> Result<bool>,
    sqrt: OnElement<R, Option<R::Elem>>,
}

pub(super) fn finite<R: FiniteFieldOps>() -> Factoring<R> {
    Factoring {
        factor: frobenius::factor,
        roots: frobenius::roots,
        is_irreducible: |f| Ok(frobenius::is_irreducible(f)),
        factor_multivariate: frobenius::factor_multivariate,
        is_irreducible_multivariate: frobenius::is_irreducible_multivariate,
        sqrt: |field, a| Ok(field.sqrt(a)),
    }
}

pub(super) fn numbers<R: FactorOps>() -> Factoring<R> {
    Factoring {
        factor: numbers::factor,
        roots: numbers::roots,
        is_irreducible: numbers::is_irreducible,
        factor_multivariate: numbers::factor_multivariate,
        is_irreducible_multivariate: numbers::is_irreducible_multivariate,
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
            Operation::Factor { variables, f } => {
                Ok(vec![match several::read(base, variables, &[f])? {
                    Some(polys) => several::written(base, (self.factor_multivariate)(&polys[0])?),
                    None => lacunary::factored(base, f, self.factor)?,
                }])
            }
            Operation::Roots { f } => {
                let f = read::equation(base, f, frobenius::text::MAX_DEGREE)?;
                Ok(lines(base, &(self.roots)(&lacunary::with_low_power_of_x(&f)?)?))
            }
            Operation::Irreducible { variables, f } => {
                if let Some(polys) = several::read(base, variables, &[f])? {
                    return Ok(vec![(self.is_irreducible_multivariate)(&polys[0])?.to_string()]);
                }
                let (_, polys) = read::terms(base, &[f], Form::Expression)?;
                let f = lacunary::with_low_power_of_x(&polys[0])?;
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
