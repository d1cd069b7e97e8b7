//! The lanes of compile-time fields, and their unreduced sums. The lanes of every extension and
//! tower, and the provers' formulas, reach a word only through these operations.

use frobenius_traits::lanes::{LaneJob, Packed};

use super::*;
use crate::cast::Transparent;
use crate::prover::*;
use crate::word::packed::{PackedWord, WordField, vectors};
use crate::word::{FixedModulus, Form, GOLDILOCKS};

#[derive(Clone, Copy)]
#[repr(transparent)]
struct Element<W, const P: u64>(W);

// SAFETY: it is `repr(transparent)` over the word, and any word will do.
unsafe impl<W, const P: u64> Transparent for Element<W, P> {
    type Word = W;
}

macro_rules! impl_modulus {
    ($($word:ty),+) => {$(
        impl<const P: u64> FixedModulus<$word> for Element<$word, P> {
            const MODULUS: &'static Modulus<$word> = &Modulus::<$word>::new(P as $word);
        }

        impl<const P: u64> WordField for Element<$word, P> {}
    )+};
}

impl_modulus!(u16, u32, u64);

struct Proofs;

impl<W: PackedWord, const P: u64> LaneJob<Element<W, P>> for Proofs
where
    Element<W, P>: FixedModulus<W>,
{
    fn run<V: Packed<Element<W, P>>>(&mut self) -> usize {
        let modulus = Element::<W, P>::MODULUS;
        let shift = if modulus.form == Form::Montgomery { -(W::BITS as i32) } else { 0 };
        let unknown = || {
            let x = any_residue();
            (V::load(&[Element(Value::word(x.clone()).stored())]), x)
        };
        let require = |found: V, expected: Polynomial| {
            let mut out = [Element(W::default())];
            found.store(&mut out);
            require_stored::<W>(Value::loaded(out[0].0), &expected);
        };
        prove_tightly(P, || {
            if P == GOLDILOCKS {
                split_on_carry();
            }
            let [(x, a), (y, b)] = [unknown(), unknown()];
            require(x.plus(y), &a + &b);
            require(x.minus(y), &a - &b);
            require(x.times(y), (&a * &b).shifted(shift));
        });
        // Small numbers and powers of two have shortcuts.
        let small = [2, 3, 4, 5, 6, 8, P / 2 + 1].map(|n| modulus.encode(W::truncate(n)));
        let powers = if P == GOLDILOCKS { 32..64 } else { 0..P.ilog2() + 1 };
        for word in small.into_iter().chain(powers.map(|k| W::truncate(1 << k))) {
            prove(P, || {
                let (x, a) = unknown();
                let expected = (&a * &Polynomial::constant(word.into())).shifted(shift);
                require(x.times_public(&Element(word)), expected);
            });
        }
        // A sum carries after 2·room terms, and then after every room more, always to one range.
        let room = ((1u128 << W::BITS) / u128::from(P)).min(1024) as usize;
        let sum_of = |len: usize| {
            let (mut sum, mut expected) = (V::empty(), Polynomial::default());
            for _ in 0..len {
                let [(x, a), (y, b)] = [unknown(), unknown()];
                V::add_product(&mut sum, x, y);
                expected += &(&a * &b);
            }
            require(V::reduced(sum), expected.shifted(shift));
        };
        // A prime that fills its word reduces each product, as proved above.
        if room > 1 {
            [room, 2 * room, 3 * room].into_iter().for_each(|len| _ = prove(P, || sum_of(len)));
            prove_tightly(P, || sum_of(4 * room));
        }
        0
    }
}

#[test]
fn lanes_and_their_longest_sums() {
    macro_rules! check {
        ($($word:ty: $($p:expr),+;)+) => {$($(
            vectors::run::<Element<$word, { $p }>, _>(Symbolic::<0>, &mut Proofs);
        )+)+};
    }
    check! {
        u16: 3329, 8191, 32_749, 65_521;
        u32: 8_380_417, 0x7800_0001, 0x7f00_0001, (1 << 31) - 1, (1 << 31) - 19, (1 << 32) - 5;
        u64: (1 << 61) - 1, (1 << 63) - 25, GOLDILOCKS, u64::MAX - 58;
    }
}
