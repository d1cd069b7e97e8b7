//! The code as a polynomial and as matrices. A column stands for a position: data first, and each
//! byte in the code's order of bits.

use alloc::vec::Vec;

use frobenius_algorithms::BitMatrix;
use frobenius_polys::BitPoly;
use frobenius_traits::Result;

use super::BchCodec;
use crate::linear::check_entries;
use crate::storage::Storage;

impl<F: Clone, S: Storage<F>> BchCodec<F, S> {
    /// The polynomial whose multiples are the codewords, with the first bit as the highest term.
    #[must_use]
    pub fn generator_polynomial(&self) -> BitPoly {
        let r = self.parity_bits();
        let ones = (0..r).filter(|&i| self.divisor().tail_bit(i));
        BitPoly::from_exponents(ones.map(|i| r - 1 - i).chain([r]))
    }

    /// The k × n matrix `[I, P]`, which takes the data to its codeword.
    ///
    /// # Errors
    /// [`LimitExceeded`](frobenius_traits::Error::LimitExceeded) above 2^28 entries.
    pub fn generator_matrix(&self) -> Result<BitMatrix> {
        let k = self.data_bits();
        self.matrix(k, 0, |data, parity| (data, k + parity))
    }

    /// The matrix `[Pᵀ, I]`, whose product with a word is its remainder by the generator polynomial.
    ///
    /// # Errors
    /// [`LimitExceeded`](frobenius_traits::Error::LimitExceeded) above 2^28 entries.
    pub fn parity_check_matrix(&self) -> Result<BitMatrix> {
        self.matrix(self.parity_bits(), self.data_bits(), |data, parity| (parity, data))
    }

    /// The identity from the column `start`, and each entry of P at its `place`.
    fn matrix(
        &self,
        rows: usize,
        start: usize,
        place: impl Fn(usize, usize) -> (usize, usize),
    ) -> Result<BitMatrix> {
        check_entries(rows, self.word_bits())?;
        let mut matrix = BitMatrix::zero(rows, self.word_bits());
        (0..rows).try_for_each(|i| matrix.set(i, start + i, true))?;
        let tail: Vec<bool> = (0..self.parity_bits()).map(|i| self.divisor().tail_bit(i)).collect();
        let mut parity = tail.clone();
        for data in (0..self.data_bits()).rev() {
            let leaving = parity[0];
            for (i, &term) in tail.iter().enumerate() {
                let (row, column) = place(data, i);
                matrix.set(row, column, parity[i])?;
                parity[i] = parity.get(i + 1).is_some_and(|&bit| bit) ^ (leaving & term);
            }
        }
        Ok(matrix)
    }
}
