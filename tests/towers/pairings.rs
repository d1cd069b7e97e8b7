//! Sparse products, conjugation and the cyclotomic subgroup, against plain products and powers.

use frobenius::fields::{bls12_381, bn254};
use frobenius::prelude::*;
use frobenius::{Extends, seeded_rng};

field! {
    F = GF(1009);
    // Degree 6 as 3 over 2, as 2 over 3, and in a way that is no sextic binomial.
    Square = F[s] / (s^2 - 11);
    CubeOverSquare = Square[t] / (t^3 - s);
    Cube = F[v] / (v^3 - 11);
    SquareOverCube = Cube[w] / (w^2 - v);
    Mixed = Cube[i] / (i^2 - 11);
    Rational = Square[r] / (r^3 - 11);
    Quartic = F[y] / (y^4 - 11);
}

fn check_sparse<T: FiniteField + Extends<L, Depth>, L: FiniteField, Depth>(
    mul_sparse: impl Fn(&T, &[(usize, L)]) -> T,
) {
    let (rng, len) = (&mut seeded_rng(1), T::DEGREE / L::DEGREE);
    for bits in 0..1 << len {
        // The lowest index comes twice.
        let indices = (0..len).filter(|i| bits >> i & 1 == 1);
        let terms =
            Vec::from_iter(indices.clone().chain(indices.take(1)).map(|i| (i, L::random(rng))));
        let (a, mut dense) = (T::random(rng), [T::zero()]);
        terms.iter().for_each(|&(i, c)| T::flatten_mut(&mut dense)[i] += c);
        assert_eq!(mul_sparse(&a, &terms), a * dense[0], "{bits:b}");
    }
}

#[test]
fn a_sparse_product_is_the_dense_one_for_every_support() {
    check_sparse::<_, F, _>(CubeOverSquare::mul_sparse);
    check_sparse::<_, Cube, _>(SquareOverCube::mul_sparse);
    check_sparse::<_, F, _>(Quartic::mul_sparse);
    check_sparse::<_, bls12_381::Fq2, _>(bls12_381::Fq12::mul_sparse);
    check_sparse::<_, bn254::Fq, _>(bn254::Fq6::mul_sparse);
}

#[test]
#[should_panic = "index out of bounds"]
fn a_sparse_product_refuses_an_index_past_the_degree() {
    let _ = CubeOverSquare::ONE.mul_sparse(&[(6, F::ONE)]);
}

macro_rules! check_cyclotomic {
    ($($tower:ty),*) => {$({
        let power = |a: $tower, sixths: usize| (0..<$tower>::DEGREE / 6 * sixths).fold(a, |a, _| a.frobenius());
        let a = <$tower>::random(&mut seeded_rng(6));
        assert_eq!(a.conjugate(), power(a, 3));
        let unitary = a.conjugate() / a;
        let g = power(unitary, 1) * unitary;
        assert_eq!(g.cyclotomic_square(), g * g);
        for exponent in (0..24).map(|n| [n, 0]).chain([[u64::MAX, 0], [u64::MAX - 8, 0b1011]]) {
            assert_eq!(g.cyclotomic_pow(&exponent), g.pow_limbs(&exponent));
        }
    })*};
}

#[test]
fn cyclotomic_squares_and_powers_are_the_plain_ones() {
    check_cyclotomic!(CubeOverSquare, SquareOverCube, Mixed, Rational, bn254::Fq6, bn254::Fq12);
    let a = Quartic::random(&mut seeded_rng(4));
    assert_eq!(a.conjugate(), a.pow(1009 * 1009));
}
