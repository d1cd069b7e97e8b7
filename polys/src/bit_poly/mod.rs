//! Polynomials over GF(2), with a bit for each coefficient.

mod division;
mod element;
mod gcd;

use alloc::vec;
use alloc::vec::Vec;

use frobenius_kernels::binary::packed;
use frobenius_traits::RingOps;

pub use self::division::BitDivisor;
use crate::Poly;

/// A polynomial over GF(2), in 64 coefficients a word.
///
/// It is a [`EuclideanDomain`](frobenius_traits::EuclideanDomain), whose products, divisions and
/// gcds take quasi-linear time. A [`Poly`] over GF(2) does those through this type by itself, so
/// name it only to save the memory and the conversions. Its time and size reveal its degree.
///
/// ```
/// # use frobenius_polys::BitPoly;
/// # use frobenius_traits::GcdDomain;
/// let f = BitPoly::from_exponents([1000, 0]);
/// let g: BitPoly = "x^600 + 1".parse()?;
/// assert_eq!(f.gcd(&g).to_string(), "x^200 + 1");
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
///
/// # Panics
/// The operators `/` and `%` panic on a zero divisor.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
#[doc(alias = "GF2X")]
pub struct BitPoly {
    /// Lowest first. The last one is not zero.
    words: Vec<u64>,
}

impl BitPoly {
    /// The polynomial whose coefficient of `x^(64·i + j)` is bit j of word i.
    #[inline]
    pub fn from_words(mut words: Vec<u64>) -> Self {
        while words.pop_if(|word| *word == 0).is_some() {}
        Self { words }
    }

    /// The sum of the powers of x with these exponents, so that equal ones cancel.
    pub fn from_exponents(exponents: impl IntoIterator<Item = usize>) -> Self {
        let mut words = Vec::new();
        for exponent in exponents {
            words.resize(words.len().max(exponent / 64 + 1), 0);
            words[exponent / 64] ^= 1 << (exponent % 64);
        }
        Self::from_words(words)
    }

    /// The same polynomial, if its ring has characteristic 2 and its coefficients are 0 and 1.
    pub fn from_poly<R: RingOps>(f: &Poly<R::Elem, R>) -> Option<Self> {
        packed::pack(f.base(), f.coeffs()).map(Self::from_words)
    }

    /// [`from_poly`](Self::from_poly) for both or neither.
    pub(crate) fn from_polys<R: RingOps>(
        f: &Poly<R::Elem, R>,
        g: &Poly<R::Elem, R>,
    ) -> Option<(Self, Self)> {
        Some((Self::from_poly(f)?, Self::from_poly(g)?))
    }

    /// The polynomial over `base` with the same zeros and ones.
    #[must_use]
    pub fn to_poly_in<R: RingOps>(&self, base: R) -> Poly<R::Elem, R> {
        let coeffs = packed::unpack(&base, &self.words, self.len());
        Poly::from_coeffs_in(base, coeffs)
    }

    /// The polynomial over `F` with the same zeros and ones.
    #[must_use]
    pub fn to_poly<F: frobenius_traits::Ring>(&self) -> Poly<F> {
        self.to_poly_in(frobenius_traits::Static::new())
    }

    /// The words, lowest first, up to the last that is not zero.
    #[inline]
    #[must_use]
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// Whether the coefficient of `x^exponent` is one.
    #[inline]
    #[must_use]
    pub fn coeff(&self, exponent: usize) -> bool {
        packed::bit(&self.words, exponent) == 1
    }

    /// The degree. Zero has none.
    #[inline]
    #[must_use]
    pub fn degree(&self) -> Option<usize> {
        self.len().checked_sub(1)
    }

    /// This modulo `x^len`.
    #[must_use]
    pub fn truncated(&self, len: usize) -> Self {
        let mut words = self.words[..len.div_ceil(64).min(self.words.len())].to_vec();
        if let Some(last) = words.get_mut(len / 64) {
            *last &= (1 << (len % 64)) - 1;
        }
        Self::from_words(words)
    }

    /// This times `x^places`.
    #[must_use]
    pub fn shifted_up(&self, places: usize) -> Self {
        let mut shifted = Self::default();
        shifted.add_shifted(self, places);
        shifted
    }

    /// The quotient by `x^places`.
    #[must_use]
    pub fn shifted_down(&self, places: usize) -> Self {
        let mut words = vec![0; self.len().saturating_sub(places).div_ceil(64)];
        packed::add_high_part(&mut words, &self.words, places);
        Self { words }
    }

    /// The formal derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        Self::from_words(self.words.iter().map(|word| word >> 1 & (u64::MAX / 3)).collect())
    }

    /// The degree plus one, which is 0 for zero.
    #[inline]
    fn len(&self) -> usize {
        packed::bit_len(&self.words)
    }

    /// `self += other·x^places`.
    fn add_shifted(&mut self, other: &Self, places: usize) {
        let end = other.degree().map_or(0, |degree| degree.saturating_add(places) / 64 + 1);
        self.change_words(end.max(self.words.len()), |words| {
            packed::add_shifted(words, &other.words, places);
        });
    }

    /// Lets `change` write exactly `len` words.
    #[inline]
    fn change_words(&mut self, len: usize, change: impl FnOnce(&mut [u64])) {
        self.words.resize(len, 0);
        change(&mut self.words);
        *self = Self::from_words(core::mem::take(&mut self.words));
    }
}
