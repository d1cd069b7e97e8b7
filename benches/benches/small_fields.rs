//! Small fields and small degrees, beside what a specialist would use.

use frobenius::prelude::*;
use frobenius::{BitPoly, ZechVartime, berlekamp_massey, roots, seeded_rng};
use frobenius_benches::{Peer, Table, line};

field! {
    F243 = GF(3)[z] / (z^5 + 2z + 1);
    Word = GF(2)[z] / (z^32 + z^7 + z^3 + z^2 + 1);
}

type Ours = ZechVartime<F243>;

/// GF(3^5) on Zech logarithms, as a user would write it. 242 stands for zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Mine(u8);

/// The logarithms of `1 + z^d`, where z generates the units.
const ZECH: [u8; 242] = {
    let (mut powers, mut logs, mut a, mut d) = ([0; 242], [242; 243], [1, 0, 0, 0, 0], 0);
    while d < 242 {
        powers[d] = a[0] + 3 * (a[1] + 3 * (a[2] + 3 * (a[3] + 3 * a[4])));
        logs[powers[d]] = d as u8;
        (a, d) = ([2 * a[4] % 3, (a[0] + a[4]) % 3, a[1], a[2], a[3]], d + 1);
    }
    let mut zech = [0; 242];
    while d > 0 {
        d -= 1;
        zech[d] = logs[powers[d] / 3 * 3 + (powers[d] + 1) % 3];
    }
    zech
};

impl FieldDefinition for Mine {
    const PRIME: &[u64] = &[3];
    const POWER: usize = 5;
    const ZERO: Self = Self(242);
    const ONE: Self = Self(0);

    fn plus(self, other: Self) -> Self {
        match (self.0, other.0) {
            (242, c) | (c, 242) => Self(c),
            (a, b) => self.times(Self(ZECH[(usize::from(b) + 242 - usize::from(a)) % 242])),
        }
    }

    fn minus(self, other: Self) -> Self {
        self.plus(other.times(Self(121)))
    }

    fn times(self, other: Self) -> Self {
        match (self.0, other.0) {
            (242, _) | (_, 242) => Self(242),
            (a, b) => Self(((u16::from(a) + u16::from(b)) % 242) as u8),
        }
    }

    fn reciprocal(self) -> Self {
        Self((242 - self.0) % 242)
    }

    fn sample<G: Rng + ?Sized>(rng: &mut G) -> Self {
        Self((rng.next_u64() % 243) as u8)
    }
}

impl_finite_field!(Mine);

type Job<F> = (&'static str, Box<dyn Fn() -> Vec<F>>);

/// Three jobs in a form of GF(3^5), whose generator is `z`.
fn jobs<F: FiniteField>(z: F) -> [Job<F>; 3] {
    let mut rng = seeded_rng(0);
    let mut random = |len: usize| Vec::from_iter((0..len).map(|_| z.pow(rng.next_u64())));

    let code = ReedSolomon::with_roots(242, 210, z, 1).unwrap();
    let mut word = code.encode(&random(210)).unwrap();
    word.iter_mut().step_by(15).zip(random(16)).for_each(|(symbol, error)| *symbol += error);
    let correct = move || {
        let mut word = word.clone();
        assert_eq!(code.correct(&mut word), Ok(16));
        word
    };

    let (plan, values) = (Fft::with_root(242, z).unwrap(), random(242));
    let transform = move || {
        let mut values = values.clone();
        plan.forward(&mut values).unwrap();
        values
    };

    let ring = MPoly::<F>::new_ring(["x", "y", "w"], Order::Grevlex).unwrap();
    let [f, g, h] = [12, 3, 3].map(|degree| {
        let shape = ring.parse(&format!("(x + y + w + 1)^2*(x + 2y + w^2 + y*w)^{}", degree / 2));
        let shape = shape.unwrap();
        ring.from_terms(shape.terms().map(|(m, _)| m).zip(random(4096))).unwrap()
    });
    let divisors = [g, h];
    let divide = move || f.divide(&divisors).unwrap().remainder.terms().map(|(_, c)| *c).collect();
    [
        ("RS(242,210), 16 errors", Box::new(correct)),
        ("FFT of length 242", Box::new(transform)),
        ("multivariate division", Box::new(divide)),
    ]
}

fn zech(table: &mut Table) {
    for ((work, ours), (_, theirs)) in jobs(Ours::exp(1)).into_iter().zip(jobs(Mine(1))) {
        let logs = ours().into_iter().map(|a| Mine(a.log().unwrap_or(242) as u8));
        assert!(logs.eq(theirs()));
        table.compare_here(&format!("GF(3^5): {work}"), ours, "Zech logarithms by hand", theirs);
    }
}

/// A sketch has the odd power sums of a set. Its decoder finds the set as roots.
fn sketch(table: &mut Table, size: usize) {
    table.compare(&format!("decoding a sketch of {size} elements of GF(2^32)"), || {
        let mut rng = seeded_rng(size as u64);
        let mut set = Vec::from_iter((0..size).map(|_| Word::random(&mut rng)));
        set.sort_by(Word::cmp_canonical);
        let power_sum = |i: u64| set.iter().map(|a| a.pow(2 * i + 1)).sum::<Word>();
        let sketch = Vec::from_iter((0..size as u64).map(power_sum));
        let decode = move || {
            let mut sums = Vec::<Word>::with_capacity(2 * size);
            for (i, &odd) in sketch.iter().enumerate() {
                sums.push(odd);
                sums.push(sums[i].square());
            }
            roots(&berlekamp_massey(&sums)).unwrap()
        };
        let mut peer = Peer::minisketch();
        let answer = peer.answer(&line(set.iter().map(|a| a.bits())));
        let found =
            Vec::from_iter(answer.split_whitespace().map(|a| Word::new(a.parse().unwrap())));
        assert!(decode() == set && set.iter().all(|a| found.contains(a)));
        (peer, decode)
    });
}

fn checksum(table: &mut Table) {
    const PLAIN: crc::Algorithm<u32> = crc::Algorithm { xorout: 0, ..crc::CRC_32_CKSUM };
    static CRC: crc::Crc<u32, crc::Table<16>> = crc::Crc::<u32, crc::Table<16>>::new(&PLAIN);
    let mut rng = seeded_rng(0);
    let words = Vec::from_iter((0..1 << 17).map(|_| rng.next_u64()));
    let bytes = Vec::from_iter(words.iter().rev().flat_map(|word| word.to_be_bytes()));
    let message = BitPoly::from_words(words).shifted_up(32);
    let divisor = BitPoly::from_words(vec![1 << 32 | u64::from(PLAIN.poly)]);
    assert_eq!((&message % &divisor).words(), [u64::from(CRC.checksum(&bytes))]);
    let work = "remainder of 1 MiB by CRC-32's polynomial";
    table.compare_here(work, || &message % &divisor, "crc 3, 16 tables", || CRC.checksum(&bytes));
}

fn main() {
    let table = &mut Table::default();
    zech(table);
    [8, 32, 128].into_iter().for_each(|size| sketch(table, size));
    checksum(table);
}
