//! Batch inversion by Montgomery's trick: one inverse in all, and three products for each value,
//! since `1/a = b/(ab)` and `1/b = a/(ab)`.
//!
//! Pairing the two halves of a slice, and again among the products, leaves all the work to
//! `mul_slice`.

use crate::FieldOps;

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
    let odd_one = (units.len() % 2 == 1).then(|| units[units.len() - 1].clone());
    let (low, rest) = units.split_at_mut(units.len() / 2);
    let (high, last) = rest.split_at_mut(low.len());
    let (products, scratch) = scratch.split_at_mut(low.len());
    products.clone_from_slice(low);
    field.mul_slice(products, high);
    if let Some(odd_one) = odd_one {
        // It joins the first product.
        let pair = products[0].clone();
        products[0] = field.mul(&pair, &odd_one);
        invert_units(field, products, scratch);
        last[0] = field.mul(&products[0], &pair);
        products[0] = field.mul(&products[0], &odd_one);
    } else {
        invert_units(field, products, scratch);
    }
    low.swap_with_slice(high);
    field.mul_slice(low, products);
    field.mul_slice(high, products);
}
