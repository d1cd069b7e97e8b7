//! Binary fields whose modulus is a value, in variable time.

mod barrett;

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

use frobenius_traits::{
    Description, FieldOps, FiniteFieldOps, RingOps, Rng, impl_domain_ops_for_field, plain,
};

pub use self::barrett::Barrett;
use self::barrett::add_product;
#[cfg(x86_kernels)]
use super::aes_field::{Isomorphism, Kernel};
#[cfg(any(x86_kernels, neon_kernels))]
use super::byte_maps::{Mapper, tables::Maps};
use super::clmul::Clmul;
use super::small::{self, Scaling};
use super::words::Words;
use super::{bitwise, xor, xor_long};
use crate::with_clmul;

/// From this many elements, the SIMD kernels of a small field repay their preparation.
const MIN_KERNEL_LEN: usize = 8;

/// From this many terms in the shorter factor, Kronecker's substitution beats dot products.
const MIN_KRONECKER_TERMS: usize = 16;

/// GF(2^m) for any m up to `8·B`. An element is its coefficients, as little-endian bits.
#[derive(Clone)]
pub struct Packed<const B: usize>(Arc<Tables>);

struct Tables {
    barrett: Barrett,
    /// For elements of one or two bytes.
    #[cfg(any(x86_kernels, neon_kernels))]
    maps: Option<alloc::boxed::Box<Maps>>,
    /// For a GF(2^8) in single bytes.
    #[cfg(x86_kernels)]
    aes_kernel: Option<Kernel>,
}

impl<const B: usize> Packed<B> {
    /// Takes an irreducible modulus that fits.
    pub fn new(barrett: Barrett) -> Self {
        Self(Arc::new(Tables {
            #[cfg(any(x86_kernels, neon_kernels))]
            maps: (B <= 2).then(|| Maps::new(barrett.modulus()[0] as usize).into()),
            #[cfg(x86_kernels)]
            aes_kernel: (B == 1)
                .then(|| Kernel::detect(Isomorphism::new(barrett.modulus()[0] as usize)?))
                .flatten(),
            barrett,
        }))
    }

    #[inline]
    pub fn modulus(&self) -> &[u64] {
        self.0.barrett.modulus()
    }

    /// The number of words that an element uses.
    #[inline(always)]
    fn width(&self) -> usize {
        if B <= 8 { 1 } else { self.0.barrett.degree().div_ceil(64).min(B.div_ceil(8)) }
    }

    #[cfg(x86_kernels)]
    #[inline(always)]
    fn aes_kernel(&self) -> Option<Kernel> {
        self.0.aes_kernel.filter(|_| B == 1)
    }

    /// `sum += a·b`, not reduced.
    #[inline(always)]
    fn accumulate(&self, cpu: impl Clmul, sum: &mut Words<B, 2>, a: &[u8; B], b: &[u8; B]) {
        let (a, b, width) = (Words::<B>::load(*a), Words::<B>::load(*b), self.width());
        add_product(cpu, sum, &a[..width], &b[..width]);
    }

    #[inline(always)]
    fn reduced(&self, cpu: impl Clmul, mut sum: Words<B, 2>) -> [u8; B] {
        let (width, mut scratch) = (self.width(), Words::<B, 3>::ZERO);
        self.0.barrett.reduce(cpu, &mut sum[..2 * width], &mut scratch[..3 * width]);
        sum[width..2 * width].fill(0);
        sum.store()
    }

    /// Adds the products with `factor` of `values`, or with no values, scales `out`.
    fn scale_or_add(&self, out: &mut [[u8; B]], factor: &[u8; B], values: Option<&[[u8; B]]>) {
        let len = values.map_or(out.len(), |values| values.len().min(out.len()));
        let how = values.map_or(Scaling::InPlace, |v| Scaling::Adding(v[..len].as_flattened()));
        #[cfg(x86_kernels)]
        if let Some(kernel) = self.aes_kernel().filter(|_| len <= super::slices::MAX_UNPREPARED_LEN)
        {
            return kernel.scale(out[..len].as_flattened_mut(), how, factor[0]);
        }
        if const { B <= 2 } && len >= MIN_KERNEL_LEN {
            let (out, factor) =
                (out[..len].as_flattened_mut(), Words::<B>::load(*factor)[0] as u16);
            #[cfg(any(x86_kernels, neon_kernels))]
            if let Some(maps) = &self.0.maps
                && Mapper::detect().scale::<B>(out, how, factor, maps)
            {
                return;
            }
            return small::scale::<B>(out, how, factor, self.modulus()[0] as usize);
        }
        with_clmul!(|cpu| {
            for (i, out) in out[..len].iter_mut().enumerate() {
                let (source, mut sum) = match values {
                    Some(values) => (&values[i], Words::load(*out)),
                    None => (&*out, Words::ZERO),
                };
                self.accumulate(cpu, &mut sum, source, factor);
                *out = self.reduced(cpu, sum);
            }
        });
    }

    fn exported(&self, values: &[[u8; B]]) -> Vec<u64> {
        let mut words = vec![0; values.len() * self.width()];
        self.export_coordinates(values, &mut words);
        words
    }
}

impl<const B: usize> RingOps for Packed<B> {
    type Elem = [u8; B];

    const IS_FIELD: bool = true;

    fn characteristic(&self) -> &[u64] {
        &[2]
    }

    #[inline]
    fn zero(&self) -> [u8; B] {
        [0; B]
    }

    #[inline]
    fn one(&self) -> [u8; B] {
        self.from_limbs(&[1])
    }

    #[inline]
    fn add(&self, a: &[u8; B], b: &[u8; B]) -> [u8; B] {
        core::array::from_fn(|i| a[i] ^ b[i])
    }

    #[inline]
    fn sub(&self, a: &[u8; B], b: &[u8; B]) -> [u8; B] {
        self.add(a, b)
    }

    fn mul(&self, a: &[u8; B], b: &[u8; B]) -> [u8; B] {
        with_clmul!(|cpu| {
            let mut product = Words::ZERO;
            self.accumulate(cpu, &mut product, a, b);
            self.reduced(cpu, product)
        })
    }

    fn inverse(&self, a: &[u8; B]) -> Option<[u8; B]> {
        bitwise::inverse(Words::load(*a), self.modulus()).map(Words::store)
    }

    #[inline]
    fn contains(&self, a: &[u8; B]) -> bool {
        if const { B <= 2 } {
            // This form runs on vectors, in a check of many.
            return Words::<B>::load(*a)[0] as u16 <= u16::MAX >> (16 - self.degree());
        }
        bitwise::bit_len(&Words::<B>::load(*a)) <= self.degree()
    }

    #[inline]
    fn from_limbs(&self, n: &[u64]) -> [u8; B] {
        core::array::from_fn(|i| if i == 0 { bitwise::bit(n, 0) as u8 } else { 0 })
    }

    fn pth_root(&self, a: &[u8; B]) -> Option<[u8; B]> {
        Some(plain::pth_root(self, a))
    }

    fn field_description(&self) -> Option<Description> {
        Some(Description { degree: self.degree(), has_power_basis: true })
    }

    fn export_coordinates(&self, values: &[[u8; B]], words: &mut [u64]) {
        for (a, words) in values.iter().zip(words.chunks_exact_mut(self.width())) {
            words.copy_from_slice(&Words::<B>::load(*a)[..self.width()]);
        }
    }

    fn import_coordinates(&self, values: &mut [[u8; B]], words: &[u64]) {
        for (a, words) in values.iter_mut().zip(words.chunks_exact(self.width())) {
            let mut element = Words::<B>::ZERO;
            element[..self.width()].copy_from_slice(words);
            *a = element.store();
        }
    }

    fn dot(&self, a: &[[u8; B]], b: &[[u8; B]]) -> [u8; B] {
        #[cfg(x86_kernels)]
        if let Some(kernel) = self.aes_kernel() {
            return [kernel.dot(a.as_flattened(), b.as_flattened()); B];
        }
        with_clmul!(|cpu| {
            let (mut sum, mut done) = (Words::ZERO, 0);
            if const { B <= 2 } {
                let (a, b) = (a.as_flattened().as_chunks().0, b.as_flattened().as_chunks().0);
                (sum[0], done) = (small::dot::<B>(cpu, a, b), a.len().min(b.len()) * 8 / B);
            }
            for (a, b) in a[done..].iter().zip(&b[done..]) {
                self.accumulate(cpu, &mut sum, a, b);
            }
            self.reduced(cpu, sum)
        })
    }

    fn add_slice(&self, sum: &mut [[u8; B]], values: &[[u8; B]]) {
        let add = if sum.len() * B >= 256 { xor_long } else { xor };
        add(sum.as_flattened_mut(), values.as_flattened());
    }

    fn sub_slice(&self, difference: &mut [[u8; B]], values: &[[u8; B]]) {
        self.add_slice(difference, values);
    }

    fn mul_slice(&self, product: &mut [[u8; B]], values: &[[u8; B]]) {
        #[cfg(x86_kernels)]
        if let Some(kernel) = self.aes_kernel() {
            return kernel.mul_slice(product.as_flattened_mut(), values.as_flattened());
        }
        let done = match B {
            #[cfg(any(x86_kernels, neon_kernels))]
            1 | 2 => super::small_vectors::mul_slice::<B>(
                product.as_flattened_mut(),
                values.as_flattened(),
                self.modulus()[0] as usize,
            ),
            _ => 0,
        };
        plain::mul_slice(self, &mut product[done..], &values[done..]);
    }

    fn scale(&self, values: &mut [[u8; B]], factor: &[u8; B]) {
        self.scale_or_add(values, factor, None);
    }

    fn add_scaled(&self, sum: &mut [[u8; B]], factor: &[u8; B], values: &[[u8; B]]) {
        self.scale_or_add(sum, factor, Some(values));
    }

    fn convolve(&self, out: &mut [[u8; B]], a: &[[u8; B]], b: &[[u8; B]]) -> bool {
        if out.is_empty() || a.len().min(b.len()) < MIN_KRONECKER_TERMS {
            return false;
        }
        let product = self.0.barrett.convolve(out.len(), &self.exported(a), &self.exported(b));
        self.import_coordinates(out, &product);
        true
    }
}

impl_domain_ops_for_field!([const B: usize] Packed<B>);

impl<const B: usize> FieldOps for Packed<B> {}

impl<const B: usize> FiniteFieldOps for Packed<B> {
    #[inline]
    fn degree(&self) -> usize {
        self.0.barrett.degree()
    }

    /// Draws each coefficient as GF(2) does, lowest first, as a tower over it would.
    fn random<G: Rng + ?Sized>(&self, rng: &mut G) -> [u8; B] {
        let mut bytes = [0; B];
        (0..self.degree()).for_each(|i| bytes[i / 8] |= (rng.next_u64() as u8 & 1) << (i % 8));
        bytes
    }

    fn frobenius(&self, a: &[u8; B]) -> [u8; B] {
        self.square(a)
    }

    fn cmp_canonical(&self, a: &[u8; B], b: &[u8; B]) -> Ordering {
        a.iter().rev().cmp(b.iter().rev())
    }
}

impl<const B: usize> PartialEq for Packed<B> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.modulus() == other.modulus()
    }
}

impl<const B: usize> Eq for Packed<B> {}

impl<const B: usize> fmt::Debug for Packed<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF(2)[z]/({})", fmt::from_fn(|f| bitwise::write_bits(self.modulus(), "z", f)))
    }
}
