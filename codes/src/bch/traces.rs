//! The roots of a polynomial f of degree d in GF(2^m), by Berlekamp's trace algorithm, in O(m·d²)
//! and with no allocation.
//!
//! At each root, the trace of `β·x` is 0 or 1, so its gcd with f splits the roots in two. As β runs
//! through a basis, any two roots get apart. The powers `x^(2^i) mod f` serve every β.
//!
//! Polynomials have their lowest term first. A *tail* is a monic one without its leading term.

use frobenius_algorithms::buffers::carve;
use frobenius_traits::{FieldOps, Within};

/// The elements of scratch space for the degree d.
pub(super) const fn space_for(m: usize, d: usize) -> usize {
    (m + 3) * d + 2
}

/// For c, a root of `y² + y + c`, if there is one.
type Solver<'a, E> = &'a dyn Fn(&E) -> Option<E>;

/// The field GF(2^m) in which the roots are sought.
pub(super) struct Subfield<'a, E> {
    pub(super) generator: &'a E,
    pub(super) degree: usize,
    /// It saves half of all the gcds.
    pub(super) solve_quadratic: Option<Solver<'a, E>>,
}

/// Replaces the tail of f by its roots, if it has d distinct ones in the subfield. `degrees` has d
/// entries too.
pub(super) fn split<R: FieldOps>(
    field: &R,
    f: &mut [R::Elem],
    subfield: &Subfield<'_, R::Elem>,
    space: &mut [R::Elem],
    degrees: &mut [u32],
) -> bool {
    let (d, m) = (f.len(), subfield.degree);
    if d == 1 || solve(field, f, subfield).is_some() {
        return true;
    }
    // So many powers are below x^d, and need no row.
    let small = d.next_power_of_two().trailing_zeros() as usize;
    let [powers, trace, work] = carve(space, [(m - small) * d, d, 2 * d + 2]);
    work.fill(field.zero());
    work.put(1 << small, field.one());
    reduce(field, work.part_mut(..=1 << small), f);
    for power in powers.chunks_exact_mut(d.max(1)) {
        power.assign(work.part(..d));
        for (pair, coefficient) in work.as_chunks_mut().0.iter_mut().zip(&*power) {
            *pair = [field.square(coefficient), field.zero()];
        }
        reduce(field, work.part_mut(..2 * d - 1), f);
    }
    // Just the products of distinct linear factors divide x^(2^m) - x.
    work.update(1, |term| *term = field.sub(term, &field.one()));
    if !work.part(..d).iter().all(|coefficient| field.is_zero(coefficient)) {
        return false;
    }

    // The tails of the factors lie side by side in f, and each has its degree at its start.
    let (mut factors, mut beta) = (1, field.one());
    degrees.put(0, d as u32);
    for _ in 0..m {
        trace.fill(field.zero());
        let mut conjugate = beta.clone();
        for i in 0..m {
            match i.checked_sub(small) {
                None => trace.put(1 << i, conjugate.clone()),
                Some(row) => field.add_scaled(trace, &conjugate, powers.part(row * d..).part(..d)),
            }
            conjugate = field.square(&conjugate);
        }
        let mut start = 0;
        while start < d {
            let degree = *degrees.at(start, &1) as usize;
            if degree > 1
                && let Some(first) =
                    separate(field, f.part_mut(start..).part_mut(..degree), trace, work)
            {
                factors += 1;
                for part in [start..start + first, start + first..start + degree] {
                    degrees.put(part.start, part.len() as u32);
                    if solve(field, f.part_mut(part.clone()), subfield).is_some() {
                        degrees.part_mut(part).fill(1);
                        factors += 1;
                    }
                }
            }
            start += degree;
        }
        if factors == d {
            return true;
        }
        beta = field.mul(&beta, subfield.generator);
    }
    false
}

/// Replaces the tail of `x² + b·x + c` by its roots, which are b times those of `y² + y + c/b²`.
fn solve<R: FieldOps>(
    field: &R,
    tail: &mut [R::Elem],
    subfield: &Subfield<'_, R::Elem>,
) -> Option<()> {
    let ([c, b], Some(solve_quadratic)) = (tail, subfield.solve_quadratic) else { return None };
    *c = field.mul(b, &solve_quadratic(&field.mul(c, &field.square(&field.inverse(b)?)))?);
    *b = field.add(b, c);
    Some(())
}

/// If g has a proper gcd with the trace, it replaces the tail of g by those of the gcd and of its
/// cofactor, and gives the degree of the first.
fn separate<R: FieldOps>(
    field: &R,
    g: &mut [R::Elem],
    trace: &[R::Elem],
    work: &mut [R::Elem],
) -> Option<usize> {
    let (degree, [mut a, mut b]) = (g.len(), carve(work, [trace.len() + 1; 2]));
    let load = |out: &mut [R::Elem], g: &[R::Elem]| {
        out.part_mut(..degree).assign(g);
        out.put(degree, field.one());
    };
    b.part_mut(..trace.len()).assign(trace);
    reduce(field, b.part_mut(..trace.len()), g);
    load(a, g);
    // In Euclid's algorithm, `a` is monic of the degree `common`, and `b` has a lower one.
    let mut common = degree;
    while let Some(lower) = b.part(..common).iter().rposition(|c| !field.is_zero(c)) {
        if lower == 0 {
            return None;
        }
        let inverse = field.inverse(&core::mem::replace(b.get_mut(lower)?, field.one()))?;
        field.scale(b.part_mut(..lower), &inverse);
        reduce(field, a.part_mut(..=common), b.part(..lower));
        (a, b, common) = (b, a, lower);
    }
    if common == degree {
        return None;
    }
    load(b, g);
    reduce(field, b.part_mut(..=degree), a.part(..common));
    g.part_mut(..common).assign(a.part(..common));
    g.part_mut(common..).assign(b.part(common..degree));
    Some(common)
}

/// Divides in place by the polynomial with this tail: the remainder is first, and then the quotient.
#[inline]
fn reduce<R: FieldOps>(field: &R, dividend: &mut [R::Elem], tail: &[R::Elem]) {
    for top in (tail.len()..dividend.len()).rev() {
        let (low, high) = dividend.cut_mut(top);
        field.add_scaled(low.part_mut(top - tail.len()..), high.at(0, &field.zero()), tail);
    }
}
