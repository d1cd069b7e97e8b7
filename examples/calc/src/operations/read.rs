//! Turns arguments into values. Every name that the ring does not know is a variable.

use std::collections::BTreeSet;

use frobenius::Error;
use frobenius::prelude::*;
use frobenius::text::{self, Syntax};

use crate::command_line::Variables;
use crate::notation;
use crate::refusal::Refusal;

pub(super) type Dense<R> = Poly<<R as RingOps>::Elem, R>;
pub(super) type Sparse<R> = MPoly<<R as RingOps>::Elem, R>;

pub(super) fn element<R: RingOps>(ring: &R, text: &str) -> Result<R::Elem, Refusal> {
    let syntax = notation::syntax(ring, &[], &|syntax| syntax.free_names(ring, text));
    syntax.read(ring, text).map_err(|error| Refusal::in_text(text, &error))
}

pub(super) fn elements<R: RingOps>(
    ring: &R,
    texts: &[impl AsRef<str>],
) -> Result<Vec<R::Elem>, Refusal> {
    texts.iter().map(|text| element(ring, text.as_ref())).collect()
}

pub(super) fn integer(text: &str) -> Result<Z, Refusal> {
    text.parse().map_err(|error| Refusal::in_text(text, &error))
}

/// An integer whose caller takes `max_bits`, so that no far larger one is worth computing.
pub(crate) fn short_integer(text: &str, max_bits: usize) -> Result<Z, Refusal> {
    let integer = Syntax::new().with_max_bits(max_bits).read(&Static::new(), text);
    integer.map_err(|error| Refusal::in_text(text, &error))
}

/// A natural number. One that is too large for memory reads as the largest, and meets a limit later.
pub(super) fn count(text: &str) -> Result<usize, Refusal> {
    let count = short_integer(text, usize::BITS as usize)?;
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
    let (ring, polys) = terms(base, &texts, Form::Expression)?;
    Ok((ring, dense(&polys)?.try_into().expect("there is one for each text")))
}

/// A polynomial in one variable whose roots are wanted, of at most this degree.
pub(super) fn equation<R: RingOps>(
    base: &R,
    text: &String,
    max_degree: usize,
) -> Result<Sparse<R>, Refusal> {
    let f = terms(base, &[text], Form::Equation { max_degree })?.1.swap_remove(0);
    if f.total_degree() > Some(max_degree as u64) {
        return Err(Error::limit_exceeded("the degree", max_degree as u64).into());
    }
    Ok(f)
}

/// Polynomials in one variable, which take no memory for their degrees yet, and their dense ring.
pub(super) fn terms<R: RingOps>(
    base: &R,
    texts: &[&String],
    form: Form,
) -> Result<(PolyRing<R>, Vec<Sparse<R>>), Refusal> {
    let dense = match &free_names(base, texts)?[..] {
        [] => PolyRing::new(base.clone()),
        [name] => PolyRing::with_variable(base.clone(), name)?,
        [first, second, ..] => {
            let generators = notation::generators_in_words();
            let cause =
                format!("expected one variable, found `{first}` and `{second}`{generators}");
            return Err(Refusal::new(cause));
        }
    };
    let sparse = MPolyRing::new(base.clone(), [dense.variable_name()], Order::Lex)?;
    Ok((dense, polynomials(&sparse, texts, form, false)?))
}

pub(super) fn dense<R: RingOps>(polys: &[Sparse<R>]) -> Result<Vec<Dense<R>>, Refusal> {
    Ok(polys.iter().map(|f| f.to_dense(0)).collect::<Result<_, _>>()?)
}

/// Polynomials in several variables, and their ring.
pub(super) fn multivariate<R: RingOps>(
    base: &R,
    variables: &Variables,
    texts: &[&String],
) -> Result<(MPolyRing<R>, Vec<Sparse<R>>), Refusal> {
    let names = match &variables.vars {
        Some(names) => declared_names(names),
        None => notation::with_variable_for_bits(free_names(base, texts)?),
    };
    let ring = MPolyRing::new(base.clone(), names, variables.order.clone())?;
    let polys = polynomials(&ring, texts, Form::Expression, variables.vars.is_some())?;
    Ok((ring, polys))
}

/// What an argument may be.
#[derive(Clone, Copy)]
pub(super) enum Form {
    Expression,
    /// Also `f = g`, for `f - g`.
    Equation {
        max_degree: usize,
    },
}

impl Form {
    pub(super) const EQUATION: Self = Self::Equation { max_degree: text::MAX_DEGREE };
}

/// `syntax`, for this form, and for names that `--vars` may have declared.
pub(super) fn refined(syntax: Syntax, form: Form, are_names_declared: bool) -> Syntax {
    let syntax = match form {
        Form::Expression => syntax,
        Form::Equation { max_degree } => syntax.with_equations().with_max_degree(max_degree),
    };
    if are_names_declared { syntax.with_declared_names() } else { syntax }
}

pub(super) fn polynomials<R: RingOps>(
    ring: &MPolyRing<R>,
    texts: &[&String],
    form: Form,
    are_names_declared: bool,
) -> Result<Vec<Sparse<R>>, Refusal> {
    let read = |text: &&String| {
        let refined = |syntax| refined(syntax, form, are_names_declared);
        let names = |syntax| refined(syntax).free_names(ring, text);
        let syntax = refined(notation::syntax(ring, ring.variable_names(), &names));
        ring.parse_with(text, &syntax).map_err(|error| Refusal::in_text(text, &error))
    };
    texts.iter().map(read).collect()
}

/// The names that a flag lists, in the spelling that answers have.
pub(super) fn declared_names(names: &[String]) -> Vec<String> {
    names.iter().map(|name| declared_name(name)).collect()
}

pub(super) fn declared_name(name: &str) -> String {
    text::name(name).unwrap_or(name.into()).into_owned()
}

/// The variables in `texts`, in their [order](sorted).
pub(super) fn free_names<R: RingOps>(base: &R, texts: &[&String]) -> Result<Vec<String>, Refusal> {
    let (syntax, mut names) = (Syntax::new().with_equations(), BTreeSet::new());
    for text in texts {
        names.extend(syntax.free_names(base, text).map_err(|e| Refusal::in_text(text, &e))?);
    }
    Ok(sorted(names))
}

/// Alphabetically, but with `x2` before `x10`, and `x[2]` before `x[10]`.
pub(super) fn sorted(names: BTreeSet<String>) -> Vec<String> {
    let mut names = Vec::from_iter(names);
    names.sort_by_cached_key(|name| {
        (name.trim_end_matches(|c: char| c.is_ascii_digit() || c == ']').to_owned(), name.len())
    });
    names
}
