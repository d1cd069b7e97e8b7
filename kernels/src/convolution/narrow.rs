//! Products of spectra modulo a prime below 2^30, on x86 SIMD. Several products are added in 64
//! bits, and share one Montgomery reduction.

use core::any::Any;

use crate::cpu::Backend;
use crate::lanes::{Halves, Lanes};
use crate::word::Twiddles;
use crate::word::{Form, Modulus, Word};

/// So many rows are multiplied by their twiddle factors before any is read back at other offsets,
/// which would otherwise stall on store forwarding.
const BATCH: usize = 8;

/// The most words in a vector.
const MAX_WIDTH: usize = 16;

type SumOfProducts<V> = fn(&Modulus<V>, &mut [V], &[[&[V]; 2]], usize);
type MulRows<V> = fn(&Modulus<V>, &mut [V], &[V], Twiddles<'_, V>, usize);

#[derive(Clone, Copy)]
pub(super) struct Kernels<V> {
    /// See [`pointwise::sum_of_products`](super::pointwise::sum_of_products).
    pub(super) sum_of_products: SumOfProducts<V>,
    /// See [`pointwise::mul_rows`](super::pointwise::mul_rows).
    pub(super) mul_rows: MulRows<V>,
    /// The words in a row, which is a vector.
    pub(super) width: usize,
}

impl<V: Word> Kernels<V> {
    /// The shortest operands that `mul_rows` takes.
    pub(super) const MIN_LEN: usize = BATCH * MAX_WIDTH;

    /// The kernels, if they suit this prime, its word and this CPU.
    pub(super) fn new(prime: &Modulus<V>) -> Option<Self> {
        let suits = prime.form == Form::Montgomery && prime.bits() <= 30;
        (&for_this_cpu().filter(|_| suits)? as &dyn Any).downcast_ref().copied()
    }
}

/// Evaluates `$body` with `$lanes` bound to the vectors of this CPU, which has some.
macro_rules! with_lanes {
    (|$lanes:ident| $body:expr) => {
        match Backend::detect() {
            Backend::Portable => unreachable!("the back end never changes"),
            Backend::Avx2($lanes) => $body,
            Backend::Avx512($lanes) => $body,
        }
    };
}

fn for_this_cpu() -> Option<Kernels<u32>> {
    (!matches!(Backend::detect(), Backend::Portable)).then(|| Kernels {
        sum_of_products: |prime, out, pairs, start| {
            with_lanes!(|lanes| sum_of_products(lanes, prime, out, pairs, start))
        },
        mul_rows: |prime, a, b, table, first| {
            with_lanes!(|lanes| mul_rows(lanes, prime, a, b, table, first))
        },
        width: with_lanes!(|lanes| width_of(lanes)),
    })
}

fn width_of<L: Lanes<u32>>(_: L) -> usize {
    L::WIDTH
}

/// Vectors X that can be read as words of either size.
trait Vectors<X>: Halves + Lanes<u64, Vector = X> + Lanes<u32, Vector = X> {}

impl<X, L: Halves + Lanes<u64, Vector = X> + Lanes<u32, Vector = X>> Vectors<X> for L {}

/// The sums of products in the even lanes, and those in the odd ones.
#[derive(Clone, Copy)]
struct Sums<L, X> {
    lanes: L,
    halves: [X; 2],
}

impl<L: Vectors<X>, X: Copy> Sums<L, X> {
    #[inline(always)]
    fn new(lanes: L) -> Self {
        Self { lanes, halves: [lanes.splat(0u64); 2] }
    }

    /// Each pair has its factors in the low halves of its lanes.
    #[inline(always)]
    fn add(&mut self, even: [X; 2], odd: [X; 2]) {
        for (sum, [a, b]) in self.halves.iter_mut().zip([even, odd]) {
            *sum = Lanes::<u64>::add(self.lanes, *sum, self.lanes.mul_halves(a, b));
        }
    }

    /// The residues of sums of up to 16 products of residues, divided by 2^32.
    #[inline(always)]
    fn reduce(self, prime: &Modulus<u32>, terms: usize) -> X {
        let Self { lanes, halves: [even, odd] } = self;
        let (p, p_inverse) = (lanes.splat(prime.p), lanes.splat(prime.p_inverse));
        // Four products add less than p to the high half.
        let mut high = lanes.high_halves(even, odd);
        if terms > 8 {
            high = Lanes::<u32>::reduce(lanes, high, lanes.splat(2 * prime.p));
        }
        if terms > 4 {
            high = Lanes::<u32>::reduce(lanes, high, p);
        }
        let even = lanes.mul_halves(lanes.mul_halves(even, p_inverse), p);
        let odd = lanes.mul_halves(lanes.mul_halves(odd, p_inverse), p);
        Lanes::<u32>::raise(lanes, Lanes::<u32>::sub(lanes, high, lanes.high_halves(even, odd)), p)
    }
}

fn sum_of_products<L: Vectors<X>, X: Copy>(
    lanes: L,
    prime: &Modulus<u32>,
    out: &mut [u32],
    pairs: &[[&[u32]; 2]],
    start: usize,
) {
    lanes.enable(
        #[inline(always)]
        || {
            let (prime, (twos, odd_one)) = (&{ *prime }, pairs.as_chunks());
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
fn pass<L: Vectors<X>, X: Copy, const N: usize>(
    lanes: L,
    prime: &Modulus<u32>,
    out: &mut [u32],
    pairs: [[&[u32]; 2]; N],
    start: usize,
    adds_to_out: bool,
) {
    let out = L::arrays_mut(out);
    let pairs = pairs.map(|pair| pair.map(|row| &L::arrays(&row[start..])[..out.len()]));
    for (i, out) in out.iter_mut().enumerate() {
        let mut sums = Sums::new(lanes);
        for [a, b] in pairs {
            let (a, b) = (Lanes::<u32>::load(lanes, &a[i]), Lanes::<u32>::load(lanes, &b[i]));
            sums.add([a, b], [lanes.high_down(a), lanes.high_down(b)]);
        }
        let mut sum = sums.reduce(prime, N);
        if adds_to_out {
            sum = Lanes::<u32>::add(lanes, sum, Lanes::<u32>::load(lanes, out));
            sum = Lanes::<u32>::reduce(lanes, sum, lanes.splat(prime.p));
        }
        Lanes::<u32>::store(lanes, out, sum);
    }
}

/// Let r be the row of `a` in reverse, and let its modulus be `x^m - w`. Then the m words from
/// index j of `r, w·r` are `x^j·a` in reverse, and the product is a sum of m such windows.
fn mul_rows<L: Vectors<X>, X: Copy>(
    lanes: L,
    prime: &Modulus<u32>,
    a: &mut [u32],
    b: &[u32],
    table: Twiddles<'_, u32>,
    first: usize,
) {
    #[repr(align(64))]
    struct Windows([u32; 2 * MAX_WIDTH * BATCH]);

    lanes.enable(
        #[inline(always)]
        || {
            let (prime, m) = (&{ *prime }, <L as Lanes<u32>>::WIDTH);
            let (p, Windows(windows)) =
                (lanes.splat(prime.p), &mut Windows([0; 2 * MAX_WIDTH * BATCH]));
            let batches = a.chunks_exact_mut(BATCH * m).zip(b.chunks_exact(BATCH * m));
            for ((a, b), first) in batches.zip((first..).step_by(BATCH)) {
                let (a, places) = (L::arrays_mut(a), L::arrays_mut(windows));
                for i in 0..BATCH {
                    let row = lanes.reverse_halves(Lanes::<u32>::load(lanes, &a[i]));
                    let twisted = Lanes::<u32>::mul_shoup(
                        lanes,
                        row,
                        table.splat(lanes, first / 2 + i / 2),
                        p,
                    );
                    let twisted = Lanes::<u32>::reduce(lanes, twisted, p);
                    let twisted =
                        if i % 2 == 0 { twisted } else { Lanes::<u32>::sub(lanes, p, twisted) };
                    Lanes::<u32>::store(lanes, &mut places[2 * i], row);
                    Lanes::<u32>::store(lanes, &mut places[2 * i + 1], twisted);
                }
                let rows = windows.chunks_exact(2 * m).zip(b.chunks_exact(m));
                for (out, (windows, b)) in a.iter_mut().zip(rows) {
                    let mut sums = Sums::new(lanes);
                    for (j, &factor) in b.iter().enumerate() {
                        let [even, odd] = [&windows[j..], &windows[j + 1..]];
                        let even = Lanes::<u32>::load(lanes, &L::arrays(even)[0]);
                        let odd = Lanes::<u32>::load(lanes, &L::arrays(odd)[0]);
                        sums.add([even, lanes.splat(factor)], [odd, lanes.splat(factor)]);
                    }
                    Lanes::<u32>::store(lanes, out, sums.reduce(prime, m));
                }
            }
        },
    );
}
