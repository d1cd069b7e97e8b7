//! ISA-L's two matrices, and its RAID-6.

use std::ffi::c_int;

use frobenius::Error;
use frobenius::codes::shards::{CustomCode, MatrixCode};

use crate::{Shards, exchange, random, without};

#[link(name = "isal")]
unsafe extern "C" {
    fn gf_gen_rs_matrix(matrix: *mut u8, n: c_int, k: c_int);
    fn gf_gen_cauchy1_matrix(matrix: *mut u8, n: c_int, k: c_int);
    fn gf_invert_matrix(matrix: *mut u8, inverse: *mut u8, k: c_int) -> c_int;
    fn ec_init_tables(k: c_int, rows: c_int, matrix: *const u8, tables: *mut u8);
    fn ec_encode_data(
        len: c_int,
        k: c_int,
        rows: c_int,
        tables: *const u8,
        inputs: *const *const u8,
        outputs: *const *mut u8,
    );
    fn pq_gen(n: c_int, len: c_int, shards: *const *mut u8) -> c_int;
}

/// The generator matrix, with a row for each shard.
struct Peer(Shards);

impl Peer {
    fn new(generate: unsafe extern "C" fn(*mut u8, c_int, c_int), k: usize, m: usize) -> Self {
        let mut matrix = vec![0; (k + m) * k];
        // SAFETY: the matrix has that shape.
        unsafe { generate(matrix.as_mut_ptr(), (k + m) as c_int, k as c_int) };
        Self(matrix.chunks(k).map(Vec::from).collect())
    }

    fn encode(&self, data: &[Vec<u8>]) -> Shards {
        multiply(&self.0[data.len()..].concat(), data)
    }

    /// The data from the first k sound shards, unless their rows are dependent.
    fn repair(&self, shards: &Shards, lost: &[usize]) -> Option<Shards> {
        let k = self.0[0].len();
        let sound = (0..shards.len()).filter(|i| !lost.contains(i)).take(k);
        let (rows, inputs): (Shards, Shards) =
            sound.map(|i| (self.0[i].clone(), shards[i].clone())).unzip();
        let (mut matrix, mut inverse) = (rows.concat(), vec![0; k * k]);
        assert_eq!(matrix.len(), inverse.len());
        // SAFETY: both matrices are k × k.
        let status =
            unsafe { gf_invert_matrix(matrix.as_mut_ptr(), inverse.as_mut_ptr(), k as c_int) };
        (status == 0).then(|| multiply(&inverse, &inputs))
    }
}

fn multiply(matrix: &[u8], inputs: &[Vec<u8>]) -> Shards {
    let (k, rows, len) = (inputs.len(), matrix.len() / inputs.len(), inputs[0].len());
    let (mut tables, mut outputs) = (vec![0; 32 * matrix.len()], vec![vec![0; len]; rows]);
    let sources = Vec::from_iter(inputs.iter().map(|shard| shard[..len].as_ptr()));
    let targets = Vec::from_iter(outputs.iter_mut().map(|shard| shard.as_mut_ptr()));
    let [k, rows, len] = [k, rows, len].map(|count| count as c_int);
    // SAFETY: the tables have 32 bytes for each entry, and every shard has `len`.
    unsafe {
        ec_init_tables(k, rows, matrix.as_ptr(), tables.as_mut_ptr());
        ec_encode_data(len, k, rows, tables.as_ptr(), sources.as_ptr(), targets.as_ptr());
    }
    outputs
}

fn p_and_q(data: &[Vec<u8>]) -> Shards {
    #[derive(Clone, Copy)]
    #[repr(align(64))]
    struct Aligned([u8; RAID_LEN]);

    let mut stripe = vec![Aligned([0; RAID_LEN]); data.len() + 2];
    stripe.iter_mut().zip(data).for_each(|(out, shard)| out.0.copy_from_slice(shard));
    let shards = Vec::from_iter(stripe.iter_mut().map(|shard| shard.0.as_mut_ptr()));
    // SAFETY: each shard has that length, and the alignment that ISA-L asks for.
    assert_eq!(unsafe { pq_gen(shards.len() as c_int, RAID_LEN as c_int, shards.as_ptr()) }, 0);
    stripe[data.len()..].iter().map(|shard| shard.0.to_vec()).collect()
}

const RAID_LEN: usize = 448;

#[test]
fn cauchy_and_vandermonde() {
    for (k, m, len) in [(1, 1, 1), (10, 4, 1001), (40, 3, 130)] {
        let peer = Peer::new(gf_gen_cauchy1_matrix, k, m);
        let repair = |shards, lost: &[usize]| peer.repair(&shards, lost).unwrap();
        exchange!(MatrixCode::new(k, m), len, |data| peer.encode(data), repair);
        let peer = Peer::new(gf_gen_rs_matrix, k, m);
        let repair = |shards, lost: &[usize]| peer.repair(&shards, lost).unwrap();
        exchange!(CustomCode::isal_vandermonde(k, m), len, |data| peer.encode(data), repair);
    }
}

#[test]
fn both_refuse_the_same_losses() {
    let (peer, code) = (Peer::new(gf_gen_rs_matrix, 6, 5), CustomCode::isal_vandermonde(6, 5));
    let (code, data, mut refused) = (code.unwrap(), random(6, 9), 0);
    let whole = [data.clone(), peer.encode(&data)].concat();
    for set in (0..1u32 << 11).filter(|set| set.count_ones() == 5) {
        let lost = Vec::from_iter((0..11).filter(|i| set >> i & 1 == 1));
        let mut shards = without(&whole, &lost);
        match (peer.repair(&shards, &lost), code.repair(&mut shards, &lost)) {
            (Some(_), Ok(())) => assert_eq!(shards, whole),
            (None, Err(Error::NoSolution { .. })) => refused += 1,
            outcomes => panic!("{lost:?}: {outcomes:?}"),
        }
    }
    assert!(refused > 0);
}

/// ISA-L repairs P and Q as the first two rows of its Vandermonde matrix.
#[test]
fn raid6() {
    for k in [2, 7, 40, 255] {
        let peer = Peer::new(gf_gen_rs_matrix, k, 2);
        let repair = |shards, lost: &[usize]| peer.repair(&shards, lost).unwrap();
        exchange!(CustomCode::raid6(k), RAID_LEN, p_and_q, repair);
    }
}
