#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::cmp::Ordering;
use core::fmt::{self, Debug, Display};
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

#[cfg(feature = "alloc")]
use crate::Convolver;
use crate::{
    Direction, DisplayOps, Domain, DomainOps, EuclidRow, EuclideanDomain, EuclideanDomainOps,
    Field, FieldOps, FiniteField, FiniteFieldOps, GcdDomain, GcdDomainOps, PrimeField,
    PrimeFieldOps, ProductShape, Result, Ring, RingOps, Rng, Symbol, Xgcd,
};

/// The ring object of the element type `T`. It has no size, and compiles away.
#[derive(PartialEq, Eq)]
pub struct Static<T>(PhantomData<fn() -> T>);

impl<T> Static<T> {
    /// The only value.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<T> Clone for Static<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Static<T> {}

impl<T> Default for Static<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Hash for Static<T> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl<T> Debug for Static<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Static<{}>", core::any::type_name::<T>())
    }
}

/// Writes methods that pass their arguments to a function of `T`.
macro_rules! forward {
    ($(fn $name:ident($($arg:ident: $ty:ty),*) $(-> $out:ty)? = $target:ident;)*) => {$(
        #[inline(always)]
        fn $name(&self, $($arg: $ty),*) $(-> $out)? {
            T::$target($($arg),*)
        }
    )*};
}
pub(super) use forward;

impl<T: Ring> RingOps for Static<T> {
    type Elem = T;

    const ROAD: crate::Road = T::ROAD;
    const IS_FIELD: bool = T::IS_FIELD;
    const MATRIX_KERNEL: crate::MatrixKernel = T::MATRIX_KERNEL;
    const LANE_DEGREE: usize = T::LANE_DEGREE;

    #[inline(always)]
    fn characteristic(&self) -> &[u64] {
        T::CHARACTERISTIC
    }

    #[inline(always)]
    fn twiddle_entries(&self) -> usize {
        T::TWIDDLE_ENTRIES
    }

    #[inline(always)]
    fn neg(&self, a: &T) -> T {
        -a.clone()
    }

    #[cfg(feature = "alloc")]
    forward! {
        fn convolver(len: usize, terms: usize) -> Option<Box<dyn Convolver<T>>> = convolver;
        fn copying_butterflies(twiddles: &[T]) -> Option<crate::Butterflies<T>> = copying_butterflies;
        fn naive_height(a: &T) -> crate::text::Height = naive_height;
    }

    forward! {
        fn schoolbook_terms(out: &mut [T], first: usize, short: &[T], long: &[T]) -> bool = schoolbook_terms;
        fn zero() -> T = zero;
        fn one() -> T = one;
        fn is_zero(a: &T) -> bool = is_zero;
        fn is_one(a: &T) -> bool = is_one;
        fn add(a: &T, b: &T) -> T = add_ref;
        fn sub(a: &T, b: &T) -> T = sub_ref;
        fn mul(a: &T, b: &T) -> T = mul_ref;
        fn square(a: &T) -> T = square;
        fn inverse(a: &T) -> Option<T> = inverse;
        fn from_i64(n: i64) -> T = from_i64;
        fn from_limbs(n: &[u64]) -> T = from_limbs;
        fn symbol(name: &str) -> Option<Symbol<T>> = symbol;
        fn pow(a: &T, exponent: u64) -> T = pow;
        fn pow_limbs(a: &T, exponent: &[u64]) -> T = pow_limbs;
        fn div_exact(a: &T, divisor: &T) -> Result<T> = div_exact;
        fn pth_root(a: &T) -> Option<T> = pth_root;
        fn field_description() -> Option<crate::Description> = field_description;
        fn export_coordinates(values: &[T], words: &mut [u64]) = export_coordinates;
        fn import_coordinates(values: &mut [T], words: &[u64]) = import_coordinates;
        fn export_numerators(values: &[T], sink: crate::IntegerSink<'_>) = export_numerators;
        fn max_schoolbook_len() -> usize = max_schoolbook_len;
        fn with_lanes(job: &mut impl crate::lanes::LaneJob<T>) -> usize = with_lanes;
        fn dot(a: &[T], b: &[T]) -> T = dot;
        fn add_slice(sum: &mut [T], values: &[T]) = add_slice;
        fn sub_slice(difference: &mut [T], values: &[T]) = sub_slice;
        fn mul_slice(product: &mut [T], values: &[T]) = mul_slice;
        fn scale(values: &mut [T], factor: &T) = scale;
        fn add_scaled(sum: &mut [T], factor: &T, values: &[T]) = add_scaled;
        fn add_matrix_product(sum: &mut [T], a: &[T], b: &[T], shape: ProductShape) = add_matrix_product;
        fn convolve(out: &mut [T], a: &[T], b: &[T]) -> bool = convolve;
        fn bit_reverse(values: &mut [T]) = bit_reverse;
        fn prepare_twiddles(table: &mut [T]) = prepare_twiddles;
        fn butterflies(values: &mut [T], columns: usize, table: &[T], direction: Direction) = butterflies;
        fn prepare_tree(table: &mut [T]) = prepare_tree;
        fn tree_butterflies(values: &mut [T], columns: usize, table: &[T], direction: Direction, block: usize) = tree_butterflies;
    }
}

impl<T: Ring + Display> DisplayOps for Static<T> {
    fn write(&self, a: &T, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(a, f)
    }
}

impl<T: Domain> DomainOps for Static<T> {
    forward! {
        fn polynomial_resultant(f: &[T], g: &[T]) -> Option<T> = polynomial_resultant;
    }
}

impl<T: GcdDomain> GcdDomainOps for Static<T> {
    forward! {
        fn gcd(a: &T, b: &T) -> T = gcd;
        fn normalizer(a: &T) -> T = normalizer;
        fn normalized(a: &T) -> T = normalized;
    }

    #[cfg(feature = "alloc")]
    forward! {
        fn polynomial_gcd(f: &[T], g: &[T]) -> Option<alloc::vec::Vec<T>> = polynomial_gcd;
    }
}

impl<T: EuclideanDomain> EuclideanDomainOps for Static<T> {
    forward! {
        fn div_rem(a: &T, divisor: &T) -> Result<(T, T)> = div_rem;
        fn euclid_remainder(a: &T, divisor: &T) -> Result<T> = euclid_remainder;
        fn cmp_size(a: &T, b: &T) -> Ordering = cmp_size;
        fn xgcd(a: &T, b: &T) -> Xgcd<T> = xgcd;
        fn euclid_until(a: &T, b: &T, bound: &T) -> EuclidRow<T> = euclid_until;
    }
}

impl<T: Field> FieldOps for Static<T> {
    forward! {
        fn batch_inverse(values: &mut [T]) = batch_inverse;
    }
}

impl<T: FiniteField> FiniteFieldOps for Static<T> {
    #[inline(always)]
    fn degree(&self) -> usize {
        T::DEGREE
    }

    #[inline(always)]
    fn random<G: Rng + ?Sized>(&self, rng: &mut G) -> T {
        T::random(rng)
    }

    forward! {
        fn frobenius(a: &T) -> T = frobenius;
        fn quadratic_character(a: &T) -> i8 = quadratic_character;
        fn sqrt(a: &T) -> Option<T> = sqrt;
        fn root_of_unity(order: u64) -> Result<T> = root_of_unity;
        fn cmp_canonical(a: &T, b: &T) -> Ordering = cmp_canonical;
    }
}

impl<T: PrimeField> PrimeFieldOps for Static<T> {
    #[inline(always)]
    fn to_limbs(&self, a: &T) -> impl AsRef<[u64]> + use<T> {
        a.to_limbs()
    }
}
