//! The shard file, version 1. `docs/erasure-coding.md` gives its layout.

use std::io::{self, Read, Seek, SeekFrom, Write};

use frobenius::codes::shards::MatrixCode;
use twox_hash::XxHash64;

const MAGIC: &[u8; 8] = b"FROBSHRD";
const VERSION: u16 = 1;
const CHECKSUM_LEN: usize = 8;
pub(crate) const HEADER_LEN: usize = 40;

/// The most bytes that a shard has of one stripe.
pub(crate) const BLOCK_LEN: usize = 1 << 16;

/// What all the shards of one file share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Set {
    pub(crate) code: MatrixCode,
    pub(crate) file_len: u64,
    pub(crate) file_hash: u64,
}

impl Set {
    pub(crate) fn shards(&self) -> usize {
        self.code.data_shards() + self.code.parity_shards()
    }

    pub(crate) fn header(&self, position: usize) -> Vec<u8> {
        let (data, parity) = (self.code.data_shards(), self.code.parity_shards());
        let mut bytes = MAGIC.to_vec();
        bytes.extend(
            [VERSION, data as u16, parity as u16, position as u16].map(u16::to_le_bytes).concat(),
        );
        bytes.extend([self.file_len, self.file_hash].map(u64::to_le_bytes).concat());
        bytes.extend(XxHash64::oneshot(0, &bytes).to_le_bytes());
        bytes
    }

    /// The set that a shard belongs to, and its position there.
    pub(crate) fn read_header(shard: &mut impl Read) -> io::Result<(Self, usize)> {
        let mut bytes = Vec::new();
        shard.take(HEADER_LEN as u64).read_to_end(&mut bytes)?;
        if bytes.len() < HEADER_LEN || !bytes.starts_with(MAGIC) {
            return Err(io::Error::other("it is not a shard"));
        }
        let short = |at: usize| u16::from_le_bytes([bytes[at], bytes[at + 1]]);
        let long = |at: usize| u64::from_le_bytes(bytes[at..].as_chunks().0[0]);
        if short(8) != VERSION {
            return Err(io::Error::other(format!("its version, {}, is unknown", short(8))));
        }
        let damaged = || io::Error::other("its header is damaged");
        let code = MatrixCode::new(short(10).into(), short(12).into()).map_err(|_| damaged())?;
        let (set, position) =
            (Self { code, file_len: long(16), file_hash: long(24) }, short(14).into());
        if position < set.shards() && set.header(position) == bytes {
            Ok((set, position))
        } else {
            Err(damaged())
        }
    }
}

/// The place of a block. It seeds the checksum, so that a block in another place fails too.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) stripe: u64,
    pub(crate) position: usize,
}

impl Place {
    fn checksum(self, block: &[u8]) -> [u8; CHECKSUM_LEN] {
        XxHash64::oneshot(self.stripe << 16 | self.position as u64, block).to_le_bytes()
    }

    /// Appends the block to a shard that has all those before it.
    pub(crate) fn write(self, shard: &mut impl Write, block: &[u8]) -> io::Result<()> {
        shard.write_all(block)?;
        shard.write_all(&self.checksum(block))
    }

    /// Fills `block`, and tells whether it was there, readable and sound.
    pub(crate) fn read(self, shard: &mut (impl Read + Seek), block: &mut [u8]) -> bool {
        let start = HEADER_LEN as u64 + self.stripe * (BLOCK_LEN + CHECKSUM_LEN) as u64;
        let mut checksum = [0; CHECKSUM_LEN];
        shard.seek(SeekFrom::Start(start)).is_ok()
            && shard.read_exact(block).is_ok()
            && shard.read_exact(&mut checksum).is_ok()
            && checksum == self.checksum(block)
    }
}
