//! Text as other programs print it: read as the clean text is, or refused with its cause.

use frobenius::numbers::NumberField;
use frobenius::prelude::*;
use frobenius::text::{self, Syntax};

const NAMES: [&str; 9] = ["x", "y", "x_1", "x_2", "x_1_2", "z[1]", "z[1,2]", "_Z", "b1"];

fn value_with(syntax: &Syntax, names: &[&str], text: &str) -> String {
    let ring = MPolyRing::new(Static::<Q>::new(), names, Order::Lex).unwrap();
    let value = ring.parse_with(text, syntax);
    assert_eq!(value, syntax.read(&ring, text), "the two readers differ on {text}");
    value.map_or_else(|error| error.to_string(), |f| f.to_string())
}

fn value(text: &str) -> String {
    value_with(&Syntax::new(), &NAMES, text)
}

#[test]
fn other_spellings_read_as_the_clean_text() {
    for (text, expected) in [
        ("0b101 + 0B1_0 + 0o17 + 0x_F_F", "277"),
        ("0b1", "0"),
        ("1_000_000x + 1'000 + 1_0.5_0", "1000000*x + 2021/2"),
        ("x^1_000", "x^1000"),
        ("1//7*x^2 + x//2 + 1 // 3", "1/7*x^2 + 1/2*x + 1/3"),
        ("123\\\n    456x + 0xF\\\r\n\tF", "123456*x + 255"),
        ("2x\\\n  y", "2*x*y"),
        ("_Z^2 - z[1] z[ 1, 2 ]", "-z[1]*z[1,2] + _Z^2"),
        ("x_{1}^{2}x_{ 2 } + x_{1,2}", "x_1^2*x_2 + x_1_2"),
        (r"x^{3} - \frac{1}{7} x^{2} + \dfrac{x + 1}{2}", "x^3 - 1/7*x^2 + 1/2*x + 1/2"),
        (r"\frac12x + \frac y3 + 1/\frac{1}{4} + \frac{1}{2}^2", "1/2*x + 1/3*y + 17/4"),
        (r"2\frac{x}{4} + \frac{\frac{1}{2}}{\frac{1}{4}}", "1/2*x + 2"),
        (r"2 \cdot x \times y \div 4", "1/2*x*y"),
        (r"\left(x + 1\right)^{2} - \left[x\right]\bigl\{x\bigr\}", "2*x + 1"),
        (r" $2 \, x\;y \quad + \ 1\!$ ", "2*x*y + 1"),
        ("2x(x - 1) + x(2y) + (x)(2) + x(-1)", "2*x^2 + 2*x*y - x"),
        ("#1 is a comment here\nx # 1 & so on", "x"),
    ] {
        assert_eq!(value(text), expected, "{text}");
    }
}

#[test]
fn a_second_reading_is_refused_with_its_column_and_cause() {
    for (text, column, cause) in [
        ("x(1) + x(2)", 1, "index"),
        ("2y ( 10 )", 2, "index"),
        (r"y\left(1\right)", 1, "index"),
        ("sqrt(4) - 2", 1, "function"),
        ("x + Sqrt[2]", 5, "function"),
        ("sin x", 1, "function"),
        ("cos^2(x)", 1, "function"),
        ("1 + O(x^2)", 5, "function"),
        ("Z(2^4)^3", 1, "function"),
        (r"\sqrt{2}", 1, "LaTeX"),
        ("x + x.1", 5, "generator"),
        ("x^2 (mod 7)", 6, "modulus"),
        ("x^2 mod 7", 5, "modulus"),
        ("x (mod7)", 4, "modulus"),
        ("1 - 2 #1 + #1^3", 7, "Mathematica"),
        ("1 - 2 # + #^3 &", 7, "Mathematica"),
        ("2e5", 2, "notation"),
        ("1E-3*x", 2, "notation"),
        ("1.e+3", 3, "notation"),
        ("1.5000 E-5", 7, "notation"),
        ("0xFFFFFFFF FFFFFFFF", 12, "hexadecimal"),
        ("0xDE AD", 6, "hexadecimal"),
        ("00000001 C90FDAA2", 10, "hexadecimal"),
        ("[1 0 1]", 1, "list"),
        ("3  1 0 1", 4, "list"),
        ("{1, 0, 1}", 3, "list"),
        ("x^2_1", 3, "subscript"),
        ("x^{2}_{1}", 6, "subscript"),
        ("x_{n+1}", 3, "subscript"),
        ("z[i]", 2, "index"),
        (r"2\frac{1}{2}", 2, "mixed number"),
        ("x // y is next", 3, "comment"),
        ("x = 1", 3, "equation"),
        ("Mod(1, 7)", 6, "modulus"),
        ("Mod(1)", 6, "modulus"),
    ] {
        let message = value(text);
        assert!(message.starts_with(&format!("column {column}: ")), "{text}: {message}");
        assert!(message.contains(cause), "{text}: {message}");
        assert!(text.parse::<Poly<Q>>().is_err(), "{text}");
        assert_eq!(text::names(text).is_ok(), text == "Mod(1, 7)", "{text}");
    }
    assert!(value("FFFF").contains("`0x`"));
}

#[test]
fn a_name_of_the_ring_is_no_function_and_a_declared_one_has_no_index() {
    let (plain, declared) = (Syntax::new(), Syntax::new().with_declared_names());
    let names = ["O", "e", "e5", "sqrt", "Mod", "AD"];
    for (text, expected) in [
        ("2e5 + O(e5)", "O*e5 + 2*e5"),
        ("2e+1", "2*e + 1"),
        ("sqrt(e)Mod(O)", "O*e*sqrt*Mod"),
        ("0x2 AD", "2*AD"),
    ] {
        assert_eq!(value_with(&plain, &names, text), expected);
    }
    for (text, expected) in [("O(2)", "2*O"), ("1.5e-3", "3/2*e - 3")] {
        assert_eq!(value_with(&declared, &names, text), expected);
        assert!(value_with(&plain, &names, text).starts_with("column"));
    }
}

#[test]
fn an_equation_is_a_difference_where_one_is_wanted() {
    let value = |text| value_with(&Syntax::new().with_equations(), &NAMES, text);
    assert_eq!(value("x^2 - 3 = 1 - y"), "x^2 + y - 4");
    assert_eq!(value("-x == -2y;"), "-x + 2*y");
    for text in ["x = y = 1", "(x = 1)", "x =", "= 1", "x === 1", "x <= 1", "_[1]=x"] {
        assert!(value(text).starts_with("column"), "{text}");
    }
}

#[test]
fn a_residue_must_have_the_modulus_of_its_ring() {
    let read = |text: &str| text.parse::<Poly<Fp32<7>>>().map(|f| f.to_string());
    assert_eq!(read("Mod(1, 7)*x^2 + Mod(-1, 2^3 - 1)^3*x + Mod(9, 7)").unwrap(), "x^2 + 6*x + 2");
    for text in ["Mod(1, 5)", "Mod(1, 49)", "Mod(1, 0)", "Mod(x, x^2 + 1)", "x^Mod(1, 7)"] {
        assert!(read(text).is_err(), "{text}");
    }
    let rationals = NumberField::rationals();
    let modulus = PolyRing::with_variable(rationals.clone(), "a").unwrap().parse("a^2 + 1");
    let field = rationals.extend("a", &modulus.unwrap()).unwrap();
    assert_eq!(field.parse("Mod(a + 1, a^2 + 1)^2"), field.parse("2a"));
    assert!(field.parse("Mod(a, a^2 + 2)").unwrap_err().to_string().contains("modulus"));
}

#[test]
fn integers_can_stand_for_their_bits() {
    let bits = PolyRing::with_variable(DynFp64::new(2).unwrap(), "a").unwrap();
    let modulus = bits.parse_modulus("0x11b", 8).unwrap();
    assert_eq!(modulus, bits.parse("a^8 + a^4 + a^3 + a + 1").unwrap());
    assert_eq!(bits.parse_modulus("a^2 + 3a + 3", 8), bits.parse("a^2 + a + 1"));

    // The product is the example of FIPS 197, section 4.2.
    let field = DynExt::new("a", &modulus).unwrap().written_in_bits().unwrap();
    let syntax = Syntax::new().with_bits([("a", 8)]);
    let value = |text| syntax.read(&field, text).map(|a| field.display(&a).to_string());
    assert_eq!(value("0x57*0x83").unwrap(), "193");
    assert_eq!(value("2^7 + Mod(1, 2)").unwrap(), "129");
    assert!(value("256").unwrap_err().to_string().contains("8 bits"));
    assert!(DynExt::trivial(DynFp64::new(3).unwrap()).written_in_bits().is_err());
}

#[test]
fn names_have_one_spelling() {
    assert_eq!(text::name(" x_{1} ").unwrap(), "x_1");
    assert_eq!(text::names("x[1][2] + _a*x[1][ 2]").unwrap(), ["x[1][2]", "_a"]);
    for (name, is_one) in [
        ("x[1]", true),
        ("_x", true),
        ("x_", true),
        ("_", false),
        ("x_{1}", false),
        ("x ", false),
        ("x#", false),
        ("$x$", false),
        ("1x", false),
    ] {
        assert_eq!(text::is_name(name), is_one, "{name}");
    }
}
