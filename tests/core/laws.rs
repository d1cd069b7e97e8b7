use frobenius::laws::{self, Verdict};
use frobenius::prelude::*;

use crate::common::{Byte, Gf9};
use crate::{big_field, fields_32, fields_64, read};

#[test]
fn built_in_fields_keep_the_laws() -> Verdict {
    laws::check_prime_field::<Fp16<2>>()?;
    laws::check_prime_field::<Fp16<65521>>()?;
    laws::check_prime_field::<Fp32<998244353>>()?;
    fields_32().try_for_each(|field| laws::check_prime_field_in(&field))?;
    fields_64().try_for_each(|field| laws::check_prime_field_in(&field))?;
    ["2", "7", "2^64 + 13", "2^255 - 19"]
        .iter()
        .try_for_each(|p| laws::check_prime_field_in(&big_field(p)))?;
    laws::check_field::<Q>(&["1/2", "-7/3", "2^70/3^50"].map(read))
}

#[test]
fn users_fields_keep_the_laws() -> Verdict {
    laws::check_finite_field::<Gf9>()?;
    laws::check_finite_field::<Byte>()
}

#[test]
fn integers_and_polynomials_keep_the_laws() -> Verdict {
    laws::check_euclidean_domain::<i64>(&[2, -6, 15, 35, -1000])?;
    laws::check_euclidean_domain::<Z>(&["2", "-6", "15", "2^64", "-3^90"].map(read))?;
    laws::check_euclidean_domain::<Poly<Fp32<7>>>(
        &["3", "x", "2x^2 - 2", "x^3 + x + 1"].map(read),
    )?;
    laws::check_gcd_domain::<Poly<Z>>(&["6", "2x + 2", "-3x^2 + 3", "x^2 + 1"].map(read))?;
    laws::check_gcd_domain::<Poly<Poly<Fp32<7>>>>(
        &["x", "x*y - 1", "2y^2 - 2x^2", "x + y"].map(read),
    )?;

    let ring = MPolyRing::new(Static::<Z>::new(), ["x", "y"], Order::Grevlex).unwrap();
    laws::check_domain_in(&ring, &["2", "x*y - 1", "3x + y^2"].map(|f| ring.parse(f).unwrap()))?;
    let ring = QuotientRing::new(read::<Poly<Fp32<7>>>("3x^3 - 3x")).unwrap();
    laws::check_ring_in(&ring, &["x", "x^2 + 1", "x^5 - 2"].map(|f| ring.parse(f).unwrap()))
}

/// The integers modulo `N`, with the mistake that `FAULT` picks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Faulty<const N: u64, const FAULT: u8>(u64);

impl<const N: u64, const FAULT: u8> FieldDefinition for Faulty<N, FAULT> {
    const PRIME: &[u64] = &[N];
    const POWER: usize = if FAULT == 1 { 2 } else { 1 };
    const ZERO: Self = Self(0);
    const ONE: Self = Self(1);

    fn plus(self, other: Self) -> Self {
        Self((self.0 + other.0) % N)
    }
    fn minus(self, other: Self) -> Self {
        Self(if FAULT == 2 && self.0 == 0 { N - other.0 } else { (self.0 + N - other.0) % N })
    }
    fn times(self, other: Self) -> Self {
        Self(self.0 * other.0 % N)
    }
    fn sample<G: Rng + ?Sized>(rng: &mut G) -> Self {
        Self(rng.next_u64() % N)
    }
}

impl_finite_field!([const N: u64, const FAULT: u8] Faulty<N, FAULT>);

#[test]
fn the_usual_mistakes_are_caught() {
    let broken = |verdict: Verdict| verdict.unwrap_err().law();
    assert_eq!(broken(laws::check_finite_field::<Faulty<15, 0>>()), "a·inverse(a) = 1");
    assert!(broken(laws::check_finite_field::<Faulty<7, 1>>()).contains("subfield"));
    assert_eq!(broken(laws::check_finite_field::<Faulty<7, 2>>()), "(a + b) - b = a");
}

/// GF(97) by hand, with the mistake that `FAULT` picks in a provided method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Overriding<const FAULT: u8>(Fp16<97>);

impl<const FAULT: u8> Zero for Overriding<FAULT> {
    fn zero() -> Self {
        Self(Fp16::ZERO)
    }
    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl<const FAULT: u8> One for Overriding<FAULT> {
    fn one() -> Self {
        Self(Fp16::ONE)
    }
}

impl<const FAULT: u8> Ring for Overriding<FAULT> {
    const CHARACTERISTIC: &[u64] = &[97];

    fn add_ref(&self, other: &Self) -> Self {
        Self(self.0 + other.0)
    }
    fn sub_ref(&self, other: &Self) -> Self {
        Self(self.0 - other.0)
    }
    fn mul_ref(&self, other: &Self) -> Self {
        Self(self.0 * other.0)
    }
    fn inverse(&self) -> Option<Self> {
        self.0.inverse().map(Self)
    }
    fn eval_formula<const IN: usize, const OUT: usize>(
        formula: &impl frobenius::prover::Formula<Self, IN, OUT>,
        inputs: [&[Self]; IN],
        mut outputs: [&mut [Self]; OUT],
    ) {
        let len = inputs[0].len();
        for i in 0..if FAULT == 1 { len / 8 * 8 } else { len } {
            let values = formula.eval(inputs.map(|column| column[i]));
            outputs.iter_mut().zip(values).for_each(|(column, value)| column[i] = value);
        }
    }
}

frobenius::impl_ring_operators!([const FAULT: u8] Overriding<FAULT>);
frobenius::impl_domain_for_field!([const FAULT: u8] Overriding<FAULT>);

impl<const FAULT: u8> Field for Overriding<FAULT> {}

impl<const FAULT: u8> FiniteField for Overriding<FAULT> {
    const DEGREE: usize = 1;

    fn random<G: Rng + ?Sized>(rng: &mut G) -> Self {
        Self(Fp16::random(rng))
    }
    fn root_of_unity(order: u64) -> frobenius::Result<Self> {
        let root = Fp16::root_of_unity(order)?;
        Ok(Self(if FAULT == 2 && order.is_power_of_two() { root.pow(3) } else { root }))
    }
}

#[test]
fn mistakes_in_overrides_are_caught() {
    let broken = |verdict: Verdict| verdict.unwrap_err().law();
    assert!(broken(laws::check_finite_field::<Overriding<1>>()).contains("eval_formula"));
    assert!(broken(laws::check_finite_field::<Overriding<2>>()).contains("ω(m) = ω(n)^(n/m)"));
}
