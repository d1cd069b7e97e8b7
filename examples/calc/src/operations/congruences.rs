//! The operations that take a list of pairs: interpolation and the Chinese remainder theorem.

use frobenius::prelude::*;

use super::{lines, read};
use crate::refusal::Answer;

pub(super) fn interpolate<R: FieldOps + DisplayOps>(field: &R, pairs: &[String]) -> Answer {
    let (points, values) = unzipped(&read::elements(field, pairs)?);
    let f = frobenius::interpolate_in(field, &points, &values)?;
    Ok(lines(&f.ring(), [&f]))
}

pub(super) fn crt<R: EuclideanDomainOps + DisplayOps>(ring: &R, pairs: &[R::Elem]) -> Answer {
    let (residues, moduli) = unzipped(pairs);
    Ok(lines(ring, [&frobenius::crt_in(ring, &residues, &moduli)?]))
}

fn unzipped<E: Clone>(pairs: &[E]) -> (Vec<E>, Vec<E>) {
    pairs.as_chunks().0.iter().map(|[a, b]| (a.clone(), b.clone())).unzip()
}
