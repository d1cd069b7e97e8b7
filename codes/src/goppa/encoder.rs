//! Systematic encoding. In the reduced parity-check matrix, each row gives the bit at its pivot from
//! the bits at the columns that have none.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_algorithms::BitMatrix;
use frobenius_algorithms::buffers::{check_len, filled};
use frobenius_fields::{BinaryModulus, Gf2m};
use frobenius_traits::{Error, Result};

use super::{Goppa, bit};

/// The encoder of a [`Goppa`] code, with the same order of bits. It takes variable time.
#[derive(Clone, Debug)]
pub struct GoppaEncoder {
    checks: BitMatrix,
    parity_positions: Vec<usize>,
    message_positions: Vec<usize>,
}

impl<M: BinaryModulus, const B: usize, const MAX_DEGREE: usize> Goppa<'_, Gf2m<M, B>, MAX_DEGREE> {
    /// The encoder, for any key, in O(m²·t²·n/64). **It takes variable time:** a secret key goes to
    /// [`ct_systematic_form`](Self::ct_systematic_form) instead.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if [`ct_new`](Self::ct_new) has refused the key, and
    /// [`Error::LimitExceeded`] if there is no memory for the matrix.
    pub fn encoder_vartime(&self) -> Result<GoppaEncoder> {
        if !bool::from(self.is_valid) {
            return Err(Error::invalid_argument("the key of the Goppa code is not valid"));
        }
        let (n, stride) = (self.word_bits(), self.word_bits().div_ceil(64));
        let mut words = filled(0, self.syndrome_bits().saturating_mul(stride))?;
        self.write_checks(&mut words)?;
        let checks = BitMatrix::from_rows(n, words.chunks(stride))?.reduced_echelon_form();
        let parity_positions = checks.pivot_columns();
        let message_positions =
            (0..n).filter(|i| parity_positions.binary_search(i).is_err()).collect();
        Ok(GoppaEncoder { checks, parity_positions, message_positions })
    }
}

impl GoppaEncoder {
    /// The parity-check matrix, in reduced echelon form.
    #[must_use]
    pub fn parity_check_matrix(&self) -> &BitMatrix {
        &self.checks
    }

    /// The k × n matrix that takes a message to its codeword, as [`encode`](Self::encode) does.
    #[must_use]
    #[inline]
    pub fn generator_matrix(&self) -> BitMatrix {
        self.checks.kernel()
    }

    /// The number of bits in a message, k.
    #[must_use]
    pub fn message_bits(&self) -> usize {
        self.message_positions.len()
    }

    /// The codeword that has the message in the columns with no pivot, in O(n·m·t/64).
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless the message has `⌈k/8⌉` bytes.
    pub fn encode(&self, message: &[u8]) -> Result<Vec<u8>> {
        check_len(message, self.message_bits().div_ceil(8))?;
        let n = self.checks.shape().1;
        let mut word = vec![0u64; n.div_ceil(64)];
        for (i, position) in self.message_positions.iter().enumerate() {
            word[position / 64] |= u64::from(bit(message, i)) << (position % 64);
        }
        for (row, position) in self.checks.rows().zip(&self.parity_positions) {
            let sum = row.iter().zip(&word).fold(0, |sum, (a, b)| sum ^ a & b);
            word[position / 64] |= u64::from(sum.count_ones() & 1) << (position % 64);
        }
        Ok(word.into_iter().flat_map(u64::to_le_bytes).take(n.div_ceil(8)).collect())
    }

    /// The message in a codeword.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless the word has `⌈n/8⌉` bytes.
    pub fn message(&self, word: &[u8]) -> Result<Vec<u8>> {
        check_len(word, self.checks.shape().1.div_ceil(8))?;
        let byte = |positions: &[usize]| {
            positions.iter().rev().fold(0, |high, &i| high << 1 | bit(word, i))
        };
        Ok(self.message_positions.chunks(8).map(byte).collect())
    }
}
