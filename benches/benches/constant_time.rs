//! The constant-time inverse at the size of NTRU Prime, beside FLINT's variable-time one.

use frobenius::ct;
use frobenius::prelude::*;
use frobenius_benches::{Peer, Table, line};

const DEGREE: usize = 761;

/// Inverts modulo `x^761 - x - 1`.
fn inverse<const P: u16>(table: &mut Table) {
    table.compare(&format!("constant-time inverse, degree {DEGREE} over GF({P})"), || {
        let (zero, one) = (Fp16::<P>::ZERO, Fp16::ONE);
        let mut rng = frobenius::seeded_rng(1);
        let a: Vec<_> = (0..DEGREE).map(|_| Fp16::random(&mut rng)).collect();
        let mut modulus = [zero; DEGREE + 1];
        (modulus[0], modulus[1], modulus[DEGREE]) = (-one, -one, one);
        let mut peer = Peer::flint("flint_invmod", &[&P, &DEGREE]);
        let expected = peer.answer(&line(a.iter().chain(&modulus)));
        let run = move || {
            let (mut inverse, mut scratch) = ([zero; DEGREE], [zero; 3 * DEGREE + 2]);
            let exists = ct::inverse_mod(&a, &modulus, &mut inverse, &mut scratch);
            assert!(bool::from(exists.unwrap()));
            inverse
        };
        assert!(expected == line(run()), "the answers differ");
        (peer, run)
    });
}

fn main() {
    let table = &mut Table::default();
    inverse::<4591>(table);
    inverse::<3>(table);
}
