//! What a ring says of itself, so that heavy jobs can run on kernels that take its modulus.
//!
//! An element of a field of `p^n` elements has n *coordinates* over GF(p). As words, each is its
//! residue in as many little-endian limbs as p has. In characteristic 2 they are bits, 64 to a word.

/// How the slices of a ring reach the kernels. It is a constant, so that a program compiles the
/// kernels of its own fields and no others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Road {
    /// Through the ring's own slice hooks, which cast where the layouts agree, or not at all.
    Hooks,
    /// As a copy of their coordinates, in characteristic 2.
    Bits,
    /// As a copy of their coordinates, which are residues of this many bits.
    Residues(usize),
    /// Whole algorithms run on a copy of the residues, whose size is known only at run time.
    AnyResidues,
    /// The ring is Z, and its elements are their own numerators.
    Integers,
    /// The ring is Q, and gives numerators over a common denominator.
    Rationals,
}

impl Road {
    /// For a field of characteristic `p` that gives its coordinates.
    pub const fn by_copy(p: &[u64]) -> Self {
        match p {
            [] => Self::Hooks,
            [2] => Self::Bits,
            [.., top] => Self::Residues(64 * p.len() - top.leading_zeros() as usize),
        }
    }
}

/// What stands behind a ring's hook for products of matrices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatrixKernel {
    /// Its other hooks.
    None,
    /// A kernel that needs large blocks.
    Blocks,
    /// One that beats the constant-time `dot` and `add_scaled` even on a single row.
    Rows,
}

impl MatrixKernel {
    /// Whether this is any kernel.
    #[must_use]
    pub const fn exists(self) -> bool {
        !matches!(self, Self::None)
    }
}

/// Takes an integer: whether it is negative, and the little-endian limbs of its magnitude.
pub type IntegerSink<'a> = &'a mut dyn FnMut(bool, &[u64]);

/// A finite field whose elements give their coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Description {
    /// The number of coordinates.
    pub degree: usize,
    /// Whether coordinate i is known to be that of `z^i`. If not, a job tests what basis it has.
    pub has_power_basis: bool,
}

impl Description {
    /// A prime field.
    pub const PRIME: Self = Self { degree: 1, has_power_basis: true };

    /// The number of words in an element, in characteristic `p`.
    #[must_use]
    pub const fn words(self, p: &[u64]) -> usize {
        if matches!(p, [2]) { self.degree.div_ceil(64) } else { self.degree * p.len() }
    }
}

/// How an element of a [`FieldDefinition`](crate::FieldDefinition) gives its coordinates over the
/// prime field, and is made from them.
///
/// Each coordinate is its residue, in as many little-endian limbs as the prime has. In
/// characteristic 2 they are bits, 64 to a word and lowest first. Any basis gives right results, so
/// long as a prime field's one coordinate is its residue. The kernels serve the basis of the powers
/// `1, z, z², …`, and in odd characteristic also that of a tower.
///
/// ```
/// # use frobenius_traits::Coordinates;
/// /// The bits of a + b·w.
/// struct Gf4(u8);
///
/// const COORDINATES: Option<Coordinates<Gf4>> = Some(Coordinates {
///     write: |a, words| words[0] = a.0.into(),
///     read: |words| Gf4(words[0] as u8),
/// });
/// ```
#[derive(Debug)]
pub struct Coordinates<F> {
    /// Writes all words of an element.
    pub write: fn(F, &mut [u64]),
    /// The element with these words, whose residues are reduced.
    pub read: fn(&[u64]) -> F,
}
