//! Factors, recurrences, roots, minimal polynomials and elimination.

use frobenius::prelude::*;
use frobenius::{Error, ct, galois, seeded_rng};

use crate::common::{Gf9, random_values};
use crate::fields::Mceliece;
use crate::{Ternary, junk, poly, random, settled};

type Gf8192 = Gf2m<Mceliece, 2>;

fn values<F: FiniteField>(len: usize, rng: &mut impl Rng) -> Vec<F> {
    random_values(&Static::<F>::new(), len, rng)
}

/// Checks against the distinct factors, and whether none is repeated.
fn berlekamp<F: CtField>(f: &Poly<F>, expected: &[Poly<F>], is_squarefree: bool) {
    let (n, count, f) = (f.degree().unwrap(), expected.len(), f.coeffs());
    let scratch = &mut junk(n * n + 4 * n + 2);
    assert_eq!(settled(ct::count_factors(f, scratch)), Some(count));
    assert_eq!(bool::from(ct::is_irreducible(f, scratch).unwrap()), count == 1 && is_squarefree);
    for slots in [count - 1, count, count + 1] {
        let mut factors = junk(slots * (n + 1));
        let found = settled(ct::split(f, slots, &mut factors, &mut junk(n * n + 12 * n + 4)));
        assert_eq!(found, (is_squarefree && slots >= count).then_some(count));
        if found.is_some() {
            let factors: Vec<_> = factors.chunks(n + 1).map(poly).collect();
            assert!(expected.iter().all(|factor| factors[..count].contains(factor)));
            assert!(factors[count..].iter().all(|one| one.coeffs() == [F::one()]));
        }
    }
}

#[test]
fn factors_agree_with_the_ordinary_ones() {
    fn run<F: CtField>() {
        let rng = &mut seeded_rng(1);
        for len in (2..16).cycle().take(100) {
            let f = random::<F>(len, rng);
            let factors = frobenius::berlekamp(&f).unwrap();
            let distinct: Vec<_> = factors.iter().map(|(factor, _)| factor.clone()).collect();
            berlekamp(&f, &distinct, factors.iter().all(|(_, times)| times == 1));
        }
    }
    run::<Ternary>();
    run::<Gf9>();
}

#[test]
fn a_square_over_gf2_has_one_factor_and_is_reducible() {
    let over_gf2 = |bits: &[u16]| bits.iter().map(|&bit| Fp16::<2>::new(bit)).collect::<Poly<_>>();
    let factors = [&[1, 1, 1][..], &[0, 1], &[1, 1], &[1, 1, 0, 1], &[1, 0, 1, 1]].map(over_gf2);
    berlekamp(&over_gf2(&[1, 0, 1, 0, 1]), &factors[..1], false);
    berlekamp(&factors[0], &factors[..1], true);
    berlekamp(&over_gf2(&[0, 1, 0, 0, 0, 0, 0, 0, 1]), &factors[1..], true);

    let too_large = ct::split(&junk::<Fp32<8380417>>(2), 1, &mut junk(2), &mut junk(17));
    assert!(matches!(too_large, Err(Error::LimitExceeded { .. })));
}

#[test]
fn recurrences_agree_with_the_ordinary_ones() {
    let rng = &mut seeded_rng(2);
    for len in (0..24).cycle().take(400) {
        let sequence = values::<Ternary>(len, rng);
        let expected = frobenius::berlekamp_massey(&sequence);
        for bound in [len / 2, len] {
            let mut c = junk(bound + 1);
            let degree = settled(ct::berlekamp_massey(&sequence, &mut c, &mut junk(2 * bound + 2)));
            assert_eq!(degree, expected.degree().filter(|&degree| degree <= bound));
            let Some(degree) = degree else { continue };
            assert_eq!((poly(&c).degree(), c[degree]), (Some(degree), Ternary::ONE));
            assert!(sequence.windows(degree + 1).all(|terms| Ring::dot(terms, &c).is_zero()));
            assert!(2 * degree > len || poly(&c) == expected);
        }
    }
}

#[test]
fn syndromes_give_the_places_of_errors() {
    let support: Vec<_> = (0..200).map(Gf8192::new).collect();
    for errors in [&[][..], &[0], &[3, 77, 199], &[0, 1, 2, 50, 51]] {
        let syndrome = |i| errors.iter().map(|&place| support[place].pow(i)).sum();
        let syndromes: Vec<Gf8192> = (0..10).map(syndrome).collect();
        let (mut locator, mut marks) = (junk(6), junk(200));
        let degree = settled(ct::berlekamp_massey(&syndromes, &mut locator, &mut junk(12)));
        let count = *ct::mark_roots(&locator, &support, &mut marks).unwrap().expose();
        assert_eq!((degree, count), (Some(errors.len()), errors.len()));
        assert!((0..200).all(|i| marks[i] == Gf8192::from(errors.contains(&i))));
        ct::evaluate(&locator, &support, &mut marks).unwrap();
        assert!(support.iter().map(|point| poly(&locator).eval(point)).eq(marks));
    }
}

#[test]
fn minimal_polynomials() {
    for a in (0..9).map(|i| Gf9(i % 3, i / 3)) {
        let (mut found, expected) = (junk(3), galois::minimal_polynomial(&a, 1).unwrap());
        let degree = *ct::minimal_polynomial(&a, &mut found).unwrap().expose();
        assert_eq!((Some(degree), poly(&found)), (expected.degree(), expected));
    }
    let rng = &mut seeded_rng(3);
    for n in (1..8).cycle().take(200) {
        let (modulus, a) = (random::<Ternary>(n + 1, rng), values(n, rng));
        let times_a = |i, j| poly(&a).shifted_up(j).div_rem(&modulus).unwrap().1.coeff(i);
        let expected = Matrix::from_fn(n, n, times_a).minimal_polynomial().unwrap();
        let (mut found, scratch) = (junk(n + 1), &mut junk(n * n + 4 * n));
        let degree = settled(ct::minimal_polynomial_mod(&a, modulus.coeffs(), &mut found, scratch));
        assert_eq!((degree, poly(&found)), (expected.degree(), expected));
    }
}

#[test]
fn elimination_agrees_with_the_ordinary_one() {
    let rng = &mut seeded_rng(4);
    for (rows, columns) in [(0, 0), (1, 1), (3, 3), (4, 9), (12, 40)].repeat(20) {
        let mut entries = values::<Ternary>(rows * columns, rng);
        let block =
            |entries: &[_], width| Matrix::from_fn(rows, width, |i, j| entries[i * columns + j]);
        let (expected, rank) =
            (block(&entries, columns).reduced_echelon_form(), block(&entries, rows).rank());
        let (found, is_full) = ct::systematic_form(&mut entries, rows, columns).unwrap();
        assert_eq!((*found.expose(), is_full.into()), (rank, rank == rows));
        assert_eq!(block(&entries, columns).reduced_echelon_form(), expected);
        assert!(rank < rows || entries == expected.entries());
    }
    assert!(ct::systematic_form(&mut junk::<Ternary>(6), 3, 2).is_err());
    assert!(ct::systematic_form_bits(&mut [0u64; 3], 2, 65).is_err());
}

#[test]
fn packed_elimination_agrees_with_that_on_elements() {
    let rng = &mut seeded_rng(5);
    for (rows, columns) in [(0, 0), (1, 1), (5, 64), (64, 64), (65, 130)].repeat(12) {
        let width = usize::div_ceil(columns, 64);
        let mut words: Vec<u64> = (0..rows * width).map(|_| rng.next_u64()).collect();
        let unpacked = |words: &[u64]| -> Vec<_> {
            let bit = |i, j| Fp16::<2>::from(words[i * width + j / 64] >> (j % 64) & 1);
            (0..rows * columns).map(|k| bit(k / columns, k % columns)).collect()
        };
        let mut entries = unpacked(&words);
        let is_full = settled(ct::systematic_form(&mut entries, rows, columns)).is_some();
        assert_eq!(
            bool::from(ct::systematic_form_bits(&mut words, rows, columns).unwrap()),
            is_full
        );
        assert!(!is_full || unpacked(&words) == entries);
    }
}

#[test]
fn a_scrambled_key_of_mceliece_size_comes_back() {
    let (rng, rows, width) = (&mut seeded_rng(6), 1664, 8192 / 64);
    let word = |k| match (k / width, k % width) {
        (i, j) if j < rows / 64 => u64::from(i / 64 == j) << (i % 64),
        _ => rng.next_u64(),
    };
    let key: Vec<u64> = (0..rows * width).map(word).collect();
    let mut words = key.clone();
    for _ in 0..20 * rows {
        let [i, j] = [(); 2].map(|()| rng.next_u32() as usize % rows * width);
        (0..width).filter(|_| i != j).for_each(|k| words[i + k] ^= words[j + k]);
    }
    assert!(bool::from(ct::systematic_form_bits(&mut words, rows, 8192).unwrap()));
    assert!(words == key);
}
