//! The Schönhage–Strassen product, for rings without roots of unity, in O(n log n log log n).
//!
//! The radix r is 2, or 3 where 2 is no unit. Let `Φ(n)` be `x^n + 1` or `x^2n + x^n + 1`. Modulo
//! it, x has order `r·n`, and multiplying by a power of x takes only additions.
//!
//! To multiply modulo `Φ(m·t)`, cut the factors into pieces of m terms, so that they are
//! polynomials in `y = x^m`. Take the pieces modulo a `Φ(k)` that is large enough for their
//! products. If t divides k, the modulus in y splits into linear factors there, as in an FFT.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::RingOps;

use super::product::{self, Cutoffs};

/// `a·b`, unless neither 2 nor 3 is a unit.
pub(super) fn product<R: RingOps>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    cutoffs: Cutoffs,
) -> Option<Vec<R::Elem>> {
    let with_inverse = |radix: usize| Some((radix, ring.inverse(&ring.from_i64(radix as i64))?));
    let (radix, radix_inverse) = with_inverse(2).or_else(|| with_inverse(3))?;
    let len = a.len() + b.len() - 1;
    let least = len.div_ceil(radix - 1);
    let n = least.next_multiple_of(piece_count(radix, least));
    let mut product =
        Cyclotomic { ring, radix, radix_inverse: &radix_inverse, n, cutoffs }.split(a, b);
    product.truncate(len);
    Some(product)
}

/// The largest power t of the radix whose roots of unity fit in the pieces of `Φ(n)`.
fn piece_count(radix: usize, n: usize) -> usize {
    radix.pow((2 * n / (radix - 1)).isqrt().ilog(radix))
}

/// Polynomials modulo `Φ(n)`.
struct Cyclotomic<'a, R: RingOps> {
    ring: &'a R,
    radix: usize,
    radix_inverse: &'a R::Elem,
    n: usize,
    cutoffs: Cutoffs,
}

impl<R: RingOps> Cyclotomic<'_, R> {
    /// The number of terms in an element.
    fn len(&self) -> usize {
        (self.radix - 1) * self.n
    }

    fn zeros(&self, elements: usize) -> Vec<R::Elem> {
        vec![self.ring.zero(); elements * self.len()]
    }

    /// `sum += x^shift·a`, for `a` of any length.
    fn add_shifted(&self, sum: &mut [R::Elem], mut shift: usize, mut a: &[R::Elem]) {
        while !a.is_empty() {
            shift %= self.radix * self.n;
            let end = if shift < self.len() { self.len() } else { self.radix * self.n };
            let (run, rest) = a.split_at(a.len().min(end - shift));
            if let Some(excess) = shift.checked_sub(self.len()) {
                for part in sum.chunks_mut(self.n) {
                    self.ring.sub_slice(&mut part[excess..], run);
                }
            } else {
                self.ring.add_slice(&mut sum[shift..], run);
            }
            (shift, a) = (end, rest);
        }
    }

    fn mul(&self, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
        let has_pieces = self.n.is_multiple_of(self.radix.pow(2));
        if has_pieces && self.len() >= self.cutoffs.schonhage_strassen {
            return self.split(a, b);
        }
        let cutoffs = Cutoffs { schonhage_strassen: usize::MAX, ..self.cutoffs };
        let mut reduced = self.zeros(1);
        self.add_shifted(&mut reduced, 0, &product::with_cutoffs(self.ring, a, b, cutoffs));
        reduced
    }

    /// `a·b`, from the products of smaller elements.
    fn split(&self, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
        let (ring, radix) = (self.ring, self.radix);
        let mut t = piece_count(radix, self.n);
        while !self.n.is_multiple_of(t) {
            t /= radix;
        }
        let m = self.n / t;
        let inner = Self { n: (2 * m / (radix - 1)).next_multiple_of(t), ..*self };
        let spread = |a: &[R::Elem]| {
            let mut pieces = inner.zeros(radix * t);
            for (to, piece) in pieces.chunks_mut(inner.len()).zip(a.chunks(m)) {
                to[..piece.len()].clone_from_slice(piece);
            }
            pieces
        };
        // `y^(r·t) - 1` is the modulus times `y^t - 1`, and the product modulo that does not matter.
        let pieces = inner.mul_pieces(&spread(a), &spread(b), 0, 1);
        let mut product = self.zeros(1);
        for (i, piece) in pieces.chunks(inner.len()).enumerate() {
            self.add_shifted(&mut product, i * m, piece);
        }
        ring.scale(&mut product, &ring.pow(self.radix_inverse, u64::from(t.ilog(radix)) + 1));
        product
    }

    /// `s·a·b` modulo `y^s - x^e`, for polynomials in y of s elements each.
    ///
    /// That modulus is the product of `y^(s/r) - w` over the r-th roots w of `x^e`. Those before
    /// `first_root` are left out.
    fn mul_pieces(
        &self,
        a: &[R::Elem],
        b: &[R::Elem],
        e: usize,
        first_root: usize,
    ) -> Vec<R::Elem> {
        let (len, part_len) = (self.len(), a.len() / self.radix);
        if a.len() == len {
            return self.mul(a, b);
        }
        let mut product = self.zeros(a.len() / len);
        for root in (first_root..self.radix).map(|j| e / self.radix + j * self.n) {
            let add_times_power = |sum: &mut [R::Elem], shift: usize, part: &[R::Elem]| {
                for (sum, element) in sum.chunks_mut(len).zip(part.chunks(len)) {
                    self.add_shifted(sum, shift, element);
                }
            };
            let remainder = |a: &[R::Elem]| {
                let mut sum = a[..part_len].to_vec();
                for i in 1..self.radix {
                    add_times_power(&mut sum, i * root, &a[i * part_len..][..part_len]);
                }
                sum
            };
            let residue = self.mul_pieces(&remainder(a), &remainder(b), root, 0);
            for (i, part) in product.chunks_mut(part_len).enumerate() {
                add_times_power(part, i * (self.radix * self.n - root), &residue);
            }
        }
        product
    }
}
