//! Resultants with parameters, by evaluation and interpolation.
//!
//! Newton polygons bound the degree of the answer in each parameter, and a few weighted degrees. The
//! monomials within those bounds are closed under division, so the same set serves as a grid of
//! points, on which Newton's divided differences work one axis at a time. No step is left to chance.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{FiniteFieldOps, Result, RingOps, Rng};

use super::planes::distinct_points;
use super::{UNLUCKY, powers};
use crate::dense::resultant::as_fraction;
use crate::{LagrangeBasis, Poly};

/// The most exponents in all the points of a grid.
const MAX_ENTRIES: usize = 1 << 26;

/// With several parameters, an axis has tables of the square of its length.
const MAX_AXIS: u64 = 1 << 11;

/// The terms that are left once the parameters before one have their values.
#[derive(Debug)]
struct Level {
    /// The exponent of that parameter in each.
    exponents: Vec<u32>,
    degree: u32,
    /// The lengths of the runs that differ in nothing else.
    runs: Vec<usize>,
}

/// The plan for one resultant, which serves every field.
#[derive(Debug)]
pub struct Grid {
    /// The degrees of the two polynomials in the first variable, which is eliminated.
    degrees: [usize; 2],
    /// For each polynomial, the indices of its terms in the order that the levels take them.
    order: [Vec<usize>; 2],
    levels: Vec<Level>,
    /// The polynomial and the power of the first variable that each run of the last level is for.
    places: Vec<(usize, usize)>,
    /// The weight of each parameter in some degrees, and the bound on that. The plain ones lead.
    bounds: Vec<(Vec<u64>, u64)>,
    len: usize,
}

impl Grid {
    /// For the monomials of two polynomials, which both have the first variable. There is none if it
    /// would be too large.
    #[must_use]
    #[inline]
    pub fn new(variables: usize, pair: [&[u32]; 2]) -> Option<Self> {
        let k = variables - 1;
        let terms = pair.map(|f| Vec::from_iter(f.chunks_exact(variables)));
        let degree = |f: &Vec<&[u32]>| f.iter().map(|m| m[0] as usize).max().unwrap_or(0);
        let degrees = terms.each_ref().map(degree);

        let mut weights =
            Vec::from_iter((0..k).map(|i| (0..k).map(|j| u64::from(i == j)).collect()));
        if k > 1 {
            // A coefficient has the weight of its distance from either end, as in the generic case.
            let least = |j: usize, from_top: bool| {
                let users = (0..2).flat_map(|side| terms[side].iter().map(move |m| (side, m)));
                let users = users.filter(|(_, m)| m[j + 1] > 0);
                let place = |(side, m): (usize, &&[u32])| match u64::from(m[0]) {
                    e if from_top => degrees[side] as u64 - e,
                    e => e,
                };
                users.map(place).min().unwrap_or(0)
            };
            weights.extend([true, false].map(|end| Vec::from_iter((0..k).map(|j| least(j, end)))));
            weights.push(vec![1; k]);
        }
        let bounded = |weights: Vec<u64>| Some((weights.clone(), degree_bound(&terms, &weights)?));
        let bounds: Vec<(Vec<u64>, u64)> =
            weights.into_iter().map(bounded).collect::<Option<_>>()?;
        if k > 1 && bounds[..k].iter().any(|&(_, bound)| bound >= MAX_AXIS) {
            return None;
        }
        let mut len = 0usize;
        lines(&bounds, k, &mut Vec::new(), &mut |_, count| {
            len = len.saturating_add(count);
            (len <= MAX_ENTRIES / k.max(1)).then_some(())
        })?;

        let order = terms.each_ref().map(|f| {
            let mut order = Vec::from_iter(0..f.len());
            let key = |i: usize| f[i][..1].iter().chain(f[i][1..].iter().rev());
            order.sort_by(|&i, &j| key(i).cmp(key(j)));
            order
        });
        let side =
            |side: usize| Vec::from_iter(order[side].iter().map(|&i| (side, terms[side][i])));
        let (mut left, mut levels) = ([side(0), side(1)].concat(), Vec::new());
        for j in 1..variables {
            let exponents = Vec::from_iter(left.iter().map(|(_, m)| m[j]));
            let runs =
                left.chunk_by(|(s, a), (t, b)| (s, a[0], &a[j + 1..]) == (t, b[0], &b[j + 1..]));
            let runs: Vec<usize> = {
                let lens = runs.clone().map(<[_]>::len).collect();
                left = runs.map(|run| run[0]).collect();
                lens
            };
            levels.push(Level { degree: exponents.iter().copied().max()?, exponents, runs });
        }
        let places = left.iter().map(|&(side, m)| (side, m[0] as usize)).collect();
        Some(Self { degrees, order, levels, places, bounds, len })
    }

    /// About how many products in a field it takes.
    #[must_use]
    #[inline]
    pub fn cost(&self) -> u64 {
        let [m, n] = self.degrees.map(|degree| degree as u64);
        let evaluation = self.levels.last().map_or(0, |level| level.exponents.len() as u64);
        (self.len as u64).saturating_mul((m + 40) * (n + 10) + evaluation)
    }

    /// The number of its points.
    #[must_use]
    #[inline]
    pub fn points(&self) -> usize {
        self.len
    }

    /// The bits in the size of a field that has points enough.
    #[must_use]
    #[inline]
    pub fn field_bits(&self) -> u32 {
        (self.longest_axis() + 2).next_power_of_two().ilog2()
    }

    #[inline]
    fn longest_axis(&self) -> usize {
        self.bounds[..self.levels.len()]
            .iter()
            .map(|(_, bound)| *bound as usize + 1)
            .max()
            .unwrap_or(1)
    }

    /// The monomials in the parameters that the answer may have, ascending in lex.
    #[must_use]
    #[inline]
    pub fn monomials(&self) -> Vec<u32> {
        let (k, mut monomials) = (self.levels.len(), Vec::new());
        lines(&self.bounds, k, &mut Vec::new(), &mut |head, count| {
            for e in (0..count as u32).filter(|_| k > 0) {
                monomials.extend_from_slice(head);
                monomials.push(e);
            }
            Some(())
        });
        monomials
    }

    /// The coefficient of each of the [`monomials`](Self::monomials), given those of the inputs.
    pub fn resultant<F: FiniteFieldOps>(
        &self,
        field: &F,
        coeffs: [&[F::Elem]; 2],
        rng: &mut dyn Rng,
    ) -> Result<Vec<F::Elem>> {
        let nodes = distinct_points(field, self.longest_axis(), rng)?;
        let mut values = self.values(field, coeffs, &nodes)?;
        match self.levels.len() {
            0 => {}
            1 => {
                values = LagrangeBasis::new_in(field.clone(), &nodes)?
                    .interpolate(&values)?
                    .into_coeffs();
                values.resize(self.len, field.zero());
            }
            k => interpolate(field, &mut values, &nodes, &axes(&self.monomials(), k)),
        }
        Ok(values)
    }

    fn values<F: FiniteFieldOps>(
        &self,
        field: &F,
        coeffs: [&[F::Elem]; 2],
        nodes: &[F::Elem],
    ) -> Result<Vec<F::Elem>> {
        let sorted =
            (0..2).flat_map(|side| self.order[side].iter().map(move |&i| coeffs[side][i].clone()));
        // What is left before each level, for the coordinates of the last point.
        let (mut stack, mut last) = (vec![Vec::from_iter(sorted)], Vec::new());
        let (k, mut above, mut below) = (self.levels.len(), Vec::new(), Vec::new());
        let done = lines(&self.bounds, k, &mut Vec::new(), &mut |head, count| {
            stack.truncate(1 + head.iter().zip(&last).take_while(|(a, b)| a == b).count());
            last = head.to_vec();
            for j in stack.len() - 1..head.len() {
                stack.push(self.levels[j].at(field, &stack[j], &nodes[head[j] as usize]));
            }
            let terms = &stack[head.len()];
            for node in &nodes[..count] {
                let values =
                    self.levels.last().map_or_else(|| terms.clone(), |l| l.at(field, terms, node));
                let mut pair = self.degrees.map(|degree| vec![field.zero(); degree + 1]);
                self.places
                    .iter()
                    .zip(values)
                    .for_each(|(&(side, e), value)| pair[side][e] = value);
                let [numerator, denominator] = formal_resultant(field, pair)?;
                above.push(numerator);
                below.push(denominator);
            }
            Some(())
        });
        done.and_then(|()| field.inverse(&below.iter().fold(field.one(), |a, b| field.mul(&a, b))))
            .ok_or(UNLUCKY)?;
        field.batch_inverse(&mut below);
        field.mul_slice(&mut above, &below);
        Ok(above)
    }
}

impl Level {
    /// The sum of each run, at this value of the parameter.
    fn at<R: RingOps>(&self, ring: &R, coeffs: &[R::Elem], value: &R::Elem) -> Vec<R::Elem> {
        let (table, mut start) = (powers(ring, value, self.degree as usize + 1), 0);
        let sum = |&len: &usize| {
            let (coeffs, exponents) =
                (&coeffs[start..start + len], &self.exponents[start..start + len]);
            start += len;
            if (exponents[len - 1] - exponents[0]) as usize + 1 == len {
                return ring.dot(coeffs, &table[exponents[0] as usize..]);
            }
            ring.sum(coeffs.iter().zip(exponents).map(|(c, &e)| ring.mul(c, &table[e as usize])))
        };
        self.runs.iter().map(sum).collect()
    }
}

/// The determinant of the Sylvester matrix as a fraction, also where a leading coefficient is zero.
fn formal_resultant<F: FiniteFieldOps>(field: &F, pair: [Vec<F::Elem>; 2]) -> Option<[F::Elem; 2]> {
    let [m, n] = pair.each_ref().map(|f| f.len() - 1);
    let [f, g] = pair.map(|f| Poly::from_members(field.clone(), f));
    let scale = match (f.degree().map(|d| m - d), g.degree().map(|d| n - d)) {
        (Some(0), Some(0)) => field.one(),
        (Some(0), Some(drop)) => field.pow(&f.coeff(m), drop as u64),
        (Some(drop), Some(0)) if n % 2 == 1 => field.pow(&field.neg(&g.coeff(n)), drop as u64),
        (Some(drop), Some(0)) => field.pow(&g.coeff(n), drop as u64),
        _ => return Some([field.zero(), field.one()]),
    };
    let [above, below] = as_fraction(f, g)?;
    Some([field.mul(&above, &scale), below])
}

/// Visits each line of the grid along the last axis, with its other coordinates and its length, until
/// `visit` gives `None`.
#[inline]
fn lines(
    bounds: &[(Vec<u64>, u64)],
    parameters: usize,
    head: &mut Vec<u32>,
    visit: &mut dyn FnMut(&[u32], usize) -> Option<()>,
) -> Option<()> {
    let room = |(weights, bound): &(Vec<u64>, u64)| {
        let used: u64 = weights.iter().zip(&*head).map(|(weight, &e)| weight * u64::from(e)).sum();
        (bound - used).checked_div(weights[head.len()])
    };
    let most = bounds.iter().filter_map(room).min().unwrap_or(0);
    if head.len() + 1 >= parameters {
        return visit(head, usize::try_from(most + 1).ok()?);
    }
    for e in 0..=most as u32 {
        head.push(e);
        lines(bounds, parameters, head, visit)?;
        head.pop();
    }
    Some(())
}

/// The resultant is `aⁿ·bᵐ·Π (α - β)` over the roots, whose degrees are the slopes of the Newton
/// polygons. A root that is zero has the slope -∞.
#[inline]
fn degree_bound(pair: &[Vec<&[u32]>; 2], weights: &[u64]) -> Option<u64> {
    let [f, g] = pair.each_ref().map(|f| {
        let weight = |m: &[u32]| {
            m[1..].iter().zip(weights).map(|(&e, &w)| i128::from(e) * i128::from(w)).sum()
        };
        let mut points: Vec<(i128, i128)> = f.iter().map(|m| (m[0].into(), weight(m))).collect();
        points.sort_unstable();
        let mut hull: Vec<(i128, i128)> = Vec::new();
        for (x, y) in points {
            hull.pop_if(|last| last.0 == x);
            while let [.., a, b] = hull[..]
                && (b.1 - a.1) * (x - a.0) <= (y - a.1) * (b.0 - a.0)
            {
                hull.pop();
            }
            hull.push((x, y));
        }
        hull
    });
    let edges = |hull: &[(i128, i128)]| {
        let edges =
            hull.windows(2).map(|ends| (ends[1].0 - ends[0].0, Some(ends[0].1 - ends[1].1)));
        Vec::from_iter(edges.chain([(hull[0].0, None)]))
    };
    let ((m, a), (n, b), g_edges) = (*f.last()?, *g.last()?, edges(&g));
    let mut bound = n * a + m * b;
    for (len, fall) in edges(&f) {
        let each =
            g_edges.iter().map(|&(other, drop)| fall.map(|x| x * other).max(drop.map(|x| x * len)));
        bound += each.flatten().sum::<i128>();
    }
    u32::try_from(bound.max(0)).ok().map(u64::from)
}

/// For each axis, the indices of the points on each of its lines.
#[inline]
fn axes(monomials: &[u32], parameters: usize) -> Vec<Vec<Vec<u32>>> {
    let point = |i: usize| &monomials[i * parameters..][..parameters];
    let axis = |j: usize| {
        let (mut lines, mut line_of) = (Vec::<Vec<u32>>::new(), Vec::new());
        // The point before each on its line ascends as they do.
        let (mut before, mut wanted) = (0, vec![0; parameters]);
        for i in 0..monomials.len() / parameters {
            wanted.copy_from_slice(point(i));
            if wanted[j] == 0 {
                line_of.push(lines.len());
                lines.push(Vec::new());
            } else {
                wanted[j] -= 1;
                while point(before) != wanted {
                    before += 1;
                }
                line_of.push(line_of[before]);
            }
            lines[line_of[i]].push(i as u32);
        }
        lines.retain(|line| line.len() > 1);
        lines
    };
    (0..parameters).map(axis).collect()
}

/// From values to divided differences on every axis, and then from those to coefficients.
fn interpolate<F: FiniteFieldOps>(
    field: &F,
    values: &mut [F::Elem],
    nodes: &[F::Elem],
    axes: &[Vec<Vec<u32>>],
) {
    // Row i has the weights of difference i, and the coefficient i of each Newton polynomial.
    let (mut differences, mut coefficients) = (Vec::new(), vec![Vec::new(); nodes.len()]);
    let (mut products, mut newton) =
        (Vec::new(), Poly::from_members(field.clone(), vec![field.one()]));
    for node in nodes {
        let gaps = Vec::from_iter(nodes[..products.len()].iter().map(|x| field.sub(x, node)));
        field.mul_slice(&mut products, &gaps);
        products.push(newton.eval(node));
        let mut weights = products.clone();
        field.batch_inverse(&mut weights);
        differences.push(weights);
        coefficients.iter_mut().zip(newton.coeffs()).for_each(|(row, c)| row.push(c.clone()));
        newton *= Poly::from_members(field.clone(), vec![field.neg(node), field.one()]);
    }
    let mut old = Vec::new();
    for (rows, is_upper) in [(&differences, false), (&coefficients, true)] {
        for line in axes.iter().flatten() {
            old.clear();
            old.extend(line.iter().map(|&point| values[point as usize].clone()));
            for (i, &point) in line.iter().enumerate() {
                values[point as usize] = field.dot(&rows[i], &old[if is_upper { i } else { 0 }..]);
            }
        }
    }
}
