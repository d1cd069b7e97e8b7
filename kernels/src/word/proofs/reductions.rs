//! Single products, and the kernels that work element by element.

use super::*;
use crate::lanes::Halves;
use crate::prover::*;
use crate::word::{Form, GOLDILOCKS, slices};

/// The residue that multiplying by this stored value multiplies by.
fn residue<W: Word>(modulus: &Modulus<W>, stored: &Polynomial) -> Polynomial {
    stored.shifted(if modulus.form == Form::Montgomery { -(W::BITS as i32) } else { 0 })
}

/// Any working value times any factor.
fn product<W: Word, const BIAS: u64, A: Claims<W, BIAS>>(modulus: &Modulus<W>) {
    let (field, [working, product]) =
        (A::new(Symbolic, modulus), A::ranges(modulus.p.into().into()));
    let (x, (factor, w)) = (any(working), A::any_factor(modulus));
    let zero = field.enter(Value::word(Polynomial::default()));
    let result = field.mul(zero.with_number(&x + &zero.number()), factor);
    let found = &result.number() - &zero.number();
    require_within(&found, product);
    require_congruent(&found, &(&x * &w));
    require_stored::<W>(field.leave_product(result), &(&x * &w));
}

#[test]
fn products_by_a_factor() {
    fn check<W: Word, const BIAS: u64, A: Claims<W, BIAS>>(modulus: &Modulus<W>) {
        prove_tightly(modulus.limbs[0], || product::<W, BIAS, A>(modulus));
    }
    for_each_family!(check);
}

#[test]
fn no_product_takes_a_prime_that_is_one_bit_too_large() {
    macro_rules! reject {
        ($word:ty, $arithmetic:ty, $p:expr) => {
            reject($p, || product::<$word, 0, $arithmetic>(&Modulus::<$word>::new($p)))
        };
    }
    reject!(u16, Lazy<_, _>, 16_411);
    reject!(u32, Lazy<_, _>, (1 << 30) + 3);
    reject!(u32, Tight<_, _>, (1 << 31) + 11);
    reject!(u64, Float<_>, (1 << 51) - 129);
    reject!(u64, Lazy<_, _>, (1 << 62) + 135);
}

/// Or a prime past those that are proved would get the same kernels.
#[test]
fn each_family_ends_where_its_proofs_do() {
    use core::ptr::fn_addr_eq;

    use crate::word::dispatch::{family_u16, family_u32, family_u64};
    assert!(!fn_addr_eq(family_u16(16_381), family_u16(16_411)));
    assert!(!fn_addr_eq(family_u32((1 << 30) - 35), family_u32((1 << 30) + 3)));
    assert!(!fn_addr_eq(family_u32((1 << 31) - 1), family_u32((1 << 31) + 11)));
    assert!(!fn_addr_eq(family_u64((1 << 50) - 27), family_u64((1 << 50) + 55)));
    assert!(!fn_addr_eq(family_u64((1 << 62) - 57), family_u64((1 << 62) + 135)));
}

/// Runs a kernel on two slices of one element, and requires what it leaves in the first.
fn kernel<W: Word>(
    run: impl Fn(&mut [W], &mut [W]),
    expected: impl Fn(&Polynomial, &Polynomial) -> Polynomial,
) {
    let [a, b] = [(); 2].map(|()| any_residue());
    let [mut out, mut other] = [&a, &b].map(|x| [Value::word(x.clone()).stored()]);
    run(&mut out, &mut other);
    require_stored::<W>(Value::loaded(out[0]), &expected(&a, &b));
}

#[test]
fn slices_of_unknowns() {
    fn check<W: Word, const BIAS: u64, A: Claims<W, BIAS>>(modulus: &Modulus<W>) {
        let (p, lanes) = (modulus.limbs[0], Symbolic::<BIAS>);
        prove_tightly(p, || kernel(|a, b| slices::add(lanes, modulus, a, b), |a, b| a + b));
        prove_tightly(p, || kernel(|a, b| slices::sub(lanes, modulus, a, b), |a, b| a - b));
        prove_tightly(p, || {
            if p == GOLDILOCKS {
                split_on_carry();
            }
            kernel(|a, b| A::mul_slice(lanes, modulus, a, b), |a, b| a * &residue(modulus, b));
        });
    }
    for_each_family!(check);
}

/// These go through `prepare`, which is scalar code and so takes one factor at a time.
#[test]
fn slices_with_prepared_factors() {
    fn check<W: Word, const BIAS: u64, A: Claims<W, BIAS>>(modulus: &Modulus<W>) {
        let (p, lanes) = (modulus.limbs[0], Symbolic::<BIAS>);
        let words = [0, 1, 2, p / 3, p / 2, p / 2 + 1, p - 1].map(W::truncate);
        for factor in words.into_iter().flat_map(|word| [word, modulus.encode(word)]) {
            let w = residue(modulus, &Polynomial::constant(factor.into()));
            let scale =
                |a: &mut [W], _: &mut [W]| slices::scale::<W, _, A>(lanes, modulus, a, factor);
            prove(p, || kernel(scale, |a, _| a * &w));
            let add = |a: &mut [W], b: &mut [W]| {
                slices::add_scaled::<W, _, A>(lanes, modulus, a, factor, b)
            };
            prove(p, || kernel(add, |a, b| a + &(b * &w)));
            for mask in [0, u64::MAX].map(W::truncate) {
                let combine = |row: &mut [W], pivot: &mut [W]| {
                    slices::swap_and_combine::<W, _, A>(
                        lanes,
                        modulus,
                        [pivot, row],
                        mask,
                        [factor; 2],
                    );
                };
                prove(p, || kernel(combine, |a, b| &(a + b) * &w));
            }
        }
    }
    for_each_family!(check);
}

#[test]
fn products_of_halves() {
    let lanes = Symbolic::<0>;
    let words = || [(); 2].map(|()| Value::word(any(0..=u64::MAX.into())));
    prove(3, || {
        let [a, b] = words();
        let (low, high) = lanes.full_product(a, b);
        let whole = &low.unsigned(64) + &high.unsigned(64).shifted(64);
        require_within(&(&whole - &(&a.number() * &b.number())), 0..=0);
    });
    let is_short_by = |most: i128| {
        let [a, b] = words();
        let exact = Lanes::<u64>::mul_high(lanes, a, b).number();
        require_within(&(&exact - &lanes.rough_high_product(a, b).unsigned(64)), 0..=most);
    };
    prove(3, || is_short_by(2));
    reject(3, || is_short_by(1));
}
