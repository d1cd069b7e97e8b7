//! One formula on every row of some columns.

use frobenius_traits::{Formula, Result, Ring};

use crate::buffers::check_len;

/// Evaluates `formula` on every row of the input columns, in one pass, and writes the output
/// columns.
///
/// Over `Fp16`, `Fp32` and `Fp64` it runs on the widest SIMD vectors that the CPU has. Over any
/// other ring it takes a row at a time. It allocates nothing.
///
/// # Errors
/// [`Error::LengthMismatch`](frobenius_traits::Error::LengthMismatch) unless all columns have one
/// length.
pub fn eval_formula<F: Ring + Copy, const IN: usize, const OUT: usize>(
    formula: &impl Formula<F, IN, OUT>,
    inputs: [&[F]; IN],
    outputs: [&mut [F]; OUT],
) -> Result<()> {
    let mut columns = inputs.iter().copied().chain(outputs.iter().map(|column| &**column));
    let rows = columns.next().map_or(0, <[F]>::len);
    columns.try_for_each(|column| check_len(column, rows))?;
    drop(columns);
    F::eval_formula(formula, inputs, outputs);
    Ok(())
}
