//! Rounding and norms, with no division: `Compress` and `Decompress` of FIPS 203, and
//! `Power2Round`, `Decompose` and the infinity norm of FIPS 204.

use frobenius_fields::{FixedCoefficient, WordPrimeField};
use frobenius_kernels::coefficients::{self, Compress, Decompress, Map, Step};
use frobenius_traits::ct_equal;
use frobenius_traits::subtle::Choice;

use super::FixedPoly;

const fn check_bits<F: WordPrimeField>(bits: u32) {
    let p = F::CHARACTERISTIC[0];
    assert!(bits >= 1 && bits <= (p - 1).ilog2(), "`2^BITS` must be from 2 to below the prime");
}

impl<T: FixedCoefficient<Bare = F>, F: WordPrimeField, const N: usize, M> FixedPoly<T, N, M> {
    /// Takes each residue x to the integer nearest `x·2^BITS / p`, modulo `2^BITS`.
    ///
    /// Unless `2 ≤ 2^BITS < p`, it is an error when the program is built.
    #[inline]
    #[must_use]
    pub fn compress<const BITS: u32>(&self) -> Self {
        const { check_bits::<F>(BITS) };
        self.map_words::<Compress<BITS>>()
    }

    /// Takes the low `BITS` bits y of each residue to the integer nearest `y·p / 2^BITS`. A tie
    /// rounds up.
    ///
    /// Unless `2 ≤ 2^BITS < p`, it is an error when the program is built.
    #[inline]
    #[must_use]
    pub fn decompress<const BITS: u32>(&self) -> Self {
        const { check_bits::<F>(BITS) };
        self.map_words::<Decompress<BITS>>()
    }

    /// The high and the low part of each residue `high·2^BITS + low`, where `low` is above
    /// `-2^(BITS-1)` and at most `2^(BITS-1)`.
    ///
    /// Unless `2 ≤ 2^BITS < p`, it is an error when the program is built.
    #[must_use]
    #[doc(alias = "Power2Round")]
    pub fn power2_round<const BITS: u32>(&self) -> (Self, Self) {
        const { check_bits::<F>(BITS) };
        self.split_by(|| const { Step::new(F::CHARACTERISTIC[0], 1 << BITS, false) })
    }

    /// The high and the low part of each residue `high·STEP + low`, where `low` is above `-STEP/2`
    /// and at most `STEP/2`. Where `high·STEP` would be `p - 1`, it is zero, and `low` is one less.
    ///
    /// In FIPS 204, `STEP` is 2γ₂. Unless it is even and divides `p - 1`, it is an error when the
    /// program is built.
    #[must_use]
    #[doc(alias("HighBits", "LowBits"))]
    pub fn decompose<const STEP: u64>(&self) -> (Self, Self) {
        self.split_by(|| {
            const {
                let p = F::CHARACTERISTIC[0];
                assert!(
                    STEP.is_multiple_of(2) && (p - 1).is_multiple_of(STEP),
                    "`STEP` must be even, and divide p - 1"
                );
                Step::new(p, STEP, true)
            }
        })
    }

    /// Whether the residue of least magnitude of every coefficient is above `-bound` and below
    /// `bound`, which is public.
    #[must_use]
    pub fn is_norm_below(&self, bound: u64) -> Choice {
        let words = F::stored_words(self.bare());
        ct_equal(coefficients::excess_norm::<_, F::StoredPrime, N>(words, bound), 0)
    }

    #[inline(always)]
    fn map_words<Image: Map>(&self) -> Self {
        Self::new(coefficients::map::<_, F::StoredPrime, Image, T, N>(
            F::stored_words(self.bare()),
            #[inline(always)]
            |word| T::from_bare(F::from_stored_word(word)),
        ))
    }

    #[inline(always)]
    fn split_by(&self, step: impl Fn() -> Step + Copy) -> (Self, Self) {
        let (mut high, mut low) = (Self::zero(), self.clone());
        coefficients::decompose::<_, F::StoredPrime, N>(high.words_mut(), low.words_mut(), step);
        (high, low)
    }

    #[inline(always)]
    pub(super) fn words_mut(&mut self) -> &mut [F::StoredWord; N] {
        F::stored_words_mut(self.bare_mut())
    }
}
