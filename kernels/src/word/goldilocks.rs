//! SIMD arithmetic modulo the Goldilocks prime `p = φ² - φ + 1`, where `φ = 2^32`.
//!
//! Since `1/φ = 1 - φ`, a step of Montgomery's reduction takes `a + φ·b` to `b - (φ - 1)·a`, and
//! needs no quotient. Stored values have the usual Montgomery form.

#[cfg(x86_kernels)]
pub(super) use self::by_halves::Goldilocks;
use crate::lanes::Lanes;
use crate::word::Word;

/// Montgomery's product of reduced values, for a 64-bit word.
///
/// Two steps on the low word `a + φ·b` take `(φ - 1)·s + a` from the high word, where `s = a + b`.
/// That is `φ·s - b`. If s has a carry, `φ² = φ - 1` stands in for it, and the result is below p.
#[inline(always)]
pub(super) fn product<W: Word, L: Lanes<W>>(
    lanes: L,
    x: L::Vector,
    y: L::Vector,
    p: L::Vector,
) -> L::Vector {
    let (half, (low, high)) = (W::BITS / 2, lanes.mul_wide(x, y));
    let b = lanes.shift_right(low, half);
    let s = lanes.add(lanes.and(low, lanes.splat(W::truncate((1 << half) - 1))), b);
    let carry = lanes.shift_right(s, half);
    let multiple = lanes.sub(lanes.shift_left(lanes.add(s, carry), half), lanes.add(b, carry));
    lanes.sub_mod(high, multiple, p)
}

#[cfg(x86_kernels)]
mod by_halves {
    use frobenius_traits::RingOps;

    use crate::lanes::{Halves, Pair};
    use crate::word::Modulus;
    use crate::word::arithmetic::Arithmetic;

    /// A working value is a reduced one plus [`Halves::BIAS`].
    #[derive(Clone, Copy)]
    pub(in crate::word) struct Goldilocks<L: Halves> {
        lanes: L,
        p: L::Vector,
        bias: L::Vector,
        low_half: L::Vector,
    }

    impl<L: Halves> Arithmetic<u64, L> for Goldilocks<L> {
        const ENTERS_AS_STORED: bool = L::BIAS == 0;

        #[inline(always)]
        fn new(lanes: L, modulus: &Modulus<u64>) -> Self {
            let low_half = lanes.splat(modulus.p.wrapping_neg());
            Self { lanes, p: lanes.splat(modulus.p), bias: lanes.splat(L::BIAS), low_half }
        }

        /// The residues `-w·φ` and `-w·φ²`, for the stored factor `w·φ²`.
        #[inline(always)]
        fn prepare(modulus: &Modulus<u64>, factor: u64) -> (u64, u64) {
            let negated = modulus.neg(&factor);
            (modulus.montgomery(negated, 1 << 32), negated)
        }

        #[inline(always)]
        fn enter(self, stored: L::Vector) -> L::Vector {
            self.lanes.add(stored, self.bias)
        }

        /// The bias is 0 or 2^63, so adding it again removes it.
        #[inline(always)]
        fn leave(self, x: L::Vector) -> L::Vector {
            self.enter(x)
        }

        #[inline(always)]
        fn leave_product(self, x: L::Vector) -> L::Vector {
            self.leave(x)
        }

        /// Each half of x times its own word gives `-x·w·φ` in 97 bits, as `a + φ·(b + c)`, so
        /// one step reduces it. Every sum is at most `(φ - 1)² + φ - 1`, which is below p.
        #[inline(always)]
        fn mul(self, x: L::Vector, (for_low, for_high): Pair<L::Vector>) -> L::Vector {
            let (lanes, low) = (self.lanes, self.leave(x));
            let high = lanes.high_down(low);
            let first = lanes.mul_halves(low, for_low);
            let a = lanes.add(lanes.mul_halves(high, for_high), lanes.and(first, self.low_half));
            let b = lanes.mul_halves(low, lanes.high_down(for_low));
            let c = lanes.mul_halves(high, lanes.high_down(for_high));
            let b = lanes.add(b, lanes.shift_right(first, 32));
            let c = lanes.add(c, lanes.shift_right(a, 32));
            let step = self.enter(lanes.mul_halves(a, self.low_half));
            lanes.sub_biased(lanes.sub_biased(step, b, self.p), c, self.p)
        }

        #[inline(always)]
        fn mul_by_one(self, x: L::Vector) -> L::Vector {
            x
        }

        #[inline(always)]
        fn split(self, x: L::Vector, t: L::Vector) -> Pair<L::Vector> {
            let (lanes, negated) = (self.lanes, self.lanes.sub(self.enter(self.p), t));
            (lanes.sub_biased(x, negated, self.p), lanes.sub_biased(x, self.leave(t), self.p))
        }

        #[inline(always)]
        fn join(self, x: L::Vector, y: L::Vector) -> Pair<L::Vector> {
            self.split(x, y)
        }
    }
}
