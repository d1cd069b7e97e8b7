//! par2cmdline, on a set of one file.
//!
//! A packet is a magic number, its length, the MD5 hash of all that follows, the set's identifier, its
//! type and its body. That of a recovery packet is an exponent and a block.

use std::fs;
use std::path::Path;
use std::process::Command;

use frobenius::codes::shards::CustomCode;

use crate::{Shards, exchange};

const RECOVERY: &[u8] = b"PAR 2.0\0RecvSlic";

fn par2(directory: &Path, arguments: &str) {
    let output = Command::new("par2").current_dir(directory).args(arguments.split(' ')).output();
    let output = output.expect("par2 is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
}

/// The recovery blocks of a file, in the order in which they stand.
fn recovery_blocks(mut rest: &[u8]) -> Shards {
    let mut blocks = Vec::new();
    while !rest.is_empty() {
        let len = u64::from_le_bytes(rest[8..16].try_into().unwrap());
        let packet = rest.split_off(..len as usize).unwrap();
        blocks.extend((&packet[48..64] == RECOVERY).then(|| packet[68..].to_vec()));
    }
    blocks
}

fn recovery_packet(set: &[u8], exponent: u32, block: &[u8]) -> Vec<u8> {
    let hashed = [set, RECOVERY, &exponent.to_le_bytes(), block].concat();
    let len = 32 + hashed.len() as u64;
    [b"PAR2\0PKT", &len.to_le_bytes()[..], &md5::compute(&hashed).0, &hashed].concat()
}

#[test]
fn recovery_files() {
    for (k, m, first, len) in [(3, 5, 0, 64), (300, 7, 1000, 260)] {
        let directory = tempfile::tempdir().unwrap();
        let path = |name: &str| directory.path().join(name);
        let volume = path(&format!("set.vol{first}+{m}.par2"));
        let encode = |data: &[Vec<u8>]| {
            fs::write(path("file"), data.concat()).unwrap();
            par2(directory.path(), &format!("create -s{len} -c{m} -f{first} -n1 set.par2 file"));
            recovery_blocks(&fs::read(&volume).unwrap())
        };
        // Our packets take the place of its own.
        let repair = |shards: Shards, lost: &[usize]| {
            let index = fs::read(path("set.par2")).unwrap();
            let packets = (k..k + m as usize).zip(first..).filter(|(i, _)| !lost.contains(i));
            let packets = packets.flat_map(|(i, e)| recovery_packet(&index[32..48], e, &shards[i]));
            fs::write(&volume, Vec::from_iter(packets)).unwrap();
            fs::write(path("file"), shards[..k].concat()).unwrap();
            par2(directory.path(), "repair set.par2");
            // It keeps the damaged file, whose blocks would help the next repair.
            fs::remove_file(path("file.1")).unwrap();
            fs::read(path("file")).unwrap().chunks(len).map(Vec::from).collect()
        };
        exchange!(CustomCode::par2(k, first..first + m), len, encode, repair);
    }
}
