//! The vectors of field elements on each back end, against single operations.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::marker::PhantomData;

use frobenius_traits::lanes::{LaneJob, Packed};
use frobenius_traits::{RingOps, Rng, seeded_rng};

use crate::binary::schoolbook::Multiplier;
use crate::binary::words::Words;
use crate::binary::{self, BinaryModulus};
use crate::cast::{Transparent, wrapped};
use crate::cpu::Backend;
use crate::word::packed::{self, PackedWord, WordField};
use crate::word::{FixedModulus, Modulus};

/// An element whose stored form is a `W`, of the field that `M` names.
#[repr(transparent)]
pub(crate) struct Stored<W, M>(pub(crate) W, PhantomData<M>);

// SAFETY: it is `repr(transparent)`, and any value will do.
unsafe impl<W, M> Transparent for Stored<W, M> {
    type Word = W;
}

impl<W: Copy, M> Clone for Stored<W, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<W: Copy, M> Copy for Stored<W, M> {}

/// Takes at least 600 samples, of which the first is the largest.
pub(crate) struct Check<'a, W> {
    pub(crate) samples: &'a [W],
    pub(crate) constants: &'a [W],
    pub(crate) zero: W,
    pub(crate) add: &'a dyn Fn(W, W) -> W,
    pub(crate) mul: &'a dyn Fn(W, W) -> W,
}

impl<W: Copy + Eq + Debug, M> LaneJob<Stored<W, M>> for Check<'_, W> {
    fn run<P: Packed<Stored<W, M>>>(&mut self) -> usize {
        let Self { samples, constants, zero, add, mul } = *self;
        let (values, n) = (wrapped::<Stored<W, M>>(samples), P::WIDTH);
        let lanes = |vector: P| {
            let mut out = values[..n].to_vec();
            vector.store(&mut out);
            Vec::from_iter(out.iter().map(|value| value.0))
        };
        let each = |lane: &dyn Fn(usize) -> W| Vec::from_iter((0..n).map(lane));

        for (count, stride) in
            (1..=9).flat_map(|count| [(count, count), (count, count + 3)]).chain([(16, 16)])
        {
            let (mut columns, len) = (vec![P::zeros(); count], (n - 1) * stride + count);
            P::load_rows(&values[..len], stride, &mut columns);
            for (c, &column) in columns.iter().enumerate() {
                assert_eq!(
                    lanes(column),
                    each(&|i| samples[i * stride + c]),
                    "{count} of {stride}"
                );
            }
            let mut out = values[1..=len].to_vec();
            P::store_rows(&mut out, stride, &columns);
            assert!(
                (0..len).all(|i| out[i].0 == samples[i + usize::from(i % stride >= count)]),
                "{count} of {stride}"
            );
        }

        for start in (0..100).step_by(n) {
            let (x, y) = (&samples[start..], &samples[2 * start..]);
            let (a, b) = (P::load(wrapped(x)), P::load(wrapped(y)));
            assert_eq!(lanes(a.plus(b)), each(&|i| add(x[i], y[i])));
            assert_eq!(lanes(a.minus(b).plus(b)), x[..n]);
            assert_eq!(lanes(a.times(b)), each(&|i| mul(x[i], y[i])));
            for c in wrapped(constants) {
                assert_eq!(lanes(a.times_public(c)), each(&|i| mul(x[i], c.0)), "{:?}", c.0);
            }
        }

        // The largest products, and then any, up to more than the room of a sum.
        for (is_largest, carries) in [(true, false), (true, true), (false, false)] {
            let (mut sum, mut expected) = (P::empty(), vec![zero; n]);
            for k in 0..if is_largest && size_of::<W>() == 2 { 2100 } else { 70 } {
                let factor = |k: usize| {
                    if is_largest { P::splat(&values[0]) } else { P::load(&values[k..]) }
                };
                if carries && k % 3 == 0 {
                    P::carry(&mut sum);
                }
                P::add_product(&mut sum, factor(k), factor(2 * k));
                let (x, y) = (lanes(factor(k)), lanes(factor(2 * k)));
                expected = each(&|i| add(expected[i], mul(x[i], y[i])));
                assert_eq!(lanes(P::reduced(sum)), expected, "{k} products");
            }
        }
        n
    }
}

struct Prime<const P: u64>;

macro_rules! word_fields {
    ($($word:ty)*) => {$(
        impl<const P: u64> FixedModulus<$word> for Stored<$word, Prime<P>> {
            const MODULUS: &'static Modulus<$word> = &Modulus::<$word>::new(P as $word);
        }

        impl<const P: u64> WordField for Stored<$word, Prime<P>> {}
    )*};
}

word_fields!(u16 u32 u64);

fn check_word<W: PackedWord, const P: u64>()
where
    Stored<W, Prime<P>>: WordField + Transparent<Word = W> + FixedModulus<W>,
{
    let (field, mut rng) = (<Stored<W, Prime<P>> as FixedModulus<W>>::MODULUS, seeded_rng(P));
    let samples = Vec::from_iter(
        (0..600).map(|i| W::truncate([P - 1, 0, 1, rng.next_u64() % P][(i % 7).min(3)])),
    );
    let small = (-5..=9).map(|n| field.from_i64(n));
    let powers = (0..64).map(|k| field.from_limbs(&[1 << k]));
    let constants = Vec::from_iter(
        small.chain(powers.flat_map(|power| [power, field.inverse(&power).unwrap_or(power)])),
    );
    let (add, mul) = (&|a, b| field.add(&a, &b), &|a, b| field.mul(&a, &b));
    let mut check =
        Check { samples: &samples, constants: &constants, zero: field.zero(), add, mul };
    assert_eq!(
        packed::with_scalar_lane::<Stored<W, Prime<P>>>(&mut check),
        cfg!(word_lanes).into()
    );
    for backend in Backend::available().into_iter().skip(1) {
        assert_eq!(
            packed::with_lanes::<Stored<W, Prime<P>>>(backend, &mut check) > 0,
            W::HAS_LANES
        );
    }
}

#[test]
fn word_primes() {
    check_word::<u16, 2>();
    check_word::<u16, 7>();
    check_word::<u16, 32749>();
    check_word::<u16, 65521>();
    check_word::<u32, 8_380_417>();
    check_word::<u32, 0x7f00_0001>();
    check_word::<u32, 0x7fff_ffff>();
    check_word::<u32, 0xffff_fffb>();
    check_word::<u64, { (1 << 61) - 1 }>();
    check_word::<u64, { (1 << 63) - 25 }>();
    check_word::<u64, 0xffff_ffff_0000_0001>();
}

fn check_binary<M: BinaryModulus, const B: usize>() {
    let (degree, mut rng) = (binary::Modulus::<M, B>::DEGREE, seeded_rng(B as u64));
    let mut draw = |i: usize| {
        let mut bytes =
            [0; B].map(|_| if i.is_multiple_of(7) { u8::MAX } else { rng.next_u32() as u8 });
        bytes[B - 1] >>= 8 * B - degree;
        bytes
    };
    let samples = Vec::from_iter((0..600).map(&mut draw));
    let add = &|a, b| binary::Modulus::<M, B>::add(Words::load(a), Words::load(b)).store();
    let mul = &|a, b| binary::Modulus::<M, B>::mul(Words::load(a), Words::load(b)).store();
    for backend in Multiplier::available().skip(1) {
        let mut check =
            Check { samples: &samples, constants: &samples[..2], zero: [0; B], add, mul };
        assert!(binary::lanes::on_backend::<M, B, Stored<[u8; B], M>>(backend, &mut check) > 0);
    }
}

/// Nothing here needs the modulus to be irreducible.
#[test]
fn binary_fields() {
    macro_rules! check {
        ($($bytes:literal: $bits:expr;)*) => {$({
            struct M;
            impl BinaryModulus for M {
                const MODULUS: &'static [u64] = &$bits;
            }
            check_binary::<M, $bytes>();
        })*};
    }
    check! {
        3: [0x1d_b6e7];
        16: [0x87, 0, 1];
        21: [0xc9, 0xdead_beef_0000_0003, 0xc_0000_0000];
    }
}
