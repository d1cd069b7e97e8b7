//! The fields of `ff` under our traits.

use core::cmp::Ordering;
use core::fmt;

use frobenius_traits::{
    CanonicalBytes, CtBytes, CtField, Description, Error, FiniteField, PrimeField, Result, Ring,
    Rng, Road, Static, bytes, limbs, plain,
};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::{impl_wrapper, two_adic_root, wrapped_arithmetic};

const MAX_LIMBS: usize = 64;

/// Any `ff::PrimeField` of up to 4096 bits, with all of this library's algorithms.
///
/// Its roots of unity of power-of-two order are powers of its `ROOT_OF_UNITY`. The others are powers
/// of its `MULTIPLICATIVE_GENERATOR` that have those among their own. Its `MODULUS` must be
/// hexadecimal or decimal, its `Repr` the residue in either byte order, and its `==` exact, which
/// rules out a lazily reduced type. It is as constant-time as the field that it wraps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Ff<F>(pub F);

/// The limbs of a number, if `digits` is one in this radix.
const fn read(digits: &[u8], radix: u32) -> Option<[u64; MAX_LIMBS]> {
    let (mut n, mut i) = ([0; MAX_LIMBS], 0);
    while i < digits.len() {
        let Some(digit) = (digits[i] as char).to_digit(radix) else { return None };
        let (mut carry, mut j) = (digit as u128, 0);
        while j < MAX_LIMBS {
            carry += n[j] as u128 * radix as u128;
            (n[j], carry, j) = (carry as u64, carry >> 64, j + 1);
        }
        i += 1;
    }
    Some(n)
}

const fn has_bits(n: &[u64; MAX_LIMBS], bits: u32) -> bool {
    let top = (bits as usize - 1) / 64;
    n[top] >> ((bits - 1) % 64) == 1 && (top + 1 == MAX_LIMBS || n[top + 1] == 0)
}

impl<F: ff::PrimeField> Ff<F> {
    /// `ff` leaves the radix open, so this is the reading that has the right number of bits.
    const MODULUS: &'static [u64; MAX_LIMBS] = &{
        assert!(F::NUM_BITS as usize <= 64 * MAX_LIMBS, "`Ff` takes primes of up to 4096 bits");
        let ([b'0', b'x' | b'X', digits @ ..] | digits) = F::MODULUS.as_bytes();
        let is_marked = digits.len() < F::MODULUS.len();
        match (read(digits, 16), read(digits, 10)) {
            (_, Some(n)) if !is_marked && has_bits(&n, F::NUM_BITS) => n,
            (Some(n), _) if has_bits(&n, F::NUM_BITS) => n,
            _ => panic!("the `MODULUS` of this `ff` field is neither hexadecimal nor decimal"),
        }
    };

    /// `ff` leaves the order of the bytes to each field.
    fn swap_if_big_endian(repr: &mut F::Repr) {
        if F::ONE.to_repr().as_ref()[0] != 1 {
            repr.as_mut().reverse();
        }
    }

    fn residue(&self) -> Residue {
        let mut repr = self.0.to_repr();
        Self::swap_if_big_endian(&mut repr);
        let mut limbs = [0; MAX_LIMBS];
        for (i, &byte) in repr.as_ref().iter().enumerate().take(Self::BYTES) {
            limbs[i / 8] |= u64::from(byte) << (i % 8 * 8);
        }
        Residue { limbs, len: Self::CHARACTERISTIC.len() }
    }
}

struct Residue {
    limbs: [u64; MAX_LIMBS],
    len: usize,
}

impl AsRef<[u64]> for Residue {
    fn as_ref(&self) -> &[u64] {
        &self.limbs[..self.len]
    }
}

impl_wrapper!([F: ff::PrimeField] Ff, F::ZERO, F::ONE);

impl<F: ff::PrimeField> Ring for Ff<F> {
    const CHARACTERISTIC: &'static [u64] =
        Self::MODULUS.split_at(F::NUM_BITS.div_ceil(64) as usize).0;

    const ROAD: Road = Road::by_copy(Self::CHARACTERISTIC);

    fn field_description() -> Option<Description> {
        Some(Description::PRIME)
    }

    fn export_coordinates(values: &[Self], words: &mut [u64]) {
        let residues = words.chunks_exact_mut(Self::CHARACTERISTIC.len());
        residues.zip(values).for_each(|(words, a)| words.copy_from_slice(a.to_limbs().as_ref()));
    }

    fn import_coordinates(values: &mut [Self], words: &[u64]) {
        let residues = words.chunks_exact(Self::CHARACTERISTIC.len());
        values.iter_mut().zip(residues).for_each(|(a, words)| *a = Self::from_limbs(words));
    }

    fn inverse(&self) -> Option<Self> {
        self.ct_inverse().into()
    }

    wrapped_arithmetic!();
}

impl<F: ff::PrimeField> FiniteField for Ff<F> {
    const DEGREE: usize = 1;

    fn random<G: Rng + ?Sized>(rng: &mut G) -> Self {
        Self(F::random(rng))
    }

    fn frobenius(&self) -> Self {
        *self
    }

    fn root_of_unity(order: u64) -> Result<Self> {
        let (field, p) = (&Static::new(), Self::CHARACTERISTIC);
        if order == 0 || limbs::rem(p, order) != 1 % order {
            return Err(Error::no_root_of_unity(order));
        }
        let theirs = |n: u64| two_adic_root(Self(F::ROOT_OF_UNITY), F::S, n);
        if order.is_power_of_two() {
            return theirs(order).ok_or(Error::wrong_order(order));
        }
        let root =
            plain::pow_group_quotient(field, &Self(F::MULTIPLICATIVE_GENERATOR), p, 1, order);
        if !plain::has_order(field, &root, order) {
            return Err(Error::wrong_order(order));
        }
        Ok(plain::aligned_root(field, root, order, theirs))
    }

    fn cmp_canonical(&self, other: &Self) -> Ordering {
        self.le_bytes().rev().cmp(other.le_bytes().rev())
    }
}

impl<F: ff::PrimeField> PrimeField for Ff<F> {
    fn to_limbs(&self) -> impl AsRef<[u64]> + use<F> {
        self.residue()
    }
}

impl<F: ff::PrimeField> CanonicalBytes for Ff<F> {
    const BYTES: usize = bytes::prime_len(Self::CHARACTERISTIC);

    fn le_bytes(&self) -> impl DoubleEndedIterator<Item = u8> + use<F> {
        bytes::prime_le_bytes(self)
    }

    fn take_le_bytes(source: &mut impl Iterator<Item = u8>) -> Option<Self> {
        bytes::take_prime::<Self, MAX_LIMBS>(source)
    }
}

impl<F: ff::PrimeField> CtField for Ff<F> {
    fn ct_inverse(&self) -> CtOption<Self> {
        self.0.invert().map(Self)
    }

    fn ct_sqrt(&self) -> CtOption<Self> {
        self.0.sqrt().map(Self)
    }
}

impl<F: ff::PrimeField> CtBytes for Ff<F> {
    fn ct_take_le_bytes(bytes: &mut impl Iterator<Item = u8>) -> Self {
        let mut repr = F::Repr::default();
        repr.as_mut().iter_mut().zip(bytes.take(Self::BYTES)).for_each(|(out, byte)| *out = byte);
        Self::swap_if_big_endian(&mut repr);
        Self(F::from_repr(repr).unwrap_or(F::ZERO))
    }
}

impl<F: ConstantTimeEq> ConstantTimeEq for Ff<F> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl<F: ConditionallySelectable> ConditionallySelectable for Ff<F> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(F::conditional_select(&a.0, &b.0, choice))
    }
}

/// Writes the residue in decimal.
impl<F: ff::PrimeField> fmt::Display for Ff<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        frobenius_kernels::wide::write_decimal(self.residue().limbs, f)
    }
}
