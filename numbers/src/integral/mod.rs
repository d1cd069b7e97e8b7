//! Polynomials over Z and Q.

mod annihilators;
mod eisenstein;
mod factor;
pub(crate) mod forms;
pub(crate) mod hensel;
mod irreducible_factors;
mod knapsack;
mod lattice;
pub(crate) mod local_factors;
mod logarithmic_derivative;
pub(crate) mod modulus;
mod rational_roots;
mod van_hoeij;

pub use self::annihilators::{
    annihilator_of_inverse, annihilator_of_product, annihilator_of_sum,
    minimal_polynomials_of_inverse, minimal_polynomials_of_product, minimal_polynomials_of_sum,
};
pub use self::eisenstein::{Eisenstein, eisenstein};
