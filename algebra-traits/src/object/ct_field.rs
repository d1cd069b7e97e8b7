use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use crate::{
    CtField, FiniteFieldOps, PrimeFieldOps, Result, Static, bytes, constant_time, ct_less,
};

/// The ring object of a finite field whose elements may be secret. The field itself is public.
///
/// It makes the promise of [`CtField`], and has its methods. None of them checks that an element is
/// of this field.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a constant-time field")]
pub trait CtFieldOps: FiniteFieldOps<Elem: ConditionallySelectable + ConstantTimeEq> {
    /// See [`CtField::ct_is_zero`].
    #[inline]
    #[must_use]
    fn ct_is_zero(&self, a: &Self::Elem) -> Choice {
        a.ct_eq(&self.zero())
    }

    /// See [`CtField::ct_inverse`].
    #[must_use]
    fn ct_inverse(&self, a: &Self::Elem) -> CtOption<Self::Elem> {
        CtOption::new(constant_time::reciprocal(self, a), !self.ct_is_zero(a))
    }

    /// See [`CtField::ct_sqrt`].
    #[must_use]
    fn ct_sqrt(&self, a: &Self::Elem) -> CtOption<Self::Elem> {
        constant_time::sqrt(self, a)
    }

    /// See [`CtField::ct_is_square`].
    #[must_use]
    fn ct_is_square(&self, a: &Self::Elem) -> Choice {
        self.ct_sqrt(a).is_some()
    }

    /// See [`CtField::ct_sqrt_ratio`].
    #[must_use]
    fn ct_sqrt_ratio(&self, u: &Self::Elem, v: &Self::Elem) -> (Self::Elem, Choice) {
        constant_time::sqrt_ratio(self, u, v)
    }

    /// See [`CtField::ct_pow`].
    #[must_use]
    fn ct_pow(&self, a: &Self::Elem, exponent: &[u64]) -> Self::Elem {
        constant_time::pow(self, a, exponent)
    }

    /// See [`CtField::ct_from_limbs`].
    fn ct_from_limbs(&self, n: &[u64]) -> Self::Elem {
        constant_time::from_limbs(self, n)
    }

    /// See [`CtField::ct_batch_inverse`].
    fn ct_batch_inverse(&self, values: &mut [Self::Elem]) -> Choice {
        constant_time::batch_inverse(self, values)
    }

    /// See [`CtField::ct_swap_slices`].
    #[inline]
    fn ct_swap_slices(&self, a: &mut [Self::Elem], b: &mut [Self::Elem], choice: Choice) {
        constant_time::swap_slices(a, b, choice);
    }

    #[doc(hidden)]
    #[inline]
    fn ct_swap_and_combine(
        &self,
        pivot: &mut [Self::Elem],
        row: &mut [Self::Elem],
        swap: Choice,
        factors: &[Self::Elem; 2],
    ) {
        constant_time::swap_and_combine(self, [pivot, row], swap, factors);
    }

    #[doc(hidden)]
    #[inline]
    fn ct_evaluate_at_points(
        &self,
        f: &[Self::Elem],
        points: &[Self::Elem],
        values: &mut [Self::Elem],
    ) -> bool {
        let _ = (f, points, values);
        false
    }

    #[doc(hidden)]
    #[inline]
    fn ct_divsteps(
        &self,
        remainders: [&mut [Self::Elem]; 2],
        cofactors: [&mut [Self::Elem]; 2],
        second: &[Self::Elem],
        keep: usize,
    ) -> Option<usize> {
        let _ = (remainders, cofactors, second, keep);
        None
    }

    #[doc(hidden)]
    #[inline]
    fn known_two_adic_root(&self) -> Option<Self::Elem> {
        None
    }

    /// The length of the [canonical bytes](crate::CanonicalBytes) of a residue.
    #[must_use]
    fn byte_len(&self) -> usize
    where
        Self: PrimeFieldOps,
    {
        bytes::prime_len(self.characteristic())
    }

    /// Decodes little-endian bytes, unless they hold a value that is not reduced.
    ///
    /// # Errors
    /// [`LengthMismatch`](crate::Error::LengthMismatch) unless there are
    /// [`byte_len`](Self::byte_len), or [`LimitExceeded`](crate::Error::LimitExceeded) for a prime of
    /// over 4096 bits.
    fn ct_from_le_bytes(&self, bytes: &[u8]) -> Result<CtOption<Self::Elem>>
    where
        Self: PrimeFieldOps,
    {
        decode(self, bytes, false)
    }

    /// [`ct_from_le_bytes`](Self::ct_from_le_bytes) for big-endian bytes.
    fn ct_from_be_bytes(&self, bytes: &[u8]) -> Result<CtOption<Self::Elem>>
    where
        Self: PrimeFieldOps,
    {
        decode(self, bytes, true)
    }

    /// Encodes a residue into `out`, in little-endian order.
    ///
    /// # Errors
    /// [`LengthMismatch`](crate::Error::LengthMismatch) unless `out` has [`byte_len`](Self::byte_len).
    fn write_le_bytes(&self, a: &Self::Elem, out: &mut [u8]) -> Result<()>
    where
        Self: PrimeFieldOps,
    {
        bytes::check_len(self.byte_len(), out)?;
        for (out, limb) in out.chunks_mut(8).zip(self.to_limbs(a).as_ref()) {
            out.copy_from_slice(&limb.to_le_bytes()[..out.len()]);
        }
        Ok(())
    }

    /// [`write_le_bytes`](Self::write_le_bytes) in big-endian order.
    fn write_be_bytes(&self, a: &Self::Elem, out: &mut [u8]) -> Result<()>
    where
        Self: PrimeFieldOps,
    {
        self.write_le_bytes(a, out).map(|()| out.reverse())
    }
}

fn decode<R: CtFieldOps>(
    field: &R,
    encoding: &[u8],
    is_big_endian: bool,
) -> Result<CtOption<R::Elem>> {
    let (p, mut room) = (field.characteristic(), [0; 64]);
    let limbs =
        room.get_mut(..p.len()).ok_or(crate::Error::limit_exceeded("the number of bits", 4096))?;
    bytes::check_len(bytes::prime_len(p), encoding)?;
    bytes::read_limbs(limbs, encoding, is_big_endian);
    Ok(CtOption::new(field.ct_from_limbs(limbs), ct_less(limbs, p)))
}

impl<T: CtField> CtFieldOps for Static<T> {
    super::static_ring::forward! {
        fn ct_is_zero(a: &T) -> Choice = ct_is_zero;
        fn ct_inverse(a: &T) -> CtOption<T> = ct_inverse;
        fn ct_sqrt(a: &T) -> CtOption<T> = ct_sqrt;
        fn ct_is_square(a: &T) -> Choice = ct_is_square;
        fn ct_sqrt_ratio(u: &T, v: &T) -> (T, Choice) = ct_sqrt_ratio;
        fn ct_pow(a: &T, exponent: &[u64]) -> T = ct_pow;
        fn ct_from_limbs(n: &[u64]) -> T = ct_from_limbs;
        fn ct_batch_inverse(values: &mut [T]) -> Choice = ct_batch_inverse;
        fn ct_swap_slices(a: &mut [T], b: &mut [T], choice: Choice) = ct_swap_slices;
        fn ct_swap_and_combine(pivot: &mut [T], row: &mut [T], swap: Choice, factors: &[T; 2]) = ct_swap_and_combine;
        fn ct_divsteps(remainders: [&mut [T]; 2], cofactors: [&mut [T]; 2], second: &[T], keep: usize) -> Option<usize> = ct_divsteps;
        fn ct_evaluate_at_points(f: &[T], points: &[T], values: &mut [T]) -> bool = ct_evaluate_at_points;
        fn known_two_adic_root() -> Option<T> = known_two_adic_root;
    }
}
