//! Tables are built at run time over any field, and at compile time over a binary one.
//!
//! A constant cannot call a trait's methods. So a builder is a macro, which [`at_both_times`] expands
//! once on [`RunTime`] and once on [`CompileTime`] for each form of binary field.

use core::marker::PhantomData;

use frobenius_fields::{BinaryModulus, Gf2m, Gf2mVartime};
use frobenius_traits::FiniteField;

use crate::checks::unit_count;

/// The arithmetic of any field.
pub(crate) struct RunTime<F>(PhantomData<F>);

/// The same, in `const` functions.
pub(crate) struct CompileTime<F>(PhantomData<F>);

/// Calls a macro with the generics of an impl, a builder, its field, and `const` if that applies.
macro_rules! at_both_times {
    ($builder:ident) => {
        $builder!([F: frobenius_traits::FiniteField] RunTime<F>);
        $builder!(
            [M: frobenius_fields::BinaryModulus, const B: usize]
            CompileTime<frobenius_fields::Gf2m<M, B>> const
        );
        $builder!(
            [M: frobenius_fields::BinaryModulus, const B: usize]
            CompileTime<frobenius_fields::Gf2mVartime<M, B>> const
        );
    };
}
pub(crate) use at_both_times;

impl<F: FiniteField> RunTime<F> {
    pub(crate) fn zero() -> F {
        F::zero()
    }

    pub(crate) fn one() -> F {
        F::one()
    }

    pub(crate) fn equal(a: F, b: F) -> bool {
        a == b
    }

    pub(crate) fn sub(a: F, b: F) -> F {
        a - b
    }

    pub(crate) fn mul(a: F, b: F) -> F {
        a * b
    }

    pub(crate) fn pow(a: F, exponent: u64) -> F {
        a.pow(exponent)
    }

    /// The inverse of a unit.
    pub(crate) fn invert(a: F) -> F {
        a.inverse().unwrap_or(a)
    }
}

macro_rules! constant_arithmetic {
    ($($field:ident)*) => {$(
        impl<M: BinaryModulus, const B: usize> CompileTime<$field<M, B>> {
            pub(crate) const fn zero() -> $field<M, B> {
                $field::ZERO
            }

            pub(crate) const fn one() -> $field<M, B> {
                $field::ONE
            }

            pub(crate) const fn equal(a: $field<M, B>, b: $field<M, B>) -> bool {
                let (a, b, mut i) = (a.to_packed(), b.to_packed(), 0);
                while i < B && a[i] == b[i] {
                    i += 1;
                }
                i == B
            }

            pub(crate) const fn sub(a: $field<M, B>, b: $field<M, B>) -> $field<M, B> {
                a.const_sub(b)
            }

            pub(crate) const fn mul(a: $field<M, B>, b: $field<M, B>) -> $field<M, B> {
                a.const_mul(b)
            }

            pub(crate) const fn pow(a: $field<M, B>, exponent: u64) -> $field<M, B> {
                a.const_pow(exponent)
            }

            pub(crate) const fn invert(a: $field<M, B>) -> $field<M, B> {
                if let Some(inverse) = a.const_inverse() { inverse } else { a }
            }
        }
    )*};
}

constant_arithmetic!(Gf2m Gf2mVartime);

macro_rules! order {
    ([$($generics:tt)*] $builder:ident<$F:ty> $($const:ident)?) => {
        impl<$($generics)*> $builder<$F> {
            /// The order of `root`, and 0 for zero. A field of more than 2^32 elements counts only
            /// up to `enough`, which spares it the factors of the number of units.
            pub(crate) $($const)? fn order(root: $F, enough: usize) -> usize {
                if Self::equal(root, Self::zero()) {
                    return 0;
                }
                let Some(units) = unit_count::<$F>() else {
                    let (mut power, mut order) = (root, 1);
                    while order < enough && !Self::equal(power, Self::one()) {
                        (power, order) = (Self::mul(power, root), order + 1);
                    }
                    return order;
                };
                let (mut order, mut rest, mut trial) = (units, units, 2);
                while rest > 1 {
                    if !rest.is_multiple_of(trial) {
                        trial = if trial > rest / trial { rest } else { trial + 1 };
                        continue;
                    }
                    rest /= trial;
                    if Self::equal(Self::pow(root, (order / trial) as u64), Self::one()) {
                        order /= trial;
                    }
                }
                order as usize
            }
        }
    };
}

at_both_times!(order);
