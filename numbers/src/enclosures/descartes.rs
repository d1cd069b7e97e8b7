//! Isolation of real roots by Descartes' rule of signs, with bisection (Vincent–Collins–Akritas).
//!
//! The roots of f in (0, 1) are the positive roots of `(x + 1)^n·f(1/(x + 1))`, which has at least
//! as many changes of sign in its coefficients, and as many if that is 0 or 1. If f is square-free,
//! bisection reaches such intervals, at O(n²) additions for each one that it meets.

use alloc::vec;
use alloc::vec::Vec;

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use frobenius_integers::Q;
use frobenius_traits::text::MAX_EXPANSION_BITS;
use frobenius_traits::{Error, Result};

use super::dyadic;

/// For each real root of the square-free `f`, ascending, an open interval that holds no other, or
/// the root itself twice. An end of an interval may be a root of the second kind.
pub(super) fn intervals(f: &[IBig]) -> Result<Vec<(Q, Q)>> {
    let nonzero = f.strip_prefix(&[IBig::ZERO]).unwrap_or(f);
    let mirrored = nonzero.iter().enumerate().map(|(i, c)| if i % 2 == 0 { c.clone() } else { -c });
    let negative = positive(mirrored.collect())?.into_iter().map(|(low, high)| (-high, -low));
    let zero = (nonzero.len() < f.len()).then_some((Q::ZERO, Q::ZERO));
    let mut all: Vec<(Q, Q)> = negative.chain(zero).chain(positive(nonzero.to_vec())?).collect();
    all.sort();
    Ok(all)
}

fn positive(mut f: Vec<IBig>) -> Result<Vec<(Q, Q)>> {
    let Some(bound) = positive_bound(&f) else { return Ok(Vec::new()) };
    if sign_changes(&f) == 1 {
        return Ok(vec![(Q::ZERO, dyadic(IBig::ONE, -(bound as isize)))]);
    }
    if (f.len() as u64).pow(2).saturating_mul(bound as u64) > MAX_EXPANSION_BITS {
        return Err(Error::limit_exceeded(
            "the size of a shifted polynomial in bits",
            MAX_EXPANSION_BITS,
        ));
    }
    f.iter_mut().enumerate().for_each(|(i, c)| *c <<= i * bound);
    // The roots of g in (0, 1) stand for those of f in `(index, index + 1)/2^level`.
    let (mut pending, mut found) = (vec![(f, IBig::ZERO, -(bound as isize))], Vec::new());
    while let Some((mut g, index, level)) = pending.pop() {
        match sign_changes(&shifted(g.iter().rev().cloned().collect())) {
            0 => {}
            1 => found.push((dyadic(index.clone(), level), dyadic(index + 1, level))),
            _ => {
                g.iter_mut().rev().enumerate().for_each(|(i, c)| *c <<= i);
                let twos = g.iter().filter_map(IBig::trailing_zeros).min().unwrap_or(0);
                g.iter_mut().for_each(|c| *c >>= twos);
                let (mut right, middle) = (shifted(g.clone()), (&index << 1) + IBig::ONE);
                if right[0].is_zero() {
                    right.remove(0);
                    let root = dyadic(middle.clone(), level + 1);
                    found.push((root.clone(), root));
                }
                pending.extend([(g, index << 1, level + 1), (right, middle, level + 1)]);
            }
        }
    }
    Ok(found)
}

/// A k with every positive root below `2^k`, by Kioustelidis' bound, unless there can be none.
fn positive_bound(f: &[IBig]) -> Option<usize> {
    let (lead, lower) = f.split_last()?;
    let places = lower.iter().rev().zip(1..);
    let opposed = places.filter(|(c, _)| !c.is_zero() && c.sign() != lead.sign());
    opposed.map(|(c, i)| (c.bit_len() + 2).saturating_sub(lead.bit_len()).div_ceil(i) + 1).max()
}

/// `f(x + 1)`.
fn shifted(mut f: Vec<IBig>) -> Vec<IBig> {
    for start in 1..f.len() {
        for i in (start..f.len()).rev() {
            let (low, high) = f.split_at_mut(i);
            low[i - 1] += &high[0];
        }
    }
    f
}

fn sign_changes(f: &[IBig]) -> usize {
    let signs = f.iter().filter(|c| !c.is_zero()).map(IBig::sign);
    signs.clone().zip(signs.skip(1)).filter(|(a, b)| a != b).count()
}
