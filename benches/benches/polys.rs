//! Polynomials over word primes: beside FLINT, and at two sizes.

use frobenius::prelude::*;
use frobenius_benches::{Peer, Table, line};

type Prime30 = Fp32<998_244_353>;
type Prime61 = Fp64<{ (1 << 61) - 1 }>;

/// An operation, under the name that the peer knows it by.
type Work<F> = (&'static str, fn(&Poly<F>, &Poly<F>) -> Vec<Poly<F>>);

fn random<F: FiniteField>(len: usize, seed: u64) -> Poly<F> {
    let mut rng = frobenius::seeded_rng(seed);
    (0..len).map(|_| F::random(&mut rng)).collect()
}

fn residues<'a, F: PrimeField>(polys: impl IntoIterator<Item = &'a Poly<F>>) -> String {
    line(polys.into_iter().flat_map(Poly::coeffs).map(|c| c.to_limbs().as_ref()[0]))
}

fn beside_flint<F: PrimeField>(
    table: &mut Table,
    row: &str,
    (name, run): Work<F>,
    lens: [usize; 2],
) {
    table.compare(row, || {
        let (f, g) = (random::<F>(lens[0], 1), random(lens[1], 2));
        let mut peer = Peer::flint("flint", &[&name, &F::CHARACTERISTIC[0], &lens[0]]);
        assert!(peer.answer(&residues([&f, &g])) == residues(&run(&f, &g)), "the answers differ");
        (peer, move || run(&f, &g))
    });
}

fn rows<F: PrimeField>(table: &mut Table, prime: &str) {
    let product: Work<F> = ("product", |f, g| vec![f * g]);
    let inverse: Work<F> =
        ("inverse", |f, _| vec![frobenius::series_inverse(f, f.coeffs().len()).unwrap()]);
    let division: Work<F> = ("division", |f, g| <[_; 2]>::from(f.div_rem(g).unwrap()).into());
    let gcd: Work<F> = ("gcd", |f, g| vec![frobenius::gcd(f, g)]);

    for k in [10, 16, 20] {
        beside_flint(
            table,
            &format!("product, lengths 2^{k}, modulo {prime}"),
            product,
            [1 << k; 2],
        );
    }
    let row = format!("product, lengths 2^16 + 1000, modulo {prime}");
    beside_flint(table, &row, product, [(1 << 16) + 1000; 2]);
    beside_flint(table, &format!("series inverse at 2^16, modulo {prime}"), inverse, [1 << 16, 0]);
    let row = format!("division of 2^17 by 2^16, modulo {prime}");
    beside_flint(table, &row, division, [1 << 17, 1 << 16]);
    beside_flint(table, &format!("gcd at 2^14, modulo {prime}"), gcd, [1 << 14; 2]);
}

fn main() {
    let table = &mut Table::default();
    rows::<Prime30>(table, "998244353");
    rows::<Prime61>(table, "2^61-1");
}
