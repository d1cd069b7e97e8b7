//! Transforms of data in an extension, with twiddles in the base field.
//!
//! A transform is linear over the base, so it acts on each coordinate alone. The coordinates are
//! the columns of a matrix.

use frobenius_fields::Extends;
use frobenius_traits::{Field, Result, Static};

use super::FftPlan;
use crate::buffers::check_len;

impl<F: Field, T: AsRef<[F]> + AsMut<[F]>> FftPlan<Static<F>, T> {
    /// [`forward`](Self::forward) on elements of an extension, at any depth of a tower.
    ///
    /// For the other transforms, pass [`Extends::flatten_mut`] to [`columns`](Self::columns).
    pub fn forward_extension<E: Extends<F, Depth>, Depth>(&self, values: &mut [E]) -> Result<()> {
        check_len(values, self.len)?;
        let coordinates = E::flatten_mut(values);
        self.columns(coordinates.len() / self.len).forward(coordinates)
    }

    /// Undoes [`forward_extension`](Self::forward_extension).
    pub fn inverse_extension<E: Extends<F, Depth>, Depth>(&self, values: &mut [E]) -> Result<()> {
        check_len(values, self.len)?;
        let coordinates = E::flatten_mut(values);
        self.columns(coordinates.len() / self.len).inverse(coordinates)
    }
}
