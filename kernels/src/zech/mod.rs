//! A field of up to 2^16 elements as logarithms, in variable time.
//!
//! An element `g^a` is stored as a, and zero as the number of units. A product is then a sum, and
//! a sum is one look-up of Zech's logarithm: `g^a + g^b = g^(a + Z(b - a))`, where `g^Z(d) = 1 + g^d`.

mod tables;

pub use self::tables::Modulus;

/// Slices go in strips of this length, so that all but the look-ups run on SIMD lanes.
const STRIP_LEN: usize = 64;

/// Shorter slices do not repay the passes.
const MIN_STRIP_LEN: usize = 8;

/// From this many terms in the shorter factor, a product of polynomials is faster on coordinates.
pub const MIN_COORDINATE_TERMS: usize = 512;

/// A type that wraps a logarithm.
pub trait Log: Copy {
    fn get(self) -> u16;
    fn wrap(log: u16) -> Self;
}

impl Log for u16 {
    #[inline(always)]
    fn get(self) -> u16 {
        self
    }

    #[inline(always)]
    fn wrap(log: u16) -> u16 {
        log
    }
}

impl Log for u64 {
    #[inline(always)]
    fn get(self) -> u16 {
        self as u16
    }

    #[inline(always)]
    fn wrap(log: u16) -> u64 {
        log.into()
    }
}

/// A view of what [`Modulus::fill`] wrote. The *index* of an element is the number whose digits in
/// base p are its coordinates.
#[derive(Clone, Copy)]
pub struct Tables<'a> {
    zero: u16,
    zech: &'a [u16],
    indices: &'a [u16],
    logs: &'a [u16],
}

impl<'a> Tables<'a> {
    #[inline(always)]
    pub const fn new(table: &'a [u16], size: usize) -> Self {
        let (zech, rest) = table.split_at(size);
        let (indices, logs) = rest.split_at(size);
        Self { zero: (size - 1) as u16, zech, indices, logs }
    }

    #[inline(always)]
    pub const fn zero(self) -> u16 {
        self.zero
    }

    #[inline(always)]
    pub const fn index(self, a: u16) -> usize {
        self.indices[a as usize] as usize
    }

    #[inline(always)]
    pub const fn log(self, index: usize) -> u16 {
        self.logs[index]
    }

    /// `a - b` modulo the number of units, with no wider type. The result is at most that number.
    #[inline(always)]
    fn difference(self, a: u16, b: u16) -> u16 {
        a.wrapping_sub(b).wrapping_add(if a < b { self.zero } else { 0 })
    }

    #[inline(always)]
    pub fn mul(self, a: u16, b: u16) -> u16 {
        let sum = self.difference(a, self.zero.wrapping_sub(b));
        if (a == self.zero) | (b == self.zero) { self.zero } else { sum }
    }

    #[inline(always)]
    pub fn add(self, a: u16, b: u16) -> u16 {
        self.finish_sum(a, b, self.zech[usize::from(self.difference(b, a))])
    }

    #[inline(always)]
    fn finish_sum(self, a: u16, b: u16, zech: u16) -> u16 {
        let sum = if b == self.zero { a } else { self.mul(a, zech) };
        if a == self.zero { b } else { sum }
    }

    /// In characteristic 2 the number of units is odd, and -1 is 1.
    #[inline(always)]
    pub fn neg(self, a: u16) -> u16 {
        self.mul(a, if self.zero.is_multiple_of(2) { self.zero / 2 } else { 0 })
    }

    #[inline]
    pub fn inverse(self, a: u16) -> Option<u16> {
        (a != self.zero).then(|| self.difference(0, a))
    }

    pub fn pow(self, a: u16, exponent: &[u64]) -> u16 {
        if a == self.zero {
            return if exponent.iter().all(|&limb| limb == 0) { 0 } else { a };
        }
        let units = u64::from(self.zero);
        (frobenius_traits::limbs::rem(exponent, units) * u64::from(a) % units) as u16
    }

    /// `sum[i] += factor * values[i]`.
    #[inline]
    pub fn add_scaled<E: Log>(self, sum: &mut [E], factor: u16, values: &[E]) {
        if sum.len().min(values.len()) < MIN_STRIP_LEN {
            for (sum, value) in sum.iter_mut().zip(values) {
                *sum = E::wrap(self.add(sum.get(), self.mul(factor, value.get())));
            }
            return;
        }
        let (mut terms, mut zech) = ([0; STRIP_LEN], [0; STRIP_LEN]);
        for (sum, values) in sum.chunks_mut(STRIP_LEN).zip(values.chunks(STRIP_LEN)) {
            let len = sum.len().min(values.len());
            terms.iter_mut().zip(values).for_each(|(t, value)| *t = self.mul(factor, value.get()));
            self.add_strip(&mut sum[..len], &terms[..len], &mut zech[..len]);
        }
    }

    #[inline(always)]
    fn add_strip<E: Log>(self, sum: &mut [E], terms: &[u16], zech: &mut [u16]) {
        for ((d, a), &b) in zech.iter_mut().zip(&*sum).zip(terms) {
            *d = self.difference(b, a.get());
        }
        zech.iter_mut().for_each(|d| *d = self.zech[usize::from(*d)]);
        for ((a, &b), &z) in sum.iter_mut().zip(terms).zip(&*zech) {
            *a = E::wrap(self.finish_sum(a.get(), b, z));
        }
    }

    /// The products are summed as a tree, so that no look-up waits for the one before it.
    #[inline]
    pub fn dot<E: Log>(self, a: &[E], b: &[E]) -> u16 {
        let (mut sum, mut terms, mut zech) = (self.zero, [0; STRIP_LEN], [0; STRIP_LEN]);
        for (a, b) in a.chunks(STRIP_LEN).zip(b.chunks(STRIP_LEN)) {
            let mut len = a.len().min(b.len());
            for (term, (a, b)) in terms.iter_mut().zip(a.iter().zip(b)) {
                *term = self.mul(a.get(), b.get());
            }
            while len > 1 {
                let (low, high) = terms[..len].split_at_mut(len.div_ceil(2));
                self.add_strip(&mut low[..len / 2], high, &mut zech[..len / 2]);
                len = low.len();
            }
            sum = self.add(sum, terms[0]);
        }
        sum
    }
}

/// [`RingOps::convolve`](frobenius_traits::RingOps::convolve) for long factors, in the same
/// `field` on coordinates.
#[cfg(feature = "alloc")]
pub fn convolve<E: Log, R: frobenius_traits::RingOps>(
    field: &R,
    expand: impl Fn(E) -> R::Elem,
    compress: impl Fn(&R::Elem) -> E,
    out: &mut [E],
    factors: [&[E]; 2],
) -> bool {
    if factors.iter().any(|f| f.len() < MIN_COORDINATE_TERMS) {
        return false;
    }
    let [a, b] = factors.map(|f| alloc::vec::Vec::from_iter(f.iter().copied().map(&expand)));
    let mut product = alloc::vec![field.zero(); out.len()];
    let is_done = crate::heavy::convolve(field, &mut product, &a, &b);
    if is_done {
        out.iter_mut().zip(&product).for_each(|(out, c)| *out = compress(c));
    }
    is_done
}
