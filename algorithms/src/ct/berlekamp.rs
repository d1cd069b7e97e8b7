//! Berlekamp's algorithm, for f of degree n over a field of q elements.
//!
//! The v with `v^q = v` modulo f are those that are constant modulo the power of each irreducible
//! factor. So they form a space with one dimension for each factor, which is a kernel.

use frobenius_fields::{MaybeSecret, Secret, bare, bare_mut};
use frobenius_traits::subtle::{Choice, ConditionallySelectable};
use frobenius_traits::{CtField, CtFieldOps, Error, Result, Static, limbs};

use super::division::{Residues, long_division};
use super::elimination::eliminate;
use super::euclid::divsteps;
use super::recurrence::shortest_recurrence;
use super::slices::{
    assign_if, count_if, invert, is_equal, is_less, is_zero, load, modulus_degree,
};
use crate::buffers::{check_len, try_carve};

/// [`split`] tries every element of the field, so it takes no more than this.
const MAX_SPLIT_FIELD: u64 = 1 << 16;

/// The number of distinct irreducible factors of f, of degree n ≥ 1, in O(n³ + n²·log q), and
/// whether the last coefficient of f is not zero.
///
/// # Errors
/// Unless `scratch` has n² + 4n + 2 entries.
pub fn count_factors<F: CtField, T: MaybeSecret<F>>(
    f: &[T],
    scratch: &mut [T],
) -> Result<(Secret<usize>, Choice)> {
    count_factors_in(&Static::new(), f, scratch)
}

/// [`count_factors`] in a ring object.
pub fn count_factors_in<R: CtFieldOps, T: MaybeSecret<R::Elem>>(
    field: &R,
    f: &[T],
    scratch: &mut [T],
) -> Result<(Secret<usize>, Choice)> {
    let n = modulus_degree(f)?;
    let [matrix, product, work] =
        try_carve(bare_mut(scratch), [n.saturating_mul(n), 2 * n, 2 * n + 2])?;
    let mut residues = Residues::new(field, bare(f), product);
    Ok((Secret::new(fixed_space(&mut residues, matrix, work)), residues.has_degree))
}

/// Whether f is irreducible and of degree n ≥ 1: it has one factor, and none in common with its
/// derivative. It takes O(n³ + n²·log q).
///
/// # Errors
/// Unless `scratch` has n² + 4n + 2 entries.
pub fn is_irreducible<F: CtField, T: MaybeSecret<F>>(f: &[T], scratch: &mut [T]) -> Result<Choice> {
    is_irreducible_in(&Static::new(), f, scratch)
}

/// [`is_irreducible`] in a ring object.
pub fn is_irreducible_in<R: CtFieldOps, T: MaybeSecret<R::Elem>>(
    field: &R,
    f: &[T],
    scratch: &mut [T],
) -> Result<Choice> {
    let (count, has_degree) = count_factors_in(field, f, scratch)?;
    Ok(has_degree
        & is_equal(*count.expose(), 1)
        & is_squarefree(field, bare(f), bare_mut(scratch))?)
}

/// Writes the monic irreducible factors of a square-free f of degree n ≥ 1 into k slots of n + 1
/// coefficients, in no stated order. The slots that are left over hold the polynomial 1.
///
/// It gives the number of factors, and whether they fit and f is square-free and of degree n. It
/// takes O(n³ + k²·q·n²), so it is for small fields.
///
/// # Errors
/// Unless `factors` has k(n + 1) entries and `scratch` n² + 12n + 4, or if q is above 2^16.
#[doc(alias = "Berlekamp")]
pub fn split<F: CtField, T: MaybeSecret<F>>(
    f: &[T],
    slots: usize,
    factors: &mut [T],
    scratch: &mut [T],
) -> Result<(Secret<usize>, Choice)> {
    split_in(&Static::new(), f, slots, factors, scratch)
}

/// [`split`] in a ring object.
pub fn split_in<R: CtFieldOps, T: MaybeSecret<R::Elem>>(
    field: &R,
    f: &[T],
    slots: usize,
    factors: &mut [T],
    scratch: &mut [T],
) -> Result<(Secret<usize>, Choice)> {
    let n = modulus_degree(f)?;
    check_len(factors, slots.saturating_mul(n + 1))?;
    let q = limbs::to_u64(field.characteristic())
        .and_then(|p| p.checked_pow(field.degree().try_into().ok()?))
        .filter(|&q| q <= MAX_SPLIT_FIELD)
        .ok_or(Error::limit_exceeded("the size of the field", MAX_SPLIT_FIELD))?;
    let generator = field.root_of_unity(q - 1)?;
    let lens = [n.saturating_mul(n), 2 * n, n, n, n, 3 * n, 4 * n + 4];
    let [matrix, product, rest, part, v, series, work] = try_carve(bare_mut(scratch), lens)?;
    let f = bare(f);
    let mut residues = Residues::new(field, f, product);
    let count = fixed_space(&mut residues, matrix, work);

    // `rest` is the product of the factors found so far, modulo f.
    load(field, rest, [&field.one()]);
    for factor in bare_mut(factors).chunks_mut(n + 1) {
        // Multiply `part` by v - s, for each basis vector v and constant s, unless that gives zero.
        // In the end it is a multiple of every factor of f but one.
        load(field, part, &*rest);
        for index in 0..slots.min(n) {
            kernel_vector(field, matrix, index, v);
            let (constant, mut s) = (v[0], field.one());
            for _ in 0..q {
                let narrowed = &mut work[..n];
                load(field, narrowed, &*part);
                residues.mul(narrowed, v);
                assign_if(part, narrowed, !is_zero(field, narrowed));
                (v[0], s) = (field.sub(&constant, &s), field.mul(&s, &generator));
            }
        }
        // That one is the denominator of part/f, which Berlekamp–Massey finds from its series.
        load(field, series, []);
        load(field, &mut series[2 * n..], &*part);
        long_division(field, series, f, &invert(field, &f[n]).0);
        series[n..].reverse();
        shortest_recurrence(field, &series[n..], factor, work)?;
        residues.mul(rest, factor);
    }
    let is_split = residues.has_degree & !is_less(slots, count) & is_squarefree(field, f, work)?;
    Ok((Secret::new(count), is_split))
}

/// Leaves the eliminated matrix of `v ↦ v^q - v`, and gives the dimension of its kernel. `work`
/// has 2n entries.
fn fixed_space<R: CtFieldOps>(
    residues: &mut Residues<'_, R>,
    matrix: &mut [R::Elem],
    work: &mut [R::Elem],
) -> usize {
    let (field, n) = (residues.field, residues.modulus.len() - 1);
    let (image, work) = work.split_at_mut(n);
    let base = &mut work[..n];
    load(field, image, [&field.one()]);
    residues.mul(image, &[field.zero(), field.one()]);
    for _ in 0..field.degree() {
        load(field, base, &*image);
        for bit in limbs::bits(field.characteristic()).skip(1) {
            load(field, &mut matrix[..n], &*image);
            residues.mul(image, &matrix[..n]);
            if bit {
                residues.mul(image, base);
            }
        }
    }
    residues.write_powers(image, matrix, n, base);
    (0..n).for_each(|i| matrix[i * n + i] = field.sub(&matrix[i * n + i], &field.one()));
    n.wrapping_sub(eliminate(field, matrix, n, n))
}

/// Writes the kernel's basis vector with this index, or zero if it has fewer. Those vectors are the
/// columns of the eliminated matrix less the identity, where it has no pivot.
fn kernel_vector<R: CtFieldOps>(field: &R, matrix: &[R::Elem], index: usize, v: &mut [R::Elem]) {
    let (n, mut seen) = (v.len(), 0);
    load(field, v, []);
    for column in 0..n {
        let is_free = field.ct_is_zero(&matrix[column * n + column]);
        let is_wanted = is_free & is_equal(index, seen);
        for row in 0..column {
            v[row].conditional_assign(&matrix[row * n + column], is_wanted);
        }
        v[column].conditional_assign(&field.neg(&field.one()), is_wanted);
        seen = count_if(seen, is_free);
    }
}

/// Whether f is prime to its derivative. It takes 3n + 2 entries of scratch space.
fn is_squarefree<R: CtFieldOps>(
    field: &R,
    f: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<Choice> {
    let n = f.len() - 1;
    let [derivative, first, second] = try_carve(scratch, [n, n + 1, n + 1])?;
    let mut exponent = field.zero();
    for (out, c) in derivative.iter_mut().zip(&f[1..]) {
        exponent = field.add(&exponent, &field.one());
        *out = field.mul(&exponent, c);
    }
    Ok(is_equal(divsteps(field, [f, derivative], [first, second], [&mut [], &mut []], 0), 0))
}
