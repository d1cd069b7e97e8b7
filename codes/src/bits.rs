//! The coordinates of a small binary field, as the bits of a word. They index tables.

use frobenius_traits::FiniteFieldOps;

/// The number of bits, if the field is binary, has at most 32, and gives them.
#[inline]
pub(crate) fn count<R: FiniteFieldOps>(field: &R) -> Option<usize> {
    let description = field.field_description().filter(|_| field.characteristic() == [2])?;
    (description.degree <= 32).then_some(description.degree)
}

/// The number of bytes that hold those, if it is 1 or 2.
#[inline]
pub(crate) fn bytes<R: FiniteFieldOps>(field: &R) -> Option<usize> {
    count(field).map(|count| count.div_ceil(8)).filter(|&bytes| bytes <= 2)
}

#[inline]
pub(crate) fn of<R: FiniteFieldOps>(field: &R, a: &R::Elem) -> u32 {
    let mut word = [0];
    field.export_coordinates(core::slice::from_ref(a), &mut word);
    word[0] as u32
}

#[inline]
pub(crate) fn element<R: FiniteFieldOps>(field: &R, bits: u32) -> R::Elem {
    let mut a = field.zero();
    field.import_coordinates(core::slice::from_mut(&mut a), &[bits.into()]);
    a
}
