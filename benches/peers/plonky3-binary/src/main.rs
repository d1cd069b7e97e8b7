//! Plonky3's binary fields of 128 bits. Argument: the work. Elements pass as their bits.

use std::hint::black_box;

use p3_binary_dft::{AdditiveNtt, LchNtt};
use p3_binary_field::{BinaryField128, Ghash128, TowerLevel};
use p3_field::{Field, PackedValue};
use p3_matrix::dense::RowMajorMatrix;
use peer_protocol::{answer, argument, input, serve};

type Lanes = <Ghash128 as Field>::Packing;

fn read<F: TowerLevel<Repr = u128>>() -> Vec<F> {
    input::<u128>().into_iter().map(F::from_repr).collect()
}

/// The input is a factor and two slices, of which the step changes the first.
fn on_slices<F: TowerLevel<Repr = u128>>(step: impl Fn(&mut [F], F, &[F])) {
    let mut values: Vec<F> = read();
    let (factor, half) = (values.remove(0), values.len() / 2);
    let (a, b) = values.split_at_mut(half);
    step(a, factor, b);
    answer(a.iter().map(|value| value.to_repr()));
    serve(|| step(black_box(a), factor, b));
}

fn packed<'a>(
    a: &'a mut [Ghash128],
    b: &'a [Ghash128],
) -> impl Iterator<Item = (&'a mut Lanes, Lanes)> {
    Lanes::pack_slice_mut(a).iter_mut().zip(Lanes::pack_slice(b).iter().copied())
}

/// The answer starts with the basis.
fn transform() {
    let ntt =
        |values: Vec<Ghash128>| LchNtt::default().ntt_batch(RowMajorMatrix::new(values, 1)).values;
    let mut values = ntt(read());
    let basis = (0..values.len().ilog2() as usize).map(Ghash128::cantor_basis);
    answer(basis.chain(values.iter().copied()).map(Ghash128::to_repr));
    serve(|| values = ntt(std::mem::take(&mut values)));
}

fn main() {
    match argument::<String>(1).as_str() {
        "mul_slice" => on_slices(|a, _, b| packed(a, b).for_each(|(a, b)| *a *= b)),
        "add_scaled" => on_slices(|a, factor, b| packed(a, b).for_each(|(a, b)| *a += b * factor)),
        "dot" => on_slices(|a, _, b| {
            let sum: Lanes = packed(a, b).map(|(a, b)| *a * b).sum();
            a[0] = sum.as_slice().iter().copied().sum();
        }),
        "tower" => {
            on_slices::<BinaryField128>(|a, _, b| a.iter_mut().zip(b).for_each(|(a, b)| *a *= *b))
        }
        "transform" => transform(),
        other => panic!("unknown work: {other}"),
    }
}
