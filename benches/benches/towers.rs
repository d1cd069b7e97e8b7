//! Products in the tower of BLS12-381.

use std::hint::black_box;

use frobenius::prelude::Coefficient::{Generator, Integer};
use frobenius::prelude::*;
use frobenius::typenum::{U2, U3};
use frobenius::{Extends, hex_limbs};
use frobenius_benches::{Peer, Table, line};

struct Base;

impl WideModulus<6> for Base {
    const PRIME: [u64; 6] = hex_limbs(
        "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab",
    );
}

struct Step;

impl ExtModulus<Fq> for Step {
    type Degree = U2;
    const NAME: &str = "u";
    const TERMS: &[(usize, Coefficient<Fq>)] = &[(0, Integer(1))];
}

impl ExtModulus<Fq2> for Step {
    type Degree = U3;
    const NAME: &str = "v";
    const TERMS: &[(usize, Coefficient<Fq2>)] = &[(0, Generator(-1, "u")), (0, Integer(-1))];
}

impl ExtModulus<Fq6> for Step {
    type Degree = U2;
    const NAME: &str = "w";
    const TERMS: &[(usize, Coefficient<Fq6>)] = &[(0, Generator(-1, "v"))];
}

type Fq = FpWide<Base, 6>;
type Fq2 = Ext<Fq, Step>;
type Fq6 = Ext<Fq2, Step>;
type Fq12 = Ext<Fq6, Step>;

fn limbs<F: Extends<Fq, Depth>, Depth>(values: &[F]) -> String {
    line(F::flatten(values).iter().flat_map(|value| value.to_limbs().as_ref().to_vec()))
}

/// Each product needs the one before.
fn chain<F: FiniteField + Extends<Fq, Depth>, Depth>(table: &mut Table, name: &str) {
    const LEN: usize = 1000;
    table.compare(&format!("BLS12-381 product in {name}, a chain of {LEN}"), || {
        let mut rng = frobenius::seeded_rng(0);
        let [mut x, y] = [(); 2].map(|()| F::random(&mut rng));
        let work = format!("{}-product", name.to_lowercase());
        let mut peer = Peer::rust("blst 0.3", "blst", &[&work, &LEN]);
        let answer = peer.answer(&limbs(&[x, y]));
        let mut run = move || {
            let y = black_box(&y);
            (0..LEN).for_each(|_| x = x.mul_ref(y));
            x
        };
        assert!(answer == limbs(&[run()]), "the products differ");
        (peer, run)
    });
}

fn main() {
    let table = &mut Table::default();
    chain::<Fq2, _>(table, "Fq2");
    chain::<Fq12, _>(table, "Fq12");
}
