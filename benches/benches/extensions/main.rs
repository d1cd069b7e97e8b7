//! The steps of a prover. Ours take plain slices, and Plonky3's take its packed types.

mod poseidon2;

use std::hint::black_box;

use frobenius::Extends;
use frobenius::fields::{KoalaBear as F, KoalaBear4 as E, bn254};
use frobenius::prelude::*;
use frobenius::prover::{Algebra, ByCoordinates, EvaluationDomain, MixedFormula, sumcheck_round};
use frobenius_benches::{Peer, Table, line, random};

const COLUMNS: usize = 64;

fn residues(values: &[F]) -> String {
    line(values.iter().map(|value| value.residue()))
}

/// `prepare` takes a challenge and two tables of `2^log_len` elements. What it gives may change the
/// first table, which is the answer unless it returns another.
fn compare<S: FnMut(&mut [E]) -> Vec<E>>(
    table: &mut Table,
    name: &str,
    work: &str,
    log_len: u32,
    prepare: impl Fn(E, &[E]) -> S,
) {
    table.compare(&format!("KoalaBear^4: {name}"), || {
        let input: Vec<E> = random((2 << log_len) + 1);
        let mut peer = Peer::rust("Plonky3 0.8", "plonky3", &[&work, &COLUMNS]);
        let answer = peer.answer(&residues(E::flatten(&input)));
        let (mut first, mut step) =
            (input[1..=1 << log_len].to_vec(), prepare(input[0], &input[1..]));
        let result = step(&mut first);
        assert!(
            residues(E::flatten(if result.is_empty() { &first } else { &result })) == answer,
            "the results differ"
        );
        (peer, move || step(black_box(&mut first)))
    });
}

fn on_slices(
    table: &mut Table,
    name: &str,
    work: &str,
    step: impl Fn(&mut [E], &E, &[E]) -> Option<E> + Copy,
) {
    compare(table, &format!("{name}, 1024 elements"), work, 10, |z, tables| {
        let second = tables[1024..].to_vec();
        move |first| Vec::from_iter(step(first, &z, &second))
    });
}

fn in_place(table: &mut Table, name: &str, work: &str, step: impl Fn(&mut [E], &E, &[E]) + Copy) {
    on_slices(table, name, work, move |a, z, b| {
        step(a, z, b);
        None
    });
}

struct Product;

impl<F, E> MixedFormula<F, E, 0, 2, 1> for Product {
    #[inline(always)]
    fn eval<A: Algebra<F>, B: Algebra<E> + Algebra<A>>(&self, _: [A; 0], [a, b]: [B; 2]) -> [B; 1] {
        [a * b]
    }
}

fn wide_sumcheck(table: &mut Table) {
    table.compare("BN254's Fr: a round of sum-check, two tables of 2^16", || {
        let limbs = |values: &[bn254::Fr]| {
            line(values.iter().flat_map(|value| value.to_limbs().as_ref().to_vec()))
        };
        let tables: Vec<bn254::Fr> = random(2 << 16);
        let mut peer = Peer::rust("ark-ff 0.6", "arkworks", &[&"sumcheck"]);
        let answer = peer.answer(&limbs(&tables));
        let round = move || {
            let (a, b) = tables.split_at(1 << 16);
            sumcheck_round(&Product, [], [a, b], [0, 2].map(bn254::Fr::from_i64)).unwrap()
        };
        assert!(limbs(round().as_flattened()) == answer, "the sums differ");
        (peer, round)
    });
}

fn main() {
    let table = &mut Table::default();
    in_place(table, "`mul_slice`", "mul_slice", |a, _, b| E::mul_slice(a, b));
    in_place(table, "`add_scaled`", "add_scaled", E::add_scaled);
    on_slices(table, "`dot`", "dot", |a, _, b| Some(E::dot(a, b)));
    in_place(table, "single products", "product", |a, _, b| {
        a.iter_mut().zip(b).for_each(|(a, b)| *a *= black_box(b))
    });
    on_slices(table, "a chain of products", "chain", |_, z, b| {
        Some(b.iter().fold(*z, |x, y| x * y))
    });
    in_place(table, "single inverses", "inverse", |a, _, _| {
        a.iter_mut().for_each(|a| *a = a.inverse().unwrap())
    });
    compare(table, "a FRI fold of 2^16 values", "fold", 15, |beta, values| {
        let (domain, values) = (EvaluationDomain::<F>::new(1 << 16).unwrap(), values.to_vec());
        move |_| domain.fold(&values, 2, &beta).unwrap()
    });
    let points = [F::ZERO, F::new(2)];
    compare(table, "a round of sum-check, two tables of 2^16", "sumcheck", 16, |_, tables| {
        let second = tables[1 << 16..].to_vec();
        move |first| sumcheck_round(&Product, [], [first, &second[..]], points).unwrap().concat()
    });
    compare(table, "the same round, by coordinates", "sumcheck", 16, |_, tables| {
        let [a, b] =
            [&tables[..1 << 16], &tables[1 << 16..]].map(ByCoordinates::<F, 4>::from_elements);
        move |_| {
            sumcheck_round(&Product, [], [&a, &b], points)
                .map(|sums: [[E; 1]; 2]| sums.concat())
                .unwrap()
        }
    });
    compare(table, "opening 64 base columns of 2^16 rows", "opening", 19, |z, matrix| {
        let domain = EvaluationDomain::<F>::new(1 << 16).unwrap().shifted(&F::new(3)).unwrap();
        let matrix: Vec<F> = E::flatten(matrix).to_vec();
        move |_| domain.eval_columns(&matrix, COLUMNS, &z).unwrap()
    });
    poseidon2::compare(table);
    wide_sumcheck(table);
}
