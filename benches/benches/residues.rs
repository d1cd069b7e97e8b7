//! What homomorphic encryption does with primes that are chosen at run time.

use frobenius::prelude::*;
use frobenius::rns::BasisChange;
use frobenius::{NegacyclicFft, Residue64, fft_primes};
use frobenius_benches::{Aligned, Peer, Table, line};

const LEN: usize = 1 << 14;

fn fields(bits: u32, count: usize) -> Vec<DynFp64> {
    fft_primes(2 * LEN as u64, bits)
        .unwrap()
        .take(count)
        .map(|p| DynFp64::new(p).unwrap())
        .collect()
}

/// A row for each field.
fn random(fields: &[DynFp64]) -> Vec<Residue64> {
    let mut rng = frobenius::seeded_rng(0);
    (0..fields.len() * LEN).map(|i| fields[i / LEN].random(&mut rng)).collect()
}

fn residues(fields: &[DynFp64], values: &[Residue64]) -> String {
    line(values.iter().enumerate().map(|(i, value)| fields[i / LEN].residue(value)))
}

fn negacyclic(table: &mut Table, bits: u32) {
    table.compare(&format!("negacyclic NTT, a run-time prime of {bits} bits, 2^14"), || {
        let field = fields(bits, 1)[0];
        let mut values = Aligned::new(&random(&[field]));
        let mut peer = Peer::rust("tfhe-ntt 0.7", "tfhe", &[&"forward", &field.modulus()]);
        let answer = peer.answer(&residues(&[field], values.get()));
        let words: Vec<&str> = answer.split(' ').collect();
        let plan =
            NegacyclicFft::with_root_in(field, LEN, field.element(words[0].parse().unwrap()))
                .unwrap();
        plan.forward(values.get()).unwrap();
        assert!(residues(&[field], values.get()) == line(&words[LEN..]), "the transforms differ");
        (peer, move || plan.forward(values.get()))
    });
}

fn basis_change(table: &mut Table) {
    table.compare("exact change of basis, 8 primes of 60 bits to 8, 2^14", || {
        let fields = fields(60, 16);
        let (primes, values) =
            (Vec::from_iter(fields.iter().map(DynFp64::modulus)), random(&fields[..8]));
        let mut peer = Peer::rust("fhe-math 0.1", "fhe", &[&8]);
        let answer = peer.answer(&format!("{} {}", line(&primes), residues(&fields, &values)));
        let change = BasisChange::new(&primes[..8], &primes[8..]).unwrap();
        assert!(
            residues(&fields[8..], &change.exact(&values).unwrap()) == answer,
            "the residues differ"
        );
        (peer, move || change.exact(&values))
    });
}

fn main() {
    let table = &mut Table::default();
    negacyclic(table, 50);
    negacyclic(table, 60);
    basis_change(table);
}
