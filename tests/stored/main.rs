//! What a release has stored opens now, and the same values are still written as the same bytes.
//!
//! The files in `data` were written by these tests, run with `STORE=1` on the library of a release.
//! That adds the records that are missing, and changes none. Never edit or remove a record.

mod archive;
mod codes;
mod elements;
mod example;
mod roots;

use frobenius::prelude::*;
use frobenius::seeded_rng;

use self::archive::Archive;

/// `field!` picks these types, their constants and their roots of unity.
mod declared {
    frobenius::field! {
        pub Two = GF(2);
        pub Seventeen = GF(17), generator = 5;
        pub Word = GF(2^64 - 59);
        pub Wide = GF(2^127 - 1);
        pub Gf8192 = Two[z] / (z^13 + z^4 + z^3 + z + 1);
        pub Gf2_163 = Two[z] / (z^163 + z^7 + z^6 + z^3 + 1);
        pub Gf16 = Two[z] / (z^4 + z + 1);
        pub OverGf16 = Gf16[t] / (t^2 + t + z^3);
        pub Tower = GF(7)[i] / (i^2 + 1)[j] / (2j^3 - 4i - 2);
    }
}

type Gf8192Vartime = Gf2mVartime<BchModulus, 2>;

enum BchModulus {}

impl BinaryModulus for BchModulus {
    const MODULUS: &[u64] = &[0x201b];
}

/// Contents for the codes, which rest on nothing in the library.
fn message(len: usize) -> Vec<u8> {
    (0..len).map(|i| (i % 251 * (i % 241) + 13 * i + 5) as u8).collect()
}

#[test]
fn the_stream_of_seeded_rng() {
    let mut archive = Archive::open("seeded_rng");
    for seed in [0, 1, u64::MAX] {
        let (mut rng, mut stream) = (seeded_rng(seed), Vec::new());
        // Each length of a tail takes its own share of the stream.
        for len in [0, 1, 4, 5, 8, 11, 21] {
            let mut bytes = vec![0; len];
            rng.fill_bytes(&mut bytes);
            stream.extend(bytes);
            stream.extend(rng.next_u32().to_le_bytes());
            stream.extend(rng.next_u64().to_le_bytes());
        }
        archive.bytes(&format!("seed {seed}"), &stream);
    }
}
