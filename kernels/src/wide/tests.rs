//! Each reduction against the plain Montgomery product of `const` code, on limbs that ripple.

use frobenius_traits::{Rng, seeded_rng};

use super::limbs::{self, small};
use super::{Prime, Rows, products};
use crate::cpu::Portable;

/// Residues with many limbs of all zeros or all ones, and those next to p.
fn residues<const N: usize>(prime: &Prime<N>) -> impl Iterator<Item = [u64; N]> + Clone {
    let mixed = (0..7).map(|seed| {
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

/// The reductions need only an odd modulus.
fn check<const N: usize>(p: [u64; N]) {
    check_with(Portable, &Prime::new(p));
    #[cfg(x86_kernels)]
    crate::with_rows!(|rows| check_with(rows, &Prime::new(p)));
}

/// `2^bits - c`.
fn below<const N: usize>(bits: usize, c: u128) -> [u64; N] {
    let power = core::array::from_fn(|i| u64::from(i == bits / 64) << (bits % 64));
    limbs::sub(&power, &core::array::from_fn(|i| c.unbounded_shr(64 * i as u32) as u64)).0
}

#[test]
fn every_shape_of_modulus() {
    for p in [3, 0xffff_fffb, u64::MAX - 58] {
        check([p]);
    }
    for bits in [2, 25, 33, 63, 64] {
        // Pseudo-Mersenne up to the largest c, then friendly, and then of no shape.
        for c in [1, 19, 0xffff_0001, (1 << 64) - 3, (1 << 64) - 1, 1 << 64 | 1, 1 << 64 | 77] {
            check(below::<2>(64 + bits, c));
            check(below::<4>(192 + bits, c));
        }
        check(below::<3>(128 + bits, 5));
    }
    check([u64::MAX, u64::MAX >> 32, 0, !0 << 32 | 1]);
    check([u64::MAX, 3, 1 << 40]);
    check(below::<6>(381, 1 << 100 | 77));
    check(below::<9>(521, 1));
    check(below::<10>(640, 1 << 100 | 77));
}

fn check_symbol<const N: usize>(p: [u64; N]) {
    let prime = Prime::new(p);
    for a in residues(&prime) {
        let euler = prime.montgomery_pow(&a, &limbs::shift_down(&p, 0, 1));
        let expected = if a == [0; N] {
            0
        } else if euler == prime.r {
            1
        } else {
            -1
        };
        assert_eq!(prime.legendre_symbol(&a), expected);
    }
}

#[test]
fn the_symbol_by_divsteps_is_that_of_eulers_criterion() {
    for p in [3, 5, 7, 17, 0xffff_fffb, u64::MAX - 58] {
        check_symbol([p]);
    }
    check_symbol([13, 1]);
    check_symbol(below::<3>(130, 5));
    check_symbol(below::<4>(255, 19));
}
