//! The traits and types of other crates, each behind the feature of its name.

#[cfg(feature = "ark")]
mod ark;
#[cfg(feature = "ark")]
mod ark_config;
#[cfg(feature = "crypto-bigint")]
mod crypto_bigint;
#[cfg(feature = "ff")]
mod ff_traits;
#[cfg(feature = "ff")]
mod ff_wrapper;
#[cfg(any(feature = "ark", feature = "ff"))]
mod primitive_root;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "zeroize")]
mod zeroize;

#[cfg(feature = "crypto-bigint")]
pub use self::crypto_bigint::MontyModulus;
#[cfg(feature = "ark")]
pub use self::{ark::Ark, ark_config::ArkConfig};
#[cfg(feature = "ff")]
pub use self::{ff_traits::FfRepr, ff_wrapper::Ff};

/// The root of this order among the powers of `top`, if that has the order `2^adicity` as claimed.
#[cfg(any(feature = "ark", feature = "ff"))]
fn two_adic_root<F: frobenius_traits::Ring>(top: F, adicity: u32, order: u64) -> Option<F> {
    let squarings = adicity.checked_sub(order.is_power_of_two().then(|| order.ilog2())?)?;
    let root = (0..squarings).fold(top, |root, _| root.square());
    let field = frobenius_traits::Static::new();
    frobenius_traits::plain::has_order(&field, &root, order).then_some(root)
}

/// Writes what a wrapper of another crate's field has beside `Ring` and `FiniteField`.
#[cfg(any(feature = "ark", feature = "ff"))]
macro_rules! impl_wrapper {
    ([$($generics:tt)*] $name:ident, $zero:expr, $one:expr) => {
        impl<$($generics)*> frobenius_traits::Zero for $name<F> {
            #[inline]
            fn zero() -> Self {
                Self($zero)
            }

            #[inline]
            fn is_zero(&self) -> bool {
                self.0 == $zero
            }
        }

        impl<$($generics)*> frobenius_traits::One for $name<F> {
            #[inline]
            fn one() -> Self {
                Self($one)
            }
        }

        frobenius_traits::impl_ring_operators!([$($generics)*] $name<F>);
        frobenius_traits::impl_domain_for_field!([$($generics)*] $name<F>);
        frobenius_traits::impl_from_str!([$($generics)*] $name<F>);

        impl<$($generics)*> frobenius_traits::ConstZero for $name<F> {
            const ZERO: Self = Self($zero);
        }

        impl<$($generics)*> frobenius_traits::ConstOne for $name<F> {
            const ONE: Self = Self($one);
        }

        impl<F> $name<F> {
            /// Views a slice of the other crate's elements as one of ours, at no cost.
            #[must_use]
            pub fn wrap_slice(values: &[F]) -> &[Self] {
                frobenius_kernels::cast::wrapped(values)
            }

            /// [`wrap_slice`](Self::wrap_slice), to write to.
            #[must_use]
            pub fn wrap_slice_mut(values: &mut [F]) -> &mut [Self] {
                frobenius_kernels::cast::wrapped_mut(values)
            }

            /// Undoes [`wrap_slice`](Self::wrap_slice).
            #[must_use]
            pub fn peel_slice(values: &[Self]) -> &[F] {
                frobenius_kernels::cast::words(values)
            }
        }

        impl<$($generics)*> frobenius_traits::Field for $name<F> {}
    };
}
#[cfg(any(feature = "ark", feature = "ff"))]
use impl_wrapper;

/// The arithmetic of such a wrapper, in its `Ring` impl.
#[cfg(any(feature = "ark", feature = "ff"))]
macro_rules! wrapped_arithmetic {
    () => {
        const IS_FIELD: bool = true;

        #[inline]
        fn add_ref(&self, other: &Self) -> Self {
            Self(self.0 + other.0)
        }

        #[inline]
        fn sub_ref(&self, other: &Self) -> Self {
            Self(self.0 - other.0)
        }

        #[inline]
        fn mul_ref(&self, other: &Self) -> Self {
            Self(self.0 * other.0)
        }

        #[inline]
        fn square(&self) -> Self {
            Self(self.0.square())
        }

        fn from_limbs(n: &[u64]) -> Self {
            let radix = F::from(1u64 << 32).square();
            Self(
                n.iter()
                    .rev()
                    .map(|&limb| F::from(limb))
                    .reduce(|high, limb| high * radix + limb)
                    .unwrap_or_default(),
            )
        }
    };
}
#[cfg(any(feature = "ark", feature = "ff"))]
use wrapped_arithmetic;
