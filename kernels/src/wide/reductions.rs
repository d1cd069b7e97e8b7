//! Branch-free reductions modulo a wide prime, one for each shape of prime. The tests of the shape
//! are on public constants, which the compiler folds.

use super::limbs::{self, mul_add, shift_down, small, window};
use super::sums::Double;
use super::{Form, Prime, Rows, products, registers};

impl<const N: usize> Prime<N> {
    /// Whether p is -1 modulo 2^64 (Montgomery-friendly), and short enough for that to pay.
    #[inline(always)]
    pub(super) fn is_friendly(&self) -> bool {
        cfg!(target_pointer_width = "64") && N <= registers::MAX_LIMBS && self.neg_inverse == 1
    }

    /// The stored value for a sum of products of stored values, which is below `p·R`.
    #[inline(always)]
    pub fn reduce(&self, rows: impl Rows, sum @ [low, high]: &Double<N>) -> [u64; N] {
        match self.form {
            Form::Montgomery if self.is_friendly() => {
                self.plus(&self.clear_by_sparse_rows(low), high)
            }
            Form::Montgomery => self.redc(rows, sum),
            Form::Folded { c } if self.has_short_radix(c) => {
                let mut low = *low;
                let top = rows.add_fresh(&mut low, *high, self.r[0]);
                self.fold_top(c, low, top)
            }
            Form::Folded { c } => self.plus(
                &self.fold_by_shifts(rows, c, &[*low, [0; N]]),
                &self.fold_by_shifts(rows, c, &products::product(rows, high, &self.r)),
            ),
        }
    }

    /// [`reduce`](Self::reduce), for one product, which is below p².
    #[inline(always)]
    pub(super) fn reduce_product(&self, rows: impl Rows, product: &Double<N>) -> [u64; N] {
        match self.form {
            Form::Folded { c } if c == 1 || !self.has_short_radix(c) => {
                self.fold_by_shifts(rows, c, product)
            }
            _ => self.reduce(rows, product),
        }
    }

    /// Montgomery's reduction, of a number below `p·R`. Clearing the low half leaves at most p, and
    /// the high half is below p.
    #[doc(alias = "REDC")]
    #[inline(always)]
    pub fn redc(&self, rows: impl Rows, [low, high]: &Double<N>) -> [u64; N] {
        let mut sum = *low;
        for _ in 0..N {
            let top = self.clear_lowest(rows, &mut sum);
            sum = shift_down(&sum, top, 64);
        }
        self.plus(&sum, high)
    }

    /// The rounds of [`redc`](Self::redc) for a friendly prime, such as that of P-256.
    ///
    /// The multiplier q is the lowest limb itself, and `q·p` is `q·(p + 1) - q`. So a round drops that
    /// limb and adds q times the upper limbs of `p + 1`, of which many are zero or powers of two.
    /// The products with every other limb do not overlap, and go in one sum.
    #[inline(always)]
    fn clear_by_sparse_rows(&self, low: &[u64; N]) -> [u64; N] {
        let (above, mut sum) = (limbs::add(&shift_down(&self.p, 0, 64), &small(1)).0, *low);
        for _ in 0..N {
            let q = sum[0];
            sum = shift_down(&sum, 0, 64);
            for parity in 0..2 {
                let (mut row, mut is_empty) = ([0; N], true);
                for i in 0..N - 1 {
                    if i % 2 == parity && above[i] != 0 {
                        ((row[i], row[i + 1]), is_empty) = (mul_add(q, above[i], 0, 0), false);
                    }
                }
                if !is_empty {
                    sum = registers::wrapping_sum(&sum, &row);
                }
            }
        }
        sum
    }

    /// Whether `r = R mod p` is so small that the high half can fold at the end of the limbs. That
    /// leaves less than `2r·2^k`, which must suit [`fold_top`](Self::fold_top).
    #[inline(always)]
    fn has_short_radix(&self, c: u64) -> bool {
        let radix_bits = c.ilog2() + 1 + self.spare_bits();
        radix_bits < 63 && (radix_bits + c.ilog2() + 3) as usize <= self.bits()
    }

    /// A product of residues modulo a pseudo-Mersenne (Crandall) prime `p = 2^k - c`, where `2^k`
    /// counts as c. One fold at bit k leaves less than `(c + 1)·2^k`.
    #[doc(alias("pseudo-Mersenne", "Crandall"))]
    #[inline(always)]
    fn fold_by_shifts(&self, rows: impl Rows, c: u64, [low, high]: &Double<N>) -> [u64; N] {
        let below = |i: usize| if i > 0 { high[i - 1] } else { low[N - 1] };
        let above: [u64; N] = core::array::from_fn(|i| self.bits_above(high[i], below(i)));
        let mut low = *low;
        low[N - 1] &= u64::MAX >> self.spare_bits();
        if c == 1 {
            return self.plus(&low, &above);
        }
        let top = rows.add_fresh(&mut low, above, c);
        self.fold_top(c, low, top)
    }

    /// `low + top·R` modulo `2^k - c`, if its part t above bit k has `t + 1 < 2^64` and `(t + 2)·c ≤ 2^k`.
    ///
    /// The fold then leaves less than 2p. Adding one c more reaches `2^k` just if p must come off,
    /// and with the spare bits set, that is the carry. If there is none, the c goes again.
    #[inline(always)]
    fn fold_top(&self, c: u64, mut low: [u64; N], top: u64) -> [u64; N] {
        let (first, second) = mul_add(self.bits_above(top, low[N - 1]).wrapping_add(1), c, 0, 0);
        let mask = u64::MAX >> self.spare_bits();
        low[N - 1] |= !mask;
        let addend = core::array::from_fn(|i| [first, second, 0][i.min(2)]);
        let mut folded = registers::carry_or_take_off(&low, &addend, &[c]);
        folded[N - 1] &= mask;
        folded
    }

    /// The 64 bits from where p ends in the limb `low`.
    #[inline(always)]
    fn bits_above(&self, high: u64, low: u64) -> u64 {
        high << self.spare_bits() | low.unbounded_shr(64 - self.spare_bits())
    }

    /// `a·n` modulo p, in O(N), for a prime that reaches into its last limb.
    ///
    /// Unless p folds, this is Barrett's reduction on the top 64 bits of the product. Each of the
    /// three truncations takes less than `2^-30` from the quotient, so it is at most one too small.
    #[inline(always)]
    pub fn times_small(&self, rows: impl Rows, a: &[u64; N], n: u32) -> [u64; N] {
        let mut low = [0; N];
        let top = rows.set(&mut low, a, n.into());
        if let Form::Folded { c } = self.form {
            return self.fold_top(c, low, top);
        }
        let below = |limbs: usize| if limbs <= N { low[N - limbs] } else { 0 };
        let leading = window(&[below(2), below(1), top], 96 - self.spare_bits() as usize);
        let q = mul_add(leading, self.reciprocal, 0, 0).1 >> 31;
        let carry = rows.add(&mut low, &limbs::sub(&[0; N], &self.p).0, q);
        self.settle(&low, top.wrapping_add(carry).wrapping_sub(q))
    }
}
