//! Any word becomes a codeword within the radius, or is refused and left alone. All the decoders of
//! one code agree, those in constant time too.

#![no_main]

use std::fmt::Debug;

use frobenius::codes::{Bch, FixedBch, FixedReedSolomon, GeneralizedReedSolomon, Goppa};
use frobenius::fields::Gf256;
use frobenius::prelude::*;
use frobenius::subtle::Choice;
use frobenius::{Error, Result};
use frobenius_fuzz::{Choices, Gf32};

/// What a decoder gives, and the word as it leaves it.
type Outcome<E> = (Result<usize>, Vec<E>);

/// A word for a decoder that mends e errors and s erasures if `2e + s <= reach`.
struct Case<E> {
    sent: Vec<E>,
    received: Vec<E>,
    erasures: Vec<usize>,
    reach: usize,
}

impl<E: Copy + Eq + Debug> Case<E> {
    /// Puts `noise` in the erased places, and in some others: mostly about as many as can be mended.
    fn new(sent: Vec<E>, noise: &[E], reach: usize, erased: usize, from: &mut Choices) -> Self {
        let n = sent.len();
        let most = if from.byte() < 32 { n } else { reach.saturating_sub(erased) / 2 + 2 };
        let mut places = shuffled(n, from);
        let mut received = sent.clone();
        places.iter().take(erased + from.below(most + 1)).for_each(|&i| received[i] = noise[i]);
        places.truncate(erased);
        Self { sent, received, erasures: places, reach }
    }

    fn run(&self, decode: impl FnOnce(&mut [E]) -> Result<usize>) -> Outcome<E> {
        let mut word = self.received.clone();
        (decode(word.as_mut_slice()), word)
    }

    fn changes(&self, word: &[E], ignored: &[usize]) -> usize {
        (0..word.len()).filter(|&i| word[i] != self.received[i] && !ignored.contains(&i)).count()
    }

    fn is_near(&self, word: &[E]) -> bool {
        2 * self.changes(word, &self.erasures) + self.erasures.len() <= self.reach
    }

    fn judge(&self, (result, word): &Outcome<E>, is_codeword: impl Fn(&[E]) -> bool) {
        assert!(is_codeword(self.sent.as_slice()));
        match result {
            Ok(count) => {
                assert!(is_codeword(word.as_slice()) && self.is_near(word));
                assert_eq!(*count, self.changes(word, &[]));
            }
            Err(error) => {
                assert_eq!((error, word), (&Error::Uncorrectable, &self.received));
                assert!(!self.is_near(&self.sent));
            }
        }
    }
}

impl Case<bool> {
    fn of_bits(sent: Vec<bool>, reach: usize, from: &mut Choices) -> Self {
        let flipped: Vec<bool> = sent.iter().map(|&bit| !bit).collect();
        Self::new(sent, &flipped, reach, 0, from)
    }
}

fn shuffled(n: usize, from: &mut Choices) -> Vec<usize> {
    let mut all = Vec::from_iter(0..n);
    (1..n).for_each(|i| all.swap(i, from.below(i + 1)));
    all
}

fn symbols<F: FiniteField>(len: usize, from: &mut Choices) -> Vec<F> {
    from.elements(&Static::<F>::new(), len)
}

/// The value of a polynomial whose highest term is first.
fn horner<F: FiniteField>(terms: impl Iterator<Item = F>, x: F) -> F {
    terms.fold(F::zero(), |high, term| high * x + term)
}

/// The outcome of a constant-time decoder, as that of an ordinary one.
fn revealed(outcome: Result<(Secret<usize>, Choice)>) -> Result<usize> {
    let (count, success) = outcome?;
    assert!(bool::from(success) || *count.expose() == 0);
    bool::from(success).then_some(*count.expose()).ok_or(Error::Uncorrectable)
}

fn reed_solomon<F: CtField>(longest: usize, from: &mut Choices) {
    const FIXED_PARITY: usize = 4;
    let n = from.below(longest + 1);
    let k = if from.byte() < 64 { n.saturating_sub(FIXED_PARITY) } else { from.below(n + 2) };
    let (root, first) = (symbols::<F>(1, from)[0], from.word());
    let twin = GeneralizedReedSolomon::with_roots_in(Static::<F>::new(), n, k, root, first);
    let code = ReedSolomon::<F>::with_roots(n, k, root, first);
    assert_eq!(code.is_ok(), twin.is_ok());
    let (Ok(code), Ok(twin)) = (code, twin) else { return };

    let (r, message, noise) = (n - k, symbols::<F>(k, from), symbols::<F>(n, from));
    let sent = code.encode(&message).unwrap();
    assert!(sent.starts_with(&message) && twin.encode(&message).unwrap() == sent);
    let erased = if from.byte() < 128 { 0 } else { from.below(r + 2) };
    let case = Case::<F>::new(sent, &noise, r, erased, from);
    let erasures = case.erasures.as_slice();
    let outcome = case.run(|word| code.correct_with_erasures(word, erasures));
    case.judge(&outcome, |word| {
        let value = |j: u64| horner(word.iter().copied(), root.pow(first) * root.pow(j));
        (0..r as u64).all(|j| value(j) == F::zero())
    });
    assert_eq!(case.run(|word| twin.correct_with_erasures(word, erasures)), outcome);
    if r == FIXED_PARITY {
        let fixed = FixedReedSolomon::<F, FIXED_PARITY>::with_roots(n, root, first).unwrap();
        assert_eq!(case.run(|word| fixed.correct_with_erasures(word, erasures)), outcome);
    }
    if erased > 0 {
        return;
    }
    assert_eq!(case.run(|word| revealed(code.ct_correct::<F>(word))), outcome);
    let from_syndromes = case.run(|word| {
        let (mut syndromes, mut errors) = (vec![F::one(); r], vec![F::one(); n]);
        code.ct_syndromes::<F>(word, &mut syndromes)?;
        let result = revealed(code.ct_find_errors::<F>(&syndromes, &mut errors));
        word.iter_mut().zip(errors).for_each(|(symbol, error)| *symbol -= error);
        result
    });
    assert_eq!(from_syndromes, outcome);
}

fn generalized<F: FiniteField>(longest: usize, from: &mut Choices) {
    let mut points: Vec<F> = Vec::new();
    for point in symbols::<F>(1 + from.below(longest), from) {
        if !points.contains(&point) {
            points.push(point);
        }
    }
    let (n, k) = (points.len(), 1 + from.below(points.len()));
    let unit = |a: F| if a == F::zero() { F::one() } else { a };
    let multipliers: Vec<F> = symbols::<F>(n, from).into_iter().map(unit).collect();
    let code = GeneralizedReedSolomon::<F>::new(&points, k).unwrap();
    let code = code.with_multipliers(&multipliers).unwrap();

    let (f, noise) = (symbols::<F>(k, from), symbols::<F>(n, from));
    let value = |i: usize| multipliers[i] * horner(f.iter().copied(), points[i]);
    let erased = from.below(n - k + 2);
    let case = Case::<F>::new((0..n).map(value).collect(), &noise, n - k, erased, from);
    let outcome = case.run(|word| code.correct_with_erasures(word, &case.erasures));
    case.judge(&outcome, |word| code.encode(&word[..k]).unwrap().as_slice() == word);
}

/// Finds bit i of a word in its byte.
type Mask = fn(usize) -> u8;
const HIGH_FIRST: Mask = |i| 0x80 >> (i % 8);
const LOW_FIRST: Mask = |i| 1 << (i % 8);

/// The spare bits are ones, which a code must ignore.
fn packed(bits: &[bool], mask: Mask) -> Vec<u8> {
    let mut bytes = vec![u8::MAX; bits.len().div_ceil(8)];
    (0..bits.len()).filter(|&i| !bits[i]).for_each(|i| bytes[i / 8] ^= mask(i));
    bytes
}

fn unpacked(bytes: &[u8], len: usize, mask: Mask) -> Vec<bool> {
    (0..len).map(|i| bytes[i / 8] & mask(i) != 0).collect()
}

fn add_bytes(sum: &mut [u8], bytes: &[u8]) {
    sum.iter_mut().zip(bytes).for_each(|(sum, byte)| *sum ^= byte);
}

type BchDecoder<'a> = &'a dyn Fn(&mut [u8], &mut [u8]) -> Result<usize>;

fn bch<F: CtField>(longest: usize, from: &mut Choices) {
    let (n, distance, root) = (from.below(longest + 1), from.below(20), symbols::<F>(1, from)[0]);
    let Ok(code) = Bch::<F>::with_root(n, distance, root) else { return };
    let (k, r) = (code.data_bits(), code.parity_bits());
    let data: Vec<u8> = (0..code.data_bytes()).map(|_| from.byte()).collect();
    let mut parity = vec![u8::MAX; code.parity_bytes()];
    code.encode_parity(&data, &mut parity).unwrap();
    let sent = [unpacked(&data, k, HIGH_FIRST), unpacked(&parity, r, HIGH_FIRST)].concat();
    let case = Case::of_bits(sent, distance - 1, from);

    let run = |decode: BchDecoder<'_>| -> Outcome<bool> {
        let (data, parity) = case.received.split_at(k);
        let (mut data, mut parity) = (packed(data, HIGH_FIRST), packed(parity, HIGH_FIRST));
        let result = decode(&mut data, &mut parity);
        (result, [unpacked(&data, k, HIGH_FIRST), unpacked(&parity, r, HIGH_FIRST)].concat())
    };
    let outcome = run(&|data, parity| code.correct(data, parity));
    case.judge(&outcome, |word| {
        let terms = word.iter().map(|&bit| if bit { F::one() } else { F::zero() });
        (1..distance as u64).all(|j| horner(terms.clone(), root.pow(j)) == F::zero())
    });
    assert_eq!(run(&|data, parity| revealed(code.ct_correct::<u8>(data, parity))), outcome);
    let from_syndrome = run(&|data, parity| {
        let mut syndrome = parity.to_vec();
        let (mut data_errors, mut parity_errors) = (data.to_vec(), parity.to_vec());
        code.ct_encode_parity::<u8>(data, &mut syndrome)?;
        add_bytes(&mut syndrome, parity);
        let result = code.ct_find_errors::<u8>(&syndrome, &mut data_errors, &mut parity_errors);
        add_bytes(data, &data_errors);
        add_bytes(parity, &parity_errors);
        revealed(result)
    });
    assert_eq!(from_syndrome, outcome);
    if distance == 7 {
        let fixed = FixedBch::<F, 3>::with_root(n, root).unwrap();
        assert_eq!(run(&|data, parity| fixed.correct(data, parity)), outcome);
    }
}

fn goppa(from: &mut Choices) {
    let t = 1 + from.below(4);
    let g = symbols::<Gf32>(t + 1, from);
    let g_at = |a: Gf32| horner(g.iter().rev().copied(), a);
    let all = shuffled(32, from).into_iter().map(|i| Gf32::new(i as u128));
    let support: Vec<Gf32> =
        all.filter(|&a| g_at(a) != Gf32::ZERO).take(32 - from.below(24)).collect();
    let Ok(code) = Goppa::<Gf32, 4>::new::<Gf32>(&g, &support) else { return };
    let (n, encoder) = (support.len(), code.encoder_vartime().unwrap());
    let message: Vec<u8> = (0..encoder.message_bits().div_ceil(8)).map(|_| from.byte()).collect();
    let sent = unpacked(&encoder.encode(&message).unwrap(), n, LOW_FIRST);
    let case = Case::of_bits(sent, 2 * t, from);

    let run = |decode: &dyn Fn(&mut [u8]) -> Result<usize>| -> Outcome<bool> {
        let mut word = packed(&case.received, LOW_FIRST);
        (decode(&mut word), unpacked(&word, n, LOW_FIRST))
    };
    let outcome = run(&|word| code.correct(word));
    case.judge(&outcome, |word| {
        (0..t as u64).all(|j| {
            let ones = (0..n).filter(|&i| word[i]).map(|i| support[i]);
            ones.fold(Gf32::ZERO, |sum, a| sum + a.pow(j) / g_at(a)) == Gf32::ZERO
        })
    });
    assert_eq!(run(&|word| revealed(code.ct_correct::<u8>(word))), outcome);

    // Each row is one word.
    let mut matrix = vec![0u64; code.syndrome_bits()];
    if bool::from(code.ct_systematic_form::<u64>(&mut matrix).unwrap()) {
        let bits = case.received.iter().rev().fold(0u64, |high, &bit| high << 1 | u64::from(bit));
        let syndrome: Vec<bool> =
            matrix.iter().map(|&row| (row & bits).count_ones() % 2 == 1).collect();
        let from_syndrome = run(&|word| {
            let mut errors = word.to_vec();
            let result = code.ct_find_errors::<u8>(&packed(&syndrome, LOW_FIRST), &mut errors);
            add_bytes(word, &errors);
            revealed(result)
        });
        assert_eq!(from_syndrome, outcome);
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let from = &mut Choices::new(bytes);
    // The longest codes are one too long for their field, or span several blocks of a table.
    match from.byte() % 8 {
        0 => reed_solomon::<Fp32<7>>(7, from),
        1 => reed_solomon::<Gf256>(256, from),
        2 => reed_solomon::<Fp32<929>>(300, from),
        3 => generalized::<Fp32<7>>(40, from),
        4 => generalized::<Gf256>(100, from),
        5 => bch::<Gf32>(32, from),
        6 => bch::<Gf256>(256, from),
        _ => goppa(from),
    }
});
