//! The Frobenius map, the canonical order, and what the trace and square roots need.

use core::cmp::Ordering;

use frobenius_traits::{FiniteFieldOps, RingOps};

/// Writes the n coefficients of m′. The trace of a is the top coordinate of `a·m′(z)`.
pub fn derivative<R: RingOps>(ring: &R, tail: &[R::Elem], out: &mut [R::Elem]) {
    for (out, k) in out.iter_mut().zip(1..) {
        let exponent = ring.from_limbs(&[k as u64]);
        *out = tail.get(k).map_or(exponent.clone(), |c| ring.mul(c, &exponent));
    }
}

/// Adds `a^p = Σ a_i^p·z^(ip)` to `out`, where row i of `table` is `z^(ip)`.
///
/// It skips the zeros of the table, so a binomial modulus costs n - 1 products.
#[inline]
pub fn frobenius<R: FiniteFieldOps>(
    field: &R,
    table: &[R::Elem],
    a: &[R::Elem],
    out: &mut [R::Elem],
) {
    for (a, row) in a.iter().zip(table.chunks(a.len())) {
        let image = field.frobenius(a);
        for (out, c) in out.iter_mut().zip(row).filter(|(_, c)| !field.is_zero(c)) {
            let term = if field.is_one(c) { image.clone() } else { field.mul(&image, c) };
            *out = field.add(out, &term);
        }
    }
}

/// Compares coordinates from the highest down.
pub fn cmp_canonical<R: FiniteFieldOps>(field: &R, a: &[R::Elem], b: &[R::Elem]) -> Ordering {
    let mut orders = a.iter().zip(b).rev().map(|(a, b)| field.cmp_canonical(a, b));
    orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}

/// A square root of `a0 + a1·z` modulo `z² + m1·z + m0`, in odd characteristic, from two or three
/// square roots in the base.
///
/// A root r with norm s and trace t has `r² - t·r + s = 0`, so `r = (a + s)/t`. Here `s²` is the
/// norm of a, and `t²` is its trace plus 2s. If t is zero, r is a multiple of `2z + m1`.
pub fn quadratic_sqrt<R: FiniteFieldOps>(
    k: &R,
    [m0, m1]: [&R::Elem; 2],
    [a0, a1]: [&R::Elem; 2],
) -> Option<[R::Elem; 2]> {
    let twice = |x: &R::Elem| k.add(x, x);
    if k.is_zero(a1) {
        return k.sqrt(a0).map(|root| [root, k.zero()]).or_else(|| {
            let discriminant = k.sub(&k.square(m1), &twice(&twice(m0)));
            let multiple = k.sqrt(&k.mul(a0, &k.inverse(&discriminant)?))?;
            Some([k.mul(&multiple, m1), twice(&multiple)])
        });
    }
    let conjugate = k.sub(a0, &k.mul(a1, m1));
    let s = k.sqrt(&k.add(&k.mul(a0, &conjugate), &k.mul(&k.square(a1), m0)))?;
    [k.neg(&s), s].iter().find_map(|s| {
        let reciprocal = k.inverse(&k.sqrt(&k.add(&k.add(a0, &conjugate), &twice(s)))?)?;
        Some([k.mul(&k.add(a0, s), &reciprocal), k.mul(a1, &reciprocal)])
    })
}
