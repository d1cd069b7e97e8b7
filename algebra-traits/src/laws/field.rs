use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::domain::check_euclidean_domain_in;
use super::ring::check_operators;
use super::{Verdict, hooks, pairs, require, with_edges};
use crate::{
    Field, FieldOps, FiniteField, FiniteFieldOps, PrimeField, PrimeFieldOps, Static, limbs, plain,
    seeded_rng,
};

/// How many random elements go through the laws on triples.
const SAMPLES: usize = 6;

/// All of this many uniform elements lie in one proper subfield with a chance of at most 2^-64.
const DRAWS: usize = 64;

/// Checks the laws of a field.
pub fn check_field<T: Field>(samples: &[T]) -> Verdict {
    check_field_operators(samples)?;
    check_field_in(&Static::new(), samples)
}

/// Checks the laws of a finite field on seeded random elements, with its size and its sampler.
pub fn check_finite_field<T: FiniteField>() -> Verdict {
    check_element_type::<T>()?;
    check_finite_field_in(&Static::<T>::new())
}

/// Checks the laws of a prime field on seeded random elements.
pub fn check_prime_field<T: PrimeField>() -> Verdict {
    check_element_type::<T>()?;
    check_prime_field_in(&Static::<T>::new())
}

/// What a finite field has as a type, and its ring object has not.
fn check_element_type<T: FiniteField>() -> Verdict {
    let samples = random_samples(&Static::<T>::new());
    check_field_operators(&samples)?;
    hooks::check_formula(&with_edges(&Static::new(), &samples))
}

fn check_field_operators<T: Field>(samples: &[T]) -> Verdict {
    check_operators(samples)?;
    for (a, b) in pairs(samples) {
        let Ok(quotient) = a.div_exact(b) else { continue };
        let mut assigned = a.clone();
        assigned /= b.clone();
        let agree = assigned == quotient && a.clone() / b.clone() == quotient;
        require(agree, "/ and /= agree with `div_exact`", (a, b))?;
    }
    Ok(())
}

/// [`check_field`] for a ring object.
pub fn check_field_in<R: FieldOps>(field: &R, samples: &[R::Elem]) -> Verdict {
    check_euclidean_domain_in(field, samples)?;
    for a in &with_edges(field, samples) {
        require(field.inverse(a).is_none() == field.is_zero(a), "all but zero are units", a)?;
        if let [p @ ..256] = field.characteristic() {
            let root = field.pth_root(&field.pow(a, *p));
            require(root.as_ref() == Some(a), "`pth_root` undoes the p-th power", a)?;
        }
    }
    let mut values = with_edges(field, samples);
    let inverses = values.iter().map(|a| field.inverse(a).unwrap_or_else(|| field.zero()));
    let inverses: Vec<R::Elem> = inverses.collect();
    field.batch_inverse(&mut values);
    require(values == inverses, "`batch_inverse` agrees with `inverse`", samples)
}

/// [`check_finite_field`] for a ring object.
pub fn check_finite_field_in<R: FiniteFieldOps>(field: &R) -> Verdict {
    let (p, degree) = (field.characteristic(), field.degree());
    require(limbs::bit_len(p) > 1 && degree > 0, "the size is a prime power", (p, degree))?;
    let samples = random_samples(field);
    check_field_in(field, &samples)?;

    let iterate =
        |a: &R::Elem, times: usize| (0..times).fold(a.clone(), |a, _| field.frobenius(&a));
    for a in &samples {
        let image = field.frobenius(a);
        require(image == field.pow_limbs(a, p), "`frobenius` is the p-th power", a)?;
        require(field.pth_root(&image).as_ref() == Some(a), "`pth_root` undoes `frobenius`", a)?;
        require(iterate(a, degree) == *a, "a^q = a, for the size q that is declared", a)?;
    }
    for (a, b) in pairs(&samples) {
        let order = field.cmp_canonical(a, b);
        require(
            order == field.cmp_canonical(b, a).reverse(),
            "`cmp_canonical` is an order",
            (a, b),
        )?;
    }

    check_coordinates(field, &samples)?;

    let mut rng = seeded_rng(3);
    let varies = (0..DRAWS).any(|_| field.random(&mut rng) != samples[0]);
    require(varies, "the sampler gives more than one element", &samples[0])?;
    for subfield in plain::prime_divisors(degree as u64).map(|l| degree / l as usize) {
        let escapes =
            (0..DRAWS).map(|_| field.random(&mut rng)).any(|a| iterate(&a, subfield) != a);
        require(escapes, "the samples lie in no subfield of a lower degree", subfield)?;
    }

    // These rely on the declared size, so they come after its checks.
    for a in &with_edges(field, &samples[..2]) {
        check_square_roots(field, a)?;
    }
    check_roots_of_unity(field)?;
    hooks::check_butterflies(field, &with_edges(field, &samples))
}

/// Tries a few small orders, and a large one with no prime above 256, with its even and odd parts.
fn check_roots_of_unity<R: FiniteFieldOps>(field: &R) -> Verdict {
    let exists = |&n: &u64| plain::divides_group_order(n, field.characteristic(), field.degree());
    // The powers of two stop short of a word, to leave room for odd primes.
    let smooth = (2..256)
        .fold(1, |n: u64, l| (0..48).fold(n, |n, _| n.checked_mul(l).filter(exists).unwrap_or(n)));
    let odd = smooth >> smooth.trailing_zeros();
    let prime = plain::prime_divisors(odd).next().unwrap_or(1);
    let mut roots = Vec::new();
    for order in BTreeSet::from([1, 2, 3, 4, 16, prime, 4 * prime, odd, smooth / odd, smooth]) {
        let Ok(root) = field.root_of_unity(order) else { continue };
        require(plain::has_order(field, &root, order), "a root has the order asked for", order)?;
        for (m, lower) in roots.iter().filter(|(m, _)| order.is_multiple_of(*m)) {
            let fits = field.pow(&root, order / m) == *lower;
            require(fits, "ω(m) = ω(n)^(n/m), for the orders m and n", (m, order))?;
        }
        roots.push((order, root));
    }
    Ok(())
}

fn check_square_roots<R: FiniteFieldOps>(field: &R, a: &R::Elem) -> Verdict {
    let character = plain::quadratic_character(field, a);
    require(field.quadratic_character(a) == character, "the character is Euler's criterion", a)?;
    require(field.sqrt(a).is_some() == (character >= 0), "only squares have a `sqrt`", a)?;
    let root = field.sqrt(&field.square(a));
    require(root == Some(a.clone()) || root == Some(field.neg(a)), "`sqrt` undoes `square`", a)
}

/// [`check_prime_field`] for a ring object.
pub fn check_prime_field_in<R: PrimeFieldOps>(field: &R) -> Verdict {
    require(field.degree() == 1, "a prime field has degree 1", field.degree())?;
    check_finite_field_in(field)?;
    let p = field.characteristic();
    for a in &with_edges(field, &random_samples(field)) {
        let residue = field.to_limbs(a);
        let residue = residue.as_ref();
        let reduced = residue.len() == p.len() && residue.iter().rev().lt(p.iter().rev());
        require(reduced, "`to_limbs` gives a residue below p, in as many limbs", a)?;
        require(field.from_limbs(residue) == *a, "`from_limbs` undoes `to_limbs`", a)?;
    }
    Ok(())
}

fn random_samples<R: FiniteFieldOps>(field: &R) -> Vec<R::Elem> {
    let mut rng = seeded_rng(0);
    (0..SAMPLES).map(|_| field.random(&mut rng)).collect()
}

/// An element is the sum of its coordinates times the elements of a basis, which in a prime field is one.
fn check_coordinates<R: FiniteFieldOps>(field: &R, samples: &[R::Elem]) -> Verdict {
    let Some(description) = field.field_description() else { return Ok(()) };
    let (p, len) = (field.characteristic(), description.words(field.characteristic()));
    let element = |words: &[u64]| {
        let mut element = [field.zero()];
        field.import_coordinates(&mut element, words);
        let [element] = element;
        element
    };
    for a in samples {
        let mut words = alloc::vec![0; len];
        field.export_coordinates(core::slice::from_ref(a), &mut words);
        let term = |i: usize| {
            let mut unit = alloc::vec![0; len];
            let (word, bit) = if p == [2] { (i / 64, i % 64) } else { (i * p.len(), 0) };
            unit[word] = 1 << bit;
            let residue =
                if p == [2] { &[words[word] >> bit & 1] } else { &words[word..][..p.len()] };
            let is_reduced = residue.iter().rev().lt(p.iter().rev());
            let basis = if description.degree == 1 { field.one() } else { element(&unit) };
            is_reduced.then(|| field.mul(&field.from_limbs(residue), &basis))
        };
        let sum = (0..description.degree)
            .try_fold(field.zero(), |sum, i| Some(field.add(&sum, &term(i)?)));
        let holds = sum.as_ref() == Some(a) && element(&words) == *a;
        require(holds, "the coordinates are reduced, are linear, and read back", a)?;
    }
    Ok(())
}
