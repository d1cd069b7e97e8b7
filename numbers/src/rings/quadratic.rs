//! Quadratic integers, as a type.

use core::fmt;

use frobenius_fields::notation;
use frobenius_integers::Z;
use frobenius_traits::text::Height;
use frobenius_traits::{
    Domain, One, Result, Ring, Static, Symbol, Zero, impl_from_integers, impl_ring_operators,
};

/// An element `a + b·w` of `Z[w]/(w² - T·w - S)`. So `QuadraticInteger<S>` is `Z[√S]`, and
/// `QuadraticInteger<1, 1>` adjoins the golden ratio.
///
/// In text the generator is `w`, or `i` for `√-1`. A modulus that is reducible does not compile.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct QuadraticInteger<const S: i64, const T: i64 = 0>([Z; 2]);

impl<const S: i64, const T: i64> QuadraticInteger<S, T> {
    const NAME: &str = if S == -1 && T == 0 { "i" } else { "w" };

    /// `a + b·w`.
    pub fn new(a: impl Into<Z>, b: impl Into<Z>) -> Self {
        const {
            let discriminant = T as i128 * T as i128 + 4 * S as i128;
            let is_square = discriminant >= 0 && discriminant.isqrt().pow(2) == discriminant;
            assert!(!is_square, "the modulus is reducible: its discriminant is a square");
        }
        Self([a.into(), b.into()])
    }

    /// The generator w.
    pub fn generator() -> Self {
        Self::new(0, 1)
    }

    /// The a and b of `a + b·w`.
    #[must_use]
    pub fn coordinates(&self) -> &[Z; 2] {
        &self.0
    }

    /// The image when w goes to the other root, `T - w`.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        let [a, b] = &self.0;
        Self::new(a + b * Z::from(T), -b)
    }

    /// The product with the conjugate. It is ±1 just for units.
    #[must_use]
    pub fn norm(&self) -> Z {
        let [a, b] = &self.0;
        a * (a + b * Z::from(T)) - b.square() * Z::from(S)
    }

    /// The sum with the conjugate.
    #[must_use]
    pub fn trace(&self) -> Z {
        let [a, b] = &self.0;
        a + a + b * Z::from(T)
    }
}

impl<const S: i64, const T: i64> Zero for QuadraticInteger<S, T> {
    fn zero() -> Self {
        Self::new(0, 0)
    }

    fn is_zero(&self) -> bool {
        self.0.iter().all(Z::is_zero)
    }
}

impl<const S: i64, const T: i64> One for QuadraticInteger<S, T> {
    fn one() -> Self {
        Self::new(1, 0)
    }
}

impl<const S: i64, const T: i64> Ring for QuadraticInteger<S, T> {
    const CHARACTERISTIC: &'static [u64] = &[];

    fn inverse(&self) -> Option<Self> {
        Self::one().div_exact(self).ok()
    }

    fn from_i64(n: i64) -> Self {
        Self::new(n, 0)
    }

    fn from_limbs(n: &[u64]) -> Self {
        Z::from_limbs(n).into()
    }

    fn symbol(name: &str) -> Option<Symbol<Self>> {
        (name == Self::NAME).then(|| Symbol::Constant(Self::generator()))
    }

    fn naive_height(&self) -> Height {
        Height::of_parts(self.0.iter().map(Z::naive_height))
    }

    fn add_ref(&self, other: &Self) -> Self {
        let ([a, b], [c, d]) = (&self.0, &other.0);
        Self([a + c, b + d])
    }

    fn sub_ref(&self, other: &Self) -> Self {
        let ([a, b], [c, d]) = (&self.0, &other.0);
        Self([a - c, b - d])
    }

    fn mul_ref(&self, other: &Self) -> Self {
        let ([a, b], [c, d]) = (&self.0, &other.0);
        let top = b * d;
        Self([a * c + &top * Z::from(S), a * d + b * c + top * Z::from(T)])
    }

    fn div_exact(&self, divisor: &Self) -> Result<Self> {
        let (Self([a, b]), norm) = (self * divisor.conjugate(), divisor.norm());
        Ok(Self([a.div_exact(&norm)?, b.div_exact(&norm)?]))
    }
}

impl<const S: i64, const T: i64> Domain for QuadraticInteger<S, T> {}

impl_ring_operators!([const S: i64, const T: i64] QuadraticInteger<S, T>);
impl_from_integers!([const S: i64, const T: i64] QuadraticInteger<S, T>);
frobenius_traits::impl_from_str!([const S: i64, const T: i64] QuadraticInteger<S, T>);

impl<const S: i64, const T: i64> From<Z> for QuadraticInteger<S, T> {
    fn from(n: Z) -> Self {
        Self::new(n, 0)
    }
}

impl<const S: i64, const T: i64> Default for QuadraticInteger<S, T> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<const S: i64, const T: i64> fmt::Display for QuadraticInteger<S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        notation::write(&Static::new(), Self::NAME, &self.0, f, fmt::Display::fmt)
    }
}

impl<const S: i64, const T: i64> fmt::Debug for QuadraticInteger<S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
