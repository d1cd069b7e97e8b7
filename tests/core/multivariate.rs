use frobenius::prelude::*;
use frobenius::{Error, seeded_rng};

type F = Fp32<7>;

fn ring(order: Order) -> MPolyRing<Static<F>> {
    MPolyRing::new(Static::new(), ["x", "y", "z"], order).unwrap()
}

fn random(ring: &MPolyRing<Static<F>>, terms: usize, bound: u32, rng: &mut impl Rng) -> MPoly<F> {
    ring.from_terms((0..terms).map(|_| ([(); 3].map(|()| rng.next_u32() % bound), F::random(rng))))
        .unwrap()
}

#[test]
fn each_order_sorts_as_defined() {
    let sorted =
        |order| ring(order).parse("4x*y^2*z + 4z^2 + 2x^3 + 5x^2*z^2").unwrap().to_string();
    assert_eq!(sorted(Order::Lex), "2*x^3 + 5*x^2*z^2 + 4*x*y^2*z + 4*z^2");
    assert_eq!(sorted(Order::Grlex), "5*x^2*z^2 + 4*x*y^2*z + 2*x^3 + 4*z^2");
    assert_eq!(sorted(Order::Grevlex), "4*x*y^2*z + 5*x^2*z^2 + 2*x^3 + 4*z^2");
}

#[test]
fn dense_and_sparse_products_agree_with_the_definition() {
    let (ring, mut rng) = (ring(Order::Grevlex), seeded_rng(7));
    for (terms, bound) in [(0, 2), (1, 9), (8, 1000), (150, 4)] {
        let (f, g) =
            (random(&ring, terms, bound, &mut rng), random(&ring, terms + 1, bound, &mut rng));
        let pairs = f.terms().flat_map(|(a, &c)| {
            g.terms().map(move |(b, &d)| ([0, 1, 2].map(|i| a[i] + b[i]), c * d))
        });
        assert_eq!(&f * &g, ring.from_terms(pairs).unwrap());
    }
}

#[test]
fn division_leaves_a_remainder_that_nothing_divides() {
    let mut rng = seeded_rng(8);
    for ring in [Order::Lex, Order::Grlex, Order::Grevlex].map(ring).iter().cycle().take(30) {
        let f = random(ring, 20, 6, &mut rng);
        let divisors: Vec<MPoly<F>> =
            (0..3).map(|_| random(ring, 3, 3, &mut rng)).filter(|g| !g.is_zero()).collect();
        let division = f.divide(&divisors).unwrap();
        let multiples = division.quotients.iter().zip(&divisors).map(|(q, g)| q * g);
        assert_eq!(ring.sum(multiples) + &division.remainder, f);
        for (monomial, _) in division.remainder.terms() {
            assert!(
                divisors.iter().all(|g| g
                    .leading_term()
                    .unwrap()
                    .0
                    .iter()
                    .zip(monomial)
                    .any(|(a, b)| a > b))
            );
        }
    }
}

#[test]
fn the_first_divisor_that_fits_is_used() {
    let ring = ring(Order::Lex);
    let divide = |divisors: [&str; 2]| {
        let division = ring
            .parse("x^2y + xy^2 + y^2")
            .unwrap()
            .divide(&divisors.map(|g| ring.parse(g).unwrap()))
            .unwrap();
        [&division.quotients[0], &division.quotients[1], &division.remainder]
            .map(ToString::to_string)
    };
    assert_eq!(divide(["xy - 1", "y^2 - 1"]), ["x + y", "1", "x + y + 1"]);
    assert_eq!(divide(["y^2 - 1", "xy - 1"]), ["x + 1", "x", "2*x + 1"]);
}

#[test]
fn an_exponent_never_wraps() {
    let ring = ring(Order::Lex);
    let top = ring.from_terms([([0, u32::MAX, 0], F::ONE)]).unwrap();
    let [x, y] = ["x", "y"].map(|name| ring.parse(name).unwrap());
    assert_eq!((&top * &x).total_degree(), Some(1 << 32));
    assert_eq!(top.try_mul(&y), Err(Error::ExponentOverflow));
    assert_eq!((&top + &x).try_mul(&(&y + &x)), Err(Error::ExponentOverflow));
    assert_eq!(y.try_pow(u32::MAX.into()), Ok(top.clone()));
    assert_eq!((&x + &y).try_pow(1 << 32), Err(Error::ExponentOverflow));
    assert_eq!((&x * &y).divide(&[&x - &top]), Err(Error::ExponentOverflow));
}

#[test]
fn bad_input_is_an_error() {
    let [x, other] = [Order::Lex, Order::Grlex].map(|order| ring(order).parse("x").unwrap());
    assert_eq!(x.try_add(&other), Err(Error::RingMismatch));
    assert_eq!(x.divide(&[other]), Err(Error::RingMismatch));
    assert_eq!(x.divide(&[x.clone(), x.ring().zero()]), Err(Error::DivisionByZero));
    assert_eq!(x.ring().from_terms([([1], F::ONE)]), Err(Error::length_mismatch(3, 1)));
    for names in [["x", "x"], ["x", "2y"], ["x", ""]] {
        assert!(MPolyRing::new(Static::<F>::new(), names, Order::Lex).is_err());
    }
}
