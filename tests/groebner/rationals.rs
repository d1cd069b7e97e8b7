//! Systems over Q for which the very primes that are tried first are unlucky.

use frobenius::ideals::groebner;
use frobenius::prelude::*;

use crate::systems::{cyclic, katsura};
use crate::{agreed, load, modulo, rationals, read, ring};

/// Products of the primes above 2^30: of the first few, and of some that follow lucky ones.
fn unlucky_numbers() -> Vec<Z> {
    let primes = ((1u32 << 30)..).map(Z::from).filter(Z::is_prime);
    let primes = Vec::from_iter(primes.take(12));
    let product = |indices: &[usize]| indices.iter().fold(Z::one(), |all, &i| all * &primes[i]);
    let choices: [&[usize]; 6] = [
        &[0],
        &[0, 0, 1],
        &[1],
        &[1, 3, 5],
        &[2, 3, 4, 5],
        &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11],
    ];
    choices.map(product).into()
}

#[test]
fn unlucky_primes_never_change_the_answer() {
    let cases = [
        // They divide a leading coefficient, or a denominator.
        ("N*x - 1", "x - 1/N"),
        ("x/N - 1, y^2 - x", "x - N, y^2 - N"),
        // Modulo them there is no solution, which a check of the result alone would accept.
        ("x + y, x + (1 + N)*y + 1", "y + 1/N, x - 1/N"),
        // They lose rank.
        ("x + y, x + (1 + N)*y", "y, x"),
        ("x*y - 1, x - N", "y - 1/N, x - N"),
        ("x^2, x*y - N", "1"),
        // They hide a term, or suggest a smaller coefficient.
        ("x + y, y + N", "y + N, x - N"),
        ("x + y + 1, y - 2 - N", "y - 2 - N, x + 3 + N"),
    ];
    for n in unlucky_numbers() {
        for order in [Order::Grevlex, Order::Lex] {
            let ring = ring(rationals(), "x y", order);
            let with_n = |text: &str| read(&ring, &text.replace('N', &n.to_string()));
            for (generators, basis) in cases {
                let (found, expected) = (agreed(&ring, &with_n(generators)), with_n(basis));
                assert!(
                    found.len() == expected.len() && expected.iter().all(|f| found.contains(f))
                );
            }
        }
    }
}

#[test]
fn unlucky_primes_deep_in_a_reduction_or_in_fglm() {
    let systems = [
        "x^2 + y*z + z + 1, x*y + N*z^2 + y - 2, y^2 + x*z + (N + 1)*x + z",
        "x^3 - y*z - x - 1, (x + y + 1)*(x^3 - y*z - x - 1) + N*(z^2 - y), y^2 - z",
        // Modulo them, z does not tell the solutions apart.
        "x^2 - y - 1, y^2 - N*x - z, z^2 - N*y - 3",
    ];
    for n in &unlucky_numbers()[..5] {
        for order in [Order::Grevlex, Order::Lex] {
            let ring = ring(rationals(), "x y z", order);
            for text in systems {
                agreed(&ring, &read(&ring, &text.replace('N', &n.to_string())));
            }
        }
    }
}

/// With its digits as the coefficients, the number is the remainder, or the numerator of that.
#[test]
fn a_remainder_may_outgrow_every_coefficient() {
    let ring = ring(rationals(), "x", Order::Grevlex);
    for n in unlucky_numbers() {
        let (mut digits, mut rest) = (Vec::new(), n);
        while !rest.is_zero() {
            digits.push(Q::from(&rest % Z::from(3)));
            rest /= Z::from(3);
        }
        let rising = (0..).zip(&digits).map(|(i, c)| ([i], c.clone()));
        let falling = (0..).zip(digits.iter().rev()).map(|(i, c)| ([i], c.clone()));
        for (f, root) in [(ring.from_terms(rising), "x - 3"), (ring.from_terms(falling), "3*x - 1")]
        {
            let generators = [f.unwrap(), ring.parse(root).unwrap()];
            assert_eq!(groebner(&ring, &generators).unwrap(), [ring.one()]);
        }
    }
}

#[test]
fn bases_reduce_to_those_modulo_a_prime_that_was_not_used() {
    let field = modulo((1 << 61) - 1);
    let image = |c: &Q| {
        field.div_exact(&c.numerator().image_in(&field), &c.denominator().image_in(&field)).unwrap()
    };
    for (system, order) in
        [(katsura(6), Order::Grevlex), (cyclic(6), Order::Grevlex), (katsura(4), Order::Lex)]
    {
        let (rational, generators) = load(rationals(), &system, order.clone());
        let (finite, images) = load(field, &system, order);
        let reduce =
            |f: &MPoly<Q>| finite.from_terms(f.terms().map(|(m, c)| (m, image(c)))).unwrap();
        let reduced = Vec::from_iter(groebner(&rational, &generators).unwrap().iter().map(reduce));
        assert!(reduced == groebner(&finite, &images).unwrap());
    }
}
