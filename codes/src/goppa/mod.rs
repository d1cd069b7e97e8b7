//! Binary Goppa codes: the binary words c with `Σ c_i/(x - a_i) ≡ 0` modulo a polynomial g.
//!
//! That sum is `f′/f`, where f vanishes at the `a_i` of the ones, and in characteristic 2 the
//! derivative is a square. So if g is square-free, the sum vanishes modulo g² too. That gives 2t
//! syndromes `Σ c_i·a_i^j/g(a_i)²`, which Berlekamp and Massey's algorithm takes.

mod decoder;
#[cfg(feature = "alloc")]
mod encoder;
mod key;
mod matrix;

use core::fmt;
use core::ops::Range;

use frobenius_algorithms::ct;
use frobenius_fields::{Secret, bare_mut};
use frobenius_traits::subtle::Choice;
use frobenius_traits::{CtField, Result};

#[cfg(feature = "alloc")]
pub use self::encoder::GoppaEncoder;

/// The positions that one slice operation takes.
const BLOCK: usize = 256;

/// A binary Goppa code, which corrects as many errors t as its polynomial has degree.
///
/// It borrows its key, the polynomial and the *support*, which has an element of `F = GF(2^m)` for
/// each of the n bits of a word. Both are secret to the `ct_…` methods. It needs no allocator, and
/// works on the stack in `8·MAX_DEGREE + 512` elements, which it wipes. Decoding takes O(n·t)
/// products.
///
/// Bit i of a word is bit `i % 8` of its byte `i / 8`, as in Classic McEliece. The spare bits of a
/// last byte are ignored. Each method gives
/// [`LengthMismatch`](frobenius_traits::Error::LengthMismatch) for a slice of the wrong length, and
/// then leaves all slices as they were.
#[derive(Clone, Copy)]
#[doc(alias = "McEliece")]
pub struct Goppa<'a, F, const MAX_DEGREE: usize = 128> {
    polynomial: &'a [F],
    support: &'a [F],
    is_valid: Choice,
}

impl<F: CtField, const MAX_DEGREE: usize> Goppa<'_, F, MAX_DEGREE> {
    /// The number of bits in a word, n.
    #[must_use]
    pub fn word_bits(&self) -> usize {
        self.support.len()
    }

    /// The number of parity checks, `m·t`. A message has at least `n - m·t` bits.
    #[must_use]
    pub fn syndrome_bits(&self) -> usize {
        F::DEGREE * self.radius()
    }

    /// The most errors that can be corrected, t.
    #[must_use]
    pub fn radius(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// Runs `work` on room for eight polynomials and on two blocks, and wipes them.
    fn with_scratch<T>(work: impl FnOnce(&mut [F], &mut [F]) -> T) -> T {
        let mut polynomials = Secret::new([[F::zero(); 8]; MAX_DEGREE]);
        let mut blocks = Secret::new([F::zero(); 2 * BLOCK]);
        work(bare_mut::<[F; 8], _>(&mut polynomials).as_flattened_mut(), bare_mut(&mut blocks))
    }

    /// The values of f on a block of the support.
    fn evaluate<'v>(
        &self,
        f: &[F],
        block: Range<usize>,
        space: &'v mut [F],
    ) -> Result<&'v mut [F]> {
        let values = &mut space[..block.len()];
        ct::evaluate::<F, F>(f, &self.support[block], values)?;
        Ok(values)
    }

    /// The values of `1/g` on a block of the support.
    fn weights<'v>(&self, block: Range<usize>, space: &'v mut [F]) -> Result<&'v mut [F]> {
        let weights = self.evaluate(self.polynomial, block, space)?;
        F::ct_batch_inverse(weights);
        Ok(weights)
    }
}

/// The blocks of the first `len` positions.
fn blocks(len: usize) -> impl Iterator<Item = Range<usize>> {
    (0..len.div_ceil(BLOCK)).map(move |i| i * BLOCK..len.min((i + 1) * BLOCK))
}

fn bit(bytes: &[u8], i: usize) -> u8 {
    bytes[i / 8] >> (i % 8) & 1
}

/// It shows the sizes alone.
impl<F, const MAX_DEGREE: usize> fmt::Debug for Goppa<'_, F, MAX_DEGREE> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Goppa")
            .field("n", &self.support.len())
            .field("t", &(self.polynomial.len() - 1))
            .finish_non_exhaustive()
    }
}
