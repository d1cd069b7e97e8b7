//! The word primes of lattice schemes and of proof systems, with the extensions that provers use.

use frobenius_traits::Ring;

use super::diagonal;
use crate::{Fp16, Fp32, Fp64};

/// The field of ML-KEM (FIPS 203).
pub type MlKem = Fp16<3329>;

/// The field of ML-DSA (FIPS 204).
pub type MlDsa = Fp32<8_380_417>;

/// The integers modulo `2^31 - 2^27 + 1`.
pub type BabyBear = Fp32<0x7800_0001>;

/// The integers modulo `2^31 - 2^24 + 1`.
pub type KoalaBear = Fp32<0x7f00_0001>;

/// The integers modulo `2^31 - 1`.
pub type Mersenne31 = Fp32<0x7fff_ffff>;

/// The integers modulo `2^64 - 2^32 + 1`.
pub type Goldilocks = Fp64<0xffff_ffff_0000_0001>;

/// The Frobenius table for `u^n = c` where n divides `p - 1`: there `u^p` is `c^((p - 1)/n)·u`.
macro_rules! binomial_frobenius {
    ($base:ident, u^$n:literal = $c:literal) => {
        const FROBENIUS: &'static [$base] = &{
            let step = $base::new($c).const_pow((<$base as Ring>::CHARACTERISTIC[0] - 1) / $n);
            let (mut powers, mut i) = ([$base::ONE; $n], 1);
            while i < $n {
                powers[i] = powers[i - 1].const_mul(step);
                i += 1;
            }
            diagonal::<_, $n, { $n * $n }>(powers)
        };
    };
}

/// Makes the roots of power-of-two order the powers of one, of order `2^$bits`.
macro_rules! two_adic_root {
    ($field:ident, $bits:literal, $coordinates:expr) => {
        #[inline]
        fn root_of_unity(order: u64) -> Option<$field> {
            let root = const { $field::new($coordinates) };
            (order.is_power_of_two() && order <= 1 << $bits)
                .then(|| root.pow((1 << $bits) >> order.ilog2()))
        }
    };
}

extension! {
    /// `BabyBear[u]/(u^4 - 11)`.
    BabyBear4, BabyBear4Modulus, BabyBear, "u", U4, [(0, Integer(-11))], {
        binomial_frobenius!(BabyBear, u^4 = 11);
        two_adic_root!(BabyBear4, 29, [Fp32::ZERO, Fp32::ZERO, Fp32::ZERO, Fp32::new(124_907_976)]);
    }
}

extension! {
    /// `BabyBear[u]/(u^5 - 2)`.
    BabyBear5, BabyBear5Modulus, BabyBear, "u", U5, [(0, Integer(-2))], {
        binomial_frobenius!(BabyBear, u^5 = 2);
    }
}

extension! {
    /// `KoalaBear[u]/(u^4 - 3)`.
    KoalaBear4, KoalaBear4Modulus, KoalaBear, "u", U4, [(0, Integer(-3))], {
        binomial_frobenius!(KoalaBear, u^4 = 3);
        two_adic_root!(KoalaBear4, 26, [Fp32::ZERO, Fp32::ZERO, Fp32::ZERO, Fp32::new(777_715_144)]);
    }
}

extension! {
    /// `Goldilocks[u]/(u^2 - 7)`.
    Goldilocks2, Goldilocks2Modulus, Goldilocks, "u", U2, [(0, Integer(-7))], {
        two_adic_root!(Goldilocks2, 33, [Fp64::ZERO, Fp64::new(15_659_105_665_374_529_263)]);
    }
}

extension! {
    /// `Mersenne31[i]/(i^2 + 1)`, which has the roots of unity that its base lacks.
    Mersenne31Complex, Mersenne31ComplexModulus, Mersenne31, "i", U2, [(0, Integer(1))], {
        two_adic_root!(Mersenne31Complex, 32, [Fp32::new(1_166_849_849), Fp32::new(1_117_296_306)]);
    }
}

extension! {
    /// `Mersenne31Complex[u]/(u^2 - (i + 2))`, also called QM31.
    Mersenne31Quartic, Mersenne31QuarticModulus, Mersenne31Complex, "u", U2,
    [(0, Generator(-1, "i")), (0, Integer(-2))], {
        // u^p is (i + 2)^((p - 1)/2)·u.
        const FROBENIUS: &'static [Mersenne31Complex] = &diagonal::<_, 2, 4>([
            Mersenne31Complex::ONE,
            Mersenne31Complex::new([Fp32::new(21_189_756), Fp32::new(42_379_512)]),
        ]);
        two_adic_root!(Mersenne31Quartic, 33, [
            Mersenne31Complex::ZERO,
            Mersenne31Complex::new([Fp32::new(1_437_746_044), Fp32::new(946_469_285)]),
        ]);
    }
}
