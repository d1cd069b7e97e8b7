//! A back end whose lanes hold only ranges, which is fast enough for long transforms.
//!
//! Each step of an [`Arithmetic`] is proved once for the ranges that it meets, and for any factor.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cell::RefCell;

use super::*;
use crate::cpu::Token;
use crate::prover::{arrays, range, require_congruent};

/// All that the lanes of a vector may hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Range {
    pub(super) low: i128,
    pub(super) high: i128,
    pub(super) is_double: bool,
}

/// A step, and the ranges of its inputs.
type Call = (Step, [Range; 2]);

std::thread_local! {
    /// The ranges that words in memory stand for, from 1 on. The word 0 is padding.
    static MEMORY: RefCell<(Vec<Range>, BTreeMap<Range, u64>)> = RefCell::default();
    static PROVED: RefCell<BTreeMap<Call, [Range; 2]>> = RefCell::default();
}

/// Forgets the steps of another arithmetic or prime.
pub(super) fn start() {
    MEMORY.take();
    PROVED.take();
}

impl Range {
    /// That of a twiddle, which is never read.
    const UNUSED: Self = Self { low: 0, high: 0, is_double: false };

    fn hull(self, other: Self) -> Self {
        assert_eq!(self.is_double, other.is_double, "a vector mixes two forms");
        Self { low: self.low.min(other.low), high: self.high.max(other.high), ..self }
    }

    pub(super) fn stored<W: Word>(self) -> W {
        MEMORY.with_borrow_mut(|(ranges, handles)| {
            let handle = *handles.entry(self).or_insert_with(|| {
                ranges.push(self);
                ranges.len() as u64
            });
            assert!(W::truncate(handle).into() == handle, "too many ranges for this word");
            W::truncate(handle)
        })
    }

    pub(super) fn loaded<W: Word>(words: &[W]) -> Self {
        MEMORY.with_borrow(|(ranges, _)| {
            let handles = words.iter().filter_map(|&word| (word.into() as usize).checked_sub(1));
            handles.map(|i| ranges[i]).reduce(Self::hull).expect("some lane is no padding")
        })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Ranges<const WIDTH: usize>;

impl<const WIDTH: usize> Token for Ranges<WIDTH> {
    fn enable<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }
}

macro_rules! only_in_an_arithmetic {
    ($($name:ident($($ty:ty),+);)+) => {$(
        fn $name(self, $(_: $ty),+) -> Range {
            unimplemented!("ranges are computed only by the steps of an `Arithmetic`")
        }
    )+};
}

impl<W: Word, const WIDTH: usize> Lanes<W> for Ranges<WIDTH>
where
    [W; WIDTH]: Default,
{
    type Vector = Range;
    arrays!(W; WIDTH);

    fn load(self, array: &[W; WIDTH]) -> Range {
        Range::loaded(array)
    }

    fn store(self, array: &mut [W; WIDTH], range: Range) {
        array.fill(range.stored());
    }

    fn splat(self, _: W) -> Range {
        Range::UNUSED
    }

    fn spread<const IS_CONSTANT: bool>(self, _: u32, _: &[W]) -> Range {
        Range::UNUSED
    }

    fn shuffle(self, _: u32, (x, y): Pair<Range>) -> Pair<Range> {
        (x.hull(y), x.hull(y))
    }

    fn unshuffle(self, _: u32, (x, y): Pair<Range>) -> Pair<Range> {
        (x.hull(y), x.hull(y))
    }

    only_in_an_arithmetic! {
        add(Range, Range);
        sub(Range, Range);
        and(Range, Range);
        shift_left(Range, u32);
        shift_right(Range, u32);
        mul_low(Range, Range);
        mul_high(Range, Range);
        reduce(Range, Range);
        sub_mod(Range, Range, Range);
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    Enter,
    Leave,
    LeaveProduct,
    Mul,
    MulByOne,
    BeforeSplit,
    Split,
    Join,
    Shrink,
}

/// The arithmetic A, on ranges. Without `SHRINKS`, it has the planted fault of never shrinking.
#[derive(Clone, Copy)]
pub(super) struct OnRanges<W, A, const BIAS: u64, const SHRINKS: bool = true>(A, Modulus<W>);

impl<W: Word, A: Claims<W, BIAS>, const BIAS: u64, const SHRINKS: bool>
    OnRanges<W, A, BIAS, SHRINKS>
{
    fn unary(self, step: Step, x: Range) -> Range {
        self.binary(step, x, x).0
    }

    fn binary(self, step: Step, x: Range, y: Range) -> Pair<Range> {
        let known = PROVED.with_borrow(|proved| proved.get(&(step, [x, y])).copied());
        let results = known.unwrap_or_else(|| {
            let results = self.prove(step, [x, y]);
            PROVED.with_borrow_mut(|proved| proved.insert((step, [x, y]), results));
            results
        });
        results.into()
    }

    /// Requires the residues of the results, and gives their ranges.
    fn prove(self, step: Step, inputs: [Range; 2]) -> [Range; 2] {
        let Self(field, modulus) = self;
        let [x, y] = inputs.map(|Range { low, high, is_double }| {
            (if is_double { Value::double } else { Value::word })(any(low..=high))
        });
        let bias = Polynomial::constant(BIAS);
        let [a, b] = [x, y].map(|value| &value.number() - &bias);
        let both = |value: Value, expected: Polynomial| [(); 2].map(|()| (value, expected.clone()));
        let sums =
            |(sum, difference)| [(sum, &(&a + &b) + &bias), (difference, &(&a - &b) + &bias)];
        let results = match step {
            Step::Enter => both(field.enter(x), &x.number() + &bias),
            Step::Leave => both(Value::word(field.leave(x).unsigned(W::BITS)), a.clone()),
            Step::LeaveProduct => {
                both(Value::word(field.leave_product(x).unsigned(W::BITS)), a.clone())
            }
            Step::Mul => {
                let (factor, w) = A::any_factor(&modulus);
                both(field.mul(x, factor), &(&a * &w) + &bias)
            }
            Step::MulByOne => both(field.mul_by_one(x), x.number()),
            Step::BeforeSplit => both(field.before_split(x), x.number()),
            Step::Shrink => both(field.shrink(x), x.number()),
            Step::Split => sums(field.split(x, y)),
            Step::Join => sums(field.join(x, y)),
        };
        results.map(|(value, expected)| {
            require_congruent(&value.number(), &expected);
            let ((low, high), is_double) = (range(&value.number()).into_inner(), value.is_double());
            // Every path through a transform on doubles would have a range of its own.
            let is_coarse = is_double && matches!(step, Step::Mul | Step::MulByOne | Step::Shrink);
            let grain = if is_coarse { 1 << modulus.bits().saturating_sub(6) } else { 1 };
            let widen = |bound: i128| -(-bound).div_euclid(grain) * grain;
            Range { low: -widen(-low), high: widen(high), is_double }
        })
    }
}

impl<W, A, const BIAS: u64, const SHRINKS: bool, const WIDTH: usize> Arithmetic<W, Ranges<WIDTH>>
    for OnRanges<W, A, BIAS, SHRINKS>
where
    W: Word,
    A: Claims<W, BIAS>,
    [W; WIDTH]: Default,
{
    const ENTERS_AS_STORED: bool = A::ENTERS_AS_STORED;

    fn new(_: Ranges<WIDTH>, modulus: &Modulus<W>) -> Self {
        Self(A::new(Symbolic, modulus), *modulus)
    }

    fn prepare(modulus: &Modulus<W>, factor: W) -> (W, W) {
        A::prepare(modulus, factor)
    }

    fn enter(self, stored: Range) -> Range {
        self.unary(Step::Enter, stored)
    }

    fn leave(self, x: Range) -> Range {
        self.unary(Step::Leave, x)
    }

    fn leave_product(self, x: Range) -> Range {
        self.unary(Step::LeaveProduct, x)
    }

    fn mul(self, x: Range, _: Pair<Range>) -> Range {
        self.unary(Step::Mul, x)
    }

    fn mul_by_one(self, x: Range) -> Range {
        self.unary(Step::MulByOne, x)
    }

    fn before_split(self, x: Range) -> Range {
        self.unary(Step::BeforeSplit, x)
    }

    fn split(self, x: Range, t: Range) -> Pair<Range> {
        self.binary(Step::Split, x, t)
    }

    fn join(self, x: Range, y: Range) -> Pair<Range> {
        self.binary(Step::Join, x, y)
    }

    fn shrink(self, x: Range) -> Range {
        if SHRINKS { self.unary(Step::Shrink, x) } else { x }
    }
}
