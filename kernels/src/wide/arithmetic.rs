//! Branch-free sums and products modulo a wide prime, built from [`Rows`].

use super::limbs::{self, add_carry, shift_down, small, sub_borrow};
use super::{Form, Prime};
use crate::barrier::mask64;
use crate::wide::{Rows, halves, products, registers, subtract_once};

impl<const N: usize> Prime<N> {
    /// `a + top·R` modulo p, for a value below 2p.
    #[inline(always)]
    pub(super) fn settle(&self, a: &[u64; N], top: u64) -> [u64; N] {
        subtract_once(a, if self.spare_bits() > 0 { 0 } else { top }, &self.p)
    }

    #[inline(always)]
    pub fn plus(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        registers::sum(a, b, &self.p)
    }

    #[inline(always)]
    pub fn minus(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        registers::difference(a, b, &self.p)
    }

    #[inline(always)]
    pub(super) fn plus_or_minus(&self, a: &[u64; N], negate: bool, b: &[u64; N]) -> [u64; N] {
        if negate { self.minus(a, b) } else { self.plus(a, b) }
    }

    /// The product of stored values.
    #[inline(always)]
    pub fn times(&self, rows: impl Rows, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        match self.form {
            Form::Montgomery if !self.is_friendly() => self.montgomery(rows, a, b),
            _ => self.reduce_product(rows, &products::product(rows, a, b)),
        }
    }

    /// The square of a stored value.
    #[inline(always)]
    pub fn squared(&self, rows: impl Rows, a: &[u64; N]) -> [u64; N] {
        if const { cfg!(target_pointer_width = "32") || N > products::MAX_SQUARE_LIMBS } {
            return self.times(rows, a, a);
        }
        self.reduce_product(rows, &products::square(rows, a))
    }

    /// Montgomery's product `a·b/R` modulo p, for `a < p` and any `b`, by coarsely integrated
    /// operand scanning (CIOS, in the terms of Koç, Acar and Kaliski).
    ///
    /// Each round adds one row of the product, then the multiple of p that clears the lowest limb,
    /// and drops that limb. The sum stays below 2p.
    #[doc(alias = "CIOS")]
    #[inline(always)]
    pub fn montgomery(&self, rows: impl Rows, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        if cfg!(target_pointer_width = "32") {
            let (sum, top) = halves::montgomery(self, a, b);
            return self.settle(&sum, top);
        }
        let (mut sum, mut top) = ([0; N], 0);
        for (i, &b) in b.iter().enumerate() {
            let first = if i == 0 { rows.set(&mut sum, a, b) } else { rows.add(&mut sum, a, b) };
            let (high, carry) = add_carry(first, self.clear_lowest(rows, &mut sum), top);
            sum = shift_down(&sum, high, 64);
            top = if self.spare_bits() > 0 { 0 } else { carry };
        }
        self.settle(&sum, top)
    }

    /// One round of Montgomery's reduction: adds the multiple of p that makes the lowest limb zero,
    /// and gives the limb above `sum`.
    #[inline(always)]
    pub fn clear_lowest(&self, rows: impl Rows, sum: &mut [u64; N]) -> u64 {
        let q = sum[0].wrapping_mul(self.neg_inverse);
        rows.add(sum, &self.p, q)
    }

    /// The sum of the products `a[i]·b[i]/R` modulo p, with one reduction for them all.
    ///
    /// It is [`montgomery`](Self::montgomery) with a row of every product in each round, as in
    /// Longa's interleaved sum of products. For m terms that leaves less than `(1 + m·p/R)·p`, and
    /// each last step halves this bound.
    #[inline(always)]
    pub fn montgomery_dot(&self, rows: impl Rows, a: &[[u64; N]], b: &[[u64; N]]) -> [u64; N] {
        let (mut sum, mut top) = ([0; N], 0);
        for i in 0..N {
            let mut above = [top, 0];
            for (a, b) in a.iter().zip(b) {
                above = limbs::add(&above, &small(rows.add(&mut sum, a, b[i]))).0;
            }
            above = limbs::add(&above, &small(self.clear_lowest(rows, &mut sum))).0;
            (sum, top) = (shift_down(&sum, above[0], 64), above[1]);
        }
        let excess =
            (a.len().min(b.len()) as u128 * (u128::from(self.p[N - 1]) + 1)).div_ceil(1 << 64);
        for shift in (1..u128::BITS - excess.leading_zeros()).rev() {
            let multiple = core::array::from_fn(|i| {
                self.p[i] << shift | if i > 0 { self.p[i - 1] >> (64 - shift) } else { 0 }
            });
            let (reduced, borrow) = limbs::sub(&sum, &multiple);
            let (reduced_top, borrow) = sub_borrow(top, self.p[N - 1] >> (64 - shift), borrow);
            let keep = mask64(borrow.wrapping_neg());
            (sum, [top]) =
                (limbs::select(keep, &sum, &reduced), limbs::select(keep, &[top], &[reduced_top]));
        }
        self.settle(&sum, top)
    }

    /// `encoder·n/R` modulo p, for a natural number of any length, by Horner's rule in R.
    #[inline]
    pub fn encode_limbs(&self, encoder: &[u64; N], n: &[u64]) -> [u64; N] {
        let times =
            |a: &[u64; N], b: &[u64; N]| crate::with_rows!(|rows| self.montgomery(rows, a, b));
        let padded = |digit: &[u64]| core::array::from_fn(|i| digit.get(i).copied().unwrap_or(0));
        let digits = n.chunks(N).rev().map(|digit| times(encoder, &padded(digit)));
        digits.reduce(|high, low| self.plus(&times(&high, &self.r_squared), &low)).unwrap_or([0; N])
    }

    /// The residue that `a` stores.
    #[inline(always)]
    pub fn decode(&self, rows: impl Rows, a: &[u64; N]) -> [u64; N] {
        match self.form {
            Form::Montgomery => self.montgomery(rows, a, &small(1)),
            Form::Folded { .. } => *a,
        }
    }
}

#[cfg(all(test, x86_kernels))]
mod tests {
    use frobenius_traits::{Rng, seeded_rng};

    use super::*;
    use crate::cpu::Portable;
    use crate::wide::adx::Adx;

    fn check<const N: usize>(adx: Adx) {
        let mut rng = seeded_rng(N as u64);
        let mut limb = || [0, u64::MAX, u64::MAX, rng.next_u64()][rng.next_u32() as usize % 4];
        for _ in 0..50 {
            let ([a, mut sum], b) = ([(); 2].map(|()| [(); N].map(|()| limb())), limb());
            let mut twin = sum;
            assert_eq!((adx.add(&mut sum, &a, b), sum), (Portable.add(&mut twin, &a, b), twin));
            assert_eq!((adx.set(&mut sum, &a, b), sum), (Portable.set(&mut twin, &a, b), twin));
        }
    }

    #[test]
    fn rows_agree_with_their_portable_twins() {
        if let Some(adx) = Adx::detect() {
            for check in [check::<1>, check::<2>, check::<5>, check::<9>, check::<10>] {
                check(adx);
            }
        }
    }
}
