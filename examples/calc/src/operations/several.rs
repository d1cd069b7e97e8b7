//! Gcds and factors in several variables.

use frobenius::prelude::*;

use super::read::{self, Sparse};
use crate::command_line::Variables;
use crate::notation;
use crate::refusal::Refusal;

/// A constant, and powers of polynomials.
pub(super) type Factors<R> = (<R as RingOps>::Elem, Vec<(Sparse<R>, usize)>);

/// These polynomials, unless they have at most one variable, and no flag declares more.
pub(super) fn read<R: RingOps>(
    base: &R,
    variables: &Variables,
    texts: &[&String],
) -> Result<Option<Vec<Sparse<R>>>, Refusal> {
    if variables.vars.is_none() {
        let names = read::free_names(base, texts)?;
        if names.len() < 2 {
            return Ok(None);
        }
        check_names(base, &names, texts)?;
    }
    Ok(Some(read::multivariate(base, variables, texts)?.1))
}

/// Refuses a lone name that is another program's for the generator, where no text has ours.
fn check_names<R: RingOps>(base: &R, names: &[String], texts: &[&String]) -> Result<(), Refusal> {
    const USUAL: [&str; 11] =
        ["a", "g", "gen", "alpha", "omega", "theta", "zeta", "α", "ω", "θ", "ζ"];
    let is_usual = |name: &&String| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        USUAL.contains(&stem) || stem == "z" && *name != "z" || *name == "w" && names == ["w", "x"]
    };
    let generators = notation::generators_in_words();
    let mut all = texts.iter().flat_map(|text| frobenius::text::names(text).into_iter().flatten());
    match Vec::from_iter(names.iter().filter(is_usual))[..] {
        [name] if !generators.is_empty() && all.all(|name| base.symbol(&name).is_none()) => {
            Err(Refusal::new(format!("expected --vars, if `{name}` is a variable{generators}")))
        }
        _ => Ok(()),
    }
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
