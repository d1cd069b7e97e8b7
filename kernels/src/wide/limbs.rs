//! Branch-free arithmetic on natural numbers of N little-endian limbs, also at compile time.
//!
//! Small cores take the carry of a 64-bit sum by branching, so they work on halves of limbs.

const BY_HALVES: bool = !cfg!(target_pointer_width = "64");
const HALF: u64 = u32::MAX as u64;

/// `a + b + carry` as a limb and a carry. Carries are 0 or 1.
#[inline(always)]
pub(crate) const fn add_carry(a: u64, b: u64, carry: u64) -> (u64, u64) {
    if BY_HALVES {
        return add_carry_by_halves(a, b, carry);
    }
    let (sum, first) = a.overflowing_add(b);
    let (sum, second) = sum.overflowing_add(carry);
    (sum, (first | second) as u64)
}

/// `a - b - borrow` as a limb and a borrow. Borrows are 0 or 1.
#[inline(always)]
pub(crate) const fn sub_borrow(a: u64, b: u64, borrow: u64) -> (u64, u64) {
    if BY_HALVES {
        let (difference, carry) = add_carry_by_halves(a, !b, borrow ^ 1);
        return (difference, carry ^ 1);
    }
    let (difference, first) = a.overflowing_sub(b);
    let (difference, second) = difference.overflowing_sub(borrow);
    (difference, (first | second) as u64)
}

/// The low and the high limb of `a·b + c + d`.
#[inline(always)]
pub(crate) const fn mul_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    if BY_HALVES {
        return mul_add_by_halves(a, b, c, d);
    }
    let sum = (a as u128 * b as u128).wrapping_add(c as u128).wrapping_add(d as u128);
    (sum as u64, (sum >> 64) as u64)
}

#[inline(always)]
const fn add_carry_by_halves(a: u64, b: u64, carry: u64) -> (u64, u64) {
    let low = (a & HALF) + (b & HALF) + (carry & HALF);
    let high = (a >> 32) + (b >> 32) + (low >> 32);
    (low & HALF | high << 32, high >> 32)
}

#[inline(always)]
const fn mul_add_by_halves(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    let low = (a & HALF) * (b & HALF) + (c & HALF) + (d & HALF);
    let first = (a >> 32) * (b & HALF) + (c >> 32) + (low >> 32);
    let second = (a & HALF) * (b >> 32) + (d >> 32) + (first & HALF);
    (low & HALF | second << 32, (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32))
}

/// `1/odd` modulo 2^64. It is its own inverse to 3 bits, and each step of Newton's iteration
/// (Hensel lifting) doubles that.
pub const fn inverse_modulo_limb(odd: u64) -> u64 {
    let (mut inverse, mut bits) = (odd, 3);
    while bits < 64 {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse)));
        bits *= 2;
    }
    inverse
}

/// A number of one limb.
#[inline(always)]
pub const fn small<const N: usize>(n: u64) -> [u64; N] {
    let mut limbs = [0; N];
    limbs[0] = n;
    limbs
}

/// `a + b` modulo R, and the carry.
#[inline(always)]
pub const fn add<const N: usize>(a: &[u64; N], b: &[u64; N]) -> ([u64; N], u64) {
    let (mut sum, mut carry, mut i) = ([0; N], 0, 0);
    while i < N {
        (sum[i], carry) = add_carry(a[i], b[i], carry);
        i += 1;
    }
    (sum, carry)
}

/// `a - b` modulo R, and the borrow.
#[inline(always)]
pub const fn sub<const N: usize>(a: &[u64; N], b: &[u64; N]) -> ([u64; N], u64) {
    let (mut difference, mut borrow, mut i) = ([0; N], 0, 0);
    while i < N {
        (difference[i], borrow) = sub_borrow(a[i], b[i], borrow);
        i += 1;
    }
    (difference, borrow)
}

/// `a` if `mask` is all ones, and `b` if it is zero.
#[inline(always)]
pub const fn select<const N: usize>(mask: u64, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    let (mut chosen, mut i) = ([0; N], 0);
    while i < N {
        chosen[i] = b[i] ^ (mask & (a[i] ^ b[i]));
        i += 1;
    }
    chosen
}

/// Zero if and only if `a == b`.
#[inline(always)]
pub const fn mismatch<const N: usize>(a: &[u64; N], b: &[u64; N]) -> u64 {
    let (mut bits, mut i) = (0, 0);
    while i < N {
        bits |= a[i] ^ b[i];
        i += 1;
    }
    bits
}

/// `sum += a·b` modulo R. Gives the limb above.
#[inline(always)]
pub(crate) const fn add_row<const N: usize>(sum: &mut [u64; N], a: &[u64; N], b: u64) -> u64 {
    let (mut carry, mut i) = (0, 0);
    while i < N {
        (sum[i], carry) = mul_add(a[i], b, sum[i], carry);
        i += 1;
    }
    carry
}

/// `⌊(a + top·R) / 2^bits⌋` modulo R, for `bits` from 1 to 64.
#[inline(always)]
pub const fn shift_down<const N: usize>(a: &[u64; N], top: u64, bits: u32) -> [u64; N] {
    let (mut shifted, mut i) = ([0; N], 0);
    while i < N {
        let above = if i + 1 < N { a[i + 1] } else { top };
        shifted[i] = if bits == 64 { above } else { a[i] >> bits | above << (64 - bits) };
        i += 1;
    }
    shifted
}

/// The 64 bits of `n` from bit `start` up. Bits beyond its end are zero.
#[inline(always)]
pub const fn window(n: &[u64], start: usize) -> u64 {
    let (i, shift) = (start / 64, (start % 64) as u32);
    let low = if i < n.len() { n[i] } else { 0 };
    let high = if i + 1 < n.len() { n[i + 1] } else { 0 };
    low >> shift | high.unbounded_shl(64 - shift)
}

/// Divides `n` by `divisor`, and gives the remainder. This alone takes variable time.
pub const fn divide(n: &mut [u64], divisor: u64) -> u64 {
    let (mut rest, mut i) = (0, n.len());
    while i > 0 {
        i -= 1;
        let both = (rest as u128) << 64 | n[i] as u128;
        (n[i], rest) = ((both / divisor as u128) as u64, (both % divisor as u128) as u64);
    }
    rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halves_agree_with_double_limbs() {
        let edges = [0, 1, HALF, HALF + 1, !HALF, 0x9e37_79b9_7f4a_7c15, u64::MAX - 1, u64::MAX];
        for i in 0..1 << 12 {
            let [a, b, c, d] = [0, 3, 6, 9].map(|shift| edges[i >> shift & 7]);
            assert_eq!(mul_add_by_halves(a, b, c, d), a.carrying_mul_add(b, c, d));
            let (sum, carry) = a.carrying_add(b, c & 1 == 1);
            assert_eq!(add_carry_by_halves(a, b, c & 1), (sum, carry.into()));
        }
    }
}
