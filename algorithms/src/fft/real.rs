//! Transforms over a field of q elements at a length `n = 2h` that divides `q + 1`, through its
//! quadratic extension, by one transform of length h there.
//!
//! The conjugate of such a root ω is `1/ω`, so all goes as for real data and complex roots. Write
//! `f(x) = a(x²) + x·b(x²)`, and transform `a + z·b`, where z generates the extension. The conjugate
//! of its value at `-k` is the value of `a + z̄·b` at k. So `f(ω^k)` is a combination of those two.

use alloc::vec::Vec;
use core::fmt;

use frobenius_fields::{Ext, ExtModulus};
use frobenius_traits::{Error, FiniteField, One, Result, Ring};

use super::Fft;
use crate::buffers::check_len;

/// A reusable plan for coefficients in a field that lacks roots of unity, such as Mersenne-31, and
/// values in its quadratic extension `E`.
///
/// The value at `ω^(n-k)` is the conjugate of that at `ω^k`, so only `n/2 + 1` values are kept. It
/// takes half the work of an [`Fft`] over `E`.
#[derive(Clone)]
pub struct RealFft<E: Ring> {
    half: Fft<E>,
    root: E,
    /// For each `k <= n/2`, the weight `(ω^k - z̄)/(z - z̄)`.
    weights: Vec<E>,
    /// For each `k < n/2`, the weight `(1 + z/ω^k)/2`.
    inverse_weights: Vec<E>,
    /// `z + z̄`.
    trace: E,
}

impl<F: FiniteField, M: ExtModulus<F>> RealFft<Ext<F, M>>
where
    Ext<F, M>: FiniteField,
{
    /// A plan for `len` coefficients, at the extension's [default root](FiniteField::root_of_unity).
    ///
    /// # Errors
    /// [`Error::NoRootOfUnity`], or those of [`with_root`](Self::with_root).
    pub fn new(len: usize) -> Result<Self> {
        Self::with_root(len, Ext::root_of_unity(len as u64)?)
    }

    /// A plan for `len` coefficients, at a given root.
    ///
    /// # Errors
    /// [`Error::WrongOrder`], or [`Error::InvalidArgument`] unless the extension is quadratic, and
    /// `len` is an even divisor of `q + 1`.
    pub fn with_root(len: usize, root: Ext<F, M>) -> Result<Self> {
        let (z, one) = (Ext::<F, M>::generator(), Ext::<F, M>::one());
        super::check_root(&frobenius_traits::Static::new(), &root, len)?;
        if z.coordinates().len() != 2 {
            return Err(Error::invalid_argument("a real transform needs a quadratic extension"));
        }
        if len % 2 == 1 || !root.norm().is_one() {
            return Err(Error::invalid_argument(
                "the length of a real transform must be even, and divide the field's size plus one",
            ));
        }
        let (half, trace) = (Fft::with_root(len / 2, root.square())?, Ext::from(z.trace()));
        let (scale, halve) = (one.div_exact(&(z + z - trace))?, one.div_exact(&(one + one))?);
        let powers = |base| core::iter::successors(Some(one), move |&power| Some(power * base));
        let weights = powers(root).take(len / 2 + 1).map(|w| (w + z - trace) * scale).collect();
        let inverse_powers = powers(one.div_exact(&root)?).take(len / 2);
        let inverse_weights = inverse_powers.map(|w| (one + z * w) * halve).collect();
        Ok(Self { half, root, weights, inverse_weights, trace })
    }

    /// How many coefficients a transform takes.
    #[expect(clippy::len_without_is_empty, reason = "a plan is never empty")]
    #[must_use]
    pub fn len(&self) -> usize {
        2 * self.half.len()
    }

    /// The root ω, whose order is the length.
    #[must_use]
    pub fn root(&self) -> Ext<F, M> {
        self.root
    }

    /// The values at `ω^0 … ω^(n/2)` of the polynomial with these n coefficients, in O(n log n).
    ///
    /// # Errors
    /// [`Error::LengthMismatch`].
    pub fn forward(&self, coeffs: &[F]) -> Result<Vec<Ext<F, M>>> {
        check_len(coeffs, self.len())?;
        let mut packed: Vec<_> = coeffs.chunks(2).map(|pair| Ext::from_fn(|i| pair[i])).collect();
        self.half.forward(&mut packed)?;
        packed.push(packed[0]);
        Ok(self.mix(&packed, &self.weights))
    }

    /// Undoes [`forward`](Self::forward).
    ///
    /// # Errors
    /// [`Error::LengthMismatch`], or [`Error::InvalidArgument`] unless the first and the last value
    /// lie in the base field, as those of every polynomial over it do.
    pub fn inverse(&self, values: &[Ext<F, M>]) -> Result<Vec<F>> {
        check_len(values, self.half.len() + 1)?;
        if values[0].to_base().and(values[self.half.len()].to_base()).is_none() {
            return Err(Error::invalid_argument(
                "the values at 1 and -1 must lie in the base field",
            ));
        }
        let mut packed = self.mix(values, &self.inverse_weights);
        self.half.inverse(&mut packed)?;
        Ok(packed.iter().flat_map(Ext::coordinates).copied().collect())
    }

    /// For each weight w, `w·x + (1 - w)·ȳ`, where x counts from the start and y from the end.
    fn mix(&self, values: &[Ext<F, M>], weights: &[Ext<F, M>]) -> Vec<Ext<F, M>> {
        let trace = self.trace.coordinates()[0];
        let conjugate = |y: &Ext<F, M>| {
            let (a, b) = (y.coordinates()[0], y.coordinates()[1]);
            Ext::from_fn(|i| if i == 0 { a + b * trace } else { -b })
        };
        let pairs = values.iter().zip(values.iter().rev().map(conjugate));
        pairs.zip(weights).map(|((&x, y), &w)| y + w * (x - y)).collect()
    }
}

impl<E: Ring> fmt::Debug for RealFft<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RealFft").field("root", &self.root).finish_non_exhaustive()
    }
}
