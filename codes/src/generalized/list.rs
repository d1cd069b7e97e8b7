//! List decoding, by Guruswami and Sudan.
//!
//! Let Q(x, y) vanish to the order s at each received point, and have a degree below `s·(n - τ)` if y
//! counts as `x^(k-1)`. For an f with at most τ errors, Q(x, f) then has more roots than its degree,
//! so `y - f` divides Q. Those Q form a module over `F[x]`, whose basis Lee and O'Sullivan give. Mulders
//! and Storjohann's reduction finds its least member, and Roth and Ruckenstein's method its roots f.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_algorithms::roots;
use frobenius_polys::Poly;
use frobenius_traits::{Error, FiniteFieldOps, Result, RingOps};

use super::GeneralizedReedSolomon;
use crate::checks::check_range;

/// The most products that the reduction may take, by its bound.
const MAX_PRODUCTS: u64 = 1 << 36;

/// The most coefficients in the basis, by their bound.
const MAX_COEFFICIENTS: u64 = 1 << 26;

/// For each power of y, the coefficients of a polynomial in x, with no zero at the top.
type Bivariate<E> = Vec<Vec<E>>;

impl<E: Clone + Eq, R: FiniteFieldOps<Elem = E>> GeneralizedReedSolomon<E, R> {
    /// The Johnson bound: the greatest τ below `n - √(n·(k - 1))`.
    #[must_use]
    pub fn list_radius(&self) -> usize {
        let (n, k) = (self.word_len() as u64, self.message_len() as u64);
        (n - 1 - (n * (k - 1)).isqrt()) as usize
    }

    /// All the codewords that differ from `word` in at most `radius` symbols, nearest first.
    ///
    /// It takes the least multiplicity s and list size ℓ that the radius needs, and
    /// O(ℓ³·s²·n·(n - k)) products. Those two grow without bound as the radius nears
    /// `n - √(n·(k - 1))`, so its last step may be out of reach.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] above the [`list_radius`](Self::list_radius). [`Error::LimitExceeded`], at
    /// once, if it might take more than 2^36 products or 2^26 elements.
    #[doc(alias("Guruswami-Sudan", "Johnson bound"))]
    pub fn list_decode(&self, word: &[E], radius: usize) -> Result<Vec<Vec<E>>> {
        let (field, k) = (self.field(), self.message_len());
        self.check(word, self.word_len())?;
        check_range("the radius of list decoding", radius, 0, self.list_radius())?;
        let candidates = if radius <= self.radius() {
            Vec::from_iter(self.decode_poly(word, &[]).ok())
        } else {
            let (s, list_size) = parameters(self.word_len() as u64, k as u64, radius as u64)?;
            let received = self.interpolate(&self.word_basis, word)?;
            let basis = basis(self.word_basis.tree().vanishing_poly(), &received, s, list_size);
            linear_factors(field, least_member(field, basis, k - 1), k)?
        };
        let distance = |other: &Vec<E>| other.iter().zip(word).filter(|(a, b)| a != b).count();
        let mut list =
            candidates.iter().map(|f| self.encode_poly(f)).collect::<Result<Vec<_>>>()?;
        list.retain(|codeword| distance(codeword) <= radius);
        list.sort_by_cached_key(distance);
        Ok(list)
    }
}

/// The least s, and then ℓ, for which Q has more coefficients than there are conditions on it.
fn parameters(n: u64, k: u64, radius: u64) -> Result<(usize, usize)> {
    for s in 1.. {
        let (degree, conditions, mut unknowns) = (s * (n - radius), n * s * (s + 1) / 2, 0);
        let mut rows = 0;
        while unknowns <= conditions && rows * (k - 1) < degree {
            (unknowns, rows) = (unknowns + degree - rows * (k - 1), rows + 1);
        }
        // A step lowers a row's leading term, and the degrees must fall by the defect in all.
        let coefficients = (rows * rows).saturating_mul(s * n);
        let defect = (n - k) * (0..rows).map(|j| j.min(s)).sum::<u64>();
        if coefficients > MAX_COEFFICIENTS {
            return Err(Error::limit_exceeded("the memory of list decoding", MAX_COEFFICIENTS));
        } else if coefficients.saturating_mul(defect) > MAX_PRODUCTS {
            break;
        } else if unknowns > conditions {
            return Ok((s as usize, rows as usize - 1));
        }
    }
    Err(Error::limit_exceeded("the work of list decoding", MAX_PRODUCTS))
}

/// With m zero at the points, the `m^(s-j)·(y - received)^j`, and from j = s on its shifts in y.
fn basis<R: RingOps>(
    m: &Poly<R::Elem, R>,
    received: &Poly<R::Elem, R>,
    s: usize,
    list_size: usize,
) -> Vec<Bivariate<R::Elem>> {
    let (ring, mut rows) = (m.ring(), Vec::new());
    let mut power = vec![ring.one()];
    for j in 0..=list_size {
        let factor = ring.pow(m, s.saturating_sub(j) as u64);
        let mut row = Vec::from_iter(power.iter().map(|c| ring.mul(c, &factor).into_coeffs()));
        row.resize(list_size + 1, Vec::new());
        rows.push(row);
        power.insert(0, ring.zero());
        for i in (0..=j).filter(|_| j < s) {
            power[i] = ring.sub(&power[i], &ring.mul(received, &power[i + 1]));
        }
    }
    rows
}

/// `sum += factor·x^shift·f`.
fn add_multiple<R: RingOps>(
    field: &R,
    sum: &mut Vec<R::Elem>,
    (factor, shift): (&R::Elem, usize),
    f: &[R::Elem],
) {
    if !f.is_empty() {
        sum.resize(sum.len().max(shift + f.len()), field.zero());
        field.add_scaled(&mut sum[shift..], factor, f);
        while sum.pop_if(|top| field.is_zero(top)).is_some() {}
    }
}

/// Cancels leading terms until no two rows have theirs at the same power of y. The row of the least
/// degree is then the least in the module.
fn least_member<R: FiniteFieldOps>(
    field: &R,
    rows: Vec<Bivariate<R::Elem>>,
    weight: usize,
) -> Bivariate<R::Elem> {
    // One more than its degree, and its power of y.
    let leading = |row: &Bivariate<R::Elem>| {
        let terms = row.iter().enumerate().filter(|(_, f)| !f.is_empty());
        terms.map(|(j, f)| (f.len() + j * weight, j)).max().expect("the rows are independent")
    };
    let mut reduced: Vec<Bivariate<R::Elem>> = vec![Vec::new(); rows.len()];
    for mut row in rows {
        loop {
            let j = leading(&row).1;
            let other = &mut reduced[j];
            if other.is_empty() {
                break *other = row;
            } else if row[j].len() < other[j].len() {
                core::mem::swap(&mut row, other);
            }
            let ([a, b], shift) = ([&row, &*other].map(|r| &r[j]), row[j].len() - other[j].len());
            let quotient = field.div_exact(&a[a.len() - 1], &b[b.len() - 1]);
            let factor = field.neg(&quotient.expect("a leading term is not zero"));
            for (sum, f) in row.iter_mut().zip(&*other) {
                add_multiple(field, sum, (&factor, shift), f);
            }
        }
    }
    reduced.into_iter().min_by_key(leading).unwrap_or_default()
}

/// At most ℓ polynomials of degree below k, among them each f for which `y - f` divides Q.
///
/// With Q prime to x, f(0) is a root c of Q(0, y), and the rest of f is such an f for `Q(x, xy + c)`.
fn linear_factors<R: FiniteFieldOps>(
    field: &R,
    q: Bivariate<R::Elem>,
    k: usize,
) -> Result<Vec<Poly<R::Elem, R>>> {
    let (mut found, mut branches) = (Vec::new(), vec![(q, Vec::new())]);
    while let Some((mut q, start)) = branches.pop() {
        let orders = q.iter().filter_map(|f| f.iter().position(|c| !field.is_zero(c)));
        let common = orders.min().unwrap_or(0);
        q.iter_mut().for_each(|f| drop(f.drain(..common.min(f.len()))));
        let constants = q.iter().map(|f| f.first().cloned().unwrap_or_else(|| field.zero()));
        for c in roots(&Poly::from_coeffs_in(field.clone(), constants.collect()))? {
            let longer = [&start[..], core::slice::from_ref(&c)].concat();
            if longer.len() == k {
                found.push(Poly::from_coeffs_in(field.clone(), longer));
                continue;
            }
            // Taylor's shift in y, by Horner's rule.
            let mut moved = q.clone();
            for done in 1..moved.len() {
                for j in (done..moved.len()).rev() {
                    let (low, high) = moved.split_at_mut(j);
                    add_multiple(field, &mut low[j - 1], (&c, 0), &high[0]);
                }
            }
            for (j, f) in moved.iter_mut().enumerate().filter(|(_, f)| !f.is_empty()) {
                f.splice(..0, core::iter::repeat_n(field.zero(), j));
            }
            branches.push((moved, longer));
        }
    }
    Ok(found)
}
