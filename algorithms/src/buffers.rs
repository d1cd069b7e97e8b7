//! Checking, cutting and allocating slices, for the algorithms and the codes.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use frobenius_traits::{Error, Result, Within};

/// Checks that a slice has this length.
///
/// # Errors
/// [`Error::LengthMismatch`].
pub fn check_len<T>(values: &[T], expected: usize) -> Result<()> {
    if values.len() == expected {
        Ok(())
    } else {
        Err(Error::length_mismatch(expected, values.len()))
    }
}

/// Checks that a slice has `rows·columns` entries.
pub(crate) fn check_shape<T>(values: &[T], rows: usize, columns: usize) -> Result<()> {
    check_len(values, rows.saturating_mul(columns))
}

/// The first `len` values, or all if there are fewer.
#[inline(always)]
pub fn prefix<T>(values: &mut [T], len: usize) -> &mut [T] {
    values.part_mut(..len.min(values.len()))
}

/// Cuts slices of these lengths from scratch space that has room for them.
#[inline(always)]
pub fn carve<T, const N: usize>(mut space: &mut [T], lens: [usize; N]) -> [&mut [T]; N] {
    lens.map(|len| {
        let part;
        (part, space) = core::mem::take(&mut space).cut_mut(len);
        part
    })
}

/// [`carve`] for a caller's scratch space, which may be too short.
pub(crate) fn try_carve<T, const N: usize>(
    space: &mut [T],
    lens: [usize; N],
) -> Result<[&mut [T]; N]> {
    let total = lens.iter().fold(0, |total: usize, &len| total.saturating_add(len));
    if space.len() < total {
        return Err(Error::length_mismatch(total, space.len()));
    }
    Ok(carve(space, lens))
}

/// An empty vector with room for `len` entries, or an error where `vec!` would abort.
#[cfg(feature = "alloc")]
pub(crate) fn reserve<T>(len: usize) -> Result<Vec<T>> {
    let mut values = Vec::new();
    let too_large = Error::limit_exceeded("the size of the table in bytes", isize::MAX as u64);
    values.try_reserve_exact(len).map_err(|_| too_large)?;
    Ok(values)
}

/// `vec![value; len]`, which does not abort.
///
/// # Errors
/// [`Error::LimitExceeded`] if there is no memory for it.
#[cfg(feature = "alloc")]
pub fn filled<T: Clone>(value: T, len: usize) -> Result<Vec<T>> {
    let mut values = reserve(len)?;
    values.resize(len, value);
    Ok(values)
}
