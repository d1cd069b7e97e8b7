//! Operations on groups and lattices.

use clap::Subcommand;

use crate::refusal::Answer;

#[derive(Debug, Subcommand)]
pub(crate) enum Operation {}

impl Operation {
    /// Every argument that is an expression.
    pub(crate) fn arguments_mut(&mut self) -> Vec<&mut String> {
        match *self {}
    }

    pub(crate) fn run(&self) -> Answer {
        match *self {}
    }
}
