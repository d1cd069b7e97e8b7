//! From the shards that are left to the file, a stripe at a time.

use std::collections::BTreeSet;
use std::fs::File;
use std::hash::Hasher;
use std::io::Write;
use std::path::{Path, PathBuf};

use indicatif::ProgressBar;
use twox_hash::XxHash64;

use super::files::{Draft, Result, about};
use super::format::{BLOCK_LEN, Place, Set};

struct Shard<'a> {
    path: &'a Path,
    file: File,
    set: Set,
    position: usize,
    is_damaged: bool,
}

/// Writes the file to `output`, and tells `warn` of each shard that it finds at fault.
///
/// A damaged block is lost to its own stripe alone, so more shards may be damaged than there is
/// parity.
pub(crate) fn restore(
    paths: &[PathBuf],
    output: &Path,
    progress: &ProgressBar,
    warn: &mut dyn FnMut(String),
) -> Result<()> {
    let (set, mut shards) = open(paths, warn)?;
    let (draft, k) = (Draft::new(output.into())?, set.code.data_shards());
    progress.set_length(set.file_len);

    let (mut buffer, mut hasher) = (vec![0; set.shards() * BLOCK_LEN], XxHash64::default());
    let stripe_len = (k * BLOCK_LEN) as u64;
    for stripe in 0..set.file_len.div_ceil(stripe_len) {
        let start = stripe * stripe_len;
        let len = stripe_len.min(set.file_len - start) as usize;
        let mut blocks: Vec<&mut [u8]> =
            buffer.chunks_mut(len.div_ceil(k)).take(set.shards()).collect();
        let mut lost: Vec<usize> = (0..set.shards()).collect();
        for Shard { path, file, position, is_damaged, .. } in &mut shards {
            // An earlier copy of this shard may have served.
            let Ok(index) = lost.binary_search(position) else { continue };
            if (Place { stripe, position: *position }).read(file, blocks[*position]) {
                lost.remove(index);
            } else if !std::mem::replace(is_damaged, true) {
                warn(about(path)("it is damaged"));
            }
        }
        (set.code.repair_data(&mut blocks, &lost))
            .map_err(|error| format!("cannot restore the bytes from {start}: {error}"))?;
        hasher.write(&buffer[..len]);
        draft.file().write_all(&buffer[..len]).map_err(about(output))?;
        progress.inc(len as u64);
    }
    if hasher.finish() != set.file_hash {
        return Err(
            "the restored file has the wrong hash: a shard has blocks of another file".into()
        );
    }
    Draft::publish(vec![draft]).map(drop)
}

/// The set to restore, and its shards. Strays from other sets are passed over.
fn open<'a>(paths: &'a [PathBuf], warn: &mut dyn FnMut(String)) -> Result<(Set, Vec<Shard<'a>>)> {
    let mut shards = Vec::new();
    for path in paths {
        match File::open(path).and_then(|mut file| Ok((Set::read_header(&mut file)?, file))) {
            Ok(((set, position), file)) => {
                shards.push(Shard { path, file, set, position, is_damaged: false })
            }
            Err(error) => warn(about(path)(error)),
        }
    }
    let is_enough = |set: &Set| {
        let positions = shards.iter().filter(|shard| shard.set == *set).map(|shard| shard.position);
        BTreeSet::from_iter(positions).len() >= set.code.data_shards()
    };
    let mut enough = shards.iter().map(|shard| shard.set).filter(is_enough);
    let set = enough.next().or(shards.first().map(|shard| shard.set)).ok_or("there is no shard")?;
    if enough.any(|other| (other.file_len, other.file_hash) != (set.file_len, set.file_hash)) {
        return Err("these shards restore more than one file: name those of one".into());
    }
    for stray in shards.extract_if(.., |shard| shard.set != set) {
        warn(about(stray.path)("it belongs to another set of shards"));
    }
    Ok((set, shards))
}
