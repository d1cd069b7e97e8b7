//! Runs each operation with the least that it needs of the ring. A function answers what its kind
//! of ring adds, and passes the rest to the one below.

mod congruences;
mod euclid;
mod factoring;
pub(crate) mod ideals;
mod lacunary;
pub(crate) mod numbers;
pub(crate) mod read;
mod resultant;
mod several;
pub(crate) mod structures;
mod systems;

use frobenius::numbers::NumberField;
use frobenius::prelude::*;

use self::read::Form;
use crate::command_line::Operation;
use crate::refusal::{Answer, Refusal};

pub(crate) fn over_tower<R: FiniteFieldOps + DisplayOps>(
    tower: &DynExt<R>,
    operation: &Operation,
) -> Answer {
    match operation {
        Operation::Minpoly { element } => Ok(vec![
            tower.absolute_minimal_polynomial(&read::element(tower, element)?)?.to_string(),
        ]),
        _ => over_finite_field(tower, operation),
    }
}

pub(crate) fn over_finite_field<R: FiniteFieldOps + DisplayOps>(
    field: &R,
    operation: &Operation,
) -> Answer {
    match operation {
        Operation::Ideals(operation) => operation.over_finite_field(field),
        _ => factoring::finite().answer(field, operation, over_field),
    }
}

pub(crate) fn over_number_field(field: &NumberField, operation: &Operation) -> Answer {
    match operation {
        Operation::Minpoly { element } => {
            Ok(vec![field.minimal_polynomial(&read::element(field, element)?)?.to_string()])
        }
        Operation::Numbers(operation) => operation.over(field),
        Operation::Ideals(operation) => operation.over_number_field(field),
        _ => factoring::numbers().answer(field, operation, over_field),
    }
}

pub(crate) fn over_rationals(operation: &Operation) -> Answer {
    let field = &Static::<Q>::new();
    match operation {
        Operation::Numbers(operation) => operation.over(&NumberField::rationals()),
        Operation::Ideals(operation) => operation.over_number_field(field),
        _ => factoring::numbers().answer(field, operation, over_field),
    }
}

fn over_field<R: FieldOps + DisplayOps>(field: &R, operation: &Operation) -> Answer {
    match operation {
        Operation::Xgcd { trace, f, g } => {
            let (ring, [f, g]) = read::univariate(field, [f, g])?;
            euclid::xgcd(&ring, &f, &g, *trace)
        }
        Operation::Interpolate { pairs } => congruences::interpolate(field, pairs),
        Operation::Crt { pairs } => {
            let texts = Vec::from_iter(pairs);
            if crate::notation::with_variable_for_bits(read::free_names(field, &texts)?).is_empty()
            {
                return Err(Refusal::new(
                    "expected polynomial moduli: for integers, add --over ZZ",
                ));
            }
            let (ring, polys) = read::terms(field, &texts, Form::Expression)?;
            congruences::crt(&ring, &read::dense(&polys)?)
        }
        _ => over_domain(field, operation),
    }
}

pub(crate) fn over_integers(operation: &Operation) -> Answer {
    let integers = Static::<Z>::new();
    if let Operation::Xgcd { f, g, .. } | Operation::Divrem { f, g } = operation
        && let (_, polys) = read::terms(&integers, &[f, g], Form::Expression)?
        && polys.iter().all(MPoly::is_constant)
    {
        let (a, b) = (polys[0].to_dense(0)?.coeff(0), polys[1].to_dense(0)?.coeff(0));
        if let Operation::Xgcd { trace, .. } = operation {
            return euclid::xgcd(&integers, &a, &b, *trace);
        }
        let (quotient, remainder) = a.div_rem(&b)?;
        return Ok(lines(&integers, [&quotient, &remainder]));
    }
    if let Operation::Crt { pairs } = operation
        && read::free_names(&integers, &Vec::from_iter(pairs))?.is_empty()
    {
        return congruences::crt(&integers, &read::elements(&integers, pairs)?);
    }
    match operation {
        Operation::Numbers(_) => over_rationals(operation),
        _ => factoring::numbers().answer(&integers, operation, over_domain),
    }
}

fn over_domain<R: GcdDomainOps + DisplayOps>(base: &R, operation: &Operation) -> Answer {
    match operation {
        Operation::Eval { variables, expression } => {
            let (ring, values) = read::multivariate(base, variables, &[expression])?;
            Ok(lines(&ring, &values))
        }
        Operation::Divrem { f, g } => Ok(lacunary::div_rem(base, f, g)?.into()),
        Operation::Gcd { variables, f, g } => {
            Ok(vec![match several::read(base, variables, &[f, g])? {
                Some(polys) => polys[0].gcd(&polys[1])?.to_string(),
                None => lacunary::gcd(base, f, g)?,
            }])
        }
        Operation::SeriesInv { f, n } => {
            let ((ring, polys), n) = (read::terms(base, &[f], Form::Expression)?, read::count(n)?);
            // Past the limit on n, the library's refusal needs no terms.
            let len = if n > frobenius::text::MAX_DEGREE + 1 { 1 } else { n.max(1) };
            Ok(lines(
                &ring,
                [&frobenius::series_inverse(&lacunary::truncated(&polys[0], len)?, n)?],
            ))
        }
        Operation::Dft { root, coefficients } => {
            let mut values = read::elements(base, coefficients)?;
            Fft::with_root_in(base.clone(), values.len(), read::element(base, root)?)?
                .forward(&mut values)?;
            Ok(lines(base, &values))
        }
        Operation::Minpoly { element } => {
            let coeffs = vec![base.neg(&read::element(base, element)?), base.one()];
            Ok(vec![Poly::from_coeffs_in(base.clone(), coeffs).to_string()])
        }
        Operation::Squarefree { variables, f } => {
            Ok(vec![match several::read(base, variables, &[f])? {
                Some(polys) => several::written(base, polys[0].squarefree()?),
                None => lacunary::factored(base, f, frobenius::squarefree)?,
            }])
        }
        Operation::Divide { variables, f, divisors } => {
            let texts: Vec<&String> = std::iter::once(f).chain(divisors).collect();
            let (ring, polys) = read::multivariate(base, variables, &texts)?;
            let division = polys[0].divide(&polys[1..])?;
            Ok(lines(&ring, division.quotients.iter().chain([&division.remainder])))
        }
        Operation::Resultant { var, f, g } => resultant::eliminate(base, var.as_deref(), &[f, g]),
        Operation::Discriminant { var, f } => resultant::eliminate(base, var.as_deref(), &[f]),
        Operation::Numbers(_) => Err(Refusal::new("expected ZZ, QQ or a number field as the ring")),
        Operation::Structures(operation) => operation.run(),
        Operation::Interpolate { .. } | Operation::Crt { .. } | Operation::Ideals(_) => {
            Err(Refusal::new("expected a field for these polynomials, such as --over QQ"))
        }
        Operation::Xgcd { .. } => Err(Refusal::new(
            "expected two integers: polynomials have Bézout cofactors only over a field",
        )),
        Operation::Sqrt { .. }
        | Operation::Factor { .. }
        | Operation::Roots { .. }
        | Operation::Irreducible { .. } => {
            Err(Refusal::new("expected a ring whose polynomials can be factored"))
        }
    }
}

fn lines<'a, R: DisplayOps>(
    ring: &R,
    values: impl IntoIterator<Item = &'a R::Elem>,
) -> Vec<String> {
    values.into_iter().map(|value| ring.display(value).to_string()).collect()
}
