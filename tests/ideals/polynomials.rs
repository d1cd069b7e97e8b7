use frobenius::prelude::*;
use frobenius::{Error, seeded_rng, text};

use crate::{RATIONALS, assert_refused, gf, list, random, ring};

#[test]
fn products_and_quotients_are_right_in_every_packing() {
    let mut rng = seeded_rng(1);
    for (letters, bound) in [("", 1), ("x", 99), ("xyz", 4), ("xyz", 1 << 31), ("abcdefgh", 999)] {
        let ring = ring(gf(101), letters);
        let [f, g] = [30, 20].map(|terms| random(&ring, terms, bound, &mut rng));
        let pairs = f.terms().flat_map(|(a, c)| {
            let product = move |b: &[u32]| Vec::from_iter(a.iter().zip(b).map(|(a, b)| a + b));
            g.terms().map(move |(b, d)| (product(b), gf(101).mul(c, d)))
        });
        let product = ring.from_terms(pairs).unwrap();
        assert_eq!(&f * &g, product);
        assert_eq!(ring.div_exact(&product, &g), Ok(f.clone()));
        assert_eq!(&f + &g - &f, g);
    }
}

#[test]
fn a_division_widens_its_exponents_as_they_grow() {
    let ring = MPolyRing::new(gf(101), ["w", "x", "y", "z"], Order::Lex).unwrap();
    let divisors = list(&ring, "w - x^1000, x - 2y^10*z^3, y - z^1000");
    let f = ring.parse("w^3 + w*y + x").unwrap();
    let division = f.divide(&divisors).unwrap();
    let expected = ring.parse("2^3000*z^30009000 + 2^1000*z^10004000 + 2z^10003").unwrap();
    assert_eq!((&division.remainder, &f.remainder(&divisors).unwrap()), (&expected, &expected));
    assert_eq!(ring.dot(&division.quotients, &divisors) + expected, f);
}

#[test]
fn substitution_and_evaluation_commute() {
    let (field, mut rng) = (gf(32003), seeded_rng(2));
    let (source, target) = (ring(field, "xyz"), ring(field, "st"));
    for _ in 0..10 {
        let [f, g] = [9, 3].map(|terms| random(&source, terms, 4, &mut rng));
        let images = [1, 2, 3].map(|terms| random(&target, terms, 3, &mut rng));
        let at = [(); 2].map(|()| field.random(&mut rng));
        let [x, y, z] = images.each_ref().map(|image| image.eval(&at).unwrap());
        assert_eq!(f.compose(&target, &images).unwrap().eval(&at), f.eval(&[x, y, z]));
        let inner = g.eval(&[x, y, z]).unwrap();
        assert_eq!(f.substitute(1, &g).unwrap().eval(&[x, y, z]), f.eval(&[x, inner, z]));
        let by = |f: &MPoly<_, _>| f.derivative(2).unwrap();
        assert_eq!(by(&(&f * &g)), by(&f) * &g + &f * by(&g));
    }
    let f = source.parse("x^3*y - 2z^100 + 5").unwrap();
    assert_eq!(f.eval(&[2, 3, -1].map(|n| field.from_i64(n))), Ok(field.from_i64(27)));
    assert_eq!(f.derivative(0), source.parse("3x^2*y"));
    assert_eq!([[0, 0, 100], [1, 0, 0]].map(|m| f.coeff(&m)), [-2, 0].map(|n| field.from_i64(n)));
    assert_eq!(f.eval(&[]), Err(Error::length_mismatch(3, 0)));
    assert_refused(f.derivative(3), "index of a variable");
    assert_eq!(f.substitute(0, &target.one()), Err(Error::RingMismatch));
    let high = source.parse("x^(2^26)").unwrap();
    assert_eq!(f.substitute(2, &high), Err(Error::ExponentOverflow));
    assert_eq!(f.compose(&source, &vec![high; 3]), Err(Error::ExponentOverflow));
}

#[test]
fn homogenising_takes_a_new_variable() {
    let (plane, space) = (ring(RATIONALS, "xy"), ring(RATIONALS, "yhx"));
    let f = plane.parse("y^2 - x^3 - x/2 - 1").unwrap();
    let form = f.to_ring(&space).unwrap().homogenized(1).unwrap();
    assert_eq!(Ok(&form), space.parse("y^2*h - x^3 - x*h^2/2 - h^3").as_ref());
    assert!(form.is_homogeneous() && !f.is_homogeneous());
    assert_eq!(form.substitute(1, &space.one()).unwrap().to_ring(&plane), Ok(f));
    assert_refused(form.to_ring(&plane), "undeclared variable: h");
    assert_refused(form.homogenized(1), "must not occur");
}

/// Random runs of tokens reach both the fast reader and each way out of it.
#[test]
fn both_readers_give_one_answer() {
    let operands = "x y x xy a a 0 2 3 7 123456789012345678901 0x1f 1.5 (a+1) (-2a^2/3) (x+1) ((a)";
    let operands = Vec::from_iter(operands.split(' '));
    let signs =
        ["+", "-", "*", "*", "/", "^", " + ", "\r\n-", " ", "**", "^-", "+-", "#", "#\n", ";", ""];
    let modulus = PolyRing::new(gf(7)).parse("x^2 + 1").unwrap();
    let residues = ring(DynExt::new("a", &modulus).unwrap(), "xy");
    let integers = ring(Static::<Z>::new(), "xy");
    let mut rng = seeded_rng(3);
    let mut pick = |from: &[&'static str]| from[rng.next_u32() as usize % from.len()];
    for length in (0..4).cycle().take(4000) {
        let mut source = [pick(&["", "", "-", " "]), pick(&operands)].concat();
        (0..length).for_each(|_| source.extend([pick(&signs), pick(&operands)]));
        if !source.contains(")^") && !source.contains(")**") {
            assert_eq!(residues.parse(&source), text::read(&residues, &source), "{source}");
        }
        if source.matches(['^', '*']).count() < 2 && !source.contains(")^") {
            assert_eq!(integers.parse(&source), text::read(&integers, &source), "{source}");
        }
    }
    assert_refused(residues.parse("x^67108864*y"), "limit");
}
