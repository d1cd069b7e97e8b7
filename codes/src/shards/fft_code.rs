//! The Reed–Solomon code over GF(2^16), by the additive FFT, after Lin, Chung and Han.
//!
//! Shard i is the value at point i of a polynomial f of degree below k. Encoding interpolates f
//! and evaluates it. For a repair, let Λ vanish at each of the N points that is not read. Then `fΛ`
//! has degree below N and is known everywhere, and where Λ vanishes, `(fΛ)′ = fΛ′`. On Cantor's
//! basis, `1/Λ` at a source and `1/Λ′` elsewhere are both the product of the differences from the
//! sources.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use frobenius_kernels::binary::shards::{ROW_UNIT, ShardFft};
use frobenius_traits::{Error, Result};

use super::layout::{Layout, Role};
use super::locator::Locator;

/// The rows of a transform take this many bytes in all, unless [`ROW_UNIT`] each is more.
const WORK_BYTES: usize = 1 << 19;

/// Wider rows would save no time.
const MAX_WIDTH: usize = 1 << 12;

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
pub struct FftCode {
    layout: Layout,
    fft: ShardFft,
    locator: Locator,
    roles: Vec<Role>,
    work: Vec<u8>,
}

impl FftCode {
    /// The most shards in all.
    pub const MAX_SHARDS: usize = 1 << 16;

    /// The code with these numbers of shards. It tabulates the field, so keep it for later calls.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] for no data shard, or more than 65,536 shards in all.
    pub fn new(data_shards: usize, parity_shards: usize) -> Result<Self> {
        let layout = Layout::new(data_shards, parity_shards, Self::MAX_SHARDS as u64)?;
        let size = points(layout);
        Ok(Self {
            layout,
            fft: ShardFft::new(size),
            locator: Locator::new(size),
            roles: vec![Role::Spare; layout.total()],
            work: vec![0; WORK_BYTES.clamp(size * ROW_UNIT, size * MAX_WIDTH) + ROW_UNIT],
        })
    }

    /// The number of data shards.
    #[must_use]
    pub fn data_shards(&self) -> usize {
        self.layout.data
    }

    /// The number of parity shards, which is how many shards may be lost.
    #[must_use]
    pub fn parity_shards(&self) -> usize {
        self.layout.parity
    }

    /// Overwrites `parity` with the parity of `data`.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] for a wrong number of shards, [`Error::LengthMismatch`] if their
    /// lengths differ, and [`Error::InvalidArgument`] for an odd length. Nothing is written then.
    pub fn encode(
        &mut self,
        data: &[impl AsRef<[u8]>],
        parity: &mut [impl AsMut<[u8]>],
    ) -> Result<()> {
        let len = even(self.layout.check_encoding(data, parity)?)?;
        if parity.is_empty() {
            return Ok(());
        }
        // The parity lies on some cosets of the least subspace that holds the data. Each but the
        // last is evaluated in a copy of the coefficients.
        let (fft, k, n) = (&self.fft, self.layout.data, self.layout.total());
        let size = k.next_power_of_two().max(4);
        let (first, last) = (k / size, (n - 1) / size);
        let rows = if first == last { size } else { 2 * size };
        for_each_strip(&mut self.work, rows, len, &mut |work, width, bytes| {
            let (coeffs, copy) = work.split_at_mut(size * width);
            let sources = data.iter().map(|shard| (&shard.as_ref()[bytes.clone()], 1));
            fft.interpolate(coeffs, width, k, sources);
            let mut targets =
                parity.iter_mut().map(|shard| (&mut shard.as_mut()[bytes.clone()], 1));
            for coset in first..=last {
                let values = if coset == last {
                    &mut *coeffs
                } else {
                    copy.copy_from_slice(coeffs);
                    &mut *copy
                };
                let needed = k.saturating_sub(coset * size)..size.min(n - coset * size);
                fft.evaluate(values, width, coset, needed, &mut targets);
            }
        });
        Ok(())
    }

    /// Restores the shards at the `lost` positions, in any order, from the first k others.
    /// `shards` has a buffer for every position, and what the lost ones hold does not matter.
    ///
    /// # Errors
    /// [`Error::TooFewShards`] if more are lost than there are parity shards, [`Error::Repeated`]
    /// or [`Error::OutOfRange`] for a bad position, and those of [`encode`](Self::encode). Nothing
    /// is written then.
    pub fn repair(&mut self, shards: &mut [impl AsMut<[u8]>], lost: &[usize]) -> Result<()> {
        self.repair_before(shards, lost, self.layout.total())
    }

    /// [`repair`](Self::repair) for the data shards alone. A lost parity shard is left as it is,
    /// and may have any length.
    ///
    /// # Errors
    /// Those of [`repair`](Self::repair).
    pub fn repair_data(&mut self, shards: &mut [impl AsMut<[u8]>], lost: &[usize]) -> Result<()> {
        self.repair_before(shards, lost, self.layout.data)
    }

    fn repair_before(
        &mut self,
        shards: &mut [impl AsMut<[u8]>],
        lost: &[usize],
        wanted: usize,
    ) -> Result<()> {
        let len = even(self.layout.check_repair(shards, lost, wanted, &mut self.roles)?)?;
        let (fft, roles) = (&self.fft, &self.roles);
        let (Some(read), Some(written)) = (span(roles, Role::Source), span(roles, Role::Target))
        else {
            return Ok(());
        };
        self.locator.choose(roles.iter().map(|&role| role == Role::Source));
        let locator = &self.locator;
        for_each_strip(&mut self.work, points(self.layout), len, &mut |rows, width, bytes| {
            // A shard in another role is empty. Losses are random, so a branch on that would be slow.
            let part = |i: usize, role| {
                let kept = usize::from(roles[i] == role);
                kept * bytes.start..kept * bytes.end
            };
            let sources = (shards.iter_mut().enumerate())
                .map(|(i, shard)| (&shard.as_mut()[part(i, Role::Source)], locator.inverse(i)));
            fft.interpolate_sparse(rows, width, read.clone(), sources);
            fft.differentiate(rows, width);
            let targets = (written.start..)
                .zip(&mut shards[written.start..])
                .map(|(i, shard)| (&mut shard.as_mut()[part(i, Role::Target)], locator.product(i)));
            fft.evaluate(rows, width, 0, written.clone(), targets);
        });
        Ok(())
    }
}

impl fmt::Debug for FftCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FftCode").field("layout", &self.layout).finish_non_exhaustive()
    }
}

/// N, the size of the transforms of a repair.
fn points(layout: Layout) -> usize {
    layout.total().next_power_of_two().max(4)
}

fn even(len: usize) -> Result<usize> {
    let rule = "the length of a shard over GF(2^16) must be even";
    if len.is_multiple_of(2) { Ok(len) } else { Err(Error::invalid_argument(rule)) }
}

/// From the first position with this role to the last.
fn span(roles: &[Role], role: Role) -> Option<Range<usize>> {
    let has_role = |other: &Role| *other == role;
    Some(roles.iter().position(has_role)?..roles.iter().rposition(has_role)? + 1)
}

/// Work on some aligned rows, of a width, for a range of the bytes of each shard.
type Strip<'a> = &'a mut dyn FnMut(&mut [u8], usize, Range<usize>);

/// Takes the shards in strips that are narrow enough for the rows to stay in L2.
fn for_each_strip(work: &mut [u8], rows: usize, len: usize, strip: Strip) {
    let most = ((work.len() - ROW_UNIT) / rows).min(MAX_WIDTH);
    let skip = work.as_ptr().addr().wrapping_neg() % ROW_UNIT;
    for start in (0..len).step_by(most) {
        let bytes = start..len.min(start + most);
        let width = bytes.len().next_multiple_of(ROW_UNIT);
        strip(&mut work[skip..][..rows * width], width, bytes);
    }
}
