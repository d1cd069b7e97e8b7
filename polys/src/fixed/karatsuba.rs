//! Karatsuba's product on slices, as far as the scratch space reaches. It looks at no value.
//!
//! The constant-time algorithms promise to get by on twice the length in scratch space, or on none.
//! So this form adds into its output, where [`frobenius_kernels::karatsuba`] takes four times.

use frobenius_traits::{RingOps, Within};

/// `sum += a·b`, where `sum` has room for it. Twice the longer length is all the scratch space that
/// it can use.
pub fn add_product<R: RingOps<Elem: Copy>>(
    ring: &R,
    sum: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    scratch: &mut [R::Elem],
) {
    // Rows of words are vectorised, so halving them pays later.
    let karatsuba_min_len = if size_of::<R::Elem>() <= 8 { 128 } else { 16 };
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let half = a.len().div_ceil(2);
    if b.len() < karatsuba_min_len || scratch.len() < 2 * half {
        b.iter().enumerate().for_each(|(i, c)| ring.add_scaled(sum.part_mut(i..), c, a));
        return;
    }
    let (a0, a1) = a.cut(half);
    if b.len() <= half {
        add_product(ring, sum, a0, b, scratch);
        return add_product(ring, sum.part_mut(half..), a1, b, scratch);
    }
    let ((b0, b1), (part, scratch)) = (b.cut(half), scratch.cut_mut(2 * half));
    for (place, a, b) in [(0, a0, b0), (2 * half, a1, b1)] {
        part.fill(ring.zero());
        add_product(ring, part, a, b, scratch);
        ring.add_slice(sum.part_mut(place..), part);
        ring.sub_slice(sum.part_mut(half..), part);
    }
    let (a_sum, b_sum) = part.cut_mut(half);
    for (out, low, high) in [(&mut *a_sum, a0, a1), (&mut *b_sum, b0, b1)] {
        out.assign(low);
        ring.add_slice(out, high);
    }
    add_product(ring, sum.part_mut(half..), a_sum, b_sum, scratch);
}
