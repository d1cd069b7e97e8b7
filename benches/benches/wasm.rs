//! SIMD128 in wasm32 under Node, beside our portable kernels there.

use frobenius::fields::BabyBear;
use frobenius_benches::{Peer, Table, line, random};

fn main() {
    let table = &mut Table::default();
    for (name, work, len) in [
        ("NTT, BabyBear, 2^16, bit-reversed", "transform", 1 << 16),
        ("BabyBear^4: `mul_slice`, 1024 elements", "mul_slice", 8 << 10),
    ] {
        table.compare_peers(&format!("wasm32: {name}"), &line(random::<BabyBear>(len)), || {
            [Peer::wasm("SIMD128", "+simd128", work), Peer::wasm("without SIMD128", "", work)]
        });
    }
}
