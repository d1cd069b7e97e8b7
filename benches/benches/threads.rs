//! Two threads beside one, with the feature `rayon`. Do not pin this to one core.

#[path = "../../tests/groebner/systems.rs"]
#[allow(dead_code)]
mod systems;

use std::hint::black_box;

use frobenius::fields::{BabyBear, Goldilocks, bls12_381};
use frobenius::prelude::*;
use frobenius_benches::Table;
use rayon::{ThreadPool, ThreadPoolBuilder};

const PEER: &str = "one thread";

struct Pools {
    table: Table,
    one: ThreadPool,
    two: ThreadPool,
}

impl Pools {
    /// `run` changes its own copy of `start` on each side.
    fn compare<T: Clone + PartialEq + Send>(
        &mut self,
        work: &str,
        start: T,
        run: impl Fn(&mut T) + Sync,
    ) {
        let (mut ours, mut theirs) = (start.clone(), start);
        self.two.install(|| run(&mut ours));
        self.one.install(|| run(&mut theirs));
        assert!(ours == theirs, "the answers differ");
        self.table.compare_here(
            work,
            || self.two.install(|| run(&mut ours)),
            PEER,
            || self.one.install(|| run(&mut theirs)),
        );
    }

    fn transform<F: FiniteField>(&mut self, name: &str, log_len: u32, columns: usize) {
        let plan = Fft::<F>::new(1 << log_len).unwrap();
        let (plan, values) = (plan.columns(columns), random::<F>(columns << log_len));
        let shape = if columns == 1 { String::new() } else { format!(" × {columns} columns") };
        let work = format!("FFT, {name}, 2^{log_len}{shape}");
        self.compare(&work, values.clone(), |values| plan.forward(values).unwrap());
        self.compare(&format!("{work}, bit-reversed"), values, |values| {
            plan.forward_bit_reversed(values).unwrap();
        });
    }

    fn product<F: FiniteField>(&mut self, prime: &str, log_len: u32) {
        let f = Poly::from_coeffs(random::<F>(1 << log_len));
        let g = &f + &Poly::one();
        let work = format!("product, lengths 2^{log_len}, modulo {prime}");
        self.compare(&work, Poly::zero(), |product| *product = &f * &g);
    }
}

fn random<F: FiniteField>(len: usize) -> Vec<F> {
    let mut rng = frobenius::seeded_rng(len as u64);
    (0..len).map(|_| F::random(&mut rng)).collect()
}

fn main() {
    let pool = |threads: usize| ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    let pools = &mut Pools { table: Table::default(), one: pool(1), two: pool(2) };

    // This shows the most that the two cores can give: they may share their vector units.
    let plan = Fft::<BabyBear>::new(1 << 12).unwrap();
    let repeat = |values: &mut Vec<BabyBear>| {
        (0..1000).for_each(|_| plan.forward_bit_reversed(black_box(values)).unwrap());
    };
    pools.compare("control: two unrelated jobs", [(); 2].map(|()| random(1 << 12)), |[a, b]| {
        rayon::join(|| repeat(a), || repeat(b));
    });

    pools.transform::<BabyBear>("BabyBear", 22, 1);
    pools.transform::<BabyBear>("BabyBear", 16, 64);
    pools.transform::<Goldilocks>("Goldilocks", 22, 1);
    pools.transform::<bls12_381::Fr>("BLS12-381 Fr", 18, 1);
    pools.product::<Fp64<{ (1 << 61) - 1 }>>("2^61-1", 20);
    pools.product::<bls12_381::Fr>("the prime of BLS12-381 Fr", 16);

    let mut entries = random::<Fp32<{ (1 << 31) - 1 }>>(1_000_000).into_iter();
    let a = Matrix::from_fn(1000, 1000, |_, _| entries.next().unwrap());
    pools.compare("product, 1000 × 1000 modulo 2^31-1", a.clone(), |square| *square = &a * &a);

    let system = systems::katsura(10);
    let ring = MPoly::<Fp32<1073741827>>::new_ring(&system.variables, Order::Grevlex).unwrap();
    let generators = Vec::from_iter(system.equations.iter().map(|text| ring.parse(text).unwrap()));
    pools.compare("katsura-10 modulo 1073741827", Vec::new(), |basis| {
        *basis = frobenius::ideals::groebner(&ring, &generators).unwrap();
    });
}
