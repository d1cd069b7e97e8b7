//! The structure of finite fields: their multiplicative groups, subfields and embeddings, and the
//! polynomials that define them.

mod conjugates;
mod conway;
mod cyclotomic;
mod embedding;
mod moduli;
mod multiplicative_group;
mod splitting;

pub use self::conjugates::{conjugates, conjugates_in, minimal_polynomial, minimal_polynomial_in};
pub use self::conway::{conway_polynomial, conway_polynomial_in};
pub use self::cyclotomic::{cyclotomic_cosets, cyclotomic_polynomial, cyclotomic_polynomial_in};
pub use self::embedding::Embedding;
pub use self::moduli::{
    is_primitive, random_irreducible, random_irreducible_in, sparse_irreducible,
    sparse_irreducible_in,
};
pub use self::multiplicative_group::MultiplicativeGroup;
pub use self::splitting::{rupture_field, splitting_field};
