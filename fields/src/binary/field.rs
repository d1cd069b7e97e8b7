//! The branch-free form of a binary field.

use core::marker::PhantomData;

use super::element::binary_field;
use frobenius_kernels::binary::lanes::{has_lanes, with_lanes};
use frobenius_kernels::binary::{BinaryModulus, Modulus};
use frobenius_kernels::with_clmul;
use frobenius_traits::lanes::{LaneJob, slices as on_lanes};

/// The field GF(2^m) of the polynomials over GF(2) modulo `M`, in `BYTES = ⌈m/8⌉` bytes.
///
/// Any irreducible modulus will do, and a sparse one is a little faster. The operators `+`, `-` and
/// `*` have no branch or table index that depends on the elements. A product takes O(m²/64²)
/// carry-less products of words and Barrett's reduction. An inverse, by Itoh–Tsujii, takes m
/// squarings and O(log m) products. For m up to 576, slices run on SIMD kernels.
///
/// ```
/// # use frobenius_fields::{BinaryModulus, Gf2m};
/// struct Aes;
/// impl BinaryModulus for Aes {
///     const MODULUS: &'static [u64] = &[0x11b]; // z^8 + z^4 + z^3 + z + 1
/// }
/// type F = Gf2m<Aes, 1>;
/// assert_eq!(F::new(0x57) * F::new(0x83), F::new(0xc1));
/// ```
#[doc(alias("binary field", "Itoh-Tsujii", "CLMUL", "GFNI"))]
#[repr(transparent)]
pub struct Gf2m<M, const BYTES: usize>([u8; BYTES], PhantomData<fn() -> M>);

#[doc(hidden)]
impl<M: BinaryModulus, const BYTES: usize> on_lanes::OnLanes for Gf2m<M, BYTES> {
    /// Up to 16 bits, the maps of bytes are faster.
    const PAYS: bool = BYTES > 2 && has_lanes(BYTES);
}

binary_field! {
    Gf2m,

    #[inline]
    fn mul_ref(&self, other: &Self) -> Self {
        Self::wrap(Modulus::<M, BYTES>::single_product(self.0, other.0))
    }

    #[inline]
    fn square(&self) -> Self {
        let a = *self;
        with_clmul!(|cpu| Self::store(Modulus::<M, BYTES>::squares(cpu, a.load(), 1)))
    }

    fn inverse(&self) -> Option<Self> {
        let inverse = with_clmul!(|cpu| Modulus::<M, BYTES>::reciprocal(cpu, self.load()));
        (!self.is_zero()).then_some(Self::store(inverse))
    }

    const LANE_DEGREE: usize = has_lanes(BYTES) as usize;

    #[inline]
    fn with_lanes(job: &mut impl LaneJob<Self>) -> usize {
        with_lanes::<M, BYTES, Self>(job)
    }

    #[inline]
    fn dot(a: &[Self], b: &[Self]) -> Self {
        on_lanes::dot(a, b, |a, b| Self::wrap(Modulus::<M, BYTES>::dot(words(a), words(b))))
    }

    #[inline]
    fn mul_slice(product: &mut [Self], values: &[Self]) {
        on_lanes::mul_slice(product, values, |product, values| {
            Modulus::<M, BYTES>::mul_slice(words_mut(product), words(values));
        });
    }

    #[inline]
    fn scale(values: &mut [Self], factor: &Self) {
        on_lanes::scale(values, factor, |values| Modulus::<M, BYTES>::scale(words_mut(values), factor.0, None));
    }

    #[inline]
    fn add_scaled(sum: &mut [Self], factor: &Self, values: &[Self]) {
        on_lanes::add_scaled(sum, factor, values, |sum, values| {
            Modulus::<M, BYTES>::scale(words_mut(sum), factor.0, Some(words(values)));
        });
    }
}
