//! Groups, lattices and finite structures.
//!
//! A structure is a value, as a ring object is, and its methods do the arithmetic. Whatever lists
//! elements is bound by one of the [`limits`].

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

extern crate alloc;

mod abelian;
mod groups;
mod ideal;
mod joins;
pub mod laws;
pub mod limits;
mod normal_forms;
mod orders;
mod permutations;
mod reader;
mod tables;

use alloc::string::{String, ToString};
use alloc::vec::Vec;

pub use frobenius_algorithms::group::{AbelianGroup, Group, Monoid};

pub use self::abelian::{FgAbelianGroup, UnitsMod, carmichael_lambda, euler_phi};
pub use self::groups::{
    AdditiveGroup, CyclicGroup, DihedralGroup, DirectProduct, FiniteGroup, Homomorphism,
    MatrixGroup, MultiplicativeMonoid, QuaternionGroup, Subgroup, TableGroup, UnitGroup,
};
pub use self::ideal::PrincipalIdeal;
pub use self::normal_forms::{HermiteForm, SmithForm, hermite_form, smith_form};
pub use self::orders::{
    BooleanAlgebra, DistributiveLattice, Divisibility, FiniteLattice, Lattice, PartialOrder, Poset,
    PowerSet,
};
pub use self::permutations::{Permutation, PermutationGroup};
pub use self::tables::{FiniteStructure, Law, Partition};

/// Texts with a separator between them.
fn joined(parts: impl IntoIterator<Item: core::fmt::Display>, separator: &str) -> String {
    parts.into_iter().map(|part| part.to_string()).collect::<Vec<String>>().join(separator)
}
