//! Batch inversion by Montgomery's trick: one inverse in all, and three products for each value,
//! since `1/a = b/(ab)` and `1/b = a/(ab)`.
//!
//! Pairing the two halves of a slice, and again among the products, leaves all the work to
//! `mul_slice`.

use crate::{FieldOps, Within};

/// How many values share one inversion. The scratch space holds twice as many.
const BLOCK: usize = if cfg!(feature = "alloc") { 2048 } else { 16 };

/// Replaces every value but zero by its inverse.
pub fn batch_inverse<R: FieldOps>(field: &R, values: &mut [R::Elem]) {
    #[cfg(feature = "alloc")]
    let mut scratch = alloc::vec![field.zero(); 2 * values.len().min(BLOCK)];
    #[cfg(not(feature = "alloc"))]
    let mut scratch: [R::Elem; 2 * BLOCK] = core::array::from_fn(|_| field.zero());
    for block in values.chunks_mut(BLOCK) {
        if !block.iter().any(|value| field.is_zero(value)) {
            invert_units(field, block, &mut scratch);
            continue;
        }
        let (units, scratch) = scratch.split_at_mut(block.len());
        for (unit, value) in units.iter_mut().zip(&*block) {
            *unit = if field.is_zero(value) { field.one() } else { value.clone() };
        }
        invert_units(field, units, scratch);
        for (value, inverse) in block.iter_mut().zip(units) {
            if !field.is_zero(value) {
                core::mem::swap(value, inverse);
            }
        }
    }
}

/// Replaces at least one unit by its inverse, with as much scratch space and no allocation.
pub fn invert_units<R: FieldOps>(field: &R, units: &mut [R::Elem], scratch: &mut [R::Elem]) {
    if let [unit] = units {
        *unit = field.inverse(unit).unwrap_or_else(|| field.zero());
        return;
    }
    let odd_one = units.last().filter(|_| units.len() % 2 == 1).cloned();
    let (low, rest) = units.cut_mut(units.len() / 2);
    let (high, last) = rest.cut_mut(low.len());
    let (products, scratch) = scratch.cut_mut(low.len());
    products.assign(low);
    field.mul_slice(products, high);
    if let Some(odd_one) = odd_one {
        // It joins the first product.
        let pair = products.at(0, &odd_one).clone();
        products.put(0, field.mul(&pair, &odd_one));
        invert_units(field, products, scratch);
        products.update(0, |inverse| {
            last.put(0, field.mul(inverse, &pair));
            *inverse = field.mul(inverse, &odd_one);
        });
    } else {
        invert_units(field, products, scratch);
    }
    low.iter_mut().zip(&mut *high).for_each(|(low, high)| core::mem::swap(low, high));
    field.mul_slice(low, products);
    field.mul_slice(high, products);
}
