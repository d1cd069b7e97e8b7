//! The substitution `x → base·x`, which moves a transform to a coset.

use frobenius_traits::RingOps;

/// Multiplies row i by `base^i`, in runs that are long enough for the slice hooks.
pub(crate) fn scale_by_powers<R: RingOps>(
    ring: &R,
    values: &mut [R::Elem],
    columns: usize,
    base: &R::Elem,
) {
    // Long runs take stack space and time to set up, so only many small elements get them.
    if const { size_of::<R::Elem>() <= 8 } && values.len() >= 1 << 12 && columns <= 32 {
        by_runs::<R, 256>(ring, values, columns, base);
    } else if (1..=16).contains(&columns) {
        by_runs::<R, 32>(ring, values, columns, base);
    } else {
        let mut power = ring.one();
        for row in values.chunks_mut(columns.max(1)).skip(1) {
            power = ring.mul(&power, base);
            ring.scale(row, &power);
        }
    }
}

/// Keeps the factors of as many whole rows as fit in `RUN` entries.
#[inline(never)]
fn by_runs<R: RingOps, const RUN: usize>(
    ring: &R,
    values: &mut [R::Elem],
    columns: usize,
    base: &R::Elem,
) {
    let mut step = ring.one();
    let mut factors: [R::Elem; RUN] = core::array::from_fn(|i| {
        let factor = step.clone();
        if (i + 1).is_multiple_of(columns) {
            step = ring.mul(&step, base);
        }
        factor
    });
    for run in values.chunks_mut(RUN - RUN % columns) {
        ring.mul_slice(run, &factors);
        ring.scale(&mut factors, &step);
    }
}
