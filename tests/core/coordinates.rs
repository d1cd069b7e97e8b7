//! Fields that reach the kernels by a copy of their coordinates, against the schoolbook's products.

use frobenius::prelude::*;
use frobenius::{Coordinates, laws, seeded_rng};

use crate::common::check_jobs;

/// A field of the user's own that computes as `$inner` does, and has none of its slice hooks.
macro_rules! own_field {
    ($name:ident($inner:ty), $write:expr, $read:expr) => {
        own_field!($name($inner), Some(Coordinates { write: $write, read: $read }));
    };
    ($name:ident($inner:ty), $coordinates:expr) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        struct $name($inner);

        impl FieldDefinition for $name {
            const PRIME: &[u64] = <$inner>::CHARACTERISTIC;
            const POWER: usize = <$inner>::DEGREE;
            const ZERO: Self = Self(<$inner>::ZERO);
            const ONE: Self = Self(<$inner>::ONE);
            const COORDINATES: Option<Coordinates<Self>> = $coordinates;

            fn plus(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }
            fn minus(self, other: Self) -> Self {
                Self(self.0 - other.0)
            }
            fn times(self, other: Self) -> Self {
                Self(self.0 * other.0)
            }
            fn sample<G: Rng + ?Sized>(rng: &mut G) -> Self {
                Self(<$inner>::random(rng))
            }
        }

        impl_finite_field!($name);
    };
}

field! {
    Long = GF(2^130 - 5);
    Seven = GF(7);
    Tower = Seven[i] / (i^2 + 1)[j] / (j^3 - 2i - 1);
    Bits13 = GF(2)[z] / (z^13 + z^4 + z^3 + z + 1);
}

own_field!(Bare(Fp16<257>), None);
own_field!(Word(Fp32<1_000_003>), |a, words| words[0] = a.0.residue().into(), |words| Word(
    Fp32::new(words[0] as u32)
));
own_field!(Wide(Long), |a, words| words.copy_from_slice(a.0.to_limbs().as_ref()), |words| Wide(
    Long::from_limbs(words)
));
own_field!(
    Steps(Tower),
    |a, words| {
        let residues = a.0.coordinates().iter().flat_map(|c| c.coordinates());
        words.iter_mut().zip(residues).for_each(|(word, c)| *word = c.residue().into());
    },
    |words| {
        let pair = |k: usize| Ext::new([0, 1].map(|i| Seven::new(words[2 * k + i] as u16)));
        Steps(Tower::new([0, 1, 2].map(pair)))
    }
);
own_field!(Bits(Bits13), |a, words| words[0] = a.0.bits() as u64, |words| Bits(Bits13::new(
    words[0].into()
)));
// The basis of the Gray code is no tower's, so only the field's own arithmetic serves it.
own_field!(Gray(Bits13), |a, words| words[0] = (a.0.bits() ^ a.0.bits() >> 1) as u64, |words| {
    Gray(Bits13::new((0..13).fold(0, |bits, i| bits ^ words[0] >> i).into()))
});
own_field!(Skewed(Fp32<1_000_003>), |a, words| words[0] = (a.0.residue() ^ 1).into(), |words| {
    Skewed(Fp32::new(words[0] as u32 ^ 1))
});

fn check<R: FiniteFieldOps>(field: R, [m, n]: [usize; 2], [rows, inner, columns]: [usize; 3]) {
    let mut rng = seeded_rng(7);
    let mut draw = |len: usize| Vec::from_iter((0..len).map(|_| field.random(&mut rng)));
    let (a, b, ring) = (draw(m), draw(n), PolyRing::new(field.clone()));
    let mut expected = vec![field.zero(); m + n - 1];
    a.iter().enumerate().for_each(|(i, c)| field.add_scaled(&mut expected[i..], c, &b));
    let [f, g, product] = [a, b, expected].map(|coeffs| ring.from_coeffs(coeffs));
    assert_eq!(&f * &g, product);
    assert_eq!(&f * &f, &f * &(&f + &g) - &product);
    assert_eq!((&product + ring.one()).div_rem(&g), Ok((f, ring.one())));

    let (a, b) = (draw(rows * inner), draw(inner * columns));
    let entry = |i: usize, j: usize| {
        field.sum((0..inner).map(|k| field.mul(&a[i * inner + k], &b[k * columns + j])))
    };
    let left = Matrix::from_fn_in(field.clone(), rows, inner, |i, k| a[i * inner + k].clone());
    let right =
        Matrix::from_fn_in(field.clone(), inner, columns, |k, j| b[k * columns + j].clone());
    assert_eq!(left * right, Matrix::from_fn_in(field.clone(), rows, columns, entry));
}

#[test]
fn a_field_of_ones_own_multiplies_on_the_kernels() {
    check(Static::<Word>::new(), [300, 270], [17, 33, 20]);
    check(Static::<Wide>::new(), [200, 257], [16, 19, 17]);
    check(Static::<Steps>::new(), [17, 290], [25, 16, 17]);
    check(Static::<Bits>::new(), [70, 201], [17, 16, 67]);
    check(Static::<Gray>::new(), [33, 40], [16, 16, 16]);
}

#[test]
fn whole_algorithms_run_on_the_twins() {
    for (n, side) in [(5, 5), (40, 18)] {
        check_jobs(&Static::<Word>::new(), n, side);
        check_jobs(&Static::<Bits>::new(), n, side);
        // Each width of twin, both sides of the longest inline residue, and a prime with no twin.
        for p in ["2", "2^64 + 13", "2^255 - 19", "2^383 - 31", "2^576 - 789", "2^607 - 1"] {
            check_jobs(&DynFpBig::new(&p.parse().unwrap()).unwrap(), n, side);
        }
    }
    check_jobs(&DynFpBig::new(&"2^190 - 11".parse().unwrap()).unwrap(), 130, 70);
}

#[test]
fn a_field_with_no_coordinates_multiplies_by_its_own_roots() {
    // GF(257) has roots of unity up to the order 256, so the longest product has none.
    for lens in [[63, 64], [64, 65], [100, 157], [129, 129]] {
        check(Static::<Bare>::new(), lens, [2, 2, 2]);
    }
}

#[test]
fn a_binary_field_at_run_time_multiplies_on_the_kernels() {
    let bits = PolyRing::with_variable(DynFp32::new(2).unwrap(), "a").unwrap();
    let dense = "(a^37 - 1)/(a - 1)";
    let sparse = [
        "a^64 + a^4 + a^3 + a + 1",
        "a^65 + a^18 + 1",
        "a^128 + a^7 + a^2 + a + 1",
        "a^283 + a^12 + a^7 + a^5 + 1",
    ];
    for modulus in
        ["0x7", "0x11b", "0x1100b", dense, "(a^101 - 1)/(a - 1)"].into_iter().chain(sparse)
    {
        let field = DynExt::new_unchecked("a", &bits.parse_modulus(modulus, 283).unwrap()).unwrap();
        check(field, [16, 21], [16, 17, 18]);
    }
}

#[test]
fn the_laws_hold_coordinates_to_their_contract() {
    assert!(
        laws::check_finite_field::<Steps>().is_ok() && laws::check_finite_field::<Gray>().is_ok()
    );
    assert!(laws::check_finite_field::<Skewed>().unwrap_err().to_string().contains("coordinates"));
}
