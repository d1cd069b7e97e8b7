//! Sampling, packing and rounding, against their definitions on plain integers.

use frobenius::fields::{BabyBear, Goldilocks, MlDsa, MlKem};
use frobenius::fixed::{FixedPoly, Ntt, Transformed, WordPrimeField};
use frobenius::prelude::*;

use crate::{Dsa, Kem, samples};

fn random_bytes(len: usize) -> Vec<u8> {
    let mut rng = frobenius::seeded_rng(len as u64);
    (0..len).map(|_| rng.next_u32() as u8).collect()
}

fn numbers(bytes: &[u8], bits: u32) -> impl Iterator<Item = u64> {
    let (bits, bit) = (bits as usize, |i: usize| u64::from(bytes[i / 8] >> (i % 8) & 1));
    (0..8 * bytes.len() / bits).map(move |i| (0..bits).map(|j| bit(i * bits + j) << j).sum())
}

fn residue<F: PrimeField>(a: &F) -> i128 {
    a.to_limbs().as_ref()[0].into()
}

fn element<F: PrimeField>(n: i128) -> F {
    F::from_limbs(&[n.rem_euclid(F::CHARACTERISTIC[0].into()) as u64])
}

fn check_sampling<F: WordPrimeField, const N: usize, const ETA: u32, const WIDTH: u32>() {
    let bytes = random_bytes((N * ETA as usize).div_ceil(4));
    let ones = Vec::from_iter(numbers(&bytes, ETA).map(|n| i128::from(n.count_ones())));
    let noise = FixedPoly::<F, N>::centered_binomial::<ETA>(&bytes).unwrap();
    assert_eq!(noise, FixedPoly::from_fn(|i| element(ones[2 * i] - ones[2 * i + 1])));
    let secret = FixedPoly::<Secret<F>, N>::centered_binomial::<ETA>(Secret::from_slice(&bytes));
    assert_eq!(secret.unwrap().expose(), noise);
    assert!(FixedPoly::<F, N>::centered_binomial::<ETA>(&bytes[1..]).is_err());

    let p = F::CHARACTERISTIC[0];
    let (stream, mask) = (random_bytes(N * WIDTH as usize), u64::MAX >> (p - 1).leading_zeros());
    let kept = Vec::from_iter(numbers(&stream, WIDTH).map(|n| n & mask).filter(|&n| n < p));
    // Pieces of many groups, and of less than one.
    for piece in [14 * WIDTH, WIDTH >> WIDTH.trailing_zeros().min(3)] {
        let (mut poly, mut filled) = (FixedPoly::<F, N>::zero(), 0);
        for bytes in stream.chunks(piece as usize) {
            filled = poly.fill_uniform_vartime::<WIDTH>(filled, bytes).unwrap();
            assert!(poly[filled..].iter().all(F::is_zero));
        }
        assert_eq!((filled, poly), (N, FixedPoly::from_fn(|i| element(kept[i].into()))));
    }

    let mut rng = frobenius::seeded_rng(p);
    let edges = [0, 1, -1, 127, -128, 0x7fff, -0x8000, 0x7fff_ffff, -1 << 31, i64::MAX, i64::MIN];
    let wide: [i64; N] = std::array::from_fn(|i| *edges.get(i).unwrap_or(&(rng.next_u64() as i64)));
    macro_rules! widths {
        ($($int:ty),+) => {$(
            let integers = wide.map(|n| n as $int);
            let expected = FixedPoly::<F, N>::new(integers.map(|n| element(n.into())));
            assert_eq!(FixedPoly::from_signed(&integers), expected);
            let secret = FixedPoly::<Secret<F>, N>::from_signed(&integers.map(Secret::new));
            assert_eq!(secret.expose(), expected);
        )+};
    }
    widths!(i8, i16, i32, i64);
    assert_eq!(wide.map(F::ct_from_i64), wide.map(|n| element::<F>(n.into())));
}

#[test]
fn sampling_follows_its_definition() {
    check_sampling::<MlKem, 256, 2, 12>();
    check_sampling::<MlKem, 37, 3, 13>();
    check_sampling::<Fp16<12289>, 300, 8, 16>();
    check_sampling::<Fp16<2>, 50, 1, 1>();
    check_sampling::<Fp16<3>, 50, 1, 2>();
    check_sampling::<Fp16<65521>, 50, 5, 16>();
    check_sampling::<MlDsa, 256, 11, 24>();
    check_sampling::<Fp32<0x7fff_ffff>, 19, 16, 31>();
    check_sampling::<Fp64<2>, 19, 2, 8>();
    check_sampling::<Goldilocks, 19, 21, 64>();
    assert!(Kem::zero().fill_uniform_vartime::<12>(0, &[0; 4]).is_err());
    assert!(Kem::zero().fill_uniform_vartime::<12>(257, &[0; 3]).is_err());
}

/// Residues at both ends and around multiples of the step, or all if the field is small.
fn probes<F: WordPrimeField>(step: i128) -> Vec<FixedPoly<F, 45>> {
    let p = i128::from(F::CHARACTERISTIC[0]);
    let near = (-100..100).flat_map(|i| (-2..=2).map(move |j| i * step / 2 + j));
    let all =
        Vec::from_iter((0..p.min(1 << 14)).chain(near).chain(p / 2 - 2..p / 2 + 3).map(element));
    let filled = all.chunks(45).map(|part| FixedPoly::from_fn(|i| part[i % part.len()]));
    filled.chain(samples()).collect()
}

fn check_rounding<F: WordPrimeField, const BITS: u32, const STEP: u64>() {
    let (p, power, step) = (i128::from(F::CHARACTERISTIC[0]), 1 << BITS, i128::from(STEP));
    let low_part = |r: i128, step: i128| (r + step / 2 - 1) % step - (step / 2 - 1);
    for a in probes::<F>(step).into_iter().chain(probes(power)) {
        let map = |map: &dyn Fn(i128) -> i128| FixedPoly::new(a.map(|c| element(map(residue(&c)))));
        assert_eq!(a.compress::<BITS>(), map(&|r| (r * power + p / 2) / p % power));
        assert_eq!(a.decompress::<BITS>(), map(&|r| (r % power * p + power / 2) / power));
        let low = |r| low_part(r, power);
        assert_eq!(a.power2_round::<BITS>(), (map(&|r| (r - low(r)) / power), map(&low)));
        let low = |r| low_part(r, step) - i128::from(r - low_part(r, step) == p - 1);
        assert_eq!(a.decompose::<STEP>(), (map(&|r| (r - low(r)) % p / step), map(&low)));

        let norm = a.iter().map(|c| residue(c).min(p - residue(c))).max().unwrap() as u64;
        let verdicts =
            [0, norm, norm + 1, u64::MAX].map(|bound| bool::from(a.is_norm_below(bound)));
        assert_eq!(verdicts, [false, false, true, true]);

        let mut bytes = vec![0xff; (45 * BITS as usize).div_ceil(8)];
        let fits = bool::from(a.pack::<BITS>(&mut bytes).unwrap());
        assert_eq!(fits, a.iter().all(|c| residue(c) < power));
        assert!(numbers(&bytes, BITS).zip(*a).all(|(n, c)| i128::from(n) == residue(&c) % power));
        let (read, is_canonical) = FixedPoly::unpack::<BITS>(&bytes).unwrap();
        assert!(read == map(&|r| r % power) && bool::from(is_canonical));
    }
}

#[test]
fn rounding_follows_its_definition() {
    check_rounding::<MlDsa, 13, 190_464>();
    check_rounding::<MlDsa, 22, 523_776>();
    check_rounding::<MlKem, 11, 3328>();
    check_rounding::<Fp16<3>, 1, 2>();
    check_rounding::<Fp16<8191>, 7, 90>();
    check_rounding::<Fp16<13103>, 13, 2>();
    check_rounding::<Fp16<65521>, 15, 65520>();
    check_rounding::<BabyBear, 27, 30>();
    check_rounding::<Goldilocks, 61, 0xffff_ffff_0000_0000>();
}

fn check_dot<
    F: WordPrimeField,
    const N: usize,
    const ROOT: u64,
    const LAYERS: usize,
    const K: usize,
>() {
    let samples = samples::<F, N, ()>();
    // The largest stored word comes nearest to the bounds.
    let radix = F::from_i64(2).pow(8 * size_of::<F>() as u64);
    let largest = [Transformed::new([-radix.inverse().unwrap(); N]); K];
    let mixed = |start: usize| std::array::from_fn(|i| Transformed::new(*samples[(start + i) % 5]));
    for (a, b) in [(largest, largest), (mixed(0), mixed(3)), (mixed(3), mixed(4))] {
        let zero = Transformed::<F, N, Ntt<ROOT, LAYERS>>::zero();
        let sum = a
            .iter()
            .zip(&b)
            .fold(zero, |sum, (a, b)| sum + (a.inverse_ntt() * b.inverse_ntt()).ntt());
        assert_eq!(Transformed::dot(&a, &b), sum);
    }
}

#[test]
fn a_dot_product_is_the_sum_of_the_products() {
    check_dot::<MlKem, 256, 17, 7, 0>();
    check_dot::<MlKem, 256, 17, 7, 3>();
    // The most terms that one reduction serves, and one more.
    check_dot::<MlKem, 16, 2642, 3, 92>();
    check_dot::<MlKem, 16, 2642, 3, 93>();
    check_dot::<Fp16<12289>, 128, 8340, 7, 5>();
    check_dot::<MlDsa, 256, 1753, 8, 7>();
    check_dot::<Goldilocks, 32, 64, 4, 2>();
    assert_eq!(Transformed::dot(&[Dsa::one().ntt()], &[Dsa::one().ntt()]), Dsa::one().ntt());
}
