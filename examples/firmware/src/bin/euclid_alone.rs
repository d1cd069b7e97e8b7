//! The constant-time Euclid alone, on slices whose lengths the compiler does not know.

#![no_std]
#![no_main]

use core::hint::black_box;

use frobenius::fixed::{FixedPoly, Negacyclic};
use frobenius::prelude::*;
use frobenius::{Result, ct};

firmware::alone!(run);

fn euclid<const P: u16>() -> Result<bool> {
    let (mut f, mut g, zero) = ([Fp16::<P>::ONE; 41], [Fp16::ZERO; 40], Fp16::ZERO);
    let (f, g) = (black_box(&mut f[..]), black_box(&mut g[..]));
    g.iter_mut().take(2).for_each(|c| *c = Fp16::ONE);
    let (mut gcd, mut s, mut t, mut scratch) = ([zero; 41], [zero; 40], [zero; 40], [zero; 201]);
    let [gcd, s, t, scratch] = black_box([&mut gcd[..], &mut s, &mut t, &mut scratch]);
    let degrees =
        *ct::gcd(f, g, gcd, scratch)?.0.expose() | *ct::xgcd(f, g, gcd, s, t, scratch)?.0.expose();
    Ok(degrees == 0 && ct::inverse_mod(g, f, s, scratch)?.into() && s.iter().eq(&*t))
}

fn run() -> bool {
    let a = black_box(FixedPoly::<Fp16<4591>, 50, Negacyclic>::new([Fp16::ONE; 50]));
    let is_inverse = ct::inverse(&a).0 * a == FixedPoly::one();
    is_inverse && matches!((euclid::<3>(), euclid::<4591>()), (Ok(true), Ok(true)))
}
