//! The twisted cubic and its tangent surface: from parameters to equations, and what those tell.
//!
//! Run it with `cargo run --features ideals --example twisted_cubic`.

use frobenius::ideals::{Ideal, Parametrization, Variety};
use frobenius::prelude::*;

fn main() -> Result<(), frobenius::Error> {
    let space = MPoly::<Q>::new_ring(["x", "y", "z"], Order::Grevlex)?;
    let parameters = MPoly::<Q>::new_ring(["t", "u"], Order::Grevlex)?;
    let (t, u) = (parameters.parse("t")?, parameters.parse("u")?);

    // The curve, and the point that lies u along its tangent at t.
    let on_curve = [t.clone(), t.try_pow(2)?, t.try_pow(3)?];
    let mut on_tangent = Vec::new();
    for coordinate in &on_curve {
        on_tangent.push(coordinate + &u * coordinate.derivative(0)?);
    }
    let curve = Parametrization::polynomial(&parameters, &on_curve)?.implicitize(&space)?;
    let surface = Parametrization::polynomial(&parameters, &on_tangent)?.implicitize(&space)?;
    println!("the curve:   {curve}");
    println!("the surface: {surface}");
    assert_eq!((curve.dimension()?, surface.dimension()?), (Some(1), Some(2)));

    // The curve lies on the surface, and the cofactors prove it.
    let equation = &surface.basis()[0];
    let cofactors = curve.certificate(equation)?.expect("a curve lies on its tangents");
    println!("its equation is the sum of");
    for (cofactor, generator) in cofactors.iter().zip(curve.generators()) {
        println!("    ({cofactor}) * ({generator})");
    }

    // The surface is singular along the curve, and nowhere else.
    let gradient = [0, 1, 2].map(|i| equation.derivative(i));
    let singular = Ideal::new(&space, &gradient.into_iter().collect::<Result<Vec<_>, _>>()?)?;
    let singular = singular.sum(&surface)?;
    assert!(curve.contains_ideal(&singular)?);
    for f in curve.basis() {
        assert!(singular.radical_contains(f)?);
    }
    println!("it is singular exactly along the curve");

    // A plane meets a cubic three times.
    let plane = Variety::new(&space, &[space.parse("2z - 3y - 3x + 2")?])?;
    for point in curve.variety().intersection(&plane)?.rational_points()? {
        println!("the plane meets the curve at ({}, {}, {})", point[0], point[1], point[2]);
    }
    Ok(())
}
