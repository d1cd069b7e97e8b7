//! One formula on every row of some columns.

use frobenius_traits::{Formula, Result, Ring};

use super::columns::common_len;

/// Evaluates `formula` on every row of the input columns, in one pass, and writes the output
/// columns.
///
/// Over the library's prime and binary fields and their extensions, it runs on the widest SIMD
/// vectors that the CPU has. Over any other ring it takes a row at a time. It allocates nothing.
///
/// # Errors
/// [`Error::LengthMismatch`](frobenius_traits::Error::LengthMismatch) unless all columns have one
/// length.
pub fn eval_formula<F: Ring + Copy, const IN: usize, const OUT: usize>(
    formula: &impl Formula<F, IN, OUT>,
    inputs: [&[F]; IN],
    outputs: [&mut [F]; OUT],
) -> Result<()> {
    common_len(inputs.iter().map(|c| c.len()).chain(outputs.iter().map(|c| c.len())))?;
    F::eval_formula(formula, inputs, outputs);
    Ok(())
}
