//! Plonky3 over its prime fields. Arguments: the work, and for a matrix its number of columns.

mod circle;
mod steps;

use p3_baby_bear::BabyBear;
use p3_dft::{Radix2DFTSmallBatch, TwoAdicSubgroupDft};
use p3_field::TwoAdicField;
use p3_field::integers::QuotientMap;
use p3_goldilocks::Goldilocks;
use p3_matrix::dense::RowMajorMatrix;
use p3_monty_31::dft::RecursiveDft;
use peer_protocol::{answer, argument, input, serve};

fn baby_bear() {
    let values: Vec<BabyBear> = input::<u32>().into_iter().map(BabyBear::from_int).collect();
    let plan: RecursiveDft<BabyBear> = RecursiveDft::new(values.len());
    let mut values = plan.dft(values);
    answer(&values);
    serve(|| values = plan.dft(std::mem::take(&mut values)));
}

fn small_batch<F: TwoAdicField + QuotientMap<u64>>(columns: usize) {
    let values: Vec<F> = input::<u64>().into_iter().map(F::from_int).collect();
    let plan = Radix2DFTSmallBatch::<F>::new(values.len() / columns);
    let transform = |values| plan.dft_batch(RowMajorMatrix::new(values, columns)).values;
    let mut values = transform(values);
    answer(&values);
    serve(|| values = transform(std::mem::take(&mut values)));
}

fn main() {
    match argument::<String>(1).as_str() {
        "baby-bear" => baby_bear(),
        "batch-BabyBear" => small_batch::<BabyBear>(argument(2)),
        "batch-Goldilocks" => small_batch::<Goldilocks>(argument(2)),
        "circle-fft" => circle::transform(argument(2)),
        "circle-lde" => circle::extension(argument(2)),
        other => steps::run(other),
    }
}
