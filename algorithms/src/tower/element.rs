//! The elements of a run-time tower.

use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::hash::{Hash, Hasher};

use super::digest::Digest;

/// An element of a [`DynExt`](super::DynExt), whose ground field has elements of type `E`.
///
/// It knows the characteristic and the moduli of its tower, so a tower with others refuses it.
/// `==` compares only the coordinates.
#[derive(Clone)]
pub struct ResidueExt<E> {
    pub(super) coordinates: Vec<E>,
    pub(super) tower: Digest,
}

impl<E> ResidueExt<E> {
    /// The coordinates over the ground field, lowest first. The first generator's exponent runs
    /// fastest: `1, a, b, a·b` for two quadratic steps.
    #[must_use]
    pub fn coordinates(&self) -> &[E] {
        &self.coordinates
    }

    /// An element that any tower of its degree takes, for the other crates of this workspace.
    #[doc(hidden)]
    pub fn from_coordinates(coordinates: Vec<E>) -> Self {
        Self { coordinates, tower: Digest::UNKNOWN }
    }
}

impl<E: PartialEq> PartialEq for ResidueExt<E> {
    fn eq(&self, other: &Self) -> bool {
        self.coordinates == other.coordinates
    }
}

impl<E: Eq> Eq for ResidueExt<E> {}

impl<E: Hash> Hash for ResidueExt<E> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coordinates.hash(state);
    }
}

impl<E: Debug> Debug for ResidueExt<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ResidueExt").field(&self.coordinates).finish()
    }
}
