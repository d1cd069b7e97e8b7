//! Turns arguments into values. Every name that the ring does not know is a variable.

use std::collections::BTreeSet;

use frobenius::prelude::*;

use crate::command_line::Variables;
use crate::refusal::Refusal;

pub(super) type Dense<R> = Poly<<R as RingOps>::Elem, R>;
pub(super) type Sparse<R> = MPoly<<R as RingOps>::Elem, R>;

pub(super) fn element<R: RingOps>(ring: &R, text: &str) -> Result<R::Elem, Refusal> {
    ring.parse(text).map_err(|error| Refusal::in_text(text, &error))
}

pub(super) fn elements<R: RingOps>(
    ring: &R,
    texts: &[impl AsRef<str>],
) -> Result<Vec<R::Elem>, Refusal> {
    texts.iter().map(|text| element(ring, text.as_ref())).collect()
}

pub(super) fn integer(text: &str) -> Result<Z, Refusal> {
    element(&Static::new(), text)
}

/// A natural number. One that is too large for memory reads as the largest, and meets a limit later.
pub(super) fn count(text: &str) -> Result<usize, Refusal> {
    let count = integer(text)?;
    if count.is_negative() {
        return Err(Refusal::new("expected a count that is not negative"));
    }
    Ok(usize::try_from(&count).unwrap_or(usize::MAX))
}

/// Polynomials in one variable, of any name, and their ring.
pub(super) fn univariate<R: RingOps, const N: usize>(
    base: &R,
    texts: [&String; N],
) -> Result<(PolyRing<R>, [Dense<R>; N]), Refusal> {
    let ring = univariate_ring(base, &texts)?;
    let polys = elements(&ring, &texts)?.try_into().expect("there is one for each text");
    Ok((ring, polys))
}

/// The ring of the polynomials in `texts`, which have one variable of any name.
pub(super) fn univariate_ring<R: RingOps>(
    base: &R,
    texts: &[&String],
) -> Result<PolyRing<R>, Refusal> {
    Ok(match &free_names(base, texts)?[..] {
        [] => PolyRing::new(base.clone()),
        [name] => PolyRing::with_variable(base.clone(), name)?,
        [first, second, ..] => {
            return Err(Refusal::new(format!(
                "expected one variable, found `{first}` and `{second}`"
            )));
        }
    })
}

/// Polynomials in several variables, and their ring.
pub(super) fn multivariate<R: RingOps>(
    base: &R,
    variables: &Variables,
    texts: &[&String],
) -> Result<(MPolyRing<R>, Vec<Sparse<R>>), Refusal> {
    let names = match &variables.vars {
        Some(names) => names.iter().map(|name| name.trim().to_owned()).collect(),
        None => free_names(base, texts)?,
    };
    let ring = MPolyRing::new(base.clone(), names, variables.order.clone())?;
    let polys = elements(&ring, texts)?;
    Ok((ring, polys))
}

/// The variables in `texts`, alphabetically, but with `x2` before `x10`.
pub(super) fn free_names<R: RingOps>(base: &R, texts: &[&String]) -> Result<Vec<String>, Refusal> {
    Ok(sorted_names(texts)?.into_iter().filter(|name| base.symbol(name).is_none()).collect())
}

fn sorted_names(texts: &[&String]) -> Result<Vec<String>, Refusal> {
    let mut names = BTreeSet::new();
    for text in texts {
        names.extend(frobenius::text::names(text).map_err(|error| Refusal::in_text(text, &error))?);
    }
    let mut names = Vec::from_iter(names);
    names.sort_by_cached_key(|name| {
        (name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned(), name.len())
    });
    Ok(names)
}
