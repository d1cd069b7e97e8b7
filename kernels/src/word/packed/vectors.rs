//! The operators of a formula, on a SIMD vector of elements.

use core::marker::PhantomData;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use frobenius_traits::{Formula, plain};

use super::WordField;
use crate::cast::{words, words_mut};
use crate::lanes::Lanes;
use crate::word::{Form, Word, goldilocks, slices};

/// Gives the number of rows that it has done.
pub(super) fn on_whole_vectors<
    F: WordField,
    L: Lanes<F::Word>,
    const IN: usize,
    const OUT: usize,
>(
    lanes: L,
    formula: &impl Formula<F, IN, OUT>,
    inputs: [&[F]; IN],
    outputs: &mut [&mut [F]; OUT],
) -> usize {
    let count = plain::common_len(&inputs, outputs) / L::WIDTH;
    let inputs = inputs.map(|column| &L::arrays(words(column))[..count]);
    let mut outputs =
        outputs.each_mut().map(|column| &mut L::arrays_mut(words_mut(column))[..count]);
    lanes.enable(
        #[inline(always)]
        || {
            for i in 0..count {
                let mut row = [Packed::<F, L>::from(F::zero()); IN];
                for (value, column) in row.iter_mut().zip(&inputs) {
                    value.0 = lanes.load(&column[i]);
                }
                for (column, value) in outputs.iter_mut().zip(&formula.eval(row)) {
                    lanes.store(&mut column[i], value.0);
                }
            }
        },
    );
    count * L::WIDTH
}

/// Stored values, one in each lane. Only [`on_whole_vectors`] may name this type.
#[derive(Clone, Copy)]
struct Packed<F: WordField, L: Lanes<F::Word>>(L::Vector, PhantomData<F>);

impl<F: WordField, L: Lanes<F::Word>> Packed<F, L> {
    /// The token. `From<F>` has no argument that could carry it, so it is made here.
    #[inline(always)]
    fn lanes() -> L {
        const { assert!(size_of::<L>() == 0) };
        // SAFETY: a token has no bytes. Code for this type is reached only through the call of the
        // formula in `on_whole_vectors`, which holds the same token, and the CPU does not change.
        unsafe { core::mem::zeroed() }
    }
}

impl<F: WordField, L: Lanes<F::Word>> From<F> for Packed<F, L> {
    #[inline(always)]
    fn from(value: F) -> Self {
        Self(Self::lanes().splat(words(&[value])[0]), PhantomData)
    }
}

impl<F: WordField, L: Lanes<F::Word>> Neg for Packed<F, L> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self::from(F::zero()) - self
    }
}

/// Writes an operator and its assigning form, with a vector or an element on the right.
macro_rules! operator {
    ($op:ident::$method:ident, $assign:ident::$assign_method:ident, |$lanes:ident, $a:ident, $b:ident, $p:ident| $body:expr) => {
        operator!(Self, $op::$method, $assign::$assign_method, |$lanes, $a, $b, $p| $body);
        operator!(F, $op::$method, $assign::$assign_method, |$lanes, $a, $b, $p| $body);
    };
    ($right:ty, $op:ident::$method:ident, $assign:ident::$assign_method:ident, |$lanes:ident, $a:ident, $b:ident, $p:ident| $body:expr) => {
        impl<F: WordField, L: Lanes<F::Word>> $op<$right> for Packed<F, L> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: $right) -> Self {
                let ($lanes, $a, $b) = (Self::lanes(), self.0, Self::from(other).0);
                let $p = $lanes.splat(F::MODULUS.p);
                Self($body, PhantomData)
            }
        }

        impl<F: WordField, L: Lanes<F::Word>> $assign<$right> for Packed<F, L> {
            #[inline(always)]
            fn $assign_method(&mut self, other: $right) {
                *self = $op::$method(*self, other);
            }
        }
    };
}

operator!(Add::add, AddAssign::add_assign, |lanes, a, b, p| {
    if F::MODULUS.bits() < F::Word::BITS {
        lanes.reduce(lanes.add(a, b), p)
    } else {
        lanes.sub_mod(a, lanes.sub(p, b), p)
    }
});

operator!(Sub::sub, SubAssign::sub_assign, |lanes, a, b, p| {
    if F::MODULUS.bits() < F::Word::BITS {
        lanes.raise(lanes.sub(a, b), p)
    } else {
        lanes.sub_mod(a, b, p)
    }
});

operator!(Mul::mul, MulAssign::mul_assign, |lanes, a, b, p| match F::MODULUS.form {
    Form::Montgomery if F::MODULUS.is_goldilocks() => goldilocks::product(lanes, a, b, p),
    Form::Montgomery =>
        slices::montgomery_product(lanes, a, b, p, lanes.splat(F::MODULUS.p_inverse)),
    Form::Mersenne => slices::mersenne_product(lanes, a, b, p, F::MODULUS.bits()),
    Form::Two => lanes.and(a, b),
});
