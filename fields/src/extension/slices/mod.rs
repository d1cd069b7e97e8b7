//! Arithmetic in `K[z]/(m)` on slices of coordinates, for compile-time and run-time towers alike.
//!
//! The modulus is monic of degree n ≥ 1, and is given as its `tail`: its n lower coefficients.
//! Coordinates run from the lowest power up. The caller provides all scratch space.

mod dependency;
mod euclid;
#[cfg(feature = "alloc")]
mod kronecker;
mod maps;
mod product;

pub use dependency::{minimal_polynomial, pth_root};
pub use euclid::{euclid_scratch_len, norm_and_inverse};
#[cfg(feature = "alloc")]
pub use kronecker::{KRONECKER_MIN_LEN, convolve};
pub use maps::{cmp_canonical, derivative, frobenius, quadratic_sqrt};
pub use product::{product, product_scratch_len, reduce};
