//! For every input: the transforms give the right residues, below p, and no lane overflows.

use super::twiddles::Plan;
use super::{Constants, add_product, forward, inverse, multiply};
use crate::lanes::Lanes;
use crate::prover::*;
use crate::word::{FixedModulus, Modulus, Word, pow_mod};

struct Prime<const P: u64>;

fn unknowns<W: Word, const N: usize>() -> ([W; N], [Polynomial; N]) {
    let values = [(); N].map(|()| any_residue());
    (values.each_ref().map(|x| Value::word(x.clone()).stored()), values)
}

/// Block b of a transform is the remainder modulo `x^BLOCK - γ`, with γ as FIPS 203 and 204 have it.
fn gamma<W: Word, P: Plan<W, N>, const N: usize>(root: u64, block: usize) -> u64 {
    let reversed = (block as u64).reverse_bits() >> (64 - P::LAYERS);
    pow_mod(root, 2 * reversed + 1, P::MODULUS.limbs[0])
}

fn transform<W: Word, L: Lanes<W>, P: Plan<W, N>, const N: usize>(
    lanes: L,
    root: u64,
    is_forward: bool,
) {
    let ((mut words, inputs), p) = (unknowns::<W, N>(), P::MODULUS.limbs[0]);
    (if is_forward { forward::<W, _, P, N> } else { inverse::<W, _, P, N> })(lanes, &mut words);
    for (i, word) in words.into_iter().enumerate() {
        let mut expected = Polynomial::default();
        for (k, input) in inputs[i % P::BLOCK..].iter().step_by(P::BLOCK).enumerate() {
            let (block, exponent) =
                if is_forward { (i / P::BLOCK, k) } else { (k, (2 << P::LAYERS) - i / P::BLOCK) };
            let weight = pow_mod(gamma::<W, P, N>(root, block), exponent as u64, p);
            expected += &(input * &Polynomial::constant(weight));
        }
        let shift = if is_forward { 0 } else { -(P::LAYERS as i32) };
        require_stored::<W>(Value::loaded(word), &expected.shifted(shift));
    }
}

/// For blocks of one or two coefficients. Longer ones are multiplied by scalar code.
fn products<W: Word, L: Lanes<W>, P: Plan<W, N>, const N: usize>(lanes: L, root: u64) {
    let [(mut sum, start), (mut first, a), (mut second, b)] = [(); 3].map(|()| unknowns::<W, N>());
    add_product::<W, _, P, N>(lanes, &mut sum, [&first, &second]);
    for (i, word) in sum.into_iter().enumerate() {
        let product = if P::BLOCK == 1 {
            &a[i] * &b[i]
        } else if i % 2 == 0 {
            let gamma = Polynomial::constant(gamma::<W, P, N>(root, i / 2));
            &(&a[i] * &b[i]) + &(&(&a[i + 1] * &b[i + 1]) * &gamma)
        } else {
            &(&a[i - 1] * &b[i]) + &(&a[i] * &b[i - 1])
        };
        require_stored::<W>(
            Value::loaded(word),
            &(&start[i] + &product.shifted(-(W::BITS as i32))),
        );
    }
    // Its residues have N² terms each, so this has only the bounds.
    multiply::<W, _, P, N>(lanes, &mut first, &mut second);
    for word in first {
        require_within(
            &Value::loaded(word).unsigned(W::BITS),
            0..=i128::from(P::MODULUS.limbs[0]) - 1,
        );
    }
}

macro_rules! proofs {
    ($($name:ident: [$word:ty; $n:literal] $p:literal, $root:literal, $layers:literal;)*) => {$(
        impl FixedModulus<$word> for Prime<$p> {
            const MODULUS: &'static Modulus<$word> = &Modulus::<$word>::new($p);
        }

        #[test]
        fn $name() {
            type P = Constants<$word, Prime<$p>, $root, $layers>;
            let lanes = Vectors::<{ 32 / size_of::<$word>() }>;
            prove($p, || transform::<$word, _, P, $n>(lanes, $root, true));
            prove($p, || transform::<$word, _, P, $n>(lanes, $root, false));
            prove($p, || products::<$word, _, P, $n>(lanes, $root));
        }
    )*};
}

proofs! {
    ml_kem: [u16; 256] 3329, 17, 7;
    ml_dsa: [u32; 256] 8_380_417, 1753, 8;
    a_word_that_holds_5p: [u16; 128] 12289, 8340, 7;
    a_word_that_holds_4p: [u16; 64] 15_361, 186, 5;
    no_room_to_be_lazy: [u32; 32] 2_013_265_921, 1_835_875_777, 4;
    goldilocks: [u64; 16] 0xffff_ffff_0000_0001, 64, 4;
}

#[test]
fn planted_faults() {
    type P = Constants<u16, Prime<15_361>, 186, 5>;
    let (p, lanes) = (15_361, Vectors::<16>);
    prove_tightly(p, || transform::<u16, _, P, 64>(lanes, 186, false));
    reject(p, || transform::<u16, _, P, 64>(lanes, p - 186, true));
    // With inputs below 3p, the first sums overflow.
    reject(p, || {
        let mut words = [(); 64].map(|()| Value::word(any(0..=3 * i128::from(p) - 1)).stored());
        forward::<u16, _, P, 64>(lanes, &mut words);
    });
}
