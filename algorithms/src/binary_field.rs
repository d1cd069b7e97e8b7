//! Binary fields that are chosen at run time, on packed bits.

use core::cmp::Ordering;
use core::fmt;

use frobenius_fields::{Fp16, notation};
use frobenius_kernels::binary::bitwise::{bit_len, write_bits};
use frobenius_kernels::binary::run_time::{Barrett, Packed};
use frobenius_kernels::binary::words::Words;
use frobenius_polys::BitPoly;
use frobenius_traits::{
    DisplayOps, Error, FieldOps, FiniteFieldOps, Result, RingOps, Rng, Symbol,
    impl_domain_ops_for_field,
};

use crate::tower::refuse_factors;

const GENERATOR: &str = "z";

/// The field GF(2^m), for a modulus of any degree m up to `8·BYTES` that is chosen at run time.
///
/// It is a ring object, in variable time. An element is a `[u8; BYTES]`: its coefficients as
/// little-endian bits, as [`Gf2m::to_packed`](frobenius_fields::Gf2m::to_packed) gives them. Where m
/// is `8·BYTES`, any buffer is a slice of elements, by `as_chunks`. With one or two bytes, slices run on SIMD
/// kernels. The generator is `z` in text.
///
/// ```
/// # use frobenius_algorithms::DynGf2m;
/// # use frobenius_traits::RingOps;
/// let field = DynGf2m::<1>::new(&[0x11b])?; // z^8 + z^4 + z^3 + z + 1
/// assert_eq!(field.mul(&[0x57], &[0x83]), [0xc1]);
/// assert_eq!(field.parse("z^8")?, [0x1b]);
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct DynGf2m<const BYTES: usize>(Packed<BYTES>);

impl<const BYTES: usize> DynGf2m<BYTES> {
    /// The field of this modulus. Its coefficients are the bits of little-endian words, the leading
    /// one included, as in [`BinaryModulus`](frobenius_fields::BinaryModulus).
    ///
    /// # Errors
    /// [`Error::Reducible`], which names a factor; [`Error::InvalidArgument`] for a constant; or
    /// [`Error::LimitExceeded`] for a degree above `8·BYTES`.
    pub fn new(modulus: &[u64]) -> Result<Self> {
        let degree = bit_len(modulus).saturating_sub(1);
        if degree == 0 {
            return Err(Error::invalid_argument(
                "expected an irreducible modulus, found a constant",
            ));
        }
        if degree > 8 * BYTES {
            let what = "the degree of a `DynGf2m` with so few `BYTES`";
            return Err(Error::limit_exceeded(what, 8 * BYTES as u64));
        }
        let dense = BitPoly::from_words(modulus.to_vec()).to_poly::<Fp16<2>>();
        refuse_factors(GENERATOR, &dense, fmt::Display::fmt)?;
        Ok(Self(Packed::new(Barrett::new(modulus.to_vec()))))
    }

    /// The modulus, as [`new`](Self::new) takes it.
    #[must_use]
    pub fn modulus(&self) -> &[u64] {
        self.0.modulus()
    }

    /// The residue of z. It generates the field, though perhaps not its group of units.
    #[must_use]
    pub fn generator(&self) -> [u8; BYTES] {
        let mut bytes = self.zero();
        bytes[0] = if self.degree() == 1 { self.modulus()[0] as u8 & 1 } else { 2 };
        bytes
    }
}

/// Writes methods that the kernels' ring has too.
macro_rules! forward {
    ($(fn $name:ident($($argument:ident: $ty:ty),*) $(-> $out:ty)?;)*) => {$(
        #[inline]
        fn $name(&self, $($argument: $ty),*) $(-> $out)? {
            self.0.$name($($argument),*)
        }
    )*};
}

impl<const BYTES: usize> RingOps for DynGf2m<BYTES> {
    type Elem = [u8; BYTES];

    const IS_FIELD: bool = true;

    forward! {
        fn characteristic() -> &[u64];
        fn zero() -> Self::Elem;
        fn one() -> Self::Elem;
        fn add(a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
        fn sub(a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
        fn mul(a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
        fn inverse(a: &Self::Elem) -> Option<Self::Elem>;
        fn contains(a: &Self::Elem) -> bool;
        fn from_limbs(n: &[u64]) -> Self::Elem;
        fn pth_root(a: &Self::Elem) -> Option<Self::Elem>;
        fn field_description() -> Option<frobenius_traits::Description>;
        fn export_coordinates(values: &[Self::Elem], words: &mut [u64]);
        fn import_coordinates(values: &mut [Self::Elem], words: &[u64]);
        fn dot(a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem;
        fn add_slice(sum: &mut [Self::Elem], values: &[Self::Elem]);
        fn sub_slice(difference: &mut [Self::Elem], values: &[Self::Elem]);
        fn mul_slice(product: &mut [Self::Elem], values: &[Self::Elem]);
        fn scale(values: &mut [Self::Elem], factor: &Self::Elem);
        fn add_scaled(sum: &mut [Self::Elem], factor: &Self::Elem, values: &[Self::Elem]);
        fn convolve(out: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem]) -> bool;
    }

    fn symbol(&self, name: &str) -> Option<Symbol<Self::Elem>> {
        (name == GENERATOR).then(|| Symbol::Constant(self.generator()))
    }
}

impl_domain_ops_for_field!([const BYTES: usize] DynGf2m<BYTES>);

impl<const BYTES: usize> FieldOps for DynGf2m<BYTES> {}

impl<const BYTES: usize> FiniteFieldOps for DynGf2m<BYTES> {
    forward! {
        fn degree() -> usize;
        fn frobenius(a: &Self::Elem) -> Self::Elem;
        fn cmp_canonical(a: &Self::Elem, b: &Self::Elem) -> Ordering;
    }

    fn random<G: Rng + ?Sized>(&self, rng: &mut G) -> Self::Elem {
        self.0.random(rng)
    }
}

impl<const BYTES: usize> DisplayOps for DynGf2m<BYTES> {
    fn write(&self, a: &Self::Elem, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        notation::pad(f, fmt::from_fn(|f| write_bits(&Words::<BYTES>::load(*a), GENERATOR, f)))
    }
}

impl<const BYTES: usize> fmt::Debug for DynGf2m<BYTES> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
