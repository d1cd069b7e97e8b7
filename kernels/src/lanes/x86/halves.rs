//! Products of 64-bit SIMD lanes, from the products of their 32-bit halves (`vpmuludq`).

use crate::lanes::{Lanes, Pair};

pub(crate) trait Halves: Lanes<u64> {
    /// Zero, or 2^63 where comparisons are signed: adding that makes them unsigned.
    const BIAS: u64 = 0;

    /// [`sub_mod`](Lanes::sub_mod), with the bias added to `a` and to the result.
    #[inline(always)]
    fn sub_biased(self, a: Self::Vector, b: Self::Vector, m: Self::Vector) -> Self::Vector {
        self.sub_mod(a, b, m)
    }

    /// The 64-bit products of the low halves.
    fn mul_halves(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Moves each high half down. What is left above it is for `mul_halves` to ignore.
    fn high_down(self, a: Self::Vector) -> Self::Vector;
    /// The low halves of `low`, under the low halves of `high`.
    fn join_halves(self, low: Self::Vector, high: Self::Vector) -> Self::Vector;
    /// The high halves of `low`, under the high halves of `high`.
    fn high_halves(self, low: Self::Vector, high: Self::Vector) -> Self::Vector;
    /// All halves of all lanes, in reverse order.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    fn reverse_halves(self, a: Self::Vector) -> Self::Vector;

    /// No sum overflows, since `(2^32 - 1)² + 2·(2^32 - 1) < 2^64`.
    #[inline(always)]
    fn full_product(self, a: Self::Vector, b: Self::Vector) -> Pair<Self::Vector> {
        let (a_high, b_high) = (self.high_down(a), self.high_down(b));
        let low = self.mul_halves(a, b);
        let cross = self.add(self.mul_halves(a_high, b), self.shift_right(low, 32));
        let middle = self.add(self.mul_halves(a, b_high), self.and(cross, self.splat(0xffff_ffff)));
        let carries = self.add(self.shift_right(cross, 32), self.shift_right(middle, 32));
        (self.join_halves(low, middle), self.add(self.mul_halves(a_high, b_high), carries))
    }

    /// The high words of the products, or up to 2 less.
    #[inline(always)]
    fn rough_high_product(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        let (a_high, b_high) = (self.high_down(a), self.high_down(b));
        let left = self.shift_right(self.mul_halves(a_high, b), 32);
        let right = self.shift_right(self.mul_halves(a, b_high), 32);
        self.add(self.add(self.mul_halves(a_high, b_high), left), right)
    }
}
