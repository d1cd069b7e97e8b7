//! Searches for irreducible polynomials. About one monic polynomial of degree n in n is one.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_polys::{Poly, QuotientRing};
use frobenius_traits::{
    Error, FiniteField, FiniteFieldOps, PrimeField, PrimeFieldOps, Result, Rng, Static, limbs,
};

use super::multiplicative_group::{generates, group_order};
use crate::factor::{Dense, is_irreducible};

/// The largest degree to search in.
const MAX_DEGREE: usize = 1 << 14;

/// The most polynomials that a search tries.
const MAX_CANDIDATES: usize = 1 << 20;

/// The largest size of a coefficient in a sparse polynomial.
const MAX_COEFFICIENT: u64 = 32;

/// Whether `f` is irreducible, and its roots generate the multiplicative group of their field.
///
/// It factors `q^n - 1`, and takes a power modulo `f` for each prime there.
///
/// # Errors
/// [`Error::LimitExceeded`] if [`Z::prime_factors`](frobenius_integers::Z::prime_factors) gives up.
pub fn is_primitive<R: FiniteFieldOps>(f: &Poly<R::Elem, R>) -> Result<bool> {
    let field = f.base();
    if field.is_zero(&f.coeff(0)) || !is_irreducible(f) {
        return Ok(false);
    }
    let ring = QuotientRing::new(f.clone())?;
    Ok(generates(
        &ring,
        &ring.x(),
        &group_order(field.characteristic(), field.degree() * ring.degree())?,
    ))
}

/// A uniformly random monic irreducible polynomial, in about `degree` tests, most of them short.
///
/// # Errors
/// [`Error::InvalidArgument`] for the degree 0, or [`Error::LimitExceeded`] above the degree 2^14 or
/// after 2^20 candidates.
pub fn random_irreducible<F: FiniteField>(
    degree: usize,
    rng: &mut (impl Rng + ?Sized),
) -> Result<Poly<F>> {
    random_irreducible_in(&Static::new(), degree, rng)
}

/// [`random_irreducible`], over a ring object.
///
/// # Errors
/// The same.
pub fn random_irreducible_in<R: FiniteFieldOps>(
    field: &R,
    degree: usize,
    rng: &mut (impl Rng + ?Sized),
) -> Result<Poly<R::Elem, R>> {
    check_degree(degree)?;
    let draw = || monic(field, (0..degree).map(|_| field.random(rng)).collect());
    search(core::iter::repeat_with(draw), is_irreducible)
}

/// The first irreducible `x^n - t(x)`, where the coefficients of t are in `0..=32` and below p.
///
/// The tails t ascend by their number of terms, then by their exponents from the top, and then by
/// their coefficients from the top. Over `GF(2)` that gives the usual trinomials and pentanomials,
/// such as those of AES and GCM. For the degree 1 it is `x - 1`. It takes about `degree` tests,
/// most of them short.
///
/// # Errors
/// Those of [`random_irreducible`].
pub fn sparse_irreducible<F: PrimeField>(degree: usize) -> Result<Poly<F>> {
    sparse_irreducible_in(&Static::new(), degree)
}

/// [`sparse_irreducible`], over a ring object.
///
/// # Errors
/// The same.
pub fn sparse_irreducible_in<R: PrimeFieldOps>(
    field: &R,
    degree: usize,
) -> Result<Poly<R::Elem, R>> {
    check_degree(degree)?;
    let p = limbs::to_u64(field.characteristic()).unwrap_or(u64::MAX);
    let sizes = (p - 1).min(MAX_COEFFICIENT);
    // Over GF(2), an even number of terms gives the root 1, and by Swan's theorem a trinomial
    // is reducible if 8 divides its degree.
    let may_occur = |&terms: &usize| {
        p > 2 || degree == 1 || terms % 2 == 0 && (terms > 2 || !degree.is_multiple_of(8))
    };
    let tails = (1..=degree).filter(may_occur).flat_map(|terms| exponent_sets(terms, degree));
    // With every coefficient on offer, the reverse of a candidate is one too, and as irreducible.
    let has_all = sizes == p - 1;
    let follows_its_reverse = |e: &Vec<usize>| e.len() > 1 && degree - e[1] < e[e.len() - 1];
    let tails = tails.filter(|exponents| !(has_all && follows_its_reverse(exponents)));
    let candidates = tails.flat_map(|exponents| {
        (0..sizes.saturating_pow(exponents.len() as u32)).filter_map(move |index| {
            let is_rescaled = |c| rescaled(index, c, p, degree, &exponents) < index;
            if has_all && (2..p).any(is_rescaled) {
                return None;
            }
            let mut coeffs = vec![field.zero(); degree];
            for (&exponent, digit) in exponents.iter().zip(digits(index, sizes)) {
                coeffs[exponent] = field.from_i64(-1 - digit.cast_signed());
            }
            let is_hopeless =
                matches!(exponents[..], [_, k] if fails_swans_test(field, &coeffs, k));
            (!is_hopeless).then(|| monic(field, coeffs))
        })
    });
    search(candidates, is_irreducible)
}

/// Whether the discriminant shows that `x^n + a·x^k + b` is reducible, given its n lower terms. In
/// odd characteristic, that of an irreducible polynomial is a square just if n is odd
/// (Stickelberger). Swan gave the formula for a trinomial.
fn fails_swans_test<R: PrimeFieldOps>(field: &R, tail: &[R::Elem], k: usize) -> bool {
    let (a, b, n, k) = (&tail[k], &tail[0], tail.len() as u64, k as u64);
    let (d, minus_one) =
        (crate::gcd(&n.cast_signed(), &k.cast_signed()).cast_unsigned(), field.from_i64(-1));
    let [n_in, k_in, gap_in] = [n, k, n - k].map(|m| field.from_limbs(&[m]));
    let product = |powers: &[(&R::Elem, u64)]| {
        powers.iter().fold(field.one(), |all, (c, e)| field.mul(&all, &field.pow(c, *e)))
    };
    let inner = field.sub(
        &product(&[(&n_in, n / d), (b, (n - k) / d)]),
        &product(&[(&field.neg(a), n / d), (&gap_in, (n - k) / d), (&k_in, k / d)]),
    );
    let discriminant = product(&[(&minus_one, n * (n - 1) / 2), (b, k - 1), (&inner, d)]);
    field.characteristic() != [2]
        && field.quadratic_character(&discriminant) != if n % 2 == 1 { 1 } else { -1 }
}

/// The index of the tail of `c^n·f(x/c)`, from that of f. Both are irreducible or neither is, so
/// only the first needs a test.
fn rescaled(index: u64, c: u64, p: u64, n: usize, exponents: &[usize]) -> u64 {
    let term = |(&exponent, digit): (&usize, u64)| {
        (0..(n - exponent) as u64 % (p - 1)).fold(digit + 1, |a, _| a * c % p) - 1
    };
    let terms = Vec::from_iter(exponents.iter().zip(digits(index, p - 1)).map(term));
    terms.iter().rev().fold(0, |high: u64, &digit| high.saturating_mul(p - 1).saturating_add(digit))
}

/// The ascending lists of `count` exponents that start at zero and stay below `bound`, in the order
/// of their highest members.
fn exponent_sets(count: usize, bound: usize) -> impl Iterator<Item = Vec<usize>> {
    core::iter::successors(Some((0..count).collect()), move |set: &Vec<usize>| {
        let i = (1..count).find(|&i| set[i] + 1 < *set.get(i + 1).unwrap_or(&bound))?;
        Some((0..i).chain([set[i] + 1]).chain(set[i + 1..].iter().copied()).collect())
    })
}

/// The digits of `n`, lowest first, and then zeros.
pub(super) fn digits(n: u64, radix: u64) -> impl Iterator<Item = u64> {
    core::iter::successors(Some(n), move |n| Some(n / radix)).map(move |n| n % radix)
}

/// The monic polynomial with these lower coefficients.
pub(super) fn monic<R: FiniteFieldOps>(field: &R, mut coeffs: Vec<R::Elem>) -> Dense<R> {
    coeffs.push(field.one());
    Poly::from_coeffs_in(field.clone(), coeffs)
}

pub(super) fn search<T>(
    candidates: impl Iterator<Item = T>,
    accept: impl FnMut(&T) -> bool,
) -> Result<T> {
    let limit = Error::limit_exceeded("the search for a polynomial", MAX_CANDIDATES as u64);
    candidates.take(MAX_CANDIDATES).find(accept).ok_or(limit)
}

pub(super) fn check_degree(degree: usize) -> Result<()> {
    match degree {
        0 => Err(Error::invalid_argument("an irreducible polynomial has a positive degree")),
        1..=MAX_DEGREE => Ok(()),
        _ => Err(Error::limit_exceeded(
            "the degree of a polynomial to search for",
            MAX_DEGREE as u64,
        )),
    }
}
