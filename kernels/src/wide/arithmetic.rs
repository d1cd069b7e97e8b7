//! Branch-free sums and products modulo a wide prime, built from [`Rows`].

use super::limbs::{self, add_carry, shift_down, small, sub_borrow};
use super::{Form, Prime};
use crate::barrier::mask64;
use crate::wide::{Rows, halves, subtract_once};

impl<const N: usize> Prime<N> {
    /// `a + top·R` modulo p, for a value below 2p.
    #[inline(always)]
    fn settle(&self, a: &[u64; N], top: u64) -> [u64; N] {
        subtract_once(a, if self.spare_bits() > 0 { 0 } else { top }, &self.p)
    }

    #[inline(always)]
    pub fn plus(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (sum, carry) = limbs::add(a, b);
        self.settle(&sum, carry)
    }

    #[inline(always)]
    pub fn minus(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (difference, borrow) = limbs::sub(a, b);
        limbs::add(&difference, &limbs::select(mask64(borrow.wrapping_neg()), &self.p, &[0; N])).0
    }

    /// The product of stored values.
    #[inline(always)]
    pub fn times(&self, rows: impl Rows, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        match self.form {
            Form::Montgomery => self.montgomery(rows, a, b),
            Form::Folded { c } => self.fold(rows, c, full_product(rows, a, b)),
        }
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

    /// A product of residues modulo a pseudo-Mersenne (Crandall) prime `p = 2^k - c`, where `2^k`
    /// counts as c.
    ///
    /// One fold leaves less than `(c + 1)·2^k`, and a second less than `2^k + c²`, so below 2p.
    #[doc(alias("pseudo-Mersenne", "Crandall"))]
    #[inline(always)]
    fn fold(&self, rows: impl Rows, c: u64, (mut low, high): ([u64; N], [u64; N])) -> [u64; N] {
        let spare = self.spare_bits();
        let join = |high: u64, low: u64| high << spare | low.unbounded_shr(64 - spare);
        let above: [u64; N] =
            core::array::from_fn(|i| join(high[i], if i > 0 { high[i - 1] } else { low[N - 1] }));
        low[N - 1] &= u64::MAX >> spare;
        if c == 1 {
            return self.plus(&low, &above);
        }
        let top = rows.add(&mut low, &above, c);
        let above = join(top, low[N - 1]);
        low[N - 1] &= u64::MAX >> spare;
        let (first, second) = limbs::mul_add(above, c, 0, 0);
        self.plus(&low, &core::array::from_fn(|i| [first, second, 0][i.min(2)]))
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

    /// The residue that `a` stores.
    #[inline(always)]
    pub fn decode(&self, rows: impl Rows, a: &[u64; N]) -> [u64; N] {
        match self.form {
            Form::Montgomery => self.montgomery(rows, a, &small(1)),
            Form::Folded { .. } => *a,
        }
    }
}

/// The low and the high half of `a·b`.
#[inline(always)]
fn full_product<const N: usize>(
    rows: impl Rows,
    a: &[u64; N],
    b: &[u64; N],
) -> ([u64; N], [u64; N]) {
    let mut low = [0; N];
    let high = product_into(rows, &mut low, a, b);
    (low, high)
}

/// Writes the low half of `a·b`, and gives the high half.
#[inline(always)]
pub fn product_into<const N: usize>(
    rows: impl Rows,
    low: &mut [u64; N],
    a: &[u64; N],
    b: &[u64; N],
) -> [u64; N] {
    let mut high = [0; N];
    for (i, &b) in b.iter().enumerate() {
        let top = if i == 0 { rows.set(&mut high, a, b) } else { rows.add(&mut high, a, b) };
        (low[i], high) = (high[0], shift_down(&high, top, 64));
    }
    high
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
