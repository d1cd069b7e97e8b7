//! The sum of a formula over the rows, and a round of the sum-check protocol of Lund, Fortnow,
//! Karloff and Nisan.

use core::ops::Range;

use frobenius_fields::{Extends, MixedJob};
use frobenius_traits::lanes::{ExtSum, ExtVector, MixedLanes, Packed};
use frobenius_traits::{Field, MixedFormula, Result, Ring};

use super::columns::{Column, common_len, half_of};
use super::mixed::{Inputs, Row};
use super::threads;

/// The sum of each output of `formula` over all rows. An output that is a product of two values of
/// the extension is reduced lazily. With `rayon`, long columns use its threads.
///
/// # Errors
/// [`LengthMismatch`](frobenius_traits::Error::LengthMismatch) unless all columns have one length.
pub fn sum_mixed<F, E, Depth, C, const BASE: usize, const EXT: usize, const OUT: usize>(
    formula: &(impl MixedFormula<F, E, BASE, EXT, OUT> + Sync),
    base: [&[F]; BASE],
    ext: [&C; EXT],
) -> Result<[E; OUT]>
where
    F: Field + Copy,
    E: Extends<F, Depth> + Copy,
    C: Column<F, E> + ?Sized,
{
    let inputs = Inputs { base, ext };
    let [sums] = sums_at(formula, &inputs, common_len(inputs.lens())?, 0, [Step::Low]);
    Ok(sums)
}

/// The values at `points` of the polynomial that a round of sum-check sends, for each output of
/// `formula`.
///
/// The columns are tables of multilinear polynomials. At the point t, each becomes
/// `low + t·(high - low)` for its two halves, as after
/// [`fix_last`](super::Multilinear::fix_last), and the formula is summed over the rows, as by
/// [`sum_mixed`]. The points 0 and 1, and one that is one more than the last, cost no product.
///
/// # Errors
/// [`LengthMismatch`](frobenius_traits::Error::LengthMismatch) unless all columns have one length, or
/// [`InvalidArgument`](frobenius_traits::Error::InvalidArgument) if that is odd.
#[doc(alias = "sum-check")]
pub fn sumcheck_round<
    F,
    E,
    Depth,
    C,
    const BASE: usize,
    const EXT: usize,
    const OUT: usize,
    const POINTS: usize,
>(
    formula: &(impl MixedFormula<F, E, BASE, EXT, OUT> + Sync),
    base: [&[F]; BASE],
    ext: [&C; EXT],
    points: [F; POINTS],
) -> Result<[[E; OUT]; POINTS]>
where
    F: Field + Copy,
    E: Extends<F, Depth> + Copy,
    C: Column<F, E> + ?Sized,
{
    let (inputs, mut current) = (Inputs { base, ext }, F::one());
    let half = half_of(common_len(inputs.lens())?)?;
    let steps = points.map(|t| {
        if t.is_zero() {
            return Step::Low;
        }
        match t - core::mem::replace(&mut current, t) {
            distance if distance.is_zero() => Step::Stay,
            distance if distance.is_one() => Step::Next,
            distance => Step::Jump(distance),
        }
    });
    Ok(sums_at(formula, &inputs, half, half, steps))
}

/// How to reach a point on the line through a low and a high row. A cursor starts at the high one.
#[derive(Clone, Copy)]
enum Step<F> {
    /// The low row, which leaves the cursor where it is.
    Low,
    Stay,
    /// The cursor moves by one.
    Next,
    Jump(F),
}

fn sums_at<
    F,
    E,
    Depth,
    C,
    const BASE: usize,
    const EXT: usize,
    const OUT: usize,
    const POINTS: usize,
>(
    formula: &(impl MixedFormula<F, E, BASE, EXT, OUT> + Sync),
    inputs: &Inputs<'_, F, C, BASE, EXT>,
    len: usize,
    half: usize,
    steps: [Step<F>; POINTS],
) -> [[E; OUT]; POINTS]
where
    F: Field + Copy,
    E: Extends<F, Depth> + Copy,
    C: Column<F, E> + ?Sized,
{
    let part = |rows: Range<usize>| {
        let mut job = Sums { formula, inputs, half, steps, sums: [[E::zero(); OUT]; POINTS] };
        job.run_all(rows);
        job.sums
    };
    let row_bytes = POINTS * (BASE * size_of::<F>() + EXT * size_of::<E>());
    threads::sum(0..len, row_bytes, &part, |sums: &mut [[E; OUT]], others| {
        E::add_slice(sums.as_flattened_mut(), others.as_flattened());
    })
}

struct Sums<
    'a,
    G,
    F,
    E,
    C: ?Sized,
    const BASE: usize,
    const EXT: usize,
    const OUT: usize,
    const POINTS: usize,
> {
    formula: &'a G,
    inputs: &'a Inputs<'a, F, C, BASE, EXT>,
    /// How far each high row is from its low one.
    half: usize,
    steps: [Step<F>; POINTS],
    sums: [[E; OUT]; POINTS],
}

impl<
    F: Ring + Copy,
    E: Ring,
    G,
    C,
    const BASE: usize,
    const EXT: usize,
    const OUT: usize,
    const POINTS: usize,
> MixedJob<F, E> for Sums<'_, G, F, E, C, BASE, EXT, OUT, POINTS>
where
    G: MixedFormula<F, E, BASE, EXT, OUT>,
    C: Column<F, E> + ?Sized,
{
    #[inline(always)]
    fn run<T: MixedLanes<F, E>>(&mut self, rows: Range<usize>) {
        let mut totals = [[(T::Ext::empty(), T::Ext::zeros()); OUT]; POINTS];
        let moves = self.half > 0 && self.steps.iter().any(|step| !matches!(step, Step::Low));
        for row in rows.step_by(T::Ext::WIDTH) {
            let low = self.inputs.load::<E, T>(row);
            let (mut cursor, mut slope) = (Row { ..low }, Row { ..low });
            if moves {
                cursor = self.inputs.load::<E, T>(row + self.half);
                slope = difference(&cursor, &low);
            }
            for (step, totals) in self.steps.iter().zip(&mut totals) {
                match step {
                    Step::Low | Step::Stay => {}
                    Step::Next => advance(&mut cursor, &slope, None),
                    Step::Jump(distance) => {
                        advance(&mut cursor, &slope, Some(T::Base::splat(distance)))
                    }
                }
                let point = if let Step::Low = step { Row { ..low } } else { Row { ..cursor } };
                for (total, value) in totals.iter_mut().zip(&point.eval(self.formula)) {
                    accumulate(total, value);
                }
            }
        }
        for (sum, &(products, others)) in
            self.sums.as_flattened_mut().iter_mut().zip(totals.as_flattened())
        {
            *sum += T::Ext::reduced(products).plus(others).total();
        }
    }
}

/// Adds to the first of the pair if `value` is a product, and else to the second.
#[inline(always)]
fn accumulate<F, E, T: MixedLanes<F, E>>(
    (products, others): &mut (ExtSum<T, F, E>, T::Ext),
    value: &ExtVector<F, E, T>,
) {
    if let Some([a, b]) = value.factors {
        T::Ext::carry(products);
        T::Ext::add_product(products, a, b);
    } else {
        *others = others.plus(value.lanes);
    }
}

#[inline(always)]
fn difference<F, E, T: MixedLanes<F, E>, const BASE: usize, const EXT: usize>(
    high: &Row<F, E, T, BASE, EXT>,
    low: &Row<F, E, T, BASE, EXT>,
) -> Row<F, E, T, BASE, EXT> {
    let mut slope = Row::<F, E, T, BASE, EXT> { ..*high };
    for (value, &low) in slope.base.iter_mut().zip(&low.base) {
        *value = value.minus(low);
    }
    for (value, &low) in slope.ext.iter_mut().zip(&low.ext) {
        *value = value.minus(low);
    }
    slope
}

/// `cursor += distance·slope`, where no distance is one.
#[inline(always)]
fn advance<F, E, T: MixedLanes<F, E>, const BASE: usize, const EXT: usize>(
    cursor: &mut Row<F, E, T, BASE, EXT>,
    slope: &Row<F, E, T, BASE, EXT>,
    distance: Option<T::Base>,
) {
    for (value, &slope) in cursor.base.iter_mut().zip(&slope.base) {
        *value = value.plus(if let Some(k) = distance { slope.times(k) } else { slope });
    }
    for (value, &slope) in cursor.ext.iter_mut().zip(&slope.ext) {
        *value = value.plus(if let Some(k) = distance { T::times_base(slope, k) } else { slope });
    }
}
