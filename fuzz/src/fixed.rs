//! Fixed-size polynomials, and polynomials in bits, against the schoolbook.

use frobenius::BitPoly;
use frobenius::fields::{Goldilocks, MlDsa, MlKem};
use frobenius::fixed::{CyclicBits, FixedPoly, Negacyclic, Ntt, WordPrimeField};
use frobenius::prelude::*;

use crate::{Choices, placed};

/// Each takes the offset of its bytes in their allocation.
///
/// The transforms have each word, primes with and without spare bits, blocks of one, two and more
/// coefficients, and a length that no vector takes. The bits end on each side of a word's end, and
/// the longest take the other scratch space.
pub const CHECKS: [fn(usize, &mut Choices); 9] = [
    residues::<MlKem, 256, 17, 7, 12, 10>,
    residues::<Fp16<65521>, 64, 61640, 3, 13, 15>,
    residues::<MlDsa, 256, 1753, 8, 23, 4>,
    residues::<Fp32<17>, 12, 2, 2, 5, 1>,
    residues::<Goldilocks, 16, 64, 4, 61, 63>,
    cyclic_bits::<1, 1>,
    cyclic_bits::<63, 1>,
    cyclic_bits::<1019, 16>,
    cyclic_bits::<5121, 81>,
];

/// Products of so many words take several steps of Karatsuba's.
pub const MAX_WORDS: usize = 100;

fn residues<
    F: WordPrimeField,
    const N: usize,
    const ROOT: u64,
    const LAYERS: usize,
    const PACKED: u32,
    const ROUNDED: u32,
>(
    offset: usize,
    from: &mut Choices,
) {
    let [a, b] = [(); 2].map(|()| {
        FixedPoly::<F, N>::new(from.elements(&Static::<F>::new(), N).try_into().unwrap())
    });
    match from.below(3) {
        0 => products::<F, N, ROOT, LAYERS>(a.with_modulus(), b.with_modulus(), from),
        1 => packing::<F, N, PACKED>(a, offset, from),
        _ => rounding::<F, N, ROUNDED>(a),
    }
}

/// The schoolbook remainder modulo `x^len - gamma`.
fn remainder<F: FiniteField>(coeffs: &[F], len: usize, gamma: F) -> Vec<F> {
    let mut rest = coeffs.to_vec();
    for i in (len..coeffs.len()).rev() {
        rest[i - len] = rest[i - len] + rest[i] * gamma;
    }
    rest[..len].to_vec()
}

fn products<F: WordPrimeField, const N: usize, const ROOT: u64, const LAYERS: usize>(
    a: FixedPoly<F, N, Ntt<ROOT, LAYERS>>,
    b: FixedPoly<F, N, Ntt<ROOT, LAYERS>>,
    from: &mut Choices,
) {
    let mut whole = vec![F::zero(); 2 * N];
    for (i, &a) in a.iter().enumerate() {
        whole[i..].iter_mut().zip(b.iter()).for_each(|(sum, &b)| *sum += a * b);
    }
    let product = a * b;
    assert_eq!(product[..], remainder(&whole, N, -F::one()));
    assert_eq!(*(a.with_modulus::<Negacyclic>() * b.with_modulus()), *product);

    let (values, block, len) = (a.ntt(), from.below(1 << LAYERS), N >> LAYERS);
    let reversed = (block as u64).reverse_bits() >> (64 - LAYERS);
    let gamma = F::from_limbs(&[ROOT]).pow(2 * reversed + 1);
    assert_eq!(values[block * len..][..len], remainder(&a[..], len, gamma));
    let mut sum = values;
    sum.add_product(&values, &b.ntt());
    assert_eq!(sum.inverse_ntt(), a + product);
}

fn residue<F: PrimeField>(a: &F) -> u128 {
    a.to_limbs().as_ref()[0].into()
}

fn bit(bytes: &[u8], i: usize) -> bool {
    bytes[i / 8] >> (i % 8) & 1 == 1
}

/// The numbers of `bits` bits each in these bytes, and whether the bits after them are zero.
fn numbers(bytes: &[u8], count: usize, bits: usize) -> (Vec<u128>, bool) {
    let number = |i| (0..bits).map(|j| u128::from(bit(bytes, i * bits + j)) << j).sum();
    ((0..count).map(number).collect(), !(count * bits..8 * bytes.len()).any(|i| bit(bytes, i)))
}

fn packing<F: WordPrimeField, const N: usize, const BITS: u32>(
    a: FixedPoly<F, N>,
    offset: usize,
    from: &mut Choices,
) {
    let (p, bits) = (u128::from(F::CHARACTERISTIC[0]), BITS as usize);
    placed(&vec![u8::MAX; (N * bits).div_ceil(8)], offset, |bytes| {
        let fits = bool::from(a.pack::<BITS>(bytes).unwrap());
        assert_eq!(fits, a.iter().all(|c| residue(c) >> bits == 0));
        let low_bits = a.iter().map(|c| residue(c) % (1 << bits));
        assert_eq!(numbers(bytes, N, bits), (low_bits.collect(), true));

        (0..from.below(4)).for_each(|_| bytes[from.below(bytes.len())] = from.byte());
        let (found, is_canonical) = FixedPoly::<F, N>::unpack::<BITS>(bytes).unwrap();
        let (expected, ends_in_zeros) = numbers(bytes, N, bits);
        assert!(found.iter().map(residue).eq(expected.iter().map(|n| n % p)));
        assert_eq!(bool::from(is_canonical), ends_in_zeros && expected.iter().all(|&n| n < p));
        assert!(a.pack::<BITS>(&mut bytes[1..]).is_err());
        assert!(FixedPoly::<F, N>::unpack::<BITS>(&bytes[1..]).is_err());
    });
}

fn rounding<F: WordPrimeField, const N: usize, const BITS: u32>(a: FixedPoly<F, N>) {
    let (p, scale) = (u128::from(F::CHARACTERISTIC[0]), 1 << BITS);
    let compressed = a.iter().map(|x| (residue(x) * scale + p / 2) / p % scale);
    assert!(a.compress::<BITS>().iter().map(residue).eq(compressed));
    let decompressed = a.iter().map(|y| (residue(y) % scale * p + scale / 2) / scale);
    assert!(a.decompress::<BITS>().iter().map(residue).eq(decompressed));
}

/// Random words, among which zeros and all ones are common.
fn words(len: usize, from: &mut Choices) -> Vec<u64> {
    let style = from.byte();
    let word = |_| match if style < 2 { style } else { from.byte() % 8 } {
        0 => 0,
        1 => u64::MAX,
        _ => from.word(),
    };
    (0..len).map(word).collect()
}

fn exponents(words: &[u64]) -> impl Iterator<Item = usize> {
    (0..64 * words.len()).filter(|i| words[i / 64] >> (i % 64) & 1 == 1)
}

/// The product over GF(2), as a shifted copy of `b` for each term of `a`.
fn bit_product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut sum = vec![0; a.len() + b.len()];
    for e in exponents(a) {
        for (i, &word) in (e / 64..).zip(b) {
            let shifted = u128::from(word) << (e % 64);
            sum[i] ^= shifted as u64;
            sum[i + 1] ^= (shifted >> 64) as u64;
        }
    }
    sum
}

/// Compares a product of polynomials in so many words with the schoolbook's.
pub fn check_bit_product(lens: [usize; 2], from: &mut Choices) {
    let [a, b] = lens.map(|len| words(len, from));
    let expected = BitPoly::from_words(bit_product(&a, &b));
    assert!(BitPoly::from_words(a) * BitPoly::from_words(b) == expected, "bits {lens:?}");
}

/// The words of the sum of `x^e` over these exponents, modulo `x^n - 1`.
fn folded(exponents: impl Iterator<Item = usize>, n: usize) -> Vec<u64> {
    let mut sum = vec![0; n.div_ceil(64)];
    exponents.for_each(|e| sum[e % n / 64] ^= 1 << (e % n % 64));
    sum
}

fn cyclic_bits<const N: usize, const WORDS: usize>(offset: usize, from: &mut Choices) {
    let [a, b] =
        [(); 2].map(|()| CyclicBits::<u64, N, WORDS>::new(words(WORDS, from).try_into().unwrap()));
    let product = |a: &[u64], b: &[u64]| folded(exponents(&bit_product(a, b)), N);
    assert_eq!((a * b).words()[..], product(a.words(), b.words()));
    assert_eq!(a.square().words()[..], folded(exponents(a.words()).map(|e| 2 * e), N));

    let (inverse, exists) = a.ct_inverse();
    let modulus = BitPoly::from_exponents([0, N]);
    let is_unit = frobenius::gcd(&BitPoly::from_words(a.words().to_vec()), &modulus).is_one();
    assert_eq!(bool::from(exists), is_unit);
    assert!(if is_unit { a * inverse == CyclicBits::one() } else { inverse == CyclicBits::zero() });

    let places = Vec::from_iter((0..from.below(6)).map(|_| from.below(N + 66) as u64));
    let (sparse, all_fit) = CyclicBits::<u64, N, WORDS>::from_exponents(&places);
    let fitting = Vec::from_iter(places.iter().map(|&e| e as usize).filter(|&e| e < N));
    assert_eq!(bool::from(all_fit), fitting.len() == places.len());
    assert_eq!(sparse.words()[..], folded(fitting.into_iter(), N));

    placed(&vec![u8::MAX; N.div_ceil(8)], offset, |bytes| {
        a.write_le_bytes(bytes).unwrap();
        assert!((0..8 * bytes.len()).filter(|&i| bit(bytes, i)).eq(exponents(a.words())));
        let spare = from.byte() & !(u8::MAX >> (8 * bytes.len() - N));
        bytes[bytes.len() - 1] |= spare;
        let (found, is_canonical) = CyclicBits::<u64, N, WORDS>::ct_from_le_bytes(bytes).unwrap();
        assert_eq!((found, bool::from(is_canonical)), (a, spare == 0));
    });
}
