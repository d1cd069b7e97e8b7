//! Compares the slice hooks with their plain defaults.

use alloc::vec;
use alloc::vec::Vec;

use super::{Verdict, require};
use crate::{
    Algebra, Direction, FiniteFieldOps, Formula, ProductShape, Ring, RingOps, Rng, plain,
    seeded_rng,
};

/// Lengths on each side of the widths of vectors.
const LENGTHS: [usize; 10] = [0, 1, 2, 7, 8, 15, 17, 32, 33, 67];

fn draw<E: Clone>(samples: &[E], len: usize, rng: &mut impl Rng) -> Vec<E> {
    (0..len).map(|_| samples[rng.next_u32() as usize % samples.len()].clone()).collect()
}

fn changed<E: Clone>(values: &[E], change: impl FnOnce(&mut [E])) -> Vec<E> {
    let mut values = values.to_vec();
    change(&mut values);
    values
}

pub(super) fn check_slices<R: RingOps>(ring: &R, samples: &[R::Elem]) -> Verdict {
    let mut rng = seeded_rng(1);
    for (i, len) in LENGTHS.into_iter().enumerate() {
        // Either slice is sometimes the longer.
        let a = draw(samples, len + i % 2, &mut rng);
        let b = draw(samples, len + i % 3, &mut rng);
        let c = &samples[(samples.len() - 1).saturating_sub(i)];
        macro_rules! compare {
            ($hook:ident($($argument:expr),*)) => {
                require(
                    changed(&a, |a| ring.$hook(a, $($argument),*))
                        == changed(&a, |a| plain::$hook(ring, a, $($argument),*)),
                    concat!("`", stringify!($hook), "` agrees with its plain loop"),
                    (&a, $($argument),*),
                )?
            };
        }
        compare!(add_slice(&b));
        compare!(sub_slice(&b));
        compare!(mul_slice(&b));
        compare!(scale(c));
        compare!(add_scaled(c, &b));
        let agrees = ring.dot(&a, &b) == plain::dot(ring, &a, &b);
        require(agrees, "`dot` agrees with its plain loop", (&a, &b))?;
    }
    check_convolver(ring, 256, &draw(samples, 256, &mut rng), &draw(samples, 40, &mut rng))?;
    for (out_len, a_len, b_len) in [(0, 0, 0), (1, 1, 1), (199, 100, 100), (128, 128, 97)] {
        check_convolve(
            ring,
            out_len,
            &draw(samples, a_len, &mut rng),
            &draw(samples, b_len, &mut rng),
        )?;
    }
    for (rows, inner, columns) in [(0, 1, 1), (1, 0, 1), (2, 3, 2), (5, 17, 9), (9, 5, 3)] {
        let shape = ProductShape { rows, inner, columns, stride: columns + 1 };
        let lengths = [rows * shape.stride, rows * inner, inner * shape.stride];
        check_matrix_product(ring, lengths.map(|len| draw(samples, len, &mut rng)), shape)?;
    }
    Ok(())
}

/// Uses each operator of an [`Algebra`], with this constant.
struct EachOperator<F>(F);

impl<F: Copy> Formula<F, 2, 2> for EachOperator<F> {
    fn eval<A: Algebra<F>>(&self, [a, b]: [A; 2]) -> [A; 2] {
        let mut assigned = A::from(self.0);
        assigned += a;
        assigned *= b;
        assigned -= a;
        [assigned, (a * b + self.0) * self.0 - (-a + b - self.0)]
    }
}

pub(super) fn check_formula<F: Ring + Copy>(samples: &[F]) -> Verdict {
    let (formula, mut rng) = (EachOperator(samples[samples.len() - 1]), seeded_rng(4));
    for len in LENGTHS {
        let [a, b, mut x, mut y] = [(); 4].map(|()| draw(samples, len, &mut rng));
        F::eval_formula(&formula, [&a, &b], [&mut x, &mut y]);
        let agrees = (0..len).all(|i| [x[i], y[i]] == formula.eval([a[i], b[i]]));
        require(agrees, "`eval_formula` agrees with the formula on each row", (&a, &b))?;
    }
    Ok(())
}

fn check_matrix_product<R: RingOps>(
    ring: &R,
    [sum, a, b]: [Vec<R::Elem>; 3],
    shape: ProductShape,
) -> Verdict {
    let ProductShape { rows, inner, columns, stride } = shape;
    let mut expected = sum.clone();
    for (i, j) in (0..rows * columns).map(|place| (place / columns, place % columns)) {
        let terms = (0..inner).map(|k| ring.mul(&a[i * inner + k], &b[k * stride + j]));
        expected[i * stride + j] = ring.add(&sum[i * stride + j], &ring.sum(terms));
    }
    let found = changed(&sum, |sum| ring.add_matrix_product(sum, &a, &b, shape));
    require(found == expected, "`add_matrix_product` agrees with its definition", (a, b))
}

fn check_convolve<R: RingOps>(ring: &R, len: usize, a: &[R::Elem], b: &[R::Elem]) -> Verdict {
    let mut found = vec![ring.one(); len];
    if !ring.convolve(&mut found, a, b) {
        return Ok(());
    }
    let agrees = found == cyclic_product(ring, len, a, b);
    require(agrees, "`convolve` agrees with the schoolbook product", (a, b))
}

/// Compares the upper terms of `a·b + b·b`.
fn check_convolver<R: RingOps>(ring: &R, len: usize, a: &[R::Elem], b: &[R::Elem]) -> Verdict {
    let Some(convolver) = ring.convolver(len, 2 * len) else { return Ok(()) };
    let (x, y) = (convolver.transform(a), convolver.transform(b));
    let mut found = vec![ring.one(); len - 3];
    convolver.sum_of_products(&mut found, 3, &[(&x, &y), (&y, &y)]);
    let expected = cyclic_product(ring, len, &changed(a, |a| plain::add_slice(ring, a, b)), b);
    require(found == expected[3..], "`convolver` agrees with the schoolbook product", (a, b))
}

fn cyclic_product<R: RingOps>(ring: &R, len: usize, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let mut expected = vec![ring.zero(); len];
    for (i, a) in a.iter().enumerate() {
        for (j, b) in b.iter().enumerate() {
            expected[(i + j) % len] = ring.add(&expected[(i + j) % len], &ring.mul(a, b));
        }
    }
    expected
}

pub(super) fn check_butterflies<R: FiniteFieldOps>(field: &R, samples: &[R::Elem]) -> Verdict {
    let entries = field.twiddle_entries();
    require(matches!(entries, 1 | 2), "a twiddle factor takes one or two entries", entries)?;
    let mut rng = seeded_rng(2);
    for (rows, columns) in [(1, 1), (2, 3), (8, 1), (16, 4), (128, 1)] {
        let Ok(root) = field.root_of_unity(rows as u64) else { break };
        let mut table = vec![field.zero(); entries * (rows / 2)];
        plain::fill_twiddles(field, &mut table[..rows / 2], &root);
        let prepared = changed(&table, |table| field.prepare_twiddles(table));
        let values = draw(samples, rows * columns, &mut rng);
        let agrees = changed(&values[..rows], |v| field.bit_reverse(v))
            == changed(&values[..rows], |v| plain::bit_reverse(v, 1));
        require(agrees, "`bit_reverse` agrees with its plain loop", &values[..rows])?;
        for direction in [Direction::ToBitReversed, Direction::FromBitReversed] {
            let found = changed(&values, |v| field.butterflies(v, columns, &prepared, direction));
            let expected =
                changed(&values, |v| plain::butterflies(field, v, columns, &table, direction));
            require(found == expected, "`butterflies` agrees with its plain loop", &values)?;
        }
    }
    Ok(())
}
