//! Reed–Solomon codes as the values of polynomials, with Gao's decoder.
//!
//! Let m vanish at all the points that are not erased, and let g take the received values there. If
//! f was sent, and σ vanishes at the errors, then `σ·g ≡ σ·f (mod m)`. Both `σ·f` and σ are small, so
//! they are a row of Euclid's table for m and g, which half-gcd finds.

mod list;

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use frobenius_algorithms::Matrix;
use frobenius_algorithms::buffers::check_len;
use frobenius_polys::{LagrangeBasis, Poly, SubproductTree};
use frobenius_traits::{
    Error, EuclidRow, EuclideanDomainOps, Field, FieldOps, FiniteField, FiniteFieldOps, Result,
    RingOps, Static,
};

use crate::checks::{
    MAX_LEN, Size, ZERO_ROOT, check_erasures, check_message_len, check_order, check_range,
};
use crate::linear::power_rows;
use crate::reed_solomon::default_root;

/// A generalised Reed–Solomon code: the words `multipliers[i]·f(points[i])`, for the polynomials f
/// of degree below k. It can have as many points as the field has elements.
///
/// Everything takes O(M(n)·log n), in variable time. Each method gives [`Error::LengthMismatch`] for
/// a slice of the wrong length, and over a run-time field [`Error::RingMismatch`] for an element of
/// another. An error leaves the word as it was.
#[derive(Clone, Debug)]
#[doc(alias = "GRS", alias = "Gao")]
pub struct GeneralizedReedSolomon<E, R: RingOps<Elem = E> = Static<E>> {
    /// For all the points.
    word_basis: LagrangeBasis<E, R>,
    /// For the first k.
    message_basis: LagrangeBasis<E, R>,
    multipliers: Vec<E>,
    inverse_multipliers: Vec<E>,
}

impl<E: Field> GeneralizedReedSolomon<E> {
    /// The code on these points with k message symbols, whose multipliers are all one.
    ///
    /// # Errors
    /// [`Error::RepeatedPoint`], or [`Error::OutOfRange`] unless `1 <= k <= n`.
    pub fn new(points: &[E], k: usize) -> Result<Self> {
        Self::new_in(Static::new(), points, k)
    }
}

impl<E: FiniteField> GeneralizedReedSolomon<E> {
    /// The extended Reed–Solomon code, whose length q is the size of the field. For k below q, a word
    /// is one of `ReedSolomon::new(q - 1, k)` and then a symbol that makes the sum zero.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] unless `1 <= k <= q <= 2^26`.
    pub fn extended(k: usize) -> Result<Self> {
        Self::extended_in(Static::new(), k)
    }
}

impl<E: Clone + Eq, R: FiniteFieldOps<Elem = E>> GeneralizedReedSolomon<E, R> {
    /// [`extended`](GeneralizedReedSolomon::extended) in a ring object.
    pub fn extended_in(field: R, k: usize) -> Result<Self> {
        let n =
            Size::of(&field).units.map_or(usize::MAX, |units| (units as usize).saturating_add(1));
        check_range("the length n of a code", n, 1, MAX_LEN)?;
        check_message_len(n, k)?;
        let root = default_root(&field, n - 1)?;
        let units = successors(Some(field.one()), |power| Some(field.mul(power, &root)));
        let mut points: Vec<E> = [field.zero()].into_iter().chain(units).take(n).collect();
        points.reverse();
        Self::new_in(field, &points, k)
    }
}

impl<E: Clone + Eq, R: FieldOps<Elem = E>> GeneralizedReedSolomon<E, R> {
    /// [`new`](GeneralizedReedSolomon::new) in a ring object.
    pub fn new_in(field: R, points: &[E], k: usize) -> Result<Self> {
        let n = points.len();
        check_range("the length n of a code", n, 1, MAX_LEN)?;
        check_message_len(n, k)?;
        Ok(Self {
            multipliers: vec![field.one(); n],
            inverse_multipliers: vec![field.one(); n],
            word_basis: LagrangeBasis::new_in(field.clone(), points)?,
            message_basis: LagrangeBasis::new_in(field, &points[..k])?,
        })
    }

    /// The code that [`ReedSolomon::with_roots`](crate::ReedSolomonCodec::with_roots) gives, in a
    /// ring object, and with the same errors.
    pub fn with_roots_in(field: R, n: usize, k: usize, root: E, first_root: u64) -> Result<Self> {
        check_range("the length n of a code", n, 1, MAX_LEN)?;
        check_message_len(n, k)?;
        field.check_members([&root])?;
        let inverse = field.inverse(&root).ok_or(ZERO_ROOT)?;
        let powers = |base: E| {
            let field = &field;
            successors(Some(field.one()), move |power| Some(field.mul(power, &base))).take(n)
        };
        let order = powers(root.clone()).skip(1).take_while(|power| !field.is_one(power)).count();
        check_order(n, order + 1)?;
        let mut points: Vec<E> = powers(root).collect();
        let mut multipliers: Vec<E> = powers(field.pow(&inverse, first_root)).collect();
        points.reverse();
        multipliers.reverse();
        // With the barycentric weights, the values of a polynomial of degree below n - 1 sum to 0.
        let code = Self::new_in(field.clone(), &points, k)?;
        field.mul_slice(&mut multipliers, code.word_basis.weights());
        code.with_multipliers(&multipliers)
    }

    /// The code on the same points with these multipliers, one for each.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] if one is zero.
    pub fn with_multipliers(self, multipliers: &[E]) -> Result<Self> {
        self.check(multipliers, self.word_len())?;
        if multipliers.iter().any(|multiplier| self.field().is_zero(multiplier)) {
            return Err(Error::not_invertible("a multiplier of the code"));
        }
        let mut inverse_multipliers = multipliers.to_vec();
        self.field().batch_inverse(&mut inverse_multipliers);
        Ok(Self { multipliers: multipliers.to_vec(), inverse_multipliers, ..self })
    }

    /// The points.
    #[must_use]
    pub fn points(&self) -> &[E] {
        self.word_basis.tree().points()
    }

    /// The multipliers.
    #[must_use]
    pub fn multipliers(&self) -> &[E] {
        &self.multipliers
    }

    /// The number of symbols in a word, n.
    #[must_use]
    pub fn word_len(&self) -> usize {
        self.multipliers.len()
    }

    /// The number of symbols in a message, k.
    #[must_use]
    pub fn message_len(&self) -> usize {
        self.message_basis.weights().len()
    }

    /// The number of parity symbols, `n - k`.
    #[must_use]
    pub fn parity_len(&self) -> usize {
        self.word_len() - self.message_len()
    }

    /// The most errors that can be corrected when nothing is erased.
    #[must_use]
    pub fn radius(&self) -> usize {
        self.parity_len() / 2
    }

    /// The k × n matrix `[I, P]`, which takes a message to its codeword, in O(k²·n).
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] above 2^28 entries.
    pub fn generator_matrix(&self) -> Result<Matrix<E, R>> {
        let rows =
            power_rows(self.field(), self.message_len(), self.multipliers.clone(), self.points())?;
        Ok(rows.reduced_echelon_form())
    }

    /// The `(n - k) × n` matrix whose row j has the j-th powers of the points, times the multipliers
    /// of the dual code.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] above 2^28 entries.
    pub fn parity_check_matrix(&self) -> Result<Matrix<E, R>> {
        let mut first = self.word_basis.weights().to_vec();
        self.field().mul_slice(&mut first, &self.inverse_multipliers);
        power_rows(self.field(), self.parity_len(), first, self.points())
    }

    /// The codeword that starts with `message`.
    pub fn encode(&self, message: &[E]) -> Result<Vec<E>> {
        self.encode_poly(&self.interpolate(&self.message_basis, message)?)
    }

    /// The codeword of a polynomial.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] unless its degree is below k.
    pub fn encode_poly(&self, f: &Poly<E, R>) -> Result<Vec<E>> {
        let degree = f.degree().unwrap_or(0);
        check_range("the degree of the message", degree, 0, self.message_len() - 1)?;
        let mut word = self.word_basis.tree().eval(f)?;
        self.field().mul_slice(&mut word, &self.multipliers);
        Ok(word)
    }

    /// The polynomial of the codeword that is within reach of `word`: one with e errors outside the
    /// s positions in `erasures`, where `2e + s <= n - k`.
    ///
    /// # Errors
    /// [`Error::Uncorrectable`] if there is none, and [`Error::OutOfRange`] or [`Error::Repeated`]
    /// for a position.
    pub fn decode_poly(&self, word: &[E], erasures: &[usize]) -> Result<Poly<E, R>> {
        let (field, n, k) = (self.field(), self.word_len(), self.message_len());
        self.check(word, n)?;
        let mut is_erased = vec![false; n];
        check_erasures(erasures, n, n - k, |i| {
            core::mem::replace(&mut is_erased[erasures[i]], true)
        })?;
        let erased: Vec<E> = erasures.iter().map(|&i| self.points()[i].clone()).collect();
        let erased = SubproductTree::new_in(field.clone(), &erased)?;
        let (modulus, _) =
            self.word_basis.tree().vanishing_poly().div_rem(erased.vanishing_poly())?;
        let (_, received) = self.interpolate(&self.word_basis, word)?.div_rem(&modulus)?;

        let ring = modulus.ring();
        let bound = ring.monomial(field.one(), (n - erasures.len() + k - 1) / 2);
        let EuclidRow { r, t, .. } = ring.euclid_until(&modulus, &received, &bound);
        let (f, rest) = r.div_rem(&t)?;
        if rest.degree().is_some() || f.coeffs().len() > k {
            return Err(Error::Uncorrectable);
        }
        Ok(f)
    }

    /// Corrects up to [`radius`](Self::radius) errors, and gives their number.
    ///
    /// # Errors
    /// [`Error::Uncorrectable`] if no codeword is that near.
    pub fn correct(&self, word: &mut [E]) -> Result<usize> {
        self.correct_with_erasures(word, &[])
    }

    /// Replaces `word` by the codeword that [`decode_poly`](Self::decode_poly) finds, or gives its
    /// error. It gives the number of symbols that it has changed.
    pub fn correct_with_erasures(&self, word: &mut [E], erasures: &[usize]) -> Result<usize> {
        let mut codeword = self.encode_poly(&self.decode_poly(word, erasures)?)?;
        word.swap_with_slice(&mut codeword);
        Ok(word.iter().zip(&codeword).filter(|(new, old)| new != old).count())
    }

    /// The polynomial whose word starts with these symbols, one for each point of the basis.
    fn interpolate(&self, basis: &LagrangeBasis<E, R>, symbols: &[E]) -> Result<Poly<E, R>> {
        self.check(symbols, basis.weights().len())?;
        let mut values = symbols.to_vec();
        self.field().mul_slice(&mut values, &self.inverse_multipliers);
        basis.interpolate(&values)
    }

    fn field(&self) -> &R {
        self.word_basis.tree().vanishing_poly().base()
    }

    fn check(&self, symbols: &[E], len: usize) -> Result<()> {
        check_len(symbols, len)?;
        self.field().check_members(symbols)
    }
}
