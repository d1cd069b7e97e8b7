//! The norm and the inverse, by Euclid's algorithm on m and the element, in O(n²).
//!
//! The norm of a is the resultant `Res(m, a)`. If `c·f = q·g + r`, then `Res(f, g)` is `±Res(g, r)`
//! times powers of c and of the leading coefficient of g. In characteristic p these are
//! pseudo-divisions, with c a power of that coefficient, so that one inversion serves them all.

use core::mem::swap;

use frobenius_traits::RingOps;

/// How much scratch space [`euclid`] needs at degree n.
pub const fn euclid_scratch_len(n: usize) -> usize {
    4 * (n + 1)
}

/// A remainder of `len` terms, and the cofactor t for which it is `t·a` modulo m.
struct Row<'a, E> {
    r: &'a mut [E],
    t: &'a mut [E],
    len: usize,
}

impl<E> Row<'_, E> {
    fn trim(&mut self, is_zero: impl Fn(&E) -> bool) {
        self.len = self.r[..self.len].iter().rposition(|c| !is_zero(c)).map_or(0, |i| i + 1);
    }

    fn scale(&mut self, field: &impl RingOps<Elem = E>, factor: &E) {
        field.scale(&mut self.r[..self.len], factor);
        field.scale(self.t, factor);
    }
}

/// What Euclid's algorithm finds of an element.
#[derive(Debug)]
pub enum Verdict<E> {
    /// A unit, with this norm.
    Unit(E),
    /// Certainly no unit.
    NoUnit,
    /// A leading coefficient was no unit, which cannot be in a field.
    Undecided,
}

impl<E> Verdict<E> {
    /// The norm of a unit. Over a field, anything else has the norm zero.
    pub fn norm(self) -> Option<E> {
        if let Self::Unit(norm) = self { Some(norm) } else { None }
    }
}

/// Replaces a unit `a` by its inverse, modulo the ideal of coefficients for which `is_zero` holds.
pub fn euclid<R: RingOps>(
    field: &R,
    tail: &[R::Elem],
    a: &mut [R::Elem],
    scratch: &mut [R::Elem],
    is_zero: impl Fn(&R::Elem) -> bool,
) -> Verdict<R::Elem> {
    let n = tail.len();
    let scratch = &mut scratch[..euclid_scratch_len(n)];
    scratch.fill(field.zero());
    let (f, g) = scratch.split_at_mut(2 * (n + 1));
    let [mut f, mut g] = [(f, n + 1), (g, n)].map(|(row, len)| {
        let (r, t) = row.split_at_mut(n + 1);
        Row { r, t, len }
    });
    f.r[..n].clone_from_slice(tail);
    g.r[..n].clone_from_slice(a);
    (f.r[n], g.t[0]) = (field.one(), field.one());
    g.trim(&is_zero);

    let (mut numerator, mut denominator) = (field.one(), field.one());
    let times_power = |x: &R::Elem, c: &R::Elem, k: usize| field.mul(x, &field.pow(c, k as u64));
    while g.len > 1 {
        let (f_degree, g_degree) = (f.len - 1, g.len - 1);
        if field.characteristic().is_empty() {
            // Monic remainders keep the numbers short.
            numerator = times_power(&numerator, &g.r[g_degree], f_degree);
            let Some(unit) = field.inverse(&g.r[g_degree]) else { return Verdict::Undecided };
            g.scale(field, &unit);
        }
        let (lead, mut steps) = (g.r[g_degree].clone(), 0);
        while f.len >= g.len {
            let (shift, factor) = (f.len - g.len, field.neg(&f.r[f.len - 1]));
            if !field.is_one(&lead) {
                f.scale(field, &lead);
            }
            field.add_scaled(&mut f.r[shift..], &factor, &g.r[..g.len]);
            field.add_scaled(&mut f.t[shift..], &factor, &g.t[..=n - f_degree]);
            f.trim(&is_zero);
            steps += 1;
        }
        numerator = times_power(&numerator, &lead, f_degree + 1 - f.len);
        denominator = times_power(&denominator, &lead, steps * g_degree);
        if f_degree % 2 == 1 && g_degree % 2 == 1 {
            numerator = field.neg(&numerator);
        }
        swap(&mut f, &mut g);
    }
    let constant = &g.r[0];
    let Some(reciprocal) = field.inverse(&field.mul(constant, &denominator)) else {
        let is_decided = field.inverse(&denominator).is_some();
        return if is_decided { Verdict::NoUnit } else { Verdict::Undecided };
    };
    a.clone_from_slice(&g.t[..n]);
    field.scale(a, &field.mul(&reciprocal, &denominator));
    Verdict::Unit(times_power(&field.mul(&numerator, &reciprocal), constant, f.len))
}
