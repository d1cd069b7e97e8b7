//! Fields that reach the kernels by a copy of their coordinates, beside the built-in type for the
//! same field.

use frobenius::fields::bls12_381::{Fq2, Fr};
use frobenius::fields::{Gf2_128, Gf256};
use frobenius::prelude::*;
use frobenius::{Ark, Coordinates, seeded_rng};
use frobenius_benches::Table;

const P: u32 = 998_244_353;
const TERMS: usize = 1 << 16;

/// A prime field as a user would write it, with or without its coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Mine<const IS_OPEN: bool>(u32);

impl<const IS_OPEN: bool> FieldDefinition for Mine<IS_OPEN> {
    const PRIME: &[u64] = &[P as u64];
    const POWER: usize = 1;
    const ZERO: Self = Self(0);
    const ONE: Self = Self(1);
    const COORDINATES: Option<Coordinates<Self>> = if IS_OPEN {
        Some(Coordinates {
            write: |a, words| words[0] = a.0.into(),
            read: |words| Self(words[0] as u32),
        })
    } else {
        None
    };

    fn plus(self, other: Self) -> Self {
        Self((self.0 + other.0) % P)
    }

    fn minus(self, other: Self) -> Self {
        Self((self.0 + P - other.0) % P)
    }

    fn times(self, other: Self) -> Self {
        Self((u64::from(self.0) * u64::from(other.0) % u64::from(P)) as u32)
    }

    fn sample<G: Rng + ?Sized>(rng: &mut G) -> Self {
        Self((rng.next_u64() % u64::from(P)) as u32)
    }
}

impl_finite_field!([const IS_OPEN: bool] Mine<IS_OPEN>);

/// Times both products in `field` and in `F`, on the same values. `image` takes those across.
fn compare<F: FiniteField, R: RingOps>(
    table: &mut Table,
    name: &str,
    side: usize,
    field: R,
    image: impl Fn(&F) -> R::Elem,
) {
    let mut rng = seeded_rng(0);
    let [f, g] = [(); 2].map(|()| Poly::from_iter((0..TERMS).map(|_| F::random(&mut rng))));
    let across = |h: &Poly<F>| h.map_coeffs_in(field.clone(), &image);
    let (copied_f, copied_g) = (across(&f), across(&g));
    assert!(&copied_f * &copied_g == across(&(&f * &g)));
    let work = format!("{name}: product, lengths 2^16");
    table.compare_here(&work, || &copied_f * &copied_g, "the built-in type", || &f * &g);

    let entries = Vec::from_iter((0..side * side).map(|_| F::random(&mut rng)));
    let a = Matrix::from_fn(side, side, |i, j| entries[i * side + j]);
    let across =
        |a: &Matrix<F>| Matrix::from_fn_in(field.clone(), side, side, |i, j| image(&a[(i, j)]));
    let copied = across(&a);
    assert!(&copied * &copied == across(&(&a * &a)));
    let work = format!("{name}: product, {side} × {side}");
    table.compare_here(&work, || &copied * &copied, "the built-in type", || &a * &a);
}

fn compare_binary<F: FiniteField + CanonicalBytes>(table: &mut Table, modulus: &str, side: usize) {
    let bits = DynFp32::new(2).unwrap();
    let modulus = PolyRing::new(bits).parse_modulus(modulus, F::DEGREE).unwrap();
    let field = DynExt::new("z", &modulus).unwrap();
    let image = |a: &F| {
        let coordinates =
            a.le_bytes().flat_map(|byte| (0..8).map(move |i| u32::from(byte >> i & 1)));
        field.element(&Vec::from_iter(coordinates.map(|bit| bits.element(bit)))).unwrap()
    };
    compare(table, &format!("`DynExt`, GF(2^{})", F::DEGREE), side, field.clone(), image);
}

fn short_job<F: Field>(job: &str, [f, g]: &[Poly<F>; 2]) -> Poly<F> {
    match job {
        "product" => f * g,
        "series inverse" => frobenius::series_inverse(f, 1000).unwrap(),
        _ => frobenius::xgcd(f, g).s,
    }
}

fn compare_short<const IS_OPEN: bool>(table: &mut Table, name: &str, jobs: &[&str]) {
    let mut rng = seeded_rng(0);
    let pair = [(); 2].map(|()| Poly::from_iter((0..1000).map(|_| Fp32::<P>::random(&mut rng))));
    let across = |h: &Poly<Fp32<P>>| h.map_coeffs(|a| Mine::<IS_OPEN>(a.residue()));
    let copied = pair.each_ref().map(across);
    for job in jobs {
        let (ours, built_in) = (|| short_job(job, &copied), || short_job(job, &pair));
        assert!(ours() == across(&built_in()));
        table.compare_here(
            &format!("{name}: {job}, length 1000"),
            ours,
            "the built-in type",
            built_in,
        );
    }
}

fn compare_transform(table: &mut Table) {
    type Theirs = Ark<ark_bls12_381::Fr>;
    let (mut rng, len) = (seeded_rng(0), 1 << 14);
    let mut values = Vec::from_iter((0..len).map(|_| Fr::random(&mut rng)));
    let mut copied = Fr::convert_slice::<Theirs>(&values).unwrap();
    let (plan, built_in) = (Fft::<Theirs>::new(len).unwrap(), Fft::<Fr>::new(len).unwrap());
    plan.forward(&mut copied).and(built_in.forward(&mut values)).unwrap();
    assert!(Theirs::convert_slice(&copied).as_ref() == Ok(&values));
    let (ours, theirs) = (|| plan.forward(&mut copied), || built_in.forward(&mut values));
    table.compare_here("`Ark`, BLS12-381 Fr: FFT, 2^14", ours, "the built-in type", theirs);
}

fn main() {
    let table = &mut Table::default();
    let mine = |a: &Fp32<P>| Mine::<true>(a.residue());
    compare(table, "`FieldDefinition` modulo 998244353", 512, Static::new(), mine);
    compare_short::<true>(table, "`FieldDefinition`", &["product", "series inverse", "xgcd"]);
    compare_short::<false>(table, "the same with no `COORDINATES`", &["product"]);

    let scalar = |a: &Fr| a.convert::<Ark<ark_bls12_381::Fr>>().unwrap();
    compare(table, "`Ark`, BLS12-381 Fr", 128, Static::new(), scalar);
    compare_transform(table);
    let quadratic = |a: &Fq2| a.convert::<Ark<ark_bls12_381::Fq2>>().unwrap();
    compare(table, "`Ark`, BLS12-381 Fq2", 64, Static::new(), quadratic);

    compare_binary::<Gf256>(table, "0x11d", 512);
    compare_binary::<Gf2_128>(table, "2^128 + 0x87", 256);
}
