//! The FGLM change of order (Faugère–Gianni–Lazard–Mora), in O(n·D³) for D standard monomials.
//!
//! Take the monomials in the new order. One whose normal form depends on those of the lower ones
//! leads an element of the new basis, and the dependency is that element.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_algorithms::lcm_in;
use frobenius_kernels::heavy;
use frobenius_traits::{Result, RingOps};

use super::elimination::{Coeff, Eliminator, Row};
use super::exponents::{degree, divides};
use super::f4::Engine;
use super::macaulay::Macaulay;
use super::monomials::Monomials;
use super::options::{Progress, Stage};
use super::polynomials::{Polynomials, normalised};
use super::ranking::Ranking;
use super::staircase::standard_monomials;

/// The most bytes in a D × D matrix.
const MAX_MATRIX_BYTES: usize = 1 << 28;

/// A normal form: a denominator, and then a numerator for each standard monomial.
type Form<E> = Vec<Coeff<E>>;

/// The quotient by the old basis.
struct Quotient<'a, E: Eliminator> {
    basis: &'a Polynomials<Coeff<E>>,
    order: &'a Ranking<'a>,
    dimension: usize,
    /// The standard monomials, and then their multiples by a variable.
    monomials: Monomials,
    /// The normal forms of those multiples, where they have been needed.
    border: Vec<Option<Form<E>>>,
}

/// A monomial that no leading monomial of the new basis properly divides.
struct Step<E: Eliminator> {
    monomial: Vec<u32>,
    form: Form<E>,
    is_standard: bool,
}

impl<E: Eliminator> Engine<'_, E> {
    /// Changes a reduced basis to another order, unless the ideal has positive dimension.
    pub(super) fn fglm(
        &mut self,
        basis: &Polynomials<Coeff<E>>,
        order: &Ranking<'_>,
        target: &Ranking<'_>,
    ) -> Result<Option<Polynomials<Coeff<E>>>> {
        let n = basis.variables();
        let leads = Vec::from_iter((0..basis.len()).map(|i| basis.lead(i)));
        let limit = (MAX_MATRIX_BYTES / size_of::<Coeff<E>>().max(4)).isqrt();
        let Some(standard) = standard_monomials(n, &leads, limit)? else { return Ok(None) };
        if standard.is_empty() {
            return basis.sorted(self.eliminator.ring(), target).map(Some);
        }
        let (mut monomials, dimension) = (Monomials::new(n), standard.len());
        standard.iter().for_each(|monomial| _ = monomials.insert(monomial));
        let mut quotient = Quotient { basis, order, dimension, monomials, border: Vec::new() };
        // Only over Q can an attempt fail, and there only for finitely many primes.
        let mut attempt = 0;
        loop {
            let steps = self.walk(&mut quotient, target, attempt)?;
            if let Some(basis) = self.dependencies(&steps, dimension)? {
                return Ok(Some(basis));
            }
            attempt += 1;
        }
    }

    fn walk(
        &mut self,
        quotient: &mut Quotient<'_, E>,
        target: &Ranking<'_>,
        attempt: usize,
    ) -> Result<Vec<Step<E>>> {
        let (ring, n) = (self.eliminator.ring().clone(), quotient.basis.variables());
        let mut is_new = self.eliminator.independence_test(attempt)?;
        let (mut steps, mut leads) = (Vec::<Step<E>>::new(), Vec::<Vec<u32>>::new());
        // Descending, each with the step and the variable whose product it is.
        let mut queue = vec![(vec![0; n], None::<(usize, usize)>)];
        while let Some((monomial, origin)) = queue.pop() {
            if leads.iter().any(|lead| divides(lead, &monomial)) {
                continue;
            }
            let left = quotient.dimension - (steps.len() - leads.len());
            let progress = Progress::new(Stage::Converting, degree(&monomial), leads.len(), left);
            self.options.report(progress)?;
            let form = match origin {
                Some((step, variable)) => self.times(quotient, &steps[step].form, variable)?,
                None => [vec![ring.one(); 2], vec![ring.zero(); quotient.dimension - 1]].concat(),
            };
            let is_standard = left > 0 && is_new(&form[1..]);
            if is_standard {
                for variable in 0..n {
                    let next = raised(&monomial, variable);
                    if let Err(place) = queue.binary_search_by(|(m, _)| target.compare(&next, m)) {
                        queue.insert(place, (next, Some((steps.len(), variable))));
                    }
                }
            } else {
                leads.push(monomial.clone());
            }
            steps.push(Step { monomial, form, is_standard });
        }
        Ok(steps)
    }

    /// The normal form of `form` times a variable.
    fn times(
        &mut self,
        quotient: &mut Quotient<'_, E>,
        form: &[Coeff<E>],
        variable: usize,
    ) -> Result<Form<E>> {
        let (ring, dimension) = (self.eliminator.ring().clone(), quotient.dimension);
        let support = Vec::from_iter((0..dimension).filter(|&i| !ring.is_zero(&form[1 + i])));
        let products = quotient.products(support.iter().copied(), variable);
        if !quotient.unknown(&products).is_empty() {
            // One matrix for all that this variable can need costs less than many small ones.
            let wanted = if let [_] = support[..] { &support } else { &(0..dimension).collect() };
            let wanted = quotient.products(wanted.iter().copied(), variable);
            self.extend_border(quotient, &wanted)?;
        }

        let rules = || products.iter().map(|&product| quotient.border[product].as_ref());
        let mut denominators = rules().flatten().map(|rule| &rule[0]).filter(|d| !ring.is_one(d));
        let common = denominators.try_fold(ring.one(), |all, d| lcm_in(&ring, &all, d))?;
        let mut result = vec![ring.zero(); 1 + dimension];
        result[0] = ring.mul(&form[0], &common);
        for ((&i, &product), rule) in support.iter().zip(&products).zip(rules()) {
            let factor = ring.mul(&form[1 + i], &common);
            match rule {
                None => result[1 + product] = ring.add(&result[1 + product], &factor),
                Some(rule) => {
                    let factor = divided(&ring, &factor, &rule[0])?;
                    heavy::add_scaled(&ring, &mut result[1..], &factor, &rule[1..]);
                }
            }
        }
        normalised(&ring, result)
    }

    fn extend_border(&mut self, quotient: &mut Quotient<'_, E>, wanted: &[usize]) -> Result<()> {
        let (basis, members) = (quotient.basis, Vec::from_iter(0..quotient.basis.len()));
        let rules =
            self.rewriting_rules(basis, &members, &quotient.unknown(wanted), quotient.order)?;
        let ring = self.eliminator.ring();
        for (i, coeffs) in rules.coeffs.iter().enumerate() {
            let mut form = vec![ring.zero(); 1 + quotient.dimension];
            form[0] = coeffs[0].clone();
            for (monomial, c) in rules.monomials(i).zip(coeffs).skip(1) {
                form[1 + quotient.monomials.insert(monomial) as usize] = ring.neg(c);
            }
            quotient.border[quotient.monomials.insert(rules.lead(i)) as usize] = Some(form);
        }
        Ok(())
    }

    /// The new basis, from the echelon form of the matrix whose columns are the steps' numerators.
    /// There is none if its pivots are not the steps that were taken for standard.
    fn dependencies(
        &mut self,
        steps: &[Step<E>],
        dimension: usize,
    ) -> Result<Option<Polynomials<Coeff<E>>>> {
        let row = |i: usize| steps.iter().map(|step| step.form[i].clone()).collect();
        let matrix: Vec<Vec<Coeff<E>>> = (1..=dimension).map(row).collect();
        let top = steps.iter().map(|step| degree(&step.monomial)).max().unwrap_or(0);
        let progress =
            Progress::new(Stage::Converting, top, steps.len().saturating_sub(dimension), 0);
        let report = |_, primes| self.options.report(Progress { primes, ..progress });
        let shape = Macaulay::dense(dimension, steps.len());
        let rows: Vec<Row<Coeff<E>>> = self.eliminator.echelon(&shape, &matrix, &report)?;
        let standard = (0..steps.len()).filter(|&j| steps[j].is_standard);
        if !standard.eq(rows.iter().map(Row::pivot)) {
            return Ok(None);
        }

        let (ring, mut basis) = (self.eliminator.ring(), Polynomials::new(steps[0].monomial.len()));
        let common = rows.iter().try_fold(ring.one(), |all, r| lcm_in(ring, &all, &r.coeffs[0]))?;
        let weight = |row: &Row<_>| {
            Ok(ring.mul(&divided(ring, &common, &row.coeffs[0])?, &steps[row.pivot()].form[0]))
        };
        let weights: Vec<Coeff<E>> = rows.iter().map(weight).collect::<Result<_>>()?;
        for (column, step) in (0..).zip(steps).filter(|(_, step)| !step.is_standard) {
            let mut terms = vec![(&step.monomial, ring.mul(&common, &step.form[0]))];
            for (row, weight) in rows.iter().zip(&weights).rev() {
                if let Ok(place) = row.columns.binary_search(&column) {
                    let c = ring.neg(&ring.mul(&row.coeffs[place], weight));
                    terms.push((&steps[row.pivot()].monomial, c));
                }
            }
            let (monomials, coeffs): (Vec<_>, _) = terms.into_iter().unzip();
            basis.push(monomials.into_iter(), normalised(ring, coeffs)?);
        }
        Ok(Some(basis))
    }
}

impl<E: Eliminator> Quotient<'_, E> {
    /// The numbers of these standard monomials times a variable.
    fn products(&mut self, standard: impl Iterator<Item = usize>, variable: usize) -> Vec<usize> {
        let table = &mut self.monomials;
        let product = |i| table.insert(&raised(table.get(i as u32), variable)) as usize;
        let products = standard.map(product).collect();
        self.border.resize(self.monomials.len(), None);
        products
    }

    /// Those of these monomials that are not standard, and have no normal form yet.
    fn unknown(&self, numbers: &[usize]) -> Vec<&[u32]> {
        let unknown = numbers.iter().filter(|&&i| i >= self.dimension && self.border[i].is_none());
        unknown.map(|&i| self.monomials.get(i as u32)).collect()
    }
}

fn raised(monomial: &[u32], variable: usize) -> Vec<u32> {
    let mut product = monomial.to_vec();
    product[variable] += 1;
    product
}

/// Over a field every denominator is 1, and not worth an inverse.
fn divided<R: RingOps>(ring: &R, a: &R::Elem, denominator: &R::Elem) -> Result<R::Elem> {
    if ring.is_one(denominator) { Ok(a.clone()) } else { ring.div_exact(a, denominator) }
}
