use crypto_bigint::{Uint, Word};
use frobenius_traits::{PrimeField, Ring};

use crate::{FpWide, WideModulus};
use frobenius_kernels::wide::limbs::window;

impl<M: WideModulus<N>, const N: usize> FpWide<M, N> {
    /// The residue of one of crypto-bigint's integers, of any width.
    pub fn from_uint<const WORDS: usize>(n: &Uint<WORDS>) -> Self {
        let mut limbs = [0; WORDS];
        for (i, &word) in n.as_words().iter().enumerate() {
            let start = i * Word::BITS as usize;
            limbs[start / 64] |= (u128::from(word) << (start % 64)) as u64;
        }
        Self::from_limbs(&limbs[..(WORDS * Word::BITS as usize).div_ceil(64)])
    }

    /// The canonical residue as one of crypto-bigint's integers. One that is too narrow for p is
    /// an error when the program is built.
    #[must_use]
    pub fn to_uint<const WORDS: usize>(&self) -> Uint<WORDS> {
        const { assert!(WORDS * Word::BITS as usize >= Self::FIELD.bits(), "the `Uint` is too narrow") };
        let residue = self.to_limbs();
        let word = |i| window(residue.as_ref(), i * Word::BITS as usize) as Word;
        Uint::from_words(core::array::from_fn(word))
    }
}
