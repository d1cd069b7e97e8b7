//! The fields of arkworks under our traits.

use core::cmp::Ordering;
use core::fmt;

use ark_ff::{BigInt, FftField, PrimeField as _};
use frobenius_traits::{
    Butterflies, CanonicalBytes, Description, FiniteField, PrimeField, Result, Ring, Rng, Road,
    Static, bytes, plain,
};

use super::{impl_wrapper, two_adic_root, wrapped_arithmetic};
use frobenius_kernels::heavy;
use frobenius_kernels::sampling::sample_below;
use frobenius_kernels::wide::{FixedPrime, Prime};

/// Any `ark_ff::Field`, extensions included, with all of this library's algorithms.
///
/// Where arkworks has a root of unity of an order, that is the default here too, and the roots of
/// other orders have it among their powers.
/// [`convert`](CanonicalBytes::convert) goes to and from our own type for the same field. The
/// generators of its extensions have no names, so their text does not read back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Ark<F>(pub F);

/// The characteristic of `R` for the SIMD kernels. One that does not fill N limbs never runs there.
struct PrimeOf<R>(core::marker::PhantomData<R>);

impl<R: Ring, const N: usize> FixedPrime<N> for PrimeOf<R> {
    const PRIME: &'static Prime<N> = &Prime::new(match R::CHARACTERISTIC.first_chunk() {
        Some(p) if N > 1 => *p,
        _ => [u64::MAX - 2; N],
    });
}

impl_wrapper!(
    [F: ark_ff::Field<BasePrimeField: ark_ff::PrimeField<BigInt = BigInt<N>>>, const N: usize] Ark,
    F::ZERO, F::ONE
);

impl<F, const N: usize> Ring for Ark<F>
where
    F: ark_ff::Field<BasePrimeField: ark_ff::PrimeField<BigInt = BigInt<N>>>,
{
    const CHARACTERISTIC: &'static [u64] = {
        let limbs: &'static [u64; N] = &F::BasePrimeField::MODULUS.0;
        limbs.split_at(F::BasePrimeField::MODULUS_BIT_SIZE.div_ceil(64) as usize).0
    };

    const ROAD: Road = Road::by_copy(Self::CHARACTERISTIC);

    fn field_description() -> Option<Description> {
        Some(Description { degree: Self::DEGREE, has_power_basis: Self::DEGREE == 1 })
    }

    #[inline]
    fn export_coordinates(values: &[Self], words: &mut [u64]) {
        let limbs = Self::CHARACTERISTIC.len();
        for (a, words) in values.iter().zip(words.chunks_exact_mut(Self::DEGREE * limbs)) {
            for (c, words) in a.0.to_base_prime_field_elements().zip(words.chunks_exact_mut(limbs))
            {
                words.copy_from_slice(&c.into_bigint().0[..limbs]);
            }
        }
    }

    #[inline]
    fn import_coordinates(values: &mut [Self], words: &[u64]) {
        let limbs = Self::CHARACTERISTIC.len();
        for (a, words) in values.iter_mut().zip(words.chunks_exact(Self::DEGREE * limbs)) {
            let padded =
                |c: &[u64]| BigInt(core::array::from_fn(|i| c.get(i).copied().unwrap_or(0)));
            let coordinates =
                words.chunks_exact(limbs).map(padded).filter_map(F::BasePrimeField::from_bigint);
            a.0 = F::from_base_prime_field_elems(coordinates).expect("the residues are reduced");
        }
    }

    fn copying_butterflies(twiddles: &[Self]) -> Option<Butterflies<Self>> {
        if const { Self::DEGREE > 1 } {
            return None;
        }
        heavy::butterflies::<Self, PrimeOf<Self>, N>(twiddles)
    }

    fn inverse(&self) -> Option<Self> {
        self.0.inverse().map(Self)
    }

    fn pth_root(&self) -> Option<Self> {
        Some(Self(self.0.frobenius_map(Self::DEGREE - 1)))
    }

    wrapped_arithmetic!();
}

impl<F, const N: usize> FiniteField for Ark<F>
where
    F: ark_ff::Field<BasePrimeField: ark_ff::PrimeField<BigInt = BigInt<N>>>,
{
    /// arkworks gives the degree only at run time, but its elements hold just their coordinates.
    const DEGREE: usize = size_of::<F>() / size_of::<F::BasePrimeField>();

    fn random<G: Rng + ?Sized>(rng: &mut G) -> Self {
        let coordinates = (0..Self::DEGREE).filter_map(|_| {
            let mut limbs = [0; N];
            sample_below(Self::CHARACTERISTIC, &mut limbs[..Self::CHARACTERISTIC.len()], rng);
            F::BasePrimeField::from_bigint(BigInt(limbs))
        });
        Self(
            F::from_base_prime_field_elems(coordinates)
                .expect("an element is as large as its coordinates"),
        )
    }

    fn frobenius(&self) -> Self {
        Self(self.0.frobenius_map(1))
    }

    fn root_of_unity(order: u64) -> Result<Self> {
        let field = &Static::new();
        let lift = |root| Self(F::from_base_prime_field(root));
        // Without a mixed-radix subgroup, `get_root_of_unity` panics on orders beyond a `usize`.
        let theirs = |n: u64| match F::BasePrimeField::LARGE_SUBGROUP_ROOT_OF_UNITY {
            Some(_) if n > 0 => F::BasePrimeField::get_root_of_unity(n)
                .map(lift)
                .filter(|root| plain::has_order(field, root, n)),
            _ => {
                let top = lift(F::BasePrimeField::TWO_ADIC_ROOT_OF_UNITY);
                two_adic_root(top, F::BasePrimeField::TWO_ADICITY, n)
            }
        };
        match theirs(order) {
            Some(root) => Ok(root),
            None => {
                Ok(plain::aligned_root(field, plain::root_of_unity(field, order)?, order, theirs))
            }
        }
    }

    fn cmp_canonical(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }
}

impl<F, const N: usize> PrimeField for Ark<F>
where
    F: ark_ff::PrimeField<BigInt = BigInt<N>>,
{
    fn to_limbs(&self) -> impl AsRef<[u64]> + use<F, N> {
        self.0.into_bigint().0[..Self::CHARACTERISTIC.len()].to_vec()
    }
}

impl<F, const N: usize> CanonicalBytes for Ark<F>
where
    F: ark_ff::Field<BasePrimeField: ark_ff::PrimeField<BigInt = BigInt<N>>>,
{
    const BYTES: usize = Self::DEGREE * bytes::prime_len(Self::CHARACTERISTIC);

    fn le_bytes(&self) -> impl DoubleEndedIterator<Item = u8> + use<F, N> {
        let bytes =
            self.0.to_base_prime_field_elements().flat_map(|c| bytes::prime_le_bytes(&Ark(c)));
        alloc::vec::Vec::from_iter(bytes).into_iter()
    }

    fn take_le_bytes(source: &mut impl Iterator<Item = u8>) -> Option<Self> {
        let coordinates = (0..Self::DEGREE)
            .map(|_| Some(bytes::take_prime::<Ark<F::BasePrimeField>, N>(source)?.0));
        F::from_base_prime_field_elems(coordinates.collect::<Option<alloc::vec::Vec<_>>>()?)
            .map(Self)
    }
}

impl<F: fmt::Display> fmt::Display for Ark<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
