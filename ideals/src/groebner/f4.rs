//! Faugère's F4: all pairs of the least degree are reduced together, as the rows of one matrix.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Error, Result};

use super::elimination::{Coeff, Eliminator, Row};
use super::exponents::{degree, divides};
use super::macaulay::{Builder, MAX_COLUMNS, Macaulay, Role};
use super::options::{Options, Progress, Stage};
use super::pairs::Pairs;
use super::polynomials::{Polynomials, Reducers};
use super::ranking::Ranking;

/// The most columns in a trial.
const TRIAL_COLUMNS: usize = 1 << 14;

/// How far F4 goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// It gives [`Error::LimitExceeded`] once a pair yields something new, or a matrix grows.
    Trial,
    Full,
}

/// The algorithms on [`Polynomials`], over the ring of one [`Eliminator`].
pub(super) struct Engine<'a, E> {
    pub(super) eliminator: E,
    pub(super) options: &'a Options<'a>,
    matrix: Macaulay,
}

impl<'a, E: Eliminator> Engine<'a, E> {
    pub(super) fn new(eliminator: E, options: &'a Options<'a>) -> Self {
        Self { eliminator, options, matrix: Macaulay::default() }
    }

    /// The reduced basis. Each generator joins the step of its degree.
    pub(super) fn f4(
        &mut self,
        generators: &Polynomials<Coeff<E>>,
        order: &Ranking<'_>,
        effort: Effort,
    ) -> Result<Polynomials<Coeff<E>>> {
        let max_columns = if effort == Effort::Trial { TRIAL_COLUMNS } else { MAX_COLUMNS };
        let mut polys = generators.sorted(self.eliminator.ring(), order)?;
        let mut waiting = Vec::from_iter((0..polys.len()).map(|i| (polys.supports.degree(i), i)));
        // The pairs number only the elements of the basis, which come after the generators.
        let (mut pairs, first) = (Pairs::new(polys.variables()), polys.len());

        while let Some(least) =
            pairs.pending().iter().map(|pair| pair.degree).chain(waiting.iter().map(|g| g.0)).min()
        {
            let pending = pairs.pending().len() + waiting.len();
            let progress = Progress::new(Stage::Reducing, least, pairs.active().len(), pending);
            self.options.report(progress)?;

            let supports = &polys.supports;
            let mut halves: Vec<(Vec<u32>, usize, usize)> = Vec::new();
            for pair in pairs.take_degree(least) {
                let half = |i: usize| (pairs.lcm(&pair).collect(), supports.lists[i].len(), i);
                halves.extend(pair.members.map(|member| half(first + member)));
            }
            halves.sort_unstable();
            halves.dedup();
            let mut builder = Builder::new(supports, &mut self.matrix, max_columns);
            for (multiple, _, source) in &halves {
                builder.add(*source, multiple, Role::Half)?;
            }
            for (_, source) in waiting.extract_if(.., |&mut (degree, _)| degree == least) {
                builder.add(source, supports.lead(source), Role::Target)?;
            }
            let reducers = Reducers::new(supports, pairs.active().map(|i| first + i));
            let free = builder.finish(&reducers, order)?;

            let (rows, known) = (self.eliminate(&polys.coeffs, progress)?, polys.len());
            polys.push_rows(rows, &free);
            if polys.len() > known && degree(polys.lead(polys.len() - 1)) == 0 {
                return self.reduced(&polys, vec![polys.len() - 1], order);
            }
            if polys.len() > known && effort == Effort::Trial && !halves.is_empty() {
                return Err(Error::limit_exceeded("the number of new elements", 0));
            }
            // The leading monomials descend, so one that divides another comes later and retires it.
            (known..polys.len()).for_each(|index| pairs.insert(polys.lead(index), 0));
        }
        self.reduced(&polys, pairs.active().map(|i| first + i).collect(), order)
    }

    /// The reduced form of the Gröbner basis that these `members` of `polys` are.
    pub(super) fn reduced(
        &mut self,
        polys: &Polynomials<Coeff<E>>,
        mut members: Vec<usize>,
        order: &Ranking<'_>,
    ) -> Result<Polynomials<Coeff<E>>> {
        members.sort_by(|&i, &j| order.compare(polys.lead(i), polys.lead(j)));
        let mut minimal: Vec<usize> = Vec::new();
        for index in members {
            if !minimal.iter().any(|&lower| divides(polys.lead(lower), polys.lead(index))) {
                minimal.push(index);
            }
        }
        let leads = Vec::from_iter(minimal.iter().map(|&index| polys.lead(index)));
        self.rewriting_rules(polys, &minimal, &leads, order)
    }

    /// For each of some distinct monomials that are not standard, that monomial less its normal
    /// form by the Gröbner basis `members`. They come by increasing monomial.
    pub(super) fn rewriting_rules(
        &mut self,
        polys: &Polynomials<Coeff<E>>,
        members: &[usize],
        monomials: &[&[u32]],
        order: &Ranking<'_>,
    ) -> Result<Polynomials<Coeff<E>>> {
        let supports = &polys.supports;
        let reducers = Reducers::new(supports, members.iter().copied());
        let mut known = vec![None; supports.table.len()];
        let mut is_standard = |&m: &u32| {
            *known[m as usize].get_or_insert_with(|| reducers.find(supports.table.get(m)).is_none())
        };
        let mut builder = Builder::new(supports, &mut self.matrix, MAX_COLUMNS);
        let mut ready = Vec::new();
        for (&monomial, source) in monomials.iter().filter_map(|m| Some((m, reducers.find(m)?))) {
            let tail = &supports.lists[source][1..];
            if monomial == supports.lead(source) && tail.iter().all(&mut is_standard) {
                ready.push(source);
            } else {
                builder.add(source, monomial, Role::Tail)?;
            }
        }
        let free = builder.finish(&reducers, order)?;
        let top = monomials.iter().map(|monomial| degree(monomial)).max().unwrap_or(0);
        let progress = Progress::new(Stage::Reducing, top, members.len(), 0);
        let mut rules = Polynomials::new(polys.variables());
        rules.push_rows(self.eliminate(&polys.coeffs, progress)?, &free);
        for source in ready {
            rules.push(polys.monomials(source), polys.coeffs[source].clone());
        }
        Ok(rules.by_increasing_leads(order))
    }

    fn eliminate(
        &mut self,
        coeffs: &[Vec<Coeff<E>>],
        progress: Progress,
    ) -> Result<Vec<Row<Coeff<E>>>> {
        let report = |stage, primes| self.options.report(Progress { stage, primes, ..progress });
        self.eliminator.echelon(&self.matrix, coeffs, &report)
    }
}
