//! Reads the name of a ring, and runs an operation over it.

use std::io::{self, Write};

use frobenius::numbers::NumberField;
use frobenius::prelude::*;
use frobenius::{Error, galois};

use crate::command_line::Operation;
use crate::operations;
use crate::refusal::{Answer, Refusal};

/// Testing a larger prime would take minutes.
const MAX_SIZE_BITS: usize = 1 << 16;

/// The generator of `GF(p^n)`.
const GENERATOR: &str = "a";

pub(crate) fn run_over(name: &str, operation: &Operation) -> Answer {
    let mut parts = name.split('[');
    let ground: String = parts.next().unwrap_or_default().split_whitespace().collect();
    let steps: Vec<&str> = parts.collect();
    match ground.to_ascii_uppercase().as_str() {
        "QQ" | "Q" | "ℚ" if steps.is_empty() => operations::over_rationals(operation),
        "QQ" | "Q" | "ℚ" => {
            let field = extended(NumberField::rationals(), &steps, NumberField::extend)?;
            operations::over_number_field(&field, operation)
        }
        "ZZ" | "Z" | "ℤ" if steps.is_empty() => operations::over_integers(operation),
        "ZZ" | "Z" | "ℤ" => Err(Refusal::new("expected QQ or GF(p) under a tower, found ZZ")),
        _ => match field_size(&ground)?.perfect_power() {
            (p, 1) if steps.is_empty() => over_prime_field(&p, operation),
            (p, degree) => match u64::try_from(&p) {
                Ok(p) => over_tower(DynFp64::new(p)?, degree, &steps, operation),
                Err(_) => over_tower(DynFpBig::new(&p)?, degree, &steps, operation),
            },
        },
    }
}

/// The q of `GF(q)`, `Fq` or `F_q`.
fn field_size(name: &str) -> Result<Z, Refusal> {
    let size = name.strip_prefix(['G', 'g']).unwrap_or(name).strip_prefix(['F', 'f']);
    let size = size.map(|size| size.strip_prefix('_').unwrap_or(size));
    let size = size.filter(|size| !size.is_empty() && !size.starts_with(char::is_alphabetic));
    let text = size.ok_or_else(|| {
        Refusal::new(format!("expected QQ, ZZ or GF(p) as the ring, found {name:?}"))
    })?;
    let size: Z = text.parse().map_err(|error| Refusal::in_text(text, &error))?;
    if size.bit_len() > MAX_SIZE_BITS {
        let what = "the number of bits in the size of the field";
        return Err(Error::limit_exceeded(what, MAX_SIZE_BITS as u64).into());
    }
    Ok(size)
}

fn over_prime_field(p: &Z, operation: &Operation) -> Answer {
    if let Ok(p) = u32::try_from(p) {
        operations::over_finite_field(&DynFp32::new(p)?, operation)
    } else if let Ok(p) = u64::try_from(p) {
        operations::over_finite_field(&DynFp64::new(p)?, operation)
    } else {
        operations::over_finite_field(&DynFpBig::new(p)?, operation)
    }
}

/// Runs over `GF(p^degree)`, extended by these steps.
fn over_tower<R: PrimeFieldOps + DisplayOps>(
    ground: R,
    degree: usize,
    steps: &[&str],
    operation: &Operation,
) -> Answer {
    let tower = match degree {
        1 => DynExt::trivial(ground),
        _ => DynExt::new_unchecked(GENERATOR, &standard_modulus(&ground, degree)?)?,
    };
    operations::over_tower(&extended(tower, steps, DynExt::extend)?, operation)
}

/// The tower with further steps, which each read `name]/(modulus)`.
fn extended<R: RingOps>(
    mut tower: R,
    steps: &[&str],
    extend: impl Fn(&R, &str, &Poly<R::Elem, R>) -> Result<R, Error>,
) -> Result<R, Refusal> {
    for step in steps {
        let parts = step
            .split_once(']')
            .and_then(|(name, rest)| Some((name.trim(), rest.trim_start().strip_prefix('/')?)));
        let (name, text) = parts.ok_or_else(|| {
            Refusal::new(format!("expected a step such as [a]/(a^2+1), found \"[{step}\""))
        })?;
        let polys = PolyRing::with_variable(tower.clone(), name)?;
        let modulus = polys.parse(text).map_err(|error| Refusal::in_text(text, &error))?;
        tower = extend(&tower, name, &modulus)?;
    }
    Ok(tower)
}

/// The Conway polynomial, or else a sparse one, which is named on standard error.
fn standard_modulus<R: PrimeFieldOps + DisplayOps>(
    ground: &R,
    degree: usize,
) -> Result<Poly<R::Elem, R>, Error> {
    galois::conway_polynomial_in(ground, degree).or_else(|_| {
        let modulus = galois::sparse_irreducible_in(ground, degree)?;
        let polys = PolyRing::with_variable(ground.clone(), GENERATOR)?;
        let _ = writeln!(io::stderr(), "frob: the modulus is {}", polys.display(&modulus));
        Ok(modulus)
    })
}
