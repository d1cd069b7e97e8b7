//! The minimal polynomial over GF(2), by the Berlekamp–Massey algorithm on packed bits.
//!
//! The constant terms of `1, a, a², …` follow the recurrence that the minimal polynomial of `a`
//! gives. They follow no shorter one, since it is irreducible and they are not all zero.

use super::bitwise::{add_shifted, bit, dot};
use crate::binary::words::Words;

/// The coefficients, lowest first, of the shortest recurrence of at most `16·B` bits, whose
/// degree is at most `8·B`.
#[doc(alias = "Berlekamp-Massey")]
pub fn shortest_recurrence<const B: usize>(
    sequence: impl Iterator<Item = u64>,
) -> impl ExactSizeIterator<Item = u64> + Clone {
    let [mut current, mut previous, mut window] = [Words::<B, 2>::ZERO; 3];
    (current[0], previous[0]) = (1, 1);
    let (mut degree, mut gap) = (0, 1);
    for (i, term) in sequence.enumerate() {
        let older = core::mem::replace(&mut window, Words::ZERO);
        add_shifted(&mut window, &older, 1);
        window[0] |= term;
        if dot(&current, &window) == 1 {
            let failed = current;
            add_shifted(&mut current, &previous, gap);
            if 2 * degree <= i {
                (previous, degree, gap) = (failed, i + 1 - degree, 0);
            }
        }
        gap += 1;
    }
    (0..degree + 1).map(move |i| bit(&current, degree - i))
}
