//! The operations that rest on factoring, in characteristic zero.

use frobenius::numbers::{self, FactorOps};
use frobenius::prelude::*;

use super::{lines, read};
use crate::command_line::Operation;
use crate::refusal::Answer;

/// Answers those operations, and leaves any other to `otherwise`.
pub(super) fn answer<R: FactorOps + DisplayOps>(
    base: &R,
    operation: &Operation,
    otherwise: impl FnOnce() -> Answer,
) -> Answer {
    match operation {
        Operation::Factor { f } => {
            let (ring, [f]) = read::univariate(base, [f])?;
            Ok(vec![numbers::factor(&f)?.display_in(&ring).to_string()])
        }
        Operation::Roots { f } => {
            let (_, [f]) = read::univariate(base, [f])?;
            Ok(lines(base, &numbers::roots(&f)?))
        }
        Operation::Irreducible { f } => {
            let (_, [f]) = read::univariate(base, [f])?;
            Ok(vec![numbers::is_irreducible(&f)?.to_string()])
        }
        Operation::Sqrt { element } => {
            Ok(match numbers::sqrt_in(base, &read::element(base, element)?)? {
                Some(root) => lines(base, [&root]),
                None => vec!["none".into()],
            })
        }
        _ => otherwise(),
    }
}
