//! Reed–Solomon codes over GF(2^16), by the additive FFT, after Lin, Chung and Han.
//!
//! The shards are the values of a polynomial f at some of the first N points, and it may be known to
//! vanish at others. Encoding interpolates f and evaluates it. For a repair, let Λ vanish at each
//! point that is neither read nor such a zero. Then `fΛ` has degree below N and is known everywhere,
//! and where Λ vanishes, `(fΛ)′ = fΛ′`. On Cantor's basis, `1/Λ` at a source and `1/Λ′` elsewhere
//! are both the product of the differences from the sources.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::repeat_with;
use core::ops::Range;

use frobenius_kernels::binary::shards::{CantorSpelling, CosetSum, ROW_UNIT, ShardFft};
use frobenius_traits::Result;

use super::layout::{Layout, Role, even};
use super::locator::Locator;

/// The rows of a transform take this many bytes in all, unless [`ROW_UNIT`] each is more.
const WORK_BYTES: usize = 1 << 19;

/// Wider rows would save no time.
const MAX_WIDTH: usize = 1 << 12;

/// Where the shards lie among the points.
#[derive(Clone, Copy, Debug)]
pub(super) enum Placement {
    /// The data, then zeros, and the parity from this point on, which is also the bound on f's degree.
    DataFirst(usize),
    /// The parity, and the data from this power of two on, then zeros. So many of f's top
    /// coefficients vanish.
    ParityFirst(usize),
}

/// A code, with its work space.
#[derive(Clone)]
pub(super) struct Transforms {
    pub(super) layout: Layout,
    /// The point of the first shard of the kind that comes second.
    second: usize,
    /// For the parity first.
    cosets: Option<CosetSum>,
    spelling: Option<CantorSpelling>,
    fft: ShardFft,
    locator: Locator,
    /// For each of the N points.
    roles: Vec<Role>,
    work: Vec<u8>,
}

impl Transforms {
    pub(super) fn new(
        layout: Layout,
        placement: Placement,
        spelling: Option<CantorSpelling>,
    ) -> Self {
        let (second, count) = match placement {
            Placement::DataFirst(start) => (start, layout.parity),
            Placement::ParityFirst(start) => (start, layout.data),
        };
        let size = (second + count).next_power_of_two().max(4);
        Self {
            layout,
            second,
            cosets: matches!(placement, Placement::ParityFirst(_)).then(|| CosetSum::new(size)),
            spelling,
            fft: ShardFft::new(size),
            locator: Locator::new(size),
            roles: vec![Role::Spare; size],
            work: vec![0; WORK_BYTES.clamp(size * ROW_UNIT, size * MAX_WIDTH) + ROW_UNIT],
        }
    }

    pub(super) fn encode(
        &mut self,
        data: &[impl AsRef<[u8]>],
        parity: &mut [impl AsMut<[u8]>],
    ) -> Result<()> {
        let len = even(self.layout.check_encoding(data, parity)?)?;
        self.write_parity(data, parity, len);
        Ok(())
    }

    pub(super) fn verify(&mut self, shards: &[impl AsRef<[u8]>]) -> Result<bool> {
        let len = even(self.layout.check_stripe(shards, &[])?)?;
        let (data, parity) = shards.split_at(self.layout.data);
        let mut expected = vec![vec![0; len]; parity.len()];
        self.write_parity(data, &mut expected, len);
        Ok(expected.iter().zip(parity).all(|(expected, found)| expected == found.as_ref()))
    }

    pub(super) fn update(
        &mut self,
        position: usize,
        [old, new]: [&[u8]; 2],
        parity: &mut [impl AsMut<[u8]>],
    ) -> Result<()> {
        let len = even(self.layout.check_update(position, [old, new], parity)?)?;
        let (mut data, mut changes) =
            (vec![Vec::new(); position], vec![vec![0; len]; parity.len()]);
        data.push(old.iter().zip(new).map(|(a, b)| a ^ b).collect());
        self.write_parity(&data, &mut changes, len);
        for (shard, change) in parity.iter_mut().zip(changes) {
            shard.as_mut().iter_mut().zip(change).for_each(|(byte, change)| *byte ^= change);
        }
        Ok(())
    }

    /// A data shard that is empty, or left out at the end, counts as zero.
    fn write_parity(
        &mut self,
        data: &[impl AsRef<[u8]>],
        parity: &mut [impl AsMut<[u8]>],
        len: usize,
    ) {
        let (fft, spelling, start, m) =
            (&self.fft, self.spelling.as_ref(), self.second, parity.len());
        if m == 0 {
            return;
        }
        // The second kind lies on some cosets of the least subspace that holds the first.
        let size = start.next_power_of_two().max(4);
        let end = start + if self.cosets.is_some() { data.len() } else { m };
        let (first, last) = (start / size, (end - 1) / size);
        let rows = if first == last { size } else { 2 * size };
        for_each_strip(&mut self.work, rows, len, &mut |work, width, bytes| {
            let (coeffs, copy) = work.split_at_mut(size * width);
            let sources = (data.iter())
                .map(|shard| (shard.as_ref().get(bytes.clone()).unwrap_or_default(), 1, spelling));
            let mut targets =
                parity.iter_mut().map(|shard| (&mut shard.as_mut()[bytes.clone()], 1, spelling));
            if let Some(cosets) = &self.cosets {
                // The parity cancels the top coefficients of the polynomial through the data.
                cosets.interpolate([coeffs, copy], width, start, sources);
                if start < size {
                    coeffs.copy_within((size - start) * width.., 0);
                    coeffs[start * width..].fill(0);
                }
                return fft.evaluate(coeffs, width, 0, 0..m, targets);
            }
            fft.interpolate(coeffs, width, start, sources);
            for coset in first..=last {
                let values = if coset == last {
                    &mut *coeffs
                } else {
                    copy.copy_from_slice(coeffs);
                    &mut *copy
                };
                let needed = start.saturating_sub(coset * size)..size.min(end - coset * size);
                fft.evaluate(values, width, coset, needed, &mut targets);
            }
        });
    }

    /// Restores the lost shards before the position `wanted`.
    pub(super) fn repair(
        &mut self,
        shards: &mut [impl AsMut<[u8]>],
        lost: &[usize],
        wanted: usize,
    ) -> Result<()> {
        let roles = &mut self.roles[..self.layout.total()];
        let len = even(self.layout.check_repair(shards, lost, wanted, roles)?)?;
        let (data, parity) = shards.split_at_mut(self.layout.data);
        let (first, second) = if self.cosets.is_some() { (parity, data) } else { (data, parity) };
        self.move_roles_to_points(first.len(), second.len());
        let (fft, roles, spelling) = (&self.fft, &self.roles, self.spelling.as_ref());
        let (Some(read), Some(written)) = (span(roles, Role::Source), span(roles, Role::Target))
        else {
            return Ok(());
        };
        self.locator.choose(roles.iter().map(|role| matches!(role, Role::Source | Role::Zero)));
        let (locator, gap) = (&self.locator, self.second - first.len());
        for_each_strip(&mut self.work, roles.len(), len, &mut |rows, width, bytes| {
            // A shard in another role is empty. Losses are random, so a branch on that would be slow.
            let part = |i: usize, role| {
                let kept = usize::from(roles[i] == role);
                kept * bytes.start..kept * bytes.end
            };
            let sources = by_point(first, gap, second)
                .map(|(i, shard)| (&shard[part(i, Role::Source)], locator.inverse(i), spelling));
            fft.interpolate_sparse(rows, width, read.clone(), sources);
            fft.differentiate(rows, width);
            let targets = (by_point(first, gap, second).skip(written.start)).map(|(i, shard)| {
                (&mut shard[part(i, Role::Target)], locator.product(i), spelling)
            });
            fft.evaluate(rows, width, 0, written.clone(), targets);
        });
        Ok(())
    }

    /// From the roles in the order of positions, for so many shards of the first and second kinds.
    fn move_roles_to_points(&mut self, first: usize, second: usize) {
        let mut gaps = [Role::Zero, Role::Absent];
        if self.cosets.is_some() {
            self.roles[..first + second].rotate_left(second);
            gaps.reverse();
        }
        self.roles.copy_within(first..first + second, self.second);
        self.roles[first..self.second].fill(gaps[0]);
        self.roles[self.second + second..].fill(gaps[1]);
    }
}

/// Each point up to the last shard, with its shard or an empty one.
fn by_point<'a, S: AsMut<[u8]>>(
    first: &'a mut [S],
    gap: usize,
    second: &'a mut [S],
) -> impl Iterator<Item = (usize, &'a mut [u8])> {
    let gap = repeat_with(<&mut [u8]>::default).take(gap);
    first.iter_mut().map(S::as_mut).chain(gap).chain(second.iter_mut().map(S::as_mut)).enumerate()
}

/// From the first point with this role to the last.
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
