//! Runs a user's [`Formula`] on vectors of a compile-time word field.

use core::marker::PhantomData;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use frobenius_traits::{Formula, Ring, plain};

use super::{goldilocks, slices};
use crate::kernels::cast::{Transparent, words, words_mut};
use crate::kernels::cpu::Backend;
use crate::kernels::lanes::Lanes;
use crate::word::{Form, Modulus, Word};

/// A field whose modulus is a constant.
pub(crate) trait WordField: Ring + Copy + Transparent<Word: PackedWord> {
    const MODULUS: &'static Modulus<Self::Word>;
}

/// A word that every back end has lanes for.
pub(crate) trait PackedWord: Word {
    /// [`on_whole_vectors`] on this back end.
    fn on_vectors<F: WordField + Transparent<Word = Self>, const IN: usize, const OUT: usize>(
        backend: Backend,
        formula: &impl Formula<F, IN, OUT>,
        inputs: [&[F]; IN],
        outputs: &mut [&mut [F]; OUT],
    ) -> usize;
}

macro_rules! packed_words {
    ($($word:ty)*) => {$(
        impl PackedWord for $word {
            #[inline]
            fn on_vectors<F: WordField + Transparent<Word = Self>, const IN: usize, const OUT: usize>(
                backend: Backend,
                formula: &impl Formula<F, IN, OUT>,
                inputs: [&[F]; IN],
                outputs: &mut [&mut [F]; OUT],
            ) -> usize {
                match backend {
                    #[cfg(x86_kernels)]
                    Backend::Avx512(lanes) => on_whole_vectors(lanes, formula, inputs, outputs),
                    #[cfg(x86_kernels)]
                    Backend::Avx2(lanes) => on_whole_vectors(lanes, formula, inputs, outputs),
                    #[cfg(neon_kernels)]
                    Backend::Neon(cpu) => {
                        let lanes = <Self as crate::kernels::lanes::NeonWord>::lanes(cpu);
                        on_whole_vectors(lanes, formula, inputs, outputs)
                    }
                    Backend::Portable => 0,
                }
            }
        }
    )*};
}

packed_words!(u16 u32 u64);

/// The hook [`Ring::eval_formula`], on this back end.
#[inline]
pub(crate) fn eval_formula<F: WordField, const IN: usize, const OUT: usize>(
    backend: Backend,
    formula: &impl Formula<F, IN, OUT>,
    inputs: [&[F]; IN],
    mut outputs: [&mut [F]; OUT],
) {
    let done = F::Word::on_vectors(backend, formula, inputs, &mut outputs);
    plain::eval_formula(formula, inputs.map(|c| &c[done..]), outputs.map(|c| &mut c[done..]));
}

/// Gives the number of rows that it has done.
fn on_whole_vectors<F: WordField, L: Lanes<F::Word>, const IN: usize, const OUT: usize>(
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
    /// A formula makes constants out of nothing, so it cannot be handed the token.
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

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use frobenius_traits::{Algebra, FiniteField, seeded_rng};

    use super::*;
    use crate::{Fp16, Fp32, Fp64};

    struct EveryOperator<F>(F);

    impl<F: Copy> Formula<F, 2, 4> for EveryOperator<F> {
        #[inline(always)]
        fn eval<A: Algebra<F>>(&self, [a, b]: [A; 2]) -> [A; 4] {
            let mut mixed = -a * self.0 + self.0;
            mixed *= b - self.0;
            [a + b, a - b, a * b, mixed + A::from(self.0)]
        }
    }

    fn check<F: WordField + FiniteField>() {
        let mut rng = seeded_rng(0);
        let mut draw = |i: usize| [F::zero(), F::one(), -F::one(), F::random(&mut rng)][i.min(3)];
        let formula = EveryOperator(draw(3));
        let (a, b): (Vec<F>, Vec<F>) = (0..150).map(|i| (draw(i % 7), draw(i % 11))).unzip();
        for backend in Backend::available() {
            let mut found = [[F::zero(); 150]; 4];
            eval_formula(backend, &formula, [&a, &b], found.each_mut().map(|c| &mut c[..]));
            for i in 0..a.len() {
                assert_eq!(
                    found.each_ref().map(|c| c[i]),
                    formula.eval([a[i], b[i]]),
                    "{backend:?}"
                );
            }
        }
    }

    #[test]
    fn vectors_agree_with_elements() {
        check::<Fp16<2>>();
        check::<Fp16<3329>>();
        check::<Fp16<65521>>();
        check::<Fp32<0x7800_0001>>();
        check::<Fp32<0x7fff_ffff>>();
        check::<Fp32<0xffff_fffb>>();
        check::<Fp64<{ (1 << 61) - 1 }>>();
        check::<Fp64<0xffff_ffff_0000_0001>>();
        check::<Fp64<{ u64::MAX - 58 }>>();
    }
}
