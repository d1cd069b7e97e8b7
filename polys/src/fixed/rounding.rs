//! Rounding between residues and d bits, with no division: `Compress` and `Decompress` of FIPS 203.
//!
//! Each is the quotient of a number n, that is `(n - remainder) / divisor`. The divisors p and `2^d`
//! are units modulo each other, so that exact quotient is a product with an inverse.

use frobenius_fields::{FixedCoefficient, WordPrimeField};
use frobenius_kernels::wide::limbs::inverse_modulo_limb;

use super::FixedPoly;
use super::packing::low_bits;

/// The prime, which is above `2^bits`.
const fn prime<F: WordPrimeField>(bits: u32) -> u64 {
    let p = F::CHARACTERISTIC[0];
    assert!(bits >= 1 && bits <= (p - 1).ilog2(), "`2^BITS` must be from 2 to below the prime");
    p
}

impl<T: FixedCoefficient<Bare = F>, F: WordPrimeField, const N: usize, M> FixedPoly<T, N, M> {
    /// Takes each residue x to the integer nearest `x·2^BITS / p`, modulo `2^BITS`.
    ///
    /// Unless `2 ≤ 2^BITS < p`, it is an error when the program is built.
    #[must_use]
    pub fn compress<const BITS: u32>(&self) -> Self {
        let (half, p_inverse) =
            const { (prime::<F>(BITS) / 2, inverse_modulo_limb(prime::<F>(BITS))) };
        let (scale, offset) = (F::from_word(1 << BITS), F::from_word(half));
        self.map_bare(|x| {
            let remainder = (x * scale + offset).to_word();
            F::from_word(half.wrapping_sub(remainder).wrapping_mul(p_inverse) & low_bits(BITS))
        })
    }

    /// Takes the low `BITS` bits y of each residue to the integer nearest `y·p / 2^BITS`. A tie
    /// rounds up.
    ///
    /// Unless `2 ≤ 2^BITS < p`, it is an error when the program is built.
    #[must_use]
    pub fn decompress<const BITS: u32>(&self) -> Self {
        let (p, half) = const { (prime::<F>(BITS), 1 << (BITS - 1)) };
        let (inverse, offset) = (F::from_word(p / 2 + 1).pow(BITS.into()), F::from_word(half));
        self.map_bare(|y| {
            let remainder = y.to_word().wrapping_mul(p).wrapping_add(half) & low_bits(BITS);
            (offset - F::from_word(remainder)) * inverse
        })
    }

    fn map_bare(&self, map: impl Fn(F) -> F) -> Self {
        Self::from_fn(|i| T::from_bare(map(self.bare()[i])))
    }
}
