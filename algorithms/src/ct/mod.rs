//! Constant-time algorithms on polynomials and matrices, with no allocation.
//!
//! The field and the lengths are public, and the elements are secret, also those of a modulus or
//! a divisor. A polynomial is a slice of coefficients, lowest first. The slices of one call hold
//! either elements of a [`CtField`](frobenius_traits::CtField) or [`Secret`] ones. Each function
//! that ends in `_in` takes a [`CtFieldOps`], for a prime that is chosen at run time.
//!
//! A wrong length is an [`Error`](frobenius_traits::Error), and leaves the output alone. A failure
//! that depends on a secret is a [`Choice`](frobenius_traits::subtle::Choice) that is not set, and
//! leaves the output meaningless. Scratch space may be longer than stated. It starts with any
//! values, and ends with secret ones.
//!
//! ```
//! # use frobenius_algorithms::ct;
//! # use frobenius_fields::{Fp16, Secret};
//! type F = Fp16<7>;
//! // (3 + 4x)(6 + 6x) is 1 modulo x² + 1.
//! let (a, modulus) = (Secret::new([3, 4].map(F::new)), [1, 0, 1].map(F::new));
//! let (mut inverse, mut scratch) = (Secret::new([F::ZERO; 2]), Secret::new([F::ZERO; 8]));
//! let exists = ct::inverse_mod(&a, Secret::from_slice(&modulus), &mut inverse, &mut scratch)?;
//! assert!(bool::from(exists));
//! assert_eq!(*inverse.expose(), [6, 6].map(F::new));
//! # Ok::<(), frobenius_traits::Error>(())
//! ```

mod berlekamp;
mod division;
mod elimination;
mod euclid;
mod fft;
mod fixed;
mod interpolation;
mod minimal_polynomial;
mod multivariate;
mod product;
mod recurrence;
mod roots;
mod slices;

pub use berlekamp::{
    count_factors, count_factors_in, is_irreducible, is_irreducible_in, split, split_in,
};
pub use division::{div_rem, div_rem_in, series_inverse, series_inverse_in};
pub use elimination::{systematic_form, systematic_form_bits, systematic_form_in};
pub use euclid::{gcd, gcd_in, inverse_mod, inverse_mod_in, xgcd, xgcd_in};
pub use fft::{fft, inverse_fft};
pub use fixed::inverse;
pub use frobenius_fields::{MaybeSecret, Secret};
pub use frobenius_traits::CtFieldOps;
pub use interpolation::{interpolate_at, interpolate_at_in};
pub use minimal_polynomial::{
    minimal_polynomial, minimal_polynomial_in, minimal_polynomial_mod, minimal_polynomial_mod_in,
};
pub use multivariate::{Term, divide, divide_in};
pub use product::{mul, mul_in};
pub use recurrence::{berlekamp_massey, berlekamp_massey_in};
pub use roots::{evaluate, evaluate_in, mark_roots, mark_roots_in};
