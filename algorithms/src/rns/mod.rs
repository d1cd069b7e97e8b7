//! Polynomials modulo `x^n + 1` and a product Q of word primes, in the residue number system (RNS)
//! of lattice-based homomorphic encryption.
//!
//! A polynomial is one slice, with a row of n residues for each prime in turn. All of this takes
//! variable time. Every function is `#[inline]`, so that only a crate that calls it compiles it.

mod basis_change;

use alloc::sync::Arc;
use alloc::vec::Vec;

use frobenius_fields::{DynFp64, Residue64};
use frobenius_integers::Z;
use frobenius_traits::{Error, Result, RingOps};

pub use self::basis_change::BasisChange;
use self::basis_change::{Basis, residue};
use crate::NegacyclicFft;
use crate::buffers::{check_len, check_shape, reserve};

type Plan = NegacyclicFft<Residue64, DynFp64>;

/// The ring `Z[x]/(Q, x^n + 1)`, whose elements are slices of residues.
///
/// A slice holds coefficients, or after [`forward`](Self::forward) values in the order of
/// [`NegacyclicFft`]. One of another length gives [`Error::LengthMismatch`], and a residue that is not
/// below its prime [`Error::RingMismatch`]; nothing is then changed. Clones share their tables.
///
/// ```
/// # use frobenius_algorithms::rns::RnsRing;
/// # use frobenius_integers::Z;
/// let ring = RnsRing::new(2, &[97, 113, 101])?;
/// let a = ring.reduce_small(&[300, -500])?;
/// let square = ring.product(&a, &a)?; // -160000 - 300000x
/// let rescaled = ring.rescale(&square, 1)?; // over 101, rounded
/// assert_eq!(ring.truncated(2)?.lift(&rescaled)?, [-1584, -2970].map(Z::from));
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias("RNS", "double-CRT", "FHE"))]
pub struct RnsRing {
    basis: Basis,
    plans: Vec<Arc<Plan>>,
}

impl RnsRing {
    /// The ring of `len` coefficients. [`fft_primes`](crate::fft_primes) lists primes that will do.
    ///
    /// # Errors
    /// Those of [`BasisChange::new`] for the primes, and of [`NegacyclicFft::new`]: each prime must be 1
    /// modulo `2·len`.
    #[inline]
    pub fn new(len: usize, primes: &[u64]) -> Result<Self> {
        let basis = Basis::new(primes)?;
        let plans = basis.fields.iter().map(|&field| Plan::new_in(field, len).map(Arc::new));
        Ok(Self { plans: plans.collect::<Result<_>>()?, basis })
    }

    /// The ring of the first `count` primes. Its slices are the first rows of this ring's.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] unless there are that many, and at least one.
    #[inline]
    pub fn truncated(&self, count: usize) -> Result<Self> {
        check_count("the number of primes", count, self.plans.len())?;
        Ok(Self { basis: Basis::of(&self.fields()[..count])?, plans: self.plans[..count].to_vec() })
    }

    /// The number n of coefficients.
    #[expect(clippy::len_without_is_empty, reason = "it is at least one")]
    #[must_use]
    #[inline]
    pub fn len(&self) -> usize {
        self.plans[0].len()
    }

    /// The field of each row.
    #[must_use]
    #[inline]
    pub fn fields(&self) -> &[DynFp64] {
        &self.basis.fields
    }

    /// The product Q of the primes.
    #[must_use]
    #[inline]
    pub fn modulus(&self) -> &Z {
        &self.basis.product
    }

    /// The residues of n integer coefficients.
    #[inline]
    pub fn reduce(&self, coeffs: &[Z]) -> Result<Vec<Residue64>> {
        check_len(coeffs, self.len())?;
        self.build(|field, _, i| residue(field, &coeffs[i]))
    }

    /// [`reduce`](Self::reduce) for small coefficients, such as noise.
    #[inline]
    pub fn reduce_small(&self, coeffs: &[i64]) -> Result<Vec<Residue64>> {
        check_len(coeffs, self.len())?;
        self.build(|field, _, i| {
            let magnitude = field.element(coeffs[i].unsigned_abs());
            if coeffs[i] < 0 { field.neg(&magnitude) } else { magnitude }
        })
    }

    /// The integers of least magnitude that have these residues.
    #[inline]
    pub fn lift(&self, values: &[Residue64]) -> Result<Vec<Z>> {
        self.check(values)?;
        Ok((0..self.len()).map(|i| self.basis.lift(values, i)).collect())
    }

    /// Replaces coefficients by values, in O(n log n) for each prime.
    #[inline]
    pub fn forward(&self, values: &mut [Residue64]) -> Result<()> {
        self.each_row(values, |plan, _, row| plan.tree().forward(row, 1, 1))
    }

    /// Undoes [`forward`](Self::forward).
    #[inline]
    pub fn inverse(&self, values: &mut [Residue64]) -> Result<()> {
        self.each_row(values, |plan, _, row| plan.tree().inverse(row, 1))
    }

    /// `sum += other`, in either form.
    #[inline]
    pub fn add(&self, sum: &mut [Residue64], other: &[Residue64]) -> Result<()> {
        self.zip_rows(sum, other, DynFp64::add_slice)
    }

    /// `difference -= other`, in either form.
    #[inline]
    pub fn sub(&self, difference: &mut [Residue64], other: &[Residue64]) -> Result<()> {
        self.zip_rows(difference, other, DynFp64::sub_slice)
    }

    /// `product *= other`, on values.
    #[inline]
    pub fn mul_values(&self, product: &mut [Residue64], other: &[Residue64]) -> Result<()> {
        self.zip_rows(product, other, DynFp64::mul_slice)
    }

    /// `values *= factor`, in either form.
    #[inline]
    pub fn scale(&self, values: &mut [Residue64], factor: &Z) -> Result<()> {
        self.each_row(values, |plan, _, row| {
            plan.field().scale(row, &residue(plan.field(), factor))
        })
    }

    /// `a·b`, from and to coefficients.
    #[inline]
    pub fn product(&self, a: &[Residue64], b: &[Residue64]) -> Result<Vec<Residue64>> {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        self.forward(&mut a)?;
        self.forward(&mut b)?;
        self.mul_values(&mut a, &b)?;
        self.inverse(&mut a).map(|()| a)
    }

    /// `f(x^k)`, from and to coefficients, in O(n) for each prime.
    ///
    /// # Errors
    /// Also [`Error::InvalidArgument`] if k is even, so that this is no automorphism.
    #[doc(alias("Galois", "substitute"))]
    #[inline]
    pub fn automorphism(&self, coeffs: &[Residue64], k: u64) -> Result<Vec<Residue64>> {
        let (n, k) = (self.len(), self.exponent(coeffs, k)?);
        let mut image = coeffs.to_vec();
        for ((field, image), row) in
            self.fields().iter().zip(image.chunks_mut(n)).zip(coeffs.chunks(n))
        {
            for (i, c) in row.iter().enumerate() {
                let place = i.wrapping_mul(k);
                image[place & (n - 1)] = if place & n == 0 { *c } else { field.neg(c) };
            }
        }
        Ok(image)
    }

    /// [`automorphism`](Self::automorphism) from and to values, which it only permutes.
    #[inline]
    pub fn automorphism_of_values(&self, values: &[Residue64], k: u64) -> Result<Vec<Residue64>> {
        let (n, k) = (self.len(), self.exponent(values, k)?);
        let reversed = |i: usize| i.reverse_bits().unbounded_shr(usize::BITS - n.ilog2());
        let source = |i: usize| reversed(((2 * reversed(i) + 1).wrapping_mul(k) / 2) & (n - 1));
        let sources: Vec<usize> = (0..n).map(source).collect();
        self.build(|_, start, i| values[start + sources[i]])
    }

    /// Divides coefficients by the product of the last `dropped` primes, and rounds to the nearest
    /// integers. The result is in the ring of the others, which [`truncated`](Self::truncated) gives.
    ///
    /// # Errors
    /// Also [`Error::OutOfRange`] unless at least one prime goes, and one stays.
    #[doc(alias("modulus switching", "ModDown"))]
    #[inline]
    pub fn rescale(&self, coeffs: &[Residue64], dropped: usize) -> Result<Vec<Residue64>> {
        self.check(coeffs)?;
        check_count("the number of dropped primes", dropped, self.plans.len() - 1)?;
        let (kept, dropped) = self.fields().split_at(self.plans.len() - dropped);
        let (rows, last_rows) = coeffs.split_at(kept.len() * self.len());
        let change = BasisChange::between(Basis::of(dropped)?, kept.to_vec());
        // Less its centred remainder, a coefficient is a multiple of the divisor.
        let mut out = change.exact(last_rows)?;
        for ((field, out), row) in
            kept.iter().zip(out.chunks_mut(self.len())).zip(rows.chunks(self.len()))
        {
            field.sub_slice(out, row);
            field.scale(
                out,
                &field.div_exact(&field.from_i64(-1), &residue(field, change.modulus()))?,
            );
        }
        Ok(out)
    }

    #[inline]
    fn exponent(&self, values: &[Residue64], k: u64) -> Result<usize> {
        self.check(values)?;
        let odd = (k % 2 == 1).then_some((k % (2 * self.len() as u64)) as usize);
        odd.ok_or(Error::invalid_argument("the exponent of an automorphism must be odd"))
    }

    /// The polynomial whose entry is `entry(field, start of the row, index in it)`.
    fn build(&self, entry: impl Fn(&DynFp64, usize, usize) -> Residue64) -> Result<Vec<Residue64>> {
        let (n, mut values) = (self.len(), reserve(self.len().saturating_mul(self.plans.len()))?);
        for field in self.fields() {
            let start = values.len();
            values.extend((0..n).map(|i| entry(field, start, i)));
        }
        Ok(values)
    }

    /// Calls `work` with the plan, the start and the contents of each row.
    fn each_row(
        &self,
        values: &mut [Residue64],
        work: impl Fn(&Plan, usize, &mut [Residue64]),
    ) -> Result<()> {
        self.check(values)?;
        for (i, (plan, row)) in self.plans.iter().zip(values.chunks_mut(self.len())).enumerate() {
            work(plan, i * self.len(), row);
        }
        Ok(())
    }

    #[inline]
    fn zip_rows(
        &self,
        out: &mut [Residue64],
        other: &[Residue64],
        hook: fn(&DynFp64, &mut [Residue64], &[Residue64]),
    ) -> Result<()> {
        self.check(other)?;
        self.each_row(out, |plan, start, row| hook(plan.field(), row, &other[start..]))
    }

    #[inline]
    fn check(&self, values: &[Residue64]) -> Result<()> {
        check_shape(values, self.plans.len(), self.len())?;
        self.basis.columns(values).map(drop)
    }
}

#[inline]
fn check_count(what: &'static str, count: usize, most: usize) -> Result<()> {
    (1..=most).contains(&count).then_some(()).ok_or(Error::out_of_range(
        what,
        count as u64,
        1,
        most as u64,
    ))
}
