//! Bounds, in bits, on the numbers that elimination over Q makes.
//!
//! Let v be the remainder of a target, D a common denominator of v, and L one of a candidate
//! echelon form C. Then `D·L·(v - Σ v[pivot]·C[pivot])` is a vector of integers, each at most
//! `D·‖v‖₁` times `L·max|C|`. The two functions here bound these two factors.

use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;

use frobenius_algorithms::lcm;
use frobenius_integers::Z;
use frobenius_traits::{GcdDomain, One, Ring};

use super::Row;
use crate::groebner::macaulay::{Line, Macaulay};

/// So many factors of the denominators share a pass over the matrix.
const FACTORS_PER_PASS: usize = 16;

/// Logarithms of factors are counted in such parts of a bit.
const PARTS: u64 = 16;

/// A bound on `L·max|C|`.
pub(super) fn of_echelon_form(rows: &[Row<Z>]) -> u64 {
    let common = rows.iter().fold(Z::one(), |all, row| lcm(&all, &row.coeffs[0]));
    let excess = |row: &Row<Z>| {
        row.coeffs.iter().map(Z::bit_len).max().unwrap_or(0) + 1 - row.coeffs[0].bit_len()
    };
    (common.bit_len() + rows.iter().map(excess).max().unwrap_or(0)) as u64
}

/// A bound on `D·‖v‖₁` for each target, as a row of integers. `sources` has the values.
pub(super) fn of_remainders(matrix: &Macaulay, sources: &[&[Z]]) -> u64 {
    denominator_bits(matrix, sources).saturating_add_signed(norm_bits(matrix, sources))
}

/// The remainder of a pivot's column is a combination of those of later columns.
fn norm_bits(matrix: &Macaulay, sources: &[&[Z]]) -> i64 {
    let sizes = Vec::from_iter(sources.iter().copied().flatten().map(|n| n.bit_len() as i64));
    let mut norms = vec![0; matrix.width];
    // A factor ±1 adds no bit, however long the chain of pivots.
    let growth = |value: usize| if sizes[value] == 1 { 0 } else { sizes[value] };
    let sum = |norms: &[i64], line: &Line, skipped: usize| {
        log_of_sum(matrix.terms(line).skip(skipped).map(|(j, value)| norms[j] + growth(value)))
    };
    for (column, line) in matrix.pivots.iter().enumerate().rev() {
        norms[column] = sum(&norms, line, 1) - (sizes[line.values as usize] - 1);
    }
    matrix.targets.iter().map(|line| sum(&norms, line, 0)).max().unwrap_or(0)
}

/// An n with `Σ 2^term <= 2^n`, for fewer than 2^32 terms.
fn log_of_sum(terms: impl Iterator<Item = i64> + Clone) -> i64 {
    let Some(top) = terms.clone().max() else { return 0 };
    let scaled: u64 = terms.map(|term| 1 << (term - top + 30).max(0)).sum();
    top - 30 + i64::from(scaled.next_power_of_two().ilog2())
}

/// Each pivot on a path from a target to a free column divides by its leading coefficient. So D
/// has each factor of those to the highest power that one path collects.
fn denominator_bits(matrix: &Macaulay, sources: &[&[Z]]) -> u64 {
    let starts = sources.iter().scan(0, |end, f| Some(core::mem::replace(end, *end + f.len())));
    let starts = Vec::from_iter(starts);
    let source = |line: &Line| starts.partition_point(|&start| start < line.values as usize);
    let mut leads = vec![Z::one(); sources.len()];
    matrix.pivots.iter().map(source).for_each(|i| leads[i].clone_from(&sources[i][0]));

    let mut parts = vec![0; matrix.targets.len()];
    let mut powers = vec![[0u32; FACTORS_PER_PASS]; matrix.pivots.len()];
    for factors in coprime_factors(leads.clone()).chunks(FACTORS_PER_PASS) {
        let own = |lead: &mut Z| from_fn(|i| factors.get(i).map_or(0, |f| divide_out(lead, f)));
        let own: Vec<[u32; FACTORS_PER_PASS]> = leads.iter_mut().map(own).collect();
        let highest = |powers: &[[u32; FACTORS_PER_PASS]], columns: &[u32]| {
            let met = columns.iter().filter_map(|&column| powers.get(column as usize));
            met.fold([0; FACTORS_PER_PASS], |most, next| from_fn(|i| next[i].max(most[i])))
        };
        for (column, line) in matrix.pivots.iter().enumerate().rev() {
            let (below, own) = (highest(&powers, &matrix.columns(line)[1..]), own[source(line)]);
            // A power that saturates is beyond the product of all the primes anyway.
            powers[column] = from_fn(|i| below[i].saturating_add(own[i]));
        }
        let logs = Vec::from_iter(factors.iter().map(|factor| match factor.bit_len() {
            ..64 => factor.pow(PARTS).bit_len() as u64,
            bits => bits as u64 * PARTS,
        }));
        for (parts, line) in parts.iter_mut().zip(&matrix.targets) {
            let powers = highest(&powers, matrix.columns(line)).into_iter().zip(&logs);
            *parts += powers.map(|(power, log)| u64::from(power) * log).sum::<u64>();
        }
    }
    parts.into_iter().max().unwrap_or(0).div_ceil(PARTS)
}

/// Numbers above 1, coprime in pairs, of whose powers each of these positive numbers is a product.
fn coprime_factors(mut numbers: Vec<Z>) -> Vec<Z> {
    numbers.sort_unstable_by(|a, b| b.cmp(a));
    numbers.dedup();
    let mut factors: Vec<Z> = Vec::new();
    while let Some(mut n) = numbers.pop() {
        factors.iter().for_each(|factor| _ = divide_out(&mut n, factor));
        if n.is_one() {
            continue;
        }
        match factors.iter().map(|factor| factor.gcd(&n)).enumerate().find(|(_, g)| !g.is_one()) {
            Some((i, shared)) => {
                numbers.extend([n / &shared, factors.swap_remove(i) / &shared, shared])
            }
            None => factors.push(n),
        }
    }
    factors
}

/// Divides by the highest power of `factor` that it can, and gives the exponent.
fn divide_out(n: &mut Z, factor: &Z) -> u32 {
    let Ok(quotient) = n.div_exact(factor) else { return 0 };
    *n = quotient;
    let squares = divide_out(n, &factor.square());
    let odd = n.div_exact(factor).map(|quotient| *n = quotient).is_ok();
    1 + 2 * squares + u32::from(odd)
}
