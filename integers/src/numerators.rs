//! The road between [`Z`] and any ring that describes itself as the integers or the rationals.

use alloc::vec::Vec;

use frobenius_traits::{Ring, RingOps};

use crate::Z;

/// The numerators of `values` over their least common denominator, and that denominator.
///
/// # Panics
/// If the ring is neither Z nor Q.
pub fn numerators<R: RingOps>(ring: &R, values: &[R::Elem]) -> (Vec<Z>, Z) {
    let mut integers = Vec::with_capacity(values.len() + 1);
    ring.export_numerators(values, &mut |is_negative, limbs| {
        let magnitude = if let [limb] = limbs { Z::from(*limb) } else { Z::from_limbs(limbs) };
        integers.push(if is_negative { -magnitude } else { magnitude });
    });
    let denominator = integers.pop().expect("the ring is Z or Q");
    (integers, denominator)
}

/// Each of `integers`, times `numerator / denominator`.
///
/// # Panics
/// If that fraction is not in the ring.
pub fn fractions<R: RingOps>(
    ring: &R,
    integers: &[Z],
    [numerator, denominator]: [&Z; 2],
) -> Vec<R::Elem> {
    let mut values = Vec::from_iter(integers.iter().map(|n| n.image_in(ring)));
    if numerator != denominator {
        let scale = ring.div_exact(&numerator.image_in(ring), &denominator.image_in(ring));
        ring.scale(&mut values, &scale.expect("the fraction is in the ring"));
    }
    values
}
