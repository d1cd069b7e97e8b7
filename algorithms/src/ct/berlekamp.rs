//! Berlekamp's algorithm, for f of degree n over a field of q elements.
//!
//! The v with `v^q = v` modulo f are those that are constant modulo the power of each irreducible
//! factor. So they form a space with one dimension for each factor, which is a kernel.

use frobenius_fields::{MaybeSecret, Secret, bare, bare_mut};
use frobenius_traits::subtle::Choice;
use frobenius_traits::{CtField, Error, Result, limbs};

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
    let n = modulus_degree(f)?;
    let [matrix, product, work] =
        try_carve(bare_mut(scratch), [n.saturating_mul(n), 2 * n, 2 * n + 2])?;
    let mut residues = Residues::new(bare(f), product);
    Ok((Secret::new(fixed_space(&mut residues, matrix, work)), residues.has_degree))
}

/// Whether f is irreducible and of degree n ≥ 1: it has one factor, and none in common with its
/// derivative. It takes O(n³ + n²·log q).
///
/// # Errors
/// Unless `scratch` has n² + 4n + 2 entries.
pub fn is_irreducible<F: CtField, T: MaybeSecret<F>>(f: &[T], scratch: &mut [T]) -> Result<Choice> {
    let (count, has_degree) = count_factors(f, scratch)?;
    Ok(has_degree & is_equal(*count.expose(), 1) & is_squarefree(bare(f), bare_mut(scratch))?)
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
    let n = modulus_degree(f)?;
    check_len(factors, slots.saturating_mul(n + 1))?;
    let q = limbs::to_u64(F::CHARACTERISTIC)
        .and_then(|p| p.checked_pow(F::DEGREE.try_into().ok()?))
        .filter(|&q| q <= MAX_SPLIT_FIELD)
        .ok_or(Error::limit_exceeded("the size of the field", MAX_SPLIT_FIELD))?;
    let generator = F::root_of_unity(q - 1)?;
    let lens = [n.saturating_mul(n), 2 * n, n, n, n, 3 * n, 4 * n + 4];
    let [matrix, product, rest, part, v, series, work] = try_carve(bare_mut(scratch), lens)?;
    let f = bare(f);
    let mut residues = Residues::new(f, product);
    let count = fixed_space(&mut residues, matrix, work);

    // `rest` is the product of the factors found so far, modulo f.
    load(rest, [&F::one()]);
    for factor in bare_mut(factors).chunks_mut(n + 1) {
        // Multiply `part` by v - s, for each basis vector v and constant s, unless that gives zero.
        // In the end it is a multiple of every factor of f but one.
        load(part, &*rest);
        for index in 0..slots.min(n) {
            kernel_vector(matrix, index, v);
            let (constant, mut s) = (v[0], F::one());
            for _ in 0..q {
                let narrowed = &mut work[..n];
                load(narrowed, &*part);
                residues.mul(narrowed, v);
                assign_if(part, narrowed, !is_zero(narrowed));
                (v[0], s) = (constant - s, s * generator);
            }
        }
        // That one is the denominator of part/f, which Berlekamp–Massey finds from its series.
        load(series, []);
        load(&mut series[2 * n..], &*part);
        long_division(series, f, &invert(&f[n]).0);
        series[n..].reverse();
        shortest_recurrence(&series[n..], factor, work)?;
        residues.mul(rest, factor);
    }
    let is_split = residues.has_degree & !is_less(slots, count) & is_squarefree(f, work)?;
    Ok((Secret::new(count), is_split))
}

/// Leaves the eliminated matrix of `v ↦ v^q - v`, and gives the dimension of its kernel. `work`
/// has 2n entries.
fn fixed_space<F: CtField>(
    residues: &mut Residues<'_, F>,
    matrix: &mut [F],
    work: &mut [F],
) -> usize {
    let n = residues.modulus.len() - 1;
    let (image, work) = work.split_at_mut(n);
    let base = &mut work[..n];
    load(image, [&F::one()]);
    residues.mul(image, &[F::zero(), F::one()]);
    for _ in 0..F::DEGREE {
        load(base, &*image);
        for bit in limbs::bits(F::CHARACTERISTIC).skip(1) {
            load(&mut matrix[..n], &*image);
            residues.mul(image, &matrix[..n]);
            if bit {
                residues.mul(image, base);
            }
        }
    }
    residues.write_powers(image, matrix, n, base);
    (0..n).for_each(|i| matrix[i * n + i] -= F::one());
    n.wrapping_sub(eliminate(matrix, n, n))
}

/// Writes the kernel's basis vector with this index, or zero if it has fewer. Those vectors are the
/// columns of the eliminated matrix less the identity, where it has no pivot.
fn kernel_vector<F: CtField>(matrix: &[F], index: usize, v: &mut [F]) {
    let (n, mut seen) = (v.len(), 0);
    load(v, []);
    for column in 0..n {
        let is_free = matrix[column * n + column].ct_is_zero();
        let is_wanted = is_free & is_equal(index, seen);
        for row in 0..column {
            v[row].conditional_assign(&matrix[row * n + column], is_wanted);
        }
        v[column].conditional_assign(&-F::one(), is_wanted);
        seen = count_if(seen, is_free);
    }
}

/// Whether f is prime to its derivative. It takes 3n + 2 entries of scratch space.
fn is_squarefree<F: CtField>(f: &[F], scratch: &mut [F]) -> Result<Choice> {
    let n = f.len() - 1;
    let [derivative, first, second] = try_carve(scratch, [n, n + 1, n + 1])?;
    let mut exponent = F::zero();
    for (out, c) in derivative.iter_mut().zip(&f[1..]) {
        exponent += F::one();
        *out = exponent * *c;
    }
    Ok(is_equal(divsteps([f, derivative], [first, second], [&mut [], &mut []], 0), 0))
}
