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
#[cfg(feature = "alloc")]
use frobenius_traits::RingOps;
use frobenius_traits::{CtField, FiniteField, FiniteFieldOps, Static};

#[cfg(feature = "alloc")]
use crate::{GeneralizedReedSolomon, bch::LogTables};

/// The widest block of an inline table.
pub(crate) const INLINE_WIDTH: usize = 32;

/// The elements of secret scratch space that an inline codec has for each of its `N` units.
const SECRET_SCRATCH: usize = 10;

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

/// The home of a codec: the heap, or the codec itself. Name it to be generic over both. Its hidden
/// items are no part of the interface, and no other type can implement it.
pub trait Storage<F> {
    /// The ring object of the elements, which is [`Static<F>`] unless it is chosen at run time.
    type Field: FiniteFieldOps<Elem = F>;

    /// Whether the codec may allocate. If not, the methods that do so are not compiled for it.
    #[doc(hidden)]
    const ON_HEAP: bool;

    #[doc(hidden)]
    fn field(&self) -> &Self::Field;

    /// The tables of elements.
    #[doc(hidden)]
    fn elements(&self) -> &[F];

    /// The tables of packed bits.
    #[doc(hidden)]
    fn words(&self) -> &[u32];

    /// The same code in the form for the quasi-linear methods, where those win.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    fn generalized(&self) -> Option<&GeneralizedReedSolomon<F, Self::Field>> {
        None
    }

    /// The field of a BCH code on log tables, where those win.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    fn log_tables(&self) -> Option<&LogTables> {
        None
    }

    /// Runs `work` in new scratch space. The heap goes by `size`, and an inline codec takes so many
    /// elements and words for each of its units.
    #[doc(hidden)]
    fn with_scratch<const ELEMENTS: usize, const WORDS: usize, T>(
        &self,
        size: ScratchSize,
        work: impl FnOnce(Scratch<'_, F>) -> T,
    ) -> T;

    /// The same, and then wipes the space.
    #[doc(hidden)]
    fn with_secret_scratch<T>(size: ScratchSize, work: impl FnOnce(Scratch<'_, F>) -> T) -> T
    where
        F: CtField;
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
    type Field = Static<F>;

    const ON_HEAP: bool = false;

    fn field(&self) -> &Static<F> {
        const { &Static::new() }
    }

    fn elements(&self) -> &[F] {
        self.elements.as_flattened()
    }

    fn words(&self) -> &[u32] {
        self.words.as_flattened()
    }

    fn with_scratch<const E: usize, const W: usize, T>(
        &self,
        _: ScratchSize,
        work: impl FnOnce(Scratch<'_, F>) -> T,
    ) -> T {
        work(Scratch {
            elements: [[F::zero(); E]; N].as_flattened_mut(),
            values: &mut [F::zero(); 2 * INLINE_WIDTH],
            words: [[0; W]; N].as_flattened_mut(),
        })
    }

    fn with_secret_scratch<T>(_: ScratchSize, work: impl FnOnce(Scratch<'_, F>) -> T) -> T {
        let mut elements = Secret::new([[F::zero(); SECRET_SCRATCH]; N]);
        work(Scratch {
            elements: bare_mut::<[F; SECRET_SCRATCH], _>(&mut elements).as_flattened_mut(),
            values: bare_mut(&mut Secret::new([F::zero(); 2 * INLINE_WIDTH])),
            words: bare_mut(&mut Secret::new([0u32; N])),
        })
    }
}

/// The [`Storage`] of a codec whose tables have any size.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug)]
pub struct Heap<F, R: RingOps<Elem = F> = Static<F>> {
    field: R,
    pub(crate) elements: Vec<F>,
    pub(crate) words: Vec<u32>,
    pub(crate) generalized: Option<Arc<GeneralizedReedSolomon<F, R>>>,
    pub(crate) log_tables: Option<Arc<LogTables>>,
}

#[cfg(feature = "alloc")]
impl<F: Clone, R: RingOps<Elem = F>> Heap<F, R> {
    pub(crate) fn new(field: R, elements: usize, words: usize) -> Result<Self> {
        let (elements, words) = (filled(field.zero(), elements)?, filled(0, words)?);
        Ok(Self { field, elements, words, generalized: None, log_tables: None })
    }
}

#[cfg(feature = "alloc")]
impl<F: Clone, R: FiniteFieldOps<Elem = F>> Storage<F> for Heap<F, R> {
    type Field = R;

    const ON_HEAP: bool = true;

    fn field(&self) -> &R {
        &self.field
    }

    fn elements(&self) -> &[F] {
        &self.elements
    }

    fn words(&self) -> &[u32] {
        &self.words
    }

    fn generalized(&self) -> Option<&GeneralizedReedSolomon<F, R>> {
        self.generalized.as_deref()
    }

    fn log_tables(&self) -> Option<&LogTables> {
        self.log_tables.as_deref()
    }

    fn with_scratch<const E: usize, const W: usize, T>(
        &self,
        size: ScratchSize,
        work: impl FnOnce(Scratch<'_, F>) -> T,
    ) -> T {
        work(Workspace::new(&self.field, size).scratch(&self.field, size))
    }

    fn with_secret_scratch<T>(size: ScratchSize, work: impl FnOnce(Scratch<'_, F>) -> T) -> T
    where
        F: CtField,
    {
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
impl<F: Clone> Workspace<F> {
    pub(crate) fn new(field: &impl RingOps<Elem = F>, size: ScratchSize) -> Self {
        let elements = vec![field.zero(); size.elements + size.values];
        Self { elements, words: vec![0; size.words] }
    }

    pub(crate) fn scratch(
        &mut self,
        field: &impl RingOps<Elem = F>,
        size: ScratchSize,
    ) -> Scratch<'_, F> {
        self.elements.resize(size.elements + size.values, field.zero());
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
