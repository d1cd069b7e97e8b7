//! Gcds and factors in several variables.

use frobenius::prelude::*;

use super::read::{self, Sparse};
use crate::command_line::Variables;
use crate::refusal::Refusal;

/// A constant, and powers of polynomials.
pub(super) type Factors<R> = (<R as RingOps>::Elem, Vec<(Sparse<R>, usize)>);

/// These polynomials, unless they have at most one variable, and no flag declares more.
pub(super) fn read<R: RingOps>(
    base: &R,
    variables: &Variables,
    texts: &[&String],
) -> Result<Option<Vec<Sparse<R>>>, Refusal> {
    if variables.vars.is_none() && read::free_names(base, texts)?.len() < 2 {
        return Ok(None);
    }
    Ok(Some(read::multivariate(base, variables, texts)?.1))
}

/// As a factorisation in one variable is written.
pub(super) fn written<R: DisplayOps>(base: &R, (unit, factors): Factors<R>) -> String {
    let unit = base.display(&unit).to_string();
    let unit = match unit.as_str() {
        _ if factors.is_empty() => Some(unit),
        "1" => None,
        _ if unit.trim_start_matches('-').contains(['+', '-']) => Some(format!("({unit})")),
        _ => Some(unit),
    };
    let powers = factors.iter().map(|(factor, multiplicity)| match multiplicity {
        1 => format!("({factor})"),
        _ => format!("({factor})^{multiplicity}"),
    });
    Vec::from_iter(unit.into_iter().chain(powers)).join("*")
}
