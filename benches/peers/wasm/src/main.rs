//! Our own kernels, to be built for wasm32 with and without SIMD128. The argument names the work.

use frobenius::fields::{BabyBear as F, BabyBear4 as E};
use frobenius::{Extends, Fft, Ring};
use peer_protocol::{answer, argument, input, serve};

fn main() -> frobenius::Result<()> {
    let mut values: Vec<F> = input().into_iter().map(F::new).collect();
    if argument::<String>(1) == "transform" {
        let plan = Fft::<F>::new(values.len())?;
        plan.forward_bit_reversed(&mut values)?;
        answer(&values);
        serve(|| plan.forward_bit_reversed(&mut values));
    } else {
        let mut elements: Vec<E> = vec![E::default(); values.len() / 4];
        E::flatten_mut(&mut elements).copy_from_slice(&values);
        let (a, b) = elements.split_at_mut(values.len() / 8);
        E::mul_slice(a, b);
        answer(<E as Extends<F, _>>::flatten(a));
        serve(|| E::mul_slice(a, b));
    }
    Ok(())
}
