//! The checks of arguments that the codes share.

use frobenius_traits::{Error, FiniteFieldOps, Result, Within};

/// The longest code, which is also the highest degree that the library reads.
pub(crate) const MAX_LEN: usize = 1 << 26;

pub(crate) const ZERO_ROOT: Error = Error::invalid_argument("the root of a code must not be zero");

/// What the checks need to know of a field.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    /// The number of units, if that is below 2^32.
    pub(crate) units: Option<u32>,
    is_binary: bool,
}

impl Size {
    #[inline]
    pub(crate) const fn new(characteristic: &[u64], degree: usize) -> Self {
        let size = if let [p] = characteristic { p.checked_pow(degree as u32) } else { None };
        let units = match size {
            Some(size) if size <= 1 << 32 => Some((size - 1) as u32),
            _ => None,
        };
        Self { units, is_binary: matches!(characteristic, [2]) }
    }

    #[inline]
    pub(crate) fn of<R: FiniteFieldOps>(field: &R) -> Self {
        Self::new(field.characteristic(), field.degree())
    }

    /// Checks that the field has n distinct units.
    #[inline]
    pub(crate) const fn check_code_len(self, n: usize) -> Result<()> {
        let (what, most) = match self.units {
            Some(units) if units as usize <= MAX_LEN => {
                ("the length n of a code over this field", units as usize)
            }
            _ => ("the length n of a code", MAX_LEN),
        };
        check_range(what, n, 1, most)
    }

    #[inline]
    pub(crate) const fn check_binary(self) -> Result<()> {
        if self.is_binary && self.units.is_some() {
            return Ok(());
        }
        Err(Error::invalid_argument("a binary code takes a field GF(2^m) with m up to 32"))
    }
}

#[cfg(feature = "alloc")]
pub(crate) const fn check_message_len(n: usize, k: usize) -> Result<()> {
    check_range("the message length k", k, 1, n)
}

/// Checks that the first n powers of a root of this order are distinct. Zero has the order 0.
pub(crate) const fn check_order(n: usize, order: usize) -> Result<()> {
    if order == 0 {
        return Err(ZERO_ROOT);
    }
    check_range("the length n of a code with a root of this order", n, 1, order)
}

pub(crate) const fn check_range(
    what: &'static str,
    found: usize,
    least: usize,
    most: usize,
) -> Result<()> {
    if least <= found && found <= most {
        Ok(())
    } else {
        Err(Error::out_of_range(what, found as u64, least as u64, most as u64))
    }
}

/// Checks that the positions are below n, distinct, and no more than `most`. `is_repeated` gets
/// each index into them in turn, and tells whether an earlier position is the same.
pub(crate) fn check_erasures(
    erasures: &[usize],
    n: usize,
    most: usize,
    mut is_repeated: impl FnMut(usize) -> bool,
) -> Result<()> {
    const WHAT: &str = "the erased position";
    erasures.iter().try_for_each(|&position| check_range(WHAT, position, 0, n - 1))?;
    match (0..erasures.len().min(most + 1)).find(|&i| is_repeated(i)) {
        Some(i) => Err(Error::repeated(WHAT, *erasures.at(i, &0) as u64)),
        None if erasures.len() > most => Err(Error::Uncorrectable),
        None => Ok(()),
    }
}

/// `result.is_ok()` for constants, which cannot drop an [`Error`].
#[allow(clippy::forget_non_drop, reason = "an error needs a drop only with an allocator")]
pub(crate) const fn passes(result: Result<()>) -> bool {
    let is_ok = result.is_ok();
    core::mem::forget(result);
    is_ok
}
