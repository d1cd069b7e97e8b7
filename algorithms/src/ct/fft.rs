//! The transforms of a plan, on slices that may hold [`Secret`](super::Secret) values.
//!
//! A plan's own methods are constant-time over a [`CtField`], and these only pass the values on.

use frobenius_fields::{MaybeSecret, bare_mut};
use frobenius_traits::{CtField, Result, Static};

use crate::FftPlan;

/// [`FftPlan::forward`], in O(n log n).
///
/// # Errors
/// Unless there are as many values as the plan takes.
#[doc(alias = "NTT")]
pub fn fft<F: CtField, T: MaybeSecret<F>>(
    plan: &FftPlan<Static<F>, impl AsRef<[F]> + AsMut<[F]>>,
    values: &mut [T],
) -> Result<()> {
    plan.forward(bare_mut(values))
}

/// [`FftPlan::inverse`], in O(n log n).
///
/// # Errors
/// Unless there are as many values as the plan takes.
#[doc(alias = "INTT", alias = "ifft")]
pub fn inverse_fft<F: CtField, T: MaybeSecret<F>>(
    plan: &FftPlan<Static<F>, impl AsRef<[F]> + AsMut<[F]>>,
    values: &mut [T],
) -> Result<()> {
    plan.inverse(bare_mut(values))
}
