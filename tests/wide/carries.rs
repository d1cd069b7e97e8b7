//! Limbs of all ones and all zeros, whose carries random values never have, against crypto-bigint.

use crypto_bigint::{NonZero, Uint};
use frobenius::fields::{bls12_381, bn254};
use frobenius::prelude::*;
use frobenius::seeded_rng;

use crate::moduli::*;

/// Past the cut-off of the SIMD kernels, and with a ragged end.
const LEN: usize = 43;

struct Reference<const N: usize>(NonZero<Uint<N>>);

impl<const N: usize> Reference<N> {
    fn of<M: WideModulus<N>>() -> Self {
        Self(NonZero::new(Uint::from_words(M::PRIME)).unwrap())
    }

    fn integer<M: WideModulus<N>>(&self, a: &FpWide<M, N>) -> Uint<N> {
        assert_eq!(*a, FpWide::from_array(a.residue()), "it is stored reduced");
        Uint::from_words(a.residue())
    }

    fn mul<M: WideModulus<N>>(&self, a: &FpWide<M, N>, b: &FpWide<M, N>) -> Uint<N> {
        self.integer(a).mul_mod_vartime(&self.integer(b), &self.0)
    }

    /// Values with such limbs as their residues, or as their Montgomery forms.
    fn extremes<M: WideModulus<N>>(&self, seed: u64) -> [FpWide<M, N>; LEN] {
        let mut rng = seeded_rng(seed);
        let r_inverse = FpWide::<M, N>::from_limbs(&[0, 1]).pow(N as u64).inverse().unwrap();
        [(); LEN].map(|()| {
            let mut limbs = M::PRIME.map(|p| {
                let choices = [0, 0, !0, !0, !0, 1, 1 << 63, !0 >> 32, p, p.wrapping_sub(1)];
                choices[rng.next_u32() as usize % choices.len()]
            });
            limbs[N - 1] = limbs[N - 1].min(M::PRIME[N - 1] - rng.next_u64() % 2);
            let value = FpWide::from_array(Uint::from_words(limbs).rem_vartime(&self.0).to_words());
            if rng.next_u32().is_multiple_of(2) { value } else { value * r_inverse }
        })
    }
}

fn check<M: WideModulus<N>, const N: usize>(_: FpWide<M, N>) {
    let reference = Reference::of::<M>();
    let (p, integer) = (&reference.0, |a: &FpWide<M, N>| reference.integer(a));
    for seed in 0..8 {
        let [a, b] = [0, 1].map(|i| reference.extremes::<M>(2 * seed + i));
        let (mut products, mut sums, mut dot) = (a, a, Uint::ZERO);
        FpWide::mul_slice(&mut products, &b);
        FpWide::add_scaled(&mut sums, &b[0], &b);
        for (i, (x, y)) in a.iter().zip(&b).enumerate() {
            let product = reference.mul(x, y);
            assert_eq!(integer(&(x + y)), integer(x).add_mod(&integer(y), p));
            assert_eq!(integer(&(x - y)), integer(x).sub_mod(&integer(y), p));
            assert_eq!([integer(&(x * y)), integer(&products[i])], [product; 2]);
            assert_eq!(integer(&x.square()), reference.mul(x, x));
            assert_eq!(integer(&sums[i]), integer(x).add_mod(&reference.mul(&b[0], y), p));
            dot = dot.add_mod(&product, p);
            assert_eq!(integer(&Ring::dot(&a[..=i], &b)), dot);
            if let Some(inverse) = x.ct_inverse().into_option() {
                assert_eq!(reference.mul(x, &inverse), Uint::ONE);
            }
        }
    }
}

#[test]
fn montgomery_forms() {
    check(Bits128::ZERO);
    check(P256::ZERO);
    check(Fr::ZERO);
    check(Fq::ZERO);
    check(Bits576::ZERO);
}

#[test]
fn folded_forms() {
    check(Poly1305::ZERO);
    check(Curve25519::ZERO);
    check(Secp256k1::ZERO);
    check(P521::ZERO);
}

/// Modulo `u² + 1`, where sums of products stay at double width.
fn check_tower<M: WideModulus<N>, E: ExtModulus<FpWide<M, N>>, const N: usize>(
    new: impl Fn([FpWide<M, N>; 2]) -> Ext<FpWide<M, N>, E>,
) {
    let reference = Reference::of::<M>();
    let p = &reference.0;
    for seed in 0..8 {
        let [a, b, c, d] = [0, 1, 2, 3].map(|i| reference.extremes::<M>(4 * seed + i));
        let [x, y] =
            [(a, b), (c, d)].map(|(a, b)| Vec::from_iter((0..LEN).map(|i| new([a[i], b[i]]))));
        let mut dot = [Uint::ZERO; 2];
        for i in 0..LEN {
            let real = reference.mul(&a[i], &c[i]).sub_mod(&reference.mul(&b[i], &d[i]), p);
            let imaginary = reference.mul(&a[i], &d[i]).add_mod(&reference.mul(&b[i], &c[i]), p);
            dot = [dot[0].add_mod(&real, p), dot[1].add_mod(&imaginary, p)];
            let integers = |z: Ext<_, E>| [0, 1].map(|k| reference.integer(&z.coordinates()[k]));
            assert_eq!(integers(x[i].mul_ref(&y[i])), [real, imaginary]);
            assert_eq!(integers(Ring::dot(&x[..=i], &y)), dot);
            assert_eq!(x[i].square(), x[i].mul_ref(&x[i]));
        }
    }
}

#[test]
fn towers() {
    check_tower(bn254::Fq2::new);
    check_tower(bls12_381::Fq2::new);
}
