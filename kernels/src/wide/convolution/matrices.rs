//! Products of matrices modulo a wide prime, by multimodular GEMMs: the stored values are
//! multiplied as integers, modulo enough word primes to know each entry exactly.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{ProductShape, RingOps, plain};

use super::{Crt, Purpose, Stored, row_stride, shared_crt};
use crate::cpu::Backend;

/// With a shorter side, taking the residues and recombining them costs more than it saves.
const MIN_SIDE: usize = 40;

/// Writes the limbs of the entry with this index.
type Entries<'a> = &'a (dyn Fn(usize, &mut [u64]) + Sync);

/// The hook [`RingOps::add_matrix_product`], where a product of stored values is too large by the
/// factor `2^excess_bits`.
pub fn add_matrix_product<R: RingOps<Elem: Stored>>(
    ring: &R,
    excess_bits: usize,
    sum: &mut [R::Elem],
    (a, b): (&[R::Elem], &[R::Elem]),
    shape: ProductShape,
) {
    let ProductShape { rows, inner, columns, stride } = shape;
    // Only x86 has a GEMM on words.
    let pays = cfg!(x86_kernels)
        && !matches!(Backend::detect(), Backend::Portable)
        && rows.min(inner).min(columns) >= MIN_SIDE
        && inner <= 1 << Purpose::Matrices.log_max_terms();
    let crt = pays.then(|| shared_crt(ring.characteristic(), excess_bits, Purpose::Matrices));
    let Some(crt) = crt.flatten() else { return plain::add_matrix_product(ring, sum, a, b, shape) };
    let left: Entries = &|i, limbs| a[i].read(limbs);
    let right: Entries = &|i, limbs| b[i / columns * stride + i % columns].read(limbs);
    let residues = residues(&crt, [left, right], ProductShape::new(rows, inner, columns));
    for i in 0..rows {
        let row = &mut sum[i * stride..][..columns];
        crt.recombine(&residues, i * columns..(i + 1) * columns, &mut |j, limbs| {
            row[j] = ring.add(&row[j], &Stored::from_stored(limbs));
        });
    }
}

/// A row for each word prime, with all entries of the product.
#[cfg_attr(on_demand, inline)]
fn residues(crt: &Crt, [left, right]: [Entries; 2], shape: ProductShape) -> Vec<u64> {
    let ProductShape { rows, inner, columns, .. } = shape;
    let (mut a, mut b) = (vec![0; rows * inner], vec![0; inner * columns]);
    let (a_digits, b_digits) = (crt.digits(a.len(), left), crt.digits(b.len(), right));
    let stride = row_stride(rows * columns);
    let mut residues = vec![0; crt.channels.len() * stride];
    for (channel, product) in crt.channels.iter().zip(residues.chunks_mut(stride)) {
        channel.reduce(&mut a, &a_digits);
        channel.reduce(&mut b, &b_digits);
        channel.prime.add_matrix_product(product, &a, &b, shape);
        channel.prime.scale(product, &channel.factor);
    }
    residues
}
