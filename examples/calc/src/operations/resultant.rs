//! Resultants and discriminants, whose coefficients may be polynomials in further variables.

use frobenius::prelude::*;

use super::{lines, read};
use crate::refusal::{Answer, Refusal};

/// The resultant of two polynomials, or the discriminant of one, with respect to `variable`.
pub(super) fn eliminate<R: DomainOps + DisplayOps>(
    base: &R,
    variable: Option<&str>,
    texts: &[&String],
) -> Answer {
    let mut others = read::free_names(base, texts)?;
    let variable = match (variable, &others[..]) {
        (Some(name), _) => name.trim().to_owned(),
        (None, []) => PolyRing::new(base.clone()).variable_name().into_owned(),
        (None, [name]) => name.clone(),
        (None, [first, second, ..]) => {
            return Err(Refusal::new(format!(
                "expected --var, to choose between `{first}` and `{second}`"
            )));
        }
    };
    others.retain(|name| *name != variable);
    if others.is_empty() {
        let ring = PolyRing::with_variable(base.clone(), &variable)?;
        return answer(base, &read::elements(&ring, texts)?);
    }
    let coefficients = MPolyRing::new(base.clone(), others, Order::Grevlex)?;
    let ring = PolyRing::with_variable(coefficients.clone(), &variable)?;
    // `parse` would compile a sparse ring over a sparse ring, and dense reading costs less than the
    // resultant does.
    let read = |text: &&String| {
        frobenius::text::read(&ring, text).map_err(|error| Refusal::in_text(text, &error))
    };
    answer(&coefficients, &texts.iter().map(read).collect::<Result<Vec<_>, _>>()?)
}

fn answer<R: DomainOps + DisplayOps>(ring: &R, polys: &[Poly<R::Elem, R>]) -> Answer {
    let value = match polys {
        [f, g] => frobenius::resultant(f, g)?,
        _ => frobenius::discriminant(&polys[0])?,
    };
    Ok(lines(ring, [&value]))
}
