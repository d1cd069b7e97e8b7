//! Symbolic preprocessing: which multiples of which polynomials make the matrix of one step.
//!
//! It never reads a coefficient, so one [`Macaulay`] serves every prime.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Error, Result};

use super::exponents::quotient;
use super::monomials::Monomials;
use super::polynomials::{Reducers, Supports};
use super::ranking::Ranking;

/// The most columns of a matrix.
pub(super) const MAX_COLUMNS: usize = 1 << 22;

/// How many entries a matrix may have for each column that it may have.
const ENTRIES_PER_COLUMN: usize = 256;

/// A row: where its columns and its values start, and how many there are.
#[derive(Clone, Copy)]
pub(super) struct Line {
    start: u32,
    pub(super) values: u32,
    len: u32,
}

/// The shape of a matrix. Its values are the coefficients of `sources`, end to end.
#[derive(Default)]
pub(super) struct Macaulay {
    /// Row i starts in column i. The columns after these are *free*. Both kinds descend.
    pub(super) pivots: Vec<Line>,
    /// The rows to reduce, by their least columns.
    pub(super) targets: Vec<Line>,
    pub(super) width: usize,
    pub(super) sources: Vec<usize>,
    entries: Vec<u32>,
}

impl Macaulay {
    /// The matrix with no pivots whose row i is polynomial i, with a value in each column.
    pub(super) fn dense(rows: usize, width: usize) -> Self {
        let line = |i| Line { start: 0, values: (i * width) as u32, len: width as u32 };
        let (targets, sources) = ((0..rows).map(line).collect(), (0..rows).collect());
        Self { pivots: Vec::new(), targets, width, sources, entries: (0..width as u32).collect() }
    }

    pub(super) fn columns(&self, line: &Line) -> &[u32] {
        &self.entries[line.start as usize..][..line.len as usize]
    }

    /// The columns of a row, each with the index of its value.
    pub(super) fn terms(&self, line: &Line) -> impl Iterator<Item = (usize, usize)> + Clone {
        self.columns(line).iter().map(|&column| column as usize).zip(line.values as usize..)
    }

    pub(super) fn least_column(&self, line: &Line) -> usize {
        self.columns(line).iter().min().map_or(0, |&column| column as usize)
    }

    pub(super) fn free(&self) -> usize {
        self.width - self.pivots.len()
    }

    pub(super) fn values<C: Clone>(&self, coeffs: &[Vec<C>]) -> Vec<C> {
        Vec::from_iter(self.sources.iter().map(|&source| &coeffs[source][..])).concat()
    }
}

/// What a row is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// It is the pivot for its leading monomial, or a target if that has one.
    Half,
    /// It is to be reduced.
    Target,
    /// It is to be reduced but for its leading term.
    Tail,
}

#[derive(Clone, Copy)]
enum Status {
    Open,
    Free,
    Pivot(Line),
}

pub(super) struct Builder<'a> {
    supports: &'a Supports,
    matrix: &'a mut Macaulay,
    max_columns: usize,
    monomials: Monomials,
    statuses: Vec<Status>,
    /// Where the values of each polynomial start, if it is a source.
    offsets: Vec<Option<u32>>,
    value_count: u32,
    factor: Vec<u32>,
}

impl<'a> Builder<'a> {
    /// Starts `matrix` anew, in the memory that it has.
    pub(super) fn new(
        supports: &'a Supports,
        matrix: &'a mut Macaulay,
        max_columns: usize,
    ) -> Self {
        let mut entries = core::mem::take(&mut matrix.entries);
        entries.clear();
        *matrix = Macaulay { entries, ..Macaulay::default() };
        Self {
            supports,
            matrix,
            max_columns,
            monomials: Monomials::new(supports.table.variables()),
            statuses: Vec::new(),
            offsets: vec![None; supports.lists.len()],
            value_count: 0,
            factor: Vec::new(),
        }
    }

    /// Adds the multiple of polynomial `source` that starts with `lead`.
    pub(super) fn add(&mut self, source: usize, lead: &[u32], role: Role) -> Result<()> {
        let column = self.monomials.insert(lead);
        let line = self.multiple(source, column)?;
        match (role, &mut self.statuses[column as usize]) {
            (Role::Half, status @ Status::Open) => *status = Status::Pivot(line),
            (Role::Tail, status) => {
                *status = Status::Free;
                self.matrix.targets.push(line);
            }
            _ => self.matrix.targets.push(line),
        }
        Ok(())
    }

    /// Gives a pivot to each monomial that can be reduced, also to those that this brings in, and
    /// sorts the columns. Returns the monomials of the free ones.
    pub(super) fn finish(
        mut self,
        reducers: &Reducers<'_>,
        order: &Ranking<'_>,
    ) -> Result<Vec<Vec<u32>>> {
        let mut next = 0;
        while let Some(status) = self.statuses.get(next as usize) {
            if let Status::Open = status
                && let Some(source) = reducers.find(self.monomials.get(next))
            {
                self.statuses[next as usize] = Status::Pivot(self.multiple(source, next)?);
            }
            next += 1;
        }

        let Self { matrix, monomials, statuses, .. } = self;
        let (mut columns, mut free) = (vec![0; monomials.len()], Vec::new());
        for index in order.descending(&monomials) {
            if let Status::Pivot(line) = statuses[index as usize] {
                columns[index as usize] = matrix.pivots.len() as u32;
                matrix.pivots.push(line);
            } else {
                free.push(index);
            }
        }
        (matrix.pivots.len()..).zip(&free).for_each(|(to, &i)| columns[i as usize] = to as u32);
        matrix.entries.iter_mut().for_each(|entry| *entry = columns[*entry as usize]);
        let mut targets = core::mem::take(&mut matrix.targets);
        targets.sort_by_cached_key(|line| matrix.least_column(line));
        matrix.targets = targets;
        matrix.width = columns.len();
        Ok(free.into_iter().map(|index| monomials.get(index).to_vec()).collect())
    }

    fn multiple(&mut self, source: usize, lead: u32) -> Result<Line> {
        let Self { supports, matrix, monomials, factor, .. } = self;
        let (list, start) = (&supports.lists[source], matrix.entries.len());
        let max_entries = self.max_columns * ENTRIES_PER_COLUMN;
        if start + list.len() > max_entries {
            return Err(Error::limit_exceeded("the size of a matrix in F4", max_entries as u64));
        }
        factor.clear();
        factor.extend(quotient(monomials.get(lead), supports.lead(source)));
        monomials.insert_products(factor, (&supports.table, list), &mut matrix.entries)?;
        if monomials.len() > self.max_columns {
            let limit = self.max_columns as u64;
            return Err(Error::limit_exceeded("the number of monomials in a step of F4", limit));
        }
        self.statuses.resize(monomials.len(), Status::Open);
        let len = list.len() as u32;
        let values = *self.offsets[source].get_or_insert_with(|| {
            matrix.sources.push(source);
            self.value_count += len;
            self.value_count - len
        });
        Ok(Line { start: start as u32, values, len })
    }
}
