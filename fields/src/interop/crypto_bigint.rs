//! The integers and the Montgomery forms of crypto-bigint.

use core::marker::PhantomData;

use crypto_bigint::modular::{ConstMontyForm, ConstMontyParams, FixedMontyForm, FixedMontyParams};
use crypto_bigint::{Uint, Word};
use frobenius_kernels::wide::Form;
use frobenius_kernels::wide::limbs::window;
use frobenius_traits::{CtField, CtFieldOps, Error, PrimeField, Result, Ring, RingOps};

use crate::{DynFpWide, FpWide, ResidueWide, WideModulus};

const WORD_BITS: usize = Word::BITS as usize;

/// The lowest N limbs, padded with zeros.
const fn to_limbs<const WORDS: usize, const N: usize>(n: &Uint<WORDS>) -> [u64; N] {
    let (mut limbs, mut i) = ([0; N], 0);
    while i < WORDS && i * WORD_BITS < 64 * N {
        limbs[i * WORD_BITS / 64] |= ((n.as_words()[i] as u128) << (i * WORD_BITS % 64)) as u64;
        i += 1;
    }
    limbs
}

fn with_limbs<const WORDS: usize, T>(n: &Uint<WORDS>, work: impl FnOnce(&[u64]) -> T) -> T {
    work(&to_limbs::<WORDS, WORDS>(n)[..(WORDS * WORD_BITS).div_ceil(64)])
}

fn from_limbs<const WORDS: usize>(limbs: &[u64]) -> Uint<WORDS> {
    Uint::from_words(core::array::from_fn(|i| window(limbs, i * WORD_BITS) as Word))
}

impl<M: WideModulus<N>, const N: usize> FpWide<M, N> {
    /// The residue of one of crypto-bigint's integers, of any width, in constant time.
    pub fn from_uint<const WORDS: usize>(n: &Uint<WORDS>) -> Self {
        with_limbs(n, Self::from_limbs)
    }

    /// The canonical residue as one of crypto-bigint's integers. One that is too narrow for p is
    /// an error when the program is built.
    #[must_use]
    pub fn to_uint<const WORDS: usize>(&self) -> Uint<WORDS> {
        const { assert!(WORDS * WORD_BITS >= Self::FIELD.bits(), "the `Uint` is too narrow") };
        from_limbs(self.to_limbs().as_ref())
    }

    /// `self` to a public power.
    #[must_use]
    pub fn pow_uint<const WORDS: usize>(&self, exponent: &Uint<WORDS>) -> Self {
        with_limbs(exponent, |limbs| self.pow_limbs(limbs))
    }

    /// `self` to a secret power.
    #[must_use]
    pub fn ct_pow_uint<const WORDS: usize>(&self, exponent: &Uint<WORDS>) -> Self {
        with_limbs(exponent, |limbs| self.ct_pow(limbs))
    }

    /// Whether a stored value is crypto-bigint's Montgomery form of this width.
    const fn has_form_of<const WORDS: usize>() -> bool {
        WORDS * WORD_BITS == 64 * N && matches!(Self::FIELD.form, Form::Montgomery)
    }
}

/// The prime of a `ConstMontyForm<P, WORDS>`, as the modulus of an [`FpWide`].
///
/// That field has all our kernels, and `From` goes both ways. It is a copy if the widths agree, and
/// the prime is no pseudo-Mersenne. `N` is the number of 64-bit limbs that the prime needs.
///
/// ```
/// # use frobenius_fields::{FpWide, MontyModulus};
/// use crypto_bigint::modular::ConstMontyForm;
/// use crypto_bigint::{U128, const_monty_params};
///
/// const_monty_params!(P, U128, "ffffffffffffffffffffd30000000001");
/// type F = FpWide<MontyModulus<P, { U128::LIMBS }>, 2>;
///
/// let a = ConstMontyForm::<P, { U128::LIMBS }>::new(&U128::from_u64(7));
/// assert_eq!(F::from(a * a), F::new(49));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct MontyModulus<P, const WORDS: usize>(PhantomData<P>);

impl<P: ConstMontyParams<WORDS>, const WORDS: usize, const N: usize> WideModulus<N>
    for MontyModulus<P, WORDS>
{
    const PRIME: [u64; N] = {
        let p = P::PARAMS.modulus().get_copy();
        assert!(
            p.bit_width_vartime() as usize <= 64 * N,
            "the modulus has more limbs than the `FpWide`"
        );
        to_limbs(&p)
    };
}

impl<P: ConstMontyParams<WORDS>, const WORDS: usize, const N: usize> From<ConstMontyForm<P, WORDS>>
    for FpWide<MontyModulus<P, WORDS>, N>
{
    #[inline]
    fn from(a: ConstMontyForm<P, WORDS>) -> Self {
        if Self::has_form_of::<WORDS>() {
            Self::wrap(to_limbs(a.as_montgomery()))
        } else {
            Self::from_uint(&a.retrieve())
        }
    }
}

impl<P: ConstMontyParams<WORDS>, const WORDS: usize, const N: usize>
    From<FpWide<MontyModulus<P, WORDS>, N>> for ConstMontyForm<P, WORDS>
{
    #[inline]
    fn from(a: FpWide<MontyModulus<P, WORDS>, N>) -> Self {
        if FpWide::<MontyModulus<P, WORDS>, N>::has_form_of::<WORDS>() {
            Self::from_montgomery(from_limbs(&a.0))
        } else {
            Self::new(&a.to_uint())
        }
    }
}

/// A `Uint` that holds a prime or a residue has just the `64·N` bits of the field, or else it is an
/// error when the program is built.
impl<const N: usize> DynFpWide<N> {
    const fn check_width<const WORDS: usize>() {
        const {
            assert!(
                WORDS * WORD_BITS == 64 * N,
                "the `Uint` must have 64 bits for each limb of the field"
            )
        }
    }

    /// The field of `p` elements.
    ///
    /// # Errors
    /// Those of [`from_array`](Self::from_array).
    pub fn new<const WORDS: usize>(p: &Uint<WORDS>) -> Result<Self> {
        Self::check_width::<WORDS>();
        Self::from_array(to_limbs(p))
    }

    /// The residue of an integer of any width, in constant time.
    #[must_use]
    pub fn element<const WORDS: usize>(&self, n: &Uint<WORDS>) -> ResidueWide<N> {
        with_limbs(n, |limbs| self.from_limbs(limbs))
    }

    /// The canonical residue of `a`.
    #[must_use]
    pub fn to_uint<const WORDS: usize>(&self, a: &ResidueWide<N>) -> Uint<WORDS> {
        Self::check_width::<WORDS>();
        from_limbs(&self.residue(a))
    }

    /// `a` to a public power, of any width.
    #[must_use]
    pub fn pow_uint<const WORDS: usize>(
        &self,
        a: &ResidueWide<N>,
        exponent: &Uint<WORDS>,
    ) -> ResidueWide<N> {
        with_limbs(exponent, |limbs| self.pow_limbs(a, limbs))
    }

    /// `a` to a secret power, of any width.
    #[must_use]
    pub fn ct_pow_uint<const WORDS: usize>(
        &self,
        a: &ResidueWide<N>,
        exponent: &Uint<WORDS>,
    ) -> ResidueWide<N> {
        with_limbs(exponent, |limbs| self.ct_pow(a, limbs))
    }

    /// The same element, by a copy.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if it has another modulus.
    pub fn from_monty<const WORDS: usize>(
        &self,
        a: &FixedMontyForm<WORDS>,
    ) -> Result<ResidueWide<N>> {
        self.check_params(a.params()).map(|()| ResidueWide(to_limbs(a.as_montgomery())))
    }

    /// Undoes [`from_monty`](Self::from_monty), with the same error.
    pub fn to_monty<const WORDS: usize>(
        &self,
        a: &ResidueWide<N>,
        params: &FixedMontyParams<WORDS>,
    ) -> Result<FixedMontyForm<WORDS>> {
        self.check_params(params)
            .map(|()| FixedMontyForm::from_montgomery(from_limbs(&a.0), params))
    }

    fn check_params<const WORDS: usize>(&self, params: &FixedMontyParams<WORDS>) -> Result<()> {
        Self::check_width::<WORDS>();
        let is_same = with_limbs(params.modulus(), |p| {
            frobenius_traits::limbs::trim(p) == self.characteristic()
        });
        is_same.then_some(()).ok_or(Error::RingMismatch)
    }
}
