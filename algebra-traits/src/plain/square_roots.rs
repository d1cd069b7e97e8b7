//! Square roots in a field of q elements, in O(log q) products whatever power of two divides q - 1.
//!
//! It takes one power for q ≡ 3 modulo 4, Atkin's formula for q ≡ 5 modulo 8, and Cipolla's
//! algorithm for any other odd q.

use super::{pow_group_quotient, pth_root};
use crate::{FiniteFieldOps, RingOps, seeded_rng};

/// About half of all candidates pass, so this many failures show a broken sampler.
const MAX_CANDIDATES: usize = 256;

/// Euler's criterion: `a^((q-1)/2)` is 1 for a square and -1 for the other units.
pub fn quadratic_character<R: FiniteFieldOps>(field: &R, a: &R::Elem) -> i8 {
    let (p, degree) = (field.characteristic(), field.degree());
    if field.is_zero(a) {
        0
    } else if p == [2] || field.is_one(&pow_group_quotient(field, a, p, degree, 2)) {
        1
    } else {
        -1
    }
}

/// The root that [`FiniteField::sqrt`](crate::FiniteField::sqrt) describes.
pub fn sqrt<R: FiniteFieldOps>(field: &R, a: &R::Elem) -> Option<R::Elem> {
    let (p, degree) = (field.characteristic(), field.degree());
    if field.is_zero(a) {
        return Some(field.zero());
    }
    // An odd square is 1 modulo 8.
    let q_mod_8 = if degree % 2 == 0 { 1 } else { p[0] % 8 };
    let root = match q_mod_8 {
        _ if p == [2] => pth_root(field, a),
        // The square of a^((q+1)/4) is a times its character.
        3 | 7 => field.mul(a, &pow_group_quotient(field, a, p, degree, 4)),
        5 => atkin(field, a),
        _ => cipolla(field, a)?,
    };
    (field.square(&root) == *a).then(|| first_of_signs(field, root))
}

/// Whichever of `±root` comes first in the canonical order.
pub fn first_of_signs<R: FiniteFieldOps>(field: &R, root: R::Elem) -> R::Elem {
    let negative = field.neg(&root);
    if field.cmp_canonical(&negative, &root).is_lt() { negative } else { root }
}

/// For q ≡ 5 modulo 8, two is no square, so `i = (2a)^((q-1)/4)` has the square -1. And
/// `(i - 1)² = -2i`.
fn atkin<R: FiniteFieldOps>(field: &R, a: &R::Elem) -> R::Elem {
    let twice = field.add(a, a);
    let b = pow_group_quotient(field, &twice, field.characteristic(), field.degree(), 8);
    let i = field.mul(&twice, &field.square(&b));
    field.mul(&field.mul(a, &b), &field.sub(&i, &field.one()))
}

/// If `t² - a` is no square, then `x = t + √(t² - a)` has the norm `x^(q+1) = a`.
fn cipolla<R: FiniteFieldOps>(field: &R, a: &R::Elem) -> Option<R::Elem> {
    if field.quadratic_character(a) < 0 {
        return None;
    }
    let mut rng = seeded_rng(0);
    let (t, radicand) = (0..MAX_CANDIDATES)
        .map(|_| field.random(&mut rng))
        .map(|t| (t.clone(), field.sub(&field.square(&t), a)))
        .find(|(_, radicand)| field.quadratic_character(radicand) < 0)?;
    let (ring, x) = (WithRoot { base: field.clone(), radicand }, [t, field.one()]);
    let [root, _] =
        ring.mul(&x, &pow_group_quotient(&ring, &x, field.characteristic(), field.degree(), 2));
    Some(root)
}

/// The ring of the `a + b·√radicand`.
#[derive(Clone, Debug, PartialEq, Eq)]
struct WithRoot<R: RingOps> {
    base: R,
    radicand: R::Elem,
}

impl<R: RingOps> RingOps for WithRoot<R> {
    type Elem = [R::Elem; 2];

    fn characteristic(&self) -> &[u64] {
        self.base.characteristic()
    }

    fn zero(&self) -> Self::Elem {
        [self.base.zero(), self.base.zero()]
    }

    fn one(&self) -> Self::Elem {
        [self.base.one(), self.base.zero()]
    }

    fn add(&self, [a, b]: &Self::Elem, [c, d]: &Self::Elem) -> Self::Elem {
        [self.base.add(a, c), self.base.add(b, d)]
    }

    fn sub(&self, [a, b]: &Self::Elem, [c, d]: &Self::Elem) -> Self::Elem {
        [self.base.sub(a, c), self.base.sub(b, d)]
    }

    fn mul(&self, [a, b]: &Self::Elem, [c, d]: &Self::Elem) -> Self::Elem {
        let k = &self.base;
        let (low, high) = (k.mul(a, c), k.mul(b, d));
        let middle = k.sub(&k.mul(&k.add(a, b), &k.add(c, d)), &k.add(&low, &high));
        [k.add(&low, &k.mul(&high, &self.radicand)), middle]
    }

    fn inverse(&self, x: &Self::Elem) -> Option<Self::Elem> {
        let conjugate = [x[0].clone(), self.base.neg(&x[1])];
        let [norm, _] = self.mul(x, &conjugate);
        Some(self.mul(&conjugate, &[self.base.inverse(&norm)?, self.base.zero()]))
    }
}
