mod crates;
mod isal;
mod libfec;
mod mceliece;
mod par2;
mod zfec;

use frobenius::prelude::*;

type Shards = Vec<Vec<u8>>;

fn random(count: usize, len: usize) -> Shards {
    let (mut shards, mut rng) = (vec![vec![0; len]; count], frobenius::seeded_rng(len as u64));
    shards.iter_mut().for_each(|shard| rng.fill_bytes(shard));
    shards
}

/// So many positions below n, ascending.
fn positions(count: usize, n: usize, rng: &mut impl Rng) -> Vec<usize> {
    let mut all = Vec::from_iter(0..n);
    all.sort_by_cached_key(|_| rng.next_u64());
    all.truncate(count);
    all.sort_unstable();
    all
}

fn without(shards: &Shards, lost: &[usize]) -> Shards {
    let mut damaged = shards.clone();
    lost.iter().for_each(|&i| damaged[i].fill(0xee));
    damaged
}

/// Compares one of our codes with a peer, which gives the parity of some data, and the data of a stripe
/// with some losses.
macro_rules! exchange {
    ($code:expr, $len:expr, $encode:expr, $repair:expr) => {{
        #[allow(unused_mut)]
        let mut code = $code.unwrap();
        let (k, m) = (code.data_shards(), code.parity_shards());
        let (mut ours, rng) = (crate::random(k + m, $len), &mut frobenius::seeded_rng(0));
        let (data, parity) = ours.split_at_mut(k);
        code.encode(data, parity).unwrap();
        let theirs: crate::Shards = [data.to_vec(), $encode(&*data)].concat();
        assert!(ours == theirs, "the parity of {k}+{m} differs");
        for lost in [Vec::from_iter(0..k.min(m)), crate::positions(m, k + m, rng)] {
            let mut shards = crate::without(&theirs, &lost);
            code.repair(&mut shards, &lost).unwrap();
            assert!(shards == theirs, "we mend {k}+{m} wrongly");
            let data: crate::Shards = $repair(crate::without(&ours, &lost), &lost[..]);
            assert!(data == ours[..k], "the peer mends {k}+{m} wrongly");
        }
    }};
}
use exchange;
