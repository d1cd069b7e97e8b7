//! A modulus for each way to multiply.

use frobenius::prelude::Coefficient::{Element, Generator, Integer};
use frobenius::prelude::*;
use frobenius::typenum::{U1, U2, U3, U4, U5, U17};

use crate::common::Gf9;

macro_rules! modulus {
    ($name:ident, $base:ty, $generator:literal, $degree:ty, $terms:expr) => {
        pub(crate) struct $name;

        impl ExtModulus<$base> for $name {
            type Degree = $degree;
            const NAME: &str = $generator;
            const TERMS: &[(usize, Coefficient<$base>)] = &$terms;
        }
    };
}

pub(crate) type F19 = Fp16<19>;
pub(crate) type BabyBear = Fp32<2013265921>;

// A pairing tower in small: u² + 1, v³ - (u + 1), w² - v.
modulus!(ModU, F19, "u", U2, [(0, Integer(1))]);
modulus!(ModV, F2, "v", U3, [(0, Generator(-1, "u")), (0, Integer(-1))]);
modulus!(ModW, F6, "w", U2, [(0, Generator(-1, "v"))]);
pub(crate) type F2 = Ext<F19, ModU>;
pub(crate) type F6 = Ext<F2, ModV>;
pub(crate) type F12 = Ext<F6, ModW>;

/// `z⁴ - 11`, with its table and a root of its own.
pub(crate) struct Quartic;

pub(crate) type BabyBear4 = Ext<BabyBear, Quartic>;

impl ExtModulus<BabyBear> for Quartic {
    type Degree = U4;
    const NAME: &str = "z";
    const TERMS: &[(usize, Coefficient<BabyBear>)] = &[(0, Integer(-11))];
    const FROBENIUS: &[BabyBear] = &{
        let (mut table, mut i) = ([BabyBear::ZERO; 16], 0);
        while i < 4 {
            table[5 * i] = BabyBear::new(11).const_pow(2013265920 / 4 * i as u64);
            i += 1;
        }
        table
    };

    fn root_of_unity(order: u64) -> Option<BabyBear4> {
        (order == 3).then(|| BabyBear::root_of_unity(3).unwrap().square().into())
    }
}

/// A prime that fills its limbs, so double-width sums carry out of them.
pub(crate) struct FullWidth;

impl WideModulus<2> for FullWidth {
    const PRIME: [u64; 2] = [71, 0xf000_0000_0000_0000];
}

pub(crate) type Wide = FpWide<FullWidth, 2>;

modulus!(Complex, Wide, "i", U2, [(0, Integer(1))]);
modulus!(Quintic, Wide, "z", U5, [(4, Integer(3)), (2, Integer(-1)), (0, Integer(100))]);
modulus!(Cubic, Gf9, "t", U3, [(2, Integer(-1)), (0, Element(|| Gf9(1, 0)))]);
modulus!(Long, Fp16<2>, "a", U17, [(3, Integer(1)), (0, Integer(1))]);
modulus!(Linear, F19, "c", U1, [(0, Integer(-100))]);
modulus!(Cyclic, F19, "x", U5, [(0, Integer(-1))]);

modulus!(RootOfTwo, Q, "a", U2, [(0, Integer(-2))]);
modulus!(OverRoot, Ext<Q, RootOfTwo>, "b", U3, [(2, Generator(3, "a")), (0, Integer(-5))]);
pub(crate) type NumberField = Ext<Ext<Q, RootOfTwo>, OverRoot>;
