//! Rust's signed integers as Euclidean domains.
//!
//! They overflow as they do elsewhere: a panic with overflow checks, and a wrap without.

use core::cmp::Ordering;

use crate::{Domain, Error, EuclideanDomain, GcdDomain, Result, Ring};

macro_rules! impl_integer {
    ($($ty:ty),*) => {$(
        /// Overflows as the operators do, also inside generic algorithms. Use `Z` for exact work.
        impl Ring for $ty {
            const CHARACTERISTIC: &'static [u64] = &[];

            fn inverse(&self) -> Option<Self> {
                (self.unsigned_abs() == 1).then_some(*self)
            }

            fn from_i64(n: i64) -> Self {
                // What does not fit takes the long way, and overflows there.
                Self::try_from(n).unwrap_or_else(|_| crate::plain::from_i64(&crate::Static::new(), n))
            }

            fn div_exact(&self, divisor: &Self) -> Result<Self> {
                let (quotient, remainder) = self.div_rem(divisor)?;
                if remainder == 0 { Ok(quotient) } else { Err(Error::NotDivisible) }
            }
        }

        impl Domain for $ty {}

        impl GcdDomain for $ty {
            fn gcd(&self, other: &Self) -> Self {
                crate::plain::gcd(&crate::Static::new(), self, other)
            }

            fn normalizer(&self) -> Self {
                if *self < 0 { -1 } else { 1 }
            }
        }

        /// The remainder is never negative.
        impl EuclideanDomain for $ty {
            fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
                match *divisor {
                    0 => Err(Error::DivisionByZero),
                    // `MIN / -1` overflows as negation does, where `div_euclid` always panics.
                    -1 => Ok((-*self, 0)),
                    divisor => Ok((self.div_euclid(divisor), self.rem_euclid(divisor))),
                }
            }

            fn cmp_size(&self, other: &Self) -> Ordering {
                self.unsigned_abs().cmp(&other.unsigned_abs())
            }
        }
    )*};
}

impl_integer!(i8, i16, i32, i64, i128, isize);
