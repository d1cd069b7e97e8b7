//! X25519, of RFC 7748: Montgomery's ladder on the x-coordinate, with no branch on the key.

use frobenius::fields::curve25519::Fq;
use frobenius::prelude::*;
use frobenius::subtle::{Choice, ConditionallySelectable};

/// `(A - 2)/4`, for the curve `y² = x³ + A·x² + x`.
const A24: u32 = 121_665;

/// The x of `key` times a point with the x `u`.
pub fn x25519(mut key: [u8; 32], mut u: [u8; 32]) -> [u8; 32] {
    (key[0], key[31], u[31]) = (key[0] & 0xf8, key[31] | 0x40, u[31] & 0x7f);
    let u = Fq::from_le_bytes_reduced(&u);
    // Two multiples that differ by the point, each as (X, Z).
    let (mut low, mut high, mut last) = ([Fq::ONE, Fq::ZERO], [u, Fq::ONE], 0);
    for i in (0..255).rev() {
        let bit = key[i / 8] >> (i % 8) & 1;
        let swap = Choice::from(bit ^ core::mem::replace(&mut last, bit));
        low.iter_mut().zip(&mut high).for_each(|(a, b)| Fq::conditional_swap(a, b, swap));
        let (sum, difference) = (low[0] + low[1], low[0] - low[1]);
        let (left, right) = ((high[0] - high[1]) * sum, (high[0] + high[1]) * difference);
        high = [(left + right).square(), (left - right).square() * u];
        let (sum, difference) = (sum.square(), difference.square());
        low = [sum * difference, (sum - difference) * (sum + (sum - difference).mul_small(A24))];
    }
    // The last bit is zero, so the two are in order.
    (low[0] * low[1].ct_inverse().unwrap_or(Fq::ZERO))
        .write_le_bytes(&mut key)
        .expect("it has 32 bytes");
    key
}

fn main() {
    let base: [u8; 32] = std::array::from_fn(|i| if i == 0 { 9 } else { 0 });
    let (first_key, second_key) = ([0x77; 32], [0x5d; 32]);
    let shared = x25519(first_key, x25519(second_key, base));
    assert_eq!(shared, x25519(second_key, x25519(first_key, base)));
    println!("both sides agree on {:x}", Fq::from_le_bytes_reduced(&shared));
}
