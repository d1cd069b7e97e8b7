//! Polynomials over Z and Q.

mod factor_ops;
pub(crate) mod hensel;
mod irreducible_factors;
mod knapsack;
pub(crate) mod lattice;
mod local_factors;
mod logarithmic_derivative;
mod modulus;
mod van_hoeij;

pub use self::factor_ops::{FactorOps, factor, is_irreducible, roots};
