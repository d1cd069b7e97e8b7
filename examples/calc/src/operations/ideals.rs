//! Operations on systems of polynomials.

use clap::Subcommand;
use frobenius::prelude::*;

use crate::refusal::Answer;

#[derive(Debug, Subcommand)]
pub(crate) enum Operation {}

impl Operation {
    /// Every argument that is an expression.
    pub(crate) fn arguments_mut(&mut self) -> Vec<&mut String> {
        match *self {}
    }

    pub(crate) fn over_finite_field<R: FiniteFieldOps + DisplayOps>(&self, _field: &R) -> Answer {
        match *self {}
    }

    pub(crate) fn over_field<R: FieldOps + DisplayOps>(&self, _field: &R) -> Answer {
        match *self {}
    }
}
