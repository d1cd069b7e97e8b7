//! The binary fields of provers: Wiedemann's tower, in packed bits.

use core::cmp::Ordering;
use core::fmt;
use core::ops::{Add, Mul, MulAssign, Sub};

use frobenius_kernels::binary::Modulus;
use frobenius_kernels::binary::tower::{Tower, Twin};
use frobenius_kernels::binary::words::Words;
use frobenius_kernels::cast::{words, words_mut, wrapped, wrapped_mut};
use frobenius_traits::{Error, Field, FiniteField, One, Result, Ring, Rng, Symbol, Zero};

use super::Gf2m;
use crate::named::{Aes, Gf2_32, Gf2_64, Gf2_128, Gf65536};
use crate::{Extends, notation};

/// The names of the generators in text.
const NAMES: [&str; 7] = ["t0", "t1", "t2", "t3", "t4", "t5", "t6"];

/// The level of `BITS` bits, in `BYTES` bytes, of Wiedemann's tower over GF(2), as Binius and Plonky3
/// have it. The levels are named `Tower1` to `Tower128`.
///
/// Each step adjoins a root `t_k` of `t² + t_(k-1)·t + 1`, from `t_(-1) = 1`. The low half of the bits
/// is an element of the level below, and the high half is the coefficient of `t_k`. So a lower level
/// embeds as it is, and a slice is one of [coordinates](Extends) over each level of whole bytes.
///
/// `From` changes to and from the polynomial basis of the ready-made [`Gf2m`] of the same size.
/// Products do that too, by tables of `512·BYTES²` bytes. **The addresses show the elements, so keep
/// secrets out of this type.**
///
/// ```
/// # use frobenius_fields::named::{Gf2_128, Tower8, Tower128};
/// let (a, k) = (Tower128::new(1 << 100 | 2), Tower8::new(2));
/// assert_eq!((a * k).bits(), 2 << 100 | 3);
/// assert_eq!(Gf2_128::from(a * a), Gf2_128::from(a) * Gf2_128::from(a));
/// assert_eq!(a.to_string(), "t6*t5*t2 + t0");
/// ```
#[doc(alias("Binius", "Wiedemann", "Fan-Paar"))]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct BinaryTower<const BITS: usize, const BYTES: usize>([u8; BYTES]);

impl<const BITS: usize, const BYTES: usize> BinaryTower<BITS, BYTES> {
    /// Zero.
    pub const ZERO: Self = Self::new(0);

    /// One.
    pub const ONE: Self = Self::new(1);

    /// The element with the lowest `BITS` of these bits.
    #[inline]
    pub const fn new(bits: u128) -> Self {
        const {
            assert!(BITS.is_power_of_two() && BITS <= 128, "a level has 1, 2, 4, … or 128 bits");
            assert!(BYTES == BITS.div_ceil(8), "`BYTES` must be `BITS` divided by 8, rounded up");
        }
        Self(*(bits & u128::MAX >> (128 - BITS)).to_le_bytes().first_chunk().expect("they fit"))
    }

    /// Bit j is the coefficient of the product of the `t_k` for the bits k of j.
    #[inline]
    #[must_use]
    pub const fn bits(self) -> u128 {
        let words = Words::<BYTES>::load(self.0);
        words.get()[0] as u128 | if BYTES > 8 { (words.get()[1] as u128) << 64 } else { 0 }
    }

    /// The element with these little-endian bits, unless one beyond the level is set.
    pub(crate) fn from_packed(bytes: [u8; BYTES]) -> Option<Self> {
        Some(Self::new(Self(bytes).bits())).filter(|a| a.0 == bytes)
    }

    pub(crate) fn to_packed(self) -> [u8; BYTES] {
        self.0
    }

    fn twin(self) -> Gf2m<Twin<BYTES>, BYTES> {
        Gf2m::wrap(Tower::to_twin(&self.0))
    }

    fn from_twin(a: Gf2m<Twin<BYTES>, BYTES>) -> Self {
        Self(Tower::from_twin(a.to_packed()))
    }
}

impl<const BITS: usize, const BYTES: usize> Zero for BinaryTower<BITS, BYTES> {
    #[inline(always)]
    fn zero() -> Self {
        Self::ZERO
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        self.bits() == 0
    }
}

impl<const BITS: usize, const BYTES: usize> One for BinaryTower<BITS, BYTES> {
    #[inline(always)]
    fn one() -> Self {
        Self::ONE
    }
}

impl<const BITS: usize, const BYTES: usize> Ring for BinaryTower<BITS, BYTES> {
    const CHARACTERISTIC: &'static [u64] = &[2];
    const IS_FIELD: bool = true;

    fn inverse(&self) -> Option<Self> {
        self.twin().inverse().map(Self::from_twin)
    }

    #[inline]
    fn from_i64(n: i64) -> Self {
        Self::new(n as u128 & 1)
    }

    fn symbol(name: &str) -> Option<Symbol<Self>> {
        let k = NAMES[..BITS.ilog2() as usize].iter().position(|generator| *generator == name)?;
        Some(Symbol::Constant(Self::new(1 << (1 << k))))
    }

    #[inline(always)]
    fn add_ref(&self, other: &Self) -> Self {
        Self::new(self.bits() ^ other.bits())
    }

    #[inline(always)]
    fn sub_ref(&self, other: &Self) -> Self {
        self.add_ref(other)
    }

    #[inline]
    fn mul_ref(&self, other: &Self) -> Self {
        Self(Tower::product(&self.0, &other.0))
    }

    fn pth_root(&self) -> Option<Self> {
        self.twin().pth_root().map(Self::from_twin)
    }

    #[inline]
    fn dot(a: &[Self], b: &[Self]) -> Self {
        Self(Tower::dot(words(a), words(b)))
    }

    #[inline]
    fn add_slice(sum: &mut [Self], values: &[Self]) {
        Modulus::<Twin<BYTES>, BYTES>::add_slice(words_mut(sum), words(values));
    }

    #[inline]
    fn sub_slice(difference: &mut [Self], values: &[Self]) {
        Self::add_slice(difference, values);
    }

    #[inline]
    fn scale(values: &mut [Self], factor: &Self) {
        Tower::scale(words_mut(values), factor.0, None);
    }

    #[inline]
    fn add_scaled(sum: &mut [Self], factor: &Self, values: &[Self]) {
        Tower::scale(words_mut(sum), factor.0, Some(words(values)));
    }

    #[cfg(feature = "alloc")]
    fn convolve(out: &mut [Self], a: &[Self], b: &[Self]) -> bool {
        let [a, b] = [a, b]
            .map(|terms| alloc::vec::Vec::from_iter(terms.iter().map(|c| c.twin().to_packed())));
        let is_done = Modulus::<Twin<BYTES>, BYTES>::convolve(words_mut(out), &a, &b);
        if is_done {
            out.iter_mut().for_each(|c| c.0 = Tower::from_twin(c.0));
        }
        is_done
    }
}

frobenius_traits::impl_ring_operators!([const BITS: usize, const BYTES: usize] BinaryTower<BITS, BYTES>);
frobenius_traits::impl_domain_for_field!([const BITS: usize, const BYTES: usize] BinaryTower<BITS, BYTES>);
frobenius_traits::impl_const_identities!([const BITS: usize, const BYTES: usize] BinaryTower<BITS, BYTES>);
frobenius_traits::impl_from_str!([const BITS: usize, const BYTES: usize] BinaryTower<BITS, BYTES>);

impl<const BITS: usize, const BYTES: usize> Field for BinaryTower<BITS, BYTES> {}

impl<const BITS: usize, const BYTES: usize> FiniteField for BinaryTower<BITS, BYTES> {
    const DEGREE: usize = BITS;

    /// Takes the bits of one word, or of two, lowest first.
    fn random<G: Rng + ?Sized>(rng: &mut G) -> Self {
        let low = u128::from(rng.next_u64());
        Self::new(if BITS > 64 { low | u128::from(rng.next_u64()) << 64 } else { low })
    }

    #[inline]
    fn frobenius(&self) -> Self {
        self.square()
    }

    /// The same element on every level that has it. The order of `t_k` is Fermat's number `F_k`, and
    /// for a divisor n of that, the root is `t_k^(F_k/n)`. Any other has those among its powers.
    fn root_of_unity(order: u64) -> Result<Self> {
        let (mut root, mut rest) = (Self::ONE, u128::from(order));
        for k in (0..BITS.ilog2()).filter(|_| order > 0) {
            let fermat = (1 << (1 << k)) + 1;
            let part = bezout(order.into(), fermat).0;
            let inverse = bezout(i128::from(order) / part, part).1.rem_euclid(part);
            let exponent = fermat / part * inverse;
            root *= Self::new(1 << (1 << k)).pow_limbs(&[exponent as u64, (exponent >> 64) as u64]);
            rest /= part.cast_unsigned();
        }
        if rest == 1 { Ok(root) } else { Err(Error::no_root_of_unity(order)) }
    }

    fn cmp_canonical(&self, other: &Self) -> Ordering {
        self.bits().cmp(&other.bits())
    }
}

/// The gcd, and the factor of `a` in Bézout's identity.
fn bezout(a: i128, b: i128) -> (i128, i128) {
    let (mut row, mut next) = ((a, 1), (b, 0));
    while next.0 != 0 {
        (row, next) = (next, (row.0 % next.0, row.1 - row.0 / next.0 * next.1));
    }
    row
}

impl<const BITS: usize, const BYTES: usize> Default for BinaryTower<BITS, BYTES> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<const BITS: usize, const BYTES: usize> fmt::Display for BinaryTower<BITS, BYTES> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sum = fmt::from_fn(|f| {
            let terms = (0..BITS).rev().filter(|j| self.bits() >> j & 1 == 1);
            for (i, j) in terms.enumerate() {
                let mut powers =
                    NAMES.iter().enumerate().rev().map(|(k, &name)| (name, j >> k & 1));
                notation::write_term(f, i == 0, &1, &mut powers)?;
            }
            if self.is_zero() { f.write_str("0") } else { Ok(()) }
        });
        notation::pad(f, sum)
    }
}

impl<const BITS: usize, const BYTES: usize> fmt::Debug for BinaryTower<BITS, BYTES> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

macro_rules! level {
    ($bits:literal) => { BinaryTower<$bits, { usize::div_ceil($bits, 8) }> };
}

/// Writes the embedding and the operators for each level with each that is listed after it.
macro_rules! with_higher_levels {
    () => {};
    ($low:literal $($high:literal)*) => {
        $(
            impl From<level!($low)> for level!($high) {
                #[inline]
                fn from(k: level!($low)) -> Self {
                    Self::new(k.bits())
                }
            }

            impl Add<level!($low)> for level!($high) {
                type Output = Self;

                #[inline]
                fn add(self, k: level!($low)) -> Self {
                    self.add_ref(&k.into())
                }
            }

            impl Sub<level!($low)> for level!($high) {
                type Output = Self;

                #[inline]
                fn sub(self, k: level!($low)) -> Self {
                    self.sub_ref(&k.into())
                }
            }

            impl Mul<level!($low)> for level!($high) {
                type Output = Self;

                #[inline]
                fn mul(self, k: level!($low)) -> Self {
                    Self(Tower::product(&self.0, &k.0))
                }
            }

            impl MulAssign<level!($low)> for level!($high) {
                #[inline]
                fn mul_assign(&mut self, k: level!($low)) {
                    *self = *self * k;
                }
            }
        )*
        with_higher_levels!($($high)*);
    };
}

with_higher_levels!(1 2 4 8 16 32 64 128);

/// Takes the levels of whole bytes, each with its polynomial basis.
macro_rules! whole_bytes {
    () => {};
    ($low:literal: $twin:ty $(, $high:literal: $twins:ty)*) => {
        impl From<level!($low)> for $twin {
            #[inline]
            fn from(a: level!($low)) -> Self {
                Self::wrap(Tower::to_twin(&a.0))
            }
        }

        impl From<$twin> for level!($low) {
            #[inline]
            fn from(a: $twin) -> Self {
                Self(Tower::from_twin(a.to_packed()))
            }
        }

        $(impl Extends<level!($low), ((),)> for level!($high) {
            #[inline(always)]
            fn flatten(values: &[Self]) -> &[level!($low)] {
                wrapped(words(values).as_flattened().as_chunks().0)
            }

            #[inline(always)]
            fn flatten_mut(values: &mut [Self]) -> &mut [level!($low)] {
                wrapped_mut(words_mut(values).as_flattened_mut().as_chunks_mut().0)
            }
        })*
        whole_bytes!($($high: $twins),*);
    };
}

whole_bytes!(8: Aes, 16: Gf65536, 32: Gf2_32, 64: Gf2_64, 128: Gf2_128);
