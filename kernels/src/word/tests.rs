//! Every back end against the plain loops, which use only the scalar arithmetic.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Direction, RingOps, Rng, plain, seeded_rng};

use super::{Block, Job, Piece, Twiddles};
use crate::cpu::Backend;
use crate::word::{Modulus, Word};

/// The scalar operations alone, so that no plain loop calls back into a kernel.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Scalar<W>(Modulus<W>);

impl<W: Word> RingOps for Scalar<W> {
    type Elem = W;

    fn characteristic(&self) -> &[u64] {
        self.0.characteristic()
    }
    fn zero(&self) -> W {
        self.0.zero()
    }
    fn one(&self) -> W {
        self.0.one()
    }
    fn add(&self, a: &W, b: &W) -> W {
        self.0.add(a, b)
    }
    fn sub(&self, a: &W, b: &W) -> W {
        self.0.sub(a, b)
    }
    fn mul(&self, a: &W, b: &W) -> W {
        self.0.mul(a, b)
    }
    fn inverse(&self, a: &W) -> Option<W> {
        self.0.inverse(a)
    }
}

/// Stored words, of which half are at the ends or in the middle of the range.
fn draw<W: Word>(m: &Modulus<W>, len: usize, rng: &mut impl Rng) -> Vec<W> {
    let p = m.limbs[0];
    let mut word = || match rng.next_u32() % 8 {
        0 => 0,
        1 => p / 2,
        2 | 3 => p - 1,
        _ => rng.next_u64() % p,
    };
    (0..len).map(|_| W::truncate(word())).collect()
}

fn changed<W: Word>(values: &[W], change: impl FnOnce(&mut [W])) -> Vec<W> {
    // An odd offset, so that no kernel can count on alignment.
    let mut buffer = [&[W::default()], values].concat();
    change(&mut buffer[1..]);
    buffer.split_off(1)
}

fn check_slices<W: Word>(m: &Modulus<W>, backend: Backend) {
    let (scalar, mut rng) = (Scalar(*m), seeded_rng(1));
    for len in 0..100 {
        let (a, b, c) = (draw(m, len, &mut rng), draw(m, len, &mut rng), draw(m, 1, &mut rng)[0]);
        macro_rules! compare {
            ($job:ident($($given:expr),*), $plain:ident($($argument:expr),*)) => {
                assert_eq!(
                    changed(&a, |a| W::run(backend, m, Job::$job(a, $($given),*))),
                    changed(&a, |a| scalar.$plain(a, $($argument),*)),
                    "{} on {backend:?} modulo {:?}", stringify!($job), m.p
                )
            };
        }
        compare!(Add(&b), add_slice(&b));
        compare!(Sub(&b), sub_slice(&b));
        compare!(Mul(&b), mul_slice(&b));
        compare!(Scale(c), scale(&c));
        compare!(AddScaled(c, &b), add_scaled(&c, &b));
        for (mask, [pivot, row]) in [(0, [&a, &b]), (u64::MAX, [&b, &a])] {
            let (mut x, mut y, d) = (a.clone(), b.clone(), draw(m, 1, &mut rng)[0]);
            W::run(backend, m, Job::SwapAndCombine(&mut x, &mut y, W::truncate(mask), [c, d]));
            let mut combined = changed(row, |row| scalar.scale(row, &c));
            scalar.add_scaled(&mut combined, &d, pivot);
            assert_eq!((&x, y), (pivot, combined), "a swap on {backend:?} modulo {:?}", m.p);
        }
        let mut sum = c;
        W::run(backend, m, Job::Dot(&mut sum, &a, &b));
        assert_eq!(sum, scalar.dot(&a, &b), "Dot on {backend:?} modulo {:?}", m.p);
    }
    let (mut sum, largest) = (m.zero(), vec![W::truncate(m.limbs[0] - 1); 70_000]);
    W::run(backend, m, Job::Dot(&mut sum, &largest, &largest));
    assert_eq!(sum, scalar.dot(&largest, &largest));
}

fn check_transforms<W: Word>(m: &Modulus<W>, backends: &[Backend]) {
    let (scalar, mut rng, p) = (Scalar(*m), seeded_rng(2), m.limbs[0]);
    let log_max = (p - 1).trailing_zeros().min(14);
    let half = (1usize << log_max) / 2;
    let root = (1..)
        .map(|g| m.pow(&m.from_limbs(&[g]), (p - 1) >> log_max))
        .find(|root| plain::has_order(m, root, 1 << log_max))
        .unwrap();
    let mut table = vec![m.zero(); 2 * half];
    plain::fill_twiddles(&scalar, &mut table[..half], &root);
    let prepare = |&backend| changed(&table, |t| W::run(backend, m, Job::PrepareTwiddles(t)));
    let prepared: Vec<Vec<W>> = backends.iter().map(prepare).collect();

    for log_rows in 0..=log_max {
        let widths: &[usize] = if log_rows <= 8 { &[1, 2, 3, 4, 8, 12, 16, 33, 64] } else { &[1] };
        for (&columns, direction) in widths
            .iter()
            .flat_map(|c| [(c, Direction::ToBitReversed), (c, Direction::FromBitReversed)])
        {
            let len = columns << log_rows;
            for values in [draw(m, len, &mut rng), vec![W::truncate(p - 1); len]] {
                let expected =
                    changed(&values, |v| scalar.butterflies(v, columns, &table, direction));
                for (&backend, prepared) in backends.iter().zip(&prepared) {
                    let twiddles = Twiddles::new(prepared);
                    let found = changed(&values, |v| {
                        W::run(
                            backend,
                            m,
                            Job::Butterflies(
                                Piece::Layers(v, columns, Block::Whole),
                                twiddles,
                                direction,
                            ),
                        )
                    });
                    assert!(
                        found == expected,
                        "2^{log_rows} × {columns}, {direction:?}, {backend:?}, {p}"
                    );
                }
            }
        }
    }
}

fn check<W: Word>(moduli: &[Modulus<W>]) {
    let backends = Backend::available();
    for m in moduli {
        assert!(crate::word::is_prime(m.limbs[0]), "{m:?}");
        backends.iter().for_each(|&backend| check_slices(m, backend));
        check_transforms(m, &backends);
    }
    for backend in backends {
        for bits in 0..=15u32 {
            let indices: Vec<W> = (0..1 << bits).map(W::truncate).collect();
            let found = changed(&indices, |v| W::run(backend, &moduli[0], Job::BitReverse(v)));
            let reverse = |i: u64| W::truncate(i.reverse_bits().unbounded_shr(64 - bits));
            assert!(
                found.into_iter().eq((0..1 << bits).map(reverse)),
                "{bits} bits on {backend:?}"
            );
        }
    }
}

/// False, with a notice, for a `u64` prime of this size on a CPU whose fused multiply-add is wrong.
///
/// Bochs 2.7 gives zero for a result near 2^-63 of the product. A prime of 30 bits runs the same
/// kernels with no product that large.
pub(super) fn can_check(bits: &u32) -> bool {
    let (a, b) = core::hint::black_box((650_985_988_099_920.0_f64, 453_413_054_983_200.0));
    let can = !(31..=50).contains(bits) || a.mul_add(b, -(a * b)) == 27_032_529_408.0;
    if !can {
        std::println!("NOT CHECKED: {bits} bits, since this CPU's fused multiply-add is wrong");
    }
    can
}

// Each list has the special forms, and primes just under each bound of an `Arithmetic`.

/// The pieces that threads and long products take, against the whole.
#[test]
fn a_transform_in_pieces_is_the_whole_one() {
    fn check<W: Word>(m: Modulus<W>) {
        let mut rng = seeded_rng(0);
        let shapes = [(8, 1), (9, 1), (10, 1), (13, 1), (3, 64), (8, 3)];
        for (backend, (log_rows, columns)) in
            Backend::available().into_iter().flat_map(|b| shapes.map(|shape| (b, shape)))
        {
            // Both sides do the same sums with any factors, as long as the first is one.
            let mut table = draw(&m, 1 << log_rows, &mut rng);
            table[0] = m.one();
            W::run(backend, &m, Job::PrepareTwiddles(&mut table));
            let start = draw(&m, columns << log_rows, &mut rng);
            for direction in [Direction::ToBitReversed, Direction::FromBitReversed] {
                let run = |piece: Piece<'_, W>| {
                    W::run(backend, &m, Job::Butterflies(piece, Twiddles::new(&table), direction));
                };
                let top = |v: &mut [W]| {
                    let quarters: Vec<_> = v.chunks_mut(start.len() / 4).collect();
                    run(Piece::Quarters(quarters.try_into().unwrap(), Block::Whole));
                };
                let found = changed(&start, |v| {
                    (direction == Direction::ToBitReversed).then(|| top(v));
                    for (k, quarter) in v.chunks_mut(start.len() / 4).enumerate() {
                        run(Piece::Layers(quarter, columns, Block::Part(k)));
                    }
                    (direction == Direction::FromBitReversed).then(|| top(v));
                });
                let whole = changed(&start, |v| run(Piece::Layers(v, columns, Block::Whole)));
                assert!(found == whole, "{log_rows} {columns} {direction:?} {backend:?} {m:?}");
            }
        }
    }
    [3329, 65521].map(Modulus::<u16>::new).into_iter().for_each(check);
    [998_244_353, 0x7800_0001, u32::MAX - 4].map(Modulus::<u32>::new).into_iter().for_each(check);
    let primes = [(1 << 50) - 27, (1 << 61) - 1, 0xffff_ffff_0000_0001, u64::MAX - 58];
    let checkable = primes.into_iter().filter(|p: &u64| can_check(&(p.ilog2() + 1)));
    checkable.map(Modulus::<u64>::new).for_each(check);
}

#[test]
fn back_ends_agree_on_16_bits() {
    check(&[2, 3, 8191, 3329, 15361, 32257, 40961, 64513, 65521].map(Modulus::<u16>::new));
}

#[test]
fn back_ends_agree_on_32_bits() {
    let primes = [2, 7, 17, 0x3ffc_0001, 0x7ffe_0001, 0x7fff_ffff, 0xfff0_0001, 0xffff_fffb];
    check(&primes.map(Modulus::<u32>::new));
}

#[test]
fn back_ends_agree_on_64_bits() {
    let below = |bits: u32| {
        let candidates = (1..).map(|k: u64| (u64::MAX >> (64 - bits)) - (k << 14) + 2);
        candidates.into_iter().find(|&n| crate::word::is_prime(n)).unwrap()
    };
    let special = [2, 5, 65537, (1 << 31) - 1, (1 << 61) - 1, 0xffff_ffff_0000_0001, u64::MAX - 58];
    let sizes = [30, 50, 51, 62, 63, 64].into_iter().filter(can_check);
    let primes = special.into_iter().chain(sizes.map(below));
    check(&primes.map(Modulus::<u64>::new).collect::<Vec<_>>());
}

#[test]
fn goldilocks_products_agree_with_integers_at_every_carry() {
    let m = Modulus::<u64>::new(0xffff_ffff_0000_0001);
    let halves = [0, 1, 2, 0x7fff_ffff, 0x8000_0000, 0xffff_fffe, 0xffff_ffff];
    let words = halves.into_iter().flat_map(|high| halves.map(|low| high << 32 | low));
    let words: Vec<u64> = words.filter(|&word| word < m.p).collect();
    let times = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(m.p)) as u64;
    for &c in &words {
        // 1/B is -2^32.
        let expected: Vec<u64> =
            words.iter().map(|&a| times(times(a, c), m.p - (1 << 32))).collect();
        assert!(words.iter().map(|a| m.mul(a, &c)).eq(expected.iter().copied()));
        for backend in Backend::available() {
            let copies = vec![c; words.len()];
            assert_eq!(changed(&words, |v| u64::run(backend, &m, Job::Scale(v, c))), expected);
            assert_eq!(changed(&words, |v| u64::run(backend, &m, Job::Mul(v, &copies))), expected);
        }
    }
}
