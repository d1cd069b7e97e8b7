//! Where a codec keeps its tables, and finds its scratch space: inline and on the stack, or on the
//! heap. Users see these types only through aliases.

#[cfg(feature = "alloc")]
use alloc::{sync::Arc, vec, vec::Vec};
#[cfg(feature = "alloc")]
use core::fmt;

#[cfg(feature = "alloc")]
use frobenius_algorithms::buffers::filled;
use frobenius_fields::{Secret, bare_mut};
#[cfg(feature = "alloc")]
use frobenius_traits::Result;
use frobenius_traits::{FiniteField, Ring};

#[cfg(feature = "alloc")]
use crate::GeneralizedReedSolomon;

/// The widest block of an inline table.
pub(crate) const INLINE_WIDTH: usize = 32;

/// The elements of scratch space that an inline codec has for each of its `N` units.
const INLINE_SCRATCH: usize = 10;

/// What a decoder works in. It starts with any values.
#[derive(Debug)]
pub struct Scratch<'a, F> {
    /// Room for polynomials.
    pub(crate) elements: &'a mut [F],
    /// Room for the values at two blocks of positions.
    pub(crate) values: &'a mut [F],
    /// Room for positions, or for packed bits.
    pub(crate) words: &'a mut [u32],
}

/// The least lengths of the parts of a [`Scratch`].
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "alloc"), expect(dead_code, reason = "inline space has a fixed size"))]
pub struct ScratchSize {
    pub(crate) elements: usize,
    pub(crate) values: usize,
    pub(crate) words: usize,
}

/// The home of a codec: the heap, or the codec itself. Name it to be generic over both. Its items
/// are no part of the interface, and no other type can implement it.
pub trait Storage<F: Ring> {
    /// Whether the codec may allocate. If not, the methods that do so are not compiled for it.
    #[doc(hidden)]
    const ON_HEAP: bool;

    /// The tables of elements.
    #[doc(hidden)]
    fn elements(&self) -> &[F];

    /// The tables of packed bits.
    #[doc(hidden)]
    fn words(&self) -> &[u32];

    /// The same code in the form for the quasi-linear methods, where those win.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    fn generalized(&self) -> Option<&GeneralizedReedSolomon<F>> {
        None
    }

    /// Runs `work` in new scratch space.
    #[doc(hidden)]
    fn with_scratch<T>(size: ScratchSize, work: impl FnOnce(Scratch<'_, F>) -> T) -> T;

    /// The same, and then wipes the space.
    #[doc(hidden)]
    fn with_secret_scratch<T>(size: ScratchSize, work: impl FnOnce(Scratch<'_, F>) -> T) -> T;
}

/// The [`Storage`] of a codec that holds its own tables: so many elements and words for each of `N`
/// parity symbols or errors. [`FixedReedSolomon`](crate::FixedReedSolomon) and
/// [`FixedBch`](crate::FixedBch) choose those numbers.
#[derive(Clone, Debug)]
pub struct Inline<F, const N: usize, const ELEMENTS: usize, const WORDS: usize> {
    pub(crate) elements: [[F; ELEMENTS]; N],
    pub(crate) words: [[u32; WORDS]; N],
}

impl<F: Copy, const N: usize, const ELEMENTS: usize, const WORDS: usize>
    Inline<F, N, ELEMENTS, WORDS>
{
    pub(crate) const fn new(zero: F) -> Self {
        const { assert!(N > 0, "a fixed codec must have some parity") };
        Self { elements: [[zero; ELEMENTS]; N], words: [[0; WORDS]; N] }
    }
}

impl<F: FiniteField, const N: usize, const ELEMENTS: usize, const WORDS: usize> Storage<F>
    for Inline<F, N, ELEMENTS, WORDS>
{
    const ON_HEAP: bool = false;

    fn elements(&self) -> &[F] {
        self.elements.as_flattened()
    }

    fn words(&self) -> &[u32] {
        self.words.as_flattened()
    }

    fn with_scratch<T>(_: ScratchSize, work: impl FnOnce(Scratch<'_, F>) -> T) -> T {
        work(Scratch {
            elements: [[F::zero(); INLINE_SCRATCH]; N].as_flattened_mut(),
            values: &mut [F::zero(); 2 * INLINE_WIDTH],
            words: &mut [0; N],
        })
    }

    fn with_secret_scratch<T>(_: ScratchSize, work: impl FnOnce(Scratch<'_, F>) -> T) -> T {
        let mut elements = Secret::new([[F::zero(); INLINE_SCRATCH]; N]);
        work(Scratch {
            elements: bare_mut::<[F; INLINE_SCRATCH], _>(&mut elements).as_flattened_mut(),
            values: bare_mut(&mut Secret::new([F::zero(); 2 * INLINE_WIDTH])),
            words: bare_mut(&mut Secret::new([0u32; N])),
        })
    }
}

/// The [`Storage`] of a codec whose tables have any size.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug)]
pub struct Heap<F: Ring> {
    pub(crate) elements: Vec<F>,
    pub(crate) words: Vec<u32>,
    pub(crate) generalized: Option<Arc<GeneralizedReedSolomon<F>>>,
}

#[cfg(feature = "alloc")]
impl<F: FiniteField> Heap<F> {
    pub(crate) fn new(elements: usize, words: usize) -> Result<Self> {
        Ok(Self {
            elements: filled(F::zero(), elements)?,
            words: filled(0, words)?,
            generalized: None,
        })
    }
}

#[cfg(feature = "alloc")]
impl<F: FiniteField> Storage<F> for Heap<F> {
    const ON_HEAP: bool = true;

    fn elements(&self) -> &[F] {
        &self.elements
    }

    fn words(&self) -> &[u32] {
        &self.words
    }

    fn generalized(&self) -> Option<&GeneralizedReedSolomon<F>> {
        self.generalized.as_deref()
    }

    fn with_scratch<T>(size: ScratchSize, work: impl FnOnce(Scratch<'_, F>) -> T) -> T {
        work(Workspace::new(size).scratch(size))
    }

    fn with_secret_scratch<T>(size: ScratchSize, work: impl FnOnce(Scratch<'_, F>) -> T) -> T {
        let mut elements = vec![Secret::new(F::zero()); size.elements + size.values];
        let (elements, values) = bare_mut(&mut elements).split_at_mut(size.elements);
        let mut words = vec![Secret::new(0u32); size.words];
        work(Scratch { elements, values, words: bare_mut(&mut words) })
    }
}

/// Scratch space for a decoder on the heap, which can be kept from one word to the next.
///
/// A codec's `workspace` makes one. It serves other codecs too, and grows if they need more.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub struct Workspace<F> {
    elements: Vec<F>,
    words: Vec<u32>,
}

#[cfg(feature = "alloc")]
impl<F: FiniteField> Workspace<F> {
    pub(crate) fn new(size: ScratchSize) -> Self {
        Self { elements: vec![F::zero(); size.elements + size.values], words: vec![0; size.words] }
    }

    pub(crate) fn scratch(&mut self, size: ScratchSize) -> Scratch<'_, F> {
        self.elements.resize(size.elements + size.values, F::zero());
        self.words.resize(size.words, 0);
        let (elements, values) = self.elements.split_at_mut(size.elements);
        Scratch { elements, values, words: &mut self.words }
    }
}

#[cfg(feature = "alloc")]
impl<F> fmt::Debug for Workspace<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Workspace").finish_non_exhaustive()
    }
}
