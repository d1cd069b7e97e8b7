//! arkworks over BLS12-381 and BN254. Argument: the work.
//!
//! Elements pass as the little-endian 64-bit limbs of their residues.

use ark_bls12_381::Fr;
use ark_ff::{AdditiveGroup, BigInt, PrimeField};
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

/// The values at 0 and 2 of a round of sum-check on the product of two tables.
fn sumcheck() {
    let tables: Vec<ark_bn254::Fr> = read();
    let parts: Vec<&[ark_bn254::Fr]> = tables.chunks(tables.len() / 4).collect();
    let round = || {
        let rows = parts[0].iter().zip(parts[1]).zip(parts[2].iter().zip(parts[3]));
        rows.fold([ark_bn254::Fr::ZERO; 2], |[at_0, at_2], ((a0, a1), (b0, b1))| {
            [at_0 + a0 * b0, at_2 + (a1.double() - a0) * (b1.double() - b0)]
        })
    };
    write(&round());
    serve(round);
}

fn main() {
    match argument::<String>(1).as_str() {
        "fft" => fft(),
        "sumcheck" => sumcheck(),
        other => panic!("unknown work: {other}"),
    }
}
