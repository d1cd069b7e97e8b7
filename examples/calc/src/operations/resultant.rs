//! Resultants and discriminants, whose coefficients may be polynomials in further variables.

use frobenius::prelude::*;

use super::read::{self, Form};
use super::{lacunary, lines};
use crate::refusal::{Answer, Refusal};

/// The resultant of two polynomials, or the discriminant of one, with respect to `variable`.
pub(super) fn eliminate<R: DomainOps + DisplayOps>(
    base: &R,
    variable: Option<&str>,
    texts: &[&String],
) -> Answer {
    let mut others = read::free_names(base, texts)?;
    let variable = match (variable, &others[..]) {
        (Some(name), _) => read::declared_name(name),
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
        let ring = MPolyRing::new(base.clone(), [variable], Order::Lex)?;
        return match &read::polynomials(&ring, texts, Form::Expression, false)?[..] {
            [f, g] => Ok(lines(base, [&lacunary::resultant(f, g)?])),
            polys => answer(base, &read::dense(polys)?),
        };
    }
    let coefficients = MPolyRing::new(base.clone(), others, Order::Grevlex)?;
    let ring = PolyRing::with_variable(coefficients.clone(), &variable)?;
    answer(&coefficients, &read::elements(&ring, texts)?)
}

fn answer<R: DomainOps + DisplayOps>(ring: &R, polys: &[Poly<R::Elem, R>]) -> Answer {
    let value = match polys {
        [f, g] => frobenius::resultant(f, g)?,
        _ => frobenius::discriminant(&polys[0])?,
    };
    Ok(lines(ring, [&value]))
}
