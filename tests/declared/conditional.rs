//! Under `cfg`, an extension is built on the base that is compiled. `u^2 + 1` is irreducible over
//! GF(7) and GF(11), with different Frobenius tables, and is reducible over GF(5).

use frobenius::prelude::*;

#[track_caller]
fn is_gf49<F: FiniteField>(u: F) {
    assert_eq!((F::CHARACTERISTIC, F::DEGREE), (&[7][..], 2));
    assert_eq!((u.square(), u.frobenius()), (-F::one(), u.pow(7)));
}

#[test]
fn the_compiled_base_may_stand_anywhere() {
    field! {
        #[cfg(test)] First = GF(7);
        #[cfg(not(test))] First = GF(11);
        OverFirst = First[u] / (u^2 + 1);

        #[cfg(false)] Late = GF(5);
        OverLate = Late[u] / (u^2 + 1);
        #[cfg(true)] #[cfg(test,)] r#Late = GF(7);
        #[cfg(true)] #[cfg(not(test))] Late = GF(11);

        #[cfg(false)] Absent = GF(2^127 - 1);
        #[cfg(false)] OverAbsent = Absent[u] / (u^2 + 1);
    }
    is_gf49(OverFirst::generator());
    is_gf49(OverLate::generator());
}

#[test]
fn cfg_attr_may_hold_the_cfg() {
    field! {
        #[cfg_attr(false, cfg(false))] E = GF(7);
        #[cfg_attr(true, allow(unused), cfg_attr(test, cfg(false)))] E = GF(2^127 - 1);
        E2 = E[u] / (u^2 + 1);
    }
    is_gf49(E2::generator());
}

#[test]
fn another_macro_may_pass_the_cfg() {
    macro_rules! declare {
        ($name:ident over $base:ty, $modulus:expr; $(#[$m:meta] $e:ident = $p:expr;)*) => {
            field! {
                $(#[$m] $e = GF($p); #[cfg_attr(true, $m)] Wide = GF(2^127 - 1);)*
                $name = $base[u] / ($modulus);
            }
        };
    }
    declare!(E2 over E, u * u + 1; #[cfg(test)] E = 7; #[cfg(not(test))] E = 11;);
    is_gf49(E2::generator());
    assert_eq!(Wide::CHARACTERISTIC, [u64::MAX, u64::MAX >> 1]);
}

#[test]
fn a_prime_field_that_is_left_out_may_come_from_elsewhere() {
    type E = Fp16<7>;
    field! {
        #[cfg(false)] E = GF(7);
        E2 = E[u] / (u^2 + 1);
    }
    is_gf49(E2::generator());
}
