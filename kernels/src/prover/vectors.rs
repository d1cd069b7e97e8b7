//! Several symbolic lanes side by side, for kernels that shuffle.

use super::atoms::context;
use super::{Symbolic, Value, arrays};
use crate::cpu::Token;
use crate::lanes::{Lanes, Pair};
use crate::word::Word;

/// Each of its shuffles interleaves two whole vectors.
#[derive(Clone, Copy)]
pub(crate) struct Vectors<const WIDTH: usize>;

/// A number among the vectors of this run, so that kernels copy little and compile quickly.
#[derive(Clone, Copy)]
pub(crate) struct Vector(usize);

impl<const WIDTH: usize> Vectors<WIDTH> {
    fn collect(self, lane: &dyn Fn(usize) -> Value) -> Vector {
        let lanes = (0..WIDTH).map(lane).collect();
        context(|context| {
            context.vectors.push(lanes);
            Vector(context.vectors.len() - 1)
        })
    }
}

impl Vector {
    fn lane(self, i: usize) -> Value {
        context(|context| context.vectors[self.0][i])
    }
}

impl<const WIDTH: usize> Token for Vectors<WIDTH> {
    fn enable<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }
}

macro_rules! lane_by_lane {
    ($($name:ident($($vector:ident),+ $(; $bits:ident)?);)+) => {$(
        #[inline(never)]
        fn $name(self, $($vector: Vector),+ $(, $bits: u32)?) -> Vector {
            self.collect(&|i| Lanes::<W>::$name(Symbolic::<0>, $($vector.lane(i)),+ $(, $bits)?))
        }
    )+};
}

impl<W: Word, const WIDTH: usize> Lanes<W> for Vectors<WIDTH>
where
    [W; WIDTH]: Default,
{
    type Vector = Vector;
    arrays!(W; WIDTH);

    fn load(self, array: &[W; WIDTH]) -> Vector {
        self.collect(&|i| Value::loaded(array[i]))
    }

    fn store(self, array: &mut [W; WIDTH], vector: Vector) {
        *array = core::array::from_fn(|i| vector.lane(i).stored());
    }

    fn splat(self, word: W) -> Vector {
        self.collect(&|_| Symbolic::<0>.splat(word))
    }

    lane_by_lane! {
        add(a, b);
        sub(a, b);
        and(a, b);
        shift_left(a; bits);
        shift_right(a; bits);
        mul_low(a, b);
        mul_high(a, b);
        reduce(a, m);
        sub_mod(a, b, m);
    }

    fn shuffle(self, _: u32, (a, b): Pair<Vector>) -> Pair<Vector> {
        [0, WIDTH / 2].map(|start| self.collect(&|i| [a, b][i % 2].lane(start + i / 2))).into()
    }

    fn unshuffle(self, _: u32, (a, b): Pair<Vector>) -> Pair<Vector> {
        [0, 1]
            .map(|odd| self.collect(&|i| [a, b][2 * i / WIDTH].lane((2 * i + odd) % WIDTH)))
            .into()
    }

    fn spread<const IS_CONSTANT: bool>(self, step: u32, words: &[W]) -> Vector {
        self.collect(&|i| Symbolic::<0>.splat(words[i % (2 << step)]))
    }
}
