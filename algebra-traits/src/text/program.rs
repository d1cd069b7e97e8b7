//! An expression as steps for a stack machine, in postfix order.

use alloc::string::String;
use alloc::vec::Vec;

use dashu_int::UBig;

pub(super) struct Program {
    pub(super) steps: Vec<Step>,
    pub(super) names: Vec<String>,
}

pub(super) enum Step {
    Number(UBig),
    /// The name with this index in [`Program::names`], to a power. Most of a long polynomial is
    /// such powers, so each is one step and not four.
    Name {
        index: usize,
        exponent: u32,
    },
    Negate,
    /// Adds this many values.
    Sum(usize),
    Multiply,
    Divide,
    /// The steps from here to the matching [`Step::Power`] or [`Step::Characteristic`] work on
    /// integers. It holds the byte at which they start.
    Integer(usize),
    Power,
    /// Drops the integer m of `Mod(c, m)`, which must be the characteristic.
    Characteristic,
    /// Drops the polynomial m of `Mod(c, m)`, which starts at this byte and must be zero.
    Vanishing(usize),
}

/// The top of the stack that steps run on.
pub(super) fn pop<T>(stack: &mut Vec<T>) -> T {
    stack.pop().expect("the parser balanced the steps")
}
