//! Inverses over a ring that is no field, where Euclid's algorithm meets a leading coefficient that
//! is no unit.
//!
//! An element is a unit if it is one modulo the nilpotents. So Euclid's algorithm runs again with
//! those taken for zero, and Newton's iteration (Hensel's lifting) removes the error. That decides
//! in a local ring such as `Z/p^k`, in O(n²). Elsewhere the Cayley–Hamilton theorem does, in n²/2
//! products in the extension.

use frobenius_traits::{RingOps, limbs, plain};

use super::euclid::{Verdict, euclid};
use super::{product, reduce};

/// How much scratch space [`unit_inverse`] needs at degree n.
pub const fn unit_scratch_len(n: usize) -> usize {
    14 * n
}

/// Replaces `a` by its inverse, if it is a unit, over any commutative ring.
pub fn unit_inverse<R: RingOps>(
    ring: &R,
    tail: &[R::Elem],
    a: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Option<()> {
    let n = tail.len();
    let (inverse, scratch) = scratch.split_at_mut(n);
    inverse.clone_from_slice(a);
    // In Z/N no nilpotent outlasts as many factors as N has bits.
    let squarings = usize::BITS - limbs::bit_len(ring.characteristic()).leading_zeros();
    let is_nilpotent =
        |c: &R::Elem| ring.is_zero(&(0..squarings).fold(c.clone(), |power, _| ring.square(&power)));
    let verdict = euclid(ring, tail, inverse, scratch, is_nilpotent);

    let (space, scratch) = scratch.split_at_mut(8 * n);
    let mut algebra = Algebra { ring, tail, space };
    match verdict {
        Verdict::Unit(_) => algebra.lift(a, inverse, &mut scratch[..n]),
        Verdict::NoUnit => return None,
        Verdict::Undecided => algebra.by_cayley_hamilton(a, inverse, scratch)?,
    }
    a.swap_with_slice(inverse);
    Some(())
}

struct Algebra<'a, R: RingOps> {
    ring: &'a R,
    tail: &'a [R::Elem],
    /// 8n entries.
    space: &'a mut [R::Elem],
}

impl<R: RingOps> Algebra<'_, R> {
    /// `b *= a`.
    fn multiply(&mut self, b: &mut [R::Elem], a: &[R::Elem]) {
        let (terms, scratch) = self.space.split_at_mut(2 * a.len() - 1);
        product(self.ring, terms, a, b, scratch);
        reduce(self.ring, self.tail, terms);
        b.swap_with_slice(&mut terms[..a.len()]);
    }

    /// Takes a t for which `e = 1 - a·t` is nilpotent. With `t·(1 + e)` the error is `e²`.
    fn lift(&mut self, a: &[R::Elem], t: &mut [R::Elem], error: &mut [R::Elem]) {
        let ring = self.ring;
        loop {
            error.iter_mut().zip(a).for_each(|(e, c)| *e = ring.neg(c));
            self.multiply(error, t);
            error[0] = ring.add(&error[0], &ring.one());
            if error.iter().all(|c| ring.is_zero(c)) {
                return;
            }
            self.multiply(error, t);
            ring.add_slice(t, error);
        }
    }

    /// The characteristic polynomial of `a` is `x·g(x) + c`, so the inverse is `-g(a)/c`.
    fn by_cayley_hamilton(
        &mut self,
        a: &[R::Elem],
        inverse: &mut [R::Elem],
        scratch: &mut [R::Elem],
    ) -> Option<()> {
        let (ring, n) = (self.ring, a.len());
        let (coeffs, scratch) = scratch.split_at_mut(n + 1);
        let apply = |vector: &[R::Elem], image: &mut [R::Elem]| {
            inverse.fill(ring.zero());
            inverse[..vector.len()].clone_from_slice(vector);
            self.multiply(inverse, a);
            image.swap_with_slice(&mut inverse[..vector.len()]);
        };
        plain::berkowitz(ring, apply, coeffs, scratch);
        let scale = ring.neg(&ring.inverse(&coeffs[n])?);
        inverse.fill(ring.zero());
        for c in &coeffs[..n] {
            self.multiply(inverse, a);
            inverse[0] = ring.add(&inverse[0], c);
        }
        ring.scale(inverse, &scale);
        Some(())
    }
}
