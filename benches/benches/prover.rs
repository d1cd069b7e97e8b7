//! The transforms of a prover, in natural order.

use frobenius::prelude::*;
use frobenius_benches::{Peer, Table, line};

type Goldilocks = Fp64<0xffff_ffff_0000_0001>;
type BabyBear = Fp32<0x7800_0001>;

fn transform<F: PrimeField>(table: &mut Table, name: &str, log_len: u32, columns: usize) {
    let shape = if columns == 1 { String::new() } else { format!(" × {columns} columns") };
    table.compare(&format!("NTT, {name}, 2^{log_len}{shape}"), || {
        let residues = |values: &[F]| line(values.iter().map(|x| x.to_limbs().as_ref()[0]));
        let mut rng = frobenius::seeded_rng(0);
        // A plain vector, as the peer has.
        let mut values: Vec<F> = (0..columns << log_len).map(|_| F::random(&mut rng)).collect();
        let mut peer = Peer::rust(
            "Plonky3 0.8 `Radix2DFTSmallBatch`",
            "plonky3",
            &[&format!("batch-{name}"), &columns],
        );
        let answer = peer.answer(&residues(&values));
        let plan = Fft::<F>::new(1 << log_len).unwrap();
        plan.columns(columns).forward(&mut values).unwrap();
        assert!(residues(&values) == answer, "the transforms differ");
        (peer, move || plan.columns(columns).forward(&mut values))
    });
}

fn main() {
    let table = &mut Table::default();
    transform::<Goldilocks>(table, "Goldilocks", 16, 1);
    transform::<Goldilocks>(table, "Goldilocks", 20, 1);
    transform::<BabyBear>(table, "BabyBear", 16, 64);
}
