//! Prepares a system over a finite field of q elements for the [`Sweep`].
//!
//! A small system is swept as it is. Of any other, the grevlex basis tells the dimension. Then either
//! its lex basis is swept, or an independent variable takes every value and each part starts anew.

use alloc::rc::Rc;
use alloc::vec;
use alloc::vec::Vec;
use core::cell::OnceCell;

use frobenius_algorithms::roots;
use frobenius_integers::Z;
use frobenius_polys::{MPolyRing, MonomialOrder, Order, Poly, QuotientRing};
use frobenius_traits::{
    Error, FiniteFieldOps, GcdDomainOps, Result, Ring, RingOps, limbs, seeded_rng,
};

use super::sweep::{Partial, Sweep, Visitor, only_variable};
use super::{MAX_POINTS, SMALL_FIELD};
use crate::ideal::dimension::independent_set;
use crate::rings::{Sparse, lead, moved, reordered, support};
use crate::{Options, groebner_with};

/// So many steps of a sweep cost less than any Gröbner basis.
const FEW_STEPS: u64 = 1 << 8;

/// A sweep of more steps than this is never taken in place of one.
const MAX_BLIND_STEPS: u64 = 1 << 19;

/// Past this many parts, one lex basis costs less than a basis for each.
const MAX_PARTS: u64 = 1 << 12;

/// Up to this q, trying each element beats finding roots.
const MAX_TRIAL_FIELD: u64 = 64;

/// Up to this q, the equations `x^q - x` lower the degrees that a basis reaches.
const TINY_FIELD: u64 = 4;

/// They do so if there are at most this many more variables than equations.
const MAX_SURPLUS: usize = 4;

const TOO_MANY: Error = Error::limit_exceeded(
    "in positive dimension d over q elements, the expected number of points q^d",
    MAX_POINTS as u64,
);

pub(super) struct Search<'a, R: FiniteFieldOps> {
    ring: &'a MPolyRing<R>,
    solver: &'a RootFinder<'a, R>,
    sweep: Sweep<'a, R>,
    options: &'a Options<'a>,
}

impl<R: FiniteFieldOps> Search<'_, R> {
    /// Visits each point once. The order of `ring` is grevlex.
    pub(super) fn run(
        ring: &MPolyRing<R>,
        equations: &[Sparse<R>],
        visit: Visitor<'_, R>,
        options: &Options<'_>,
    ) -> Result<()> {
        let solver = RootFinder { field: ring.base(), elements: OnceCell::new() };
        let solve = |f: &_| solver.roots(f);
        let mut visit = |point: &Partial<R>| visit(point);
        let sweep = Sweep::new(&solve, &mut visit, options);
        let equations = equations.iter().map(with_low_exponents).collect::<Result<_>>()?;
        let mut point = vec![None; ring.variable_names().len()];
        Search { ring, solver: &solver, sweep, options }.complete(equations, &mut point)
    }

    /// Visits each way to complete `point`, whose known variables do not occur in `equations`.
    fn complete(&mut self, mut equations: Vec<Sparse<R>>, point: &mut Partial<R>) -> Result<()> {
        let (ring, field, q) = (self.ring, self.ring.base(), field_size(self.ring.base()));
        let open = Vec::from_iter((0..point.len()).filter(|&i| point[i].is_none()));
        equations.retain(|f| !f.is_zero());
        if is_cheap_to_sweep(&equations, q, open.len()) {
            return self.sweep.run(field, equations, point);
        }
        for f in &mut equations {
            if let Some(variable) = only_variable(f) {
                *f = ring
                    .from_dense(&split_part(&f.to_dense(variable)?, &order_of(field))?, variable)?;
            }
        }
        refuse_underdetermined(ring, q, &equations, &open, self.options)?;
        let is_tiny = q <= TINY_FIELD && open.len() <= equations.len() + MAX_SURPLUS;
        for variable in open.iter().filter(|_| is_tiny).filter_map(|&i| ring.variable(i)) {
            equations.push(field_equation(&variable)?);
        }

        let basis = groebner_with(ring, &equations, self.options)?;
        let Some(mut free) = independent_set(ring, &basis, self.options)? else { return Ok(()) };
        free.retain(|&i| point[i].is_none());
        let parts = power(q, free.len());
        if parts > MAX_POINTS as u64 {
            return Err(TOO_MANY);
        }
        let has_lex_lead = |f: &Sparse<R>| f.terms().all(|(monomial, _)| monomial <= lead(f));
        if basis.len() <= 1 || basis.iter().all(has_lex_lead) {
            return self.sweep.run(field, basis, point);
        }
        if q > TINY_FIELD && (free.is_empty() || parts > MAX_PARTS) {
            let lex = reordered(ring, Order::Lex)?;
            let basis = groebner_with(&lex, &moved(&basis, &lex)?, self.options)?;
            return self.sweep.run(field, basis, point);
        }
        let highest = basis.iter().flat_map(|f| support(lead(f))).last();
        let variable = free.last().copied().or(highest).expect("the basis has a variable");
        for value in self.solver.elements()?.iter() {
            let constant = ring.constant(value.clone());
            let part = basis.iter().map(|f| f.substitute(variable, &constant));
            point[variable] = Some(value.clone());
            self.complete(part.collect::<Result<_>>()?, point)?;
        }
        point[variable] = None;
        Ok(())
    }
}

/// What a [`Search`] over the extension of `size` elements would find before it looks for points,
/// from work over the field of `ring` alone: its refusal, or `false` if there is no point at all.
///
/// The size is above every exponent and above [`MAX_POINTS`], and the order is grevlex.
pub(super) fn may_have_points<R: FiniteFieldOps>(
    ring: &MPolyRing<R>,
    equations: &[Sparse<R>],
    size: &Z,
    options: &Options<'_>,
) -> Result<bool> {
    // As in a search, an equation in one variable keeps only its roots in the extension.
    let with_roots_alone = |f: &Sparse<R>| {
        let Some(variable) = only_variable(f) else { return Ok(f.clone()) };
        ring.from_dense(&split_part(&f.to_dense(variable)?, size)?, variable)
    };
    let equations: Vec<_> = equations.iter().map(with_roots_alone).collect::<Result<_>>()?;
    let variables = Vec::from_iter(0..ring.variable_names().len());
    refuse_underdetermined(ring, u64::MAX, &equations, &variables, options)?;
    match independent_set(ring, &groebner_with(ring, &equations, options)?, options)? {
        Some(free) if !free.is_empty() => Err(TOO_MANY),
        free => Ok(free.is_some()),
    }
}

/// The product of `x - c` over the roots c of `f` in the field of `size` elements. They need not be
/// found for that: it is the gcd with `x^size - x`.
pub(super) fn split_part<R: FiniteFieldOps>(
    f: &Poly<R::Elem, R>,
    size: &Z,
) -> Result<Poly<R::Elem, R>> {
    let residues = QuotientRing::new(f.clone())?;
    let x = residues.x();
    Ok(f.ring().gcd(f, &(residues.pow_limbs(&x, &size.magnitude_limbs()) - x)))
}

/// With m equations in n variables, the dimension is at least `n - m` if there is any point over
/// an algebraic closure. A slice with m variables shows one far sooner than the whole does.
fn refuse_underdetermined<R: FiniteFieldOps>(
    ring: &MPolyRing<R>,
    q: u64,
    equations: &[Sparse<R>],
    open: &[usize],
    options: &Options<'_>,
) -> Result<()> {
    let mut rng = seeded_rng(0);
    let surplus = open.get(equations.len()..).unwrap_or_default();
    if power(q, surplus.len()) <= MAX_POINTS as u64 {
        return Ok(());
    }
    let mut slice = equations.to_vec();
    for &variable in surplus {
        let constant = ring.constant(ring.base().random(&mut rng));
        slice = slice.iter().map(|f| f.substitute(variable, &constant)).collect::<Result<_>>()?;
    }
    let basis = groebner_with(ring, &slice, options)?;
    if basis.first().is_some_and(Sparse::is_constant) { Ok(()) } else { Err(TOO_MANY) }
}

/// A sweep tries all values of each variable but one. A basis costs at least the square of the
/// number of solutions, which Bézout's theorem estimates.
fn is_cheap_to_sweep<R: RingOps>(equations: &[Sparse<R>], q: u64, open: usize) -> bool {
    let degrees = equations.iter().take(open).filter_map(Sparse::total_degree);
    let solutions = degrees.fold(1, u64::saturating_mul);
    let affordable = solutions.saturating_mul(solutions).clamp(FEW_STEPS, MAX_BLIND_STEPS);
    power(q, open.saturating_sub(1)) <= affordable
        && power(q, open.saturating_sub(equations.len())) <= MAX_POINTS as u64
}

/// The same function with exponents below q. Over a small field, a polynomial that vanishes
/// everywhere stays: it may be what makes the variety finite.
pub(super) fn with_low_exponents<R: FiniteFieldOps>(f: &Sparse<R>) -> Result<Sparse<R>> {
    let q = field_size(f.ring().base());
    let lower = |&e: &u32| if e == 0 { 0 } else { (u64::from(e - 1) % (q - 1)) as u32 + 1 };
    let terms = f.terms().map(|(m, c)| (Vec::from_iter(m.iter().map(lower)), c.clone()));
    let lowered = f.ring().from_terms(terms)?;
    let stays = lowered.is_zero() && q <= SMALL_FIELD && f.total_degree() == Some(q);
    Ok(if stays { f.clone() } else { lowered })
}

/// `x^q - x`.
pub(super) fn field_equation<R: FiniteFieldOps, O: MonomialOrder>(
    x: &Sparse<R, O>,
) -> Result<Sparse<R, O>> {
    Ok(x.try_pow(field_size(x.ring().base()))? - x)
}

/// q.
pub(super) fn order_of<R: FiniteFieldOps>(field: &R) -> Z {
    Z::from_limbs(field.characteristic()).pow(field.degree() as u64)
}

/// q, or the largest word if it is larger.
pub(super) fn field_size<R: FiniteFieldOps>(field: &R) -> u64 {
    power(limbs::to_u64(field.characteristic()).unwrap_or(u64::MAX), field.degree())
}

pub(super) fn power(base: u64, exponent: usize) -> u64 {
    base.saturating_pow(exponent.min(64) as u32)
}

struct RootFinder<'a, R: RingOps> {
    field: &'a R,
    elements: OnceCell<Rc<[R::Elem]>>,
}

impl<R: FiniteFieldOps> RootFinder<'_, R> {
    fn roots(&self, f: &Poly<R::Elem, R>) -> Result<Rc<[R::Elem]>> {
        if f.coeffs().is_empty() {
            self.elements()
        } else if field_size(self.field) <= MAX_TRIAL_FIELD {
            Ok(self
                .elements()?
                .iter()
                .filter(|a| self.field.is_zero(&f.eval(a)))
                .cloned()
                .collect())
        } else {
            Ok(roots(f)?.into())
        }
    }

    fn elements(&self) -> Result<Rc<[R::Elem]>> {
        if field_size(self.field) > MAX_POINTS as u64 {
            return Err(TOO_MANY);
        }
        Ok(self.elements.get_or_init(|| span_of_field(self.field).into()).clone())
    }
}

/// All elements: a subspace grows by the multiples of one outside it, until it is the field.
fn span_of_field<R: FiniteFieldOps>(field: &R) -> Vec<R::Elem> {
    let (p, mut rng) = (field.characteristic()[0] as usize, seeded_rng(0));
    let mut span = vec![field.zero()];
    while (span.len() as u64) < field_size(field) {
        let direction = field.random(&mut rng);
        if !span.contains(&direction) {
            for i in 0..span.len() * (p - 1) {
                span.push(field.add(&span[i], &direction));
            }
        }
    }
    span
}
