//! The files of the `shards` example.

#[path = "../../examples/shards/files.rs"]
mod files;
#[path = "../../examples/shards/format.rs"]
mod format;
#[path = "../../examples/shards/protect.rs"]
mod protect;
#[path = "../../examples/shards/restore.rs"]
mod restore;

use std::fs;

use frobenius::codes::shards::MatrixCode;
use indicatif::ProgressBar;
use twox_hash::XxHash64;

use crate::{Archive, message};

/// The shards of a file as 3 + 2, with their names.
fn protected(contents: &[u8]) -> files::Result<Vec<(String, Vec<u8>)>> {
    let directory = tempfile::tempdir()?;
    let (input, code) = (directory.path().join("letter"), MatrixCode::new(3, 2)?);
    fs::write(&input, contents)?;
    let paths = protect::protect(&input, directory.path(), code, &ProgressBar::hidden())?;
    let name = |path: &std::path::Path| path.file_name().unwrap().display().to_string();
    paths.iter().map(|path| Ok((name(path), fs::read(path)?))).collect()
}

#[test]
fn shard_files() -> files::Result<()> {
    let (mut archive, directory) = (Archive::open("shard_files"), tempfile::tempdir()?);
    let mut paths = Vec::new();
    for (name, bytes) in protected(&message(100))? {
        paths.push(directory.path().join(&name));
        fs::write(directory.path().join(&name), archive.bytes(&name, &bytes))?;
    }
    let output = directory.path().join("restored");
    restore::restore(&paths[2..], &output, &ProgressBar::hidden(), &mut |text| panic!("{text}"))?;
    assert_eq!(fs::read(output)?, message(100));

    // Files of two stripes are too large to keep, and their hashes pin them as well.
    for (name, bytes) in protected(&message(200_000))? {
        let hash = XxHash64::oneshot(0, &bytes).to_be_bytes();
        archive.bytes(&format!("the hash of {name} for 200000 bytes"), &hash);
    }
    Ok(())
}
