//! From a file to its shards, a stripe at a time.

use std::fs::{self, File};
use std::hash::Hasher;
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};

use frobenius::codes::shards::MatrixCode;
use indicatif::ProgressBar;
use twox_hash::XxHash64;

use super::files::{Draft, Result, about};
use super::format::{BLOCK_LEN, HEADER_LEN, Place, Set};

/// Writes the shards of `input` to `directory`, and returns their paths.
pub(crate) fn protect(
    input: &Path,
    directory: &Path,
    code: MatrixCode,
    progress: &ProgressBar,
) -> Result<Vec<PathBuf>> {
    let name = input.file_name().ok_or_else(|| about(input)("it is not a file"))?;
    let file = File::open(input).map_err(about(input))?;
    progress.set_length(file.metadata().map_err(about(input))?.len());
    fs::create_dir_all(directory).map_err(about(directory))?;

    let (mut set, k) = (Set { code, file_len: 0, file_hash: 0 }, code.data_shards());
    let mut drafts = Vec::new();
    for position in 0..set.shards() {
        let path = directory.join(name).with_added_extension(format!("{position:03}.shard"));
        let draft = Draft::new(path)?;
        // The header comes last, when the hash is known.
        draft.file().write_all(&[0; HEADER_LEN]).map_err(about(&draft.path))?;
        drafts.push(draft);
    }

    let (mut buffer, mut hasher) =
        (Vec::with_capacity(set.shards() * BLOCK_LEN), XxHash64::default());
    for stripe in 0.. {
        buffer.clear();
        let len =
            (&file).take((k * BLOCK_LEN) as u64).read_to_end(&mut buffer).map_err(about(input))?;
        if len == 0 {
            break;
        }
        hasher.write(&buffer);
        set.file_len += len as u64;
        progress.set_position(set.file_len);

        let block_len = len.div_ceil(k);
        buffer.resize(set.shards() * block_len, 0);
        let mut blocks: Vec<&mut [u8]> = buffer.chunks_mut(block_len).collect();
        let (data, parity) = blocks.split_at_mut(k);
        code.encode(data, parity)?;
        for (position, (draft, block)) in drafts.iter().zip(blocks).enumerate() {
            Place { stripe, position }
                .write(&mut draft.file(), block)
                .map_err(about(&draft.path))?;
        }
        // Only the last stripe may be short, even if the file grows meanwhile.
        if len < k * BLOCK_LEN {
            break;
        }
    }

    set.file_hash = hasher.finish();
    for (position, draft) in drafts.iter().enumerate() {
        let (mut file, header) = (draft.file(), set.header(position));
        file.rewind().and_then(|()| file.write_all(&header)).map_err(about(&draft.path))?;
    }
    Draft::publish(drafts)
}
