//! Any linear code, by its two matrices.

mod syndromes;
mod weights;

use alloc::vec;
use alloc::vec::Vec;

use frobenius_algorithms::Matrix;
use frobenius_algorithms::buffers::check_len;
use frobenius_polys::Poly;
use frobenius_traits::{Error, FiniteFieldOps, Result, RingOps, Static};

pub use self::syndromes::SyndromeDecoder;
pub use self::weights::macwilliams;
use crate::checks::check_range;

/// The most entries in a matrix of a code.
const MAX_ENTRIES: u64 = 1 << 28;

/// The two matrices of a [`LinearCode`] have n² entries in all.
const MAX_WORD_LEN: usize = MAX_ENTRIES.isqrt() as usize;

/// A linear code of length n and dimension k over a finite field: the words that the rows of a
/// generator matrix span, and that a parity-check matrix takes to zero.
///
/// n is at most 2^14, and making a code takes O(n³). Two codes are equal if they have the same words.
/// Each method gives [`Error::LengthMismatch`] for a slice of the wrong length, and over a run-time
/// field [`Error::RingMismatch`] for an element of another.
///
/// ```
/// # use frobenius_codes::LinearCode;
/// # use frobenius_fields::Fp16;
/// # use frobenius_polys::Poly;
/// let g: Poly<Fp16<2>> = "x^11 + x^9 + x^7 + x^6 + x^5 + x + 1".parse()?;
/// let golay = LinearCode::cyclic(23, &g)?;
/// assert_eq!(golay.minimum_distance()?, 7);
/// assert_eq!(golay.syndrome_decoder()?.radius(), 3);
/// assert_eq!(golay.extended()?, golay.extended()?.dual());
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "Golay", alias = "Hamming", alias = "cyclic code")]
pub struct LinearCode<E, R = Static<E>> {
    generator: Matrix<E, R>,
    checks: Matrix<E, R>,
}

impl<E: Clone + Eq, R: FiniteFieldOps<Elem = E>> LinearCode<E, R> {
    /// The code that the rows span. If they are independent, they are its generator matrix. If not,
    /// those that depend on earlier ones are left out.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] unless there are 1 to 2^14 columns.
    pub fn from_generator(matrix: &Matrix<E, R>) -> Result<Self> {
        let n = matrix.shape().1;
        check_word_len(n)?;
        let rows = matrix.transposed().pivot_columns();
        let entry = |i: usize, j| matrix[(rows[i], j)].clone();
        let generator = Matrix::from_fn_in(matrix.base().clone(), rows.len(), n, entry);
        Ok(Self { checks: generator.kernel(), generator })
    }

    /// The code of the words that the matrix takes to zero. It keeps the independent rows, as
    /// [`from_generator`](Self::from_generator) does and with its errors, and its generator matrix is
    /// the [systematic](Self::systematic_form) one.
    pub fn from_parity_check(matrix: &Matrix<E, R>) -> Result<Self> {
        let Self { generator: checks, checks: generator } = Self::from_generator(matrix)?;
        Ok(Self { generator: generator.reduced_echelon_form(), checks })
    }

    /// The cyclic code of the multiples of g. As in the other codes, a word has its highest term
    /// first, and starts with its message.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless g divides `x^n - 1`, and [`Error::OutOfRange`] unless n is
    /// from 1 to 2^14.
    pub fn cyclic(n: usize, g: &Poly<E, R>) -> Result<Self> {
        check_word_len(n)?;
        let (field, ring) = (g.base(), g.ring());
        let cycle = ring.sub(&ring.monomial(field.one(), n), &ring.one());
        let inverse = g.leading_coeff().and_then(|leading| field.inverse(leading));
        let (Some(inverse), Ok(_)) = (inverse, ring.div_exact(&cycle, g)) else {
            return Err(Error::invalid_argument("a cyclic code's polynomial must divide x^n - 1"));
        };
        let tail = Vec::from_iter(g.coeffs().iter().rev().skip(1).map(|c| field.mul(c, &inverse)));
        Self::from_generator(&cyclic_generator(field, n, &tail)?)
    }

    /// The number of symbols in a word, n.
    #[must_use]
    pub fn word_len(&self) -> usize {
        self.generator.shape().1
    }

    /// The number of symbols in a message, which is the dimension k.
    #[must_use]
    #[doc(alias = "dimension")]
    pub fn message_len(&self) -> usize {
        self.generator.shape().0
    }

    /// The k × n matrix G, whose rows are a basis of the code.
    #[must_use]
    pub fn generator_matrix(&self) -> &Matrix<E, R> {
        &self.generator
    }

    /// The `(n - k) × n` matrix H, whose rows are a basis of the dual code.
    #[must_use]
    pub fn parity_check_matrix(&self) -> &Matrix<E, R> {
        &self.checks
    }

    /// The same code with G in reduced echelon form, and the k positions at which a codeword then
    /// has its message. They are the first that can, so G is `[I, P]` if the code has that form.
    #[must_use]
    pub fn systematic_form(&self) -> (Self, Vec<usize>) {
        let generator = self.generator.reduced_echelon_form();
        let (checks, positions) = (generator.kernel(), generator.pivot_columns());
        (Self { generator, checks }, positions)
    }

    /// The code of the words that are orthogonal to these: G and H change places.
    #[must_use]
    pub fn dual(&self) -> Self {
        Self { generator: self.checks.clone(), checks: self.generator.clone() }
    }

    /// The codewords without these positions.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] or [`Error::Repeated`] for a position, or if none is left.
    pub fn punctured(&self, positions: &[usize]) -> Result<Self> {
        Self::from_generator(&without_columns(&self.generator, positions)?)
    }

    /// The codewords that are zero at these positions, without those. It has the errors of
    /// [`punctured`](Self::punctured).
    pub fn shortened(&self, positions: &[usize]) -> Result<Self> {
        Self::from_parity_check(&without_columns(&self.checks, positions)?)
    }

    /// The codewords with one more symbol, which makes their sum zero.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if n is 2^14.
    pub fn extended(&self) -> Result<Self> {
        let (field, (k, n)) = (self.field(), self.generator.shape());
        let sums = self.generator.apply(&vec![field.one(); n])?;
        let entry = |i, j| self.generator.get(i, j).cloned().unwrap_or_else(|| field.neg(&sums[i]));
        Self::from_generator(&Matrix::from_fn_in(field.clone(), k, n + 1, entry))
    }

    /// The codeword `message·G`.
    pub fn encode(&self, message: &[E]) -> Result<Vec<E>> {
        check_len(message, self.message_len())?;
        self.field().check_members(message)?;
        let mut word = vec![self.field().zero(); self.word_len()];
        for (symbol, row) in message.iter().zip(self.generator.rows()) {
            self.field().add_scaled(&mut word, symbol, row);
        }
        Ok(word)
    }

    /// The message of a codeword, in O(k²·n).
    ///
    /// # Errors
    /// [`Error::NoSolution`] if it is no codeword.
    pub fn message(&self, word: &[E]) -> Result<Vec<E>> {
        self.generator.transposed().solve(word)
    }

    /// `H·word`, which is zero just for the codewords.
    pub fn syndrome(&self, word: &[E]) -> Result<Vec<E>> {
        self.checks.apply(word)
    }

    fn field(&self) -> &R {
        self.generator.base()
    }
}

impl<E: Clone + Eq, R: FiniteFieldOps<Elem = E>> PartialEq for LinearCode<E, R> {
    fn eq(&self, other: &Self) -> bool {
        self.generator.shape() == other.generator.shape()
            && self.generator.checked_mul(&other.checks.transposed()).is_ok_and(|m| m.is_zero())
    }
}

impl<E: Clone + Eq, R: FiniteFieldOps<Elem = E>> Eq for LinearCode<E, R> {}

fn check_word_len(n: usize) -> Result<()> {
    check_range("the length n of a linear code", n, 1, MAX_WORD_LEN)
}

pub(crate) fn check_entries(rows: usize, columns: usize) -> Result<()> {
    if (rows as u64).saturating_mul(columns as u64) > MAX_ENTRIES {
        return Err(Error::limit_exceeded("the number of entries in a code's matrix", MAX_ENTRIES));
    }
    Ok(())
}

fn without_columns<R: RingOps>(
    matrix: &Matrix<R::Elem, R>,
    positions: &[usize],
) -> Result<Matrix<R::Elem, R>> {
    const WHAT: &str = "the position to remove";
    let ((rows, n), mut is_kept) = (matrix.shape(), vec![true; matrix.shape().1]);
    for &position in positions {
        check_range(WHAT, position, 0, n - 1)?;
        if !core::mem::replace(&mut is_kept[position], false) {
            return Err(Error::repeated(WHAT, position as u64));
        }
    }
    let kept: Vec<usize> = (0..n).filter(|&j| is_kept[j]).collect();
    let entry = |i, j: usize| matrix[(i, kept[j])].clone();
    Ok(Matrix::from_fn_in(matrix.base().clone(), rows, kept.len(), entry))
}

/// `[I, P]` for the multiples of a monic polynomial, which is given from its second term down. The
/// parity of each row is x times that of the row below, modulo the polynomial.
pub(crate) fn cyclic_generator<R: RingOps>(
    field: &R,
    n: usize,
    tail: &[R::Elem],
) -> Result<Matrix<R::Elem, R>> {
    let k = n - tail.len();
    check_entries(k, n)?;
    let (mut matrix, mut parity) = (Matrix::zero_in(field.clone(), k, n), tail.to_vec());
    for i in (0..k).rev() {
        matrix[(i, i)] = field.one();
        (k..).zip(&parity).for_each(|(j, symbol)| matrix[(i, j)] = symbol.clone());
        parity.push(field.zero());
        let leaving = field.neg(&parity.remove(0));
        field.add_scaled(&mut parity, &leaving, tail);
    }
    Ok(matrix)
}

/// The matrix whose row i is the first times the i-th powers of the points.
pub(crate) fn power_rows<R: RingOps>(
    field: &R,
    rows: usize,
    mut first: Vec<R::Elem>,
    points: &[R::Elem],
) -> Result<Matrix<R::Elem, R>> {
    check_entries(rows, points.len())?;
    Ok(Matrix::from_fn_in(field.clone(), rows, points.len(), |_, j| {
        let next = field.mul(&first[j], &points[j]);
        core::mem::replace(&mut first[j], next)
    }))
}
