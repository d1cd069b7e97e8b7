//! Shamir's secret sharing. The shares are the values of a random polynomial whose constant term is
//! the secret, so they are a Reed–Solomon codeword, and a decoder sees through false ones.
//!
//! This shows the algebra. Real secrets need a cryptographic generator, and `Poly` and this decoder
//! take variable time.

use frobenius::codes::GeneralizedReedSolomon;
use frobenius::prelude::*;

type F = Fp64<{ (1 << 61) - 1 }>;

/// How many shares it takes.
const THRESHOLD: usize = 3;

#[derive(Clone, Copy)]
struct Share {
    point: F,
    value: F,
}

fn deal(secret: F, holders: u64, rng: &mut impl Rng) -> Vec<Share> {
    let coeffs = (0..THRESHOLD).map(|i| if i == 0 { secret } else { F::random(rng) });
    let f = Poly::from_coeffs(coeffs.collect());
    (1..=holders).map(F::new).map(|point| Share { point, value: f.eval(&point) }).collect()
}

/// The secret, and the points of the false shares. Each of those takes two more to be found.
fn recover(shares: &[Share]) -> frobenius::Result<(F, Vec<F>)> {
    let (points, values): (Vec<F>, Vec<F>) = shares.iter().map(|s| (s.point, s.value)).unzip();
    let f = GeneralizedReedSolomon::new(&points, THRESHOLD)?.decode_poly(&values, &[])?;
    let liars = shares.iter().filter(|share| f.eval(&share.point) != share.value);
    Ok((f.coeff(0), liars.map(|share| share.point).collect()))
}

fn main() -> frobenius::Result<()> {
    let mut shares = deal(F::new(1979), 7, &mut frobenius::seeded_rng(0));
    shares.iter().for_each(|share| println!("holder {} has {}", share.point, share.value));
    println!("holders 2, 5 and 7 find {}", recover(&[shares[1], shares[4], shares[6]])?.0);

    shares[0].value += F::ONE;
    shares[3].value = F::ZERO;
    let (secret, liars) = recover(&shares)?;
    println!("all seven find {secret}, although holders {liars:?} lie");

    shares[5].value = F::ZERO;
    if let Err(error) = recover(&shares) {
        println!("with a third liar, {error}");
    }
    Ok(())
}
