//! The plain defaults of the provided methods, written once for both layers.
//!
//! An override falls back on these where its own way does not apply, and is tested against them.

mod batch_inverse;
mod berkowitz;
mod bit_reverse;
mod butterflies;
mod convolution;
mod formula;
mod matrices;
mod powers;
mod roots_of_unity;
mod scalars;
mod slices;
mod square_roots;

pub use batch_inverse::{batch_inverse, invert_units};
pub use berkowitz::berkowitz;
pub use bit_reverse::{bit_reverse, reversed_pairs};
pub use butterflies::{butterflies, fill_twiddles, tree_butterflies};
pub use convolution::{MAX_SCHOOLBOOK_LEN, convolve_by_roots};
pub use formula::eval_formula;
pub use matrices::add_matrix_product;
pub use powers::{pow, pow_group_quotient, pth_root, pth_root_in_prime_field};
pub use roots_of_unity::{
    aligned_root, divides_group_order, has_order, prime_divisors, root_of_unity,
};
pub use scalars::{div_by_unit, from_i64, from_limbs, gcd};
pub use slices::{add_scaled, add_slice, dot, mul_slice, scale, sub_slice};
pub use square_roots::{first_of_signs, quadratic_character, sqrt};
