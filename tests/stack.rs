//! The allocating API fits the stack that the manual states. An overflow aborts the run, and names
//! the test's thread.

use frobenius::codes::shards::{FftCode, MatrixCode};
use frobenius::codes::{Bch, GeneralizedReedSolomon};
use frobenius::fields::{BabyBear4, Gf2_128, Gf65536, bls12_381};
use frobenius::numbers::{self, NumberField};
use frobenius::prelude::*;
use frobenius::structures::{FiniteGroup, PermutationGroup};
use frobenius::{AdditiveFft, BitMatrix, Result, ideals, seeded_rng};

/// This workspace compiles the library at `opt-level = 1` in its dev profile.
const STACK: usize = if cfg!(debug_assertions) { 256 << 10 } else { 64 << 10 };

/// Runs `work` on a pool of one small thread, so that none of it moves to a larger one.
fn on_a_small_stack(work: fn() -> Result<()>) {
    let name = std::thread::current().name().unwrap_or_default().to_owned();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).thread_name(move |_| name.clone());
    pool.stack_size(STACK).build().unwrap().install(work).unwrap();
}

fn random<R: FiniteFieldOps>(field: &R, len: usize) -> Vec<R::Elem> {
    let mut rng = seeded_rng(len as u64);
    (0..len).map(|_| field.random(&mut rng)).collect()
}

fn multiply_and_divide<R: FiniteFieldOps>(field: R, len: usize) -> Result<()> {
    let [f, g] = [len, len + 1].map(|len| Poly::from_coeffs_in(field.clone(), random(&field, len)));
    assert_eq!((&f * &g).div_rem(&g)?.0, f);
    Ok(())
}

fn transform<R: FiniteFieldOps>(field: R, len: usize) -> Result<()> {
    let (plan, coeffs) = (Fft::new_in(field.clone(), len)?, random(&field, len));
    let (mut values, shift) = (coeffs.clone(), field.from_i64(5));
    plan.forward_coset(&mut values, &shift)?;
    plan.inverse_coset(&mut values, &shift)?;
    assert!(values == coeffs);
    Ok(())
}

fn factor<R: FiniteFieldOps>(field: R, text: &str) -> Result<()> {
    let ring = PolyRing::new(field);
    let (f, mut product) = (ring.parse(text)?, ring.one());
    for (factor, exponent) in frobenius::factor(&f)? {
        product *= ring.pow(&factor, exponent as u64);
    }
    assert_eq!(product, f);
    Ok(())
}

#[test]
fn factoring() {
    on_a_small_stack(|| {
        factor(Static::<Fp32<97>>::new(), "x^300 + x + 5")?;
        factor(DynFp32::new(2)?, "x^1000 + x + 1")?;
        factor(DynFp64::new((1 << 61) - 1)?, "x^300 + x + 5")
    });
}

#[test]
fn word_fields() {
    on_a_small_stack(|| {
        multiply_and_divide(DynFp32::new(97)?, 20_000)?;
        multiply_and_divide(DynFp64::new(u64::MAX - 58)?, 20_000)?;
        transform(DynFp32::new(0x7800_0001)?, 15 << 12)?;
        transform(DynFp64::new(0xffff_ffff_0000_0001)?, 257 << 8)
    });
}

#[test]
fn wide_fields() {
    on_a_small_stack(|| {
        multiply_and_divide(Static::<bls12_381::Fr>::new(), 300)?;
        multiply_and_divide(DynFpBig::new(&"2^521 - 1".parse()?)?, 300)?;
        transform(Static::<bls12_381::Fr>::new(), 1 << 15)
    });
}

#[test]
fn binary_fields() {
    on_a_small_stack(|| {
        multiply_and_divide(Static::<Gf2_128>::new(), 1000)?;
        let coeffs = random(&Static::<Gf65536>::new(), 1 << 12);
        let (plan, mut values) = (AdditiveFft::new(1 << 12)?, coeffs.clone());
        plan.forward(&mut values)?;
        plan.inverse(&mut values)?;
        assert!(values == coeffs);
        Ok(())
    });
}

#[test]
fn extension_fields() {
    on_a_small_stack(|| {
        multiply_and_divide(Static::<BabyBear4>::new(), 1000)?;
        multiply_and_divide(Static::<bls12_381::Fq12>::new(), 40)?;
        let field = DynExt::new("u", &PolyRing::new(DynFp32::new(97)?).parse("x^2 - 5")?)?;
        transform(field.clone(), 64 * 49)?;
        factor(field, "x^40 + u*x + 5")
    });
}

#[test]
fn matrices() {
    on_a_small_stack(|| {
        let (field, n) = (DynFp64::new((1 << 61) - 1)?, 150);
        let a = Matrix::from_rows_in(field, random(&field, n * n).chunks(n))?;
        assert!(&a * a.inverse()? == Matrix::identity_in(field, n));
        assert_eq!(a.characteristic_polynomial()?.coeff(0), a.determinant()?);
        let bits = BitMatrix::from_fn(600, 600, |i, j| i == j || i < j && i * j % 7 == 1);
        assert!(&bits * bits.inverse()? == BitMatrix::identity(600));
        Ok(())
    });
}

#[test]
fn codes() {
    on_a_small_stack(|| {
        let field = DynFp32::new(65537)?;
        let points = Vec::from_iter((0..1000).map(|i| field.element(i)));
        let code = GeneralizedReedSolomon::new_in(field, &points, 600)?;
        let mut word = code.encode(&random(&field, 600))?;
        word[..200].iter_mut().for_each(|symbol| *symbol = field.add(symbol, &field.one()));
        assert_eq!(code.correct(&mut word)?, 200);

        let code = Bch::<Gf65536>::for_sector(512, 8)?;
        assert_eq!(code.correct(&mut [&[0x11][..], &[0; 511]].concat(), &mut [0; 16])?, 2);

        let (data, mut parity) = (vec![vec![7; 4096]; 100], vec![vec![0; 4096]; 30]);
        MatrixCode::new(100, 30)?.encode(&data, &mut parity)?;
        let mut code = FftCode::new(100, 30)?;
        code.encode(&data, &mut parity)?;
        let mut shards = [data, parity].concat();
        shards[3].fill(0);
        code.repair_data(&mut shards, &[3])?;
        assert_eq!(shards[3], [7; 4096]);
        Ok(())
    });
}

#[test]
fn groebner_bases() {
    fn cyclic_four<R: FieldOps>(field: R) -> Result<()> {
        let ring = MPolyRing::new(field, ["a", "b", "c", "d"], Order::Grevlex)?;
        let system = ["a+b+c+d", "a*b+b*c+c*d+d*a", "a*b*c+b*c*d+c*d*a+d*a*b", "a*b*c*d-1"];
        let system: Vec<_> = system.iter().map(|f| ring.parse(f)).collect::<Result<_>>()?;
        assert_eq!(ideals::groebner(&ring, &system)?.len(), 7);
        Ok(())
    }
    on_a_small_stack(|| {
        cyclic_four(DynFp32::new(32003)?)?;
        cyclic_four(Static::<Q>::new())
    });
}

#[test]
fn integers_and_number_fields() {
    on_a_small_stack(|| {
        assert_eq!(numbers::factor(&"x^120 - 1".parse::<Poly<Z>>()?)?.len(), 16);
        let large = Z::from(3).pow(1_000_000);
        assert!(large.square().to_string().parse::<Z>()? / &large == large);
        let field = NumberField::cyclotomic("z", 15)?;
        assert_eq!(numbers::factor(&field.polynomial(&"x^15 - 1".parse()?))?.len(), 15);
        Ok(())
    });
}

#[test]
fn groups_and_text() {
    on_a_small_stack(|| {
        assert_eq!(PermutationGroup::symmetric(4)?.subgroups()?.len(), 30);
        let nested = format!("{}2{}", "-(".repeat(400), ")".repeat(400));
        assert_eq!(nested.parse::<Z>()?, Z::from(2));
        Ok(())
    });
}
