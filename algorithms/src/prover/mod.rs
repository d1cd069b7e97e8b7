//! What a proof system needs: evaluation domains, low-degree extension, multilinear polynomials,
//! and constraints that are evaluated on SIMD lanes.

#[cfg(feature = "alloc")]
mod division;
mod domain;
mod formula;
#[cfg(feature = "alloc")]
mod lagrange;
#[cfg(feature = "alloc")]
mod low_degree_extension;
#[cfg(feature = "alloc")]
mod multilinear;
mod selectors;

pub use frobenius_traits::{Algebra, Formula};

pub use self::domain::EvaluationDomain;
pub use self::formula::eval_formula;
pub use self::selectors::Selectors;
#[cfg(feature = "alloc")]
pub use self::{
    division::{divide_by_binomial, divide_by_linear},
    low_degree_extension::LowDegreeExtension,
    multilinear::Multilinear,
};
