use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use frobenius::ideals::{Ideal, Options};
use frobenius::prelude::*;
use frobenius::{Error, seeded_rng};

use crate::{RATIONALS, assert_refused, gf, ideal, list, random, ring};

#[test]
fn degenerate_generators_are_ordinary() {
    let ring = ring(gf(7), "xy");
    let (zero, whole, line) =
        (ideal(&ring, ""), ideal(&ring, "x, 3"), ideal(&ring, "0, 2x, x, 7y"));
    assert_eq!([&zero, &whole, &line].map(ToString::to_string), ["(0)", "(1)", "(x)"]);
    assert_eq!([&zero, &whole, &line].map(|i| i.dimension().unwrap()), [Some(2), None, Some(1)]);
    assert!(zero.is_zero() && whole.is_whole_ring() && zero == ideal(&ring, "0, 14"));
    for (result, expected) in [
        (line.intersection(&zero), &zero),
        (line.intersection(&whole), &line),
        (line.product(&zero), &zero),
        (line.quotient(&zero), &whole),
        (line.quotient(&whole), &line),
        (zero.quotient(&line), &zero),
        (line.saturation(&zero), &whole),
        (line.saturation(&line), &whole),
    ] {
        assert_eq!(result.as_ref(), Ok(expected));
    }
    assert_eq!(zero.certificate(&ring.zero()), Ok(Some(vec![])));
    assert_eq!(whole.monomial_basis(), Ok(vec![]));
    assert_eq!(ideal(&crate::ring(gf(7), ""), "").monomial_basis().unwrap().len(), 1);
}

#[test]
fn textbook_ideals_have_their_known_results() {
    for order in ["grevlex", "lex", "weighted(1,5,2; lex)"] {
        let ring = MPolyRing::new(RATIONALS, ["x", "t", "z"], order.parse().unwrap()).unwrap();
        let of = |generators| ideal(&ring, generators);
        assert_eq!(of("x^2*t").intersection(&of("x*t^2")), Ok(of("x^2*t^2")));
        assert_eq!(of("x^2, t").intersection(&of("x")), Ok(of("x^2, x*t")));
        assert_eq!(of("x*z, t*z").quotient(&of("z")), Ok(of("x, t")));
        assert_eq!(of("x^2, x*t").quotient(&of("x, t")), Ok(of("x")));
        assert_eq!(of("x^5(t - z^2), x^2*t^3(t - z^2)").saturation(&of("x")), Ok(of("t - z^2")));
        let fat = of("x*t^2 + 2t^2, x^4 - 2x^2 + 1");
        let [f, g] = ["t - x^2 + 1", "t - x + 1"].map(|f| ring.parse(f).unwrap());
        assert_eq!([&f, &g].map(|f| fat.radical_contains(f)), [Ok(true), Ok(false)]);
        assert_eq!((fat.contains(&f), fat.contains(&ring.pow(&f, 3))), (Ok(false), Ok(true)));
    }
}

#[test]
fn random_ideals_obey_the_laws() {
    let (ring, mut rng) = (ring(gf(101), "xyz"), seeded_rng(1));
    for _ in 0..8 {
        let [f, g, h, k] = [3, 3, 2, 4].map(|terms| random(&ring, terms, 2, &mut rng));
        let i = Ideal::new(&ring, &[&f * &h, ring.zero(), &g * &h * &h]).unwrap();
        let j = Ideal::new(&ring, &[h.clone(), &k * &f]).unwrap();
        let (meet, product) = (i.intersection(&j).unwrap(), i.product(&j).unwrap());
        let (quotient, saturation) = (i.quotient(&j).unwrap(), i.saturation(&j).unwrap());
        for (larger, smaller) in [(&i, &meet), (&j, &meet), (&meet, &product), (&quotient, &i)] {
            assert!(larger.contains_ideal(smaller).unwrap());
        }
        assert!(product.contains_ideal(&meet.product(&i.sum(&j).unwrap()).unwrap()).unwrap());
        assert!(i.contains_ideal(&quotient.product(&j).unwrap()).unwrap());
        assert_eq!((0..6).try_fold(quotient, |i, _| i.quotient(&j)), Ok(saturation));
        for member in meet.basis() {
            assert_eq!(&ring.dot(&i.certificate(member).unwrap().unwrap(), i.generators()), member);
        }
        assert_eq!(i.certificate(&ring.one()).unwrap().is_some(), i.is_whole_ring());
    }
}

#[test]
fn elimination_keeps_the_variables_of_the_subring() {
    let cubic = ideal(&ring(RATIONALS, "xtyz"), "x - t, y - t^2, z - t^3");
    let lex = MPolyRing::new(RATIONALS, ["z", "y", "x"], Order::Lex).unwrap();
    assert_eq!(cubic.eliminate(&lex).unwrap().to_string(), "(y - x^2, z - x^3)");
    assert_eq!(cubic.eliminate(&ring(RATIONALS, "yz")).unwrap().to_string(), "(y^3 - z^2)");
    assert!(cubic.eliminate(&ring(RATIONALS, "")).unwrap().is_zero());
    assert_eq!(cubic.eliminate(cubic.ring()).as_ref(), Ok(&cubic));
    assert_refused(cubic.eliminate(&ring(RATIONALS, "xw")), "undeclared variable: w");
    assert_refused(cubic.to_ring(&lex), "undeclared variable: t");
}

#[test]
fn the_dimension_is_that_of_the_largest_free_set() {
    let (ring, mut rng) = (ring(gf(2), "abcdefgh"), seeded_rng(2));
    for count in 0..40 {
        let mut draw = || rng.next_u32() & rng.next_u32() & 255 | 1 << (rng.next_u32() % 8);
        let supports = Vec::from_iter((0..count / 2).map(|_| draw()));
        let monomial = |bits: &u32| Vec::from_iter((0..8).map(|i| bits >> i & 1));
        let term = |bits| ring.from_terms([(monomial(bits), gf(2).one())]).unwrap();
        let free = (0..256u32).filter(|set| supports.iter().all(|bits| bits & !set != 0));
        let ideal = Ideal::new(&ring, &Vec::from_iter(supports.iter().map(term))).unwrap();
        assert_eq!(ideal.dimension(), Ok(free.map(|set| set.count_ones() as usize).max()));
    }
}

#[test]
fn a_quotient_is_a_ring_like_any_other() {
    let ring = ring(gf(7), "xy");
    let finite = ideal(&ring, "x^2 - y, y^2 - 1");
    assert_eq!(finite.monomial_basis(), Ok(list(&ring, "1, y, x, x*y")));
    let quotient = finite.quotient_ring();
    assert_eq!(quotient.parse("x^(4*10^30 + 3) + 1/x"), ring.parse("2x*y"));
    assert_eq!(quotient.inverse(&ring.parse("y - 1").unwrap()), None);
    let polys = PolyRing::with_variable(quotient.clone(), "T").unwrap();
    assert_eq!(polys.parse("(T - x)(T + x)(T^2 + y)"), polys.parse("T^4 - 1"));

    let hyperbola = ideal(&ring, "x*y - 1");
    assert_eq!(hyperbola.quotient_ring().parse("x^-3"), ring.parse("y^3"));
    assert_eq!(hyperbola.quotient_ring().inverse(&ring.parse("x + 1").unwrap()), None);
    assert_refused(hyperbola.monomial_basis(), "positive dimension");
    assert_refused(ideal(&ring, "x^2000000, y").monomial_basis(), "limit");
    let trivial = ideal(&ring, "1").quotient_ring();
    assert_eq!(trivial.parse("x + 2"), Ok(trivial.one()));
}

field! {
    F4 = GF(2)[a] / (a^2 + a + 1);
    F64 = F4[b] / (b^3 + a);
}

#[test]
fn a_tower_is_the_quotient_by_its_moduli() {
    let mut tower = DynExt::trivial(gf(2));
    assert!(Ideal::from_tower(&tower).unwrap().is_zero());
    let mut ideals = Vec::new();
    for (name, modulus) in [("a", "a^2 + a + 1"), ("b", "a*b^3 + a^2"), ("c", "c + a*b^2")] {
        let modulus = PolyRing::with_variable(tower.clone(), name).unwrap().parse(modulus).unwrap();
        tower = tower.extend(name, &modulus).unwrap();
        ideals.push(Ideal::from_tower(&tower).unwrap());
    }
    assert_eq!(ideals[2].to_string(), "(a^2 + a + 1, b^3 + a, c + b^2*a)");
    let (quotient, text) = (ideals[2].quotient_ring(), "(c + b + 1)^11/(a + c)");
    let in_tower = tower.display(&tower.parse(text).unwrap()).to_string();
    assert_eq!(quotient.parse(text), quotient.ideal().ring().parse(&in_tower));
    assert_eq!(Ideal::from_field::<F64>(ideals[1].ring()).as_ref(), Ok(&ideals[1]));
    assert_refused(Ideal::from_field::<F64>(ideals[2].ring()), "no generator of the field: c");
}

#[test]
fn operands_of_different_rings_are_refused() {
    let [i, j] = [5, 7].map(|p| ideal(&ring(gf(p), "xy"), "0"));
    for operation in
        [Ideal::sum, Ideal::product, Ideal::intersection, Ideal::quotient, Ideal::saturation]
    {
        assert_eq!(operation(&i, &j), Err(Error::RingMismatch));
    }
    assert_eq!(i.contains(&j.ring().one()), Err(Error::RingMismatch));
    assert_eq!(i.eliminate(j.ring()), Err(Error::RingMismatch));
    assert_eq!(i.variety().union(&j.variety()).unwrap_err(), Error::RingMismatch);
    assert_eq!(Ideal::new(i.ring(), &[j.ring().one()]), Err(Error::RingMismatch));
}

#[test]
fn the_callback_stops_every_later_computation() {
    let (ring, stop) = (ring(gf(101), "xyz"), Arc::new(AtomicBool::new(false)));
    let flag = stop.clone();
    let options = Options::new().on_progress(move |_| match flag.load(Ordering::Relaxed) {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    });
    let first = Ideal::new_with(&ring, &list(&ring, "x*y - z^2"), &options).unwrap();
    let (i, j) = (first.sum(&ideal(&ring, "x^2 - y")).unwrap(), ideal(&ring, "x + y, z - 1"));
    stop.store(true, Ordering::Relaxed);
    assert_eq!(i.saturation(&j), Err(Error::Cancelled));
    assert_eq!(i.dimension(), Err(Error::Cancelled));
    assert_eq!(first.variety().points(), Err(Error::Cancelled));
    assert_eq!(
        Ideal::from_points_with(&ring, &[[gf(101).one(); 3]], &options),
        Err(Error::Cancelled)
    );
}
