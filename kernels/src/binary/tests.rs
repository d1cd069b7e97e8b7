//! Compares each back end with a loop over bits.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Rng, seeded_rng};

use super::byte_maps::{ByteMaps, Mapper, with_maps};
use super::clmul::Clmul;
use super::four_russians::add_chosen_rows;
use super::schoolbook::{MAX_LEN, Multiplier};
use super::small::{self, Scaling};
use crate::cpu::Portable;
use crate::with_clmul;

fn by_bits(a: u64, b: u64) -> u128 {
    (0..64).filter(|i| b >> i & 1 == 1).fold(0, |sum, i| sum ^ u128::from(a) << i)
}

/// Words of all ones, which make the most carries, among random ones.
fn words(len: usize, rng: &mut impl Rng) -> Vec<u64> {
    (0..len)
        .map(|_| if rng.next_u32().is_multiple_of(4) { u64::MAX } else { rng.next_u64() })
        .collect()
}

#[test]
fn products_of_words() {
    fn check(cpu: impl Clmul, a: u64, b: u64) {
        assert_eq!((cpu.mul(a, b), cpu.square(a)), (by_bits(a, b), by_bits(a, a)));
        for constant in [b, b & 0x8000_0000_0000_0187] {
            assert_eq!(cpu.mul_public(a, constant), by_bits(a, constant));
        }
        for bits in [8, 16, 24, 32] {
            let (a, b) = (a >> (64 - bits), b >> (64 - bits));
            assert_eq!(u128::from(cpu.mul_narrow(a, b, bits)), by_bits(a, b));
        }
    }
    for &[a, b] in words(200, &mut seeded_rng(1)).as_chunks().0 {
        check(Portable, a, b);
        with_clmul!(|cpu| check(cpu, a, b));
    }
}

#[test]
fn products_of_short_polynomials() {
    let (lengths, rng) = ([0, 1, 2, 3, 4, 7, 9, 16, MAX_LEN - 1, MAX_LEN], &mut seeded_rng(2));
    for (m, n) in lengths.into_iter().flat_map(|m| lengths.map(|n| (m, n))) {
        let (a, b, mut expected) = (words(m, rng), words(n, rng), vec![0; m + n]);
        for (i, j) in (0..m * n).map(|k| (k / n, k % n)) {
            let product = Portable.mul(a[i], b[j]);
            expected[i + j] ^= product as u64;
            expected[i + j + 1] ^= (product >> 64) as u64;
        }
        for multiplier in Multiplier::available() {
            let mut found = vec![1; m + n];
            multiplier.multiply(&mut found, &a, &b);
            assert_eq!(found, expected, "{multiplier:?} {m} {n}");
        }
    }
}

#[test]
fn sums_of_chosen_rows() {
    let rng = &mut seeded_rng(3);
    for (count, stride, first) in [(64, 8, 0), (64, 19, 2), (5, 9, 0), (0, 1, 0), (3, 2, 2)] {
        let (rows, choices) = (words(count * stride, rng), words(6, rng));
        let mut found = words(choices.len() * stride, rng);
        let mut expected = found.clone();
        for (k, word) in expected.iter_mut().enumerate().filter(|(k, _)| k % stride >= first) {
            let chosen = (0..count).filter(|j| choices[k / stride] >> j & 1 == 1);
            chosen.for_each(|j| *word ^= rows[j * stride + k % stride]);
        }
        add_chosen_rows(&mut found, &choices, &rows, stride, first);
        assert_eq!(found, expected);
    }
}

/// The back ends, less those whose map for zero gives all ones, with a notice.
///
/// Bochs 2.7 complements each result of `gf2p8affineqb`.
pub(super) fn sound_mappers() -> Vec<Mapper> {
    let is_sound = |&mapper: &Mapper| {
        let complements = with_maps!(mapper, |cpu| {
            let zeros = cpu.load(&core::hint::black_box([0; _]));
            cpu.store(cpu.apply_to_both(cpu.tabulated(0), zeros)).iter().all(|&byte| byte == 0xff)
        });
        if complements {
            std::println!("NOT CHECKED: {mapper:?}, since this CPU's affine map is wrong");
        }
        !complements
    };
    Mapper::available().filter(is_sound).collect()
}

fn check_small_field<const B: usize>(modulus: usize) {
    let (degree, rng) = (modulus.ilog2(), &mut seeded_rng(4));
    let times = |a: u16, b: u16| {
        let reduce = |c: u128, i: u32| c ^ ((c >> (degree + i) & 1) * ((modulus as u128) << i));
        (0..degree).rev().fold(by_bits(a.into(), b.into()), reduce) as u16
    };
    let bytes = |values: &[u16]| -> Vec<u8> {
        values.iter().flat_map(|value| value.to_le_bytes().into_iter().take(B)).collect()
    };
    // A fault that complements each map cancels in the sums of two that wider elements take.
    #[cfg(any(x86_kernels, neon_kernels))]
    let (mappers, maps) = (
        if B == 1 { sound_mappers() } else { Mapper::available().collect() },
        super::byte_maps::tables::Maps::new(modulus),
    );
    for len in 0..=260 {
        let mut draw = |len| -> Vec<u16> {
            words(len, rng).iter().map(|word| (word >> (64 - degree)) as u16).collect()
        };
        let (a, b, factor) = (draw(len), draw(len), draw(1)[0]);
        let scaled: Vec<u16> = a.iter().map(|&a| times(a, factor)).collect();
        let sums: Vec<u16> = scaled.iter().zip(&b).map(|(a, b)| a ^ b).collect();
        let check = |scale: &dyn Fn(&mut [u8], Scaling)| {
            let (mut values, mut sum) = (bytes(&a), bytes(&b));
            scale(&mut sum, Scaling::Adding(&values));
            scale(&mut values, Scaling::InPlace);
            assert_eq!((values, sum), (bytes(&scaled), bytes(&sums)), "{modulus:#x} {len}");
        };
        check(&|out, how| small::scale::<B>(out, how, factor, modulus));

        #[cfg(any(x86_kernels, neon_kernels))]
        for &mapper in mappers.iter().filter(|mapper| !matches!(mapper, Mapper::Portable)) {
            check(&|out, how| assert!(mapper.scale::<B>(out, how, factor, &maps)));

            let mut found = bytes(&a);
            let done = super::small_vectors::mul_slice::<B>(&mut found, &bytes(&b), modulus);
            let products: Vec<u16> = (0..done).map(|i| times(a[i], b[i])).collect();
            assert!(len - done < 32 && found == [bytes(&products), bytes(&a[done..])].concat());
        }
    }
}

#[test]
fn slices_over_small_fields() {
    [0b11, 0x13, 0x11b, 0x11d].into_iter().for_each(check_small_field::<1>);
    [0x211, 0x201b, 0x1002d].into_iter().for_each(check_small_field::<2>);
}
