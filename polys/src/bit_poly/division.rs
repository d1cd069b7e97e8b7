//! Division by Barrett's method, in O(M(n)).
//!
//! Let g have degree d, and `μₖ = ⌊x^(d+k) / g⌋`. The quotient of an f of degree up to d + k is
//! `⌊⌊f / x^d⌋·μₖ / x^k⌋`. In characteristic 2, Newton's step is just a square and a product: the
//! top `2k + 2` terms of `μₖ²·g` are those of the next reciprocal.

use alloc::vec;

use frobenius_kernels::binary::packed;
use frobenius_kernels::binary::xor;
use frobenius_traits::{Error, Result, Ring};

use super::BitPoly;

/// Even a short divisor yields this many terms of the quotient at a time.
const MIN_BLOCK_LEN: usize = 512;

/// Blocks of this many words, and their products, stay in L1.
const MAX_FOLD_WORDS: usize = 1024;

/// A divisor with its reciprocal, for dividing by it many times.
#[derive(Clone, Debug)]
pub struct BitDivisor {
    poly: BitPoly,
    reciprocal: BitPoly,
}

impl BitDivisor {
    /// For dividends of any length, and best for those of `dividend_len` terms.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`].
    pub fn new(poly: BitPoly, dividend_len: usize) -> Result<Self> {
        let degree = poly.degree().ok_or(Error::DivisionByZero)?;
        let block_len = dividend_len.saturating_sub(degree).clamp(1, degree.max(MIN_BLOCK_LEN));
        Ok(Self { reciprocal: reciprocal(&poly, block_len - 1), poly })
    }

    /// The divisor.
    #[must_use]
    pub fn poly(&self) -> &BitPoly {
        &self.poly
    }

    /// The remainder of `f`.
    #[must_use]
    pub fn remainder(&self, f: BitPoly) -> BitPoly {
        self.reduce(f, |_, _| ())
    }

    /// The quotient and the remainder of `f`.
    #[must_use]
    pub fn div_rem(&self, f: BitPoly) -> (BitPoly, BitPoly) {
        let mut quotient = BitPoly::default();
        let remainder = self.reduce(f, |block, start| quotient.add_shifted(block, start));
        (quotient, remainder)
    }

    /// Takes the quotient in blocks from the top, and reports each with its place.
    fn reduce(&self, mut f: BitPoly, mut report: impl FnMut(&BitPoly, usize)) -> BitPoly {
        let (degree, block_len) = (self.poly.len() - 1, self.reciprocal.len());
        while f.len() > degree {
            let start = (f.len() - degree).saturating_sub(block_len);
            let top = f.shifted_down(start + degree);
            let block = (top * &self.reciprocal).shifted_down(block_len - 1);
            f.add_shifted(&(&block * &self.poly), start);
            report(&block, start);
        }
        f
    }
}

impl BitPoly {
    /// The remainder alone, as a CRC needs it. A long dividend is first folded onto one block, by
    /// Horner's rule with residues of powers of x, in a product of words for each pair of words.
    pub(super) fn remainder(&self, divisor: &Self) -> Result<Self> {
        let width = divisor.words.len();
        if self.words.len() < 32 * width {
            return Ok(BitDivisor::new(divisor.clone(), self.len())?.remainder(self.clone()));
        }
        let short = BitDivisor::new(divisor.clone(), 2 * divisor.len() + MIN_BLOCK_LEN)?;
        if width == 1 {
            let residue = |words| short.remainder(Self::from_exponents([64 * words])).words.pop();
            let factors = [0, 1].map(|i| residue(packed::FOLDED_LEN + i).unwrap_or(0));
            return Ok(short.remainder(Self::from_words(packed::fold(&self.words, factors).into())));
        }
        let mut powers = vec![short.remainder(Self::from_exponents([64]))];
        let block_len = (self.words.len() / 4).min(MAX_FOLD_WORDS).max(8 * width);
        (0..=block_len.ilog2())
            .for_each(|i| powers.push(short.remainder(powers[i as usize].square())));
        // `powers[i]` moves a polynomial up by `2^i` words.
        let fold = |words: &[u64], level: usize| {
            let mut sum = vec![0; (1 << level) + width];
            for block in words.chunks(1 << level).rev() {
                let (low, high) = sum.split_at(1 << level);
                let spill = packed::product(high, &powers[level + 1].words);
                sum = packed::product(low, &powers[level].words);
                sum.resize((1 << level) + width, 0);
                xor(&mut sum, &spill);
                xor(&mut sum, block);
            }
            sum
        };
        let mut sum = fold(&self.words, block_len.ilog2() as usize);
        while sum.len() > 32 * width {
            sum = fold(&sum, sum.len().ilog2() as usize - 3);
        }
        Ok(short.remainder(Self::from_words(sum)))
    }
}

/// `μₖ`, which depends on the top k + 1 terms of g alone.
fn reciprocal(g: &BitPoly, k: usize) -> BitPoly {
    let unused = g.len().saturating_sub(k + 1);
    if k >= 64 {
        let product = reciprocal(g, k.div_ceil(2)).square() * g.shifted_down(unused);
        return product.shifted_down(product.len() - (k + 1));
    }
    let mut top = [0];
    packed::add_high_part(&mut top, &g.words, unused);
    let divisor = top[0] << top[0].leading_zeros();
    let (mut quotient, mut rest) = (0, 1 << 63);
    for _ in 0..=k {
        let bit = rest >> 63;
        (quotient, rest) = (quotient << 1 | bit, (rest ^ (bit * divisor)) << 1);
    }
    BitPoly::from_words(vec![quotient])
}
