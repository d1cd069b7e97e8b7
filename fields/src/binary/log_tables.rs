//! The form of a small binary field that multiplies by adding logarithms.

use core::marker::PhantomData;

use frobenius_traits::{Static, plain};

use super::Gf2m;
use super::element::binary_field;
use frobenius_kernels::binary::{BinaryModulus, Modulus};

/// [`Gf2m`] for m up to 16, with log and antilog tables that are made at compile time.
///
/// A product is three look-ups and an inverse two, which suits cores with no carry-less
/// multiplication. **Their addresses show the elements, so this is for public data only.** The two
/// tables take `BYTES · 2^m` bytes each, in read-only memory. Both forms store the same bits, and
/// `From` converts at no cost.
#[doc(alias = "log tables")]
#[repr(transparent)]
pub struct Gf2mVartime<M, const BYTES: usize>([u8; BYTES], PhantomData<fn() -> M>);

impl<M: BinaryModulus, const BYTES: usize> Gf2mVartime<M, BYTES> {
    /// The base of the logarithms: the generator of the units whose bits are the least. That is z
    /// if the modulus is primitive.
    pub const BASE: Self = {
        let mut bits = 1;
        while !Self::new(bits).generates_units() {
            bits += 1;
        }
        Self::new(bits)
    };

    /// The number of units.
    const UNITS: usize = {
        let m = Modulus::<M, BYTES>::DEGREE;
        assert!(m <= 16, "log tables are for binary fields of degree up to 16");
        (1 << m) - 1
    };

    /// The powers of the base from the 0th to the `UNITS`-th, then the logarithms.
    const TABLES: [&'static [[u8; BYTES]]; 2] = {
        // The length of an array cannot be computed from a parameter, so each degree is listed.
        macro_rules! by_degree {
            ($($m:literal)*) => {
                match Self::UNITS.count_ones() {
                    $($m => {
                        let [powers, logs] = const { &Self::tables::<{ 1 << $m }>() };
                        [powers, logs]
                    })*
                    _ => unreachable!(),
                }
            };
        }
        by_degree!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16)
    };

    /// The logarithm to [`BASE`](Self::BASE), below `2^m - 1`. Zero has none.
    #[inline]
    #[must_use]
    pub fn log(self) -> Option<usize> {
        let index = number(self.0);
        (index != 0).then(|| number(Self::TABLES[1][index & Self::UNITS]))
    }

    /// [`BASE`](Self::BASE) to this power.
    #[inline]
    pub fn exp(exponent: usize) -> Self {
        Self::exp_of_sum(exponent % Self::UNITS)
    }

    /// [`exp`](Self::exp) for an exponent of at most `2·UNITS`, where `2^m` counts as 1.
    #[inline(always)]
    fn exp_of_sum(exponent: usize) -> Self {
        let folded = exponent + (exponent >> Modulus::<M, BYTES>::DEGREE);
        Self::wrap(Self::TABLES[0][folded & Self::UNITS])
    }

    const fn generates_units(self) -> bool {
        let (mut rest, mut prime) = (Self::UNITS, 3);
        while rest > 1 {
            if !rest.is_multiple_of(prime) {
                prime += 2;
            } else if self.const_pow((Self::UNITS / prime) as u64).bits() == 1 {
                return false;
            } else {
                rest /= prime;
            }
        }
        true
    }

    /// The tables, if `SIZE` is the size of the field. The loop makes no call, to spare the
    /// compiler's time.
    const fn tables<const SIZE: usize>() -> [[[u8; BYTES]; SIZE]; 2] {
        let (mut powers, mut logs) = ([[0; BYTES]; SIZE], [[0; BYTES]; SIZE]);
        let (base, modulus) = (Self::BASE.bits() as usize, M::MODULUS[0] as usize);
        let (mut power, mut log) = (1, 0);
        while SIZE == Self::UNITS + 1 && log < SIZE - 1 {
            powers[log][BYTES - 1] = (power >> 8) as u8;
            powers[log][0] = power as u8;
            logs[power][BYTES - 1] = (log >> 8) as u8;
            logs[power][0] = log as u8;
            let (mut shifted, mut rest) = (power, base >> 1);
            power *= base & 1;
            while rest != 0 {
                shifted = if 2 * shifted < SIZE { 2 * shifted } else { (2 * shifted) ^ modulus };
                power ^= shifted * (rest & 1);
                rest >>= 1;
            }
            log += 1;
        }
        powers[SIZE - 1][0] = 1;
        [powers, logs]
    }
}

/// The number with these one or two little-endian bytes.
#[inline(always)]
fn number<const B: usize>(bytes: [u8; B]) -> usize {
    usize::from(bytes[0]) | usize::from(bytes[B - 1]) << (8 * (B - 1))
}

binary_field! {
    Gf2mVartime,

    #[inline]
    fn mul_ref(&self, other: &Self) -> Self {
        self.log().zip(other.log()).map_or(Self::ZERO, |(a, b)| Self::exp_of_sum(a + b))
    }

    #[inline]
    fn inverse(&self) -> Option<Self> {
        self.log().map(|log| Self::exp_of_sum(Self::UNITS - log))
    }

    #[inline]
    fn dot(a: &[Self], b: &[Self]) -> Self {
        if Modulus::<M, BYTES>::has_fast_dot(a.len().min(b.len())) {
            return Self::wrap(Modulus::<M, BYTES>::dot(words(a), words(b)));
        }
        plain::dot(&Static::new(), a, b)
    }

    #[inline]
    fn mul_slice(product: &mut [Self], values: &[Self]) {
        let done = Modulus::<M, BYTES>::mul_slice_on_vectors(words_mut(product), words(values));
        plain::mul_slice(&Static::new(), &mut product[done..], &values[done..]);
    }

    #[inline]
    fn scale(values: &mut [Self], factor: &Self) {
        if !Modulus::<M, BYTES>::scale_on_vectors(words_mut(values), factor.0, None) {
            plain::scale(&Static::new(), values, factor);
        }
    }

    #[inline]
    fn add_scaled(sum: &mut [Self], factor: &Self, values: &[Self]) {
        if !Modulus::<M, BYTES>::scale_on_vectors(words_mut(sum), factor.0, Some(words(values))) {
            plain::add_scaled(&Static::new(), sum, factor, values);
        }
    }
}

impl<M: BinaryModulus, const BYTES: usize> From<Gf2m<M, BYTES>> for Gf2mVartime<M, BYTES> {
    #[inline]
    fn from(a: Gf2m<M, BYTES>) -> Self {
        Self::wrap(a.to_packed())
    }
}

impl<M: BinaryModulus, const BYTES: usize> From<Gf2mVartime<M, BYTES>> for Gf2m<M, BYTES> {
    #[inline]
    fn from(a: Gf2mVartime<M, BYTES>) -> Self {
        Self::wrap(a.0)
    }
}
