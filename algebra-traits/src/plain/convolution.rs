//! Products of polynomials by the FFT, in a field that offers only its single operations.

use crate::FiniteFieldOps;

/// The default of `max_schoolbook_len`.
pub const MAX_SCHOOLBOOK_LEN: usize = 32;

/// [`Ring::convolve`](crate::Ring::convolve), where the field has a root of unity of the length.
#[cfg(feature = "alloc")]
pub fn convolve_by_roots<R: FiniteFieldOps>(
    field: &R,
    out: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
) -> bool {
    use super::{butterflies, divides_group_order, fill_twiddles, pow_group_quotient};
    use crate::{Direction, seeded_rng};

    /// Half of all elements give a root, so only a broken sampler needs more.
    const MAX_CANDIDATES: usize = 128;

    let (p, degree) = (field.characteristic(), field.degree());
    if a.len().min(b.len()) < 2 * MAX_SCHOOLBOOK_LEN || a.len().max(b.len()) > out.len() {
        return false;
    }
    let full_len = a.len() + b.len() - 1;
    let n = out.len().min(full_len).next_power_of_two();
    if out.len() < full_len && out.len() != n || !divides_group_order(n as u64, p, degree) {
        return false;
    }
    // Any root will do, and the default one takes far longer to find.
    let (mut rng, minus_one) = (seeded_rng(0), field.from_i64(-1));
    let root = (0..MAX_CANDIDATES)
        .map(|_| pow_group_quotient(field, &field.random(&mut rng), p, degree, n as u64))
        .find(|root| field.pow(root, n as u64 / 2) == minus_one);
    let Some((root, scale)) = root.zip(field.inverse(&field.from_limbs(&[n as u64]))) else {
        return false;
    };
    let mut table = alloc::vec![field.zero(); n / 2];
    fill_twiddles(field, &mut table, &root);
    let transformed = |f: &[R::Elem]| {
        let mut values = f.to_vec();
        values.resize(n, field.zero());
        butterflies(field, &mut values, 1, &table, Direction::ToBitReversed);
        values
    };
    let mut product = transformed(a);
    let second = if core::ptr::eq(a, b) { product.clone() } else { transformed(b) };
    field.mul_slice(&mut product, &second);
    // With the same root, the transform back gives the term of `x^i` at the place `-i`.
    butterflies(field, &mut product, 1, &table, Direction::FromBitReversed);
    product[1..].reverse();
    field.scale(&mut product, &scale);
    product.resize(out.len(), field.zero());
    out.swap_with_slice(&mut product);
    true
}

/// A transform needs an allocator.
#[cfg(not(feature = "alloc"))]
pub fn convolve_by_roots<R: FiniteFieldOps>(
    _: &R,
    _: &mut [R::Elem],
    _: &[R::Elem],
    _: &[R::Elem],
) -> bool {
    false
}
