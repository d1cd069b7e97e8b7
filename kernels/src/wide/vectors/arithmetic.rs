//! Montgomery arithmetic modulo p on numbers of L digits in base B, one in each SIMD lane.
//!
//! A number is *carried* if all its digits but the last are below B. So is that one, for a number
//! below `32p ≤ B^L`. Loose *columns* stand for `Σ column·B^i`.

use core::convert::identity;

use super::Digits;
use crate::cpu::Portable;
use crate::wide::Prime;
use crate::wide::limbs::window;

/// The bits that the digits have above those of p, for sums that are not reduced.
pub(super) const HEADROOM: usize = 5;

/// [`Arithmetic::lower`] estimates its quotient from this many leading bits of p.
const LEADING_BITS: usize = 8;

pub(super) type Number<D, const L: usize> = [<D as Digits>::Vector; L];

/// `w·B^h`, `w·B^2h` and, if there is a third part, `w·B^3h`, modulo p.
pub(super) type Factor<D, const L: usize> = [Number<D, L>; 3];

/// h: the digits in each part of a number, and the rounds of reduction in a product by a factor.
const fn rounds<D: Digits>(digits: usize) -> usize {
    digits.div_ceil(D::PARTS)
}

/// Every column of a product by a factor is below this. It has one row to spare, for the carries.
pub(super) const fn column_bound<D: Digits>(digits: usize) -> u64 {
    ((D::PARTS + 1) * rounds::<D>(digits) + 1) as u64 * (1 << D::ROW_BITS)
}

/// What follows from the prime and the base.
pub(super) struct Constants<const N: usize, const L: usize> {
    prime: &'static Prime<N>,
    p: [u64; L],
    /// `B^L - p`.
    complement: [u64; L],
    /// The bound of a product by a factor, and 16p, with so much borrowed into each column that such
    /// a product leaves none negative.
    offsets: [[u64; L]; 2],
    /// `2^22` over more than the leading bits of p.
    reciprocal: u64,
    /// Montgomery products with these take a stored value to its [`Arithmetic::factor`].
    shifts: [[u64; N]; 2],
}

impl<const N: usize, const L: usize> Constants<N, L> {
    pub(super) const fn new<D: Digits>(prime: &'static Prime<N>) -> Self {
        let (bits, mask, loan) = (D::BITS, (1 << D::BITS) - 1, column_bound::<D>(L));
        let (mut p, mut complement, mut offsets, mut i) = ([0; L], [0; L], [[0; L]; 2], 0);
        while i < L {
            p[i] = window(&prime.p, i * bits as usize) & mask;
            complement[i] = mask - p[i] + (i == 0) as u64;
            let taken: u64 = if i + 1 < L { loan } else { 0 };
            let borrowed = taken.wrapping_sub(if i > 0 { loan >> bits } else { 0 });
            offsets[0][i] = borrowed.wrapping_add((D::PARTS as u64 + 1) * p[i]);
            offsets[1][i] = borrowed.wrapping_add(16 * p[i]);
            i += 1;
        }
        let reciprocal = (1 << 22) / (window(&prime.p, prime.bits() - LEADING_BITS) + 1);
        let (two, part_bits) = (prime.doubled(prime.r, 1), rounds::<D>(L) * bits as usize);
        let highest = L.div_ceil(rounds::<D>(L)) * part_bits;
        let shifts = [
            prime.const_decode(&prime.montgomery_pow(&two, &[(highest - part_bits) as u64])),
            prime.const_decode(&prime.montgomery_pow(&two, &[highest as u64])),
        ];
        Self { prime, p, complement, offsets, reciprocal, shifts }
    }
}

/// The [`Constants`] in vectors.
pub(super) struct Arithmetic<D: Digits, const N: usize, const L: usize> {
    pub(super) lanes: D,
    constants: &'static Constants<N, L>,
    p: Number<D, L>,
    complement: Number<D, L>,
    /// The offsets of [`sum_and_difference`](Self::sum_and_difference).
    pub(super) product_bound: Number<D, L>,
    pub(super) sixteen_p: Number<D, L>,
    neg_inverse: D::Vector,
}

/// `array::from_fn` for up to 14 vectors, but inlined, as code must be to use the instructions of
/// its caller, and unrolled, so that the shifts that depend on the index are constants.
macro_rules! vectors {
    ($lanes:expr, $len:expr, |$i:ident| $value:expr) => {
        vectors!($lanes, $len, |$i| $value, 0 1 2 3 4 5 6 7 8 9 10 11 12 13)
    };
    ($lanes:expr, $len:expr, |$i:ident| $value:expr, $($index:literal)+) => {{
        let mut vectors = [$lanes.splat(0); $len];
        $(if const { $index < $len } {
            let $i: usize = identity($index);
            vectors[$i] = $value;
        })+
        vectors
    }};
}

impl<D: Digits, const N: usize, const L: usize> Arithmetic<D, N, L> {
    const ROUNDS: usize = rounds::<D>(L);
    const MASK: u64 = (1 << D::BITS) - 1;

    #[inline(always)]
    pub(super) fn new(lanes: D, constants: &'static Constants<N, L>) -> Self {
        Self {
            lanes,
            constants,
            p: vectors!(lanes, L, |i| lanes.splat(constants.p[i])),
            complement: vectors!(lanes, L, |i| lanes.splat(constants.complement[i])),
            product_bound: vectors!(lanes, L, |i| lanes.splat(constants.offsets[0][i])),
            sixteen_p: vectors!(lanes, L, |i| lanes.splat(constants.offsets[1][i])),
            neg_inverse: lanes.splat(constants.prime.neg_inverse & Self::MASK),
        }
    }

    /// Whether the limbs hold 2p.
    #[inline(always)]
    pub(super) fn has_spare_bit(&self) -> bool {
        self.constants.prime.spare_bits() > 0
    }

    /// The elements that `element` gives for the lanes, times `2^shift`.
    #[inline(always)]
    pub(super) fn load<'a>(
        &self,
        shift: usize,
        element: impl Fn(usize) -> &'a [u64; N],
    ) -> Number<D, L> {
        let lanes = self.lanes;
        let mut limbs = [lanes.splat(0); N];
        for pair in 0..N.div_ceil(2) {
            let j = (2 * pair).min(N - 2);
            [limbs[j], limbs[j + 1]] = lanes.gather(
                #[inline(always)]
                |lane| [element(lane)[j], element(lane)[j + 1]],
            );
        }
        self.digits_of(&limbs, shift)
    }

    #[inline(always)]
    fn digits_of(&self, limbs: &[D::Vector; N], shift: usize) -> Number<D, L> {
        self.lanes.shared(
            #[inline(always)]
            || vectors!(self.lanes, L, |i| self.digit(limbs, 64, i, shift)),
        )
    }

    /// Digit i of `2^shift` times a number whose parts have `part_bits` bits.
    #[inline(always)]
    fn digit(&self, parts: &[D::Vector], part_bits: u32, i: usize, shift: usize) -> D::Vector {
        let start = (i * D::BITS as usize) as isize - shift as isize;
        self.lanes.and(self.window(parts, part_bits, start, D::BITS), self.lanes.splat(Self::MASK))
    }

    #[inline(always)]
    fn limbs_of(&self, x: &Number<D, L>) -> [D::Vector; N] {
        self.lanes.shared(
            #[inline(always)]
            || vectors!(self.lanes, N, |j| self.window(x, D::BITS, 64 * j as isize, 64)),
        )
    }

    /// Hands `write` a lane, the index of a limb, and that limb with the next, until it has had all
    /// of `x`, which is carried and fits the limbs.
    #[inline(always)]
    pub(super) fn store(&self, x: &Number<D, L>, mut write: impl FnMut(usize, usize, [u64; 2])) {
        let limbs = self.limbs_of(x);
        for pair in 0..N.div_ceil(2) {
            let j = (2 * pair).min(N - 2);
            self.lanes.scatter(
                [limbs[j], limbs[j + 1]],
                #[inline(always)]
                |lane, pair| write(lane, j, pair),
            );
        }
    }

    /// At least `len` bits from bit `start` up, of a number whose parts have `part_bits` bits.
    #[inline(always)]
    fn window(&self, parts: &[D::Vector], part_bits: u32, start: isize, len: u32) -> D::Vector {
        let (lanes, first) = (self.lanes, start.max(0) as usize / part_bits as usize);
        let [a, b, c, d] = vectors!(lanes, 4, |i| {
            let offset = ((first + i) * part_bits as usize) as isize - start;
            match parts.get(first + i) {
                Some(&part) if offset < 0 => lanes.shr(part, -offset as u32),
                Some(&part) if offset < len as isize => lanes.shl(part, offset as u32),
                _ => lanes.splat(0),
            }
        });
        lanes.or(lanes.or(a, b), lanes.or(c, d))
    }

    /// Carries columns. All but the last must be at least zero, and that one keeps all its bits.
    #[inline(always)]
    pub(super) fn carry(&self, mut x: Number<D, L>) -> Number<D, L> {
        let lanes = self.lanes;
        for i in 1..L {
            x[i] = lanes.add(x[i], lanes.shr(x[i - 1], D::BITS));
            x[i - 1] = lanes.and(x[i - 1], lanes.splat(Self::MASK));
        }
        x
    }

    /// `x + y`, as columns.
    #[inline(always)]
    pub(super) fn add(&self, x: &Number<D, L>, y: &Number<D, L>) -> Number<D, L> {
        vectors!(self.lanes, L, |i| self.lanes.add(x[i], y[i]))
    }

    /// Writes `x + t` to `x` and `x + offset - t` to `y`, as columns unless they are `CARRIED`. Takes
    /// a t below the offset that is carried or a product by a factor.
    ///
    /// It goes a digit at a time, so that the two chains of carries overlap.
    #[inline(always)]
    pub(super) fn sum_and_difference<const CARRIED: bool>(
        &self,
        [x, y]: [&mut Number<D, L>; 2],
        offset: &Number<D, L>,
        t: &Number<D, L>,
    ) {
        let (lanes, mut carries) = (self.lanes, [self.lanes.splat(0); 2]);
        for i in 0..L {
            let mut pair = [lanes.add(x[i], t[i]), lanes.sub(lanes.add(x[i], offset[i]), t[i])];
            for (column, carry) in pair.iter_mut().zip(&mut carries).filter(|_| CARRIED) {
                *column = lanes.add(*column, *carry);
                if i + 1 < L {
                    *carry = lanes.shr(*column, D::BITS);
                    *column = lanes.and(*column, lanes.splat(Self::MASK));
                }
            }
            [x[i], y[i]] = pair;
        }
    }

    /// The two highest multiples in the [`Factor`] of w, where `stored` stores w.
    pub(super) fn factor(&self, stored: &[u64; N]) -> [[u64; N]; 2] {
        let Constants { prime, shifts, .. } = self.constants;
        shifts.each_ref().map(|shift| prime.montgomery(Portable, shift, stored))
    }

    /// Takes a [`factor`](Self::factor) for each lane.
    #[inline(always)]
    pub(super) fn load_factor<'a>(
        &self,
        factor: impl Fn(usize) -> &'a [[u64; N]; 2],
    ) -> Factor<D, L> {
        let lower = self.load(0, |lane| &factor(lane)[0]);
        let higher = self.load(0, |lane| &factor(lane)[1]);
        if const { L <= 2 * Self::ROUNDS } {
            return [lower, higher, [self.lanes.splat(0); L]];
        }
        let mut lowest = lower;
        for _ in 0..Self::ROUNDS {
            lowest = self.drop_digit(lowest, self.lanes.splat(0));
        }
        [self.carry(lowest), lower, higher]
    }

    /// Puts the factor in one lane of `factors` in all lanes of `out`.
    #[inline(always)]
    pub(super) fn splat_factor(&self, out: &mut Factor<D, L>, factors: &Factor<D, L>, lane: usize) {
        let lanes = self.lanes;
        for (out, multiple) in out.iter_mut().zip(factors).take(L.div_ceil(Self::ROUNDS)) {
            *out = vectors!(lanes, L, |i| lanes.splat(lanes.lane(&multiple[i], lane)));
        }
    }

    /// `x·w` as columns below `(PARTS + 1)·p`, for a carried `x < 32p` and the [`Factor`] of w.
    ///
    /// Each part of x has its own multiple of w, so the parts share h rounds of reduction. Each
    /// part adds less than p, and so does the reduction.
    #[inline(always)]
    pub(super) fn mul_by_factor(&self, x: &Number<D, L>, factor: &Factor<D, L>) -> Number<D, L> {
        self.lanes.shared(
            #[inline(always)]
            || {
                let lanes = self.lanes;
                let (mut sum, mut top) = ([lanes.splat(0); L], lanes.splat(0));
                lanes.first_row(&mut sum, &mut top, &factor[0], x[0]);
                for i in 0..Self::ROUNDS {
                    for (part, multiple) in factor.iter().enumerate() {
                        if let index @ 1.. = part * Self::ROUNDS + i
                            && index < L
                        {
                            lanes.add_row(&mut sum, &mut top, multiple, x[index]);
                        }
                    }
                    (sum, top) = (self.drop_digit(sum, top), lanes.splat(0));
                }
                sum
            },
        )
    }

    /// `x·y/B^L` as columns below 2p, for a carried x and `y < p`.
    #[inline(always)]
    pub(super) fn montgomery(&self, x: &Number<D, L>, y: &Number<D, L>) -> Number<D, L> {
        let mut sum = [self.lanes.splat(0); L];
        for &digit in x {
            let mut top = self.lanes.splat(0);
            self.lanes.add_row(&mut sum, &mut top, y, digit);
            sum = self.drop_digit(sum, top);
        }
        sum
    }

    /// `x·2^shift`, for a carried x that stays below `B^L`.
    #[inline(always)]
    pub(super) fn shifted(&self, x: &Number<D, L>, shift: usize) -> Number<D, L> {
        vectors!(self.lanes, L, |i| self.digit(x, D::BITS, i, shift))
    }

    /// `x - y` modulo p, for residues: `B^L - 1 - y` has no borrows, and the mask drops the `B^L`.
    #[inline(always)]
    pub(super) fn difference(&self, x: &Number<D, L>, y: &Number<D, L>) -> Number<D, L> {
        let (lanes, mask) = (self.lanes, self.lanes.splat(Self::MASK));
        let offset = vectors!(lanes, L, |i| lanes
            .splat(self.constants.p[i] + Self::MASK + u64::from(i == 0)));
        let mut sum =
            self.carry(vectors!(lanes, L, |i| lanes.sub(lanes.add(x[i], offset[i]), y[i])));
        sum[L - 1] = lanes.and(sum[L - 1], mask);
        self.settle(&sum)
    }

    /// Adds `x·y` to 2L columns, for carried numbers.
    #[inline(always)]
    pub(super) fn add_product(
        &self,
        [low, high]: [&mut Number<D, L>; 2],
        x: &Number<D, L>,
        y: &Number<D, L>,
    ) {
        let mut window = *low;
        for i in 0..L {
            let mut top = high[i];
            self.lanes.add_row(&mut window, &mut top, y, x[i]);
            low[i] = window[0];
            window = vectors!(self.lanes, L, |j| if j + 1 < L { window[j + 1] } else { top });
        }
        *high = window;
    }

    /// Montgomery's reduction of 2L columns, to L columns below `high + p`.
    #[inline(always)]
    pub(super) fn reduce(&self, mut low: Number<D, L>, high: &Number<D, L>) -> Number<D, L> {
        for &top in high {
            low = self.drop_digit(low, top);
        }
        low
    }

    /// Divides by B, after adding the multiple of p that makes that exact.
    #[inline(always)]
    fn drop_digit(&self, mut sum: Number<D, L>, mut top: D::Vector) -> Number<D, L> {
        let (lanes, quotient) = (self.lanes, self.lanes.mul_low(sum[0], self.neg_inverse));
        lanes.add_row(&mut sum, &mut top, &self.p, quotient);
        sum[1] = lanes.add(sum[1], lanes.shr(sum[0], D::BITS));
        vectors!(lanes, L, |i| if i + 1 < L { sum[i + 1] } else { top })
    }

    /// Takes a carried `x < 40p`, whose last digit is below 2^52, to a carried one below 2p, by a
    /// short Barrett reduction: the quotient of the leading bits is at most one too small.
    #[inline(always)]
    pub(super) fn lower(&self, x: &Number<D, L>) -> Number<D, L> {
        self.lanes.shared(
            #[inline(always)]
            || {
                // The last digit starts at most four bits above the end of p.
                const EXTRA: u32 = LEADING_BITS as u32 + 4;
                let (lanes, mut x) = (self.lanes, *x);
                let upper =
                    lanes.or(lanes.shl(x[L - 1], EXTRA), lanes.shr(x[L - 2], D::BITS - EXTRA));
                let unwanted = self.constants.prime.bits() + 4 - (L - 1) * D::BITS as usize;
                let leading = lanes.shr(upper, unwanted as u32);
                let quotient =
                    lanes.shr(lanes.mul_low(leading, lanes.splat(self.constants.reciprocal)), 22);
                lanes.add_row(&mut x, &mut lanes.splat(0), &self.complement, quotient);
                x = self.carry(x);
                x[L - 1] = lanes.and(x[L - 1], lanes.splat(Self::MASK));
                x
            },
        )
    }

    /// Takes a carried `x < 2p` to its residue.
    #[inline(always)]
    pub(super) fn settle(&self, x: &Number<D, L>) -> Number<D, L> {
        self.lanes.shared(
            #[inline(always)]
            || {
                let (lanes, mut reduced) = (self.lanes, self.carry(self.add(x, &self.complement)));
                let is_large = lanes.shl(reduced[L - 1], 63 - D::BITS);
                reduced[L - 1] = lanes.and(reduced[L - 1], lanes.splat(Self::MASK));
                vectors!(lanes, L, |i| lanes.select(is_large, reduced[i], x[i]))
            },
        )
    }
}
