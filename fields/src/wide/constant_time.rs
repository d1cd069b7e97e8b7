//! Wide prime fields on secrets.

use frobenius_traits::{CtField, Ring, ct_equal};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::{FpWide, WideModulus};
use frobenius_kernels::barrier::mask64;
use frobenius_kernels::wide::{Form, limbs};

impl<M, const N: usize> ConstantTimeEq for FpWide<M, N> {
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        ct_equal(limbs::mismatch(&self.0, &other.0), 0)
    }
}

impl<M, const N: usize> ConditionallySelectable for FpWide<M, N> {
    #[inline]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        let (mut chosen, mask) = (*a, mask64(u64::from(choice.unwrap_u8()).wrapping_neg()));
        chosen.0 = limbs::select(mask, &b.0, &a.0);
        chosen
    }
}

impl<M: WideModulus<N>, const N: usize> CtField for FpWide<M, N> {
    /// By Bernstein–Yang divsteps (safegcd), in O(N²).
    fn ct_inverse(&self) -> CtOption<Self> {
        let numerator = match Self::FIELD.form {
            Form::Montgomery => &Self::FIELD.r_squared,
            Form::Folded { .. } => &Self::ONE.0,
        };
        CtOption::new(Self::wrap(Self::FIELD.quotient(numerator, &self.0)), !self.ct_is_zero())
    }

    /// By divsteps too. The factor R of Montgomery's form is a square.
    fn ct_is_square(&self) -> Choice {
        !Choice::from(Self::FIELD.non_square_bit(&self.0) as u8)
    }

    /// The least non-square, to the odd part of `p - 1`. Above ten limbs, that power is too long for
    /// the compiler.
    #[inline]
    fn known_two_adic_root() -> Option<Self> {
        const {
            let (mut odd, mut non_square) = (limbs::shift_down(&M::PRIME, 0, 1), 2);
            if N > 10 || odd[0] % 2 == 1 {
                None
            } else {
                while odd[0] % 2 == 0 {
                    odd = limbs::shift_down(&odd, 0, 1);
                }
                while Self::FIELD.jacobi(non_square) == 1 {
                    non_square += 1;
                }
                Some(Self::new(non_square).const_pow_limbs(&odd))
            }
        }
    }

    #[inline]
    fn ct_from_limbs(n: &[u64]) -> Self {
        Self::from_limbs(n)
    }
}
