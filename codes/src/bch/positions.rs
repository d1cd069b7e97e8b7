//! The position of an error, from its locator, by Shanks's baby-step giant-step method.
//!
//! A hash table with linear probing has the locators of the first positions, by their bits. It is
//! half full, and a slot is a key, or zero, and its position.

use frobenius_traits::{FiniteFieldOps, Within};

use crate::bits;

/// The number of slots for a word of n bits: a power of two, and at most `room`, or none.
pub(super) const fn slots_within(n: usize, room: usize) -> usize {
    let wanted = 16 * n.isqrt();
    let most = if wanted < n { wanted } else { n };
    let most = if most < room { most } else { room };
    if most < 8 { 0 } else { 1 << most.ilog2() }
}

/// The slot that has this key, or else the free one where it belongs.
#[inline]
const fn probe(slots: &[[u32; 2]], key: u32) -> usize {
    let mut i = (key.wrapping_mul(0x9e37_79b1) >> 12) as usize;
    loop {
        i &= slots.len() - 1;
        if i >= slots.len() || slots[i][0] == 0 || slots[i][0] == key {
            return i;
        }
        i += 1;
    }
}

pub(super) const fn insert(slots: &mut [[u32; 2]], key: u32, position: u32) {
    slots[probe(slots, key)] = [key, position];
}

/// The function from a locator to its position, if it has one below n.
pub(super) fn finder<'a, R: FiniteFieldOps>(
    field: &'a R,
    root: &R::Elem,
    slots: &'a [[u32; 2]],
    n: usize,
) -> impl Fn(&R::Elem) -> Option<usize> + use<'a, R> {
    let known = slots.len() / 2;
    let stride = field.pow(root, known as u64);
    move |locator| {
        let (mut moved, mut skipped) = (locator.clone(), 0);
        while skipped < n {
            let [key, position] = *slots.at(probe(slots, bits::of(field, &moved)), &[0; 2]);
            if key != 0 {
                return Some(skipped + position as usize).filter(|&position| position < n);
            }
            (moved, skipped) = (field.mul(&moved, &stride), skipped + known);
        }
        None
    }
}
