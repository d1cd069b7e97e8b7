//! The SIMD kernels that work element by element. They take and give stored values.
//!
//! What [`scale`] and [`add_scaled`] multiply by their factor may also be unreduced, below 2^51.

use super::arithmetic::Arithmetic;
use crate::lanes::Lanes;
use crate::wide::limbs::add_carry;
use crate::word::{Form, Modulus, Word};

/// `out[i] = combine(out[i], values[i])`, on slices of one length, at least a vector's.
///
/// The last vector may overlap the one before it. It is computed first, from untouched values.
#[inline(always)]
pub(super) fn zip_vectors<W: Word, L: Lanes<W>>(
    lanes: L,
    out: &mut [W],
    values: &[W],
    combine: impl Fn(L::Vector, L::Vector) -> L::Vector,
) {
    let Some(last) = out.len().checked_sub(L::WIDTH) else { return };
    let ends = (&L::arrays(&out[last..])[0], &L::arrays(&values[last..])[0]);
    let end = combine(lanes.load(ends.0), lanes.load(ends.1));
    for (out, value) in
        L::arrays_mut(&mut out[..last + L::WIDTH - 1]).iter_mut().zip(L::arrays(values))
    {
        lanes.store(out, combine(lanes.load(out), lanes.load(value)));
    }
    lanes.store(&mut L::arrays_mut(&mut out[last..])[0], end);
}

/// `values[i] = map(values[i])`, in the manner of [`zip_vectors`].
#[inline(always)]
fn map_vectors<W: Word, L: Lanes<W>>(
    lanes: L,
    values: &mut [W],
    map: impl Fn(L::Vector) -> L::Vector,
) {
    let Some(last) = values.len().checked_sub(L::WIDTH) else { return };
    let end = map(lanes.load(&L::arrays(&values[last..])[0]));
    for value in L::arrays_mut(&mut values[..last + L::WIDTH - 1]) {
        lanes.store(value, map(lanes.load(value)));
    }
    lanes.store(&mut L::arrays_mut(&mut values[last..])[0], end);
}

/// Enables the instructions, makes the bindings, and then passes the closure to the loop.
macro_rules! vectorised {
    ($(let $names:pat = $values:expr;)* => $each:ident($lanes:ident, $($slice:ident),+), $closure:expr) => {
        $lanes.enable(
            #[inline(always)]
            || {
                $(let $names = $values;)*
                $each($lanes, $($slice,)+ #[inline(always)] $closure)
            },
        )
    };
}

pub(super) fn add<W: Word, L: Lanes<W>>(
    lanes: L,
    modulus: &Modulus<W>,
    out: &mut [W],
    values: &[W],
) {
    vectorised! {
        let p = lanes.splat(modulus.p);
        => zip_vectors(lanes, out, values), |a, b| lanes.sub_mod(a, lanes.sub(p, b), p)
    }
}

pub(super) fn sub<W: Word, L: Lanes<W>>(
    lanes: L,
    modulus: &Modulus<W>,
    out: &mut [W],
    values: &[W],
) {
    vectorised! {
        let p = lanes.splat(modulus.p);
        => zip_vectors(lanes, out, values), |a, b| lanes.sub_mod(a, b, p)
    }
}

pub(super) fn mul<W: Word, L: Lanes<W>>(
    lanes: L,
    modulus: &Modulus<W>,
    out: &mut [W],
    values: &[W],
) {
    match modulus.form {
        Form::Montgomery if const { W::BITS == 64 } && modulus.is_goldilocks() => {
            mul_goldilocks(lanes, modulus, out, values);
        }
        Form::Montgomery => mul_montgomery(lanes, modulus, out, values),
        Form::Mersenne => mul_mersenne(lanes, modulus, out, values),
        Form::Two => vectorised!(=> zip_vectors(lanes, out, values), |a, b| lanes.and(a, b)),
    }
}

fn mul_montgomery<W: Word, L: Lanes<W>>(
    lanes: L,
    modulus: &Modulus<W>,
    out: &mut [W],
    values: &[W],
) {
    vectorised! {
        let (p, p_inverse) = (lanes.splat(modulus.p), lanes.splat(modulus.p_inverse));
        => zip_vectors(lanes, out, values), |a, b| montgomery_product(lanes, a, b, p, p_inverse)
    }
}

#[inline(always)]
pub(super) fn montgomery_product<W: Word, L: Lanes<W>>(
    lanes: L,
    a: L::Vector,
    b: L::Vector,
    p: L::Vector,
    p_inverse: L::Vector,
) -> L::Vector {
    let (low, high) = lanes.mul_wide(a, b);
    lanes.sub_mod(high, lanes.mul_high(lanes.mul_low(low, p_inverse), p), p)
}

fn mul_goldilocks<W: Word, L: Lanes<W>>(
    lanes: L,
    modulus: &Modulus<W>,
    out: &mut [W],
    values: &[W],
) {
    vectorised! {
        let p = lanes.splat(modulus.p);
        => zip_vectors(lanes, out, values), |a, b| super::goldilocks::product(lanes, a, b, p)
    }
}

fn mul_mersenne<W: Word, L: Lanes<W>>(lanes: L, modulus: &Modulus<W>, out: &mut [W], values: &[W]) {
    vectorised! {
        let (p, k) = (lanes.splat(modulus.p), modulus.bits());
        => zip_vectors(lanes, out, values), |a, b| mersenne_product(lanes, a, b, p, k)
    }
}

/// For `p = 2^k - 1`, the bits from k up are below p, and those under k at most p.
#[inline(always)]
pub(super) fn mersenne_product<W: Word, L: Lanes<W>>(
    lanes: L,
    a: L::Vector,
    b: L::Vector,
    p: L::Vector,
    k: u32,
) -> L::Vector {
    let (low, high) = lanes.mul_wide(a, b);
    let above = lanes.add(lanes.shift_left(high, W::BITS - k), lanes.shift_right(low, k));
    lanes.reduce(lanes.add(above, lanes.and(low, p)), p)
}

pub(super) fn scale<W: Word, L: Lanes<W>, A: Arithmetic<W, L>>(
    lanes: L,
    modulus: &Modulus<W>,
    values: &mut [W],
    factor: W,
) {
    let (w, quotient) = A::prepare(modulus, factor);
    vectorised! {
        let (field, factor) = (A::new(lanes, modulus), (lanes.splat(w), lanes.splat(quotient)));
        => map_vectors(lanes, values), |x| field.leave_product(field.mul(field.enter(x), factor))
    }
}

pub(super) fn add_scaled<W: Word, L: Lanes<W>, A: Arithmetic<W, L>>(
    lanes: L,
    modulus: &Modulus<W>,
    sum: &mut [W],
    factor: W,
    values: &[W],
) {
    let (w, quotient) = A::prepare(modulus, factor);
    vectorised! {
        let (field, factor) = (A::new(lanes, modulus), (lanes.splat(w), lanes.splat(quotient)));
        => zip_vectors(lanes, sum, values), |sum, x| {
            field.leave(field.split(field.enter(sum), field.mul(field.enter(x), factor)).0)
        }
    }
}

/// Swaps the slices if `mask` is all ones, and then makes `row` into `a·row + b·pivot`, in one pass.
///
/// Swapping the factors gives the same row, so only the pivot has to choose. The last vector is as
/// in [`zip_vectors`].
pub(super) fn swap_and_combine<W: Word, L: Lanes<W>, A: Arithmetic<W, L>>(
    lanes: L,
    modulus: &Modulus<W>,
    [pivot, row]: [&mut [W]; 2],
    mask: W,
    [a, b]: [W; 2],
) {
    let Some(last) = row.len().checked_sub(L::WIDTH) else { return };
    let change = b.wrapping_sub(a) & mask;
    let a = A::prepare(modulus, a.wrapping_add(change));
    let b = A::prepare(modulus, b.wrapping_sub(change));
    lanes.enable(
        #[inline(always)]
        move || {
            let (field, mask) = (A::new(lanes, modulus), lanes.splat(mask));
            let (a, b) =
                ((lanes.splat(a.0), lanes.splat(a.1)), (lanes.splat(b.0), lanes.splat(b.1)));
            let combine = core::convert::identity(
                #[inline(always)]
                |pivot: &L::Array, row: &L::Array| {
                    let (x, y) = (lanes.load(pivot), lanes.load(row));
                    let sum =
                        field.split(field.mul(field.enter(y), a), field.mul(field.enter(x), b)).0;
                    (lanes.add(x, lanes.and(lanes.sub(y, x), mask)), field.leave(sum))
                },
            );
            let ends = combine(&L::arrays(&pivot[last..])[0], &L::arrays(&row[last..])[0]);
            let rows = L::arrays_mut(&mut row[..last + L::WIDTH - 1]);
            for (pivot, row) in L::arrays_mut(pivot).iter_mut().zip(rows) {
                let (x, y) = combine(pivot, row);
                lanes.store(pivot, x);
                lanes.store(row, y);
            }
            lanes.store(&mut L::arrays_mut(&mut pivot[last..])[0], ends.0);
            lanes.store(&mut L::arrays_mut(&mut row[last..])[0], ends.1);
        },
    );
}

/// Delayed reduction: adds the products as integers, and reduces once for every 2^16 of them.
pub(super) fn dot<W: Word, L: Lanes<W>>(lanes: L, modulus: &Modulus<W>, a: &[W], b: &[W]) -> W {
    const RUN: usize = 1 << 16;
    lanes.enable(
        #[inline(always)]
        || {
            let mut sum = W::default();
            for (a, b) in a.chunks(RUN).zip(b.chunks(RUN)) {
                sum = modulus.plus(sum, modulus.reduce_products(sum_of_products(a, b), true));
            }
            sum
        },
    )
}

/// [`dot`] for 64-bit words, on slices of one length. Below 2^63, four products fit two words.
#[inline]
pub(super) fn long_dot<W: Word>(modulus: &Modulus<W>, a: &[W], b: &[W]) -> W {
    let product = |a: W, b: W| u128::from(a.into()).wrapping_mul(b.into().into());
    let (mut sum, mut top, mut done) = (0u128, 0u64, 0);
    let mut add = |term: u128| {
        let carry;
        (sum, carry) = sum.overflowing_add(term);
        top = top.wrapping_add(carry.into());
    };
    if modulus.bits() < 64 {
        for (a, b) in a.as_chunks::<4>().0.iter().zip(b.as_chunks::<4>().0) {
            add((0..4).fold(0, |sum: u128, i| sum.wrapping_add(product(a[i], b[i]))));
        }
        done = a.len() / 4 * 4;
    }
    a[done..].iter().zip(&b[done..]).for_each(|(&a, &b)| add(product(a, b)));
    let words = [W::truncate(sum as u64), W::truncate((sum >> 64) as u64), W::truncate(top)];
    modulus.reduce_products(words, 2 * modulus.bits() + (a.len() | 1).ilog2() >= 128)
}

/// The three words of a sum of at most 2^16 products. These loops have no masks to hide, so the
/// compiler vectorises the narrow one by itself.
#[inline(always)]
fn sum_of_products<W: Word>(a: &[W], b: &[W]) -> [W; 3] {
    let (mut low, mut high) = (0u64, 0u64);
    if W::BITS <= 32 {
        for (&a, &b) in a.iter().zip(b) {
            let product = a.into().wrapping_mul(b.into());
            (low, high) = (low.wrapping_add(product), high.wrapping_add(product >> W::BITS));
        }
        // The wrapped sum, less the high words, is the sum of the low words.
        let high = high.wrapping_add(low.wrapping_sub(high << W::BITS) >> W::BITS);
        return [low, high, high >> W::BITS].map(W::truncate);
    }
    let mut top = 0u64;
    for (&a, &b) in a.iter().zip(b) {
        let (product_low, product_high) = a.into().carrying_mul(b.into(), 0);
        let (carry, overflow);
        (low, carry) = add_carry(low, product_low, 0);
        (high, overflow) = add_carry(high, product_high, carry);
        top = top.wrapping_add(overflow);
    }
    [low, high, top].map(W::truncate)
}
