//! Arithmetic in `K[z]/(m)` on slices of coordinates, for compile-time and run-time towers alike.
//!
//! The modulus is monic of degree n ≥ 1, and is given as its `tail`: its n lower coefficients.
//! Coordinates run from the lowest power up. The caller provides all scratch space.

mod dependency;
mod euclid;
#[cfg(feature = "alloc")]
mod kronecker;
mod maps;
#[cfg(feature = "alloc")]
mod matrices;
mod product;
mod units;

pub use dependency::{minimal_polynomial, pth_root};
pub use euclid::{Verdict, euclid, euclid_scratch_len};
#[cfg(feature = "alloc")]
pub use kronecker::{KRONECKER_MIN_LEN, convolve};
pub use maps::{cmp_canonical, derivative, frobenius, quadratic_sqrt};
#[cfg(feature = "alloc")]
pub use matrices::{MAX_SCHOOLBOOK_LEN, Method};
pub use product::{product, product_scratch_len, reduce};
pub use units::{unit_inverse, unit_scratch_len};
