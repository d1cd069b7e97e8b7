//! The example, on files in a temporary directory.

#[path = "../../examples/shards/files.rs"]
mod files;
#[path = "../../examples/shards/format.rs"]
mod format;
#[path = "../../examples/shards/protect.rs"]
mod protect;
#[path = "../../examples/shards/restore.rs"]
mod restore;

use std::fs;
use std::path::PathBuf;

use frobenius::codes::shards::MatrixCode;
use indicatif::ProgressBar;
use tempfile::TempDir;

use self::format::{BLOCK_LEN, HEADER_LEN};
use crate::{from_hex, random};

/// The header and the body of each of the 2 + 2 shards of "Frobenius", from a separate program that
/// follows the manual. Stored shards rely on these: never change one.
const VERSION_1: [[&str; 2]; 4] = [
    [
        "46524f4253485244010002000200000009000000000000000f54c5881bde166d8454f2e99b45eeeb",
        "46726f6265fe906f5d49d9b2a6",
    ],
    [
        "46524f4253485244010002000200010009000000000000000f54c5881bde166db4280a71688f6cc4",
        "6e697573008033210dd9744abe",
    ],
    [
        "46524f4253485244010002000200020009000000000000000f54c5881bde166dd6db6c83708378a7",
        "f21e61ebbc1d939585c6aadcbc",
    ],
    [
        "46524f4253485244010002000200030009000000000000000f54c5881bde166dab6b5f9593244fa3",
        "fe949162233617cc217e812f98",
    ],
];

/// What the output holds before a restoration.
const OLD: &[u8] = b"old";

struct Vault {
    directory: TempDir,
    contents: Vec<u8>,
    shards: Vec<PathBuf>,
}

impl Vault {
    fn new(contents: &[u8], k: usize, m: usize) -> Self {
        let (directory, bar) = (tempfile::tempdir().unwrap(), ProgressBar::hidden());
        let (input, code) = (directory.path().join("input"), MatrixCode::new(k, m).unwrap());
        fs::write(&input, contents).unwrap();
        let shards = protect::protect(&input, &directory.path().join("new"), code, &bar).unwrap();
        assert_eq!(bar.position(), contents.len() as u64);
        Self { directory, contents: contents.into(), shards }
    }

    fn change(&self, position: usize, change: impl FnOnce(&mut Vec<u8>)) {
        let mut bytes = fs::read(&self.shards[position]).unwrap();
        change(&mut bytes);
        fs::write(&self.shards[position], bytes).unwrap();
    }

    /// The warnings or the error. The output must be whole or untouched, with no draft beside it.
    fn restore(&self, shards: &[PathBuf]) -> Result<Vec<String>, String> {
        let (output, mut warnings) = (self.directory.path().join("output"), Vec::new());
        fs::write(&output, OLD).unwrap();
        let mut warn = |text: String| warnings.push(text.rsplit(": ").next().unwrap().into());
        let result = restore::restore(shards, &output, &ProgressBar::hidden(), &mut warn);
        assert!(fs::read(output).unwrap() == if result.is_ok() { &self.contents } else { OLD });
        assert_eq!(fs::read_dir(&self.directory).unwrap().count(), 3);
        result.map(|()| warnings).map_err(|error| error.to_string())
    }
}

#[test]
fn the_format_is_version_1() {
    let vault = Vault::new(b"Frobenius", 2, 2);
    for (path, stored) in vault.shards.iter().zip(VERSION_1) {
        assert_eq!(fs::read(path).unwrap(), from_hex(&stored.concat()));
    }
    assert!(vault.shards[3].ends_with("input.003.shard"));
    assert_eq!(vault.restore(&vault.shards[2..]), Ok(vec![]));
}

#[test]
fn files_on_each_side_of_a_stripe_come_back_from_any_order() {
    for len in [0, 1, 4, 3 * BLOCK_LEN - 1, 3 * BLOCK_LEN, 3 * BLOCK_LEN + 1, 7 * BLOCK_LEN] {
        let vault = Vault::new(&random(1, len)[0], 3, 2);
        assert_eq!(vault.restore(&[4, 1, 3].map(|i| vault.shards[i].clone())), Ok(vec![]));
    }
}

#[test]
fn a_flip_in_any_byte_of_a_shard_is_found() {
    let vault = Vault::new(b"Frobenius", 2, 1);
    for i in 0..fs::read(&vault.shards[0]).unwrap().len() {
        vault.change(0, |bytes| bytes[i] ^= 2);
        assert_eq!(vault.restore(&vault.shards).unwrap().len(), 1, "{i}");
        vault.change(0, |bytes| bytes[i] ^= 2);
    }
}

#[test]
fn damage_counts_only_in_its_own_stripe() {
    let (vault, stride) = (Vault::new(&random(1, 6 * BLOCK_LEN)[0], 2, 1), BLOCK_LEN + 8);
    vault.change(0, |bytes| bytes[HEADER_LEN] ^= 1);
    // A sound block, in the wrong place.
    vault
        .change(1, |bytes| bytes.copy_within(HEADER_LEN..HEADER_LEN + stride, HEADER_LEN + stride));
    vault.change(2, |bytes| bytes.truncate(bytes.len() - 1));
    assert_eq!(vault.restore(&vault.shards).unwrap(), ["it is damaged"; 3]);

    vault.change(0, |bytes| bytes[HEADER_LEN + 2 * stride] ^= 1);
    let error =
        "cannot restore the bytes from 262144: too few shards: expected at least 2, found 1";
    assert_eq!(vault.restore(&vault.shards).unwrap_err(), error);
}

#[test]
fn what_is_not_a_shard_of_the_file_is_passed_over() {
    let (vault, other) = (Vault::new(b"Frobenius", 2, 4), Vault::new(b"Dedekind!", 2, 4));
    vault.change(0, |bytes| bytes[8] = 2);
    vault.change(1, |bytes| bytes[20] = 1);
    vault.change(2, Vec::clear);
    fs::remove_file(&vault.shards[3]).unwrap();
    let warnings = vault.restore(&[&other.shards[..1], &vault.shards].concat()).unwrap();
    let first = ["its version, 2, is unknown", "its header is damaged", "it is not a shard"];
    assert_eq!(warnings[..3], first);
    assert_eq!(warnings[4..], ["it belongs to another set of shards"]);

    let refusal = |shards: &[&[PathBuf]]| vault.restore(&shards.concat()).unwrap_err();
    assert_eq!(refusal(&[&vault.shards[..4]]), "there is no shard");
    assert!(refusal(&[&vault.shards[5..], &vault.shards[5..]]).contains("too few shards"));
    assert!(refusal(&[&vault.shards, &other.shards]).contains("more than one file"));

    let foreign = fs::read(&other.shards[4]).unwrap();
    vault.change(4, |bytes| bytes[HEADER_LEN..].copy_from_slice(&foreign[HEADER_LEN..]));
    assert!(refusal(&[&vault.shards]).contains("wrong hash"));
}

#[test]
fn a_protection_that_fails_leaves_the_old_shards() {
    let vault = Vault::new(b"Frobenius", 2, 2);
    let (input, directory) =
        (vault.directory.path().join("input"), vault.shards[0].parent().unwrap());
    fs::write(&input, "a later text").unwrap();
    fs::create_dir(directory.join("input.004.shard")).unwrap();
    let code = MatrixCode::new(2, 3).unwrap();
    let error = protect::protect(&input, directory, code, &ProgressBar::hidden()).unwrap_err();
    assert!(error.to_string().ends_with("input.004.shard: it exists, and is not a plain file"));
    assert_eq!(fs::read_dir(directory).unwrap().count(), 5);
    assert_eq!(vault.restore(&vault.shards), Ok(vec![]));
}
