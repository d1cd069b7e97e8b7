//! [`DynFpWide`]: a wide prime that is chosen at run time, on secrets.

use core::cmp::Ordering;
use core::fmt;

use frobenius_kernels::barrier::mask64;
use frobenius_kernels::sampling::sample_below;
use frobenius_kernels::wide::limbs::{self, small};
use frobenius_kernels::wide::{Prime, sums, write_decimal};
use frobenius_kernels::with_rows;
use frobenius_traits::limbs::{bit_len, bits};
use frobenius_traits::{
    CtFieldOps, Description, DisplayOps, Error, FieldOps, FiniteFieldOps, PrimeFieldOps, Result,
    RingOps, Rng, Road, ct_equal, impl_domain_ops_for_field, plain,
};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

/// The integers modulo an odd prime of at most `N` 64-bit limbs that is chosen at run time.
///
/// It is a ring object, and needs no allocator. The prime is public, and the elements may be secret:
/// see [`CtFieldOps`]. Products are Montgomery's, and cost the same for any prime that fits.
///
/// ```
/// # use frobenius_fields::DynFpWide;
/// # use frobenius_traits::{CtFieldOps, RingOps};
/// let field = DynFpWide::from_array([u64::MAX, u64::MAX >> 1])?;
/// let power = field.ct_pow(&field.from_i64(2), &[128]);
/// assert_eq!(power, field.from_i64(2));
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct DynFpWide<const N: usize> {
    prime: Prime<N>,
    /// The limbs of the prime, up to the last that is not zero.
    len: usize,
}

/// An element of a [`DynFpWide`], in a form that only its field can read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct ResidueWide<const N: usize>(pub(crate) [u64; N]);

impl<const N: usize> DynFpWide<N> {
    /// The field whose prime has these little-endian limbs. It takes the Baillie–PSW test, in O(N³).
    ///
    /// # Errors
    /// [`Error::NotPrime`], or [`Error::InvalidArgument`] for the prime 2.
    pub fn from_array(p: [u64; N]) -> Result<Self> {
        const { assert!(N >= 1 && N <= 64, "`DynFpWide` takes from 1 to 64 limbs") };
        if p == small(2) {
            return Err(Error::invalid_argument("the prime of a `DynFpWide` must be odd"));
        }
        let prime = (p[0] % 2 == 1 && p != small(1))
            .then(|| Prime::new(p))
            .filter(Prime::passes_baillie_psw);
        Ok(Self { prime: prime.ok_or(Error::NotPrime)?, len: bit_len(&p).div_ceil(64) })
    }

    /// The canonical residue of `a`, in `0..p`, as little-endian limbs.
    #[must_use]
    pub fn residue(&self, a: &ResidueWide<N>) -> [u64; N] {
        self.montgomery(&a.0, &small(1)).0
    }

    #[inline]
    fn montgomery(&self, a: &[u64; N], b: &[u64; N]) -> ResidueWide<N> {
        ResidueWide(with_rows!(|rows| self.prime.montgomery(rows, a, b)))
    }
}

impl<const N: usize> RingOps for DynFpWide<N> {
    type Elem = ResidueWide<N>;

    const IS_FIELD: bool = true;
    const ROAD: Road = Road::Residues(64 * N);

    fn characteristic(&self) -> &[u64] {
        &self.prime.p[..self.len]
    }

    #[inline]
    fn zero(&self) -> ResidueWide<N> {
        ResidueWide([0; N])
    }

    #[inline]
    fn one(&self) -> ResidueWide<N> {
        ResidueWide(self.prime.r)
    }

    #[inline]
    fn add(&self, a: &ResidueWide<N>, b: &ResidueWide<N>) -> ResidueWide<N> {
        ResidueWide(sums::single(&self.prime, &a.0, false, &b.0))
    }

    #[inline]
    fn sub(&self, a: &ResidueWide<N>, b: &ResidueWide<N>) -> ResidueWide<N> {
        ResidueWide(sums::single(&self.prime, &a.0, true, &b.0))
    }

    #[inline]
    fn mul(&self, a: &ResidueWide<N>, b: &ResidueWide<N>) -> ResidueWide<N> {
        self.montgomery(&a.0, &b.0)
    }

    fn inverse(&self, a: &ResidueWide<N>) -> Option<ResidueWide<N>> {
        self.ct_inverse(a).into()
    }

    fn contains(&self, a: &ResidueWide<N>) -> bool {
        limbs::sub(&a.0, &self.prime.p).1 == 1
    }

    fn from_i64(&self, n: i64) -> ResidueWide<N> {
        let bits = n.cast_unsigned();
        self.sub(&self.from_limbs(&[bits]), &self.from_limbs(&[0, bits >> 63]))
    }

    fn from_limbs(&self, n: &[u64]) -> ResidueWide<N> {
        ResidueWide(self.prime.encode_limbs(&self.prime.r_squared, n))
    }

    /// The default first tests that `a` is reduced, which is a branch on it.
    fn pow_limbs(&self, a: &ResidueWide<N>, exponent: &[u64]) -> ResidueWide<N> {
        plain::pow(self, a, bits(exponent))
    }

    fn field_description(&self) -> Option<Description> {
        Some(Description::PRIME)
    }

    fn export_coordinates(&self, values: &[ResidueWide<N>], words: &mut [u64]) {
        for (a, words) in values.iter().zip(words.chunks_exact_mut(self.len)) {
            words.copy_from_slice(&self.residue(a)[..self.len]);
        }
    }

    fn import_coordinates(&self, values: &mut [ResidueWide<N>], words: &[u64]) {
        values
            .iter_mut()
            .zip(words.chunks_exact(self.len))
            .for_each(|(a, words)| *a = self.from_limbs(words));
    }
}

impl_domain_ops_for_field!([const N: usize] DynFpWide<N>);

impl<const N: usize> FieldOps for DynFpWide<N> {}

impl<const N: usize> FiniteFieldOps for DynFpWide<N> {
    fn degree(&self) -> usize {
        1
    }

    fn random<G: Rng + ?Sized>(&self, rng: &mut G) -> ResidueWide<N> {
        let mut residue = [0; N];
        sample_below(self.characteristic(), &mut residue[..self.len], rng);
        self.from_limbs(&residue)
    }

    fn frobenius(&self, a: &ResidueWide<N>) -> ResidueWide<N> {
        *a
    }

    fn quadratic_character(&self, a: &ResidueWide<N>) -> i8 {
        self.prime.legendre_symbol(&a.0)
    }

    fn cmp_canonical(&self, a: &ResidueWide<N>, b: &ResidueWide<N>) -> Ordering {
        self.residue(a).iter().rev().cmp(self.residue(b).iter().rev())
    }
}

/// As many limbs as the prime has.
struct Limbs<const N: usize>([u64; N], usize);

impl<const N: usize> AsRef<[u64]> for Limbs<N> {
    fn as_ref(&self) -> &[u64] {
        &self.0[..self.1]
    }
}

impl<const N: usize> PrimeFieldOps for DynFpWide<N> {
    fn to_limbs(&self, a: &ResidueWide<N>) -> impl AsRef<[u64]> + use<N> {
        Limbs(self.residue(a), self.len)
    }
}

impl<const N: usize> CtFieldOps for DynFpWide<N> {
    /// By Bernstein–Yang divsteps (safegcd), in O(N²).
    fn ct_inverse(&self, a: &ResidueWide<N>) -> CtOption<ResidueWide<N>> {
        CtOption::new(
            ResidueWide(self.prime.quotient(&self.prime.r_squared, &a.0)),
            !self.ct_is_zero(a),
        )
    }

    fn ct_is_square(&self, a: &ResidueWide<N>) -> Choice {
        !Choice::from(self.prime.non_square_bit(&a.0) as u8)
    }

    fn ct_from_limbs(&self, n: &[u64]) -> ResidueWide<N> {
        self.from_limbs(n)
    }
}

impl<const N: usize> ConstantTimeEq for ResidueWide<N> {
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        ct_equal(limbs::mismatch(&self.0, &other.0), 0)
    }
}

impl<const N: usize> ConditionallySelectable for ResidueWide<N> {
    #[inline]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(limbs::select(mask64(u64::from(choice.unwrap_u8()).wrapping_neg()), &b.0, &a.0))
    }
}

impl<const N: usize> DisplayOps for DynFpWide<N> {
    fn write(&self, a: &ResidueWide<N>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_decimal(self.residue(a), f)
    }
}

impl<const N: usize> fmt::Debug for DynFpWide<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", fmt::from_fn(|f| write_decimal(self.prime.p, f)))
    }
}
