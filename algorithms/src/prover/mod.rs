//! What a proof system needs: evaluation domains and those on the circle, low-degree extension, FRI
//! folding, multilinear polynomials and sum-check, and formulas that are evaluated on SIMD lanes.

#[cfg(feature = "alloc")]
mod by_coordinates;
#[cfg(feature = "alloc")]
mod circle;
mod columns;
#[cfg(feature = "alloc")]
mod division;
mod domain;
#[cfg(feature = "alloc")]
mod fold;
mod formula;
#[cfg(feature = "alloc")]
mod lagrange;
#[cfg(feature = "alloc")]
mod low_degree_extension;
mod mixed;
#[cfg(feature = "alloc")]
mod multilinear;
#[cfg(feature = "alloc")]
mod products;
mod selectors;
mod sums;
mod threads;

pub use frobenius_traits::{Algebra, Formula, MixedFormula};

pub use self::columns::Column;
pub use self::domain::EvaluationDomain;
pub use self::formula::eval_formula;
pub use self::mixed::eval_mixed;
pub use self::selectors::Selectors;
pub use self::sums::{sum_mixed, sumcheck_round};
#[cfg(feature = "alloc")]
pub use self::{
    by_coordinates::ByCoordinates,
    circle::{CircleDomain, CircleFft, CirclePoint},
    division::{divide_by_binomial, divide_by_linear},
    low_degree_extension::LowDegreeExtension,
    multilinear::Multilinear,
    products::{add_scaled_mixed, combine_columns, dot_mixed},
};
