//! Sums of pointwise products of spectra.

use frobenius_traits::RingOps;

use crate::word::{Modulus, Word};

/// The passes go through this many words at a time, which stay in the first cache.
pub(super) const STRIP_LEN: usize = 512;

/// `out[i] = Σ a[start + i]·b[start + i]`, for at least one pair. The length is a power of two, and
/// at least that of any vector.
pub(super) fn sum_of_products<V: Word>(
    prime: &Modulus<V>,
    out: &mut [V],
    pairs: &[[&[V]; 2]],
    start: usize,
) {
    #[cfg(x86_kernels)]
    if let Some(fused) = narrow::kernel(prime) {
        return fused(prime, out, pairs, start);
    }
    let mut product = [V::default(); STRIP_LEN];
    for (strip, start) in out.chunks_mut(STRIP_LEN).zip((start..).step_by(STRIP_LEN)) {
        let multiply = |to: &mut [V], [a, b]: [&[V]; 2]| {
            to.copy_from_slice(&a[start..][..to.len()]);
            prime.mul_slice(to, &b[start..]);
        };
        multiply(strip, pairs[0]);
        for &pair in &pairs[1..] {
            multiply(&mut product[..strip.len()], pair);
            prime.add_slice(strip, &product);
        }
    }
}

/// Below 2^30, two products are added in 64 bits and share one of Montgomery's reductions.
#[cfg(x86_kernels)]
mod narrow {
    use core::any::Any;

    use super::{Modulus, Word};
    use crate::kernels::cpu::Backend;
    use crate::kernels::lanes::{Halves, Lanes};
    use crate::word::Form;

    type Kernel<V> = fn(&Modulus<V>, &mut [V], &[[&[V]; 2]], usize);

    /// The kernel, if it suits this prime, its word and this CPU.
    pub(super) fn kernel<V: Word>(prime: &Modulus<V>) -> Option<Kernel<V>> {
        let has_vectors = !matches!(Backend::detect(), Backend::Portable);
        let suits = has_vectors && prime.form == Form::Montgomery && prime.bits() <= 30;
        (&(run as Kernel<u32>) as &dyn Any).downcast_ref().filter(|_| suits).copied()
    }

    fn run(prime: &Modulus<u32>, out: &mut [u32], pairs: &[[&[u32]; 2]], start: usize) {
        match Backend::detect() {
            Backend::Portable => unreachable!("the back end never changes"),
            Backend::Avx2(lanes) => all_pairs(lanes, prime, out, pairs, start),
            Backend::Avx512(lanes) => all_pairs(lanes, prime, out, pairs, start),
        }
    }

    fn all_pairs<L, X: Copy>(
        lanes: L,
        prime: &Modulus<u32>,
        out: &mut [u32],
        pairs: &[[&[u32]; 2]],
        start: usize,
    ) where
        L: Halves + Lanes<u64, Vector = X> + Lanes<u32, Vector = X>,
    {
        lanes.enable(
            #[inline(always)]
            || {
                let (twos, odd_one) = pairs.as_chunks();
                for (i, &two) in twos.iter().enumerate() {
                    pass::<L, X, 2>(lanes, prime, out, two, start, i > 0);
                }
                for &pair in odd_one {
                    pass(lanes, prime, out, [pair], start, !twos.is_empty());
                }
            },
        );
    }

    #[inline(always)]
    fn pass<L, X: Copy, const N: usize>(
        lanes: L,
        prime: &Modulus<u32>,
        out: &mut [u32],
        pairs: [[&[u32]; 2]; N],
        start: usize,
        adds_to_out: bool,
    ) where
        L: Halves + Lanes<u64, Vector = X> + Lanes<u32, Vector = X>,
    {
        let (p, p_inverse) = (lanes.splat(prime.p), lanes.splat(prime.p_inverse));
        let out = L::arrays_mut(out);
        let pairs = pairs.map(|pair| pair.map(|row| &L::arrays(&row[start..])[..out.len()]));
        for (i, out) in out.iter_mut().enumerate() {
            let mut sums = [lanes.splat(0u64); 2];
            for [a, b] in pairs {
                let (a, b) = (Lanes::<u32>::load(lanes, &a[i]), Lanes::<u32>::load(lanes, &b[i]));
                let odd = lanes.mul_halves(lanes.high_down(a), lanes.high_down(b));
                sums = [
                    Lanes::<u64>::add(lanes, sums[0], lanes.mul_halves(a, b)),
                    Lanes::<u64>::add(lanes, sums[1], odd),
                ];
            }
            for sum in &mut sums {
                let multiple = lanes.mul_halves(lanes.mul_halves(*sum, p_inverse), p);
                *sum = lanes.high_down(Lanes::<u64>::sub(lanes, *sum, multiple));
            }
            let mut sum = Lanes::<u32>::raise(lanes, lanes.join_halves(sums[0], sums[1]), p);
            if adds_to_out {
                sum = Lanes::<u32>::add(lanes, sum, Lanes::<u32>::load(lanes, out));
                sum = Lanes::<u32>::reduce(lanes, sum, p);
            }
            Lanes::<u32>::store(lanes, out, sum);
        }
    }
}
