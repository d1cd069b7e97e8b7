//! The tower of BLS12-381 from its moduli alone, and the easy part of a final exponentiation.

use frobenius::prelude::*;

field! {
    Fq = GF(0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab);
    Fq2 = Fq[u] / (u^2 + 1);
    Fq6 = Fq2[v] / (v^3 - (u + 1));
    Fq12 = Fq6[w] / (w^2 - v);
}

/// `a^(q^times)`.
fn frobenius_power(a: Fq12, times: usize) -> Fq12 {
    (0..times).fold(a, |a, _| a.frobenius())
}

fn main() -> frobenius::Result<()> {
    println!("w^6 = {}", "w^6".parse::<Fq12>()?);

    // The power (q^6 - 1)(q^2 + 1) lands in the subgroup of order q^4 - q^2 + 1.
    let f: Fq12 = "3w + u*v + 2".parse()?;
    let unitary = frobenius_power(f, 6) / f;
    let g = frobenius_power(unitary, 2) * unitary;
    assert_eq!(frobenius_power(g, 4) * g, frobenius_power(g, 2));
    println!("f = {f} has the norm {} in Fq6", f.norm());
    println!(
        "after the easy part, the norm is {}, and the encoding has {} bytes",
        g.norm(),
        g.to_be_bytes().len()
    );
    Ok(())
}
