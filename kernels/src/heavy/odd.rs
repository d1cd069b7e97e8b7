//! Products over a field of odd characteristic, on the [`Twin`] of its prime field.

use alloc::borrow::ToOwned;
use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Convolver, Description, ProductShape, RingOps, Spectrum};

use super::twin_choice::STRIP_LEN;
use super::twins::Twin;
use super::{basis, schoolbook, strassen};

/// Past this degree, a tower's own formulas beat the n² products of wide coordinates in a matrix.
const MAX_WIDE_MATRIX_DEGREE: usize = 3;

/// The right factor of a matrix product is expanded to about this many residues at a time.
const MAX_EXPANDED_LEN: usize = 1 << 22;

/// Appends the n coordinates of each of `values`.
fn export<R: RingOps, T: Twin>(
    ring: &R,
    n: usize,
    values: &[R::Elem],
    residues: &mut Vec<T::Elem>,
) {
    let limbs = ring.characteristic().len();
    let mut words = vec![0; values.len().min(STRIP_LEN) * n * limbs];
    residues.reserve(values.len() * n);
    for strip in values.chunks(STRIP_LEN) {
        let words = &mut words[..strip.len() * n * limbs];
        ring.export_coordinates(strip, words);
        residues.extend(words.chunks_exact(limbs).map(T::load));
    }
}

pub(super) fn exported<R: RingOps, T: Twin>(
    ring: &R,
    n: usize,
    values: &[R::Elem],
) -> Vec<T::Elem> {
    let mut residues = Vec::new();
    export::<R, T>(ring, n, values, &mut residues);
    residues
}

/// Undoes [`export`].
pub(super) fn import<R: RingOps, T: Twin>(
    ring: &R,
    n: usize,
    values: &mut [R::Elem],
    residues: &[T::Elem],
) {
    let limbs = ring.characteristic().len();
    let mut words = vec![0; values.len().min(STRIP_LEN) * n * limbs];
    for (strip, residues) in values.chunks_mut(STRIP_LEN).zip(residues.chunks(STRIP_LEN * n)) {
        let words = &mut words[..strip.len() * n * limbs];
        words.chunks_exact_mut(limbs).zip(residues).for_each(|(to, from)| T::store(from, to));
        ring.import_coordinates(strip, words);
    }
}

/// [`RingOps::convolve`], for factors that are not empty and no longer than `out`.
pub(super) fn convolve<R: RingOps, T: Twin>(
    ring: &R,
    description: Description,
    twin: &T,
    out: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
) -> Option<()> {
    let (n, len) = (description.degree, out.len().min(a.len() + b.len() - 1));
    let slots = if n > 1 {
        Some(Slots::new(ring, description, a.len().saturating_mul(b.len()))?)
    } else {
        None
    };
    // One allocation holds the factors and the product. Several would outgrow what the allocator
    // keeps, and fresh pages cost as much as the transforms.
    let slot_len = slots.as_ref().map_or(1, |slots| slots.len);
    let mut residues = Vec::with_capacity((a.len() + b.len() + len) * slot_len);
    let mut append = |f: &[R::Elem]| {
        let start = residues.len();
        match &slots {
            Some(slots) => residues.extend(slots.spread(twin, &exported::<R, T>(ring, n, f))),
            None => export::<R, T>(ring, n, f, &mut residues),
        }
        start..residues.len()
    };
    let first = append(a);
    let second = if core::ptr::eq(a, b) { first.clone() } else { append(b) };
    residues.resize(second.end + len * slot_len, twin.zero());
    let (factors, product) = residues.split_at_mut(second.end);
    let (first, second) = (&factors[first], &factors[second]);
    if !super::convolve(twin, product, first, second) {
        let is_short = first.len().min(second.len()) <= 2 * twin.max_schoolbook_len();
        (is_short && len == a.len() + b.len() - 1).then_some(())?;
        product.copy_from_slice(&schoolbook::terms(twin, first, second, 0..product.len()));
    }
    let (out, padding) = out.split_at_mut(len);
    if let Some(slots) = &slots {
        import::<R, T>(ring, n, out, &slots.folded(ring, twin, product));
    } else {
        twin.scale(product, &twin.correction());
        import::<R, T>(ring, n, out, product);
    }
    padding.fill(ring.zero());
    Some(())
}

/// Kronecker's substitution: each coefficient gets a slot that holds an unreduced product of two.
struct Slots {
    description: Description,
    len: usize,
    /// The place of each coordinate in a slot. The places of two monomials add up to their product's.
    places: Vec<usize>,
}

impl Slots {
    /// `None` unless the basis is a tower's, and the schoolbook's `products` outweigh the set-up.
    fn new<R: RingOps>(ring: &R, description: Description, products: usize) -> Option<Self> {
        let (mut len, mut places) = (1, vec![0]);
        (products >= 32 * description.degree).then_some(())?;
        for degree in basis::tower_degrees(ring, description)? {
            places =
                (0..degree).flat_map(|e| places.iter().map(move |place| place + e * len)).collect();
            len *= 2 * degree - 1;
        }
        Some(Self { description, len, places })
    }

    fn spread<T: Twin>(&self, twin: &T, residues: &[T::Elem]) -> Vec<T::Elem> {
        let (n, used) = (self.places.len(), self.len.div_ceil(2));
        let mut spread = vec![twin.zero(); (residues.len() / n - 1) * self.len + used];
        for (slot, coordinates) in spread.chunks_mut(self.len).zip(residues.chunks(n)) {
            self.places.iter().zip(coordinates).for_each(|(&place, c)| slot[place] = *c);
        }
        spread
    }

    /// The coordinates that each slot reduces to. That is a linear map, taken a strip of slots and
    /// an entry of its matrix at a time, so that a sparse modulus costs little and SIMD lanes fill.
    fn folded<R: RingOps, T: Twin>(&self, ring: &R, twin: &T, slots: &[T::Elem]) -> Vec<T::Elem> {
        let n = self.places.len();
        let basis = Vec::from_iter((0..n).map(|i| basis::element(ring, self.description, i)));
        let mut monomials = vec![None; self.len];
        for (i, j) in (0..n).flat_map(|i| (i..n).map(move |j| (i, j))) {
            monomials[self.places[i] + self.places[j]]
                .get_or_insert_with(|| ring.mul(&basis[i], &basis[j]));
        }
        let mut matrix =
            exported::<R, T>(ring, n, &Vec::from_iter(monomials.into_iter().flatten()));
        // One correction is for the slots, and one for their products with this.
        (0..2).for_each(|_| twin.scale(&mut matrix, &twin.correction()));

        let mut residues = Vec::with_capacity(slots.len() / self.len * n);
        let (mut column, mut sums) = (Vec::new(), Vec::new());
        for strip in slots.chunks(STRIP_LEN * self.len) {
            let count = strip.len() / self.len;
            sums.clear();
            sums.resize(n * count, twin.zero());
            for (place, row) in matrix.chunks(n).enumerate() {
                column.clear();
                column.extend(strip[place..].iter().step_by(self.len));
                for (sum, entry) in
                    sums.chunks_mut(count).zip(row).filter(|(_, e)| !twin.is_zero(e))
                {
                    twin.add_scaled(sum, entry, &column);
                }
            }
            (0..count).for_each(|i| residues.extend(sums[i..].iter().step_by(count)));
        }
        residues
    }
}

/// [`RingOps::convolver`], for a prime field.
pub(super) fn convolver<R: RingOps, T: Twin>(
    ring: &R,
    twin: T,
    len: usize,
    terms: usize,
) -> Option<Box<dyn Convolver<R::Elem>>> {
    Some(Box::new(Copying { spectra: twin.convolver(len, terms)?, ring: ring.clone(), twin }))
}

struct Copying<R, T: Twin> {
    ring: R,
    twin: T,
    spectra: Box<dyn Convolver<T::Elem>>,
}

impl<R: RingOps, T: Twin> Convolver<R::Elem> for Copying<R, T> {
    fn transform(&self, coeffs: &[R::Elem]) -> Spectrum {
        self.spectra.transform(&exported::<R, T>(&self.ring, 1, coeffs))
    }

    fn sum_of_products(&self, out: &mut [R::Elem], first: usize, pairs: &[(&Spectrum, &Spectrum)]) {
        let mut sum = vec![self.twin.zero(); out.len()];
        self.spectra.sum_of_products(&mut sum, first, pairs);
        self.twin.scale(&mut sum, &self.twin.correction());
        import::<R, T>(&self.ring, 1, out, &sum);
    }
}

/// [`RingOps::add_matrix_product`]. Each entry of `b` becomes the n × n matrix of the product with
/// it, so any basis will do, and one product over the prime field gives all coordinates.
pub(super) fn add_matrix_product<R: RingOps, T: Twin>(
    ring: &R,
    description: Description,
    twin: &T,
    sum: &mut [R::Elem],
    (a, b): (&[R::Elem], &[R::Elem]),
    ProductShape { rows, inner, columns, stride }: ProductShape,
) -> Option<()> {
    let n = description.degree;
    if rows < 4 * n || ring.characteristic().len() > 1 && n > MAX_WIDE_MATRIX_DEGREE {
        return None;
    }
    let basis = Vec::from_iter((0..n).map(|i| basis::element(ring, description, i)));
    let mut product = vec![twin.zero(); rows * columns * n];
    let (mut left, mut right, mut multiples) = (Vec::new(), Vec::new(), Vec::new());
    let depth = if n == 1 { inner } else { (MAX_EXPANDED_LEN / (n * n * columns)).clamp(1, inner) };
    for start in (0..inner).step_by(depth) {
        let depth = depth.min(inner - start);
        left.clear();
        right.clear();
        (0..rows)
            .for_each(|i| export::<R, T>(ring, n, &a[i * inner + start..][..depth], &mut left));
        for row in (start..start + depth).map(|k| &b[k * stride..][..columns]) {
            for element in &basis {
                row.clone_into(&mut multiples);
                if !ring.is_one(element) {
                    ring.scale(&mut multiples, element);
                }
                export::<R, T>(ring, n, &multiples, &mut right);
            }
        }
        let shape = ProductShape::new(rows, depth * n, columns * n);
        strassen::add_product(twin, &mut product, (&left, &right), shape);
    }
    twin.scale(&mut product, &twin.correction());
    for (i, residues) in product.chunks(columns * n).enumerate() {
        import::<R, T>(ring, n, &mut multiples, residues);
        ring.add_slice(&mut sum[i * stride..][..columns], &multiples);
    }
    Some(())
}
