//! Products of polynomials modulo a word prime, by number-theoretic transforms, in O(n log n).
//!
//! A field with a root of unity of the right order is transformed itself. Any other multiplies
//! its stored words as integers, modulo enough auxiliary primes to know them exactly.

mod buffer;
mod multi_prime;
mod tables;

use frobenius_traits::{Direction, RingOps};

use self::buffer::Buffer;
use crate::word::{Modulus, Word};

/// With one prime, transforms win once the shorter factor has this many terms.
const MIN_LEN: usize = 16;

/// The hook [`RingOps::convolve`].
pub(crate) fn convolve<W: Word>(field: &Modulus<W>, out: &mut [W], a: &[W], b: &[W]) -> bool {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if a.is_empty() || b.len() > out.len() {
        return false;
    }
    let full_len = a.len() + b.len() - 1;
    if out.len() < full_len && !out.len().is_power_of_two() {
        return false;
    }
    let (out, padding) = out.split_at_mut(out.len().min(full_len));
    let n = out.len().next_power_of_two();
    if a.len() >= MIN_LEN && has_root_of_order(field, n) {
        let mut scratch = Buffer::new(n);
        let load = |to: &mut [W], from: &[W]| to.copy_from_slice(from);
        let product = cyclic_product(field, (a, b), load, field.one(), &mut scratch);
        unload(out, &product, |word| word);
    } else if a.len() < MIN_LEN || !multi_prime::convolve(field, out, a, b) {
        if a.len() > max_rows::<W>() {
            return false;
        }
        add_rows(field, out, a, b);
    }
    padding.fill(field.zero());
    true
}

/// Up to this many terms in the shorter factor, adding rows beats taking dot products. Vectors of
/// 64-bit words gain the least.
const fn max_rows<W: Word>() -> usize {
    if W::BITS < 64 { 64 } else { 16 }
}

/// The schoolbook product, as a sum of shifted multiples of `b`.
fn add_rows<W: Word>(field: &Modulus<W>, out: &mut [W], a: &[W], b: &[W]) {
    out.fill(field.zero());
    for (shift, coefficient) in a.iter().enumerate() {
        let wrapped = b.get(out.len() - shift..).unwrap_or_default();
        field.add_scaled(&mut out[shift..], coefficient, b);
        field.add_scaled(out, coefficient, wrapped);
    }
}

fn has_root_of_order<W: Word>(field: &Modulus<W>, power_of_two: usize) -> bool {
    power_of_two.trailing_zeros() <= (field.limbs[0] - 1).trailing_zeros()
}

/// `factor·a·b` modulo `x^n - 1`, where n is the length of `scratch`, with the coefficient of `x^i`
/// at index `-i`: both transforms use the same root, and so the same table.
fn cyclic_product<W: Word, V: Word>(
    field: &Modulus<V>,
    (a, b): (&[W], &[W]),
    load: impl Fn(&mut [V], &[W]),
    factor: V,
    scratch: &mut [V],
) -> Buffer<V> {
    let n = scratch.len();
    let table = tables::get(field, n);
    let p = field.limbs[0];
    let n_inverse = field.encode(V::truncate(p - ((p - 1) >> n.ilog2())));
    let factor = field.mul(&factor, &n_inverse);

    let mut product = Buffer::new(n);
    load(&mut product[..a.len()], a);
    if core::ptr::eq(a, b) {
        field.butterflies(&mut product, 1, &table, Direction::ToBitReversed);
        scratch.copy_from_slice(&product);
        field.scale(scratch, &factor);
    } else {
        field.scale(&mut product[..a.len()], &factor);
        field.butterflies(&mut product, 1, &table, Direction::ToBitReversed);
        load(&mut scratch[..b.len()], b);
        scratch[b.len()..].fill(field.zero());
        field.butterflies(scratch, 1, &table, Direction::ToBitReversed);
    }
    field.mul_slice(&mut product, scratch);
    field.butterflies(&mut product, 1, &table, Direction::FromBitReversed);
    product
}

/// Reads the result of [`cyclic_product`] in the order of its exponents.
fn unload<W, V: Copy>(out: &mut [W], product: &[V], convert: impl Fn(V) -> W) {
    out[0] = convert(product[0]);
    for (out, &word) in out[1..].iter_mut().zip(product.iter().rev()) {
        *out = convert(word);
    }
}
