//! Reads a system of polynomials from the arguments and from a file.

use std::path::PathBuf;

use clap::Args;
use frobenius::ideals::System;
use frobenius::prelude::*;

use super::read::{self, Sparse};
use crate::command_line::Variables;
use crate::input;
use crate::refusal::Refusal;

#[derive(Debug, Args)]
pub(crate) struct Polynomials {
    #[command(flatten)]
    pub(super) variables: Variables,

    /// Read more polynomials from a file, or from standard input for -: one a line, separated by
    /// commas, or in msolve's format, which also gives the variables and the ring
    #[arg(long, value_name = "PATH")]
    file: Option<PathBuf>,

    #[arg(value_name = "POLYNOMIAL")]
    pub(super) arguments: Vec<String>,

    #[arg(skip)]
    system: Option<System>,
}

impl Polynomials {
    /// Reads the file, and gives the name of the ring that it declares.
    pub(super) fn load(&mut self) -> Result<Option<String>, Refusal> {
        let Some(path) = &self.file else { return Ok(None) };
        let system: System = input::read_file(path)?.parse().map_err(|e| self.in_file(&e))?;
        let prime = self.system.insert(system).characteristic().filter(|p| !p.is_zero());
        Ok(prime.map(|p| format!("GF({p})")))
    }

    pub(super) fn takes_stdin(&self) -> bool {
        self.file.as_deref().is_some_and(input::is_stdin)
    }

    /// The ring in this order, and its polynomials: those of `first`, of the file, and the rest.
    pub(super) fn read<R: RingOps>(
        &self,
        base: &R,
        order: Order,
        first: &[&String],
    ) -> Result<(MPolyRing<R>, Vec<Sparse<R>>), Refusal> {
        let declared = self.system.as_ref().and_then(System::variables);
        let names = match (self.variables.vars.as_deref().or(declared), &self.system) {
            (Some(names), _) => names.iter().map(|name| name.trim().to_owned()).collect(),
            (None, system) => {
                let in_file = system.as_ref().map(System::names).transpose();
                let in_file = in_file.map_err(|e| self.in_file(&e))?.unwrap_or_default();
                let texts = first.iter().copied().chain(&in_file).chain(&self.arguments);
                read::free_names(base, &Vec::from_iter(texts))?
            }
        };
        let ring = MPolyRing::new(base.clone(), names, order)?;
        let mut polys = read::elements(&ring, first)?;
        if let Some(system) = &self.system {
            polys.extend(system.polynomials(&ring).map_err(|e| self.in_file(&e))?);
        }
        polys.extend(read::elements(&ring, &self.arguments)?);
        Ok((ring, polys))
    }

    fn in_file(&self, error: &frobenius::Error) -> Refusal {
        Refusal::new(format!(
            "in {}: {error}",
            self.file.as_deref().map(input::name).unwrap_or_default()
        ))
    }
}
