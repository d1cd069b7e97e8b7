//! Polynomials over word primes: beside FLINT, or with the argument `scaling`, at two sizes.

use std::hint::black_box;
use std::time::{Duration, Instant};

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

/// The least of several times, over at least 0.2 s.
fn best_time<T>(work: impl Fn() -> T) -> Duration {
    let (begun, mut times) = (Instant::now(), Vec::new());
    while times.len() < 3 || begun.elapsed() < Duration::from_millis(200) {
        let start = Instant::now();
        black_box(work());
        times.push(start.elapsed());
    }
    times.into_iter().min().expect("there are three")
}

fn scaling<F: PrimeField>(prime: &str) {
    let times = |n: usize| {
        let (f, g, long) = (random::<F>(n, 1), random(n, 2), random(2 * n, 3));
        let points: Vec<F> = (0..n as i64).map(F::from_i64).collect();
        [
            best_time(|| &f * &g),
            best_time(|| long.div_rem(&g).unwrap()),
            best_time(|| frobenius::gcd(&f, &g)),
            best_time(|| frobenius::interpolate(&points, f.coeffs()).unwrap()),
        ]
    };
    let works = ["product", "division", "gcd", "interpolation"];
    for ((work, short), long) in works.into_iter().zip(times(10_000)).zip(times(100_000)) {
        let growth = long.div_duration_f64(short);
        println!("| {work} modulo {prime} | {short:.2?} | {long:.2?} | {growth:.1} |");
    }
}

fn main() {
    if std::env::args().any(|argument| argument == "scaling") {
        println!("| work | 10^4 terms | 10^5 terms | growth |\n|---|---|---|---|");
        scaling::<Prime30>("998244353");
        return scaling::<Prime61>("2^61-1");
    }
    let table = &mut Table::default();
    rows::<Prime30>(table, "998244353");
    rows::<Prime61>(table, "2^61-1");
}
