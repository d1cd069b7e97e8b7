//! What the test files share.

#![allow(dead_code, unreachable_pub)]

use frobenius::prelude::*;

pub fn random_values<R: FiniteFieldOps>(field: &R, len: usize, rng: &mut impl Rng) -> Vec<R::Elem> {
    (0..len).map(|_| field.random(rng)).collect()
}

/// A random polynomial of exactly `len` terms.
pub fn random_poly<R: FiniteFieldOps>(
    field: &R,
    len: usize,
    rng: &mut impl Rng,
) -> Poly<R::Elem, R> {
    let mut coeffs = random_values(field, len, rng);
    if let Some(lead) = coeffs.last_mut().filter(|lead| field.is_zero(lead)) {
        *lead = field.one();
    }
    Poly::from_coeffs_in(field.clone(), coeffs)
}

/// The product by its definition, with no slice hook.
pub fn schoolbook<R: RingOps>(f: &Poly<R::Elem, R>, g: &Poly<R::Elem, R>) -> Poly<R::Elem, R> {
    let ring = f.base();
    let mut out = vec![ring.zero(); f.coeffs().len() + g.coeffs().len()];
    for (i, a) in f.coeffs().iter().enumerate() {
        for (j, b) in g.coeffs().iter().enumerate() {
            out[i + j] = ring.add(&out[i + j], &ring.mul(a, b));
        }
    }
    Poly::from_coeffs_in(ring.clone(), out)
}

/// A user's field: GF(9) as `a + b·i` with `i² = -1`, with every provided method left as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gf9(pub u8, pub u8);

impl FieldDefinition for Gf9 {
    const PRIME: &[u64] = &[3];
    const POWER: usize = 2;
    const ZERO: Self = Gf9(0, 0);
    const ONE: Self = Gf9(1, 0);

    fn plus(self, other: Self) -> Self {
        Gf9((self.0 + other.0) % 3, (self.1 + other.1) % 3)
    }
    fn minus(self, other: Self) -> Self {
        Gf9((self.0 + 2 * other.0) % 3, (self.1 + 2 * other.1) % 3)
    }
    fn times(self, other: Self) -> Self {
        Gf9(
            (self.0 * other.0 + 2 * self.1 * other.1) % 3,
            (self.0 * other.1 + self.1 * other.0) % 3,
        )
    }
    fn sample<G: Rng + ?Sized>(rng: &mut G) -> Self {
        Gf9((rng.next_u64() % 3) as u8, (rng.next_u64() % 3) as u8)
    }
}

impl_finite_field!(Gf9);

/// A user's field of characteristic 2: the AES field, by shifting and adding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Byte(pub u8);

impl FieldDefinition for Byte {
    const PRIME: &[u64] = &[2];
    const POWER: usize = 8;
    const ZERO: Self = Byte(0);
    const ONE: Self = Byte(1);

    fn plus(self, other: Self) -> Self {
        Byte(self.0 ^ other.0)
    }
    fn minus(self, other: Self) -> Self {
        self.plus(other)
    }
    fn times(self, other: Self) -> Self {
        let step = |high: u8, bit: u8| {
            (high << 1) ^ ((high >> 7) * 0x1b) ^ ((other.0 >> bit & 1) * self.0)
        };
        Byte((0..8).rev().fold(0, step))
    }
    fn sample<G: Rng + ?Sized>(rng: &mut G) -> Self {
        Byte(rng.next_u32() as u8)
    }
    fn compare(&self, other: &Self) -> std::cmp::Ordering {
        self.0.cmp(&other.0)
    }
}

impl_finite_field!(Byte);

/// The everyday jobs on polynomials of `n` terms and on matrices of this side, against single
/// operations of the field.
pub fn check_jobs<R: FiniteFieldOps>(field: &R, n: usize, side: usize) {
    let (rng, polys) = (&mut frobenius::seeded_rng(n as u64), PolyRing::new(field.clone()));
    let [f, g, r] = [n, n + 3, n + 2].map(|len| random_poly(field, len, rng));
    let product = schoolbook(&f, &g);
    assert_eq!(&f * &g, product, "{field:?}");
    assert_eq!((&product + &r).div_rem(&g), Ok((f.clone(), r.clone())), "{field:?}");
    let bezout = polys.xgcd(&product, &schoolbook(&f, &r));
    assert_eq!(schoolbook(&bezout.s, &g) + schoolbook(&bezout.t, &r), &bezout.gcd / &f);
    assert!((&product % &bezout.gcd).coeffs().is_empty());
    assert_eq!(polys.gcd(&product, &(&f * &r)), bezout.gcd, "{field:?}");

    let mut points = random_values(field, n.min(20), rng);
    points.push(field.zero());
    let linear = |a: &R::Elem| polys.from_coeffs(vec![field.neg(a), field.one()]);
    let split = points.iter().fold(polys.one(), |all, a| all * linear(a));
    let roots = frobenius::roots(&split).unwrap();
    assert!(roots.iter().all(|a| points.contains(a)) && points.iter().all(|a| roots.contains(a)));
    assert!(roots.windows(2).all(|pair| pair[0] != pair[1]), "{field:?}");
    let mixed = random_poly(field, 7, rng) * linear(&points[0]);
    let factors = frobenius::factor(&mixed).unwrap();
    assert_eq!(factors.product(), mixed, "{field:?}");
    let linear_factors = factors.iter().filter(|(g, _)| g.degree() == Some(1)).count();
    assert_eq!(linear_factors, frobenius::roots(&mixed).unwrap().len(), "{field:?}");

    let mut triangle = |keeps: fn(usize, usize) -> bool| {
        let entry = |i, j| if keeps(i, j) { field.random(rng) } else { field.zero() };
        Matrix::from_fn_in(field.clone(), side, side, entry)
    };
    let (lower, upper) = (triangle(|i, j| i >= j), triangle(|i, j| i <= j));
    let entry = |i, j| field.sum((0..side).map(|k| field.mul(&lower[(i, k)], &upper[(k, j)])));
    let matrix = Matrix::from_fn_in(field.clone(), side, side, entry);
    assert_eq!(&lower * &upper, matrix, "{field:?}");
    let diagonal = (0..side).flat_map(|i| [&lower[(i, i)], &upper[(i, i)]]);
    assert_eq!(matrix.determinant(), Ok(diagonal.fold(field.one(), |all, c| field.mul(&all, c))));
}
