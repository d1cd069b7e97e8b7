//! fhe-math's exact change of basis. Argument: the number of primes in each basis. The input is both
//! bases, and then a row of residues for each prime of the first.

use fhe_math::rns::ScalingFactor;
use fhe_math::rq::scaler::Scaler;
use fhe_math::rq::traits::TryConvertFrom;
use fhe_math::rq::{Context, Poly, Representation};
use peer_protocol::{answer, argument, input, serve};

fn main() -> Result<(), fhe_math::Error> {
    let (count, mut primes): (usize, Vec<u64>) = (argument(1), input());
    let residues: Vec<u64> = primes.split_off(2 * count);
    let [from, to] = [&primes[..count], &primes[count..]]
        .map(|basis| Context::new_arc(basis, residues.len() / count));
    let (from, to) = (from?, to?);
    let scaler = Scaler::new(&from, &to, ScalingFactor::one())?;
    let poly = Poly::try_convert_from(residues, &from, true, Representation::PowerBasis)?;
    answer(Vec::<u64>::from(&poly.scale(&scaler)?));
    serve(|| poly.scale(&scaler));
    Ok(())
}
