//! From syndromes to the error locator, by the inversionless Berlekamp–Massey algorithm.
//!
//! Errors of the sizes `Y` at the locators `X` have the syndromes `S_j = Σ Y·X^j`. Those follow the
//! recurrence `σ = Π (x - X)`, and no shorter one. Conversely, if the shortest recurrence has as many
//! distinct roots among the locators as its degree, then some errors at those have these syndromes.
//! So counting the roots is all that it takes to be sure of a codeword.

use frobenius_algorithms::ct;
use frobenius_fields::Secret;
use frobenius_traits::subtle::Choice;
use frobenius_traits::{CtField, Error, Result, RingOps, Within, ct_equal};

/// Berlekamp and Massey's algorithm, with no inversion and no allocation, in O(e) for each term if
/// there are e errors. The half-gcd allocates, and [`ct::berlekamp_massey`] pays for the full radius.
///
/// It writes a multiple of σ with the highest term first, and zeros after it, and gives its degree.
/// The terms come last first, and each slice has room for the degree `terms.len() / 2`. For a
/// binary word the `step` may be 2, since every other discrepancy is then zero.
///
/// # Errors
/// [`Error::Uncorrectable`] if that degree is too low.
pub(crate) fn berlekamp_massey_vartime<R: RingOps>(
    field: &R,
    terms: &[R::Elem],
    step: usize,
    current: &mut [R::Elem],
    [mut earlier, mut spare]: [&mut [R::Elem]; 2],
) -> Result<usize> {
    current.fill(field.zero());
    current.put(0, field.one());
    earlier.put(0, field.one());
    let (mut degree, mut earlier_degree, mut earlier_miss) = (0, 0, field.one());
    for i in (0..terms.len()).step_by(step.max(1)) {
        let miss = field.dot(current.part(..=degree), terms.part(terms.len() - 1 - i..));
        if field.is_zero(&miss) {
            continue;
        }
        // `miss` is the discrepancy. The earlier recurrence cancels it, once that is shifted up to
        // the degree `reach`.
        let reach = i + 1 - degree;
        if reach > terms.len() / 2 {
            return Err(Error::Uncorrectable);
        }
        if reach > degree {
            spare.part_mut(..=degree).assign(current.part(..=degree));
        }
        field.scale(current.part_mut(..=degree), &earlier_miss);
        let shifted = current.part_mut(reach - earlier_degree..);
        field.add_scaled(shifted, &field.neg(&miss), earlier.part(..=earlier_degree));
        if reach > degree {
            core::mem::swap(&mut earlier, &mut spare);
            (earlier_degree, degree, earlier_miss) = (degree, reach, miss);
        }
    }
    Ok(degree)
}

/// The verdict of a constant-time decoder, as it counts the roots of σ.
pub(crate) struct RootCount {
    degree: Secret<usize>,
    is_in_radius: Choice,
    roots: usize,
}

impl RootCount {
    /// Writes σ, lowest term first, to the t + 1 entries of `locator`. `scratch` has twice as many.
    pub(crate) fn new<F: CtField>(
        syndromes: &[F],
        locator: &mut [F],
        scratch: &mut [F],
    ) -> Result<Self> {
        let (degree, is_in_radius) = ct::berlekamp_massey::<F, F>(syndromes, locator, scratch)?;
        Ok(Self { degree, is_in_radius, roots: 0 })
    }

    /// Expects so many more roots, once σ has their factors.
    pub(crate) fn expect_erasures(&mut self, count: usize) {
        self.degree = Secret::new(self.degree.expose().wrapping_add(count));
    }

    /// Counts the zeros among some values of σ.
    pub(crate) fn add<F: CtField>(&mut self, values: &[F]) {
        for value in values {
            self.roots = self.roots.wrapping_add(value.ct_is_zero().unwrap_u8().into());
        }
    }

    /// Counts so many more roots.
    pub(crate) fn add_known(&mut self, roots: usize) {
        self.roots = self.roots.wrapping_add(roots);
    }

    /// The number of errors, or 0, and whether they can be corrected, given that `is_valid`.
    pub(crate) fn finish(self, is_valid: Choice) -> (Secret<usize>, Choice) {
        let success = is_valid
            & self.is_in_radius
            & ct_equal(self.roots as u64, *self.degree.expose() as u64);
        (Secret::new(self.roots & usize::from(success.unwrap_u8()).wrapping_neg()), success)
    }
}

/// Writes the derivative of f, which has one more entry.
pub(crate) fn differentiate<R: RingOps>(field: &R, f: &[R::Elem], derivative: &mut [R::Elem]) {
    let mut exponent = field.zero();
    for out in &mut *derivative {
        exponent = field.add(&exponent, &field.one());
        *out = exponent.clone();
    }
    field.mul_slice(derivative, f.part(1..));
}

/// Writes the positions of the zeros among values of σ that start at `start`, and counts them. A
/// polynomial that is not zero has no more of them than its degree, for which there is room.
pub(crate) fn note_zeros<R: RingOps>(
    field: &R,
    values: &[R::Elem],
    start: usize,
    positions: &mut [u32],
) -> usize {
    // The zeros of a run are gathered as bits, since a branch on each value would be mispredicted.
    let mut count = 0;
    for (first, run) in (start as u32..).step_by(32).zip(values.chunks(32)) {
        if run.iter().fold(false, |any, value| any | field.is_zero(value)) {
            let mut zeros =
                run.iter().rev().fold(0, |high, a| high << 1 | u32::from(field.is_zero(a)));
            while zeros != 0 {
                positions.put(count, first + zeros.trailing_zeros());
                (count, zeros) = (count + 1, zeros & (zeros - 1));
            }
        }
    }
    count
}
