//! The parity-check matrix over GF(2): row `j·m + b` has bit b of each `a_i^j/g(a_i)`, for j below t.

use frobenius_algorithms::buffers::check_len;
use frobenius_algorithms::ct;
use frobenius_fields::{BinaryModulus, Gf2m, MaybeSecret, bare_mut};
use frobenius_traits::subtle::Choice;
use frobenius_traits::{FiniteField, Result, Ring};

use super::{Goppa, bit, blocks};

impl<M: BinaryModulus, const B: usize, const MAX_DEGREE: usize> Goppa<'_, Gf2m<M, B>, MAX_DEGREE> {
    /// Writes the parity-check matrix `[I | T]` in constant time, in O(m²·t²·n/64). T is the public
    /// key of Classic McEliece.
    ///
    /// It tells whether the matrix has that form, which about 29% of random keys give. There are
    /// `m·t` rows of `⌈n/64⌉` words, and column i is bit `i % 64` of a row's word `i / 64`.
    pub fn ct_systematic_form<T: MaybeSecret<u64>>(&self, matrix: &mut [T]) -> Result<Choice> {
        self.write_checks(bare_mut(matrix))?;
        Ok(self.is_valid
            & ct::systematic_form_bits(matrix, self.syndrome_bits(), self.word_bits())?)
    }

    pub(super) fn write_checks(&self, matrix: &mut [u64]) -> Result<()> {
        let (m, stride) = (Gf2m::<M, B>::DEGREE, self.word_bits().div_ceil(64));
        check_len(matrix, self.syndrome_bits().saturating_mul(stride))?;
        Self::with_scratch(|_, space| {
            for block in blocks(self.word_bits()) {
                let terms = self.weights(block.clone(), space)?;
                for rows in matrix.chunks_mut(m * stride) {
                    for (b, row) in rows.chunks_mut(stride).enumerate() {
                        for (word, terms) in
                            row[block.start / 64..].iter_mut().zip(terms.chunks(64))
                        {
                            let bits =
                                terms.iter().map(|term| u64::from(bit(&term.to_packed(), b)));
                            *word = bits.rev().fold(0, |high, bit| high << 1 | bit);
                        }
                    }
                    Gf2m::mul_slice(terms, &self.support[block.clone()]);
                }
            }
            Ok(())
        })
    }
}
