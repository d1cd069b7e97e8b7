//! Eight everyday jobs over many fields, beside a native NTL.
//!
//! `FIELD='3; z^20 + z^5 + 2'` or `FIELD='2^89 - 1'` takes that field instead, at run time, and
//! `SIZES='4 16 64'` runs every job at each of those sizes.

mod jobs;

use std::env;

use frobenius::fields::bls12_381::Fr;
use frobenius::prelude::*;
use frobenius::{Coordinates, DynGf2m};
use frobenius_benches::Table;

use self::jobs::{Field, Job};

const JOBS: [(Job, usize); 8] = [
    (Job::Product, 32),
    (Job::Product, 3000),
    (Job::Division, 3000),
    (Job::Gcd, 1000),
    (Job::Roots, 100),
    (Job::Factoring, 48),
    (Job::MatrixProduct, 128),
    (Job::Determinant, 128),
];

const P: u64 = (1 << 60) - 93;

field! {
    Word = GF(2^60 - 93);
    Mersenne = GF(2^127 - 1);
}

/// A prime field as a user would write it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Mine(u64);

impl FieldDefinition for Mine {
    const PRIME: &[u64] = &[P];
    const POWER: usize = 1;
    const ZERO: Self = Self(0);
    const ONE: Self = Self(1);
    const COORDINATES: Option<Coordinates<Self>> =
        Some(Coordinates { write: |a, words| words[0] = a.0, read: |words| Self(words[0]) });

    fn plus(self, other: Self) -> Self {
        Self((self.0 + other.0) % P)
    }

    fn minus(self, other: Self) -> Self {
        Self((self.0 + P - other.0) % P)
    }

    fn times(self, other: Self) -> Self {
        Self((u128::from(self.0) * u128::from(other.0) % u128::from(P)) as u64)
    }

    fn sample<G: Rng + ?Sized>(rng: &mut G) -> Self {
        Self(rng.next_u64() % P)
    }
}

impl_finite_field!(Mine);

struct Grid {
    table: Table,
    jobs: Vec<(Job, usize)>,
}

impl Grid {
    fn row<R: FiniteFieldOps>(&mut self, name: &str, ring: R, modulus: &str) {
        Field::new(ring, modulus).compare(&mut self.table, name, &self.jobs);
    }

    fn tower<R: FiniteFieldOps + DisplayOps>(&mut self, name: &str, ground: R, modulus: &str) {
        let polys = PolyRing::with_variable(ground, "z").unwrap();
        self.row(name, DynExt::new("z", &polys.parse(modulus).unwrap()).unwrap(), modulus);
    }

    fn at_run_time(&mut self, field: &str) {
        let (p, modulus) = field.split_once(';').map_or((field, None), |(p, m)| (p, Some(m)));
        let p: Z = p.parse().unwrap();
        let word = u64::try_from(&p).ok();
        match (word, word.and_then(|p| u32::try_from(p).ok()), modulus) {
            (_, Some(p), None) => self.row(field, DynFp32::new(p).unwrap(), "z"),
            (_, Some(p), Some(m)) => self.tower(field, DynFp32::new(p).unwrap(), m),
            (Some(p), _, None) => self.row(field, DynFp64::new(p).unwrap(), "z"),
            (Some(p), _, Some(m)) => self.tower(field, DynFp64::new(p).unwrap(), m),
            (None, _, None) => self.row(field, DynFpBig::new(&p).unwrap(), "z"),
            (None, _, Some(m)) => self.tower(field, DynFpBig::new(&p).unwrap(), m),
        }
    }
}

/// Declares an extension and adds its row. It gives the modulus as text.
macro_rules! extension {
    ($grid:ident, $name:literal, $p:tt[z] / $modulus:tt) => {{
        field! { F = GF $p[z] / $modulus; }
        $grid.row($name, Static::<F>::new(), stringify!($modulus));
        stringify!($modulus)
    }};
}

fn main() {
    let sizes = env::var("SIZES").unwrap_or_default();
    let sizes: Vec<usize> = sizes.split_whitespace().map(|n| n.parse().unwrap()).collect();
    let sweep = JOBS[1..].iter().flat_map(|&(job, _)| sizes.iter().map(move |&n| (job, n)));
    let jobs = if sizes.is_empty() { JOBS.into() } else { sweep.collect() };
    let mut grid = Grid { table: Table::default(), jobs };
    if let Ok(field) = env::var("FIELD") {
        return grid.at_run_time(&field);
    }
    let small = |p: u32| DynFp32::new(p).unwrap();

    grid.row("2^60 - 93", Static::<Word>::new(), "z");
    grid.row("2^60 - 93, by FieldDefinition", Static::<Mine>::new(), "z");
    grid.row("2^127 - 1", Static::<Mersenne>::new(), "z");
    grid.row("BLS12-381 Fr", Static::<Fr>::new(), "z");
    let scalars = DynFpBig::new(&Z::from_limbs(Fr::CHARACTERISTIC)).unwrap();
    grid.row("BLS12-381 Fr, as DynFpBig", scalars, "z");

    let modulus = extension!(grid, "GF(2^8)", (2)[z] / (z ^ 8 + z ^ 4 + z ^ 3 + z ^ 2 + 1));
    grid.tower("GF(2^8), as DynExt", small(2), modulus);
    grid.row("GF(2^8), as DynGf2m", DynGf2m::<1>::new(&[0x11d]).unwrap(), modulus);
    let modulus = extension!(grid, "GF(2^32)", (2)[z] / (z ^ 32 + z ^ 7 + z ^ 3 + z ^ 2 + 1));
    grid.tower("GF(2^32), as DynExt", small(2), modulus);
    extension!(grid, "GF(2^163)", (2)[z] / (z ^ 163 + z ^ 7 + z ^ 6 + z ^ 3 + 1));

    let modulus = extension!(grid, "GF(3^20)", (3)[z] / (z ^ 20 + z ^ 5 + 2));
    grid.tower("GF(3^20), as DynExt", small(3), modulus);
    let modulus = extension!(grid, "BabyBear^4", (2013265921)[z] / (z ^ 4 - 11));
    grid.tower("BabyBear^4, as DynExt", small(2_013_265_921), modulus);
    extension!(grid, "GF((2^127 - 1)^2)", (2 ^ 127 - 1)[z] / (z ^ 2 + 1));
}
