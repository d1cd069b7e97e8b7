//! Prime fields: the test of primality, the check of a generator, and the choice of a type.

use frobenius_fields::DynFpBig;
use frobenius_integers::Z;
use frobenius_traits::text::Syntax;
use frobenius_traits::{EuclideanDomain, RingOps, Static, Zero, limbs};

use crate::Failure;
use crate::emit::Items;
use crate::finite_field::{FiniteTower, Layout};
use crate::syntax::Expression;

const MAX_BITS: usize = 4096;

/// Small factors are sought up to here.
const TRIAL_BOUND: u64 = 1 << 16;

pub(crate) fn declare(
    size: &Expression,
    generator: Option<&Expression>,
    items: &mut Items<'_>,
) -> Result<FiniteTower, Failure> {
    let p = integer(size)?;
    if p.bit_len() > MAX_BITS {
        return Err(Failure::new(
            size.span,
            format!("the prime passes the limit of {MAX_BITS} bits"),
        ));
    }
    let field = DynFpBig::new(&p).map_err(|_| Failure::new(size.span, why_not_prime(&p)))?;
    let generator = generator.map(|g| check_generator(&field, g)).transpose()?;

    let limbs = p.magnitude_limbs();
    if let [word] = limbs[..]
        && generator.is_none_or(|g| is_default_generator(&field, g))
    {
        let bits = p.bit_len().next_power_of_two().max(16);
        return Ok(FiniteTower::prime(field, format!("__FACADE::Fp{bits}<{word}>"), Layout::Word));
    }
    let (modulus, n) = (items.modulus_type(false), limbs.len());
    items.source(&format!(
        "impl __FACADE::WideModulus<{n}> for {modulus} {{
            const PRIME: [u64; {n}] = {limbs:?};
            const GENERATOR: ::core::option::Option<u64> = ::core::option::Option::{generator:?};
            const CHECKED: bool = true;
        }}"
    ));
    Ok(FiniteTower::prime(field, format!("__FACADE::FpWide<{modulus}, {n}>"), Layout::Wide))
}

fn integer(expression: &Expression) -> Result<Z, Failure> {
    let syntax = Syntax::new().with_max_bits(MAX_BITS);
    syntax.read(&Static::new(), &expression.text).map_err(|error| expression.refuse(&error))
}

/// The distinct primes below [`TRIAL_BOUND`] that divide a positive `n`, and what they leave.
fn small_factors(mut n: Z) -> (Vec<u64>, Z) {
    let (mut primes, mut digits) = (Vec::new(), n.magnitude_limbs());
    for trial in std::iter::once(2).chain((3..TRIAL_BOUND).step_by(2)) {
        if limbs::rem(&digits, trial) == 0 {
            primes.push(trial);
            while let Some((quotient, _)) =
                n.div_rem(&trial.into()).ok().filter(|(_, r)| r.is_zero())
            {
                n = quotient;
            }
            digits = n.magnitude_limbs();
        }
    }
    (primes, n)
}

fn why_not_prime(n: &Z) -> String {
    let (primes, rest) = if *n > Z::ONE { small_factors(n.clone()) } else { (Vec::new(), Z::ONE) };
    match primes[..] {
        [] => "the modulus is not prime".into(),
        [p] if rest == Z::ONE => format!(
            "the modulus is not prime, but a power of {p}: state that field as `GF({p})[z] / (modulus)`"
        ),
        [p, ..] => format!("the modulus is not prime: it has the factor {p}"),
    }
}

/// A generator is no ℓ-th power for any prime ℓ that divides `p - 1`. This tries the small ones, and
/// what is left if that is prime.
fn check_generator(field: &DynFpBig, expression: &Expression) -> Result<u64, Failure> {
    let refuse = |why: String| Failure::new(expression.span, why);
    let (g, units) = (integer(expression)?, field.modulus() - Z::ONE);
    let word = u64::try_from(&g).ok().filter(|_| Z::ONE <= g && g <= units);
    let word = word
        .ok_or_else(|| refuse("expected a generator from 1 to p - 1 that fits 64 bits".into()))?;

    let (small, rest) = small_factors(units.clone());
    let mut divisors = small.into_iter().map(Z::from).chain((rest != Z::ONE).then_some(rest));
    let power = |l: &Z| field.pow_limbs(&field.element(&g), &(&units / l).magnitude_limbs());
    match divisors.find(|l| field.is_one(&power(l))) {
        Some(l) => Err(refuse(format!("{g} is not a generator: its order divides (p - 1)/{l}"))),
        None => Ok(word),
    }
}

/// Whether the word types, which have no place for a generator, derive their roots from `g` too:
/// their rule passes over every smaller number.
fn is_default_generator(field: &DynFpBig, g: u64) -> bool {
    let units = field.characteristic()[0] - 1;
    let is_power = |h: u64, l: u64| field.is_one(&field.pow(&field.from_limbs(&[h]), units / l));
    (1..g).all(|h| (2..256).any(|l| units.is_multiple_of(l) && is_power(h, l)))
}
