//! The basis of a plan, and its subspace polynomials `Sⱼ`, which vanish on its spans.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Error, FieldOps, FiniteFieldOps, Result, seeded_rng};

use super::AdditiveFft;

/// A draw passes with a chance of a half at least, so this many failures show a broken sampler.
const MAX_DRAWS: usize = 256;

/// What a plan knows of `Sⱼ`.
#[derive(Clone, Debug)]
pub(super) struct Subspace<E> {
    /// The coefficients of `x^(2^i)`, for i up to j. It has no other terms.
    pub(super) coeffs: Vec<E>,
    /// The inverse of the last of those.
    pub(super) lead_inverse: E,
    /// `Sⱼ` is this times `Sⱼ₋₁² + Sⱼ₋₁`, or `S₀` is this times x.
    pub(super) scale: E,
    /// Entry t is `Sⱼ(βⱼ₊₁ + … + βⱼ₊₁₊ₜ)`: what its value gains from a block whose index ends in t
    /// ones to the next.
    pub(super) steps: Vec<E>,
}

impl<E: Clone, R: FieldOps<Elem = E>> AdditiveFft<E, R> {
    /// `S₀(x), S₁(x), …`.
    pub(super) fn values_at(&self, x: &E) -> impl Iterator<Item = E> {
        self.subspaces.iter().scan(x.clone(), |unscaled, subspace| {
            let value = self.field.mul(unscaled, &subspace.scale);
            *unscaled = self.square_plus_self(&value);
            Some(value)
        })
    }

    fn square_plus_self(&self, x: &E) -> E {
        self.field.add(&self.field.square(x), x)
    }

    /// Appends an element to the basis, unless it lies in the span.
    pub(super) fn push(&mut self, element: &E) -> bool {
        let (field, values): (_, Vec<E>) = (&self.field, self.values_at(element).collect());
        let unscaled = values.last().map_or(element.clone(), |last| self.square_plus_self(last));
        let Some(scale) = field.inverse(&unscaled) else { return false };
        let (mut coeffs, mut lead_inverse) = (vec![field.one()], unscaled);
        if let Some(last) = self.subspaces.last() {
            coeffs = [field.zero()]
                .into_iter()
                .chain(last.coeffs.iter().map(|c| field.square(c)))
                .collect();
            field.add_slice(&mut coeffs, &last.coeffs);
            lead_inverse = field.mul(&lead_inverse, &field.square(&last.lead_inverse));
        }
        field.scale(&mut coeffs, &scale);
        for (Subspace { steps, .. }, value) in self.subspaces.iter_mut().zip(values) {
            steps.push(steps.last().map_or(value.clone(), |last| field.add(last, &value)));
        }
        self.subspaces.push(Subspace { coeffs, lead_inverse, scale, steps: Vec::new() });
        self.basis.push(element.clone());
        true
    }

    /// Fills an empty basis as [`new`](AdditiveFft::new) says.
    pub(super) fn extend_by_default(&mut self, dimension: usize) -> Result<()>
    where
        R: FiniteFieldOps,
    {
        let field = self.field.clone();
        let broken = || Error::limit_exceeded("the search for a basis", MAX_DRAWS as u64);
        let mut rng = seeded_rng(0);
        let mut draws = (0..MAX_DRAWS).map(|_| field.random(&mut rng));
        let has_trace_one = |a: &E| field.is_one(&field.sum(conjugates(&field, a)));
        let helper = draws.find(has_trace_one).ok_or_else(broken)?;
        let mut next = Some(field.one());
        while let Some(element) = next.filter(|_| self.basis.len() < dimension) {
            self.push(&element);
            next = cantor_successor(&field, &element, &helper);
        }
        let mut rng = seeded_rng(0);
        while self.basis.len() < dimension {
            (0..MAX_DRAWS).find(|_| self.push(&field.random(&mut rng))).ok_or_else(broken)?;
        }
        Ok(())
    }
}

fn conjugates<R: FiniteFieldOps>(field: &R, a: &R::Elem) -> impl Iterator<Item = R::Elem> {
    core::iter::successors(Some(a.clone()), |a| Some(field.square(a))).take(field.degree())
}

/// The next element of a Cantor basis: the lesser root of the Artin–Schreier equation `x² + x = β`,
/// if there is one. For δ of trace one, a root is the sum of `δ^(2^i)·β^(2^j)` over `j < i < m`.
fn cantor_successor<R: FiniteFieldOps>(
    field: &R,
    beta: &R::Elem,
    delta: &R::Elem,
) -> Option<R::Elem> {
    let (mut root, mut partial_trace) = (field.zero(), field.zero());
    for (delta, beta) in conjugates(field, delta).zip(conjugates(field, beta)) {
        root = field.add(&root, &field.mul(&delta, &partial_trace));
        partial_trace = field.add(&partial_trace, &beta);
    }
    let other = field.add(&root, &field.one());
    let lesser = core::cmp::min_by(root, other, |a, b| field.cmp_canonical(a, b));
    field.is_zero(&partial_trace).then_some(lesser)
}
