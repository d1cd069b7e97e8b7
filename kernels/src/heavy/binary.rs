//! Products over a binary field, on the bits of its elements.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Description, RingOps};

use super::basis;
use crate::binary::bitwise::add_shifted;
use crate::binary::run_time::Barrett;

/// The modulus, if coordinate i is that of `z^i`. GF(2) itself is better off packed, 64 to a word.
pub fn modulus<R: RingOps>(ring: &R) -> Option<Barrett> {
    let description = ring.field_description()?;
    let m = Some(description.degree).filter(|&m| m > 1)?;
    (basis::tower_degrees(ring, description)? == [m]).then_some(())?;
    let [z, top] = [1, m - 1].map(|i| basis::element(ring, description, i));
    let mut modulus = exported(ring, m.div_ceil(64), &[ring.mul(&z, &top)]);
    modulus.push(0);
    add_shifted(&mut modulus, &[1], m);
    Some(Barrett::new(modulus))
}

fn exported<R: RingOps>(ring: &R, width: usize, values: &[R::Elem]) -> Vec<u64> {
    let mut words = vec![0; values.len() * width];
    ring.export_coordinates(values, &mut words);
    words
}

/// [`RingOps::convolve`], for factors that are not empty.
pub(super) fn convolve<R: RingOps>(
    ring: &R,
    description: Description,
    out: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
) -> Option<()> {
    // The test of the basis must cost less than the schoolbook's products.
    (description.has_power_basis || a.len().saturating_mul(b.len()) >= 4 * description.degree)
        .then_some(())?;
    let (field, width) = (modulus(ring)?, description.words(&[2]));
    let product = field.convolve(out.len(), &exported(ring, width, a), &exported(ring, width, b));
    ring.import_coordinates(out, &product);
    Some(())
}
