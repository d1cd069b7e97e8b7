//! zfec, through Python.

use std::io::Write;
use std::process::{Command, Stdio};

use frobenius::codes::shards::CustomCode;

use crate::{Shards, exchange};

/// The arguments are k, n and the positions of the k blocks that it reads. It writes all n.
const SCRIPT: &str = "
import sys, zfec
k, n, *positions = map(int, sys.argv[1:])
read: bytes = sys.stdin.buffer.read()
size: int = len(read) // k
data: list[bytes] = zfec.Decoder(k, n).decode([read[i * size :][:size] for i in range(k)], positions)
sys.stdout.buffer.write(b''.join(zfec.Encoder(k, n).encode(data)))
";

fn whole_stripe([k, n]: [usize; 2], shards: &[Vec<u8>], lost: &[usize]) -> Shards {
    let sound = Vec::from_iter((0..n).filter(|i| !lost.contains(i)).take(k));
    // Debian's modules are for its own interpreter.
    let mut python = Command::new("/usr/bin/python3")
        .args(["-c", SCRIPT])
        .args([k, n].iter().chain(&sound).map(usize::to_string))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("python3 is installed");
    let input = Vec::from_iter(sound.iter().flat_map(|&i| shards[i].clone()));
    python.stdin.take().unwrap().write_all(&input).unwrap();
    let output = python.wait_with_output().unwrap();
    assert!(output.status.success(), "zfec has failed");
    output.stdout.chunks(shards[0].len()).map(Vec::from).collect()
}

#[test]
fn blocks() {
    for (k, m, len) in [(1, 2, 5), (3, 7, 1001), (200, 56, 3)] {
        let encode = |data: &[Vec<u8>]| whole_stripe([k, k + m], data, &[]).split_off(k);
        let repair =
            |shards: Shards, lost: &[usize]| whole_stripe([k, k + m], &shards, lost)[..k].to_vec();
        exchange!(CustomCode::zfec(k, m), len, encode, repair);
    }
}
