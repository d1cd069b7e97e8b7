//! Exact arithmetic modulo a prime below 2^50, on SIMD vectors of doubles, with a fused
//! multiply-add (FMA).
//!
//! Working values are signed integers below `4p <= 2^52` in magnitude. A factor w is centred, so
//! `w/p` is off by at most `3·2^-55`, and a product is at most `p/2 + 3|x|/32 < 7p/8`.
//!
//! Splitting keeps values below `2.7p`. By that bound their products are below `0.76p`, so one
//! layer gives `3.46p`, whose products are below `0.83p`. Two layers from a shrunk value thus give
//! `(0.5 + 0.76 + 0.83)·p < 2.7p`; after a single layer, the next must shrink. The top two layers
//! shrink nothing, and give at most `(2 + 0.69)·p` from values below p.
//! Joining: two layers on values below p stay below `4p`, and their sums are then shrunk.
//!
//! No value is ever subnormal, so the time does not depend on the data.

use super::arithmetic::Arithmetic;
use super::slices::zip_vectors;
use crate::lanes::{FloatLanes, Pair};
use crate::word::Modulus;

/// Adding this to a number below 2^51 in magnitude rounds it to an integer, which then stands in
/// the low bits of the sum, in two's complement.
const ROUNDER: f64 = (3u64 << 51) as f64;

#[derive(Clone, Copy)]
pub(super) struct Float<L: FloatLanes> {
    lanes: L,
    p: L::Vector,
    p_reciprocal: L::Vector,
    p_as_integer: L::Vector,
    rounder: L::Vector,
}

impl<L: FloatLanes> Float<L> {
    /// The nearest integer to `a·b`.
    #[inline(always)]
    fn round_product(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.lanes.float_sub(self.lanes.mul_add(a, b, self.rounder), self.rounder)
    }
}

impl<L: FloatLanes> Arithmetic<u64, L> for Float<L> {
    const ENTERS_AS_STORED: bool = false;

    #[inline(always)]
    fn new(lanes: L, modulus: &Modulus<u64>) -> Self {
        Self {
            lanes,
            p: lanes.splat((modulus.p.cast_signed() as f64).to_bits()),
            p_reciprocal: lanes.splat(modulus.reciprocal),
            p_as_integer: lanes.splat(modulus.p),
            rounder: lanes.splat(ROUNDER.to_bits()),
        }
    }

    #[inline(always)]
    fn prepare(modulus: &Modulus<u64>, factor: u64) -> (u64, u64) {
        let half = modulus.p / 2;
        let w = modulus.plus(modulus.decode(factor), half).wrapping_sub(half).cast_signed() as f64;
        (w.to_bits(), (w * f64::from_bits(modulus.reciprocal)).to_bits())
    }

    /// Both factors are below p, so the first product is below `3p/4` as well.
    fn mul_slice(lanes: L, modulus: &Modulus<u64>, out: &mut [u64], values: &[u64]) {
        // In the Montgomery form the word 1 stores 1/B, which takes the second B out of a product.
        let (w, w_over_p) = Self::prepare(modulus, 1);
        lanes.enable(
            #[inline(always)]
            || {
                let float = Self::new(lanes, modulus);
                let correction = (lanes.splat(w), lanes.splat(w_over_p));
                zip_vectors(
                    lanes,
                    out,
                    values,
                    #[inline(always)]
                    |a, b| {
                        let (a, b) = (float.enter(a), float.enter(b));
                        let product = float.mul(a, (b, lanes.float_mul(b, float.p_reciprocal)));
                        float.leave_product(float.mul(product, correction))
                    },
                );
            },
        );
    }

    #[inline(always)]
    fn enter(self, stored: L::Vector) -> L::Vector {
        self.lanes.float_sub(self.lanes.add(stored, self.rounder), self.rounder)
    }

    #[inline(always)]
    fn leave(self, x: L::Vector) -> L::Vector {
        self.leave_product(self.shrink(x))
    }

    #[inline(always)]
    fn leave_product(self, x: L::Vector) -> L::Vector {
        let signed = self.lanes.sub(self.lanes.float_add(x, self.rounder), self.rounder);
        self.lanes.raise(signed, self.p_as_integer)
    }

    /// By the error-free product (TwoProduct), `x·w` is `high + low` exactly, and `high - q·p` is
    /// small enough to be exact too.
    #[inline(always)]
    fn mul(self, x: L::Vector, (w, w_over_p): Pair<L::Vector>) -> L::Vector {
        let lanes = self.lanes;
        let high = lanes.float_mul(x, w);
        let low = lanes.mul_sub(x, w, high);
        lanes.float_add(lanes.neg_mul_add(self.round_product(x, w_over_p), self.p, high), low)
    }

    #[inline(always)]
    fn mul_by_one(self, x: L::Vector) -> L::Vector {
        self.shrink(x)
    }

    #[inline(always)]
    fn before_split(self, x: L::Vector) -> L::Vector {
        x
    }

    #[inline(always)]
    fn split(self, x: L::Vector, t: L::Vector) -> Pair<L::Vector> {
        (self.lanes.float_add(x, t), self.lanes.float_sub(x, t))
    }

    #[inline(always)]
    fn join(self, x: L::Vector, y: L::Vector) -> Pair<L::Vector> {
        self.split(x, y)
    }

    #[inline(always)]
    fn shrink(self, x: L::Vector) -> L::Vector {
        self.lanes.neg_mul_add(self.round_product(x, self.p_reciprocal), self.p, x)
    }
}
