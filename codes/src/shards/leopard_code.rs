//! The code of Leopard-RS over GF(2^16), as the crate reed-solomon-simd has it.

use alloc::boxed::Box;
use core::fmt;

use frobenius_kernels::binary::shards::CantorSpelling;
use frobenius_traits::Result;

use super::fft_code::fft_methods;
use super::layout::Layout;
use super::transforms::{Placement, Transforms};
use crate::checks::check_range;

/// The erasure code of the crate reed-solomon-simd, byte for byte, on shards of any even length.
///
/// It has the methods, the costs and the work space of [`FftCode`](super::FftCode).
///
/// # The code
/// The field and the points are those of `FftCode`, and a symbol is its coordinates in their basis.
/// Each 64 bytes of a shard are 32 low bytes and then their high bytes; a shorter end is cut in half
/// likewise. Let K and M be the counts k and m, rounded up to powers of two.
///
/// - If K < M, or K = M and k > m, a column has the values of a polynomial of degree below K: the
///   data from point 0, zeros up to point K, and the parity from there.
/// - If not, it has those of one of degree below N - M, on N points: the parity from point 0, the
///   data from point M, and then zeros.
///
/// So the parity depends on both counts.
#[derive(Clone)]
#[doc(alias = "reed-solomon-simd", alias = "reed-solomon-16")]
pub struct LeopardCode(Box<Transforms>);

impl LeopardCode {
    /// The code with these numbers of shards. It tabulates the field, so keep it for later calls.
    ///
    /// # Errors
    /// [`OutOfRange`](frobenius_traits::Error::OutOfRange) if a count is 0, or if the greater and
    /// the lesser, rounded up to a power of two, are more than 65,536 together.
    pub fn new(data_shards: usize, parity_shards: usize) -> Result<Self> {
        const POINTS: usize = 1 << 16;
        let layout = Layout::new(data_shards, parity_shards, POINTS as u64)?;
        check_range("the number of parity shards", parity_shards, 1, POINTS - data_shards)?;
        let (k, m) = (data_shards.next_power_of_two(), parity_shards.next_power_of_two());
        let most = POINTS - k.min(m);
        check_range("the greater number of shards", data_shards.max(parity_shards), 1, most)?;
        let is_low_rate = k < m || (k == m && data_shards > parity_shards);
        let placement =
            if is_low_rate { Placement::DataFirst(k) } else { Placement::ParityFirst(m) };
        Ok(Self(Transforms::new(layout, placement, Some(CantorSpelling::default())).into()))
    }
}

fft_methods!(LeopardCode);
