//! The defaults of [`CtField`]. They branch on the field and on lengths alone.

mod square_root;

pub(crate) use square_root::root_if_square;
use subtle::Choice;

use crate::{CtField, Static, limbs, plain};

/// How many values share one inversion, and so how many lie on the stack.
const BLOCK: usize = 32;

/// Whether `a == b`. Subtle's own test compiles to a comparison, on which a small core may branch.
#[inline]
pub fn ct_equal(a: u64, b: u64) -> Choice {
    let mismatch = (a ^ b) as u32 | ((a ^ b) >> 32) as u32;
    Choice::from((core::hint::black_box(!(mismatch | mismatch.wrapping_neg())) >> 31) as u8)
}

/// `a^(q-2)`: the product of the other conjugates, over the norm. That lies in the prime field,
/// where the power `p - 2` inverts it.
pub(crate) fn reciprocal<F: CtField>(a: &F) -> F {
    let others = (1..F::DEGREE).fold(F::one(), |product, _| (product * *a).frobenius());
    let p = F::CHARACTERISTIC;
    // Taking 2 from p flips the bits from bit 1 up to the first that is set.
    let borrowed = 1..=first_bit_above_lowest(p, true);
    let exponent = (0..limbs::bit_len(p)).rev().map(|i| bit(p, i) != borrowed.contains(&i));
    others * plain::pow(&Static::new(), &(others * *a), exponent)
}

/// Takes two bits of the exponent at a time, and reads the whole table of powers for each pair.
pub(crate) fn pow<F: CtField>(base: &F, exponent: &[u64]) -> F {
    let square = base.square();
    let table = [(1, *base), (2, square), (3, square * *base)];
    let mut power = F::one();
    for limb in exponent.iter().rev() {
        for place in (0..32).rev() {
            let (digit, mut factor) = ((limb >> (2 * place)) as u8 & 3, F::one());
            for (index, entry) in &table {
                factor.conditional_assign(entry, ct_equal(digit.into(), *index));
            }
            power = power.square().square() * factor;
        }
    }
    power
}

/// Doubles and adds, for every bit of every limb.
pub(crate) fn from_limbs<F: CtField>(n: &[u64]) -> F {
    (0..64 * n.len()).rev().fold(F::zero(), |high, i| {
        let is_set = Choice::from((n[i / 64] >> (i % 64)) as u8 & 1);
        high + high + F::conditional_select(&F::zero(), &F::one(), is_set)
    })
}

/// Montgomery's trick, with one standing in for each zero.
pub(crate) fn batch_inverse<F: CtField>(values: &mut [F]) -> Choice {
    let (mut prefixes, mut has_zero) = ([F::zero(); BLOCK], Choice::from(0));
    for block in values.chunks_mut(BLOCK) {
        let mut product = F::one();
        for (prefix, value) in prefixes.iter_mut().zip(&*block) {
            *prefix = product;
            product.conditional_assign(&(product * *value), !value.ct_is_zero());
        }
        let mut inverse = product.ct_inverse().unwrap_or(product);
        for (prefix, value) in prefixes.iter().zip(block).rev() {
            let (factor, is_zero) = (*value, value.ct_is_zero());
            value.conditional_assign(&(inverse * *prefix), !is_zero);
            inverse.conditional_assign(&(inverse * factor), !is_zero);
            has_zero |= is_zero;
        }
    }
    // The prefixes give the values away. Without the barrier, these stores would be dropped.
    prefixes.fill(F::zero());
    core::hint::black_box(&mut prefixes);
    !has_zero
}

/// Bit i of a public number.
fn bit(n: &[u64], i: usize) -> bool {
    n[i / 64] >> (i % 64) & 1 == 1
}

/// For an odd p, the number of twos in `p - 1` if `value` is set, and in `p + 1` if not.
fn first_bit_above_lowest(p: &[u64], value: bool) -> usize {
    (1..64 * p.len()).find(|&i| bit(p, i) == value).unwrap_or(64 * p.len())
}
