//! Any counts, lengths and losses of shards give the data back, or the error for their fault with
//! nothing written.

#![no_main]

use std::collections::BTreeSet;

use frobenius::Error;
use frobenius::codes::shards::{FftCode, MatrixCode};
use frobenius::prelude::Rng;
use frobenius_fuzz::Choices;

/// The most bytes in all the shards.
const MAX_BYTES: usize = 1 << 17;

/// The shards and the losses of one run.
struct Case {
    parity: usize,
    shards: Vec<Vec<u8>>,
    lost: Vec<usize>,
}

impl Case {
    /// For at least one data shard. Now and then a loss is one too many, repeated or out of range.
    fn new(data: usize, parity: usize, from: &mut Choices) -> Self {
        let n = data + parity;
        let longest: usize = if from.byte() < 192 { 300 } else { 40_000 };
        let len = from.below(longest.min(MAX_BYTES / n) + 1);
        let (mut shards, mut rng) = (vec![vec![0u8; len]; n], frobenius::seeded_rng(from.word()));
        shards.iter_mut().for_each(|shard| rng.fill_bytes(shard));
        let mut sound = Vec::from_iter(0..n);
        let count = from.below(parity + 2);
        let mut lost: Vec<usize> =
            (0..count).map(|i| sound.swap_remove(from.below(n - i))).collect();
        if from.byte() < 16 {
            lost.push(from.below(n + 2));
        }
        Self { parity, shards, lost }
    }

    /// Whether an error of a repair names a fault that the losses have. No error must mean no fault.
    fn explains(&self, error: Option<&Error>) -> bool {
        let is_outside = self.lost.iter().any(|&position| position >= self.shards.len());
        let is_repeated = BTreeSet::from_iter(&self.lost).len() < self.lost.len();
        let is_too_many = self.lost.len() > self.parity;
        match error {
            None => !(is_outside || is_repeated || is_too_many),
            Some(Error::OutOfRange { .. }) => is_outside,
            Some(Error::Repeated { .. }) => is_repeated,
            Some(Error::TooFewShards { .. }) => is_too_many,
            Some(_) => false,
        }
    }
}

/// The two codes have the same methods, and no trait.
macro_rules! check {
    ($name:ident, $code:ident, $symbol_bytes:literal) => {
        #[allow(unused_mut, reason = "only one of the codes has a work space")]
        fn $name(k: usize, m: usize, from: &mut Choices) {
            let code = $code::new(k, m);
            assert_eq!(code.is_ok(), k > 0 && k + m <= $code::MAX_SHARDS);
            let Ok(mut code) = code else { return };
            let mut case = Case::new(k, m, from);
            let before = case.shards.clone();
            let (data, parity) = case.shards.split_at_mut(k);
            let result = code.encode(data, parity);
            assert_eq!(result.is_ok(), before[0].len().is_multiple_of($symbol_bytes));
            if let Err(error) = result {
                assert!(matches!(error, Error::InvalidArgument { .. }) && case.shards == before);
                return;
            }

            let mut damaged = case.shards.clone();
            case.lost.iter().filter(|&&i| i < k + m).for_each(|&i| damaged[i].fill(0x5a));
            let (mut all, mut some) = (damaged.clone(), damaged.clone());
            let result = code.repair(&mut all, &case.lost);
            assert_eq!(code.repair_data(&mut some, &case.lost), result);
            assert!(case.explains(result.as_ref().err()), "{result:?}");
            let expected = if result.is_ok() { &case.shards } else { &damaged };
            assert!(all == *expected && some[..k] == expected[..k] && some[k..] == damaged[k..]);

            if result.is_ok() && k + m > 1 {
                damaged[from.below(k + m)].extend([0u8; 2]);
                let mut uneven = damaged.clone();
                let result = code.repair(&mut uneven, &case.lost);
                assert!(matches!(result, Err(Error::LengthMismatch { .. })) && uneven == damaged);
            }
        }
    };
}

check!(matrix_code, MatrixCode, 1);
check!(fft_code, FftCode, 2);

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let from = &mut Choices::new(bytes);
    let [k, m] = [(); 2].map(|()| {
        let bound = [6, 20, 260, 3000][from.below(4)];
        from.below(bound)
    });
    if from.byte() < 128 { matrix_code(k, m, from) } else { fft_code(k, m, from) }
});
