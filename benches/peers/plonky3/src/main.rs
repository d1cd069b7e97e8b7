//! Plonky3's transforms. Argument: the work.

use p3_baby_bear::BabyBear;
use p3_dft::TwoAdicSubgroupDft;
use p3_field::integers::QuotientMap;
use p3_monty_31::dft::RecursiveDft;
use peer_protocol::{answer, argument, input, serve};

fn baby_bear() {
    let values: Vec<BabyBear> = input::<u32>().into_iter().map(BabyBear::from_int).collect();
    let plan: RecursiveDft<BabyBear> = RecursiveDft::new(values.len());
    let mut values = plan.dft(values);
    answer(&values);
    serve(|| values = plan.dft(std::mem::take(&mut values)));
}

fn main() {
    match argument::<String>(1).as_str() {
        "baby-bear" => baby_bear(),
        other => panic!("unknown work: {other}"),
    }
}
