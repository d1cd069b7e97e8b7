//! P-256 as a curve of RustCrypto's, on our fields. The benchmark `curves` times it too.

use frobenius::fields::p256::{Fq, Fr};
use primeorder::elliptic_curve::bigint::{Odd, U256};
use primeorder::elliptic_curve::{self as ec, consts::U32, hazmat::FieldArithmetic};

type Table = primeorder::BasepointTable<primeorder::ProjectivePoint<P256>, 33>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct P256;

frobenius::rustcrypto_fields! {
    for P256;
    pub struct FieldElement(Fq);
    pub struct Scalar(Fr);
}

impl ec::Curve for P256 {
    type FieldBytesSize = U32;
    type Uint = U256;
    const ORDER: Odd<U256> = p256::NistP256::ORDER;
}

impl ec::PrimeCurve for P256 {}

impl ec::CurveArithmetic for P256 {
    type AffinePoint = primeorder::AffinePoint<Self>;
    type ProjectivePoint = primeorder::ProjectivePoint<Self>;
    type Scalar = Scalar;
}

impl FieldArithmetic for P256 {
    type FieldElement = FieldElement;
}

impl primeorder::PrimeCurveParams for P256 {
    type PointArithmetic = primeorder::point_arithmetic::EquationAIsMinusThree;
    type Backend = primeorder::mul_backend::PrecomputedTables<33>;

    const EQUATION_A: FieldElement = FieldElement(Fq::new(3).const_neg());
    const EQUATION_B: FieldElement = FieldElement(Fq::from_hex(
        "5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b",
    ));
    const GENERATOR: (FieldElement, FieldElement) = (
        FieldElement(Fq::from_hex(
            "6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296",
        )),
        FieldElement(Fq::from_hex(
            "4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5",
        )),
    );
}

impl primeorder::PrimeCurveWithBasepointTable<33> for P256 {
    const BASEPOINT_TABLE: &'static Table = {
        static TABLE: Table = Table::new();
        &TABLE
    };
}

impl ecdsa::EcdsaCurve for P256 {
    const NORMALIZE_S: bool = false;
}

impl ecdsa::DigestAlgorithm for P256 {
    type Digest = <p256::NistP256 as ecdsa::DigestAlgorithm>::Digest;
}
