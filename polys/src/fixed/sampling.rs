//! Polynomials from small integers and from random bytes: `SamplePolyCBD` and `SampleNTT` of FIPS
//! 203, and `RejNTTPoly` of FIPS 204.

use core::ops::Neg;

use frobenius_fields::{FixedCoefficient, WordPrimeField, bare, bare_array};
use frobenius_kernels::coefficients;
use frobenius_traits::{Error, Result};

use super::packing::check_len;
use super::{FixedPoly, Transformed};

impl<T: FixedCoefficient<Bare = F>, F: WordPrimeField, const N: usize, M> FixedPoly<T, N, M> {
    /// The images of signed integers of up to 64 bits, which are `Secret` if the coefficients are.
    /// It is fastest for integers that are no wider than the field's word.
    pub fn from_signed<I: Copy + Neg + Into<i64>>(integers: &[T::SignedInteger<I>; N]) -> Self {
        let mut poly = Self::zero();
        coefficients::from_signed::<_, F::StoredPrime, I, N>(
            poly.words_mut(),
            bare_array(integers),
        );
        poly
    }

    /// Centred binomial noise. Each coefficient takes `2·ETA` bits, lowest first, and is the number
    /// of ones in the first half less that in the second.
    ///
    /// Unless that is from 2 to the bits of the field's word, it is an error when the program is built.
    ///
    /// # Errors
    /// Unless there are `⌈N·ETA/4⌉` bytes.
    #[inline]
    #[doc(alias("CBD", "SamplePolyCBD"))]
    pub fn centered_binomial<const ETA: u32>(bytes: &[T::Byte]) -> Result<Self> {
        const {
            assert!(
                ETA >= 1 && ETA as usize <= 4 * size_of::<F>(),
                "`2·ETA` must be from 2 to the bits of a word"
            )
        };
        check_len(bytes, (N * ETA as usize).div_ceil(4))?;
        let mut noise = Self::zero();
        coefficients::binomial::<_, F::StoredPrime, N, ETA>(noise.words_mut(), bare(bytes));
        Ok(noise)
    }
}

macro_rules! uniform {
    ($name:ident) => {
        impl<F: WordPrimeField, const N: usize, M> $name<F, N, M> {
            /// Rejection sampling of public entries, in variable time. It fills them from `filled`
            /// on, and tells how many are filled then. Call it with more bytes until that is N.
            /// The entries after them become zero.
            ///
            /// It reads numbers of `WIDTH` bits, lowest first, cuts each to the bits of `p - 1`, and
            /// keeps those below p. `WIDTH` is 12 in FIPS 203 and 24 in FIPS 204. Unless it is from
            /// those bits to the bits of the field's word, it is an error when the program is built.
            ///
            /// # Errors
            /// If `filled` is above N, or the bytes end within a number.
            #[inline]
            #[doc(alias("SampleNTT", "RejNTTPoly"))]
            pub fn fill_uniform_vartime<const WIDTH: u32>(
                &mut self,
                filled: usize,
                bytes: &[u8],
            ) -> Result<usize> {
                const {
                    let fits = WIDTH > (F::CHARACTERISTIC[0] - 1).ilog2()
                        && WIDTH as usize <= 8 * size_of::<F>();
                    assert!(
                        fits,
                        "`WIDTH` must be from the bits of the prime to those of its word"
                    );
                }
                if !(bytes.len() % WIDTH as usize * 8).is_multiple_of(WIDTH as usize) {
                    return Err(Error::invalid_argument("the bytes end within a number"));
                }
                let Some(words) = F::stored_words_mut(&mut self.0).get_mut(filled..) else {
                    return Err(Error::invalid_argument("more entries are filled than there are"));
                };
                Ok(filled
                    + coefficients::fill_uniform_vartime::<_, F::StoredPrime, WIDTH>(words, bytes))
            }
        }
    };
}

uniform!(FixedPoly);
uniform!(Transformed);
