//! Reads the name of a ring, and runs an operation over it.

use std::io::{self, Write};

use frobenius::numbers::NumberField;
use frobenius::prelude::*;
use frobenius::{Error, galois};

use crate::command_line::Operation;
use crate::refusal::{Answer, Refusal};
use crate::{notation, operations};

/// Testing a larger prime would take minutes.
const MAX_SIZE_BITS: usize = 1 << 16;

/// The library's limit on the degree of a tower.
const MAX_TOWER_DEGREE: usize = 1 << 14;

/// The generator of `GF(p^n)`.
const GENERATOR: &str = "a";

/// The ring under all steps of a tower.
enum Ground {
    Integers,
    Rationals,
    /// A characteristic, which is yet to be tested, and a degree.
    Finite(Z, usize),
}

pub(crate) fn run_over(name: &str, is_in_bits: bool, operation: &Operation) -> Answer {
    let mut parts = name.split('[');
    let ground = ground(&String::from_iter(parts.next().unwrap_or_default().split_whitespace()))?;
    let steps: Vec<&str> = parts.collect();
    if is_in_bits && !matches!(&ground, Ground::Finite(p, _) if *p == Z::from(2)) {
        return Err(Refusal::new("expected a field of characteristic 2 for --bits"));
    }
    match (ground, steps.is_empty()) {
        (Ground::Integers, true) => operations::over_integers(operation),
        (Ground::Integers, false) => {
            Err(Refusal::new("expected QQ or GF(p) under a tower, found ZZ"))
        }
        (Ground::Rationals, true) => operations::over_rationals(operation),
        (Ground::Rationals, false) => {
            let mut generators = Vec::new();
            let field =
                extended(NumberField::rationals(), &steps, NumberField::extend, &mut generators)?;
            notation::choose(generators, false);
            operations::over_number_field(&field, operation)
        }
        (Ground::Finite(p, 1), true) => {
            notation::choose(Vec::new(), is_in_bits);
            over_prime_field(&p, operation)
        }
        (Ground::Finite(p, degree), _) => match u64::try_from(&p) {
            Ok(p) => over_tower(DynFp64::new(p)?, degree, &steps, is_in_bits, operation),
            Err(_) => over_tower(DynFpBig::new(&p)?, degree, &steps, is_in_bits, operation),
        },
    }
}

/// Reads `QQ`, `ZZ`, `Z/pZ`, `GF(q)`, `GF(p,n)`, `Fq` or `F_q`, with no spaces.
fn ground(name: &str) -> Result<Ground, Refusal> {
    let is_z = |c: char| matches!(c, 'Z' | 'z' | 'ℤ');
    match name.to_ascii_uppercase().as_str() {
        "QQ" | "Q" | "ℚ" => return Ok(Ground::Rationals),
        "ZZ" | "Z" | "ℤ" => return Ok(Ground::Integers),
        _ => {}
    }
    if let Some(modulus) =
        name.strip_prefix(is_z).and_then(|z| z.trim_start_matches(is_z).strip_prefix('/'))
    {
        return Ok(Ground::Finite(size(modulus.trim_end_matches(is_z))?, 1));
    }
    let text = name.strip_prefix(['G', 'g']).unwrap_or(name).strip_prefix(['F', 'f']);
    let text = text.map(|size| size.strip_prefix('_').unwrap_or(size));
    let text = text.filter(|size| !size.is_empty() && !size.starts_with(char::is_alphabetic));
    let text = text.ok_or_else(|| {
        Refusal::new(format!("expected QQ, ZZ or GF(p) as the ring, found {name:?}"))
    })?;
    let pair = text.strip_prefix('(').and_then(|text| text.strip_suffix(')')?.split_once(','));
    let Some((p, degree)) = pair else {
        let (p, degree) = size(text)?.perfect_power();
        return Ok(Ground::Finite(p, degree));
    };
    let (p, degree) = (size(p)?, size(degree)?);
    let most = MAX_SIZE_BITS / p.bit_len().saturating_sub(1).max(1);
    match usize::try_from(&degree) {
        Ok(degree @ 1..) if degree <= most => Ok(Ground::Finite(p, degree)),
        _ if degree > Z::ONE => Err(TOO_LARGE.into()),
        _ => Err(Refusal::new("expected a positive degree after the prime")),
    }
}

const TOO_LARGE: Error =
    Error::limit_exceeded("the number of bits in the size of the field", MAX_SIZE_BITS as u64);

fn size(text: &str) -> Result<Z, Refusal> {
    let size = operations::read::short_integer(text, MAX_SIZE_BITS)?;
    if size.bit_len() > MAX_SIZE_BITS { Err(TOO_LARGE.into()) } else { Ok(size) }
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
    is_in_bits: bool,
    operation: &Operation,
) -> Answer {
    let (tower, mut generators) = match degree {
        1 => (DynExt::trivial(ground), Vec::new()),
        _ => {
            let tower = DynExt::new_unchecked(GENERATOR, &standard_modulus(&ground, degree)?)?;
            (tower, vec![(GENERATOR.into(), degree)])
        }
    };
    let tower = extended(tower, steps, DynExt::extend, &mut generators)?;
    notation::choose(generators, is_in_bits);
    operations::over_tower(&if is_in_bits { tower.written_in_bits()? } else { tower }, operation)
}

/// The tower with further steps, which each read `name]/(modulus)`. Each adds its name and its
/// degree to `generators`.
fn extended<R: RingOps>(
    mut tower: R,
    steps: &[&str],
    extend: impl Fn(&R, &str, &Poly<R::Elem, R>) -> Result<R, Error>,
    generators: &mut Vec<(String, usize)>,
) -> Result<R, Refusal> {
    for step in steps {
        let parts = step
            .split_once(']')
            .and_then(|(name, rest)| Some((name, rest.trim_start().strip_prefix('/')?)));
        let (name, text) = parts.ok_or_else(|| {
            Refusal::new(format!("expected a step such as [a]/(a^2+1), found \"[{step}\""))
        })?;
        let name = frobenius::text::name(name).unwrap_or(name.into());
        let max_degree =
            generators.iter().fold(MAX_TOWER_DEGREE, |left, (_, degree)| left / degree);
        let modulus =
            PolyRing::with_variable(tower.clone(), &name)?.parse_modulus(text, max_degree);
        let modulus = modulus.map_err(|error| Refusal::in_text(text, &error))?;
        tower = extend(&tower, &name, &modulus)?;
        generators.push((name.into_owned(), modulus.coeffs().len() - 1));
    }
    Ok(tower)
}

/// The Conway polynomial, or else a sparse one, which is named on standard error.
fn standard_modulus<R: PrimeFieldOps + DisplayOps>(
    ground: &R,
    degree: usize,
) -> Result<Poly<R::Elem, R>, Error> {
    galois::conway_polynomial_in(ground, degree).or_else(|_| {
        // A long search is twice as fast on narrow words.
        let modulus = match ground.characteristic() {
            &[p @ ..=0xffff_ffff] => {
                let narrow = DynFp32::new(p as u32)?;
                let lift = |c: &_| ground.from_limbs(&[narrow.residue(c).into()]);
                galois::sparse_irreducible_in(&narrow, degree)?.map_coeffs_in(ground.clone(), lift)
            }
            _ => galois::sparse_irreducible_in(ground, degree)?,
        };
        let polys = PolyRing::with_variable(ground.clone(), GENERATOR)?;
        let _ = writeln!(io::stderr(), "frob: the modulus is {}", polys.display(&modulus));
        Ok(modulus)
    })
}
