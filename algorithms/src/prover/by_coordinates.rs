//! A column in an extension, as a column for each coordinate.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use frobenius_fields::{Extends, MixedJob};
use frobenius_traits::lanes::{MixedLanes, Packed};
use frobenius_traits::{Field, Result};

use super::columns::{Access, common_len, half_of};

/// A column in an extension of degree `N` over `F`, as `N` columns in `F`: a structure of arrays.
///
/// SIMD lanes read this layout as it is, where a slice of elements is transposed at each use. To
/// use it with an extension of another degree is an error when the program is built.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias("SoA", "structure of arrays"))]
pub struct ByCoordinates<F, const N: usize>([Vec<F>; N]);

impl<F, const N: usize> ByCoordinates<F, N> {
    const fn check_degree<E>() {
        const {
            assert!(
                N > 0 && size_of::<E>() == N * size_of::<F>(),
                "`N` must be the degree of the extension"
            )
        }
    }
}

impl<F: Field + Copy, const N: usize> ByCoordinates<F, N> {
    /// The column with these coordinates, lowest first.
    ///
    /// # Errors
    /// [`LengthMismatch`](frobenius_traits::Error::LengthMismatch) unless all have one length.
    pub fn new(coordinates: [Vec<F>; N]) -> Result<Self> {
        common_len(coordinates.iter().map(Vec::len))?;
        Ok(Self(coordinates))
    }

    /// The column of these elements.
    pub fn from_elements<E: Extends<F, Depth>, Depth>(values: &[E]) -> Self {
        Self::check_degree::<E>();
        let rows = E::flatten(values).as_chunks::<N>().0;
        Self(core::array::from_fn(|c| rows.iter().map(|row| row[c]).collect()))
    }

    /// Undoes [`from_elements`](Self::from_elements).
    #[must_use]
    pub fn to_elements<E: Extends<F, Depth>, Depth>(&self) -> Vec<E> {
        Self::check_degree::<E>();
        let mut values = vec![E::zero(); self.0[0].len()];
        for (i, row) in E::flatten_mut(&mut values).as_chunks_mut::<N>().0.iter_mut().enumerate() {
            *row = self.0.each_ref().map(|column| column[i]);
        }
        values
    }

    /// The coordinates, lowest first.
    #[must_use]
    pub fn coordinates(&self) -> [&[F]; N] {
        self.0.each_ref().map(Vec::as_slice)
    }

    /// The coordinates, to change: a transform over `F` acts on each alone.
    pub fn coordinates_mut(&mut self) -> [&mut [F]; N] {
        self.0.each_mut().map(Vec::as_mut_slice)
    }

    /// Undoes [`new`](Self::new).
    #[must_use]
    pub fn into_coordinates(self) -> [Vec<F>; N] {
        self.0
    }

    /// [`Multilinear::fix_last`](super::Multilinear::fix_last) in this layout, on one thread.
    ///
    /// # Errors
    /// [`InvalidArgument`](frobenius_traits::Error::InvalidArgument) if the length is odd.
    pub fn fix_last<E: Extends<F, Depth> + Copy, Depth>(&mut self, z: &E) -> Result<()> {
        let half = half_of(Access::<F, E>::rows(self))?;
        FixLast { table: self, half, z }.run_all(0..half);
        self.0.iter_mut().for_each(|column| column.truncate(half));
        Ok(())
    }
}

impl<F: Sync, E, const N: usize> Access<F, E> for ByCoordinates<F, N> {
    fn rows(&self) -> usize {
        Self::check_degree::<E>();
        self.0[0].len()
    }

    #[inline(always)]
    fn load<T: MixedLanes<F, E>>(&self, row: usize) -> T::Ext {
        let mut value = T::Ext::zeros();
        for (coordinate, column) in T::coordinates(&mut value).iter_mut().zip(&self.0) {
            *coordinate = T::Base::load(&column[row..]);
        }
        value
    }

    #[inline(always)]
    fn store<T: MixedLanes<F, E>>(&mut self, row: usize, mut value: T::Ext) {
        for (coordinate, column) in T::coordinates(&mut value).iter().zip(&mut self.0) {
            coordinate.store(&mut column[row..]);
        }
    }
}

struct FixLast<'a, C, E> {
    table: &'a mut C,
    half: usize,
    z: &'a E,
}

impl<F, E, C: Access<F, E>> MixedJob<F, E> for FixLast<'_, C, E> {
    #[inline(always)]
    fn run<T: MixedLanes<F, E>>(&mut self, rows: Range<usize>) {
        let z = T::Ext::splat(self.z);
        for row in rows.step_by(T::Ext::WIDTH) {
            let (low, high) = (self.table.load::<T>(row), self.table.load::<T>(row + self.half));
            self.table.store::<T>(row, high.minus(low).times(z).plus(low));
        }
    }
}
