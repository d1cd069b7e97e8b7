//! The word primes, and images modulo them.

use alloc::vec::Vec;

use frobenius_fields::{DynFp64, Residue64};
use frobenius_integers::Z;
use frobenius_traits::RingOps;

use crate::Poly;

/// A polynomial modulo a word prime.
pub(super) type Image = Poly<Residue64, DynFp64>;

/// Each prime is 1 modulo this, and so has its own transforms.
const STEP: u64 = 1 << 20;

/// For polynomials over Z: the widest primes that vectors of doubles multiply.
pub(super) const PRIMES: Primes = Primes::of_width(50);

/// For the other crates of this workspace: the primes of one width, from the top.
#[derive(Debug)]
pub struct Primes {
    /// Small problems need no more than these, which a constant finds at compile time.
    first: [DynFp64; 8],
}

impl Primes {
    /// Those of 50 to 63 bits, whose millions outlast any computation that fits in memory.
    pub const fn of_width(bits: u32) -> Self {
        let (mut first, mut i) = ([below((1 << bits) + 1); 8], 1);
        while i < first.len() {
            first[i] = below(first[i - 1].modulus());
            i += 1;
        }
        Self { first }
    }

    /// The fields, by descending prime.
    pub fn fields(&self) -> impl Iterator<Item = DynFp64> {
        let mut last = self.first[self.first.len() - 1];
        self.first.into_iter().chain(core::iter::repeat_with(move || {
            last = below(last.modulus());
            last
        }))
    }

    /// Each prime multiplies a product by at least 2 to this power.
    pub(super) fn bits_each(&self) -> usize {
        self.first[0].modulus().ilog2() as usize
    }
}

const fn below(mut n: u64) -> DynFp64 {
    loop {
        n -= STEP;
        if n.is_multiple_of(3) | n.is_multiple_of(5) | n.is_multiple_of(7) | n.is_multiple_of(11) {
            continue;
        }
        // No `match` may drop an error at compile time.
        let field = DynFp64::new(n);
        let found = if let Ok(field) = &field { Some(*field) } else { None };
        core::mem::forget(field);
        if let Some(field) = found {
            return field;
        }
    }
}

/// `f` modulo the prime.
pub(super) fn image(f: &Poly<Z>, field: &DynFp64) -> Image {
    Poly::from_members(*field, super::residues::residues(&f.coeffs, field))
}

/// The images of both, unless the prime divides a leading coefficient.
pub(super) fn images(pair: [&Poly<Z>; 2], field: &DynFp64) -> Option<[Image; 2]> {
    let images = pair.map(|f| image(f, field));
    (0..2).all(|i| images[i].degree() == pair[i].degree()).then_some(images)
}

/// The coefficients of `f`, with zeros up to `len`.
pub(super) fn padded(f: Image, len: usize) -> Vec<Residue64> {
    let Poly { mut coeffs, base } = f;
    coeffs.resize(len, base.zero());
    coeffs
}
