//! The Cauchy Reed–Solomon code over GF(2^8).
//!
//! Let `w(x)` be the product of the `x + j` that are not zero, over the data positions j. Then shard
//! x is `f(x)/w(x)` for one polynomial f of degree below k. By Lagrange's formula, any k shards s
//! give shard t as the sum of `shard(s)·r(t) / (r(s)·(t + s))`, where `r(x)` is the product of the
//! `x + s`, over `w(x)`. So no matrix is ever inverted, or even stored.

use core::ops::Range;

use frobenius_fields::Gf2mVartime;
use frobenius_fields::named::Gf256Modulus;
use frobenius_kernels::binary::shards::{MAX_OUTPUTS, MAX_TERMS, STRIP_BYTES, Term, combine};
use frobenius_traits::Result;

use super::layout::{Layout, Role};

type Byte = Gf2mVartime<Gf256Modulus, 1>;

const SIZE: usize = 256;
const UNITS: usize = SIZE - 1;

/// A check of a stripe takes this much of a few parity shards at a time, on the stack.
const CHECKED_BYTES: usize = 512;

/// An erasure code over GF(2^8), for up to 256 shards of any length.
///
/// It holds only its two counts, needs no allocator, and works on the caller's buffers with a
/// small, fixed stack. Each shard that it writes costs k products a byte.
///
/// # The code
/// A byte is an element of GF(2)\[z\] modulo `z^8 + z^4 + z^3 + z^2 + 1` (0x11d), with bit i for
/// `z^i`. Byte b of the parity shard at position p is the sum of `data[j][b] / (p XOR j)`. That is
/// the parity that ISA-L makes from `gf_gen_cauchy1_matrix`.
///
/// ```
/// # use frobenius_codes::shards::MatrixCode;
/// let code = MatrixCode::new(2, 2)?;
/// let mut shards = [*b"left", *b"over", [0; 4], [0; 4]];
/// let (data, parity) = shards.split_at_mut(2);
/// code.encode(data, parity)?;
///
/// shards[..2].fill([0; 4]);
/// code.repair(&mut shards, &[0, 1])?;
/// assert_eq!(shards[..2], [*b"left", *b"over"]);
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(alias = "Cauchy", alias = "erasure code")]
pub struct MatrixCode {
    layout: Layout,
}

impl MatrixCode {
    /// The most shards in all.
    pub const MAX_SHARDS: usize = SIZE;

    /// The code with these numbers of shards.
    ///
    /// # Errors
    /// [`OutOfRange`](frobenius_traits::Error::OutOfRange) for no data shard, or more than 256
    /// shards in all.
    pub fn new(data_shards: usize, parity_shards: usize) -> Result<Self> {
        Layout::new(data_shards, parity_shards, SIZE as u64).map(|layout| Self { layout })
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
    /// [`OutOfRange`](frobenius_traits::Error::OutOfRange) for a wrong number of shards, and
    /// [`LengthMismatch`](frobenius_traits::Error::LengthMismatch) if their lengths differ. Nothing
    /// is written then.
    pub fn encode(&self, data: &[impl AsRef<[u8]>], parity: &mut [impl AsMut<[u8]>]) -> Result<()> {
        let (len, k) = (self.layout.check_encoding(data, parity)?, self.layout.data);
        for_each_tile(k, parity.len(), len, &mut |place| {
            let mut tile = Tile::at(place);
            for (j, shard) in data.iter().enumerate() {
                tile.offer_source(j, shard.as_ref());
            }
            for (i, shard) in parity.iter_mut().enumerate() {
                tile.offer_target(k + i, shard.as_mut());
            }
            tile.run(&[0; SIZE]);
        });
        Ok(())
    }

    /// Restores the shards at the `lost` positions, in any order, from the first k others.
    /// `shards` has a buffer for every position, and what the lost ones hold does not matter.
    ///
    /// # Errors
    /// [`TooFewShards`](frobenius_traits::Error::TooFewShards) if more are lost than there are
    /// parity shards, [`Repeated`](frobenius_traits::Error::Repeated) or
    /// [`OutOfRange`](frobenius_traits::Error::OutOfRange) for a bad position, and those of
    /// [`encode`](Self::encode). Nothing is written then.
    pub fn repair(&self, shards: &mut [impl AsMut<[u8]>], lost: &[usize]) -> Result<()> {
        self.repair_before(shards, lost, self.layout.total())
    }

    /// [`repair`](Self::repair) for the data shards alone. A lost parity shard is left as it is,
    /// and may have any length.
    ///
    /// # Errors
    /// Those of [`repair`](Self::repair).
    pub fn repair_data(&self, shards: &mut [impl AsMut<[u8]>], lost: &[usize]) -> Result<()> {
        self.repair_before(shards, lost, self.layout.data)
    }

    /// Whether the parity shards of a stripe are those of its data. It takes 2 KiB more of stack. To
    /// find which shard is corrupt, convert the code to a `CustomCode`.
    ///
    /// # Errors
    /// Those of [`encode`](Self::encode).
    pub fn verify(&self, shards: &[impl AsRef<[u8]>]) -> Result<bool> {
        let (len, k) = (self.layout.check_stripe(shards, &[])?, self.layout.data);
        let ((data, parity), mut sums) = (shards.split_at(k), [[0; CHECKED_BYTES]; MAX_OUTPUTS]);
        Ok((0..len).step_by(CHECKED_BYTES).all(|start| {
            let bytes = start..len.min(start + CHECKED_BYTES);
            (k..).step_by(MAX_OUTPUTS).zip(parity.chunks(MAX_OUTPUTS)).all(|(first, parity)| {
                for_each_tile(k, parity.len(), bytes.len(), &mut |place| {
                    let mut tile = Tile::at(place);
                    for (j, shard) in data.iter().enumerate() {
                        tile.offer_source(j, &shard.as_ref()[start..]);
                    }
                    for (i, sum) in sums[..parity.len()].iter_mut().enumerate() {
                        tile.offer_target(first + i, sum);
                    }
                    tile.run(&[0; SIZE]);
                });
                let mut pairs = parity.iter().zip(&sums);
                pairs.all(|(shard, sum)| shard.as_ref()[bytes.clone()] == sum[..bytes.len()])
            })
        }))
    }

    /// Changes `parity` as the data shard at `position` goes from `old` to `new`. It needs no other
    /// data, and the slices may be the same part of each shard.
    ///
    /// # Errors
    /// Those of [`encode`](Self::encode), also for a position that is not one of data.
    pub fn update(
        &self,
        position: usize,
        old: &[u8],
        new: &[u8],
        parity: &mut [impl AsMut<[u8]>],
    ) -> Result<()> {
        let len = self.layout.check_update(position, [old, new], parity)?;
        for_each_tile(2, parity.len(), len, &mut |place| {
            let mut tile = Tile { adding: true, ..Tile::at(place) };
            tile.offer_source(position, old);
            tile.offer_source(position, new);
            for (i, shard) in parity.iter_mut().enumerate() {
                tile.offer_target(self.layout.data + i, shard.as_mut());
            }
            tile.run(&[0; SIZE]);
        });
        Ok(())
    }

    fn repair_before(
        &self,
        shards: &mut [impl AsMut<[u8]>],
        lost: &[usize],
        wanted: usize,
    ) -> Result<()> {
        let roles = &mut [Role::Spare; SIZE][..self.layout.total()];
        let len = self.layout.check_repair(shards, lost, wanted, roles)?;
        let targets = lost.iter().filter(|&&position| position < wanted).count();
        let weights = weights(roles, self.layout.data);
        for_each_tile(self.layout.data, targets, len, &mut |place| {
            let mut tile = Tile::at(place);
            for (position, (shard, role)) in shards.iter_mut().zip(&*roles).enumerate() {
                match role {
                    Role::Source => tile.offer_source(position, shard.as_mut()),
                    Role::Target => tile.offer_target(position, shard.as_mut()),
                    _ => {}
                }
            }
            tile.run(&weights);
        });
        Ok(())
    }
}

/// The logarithm of `x + y`, or 0 if that is zero.
fn log_of_sum(x: usize, y: usize) -> usize {
    Byte::from_packed([(x ^ y) as u8]).and_then(Byte::log).unwrap_or(0)
}

/// The logarithms of r. The data shards that are sources cancel, which leaves a factor for each
/// parity shard that is read, and a divisor for each data shard that is not.
fn weights(roles: &[Role], data: usize) -> [u8; SIZE] {
    let mut weights = [0; SIZE];
    for (y, &role) in roles.iter().enumerate() {
        if (role == Role::Source) == (y < data) {
            continue;
        }
        for (x, weight) in weights[..roles.len()].iter_mut().enumerate() {
            let log = if y < data { UNITS - log_of_sum(x, y) } else { log_of_sum(x, y) };
            *weight = ((usize::from(*weight) + log) % UNITS) as u8;
        }
    }
    weights
}

/// Where a tile starts among the sources and the targets, and its part of each.
struct Place {
    bytes: Range<usize>,
    first_source: usize,
    first_target: usize,
}

/// Covers a matrix with tiles. The first of each row of tiles overwrites, and the others add.
fn for_each_tile(sources: usize, targets: usize, len: usize, fill: &mut dyn FnMut(Place)) {
    let strip = if sources <= MAX_TERMS && targets <= MAX_OUTPUTS { len } else { STRIP_BYTES };
    for start in (0..len).step_by(strip.max(1)) {
        for first_target in (0..targets).step_by(MAX_OUTPUTS) {
            for first_source in (0..sources).step_by(MAX_TERMS) {
                fill(Place { bytes: start..len.min(start + strip), first_source, first_target });
            }
        }
    }
}

/// Some bytes of a few sources and targets. Without an allocator there is no list of all the
/// borrows, so a tile is offered every shard, and keeps its own.
struct Tile<'a> {
    bytes: Range<usize>,
    adding: bool,
    sources: Window<Term<'a>, MAX_TERMS>,
    targets: Window<&'a mut [u8], MAX_OUTPUTS>,
}

impl<'a> Tile<'a> {
    fn at(Place { bytes, first_source, first_target }: Place) -> Self {
        let (sources, targets) = (Window::new(first_source), Window::new(first_target));
        Self { bytes, adding: first_source > 0, sources, targets }
    }

    #[inline]
    fn offer_source(&mut self, position: usize, shard: &'a [u8]) {
        self.sources.offer(position, (&shard[self.bytes.clone()], [0; MAX_OUTPUTS]));
    }

    #[inline]
    fn offer_target(&mut self, position: usize, shard: &'a mut [u8]) {
        self.targets.offer(position, &mut shard[self.bytes.clone()]);
    }

    /// Inline, so that only a crate that uses this code compiles its SIMD kernels.
    #[inline]
    fn run(&mut self, weights: &[u8; SIZE]) {
        let ((sources, terms), (targets, outputs)) = (self.sources.kept(), self.targets.kept());
        let weight = |position: u8| usize::from(weights[usize::from(position)]);
        for (&s, (_, factors)) in sources.iter().zip(&mut *terms) {
            for (&t, factor) in targets.iter().zip(factors) {
                let divisor = weight(s) + log_of_sum(s.into(), t.into());
                [*factor] = Byte::exp(2 * UNITS + weight(t) - divisor).to_packed();
            }
        }
        combine(outputs, terms, self.adding);
    }
}

/// Up to `N` of the items that it is offered, after it has skipped some.
struct Window<T, const N: usize> {
    to_skip: usize,
    len: usize,
    positions: [u8; N],
    items: [T; N],
}

impl<T: Default, const N: usize> Window<T, N> {
    fn new(to_skip: usize) -> Self {
        Self { to_skip, len: 0, positions: [0; N], items: core::array::from_fn(|_| T::default()) }
    }

    #[inline]
    fn offer(&mut self, position: usize, item: T) {
        if self.to_skip > 0 {
            self.to_skip -= 1;
        } else if self.len < N {
            (self.positions[self.len], self.items[self.len]) = (position as u8, item);
            self.len += 1;
        }
    }

    fn kept(&mut self) -> (&[u8], &mut [T]) {
        (&self.positions[..self.len], &mut self.items[..self.len])
    }
}
