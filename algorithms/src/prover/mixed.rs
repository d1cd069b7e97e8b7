//! One formula on every row of some columns in a field and some in its extension.

use core::ops::Range;

use frobenius_fields::{Extends, MixedJob};
use frobenius_traits::lanes::{ExtVector, MixedLanes, Packed, Vector};
use frobenius_traits::{Field, MixedFormula, Result, Ring};

use super::columns::{Column, common_len};

/// [`eval_formula`](super::eval_formula) for a [`MixedFormula`], on the same SIMD lanes.
///
/// # Errors
/// [`Error::LengthMismatch`](frobenius_traits::Error::LengthMismatch) unless all columns have one
/// length.
pub fn eval_mixed<F, E, Depth, C, const BASE: usize, const EXT: usize, const OUT: usize>(
    formula: &impl MixedFormula<F, E, BASE, EXT, OUT>,
    base: [&[F]; BASE],
    ext: [&C; EXT],
    outputs: [&mut C; OUT],
) -> Result<()>
where
    F: Field + Copy,
    E: Extends<F, Depth> + Copy,
    C: Column<F, E> + ?Sized,
{
    let len =
        common_len(Inputs { base, ext }.lens().chain(outputs.iter().map(|column| column.rows())))?;
    evaluate(formula, base, ext, outputs, len);
    Ok(())
}

/// [`eval_mixed`], for columns of this length.
pub(super) fn evaluate<F, E, Depth, C, const BASE: usize, const EXT: usize, const OUT: usize>(
    formula: &impl MixedFormula<F, E, BASE, EXT, OUT>,
    base: [&[F]; BASE],
    ext: [&C; EXT],
    outputs: [&mut C; OUT],
    len: usize,
) where
    F: Field + Copy,
    E: Extends<F, Depth> + Copy,
    C: Column<F, E> + ?Sized,
{
    Evaluation { formula, inputs: &Inputs { base, ext }, outputs }.run_all(0..len);
}

/// The columns that a formula reads.
pub(super) struct Inputs<'a, F, C: ?Sized, const BASE: usize, const EXT: usize> {
    pub(super) base: [&'a [F]; BASE],
    pub(super) ext: [&'a C; EXT],
}

impl<F, C: ?Sized, const BASE: usize, const EXT: usize> Inputs<'_, F, C, BASE, EXT> {
    pub(super) fn lens<E>(&self) -> impl Iterator<Item = usize>
    where
        C: Column<F, E>,
    {
        self.base.map(<[F]>::len).into_iter().chain(self.ext.map(C::rows))
    }

    #[inline(always)]
    pub(super) fn load<E, T: MixedLanes<F, E>>(&self, index: usize) -> Row<F, E, T, BASE, EXT>
    where
        C: Column<F, E>,
    {
        let mut row = Row { base: [T::Base::zeros(); BASE], ext: [T::Ext::zeros(); EXT] };
        for (value, column) in row.base.iter_mut().zip(&self.base) {
            *value = T::Base::load(&column[index..]);
        }
        for (value, column) in row.ext.iter_mut().zip(&self.ext) {
            *value = column.load::<T>(index);
        }
        row
    }
}

/// The inputs on as many rows as there are lanes.
pub(super) struct Row<F, E, T: MixedLanes<F, E>, const BASE: usize, const EXT: usize> {
    pub(super) base: [T::Base; BASE],
    pub(super) ext: [T::Ext; EXT],
}

impl<F: Ring, E: Ring, T: MixedLanes<F, E>, const BASE: usize, const EXT: usize>
    Row<F, E, T, BASE, EXT>
{
    #[inline(always)]
    pub(super) fn eval<const OUT: usize>(
        &self,
        formula: &impl MixedFormula<F, E, BASE, EXT, OUT>,
    ) -> [ExtVector<F, E, T>; OUT] {
        let mut base = [Vector::new(T::Base::zeros()); BASE];
        let mut ext = [ExtVector::new(T::Ext::zeros()); EXT];
        for (vector, &lanes) in base.iter_mut().zip(&self.base) {
            *vector = Vector::new(lanes);
        }
        for (vector, &lanes) in ext.iter_mut().zip(&self.ext) {
            *vector = ExtVector::new(lanes);
        }
        formula.eval::<Vector<F, T::Base>, _>(base, ext)
    }
}

struct Evaluation<'a, 'b, G, F, C: ?Sized, const BASE: usize, const EXT: usize, const OUT: usize> {
    formula: &'a G,
    inputs: &'a Inputs<'a, F, C, BASE, EXT>,
    outputs: [&'b mut C; OUT],
}

impl<F: Ring, E: Ring, G, C, const BASE: usize, const EXT: usize, const OUT: usize> MixedJob<F, E>
    for Evaluation<'_, '_, G, F, C, BASE, EXT, OUT>
where
    G: MixedFormula<F, E, BASE, EXT, OUT>,
    C: Column<F, E> + ?Sized,
{
    #[inline(always)]
    fn run<T: MixedLanes<F, E>>(&mut self, rows: Range<usize>) {
        for row in rows.step_by(T::Ext::WIDTH) {
            let values = self.inputs.load::<E, T>(row).eval(self.formula);
            for (column, value) in self.outputs.iter_mut().zip(&values) {
                column.store::<T>(row, value.lanes);
            }
        }
    }
}
