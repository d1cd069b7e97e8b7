//! arkworks over BLS12-381. Argument: the work.
//!
//! Elements pass as the little-endian 64-bit limbs of their residues.

use ark_bls12_381::Fr;
use ark_ff::{BigInt, PrimeField};
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use peer_protocol::{answer, argument, input, serve};

fn read<F: PrimeField<BigInt = BigInt<N>>, const N: usize>() -> Vec<F> {
    let element = |&limbs: &[u64; N]| F::from_bigint(BigInt(limbs)).expect("a residue");
    input::<u64>().as_chunks().0.iter().map(element).collect()
}

fn write<F: PrimeField<BigInt = BigInt<N>>, const N: usize>(values: &[F]) {
    answer(values.iter().flat_map(|value| value.into_bigint().0));
}

fn fft() {
    let mut values: Vec<Fr> = read();
    let domain = Radix2EvaluationDomain::<Fr>::new(values.len()).expect("a power of two");
    domain.fft_in_place(&mut values);
    write(&values);
    serve(|| domain.fft_in_place(&mut values));
}

fn main() {
    match argument::<String>(1).as_str() {
        "fft" => fft(),
        other => panic!("unknown work: {other}"),
    }
}
