//! Packs the elements 0 and 1 of any ring of characteristic 2 into bits, and unpacks them.
//!
//! The test is on the values and not on the type, so every form of GF(2) gets the packed kernels,
//! and so do zeros and ones in its extensions. That makes these functions branch on the data.

use alloc::vec::Vec;

use frobenius_traits::RingOps;

/// The elements as bits, if the characteristic is 2 and each is zero or one.
#[inline]
pub fn pack<R: RingOps>(ring: &R, elements: &[R::Elem]) -> Option<Vec<u64>> {
    if ring.characteristic() != [2]
        || !elements.iter().take(8).all(|a| ring.is_zero(a) || ring.is_one(a))
    {
        return None;
    }
    let (zero, one) = (ring.zero(), ring.one());
    let word = |chunk: &[R::Elem]| {
        let (mut bits, mut are_bits) = ([0; 64], true);
        for (bit, a) in bits.iter_mut().zip(chunk) {
            *bit = u8::from(*a == one);
            are_bits &= (*bit == 1) | (*a == zero);
        }
        // The product gathers the lowest bits of eight bytes in its highest byte.
        let gather =
            |bytes: &[u8; 8]| u64::from_le_bytes(*bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        are_bits.then(|| {
            bits.as_chunks().0.iter().rev().fold(0, |word, bytes| word << 8 | gather(bytes))
        })
    };
    elements.chunks(64).map(word).collect()
}

/// The first `len` bits as elements. Those past the last word are zero.
#[inline]
pub fn unpack<R: RingOps>(ring: &R, words: &[u64], len: usize) -> Vec<R::Elem> {
    let (values, mut elements) = ([ring.zero(), ring.one()], Vec::with_capacity(len));
    for word in words.iter().take(len.div_ceil(64)) {
        let bits = 0..(len - elements.len()).min(64);
        elements.extend(bits.map(|i| values[(word >> i & 1) as usize].clone()));
    }
    elements.resize(len, ring.zero());
    elements
}

/// The bits of the product, if [`pack`] takes both factors.
#[inline]
pub fn product_of_elements<R: RingOps>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Option<Vec<u64>> {
    let a_bits = pack(ring, a)?;
    if core::ptr::eq(a, b) {
        return Some(super::product(&a_bits, &a_bits));
    }
    Some(super::product(&a_bits, &pack(ring, b)?))
}

/// [`RingOps::convolve`] for factors that [`pack`] takes.
#[inline]
pub fn convolve<R: RingOps>(ring: &R, out: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem]) -> bool {
    let Some(product) = product_of_elements(ring, a, b).filter(|_| !out.is_empty()) else {
        return false;
    };
    let mut folded = alloc::vec![0; out.len().div_ceil(64)];
    for start in (0..a.len() + b.len()).step_by(out.len()) {
        super::add_high_part(&mut folded, &product, start);
    }
    out.clone_from_slice(&unpack(ring, &folded, out.len()));
    true
}
