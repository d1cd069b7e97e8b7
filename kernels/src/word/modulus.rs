//! Branch-free arithmetic on words modulo a prime.
//!
//! Below, B is 2 to the number of bits in the word. Every operation ends in one subtraction modulo
//! p, and only that step differs between `const` code and the operators: each hides its mask from
//! the optimiser in its own way.

use core::fmt::Debug;
use core::hash::{Hash, Hasher};
use core::ops::{BitAnd, Shl, Shr};

use crate::barrier;
use crate::cpu::Backend;
use crate::wide::limbs::inverse_modulo_limb;
use crate::word::dispatch::{self, Family};
use crate::word::{GOLDILOCKS, Job};

/// How a residue is stored, always in `0..p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    /// Montgomery's form: times B, so that a product needs no division.
    Montgomery,
    /// As it is, for `p = 2^k - 1`, where a product folds at bit k.
    Mersenne,
    /// As it is, for the one even prime.
    Two,
}

/// A prime, and the constants that follow from it.
#[derive(Clone, Copy, Debug)]
pub struct Modulus<W> {
    pub p: W,
    pub limbs: [u64; 1],
    pub form: Form,
    /// `1/p` modulo B, for an odd p.
    pub p_inverse: W,
    /// `B^0 … B^3` modulo p.
    pub(crate) radix_powers: [W; 4],
    /// The bits of the double `1/p`.
    #[cfg(x86_kernels)]
    pub(crate) reciprocal: u64,
    /// This prime's kernels. A target without SIMD looks them up at each call instead, so that
    /// the linker can drop the unused ones.
    #[cfg(word_lanes)]
    family: Family<W>,
}

impl<W> PartialEq for Modulus<W> {
    fn eq(&self, other: &Self) -> bool {
        self.limbs == other.limbs
    }
}

impl<W> Eq for Modulus<W> {}

impl<W> Hash for Modulus<W> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.limbs.hash(state);
    }
}

/// A prime that is a constant, for the kernels whose tables or forms the compiler works out.
pub trait FixedModulus<W: 'static> {
    const MODULUS: &'static Modulus<W>;
}

mod sealed {
    pub trait Sealed {}
}

/// An unsigned machine word, for code that is generic over its width. It is sealed.
pub trait Word:
    sealed::Sealed
    + crate::cast::Transparent<Word = Self>
    + Copy
    + Ord
    + Default
    + Debug
    + Send
    + Sync
    + Into<u64>
    + BitAnd<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
    + 'static
{
    const BITS: u32;

    /// The low bits of `n`.
    fn truncate(n: u64) -> Self;
    fn wrapping_add(self, other: Self) -> Self;
    fn wrapping_sub(self, other: Self) -> Self;
    fn wrapping_mul(self, other: Self) -> Self;
    /// The low and the high word of the product.
    fn mul_wide(self, other: Self) -> (Self, Self);
    /// `self - other`, plus `modulus` if that is negative, with no branch.
    fn sub_mod(self, other: Self, modulus: Self) -> Self;

    fn montgomery_terms(modulus: &Modulus<Self>, a: Self, b: Self) -> (Self, Self);
    fn product_terms(modulus: &Modulus<Self>, a: Self, b: Self) -> (Self, Self);
    fn encoding_terms(modulus: &Modulus<Self>, n: Self) -> (Self, Self);
    fn decoding_terms(modulus: &Modulus<Self>, a: Self) -> (Self, Self);
    fn invert(modulus: &Modulus<Self>, a: Self) -> Option<Self>;

    /// Runs a kernel.
    fn run(backend: Backend, modulus: &Modulus<Self>, job: Job<'_, Self>);
}

/// Widens or truncates each word, to the end of the shorter slice.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn convert<A: Word, B: Word>(to: &mut [B], from: &[A]) {
    to.iter_mut().zip(from).for_each(|(to, &from)| *to = B::truncate(from.into()));
}

/// The low and the high word of `a·b`. A core with no such instruction would call a product of 64
/// bits, which takes twice as long as these four of 16.
#[inline(always)]
pub(crate) fn long_product(a: u32, b: u32) -> (u32, u32) {
    if cfg!(short_products) {
        let (x, y) = ([a & 0xffff, a >> 16], [b & 0xffff, b >> 16]);
        let first = x[1] * y[0] + ((x[0] * y[0]) >> 16);
        let second = x[0] * y[1] + (first & 0xffff);
        return (a.wrapping_mul(b), x[1] * y[1] + (first >> 16) + (second >> 16));
    }
    a.carrying_mul(b, 0)
}

macro_rules! impl_word {
    ($word:ty, $wide:ty, $signed:ty, $hide:path, $sub_or:path, $family:path, $run:path) => {
        /// The `_terms` functions give `x < p` and `y <= p` whose difference is the result.
        impl Modulus<$word> {
            /// Takes a prime.
            #[inline]
            pub const fn new(p: $word) -> Self {
                Self::in_family(p, $family(p))
            }

            /// Takes a prime, and the family that [`new`](Self::new) would find. Unlike that, it
            /// brings no other family into the program.
            #[cfg_attr(not(word_lanes), allow(unused_variables))]
            pub(crate) const fn in_family(p: $word, family: Family<$word>) -> Self {
                let form = match p {
                    2 => Form::Two,
                    _ if p.wrapping_add(1).is_power_of_two() => Form::Mersenne,
                    _ => Form::Montgomery,
                };
                let p_inverse = inverse_modulo_limb(p as u64) as $word;
                let (mut radix_powers, mut i) = ([1; 4], 1);
                while i < radix_powers.len() {
                    radix_powers[i] =
                        (((radix_powers[i - 1] as $wide) << <$word>::BITS) % p as $wide) as $word;
                    i += 1;
                }
                Self {
                    p,
                    limbs: [p as u64],
                    form,
                    p_inverse,
                    radix_powers,
                    #[cfg(x86_kernels)]
                    reciprocal: (1.0 / p as f64).to_bits(),
                    #[cfg(word_lanes)]
                    family,
                }
            }

            /// Montgomery's reduction (REDC) to `a·b/B`, for `a·b < p·B` and an odd p: `q·p` has
            /// the low word of `a·b`.
            #[inline(always)]
            const fn montgomery_terms(&self, a: $word, b: $word) -> ($word, $word) {
                let product = (a as $wide).wrapping_mul(b as $wide);
                let q = (product as $word).wrapping_mul(self.p_inverse);
                let multiple = (q as $wide).wrapping_mul(self.p as $wide);
                ((product >> <$word>::BITS) as $word, (multiple >> <$word>::BITS) as $word)
            }

            #[inline(always)]
            pub const fn product_terms(&self, a: $word, b: $word) -> ($word, $word) {
                match self.form {
                    // With φ = 2^32, `1/p` is `φ + 1` and `q·p` is `q·φ² - q·φ + q`.
                    Form::Montgomery if self.is_goldilocks() => {
                        let product = (a as $wide).wrapping_mul(b as $wide);
                        let (low, half) = (product as $word, <$word>::BITS / 2);
                        let q = low.wrapping_add(low << half);
                        let multiple =
                            q.wrapping_sub(q >> half).wrapping_add(Self::borrow_mask(q, low));
                        ((product >> <$word>::BITS) as $word, multiple)
                    }
                    Form::Montgomery => self.montgomery_terms(a, b),
                    Form::Mersenne => {
                        let product = (a as $wide).wrapping_mul(b as $wide);
                        let k = (<$word>::BITS - self.p.leading_zeros()) % <$word>::BITS;
                        ((product >> k) as $word, !(product as $word) & self.p)
                    }
                    Form::Two => (a & b, 0),
                }
            }

            /// The stored form of any word.
            #[inline(always)]
            pub const fn encoding_terms(&self, n: $word) -> ($word, $word) {
                match self.form {
                    Form::Montgomery => self.montgomery_terms(n, self.radix_powers[2]),
                    Form::Mersenne => self.montgomery_terms(n, self.radix_powers[1]),
                    Form::Two => (n & 1, 0),
                }
            }

            /// The residue that `a` stores.
            #[inline(always)]
            pub const fn decoding_terms(&self, a: $word) -> ($word, $word) {
                match self.form {
                    Form::Montgomery => self.montgomery_terms(a, 1),
                    Form::Mersenne | Form::Two => (a, 0),
                }
            }

            /// All ones if `x < y`. Small cores compare by branching, so they get the bit formula,
            /// hidden so that a constant operand does not make it a comparison again.
            #[inline(always)]
            pub const fn borrow_mask(x: $word, y: $word) -> $word {
                if cfg!(target_pointer_width = "64") {
                    ((x < y) as $word).wrapping_neg()
                } else {
                    let borrow = (!x & y) | (!(x ^ y) & x.wrapping_sub(y));
                    (core::hint::black_box(borrow) as $signed >> (<$word>::BITS - 1)) as $word
                }
            }

            /// [`Word::sub_mod`] for `const` code.
            #[inline(always)]
            pub const fn const_settle(&self, (x, y): ($word, $word)) -> $word {
                x.wrapping_sub(y)
                    .wrapping_add(core::hint::black_box(Self::borrow_mask(x, y)) & self.p)
            }

            /// The inverse, by Kaliski's binary algorithm, in variable time.
            ///
            /// Throughout, `p = u·s + v·r`, which bounds r and s, and the stored word times s is
            /// `±v·2^k`. It ends at `u = v = 1`, with k below twice the bits of a word.
            pub const fn invert(&self, a: $word) -> Option<$word> {
                if a == 0 || matches!(self.form, Form::Two) {
                    return if a == 0 { None } else { Some(a) };
                }
                let mut k = a.trailing_zeros();
                let (mut u, mut v, mut r, mut s, mut sign): ($word, $word, $word, $word, $word) =
                    (self.p, a >> k, 0, 1, 0);
                while u != v {
                    // Under this mask the two sides swap, so that v is the lesser.
                    let (swap, difference) = (((u < v) as $word).wrapping_neg(), u.wrapping_sub(v));
                    let twos = difference.trailing_zeros();
                    (u, v) = (
                        (difference ^ swap).wrapping_sub(swap) >> twos,
                        v.wrapping_add(difference & swap),
                    );
                    (r, s) = (r.wrapping_add(s), (s ^ (r ^ s) & swap) << twos);
                    (k, sign) = (k + twos, sign ^ swap);
                }
                if u != 1 {
                    return None;
                }
                // The stored inverse is `±s/2^k`, times B² in Montgomery's form.
                let (exponent, s) = (2 * <$word>::BITS - k, if sign == 0 { s } else { self.p - s });
                let radix =
                    2 * matches!(self.form, Form::Montgomery) as u32 + exponent / <$word>::BITS;
                let s =
                    self.const_settle(self.montgomery_terms(s, self.radix_powers[radix as usize]));
                Some(self.const_settle(self.montgomery_terms(s, 1 << (exponent % <$word>::BITS))))
            }
        }

        impl sealed::Sealed for $word {}

        impl Word for $word {
            const BITS: u32 = <$word>::BITS;

            #[inline(always)]
            fn truncate(n: u64) -> Self {
                n as $word
            }

            #[inline(always)]
            fn wrapping_add(self, other: Self) -> Self {
                self.wrapping_add(other)
            }

            #[inline(always)]
            fn wrapping_sub(self, other: Self) -> Self {
                self.wrapping_sub(other)
            }

            #[inline(always)]
            fn wrapping_mul(self, other: Self) -> Self {
                self.wrapping_mul(other)
            }

            #[inline(always)]
            fn mul_wide(self, other: Self) -> (Self, Self) {
                self.carrying_mul(other, 0)
            }

            #[inline(always)]
            fn sub_mod(self, other: Self, modulus: Self) -> Self {
                #[cfg(target_arch = "x86_64")]
                {
                    let raised = self.wrapping_add(modulus).wrapping_sub(other);
                    $sub_or(self.into(), other.into(), raised.into()) as $word
                }
                #[cfg(not(target_arch = "x86_64"))]
                {
                    let mask = if <$word>::BITS == 16 {
                        // A comparison that is widened to 0xffff becomes a branch before the barrier.
                        (barrier::mask32((self as u32).wrapping_sub(other as u32)) >> 16) as $word
                    } else {
                        $hide(Modulus::<$word>::borrow_mask(self, other) as _) as $word
                    };
                    self.wrapping_sub(other).wrapping_add(mask & modulus)
                }
            }

            #[inline(always)]
            fn montgomery_terms(modulus: &Modulus<Self>, a: Self, b: Self) -> (Self, Self) {
                modulus.montgomery_terms(a, b)
            }

            #[inline(always)]
            fn product_terms(modulus: &Modulus<Self>, a: Self, b: Self) -> (Self, Self) {
                modulus.product_terms(a, b)
            }

            #[inline(always)]
            fn encoding_terms(modulus: &Modulus<Self>, n: Self) -> (Self, Self) {
                modulus.encoding_terms(n)
            }

            #[inline(always)]
            fn decoding_terms(modulus: &Modulus<Self>, a: Self) -> (Self, Self) {
                modulus.decoding_terms(a)
            }

            fn invert(modulus: &Modulus<Self>, a: Self) -> Option<Self> {
                modulus.invert(a)
            }

            #[inline(always)]
            fn run(backend: Backend, modulus: &Modulus<Self>, job: Job<'_, Self>) {
                if !job.needs_family() {
                    return $run(backend, modulus, job);
                }
                let family = core::cfg_select! {
                    word_lanes => modulus.family,
                    _ => $family(modulus.p),
                };
                family(backend, modulus, job);
            }
        }
    };
}

impl_word!(
    u16,
    u32,
    i16,
    barrier::mask32,
    barrier::sub_or32,
    dispatch::family_u16,
    dispatch::run_u16
);
impl_word!(
    u32,
    u64,
    i32,
    barrier::mask32,
    barrier::sub_or32,
    dispatch::family_u32,
    dispatch::run_u32
);
impl_word!(
    u64,
    u128,
    i64,
    barrier::mask64,
    barrier::sub_or64,
    dispatch::family_u64,
    dispatch::run_u64
);

impl Modulus<u64> {
    /// The hook `dot`, where `a` may be any words. It takes variable time.
    #[inline]
    pub fn dot_of_any_vartime(&self, a: &[u64], b: &[u64]) -> u64 {
        let (sum, top) = a.iter().zip(b).fold((0u128, 0u64), |(sum, top), (&a, &b)| {
            let (sum, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (sum, top + u64::from(carry))
        });
        self.reduce_products([sum as u64, (sum >> 64) as u64, top], top != 0)
    }
}

impl<W: Word> Modulus<W> {
    #[inline(always)]
    pub(crate) fn settle(&self, (x, y): (W, W)) -> W {
        x.sub_mod(y, self.p)
    }

    /// The stored form of any word.
    #[inline(always)]
    pub fn encode(&self, n: W) -> W {
        self.settle(W::encoding_terms(self, n))
    }

    /// The residue that `a` stores.
    #[inline(always)]
    pub fn decode(&self, a: W) -> W {
        self.settle(W::decoding_terms(self, a))
    }

    /// `a·b/B` modulo an odd p, for `a·b < p·B`.
    #[inline(always)]
    pub fn montgomery(&self, a: W, b: W) -> W {
        self.settle(W::montgomery_terms(self, a, b))
    }

    /// The stored form of a sum of products of stored values, given as three words, lowest first.
    /// `has_top` is public, and false only if the last must be zero.
    #[inline(always)]
    pub(crate) fn reduce_products(&self, sum: [W; 3], has_top: bool) -> W {
        let weights = match self.form {
            // With the residue of R for R, the sum is below `R·p`, and one reduction does.
            Form::Montgomery if const { W::BITS == usize::BITS && W::BITS == 64 } && !has_top => {
                let (low, high) =
                    sum[1].into().carrying_mul(self.radix_powers[1].into(), sum[0].into());
                let quotient = low.wrapping_mul(self.p_inverse.into());
                let multiple = quotient.carrying_mul(self.p.into(), 0).1;
                return self.settle((W::truncate(high), W::truncate(multiple)));
            }
            Form::Montgomery => &self.radix_powers[..3],
            Form::Mersenne => &self.radix_powers[1..],
            Form::Two => return self.encode(sum[0]),
        };
        let low =
            self.plus(self.montgomery(sum[0], weights[0]), self.montgomery(sum[1], weights[1]));
        if has_top { self.plus(low, self.montgomery(sum[2], weights[2])) } else { low }
    }

    #[inline(always)]
    pub(crate) fn plus(&self, a: W, b: W) -> W {
        self.settle((a, self.p.wrapping_sub(b)))
    }

    #[inline(always)]
    pub(crate) const fn is_goldilocks(&self) -> bool {
        W::BITS == 64 && self.limbs[0] == GOLDILOCKS
    }

    /// The number of bits in p.
    #[inline(always)]
    pub(crate) fn bits(&self) -> u32 {
        u64::BITS - self.limbs[0].leading_zeros()
    }
}
