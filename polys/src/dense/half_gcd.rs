//! Euclid's algorithm in O(M(n)·log n), by the half-gcd (Knuth–Schönhage).
//!
//! The quotients that lower the degree by at most k depend only on the top `2k + 1` terms of the
//! pair. So find those for half of k, gathered in a 2×2 matrix; apply it to just enough terms for
//! the other half; find those; and multiply the two matrices. The quotients are Euclid's own.
//!
//! A function here gives `None` if it meets a leading coefficient that is no unit.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::{swap, take};
use core::ops::Range;

use frobenius_kernels::heavy;
use frobenius_traits::{EuclidRow, RingOps};

use super::cyclic::{Cyclic, Operand};
use super::{Poly, product, trim};

/// Up to this drop in degree, single steps beat the recursion.
const MAX_STEPWISE_DROP: usize = 64;

/// Without cofactors they do up to this degree.
const MAX_STEPWISE_DEGREE: usize = 768;

/// Coefficients with no leading zero.
type Coeffs<R> = Vec<<R as RingOps>::Elem>;

/// The cofactors `[s, t]` of two successive remainders. The last entry has the highest degree,
/// which is the drop in degree from the first polynomial to the first of the two.
type Matrix<T> = [[T; 2]; 2];

/// A run of Euclid's algorithm.
pub(super) struct Euclid<'a, R: RingOps> {
    ring: &'a R,
    /// For each division so far, the degree of the quotient and the divisor's leading coefficient.
    pub(super) divisions: Vec<(usize, R::Elem)>,
}

/// A matrix with its entries prepared for products.
struct Prepared<'a, R: RingOps> {
    entries: &'a Matrix<Coeffs<R>>,
    cyclic: Cyclic<R>,
    operands: Matrix<Operand<R::Elem>>,
}

impl<'a, R: RingOps> Euclid<'a, R> {
    pub(super) fn new(ring: &'a R) -> Self {
        Self { ring, divisions: Vec::new() }
    }

    /// The last remainder before zero, for `a` of no lower degree than `b`.
    pub(super) fn last_remainder(&mut self, a: &[R::Elem], b: &[R::Elem]) -> Option<Coeffs<R>> {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        while b.len() > MAX_STEPWISE_DEGREE {
            let k = (a.len() / 3).next_power_of_two();
            if a.len() == b.len() || a.len() - b.len() > k / 2 {
                self.divide(&mut a, &mut b)?;
            } else {
                let matrix = self.reduce(&a, &b, k)?;
                let end = a.len() + 1 - matrix[1][1].len();
                [a, b] = Prepared::new(self.ring, &matrix, 2 * k).apply(&a, &b, 0..end);
            }
        }
        while !b.is_empty() {
            self.step(&mut a, &mut b, None)?;
        }
        Some(a)
    }

    /// Runs until a remainder, from `b` on, has fewer than `len > 0` terms. Gives that row of the
    /// table if `row` is 1, and the one before it if `row` is 0, in both cases without its quotient.
    pub(super) fn row(
        &mut self,
        a: &Poly<R::Elem, R>,
        b: &Poly<R::Elem, R>,
        len: usize,
        row: usize,
    ) -> Option<EuclidRow<Poly<R::Elem, R>>> {
        let (mut c, mut d) = (a.coeffs.clone(), b.coeffs.clone());
        let needs_division = d.len() >= len.max(c.len());
        let quotient = if needs_division { Some(self.divide(&mut c, &mut d)?) } else { None };
        let mut matrix =
            if d.len() < len { self.identity() } else { self.reduce(&c, &d, c.len() - len)? };
        if let Some(quotient) = quotient {
            matrix = self.after_division(matrix, &quotient);
        }
        let [s, t] = take(&mut matrix[row]);
        let (s, t) = (a.with_coeffs(s), a.with_coeffs(t));
        // A gcd is often short, and then so is this product.
        let drop: usize =
            self.divisions.iter().skip(usize::from(needs_division)).map(|d| d.0).sum();
        let r_len = if row == 0 { c.len() - drop } else { len - 1 };
        Some(EuclidRow { q: None, r: s.short_product(a, r_len) + t.short_product(b, r_len), s, t })
    }

    /// The matrix of all divisions whose divisor is at most `k` below `a` in degree. `b` is below.
    fn reduce(&mut self, a: &[R::Elem], b: &[R::Elem], k: usize) -> Option<Matrix<Coeffs<R>>> {
        if b.is_empty() || b.len() + k < a.len() {
            return Some(self.identity());
        }
        let unused = a.len().saturating_sub(2 * k + 1);
        let (a, b) = (&a[unused..], &b[unused..]);
        if k <= MAX_STEPWISE_DROP {
            return self.reduce_stepwise(a.to_vec(), b.to_vec(), k);
        }
        let half = k.next_power_of_two() / 2;
        let first = self.reduce(a, b, half)?;
        let drop = first[1][1].len() - 1;
        let (prepared, mut rest) = (Prepared::new(self.ring, &first, k), k - drop);
        let end = a.len() - drop;
        let [mut c, mut d] = prepared.apply(a, b, end.saturating_sub(2 * rest + 1)..end);
        if d.is_empty() || d.len() + rest < c.len() {
            return Some(first);
        }
        // A quotient that straddles the half is taken alone.
        let quotient = if drop < half { Some(self.divide(&mut c, &mut d)?) } else { None };
        rest -= quotient.as_ref().map_or(0, |q| q.len() - 1);
        let mut second = self.reduce(&c, &d, rest)?;
        if let Some(quotient) = quotient {
            second = self.after_division(second, &quotient);
        }
        Some(prepared.followed_by(&second))
    }

    /// [`reduce`](Self::reduce) in O(k²). A row holds the terms of s and t alternately, so that one
    /// pass serves both.
    fn reduce_stepwise(
        &mut self,
        mut a: Coeffs<R>,
        mut b: Coeffs<R>,
        k: usize,
    ) -> Option<Matrix<Coeffs<R>>> {
        let (ring, least_len) = (self.ring, a.len().saturating_sub(k).max(1));
        let mut rows = [vec![ring.zero(); 2 * k + 2], vec![ring.zero(); 2 * k + 2]];
        (rows[0][0], rows[1][1]) = (ring.one(), ring.one());
        let mut used = 2;
        while b.len() >= least_len {
            let ([older, newer], growth) = (&mut rows, 2 * (a.len() - b.len()));
            self.step(&mut a, &mut b, Some([older, &mut newer[..used]]))?;
            swap(older, newer);
            used += growth;
        }
        let entry = |row: &[R::Elem], column: usize| {
            trimmed(ring, (0..used / 2).map(|i| row[2 * i + column].clone()).collect())
        };
        let [older, newer] = &rows;
        Some([[entry(older, 0), entry(older, 1)], [entry(newer, 0), entry(newer, 1)]])
    }

    /// Replaces `(a, b)` with `(b, a mod b)`, and takes the quotient times the second of any
    /// `rows` from the first.
    fn step(
        &mut self,
        a: &mut Coeffs<R>,
        b: &mut Coeffs<R>,
        mut rows: Option<[&mut [R::Elem]; 2]>,
    ) -> Option<()> {
        let (ring, (lead, lower)) = (self.ring, b.split_last()?);
        let minus_unit = ring.neg(&ring.inverse(lead)?);
        self.divisions.push((a.len() - b.len(), lead.clone()));
        while let Some(shift) = a.len().checked_sub(b.len()) {
            let factor = ring.mul(&a.pop()?, &minus_unit);
            heavy::add_scaled(ring, &mut a[shift..], &factor, lower);
            if let Some([older, newer]) = &mut rows {
                heavy::add_scaled(ring, &mut older[2 * shift..], &factor, newer);
            }
            trim(ring, a);
        }
        swap(a, b);
        Some(())
    }

    /// [`step`](Self::step) for a quotient of any length, which it returns.
    fn divide(&mut self, a: &mut Coeffs<R>, b: &mut Coeffs<R>) -> Option<Coeffs<R>> {
        let lead = b.last().filter(|lead| self.ring.inverse(lead).is_some())?;
        self.divisions.push((a.len().saturating_sub(b.len()), lead.clone()));
        let f = Poly::from_members(self.ring.clone(), take(a));
        let g = f.with_coeffs(take(b));
        let (quotient, remainder) = f.div_rem(&g).ok()?;
        (*a, *b) = (g.coeffs, remainder.coeffs);
        Some(quotient.coeffs)
    }

    fn identity(&self) -> Matrix<Coeffs<R>> {
        [[vec![self.ring.one()], Vec::new()], [Vec::new(), vec![self.ring.one()]]]
    }

    /// The matrix of a division with this quotient, and then of `later`.
    fn after_division(&self, later: Matrix<Coeffs<R>>, quotient: &[R::Elem]) -> Matrix<Coeffs<R>> {
        let row = |[mut s, t]: [Coeffs<R>; 2]| {
            let multiple = product::full(self.ring, quotient, &t);
            s.resize(s.len().max(multiple.len()), self.ring.zero());
            self.ring.sub_slice(&mut s, &multiple);
            [t, trimmed(self.ring, s)]
        };
        let [upper, lower] = later;
        [row(upper), row(lower)]
    }
}

impl<'a, R: RingOps> Prepared<'a, R> {
    /// For products of degree `len`, which is above that of the entries.
    fn new(ring: &R, entries: &'a Matrix<Coeffs<R>>, len: usize) -> Self {
        let cyclic = Cyclic::new(ring, len, 2);
        let row = |[s, t]: &[Coeffs<R>; 2]| [cyclic.prepare(s), cyclic.prepare(t)];
        let operands = [row(&entries[0]), row(&entries[1])];
        Self { entries, cyclic, operands }
    }

    /// The terms in `range` of the two remainders that the matrix makes of `a` and `b`, by middle
    /// products.
    fn apply(&self, a: &[R::Elem], b: &[R::Elem], range: Range<usize>) -> [Coeffs<R>; 2] {
        let (ring, degree) = (self.cyclic.ring(), self.entries[1][1].len() - 1);
        let mut remainders = [Vec::with_capacity(range.len()), Vec::with_capacity(range.len())];
        let mut start = range.start;
        while range.end - start > product::FEW_TERMS / 4 {
            let first = start.saturating_sub(degree);
            let end = range.end.min(start + self.cyclic.len() - degree);
            let window =
                |f: &[R::Elem]| self.cyclic.prepare(&f[first.min(f.len())..end.min(f.len())]);
            let (a, b) = (window(a), window(b));
            for (remainder, [s, t]) in remainders.iter_mut().zip(&self.operands) {
                remainder.extend(self.cyclic.sum(&[(s, &a), (t, &b)], start - first..end - first));
            }
            start = end;
        }
        for (remainder, [s, t]) in remainders.iter_mut().zip(self.entries) {
            let mut last = product::terms(ring, s, a, start..range.end);
            ring.add_slice(&mut last, &product::terms(ring, t, b, start..range.end));
            remainder.extend(last);
            trim(ring, remainder);
        }
        remainders
    }

    /// The matrix of these divisions and then those of `later`.
    fn followed_by(&self, later: &Matrix<Coeffs<R>>) -> Matrix<Coeffs<R>> {
        let (ring, n) = (self.cyclic.ring(), self.cyclic.len());
        let len = self.entries[1][1].len() + later[1][1].len() - 1;
        let row = |[s, t]: &[Coeffs<R>; 2]| {
            let (s, t) = (self.cyclic.prepare(s), self.cyclic.prepare(t));
            let [upper, lower] = &self.operands;
            let entry =
                |j: usize| self.cyclic.sum(&[(&s, &upper[j]), (&t, &lower[j])], 0..len.min(n));
            [entry(0), entry(1)]
        };
        let mut product = [row(&later[0]), row(&later[1])];
        // Only the last entry can have a term of degree n, which wraps around to its constant.
        if len > n
            && let (Some(a), Some(b)) = (self.entries[1][1].last(), later[1][1].last())
        {
            let (entry, lead) = (&mut product[1][1], ring.mul(a, b));
            entry[0] = ring.sub(&entry[0], &lead);
            entry.push(lead);
        }
        for entry in product.as_flattened_mut() {
            trim(ring, entry);
        }
        product
    }
}

fn trimmed<R: RingOps>(ring: &R, mut coeffs: Coeffs<R>) -> Coeffs<R> {
    trim(ring, &mut coeffs);
    coeffs
}
