//! All complex roots of a square-free polynomial, whose coefficients are known to any precision.
//!
//! The Aberth–Ehrlich iteration is Newton's, with each point repelled by the others. It only
//! proposes points.
//!
//! The proof is that `f′/f = Σ 1/(z - root)`, so a root lies within `n·|f(z)/f′(z)|` of any z: if n
//! such discs are disjoint, each holds one. A sweep costs O(n²).

use alloc::vec;
use alloc::vec::Vec;

use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest};
use frobenius_traits::{Error, Result, Rng, seeded_rng};

use super::{Ball, decimal};

/// The working precision stops doubling here.
const MAX_PRECISION: usize = 1 << 26;

/// A disc for each root of a polynomial of degree n ≥ 1, given its coefficients at any precision
/// from `precision` up. A disc that is 8n times as wide still meets no other, so Newton's iteration
/// converges from its centre. If the polynomial `is_real`, just the discs of its real roots are
/// centred on the axis.
pub(crate) fn isolate(
    coefficients: &dyn Fn(usize) -> Vec<Ball>,
    mut precision: usize,
    is_real: bool,
) -> Result<Vec<Ball>> {
    let (mut points, mut rng) = (Vec::<Ball>::new(), seeded_rng(0));
    while precision <= MAX_PRECISION {
        let f = coefficients(precision);
        if points.is_empty() {
            points = starting_points(&f).unwrap_or_default();
        }
        for z in &mut points {
            // A nudge parts points that have met, or that mirror each other about two real roots.
            let mut nudge = || IBig::from(rng.next_u64() as i8) << (precision - z.precision);
            let nudge = Ball::point(nudge() >> 6, nudge() >> 6, precision);
            *z = z.at(precision).add(&nudge);
        }
        // Towards a cluster of roots, a sweep gains only a few bits.
        let mut moving: Vec<usize> = (0..points.len()).collect();
        for _ in 0..precision + f.len() {
            moving.retain(|&i| step(&f, &mut points, i).is_some());
        }
        if let Some(discs) = certify(&f, &points, is_real).filter(|discs| !discs.is_empty()) {
            return Ok(discs);
        }
        precision *= 2;
    }
    Err(Error::limit_exceeded("the precision that parts the roots", MAX_PRECISION as u64))
}

/// A disc for the root in `disc`, which [`isolate`] gave, as small as the precision of `f` allows.
pub(crate) fn improve(f: &[Ball], disc: &Ball) -> Ball {
    let start = disc.at(f[0].precision);
    let mut z = start.centre();
    for _ in 0..2 * start.precision.ilog2() {
        let Some(correction) = newton_correction(f, &z) else { break };
        z = z.sub(&correction);
    }
    let is_better = |new: &Ball| {
        new.radius <= start.radius && new.sub(&start).most() <= &start.radius * IBig::from(8)
    };
    enclosing_disc(f, &z).filter(is_better).unwrap_or(start)
}

/// Bini's choice: an edge of the upper hull of `(i, log|f_i|)` tells how many roots lie near which
/// circle. There is none while the leading coefficient may be zero.
fn starting_points(f: &[Ball]) -> Option<Vec<Ball>> {
    let precision = f[0].precision;
    if f.last()?.least() <= IBig::ZERO {
        return None;
    }
    let mut hull: Vec<(f64, f64)> = vec![];
    for (i, c) in f.iter().enumerate() {
        let (x, y) = (i as f64, c.most().bit_len() as f64);
        while let [.., (x0, y0), (x1, y1)] = hull[..]
            && (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    let mut points = Vec::new();
    for (&(x0, y0), &(x1, y1)) in hull.iter().zip(&hull[1..]) {
        let log_radius = (precision as f64 + (y0 - y1) / (x1 - x0)).max(0.0);
        let fixed = |t: f64| {
            let mantissa = t * libm::exp2(50.0 + log_radius - libm::floor(log_radius));
            (IBig::from(mantissa as i64) << log_radius as usize) >> 50
        };
        points.extend((0..(x1 - x0) as usize).map(|k| {
            let (sin, cos) = libm::sincos(core::f64::consts::TAU * k as f64 / (x1 - x0) + x0 + 0.7);
            Ball::point(fixed(cos), fixed(sin), precision)
        }));
    }
    Some(points)
}

/// `f(z)/f′(z)`, unless rounding errors drown it.
fn newton_correction(f: &[Ball], z: &Ball) -> Option<Ball> {
    let (value, slope) = z.value_and_slope(f);
    let correction = (value.least() > value.radius).then(|| value.quotient(&slope))??;
    (correction.least() > IBig::ONE).then_some(correction)
}

/// Moves point i by `N/(1 - Σ N/(z_i - z_j))`, where N is Newton's correction, unless that is
/// drowned. The divisor tends to 1, so floats are good enough for it.
fn step(f: &[Ball], points: &mut [Ball], i: usize) -> Option<()> {
    let z = &points[i];
    let newton = newton_correction(f, z)?;
    let (mut re, mut im) = (1.0, 0.0);
    for gap in points.iter().map(|other| z.sub(other)) {
        let size = gap.re.bit_len().max(gap.im.bit_len()) as isize;
        let [a, b, c, d] = [&newton.re, &newton.im, &gap.re, &gap.im]
            .map(|n| decimal::scaled(n, -size).clamp(-1e100, 1e100));
        let norm = c * c + d * d;
        if norm > 0.0 {
            (re, im) = (re - (a * c + b * d) / norm, im - (b * c - a * d) / norm);
        }
    }
    let exponent = libm::frexp(libm::hypot(re, im)).1.max(-50);
    let [re, im] = [re, im].map(|t| IBig::from(libm::scalbn(t, 60 - exponent) as i64));
    let divisor = Ball::point(re, im, 0);
    let [re, im] = [&newton.re, &newton.im].map(|n| n << 110);
    let quotient = Ball::point(re, im, 0).quotient(&divisor)?;
    let [re, im] = [quotient.re, quotient.im].map(|n| n >> (50 + exponent) as usize);
    points[i] = z.sub(&Ball::point(re, im, z.precision));
    Some(())
}

/// A disc around `z` that holds a root.
fn enclosing_disc(f: &[Ball], z: &Ball) -> Option<Ball> {
    let (value, slope) = z.value_and_slope(f);
    let least = Some(slope.least()).filter(|least| *least > IBig::ZERO)?;
    let radius = ((value.most() * IBig::from(f.len() - 1)) << z.precision) / least + 1;
    Some(Ball { radius, ..z.clone() })
}

fn certify(f: &[Ball], points: &[Ball], is_real: bool) -> Option<Vec<Ball>> {
    let mut discs: Vec<Ball> =
        points.iter().map(|z| enclosing_disc(f, z)).collect::<Option<_>>()?;
    // A disc on the axis that holds just one root holds its conjugate too.
    for disc in discs.iter_mut().filter(|disc| is_real && (&disc.im).abs() <= disc.radius) {
        disc.radius += core::mem::take(&mut disc.im).abs();
    }
    let are_apart = |a: &Ball, b: &Ball| {
        let gap = a.sub(b);
        gap.least() > gap.radius * IBig::from(8 * discs.len())
    };
    let is_isolated = |i: usize| discs[..i].iter().all(|other| are_apart(&discs[i], other));
    (0..discs.len()).all(is_isolated).then_some(discs)
}
