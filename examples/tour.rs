//! The five algorithms, by one generic function, on a built-in field and on a custom one.

use std::fmt::Display;

use frobenius::prelude::*;

#[path = "shared/gf4.rs"]
mod gf4;

fn tour<F: FiniteField + Display>(f: &str, g: &str, points: usize) -> frobenius::Result<()> {
    let (f, g): (Poly<F>, Poly<F>) = (f.parse()?, g.parse()?);
    println!("  f = {f}, g = {g}");

    let bezout = frobenius::xgcd(&f, &g);
    println!("  Euclid:    {} = ({})·f + ({})·g", bezout.gcd, bezout.s, bezout.t);

    let plan = Fft::<F>::new(points)?;
    let mut values: Vec<F> = (0..points).map(|i| g.coeff(i)).collect();
    plan.forward(&mut values)?;
    let values: Vec<String> = values.iter().map(F::to_string).collect();
    println!("  FFT:       at the powers of {}, g is {}", plan.root(), values.join(", "));

    println!("  Newton:    1/g = {} modulo x^6", frobenius::series_inverse(&g, 6)?);
    println!("  Berlekamp: f = {}", frobenius::berlekamp(&f)?);

    let ring = MPoly::<F>::new_ring(["x", "y"], Order::Lex)?;
    let h = ring.parse("x^2*y + x*y^2 + y^2")?;
    let divisors = [ring.parse("x*y - 1")?, ring.parse("y^2 - 1")?];
    let division = h.divide(&divisors)?;
    print!("  division:  {h} = ");
    for (quotient, divisor) in division.quotients.iter().zip(&divisors) {
        print!("({quotient})·({divisor}) + ");
    }
    println!("{}", division.remainder);
    Ok(())
}

fn main() -> frobenius::Result<()> {
    println!("Over the built-in Fp32<17>:");
    tour::<Fp32<17>>("x^6 - 1", "x^3 + 3x^2 + 3x + 2", 4)?;
    println!("\nOver GF(4), from examples/shared/gf4.rs:");
    tour::<gf4::Gf4>("x^5 + w", "x^2 + w", 3)
}
