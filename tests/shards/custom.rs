//! Codes with any matrix, and the upkeep of a stripe. `conformance` has the other programs.

use frobenius::codes::shards::{CustomCode, MatrixCode};
use frobenius::prelude::*;
use frobenius::{DynGf2m, Error};

use crate::{Code, Shards, random};

fn stripe(code: &CustomCode, len: usize) -> Shards {
    let mut shards = random(code.data_shards() + code.parity_shards(), len);
    let (data, parity) = shards.split_at_mut(code.data_shards());
    code.encode(data, parity).unwrap();
    shards
}

fn rows(code: &CustomCode) -> Vec<&[u16]> {
    code.parity_matrix().collect()
}

#[test]
fn the_named_matrices() {
    // The example of Backblaze's account of its code.
    let backblaze = CustomCode::backblaze(4, 2).unwrap();
    assert_eq!(rows(&backblaze), [[0x1b, 0x1c, 0x12, 0x14], [0x1c, 0x1b, 0x14, 0x12]]);
    assert_eq!(rows(&CustomCode::raid6(4).unwrap()), [[1, 1, 1, 1], [1, 2, 4, 8]]);
    assert_eq!(rows(&CustomCode::isal_vandermonde(5, 3).unwrap())[2], [1, 4, 16, 64, 29]);
    // The line through the points 0 and 1, at z and z².
    assert_eq!(rows(&CustomCode::zfec(2, 2).unwrap()), [[3, 2], [5, 4]]);
    // The constants that the specification of PAR2 lists.
    let par2 = CustomCode::par2(8, [1, 0]).unwrap();
    assert_eq!(rows(&par2), [[2, 4, 16, 128, 256, 2048, 8192, 16384], [1; 8]]);
    let shards = stripe(&MatrixCode::new(19, 6).unwrap().into(), 100);
    assert_eq!(Code::matrix(19, 6).extended(shards[..19].to_vec()), shards);
}

#[test]
fn just_the_losses_that_the_matrix_determines_are_repaired() {
    let local = [[1u8, 1, 0, 0, 0], [0, 0, 1, 1, 0], [1, 2, 3, 3, 0], [0; 5]];
    let codes = [
        CustomCode::new(0x11b, local),
        CustomCode::new(0x1002d, [[1u16, 0x8001, 7], [2, 0x2f, 9], [0, 0, 0xffff]]),
        CustomCode::raid6(5),
        CustomCode::zfec(3, 5),
    ];
    for code in codes.map(Result::unwrap) {
        let (k, whole, matrix) = (code.data_shards(), stripe(&code, 70), rows(&code));
        for set in 0..1u32 << whole.len() {
            let (lost, kept): (Vec<usize>, Vec<usize>) =
                (0..whole.len()).partition(|i| set >> i & 1 == 1);
            let entry = |i: usize, j| {
                kept[i].checked_sub(k).map_or((kept[i] == j).into(), |i| matrix[i][j])
            };
            let field = DynGf2m::<2>::new(&[code.modulus()]).unwrap();
            let rank =
                Matrix::from_fn_in(field, kept.len(), k, |i, j| entry(i, j).to_le_bytes()).rank();
            let mut shards = whole.clone();
            lost.iter().for_each(|&i| shards[i].fill(0xee));
            let (damaged, mut data) = (shards.clone(), shards.clone());
            lost.iter().filter(|&&i| i >= k).for_each(|&i| data[i].clear());
            let outcome = code.repair(&mut shards, &lost);
            assert_eq!(code.repair_data(&mut data, &lost), outcome);
            match outcome {
                Ok(()) => assert!(rank == k && shards == whole && data[..k] == whole[..k]),
                Err(Error::NoSolution { .. }) => assert!(rank < k && shards == damaged),
                Err(error) => {
                    assert_eq!((error, shards), (Error::too_few_shards(k, kept.len()), damaged))
                }
            }
        }
    }
}

#[test]
fn a_plan_serves_many_stripes() {
    let code = CustomCode::par2(40, 3..12).unwrap();
    let lost = [45, 0, 39, 17, 18, 19, 40];
    let plan = code.plan_repair(&lost).unwrap();
    assert_eq!(plan.sources().len(), 40);
    for len in [0, 2, 20_000] {
        let whole = stripe(&code, len);
        let mut shards = vec![Vec::new(); 49];
        plan.sources().iter().for_each(|&i| shards[i] = whole[i].clone());
        lost.iter().for_each(|&i| shards[i] = vec![7; len]);
        plan.repair(&mut shards).unwrap();
        assert!(lost.iter().all(|&i| shards[i] == whole[i]));
    }
    assert!(matches!(plan.repair(&mut random(49, 3)), Err(Error::InvalidArgument { .. })));
    assert!(matches!(plan.repair(&mut random(48, 2)), Err(Error::OutOfRange { .. })));
    assert_eq!(code.plan_data_repair(&[41]).unwrap().sources(), []);
}

/// An update gives the parity of the new data, and a check sees a change in any shard.
macro_rules! check_upkeep {
    ($code:expr, $len:expr) => {{
        #[allow(unused_mut)]
        let mut code = $code.unwrap();
        let (k, n) = (code.data_shards(), code.data_shards() + code.parity_shards());
        let (mut shards, new) = (random(n, $len), random(1, $len).remove(0));
        let (data, parity) = shards.split_at_mut(k);
        code.encode(data, parity).unwrap();
        code.update(k - 2, &data[k - 2], &new, parity).unwrap();
        let refused = code.update(k, &new, &new, parity);
        assert!(matches!(refused, Err(Error::OutOfRange { .. })));
        let refused = code.update(0, &new[2..], &new, parity);
        assert!(matches!(refused, Err(Error::LengthMismatch { .. })));
        data[k - 2] = new;
        let mut expected = parity.to_vec();
        code.encode(data, &mut expected).unwrap();
        assert!(expected == parity);
        for i in 0..n {
            assert_eq!(code.verify(&shards), Ok(true));
            shards[i][$len - 1 - i * 13] ^= 1;
            assert_eq!(code.verify(&shards), Ok(false));
            shards[i][$len - 1 - i * 13] ^= 1;
        }
        assert!(matches!(code.verify(&shards[1..]), Err(Error::OutOfRange { .. })));
    }};
}

#[test]
fn updates_and_checks() {
    use frobenius::codes::shards::{FftCode, LeopardCode};
    check_upkeep!(MatrixCode::new(18, 6), 1101);
    check_upkeep!(CustomCode::raid6(5), 17_001);
    check_upkeep!(CustomCode::raid6(2), 301);
    check_upkeep!(CustomCode::par2(3, 0..5), 300);
    check_upkeep!(FftCode::new(7, 3), 300);
    check_upkeep!(LeopardCode::new(13, 3), 300);
    check_upkeep!(LeopardCode::new(3, 9), 300);
}

#[test]
fn corrupt_shards_are_found() {
    for code in [CustomCode::backblaze(6, 4), CustomCode::par2(6, 0..4)].map(Result::unwrap) {
        let whole = stripe(&code, 17_000);
        for i in 0..10 {
            let (mut shards, [second, third, fourth]) =
                (whole.clone(), [3, 4, 8].map(|step| (i + step) % 10));
            let find = |shards: &Shards, lost: &[usize]| code.find_corrupt(shards, lost);
            let sorted = |mut positions: Vec<usize>| Ok((positions.sort_unstable(), positions).1);
            assert_eq!(find(&shards, &[i]), Ok(vec![]));
            shards[i][16_999 - i] ^= 0x40;
            assert_eq!(find(&shards, &[]), Ok(vec![i]));
            shards[second][1] ^= 1;
            assert_eq!(find(&shards, &[]), sorted(vec![i, second]));
            shards[third].clear();
            assert_eq!(find(&shards, &[third]), sorted(vec![i, second]));
            assert_eq!(find(&shards, &[third, second]), Ok(vec![i]));
            assert_eq!(find(&shards, &[third, second, fourth]), Err(Error::Uncorrectable));
            assert!(matches!(
                find(&shards, &[third, second, fourth, i]),
                Err(Error::TooFewShards { .. })
            ));
            shards[third] = vec![0; 17_000];
            assert_eq!(find(&shards, &[]), sorted(vec![i, second, third]));
            shards[fourth].reverse();
            assert_eq!(find(&shards, &[]), Err(Error::Uncorrectable));
        }
    }
}

#[test]
fn bad_matrices() {
    let new = |modulus, rows: &[&[u16]]| CustomCode::new(modulus, rows).unwrap_err();
    assert!(matches!(new(0x13, &[&[1]]), Error::InvalidArgument { .. }));
    assert!(matches!(new(0x101, &[&[1]]), Error::Reducible { .. }));
    assert!(matches!(new(0x11d, &[&[1], &[1, 2]]), Error::LengthMismatch { .. }));
    let out_of_range = [
        new(0x11d, &[&[256]]),
        new(0x11d, &[]),
        new(0x11d, &[&[]]),
        CustomCode::raid6(256).unwrap_err(),
        CustomCode::zfec(200, 57).unwrap_err(),
        CustomCode::par2(32_769, [0]).unwrap_err(),
        CustomCode::par2(1, 0..).unwrap_err(),
    ];
    assert!(out_of_range.iter().all(|error| matches!(error, Error::OutOfRange { .. })));
    assert!(matches!(CustomCode::par2(32_768, 0..30_000), Err(Error::LimitExceeded { .. })));
}
