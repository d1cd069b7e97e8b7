use crate::{Formula, Ring};

/// The default of [`Ring::eval_formula`]: one row at a time.
#[inline]
pub fn eval_formula<F: Ring + Copy, const IN: usize, const OUT: usize>(
    formula: &impl Formula<F, IN, OUT>,
    inputs: [&[F]; IN],
    mut outputs: [&mut [F]; OUT],
) {
    for i in 0..common_len(&inputs, &outputs) {
        let values = formula.eval(inputs.map(|column| column[i]));
        outputs.iter_mut().zip(values).for_each(|(column, value)| column[i] = value);
    }
}

/// The length of the shortest column.
#[inline]
pub fn common_len<F>(inputs: &[&[F]], outputs: &[&mut [F]]) -> usize {
    inputs.iter().map(|c| c.len()).chain(outputs.iter().map(|c| c.len())).min().unwrap_or(0)
}
