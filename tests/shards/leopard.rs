//! Leopard's code. `conformance` compares it with reed-solomon-simd.

use frobenius::Error;
use frobenius::codes::shards::LeopardCode;
use frobenius::prelude::*;

use crate::random;

#[test]
fn any_k_shards_restore_the_others() {
    let rng = &mut frobenius::seeded_rng(1);
    let small = (1..10).flat_map(|k| (1..10).map(move |m| (k, m, 66)));
    for (k, m, len) in small.chain([(192, 64, 4226), (70, 300, 130), (1000, 33, 2)]) {
        let (mut code, mut whole) = (LeopardCode::new(k, m).unwrap(), random(k + m, len));
        let (data, parity) = whole.split_at_mut(k);
        code.encode(data, parity).unwrap();
        for count in [1, m] {
            let (mut lost, mut shards) = (Vec::from_iter(0..k + m), whole.clone());
            lost.sort_by_cached_key(|_| rng.next_u32());
            lost[..count].iter().for_each(|&i| shards[i].fill(0xee));
            code.repair(&mut shards, &lost[..count]).unwrap();
            assert!(shards == whole, "{k} {m}");
        }
    }
}

#[test]
fn counts() {
    assert!(LeopardCode::new(61_440, 4096).is_ok());
    for (k, m) in [(0, 1), (1, 0), (61_441, 4095), (4097, 61_439), (usize::MAX, 2)] {
        assert!(matches!(LeopardCode::new(k, m), Err(Error::OutOfRange { .. })));
    }
}
