//! Each reduction against the plain Montgomery product of `const` code, on limbs that ripple.

use frobenius_traits::{Rng, seeded_rng};

use super::limbs::{self, small};
use super::{Prime, Rows, products};
use crate::cpu::Portable;

/// Residues with many limbs of all zeros or all ones, and those next to p.
fn residues<const N: usize>(prime: &Prime<N>) -> impl Iterator<Item = [u64; N]> + Clone {
    let mixed = (0..24).map(|seed| {
        let mut rng = seeded_rng(seed);
        let mut a = [(); N].map(|()| [0, u64::MAX, rng.next_u64()][rng.next_u32() as usize % 3]);
        a[N - 1] %= prime.p[N - 1];
        a
    });
    let below = |n: u64| limbs::sub(&prime.p, &small(n)).0;
    [[0; N], small(1), below(1), below(2), limbs::shift_down(&prime.p, 0, 1)]
        .into_iter()
        .chain(mixed)
}

fn check_with<const N: usize>(rows: impl Rows, prime: &Prime<N>) {
    let times = |a: &[u64; N], b: &[u64; N]| prime.const_montgomery(a, &prime.const_multiplier(b));
    for a in residues(prime) {
        assert_eq!(prime.squared(rows, &a), times(&a, &a));
        for n in [0, 1, 21, 121_665, u32::MAX] {
            let factor = prime.const_encode(&small(n.into()));
            assert_eq!(prime.times_small(rows, &a, n), times(&a, &factor));
        }
        for b in residues(prime) {
            assert_eq!(prime.times(rows, &a, &b), times(&a, &b));
            assert_eq!(prime.plus(&a, &b), prime.const_add(&a, &b));
            assert_eq!(prime.minus(&a, &b), prime.const_sub(&a, &b));
            let low = a.map(|limb| !limb);
            let (over_r, stored) =
                (prime.const_montgomery(&small(1), &low), prime.const_montgomery(&prime.r, &low));
            let expected = match prime.form {
                super::Form::Montgomery => prime.const_add(&over_r, &b),
                _ => prime.const_add(&stored, &prime.const_montgomery(&b, &prime.r_squared)),
            };
            assert_eq!(prime.reduce(rows, &[low, b]), expected);
        }
    }
    let ones = [u64::MAX; N];
    assert_eq!(products::square(rows, &ones), products::product(Portable, &ones, &ones));
}

fn check<const N: usize>(p: [u64; N]) {
    let prime = Prime::new(p);
    assert!(prime.passes_baillie_psw());
    check_with(Portable, &prime);
    crate::with_rows!(|rows| check_with(rows, &prime));
    for a in residues(&prime) {
        let euler = prime.montgomery_pow(&a, &limbs::shift_down(&p, 0, 1));
        assert_eq!(prime.non_square_bit(&a) == 1, euler != prime.r && a != [0; N]);
    }
}

/// The largest prime below `2^bits` that is `start` less than it, or a multiple of `2^step` more.
fn below<const N: usize>(bits: usize, start: u64, step: usize) -> [u64; N] {
    let power = |k: usize| core::array::from_fn(|i| u64::from(i == k / 64) << (k % 64));
    let first = limbs::sub(&power(bits), &small(start)).0;
    core::iter::successors(Some(first), |p| Some(limbs::sub(p, &power(step)).0))
        .find(|&p| Prime::new(p).passes_baillie_psw())
        .unwrap()
}

#[test]
fn every_shape_of_prime() {
    for p in [3, 0xffff_fffb, u64::MAX - 58] {
        check([p]);
    }
    for bits in [1, 2, 25, 33, 63, 64] {
        // Pseudo-Mersenne primes with a small c and with large ones, and then the other forms.
        for (start, step) in [(1, 1), (0xffff_0001, 1), (u64::MAX - 9999 + 1, 1)] {
            check(below::<2>(64 + bits, start | 1, step));
            check(below::<4>(192 + bits, start | 1, step));
        }
        check(below::<3>(128 + bits, 1, 64));
        check(below::<4>(192 + bits, 1, 130));
        check(below::<4>(192 + bits, 77, 100));
    }
    check(below::<6>(381, 77, 100));
    check(below::<9>(521, 1, 1));
    check(below::<10>(640, 77, 100));
}
