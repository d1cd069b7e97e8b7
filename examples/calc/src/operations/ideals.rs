//! Operations on systems of polynomials.

use std::ops::ControlFlow;

use clap::Subcommand;
use frobenius::ideals::{self, Ideal, Options, Variety};
use frobenius::numbers::FactorOps;
use frobenius::prelude::*;

use super::lines;
use super::read::{self, Sparse};
use super::systems::Polynomials;
use crate::progress;
use crate::refusal::{Answer, Refusal};

#[derive(Debug, Subcommand)]
pub(crate) enum Operation {
    /// The reduced Gröbner basis of the ideal that some polynomials span
    Groebner {
        #[command(flatten)]
        system: Polynomials,
    },
    /// The reduced Gröbner basis of the members of an ideal that lack some variables
    Eliminate {
        /// The variables to eliminate; the order is that of the others
        #[arg(long, required = true, value_delimiter = ',', value_name = "S,T")]
        drop: Vec<String>,
        #[command(flatten)]
        system: Polynomials,
    },
    /// The common zeros of some polynomials whose coordinates lie in the field
    Solve {
        #[command(flatten)]
        system: Polynomials,
    },
    /// Whether f lies in the ideal that the other polynomials span
    Member {
        /// After "true", print a cofactor for each generator: their products add up to f
        #[arg(long)]
        certificate: bool,
        /// Ask whether some power of f lies in it
        #[arg(long, conflicts_with = "certificate")]
        radical: bool,
        f: String,
        #[command(flatten)]
        system: Polynomials,
    },
}

impl Operation {
    /// Every argument that is an expression.
    pub(crate) fn arguments_mut(&mut self) -> Vec<&mut String> {
        let (f, system) = self.parts_mut();
        f.into_iter().chain(&mut system.arguments).collect()
    }

    /// Reads the file, if there is one, and gives the name of the ring that it declares.
    pub(crate) fn load(&mut self) -> Result<Option<String>, Refusal> {
        let has_dash = self.arguments_mut().iter().any(|argument| *argument == "-");
        let (_, system) = self.parts_mut();
        if has_dash && system.takes_stdin() {
            return Err(Refusal::new("expected at most one `-`: standard input holds the file"));
        }
        system.load()
    }

    pub(crate) fn over_finite_field<R: FiniteFieldOps + DisplayOps>(&self, field: &R) -> Answer {
        self.run(field, Variety::points)
    }

    pub(crate) fn over_number_field<R: FieldOps + FactorOps + DisplayOps>(
        &self,
        field: &R,
    ) -> Answer {
        self.run(field, Variety::rational_points)
    }

    fn run<R: FieldOps + DisplayOps>(
        &self,
        field: &R,
        solve: impl Fn(&Variety<R::Elem, R>) -> frobenius::Result<Vec<Vec<R::Elem>>>,
    ) -> Answer {
        match self {
            Self::Groebner { system } => {
                let (ring, polys) = system.read(field, system.variables.order.clone(), &[])?;
                Ok(lines(&ring, &ideals::groebner_with(&ring, &polys, &watched())?))
            }
            Self::Eliminate { drop, system } => {
                let (ring, polys) = system.read(field, Order::Grevlex, &[])?;
                eliminate(&ring, &polys, drop, system.variables.order.clone())
            }
            Self::Member { certificate, radical, f, system } => {
                let (ring, polys) = system.read(field, Order::Grevlex, &[f])?;
                if !certificate && !radical {
                    return Ok(vec![
                        ideals::is_member(&polys[0], &polys[1..], &watched())?.to_string(),
                    ]);
                }
                let (f, ideal) = (&polys[0], Ideal::new_with(&ring, &polys[1..], &watched())?);
                let holds =
                    if *radical { ideal.radical_contains(f)? } else { ideal.contains(f)? };
                let cofactors = if *certificate { ideal.certificate(f)? } else { None };
                Ok([vec![holds.to_string()], lines(&ring, cofactors.iter().flatten())].concat())
            }
            Self::Solve { system } => {
                let (ring, polys) = system.read(field, Order::Grevlex, &[])?;
                let points = solve(&Variety::new_with(&ring, &polys, &watched())?)?.into_iter();
                Ok(points.map(|point| lines(field, &point).join(",").replace(' ', "")).collect())
            }
        }
    }

    fn parts_mut(&mut self) -> (Option<&mut String>, &mut Polynomials) {
        match self {
            Self::Member { f, system, .. } => (Some(f), system),
            Self::Groebner { system } | Self::Eliminate { system, .. } | Self::Solve { system } => {
                (None, system)
            }
        }
    }
}

/// The ideal is made in an order that eliminates, so that its basis is the only large one.
fn eliminate<R: FieldOps + DisplayOps>(
    ring: &MPolyRing<R>,
    polys: &[Sparse<R>],
    drop: &[String],
    order: Order,
) -> Answer {
    let drop = read::declared_names(drop);
    for name in &drop {
        ring.variable_index(name)?;
    }
    let (dropped, kept): (Vec<_>, Vec<_>) =
        ring.variable_names().iter().partition(|name| drop.contains(name));
    let subring = MPolyRing::new(ring.base().clone(), &kept, order)?;
    let blocks = Order::block([dropped.len(), kept.len()].map(|size| (size, Order::Grevlex)))?;
    let wide = MPolyRing::new(ring.base().clone(), [dropped, kept].concat(), blocks)?;
    let polys = polys.iter().map(|f| f.to_ring(&wide)).collect::<Result<Vec<_>, _>>()?;
    Ok(lines(&subring, Ideal::new_with(&wide, &polys, &watched())?.eliminate(&subring)?.basis()))
}

/// Options that show the progress on a terminal, until their last clone is dropped.
fn watched() -> Options<'static> {
    let bar = progress::spinner("");
    if bar.is_hidden() {
        return Options::new();
    }
    Options::new().on_progress(move |progress| {
        bar.set_message(progress.to_string());
        ControlFlow::Continue(())
    })
}
