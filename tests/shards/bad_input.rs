//! Each refusal names its cause, and leaves the shards as they were.

use frobenius::Error;
use frobenius::codes::shards::{FftCode, MatrixCode};

use crate::{Code, random};

#[test]
fn counts_that_make_no_code() {
    let no_data = |most| Some(Error::out_of_range("the number of data shards", 0, 1, most));
    let too_many = |found, most| Some(Error::out_of_range("the number of shards", found, 1, most));
    assert_eq!(MatrixCode::new(0, 4).err(), no_data(256));
    assert_eq!(FftCode::new(0, 4).err(), no_data(65_536));
    assert_eq!(MatrixCode::new(200, 57).err(), too_many(257, 256));
    assert_eq!(FftCode::new(65_536, 1).err(), too_many(65_537, 65_536));
    assert!(MatrixCode::new(2, usize::MAX).is_err() && FftCode::new(usize::MAX, 2).is_err());
}

#[test]
fn bad_encodings() {
    for mut code in Code::both(3, 2) {
        let mut uneven = random(3, 8);
        uneven[2].truncate(6);
        for (data, parity, message) in [
            (random(2, 8), random(2, 8), "the number of data shards is out of range"),
            (random(3, 8), random(3, 8), "the number of parity shards is out of range"),
            (random(3, 8), random(2, 10), "expected a length of 8, found 10"),
            (uneven, random(2, 8), "expected a length of 8, found 6"),
        ] {
            let mut after = parity.clone();
            let error = code.encode(&data, &mut after).unwrap_err().to_string();
            assert!(error.starts_with(message) && after == parity, "{error}");
        }
    }
}

#[test]
fn bad_repairs() {
    for mut code in Code::both(3, 2) {
        let mut uneven = random(5, 8);
        uneven[1].clear();
        for (shards, lost, message) in [
            (random(5, 8), &[0, 4, 2][..], "too few shards: expected at least 3, found 2"),
            (random(5, 8), &[0, 1, 2, 3, 4], "too few shards: expected at least 3, found 0"),
            (random(5, 8), &[4, 4], "the lost position 4 is repeated"),
            (random(5, 8), &[0; 9], "the lost position 0 is repeated"),
            (random(5, 8), &[0, 5], "the lost position is out of range: expected 0 to 4, found 5"),
            (random(4, 8), &[0], "the number of shards is out of range: expected 5 to 5, found 4"),
            (uneven.clone(), &[0], "expected a length of 8, found 0"),
            (uneven, &[1], "expected a length of 8, found 0"),
        ] {
            for repair in [Code::repair, Code::repair_data] {
                let mut after = shards.clone();
                assert_eq!(repair(&mut code, &mut after, lost).unwrap_err().to_string(), message);
                assert_eq!(after, shards);
            }
        }
    }
}

#[test]
fn odd_lengths_over_the_wide_field() {
    let (mut code, before) = (Code::fft(3, 2), random(5, 7));
    let mut shards = before.clone();
    let odd = Err(Error::invalid_argument("the length of a shard over GF(2^16) must be even"));
    assert_eq!(code.encode(&before[..3], &mut shards[3..]), odd);
    assert_eq!(code.repair(&mut shards, &[1]), odd);
    assert_eq!(shards, before);
}
