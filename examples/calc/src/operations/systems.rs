//! Reads a system of polynomials from the arguments and from a file.

use std::collections::BTreeSet;
use std::path::PathBuf;

use clap::Args;
use frobenius::ideals::System;
use frobenius::prelude::*;
use frobenius::text::Syntax;

use super::read::{self, Form, Sparse};
use crate::command_line::Variables;
use crate::refusal::Refusal;
use crate::{input, notation};

#[derive(Debug, Args)]
pub(crate) struct Polynomials {
    #[command(flatten)]
    pub(super) variables: Variables,

    /// Read more polynomials from a file, or from standard input for -: one a line, separated by
    /// commas, or in msolve's format, which also gives the variables and the ring
    #[arg(long, value_name = "PATH")]
    file: Option<PathBuf>,

    /// A polynomial, an equation, or a list of them with commas
    #[arg(value_name = "POLYNOMIAL")]
    pub(super) arguments: Vec<String>,

    #[arg(skip)]
    system: Option<System>,
}

/// Where polynomials come from.
enum Source<'a> {
    One(&'a String),
    /// With the refusal for an error in it.
    List(System, Box<dyn Fn(frobenius::Error) -> Refusal + 'a>),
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
        let (sources, flag) = (self.sources(first)?, self.variables.vars.as_deref());
        let names = match flag.or(self.system.as_ref().and_then(System::variables)) {
            Some(names) => read::declared_names(names),
            None => notation::with_variable_for_bits(free_names(base, &sources)?),
        };
        let (ring, mut polys) = (MPolyRing::new(base.clone(), names, order)?, Vec::new());
        for source in sources {
            polys.extend(match source {
                Source::One(text) => {
                    read::polynomials(&ring, &[text], Form::EQUATION, flag.is_some())?
                }
                Source::List(system, refuse) => {
                    let refined = |syntax| read::refined(syntax, Form::EQUATION, flag.is_some());
                    let names = |syntax| system.free_names(&ring, &refined(syntax));
                    let syntax = refined(notation::syntax(&ring, ring.variable_names(), &names));
                    system.polynomials_with(&ring, &syntax).map_err(refuse)?
                }
            });
        }
        Ok((ring, polys))
    }

    fn sources<'a>(&'a self, first: &[&'a String]) -> Result<Vec<Source<'a>>, Refusal> {
        let mut sources = Vec::from_iter(first.iter().copied().map(Source::One));
        let in_file = Box::new(|error| self.in_file(&error));
        sources.extend(self.system.clone().map(|system| Source::List(system, in_file)));
        for text in &self.arguments {
            // An argument that is no list may go on over lines, in any way.
            sources.push(if text.contains(',') || text.trim_start().starts_with('[') {
                let refuse = |error| Refusal::in_text(text, &error);
                Source::List(text.parse().map_err(refuse)?, Box::new(refuse))
            } else {
                Source::One(text)
            });
        }
        Ok(sources)
    }

    fn in_file(&self, error: &frobenius::Error) -> Refusal {
        Refusal::new(format!(
            "in {}: {error}",
            self.file.as_deref().map(input::name).unwrap_or_default()
        ))
    }
}

fn free_names<R: RingOps>(base: &R, sources: &[Source<'_>]) -> Result<Vec<String>, Refusal> {
    let mut names = BTreeSet::new();
    for source in sources {
        names.extend(match source {
            Source::One(text) => read::free_names(base, &[text])?,
            Source::List(system, refuse) => {
                system.free_names(base, &Syntax::new()).map_err(refuse)?
            }
        });
    }
    Ok(read::sorted(names))
}
