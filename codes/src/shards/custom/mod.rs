//! The erasure code of any parity matrix.
//!
//! The functions that are not generic are `#[inline]`, so that only a crate which uses them compiles
//! their kernels and their elimination.

mod formats;
mod repair;
mod scrubbing;

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use frobenius_algorithms::DynGf2m;
use frobenius_algorithms::buffers::{check_len, filled};
use frobenius_kernels::binary::shards::ShardField;
use frobenius_traits::{Error, FiniteFieldOps, Result};

pub use self::repair::RepairPlan;
use super::layout::{Layout, even};
use crate::checks::check_range;
use crate::linear::check_entries;

/// An erasure code with any parity matrix, over GF(2^8) or GF(2^16) with any modulus.
///
/// Parity shard i is the sum over j of `matrix[i][j]·data[j]`. A symbol is a byte, or over GF(2^16) two
/// little-endian ones, with bit i for `z^i`. The matrix need not repair every loss of m shards.
///
/// It runs on the SIMD kernels of [`MatrixCode`](super::MatrixCode), and converts from one. A call
/// allocates only small lists, and nothing that grows with the length of a shard.
///
/// ```
/// # use frobenius_codes::shards::CustomCode;
/// // A local parity for each half of the data, and a global one.
/// let code = CustomCode::new(0x11d, [[1u8, 1, 0, 0], [0, 0, 1, 1], [1, 2, 4, 8]])?;
/// let mut shards = [*b"one", *b"two", *b"six", *b"ten", [0; 3], [0; 3], [0; 3]];
/// let (data, parity) = shards.split_at_mut(4);
/// code.encode(data, parity)?;
///
/// shards[1] = *b"too";
/// assert_eq!(code.find_corrupt(&shards, &[])?, [1]);
/// let plan = code.plan_repair(&[1])?;
/// assert_eq!(plan.sources(), [0, 4]);
/// plan.repair(&mut shards)?;
/// assert_eq!(&shards[1], b"two");
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
///
/// # Errors
/// A method gives [`Error::OutOfRange`] for a wrong number of shards or a bad position,
/// [`Error::Repeated`] for a position that is listed twice, [`Error::LengthMismatch`] if the lengths
/// of shards differ, and over GF(2^16) [`Error::InvalidArgument`] for an odd one. Nothing is written
/// after an error.
#[derive(Clone)]
#[doc(alias = "erasure code", alias = "LRC")]
pub struct CustomCode {
    layout: Layout,
    field: Field,
    /// A row for each parity shard.
    matrix: Vec<u16>,
}

/// The field, for entries and for shards.
#[derive(Clone)]
struct Field {
    entries: DynGf2m<2>,
    shards: Arc<ShardField>,
}

impl Field {
    #[inline]
    fn new(modulus: u64) -> Result<Self> {
        if !matches!(modulus.checked_ilog2(), Some(8 | 16)) {
            return Err(Error::invalid_argument("the modulus of shards must have degree 8 or 16"));
        }
        let entries = DynGf2m::new(&[modulus])?;
        Ok(Self { entries, shards: Arc::new(ShardField::new(modulus as usize)) })
    }

    /// The length of a shard, if that is whole symbols.
    #[inline]
    fn whole(&self, len: usize) -> Result<usize> {
        if self.entries.degree() == 8 { Ok(len) } else { even(len) }
    }
}

impl CustomCode {
    /// The code whose parity matrix has these rows, of `u8` or `u16`: one for each parity shard, with
    /// an entry for each data shard. The modulus has its leading bit, as in 0x11d or 0x1100b.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the modulus has degree 8 or 16, and [`Error::Reducible`].
    /// [`Error::LengthMismatch`] if the rows differ in length. [`Error::OutOfRange`] for no row or
    /// column, more than 65,536 shards, or an entry outside the field. [`Error::LimitExceeded`] if
    /// `m·(k + m)` is above 2^28.
    pub fn new<T: Copy + Into<u16>>(
        modulus: u64,
        rows: impl IntoIterator<Item: AsRef<[T]>>,
    ) -> Result<Self> {
        let rows = Vec::from_iter(rows);
        let k = rows.first().map_or(0, |row| row.as_ref().len());
        rows.iter().try_for_each(|row| check_len(row.as_ref(), k))?;
        let code = Self::from_rows(modulus, (k, rows.len()), 1 << 16, |_, i, out| {
            out.iter_mut().zip(rows[i].as_ref()).for_each(|(out, &entry)| *out = entry.into());
        })?;
        let (greatest, degree) = (code.matrix.iter().max().copied(), code.field.entries.degree());
        check_range("an entry of the matrix", greatest.unwrap_or(0).into(), 0, (1 << degree) - 1)?;
        Ok(code)
    }

    /// With up to `most` shards, and `fill` to write each row in turn.
    fn from_rows(
        modulus: u64,
        (k, m): (usize, usize),
        most: u64,
        mut fill: impl FnMut(&DynGf2m<2>, usize, &mut [u16]),
    ) -> Result<Self> {
        let (field, layout) = (Field::new(modulus)?, Layout::new(k, m, most)?);
        check_entries(m, layout.total())?;
        let mut matrix = filled(0, k * m)?;
        matrix.chunks_mut(k).enumerate().for_each(|(i, row)| fill(&field.entries, i, row));
        Ok(Self { layout, field, matrix })
    }

    /// The number of data shards.
    #[must_use]
    pub fn data_shards(&self) -> usize {
        self.layout.data
    }

    /// The number of parity shards.
    #[must_use]
    pub fn parity_shards(&self) -> usize {
        self.layout.parity
    }

    /// The modulus of the field.
    #[must_use]
    pub fn modulus(&self) -> u64 {
        self.field.entries.modulus()[0]
    }

    /// The rows of the parity matrix.
    pub fn parity_matrix(&self) -> impl ExactSizeIterator<Item = &[u16]> + Clone {
        self.matrix.chunks(self.layout.data)
    }

    /// Overwrites `parity` with the parity of `data`.
    pub fn encode(&self, data: &[impl AsRef<[u8]>], parity: &mut [impl AsMut<[u8]>]) -> Result<()> {
        self.field.whole(self.layout.check_encoding(data, parity)?)?;
        let inputs: Vec<&[u8]> = data.iter().map(AsRef::as_ref).collect();
        let mut outputs: Vec<&mut [u8]> = parity.iter_mut().map(AsMut::as_mut).collect();
        self.field.shards.multiply(&mut outputs, &self.matrix, &inputs, false);
        Ok(())
    }

    /// Changes `parity` as the data shard at `position` goes from `old` to `new`. It needs no other
    /// data, and the slices may be the same part of each shard.
    pub fn update(
        &self,
        position: usize,
        old: &[u8],
        new: &[u8],
        parity: &mut [impl AsMut<[u8]>],
    ) -> Result<()> {
        self.field.whole(self.layout.check_update(position, [old, new], parity)?)?;
        let matrix: Vec<u16> = self.parity_matrix().flat_map(|row| [row[position]; 2]).collect();
        let mut outputs: Vec<&mut [u8]> = parity.iter_mut().map(AsMut::as_mut).collect();
        self.field.shards.multiply(&mut outputs, &matrix, &[old, new], true);
        Ok(())
    }

    /// An entry of the parity matrix.
    #[inline]
    fn entry(&self, row: usize, column: usize) -> [u8; 2] {
        self.matrix[row * self.layout.data + column].to_le_bytes()
    }
}

impl fmt::Debug for CustomCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CustomCode")
            .field("layout", &self.layout)
            .field("field", &self.field.entries)
            .finish_non_exhaustive()
    }
}
