//! Products over a binary field, on the bits of its elements.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Description, ProductShape, RingOps};

use super::{basis, strassen};
use crate::binary::bitwise::add_shifted;
use crate::binary::run_time::{Barrett, Small, Wide};

/// The modulus, if coordinate i is that of `z^i`. GF(2) itself is better off packed, 64 to a word.
fn modulus<R: RingOps>(ring: &R, description: Description) -> Option<Barrett> {
    let m = Some(description.degree).filter(|&m| m > 1)?;
    (basis::tower_degrees(ring, description)? == [m]).then_some(())?;
    let [z, top] = [1, m - 1].map(|i| basis::element(ring, description, i));
    let mut modulus = exported(ring, m.div_ceil(64), &[ring.mul(&z, &top)]);
    modulus.push(0);
    add_shifted(&mut modulus, &[1], m);
    Some(Barrett::new(modulus))
}

fn exported<R: RingOps>(ring: &R, width: usize, values: &[R::Elem]) -> Vec<u64> {
    let mut words = vec![0; values.len() * width];
    ring.export_coordinates(values, &mut words);
    words
}

/// [`RingOps::convolve`], for factors that are not empty.
pub(super) fn convolve<R: RingOps>(
    ring: &R,
    description: Description,
    out: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
) -> Option<()> {
    // The test of the basis must cost less than the schoolbook's products.
    (description.has_power_basis || a.len().saturating_mul(b.len()) >= 4 * description.degree)
        .then_some(())?;
    let (field, width) = (modulus(ring, description)?, description.words(&[2]));
    let product = field.convolve(out.len(), &exported(ring, width, a), &exported(ring, width, b));
    ring.import_coordinates(out, &product);
    Some(())
}

/// [`RingOps::add_matrix_product`].
pub(super) fn add_matrix_product<R: RingOps>(
    ring: &R,
    description: Description,
    sum: &mut [R::Elem],
    (a, b): (&[R::Elem], &[R::Elem]),
    ProductShape { rows, inner, columns, stride }: ProductShape,
) -> Option<()> {
    let (field, width) = (modulus(ring, description)?, description.words(&[2]));
    let (mut total, mut right) =
        (vec![0; rows * columns * width], vec![0; inner * columns * width]);
    for (words, values) in [(&mut total, &*sum), (&mut right, b)] {
        for (i, row) in words.chunks_mut(columns * width).enumerate() {
            ring.export_coordinates(&values[i * stride..][..columns], row);
        }
    }
    let left = exported(ring, width, &a[..rows * inner]);
    add_product_of_words(
        field,
        &mut total,
        (&left, &right),
        ProductShape::new(rows, inner, columns),
    )?;
    for (i, row) in total.chunks(columns * width).enumerate() {
        ring.import_coordinates(&mut sum[i * stride..][..columns], row);
    }
    Some(())
}

/// Runs on the narrowest twin that holds the field. It is not generic, so it is compiled once.
fn add_product_of_words(
    field: Barrett,
    sum: &mut [u64],
    factors: (&[u64], &[u64]),
    shape: ProductShape,
) -> Option<()> {
    fn run<T: RingOps<Elem: Copy>>(
        twin: T,
        (load, store): (impl Fn(&[u64]) -> T::Elem, impl Fn(T::Elem, &mut [u64])),
        (width, sum, [a, b], shape): (usize, &mut [u64], [&[u64]; 2], ProductShape),
    ) {
        let [mut total, a, b] =
            [&*sum, a, b].map(|words| Vec::from_iter(words.chunks_exact(width).map(&load)));
        strassen::add_product(&twin, &mut total, (&a, &b), shape);
        sum.chunks_exact_mut(width).zip(total).for_each(|(words, element)| store(element, words));
    }
    let (m, job) = (field.degree(), (field.degree().div_ceil(64), sum, factors.into(), shape));
    match m {
        ..=8 => run(Small::<1>::new(field), (Small::load, Small::store), job),
        9..=16 => run(Small::<2>::new(field), (Small::load, Small::store), job),
        17..=64 => run(Wide::<1>(field), (Wide::load, Wide::store), job),
        65..=128 => run(Wide::<2>(field), (Wide::load, Wide::store), job),
        129..=192 => run(Wide::<3>(field), (Wide::load, Wide::store), job),
        193..=256 => run(Wide::<4>(field), (Wide::load, Wide::store), job),
        257..=384 => run(Wide::<6>(field), (Wide::load, Wide::store), job),
        385..=576 => run(Wide::<9>(field), (Wide::load, Wide::store), job),
        _ => return None,
    }
    Some(())
}
