//! Powers by sliding windows, in a squaring for each bit of the exponent.
//!
//! A window of bits that starts and ends in a one costs one more product, by a prepared odd power.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{RingOps, limbs, plain};

use super::QuotientRing;
use crate::Poly;

pub(super) fn pow<R: RingOps>(
    ring: &QuotientRing<R>,
    a: &Poly<R::Elem, R>,
    exponent: &[u64],
) -> Poly<R::Elem, R> {
    if exponent == [2] {
        return ring.square(a);
    }
    // A product with a short base, such as x, is already cheap.
    let (is_short, width) = (4 * a.coeffs().len() < ring.degree(), window_width(exponent));
    if is_short || width == 1 {
        return plain::pow(ring, a, limbs::bits(exponent));
    }
    let mut power = ring.modulus.remainder(a.clone());
    let mut odd_powers = vec![ring.modulus.multiplier(power.clone())];
    let square = ring.square(&power);
    for _ in 1..1usize << (width - 1) {
        power = ring.mul(&power, &square);
        odd_powers.push(ring.modulus.multiplier(power.clone()));
    }
    let mut power = ring.one();
    for (len, digit) in windows(exponent, width) {
        for _ in 0..len {
            power = ring.square(&power);
        }
        if digit > 0 {
            power = odd_powers[digit / 2].times(&power);
        }
    }
    power
}

/// It is 1 for an exponent with too few ones to repay a table.
fn window_width(exponent: &[u64]) -> usize {
    let ones: usize = exponent.iter().map(|limb| limb.count_ones() as usize).sum();
    (ones.max(1).ilog2() as usize / 2 + 1).min(6)
}

/// The length and the value of each window, from the top. A zero between two is one of its own.
fn windows(exponent: &[u64], width: usize) -> Vec<(usize, usize)> {
    let bits: Vec<bool> = limbs::bits(exponent).collect();
    let (mut windows, mut rest) = (Vec::new(), &bits[..]);
    while let Some(&is_one) = rest.first() {
        let last_one = rest.iter().take(width).rposition(|&bit| bit).filter(|_| is_one);
        let (window, after) = rest.split_at(last_one.unwrap_or(0) + 1);
        let digit = window.iter().fold(0, |high, &bit| 2 * high + usize::from(bit));
        windows.push((window.len(), digit));
        rest = after;
    }
    windows
}
