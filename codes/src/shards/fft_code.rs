//! This library's own code over GF(2^16), and the methods that it shares with Leopard's.

use alloc::boxed::Box;
use core::fmt;

use frobenius_traits::Result;

use super::layout::Layout;
use super::transforms::{Placement, Transforms};

/// An erasure code over GF(2^16), for up to 65,536 shards of any even length.
///
/// For n shards, encoding and repair take O(n log n) products for each column of symbols. The code
/// owns its work space, so they allocate nothing, and take `&mut self`: give each thread a clone.
/// It holds under 1 MiB for up to 4096 shards, and under 9 MiB for the most, whatever their length.
///
/// ```
/// # use frobenius_codes::shards::FftCode;
/// let mut code = FftCode::new(2, 2)?;
/// let mut shards = [*b"left", *b"over", [0; 4], [0; 4]];
/// let (data, parity) = shards.split_at_mut(2);
/// code.encode(data, parity)?;
///
/// shards[..2].fill([0; 4]);
/// code.repair(&mut shards, &[0, 1])?;
/// assert_eq!(shards[..2], [*b"left", *b"over"]);
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
///
/// # The code
/// The field is GF(2^8)\[u\] modulo `u² + u + 0x22`, over the bytes of
/// [`MatrixCode`](super::MatrixCode). Bytes 2c and 2c + 1 of a shard are a and b of its symbol
/// `a + b·u` in column c. Each column holds the values of a polynomial of degree below k, with
/// shard i at the sum of the `βⱼ` for the bits j of i. As `a + 256·b`, in hexadecimal, those are:
///
/// ```text
/// 0001 00d7 004e 000b 0013 00d0 009a 007a 01e7 d7ab 4e0b 0b8e 1344 d07a 9ad8 7a20
/// ```
#[derive(Clone)]
#[doc(alias = "Lin-Chung-Han", alias = "erasure code")]
pub struct FftCode(Box<Transforms>);

impl FftCode {
    /// The most shards in all.
    pub const MAX_SHARDS: usize = 1 << 16;

    /// The code with these numbers of shards. It tabulates the field, so keep it for later calls.
    ///
    /// # Errors
    /// [`OutOfRange`](frobenius_traits::Error::OutOfRange) for no data shard, or more than 65,536 shards in all.
    pub fn new(data_shards: usize, parity_shards: usize) -> Result<Self> {
        let layout = Layout::new(data_shards, parity_shards, Self::MAX_SHARDS as u64)?;
        Ok(Self(Transforms::new(layout, Placement::DataFirst(data_shards), None).into()))
    }
}

macro_rules! fft_methods {
    ($code:ident) => {
        impl $code {
            /// The number of data shards.
            #[must_use]
            pub fn data_shards(&self) -> usize {
                self.0.layout.data
            }

            /// The number of parity shards, which is how many shards may be lost.
            #[must_use]
            pub fn parity_shards(&self) -> usize {
                self.0.layout.parity
            }

            /// Overwrites `parity` with the parity of `data`.
            ///
            /// # Errors
            /// [`OutOfRange`](frobenius_traits::Error::OutOfRange) for a wrong number of shards,
            /// [`LengthMismatch`](frobenius_traits::Error::LengthMismatch) if their lengths differ,
            /// and [`InvalidArgument`](frobenius_traits::Error::InvalidArgument) for an odd length.
            /// Nothing is written then.
            pub fn encode(
                &mut self,
                data: &[impl AsRef<[u8]>],
                parity: &mut [impl AsMut<[u8]>],
            ) -> Result<()> {
                self.0.encode(data, parity)
            }

            /// Restores the shards at the `lost` positions, in any order, from the first k others.
            /// `shards` has a buffer for every position, and what the lost ones hold does not matter.
            ///
            /// # Errors
            /// [`TooFewShards`](frobenius_traits::Error::TooFewShards) if more are lost than there
            /// are parity shards, [`Repeated`](frobenius_traits::Error::Repeated) or
            /// [`OutOfRange`](frobenius_traits::Error::OutOfRange) for a bad position, and those of
            /// [`encode`](Self::encode). Nothing is written then.
            pub fn repair(
                &mut self,
                shards: &mut [impl AsMut<[u8]>],
                lost: &[usize],
            ) -> Result<()> {
                self.0.repair(shards, lost, self.0.layout.total())
            }

            /// [`repair`](Self::repair) for the data shards alone. A lost parity shard is left as it
            /// is, and may have any length.
            ///
            /// # Errors
            /// Those of [`repair`](Self::repair).
            pub fn repair_data(
                &mut self,
                shards: &mut [impl AsMut<[u8]>],
                lost: &[usize],
            ) -> Result<()> {
                self.0.repair(shards, lost, self.0.layout.data)
            }

            /// Whether the parity shards of a stripe are those of its data. It encodes into a copy
            /// of the parity, which it allocates.
            ///
            /// # Errors
            /// Those of [`encode`](Self::encode).
            pub fn verify(&mut self, shards: &[impl AsRef<[u8]>]) -> Result<bool> {
                self.0.verify(shards)
            }

            /// Changes `parity` as the data shard at `position` goes from `old` to `new`. It needs no
            /// other data, but costs as much as [`verify`](Self::verify).
            ///
            /// # Errors
            /// Those of [`encode`](Self::encode), also for a position that is not one of data.
            pub fn update(
                &mut self,
                position: usize,
                old: &[u8],
                new: &[u8],
                parity: &mut [impl AsMut<[u8]>],
            ) -> Result<()> {
                self.0.update(position, [old, new], parity)
            }
        }

        impl fmt::Debug for $code {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let name = stringify!($code);
                f.debug_struct(name).field("layout", &self.0.layout).finish_non_exhaustive()
            }
        }
    };
}
pub(super) use fft_methods;

fft_methods!(FftCode);
