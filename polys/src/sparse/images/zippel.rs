//! Zippel's sparse interpolation of the factors of a tilted polynomial, from images in two variables.
//!
//! The variables after t stand at a random point, the *anchor*, and are set free one at a time. A
//! term that is absent while y stands there is taken to be absent for every y. So a coefficient of m
//! known terms needs only m images in t and y, at the powers of a point for the free variables, and a
//! Vandermonde system. In two variables, and wherever no term is absent, this is Brown's dense method.
//!
//! With T terms in the longest coefficient, n variables take n·T images. The caller checks the result.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use frobenius_traits::{Error, FiniteFieldOps, Result, Rng, text};

use super::planes::{Progression, scale_by_monomials, unit};
use super::{Dense, Parts, Plane, Support, Terms, UNLUCKY, image_at};
use crate::LagrangeBasis;

/// How many points are tried for one at which the monomials of each coefficient differ.
const TRIALS: usize = 8;

/// The images that are taken at once have at most so many cells.
const BATCH_CELLS: usize = 1 << 20;

/// What is known of the images for one variable y.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stage {
    /// The first input leads with y to this power, and so is each factor scaled.
    pub lead: u32,
    /// The powers of y in each factor, unless it is left out.
    pub columns: Vec<Option<Range<u32>>>,
}

/// Splits the images of the inputs. It is given each wanted factor at y = 1, and gives it for all y.
type Split<'a, F, E> = &'a mut dyn FnMut(&Stage, &[Plane<E>], &[Dense<F>]) -> Result<Vec<Plane<E>>>;

/// Some polynomials with their variables scaled, so that the anchor is `(1, 1, …)`. The first is the
/// one to split, and leads with a monomial.
#[derive(Debug)]
pub struct Anchored<'a, F: FiniteFieldOps> {
    field: &'a F,
    supports: &'a [Support],
    values: Vec<Vec<F::Elem>>,
    /// The inverse of each coordinate of the anchor.
    inverses: Vec<F::Elem>,
}

impl<'a, F: FiniteFieldOps> Anchored<'a, F> {
    /// The polynomials with these supports and coefficients, at this anchor or else a random one.
    pub fn new(
        field: &'a F,
        supports: &'a [Support],
        mut values: Vec<Vec<F::Elem>>,
        anchor: Option<Vec<F::Elem>>,
        rng: &mut dyn Rng,
    ) -> Result<Self> {
        let random = |_| unit(field, rng)[0].clone();
        let anchor = anchor.unwrap_or_else(|| (1..supports[0].degrees.len()).map(random).collect());
        let inverses =
            anchor.iter().map(|a| field.inverse(a).ok_or(UNLUCKY)).collect::<Result<_>>()?;
        for (values, support) in values.iter_mut().zip(supports) {
            scale_by_monomials(field, values, &support.exponents, &anchor);
        }
        let scale = field.inverse(&values[0][supports[0].top]).ok_or(UNLUCKY)?;
        field.scale(&mut values[0], &scale);
        Ok(Self { field, supports, values, inverses })
    }

    /// The image of an input in t alone.
    #[must_use]
    pub fn image(&self, input: usize) -> Dense<F> {
        image_at(self.field, &self.supports[input], self.values[input].clone(), &[])
    }

    /// The indices of the variables after t.
    #[must_use]
    pub fn variables(&self) -> Range<usize> {
        1..self.supports[0].degrees.len()
    }

    /// The images in t and one variable y, and the exponent of y that the first leads with.
    pub fn axis(&self, y: usize) -> Result<(Vec<Plane<F::Elem>>, u32)> {
        let (field, mut planes) = (self.field, Vec::new());
        for (support, values) in self.supports.iter().zip(&self.values) {
            let [height, width] = [0, y].map(|i| support.degrees[i] as usize + 1);
            if height.saturating_mul(width) > text::MAX_DEGREE {
                let what = "the product of the degrees in two variables";
                return Err(Error::limit_exceeded(what, text::MAX_DEGREE as u64));
            }
            let mut cells = vec![field.zero(); height * width];
            for (m, value) in support.exponents.chunks_exact(support.degrees.len()).zip(values) {
                let cell = &mut cells[m[0] as usize * width + m[y] as usize];
                *cell = field.add(cell, value);
            }
            planes.push(Plane { columns: 0..width as u32, cells });
        }
        Ok((planes, self.lead()[y]))
    }

    fn lead(&self) -> &[u32] {
        self.supports[0].monomial(self.supports[0].top)
    }

    /// The factors, each monic, given their images on each axis. The longest is left out.
    pub fn factors(
        &self,
        axes: &[Vec<Plane<F::Elem>>],
        rng: &mut dyn Rng,
        split: Split<'_, F, F::Elem>,
    ) -> Result<Parts<F::Elem>> {
        let (field, n) = (self.field, self.lead().len());
        let first = |plane: &Plane<F::Elem>| {
            let (mut terms, mut monomial) = (Terms::new(), vec![0; n]);
            for (i, row) in plane.rows().enumerate() {
                monomial[0] = i as u32;
                self.push_row(&mut terms, &monomial, 1, plane.columns.start, row);
            }
            Some(terms)
        };
        let mut parts: Parts<F::Elem> = axes[0].iter().map(first).collect();
        for y in 2..n {
            leave_out(&mut parts, n, y + 1 == n);
            self.set_free(y, &mut parts, &axes[y - 1], rng, split)?;
        }
        leave_out(&mut parts, n, true);
        for terms in parts.iter_mut().flatten() {
            scale_by_monomials(field, &mut terms.coeffs, &terms.exponents, &self.inverses);
            let scale = terms.coeffs.last().and_then(|lead| field.inverse(lead)).ok_or(UNLUCKY)?;
            field.scale(&mut terms.coeffs, &scale);
        }
        Ok(parts)
    }

    /// Appends `monomial` times a polynomial in y, which starts at the exponent `low`.
    fn push_row(
        &self,
        to: &mut Terms<F::Elem>,
        monomial: &[u32],
        y: usize,
        low: u32,
        row: &[F::Elem],
    ) {
        for (c, e) in row.iter().zip(low..).filter(|(c, _)| !self.field.is_zero(c)) {
            let start = to.exponents.len();
            to.exponents.extend_from_slice(monomial);
            to.exponents[start + y] = e;
            to.coeffs.push(c.clone());
        }
    }

    /// The value of each monomial at `point`, over that of the leading one.
    fn ratios(&self, exponents: &[u32], point: &[F::Elem]) -> Result<Vec<F::Elem>> {
        let (field, mut lead) = (self.field, [self.field.one()]);
        scale_by_monomials(field, &mut lead, self.lead(), point);
        let scale = field.inverse(&lead[0]).ok_or(UNLUCKY)?;
        let mut ratios = vec![scale; exponents.len() / self.lead().len()];
        scale_by_monomials(field, &mut ratios, exponents, point);
        Ok(ratios)
    }

    /// The Vandermonde system of each coefficient of a part, unless two monomials of one agree.
    fn systems(&self, part: &Terms<F::Elem>, point: &[F::Elem]) -> Result<Systems<F>> {
        let (ratios, mut start) = (self.ratios(&part.exponents, point)?, 0);
        let mut bases = Vec::new();
        for len in row_lens(&part.exponents, self.lead().len()) {
            let nodes = &ratios[start..start + len];
            bases.push(LagrangeBasis::new_in(self.field.clone(), nodes)?);
            start += len;
        }
        Ok(Systems { ratios, bases })
    }

    fn set_free(
        &self,
        y: usize,
        parts: &mut Parts<F::Elem>,
        axis: &[Plane<F::Elem>],
        rng: &mut dyn Rng,
        split: Split<'_, F, F::Elem>,
    ) -> Result<()> {
        let (field, n) = (self.field, self.lead().len());
        let wanted = || parts.iter().zip(axis).map(|(part, plane)| part.as_ref().map(|_| plane));
        let columns = wanted().map(|plane| Some(plane?.columns.clone())).collect();
        let stage = Stage { lead: self.lead()[y], columns };
        let mut images = Vec::from_iter(wanted().flatten().map(|plane| vec![plane.clone()]));

        let mut trials = (0..TRIALS).filter_map(|_| {
            let point = Vec::from_iter((1..y).map(|_| unit(field, rng)[0].clone()));
            let systems = parts.iter().flatten().map(|part| self.systems(part, &point).ok());
            Some((systems.collect::<Option<Vec<_>>>()?, point))
        });
        let (systems, point) = trials.next().ok_or(UNLUCKY)?;
        let mut progressions = Vec::new();
        for (support, values) in self.supports.iter().zip(&self.values) {
            let ratios = self.ratios(&support.exponents, &point)?;
            progressions.push(Progression::new(
                field,
                (&support.exponents, values),
                &ratios,
                Some(y),
            ));
        }
        for (part, systems) in parts.iter().flatten().zip(&systems) {
            let terms = (&part.exponents[..], &part.coeffs[..]);
            progressions.push(Progression::new(field, terms, &systems.ratios, None));
        }

        // The axis is the first image, and the last is a check.
        let mut missing = parts.iter().flatten().map(|part| longest_row(&part.exponents, n)).max();
        let degrees = &self.supports[0].degrees;
        let cells = (degrees[0] as usize + 1) * (degrees[y] as usize + 1);
        while let Some(count @ 1..) = missing {
            let batch = count.min((BATCH_CELLS / cells).clamp(1, 256));
            let (giants, babies) = (batch.div_ceil(batch.isqrt()), batch.isqrt());
            let mut batches =
                Vec::from_iter(progressions.iter_mut().map(|p| p.take(giants, babies).into_iter()));
            for _ in 0..count.min(giants * babies) {
                let planes = Vec::from_iter(batches.iter_mut().filter_map(Iterator::next));
                let (inputs, starts) = planes.split_at(self.supports.len());
                let starts = Vec::from_iter(starts.iter().map(|start| start.at_one(field)));
                let found = split(&stage, inputs, &starts)?;
                images.iter_mut().zip(found).for_each(|(images, plane)| images.push(plane));
            }
            missing = count.checked_sub(giants * babies);
        }
        for ((part, systems), images) in parts.iter_mut().flatten().zip(&systems).zip(&images) {
            *part = self.solved(part, systems, images, y)?;
        }
        Ok(())
    }

    /// `part` with the variable y. A polynomial of the Lagrange basis picks one term out of the
    /// images, and the one that vanishes at all nodes must leave nothing.
    fn solved(
        &self,
        part: &Terms<F::Elem>,
        systems: &Systems<F>,
        images: &[Plane<F::Elem>],
        y: usize,
    ) -> Result<Terms<F::Elem>> {
        let (field, columns) = (self.field, &images[0].columns);
        let (mut monomials, mut terms) = (part.exponents.chunks(self.lead().len()), Terms::new());
        for (i, basis) in systems.bases.iter().enumerate() {
            let (vanishing, len) = (basis.tree().vanishing_poly(), basis.weights().len());
            let history = |cell: usize| {
                Vec::from_iter(images[..=len].iter().map(|image| image.cells[cell].clone()))
            };
            let sequences = Vec::from_iter((i * columns.len()..).take(columns.len()).map(history));
            let picked =
                |f: &Dense<F>| Vec::from_iter(sequences.iter().map(|s| field.dot(f.coeffs(), s)));
            if picked(vanishing).iter().any(|rest| !field.is_zero(rest)) {
                return Err(UNLUCKY);
            }
            for (f, monomial) in (0..len).filter_map(|k| basis.poly(k)).zip(&mut monomials) {
                self.push_row(&mut terms, monomial, y, columns.start, &picked(&f));
            }
        }
        Ok(terms)
    }
}

struct Systems<F: FiniteFieldOps> {
    ratios: Vec<F::Elem>,
    /// One for each power of t.
    bases: Vec<LagrangeBasis<F::Elem, F>>,
}

/// How many terms each power of t has, in monomials that ascend by it.
#[inline]
fn row_lens(exponents: &[u32], variables: usize) -> Vec<usize> {
    let mut lens = vec![0; exponents[exponents.len() - variables] as usize + 1];
    exponents.iter().step_by(variables).for_each(|&e| lens[e as usize] += 1);
    lens
}

#[inline]
fn longest_row(exponents: &[u32], variables: usize) -> usize {
    row_lens(exponents, variables).into_iter().max().unwrap_or(0)
}

/// Leaves out the part that needs the most images, once it stands out or no more is to be learnt.
fn leave_out<E>(parts: &mut Parts<E>, variables: usize, is_due: bool) {
    let need = |part: &Option<Terms<E>>| Some(longest_row(&part.as_ref()?.exponents, variables));
    let Some(mut needs) = parts.iter().map(need).collect::<Option<Vec<usize>>>() else { return };
    let longest = (0..needs.len()).max_by_key(|&i| needs[i]).unwrap_or(0);
    let most = needs.swap_remove(longest);
    if is_due || needs.iter().all(|&need| 3 * need < 2 * most) {
        parts[longest] = None;
    }
}
