//! From the residues of integers modulo some primes to those modulo others, in `k·l` products each.
//!
//! With the digits `y_i = x·(Q/q_i)^-1 mod q_i`, the sum `Σ y_i·Q/q_i` is x plus a small multiple of Q:
//! the fast conversion of Bajard, Eynard, Hasan and Zucca. Halevi, Polyakov and Shoup find that
//! multiple by rounding `Σ y_i/q_i`.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_fields::{DynFp64, Residue64};
use frobenius_integers::Z;
use frobenius_kernels::cast::{words, words_mut};
use frobenius_kernels::word::Modulus;
use frobenius_traits::{Error, Result, Ring, RingOps};

use crate::buffers::filled;

/// The most primes in a basis. Its constants take time and memory in the square of their number.
const MAX_PRIMES: usize = 1024;

/// How many integers have their digits in the cache together.
const BLOCK: usize = 128;

/// Distinct primes, with the constants of the Chinese remainder theorem.
#[derive(Clone, Debug)]
pub(super) struct Basis {
    pub(super) fields: Vec<DynFp64>,
    pub(super) product: Z,
    /// Each `Q/q_i`, and its inverse modulo `q_i`. That is not encoded, so a product with it decodes.
    cofactors: Vec<(Z, u64)>,
    moduli: Vec<Modulus<u64>>,
}

pub(super) fn residue<R: RingOps>(field: &R, n: &Z) -> R::Elem {
    let magnitude = field.from_limbs(&n.magnitude_limbs());
    if n.is_negative() { field.neg(&magnitude) } else { magnitude }
}

#[inline]
fn fields_of(primes: &[u64]) -> Result<Vec<DynFp64>> {
    super::check_count("the number of primes", primes.len(), MAX_PRIMES)?;
    primes.iter().map(|&p| DynFp64::new(p)).collect()
}

impl Basis {
    #[inline]
    pub(super) fn new(primes: &[u64]) -> Result<Self> {
        Self::of(&fields_of(primes)?)
    }

    #[inline]
    pub(super) fn of(fields: &[DynFp64]) -> Result<Self> {
        let product: Z = fields.iter().map(|field| Z::from(field.modulus())).product();
        let cofactors = fields.iter().map(|field| {
            let cofactor = product.div_exact(&field.modulus().into())?;
            let inverse =
                field.inverse(&residue(field, &cofactor)).map(|inverse| field.residue(&inverse));
            Ok((cofactor, inverse.ok_or(Error::repeated("the prime", field.modulus()))?))
        });
        let moduli = fields.iter().map(|field| Modulus::<u64>::new(field.modulus())).collect();
        Ok(Self {
            fields: fields.to_vec(),
            cofactors: cofactors.collect::<Result<_>>()?,
            moduli,
            product,
        })
    }

    /// Checks a row of residues for each prime, and gives the length of one.
    #[inline]
    pub(super) fn columns(&self, values: &[Residue64]) -> Result<usize> {
        let n = values.len() / self.fields.len();
        if n * self.fields.len() != values.len() {
            return Err(Error::invalid_argument("there must be as many residues for each prime"));
        }
        self.fields
            .iter()
            .zip(values.chunks(n.max(1)))
            .try_for_each(|(field, row)| field.check_members(row))?;
        Ok(n)
    }

    /// `Σ y_i·Q/q_i`.
    fn sum(&self, digits: impl Iterator<Item = u64>) -> Z {
        digits.zip(&self.cofactors).map(|(digit, (cofactor, _))| Z::from(digit) * cofactor).sum()
    }

    /// The integer nearest to `n/Q`.
    #[inline]
    fn quotient(&self, n: &Z) -> Z {
        (n + n + &self.product) / (&self.product + &self.product)
    }

    /// The integer of least magnitude in one column.
    #[inline]
    pub(super) fn lift(&self, values: &[Residue64], column: usize) -> Z {
        let n = values.len() / self.fields.len();
        let digit =
            |i: usize| self.moduli[i].mul(&words(values)[i * n + column], &self.cofactors[i].1);
        let sum = self.sum((0..self.fields.len()).map(digit));
        &sum - self.quotient(&sum) * &self.product
    }
}

/// A reusable plan that takes integers from their residues modulo k primes, whose product is Q, to
/// their residues modulo l others.
///
/// Input and output have a row for each prime, and a column for each integer. Rows of unequal length
/// give [`Error::InvalidArgument`], and a residue that is not below its prime
/// [`Error::RingMismatch`].
#[derive(Clone, Debug)]
#[doc(alias("base extension", "base conversion", "BEHZ", "HPS", "ModUp"))]
pub struct BasisChange {
    source: Basis,
    targets: Vec<Modulus<u64>>,
    /// For each target, the residues of the `Q/q_i` and then of -Q. They are encoded twice, since the
    /// digits are not encoded at all.
    factors: Vec<u64>,
    /// Each `⌊2^128/q_i⌋`, or one less.
    reciprocals: Vec<u128>,
}

impl BasisChange {
    /// A plan between two lists of primes, which may share some.
    ///
    /// # Errors
    /// [`Error::NotPrime`], [`Error::Repeated`] for a prime that is twice in `from`, or
    /// [`Error::OutOfRange`] unless each list has 1 to 1,024 primes.
    #[inline]
    pub fn new(from: &[u64], to: &[u64]) -> Result<Self> {
        Ok(Self::between(Basis::new(from)?, fields_of(to)?))
    }

    #[inline]
    pub(super) fn between(source: Basis, targets: Vec<DynFp64>) -> Self {
        let multiples: Vec<Z> =
            source.cofactors.iter().map(|(c, _)| c.clone()).chain([-&source.product]).collect();
        let targets =
            Vec::from_iter(targets.iter().map(|field| Modulus::<u64>::new(field.modulus())));
        let factors = targets
            .iter()
            .flat_map(|p| multiples.iter().map(|n| p.encode(residue(p, n))))
            .collect();
        let reciprocals =
            source.fields.iter().map(|field| u128::MAX / u128::from(field.modulus())).collect();
        Self { source, targets, factors, reciprocals }
    }

    #[inline]
    pub(super) fn modulus(&self) -> &Z {
        &self.source.product
    }

    /// The residues of the integers of least magnitude. Q/2 counts as negative.
    #[inline]
    pub fn exact(&self, values: &[Residue64]) -> Result<Vec<Residue64>> {
        self.convert(values, |digits| self.overflow(digits))
    }

    /// The residues of `x + u·Q`, for each x in `0..Q` and some u in `0..k`. It saves k products.
    #[inline]
    pub fn approximate(&self, values: &[Residue64]) -> Result<Vec<Residue64>> {
        self.convert(values, |_| 0)
    }

    /// The integer nearest to `Σ y_i/q_i`. With 64 bits after the point, each term is less than 3
    /// units too small; where that could change the result, long integers decide.
    #[inline]
    fn overflow(&self, digits: &[u64]) -> u64 {
        let terms = digits
            .iter()
            .zip(&self.reciprocals)
            .map(|(&y, reciprocal)| (u128::from(y) * reciprocal) >> 64);
        let least = terms.sum::<u128>() + (1 << 63);
        if least >> 64 == (least + 3 * digits.len() as u128) >> 64 {
            return (least >> 64) as u64;
        }
        let quotient = self.source.quotient(&self.source.sum(digits.iter().copied()));
        quotient.magnitude_limbs().first().copied().unwrap_or(0)
    }

    fn convert(
        &self,
        values: &[Residue64],
        overflow: impl Fn(&[u64]) -> u64,
    ) -> Result<Vec<Residue64>> {
        let (n, k) = (self.source.columns(values)?, self.source.fields.len());
        let mut out = filled(self.source.fields[0].zero(), n.saturating_mul(self.targets.len()))?;
        // The k digits of each integer, and then the multiple of Q to take away.
        let (mut digits, mut row) = (vec![0; BLOCK.min(n) * (k + 1)], [0; BLOCK]);
        for start in (0..n).step_by(BLOCK) {
            let len = BLOCK.min(n - start);
            for (i, (p, (_, inverse))) in
                self.source.moduli.iter().zip(&self.source.cofactors).enumerate()
            {
                let row = &mut row[..len];
                row.copy_from_slice(&words(values)[i * n + start..][..len]);
                p.scale(row, inverse);
                digits
                    .chunks_exact_mut(k + 1)
                    .zip(row)
                    .for_each(|(digits, digit)| digits[i] = *digit);
            }
            digits.chunks_exact_mut(k + 1).for_each(|digits| digits[k] = overflow(&digits[..k]));
            let rows = words_mut(&mut out).chunks_mut(n);
            for ((p, factors), row) in self.targets.iter().zip(self.factors.chunks(k + 1)).zip(rows)
            {
                for (out, digits) in row[start..][..len].iter_mut().zip(digits.chunks_exact(k + 1))
                {
                    *out = p.dot_of_any_vartime(digits, factors);
                }
            }
        }
        Ok(out)
    }
}
