//! Dense matrices over GF(2), with a bit for each entry.

mod echelon;
mod solving;

use alloc::vec;
use alloc::vec::Vec;
use core::fmt::{self, Debug};

use frobenius_kernels::binary::packed;
use frobenius_traits::{Error, Result, Ring, RingOps, Static, impl_operator};

pub(crate) use self::solving::other_columns;
use crate::Matrix;

/// A dense matrix over GF(2), in 64 entries a word.
///
/// A [`Matrix`] over GF(2) multiplies and eliminates through this type by itself, so name it only
/// to save the memory and the conversions. Its methods mean what those of `Matrix` do. They use
/// the method of the four Russians, whose addresses and time depend on the entries.
///
/// # Panics
/// The operators panic wherever the `checked_` methods give an error.
#[derive(Clone, PartialEq, Eq, Hash)]
#[doc(alias = "M4RI", alias = "four Russians")]
pub struct BitMatrix {
    /// Row by row, each filled with zeros to a whole word.
    words: Vec<u64>,
    rows: usize,
    columns: usize,
}

impl BitMatrix {
    /// The zero matrix.
    pub fn zero(rows: usize, columns: usize) -> Self {
        Self { words: vec![0; rows.saturating_mul(columns.div_ceil(64))], rows, columns }
    }

    /// The n × n identity.
    pub fn identity(n: usize) -> Self {
        let mut identity = Self::zero(n, n);
        (0..n).for_each(|i| identity.flip(i, i));
        identity
    }

    /// The matrix with `entry(i, j)` in row i and column j, which is called row by row.
    pub fn from_fn(
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> bool,
    ) -> Self {
        let mut matrix = Self::zero(rows, columns);
        for i in 0..rows {
            let row = matrix.row_mut(i);
            (0..columns).for_each(|j| row[j / 64] |= u64::from(entry(i, j)) << (j % 64));
        }
        matrix
    }

    /// The matrix with these rows, in which bit j of word i is column `64·i + j`.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless each has `⌈columns/64⌉` words, or
    /// [`Error::InvalidArgument`] if one has a bit past the last column.
    pub fn from_rows(columns: usize, rows: impl IntoIterator<Item: AsRef<[u64]>>) -> Result<Self> {
        let mut matrix = Self::zero(0, columns);
        for row in rows {
            let row = row.as_ref();
            if row.len() != matrix.stride() {
                return Err(Error::length_mismatch(matrix.stride(), row.len()));
            }
            if packed::bit_len(row) > columns {
                return Err(Error::invalid_argument("a row has a bit past the last column"));
            }
            matrix.words.extend_from_slice(row);
            matrix.rows += 1;
        }
        Ok(matrix)
    }

    /// The same matrix, if its ring has characteristic 2 and its entries are 0 and 1.
    pub fn from_matrix<R: RingOps>(matrix: &Matrix<R::Elem, R>) -> Option<Self> {
        let (bits, (rows, columns)) =
            (packed::pack(matrix.base(), matrix.entries())?, matrix.shape());
        Some(Self::from_bits(rows, columns, |i| (&bits[..], i * columns)))
    }

    /// The matrix over `F` with the same zeros and ones.
    #[must_use]
    pub fn to_matrix<F: Ring>(&self) -> Matrix<F> {
        self.to_matrix_in(Static::new())
    }

    /// The matrix over `base` with the same zeros and ones.
    #[must_use]
    pub fn to_matrix_in<R: RingOps>(&self, base: R) -> Matrix<R::Elem, R> {
        let values = [base.zero(), base.one()];
        let entry = |i, j| values[usize::from(self.is_set(i, j))].clone();
        Matrix::from_fn_in(base, self.rows, self.columns, entry)
    }

    /// The numbers of rows and of columns.
    #[must_use]
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    /// The entry at this place, if it is inside the matrix.
    #[inline]
    #[must_use]
    pub fn get(&self, row: usize, column: usize) -> Option<bool> {
        (row < self.rows && column < self.columns).then(|| self.is_set(row, column))
    }

    /// Sets the entry at this place.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if it is outside the matrix.
    #[inline]
    pub fn set(&mut self, row: usize, column: usize, entry: bool) -> Result<()> {
        let outside = Error::invalid_argument("the index is outside the matrix");
        if self.get(row, column).ok_or(outside)? != entry {
            self.flip(row, column);
        }
        Ok(())
    }

    /// The rows from the top, as [`from_rows`](Self::from_rows) takes them.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[u64]> + ExactSizeIterator + Clone {
        (0..self.rows).map(|i| self.row(i))
    }

    /// The transpose, in O(m·n/8).
    #[must_use]
    pub fn transposed(&self) -> Self {
        let mut transposed = Self::zero(self.columns, self.rows);
        for (i, j) in (0..transposed.stride()).flat_map(|i| (0..self.stride()).map(move |j| (i, j)))
        {
            let mut block = [0; 64];
            block.iter_mut().zip(64 * i..self.rows).for_each(|(word, k)| *word = self.row(k)[j]);
            transpose_block(&mut block);
            block
                .iter()
                .zip(64 * j..self.columns)
                .for_each(|(&word, k)| transposed.row_mut(k)[i] = word);
        }
        transposed
    }

    /// The sum, which is also the difference.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`].
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.check_operand(other, self.shape() == other.shape())?;
        let words = self.words.iter().zip(&other.words).map(|(a, b)| a ^ b).collect();
        Ok(Self { words, ..*self })
    }

    /// The product, in O(n³/256).
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`].
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        self.check_operand(other, self.columns == other.rows)?;
        let (mut product, stride) = (Self::zero(self.rows, other.columns), other.stride());
        for (j, rows) in other.words.chunks(64 * stride.max(1)).enumerate() {
            packed::add_chosen_rows(&mut product.words, &self.word_column(j), rows, stride, 0);
        }
        Ok(product)
    }

    /// The matrix whose row i is the bits of the words `source(i).0`, from bit `source(i).1` on.
    fn from_bits<'a>(
        rows: usize,
        columns: usize,
        source: impl Fn(usize) -> (&'a [u64], usize),
    ) -> Self {
        let mut matrix = Self::zero(rows, columns);
        for i in 0..rows {
            let (row, (words, start)) = (matrix.row_mut(i), source(i));
            packed::add_high_part(row, words, start);
            if let Some(last) = row.get_mut(columns / 64) {
                *last &= (1 << (columns % 64)) - 1;
            }
        }
        matrix
    }

    /// The words in a row.
    #[inline]
    fn stride(&self) -> usize {
        self.columns.div_ceil(64)
    }

    #[inline]
    fn row(&self, i: usize) -> &[u64] {
        &self.words[i * self.stride()..][..self.stride()]
    }

    #[inline]
    fn row_mut(&mut self, i: usize) -> &mut [u64] {
        let stride = self.stride();
        &mut self.words[i * stride..][..stride]
    }

    #[inline]
    fn is_set(&self, i: usize, j: usize) -> bool {
        self.words[i * self.stride() + j / 64] >> (j % 64) & 1 == 1
    }

    #[inline]
    fn flip(&mut self, i: usize, j: usize) {
        self.row_mut(i)[j / 64] ^= 1 << (j % 64);
    }

    /// Word j of each row.
    fn word_column(&self, j: usize) -> Vec<u64> {
        self.rows().map(|row| row[j]).collect()
    }

    fn check_operand(&self, other: &Self, fit: bool) -> Result<()> {
        if fit { Ok(()) } else { Err(Error::shape_mismatch(self.shape(), other.shape())) }
    }
}

/// Swaps the two quarters off the diagonal, then does so within each quarter, all at once.
fn transpose_block(block: &mut [u64; 64]) {
    for size in [32, 16, 8, 4, 2, 1] {
        let left_columns = u64::MAX / ((1 << size) + 1);
        for i in (0..64).filter(|i| i & size == 0) {
            let difference = (block[i] >> size ^ block[i + size]) & left_columns;
            block[i] ^= difference << size;
            block[i + size] ^= difference;
        }
    }
}

impl_operator!([] BitMatrix, Add::add, AddAssign::add_assign,
    |a, b| a.checked_add(b).expect("the shapes match"));
impl_operator!([] BitMatrix, Mul::mul, MulAssign::mul_assign,
    |a, b| a.checked_mul(b).expect("the shapes match"));

impl Debug for BitMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = |i: usize| {
            fmt::from_fn(move |f| {
                (0..self.columns).try_for_each(|j| write!(f, "{}", u8::from(self.is_set(i, j))))
            })
        };
        f.write_str("BitMatrix")?;
        f.debug_list().entries((0..self.rows).map(row)).finish()
    }
}
