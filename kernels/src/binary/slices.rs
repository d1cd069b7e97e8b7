//! The slice hooks of a binary field, on the bytes of its elements. Each picks its SIMD or
//! carry-less back end once a call.

use super::modulus::{BinaryModulus, Modulus};
#[cfg(x86_kernels)]
use crate::binary::aes_field::{Isomorphism, Kernel};
use crate::binary::small::{self, Scaling};
use crate::binary::words::Words;
use crate::binary::xor_long;
#[cfg(any(x86_kernels, neon_kernels))]
use crate::binary::{byte_maps::Mapper, byte_maps::tables::Maps, small_vectors};
use crate::with_clmul;

/// From this many elements, a kernel for small fields repays its preparation.
pub(super) const MIN_KERNEL_LEN: usize = 8;

/// Longer slices get a prepared factor, which takes one instruction a vector in place of three.
#[cfg(x86_kernels)]
pub(super) const MAX_UNPREPARED_LEN: usize = 512;

impl<M: BinaryModulus, const B: usize> Modulus<M, B> {
    /// The modulus, for the kernels of small fields. A wider field never runs those.
    const SMALL: usize = if B <= 2 { M::MODULUS[0] as usize } else { 0b11 };

    /// The kernel that works in the field of AES, if this is a GF(2^8) and the CPU has it.
    #[cfg(x86_kernels)]
    #[inline]
    fn aes_kernel() -> Option<Kernel> {
        const { Isomorphism::new(Self::SMALL) }.and_then(Kernel::detect)
    }

    /// Whether one instruction multiplies whole vectors of this field.
    #[inline]
    pub(crate) fn has_vector_product() -> bool {
        core::cfg_select! {
            x86_kernels => Self::aes_kernel().is_some(),
            _ => false,
        }
    }

    #[inline]
    pub fn add_slice(sum: &mut [[u8; B]], values: &[[u8; B]]) {
        if sum.len() * B >= 256 {
            return xor_long(sum.as_flattened_mut(), values.as_flattened());
        }
        for (sum, &value) in sum.iter_mut().zip(values) {
            *sum = Self::sum(Words::load(*sum), Words::load(value)).store();
        }
    }

    /// Adds the products with `factor` of `values`, or with no values, scales `out`.
    ///
    /// It must be inlined. Out of line, the code for a small core branches on the unset length of a
    /// `None` before it tests the tag, and that register may still hold a secret.
    #[inline(always)]
    pub fn scale(out: &mut [[u8; B]], factor: [u8; B], values: Option<&[[u8; B]]>) {
        if Self::scale_on_vectors(out, factor, values) {
            return;
        }
        if const { B <= 2 } && out.len() >= MIN_KERNEL_LEN {
            let ((out, how), factor) = (Scaling::of(out, values), Words::<B>::load(factor)[0]);
            return small::scale::<B>(out, how, factor as u16, Self::SMALL);
        }
        with_clmul!(|cpu| {
            let len = values.map_or(out.len(), <[_]>::len);
            for (i, out) in out.iter_mut().take(len).enumerate() {
                let (source, sum) = values.map_or((*out, [0; B]), |values| (values[i], *out));
                let product = Self::product(cpu, Words::load(source), Words::load(factor));
                *out = Self::sum(product, Words::load(sum)).store();
            }
        });
    }

    /// [`scale`](Self::scale), if a SIMD kernel serves this field, length and CPU.
    #[inline]
    #[allow(unused_variables, reason = "some targets have no such kernel")]
    pub fn scale_on_vectors(
        out: &mut [[u8; B]],
        factor: [u8; B],
        values: Option<&[[u8; B]]>,
    ) -> bool {
        #[cfg(x86_kernels)]
        if let Some(kernel) = Self::aes_kernel().filter(|_| out.len() <= MAX_UNPREPARED_LEN) {
            let (out, how) = Scaling::of(out, values);
            kernel.scale(out, how, factor[0]);
            return true;
        }
        #[cfg(any(x86_kernels, neon_kernels))]
        if const { B <= 2 } && out.len() >= MIN_KERNEL_LEN {
            let ((out, how), factor) = (Scaling::of(out, values), Words::<B>::load(factor)[0]);
            let maps = const { &Maps::new(Self::SMALL) };
            return Mapper::detect().scale::<B>(out, how, factor as u16, maps);
        }
        false
    }

    #[inline]
    pub fn mul_slice(product: &mut [[u8; B]], values: &[[u8; B]]) {
        let done = Self::mul_slice_on_vectors(product, values);
        with_clmul!(|cpu| {
            for (a, &b) in product[done..].iter_mut().zip(&values[done..]) {
                *a = Self::product(cpu, Words::load(*a), Words::load(b)).store();
            }
        });
    }

    /// Starts [`mul_slice`](Self::mul_slice), and tells how many elements are done.
    #[inline]
    #[allow(unused_variables, reason = "some targets have no such kernel")]
    pub fn mul_slice_on_vectors(product: &mut [[u8; B]], values: &[[u8; B]]) -> usize {
        #[cfg(x86_kernels)]
        if let Some(kernel) = Self::aes_kernel() {
            kernel.mul_slice(product.as_flattened_mut(), values.as_flattened());
            return product.len().min(values.len());
        }
        #[cfg(any(x86_kernels, neon_kernels))]
        if const { B <= 2 } {
            let (product, values) = (product.as_flattened_mut(), values.as_flattened());
            return small_vectors::mul_slice::<B>(product, values, Self::SMALL);
        }
        0
    }

    /// Whether [`dot`](Self::dot) has instructions that beat log tables at this length.
    #[inline]
    #[allow(unused_variables, reason = "some targets have no such kernel")]
    pub fn has_fast_dot(len: usize) -> bool {
        #[cfg(x86_kernels)]
        return Self::aes_kernel().is_some()
            || (len >= 2 * MIN_KERNEL_LEN && crate::binary::clmul::Pclmul::detect().is_some());
        #[cfg(not(x86_kernels))]
        false
    }

    /// Reduces once, at the end.
    #[inline]
    pub fn dot(a: &[[u8; B]], b: &[[u8; B]]) -> [u8; B] {
        #[cfg(x86_kernels)]
        if let Some(kernel) = Self::aes_kernel() {
            return [kernel.dot(a.as_flattened(), b.as_flattened()); B];
        }
        with_clmul!(|cpu| {
            let (mut sum, mut done) = (Words::ZERO, 0);
            if const { B <= 2 } {
                let (a, b) = (a.as_flattened().as_chunks().0, b.as_flattened().as_chunks().0);
                (sum[0], done) = (small::dot::<B>(cpu, a, b), a.len().min(b.len()) * 8 / B);
            }
            for (&a, &b) in a[done..].iter().zip(&b[done..]) {
                Self::accumulate(cpu, &mut sum, Words::load(a), Words::load(b));
            }
            Self::remainder(cpu, sum).store()
        })
    }

    /// Kronecker substitution: with 2m bits for each term, the product is one in GF(2)\[x\].
    #[cfg(feature = "alloc")]
    pub fn convolve(out: &mut [[u8; B]], a: &[[u8; B]], b: &[[u8; B]]) -> bool {
        use super::packed;

        let slot = 2 * Self::DEGREE;
        if out.is_empty() || a.len().min(b.len()) < 16 {
            return false;
        }
        let [a_terms, b_terms] =
            [a, b].map(|terms| terms.iter().map(|&term| Words::<B>::load(term)));
        let product = packed::product_of_slots(slot, a_terms, b_terms);
        out.fill([0; B]);
        with_clmul!(|cpu| {
            for (k, place) in (0..a.len() + b.len() - 1).zip((0..out.len()).cycle()) {
                let mut term = Words::<B, 2>::ZERO;
                packed::read_slot(&mut term, &product, slot, k);
                out[place] = Self::sum(Words::load(out[place]), Self::remainder(cpu, term)).store();
            }
        });
        true
    }
}
