//! The transforms of a prover.

use frobenius::fields::Mersenne31;
use frobenius::prelude::*;
use frobenius::prover::{CircleDomain, CircleFft};
use frobenius_benches::{Peer, Table, line};

type Goldilocks = Fp64<0xffff_ffff_0000_0001>;
type BabyBear = Fp32<0x7800_0001>;

const COLUMNS: usize = 64;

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

/// The input of the extension is in natural order, and every output is bit-reversed.
fn circle(
    table: &mut Table,
    work: &str,
    name: &str,
    step: fn(&[CircleFft<Mersenne31>; 3], &mut Vec<Mersenne31>) -> Vec<Mersenne31>,
) {
    table.compare(&format!("{name}, Mersenne-31, 2^16 × {COLUMNS} columns"), || {
        let residues = |values: &[Mersenne31]| line(values.iter().map(|x| x.residue()));
        let mut rng = frobenius::seeded_rng(0);
        let mut values: Vec<Mersenne31> =
            (0..COLUMNS << 16).map(|_| Mersenne31::random(&mut rng)).collect();
        let mut peer = Peer::rust("p3-circle 0.8", "plonky3", &[&work, &COLUMNS]);
        let answer = peer.answer(&residues(&values));
        let [small, large] = [16, 17].map(|log_len| CircleDomain::new(1 << log_len).unwrap());
        let plans = [small.bit_reversed(), small, large.bit_reversed()]
            .map(|d| CircleFft::new(&d).unwrap());
        let extended = step(&plans, &mut values);
        assert!(
            residues(if extended.is_empty() { &values } else { &extended }) == answer,
            "the values differ"
        );
        (peer, move || step(&plans, &mut values))
    });
}

fn main() {
    let table = &mut Table::default();
    transform::<Goldilocks>(table, "Goldilocks", 16, 1);
    transform::<Goldilocks>(table, "Goldilocks", 20, 1);
    transform::<BabyBear>(table, "BabyBear", 16, COLUMNS);
    circle(table, "circle-fft", "circle FFT", |[plan, ..], values| {
        plan.forward(values, COLUMNS).map(|()| Vec::new()).unwrap()
    });
    circle(
        table,
        "circle-lde",
        "circle extension to twice the rows",
        |[_, source, target], values| source.extend(values, COLUMNS, target).unwrap(),
    );
}
