//! Powers of a secret, by a public exponent or by a secret one.

use subtle::ConditionallySelectable;

use super::{bit, ct_equal, first_bit_above_lowest};
use crate::{CtFieldOps, Within, limbs};

/// The most bits in a sliding window.
const WINDOW: usize = 4;

/// The powers `x^(2^k - 1)` are kept for so many k: 1, 2, 4 and so on.
const RUNS: usize = 7;

/// `x` to the public power with these `len` bits, in about `len` squarings.
///
/// The primes of curves start with a long run of ones. Doubling that run, as Itoh and Tsujii do,
/// leaves the powers that take any later run in a product or two. Other bits go by sliding windows.
#[doc(alias = "addition chain")]
pub(super) fn public_pow<R: CtFieldOps>(
    field: &R,
    x: &R::Elem,
    len: usize,
    bit: &dyn Fn(usize) -> bool,
) -> R::Elem {
    let Some(mut place) = (0..len).rfind(|&i| bit(i)) else { return field.one() };
    let ones_below =
        |place: usize, most: usize| (0..place).rev().take(most).take_while(|&i| bit(i)).count();
    let shifted =
        |power: R::Elem, bits: usize| (0..bits).fold(power, |power, _| field.square(&power));

    // The bits from `place` up are done.
    let (mut runs, mut longest) = ([*x; RUNS], 0);
    while longest + 1 < RUNS && ones_below(place, 1 << longest) == 1 << longest {
        let run = *runs.at(longest, x);
        runs.put(longest + 1, field.mul(&shifted(run, 1 << longest), &run));
        (place, longest) = (place - (1 << longest), longest + 1);
    }
    let (mut power, square) = (*runs.at(longest, x), field.square(x));
    let (mut odd_powers, mut known) = ([*x; 1 << (WINDOW - 1)], 1);
    while place > 0 {
        let run = ones_below(place, 1 << longest).checked_ilog2().map(|log| log as usize);
        let (bits, factor) = match run {
            None => (1, None),
            Some(log) if 1 << log >= WINDOW => (1 << log, Some(*runs.at(log, x))),
            Some(_) => {
                let bits = (1..=WINDOW.min(place)).rfind(|&bits| bit(place - bits)).unwrap_or(1);
                let index = (1..bits).fold(0, |high, i| high << 1 | usize::from(bit(place - i)));
                while known <= index {
                    let next = field.mul(odd_powers.at(known - 1, x), &square);
                    odd_powers.put(known, next);
                    known += 1;
                }
                (bits, Some(*odd_powers.at(index, x)))
            }
        };
        (power, place) = (shifted(power, bits), place - bits);
        power = factor.map_or(power, |factor| field.mul(&power, &factor));
    }
    power
}

/// `a^(q-2)`: the product of the other conjugates, over the norm. That lies in the prime field,
/// where the power `p - 2` inverts it.
pub(crate) fn reciprocal<R: CtFieldOps>(field: &R, a: &R::Elem) -> R::Elem {
    let others = (1..field.degree())
        .fold(field.one(), |product, _| field.frobenius(&field.mul(&product, a)));
    let p = field.characteristic();
    // Taking 2 from p flips the bits from bit 1 up to the first that is set.
    let borrowed = 1..=first_bit_above_lowest(p, true);
    let exponent = |i: usize| bit(p, i) != borrowed.contains(&i);
    field.mul(&others, &public_pow(field, &field.mul(&others, a), limbs::bit_len(p), &exponent))
}

/// Takes two bits of the exponent at a time, and reads the whole table of powers for each pair.
pub(crate) fn pow<R: CtFieldOps>(field: &R, base: &R::Elem, exponent: &[u64]) -> R::Elem {
    let square = field.square(base);
    let table = [(1, *base), (2, square), (3, field.mul(&square, base))];
    let mut power = field.one();
    for limb in exponent.iter().rev() {
        for place in (0..32).rev() {
            let (digit, mut factor) = ((limb >> (2 * place)) as u8 & 3, field.one());
            for (index, entry) in &table {
                factor.conditional_assign(entry, ct_equal(digit.into(), *index));
            }
            power = field.mul(&field.square(&field.square(&power)), &factor);
        }
    }
    power
}
