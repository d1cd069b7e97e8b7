//! The weights of the codewords, by a walk through the code or its dual in Gray-code order.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_algorithms::Matrix;
use frobenius_integers::Z;
use frobenius_polys::Poly;
use frobenius_traits::{Error, FiniteFieldOps, One, Result, Ring, Zero};

use super::{LinearCode, check_word_len};
use crate::checks::Size;

/// The most symbols that a walk may visit. Over GF(2), 64 of them count as one.
const MAX_SYMBOLS: u64 = 1 << 32;

impl<E: Clone + Eq, R: FiniteFieldOps<Elem = E>> LinearCode<E, R> {
    /// The polynomial whose coefficient of `x^w` is the number of codewords of weight w.
    ///
    /// It visits the words of the code or of its dual, whichever is smaller, but only one of each
    /// `q - 1` multiples.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`], at once, if those have more than 2^32 symbols in all. Over GF(2), 64
    /// symbols count as one.
    #[doc(alias = "weight distribution")]
    pub fn weight_enumerator(&self) -> Result<Poly<Z>> {
        Ok(Poly::from_coeffs(self.counts_by_weight()?.collect::<Result<_>>()?))
    }

    /// The least weight of a codeword that is not zero.
    ///
    /// # Errors
    /// Those of [`weight_enumerator`](Self::weight_enumerator), and [`Error::InvalidArgument`] if the
    /// code has no such word.
    pub fn minimum_distance(&self) -> Result<usize> {
        for (weight, count) in self.counts_by_weight()?.enumerate().skip(1) {
            if !count?.is_zero() {
                return Ok(weight);
            }
        }
        Err(Error::invalid_argument("a code of dimension 0 has no minimum distance"))
    }

    /// From the dual, each count costs a step of the transform, so they come one by one.
    fn counts_by_weight(&self) -> Result<impl Iterator<Item = Result<Z>>> {
        let (field, n) = (self.field(), self.word_len());
        let q = Z::from_limbs(field.characteristic()).pow(field.degree() as u64);
        let by_dual = 2 * self.message_len() > n;
        let lines = count_lines(if by_dual { &self.checks } else { &self.generator })?;
        let mut counts: Vec<Z> = lines.into_iter().map(|c| Z::from(c) * (&q - Z::one())).collect();
        counts[0] = Z::one();
        let transformed = by_dual.then(|| transform(&counts, n, q));
        counts.retain(|_| !by_dual);
        Ok(counts.into_iter().map(Ok).chain(transformed.into_iter().flatten()))
    }
}

/// MacWilliams' identity: the [weight enumerator](LinearCode::weight_enumerator) of the dual code,
/// from that of a code of length n over a field of q elements. It takes O(n) products for each term.
///
/// # Errors
/// [`Error::OutOfRange`] unless n is from 1 to 2^14. [`Error::InvalidArgument`] if q is below 2, or
/// if the polynomial or its transform could be no code's: each starts with 1, has no negative
/// coefficient or fraction, and has a degree of at most n.
#[inline]
pub fn macwilliams(enumerator: &Poly<Z>, n: usize, q: impl Into<Z>) -> Result<Poly<Z>> {
    check_word_len(n)?;
    let (counts, q) = (enumerator.coeffs(), q.into());
    if q < Z::from(2) {
        return Err(Error::invalid_argument("a field has at least 2 elements"));
    }
    if counts.len() > n + 1 || !enumerator.coeff(0).is_one() || counts.iter().any(Z::is_negative) {
        return Err(NO_ENUMERATOR);
    }
    Ok(Poly::from_coeffs(transform(counts, n, q).collect::<Result<_>>()?))
}

const NO_ENUMERATOR: Error =
    Error::invalid_argument("the polynomial is not the weight enumerator of such a code");

/// The dual has `Σ A_i·K_j(i) / Σ A_i` words of weight j, for the Krawtchouk polynomials
/// `(j + 1)·K_(j+1) = ((q - 1)(n - j) + j - q·i)·K_j - (q - 1)(n - j + 1)·K_(j-1)`.
#[inline]
fn transform(counts: &[Z], n: usize, q: Z) -> impl Iterator<Item = Result<Z>> + use<> {
    let (size, units) = (counts.iter().fold(Z::zero(), |sum, count| sum + count), &q - Z::one());
    // For each weight i that occurs: q·i, and the last two K(i), times its count.
    let mut terms: Vec<[Z; 3]> = (counts.iter().enumerate())
        .filter(|(_, count)| !count.is_zero())
        .map(|(i, count)| [&q * Z::from(i), Z::zero(), count.clone()])
        .collect();
    (0..=n).map(move |j| {
        let sum = terms.iter().fold(Z::zero(), |sum, [.., value]| sum + value);
        let (first, second) = (&units * Z::from(n - j) + Z::from(j), &units * Z::from(n - j + 1));
        for [offset, earlier, value] in &mut terms {
            let next =
                ((&first - &*offset) * &*value - &second * &*earlier).div_exact(&Z::from(j + 1))?;
            *earlier = core::mem::replace(value, next);
        }
        sum.div_exact(&size).ok().filter(|count| !count.is_negative()).ok_or(NO_ENUMERATOR)
    })
}

/// For each weight, the number of words whose first coefficient on the rows that is not zero is 1.
fn count_lines<R: FiniteFieldOps>(rows: &Matrix<R::Elem, R>) -> Result<Vec<u64>> {
    let (field, (k, n)) = (rows.base(), rows.shape());
    let q = Size::of(field).units.map_or(u64::MAX, |units| u64::from(units) + 1);
    let lines = (0..k).fold(0u64, |lines, _| lines.saturating_mul(q).saturating_add(1));
    if lines.saturating_mul(if q == 2 { n.div_ceil(64) } else { n } as u64) > MAX_SYMBOLS {
        return Err(Error::limit_exceeded("the number of symbols to search", MAX_SYMBOLS));
    }
    let mut counts = vec![0; n + 1];
    if q == 2 {
        let pack =
            |run: &[R::Elem]| run.iter().fold(0, |high, a| high << 1 | u64::from(field.is_one(a)));
        let packed: Vec<u64> = rows.rows().flat_map(|row| row.chunks(64).map(pack)).collect();
        count_binary_words(&packed, n.div_ceil(64), &mut counts);
        return Ok(counts);
    }
    // The steps are a basis over GF(p) of the rows so far. Step t of the walk adds the one whose
    // index is the number of times that p divides t.
    let (p, mut steps) = (field.characteristic()[0], Vec::<Vec<R::Elem>>::new());
    let generator = if k > 1 { field.root_of_unity(q - 1)? } else { field.one() };
    for row in rows.rows() {
        let (mut word, mut digits) = (row.to_vec(), vec![0; steps.len()]);
        loop {
            counts[word.iter().filter(|a| !field.is_zero(a)).count()] += 1;
            let Some(index) = digits.iter().position(|&digit| digit + 1 < p) else { break };
            digits[..index].fill(0);
            digits[index] += 1;
            field.add_slice(&mut word, &steps[index]);
        }
        let mut multiple = row.to_vec();
        for _ in 0..field.degree() {
            steps.push(multiple.clone());
            field.scale(&mut multiple, &generator);
        }
    }
    Ok(counts)
}

fn count_binary_words(rows: &[u64], width: usize, counts: &mut [u64]) {
    let mut word = vec![0u64; width];
    for step in 1..1u64 << (rows.len() / width) {
        let (row, mut weight) = (&rows[step.trailing_zeros() as usize * width..], 0);
        for (bits, term) in word.iter_mut().zip(row) {
            *bits ^= term;
            weight += bits.count_ones() as usize;
        }
        counts[weight] += 1;
    }
}
