use crate::lanes::{LaneJob, Packed, Vector};
use crate::{Formula, Ring};

/// The default of [`Ring::eval_formula`]: on the ring's lanes, and then one row at a time.
#[inline]
pub fn eval_formula<F: Ring + Copy, const IN: usize, const OUT: usize>(
    formula: &impl Formula<F, IN, OUT>,
    inputs: [&[F]; IN],
    outputs: [&mut [F]; OUT],
) {
    let lens = inputs.iter().map(|c| c.len()).chain(outputs.iter().map(|c| c.len()));
    let len = lens.min().unwrap_or(0);
    let mut rows = Rows { formula, inputs, outputs, len };
    for i in F::with_lanes(&mut rows)..len {
        let values = formula.eval(inputs.map(|column| column[i]));
        rows.outputs.iter_mut().zip(values).for_each(|(column, value)| column[i] = value);
    }
}

struct Rows<'a, 'b, T, F, const IN: usize, const OUT: usize> {
    formula: &'a T,
    inputs: [&'a [F]; IN],
    outputs: [&'b mut [F]; OUT],
    len: usize,
}

impl<F: Ring, T: Formula<F, IN, OUT>, const IN: usize, const OUT: usize> LaneJob<F>
    for Rows<'_, '_, T, F, IN, OUT>
{
    #[inline(always)]
    fn run<P: Packed<F>>(&mut self) -> usize {
        let count = self.len / P::WIDTH;
        for i in 0..count {
            let mut row = [Vector::new(P::zeros()); IN];
            for (value, column) in row.iter_mut().zip(&self.inputs) {
                value.0 = P::load(&column[i * P::WIDTH..]);
            }
            for (column, value) in self.outputs.iter_mut().zip(&self.formula.eval(row)) {
                value.0.store(&mut column[i * P::WIDTH..]);
            }
        }
        count * P::WIDTH
    }
}
