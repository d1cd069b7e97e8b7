//! The transform without SIMD: signed words, Plantard's product, and two merged layers in a pass.
//!
//! A product is centred, so a *bound* b here says that magnitudes are at most `b·p/2`. It fits a
//! word up to `ROOM`. One table serves both directions: the inverse of an entry is minus the entry
//! at the other end of its layer.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use super::twiddles::Plan;
use crate::signed::{Fraction, Plantard, Single};
use crate::unrolled::unroll;
use crate::word::Word;

/// Takes and gives stored values.
#[inline(never)]
pub(super) fn transform<W: Word, P: Plan<W, N>, const N: usize, const IS_FORWARD: bool>(
    values: &mut [W; N],
) {
    let values = values.as_mut_ptr();
    // SAFETY: there are N words.
    unsafe { write::<W, P, N, IS_FORWARD>(values, values) }
}

/// [`transform`] of a copy. The first pass makes that, which saves a small core a sixth of its time.
#[inline(always)]
pub(super) fn transformed<W: Word, P: Plan<W, N>, const N: usize, const IS_FORWARD: bool>(
    values: &[W; N],
) -> [W; N] {
    #[inline(never)]
    fn fill<W: Word, P: Plan<W, N>, const N: usize, const IS_FORWARD: bool>(
        out: &mut MaybeUninit<[W; N]>,
        values: &[W; N],
    ) {
        // SAFETY: both have N words.
        unsafe { write::<W, P, N, IS_FORWARD>(out.as_mut_ptr().cast(), values.as_ptr()) }
    }
    let mut out = MaybeUninit::uninit();
    fill::<W, P, N, IS_FORWARD>(&mut out, values);
    // SAFETY: each pass writes every word.
    unsafe { out.assume_init() }
}

/// # Safety
/// There are N words to read and N places, which may be the same.
#[inline(always)]
unsafe fn write<W: Word, P: Plan<W, N>, const N: usize, const IS_FORWARD: bool>(
    out: *mut W,
    values: *const W,
) {
    #[cfg(umaal_kernels)]
    if const { W::BITS == 16 && P::BLOCK % 2 == 0 } {
        // SAFETY: the words are `u16`, and each half of a factor is whole pairs.
        return unsafe {
            Layers::<W, P, N>::run::<u16, _, IS_FORWARD>(
                crate::signed::Dsp,
                out.cast(),
                values.cast(),
            )
        };
    }
    // SAFETY: a vector is one word.
    unsafe { Layers::<W, P, N>::run::<W, _, IS_FORWARD>(Single, out, values) }
}

struct Layers<W, P, const N: usize>(PhantomData<(W, P)>);

impl<W: Word, P: Plan<W, N>, const N: usize> Layers<W, P, N> {
    const PRIME: u64 = P::MODULUS.limbs[0];

    /// The twiddle factors for words of 16 bits, and for those of 32. A program links only one.
    const SHORT: &[u32; N] = &{
        let (mut table, mut i) = ([0; N], 0);
        let long = Self::table();
        while i < N {
            (table[i], i) = (long[i] as u32, i + 1);
        }
        table
    };
    const LONG: &[u64; N] = &Self::table();

    /// Whether the registers are too few to keep three factors, and one instruction can load each.
    const RELOADS: bool = cfg!(umaal_kernels) && W::BITS == 32;

    /// One, and the two factors of the last inverse layer, which also divides by `2^LAYERS`.
    const ENDS: [Fraction; 3] = {
        let (p, scale) = (Self::PRIME, Self::PRIME - (Self::PRIME >> P::LAYERS));
        let twiddle = (P::RESIDUES[1] * scale as u128 % p as u128) as u64;
        [
            Fraction::new(1, p, W::BITS),
            Fraction::new(scale, p, W::BITS),
            Fraction::new(twiddle, p, W::BITS),
        ]
    };

    /// A bit for each layer that must centre what it does not multiply: back, and forward. Going
    /// back a layer doubles the bound, and going forward it adds 1.
    const CENTRES: [u32; 2] = {
        let (mut masks, mut bounds, mut i) = ([0; 2], [2; 2], 0);
        while i < P::LAYERS {
            bounds = [2 * bounds[0], bounds[1] + 1];
            if 2 * bounds[0] > P::ROOM {
                (masks[0], bounds[0]) = (masks[0] | 1 << (P::LAYERS - 1 - i), 1);
            }
            if bounds[1] > P::ROOM {
                (masks[1], bounds[1]) = (masks[1] | 1 << i, 2);
            }
            i += 1;
        }
        masks
    };

    const fn table() -> [u64; N] {
        let (residues, mut table, mut i) = (P::RESIDUES, [0; N], 0);
        while i < 1 << P::LAYERS {
            let fraction = Fraction::new(residues[i] as u64, Self::PRIME, W::BITS);
            (table[i], i) = ((fraction.high as u64) << 32 | fraction.low as u64, i + 1);
        }
        table
    }

    /// # Safety
    /// The index is below N.
    #[inline(always)]
    unsafe fn twiddle(index: usize) -> Fraction {
        // SAFETY: the tables have N entries.
        let entry = unsafe {
            if const { W::BITS == 16 } {
                (*Self::SHORT.as_ptr().add(index)).into()
            } else if const { Self::RELOADS } {
                Self::LONG.as_ptr().add(index).read_volatile()
            } else {
                *Self::LONG.as_ptr().add(index)
            }
        };
        Fraction { low: entry as u32, high: (entry >> 32) as u32 }
    }

    /// With an odd number of layers, layer 0 has a pass of its own.
    ///
    /// # Safety
    /// As for [`write()`], and a block is whole vectors.
    #[inline(always)]
    unsafe fn run<V, R: Plantard<V>, const IS_FORWARD: bool>(
        cpu: R,
        out: *mut V,
        values: *const V,
    ) {
        let (passes, odd) = const { (P::LAYERS.div_ceil(2), P::LAYERS % 2) };
        unroll!(for i in 0..passes => {
            let pass = if IS_FORWARD { i } else { passes - 1 - i };
            let (layer, depth) = if pass < odd { (0, 1) } else { (2 * pass - odd, 2) };
            // SAFETY: the caller vouches for the words, and these layers exist.
            unsafe { Self::pass::<V, R, IS_FORWARD>(cpu, out, if i == 0 { values } else { out }, layer, depth) }
        });
    }

    #[inline(always)]
    unsafe fn pass<V, R: Plantard<V>, const IS_FORWARD: bool>(
        cpu: R,
        out: *mut V,
        mut values: *const V,
        layer: usize,
        depth: usize,
    ) {
        let start = values;
        let (stride, mut block) = (N >> (layer + depth), 0);
        while block < 1 << layer {
            let index = if IS_FORWARD { (1 << layer) + block } else { (2 << layer) - 1 - block };
            // SAFETY: each factor has `2^depth` parts of `stride` words, and the indices of its
            // twiddles are below `2^LAYERS`.
            unsafe {
                let end = values.add(stride);
                loop {
                    let mut w = Fraction { low: 0, high: 0 };
                    let mut x = [cpu.load(values); 4];
                    unroll!(for i in 0..1 << depth => x[i] = cpu.load(values.add(i * stride)));
                    unroll!(for i in 0..depth * depth => {
                        // The butterflies of the upper layer come first going forward.
                        let (is_first, i) = (i == 0, if IS_FORWARD { i } else { depth * depth - 1 - i });
                        let (low, high, below) = if i < 2 { (i, i + depth, 0) } else { (2 * i - 4, 2 * i - 3, 1) };
                        if below == 1 {
                            w = Self::twiddle(2 * index + if IS_FORWARD { i - 2 } else { 3 - i });
                        } else if is_first || (!IS_FORWARD && i == 1) {
                            w = Self::twiddle(index);
                        }
                        (x[low], x[high]) = Self::butterfly::<V, R, IS_FORWARD>(cpu, layer + below, x[low], x[high], w);
                    });
                    let out = out.byte_add(values.byte_offset_from_unsigned(start));
                    unroll!(for i in 0..1 << depth => cpu.store(out.add(i * stride), x[i]));
                    values = values.add(R::WORDS);
                    if stride == R::WORDS || values == end {
                        break;
                    }
                }
                values = values.add((stride << depth) - stride);
            }
            block += 1;
        }
    }

    /// Cooley and Tukey's forward, and Gentleman and Sande's back.
    #[inline(always)]
    fn butterfly<V, R: Plantard<V>, const IS_FORWARD: bool>(
        cpu: R,
        layer: usize,
        x: R::Vector,
        y: R::Vector,
        w: Fraction,
    ) -> (R::Vector, R::Vector) {
        let (p, [one, scale, last]) = (Self::PRIME as u32, Self::ENDS);
        let centres = const { Self::CENTRES[IS_FORWARD as usize] } >> layer & 1 == 1;
        if IS_FORWARD {
            let (x, t) = (if centres { cpu.centered(x, one, p) } else { x }, cpu.centered(y, w, p));
            let is_last = layer + 1 == P::LAYERS;
            return if is_last {
                cpu.canonical_sums(x, t, one, p)
            } else {
                (cpu.add(x, t), cpu.sub(x, t))
            };
        }
        let (sum, difference) = (cpu.add(x, y), cpu.sub(y, x));
        if layer == 0 {
            return (cpu.canonical(sum, scale, p), cpu.canonical(difference, last, p));
        }
        (if centres { cpu.centered(sum, one, p) } else { sum }, cpu.centered(difference, w, p))
    }
}
