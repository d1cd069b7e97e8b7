//! Ready-made fields. Their arithmetic is compiled only in a crate that uses it.
//!
//! Their roots of unity of power-of-two order are those of arkworks, EIP-4844 and Plonky3, so
//! transforms agree with theirs value for value.

/// An extension, from its base, its generator's name, its degree, its terms, and further items of
/// its modulus. These fields cannot use `field!`, which stands on this crate.
macro_rules! extension {
    (
        $(#[$doc:meta])* $name:ident, $modulus:ident, $base:ty, $generator:literal, $degree:ident,
        $terms:expr, {$($items:tt)*}
    ) => {
        $(#[$doc])*
        pub type $name = crate::Ext<$base, $modulus>;

        #[doc = concat!("The modulus of [`", stringify!($name), "`].")]
        #[derive(Clone, Copy, Debug)]
        pub enum $modulus {}

        impl crate::OneBase for $modulus {}

        impl crate::ExtModulus<$base> for $modulus {
            type Degree = typenum::$degree;
            const NAME: &'static str = $generator;
            const TERMS: &'static [(usize, crate::Coefficient<$base>)] = {
                use crate::Coefficient::*;
                &$terms
            };
            $($items)*
        }
    };
}

mod binary;
mod curves;
mod words;

use frobenius_traits::ConstZero;

pub use self::binary::*;
pub use self::curves::*;
pub use self::words::*;

/// The `N` by `N` matrix with this diagonal.
const fn diagonal<K: ConstZero + Copy, const N: usize, const SQUARE: usize>(
    entries: [K; N],
) -> [K; SQUARE] {
    let (mut matrix, mut i) = ([K::ZERO; SQUARE], 0);
    while i < N {
        matrix[i * N + i] = entries[i];
        i += 1;
    }
    matrix
}
