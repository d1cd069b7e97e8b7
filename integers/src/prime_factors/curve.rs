//! Lenstra's elliptic curve method (ECM), for words.
//!
//! Modulo a prime p of n, a curve has about p points. If that number is smooth, a smooth multiple of
//! a point vanishes modulo p, and p divides its z. About six curves find a prime of 32 bits.

use frobenius_kernels::word::OddWord;

/// Stage 1: the prime powers that every curve is tried with, as products that fit a word.
const SMOOTH: [u64; 4] = [
    256 * 81 * 25 * 49 * 11 * 13 * 17 * 19 * 23 * 29 * 31 * 37,
    41 * 43 * 47 * 53 * 59 * 61 * 67 * 71 * 73 * 79,
    83 * 89 * 97 * 101 * 103 * 107 * 109 * 113 * 127,
    131 * 137 * 139 * 149 * 151 * 157 * 163 * 11 * 5,
];

/// Stage 2: one more prime is caught if it is `STRIDE·giant ± baby`, with at most this many giant
/// steps.
const STRIDE: u64 = 210;
const GIANTS: usize = 32;

/// The number of residues below half of the stride that are coprime to it.
const BABIES: usize = 24;

/// `(x : z)`, which stands for a point and its negative.
type Point = (u64, u64);

/// The Montgomery curve `y² = x³ + A·x² + x`, with `(A + 2)/4` as a fraction.
struct Curve {
    ring: OddWord,
    numerator: u64,
    denominator: u64,
}

/// The divisor of n, perhaps 1 or n, that the curve of Suyama's parametrisation for `sigma ≥ 6`
/// reveals.
#[doc(alias("ECM", "Lenstra"))]
#[cfg_attr(on_demand, inline)]
pub(super) fn divisor(ring: OddWord, sigma: u64) -> u64 {
    let cube = |a: u64| ring.mul(a, ring.square(a));
    let (u, v) = (sigma * sigma - 5, 4 * sigma);
    let [sum, scale, u, v] = [3 * u + v, 16 * v, u, v].map(|a| ring.encode(a));
    let (numerator, denominator) = (ring.mul(cube(ring.sub(v, u)), sum), ring.mul(cube(u), scale));
    let curve = Curve { ring, numerator, denominator };
    let point = SMOOTH.iter().fold((cube(u), cube(v)), |point, &k| curve.multiple(point, k));
    match ring.gcd(point.1) {
        1 => ring.gcd(curve.second_stage(point)),
        divisor => divisor,
    }
}

impl Curve {
    fn double(&self, (x, z): Point) -> Point {
        let ring = self.ring;
        let (plus, minus) = (ring.square(ring.add(x, z)), ring.square(ring.sub(x, z)));
        let (cross, scaled) = (ring.sub(plus, minus), ring.mul(minus, self.denominator));
        (ring.mul(plus, scaled), ring.mul(cross, ring.add(scaled, ring.mul(cross, self.numerator))))
    }

    /// The differential addition, which needs the difference of the two points.
    fn sum(&self, (x, z): Point, (s, t): Point, difference: Point) -> Point {
        let ring = self.ring;
        let u = ring.mul(ring.sub(x, z), ring.add(s, t));
        let v = ring.mul(ring.add(x, z), ring.sub(s, t));
        let (plus, minus) = (ring.square(ring.add(u, v)), ring.square(ring.sub(u, v)));
        (ring.mul(difference.1, plus), ring.mul(difference.0, minus))
    }

    /// Montgomery's ladder, for `k > 0`.
    #[cfg_attr(on_demand, inline)]
    fn multiple(&self, point: Point, k: u64) -> Point {
        let (mut low, mut high) = (point, self.double(point));
        for bit in (0..k.ilog2()).rev() {
            let sum = self.sum(low, high, point);
            (low, high) =
                if k >> bit & 1 == 1 { (sum, self.double(high)) } else { (self.double(low), sum) };
        }
        low
    }

    /// Stage 2, by baby steps and giant steps: a product that p divides if a giant step meets a
    /// baby step modulo p.
    #[cfg_attr(on_demand, inline)]
    fn second_stage(&self, point: Point) -> u64 {
        let (ring, twice) = (self.ring, self.double(point));
        let odd = self.progression(point, self.sum(twice, point, point), twice);
        let is_coprime = |k: u64| [3, 5, 7].iter().all(|&p| !k.is_multiple_of(p));
        let mut coprime = odd.zip((1..).step_by(2)).filter(|&(_, k)| is_coprime(k));
        let babies: [Point; BABIES] =
            core::array::from_fn(|_| coprime.next().unwrap_or_default().0);
        let stride = self.multiple(point, STRIDE);
        let mut products = [1; BABIES];
        for (x, z) in self.progression(stride, self.double(stride), stride).take(GIANTS) {
            for (product, &(s, t)) in products.iter_mut().zip(&babies) {
                *product = ring.mul(*product, ring.sub(ring.mul(x, t), ring.mul(s, z)));
            }
        }
        products.into_iter().fold(1, |all, product| ring.mul(all, product))
    }

    fn progression(&self, first: Point, second: Point, step: Point) -> impl Iterator<Item = Point> {
        let next = move |&(a, b): &(Point, Point)| Some((b, self.sum(b, step, a)));
        core::iter::successors(Some((first, second)), next).map(|(point, _)| point)
    }
}
