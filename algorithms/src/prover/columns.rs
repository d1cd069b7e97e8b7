//! What a formula reads and writes as a column in an extension.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use frobenius_traits::lanes::{MixedLanes, Packed};
use frobenius_traits::{Error, Result};

/// A column of elements of `E`, an extension of `F`: a slice, an array or a `Vec` of them, or a
/// `ByCoordinates`. It is sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a column of `{E}`")]
pub trait Column<F, E>: Access<F, E> {}

impl<F, E, C: Access<F, E> + ?Sized> Column<F, E> for C {}

/// No other crate can name this.
pub trait Access<F, E>: Sync {
    fn rows(&self) -> usize;
    fn load<T: MixedLanes<F, E>>(&self, row: usize) -> T::Ext;
    fn store<T: MixedLanes<F, E>>(&mut self, row: usize, value: T::Ext);
}

macro_rules! by_elements {
    ($($(#[$attribute:meta])* [$($generics:tt)*] $ty:ty;)*) => {$(
        $(#[$attribute])*
        impl<F, E: Sync, $($generics)*> Access<F, E> for $ty {
            fn rows(&self) -> usize {
                self.len()
            }

            #[inline(always)]
            fn load<T: MixedLanes<F, E>>(&self, row: usize) -> T::Ext {
                T::Ext::load(&self[row..])
            }

            #[inline(always)]
            fn store<T: MixedLanes<F, E>>(&mut self, row: usize, value: T::Ext) {
                value.store(&mut self[row..]);
            }
        }
    )*};
}

by_elements! {
    [] [E];
    [const LEN: usize] [E; LEN];
    #[cfg(feature = "alloc")]
    [] Vec<E>;
}

/// The one length of all these columns, or zero if there are none.
pub(super) fn common_len(lens: impl IntoIterator<Item = usize>) -> Result<usize> {
    let mut lens = lens.into_iter();
    let expected = lens.next().unwrap_or(0);
    lens.find(|&len| len != expected)
        .map_or(Ok(expected), |len| Err(Error::length_mismatch(expected, len)))
}

/// The length of a table at each value of its last variable.
pub(super) fn half_of(len: usize) -> Result<usize> {
    let rule = "a table must have an even length, to have a last variable";
    len.is_multiple_of(2).then_some(len / 2).ok_or(Error::invalid_argument(rule))
}
