//! Extensions of a type from outside the block. All that is known of it is the modulus as text, so
//! the check of irreducibility becomes a test.

use frobenius_integers::Z;
use frobenius_polys::{MPolyRing, Order};
use frobenius_traits::Static;
use frobenius_traits::text::{self, Syntax};

use crate::Failure;
use crate::emit::{ExtModulus, Items};
use crate::syntax::Step;

pub(crate) fn declare(steps: &[Step], items: &mut Items<'_>) -> Result<(), Failure> {
    let mut base = String::from("__BASE");
    for step in steps {
        let (modulus, field) = read(&base, step)?.declare(items);
        items.source(&format!(
            "#[cfg(test)] #[test] #[allow(non_snake_case)]
            fn {modulus}_is_irreducible() {{
                #[allow(unused_imports)] use __FACADE::__private::OverNumberField as _;
                __FACADE::__private::Check::<{base}, {modulus}>::run()
            }}"
        ));
        base = field;
    }
    items.alias(&base);
    Ok(())
}

/// Reads the modulus over the integers, with the base's generators as further variables.
fn read<'a>(
    base: &'a str,
    Step { generator, modulus }: &'a Step,
) -> Result<ExtModulus<'a>, Failure> {
    let refuse = |error| modulus.refuse(&error);
    let mut names = text::names(&modulus.text).map_err(refuse)?;
    names.retain(|name| name != generator);
    let variables = std::iter::once(generator).chain(&names);
    let ring = MPolyRing::new(Static::<Z>::new(), variables, Order::Lex).map_err(refuse)?;
    let syntax = Syntax::new().with_max_degree(Step::MAX_DEGREE);
    let poly = ring.parse_with(&modulus.text, &syntax).map_err(refuse)?;

    let is_monic =
        |(monomial, c): &(&[u32], &Z)| **c == Z::ONE && monomial[1..].iter().all(|&e| e == 0);
    let degree =
        poly.leading_term().filter(is_monic).map_or(0, |(monomial, _)| monomial[0] as usize);
    let tail = poly.terms().skip(1);
    if !(1..=Step::MAX_DEGREE).contains(&degree)
        || tail.clone().any(|(m, _)| m[0] as usize == degree)
    {
        let limit = Step::MAX_DEGREE;
        let message =
            format!("expected a modulus that is monic in `{generator}`, of degree 1 to {limit}");
        return Err(Failure::new(modulus.span, message));
    }
    let terms = tail.map(|(monomial, c)| {
        let powers = names.iter().zip(monomial[1..].iter().copied()).filter(|&(_, e)| e > 0);
        (monomial[0] as usize, coefficient(c, &Vec::from_iter(powers)))
    });
    Ok(ExtModulus { base, generator, degree, terms: terms.collect(), frobenius: Vec::new() })
}

/// The variant of `Coefficient` for `c` times these powers of generators.
fn coefficient(c: &Z, powers: &[(&String, u32)]) -> String {
    match (i64::try_from(c), powers) {
        (Ok(c), []) => format!("Integer({c})"),
        (Ok(c), [(name, 1)]) => format!("Generator({c}, {name:?})"),
        _ => {
            let (negative, limbs) = (c.is_negative(), c.magnitude_limbs());
            format!("Element(|| __FACADE::__private::term({negative}, &{limbs:?}, &{powers:?}))")
        }
    }
}
