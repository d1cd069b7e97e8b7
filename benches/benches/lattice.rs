//! The transform of ML-DSA beside tfhe-ntt, and the ring product of ML-KEM beside PQClean.

use std::hint::black_box;

use frobenius::fields::{MlDsa, MlKem};
use frobenius::fixed::{FixedPoly, Ntt};
use frobenius::prelude::*;
use frobenius_benches::{Peer, Table, line};

type Kem = FixedPoly<MlKem, 256, Ntt<17, 7>>;
type Dsa = FixedPoly<MlDsa, 256, Ntt<1753, 8>>;

/// Ours copies its input first, and the peer works in place.
fn transform(table: &mut Table) {
    table.compare("ML-DSA transform, n = 256", || {
        let mut rng = frobenius::seeded_rng(1);
        let a = Dsa::from_fn(|_| MlDsa::random(&mut rng));
        let mut peer = Peer::rust("tfhe-ntt 0.7", "tfhe", &[&"forward", &8_380_417]);
        let answer = peer.answer(&line(*a));
        let theirs: Vec<MlDsa> = answer.split(' ').map(|word| word.parse().unwrap()).collect();
        // The peer has a root of its own, so the same points come in another order.
        let (points, values) = (Dsa::from_fn(|i| MlDsa::new((i == 1).into())).ntt(), a.ntt());
        for (point, value) in points.iter().zip(*values) {
            let index = theirs[..256].iter().position(|their| their == point).expect("a point");
            assert!(value == theirs[256 + index], "the answers differ");
        }
        (peer, move || _ = black_box(&black_box(&a).ntt()))
    });
}

fn product(table: &mut Table) {
    table.compare("ML-KEM ring product", || {
        let mut rng = frobenius::seeded_rng(1);
        let [mut a, b] = [(); 2].map(|()| Kem::from_fn(|_| MlKem::random(&mut rng)));
        let mut peer = Peer::rust("PQClean, AVX2", "pqclean", &[]);
        assert!(peer.answer(&line(a.iter().chain(&*b))) == line(*(a * b)), "the answers differ");
        (peer, move || *black_box(&mut a) *= black_box(&b))
    });
}

fn main() {
    let table = &mut Table::default();
    transform(table);
    product(table);
}
