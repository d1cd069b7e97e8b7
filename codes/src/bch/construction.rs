//! The constructors. The generator polynomial is the product of the distinct minimal polynomials of
//! the roots, and `α^i` and `α^j` share theirs if doubling leads from i to j modulo the order of α.

#[cfg(feature = "alloc")]
use alloc::sync::Arc;
use core::marker::PhantomData;

use frobenius_fields::{BinaryModulus, Gf2m, Gf2mVartime};
use frobenius_traits::{CanonicalBytes, FiniteField, FiniteFieldOps, Result, Static};

use super::positions::{insert, slots_within};
use super::remainder::{fill_tables, multiply, tables_len};
#[cfg(feature = "alloc")]
use super::{Bch, LogTables};
use super::{FixedBch, Sizes};
use crate::builder::{CompileTime, RunTime, at_both_times};
use crate::checks::{MAX_LEN, Size, check_order, check_range, passes};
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
    /// O(m²·d²/32) operations on words. For m up to 16, it may also make log tables of `6·2^m` bytes.
    ///
    /// # Errors
    /// [`InvalidArgument`](frobenius_traits::Error::InvalidArgument) unless the field is GF(2^m) with
    /// m up to 32. [`OutOfRange`](frobenius_traits::Error::OutOfRange) unless the distance is from 2
    /// to 2^14, and n is below `2^m`, at most 2^26, and leaves room for data.
    pub fn new(n: usize, designed_distance: usize) -> Result<Self>
    where
        F: CanonicalBytes,
    {
        Self::with_root(n, designed_distance, root_by_bytes()?)
    }

    /// The code that corrects so many `errors` in a sector of `data_bytes` and its parity. It has the
    /// root and the errors of [`new`](Self::new).
    pub fn for_sector(data_bytes: usize, errors: usize) -> Result<Self>
    where
        F: CanonicalBytes,
    {
        let (size, distance) = (Size::of(&Static::<F>::new()), distance_for(errors)?);
        Self::new(sector_len(size, data_bytes, distance)?, distance)
    }

    /// The code with the roots `α, α², …` for a given α, which need not generate the units.
    ///
    /// # Errors
    /// Those of [`new`](Self::new), also if the root is zero or n is above its order.
    pub fn with_root(n: usize, designed_distance: usize, root: F) -> Result<Self> {
        Self::with_root_in(Static::new(), n, designed_distance, root)
    }
}

#[cfg(feature = "alloc")]
impl<F: Clone, R: FiniteFieldOps<Elem = F>> Bch<F, R> {
    /// [`new`](Self::new) in a ring object, such as a `DynGf2m`.
    pub fn new_in(field: R, n: usize, designed_distance: usize) -> Result<Self> {
        let builder = RunTime(&field);
        let root = default_root(&field, |bits| {
            let fits = builder.bit_count().is_some_and(|count| u64::from(bits) >> count == 0);
            fits.then(|| builder.element(bits.into()))
        })?;
        Self::with_root_in(field, n, designed_distance, root)
    }

    /// [`for_sector`](Self::for_sector) in a ring object.
    pub fn for_sector_in(field: R, data_bytes: usize, errors: usize) -> Result<Self> {
        let distance = distance_for(errors)?;
        let n = sector_len(Size::of(&field), data_bytes, distance)?;
        Self::new_in(field, n, distance)
    }

    /// [`with_root`](Self::with_root) in a ring object. A root that is not in it gives
    /// [`RingMismatch`](frobenius_traits::Error::RingMismatch).
    pub fn with_root_in(field: R, n: usize, designed_distance: usize, root: F) -> Result<Self> {
        let builder = RunTime(&field);
        builder.size().check_binary()?;
        field.check_members([&root])?;
        let order = builder.order(&root, n);
        check_sizes(builder.size(), n, designed_distance, order)?;
        let shape = Shape::for_heap(designed_distance - 1, n);
        let mut sizes = Sizes::new(n, shape, order, builder.bit_count(), usize::MAX);
        let log_tables = LogTables::would_pay(sizes, order).then(|| {
            sizes.slots = 0;
            Arc::new(LogTables::new(builder.conjugate_product(&root, sizes.degree), shape.rows))
        });
        let mut storage = Heap::new(field.clone(), shape.len(), sizes.division + 2 * sizes.slots)?;
        builder.fill_bch(&mut storage.elements, &mut storage.words, sizes, &root, order);
        storage.log_tables = log_tables;
        Ok(Self { sizes, is_reflected: false, storage, field: PhantomData })
    }
}

/// The body of the constructors with inline tables, which have checked their arguments.
macro_rules! inline_codec {
    ($builder:expr, $n:expr, $root:expr, $order:expr) => {{
        let mut storage = Inline::new($builder.zero());
        let (elements, words) =
            (storage.elements.as_flattened_mut(), storage.words.as_flattened_mut());
        let sizes = Sizes::new($n, Self::SHAPE, $order, $builder.bit_count(), words.len());
        $builder.fill_bch(elements, words, sizes, &$root, $order);
        Self { sizes, is_reflected: false, storage, field: PhantomData }
    }};
}

impl<F: FiniteField, const ERRORS: usize> FixedBch<F, ERRORS> {
    const DISTANCE: usize = 2 * ERRORS + 1;
    const SHAPE: Shape = Shape::for_inline(2 * ERRORS, 66 * ERRORS);
    const SIZE: Size = Size::new(F::CHARACTERISTIC, F::DEGREE);

    /// The code that `Bch::new(n, 2 * ERRORS + 1)` is, or its error.
    pub fn new(n: usize) -> Result<Self>
    where
        F: CanonicalBytes,
    {
        Self::with_root(n, root_by_bytes()?)
    }

    /// The code that `Bch::for_sector(data_bytes, ERRORS)` is, or its error.
    pub fn for_sector(data_bytes: usize) -> Result<Self>
    where
        F: CanonicalBytes,
    {
        Self::new(sector_len(Self::SIZE, data_bytes, Self::DISTANCE)?)
    }

    /// The code that `Bch::with_root(n, 2 * ERRORS + 1, root)` is, or its error.
    pub fn with_root(n: usize, root: F) -> Result<Self> {
        Self::SIZE.check_binary()?;
        let builder = RunTime(const { &Static::<F>::new() });
        let order = builder.order(&root, n);
        check_sizes(Self::SIZE, n, Self::DISTANCE, order)?;
        Ok(inline_codec!(builder, n, root, order))
    }
}

macro_rules! constant_codec {
    ($($field:ident)*) => {$(
        impl<M: BinaryModulus, const B: usize, const ERRORS: usize> FixedBch<$field<M, B>, ERRORS> {
            /// [`with_root`](Self::with_root) for a `static`, whose tables then lie in read-only
            /// memory. It gives `None` in place of an error.
            pub const fn const_with_root(n: usize, root: $field<M, B>) -> Option<Self> {
                if !passes(Self::SIZE.check_binary()) {
                    return None;
                }
                let builder = CompileTime::<$field<M, B>>::NEW;
                let order = builder.order(&root, n);
                if !passes(check_sizes(Self::SIZE, n, Self::DISTANCE, order)) {
                    return None;
                }
                Some(inline_codec!(builder, n, root, order))
            }
        }
    )*};
}

constant_codec!(Gf2m Gf2mVartime);

impl Sizes {
    /// With `room` for so many words of tables. Only a field that gives its bits has any slots.
    const fn new(n: usize, shape: Shape, order: usize, bits: Option<usize>, room: usize) -> Self {
        let parity_bits = generator_degree(shape.rows + 1, order);
        let division = tables_len(parity_bits, room);
        let slots = if bits.is_some() { slots_within(n, (room - division) / 2) } else { 0 };
        let degree = new_conjugates(1, order);
        Self { data_bits: n - parity_bits, parity_bits, shape, degree, division, slots }
    }
}

const fn check_sizes(size: Size, n: usize, distance: usize, order: usize) -> Result<()> {
    if !passes(size.check_code_len(n)) {
        size.check_code_len(n)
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

#[cfg(feature = "alloc")]
fn distance_for(errors: usize) -> Result<usize> {
    check_range("the number of errors", errors, 1, MAX_DISTANCE / 2 - 1).map(|()| 2 * errors + 1)
}

/// The length of the code for a sector, with a root that generates the units.
fn sector_len(size: Size, data_bytes: usize, distance: usize) -> Result<usize> {
    size.check_binary()?;
    let units = size.units.unwrap_or(u32::MAX) as usize;
    check_distance(distance, units)?;
    let parity_bits = generator_degree(distance, units);
    let most = (units.min(MAX_LEN) - parity_bits) / 8;
    check_range("the number of bytes in a sector over this field", data_bytes, 1, most)?;
    Ok(8 * data_bytes + parity_bits)
}

fn root_by_bytes<F: CanonicalBytes>() -> Result<F> {
    default_root(&Static::new(), |bits| {
        F::take_le_bytes(&mut [bits].into_iter().chain(core::iter::repeat(0)))
    })
}

/// The first generator of the units among the elements that have these lowest bits.
fn default_root<R: FiniteFieldOps>(
    field: &R,
    element: impl Fn(u8) -> Option<R::Elem>,
) -> Result<R::Elem> {
    Size::of(field).check_binary()?;
    let units = Size::of(field).units.unwrap_or(u32::MAX);
    // A tower does not pack its bits, so its first encodings may all lie in a subfield.
    (1..=u8::MAX)
        .filter_map(element)
        .find(|root| RunTime(field).order(root, 0) == units as usize)
        .map_or_else(|| field.root_of_unity(units.into()), Ok)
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
    ([$($generics:tt)*] $builder:ty, $F:ty $(, $const:ident)?) => {
        impl<$($generics)*> $builder {
            /// Writes the powers, and over zeros the tables for division and for positions.
            $($const)? fn fill_bch(
                &self,
                elements: &mut [$F],
                words: &mut [u32],
                sizes: Sizes,
                root: &$F,
                order: usize,
            ) {
                self.fill_powers(elements, sizes.shape, root, root);
                let (division, rest) = words.split_at_mut(sizes.division);
                let len = sizes.parity_bits.div_ceil(32);
                let generator = division.split_at_mut(2 * len).0.split_at_mut(len).1;
                let mut exponent = 1;
                while exponent <= sizes.shape.rows {
                    let a = self.pow(root, exponent as u64);
                    multiply(generator, self.conjugate_product(&a, new_conjugates(exponent, order)));
                    exponent += 2;
                }
                fill_tables(division, len);

                let (slots, mut position) = (rest.split_at_mut(2 * sizes.slots).0, sizes.slots / 2);
                let mut locator = self.pow(root, (sizes.word_bits() - position) as u64);
                while position > 0 {
                    position -= 1;
                    insert(slots.as_chunks_mut().0, self.bits(&locator), position as u32);
                    locator = self.mul(&locator, root);
                }
            }

            /// The bits of the product of `x - c` over none or all of the conjugates c of `a`.
            $($const)? fn conjugate_product(&self, a: &$F, degree: usize) -> u64 {
                // The highest term is first.
                let (mut product, mut a, mut done) = (self.zeros::<33>(), self.copy(a), 0);
                product[0] = self.one();
                while done < degree {
                    done += 1;
                    let mut i = done;
                    while i > 0 {
                        product[i] = self.sub(&product[i], &self.mul(&a, &product[i - 1]));
                        i -= 1;
                    }
                    a = self.mul(&a, &a);
                }
                let (mut bits, mut i) = (0, 0);
                while i <= degree {
                    bits = bits << 1 | self.equal(&product[i], &self.one()) as u64;
                    i += 1;
                }
                bits
            }
        }
    };
}

at_both_times!(fill_bch);
