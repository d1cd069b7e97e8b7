//! The constructors, and the generator polynomial.

#[cfg(feature = "alloc")]
use alloc::sync::Arc;

use frobenius_fields::{BinaryModulus, Gf2m, Gf2mVartime};
use frobenius_traits::{Error, FiniteField, FiniteFieldOps, Result, Static, seeded_rng};

use super::FixedReedSolomon;
#[cfg(feature = "alloc")]
use super::{ReedSolomon, slicing};
use crate::builder::{CompileTime, RunTime, at_both_times};
use crate::checks::{MAX_LEN, Size, check_order, check_range, passes};
use crate::division::{ROWS, complete_table, row_of_bit};
use crate::powers::Shape;
use crate::storage::Inline;
#[cfg(feature = "alloc")]
use crate::{GeneralizedReedSolomon, checks::check_message_len, storage::Heap};

/// With more parity symbols than this, the quasi-linear methods win.
#[cfg(feature = "alloc")]
const MAX_QUADRATIC_PARITY: usize = (1 << 13) - 2;

#[cfg(feature = "alloc")]
impl<F: FiniteField> ReedSolomon<F> {
    /// The code of length n with k message symbols, and the roots `α, α², …`.
    ///
    /// In a field of up to 2^32 elements, α is the [default root](FiniteField::root_of_unity) that
    /// generates the units. In a larger one, it is the first element of order at least n that
    /// [`random`](FiniteField::random) draws from [`seeded_rng(0)`](seeded_rng).
    ///
    /// From 8191 parity symbols on, it also holds a [`GeneralizedReedSolomon`] of O(n log n)
    /// elements, which like any vector aborts if there is no memory for it.
    ///
    /// So in GF(2^m), α need not be z. To match another library, use [`with_roots`](Self::with_roots).
    ///
    /// # Errors
    /// [`Error::OutOfRange`] unless `1 <= k <= n`, and n is below the size of the field and at most
    /// 2^26. [`Error::LimitExceeded`] if there is no memory for the tables.
    pub fn new(n: usize, k: usize) -> Result<Self> {
        Self::new_in(Static::new(), n, k)
    }

    /// The code with the roots `α^b, α^(b+1), …`, where α is `root` and b is `first_root`.
    ///
    /// # Errors
    /// Those of [`new`](Self::new), [`Error::OutOfRange`] if n is above the order of the root, and
    /// [`Error::InvalidArgument`] if the root is zero.
    pub fn with_roots(n: usize, k: usize, root: F, first_root: u64) -> Result<Self> {
        Self::with_roots_in(Static::new(), n, k, root, first_root)
    }
}

#[cfg(feature = "alloc")]
impl<F: Clone + Eq, R: FiniteFieldOps<Elem = F>> ReedSolomon<F, R> {
    /// [`new`](Self::new) in a ring object, such as a `DynGf2m` or a `DynFp32`.
    pub fn new_in(field: R, n: usize, k: usize) -> Result<Self> {
        Size::of(&field).check_code_len(n)?;
        check_message_len(n, k)?;
        let root = default_root(&field, n)?;
        Self::with_roots_in(field, n, k, root, 1)
    }

    /// [`with_roots`](Self::with_roots) in a ring object. A root that is not in it gives
    /// [`Error::RingMismatch`].
    pub fn with_roots_in(field: R, n: usize, k: usize, root: F, first_root: u64) -> Result<Self> {
        let builder = RunTime(&field);
        builder.size().check_code_len(n)?;
        check_message_len(n, k)?;
        field.check_members([&root])?;
        check_order(n, builder.order(&root, n))?;
        let shape = Shape::for_heap(n - k + 1, n);
        let row_len = slicing::row_len(&field, n - k);
        let mut storage = Heap::new(field.clone(), shape.len() + n - k, slicing::ROWS * row_len)?;
        builder.fill_reed_solomon(&mut storage.elements, shape, &root, first_root);
        slicing::fill_table(&field, &mut storage.words, &storage.elements[shape.len()..]);
        if n - k > MAX_QUADRATIC_PARITY {
            let code =
                GeneralizedReedSolomon::with_roots_in(field, n, k, root.clone(), first_root)?;
            storage.generalized = Some(Arc::new(code));
        }
        Ok(Self { n, k, root, first_root, shape, row_len, storage })
    }
}

/// The body of the constructors with inline tables, which have checked their arguments.
macro_rules! inline_codec {
    ($builder:expr, $n:expr, $root:expr, $first_root:expr) => {{
        let (shape, mut storage) = (Self::SHAPE, Inline::new($builder.zero()));
        let (elements, words) =
            (storage.elements.as_flattened_mut(), storage.words.as_flattened_mut());
        let row_len = row_len($builder.bit_count(), PARITY, words.len());
        $builder.fill_reed_solomon(elements, shape, &$root, $first_root);
        $builder.fill_division(words, row_len, elements.split_at(shape.len()).1.split_at(PARITY).0);
        Self {
            n: $n,
            k: $n - PARITY,
            root: $root,
            first_root: $first_root,
            shape,
            row_len,
            storage,
        }
    }};
}

impl<F: FiniteField, const PARITY: usize> FixedReedSolomon<F, PARITY> {
    const SHAPE: Shape = Shape::for_inline(PARITY + 1, 35 * PARITY);
    const SIZE: Size = Size::new(F::CHARACTERISTIC, F::DEGREE);

    /// The code of length n that `ReedSolomon::new(n, n - PARITY)` is.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] unless n is above `PARITY`, below the size of the field and at most 2^26.
    pub fn new(n: usize) -> Result<Self> {
        Self::SIZE.check_code_len(n)?;
        Self::with_roots(n, default_root(&Static::new(), n)?, 1)
    }

    /// The code with the roots `α^b, α^(b+1), …`, where α is `root` and b is `first_root`.
    ///
    /// # Errors
    /// Those of [`new`](Self::new), [`Error::OutOfRange`] if n is above the order of the root, and
    /// [`Error::InvalidArgument`] if the root is zero.
    pub fn with_roots(n: usize, root: F, first_root: u64) -> Result<Self> {
        let builder = RunTime(const { &Static::<F>::new() });
        Self::SIZE.check_code_len(n)?;
        Self::check_room(n)?;
        check_order(n, builder.order(&root, n))?;
        Ok(inline_codec!(builder, n, root, first_root))
    }

    const fn check_room(n: usize) -> Result<()> {
        check_range("the length n of a code with this much parity", n, PARITY + 1, MAX_LEN)
    }
}

macro_rules! constant_codec {
    ($($field:ident)*) => {$(
        impl<M: BinaryModulus, const B: usize, const PARITY: usize>
            FixedReedSolomon<$field<M, B>, PARITY>
        {
            /// [`with_roots`](Self::with_roots) for a `static`, whose tables then lie in read-only
            /// memory. It gives `None` in place of an error.
            pub const fn const_with_roots(
                n: usize,
                root: $field<M, B>,
                first_root: u64,
            ) -> Option<Self> {
                let builder = CompileTime::<$field<M, B>>::NEW;
                if !(passes(Self::SIZE.check_code_len(n))
                    && passes(Self::check_room(n))
                    && passes(check_order(n, builder.order(&root, n))))
                {
                    return None;
                }
                Some(inline_codec!(builder, n, root, first_root))
            }
        }
    )*};
}

constant_codec!(Gf2m Gf2mVartime);

pub(crate) fn default_root<R: FiniteFieldOps>(field: &R, n: usize) -> Result<R::Elem> {
    /// More than one element in twenty generates the units, so only a broken sampler gets this far.
    const MAX_CANDIDATES: u64 = 1 << 10;

    if let Some(units) = Size::of(field).units {
        return field.root_of_unity(units.into());
    }
    let mut rng = seeded_rng(0);
    (0..MAX_CANDIDATES)
        .map(|_| field.random(&mut rng))
        .find(|root| RunTime(field).order(root, n) >= n)
        .ok_or(Error::limit_exceeded("the search for a root", MAX_CANDIDATES))
}

/// The words in a row of an inline table for division, or 0 if the symbols are no bytes or it has no room.
const fn row_len(bits: Option<usize>, parity: usize, room: usize) -> usize {
    let len = parity.div_ceil(4);
    if matches!(bits, Some(..=8)) && ROWS * len <= room { len } else { 0 }
}

macro_rules! fill_reed_solomon {
    ([$($generics:tt)*] $builder:ty, $F:ty $(, $const:ident)?) => {
        impl<$($generics)*> $builder {
            /// Writes the powers, and the generator polynomial in O(r). By the q-binomial theorem,
            /// its term j from the top is the one before times `α^b·(α^r - α^(j-1))/(1 - α^j)`.
            $($const)? fn fill_reed_solomon(&self, table: &mut [$F], shape: Shape, root: &$F, b: u64) {
                let (first, r) = (self.pow(root, b), shape.rows - 1);
                self.fill_powers(table, shape, root, &first);
                let top = self.pow(root, r as u64);
                let (mut term, mut power, mut j) = (self.one(), self.one(), 0);
                while j < r {
                    term = self.mul(&term, &self.mul(&first, &self.sub(&top, &power)));
                    power = self.mul(&power, root);
                    term = self.mul(&term, &self.invert(&self.sub(&self.one(), &power)));
                    table[shape.len() + j] = self.copy(&term);
                    j += 1;
                }
            }

            /// Writes the table for division over zeros, if its rows have any length.
            $($const)? fn fill_division(&self, table: &mut [u32], len: usize, generator: &[$F]) {
                let (Some(bits), 1..) = (self.bit_count(), len) else { return };
                let mut i = 0;
                while i < bits * generator.len() {
                    let (bit, j) = (i % bits, i / bits);
                    let product = self.mul(&self.element(1 << bit), &generator[j]);
                    table[row_of_bit(bit) * len + j / 4] |= self.bits(&product) << (j % 4 * 8);
                    i += 1;
                }
                complete_table(table, ROWS, len);
            }
        }
    };
}

at_both_times!(fill_reed_solomon);
