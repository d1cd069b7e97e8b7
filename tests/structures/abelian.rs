use frobenius::numbers::GaussianInteger;
use frobenius::prelude::*;
use frobenius::structures::*;

use crate::is_limited;

fn integers(values: &[u64]) -> Vec<Z> {
    values.iter().map(|&n| n.into()).collect()
}

fn check_normal_forms<T: EuclideanDomain>(matrix: &Matrix<T>) {
    let is_invertible = |u: &Matrix<T>| {
        let inverse = hermite_form(u).transform;
        inverse * u == Matrix::identity(u.shape().0)
    };
    let HermiteForm { form, transform, .. } = hermite_form(matrix);
    assert!(&transform * matrix == form && is_invertible(&transform));
    let pivots: Vec<usize> =
        form.rows().map_while(|row| row.iter().position(|a| !a.is_zero())).collect();
    assert!(
        pivots.is_sorted_by(|a, b| a < b)
            && form.rows().skip(pivots.len()).flatten().all(T::is_zero)
    );
    for (i, &j) in pivots.iter().enumerate() {
        assert!(form[(i, j)].normalizer().is_one());
        assert!((0..i).all(|above| form[(above, j)].div_rem(&form[(i, j)]).unwrap().0.is_zero()));
    }

    let (SmithForm { form, left, right, .. }, (m, n)) = (smith_form(matrix), matrix.shape());
    assert!(&left * matrix * &right == form && is_invertible(&left) && is_invertible(&right));
    let diagonal: Vec<T> = (0..m.min(n)).map(|i| form[(i, i)].normalized()).collect();
    assert_eq!(
        form,
        Matrix::from_fn(m, n, |i, j| if i == j { diagonal[i].clone() } else { T::zero() })
    );
    assert!(diagonal.is_sorted_by(|a, b| b.is_zero() || b.div_exact(a).is_ok()));
}

#[test]
fn normal_forms_meet_their_definitions() {
    let mut rng = frobenius::seeded_rng(3);
    let mut draw = || [0, 0, 0, 1, 2, -2, 3, 4, -6, 9][rng.next_u32() as usize % 10];
    for (m, n) in (0..75).map(|k| (k % 5, k / 5 % 5)) {
        check_normal_forms(&Matrix::from_fn(m, n, |_, _| Z::from(draw() * draw())));
        check_normal_forms(&Matrix::from_fn(m, n, |_, _| GaussianInteger::new(draw(), draw())));
    }
    check_normal_forms(&Matrix::from_fn(20, 20, |_, _| Z::from(draw())));
    let entry = |i, j| ["x - 2", "-1", "0", "0", "x - 2", "0", "0", "0", "x - 2"][3 * i + j];
    let characteristic = Matrix::<Poly<Q>>::from_fn(3, 3, |i, j| entry(i, j).parse().unwrap());
    check_normal_forms(&characteristic);
    assert_eq!(
        smith_form(&characteristic).form.to_string(),
        "[1, 0, 0; 0, x - 2, 0; 0, 0, x^2 - 4*x + 4]"
    );
}

#[test]
fn groups_from_relations() {
    let rows = [[2, 4, 4, 0], [-6, 6, 12, 0], [10, -4, -16, 0]].map(|row| row.map(Z::from));
    let group = FgAbelianGroup::from_relations(&Matrix::from_rows(rows).unwrap());
    assert_eq!((group.to_string(), group.order()), ("Z/2 × Z/6 × Z/12 × Z".into(), None));
    assert_eq!(group.elementary_divisors(), Ok(integers(&[2, 2, 3, 3, 4])));
    assert_eq!(group, FgAbelianGroup::from_cyclic([3, 0, 4, 1, -2, 6]));
    laws::check_abelian_group(&group, &[integers(&[1, 5, 7, 9]), integers(&[0, 3, 11, 1])])
        .unwrap();
    assert_eq!(FgAbelianGroup::from_relations(&Matrix::zero(0, 2)).to_string(), "Z^2");
}

#[test]
fn abelian_groups_of_an_order() {
    let all = |n: &str| FgAbelianGroup::all_of_order(&n.parse().unwrap());
    let names: Vec<String> = all("72").unwrap().iter().map(ToString::to_string).collect();
    assert_eq!(
        names,
        ["Z/72", "Z/3 × Z/24", "Z/2 × Z/36", "Z/6 × Z/12", "Z/2 × Z/2 × Z/18", "Z/2 × Z/6 × Z/6"]
    );
    assert_eq!(all("2^20").unwrap().len(), 627);
    assert_eq!(all("1").unwrap()[0].to_string(), "0");
    assert!(is_limited(all("2^1000")) && all("0").is_err() && all("-4").is_err());
}

#[test]
fn units_agree_with_counting() {
    for n in 1..260u64 {
        let (units, modulus) = (UnitsMod::new(n).unwrap(), Z::from(n));
        let coprime: Vec<u64> =
            (0..n).filter(|&a| frobenius::gcd(&(a as i64), &(n as i64)) == 1).collect();
        let order =
            |&a: &u64| std::iter::successors(Some(a), |b| Some(a * b % n)).position(|b| b == 1 % n);
        assert_eq!(euler_phi(&modulus), Ok(coprime.len().into()));
        assert_eq!(
            carmichael_lambda(&modulus),
            Ok((coprime.iter().flat_map(order).max().unwrap() + 1).into())
        );
        assert_eq!(units.elements().unwrap().len(), coprime.len());
        check_generators(&units);
    }
    // The least primitive root modulo 40487 is none modulo its square.
    for n in ["40487^2", "2^64 - 1", "4294967291 * 4294967279", "2^70 * 3^50 * 1009"] {
        check_generators(&UnitsMod::new(n.parse::<Z>().unwrap()).unwrap());
    }
    assert!(UnitsMod::new(0).is_err() && euler_phi(&Z::from(-1)).is_err());
}

fn check_generators(units: &UnitsMod) {
    assert_eq!(FgAbelianGroup::of_units_mod(units.modulus()).as_ref(), Ok(units.structure()));
    let orders: Vec<Z> = units.generators().iter().map(|g| units.order_of(g).unwrap()).collect();
    assert_eq!(orders, units.structure().invariant_factors());
}

#[test]
fn words_factor_into_the_primes_that_they_were_built_from() {
    let mut rng = frobenius::seeded_rng(4);
    let mut prime = |bits: u32| {
        let candidates = std::iter::repeat_with(|| Z::from(rng.next_u64() >> (64 - bits)));
        candidates.into_iter().find(Z::is_prime).unwrap()
    };
    let shapes: [&[(u32, usize)]; 8] = [
        &[(64, 1)],
        &[(32, 1), (32, 1)],
        &[(32, 2)],
        &[(21, 3)],
        &[(12, 5)],
        &[(22, 2), (20, 1)],
        &[(13, 1), (13, 1), (38, 1)],
        &[(30, 1), (30, 1), (16, 2)],
    ];
    for shape in shapes.iter().cycle().take(160) {
        let mut expected: Vec<(Z, usize)> =
            shape.iter().map(|&(bits, e)| (prime(bits), e)).collect();
        expected.sort();
        let n: Z = expected.iter().map(|(p, e)| p.pow(*e as u64)).product();
        assert_eq!(n.prime_factors(), Ok(expected));
    }
    // A strong pseudoprime to each of the first nine primes.
    assert_eq!(Z::from(3_825_123_056_546_413_051u64).prime_factors().unwrap().len(), 3);
    assert_eq!(Z::from(-7).pow_mod(&Z::from(2025), &Z::from(-1000)), Ok(Z::from(193)));
    assert!(
        Z::ONE.pow_mod(&Z::ONE, &Z::ZERO).is_err() && Z::ONE.pow_mod(&-Z::ONE, &Z::ONE).is_err()
    );
}

#[test]
fn ideals() {
    let ideal = |generators: &[u64]| PrincipalIdeal::new(&integers(generators));
    let (a, b) = (ideal(&[24, 36]), ideal(&[18]));
    assert_eq!((a.sum(&b), a.intersection(&b)), (Ok(ideal(&[6])), Ok(ideal(&[36]))));
    assert!(a.product(&b).unwrap().is_subset(&a) && !a.is_subset(&b) && a.contains(&Z::from(-60)));
    let kinds =
        [0, 1, 7, 9].map(|n| (ideal(&[n]).is_prime().unwrap(), ideal(&[n]).is_maximal().unwrap()));
    assert_eq!(kinds, [(true, false), (false, false), (true, true), (false, false)]);
    assert_eq!(a.quotient_ring().parse("5 * 7"), Ok(Z::from(11)));

    let is_maximal = |text: &str| {
        PrincipalIdeal::<Poly<Q>>::new(&[text.parse().unwrap()])
            .is_maximal_by(frobenius::numbers::is_irreducible)
    };
    assert_eq!(["x^4 + 1", "x^4 + 4"].map(is_maximal), [Ok(true), Ok(false)]);

    let ring = PolyRing::new(DynFp32::new(3).unwrap());
    let generators = ["x^4 - 1", "2x^3 + 2x"].map(|text| ring.parse(text).unwrap());
    let ideal = PrincipalIdeal::new_in(ring, &generators).unwrap();
    assert_eq!((ideal.to_string(), ideal.is_maximal()), ("(x^2 + 1)".into(), Ok(true)));
    let field = ideal.quotient_ring();
    frobenius::laws::check_ring_in(&field, &[field.parse("1/(x + 1)").unwrap()]).unwrap();
}
