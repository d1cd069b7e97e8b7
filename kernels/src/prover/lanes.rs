//! The operations of a back end on integers, as their contracts state them.

use alloc::format;

use dashu_ratio::RBig;

use super::atoms::{Atom, context};
use super::polynomial::{Polynomial, power_of_two};
use super::{any, arrays, range, refute, require_within};
use crate::cpu::Token;
use crate::lanes::{FieldLanes, Halves, Lanes, Pair};
use crate::word::Word;

/// The back end for proofs, with this [`Halves::BIAS`].
#[derive(Clone, Copy)]
pub(crate) struct Symbolic<const BIAS: u64 = 0>;

/// What a lane holds. It lasts for one run of a proof.
#[derive(Clone, Copy)]
pub(crate) struct Value(usize);

#[derive(Clone)]
pub(super) enum Content {
    /// The low bits of an integer. It is an overflow to read it if it may not fit.
    Word(Polynomial),
    /// The low bits of an integer that is meant to wrap, since it comes from a product.
    LowWord(Polynomial),
    Double(Polynomial),
}

impl Value {
    pub(super) fn new(content: Content) -> Self {
        context(|context| {
            context.values.push(content);
            Self(context.values.len() - 1)
        })
    }

    pub(crate) fn word(integer: Polynomial) -> Self {
        Self::new(Content::Word(integer))
    }

    pub(crate) fn double(number: Polynomial) -> Self {
        Self::new(Content::Double(number))
    }

    pub(super) fn content(self) -> Content {
        context(|context| context.values[self.0].clone())
    }

    pub(crate) fn is_double(self) -> bool {
        matches!(self.content(), Content::Double(_))
    }

    /// The number that a double is, or the integer whose low bits a word is.
    pub(crate) fn number(self) -> Polynomial {
        let (Content::Word(number) | Content::LowWord(number) | Content::Double(number)) =
            self.content();
        number
    }

    /// Another value of this kind.
    pub(crate) fn with_number(self, number: Polynomial) -> Self {
        if self.is_double() { Self::double(number) } else { Self::word(number) }
    }

    /// An integer with these low bits.
    fn bits(self) -> Polynomial {
        if self.is_double() { super::doubles::to_bits(&self.number()) } else { self.number() }
    }

    fn may_wrap(self) -> bool {
        matches!(self.content(), Content::LowWord(_))
    }

    /// The word itself, from 0 to below `2^width`.
    pub(crate) fn unsigned(self, width: u32) -> Polynomial {
        let bits = self.bits();
        if self.may_wrap() {
            return context(|context| context.remainder(&bits, width));
        }
        context(|context| context.unwrapped(&bits, width))
            .unwrap_or_else(|| refute(format!("a lane overflows, with {:?}", range(&bits))))
    }

    /// A word in memory that stands for this value. It has no other meaning.
    pub(crate) fn stored<W: Word>(self) -> W {
        let value = match self.content() {
            Content::Word(sum) => Self::word(context(|context| context.named(sum))),
            _ => self,
        };
        context(|context| context.memory.push(value));
        let handle = context(|context| context.memory.len()) as u64;
        assert!(W::truncate(handle).into() == handle, "too many stores for this word");
        W::truncate(handle)
    }

    /// Undoes [`stored`](Self::stored). The word 0 stands for zero.
    pub(crate) fn loaded<W: Word>(word: W) -> Self {
        match word.into() as usize {
            0 => Self::word(Polynomial::default()),
            handle => context(|context| context.memory[handle - 1]),
        }
    }
}

/// The result of wrapping arithmetic.
fn wrapping(integer: Polynomial, may_wrap: bool, width: u32) -> Value {
    let wraps = may_wrap && context(|context| context.unwrapped(&integer, width)).is_none();
    Value::new(if wraps { Content::LowWord(integer) } else { Content::Word(integer) })
}

/// The product of two words.
fn product(a: Value, b: Value, width: u32) -> Polynomial {
    let [a, b] = [a, b].map(|x| x.unsigned(width));
    context(|context| &context.named(a) * &context.named(b))
}

fn remainder(integer: &Polynomial, bits: u32) -> Polynomial {
    context(|context| context.remainder(integer, bits))
}

fn quotient(integer: &Polynomial, bits: u32) -> Polynomial {
    context(|context| context.quotient(integer, bits))
}

fn constant(value: Value, width: u32) -> i128 {
    let (low, high) = range(&value.unsigned(width)).into_inner();
    assert!(low == high, "the prover needs this operand to be a constant");
    low
}

/// `difference`, plus m where it is negative. `uncorrected` stands in for that as a planted fault.
fn corrected(difference: Polynomial, m: i128, uncorrected: Polynomial) -> Value {
    let (low, high) = range(&difference).into_inner();
    if low >= 0 || high < 0 {
        return Value::word(&difference + &Polynomial::constant(if low < 0 { m } else { 0 }));
    }
    Value::word(context(|context| {
        context.corrections += 1;
        if context.fault == Some(context.corrections - 1) {
            return uncorrected;
        }
        let range = (RBig::from(0.min(low + m)), RBig::from(high.max(m - 1)));
        let residue = (m % i128::from(context.p) == 0).then_some(difference);
        context.add(Atom { range, residue, ..Atom::default() })
    }))
}

impl<const BIAS: u64> Token for Symbolic<BIAS> {
    fn enable<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }
}

impl<W: Word, const BIAS: u64> Lanes<W> for Symbolic<BIAS> {
    type Vector = Value;
    arrays!(W; 1);

    fn load(self, [word]: &[W; 1]) -> Value {
        Value::loaded(*word)
    }

    fn store(self, array: &mut [W; 1], value: Value) {
        *array = [value.stored()];
    }

    fn splat(self, word: W) -> Value {
        Value::word(Polynomial::constant(word.into()))
    }

    fn add(self, a: Value, b: Value) -> Value {
        wrapping(&a.bits() + &b.bits(), a.may_wrap() || b.may_wrap(), W::BITS)
    }

    fn sub(self, a: Value, b: Value) -> Value {
        wrapping(&a.bits() - &b.bits(), a.may_wrap() || b.may_wrap(), W::BITS)
    }

    fn and(self, a: Value, b: Value) -> Value {
        let size = constant(b, W::BITS) as u128 + 1;
        assert!(size.is_power_of_two(), "the prover needs a mask of the low bits");
        Value::word(remainder(&a.bits(), size.ilog2()))
    }

    fn shift_left(self, a: Value, bits: u32) -> Value {
        wrapping(a.bits().shifted(bits as i32), true, W::BITS)
    }

    fn shift_right(self, a: Value, bits: u32) -> Value {
        Value::word(quotient(&a.unsigned(W::BITS), bits))
    }

    fn mul_low(self, a: Value, b: Value) -> Value {
        wrapping(product(a, b, W::BITS), true, W::BITS)
    }

    fn mul_high(self, a: Value, b: Value) -> Value {
        Value::word(quotient(&product(a, b, W::BITS), W::BITS))
    }

    fn reduce(self, a: Value, m: Value) -> Value {
        let (a, m) = (a.unsigned(W::BITS), constant(m, W::BITS));
        require_within(&Polynomial::constant(m), 1..=1 << (W::BITS - 1));
        require_within(&a, 0..=2 * m - 1);
        corrected(&a - &Polynomial::constant(m), m, a)
    }

    fn sub_mod(self, a: Value, b: Value, m: Value) -> Value {
        let difference = &a.unsigned(W::BITS) - &b.unsigned(W::BITS);
        corrected(difference.clone(), constant(m, W::BITS), difference)
    }

    fn shuffle(self, _: u32, pair: Pair<Value>) -> Pair<Value> {
        pair
    }

    fn unshuffle(self, _: u32, pair: Pair<Value>) -> Pair<Value> {
        pair
    }

    fn spread<const IS_CONSTANT: bool>(self, _: u32, words: &[W]) -> Value {
        self.splat(words[0])
    }
}

/// The wide number in a pair of words, which must be below `multiple·B`.
fn wide((low, high): Pair<Value>, width: u32, multiple: i128) -> Polynomial {
    let high = high.unsigned(width);
    require_within(&high, 0..=multiple - 1);
    &low.unsigned(width) + &high.shifted(width as i32)
}

impl<W: Word, const BIAS: u64> FieldLanes<W> for Symbolic<BIAS> {
    fn add_wide(self, sum: Pair<Value>, a: Value, b: Value) -> Pair<Value> {
        let total = &wide(sum, W::BITS, 1 << W::BITS) + &product(a, b, W::BITS);
        if context(|context| context.bounds(&total)).1 >= power_of_two(2 * W::BITS as i32) {
            refute("a sum of products overflows".into());
        }
        let total = context(|context| context.named(total));
        (Value::word(remainder(&total, W::BITS)), Value::word(quotient(&total, W::BITS)))
    }
}

impl<const BIAS: u64> Halves for Symbolic<BIAS> {
    const BIAS: u64 = BIAS;

    fn sub_biased(self, a: Value, b: Value, m: Value) -> Value {
        let bias = Polynomial::constant(BIAS);
        let difference = Lanes::<u64>::sub_mod(self, Value::word(&a.bits() - &bias), b, m);
        Value::word(&difference.bits() + &bias)
    }

    fn mul_halves(self, a: Value, b: Value) -> Value {
        let [a, b] = [a, b].map(|x| Value::word(remainder(&x.bits(), 32)));
        Value::word(product(a, b, 32))
    }

    fn high_down(self, a: Value) -> Value {
        let junk = any(0..=u32::MAX.into());
        Value::word(&quotient(&a.unsigned(64), 32) + &junk.shifted(32))
    }

    fn join_halves(self, low: Value, high: Value) -> Value {
        Value::word(&remainder(&low.bits(), 32) + &remainder(&high.bits(), 32).shifted(32))
    }

    fn high_halves(self, low: Value, high: Value) -> Value {
        self.join_halves(self.high_down(low), self.high_down(high))
    }

    fn reverse_halves(self, a: Value) -> Value {
        self.join_halves(self.high_down(a), a)
    }
}
