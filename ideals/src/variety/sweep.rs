//! Finds points one coordinate at a time.
//!
//! An equation in one variable gives that variable's values. If there is none, the last variable
//! that is open takes every value. This is right for any system. For a lex basis it is also fast:
//! there a variable takes every value only where the variety has positive dimension.

use alloc::rc::Rc;
use alloc::vec::Vec;

use frobenius_polys::Poly;
use frobenius_traits::{FieldOps, Result, RingOps};

use crate::rings::{Sparse, support};
use crate::{Options, Progress, Stage};

/// The callback hears of one step in this many.
const STEPS_PER_REPORT: usize = 256;

/// The coordinates that are known.
pub(super) type Partial<R> = [Option<<R as RingOps>::Elem>];

/// Is given each point.
pub(super) type Visitor<'a, R> = &'a mut dyn FnMut(&Partial<R>) -> Result<()>;

/// Gives the distinct roots of a polynomial. Those of zero are all the elements.
type Solver<'a, R> =
    &'a dyn Fn(&Poly<<R as RingOps>::Elem, R>) -> Result<Rc<[<R as RingOps>::Elem]>>;

pub(super) struct Sweep<'a, R: RingOps> {
    solve: Solver<'a, R>,
    visit: Visitor<'a, R>,
    options: &'a Options<'a>,
    steps: usize,
    points: usize,
}

/// A polynomial that is not constant.
struct Equation<R: RingOps> {
    poly: Sparse<R>,
    /// Its degree and its variable, if it has only one.
    univariate: Option<(u32, usize)>,
}

/// A variable whose values are being tried.
struct Fork<R: RingOps> {
    variable: usize,
    values: Rc<[R::Elem]>,
    tried: usize,
    equations: Vec<Rc<Equation<R>>>,
}

impl<'a, R: FieldOps> Sweep<'a, R> {
    pub(super) fn new(
        solve: Solver<'a, R>,
        visit: Visitor<'a, R>,
        options: &'a Options<'a>,
    ) -> Self {
        Self { solve, visit, options, steps: 0, points: 0 }
    }

    /// Visits each way to complete `point`, whose known variables do not occur in `equations`.
    pub(super) fn run(
        &mut self,
        field: &R,
        equations: Vec<Sparse<R>>,
        point: &mut Partial<R>,
    ) -> Result<()> {
        let (mut forks, mut pending) = (Vec::new(), Vec::new());
        if equations.into_iter().all(|f| admit(&mut pending, f)) {
            forks.extend(self.fork(field, pending, point)?);
        }
        while let Some(fork) = forks.last_mut() {
            point[fork.variable] = fork.values.get(fork.tried).cloned();
            fork.tried += 1;
            match &point[fork.variable] {
                Some(value) => {
                    self.count_step()?;
                    if let Some(rest) = specialize(&fork.equations, fork.variable, value)? {
                        forks.extend(self.fork(field, rest, point)?);
                    }
                }
                None => drop(forks.pop()),
            }
        }
        Ok(())
    }

    /// The next variable and its values. If none is left, it visits the point.
    fn fork(
        &mut self,
        field: &R,
        mut equations: Vec<Rc<Equation<R>>>,
        point: &Partial<R>,
    ) -> Result<Option<Fork<R>>> {
        let Some(last_open) = point.iter().rposition(Option::is_none) else {
            self.points += 1;
            return (self.visit)(point).map(|()| None);
        };
        let candidates = equations.iter().enumerate().filter_map(|(i, f)| Some((f.univariate?, i)));
        let (variable, f) = match candidates.min() {
            Some(((_, variable), i)) => {
                (variable, equations.swap_remove(i).poly.to_dense(variable)?)
            }
            None => (last_open, Poly::from_coeffs_in(field.clone(), Vec::new())),
        };
        let values = match f.coeffs() {
            [constant, slope] => [field.div_exact(&field.neg(constant), slope)?].into(),
            _ => (self.solve)(&f)?,
        };
        Ok(Some(Fork { variable, values, tried: 0, equations }))
    }

    fn count_step(&mut self) -> Result<()> {
        self.steps += 1;
        if self.steps % STEPS_PER_REPORT != 1 {
            return Ok(());
        }
        let progress = Progress { points: self.points, ..Progress::new(Stage::Searching, 0, 0, 0) };
        self.options.report(progress)
    }
}

/// The equations with a value for one variable, or `None` if that contradicts one.
fn specialize<R: FieldOps>(
    equations: &[Rc<Equation<R>>],
    variable: usize,
    value: &R::Elem,
) -> Result<Option<Vec<Rc<Equation<R>>>>> {
    let (mut rest, mut constant) = (Vec::with_capacity(equations.len()), None);
    for f in equations {
        if f.poly.degree_in(variable) == Some(0) {
            rest.push(f.clone());
            continue;
        }
        let constant = constant.get_or_insert_with(|| f.poly.ring().constant(value.clone()));
        if !admit(&mut rest, f.poly.substitute(variable, constant)?) {
            return Ok(None);
        }
    }
    Ok(Some(rest))
}

/// Adds `poly` unless it is constant, and tells whether it can vanish.
fn admit<R: FieldOps>(equations: &mut Vec<Rc<Equation<R>>>, poly: Sparse<R>) -> bool {
    if poly.is_constant() {
        return poly.is_zero();
    }
    let univariate = only_variable(&poly).and_then(|i| Some((poly.degree_in(i)?, i)));
    equations.push(Rc::new(Equation { poly, univariate }));
    true
}

/// The variable of a polynomial that has exactly one.
pub(super) fn only_variable<R: RingOps>(f: &Sparse<R>) -> Option<usize> {
    let mut variables = f.terms().flat_map(|(monomial, _)| support(monomial));
    variables.next().filter(|&first| variables.all(|i| i == first))
}
