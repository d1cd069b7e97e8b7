//! The coefficients of the logarithmic derivative `f·g′/g` (CLDs), for the factors g of f modulo a
//! prime power.
//!
//! They add up when factors multiply, and for a factor over Z they are small integers. For `f·g′/g`
//! is the sum of `f/(x - α)` over the roots of g, and coefficient j of that is both `Σ aₖ·α^(k-j-1)`
//! over `k > j` and minus the same sum over `k <= j`. Whatever the size of α, one of the two has no
//! term above the Newton polygon of f at `j + 1`. That is lowest at the ends, so those come first.

use alloc::vec::Vec;

use frobenius_integers::Z;
use frobenius_polys::Poly;
use frobenius_traits::{Result, Ring, Zero};

use super::modulus::Modulus;

/// For each j below the degree of `f`, a number of bits that coefficient j of `f·g′/g` fits in, for
/// every factor g over Z. The constant term of `f` is not zero.
pub(super) fn bit_bounds(f: &Poly<Z>) -> Vec<usize> {
    let height = |k: usize| f.coeffs()[k].bit_len();
    // On the line through the points at `left` and `right`, rounded up.
    let between = |left: usize, k: usize, right: usize| {
        let weighted = |at, weight| height(at) as u64 * weight as u64;
        (weighted(left, right - k) + weighted(right, k - left), (right - left) as u64)
    };
    let mut hull: Vec<usize> = Vec::new();
    for k in (0..f.coeffs().len()).filter(|&k| !f.coeffs()[k].is_zero()) {
        while let [.., left, middle] = hull[..]
            && let (sum, width) = between(left, middle, k)
            && height(middle) as u64 * width <= sum
        {
            hull.pop();
        }
        hull.push(k);
    }
    // There are at most n roots, and n terms for each.
    let slack = 2 * f.coeffs().len().next_power_of_two().ilog2() as usize;
    let edges = hull
        .array_windows()
        .flat_map(|&[left, right]| (left + 1..=right).map(move |k| between(left, k, right)));
    edges.map(|(sum, width)| sum.div_ceil(width) as usize + slack).collect()
}

/// The coefficients for all factors, one index at a time, from either end.
pub(super) struct Coefficients<'a> {
    modulus: &'a Modulus,
    /// The bounds of those that are still to come.
    bounds: &'a [usize],
    low: End,
    high: End,
}

/// The expansion as power series in x, or in `1/x`.
struct End {
    /// The terms of f that are still to come, the next one last.
    terms: Vec<Z>,
    series: Vec<Series>,
}

struct Series {
    /// The inverse of the first term of g.
    unit: Z,
    /// The other terms of g.
    tail: Vec<Z>,
    derivative: Vec<Z>,
    /// The terms of `f/g` so far, the newest first.
    cofactor: Vec<Z>,
}

impl<'a> Coefficients<'a> {
    pub(super) fn new(
        f: &Poly<Z>,
        factors: &[&Poly<Z>],
        modulus: &'a Modulus,
        bounds: &'a [usize],
    ) -> Result<Self> {
        let end = |orient: fn(&mut [Z])| -> Result<End> {
            let oriented = |mut coeffs: Vec<Z>| {
                orient(&mut coeffs);
                coeffs
            };
            let series = factors.iter().map(|g| {
                let mut tail = oriented(g.coeffs().to_vec());
                let unit = modulus.inverse(&tail.remove(0))?;
                let derivative = oriented(g.derivative().into_coeffs());
                Ok(Series { unit, tail, derivative, cofactor: Vec::new() })
            });
            let terms = oriented(f.coeffs().iter().rev().cloned().collect());
            Ok(End { terms, series: series.collect::<Result<_>>()? })
        };
        Ok(Self { modulus, bounds, low: end(|_| ())?, high: end(<[Z]>::reverse)? })
    }

    /// The coefficient with the least bound, for each factor, and that bound, if it is at most
    /// `max_bits`.
    pub(super) fn next_within(&mut self, max_bits: usize) -> Option<(Vec<Z>, usize)> {
        let (end, bound) = if self.bounds.first() < self.bounds.last() {
            (&mut self.low, self.bounds.split_off_first())
        } else {
            (&mut self.high, self.bounds.split_off_last())
        };
        let (bound, term) = (*bound.filter(|&&bits| bits <= max_bits)?, end.terms.pop()?);
        Some((end.series.iter_mut().map(|s| s.advance(&term, self.modulus)).collect(), bound))
    }
}

impl Series {
    /// The next term of `f·g′/g`, from the next one of f.
    fn advance(&mut self, term: &Z, modulus: &Modulus) -> Z {
        let rest = modulus.reduce(&(term - Z::dot(&self.tail, &self.cofactor)));
        self.cofactor.truncate(self.tail.len() - 1);
        self.cofactor.insert(0, modulus.reduce(&(rest * &self.unit)));
        modulus.reduce(&Z::dot(&self.derivative, &self.cofactor))
    }
}
