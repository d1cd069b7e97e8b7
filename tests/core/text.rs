use frobenius::numbers::{FractionField, NumberField, NumberRing, QuadraticInteger};
use frobenius::prelude::*;
use frobenius::{Error, seeded_rng};

use crate::read;

fn value(text: &str) -> String {
    let ring = MPolyRing::new(Static::<Q>::new(), ["x", "y"], Order::Lex).unwrap();
    ring.parse(text).map_or_else(|error| error.to_string(), |f| f.to_string())
}

#[test]
fn operators_bind_as_documented() {
    for (text, expected) in [
        ("2^3^2", "512"),
        ("-2^2", "-4"),
        ("2^-1^2", "1/2"),
        ("2^-2x", "1/4*x"),
        ("1/2x", "1/2*x"),
        ("8/4/2", "1"),
        ("1 - 2 - 3 + -4 - -5", "-3"),
        ("6/-2*3", "-9"),
        ("xy^2", "x*y^2"),
        ("2x(x - 1)", "2*x^2 - 2*x"),
        ("x^(6/3 - 2*(-1))", "x^4"),
        ("(x^2 - y^2)/(x - y)", "x + y"),
        ("0^0", "1"),
        ("(x^2)^3 (x^1)^2 y^0", "x^8"),
        ("x^2^0 y^(-1)^-(10^30)", "x*y"),
        ("x^0^(10^30) y^0^0", "y"),
        ("(-1)^(10^30 + 1)", "-1"),
    ] {
        assert_eq!(value(text), expected, "{text}");
    }
}

#[test]
fn pasted_text_reads_as_clean_text_does() {
    for text in [
        "x**12 - 2.50*y",
        "+x¹² − 5·y÷2;",
        "x^{12} – 0x5×2⁻¹ y",
        "\u{feff}x^1\\\r\n2 # the leading term\r\n\r\n\u{a0}- 25y/10 ;\n",
        "x^12.0\u{200b} - .5(5.y)",
    ] {
        assert_eq!(value(text), "x^12 - 5/2*y", "{text}");
    }
    assert_eq!(read::<Fp32<5>>("0.5").residue(), 3);
}

#[test]
fn errors_name_their_place_or_cause() {
    for (text, expected) in [
        ("", "column 1: expected"),
        ("x² + * 3", "column 6: expected"),
        ("2 3", "column 3: expected an operator"),
        ("1.2.3", "column 4: expected an operator"),
        ("1.5e-3", "column 4: expected `*10^n`"),
        ("(x^99999 - 1)(y^99999 - 1)/((x - 1)(y - 1))", "limit"),
        ("(1/1000003 + 1/1000033 + 1/1000037)^11000000", "limit"),
        ("1,5", "column 2: unexpected ','"),
        ("(x + 1", "column 7: expected ')'"),
        ("(x}", "column 3: unmatched"),
        ("x; y", "column 2: unexpected ';'"),
        ("x +\n y + t", "line 2, column 6: unknown name `t`"),
        ("2^x", "column 3: expected an integer exponent"),
        ("x^(1/2)", "column 2: expected an integer exponent"),
        ("x^2^-1", "column 2: expected an integer exponent"),
        ("x^2^(1/2)", "column 4: expected an integer exponent"),
        ("x^0^-1", "division by zero"),
        ("1/(x - x)", "division by zero"),
        ("0^-1", "division by zero"),
        ("x^-1", "not invertible"),
        ("1/x", "not exact"),
    ] {
        assert!(value(text).contains(expected), "{text}: {}", value(text));
    }
}

#[test]
fn limits_come_before_the_work() {
    let nested = |depth: usize| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(value(&nested(1000)), "x");
    assert_eq!(value("x^2^26"), "x^67108864");
    assert_eq!(value(&format!("{}1", "-".repeat(100_000))), "1");
    let too_much =
        ["x^2^26*y", "x^9^80000000", "9^9^9^9", "2^2^28", "(x + 1)^2^25", "(x + 1)^50000*x^2^26"];
    for text in too_much.into_iter().chain([&*nested(1001)]) {
        assert!(value(text).contains("limit"), "{text}");
    }
    assert_eq!(read::<Fp32<7>>("3^(6*10^500 + 2)").residue(), 2);
    assert!(matches!("x^2^27".parse::<Poly<Poly<Fp32<7>>>>(), Err(Error::LimitExceeded { .. })));
}

fn number_field(steps: &[(&str, &str)]) -> NumberField {
    steps.iter().fold(NumberField::rationals(), |base, (name, modulus)| {
        let polys = PolyRing::with_variable(base.clone(), name).unwrap();
        base.extend(name, &polys.parse(modulus).unwrap()).unwrap()
    })
}

#[track_caller]
fn assert_refused<R: RingOps>(ring: &R, text: &str) {
    assert!(matches!(ring.parse(text), Err(Error::LimitExceeded { .. })), "{text:.40}");
}

#[test]
fn a_generator_counts_for_as_much_as_it_grows() {
    let field = number_field(&[("a", "a^2 - 10^1000 - 1")]);
    let product = "a^60 ".repeat(3000);
    for text in ["a^(10^7)", "a^10000000", "a^-10^7", "(a + 1)^10^7", "((a^60)^60)^60", &product] {
        assert_refused(&field, text);
    }
    assert_eq!(field.parse("a^200"), field.parse("(10^1000 + 1)^100"));
    assert_refused(&PolyRing::new(field), "(x + a)^10000");

    let large = PolyRing::new(number_field(&[("a", "a^2 - 10^3000 - 1")]));
    assert_refused(&large, "a^65000*x");
    assert_refused(&large, &format!("{}x", "(a^60 + 1)".repeat(1000)));
    assert_refused(&number_field(&[("a", "a^2 - 2"), ("b", "b^2 - a/10^1000")]), "b^10^7");
    // The first large size is that of a denominator, which the next squaring leaves as it is.
    let steps = [("a", "a^2 - 2*10^2400"), ("b", "b^2 - a/10^1200*b - 3")];
    assert_refused(&number_field(&steps), "b^10^18");
    assert_refused(&NumberRing::quadratic("w", read::<Z>("10^1000 + 1")).unwrap(), "w^10^7");
    assert_refused(&Static::<QuadraticInteger<{ i64::MAX }>>::new(), "w^10^7");
    assert_refused(&QuotientRing::new(read::<Poly<Q>>("x^3 - 10^1000 x")).unwrap(), "x^10^7");
}

#[test]
fn an_inverse_may_grow_faster_than_any_generator() {
    let field = number_field(&[("a", "a^8 - 2")]);
    assert_refused(&field, "(a + 1000)^-10^7");
    assert_refused(&field, "(1/(a + 1000))^10^7");
}

#[test]
fn a_root_of_a_variable_has_a_degree() {
    let functions = FractionField::new(PolyRing::with_variable(Static::<Z>::new(), "t").unwrap());
    let modulus = PolyRing::new(functions).parse("x^2 - t^1000 t").unwrap();
    assert_refused(&DynExt::new_unchecked("a", &modulus).unwrap(), "a^10^7");
}

#[test]
fn a_root_of_unity_has_every_power() {
    let field = number_field(&[("i", "i^2 + 1"), ("w", "w^2 + w + 1")]);
    for (text, expected) in [
        ("i^(10^9)", "1"),
        ("(-i)^-(10^50 + 1)", "i"),
        ("(i w)^(10^9)", "w"),
        ("w^1000000000", "w"),
    ] {
        assert_eq!(field.parse(text).unwrap(), field.parse(expected).unwrap(), "{text}");
    }
    assert_refused(&field, "(1 + i)^(10^9)");
    assert_eq!(read::<QuadraticInteger<-1>>("i^(10^9 + 2)"), read("-1"));
}

#[test]
fn what_is_written_reads_back() {
    let mut rng = seeded_rng(9);
    let mut fraction = || Q::new(rng.next_u32() as i32 % 3, rng.next_u32() % 2 + 1).unwrap();
    for len in (0..5).cycle().take(100) {
        let f: Poly<Poly<Q>> =
            (0..len).map(|_| (0..3).map(|_| fraction()).collect::<Poly<Q>>()).collect();
        assert_eq!(f.to_string().parse(), Ok(f));
    }
    assert_eq!(format!("{:>8}|", read::<Poly<Z>>("1 - x")), "  -x + 1|");
    let field = number_field(&[("i", "i^2 + 1")]);
    assert_eq!(format!("{:>8}|", field.display(&field.parse("1 - i").unwrap())), "  -i + 1|");
}

fn random_expression(rng: &mut impl Rng, names: &[&str], depth: u32) -> String {
    let (kind, n) = (rng.next_u32() % if depth == 0 { 3 } else { 10 }, rng.next_u32() as usize);
    let mut part = || random_expression(rng, names, depth - 1);
    match kind {
        0 => ["0", "1", "2", "6", "100000000000000000000003"][n % 5].into(),
        1 => names[n % names.len()].into(),
        2 => format!("{}x^{}", n % 5, n / 5 % 40),
        3 => format!("{} + {} - {}", part(), part(), part()),
        4 => format!("({} - {})", part(), part()),
        5 => format!("({})({})", part(), part()),
        6 => format!("({})^{}", part(), (n % 5) as i32 - 1),
        7 => format!("({})/({})", part(), part()),
        8 => format!("({})({divisor})/({divisor})", part(), divisor = part()),
        _ => format!("(x + {})^{}", n % 3, n % 70),
    }
}

#[test]
fn one_variable_reads_as_it_does_among_many() {
    fn check<R: RingOps>(base: R, names: &[&str]) {
        let sparse = MPolyRing::new(base.clone(), ["x"], Order::Lex).unwrap();
        let (dense, mut rng) = (PolyRing::new(base), seeded_rng(3));
        let edges = ["x^2^26*x", "x^67108865", "(-1)^10^30", "(x - x)^2", "x^0^0", "1/x", "x + t"];
        let random = (0..400).map(|i| random_expression(&mut rng, names, i % 4));
        for text in random.chain(edges.map(String::from)) {
            let expected = frobenius::text::read(&sparse, &text).and_then(|f| f.to_dense(0));
            assert_eq!(dense.parse(&text), expected, "{text}");
        }
    }
    check(Static::<Fp32<7>>::new(), &["x"]);
    check(Static::<Z>::new(), &["x"]);
    check(Static::<ZMod2k<3>>::new(), &["x"]);
    check(number_field(&[("i", "i^2 + 1")]), &["x", "i"]);
}

#[test]
fn a_term_costs_the_same_whatever_its_degree() {
    assert_eq!(read::<Poly<Q>>("(x^60000001 + x)/(x^60000000 + 1)"), read("x"));
    type P = Poly<Fp32<7>>;
    const LEN: usize = 50_021;
    // The brackets keep the second form from the reader of expanded text.
    for (open, close) in [("", ""), ("(", ")/1")] {
        let terms = (0..LEN).map(|i| format!("+{open}3x^{}{close}", i * 7919 % LEN));
        assert_eq!(read::<P>(&String::from_iter(terms)).coeffs(), [Fp32::new(3); LEN]);
    }
    assert_eq!(read::<P>("(x^2^25 + 1)(x^2^25 - 1) - x^2^26 + x^2^26/x^(2^26 - 1)"), read("x - 1"));
}
