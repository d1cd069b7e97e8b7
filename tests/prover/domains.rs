//! Evaluation domains against plain polynomial arithmetic, in a field so small that every point
//! can be tried.

use frobenius::prelude::*;
use frobenius::prover::{
    EvaluationDomain, LowDegreeExtension, divide_by_binomial, divide_by_linear,
};
use frobenius::{Error, Residue64, seeded_rng};

use crate::common::{random_poly, random_values};

type Coset = EvaluationDomain<Residue64, DynFp64>;
type Polynomial = Poly<Residue64, DynFp64>;

fn field() -> DynFp64 {
    DynFp64::new(97).unwrap()
}

fn coset(len: usize, shift: u64) -> Coset {
    Coset::new_in(field(), len).unwrap().shifted(&field().element(shift)).unwrap()
}

fn cosets() -> impl Iterator<Item = Coset> {
    [1, 2, 3, 8, 12, 32].into_iter().flat_map(|len| [1, 5].map(|shift| coset(len, shift)))
}

fn x_less(c: &Residue64) -> Polynomial {
    Poly::from_coeffs_in(field(), vec![field().neg(c), field().one()])
}

fn with_roots(roots: impl Iterator<Item = Residue64>) -> Polynomial {
    roots.fold(Poly::from_coeffs_in(field(), vec![field().one()]), |f, root| f * x_less(&root))
}

fn values_on(domain: &Coset, f: &Polynomial) -> Vec<Residue64> {
    domain.points().map(|x| f.eval(&x)).collect()
}

#[test]
fn everything_at_every_point() {
    let (k, rng) = (field(), &mut seeded_rng(0));
    for domain in cosets() {
        let n = domain.len();
        let vanishing = with_roots(domain.points());
        assert_eq!(domain.vanishing_poly().unwrap(), vanishing);
        let others: Vec<Polynomial> = domain.points().map(|x| &vanishing / x_less(&x)).collect();
        let f = random_poly(&k, n, rng);
        let values = values_on(&domain, &f);
        assert_eq!(domain.interpolate(&values).unwrap(), f);
        let long = random_poly(&k, 3 * n + 1, rng);
        assert_eq!(domain.evaluate(&long).unwrap(), values_on(&domain, &long));

        for z in (0..97).map(|z| k.element(z)) {
            assert_eq!(domain.contains(&z), domain.points().any(|x| x == z));
            let lagrange = |i: usize| {
                k.div_exact(&others[i].eval(&z), &others[i].eval(&domain.point(i))).unwrap()
            };
            let basis: Vec<Residue64> = (0..n).map(lagrange).collect();
            assert_eq!(domain.lagrange_basis_at(&z).unwrap(), basis);
            assert_eq!(domain.lagrange_at(n / 2, &z), basis[n / 2]);
            let s = domain.selectors_at(&z);
            assert_eq!((s.first, s.last), (basis[0], basis[n - 1]));
            assert_eq!(s.transition, k.sub(&z, &domain.points().last().unwrap()));
            assert_eq!(s.vanishing, vanishing.eval(&z));

            assert_eq!(domain.eval(&values, &z), Ok(f.eval(&z)));
            let mut quotient = values.clone();
            assert_eq!(domain.divide_by_linear(&mut quotient, &z), Ok(f.eval(&z)));
            assert_eq!(quotient, values_on(&domain, &(&f / x_less(&z))));
        }
    }
}

#[test]
fn every_pair_of_domains() {
    let (k, rng) = (field(), &mut seeded_rng(1));
    for (small, large) in cosets().flat_map(|small| cosets().map(move |large| (small, large))) {
        let columns = small.selectors_on(&large).unwrap();
        for (i, s) in large.points().map(|x| small.selectors_at(&x)).enumerate() {
            assert_eq!(
                [columns.first[i], columns.last[i], columns.transition[i], columns.vanishing[i]],
                [s.first, s.last, s.transition, s.vanishing]
            );
        }

        let [f, g] = [(); 2].map(|()| random_poly(&k, small.len(), rng));
        let multiple = values_on(&large, &(&f * with_roots(small.points())));
        let mut values = multiple.clone();
        let divided = small.divide_by_vanishing(&mut values, &large);
        if large.points().any(|x| small.contains(&x)) {
            assert_eq!((divided, values), (Err(Error::DivisionByZero), multiple));
        } else {
            assert_eq!((divided, values), (Ok(()), values_on(&large, &f)));
        }

        let Ok(plan) = LowDegreeExtension::new(&small, &large) else {
            assert!(large.len() < small.len());
            continue;
        };
        let matrix = |d: &Coset| d.points().flat_map(|x| [f.eval(&x), g.eval(&x)]).collect();
        let (input, mut expected): (Vec<_>, Vec<_>) = (matrix(&small), matrix(&large));
        assert_eq!(plan.extend(&input, 2).unwrap(), expected);
        let mut out = random_values(&k, expected.len(), rng);
        plan.extend_into(&input, 2, &mut out).unwrap();
        assert_eq!(out, expected);
        if let Ok(plan) = plan.bit_reversed() {
            expected = values_on(&large, &f);
            k.bit_reverse(&mut expected);
            assert_eq!(plan.extend(&values_on(&small, &f), 1).unwrap(), expected);
        } else {
            assert!(!large.len().is_power_of_two());
        }
    }
}

#[test]
fn folding_takes_powers() {
    let domain = coset(12, 5);
    let cubes = domain.points().map(|x| field().pow(&x, 3));
    assert!(domain.folded(3).unwrap().points().eq(cubes.take(4)));
    assert!(domain.folded(0).is_err() && domain.folded(5).is_err());
}

#[test]
fn binomials_divide_as_any_divisor_does() {
    let (k, rng) = (field(), &mut seeded_rng(2));
    for (len, n) in (0..40).flat_map(|len| [1, 2, 7, 16, 50].map(|n| (len, n))) {
        let (f, c) = (random_poly(&k, len, rng), k.element(len as u64 % 5));
        let divisor = f.ring().monomial(k.one(), n) - f.ring().monomial(c, 0);
        assert_eq!(divide_by_binomial(&f, n, &c), f.div_rem(&divisor));
        assert_eq!(divide_by_linear(&f, &c), Ok((&f / x_less(&c), f.eval(&c))));
        assert!(divide_by_binomial(&f, 0, &c).is_err());
    }
}

#[test]
fn refusals() {
    let (k, domain) = (field(), coset(8, 5));
    assert_eq!(Coset::new_in(k, 0), Err(Error::no_root_of_unity(0)));
    assert_eq!(Coset::with_root_in(k, 4, domain.root()), Err(Error::wrong_order(4)));
    assert!(matches!(domain.shifted(&k.zero()), Err(Error::NotInvertible { .. })));
    assert_eq!(domain.eval(&[], &k.one()), Err(Error::length_mismatch(8, 0)));
    assert_eq!(domain.interpolate(&[]), Err(Error::length_mismatch(8, 0)));
    let plan = LowDegreeExtension::new(&domain, &coset(16, 1)).unwrap();
    assert_eq!(plan.extend_into(&[k.one(); 8], 1, &mut []), Err(Error::length_mismatch(16, 0)));

    let huge = Coset::new_in(DynFp64::new((1 << 61) - 1).unwrap(), (1 << 61) - 2).unwrap();
    assert!(huge.contains(&huge.point(1 << 60)));
    assert!(matches!(huge.vanishing_poly(), Err(Error::LimitExceeded { .. })));
    assert_eq!(domain.selectors_on(&huge), Err(Error::RingMismatch));
    assert_eq!(LowDegreeExtension::new(&domain, &huge).err(), Some(Error::RingMismatch));
}
