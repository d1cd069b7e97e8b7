//! Pointwise products. In the last SIMD vector, the lanes beyond the end repeat the last element.

use super::{Arithmetic, Digits, Job};

/// `product[i] *= values[i]` in Montgomery's form, where L digits are no shorter than N limbs.
pub(super) struct Mul<'a, const N: usize> {
    pub(super) product: &'a mut [[u64; N]],
    pub(super) values: &'a [[u64; N]],
}

impl<const N: usize> Job<N> for Mul<'_, N> {
    #[inline(always)]
    fn run<D: Digits, const L: usize>(self, field: &Arithmetic<D, N, L>) {
        // This makes up for the division by `B^L`, where the stored form wants R.
        let shift = (L * D::BITS as usize).saturating_sub(64 * N);
        for (out, values) in self.product.chunks_mut(D::LANES).zip(self.values.chunks(D::LANES)) {
            let last = out.len() - 1;
            let x = field.load(shift, |lane| &out[lane.min(last)]);
            let y = field.load(0, |lane| &values[lane.min(last)]);
            let product = field.settle(&field.carry(field.montgomery(&x, &y)));
            field.store(&product, |lane, j, pair| {
                out[lane.min(last)][j..j + 2].copy_from_slice(&pair)
            });
        }
    }
}

/// `out[i] += factor * values[i]`, or `out[i] *= factor` if there are no values.
pub(super) struct Scale<'a, const N: usize> {
    pub(super) out: &'a mut [[u64; N]],
    pub(super) factor: &'a [u64; N],
    pub(super) values: Option<&'a [[u64; N]]>,
}

impl<const N: usize> Job<N> for Scale<'_, N> {
    #[inline(always)]
    fn run<D: Digits, const L: usize>(self, field: &Arithmetic<D, N, L>) {
        let multiples = field.factor(self.factor);
        let factor = field.load_factor(|_| &multiples);
        for (i, out) in self.out.chunks_mut(D::LANES).enumerate() {
            let last = out.len() - 1;
            let old = field.load(0, |lane| &out[lane.min(last)]);
            let (addend, x) = match self.values {
                Some(values) => (old, field.load(0, |lane| &values[i * D::LANES + lane.min(last)])),
                None => ([field.lanes.splat(0); L], old),
            };
            let sum = field.add(&addend, &field.mul_by_factor(&x, &factor));
            let sum = field.settle(&field.lower(&field.carry(sum)));
            field.store(&sum, |lane, j, pair| out[lane.min(last)][j..j + 2].copy_from_slice(&pair));
        }
    }
}
