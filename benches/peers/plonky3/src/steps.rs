//! The steps of a prover over KoalaBear and its quartic extension, on tables that are already packed.
//!
//! Elements pass as their coordinates. A challenge comes first, and then the tables.

use std::hint::black_box;

use p3_field::extension::BinomialExtensionField;
use p3_field::integers::QuotientMap;
use p3_field::{
    BasedVectorSpace, ExtensionField, Field, PackedFieldExtension, PackedValue,
    PrimeCharacteristicRing, TwoAdicField,
};
use p3_koala_bear::*;
use p3_matrix::dense::RowMajorMatrix;
use p3_matrix::interpolation::Interpolate;
use p3_symmetric::Permutation;
use peer_protocol::{answer, argument, input, serve};

type F = KoalaBear;
type E = BinomialExtensionField<F, 4>;
type Lanes = <F as Field>::Packing;
type Packed = <E as ExtensionField<F>>::ExtensionPacking;

fn write(values: impl IntoIterator<Item = E>) {
    answer(<E as BasedVectorSpace<F>>::flatten_to_base(values.into_iter().collect()));
}

fn unpacked(values: &[Packed]) -> Vec<E> {
    <Packed as PackedFieldExtension<F, E>>::to_ext_iter(values.iter().copied()).collect()
}

fn total(sum: Packed) -> E {
    unpacked(&[sum]).into_iter().sum()
}

fn in_place<T>(mut values: Vec<T>, show: impl Fn(&[T]) -> Vec<E>, step: impl Fn(&mut [T])) {
    step(&mut values);
    write(show(&values));
    serve(|| step(black_box(&mut values)));
}

pub fn run(work: &str) {
    let words: Vec<F> = input::<u32>().into_iter().map(F::from_int).collect();
    if work == "poseidon2" {
        return poseidon2(&words);
    }
    let elements: Vec<E> = <E as BasedVectorSpace<F>>::reconstitute_from_base(words.clone());
    let (z, (x, y)) = (elements[0], elements[1..].split_at(elements.len() / 2));
    let [a, b]: [Vec<Packed>; 2] = [x, y].map(|table| {
        table
            .chunks(Lanes::WIDTH)
            .map(<Packed as PackedFieldExtension<F, E>>::from_ext_slice)
            .collect()
    });
    match work {
        "mul_slice" => in_place(a, unpacked, |a| a.iter_mut().zip(&b).for_each(|(a, b)| *a *= *b)),
        "add_scaled" => in_place(a, unpacked, |a| {
            let factor = Packed::from(z);
            a.iter_mut().zip(&b).for_each(|(a, b)| *a += *b * factor);
        }),
        "product" => in_place(x.to_vec(), <[E]>::to_vec, |x| {
            x.iter_mut().zip(y).for_each(|(x, y)| *x *= *black_box(y))
        }),
        "chain" => in_place(vec![z], <[E]>::to_vec, |x| x[0] = y.iter().fold(x[0], |x, y| x * *y)),
        "inverse" => {
            in_place(x.to_vec(), <[E]>::to_vec, |x| x.iter_mut().for_each(|x| *x = x.inverse()))
        }
        "dot" => {
            let dot = || total(black_box(&a).iter().zip(&b).map(|(a, b)| *a * *b).sum());
            write([dot()]);
            serve(dot);
        }
        "fold" => fold(&a, &b, z),
        "sumcheck" => sumcheck(&a, &b),
        "opening" => {
            let matrix = RowMajorMatrix::new(words[4..].to_vec(), argument(2));
            write(matrix.interpolate_coset(F::GENERATOR, z));
            serve(|| matrix.interpolate_coset(F::GENERATOR, z));
        }
        other => panic!("unknown work: {other}"),
    }
}

/// The two halves of the values on a subgroup. Its table of twiddle factors is not timed.
fn fold(plus: &[Packed], minus: &[Packed], beta: E) {
    let len = plus.len() * Lanes::WIDTH;
    let step = F::two_adic_generator(len.ilog2() as usize + 1).inverse();
    let twiddles: Vec<F> = step.shifted_powers(F::ONE.halve()).collect_n(len);
    let fold = || -> Vec<Packed> {
        let (beta, rows) =
            (Packed::from(beta), plus.iter().zip(minus).zip(Lanes::pack_slice(&twiddles)));
        rows.map(|((&x, &y), &t)| (x + y).halve() + (x - y) * t * beta).collect()
    };
    write(unpacked(&fold()));
    serve(fold);
}

/// The values at 0 and 2.
fn sumcheck(a: &[Packed], b: &[Packed]) {
    let round = || {
        let ((a0, a1), (b0, b1)) = (black_box(a).split_at(a.len() / 2), b.split_at(b.len() / 2));
        let rows = a0.iter().zip(a1).zip(b0.iter().zip(b1));
        let sums = rows.fold([Packed::ZERO; 2], |[at_0, at_2], ((&a0, &a1), (&b0, &b1))| {
            [at_0 + a0 * b0, at_2 + (a1.double() - a0) * (b1.double() - b0)]
        });
        sums.map(total)
    };
    write(round());
    serve(round);
}

/// The input is 16 columns. The answer has the round constants, and then the columns.
fn poseidon2(columns: &[F]) {
    let (permutation, vectors) = (default_koalabear_poseidon2_16(), Lanes::pack_slice(columns));
    let count = vectors.len() / 16;
    let mut states: Vec<[Lanes; 16]> =
        (0..count).map(|i| std::array::from_fn(|c| vectors[c * count + i])).collect();
    let permute = |states: &mut [[Lanes; 16]]| {
        states.iter_mut().for_each(|state| permutation.permute_mut(state))
    };
    permute(&mut states);
    let (first, last) =
        (KOALABEAR_POSEIDON2_RC_16_EXTERNAL_INITIAL, KOALABEAR_POSEIDON2_RC_16_EXTERNAL_FINAL);
    let outputs = (0..16).flat_map(|c| states.iter().flat_map(move |state| state[c].as_slice()));
    answer(
        first
            .iter()
            .chain(&last)
            .flatten()
            .chain(&KOALABEAR_POSEIDON2_RC_16_INTERNAL)
            .chain(outputs),
    );
    serve(|| permute(&mut states));
}
