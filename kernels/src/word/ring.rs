//! A [`Modulus`] as a ring object on bare words, with the slice hooks sent to the kernels.

use frobenius_traits::{
    Description, Direction, MatrixKernel, ProductShape, RingOps, Within, plain,
};

use super::transform::Transforms;
use super::{Modulus, Word};
use crate::cpu::{Backend, Portable};
use crate::word::Job;

/// Shorter slices take the inlined plain loop, which has nothing to set up.
const KERNEL_MIN_LEN: usize = 8;

/// Firmware takes the plain loops, which link no other kernel of the prime's family.
const IS_FIRMWARE: bool = cfg!(all(target_os = "none", not(word_lanes)));

#[inline(always)]
fn is_plain(len: usize) -> bool {
    IS_FIRMWARE || len < KERNEL_MIN_LEN
}

impl<W: Word> Modulus<W> {
    #[inline]
    pub(crate) fn run(&self, job: Job<'_, W>) {
        W::run(Backend::detect(), self, job);
    }

    /// The hook `ct_swap_and_combine`, which swaps under a mask of all ones or all zeros.
    #[inline]
    pub fn swap_and_combine(&self, pivot: &mut [W], row: &mut [W], mask: W, factors: [W; 2]) {
        if const { IS_FIRMWARE } {
            let change = factors[1].wrapping_sub(factors[0]) & mask;
            let (a, b) = (factors[0].wrapping_add(change), factors[1].wrapping_sub(change));
            for (pivot, row) in pivot.iter_mut().zip(row) {
                let (x, y) = (*pivot, *row);
                *pivot = x.wrapping_add(y.wrapping_sub(x) & mask);
                *row = self.plus(self.mul(&y, &a), self.mul(&x, &b));
            }
            return;
        }
        let len = pivot.len().min(row.len());
        self.run(Job::SwapAndCombine(&mut pivot[..len], &mut row[..len], mask, factors));
    }
}

#[inline(always)]
fn common_prefix<'a, 'b, W>(a: &'a mut [W], b: &'b [W]) -> (&'a mut [W], &'b [W]) {
    let len = a.len().min(b.len());
    (a.part_mut(..len), b.part(..len))
}

impl<W: Word> RingOps for Modulus<W> {
    type Elem = W;

    const IS_FIELD: bool = true;
    const MATRIX_KERNEL: MatrixKernel = MatrixKernel::Blocks;

    fn characteristic(&self) -> &[u64] {
        &self.limbs
    }

    #[inline(always)]
    fn zero(&self) -> W {
        W::default()
    }

    #[inline(always)]
    fn one(&self) -> W {
        self.radix_powers[usize::from(self.form == super::Form::Montgomery)]
    }

    #[inline(always)]
    fn add(&self, a: &W, b: &W) -> W {
        self.plus(*a, *b)
    }

    #[inline(always)]
    fn sub(&self, a: &W, b: &W) -> W {
        self.settle((*a, *b))
    }

    #[inline(always)]
    fn mul(&self, a: &W, b: &W) -> W {
        self.settle(W::product_terms(self, *a, *b))
    }

    fn inverse(&self, a: &W) -> Option<W> {
        W::invert(self, *a)
    }

    /// In two's complement, `n` is its 64 bits less 2^64 times its sign bit.
    #[inline]
    fn from_i64(&self, n: i64) -> W {
        let bits = n.cast_unsigned();
        self.sub(&self.from_limbs(&[bits]), &self.from_limbs(&[0, bits >> 63]))
    }

    #[inline]
    fn from_limbs(&self, n: &[u64]) -> W {
        let radix = self.encode(self.radix_powers[1]);
        // In a build for size, `flat_map` can branch on unset fields, where old secrets may lie.
        let per_limb = (64 / W::BITS) as usize;
        let word = |i: usize| n.at(i / per_limb, &0) >> ((i % per_limb) as u32 * W::BITS);
        let words = (0..n.len() * per_limb).rev().map(|i| self.encode(W::truncate(word(i))));
        words.reduce(|high, word| self.plus(self.mul(&high, &radix), word)).unwrap_or_default()
    }

    #[inline]
    fn field_description(&self) -> Option<Description> {
        Some(Description::PRIME)
    }

    #[inline]
    fn export_coordinates(&self, values: &[W], residues: &mut [u64]) {
        residues.iter_mut().zip(values).for_each(|(word, &a)| *word = self.decode(a).into());
    }

    #[inline]
    fn import_coordinates(&self, values: &mut [W], residues: &[u64]) {
        values.iter_mut().zip(residues).for_each(|(a, &word)| *a = self.encode(W::truncate(word)));
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn max_schoolbook_len(&self) -> usize {
        crate::convolution::max_schoolbook_len(self)
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn schoolbook_terms(&self, out: &mut [W], first: usize, short: &[W], long: &[W]) -> bool {
        self.winograd(out, first, short, long)
    }

    #[inline]
    fn dot(&self, a: &[W], b: &[W]) -> W {
        let len = a.len().min(b.len());
        if len < KERNEL_MIN_LEN / 2 {
            return plain::dot(self, a, b);
        }
        // No SIMD instruction multiplies 64-bit words in full, so there is no back end to choose.
        if const { W::BITS == 64 && cfg!(target_pointer_width = "64") } {
            return super::slices::long_dot(self, &a[..len], &b[..len]);
        }
        if const { IS_FIRMWARE } {
            return super::slices::dot(Portable, self, a.part(..len), b.part(..len));
        }
        let mut sum = self.zero();
        self.run(Job::Dot(&mut sum, &a[..len], &b[..len]));
        sum
    }

    #[inline]
    fn add_slice(&self, sum: &mut [W], values: &[W]) {
        match common_prefix(sum, values) {
            (sum, values) if is_plain(sum.len()) => plain::add_slice(self, sum, values),
            (sum, values) => self.run(Job::Add(sum, values)),
        }
    }

    #[inline]
    fn sub_slice(&self, difference: &mut [W], values: &[W]) {
        match common_prefix(difference, values) {
            (out, values) if is_plain(out.len()) => plain::sub_slice(self, out, values),
            (out, values) => self.run(Job::Sub(out, values)),
        }
    }

    #[inline]
    fn mul_slice(&self, product: &mut [W], values: &[W]) {
        match common_prefix(product, values) {
            (out, values) if is_plain(out.len()) => plain::mul_slice(self, out, values),
            (out, values) => self.run(Job::Mul(out, values)),
        }
    }

    #[inline]
    fn scale(&self, values: &mut [W], factor: &W) {
        if is_plain(values.len()) {
            return plain::scale(self, values, factor);
        }
        self.run(Job::Scale(values, *factor));
    }

    #[inline]
    fn add_scaled(&self, sum: &mut [W], factor: &W, values: &[W]) {
        match common_prefix(sum, values) {
            (sum, values) if is_plain(sum.len()) => plain::add_scaled(self, sum, factor, values),
            (sum, values) => self.run(Job::AddScaled(sum, *factor, values)),
        }
    }

    fn add_matrix_product(&self, sum: &mut [W], a: &[W], b: &[W], shape: ProductShape) {
        #[cfg(all(feature = "alloc", x86_kernels))]
        if crate::word::matrix::add_product(Backend::detect(), self, sum, (a, b), shape) {
            return;
        }
        plain::add_matrix_product(self, sum, a, b, shape);
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn convolve(&self, out: &mut [W], a: &[W], b: &[W]) -> bool {
        crate::convolution::convolve(self, out, a, b)
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn convolver(
        &self,
        len: usize,
        terms: usize,
    ) -> Option<alloc::boxed::Box<dyn frobenius_traits::Convolver<W>>> {
        self.convolver_for(len, terms)
    }

    fn twiddle_entries(&self) -> usize {
        2
    }

    fn prepare_twiddles(&self, table: &mut [W]) {
        self.run(Job::PrepareTwiddles(table));
    }

    #[inline]
    fn butterflies(&self, values: &mut [W], columns: usize, table: &[W], direction: Direction) {
        Transforms::new(self, columns, table).butterflies(values, direction);
    }

    fn prepare_tree(&self, table: &mut [W]) {
        self.prepare_twiddles(table);
    }

    #[inline]
    fn tree_butterflies(
        &self,
        values: &mut [W],
        columns: usize,
        table: &[W],
        direction: Direction,
        block: usize,
    ) {
        Transforms::new(self, columns, table).tree_butterflies(values, direction, block);
    }

    #[inline]
    fn bit_reverse(&self, values: &mut [W]) {
        self.run(Job::BitReverse(values));
    }
}
