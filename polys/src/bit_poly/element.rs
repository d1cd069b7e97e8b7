//! The operators and the traits.

use alloc::vec;
use core::cmp::Ordering;
use core::fmt;
use core::str::FromStr;

use frobenius_fields::Fp16;
use frobenius_kernels::binary::packed;
use frobenius_traits::text::Height;
use frobenius_traits::{
    Domain, Error, EuclidRow, EuclideanDomain, GcdDomain, One, Result, Ring, Symbol, Xgcd, Zero,
    impl_from_integers, impl_operator, impl_ring_operators,
};

use super::{BitDivisor, BitPoly};
use crate::{Poly, notation};

impl Zero for BitPoly {
    #[inline]
    fn zero() -> Self {
        Self::default()
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.words.is_empty()
    }
}

impl One for BitPoly {
    #[inline]
    fn one() -> Self {
        Self { words: vec![1] }
    }
}

impl Ring for BitPoly {
    const CHARACTERISTIC: &'static [u64] = &[2];

    fn inverse(&self) -> Option<Self> {
        (self.len() == 1).then(Self::one)
    }

    #[inline]
    fn from_limbs(n: &[u64]) -> Self {
        Self::from_words(vec![packed::bit(n, 0)])
    }

    fn symbol(name: &str) -> Option<Symbol<Self>> {
        (name == "x").then(|| Symbol::Variable(Self::from_words(vec![2])))
    }

    fn naive_height(&self) -> Height {
        Height::default().raised(self.degree().unwrap_or(0))
    }

    fn add_ref(&self, other: &Self) -> Self {
        let (short, long) =
            if self.words.len() < other.words.len() { (self, other) } else { (other, self) };
        let mut words = long.words.clone();
        words.iter_mut().zip(&short.words).for_each(|(sum, word)| *sum ^= word);
        Self::from_words(words)
    }

    #[inline]
    fn sub_ref(&self, other: &Self) -> Self {
        self.add_ref(other)
    }

    fn mul_ref(&self, other: &Self) -> Self {
        Self::from_words(packed::product(&self.words, &other.words))
    }

    fn pth_root(&self) -> Option<Self> {
        let halves = (0..self.len().div_ceil(2)).filter(|i| self.coeff(2 * i));
        self.derivative().is_zero().then(|| Self::from_exponents(halves))
    }

    fn div_exact(&self, divisor: &Self) -> Result<Self> {
        let (quotient, remainder) = self.div_rem(divisor)?;
        if remainder.is_zero() { Ok(quotient) } else { Err(Error::NotDivisible) }
    }
}

impl Domain for BitPoly {}

impl GcdDomain for BitPoly {
    fn gcd(&self, other: &Self) -> Self {
        Self::last_remainder(self.clone(), other.clone())
    }

    fn normalizer(&self) -> Self {
        Self::one()
    }
}

impl EuclideanDomain for BitPoly {
    fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        Ok(BitDivisor::new(divisor.clone(), self.len())?.div_rem(self.clone()))
    }

    fn cmp_size(&self, other: &Self) -> Ordering {
        self.len().cmp(&other.len())
    }

    fn xgcd(&self, other: &Self) -> Xgcd<Self> {
        let [EuclidRow { r, s, t, .. }, _] = Self::euclid_rows(self.clone(), other.clone(), 0);
        Xgcd { gcd: r, s, t }
    }

    fn euclid_until(&self, other: &Self, bound: &Self) -> EuclidRow<Self> {
        let [_, row] = Self::euclid_rows(self.clone(), other.clone(), bound.len());
        row
    }
}

impl_ring_operators!(BitPoly);
impl_from_integers!([] BitPoly);
impl_operator!([] BitPoly, Div::div, DivAssign::div_assign,
    |f, g| f.div_rem(g).expect("division by zero").0);
impl_operator!([] BitPoly, Rem::rem, RemAssign::rem_assign,
    |f, g| f.remainder(g).expect("division by zero"));

impl FromStr for BitPoly {
    type Err = Error;

    #[inline]
    fn from_str(text: &str) -> Result<Self> {
        let f: Poly<Fp16<2>> = text.parse()?;
        Ok(Self::from_poly(&f).expect("GF(2) has only zero and one"))
    }
}

impl fmt::Display for BitPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        notation::pad(f, fmt::from_fn(|f| packed::write_bits(&self.words, "x", f)))
    }
}

impl fmt::Debug for BitPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "BitPoly({self})")
    }
}
