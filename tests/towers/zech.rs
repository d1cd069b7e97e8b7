//! Fields on Zech logarithms, against the same fields on coordinates.

use frobenius::prelude::*;
use frobenius::{DynZechVartime, ZechVartime, laws, seeded_rng};

use crate::common::check_jobs;

field! {
    F243 = GF(3)[z] / (z^5 + 2z + 1);
    // Its least generator is a cubic.
    Longest = GF(3)[z] / (z^10 + 2z^2 + 1);
    Largest = GF(251)[z] / (z^2 + 101);
}

fn tables(p: u32, modulus: &str) -> Result<DynZechVartime, frobenius::Error> {
    DynZechVartime::new("z", &PolyRing::new(DynFp32::new(p)?).parse(modulus)?)
}

#[test]
fn every_pair_agrees_with_coordinates() {
    type T = ZechVartime<F243>;
    let all = Vec::from_iter((0..242).map(T::exp).chain([T::ZERO]));
    for (&a, &b) in all.iter().flat_map(|a| all.iter().map(move |b| (a, b))) {
        let (x, y) = (F243::from(a), F243::from(b));
        assert_eq!([a + b, a - b, a * b].map(F243::from), [x + y, x - y, x * y]);
        assert_eq!(a.cmp_canonical(&b), x.cmp_canonical(&y));
    }
    assert_eq!((T::exp(250).log(), T::ZERO.log()), (Some(8), None));
    assert_eq!("z^5".parse::<T>().unwrap().to_string(), "z + 2");
    assert_eq!(T::exp(7).to_le_bytes(), F243::from(T::exp(7)).to_le_bytes());
    assert_eq!(T::root_of_unity(22).map(F243::from), F243::root_of_unity(22));
    laws::check_finite_field::<T>().unwrap();

    let rng = &mut seeded_rng(1);
    for _ in 0..1000 {
        let [a, b] = [(); 2].map(|()| Largest::random(rng));
        let [x, y] = [a, b].map(ZechVartime::from);
        assert_eq!([x + y, x * y].map(Largest::from), [a + b, a * b]);
        let [a, b] = [(); 2].map(|()| Longest::random(rng));
        assert_eq!(Longest::from(ZechVartime::from(a) + ZechVartime::from(b).square()), a + b * b);
    }
}

#[test]
fn any_small_field_has_tables_at_run_time() {
    for (p, modulus) in [
        (2, "x + 1"),
        (3, "x"),
        (65521, "x - 5"),
        (3, "2x^2 + 2"),
        (37, "x^3 - 2"),
        (13, "x^4 + x^3 + x^2 + x + 1"),
        (2, "x^8 + x^4 + x^3 + x + 1"),
        (2, "x^16 + x^5 + x^3 + x + 1"),
        (3, "x^10 + 2x^2 + 1"),
    ] {
        let field = tables(p, modulus).unwrap();
        let twin =
            DynExt::new("z", &PolyRing::new(DynFp32::new(p).unwrap()).parse(modulus).unwrap());
        let (twin, mut left, mut right) = (twin.unwrap(), seeded_rng(2), seeded_rng(2));
        for _ in 0..50 {
            let [a, b] = [(); 2].map(|()| field.random(&mut left));
            let [x, y] = [(); 2].map(|()| twin.random(&mut right));
            let (ours, theirs) =
                (field.sub(&field.mul(&a, &b), &a), twin.sub(&twin.mul(&x, &y), &x));
            assert_eq!(field.display(&ours).to_string(), twin.display(&theirs).to_string());
            assert_eq!(field.element(field.index(&a)), Some(a));
        }
        laws::check_finite_field_in(&field).unwrap();
        check_jobs(&field, 70, 9);
    }
    check_jobs(&tables(5, "x^3 + x + 1").unwrap(), 515, 66);
}

#[test]
fn a_bad_modulus_is_refused() {
    let refusal = |p, modulus| tables(p, modulus).unwrap_err().to_string();
    assert!(refusal(5, "x^2 + 1").ends_with("factor z + 2"));
    assert!(refusal(5, "3").contains("constant") && refusal(5, "0").contains("constant"));
    assert!(refusal(257, "x^2 - 3").contains("65536") && refusal(3, "x^99 + 1").contains("65536"));
    assert_eq!(tables(3, "x^2 + 1").unwrap().element(9), None);
}
