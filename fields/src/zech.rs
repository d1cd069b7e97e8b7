//! A small extension field on tables of Zech logarithms.

use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use frobenius_kernels::zech::{Log, Modulus, Tables};
use frobenius_traits::{
    CanonicalBytes, Field, FiniteField, One, PrimeField, Result, Ring, Rng, Static, Symbol, Zero,
    impl_const_identities, impl_domain_for_field, impl_from_str, impl_ring_operators, plain,
};

use crate::{Coefficient, Ext, ExtModulus};

/// A field that [`ZechVartime`] takes: an [`Ext`] of a prime field, with up to 2^16 elements.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an extension of a prime field in one step",
    note = "for a binary field, use `Gf2mVartime`"
)]
pub trait SmallExtension: FiniteField {
    #[doc(hidden)]
    const MODULUS: Modulus;

    #[doc(hidden)]
    fn index(&self) -> usize;

    #[doc(hidden)]
    fn from_index(index: usize) -> Self;
}

impl<K: PrimeField, M: ExtModulus<K>> SmallExtension for Ext<K, M>
where
    Self: Copy,
{
    const MODULUS: Modulus = {
        let size = Modulus::size(K::CHARACTERISTIC, Self::DEGREE);
        assert!(size.is_some(), "tables of Zech logarithms are for up to 2^16 elements");
        let (p, mut top, mut terms) = (K::CHARACTERISTIC[0] as i64, 0, M::TERMS);
        while let [(exponent, coefficient), rest @ ..] = terms {
            let Coefficient::Integer(c) = coefficient else {
                panic!("tables of Zech logarithms need a modulus of `Coefficient::Integer` terms");
            };
            let place = p.pow(*exponent as u32);
            let digit = top / place % p;
            (top, terms) = (top + ((digit - *c % p).rem_euclid(p) - digit) * place, rest);
        }
        Modulus { p: p as usize, degree: Self::DEGREE, top: top as usize }
    };

    fn index(&self) -> usize {
        let push = |high, c: &K| high * Self::MODULUS.p + c.to_limbs().as_ref()[0] as usize;
        self.coordinates().iter().rev().fold(0, push)
    }

    fn from_index(mut index: usize) -> Self {
        Self::from_fn(|_| {
            let digit = index % Self::MODULUS.p;
            index /= Self::MODULUS.p;
            K::from_limbs(&[digit as u64])
        })
    }
}

/// The field `F`, of up to 2^16 elements, on tables of Zech logarithms that are made at compile time.
///
/// An element is its logarithm, in two bytes. A product is a sum, and a sum is one look-up. **Its
/// address shows the elements, so this is for public data only.** The tables take 6 to 12 bytes for
/// each element, in read-only memory, and the largest take the compiler some seconds. Text, bytes,
/// random elements and roots of unity are those of `F`, and `From` converts both ways.
///
/// ```
/// # use frobenius_fields::{Coefficient::{self, Integer}, Ext, ExtModulus, Fp16, ZechVartime, typenum};
/// # use frobenius_traits::Ring;
/// struct Quintic; // z^5 + 2z + 1
/// impl ExtModulus<Fp16<3>> for Quintic {
///     type Degree = typenum::U5;
///     const NAME: &str = "z";
///     const TERMS: &[(usize, Coefficient<Fp16<3>>)] = &[(1, Integer(2)), (0, Integer(1))];
/// }
/// let z = ZechVartime::from(Ext::<Fp16<3>, Quintic>::generator());
/// assert_eq!(z.pow(5).to_string(), "z + 2");
/// ```
#[doc(alias("log tables", "Jacobi logarithm", "fq_zech"))]
pub struct ZechVartime<F>(u16, PhantomData<fn() -> F>);

impl<F: SmallExtension> ZechVartime<F> {
    /// Zero.
    pub const ZERO: Self = Self((Self::SIZE - 1) as u16, PhantomData);

    /// One.
    pub const ONE: Self = Self(0, PhantomData);

    const SIZE: usize = F::MODULUS.p.pow(F::DEGREE as u32);

    const TABLES: Tables<'static> = {
        // The length of an array cannot be computed from a parameter, so each size is listed.
        macro_rules! by_size {
            ($($bits:literal)*) => {
                match Self::SIZE.next_power_of_two().ilog2() {
                    $($bits => Tables::new(const { &Self::table::<{ 3 << $bits }>() }, Self::SIZE),)*
                    _ => unreachable!(),
                }
            };
        }
        by_size!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16)
    };

    const fn table<const LEN: usize>() -> [u16; LEN] {
        let mut table = [0; LEN];
        if LEN == 3 * Self::SIZE.next_power_of_two() {
            F::MODULUS.fill(&mut table, Self::SIZE);
        }
        table
    }

    /// The logarithm, to the base of the first generator of the units in the canonical order. Zero
    /// has none.
    #[inline]
    #[must_use]
    pub fn log(self) -> Option<usize> {
        (self != Self::ZERO).then_some(self.0.into())
    }

    /// The base of [`log`](Self::log) to this power.
    #[inline]
    pub fn exp(exponent: usize) -> Self {
        Self::wrap((exponent % (Self::SIZE - 1)) as u16)
    }

    fn expanded(self) -> F {
        F::from_index(Self::TABLES.index(self.0))
    }
}

impl<F> Log for ZechVartime<F> {
    #[inline(always)]
    fn get(self) -> u16 {
        self.0
    }

    #[inline(always)]
    fn wrap(log: u16) -> Self {
        Self(log, PhantomData)
    }
}

impl<F: SmallExtension> From<F> for ZechVartime<F> {
    fn from(a: F) -> Self {
        Self::wrap(Self::TABLES.log(a.index()))
    }
}

impl<K: PrimeField, M: ExtModulus<K>> From<ZechVartime<Self>> for Ext<K, M>
where
    Self: Copy,
{
    fn from(a: ZechVartime<Self>) -> Self {
        a.expanded()
    }
}

impl<F: SmallExtension> Zero for ZechVartime<F> {
    #[inline]
    fn zero() -> Self {
        Self::ZERO
    }

    #[inline]
    fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }
}

impl<F: SmallExtension> One for ZechVartime<F> {
    #[inline]
    fn one() -> Self {
        Self::ONE
    }
}

impl<F: SmallExtension> Ring for ZechVartime<F> {
    const CHARACTERISTIC: &'static [u64] = F::CHARACTERISTIC;
    const IS_FIELD: bool = true;

    #[inline]
    fn inverse(&self) -> Option<Self> {
        Self::TABLES.inverse(self.0).map(Self::wrap)
    }

    fn from_limbs(n: &[u64]) -> Self {
        Self::wrap(Self::TABLES.log(frobenius_traits::limbs::rem(n, F::CHARACTERISTIC[0]) as usize))
    }

    fn symbol(name: &str) -> Option<Symbol<Self>> {
        Some(F::symbol(name)?.map(Self::from))
    }

    #[inline]
    fn add_ref(&self, other: &Self) -> Self {
        Self::wrap(Self::TABLES.add(self.0, other.0))
    }

    #[inline]
    fn sub_ref(&self, other: &Self) -> Self {
        Self::wrap(Self::TABLES.add(self.0, Self::TABLES.neg(other.0)))
    }

    #[inline]
    fn mul_ref(&self, other: &Self) -> Self {
        Self::wrap(Self::TABLES.mul(self.0, other.0))
    }

    fn pow_limbs(&self, exponent: &[u64]) -> Self {
        Self::wrap(Self::TABLES.pow(self.0, exponent))
    }

    fn pth_root(&self) -> Option<Self> {
        Some(plain::pth_root(&Static::new(), self))
    }

    fn dot(a: &[Self], b: &[Self]) -> Self {
        Self::wrap(Self::TABLES.dot(a, b))
    }

    fn add_slice(sum: &mut [Self], values: &[Self]) {
        Self::add_scaled(sum, &Self::ONE, values);
    }

    fn sub_slice(difference: &mut [Self], values: &[Self]) {
        Self::add_scaled(difference, &Self::wrap(Self::TABLES.neg(0)), values);
    }

    fn add_scaled(sum: &mut [Self], factor: &Self, values: &[Self]) {
        Self::TABLES.add_scaled(sum, factor.0, values);
    }

    #[cfg(feature = "alloc")]
    fn convolve(out: &mut [Self], a: &[Self], b: &[Self]) -> bool {
        frobenius_kernels::zech::convolve(
            &Static::<F>::new(),
            Self::expanded,
            |a| Self::from(*a),
            out,
            [a, b],
        )
    }
}

impl_const_identities!([F: SmallExtension] ZechVartime<F>);
impl_ring_operators!([F: SmallExtension] ZechVartime<F>);
impl_domain_for_field!([F: SmallExtension] ZechVartime<F>);
impl_from_str!([F: SmallExtension] ZechVartime<F>);

impl<F: SmallExtension> Field for ZechVartime<F> {}

impl<F: SmallExtension> FiniteField for ZechVartime<F> {
    const DEGREE: usize = F::DEGREE;

    fn random<G: Rng + ?Sized>(rng: &mut G) -> Self {
        F::random(rng).into()
    }

    fn root_of_unity(order: u64) -> Result<Self> {
        F::root_of_unity(order).map(Self::from)
    }

    fn cmp_canonical(&self, other: &Self) -> Ordering {
        Self::TABLES.index(self.0).cmp(&Self::TABLES.index(other.0))
    }
}

impl<F: SmallExtension + CanonicalBytes> CanonicalBytes for ZechVartime<F> {
    const BYTES: usize = F::BYTES;

    fn le_bytes(&self) -> impl DoubleEndedIterator<Item = u8> + use<F> {
        self.expanded().le_bytes()
    }

    fn take_le_bytes(source: &mut impl Iterator<Item = u8>) -> Option<Self> {
        F::take_le_bytes(source).map(Self::from)
    }
}

impl<F: SmallExtension> Default for ZechVartime<F> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<F> Clone for ZechVartime<F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for ZechVartime<F> {}

impl<F> PartialEq for ZechVartime<F> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<F> Eq for ZechVartime<F> {}

impl<F> Hash for ZechVartime<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<F: SmallExtension + fmt::Display> fmt::Display for ZechVartime<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.expanded(), f)
    }
}

impl<F: SmallExtension> fmt::Debug for ZechVartime<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.expanded(), f)
    }
}
