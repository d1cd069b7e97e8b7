//! Tables are built at run time over any field, and at compile time over a binary one.
//!
//! A constant cannot call a trait's methods. So a builder is a macro, which [`at_both_times`] expands
//! once on [`RunTime`] and once on [`CompileTime`] for each form of binary field.

use core::marker::PhantomData;

use frobenius_fields::{BinaryModulus, Gf2m, Gf2mVartime};
use frobenius_traits::{FiniteField, FiniteFieldOps};

use crate::bits;
use crate::checks::Size;

/// The arithmetic of any field.
pub(crate) struct RunTime<'a, R>(pub(crate) &'a R);

/// The same, in `const` functions.
pub(crate) struct CompileTime<F>(PhantomData<F>);

/// Calls a macro with the generics of an impl, a builder, its elements, and `const` if that applies.
macro_rules! at_both_times {
    ($builder:ident) => {
        $builder!([R: frobenius_traits::FiniteFieldOps] RunTime<'_, R>, R::Elem);
        at_both_times!($builder, Gf2m);
        at_both_times!($builder, Gf2mVartime);
    };
    ($builder:ident, $field:ident) => {
        $builder!(
            [M: frobenius_fields::BinaryModulus, const B: usize]
            CompileTime<frobenius_fields::$field<M, B>>, frobenius_fields::$field<M, B>, const
        );
    };
}
pub(crate) use at_both_times;

impl<R: FiniteFieldOps> RunTime<'_, R> {
    pub(crate) fn size(&self) -> Size {
        Size::of(self.0)
    }

    pub(crate) fn zero(&self) -> R::Elem {
        self.0.zero()
    }

    pub(crate) fn one(&self) -> R::Elem {
        self.0.one()
    }

    pub(crate) fn zeros<const N: usize>(&self) -> [R::Elem; N] {
        core::array::from_fn(|_| self.zero())
    }

    pub(crate) fn copy(&self, a: &R::Elem) -> R::Elem {
        a.clone()
    }

    pub(crate) fn equal(&self, a: &R::Elem, b: &R::Elem) -> bool {
        a == b
    }

    pub(crate) fn sub(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
        self.0.sub(a, b)
    }

    pub(crate) fn mul(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
        self.0.mul(a, b)
    }

    pub(crate) fn pow(&self, a: &R::Elem, exponent: u64) -> R::Elem {
        self.0.pow(a, exponent)
    }

    /// The inverse of a unit.
    pub(crate) fn invert(&self, a: &R::Elem) -> R::Elem {
        self.0.inverse(a).unwrap_or_else(|| a.clone())
    }

    pub(crate) fn bit_count(&self) -> Option<usize> {
        bits::count(self.0)
    }

    pub(crate) fn bits(&self, a: &R::Elem) -> u32 {
        bits::of(self.0, a)
    }

    pub(crate) fn element(&self, bits: u32) -> R::Elem {
        bits::element(self.0, bits)
    }
}

impl<F> CompileTime<F> {
    pub(crate) const NEW: Self = Self(PhantomData);
}

macro_rules! constant_arithmetic {
    ($($field:ident)*) => {$(
        impl<M: BinaryModulus, const B: usize> CompileTime<$field<M, B>> {
            pub(crate) const fn size(&self) -> Size {
                Size::new(&[2], $field::<M, B>::DEGREE)
            }

            pub(crate) const fn zero(&self) -> $field<M, B> {
                $field::ZERO
            }

            pub(crate) const fn one(&self) -> $field<M, B> {
                $field::ONE
            }

            pub(crate) const fn zeros<const N: usize>(&self) -> [$field<M, B>; N] {
                [$field::ZERO; N]
            }

            pub(crate) const fn copy(&self, a: &$field<M, B>) -> $field<M, B> {
                *a
            }

            pub(crate) const fn equal(&self, a: &$field<M, B>, b: &$field<M, B>) -> bool {
                let (a, b, mut i) = (a.to_packed(), b.to_packed(), 0);
                while i < B && a[i] == b[i] {
                    i += 1;
                }
                i == B
            }

            pub(crate) const fn sub(&self, a: &$field<M, B>, b: &$field<M, B>) -> $field<M, B> {
                a.const_sub(*b)
            }

            pub(crate) const fn mul(&self, a: &$field<M, B>, b: &$field<M, B>) -> $field<M, B> {
                a.const_mul(*b)
            }

            pub(crate) const fn pow(&self, a: &$field<M, B>, exponent: u64) -> $field<M, B> {
                a.const_pow(exponent)
            }

            pub(crate) const fn invert(&self, a: &$field<M, B>) -> $field<M, B> {
                if let Some(inverse) = a.const_inverse() { inverse } else { *a }
            }

            pub(crate) const fn bit_count(&self) -> Option<usize> {
                if B <= 4 { Some($field::<M, B>::DEGREE) } else { None }
            }

            pub(crate) const fn bits(&self, a: &$field<M, B>) -> u32 {
                let (bytes, mut bits, mut i) = (a.to_packed(), 0, B);
                while i > 0 {
                    i -= 1;
                    bits = bits << 8 | bytes[i] as u32;
                }
                bits
            }

            pub(crate) const fn element(&self, bits: u32) -> $field<M, B> {
                $field::new(bits as u128)
            }
        }
    )*};
}

constant_arithmetic!(Gf2m Gf2mVartime);

macro_rules! order {
    ([$($generics:tt)*] $builder:ty, $F:ty $(, $const:ident)?) => {
        impl<$($generics)*> $builder {
            /// The order of `root`, and 0 for zero. A field of more than 2^32 elements counts only
            /// up to `enough`, which spares it the factors of the number of units.
            pub(crate) $($const)? fn order(&self, root: &$F, enough: usize) -> usize {
                if self.equal(root, &self.zero()) {
                    return 0;
                }
                let Some(units) = self.size().units else {
                    let (mut power, mut order) = (self.copy(root), 1);
                    while order < enough && !self.equal(&power, &self.one()) {
                        (power, order) = (self.mul(&power, root), order + 1);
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
                    if self.equal(&self.pow(root, (order / trial) as u64), &self.one()) {
                        order /= trial;
                    }
                }
                order as usize
            }
        }
    };
}

at_both_times!(order);
