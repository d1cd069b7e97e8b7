//! The operations that take a list of pairs: interpolation and the Chinese remainder theorem.

use frobenius::prelude::*;

use super::{lines, read};
use crate::refusal::{Answer, Refusal};

pub(super) fn interpolate<R: FieldOps + DisplayOps>(field: &R, pairs: &[String]) -> Answer {
    let (points, values) = read_pairs(field, pairs)?;
    let f = frobenius::interpolate_in(field, &points, &values)?;
    Ok(lines(&f.ring(), [&f]))
}

pub(super) fn crt<R: EuclideanDomainOps + DisplayOps>(ring: &R, pairs: &[String]) -> Answer {
    let (residues, moduli) = read_pairs(ring, pairs)?;
    Ok(lines(ring, [&frobenius::crt_in(ring, &residues, &moduli)?]))
}

fn read_pairs<R: RingOps<Elem = E>, E: Clone>(
    ring: &R,
    texts: &[String],
) -> Result<(Vec<E>, Vec<E>), Refusal> {
    Ok(read::elements(ring, texts)?
        .as_chunks()
        .0
        .iter()
        .map(|[a, b]| (a.clone(), b.clone()))
        .unzip())
}
