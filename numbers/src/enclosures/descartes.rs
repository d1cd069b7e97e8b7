//! Isolation of real roots by Descartes' rule of signs, with bisection (Vincent–Collins–Akritas).
//!
//! The roots of f in (0, 1) are the positive roots of `(x + 1)^n·f(1/(x + 1))`, which has at least
//! as many changes of sign in its coefficients, and as many if that is 0 or 1. If f is square-free,
//! bisection reaches such intervals, at O(n²) additions for each one that it meets.
//!
//! Bisection gains one bit at a time on a cluster of k roots. So where the count stays the same,
//! Newton's step for a k-fold root proposes a far smaller interval, after Sagraloff. If that has the
//! whole count, the rest has no root, and the next jump is twice as many bits.

use alloc::vec;
use alloc::vec::Vec;

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use frobenius_integers::Q;
use frobenius_traits::text::MAX_EXPANSION_BITS;
use frobenius_traits::{Error, Result};

use super::dyadic;

/// The fewest bits that a jump gains, and how many bisections in vain come before the first.
const MIN_JUMP: usize = 3;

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
    let whole = Interval::new(f, IBig::ZERO, 1 - bound as isize);
    let (mut pending, mut found) = (vec![whole], Vec::new());
    while let Some(interval) = pending.pop() {
        let Interval { start, level, changes, jump, .. } = &interval;
        if *changes == 1 {
            found.push((dyadic(start.clone(), *level), dyadic(start + 2, *level)));
        } else if let Some(cluster) = interval.cluster() {
            pending.push(cluster);
        } else if *changes > 1 {
            let left = interval.stretched(1);
            let (mut right, middle) = (shifted(left.clone()), (start + IBig::ONE) << 1usize);
            if right[0].is_zero() {
                right.remove(0);
                let root = dyadic(start + 1, *level);
                found.push((root.clone(), root));
            }
            for (g, start) in [(left, start << 1), (right, middle)] {
                let mut half = Interval::new(g, start, level + 1);
                if half.changes == *changes {
                    half.jump = if *jump < MIN_JUMP { jump + 1 } else { jump / 2 };
                }
                pending.extend((half.changes > 0).then_some(half));
            }
        }
    }
    Ok(found)
}

/// The roots of `g` in (0, 1) stand for those of f in `(start, start + 2)/2^level`.
struct Interval {
    g: Vec<IBig>,
    start: IBig,
    level: isize,
    /// Descartes' bound on their number.
    changes: usize,
    /// How many bits the next jump may gain. Below [`MIN_JUMP`], it counts bisections in vain.
    jump: usize,
}

impl Interval {
    fn new(g: Vec<IBig>, start: IBig, level: isize) -> Self {
        let changes = sign_changes(&shifted(g.iter().rev().cloned().collect()));
        Self { g, start, level, changes, jump: 0 }
    }

    /// A multiple of `g(x/2^bits)`.
    fn stretched(&self, bits: usize) -> Vec<IBig> {
        let n = self.g.len() - 1;
        without_twos(self.g.iter().enumerate().map(|(i, c)| c << ((n - i) * bits)).collect())
    }

    /// The part around where Newton's step from one end lands, if that has all the roots.
    fn cluster(&self) -> Option<Self> {
        let Self { g, changes, jump, .. } = self;
        if *jump < MIN_JUMP || *changes == 0 {
            return None;
        }
        let parts = IBig::ONE << (jump + 1);
        let step = |value: IBig, slope: IBig| {
            (!slope.is_zero()).then(|| ((value * *changes) << (jump + 1)) / slope)
        };
        let from_zero = step(-&g[0], g[1].clone()).filter(|at| IBig::ZERO <= *at && *at <= parts);
        let slope_at_one = || g.iter().enumerate().map(|(i, c)| c * i).sum();
        let landing = from_zero.or_else(|| Some(&parts - step(g.iter().sum(), slope_at_one())?))?;
        let offset = (landing - IBig::ONE).clamp(IBig::ZERO, parts - 2);

        let mut h = self.stretched(jump + 1);
        for i in (1..h.len()).flat_map(|start| (start..g.len()).rev()) {
            let (low, high) = h.split_at_mut(i);
            low[i - 1] += &high[0] * &offset;
        }
        h.iter_mut().enumerate().for_each(|(i, c)| *c <<= i);
        let start = (&self.start << *jump) + offset;
        let part = Self::new(without_twos(h), start, self.level + *jump as isize);
        (part.changes == *changes).then_some(Self { jump: 2 * jump, ..part })
    }
}

fn without_twos(mut f: Vec<IBig>) -> Vec<IBig> {
    let twos = f.iter().filter_map(IBig::trailing_zeros).min().unwrap_or(0);
    f.iter_mut().for_each(|c| *c >>= twos);
    f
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
