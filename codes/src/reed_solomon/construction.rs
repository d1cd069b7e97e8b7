//! The constructors, and the generator polynomial.

#[cfg(feature = "alloc")]
use alloc::sync::Arc;

use frobenius_fields::{BinaryModulus, Gf2m, Gf2mVartime};
#[cfg(feature = "alloc")]
use frobenius_traits::Static;
use frobenius_traits::{Error, FiniteField, Result, seeded_rng};

use super::FixedReedSolomon;
#[cfg(feature = "alloc")]
use super::ReedSolomon;
use crate::builder::{CompileTime, RunTime, at_both_times};
use crate::checks::{MAX_LEN, check_code_len, check_order, check_range, passes, unit_count};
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
        check_code_len::<F>(n)?;
        check_message_len(n, k)?;
        Self::with_roots(n, k, default_root(n)?, 1)
    }

    /// The code with the roots `α^b, α^(b+1), …`, where α is `root` and b is `first_root`.
    ///
    /// # Errors
    /// Those of [`new`](Self::new), [`Error::OutOfRange`] if n is above the order of the root, and
    /// [`Error::InvalidArgument`] if the root is zero.
    pub fn with_roots(n: usize, k: usize, root: F, first_root: u64) -> Result<Self> {
        check_code_len::<F>(n)?;
        check_message_len(n, k)?;
        check_order(n, RunTime::order(root, n))?;
        let shape = Shape::for_heap(n - k + 1, n);
        let mut storage = Heap::new(shape.len() + n - k, 0)?;
        RunTime::fill_reed_solomon(&mut storage.elements, shape, root, first_root);
        if n - k > MAX_QUADRATIC_PARITY {
            let code =
                GeneralizedReedSolomon::with_roots_in(Static::new(), n, k, root, first_root)?;
            storage.generalized = Some(Arc::new(code));
        }
        Ok(Self { n, k, root, first_root, shape, storage })
    }
}

impl<F: FiniteField, const PARITY: usize> FixedReedSolomon<F, PARITY> {
    const SHAPE: Shape = Shape::for_inline(PARITY + 1, 35 * PARITY);

    /// The code of length n that `ReedSolomon::new(n, n - PARITY)` is.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] unless n is above `PARITY`, below the size of the field and at most 2^26.
    pub fn new(n: usize) -> Result<Self> {
        check_code_len::<F>(n)?;
        Self::with_roots(n, default_root(n)?, 1)
    }

    /// The code with the roots `α^b, α^(b+1), …`, where α is `root` and b is `first_root`.
    ///
    /// # Errors
    /// Those of [`new`](Self::new), [`Error::OutOfRange`] if n is above the order of the root, and
    /// [`Error::InvalidArgument`] if the root is zero.
    pub fn with_roots(n: usize, root: F, first_root: u64) -> Result<Self> {
        check_code_len::<F>(n)?;
        Self::check_room(n)?;
        check_order(n, RunTime::order(root, n))?;
        let (shape, mut storage) = (Self::SHAPE, Inline::new(F::zero()));
        RunTime::fill_reed_solomon(storage.elements.as_flattened_mut(), shape, root, first_root);
        Ok(Self { n, k: n - PARITY, root, first_root, shape, storage })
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
                if !(passes(check_code_len::<$field<M, B>>(n))
                    && passes(Self::check_room(n))
                    && passes(check_order(n, CompileTime::<$field<M, B>>::order(root, n))))
                {
                    return None;
                }
                let (shape, mut storage) = (Self::SHAPE, Inline::new($field::ZERO));
                let table = storage.elements.as_flattened_mut();
                CompileTime::<$field<M, B>>::fill_reed_solomon(table, shape, root, first_root);
                Some(Self { n, k: n - PARITY, root, first_root, shape, storage })
            }
        }
    )*};
}

constant_codec!(Gf2m Gf2mVartime);

fn default_root<F: FiniteField>(n: usize) -> Result<F> {
    /// More than one element in twenty generates the units, so only a broken sampler gets this far.
    const MAX_CANDIDATES: u64 = 1 << 10;

    if let Some(units) = unit_count::<F>() {
        return F::root_of_unity(units.into());
    }
    let mut rng = seeded_rng(0);
    (0..MAX_CANDIDATES)
        .map(|_| F::random(&mut rng))
        .find(|&root| RunTime::order(root, n) >= n)
        .ok_or(Error::limit_exceeded("the search for a root", MAX_CANDIDATES))
}

macro_rules! fill_reed_solomon {
    ([$($generics:tt)*] $builder:ident<$F:ty> $($const:ident)?) => {
        impl<$($generics)*> $builder<$F> {
            /// Writes the powers, and the generator polynomial in O(r). By the q-binomial theorem,
            /// its term j from the top is the one before times `α^b·(α^r - α^(j-1))/(1 - α^j)`.
            $($const)? fn fill_reed_solomon(table: &mut [$F], shape: Shape, root: $F, b: u64) {
                let (first, r) = (Self::pow(root, b), shape.rows - 1);
                Self::fill_powers(table, shape, root, first);
                let top = Self::pow(root, r as u64);
                let (mut term, mut power, mut j) = (Self::one(), Self::one(), 0);
                while j < r {
                    term = Self::mul(term, Self::mul(first, Self::sub(top, power)));
                    power = Self::mul(power, root);
                    term = Self::mul(term, Self::invert(Self::sub(Self::one(), power)));
                    table[shape.len() + j] = term;
                    j += 1;
                }
            }
        }
    };
}

at_both_times!(fill_reed_solomon);
