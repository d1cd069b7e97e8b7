//! A field of one's own, checked against the laws and then used like any other.

use frobenius::prelude::*;

#[path = "shared/gf4.rs"]
mod gf4;
use gf4::Gf4;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    frobenius::laws::check_finite_field::<Gf4>()?;
    println!("Gf4 keeps the laws of a finite field.");

    let f: Poly<Gf4> = "x^5 + w".parse()?;
    println!("{f} = {}", frobenius::factor(&f)?);
    Ok(())
}
