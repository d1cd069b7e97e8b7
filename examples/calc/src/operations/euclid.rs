//! The extended Euclidean algorithm, and its table.

use frobenius::prelude::*;

use super::lines;
use crate::refusal::Answer;

pub(super) fn xgcd<R: EuclideanDomainOps + DisplayOps>(
    ring: &R,
    a: &R::Elem,
    b: &R::Elem,
    trace: bool,
) -> Answer {
    let mut answer = if trace { table(ring, a, b)? } else { Vec::new() };
    let bezout = frobenius::xgcd_in(ring, a, b)?;
    answer.extend(lines(ring, [&bezout.gcd, &bezout.s, &bezout.t]));
    Ok(answer)
}

/// The rows in aligned columns under a heading, and then an empty line.
fn table<R: EuclideanDomainOps + DisplayOps>(ring: &R, a: &R::Elem, b: &R::Elem) -> Answer {
    // Longer cells push their row out, so that one of them does not widen every row.
    const MAX_WIDTH: usize = 60;
    let mut rows = vec![["q", "r", "s", "t"].map(String::from)];
    for row in frobenius::euclid_rows_in(ring, a, b)? {
        let cells = [row.q, Some(row.r), Some(row.s), Some(row.t)];
        rows.push(cells.map(|cell| cell.map(|c| ring.display(&c).to_string()).unwrap_or_default()));
    }
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let [q_width, r_width, s_width] = [0, 1, 2].map(|column| width(column).min(MAX_WIDTH));
    let aligned =
        rows.iter().map(|[q, r, s, t]| format!("{q:q_width$} | {r:r_width$} | {s:s_width$} | {t}"));
    Ok(aligned.chain([String::new()]).collect())
}
