//! Groups: the common families, and what every finite group can do.

mod cosets;
mod families;
mod finite;
mod homomorphism;
mod listing;
mod matrices;
mod product;
mod rings;
mod subgroup;
mod table;

pub use self::families::{CyclicGroup, DihedralGroup, QuaternionGroup};
pub use self::finite::FiniteGroup;
pub(crate) use self::finite::order_by_parts;
pub use self::homomorphism::Homomorphism;
pub use self::matrices::MatrixGroup;
pub use self::product::DirectProduct;
pub use self::rings::{AdditiveGroup, MultiplicativeMonoid, UnitGroup};
pub use self::subgroup::Subgroup;
pub use self::table::TableGroup;

/// The items of [`FiniteGroup`] for a group whose subgroups are lists of elements.
macro_rules! listed_subgroups {
    () => {
        type Subgroup = $crate::Subgroup<Self>;

        fn subgroup(&self, generators: &[Self::Elem]) -> frobenius_traits::Result<Self::Subgroup> {
            $crate::Subgroup::new(self.clone(), generators)
        }

        fn index(
            &self,
            subgroup: &Self::Subgroup,
        ) -> frobenius_traits::Result<frobenius_integers::Z> {
            subgroup.index_in(self)
        }
    };
}

pub(crate) use listed_subgroups;
