//! The ways to multiply by a fixed factor and to do a butterfly on SIMD lanes, by how much room a
//! prime leaves in its word. B is the range of the word.

use frobenius_traits::RingOps;

use crate::lanes::{Lanes, Pair};
use crate::word::{Form, Modulus, Word};

/// Arithmetic on *working* values, whose form and range each implementation states.
///
/// A *product* is a working value in the narrower range that [`mul`](Self::mul) gives.
pub(super) trait Arithmetic<W: Word, L: Lanes<W>>: Copy {
    /// Whether [`enter`](Self::enter) changes nothing.
    const ENTERS_AS_STORED: bool = true;

    fn new(lanes: L, modulus: &Modulus<W>) -> Self;

    /// The two words that [`mul`](Self::mul) takes for a stored factor. The second is its
    /// *quotient*: the Shoup quotient, or whatever this arithmetic precomputes in its place.
    fn prepare(modulus: &Modulus<W>, factor: W) -> (W, W);

    /// `out[i] *= values[i]`, on stored values.
    fn mul_slice(lanes: L, modulus: &Modulus<W>, out: &mut [W], values: &[W]) {
        super::slices::mul(lanes, modulus, out, values);
    }

    /// A working value from a stored one.
    #[inline(always)]
    fn enter(self, stored: L::Vector) -> L::Vector {
        stored
    }

    /// The stored form of a working value.
    fn leave(self, x: L::Vector) -> L::Vector;

    /// The stored form of a product, or of a result of [`join`](Self::join) after
    /// [`shrink`](Self::shrink).
    fn leave_product(self, x: L::Vector) -> L::Vector;

    fn mul(self, x: L::Vector, factor: Pair<L::Vector>) -> L::Vector;

    /// Reduces `x` to the range of [`mul`](Self::mul)'s results, without a product.
    fn mul_by_one(self, x: L::Vector) -> L::Vector;

    /// Reduces the input of [`split`](Self::split) that is not multiplied. An arithmetic that
    /// reduces only at some layers skips this.
    #[inline(always)]
    fn before_split(self, x: L::Vector) -> L::Vector {
        self.mul_by_one(x)
    }

    /// The sums of a Cooley–Tukey butterfly: `(x + t, x - t)`, for a product t. A value that has
    /// just entered will do for either.
    fn split(self, x: L::Vector, t: L::Vector) -> Pair<L::Vector>;

    /// The sums of a Gentleman–Sande butterfly: `(x + y, x - y)`, for products or such sums. The
    /// difference is for a product to take.
    fn join(self, x: L::Vector, y: L::Vector) -> Pair<L::Vector>;

    /// Holds back the growth of sums, where `split` and `join` do not. Call it on the value that
    /// is never multiplied, once in two layers.
    #[inline(always)]
    fn shrink(self, x: L::Vector) -> L::Vector {
        x
    }
}

/// The residue w of `factor`, and its Shoup quotient `⌊w·B/p⌋`, which is `(w·B - (w·B mod p)) / p`
/// exactly.
#[inline(always)]
fn shoup_pair<W: Word>(modulus: &Modulus<W>, factor: W) -> (W, W) {
    let quotient =
        |shifted: W| modulus.zero().wrapping_sub(shifted).wrapping_mul(modulus.p_inverse);
    match modulus.form {
        Form::Montgomery => (modulus.decode(factor), quotient(factor)),
        Form::Mersenne => (factor, quotient(modulus.montgomery(factor, modulus.radix_powers[2]))),
        Form::Two => (factor, factor << (W::BITS - 1)),
    }
}

/// Harvey's lazy butterflies on Shoup's product, for `4p <= B`. Working values are below `4p`, and
/// products below `2p`.
#[doc(alias = "Harvey")]
#[derive(Clone, Copy)]
pub(super) struct Lazy<W: Word, L: Lanes<W>> {
    lanes: L,
    p: L::Vector,
    twice_p: L::Vector,
}

impl<W: Word, L: Lanes<W>> Arithmetic<W, L> for Lazy<W, L> {
    #[inline(always)]
    fn new(lanes: L, modulus: &Modulus<W>) -> Self {
        let p = lanes.splat(modulus.p);
        Self { lanes, p, twice_p: lanes.add(p, p) }
    }

    #[inline(always)]
    fn prepare(modulus: &Modulus<W>, factor: W) -> (W, W) {
        shoup_pair(modulus, factor)
    }

    #[inline(always)]
    fn leave(self, x: L::Vector) -> L::Vector {
        self.leave_product(self.mul_by_one(x))
    }

    #[inline(always)]
    fn leave_product(self, x: L::Vector) -> L::Vector {
        self.lanes.reduce(x, self.p)
    }

    #[inline(always)]
    fn mul(self, x: L::Vector, factor: Pair<L::Vector>) -> L::Vector {
        self.lanes.mul_shoup_small(x, factor, self.p)
    }

    #[inline(always)]
    fn mul_by_one(self, x: L::Vector) -> L::Vector {
        self.lanes.reduce(x, self.twice_p)
    }

    #[inline(always)]
    fn split(self, x: L::Vector, t: L::Vector) -> Pair<L::Vector> {
        let lanes = self.lanes;
        (lanes.add(x, t), lanes.sub(lanes.add(x, self.twice_p), t))
    }

    #[inline(always)]
    fn join(self, x: L::Vector, y: L::Vector) -> Pair<L::Vector> {
        let lanes = self.lanes;
        (self.mul_by_one(lanes.add(x, y)), lanes.sub(lanes.add(x, self.twice_p), y))
    }
}

/// Shoup's product, for `2p <= B`. Working values are below `2p`, and products are reduced.
#[derive(Clone, Copy)]
pub(super) struct Tight<W: Word, L: Lanes<W>> {
    lanes: L,
    p: L::Vector,
}

impl<W: Word, L: Lanes<W>> Arithmetic<W, L> for Tight<W, L> {
    #[inline(always)]
    fn new(lanes: L, modulus: &Modulus<W>) -> Self {
        Self { lanes, p: lanes.splat(modulus.p) }
    }

    #[inline(always)]
    fn prepare(modulus: &Modulus<W>, factor: W) -> (W, W) {
        shoup_pair(modulus, factor)
    }

    #[inline(always)]
    fn leave(self, x: L::Vector) -> L::Vector {
        self.mul_by_one(x)
    }

    #[inline(always)]
    fn leave_product(self, x: L::Vector) -> L::Vector {
        x
    }

    #[inline(always)]
    fn mul(self, x: L::Vector, factor: Pair<L::Vector>) -> L::Vector {
        self.mul_by_one(self.lanes.mul_shoup(x, factor, self.p))
    }

    #[inline(always)]
    fn mul_by_one(self, x: L::Vector) -> L::Vector {
        self.lanes.reduce(x, self.p)
    }

    #[inline(always)]
    fn split(self, x: L::Vector, t: L::Vector) -> Pair<L::Vector> {
        let lanes = self.lanes;
        (lanes.add(x, t), lanes.sub(lanes.add(x, self.p), t))
    }

    #[inline(always)]
    fn join(self, x: L::Vector, y: L::Vector) -> Pair<L::Vector> {
        let lanes = self.lanes;
        (self.mul_by_one(lanes.add(x, y)), lanes.sub(lanes.add(x, self.p), y))
    }
}

/// For a prime that fills the word, or nearly: Montgomery's product, and every value reduced.
#[derive(Clone, Copy)]
pub(super) struct Full<W: Word, L: Lanes<W>> {
    lanes: L,
    p: L::Vector,
}

impl<W: Word, L: Lanes<W>> Arithmetic<W, L> for Full<W, L> {
    #[inline(always)]
    fn new(lanes: L, modulus: &Modulus<W>) -> Self {
        Self { lanes, p: lanes.splat(modulus.p) }
    }

    /// No Mersenne prime is this large, so the factor has the Montgomery form.
    #[inline(always)]
    fn prepare(modulus: &Modulus<W>, factor: W) -> (W, W) {
        (factor, factor.wrapping_mul(modulus.p_inverse))
    }

    #[inline(always)]
    fn leave(self, x: L::Vector) -> L::Vector {
        x
    }

    #[inline(always)]
    fn leave_product(self, x: L::Vector) -> L::Vector {
        x
    }

    #[inline(always)]
    fn mul(self, x: L::Vector, (w, w_over_p): Pair<L::Vector>) -> L::Vector {
        let lanes = self.lanes;
        let multiple = lanes.mul_high(lanes.mul_low(x, w_over_p), self.p);
        lanes.sub_mod(lanes.mul_high(x, w), multiple, self.p)
    }

    #[inline(always)]
    fn mul_by_one(self, x: L::Vector) -> L::Vector {
        x
    }

    #[inline(always)]
    fn split(self, x: L::Vector, t: L::Vector) -> Pair<L::Vector> {
        let lanes = self.lanes;
        (lanes.sub_mod(x, lanes.sub(self.p, t), self.p), lanes.sub_mod(x, t, self.p))
    }

    #[inline(always)]
    fn join(self, x: L::Vector, y: L::Vector) -> Pair<L::Vector> {
        self.split(x, y)
    }
}
