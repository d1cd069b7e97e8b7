//! The steps of a lattice scheme alone: sampling, transforms, rounding and packing.

#![no_std]
#![no_main]

use core::hint::black_box;

use frobenius::Result;
use frobenius::fields::{MlDsa, MlKem};
use frobenius::fixed::{FixedPoly, Ntt, Transformed, WordPrimeField};

firmware::alone!(run);

fn steps<F: WordPrimeField, const ROOT: u64, const LAYERS: usize, const WIDTH: u32>() -> Result<bool>
{
    let (mut bytes, mut a) = ([0x21; 384], Transformed::<F, 256, Ntt<ROOT, LAYERS>>::zero());
    a.fill_uniform_vartime::<WIDTH>(black_box(0), black_box(&bytes[..]))?;
    let s = FixedPoly::centered_binomial::<2>(black_box(&bytes[..128]))?;
    let t = Transformed::dot(&[a], &[s.ntt()]).inverse_ntt()
        + FixedPoly::from_signed(black_box(&[-1i8; 256]));
    t.compress::<10>().pack::<10>(black_box(&mut bytes[..320]))?;
    let error = FixedPoly::unpack::<10>(black_box(&bytes[..320]))?.0.decompress::<10>() - t;
    black_box(t.decompose::<64>());
    Ok(error.is_norm_below(F::CHARACTERISTIC[0] / 2048 + 2).into())
}

fn run() -> bool {
    matches!((steps::<MlKem, 17, 7, 12>(), steps::<MlDsa, 1753, 8, 24>()), (Ok(true), Ok(true)))
}
