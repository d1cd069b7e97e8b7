//! What the codes take from the heap. One test, since the counts are global.

#[path = "../examples/shards/files.rs"]
mod files;
#[path = "../examples/shards/format.rs"]
mod format;
#[path = "../examples/shards/protect.rs"]
mod protect;
#[path = "../examples/shards/restore.rs"]
mod restore;

use std::alloc::System;
use std::fs::File;

use frobenius::ReedSolomon;
use frobenius::codes::Bch;
use frobenius::codes::shards::{FftCode, MatrixCode};
use frobenius::fields::Gf256;
use indicatif::ProgressBar;

#[global_allocator]
static HEAP: cap::Cap<System> = cap::Cap::new(System, usize::MAX);

#[test]
fn files_take_bounded_memory_and_codes_allocate_nothing() {
    let (directory, bar) = (tempfile::tempdir().unwrap(), ProgressBar::hidden());
    let (file, code) = (directory.path().join("file"), MatrixCode::new(10, 4).unwrap());
    File::create(&file).unwrap().set_len(8 << 20).unwrap();
    let before = HEAP.allocated();
    let paths = protect::protect(&file, directory.path(), code, &bar).unwrap();
    restore::restore(&paths[4..], &file, &bar, &mut |warning| panic!("{warning}")).unwrap();
    assert!(HEAP.max_allocated() - before < 1 << 20);

    for (count, bound) in [(4096, 1 << 20), (65_536, 9 << 20)] {
        let before = HEAP.allocated();
        let _code = FftCode::new(count - 1, 1).unwrap();
        assert!(HEAP.allocated() - before < bound);
    }

    let (mut shards, mut fft) = (vec![vec![7; 20_002]; 50], FftCode::new(20, 30).unwrap());
    let before = HEAP.total_allocated();
    let matrix = MatrixCode::new(20, 30).unwrap();
    macro_rules! use_all_of {
        ($code:ident) => {
            let (data, parity) = shards.split_at_mut(20);
            $code.encode(data, parity).unwrap();
            $code.repair(&mut shards, &[0, 1, 2, 3, 19, 20, 49]).unwrap();
            $code.repair_data(&mut shards, &[5, 21]).unwrap();
        };
    }
    use_all_of!(matrix);
    use_all_of!(fft);
    assert_eq!(HEAP.total_allocated(), before);

    reed_solomon_allocates_nothing();
    bch_allocates_nothing();
}

fn reed_solomon_allocates_nothing() {
    let code = ReedSolomon::<Gf256>::new(255, 223).unwrap();
    let (mut word, mut workspace) = ([Gf256::ONE; 255], code.workspace());
    let before = HEAP.total_allocated();
    let (message, parity) = word.split_at_mut(223);
    code.encode_parity(message, parity).unwrap();
    word[..17].fill(Gf256::ZERO);
    assert_eq!(code.correct_using(&mut word, &[0, 1], &mut workspace), Ok(17));
    assert_eq!(HEAP.total_allocated(), before);
}

fn bch_allocates_nothing() {
    let code = Bch::<Gf256>::for_sector(16, 4).unwrap();
    let (mut data, mut parity, mut workspace) = ([7u8; 16], [0u8; 4], code.workspace());
    let before = HEAP.total_allocated();
    code.encode_parity_using(&data, &mut parity, &mut workspace).unwrap();
    data[3] ^= 0x0f;
    assert_eq!(code.correct_using(&mut data, &mut parity, &mut workspace), Ok(4));
    assert_eq!(HEAP.total_allocated(), before);
}
