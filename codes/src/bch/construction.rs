//! The constructors. The generator polynomial is the product of the distinct minimal polynomials of
//! the roots, and `α^i` and `α^j` share theirs if doubling leads from i to j modulo the order of α.

use core::marker::PhantomData;

use frobenius_fields::{BinaryModulus, Gf2m, Gf2mVartime};
use frobenius_traits::{CanonicalBytes, FiniteField, Result};

use super::division::{fill_table, multiply};
#[cfg(feature = "alloc")]
use super::{Bch, division::ROWS};
use super::{BchCodec, FixedBch};
use crate::builder::{CompileTime, RunTime, at_both_times};
use crate::checks::{
    MAX_LEN, check_binary, check_code_len, check_order, check_range, passes, unit_count,
};
use crate::powers::Shape;
#[cfg(feature = "alloc")]
use crate::storage::Heap;
use crate::storage::Inline;

/// The generator polynomial takes a time that is quadratic in this.
const MAX_DISTANCE: usize = 1 << 14;

#[cfg(feature = "alloc")]
impl<F: FiniteField> Bch<F> {
    /// The code of n bits with this designed distance, shortened if n is below `2^m - 1`.
    ///
    /// Its root α is the generator of the units with the least bits, which is z if the modulus of the
    /// field is primitive. For the distance d, making the code takes O(m²·d) products, and
    /// O(m²·d²/32) operations on words.
    ///
    /// # Errors
    /// [`InvalidArgument`](frobenius_traits::Error::InvalidArgument) unless the field is GF(2^m) with
    /// m up to 32. [`OutOfRange`](frobenius_traits::Error::OutOfRange) unless the distance is from 2
    /// to 2^14, and n is below `2^m`, at most 2^26, and leaves room for data.
    pub fn new(n: usize, designed_distance: usize) -> Result<Self>
    where
        F: CanonicalBytes,
    {
        Self::with_root(n, designed_distance, default_root()?)
    }

    /// The code that corrects so many `errors` in a sector of `data_bytes` and its parity. It has the
    /// root and the errors of [`new`](Self::new).
    pub fn for_sector(data_bytes: usize, errors: usize) -> Result<Self>
    where
        F: CanonicalBytes,
    {
        check_range("the number of errors", errors, 1, MAX_DISTANCE / 2 - 1)?;
        Self::new(sector_len::<F>(data_bytes, 2 * errors + 1)?, 2 * errors + 1)
    }

    /// The code with the roots `α, α², …` for a given α, which need not generate the units.
    ///
    /// # Errors
    /// Those of [`new`](Self::new), also if the root is zero or n is above its order.
    pub fn with_root(n: usize, designed_distance: usize, root: F) -> Result<Self> {
        check_binary::<F>()?;
        let order = RunTime::order(root, n);
        check_sizes::<F>(n, designed_distance, order)?;
        let shape = Shape::for_heap(designed_distance - 1, n);
        let parity_bits = generator_degree(designed_distance, order);
        let mut storage = Heap::new(shape.len(), ROWS * parity_bits.div_ceil(32))?;
        RunTime::fill_bch(&mut storage.elements, &mut storage.words, shape, root, order);
        Ok(Self::assemble(n, shape, order, storage))
    }
}

impl<F: FiniteField, const ERRORS: usize> FixedBch<F, ERRORS> {
    const DISTANCE: usize = 2 * ERRORS + 1;
    const SHAPE: Shape = Shape::for_inline(2 * ERRORS, 66 * ERRORS);

    /// The code that `Bch::new(n, 2 * ERRORS + 1)` is, or its error.
    pub fn new(n: usize) -> Result<Self>
    where
        F: CanonicalBytes,
    {
        Self::with_root(n, default_root()?)
    }

    /// The code that `Bch::for_sector(data_bytes, ERRORS)` is, or its error.
    pub fn for_sector(data_bytes: usize) -> Result<Self>
    where
        F: CanonicalBytes,
    {
        Self::new(sector_len::<F>(data_bytes, Self::DISTANCE)?)
    }

    /// The code that `Bch::with_root(n, 2 * ERRORS + 1, root)` is, or its error.
    pub fn with_root(n: usize, root: F) -> Result<Self> {
        check_binary::<F>()?;
        let order = RunTime::order(root, n);
        check_sizes::<F>(n, Self::DISTANCE, order)?;
        let mut storage = Inline::new(F::zero());
        let (elements, words) =
            (storage.elements.as_flattened_mut(), storage.words.as_flattened_mut());
        RunTime::fill_bch(elements, words, Self::SHAPE, root, order);
        Ok(Self::assemble(n, Self::SHAPE, order, storage))
    }
}

macro_rules! constant_codec {
    ($($field:ident)*) => {$(
        impl<M: BinaryModulus, const B: usize, const ERRORS: usize> FixedBch<$field<M, B>, ERRORS> {
            /// [`with_root`](Self::with_root) for a `static`, whose tables then lie in read-only
            /// memory. It gives `None` in place of an error.
            pub const fn const_with_root(n: usize, root: $field<M, B>) -> Option<Self> {
                if !passes(check_binary::<$field<M, B>>()) {
                    return None;
                }
                let order = CompileTime::<$field<M, B>>::order(root, n);
                if !passes(check_sizes::<$field<M, B>>(n, Self::DISTANCE, order)) {
                    return None;
                }
                let mut storage = Inline::new($field::ZERO);
                let elements = storage.elements.as_flattened_mut();
                let words = storage.words.as_flattened_mut();
                CompileTime::<$field<M, B>>::fill_bch(elements, words, Self::SHAPE, root, order);
                Some(Self::assemble(n, Self::SHAPE, order, storage))
            }
        }
    )*};
}

constant_codec!(Gf2m Gf2mVartime);

impl<F, S> BchCodec<F, S> {
    const fn assemble(n: usize, shape: Shape, order: usize, storage: S) -> Self {
        let parity_bits = generator_degree(shape.rows + 1, order);
        Self { data_bits: n - parity_bits, parity_bits, shape, storage, field: PhantomData }
    }
}

const fn check_sizes<F: FiniteField>(n: usize, distance: usize, order: usize) -> Result<()> {
    if !passes(check_code_len::<F>(n)) {
        check_code_len::<F>(n)
    } else if !passes(check_order(n, order)) {
        check_order(n, order)
    } else if !passes(check_distance(distance, order)) {
        check_distance(distance, order)
    } else {
        let least = generator_degree(distance, order) + 1;
        check_range("the length n of a code with this distance", n, least, order)
    }
}

const fn check_distance(distance: usize, order: usize) -> Result<()> {
    let most = if order < MAX_DISTANCE { order } else { MAX_DISTANCE };
    check_range("the designed distance", distance, 2, most)
}

/// The length of the code for a sector, with a root that generates the units.
fn sector_len<F: FiniteField>(data_bytes: usize, distance: usize) -> Result<usize> {
    check_binary::<F>()?;
    let units = unit_count::<F>().unwrap_or(u32::MAX) as usize;
    check_distance(distance, units)?;
    let parity_bits = generator_degree(distance, units);
    let most = (units.min(MAX_LEN) - parity_bits) / 8;
    check_range("the number of bytes in a sector over this field", data_bytes, 1, most)?;
    Ok(8 * data_bytes + parity_bits)
}

fn default_root<F: CanonicalBytes>() -> Result<F> {
    check_binary::<F>()?;
    let units = unit_count::<F>().unwrap_or(u32::MAX);
    // A tower does not pack its bits, so its first encodings may all lie in a subfield.
    (1..=u8::MAX)
        .filter_map(|bits| F::take_le_bytes(&mut [bits].into_iter().chain(core::iter::repeat(0))))
        .find(|&root| RunTime::order(root, 0) == units as usize)
        .map_or_else(|| F::root_of_unity(units.into()), Ok)
}

/// The number of conjugates of `α^exponent`, or 0 if one of them has a lower exponent.
const fn new_conjugates(exponent: usize, order: usize) -> usize {
    let (mut conjugate, mut count) = (exponent, 0);
    loop {
        let gap = order - conjugate;
        (conjugate, count) =
            (if conjugate < gap { 2 * conjugate } else { conjugate - gap }, count + 1);
        if conjugate <= exponent {
            return if conjugate == exponent { count } else { 0 };
        }
    }
}

const fn generator_degree(distance: usize, order: usize) -> usize {
    let (mut degree, mut exponent) = (0, 1);
    while exponent < distance {
        degree += new_conjugates(exponent, order);
        exponent += 2;
    }
    degree
}

macro_rules! fill_bch {
    ([$($generics:tt)*] $builder:ident<$F:ty> $($const:ident)?) => {
        impl<$($generics)*> $builder<$F> {
            /// Writes the powers, and the table of the generator polynomial over zeros.
            $($const)? fn fill_bch(
                elements: &mut [$F],
                words: &mut [u32],
                shape: Shape,
                root: $F,
                order: usize,
            ) {
                Self::fill_powers(elements, shape, root, root);
                let len = generator_degree(shape.rows + 1, order).div_ceil(32);
                let generator = words.split_at_mut(2 * len).0.split_at_mut(len).1;
                let mut exponent = 1;
                while exponent <= shape.rows {
                    let (a, degree) = (Self::pow(root, exponent as u64), new_conjugates(exponent, order));
                    multiply(generator, Self::conjugate_product(a, degree));
                    exponent += 2;
                }
                fill_table(words, len);
            }

            /// The bits of the product of `x - c` over none or all of the conjugates c of `a`.
            $($const)? fn conjugate_product(mut a: $F, degree: usize) -> u64 {
                // The highest term is first.
                let (mut product, mut done) = ([Self::zero(); 33], 0);
                product[0] = Self::one();
                while done < degree {
                    done += 1;
                    let mut i = done;
                    while i > 0 {
                        product[i] = Self::sub(product[i], Self::mul(a, product[i - 1]));
                        i -= 1;
                    }
                    a = Self::mul(a, a);
                }
                let (mut bits, mut i) = (0, 0);
                while i <= degree {
                    bits = bits << 1 | Self::equal(product[i], Self::one()) as u64;
                    i += 1;
                }
                bits
            }
        }
    };
}

at_both_times!(fill_bch);
