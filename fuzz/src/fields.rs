//! The kernels of the fields, and the fast algorithms on them, against single operations.

use frobenius::fields::{
    Aes, BabyBear4, Gf2_128, Gf65536, MlKem, Tower128, bls12_381, bn254, curve25519, p256,
};
use frobenius::prelude::*;
use frobenius::{DynFpWide, DynGf2m};

use crate::{Choices, placed};

/// A field with its type erased, so that the checks are compiled once for all targets.
pub trait Subject {
    fn element_size(&self) -> usize;
    fn check(&self, case: Case, from: &mut Choices);
}

/// What to check, and its size. An offset counts elements from the start of an allocation.
#[derive(Clone, Copy)]
pub enum Case {
    Hooks { len: usize, offset: usize },
    Transform { log_len: usize, columns: usize, offset: usize },
    Polynomials([usize; 2]),
    Matrices([usize; 3]),
    Misuse([usize; 3]),
}

impl<R: FiniteFieldOps> Subject for R {
    fn element_size(&self) -> usize {
        size_of::<R::Elem>()
    }

    fn check(&self, case: Case, from: &mut Choices) {
        match case {
            Case::Hooks { len, offset } => check_hooks(self, len, offset, from),
            Case::Transform { log_len, columns, offset } => {
                check_transform(self, (log_len, columns), offset, from);
            }
            Case::Polynomials(lens) => check_polynomials(self, lens, from),
            Case::Matrices(sides) => check_matrices(self, sides, from),
            Case::Misuse(lens) => crate::misuse::break_contracts(self, lens, from),
        }
    }
}

/// The fields whose kernels no word prime reaches.
pub fn other_fields() -> [Box<dyn Subject>; 12] {
    let p256 = p256::Fq::CHARACTERISTIC.try_into().unwrap();
    [
        Box::new(Static::<Fp16<2>>::new()),
        Box::new(Static::<MlKem>::new()),
        Box::new(Static::<Aes>::new()),
        Box::new(Static::<Gf65536>::new()),
        Box::new(Static::<Gf2_128>::new()),
        Box::new(Static::<bls12_381::Fr>::new()),
        Box::new(Static::<curve25519::Fq>::new()),
        Box::new(Static::<BabyBear4>::new()),
        Box::new(Static::<bn254::Fq2>::new()),
        Box::new(Static::<Tower128>::new()),
        Box::new(DynFpWide::<4>::from_array(p256).unwrap()),
        Box::new(DynGf2m::<2>::new(&[0x201b]).unwrap()),
    ]
}

/// The field of a prime, in the narrowest word that a run-time field has for it.
pub fn word_field(p: u64) -> Box<dyn Subject> {
    match u32::try_from(p) {
        Ok(p) => Box::new(DynFp32::new(p).unwrap()),
        Err(_) => Box::new(DynFp64::new(p).unwrap()),
    }
}

/// Compares every slice hook with single operations, on slices of this length and offset.
fn check_hooks<R: FiniteFieldOps>(field: &R, len: usize, offset: usize, from: &mut Choices) {
    let (a, b) = (from.elements(field, len), from.elements(field, len));
    let c = &from.elements(field, 1)[0];
    type Hook<'a, E> = &'a dyn Fn(&mut [E], &[E]);
    type Single<'a, E> = &'a dyn Fn(&E, &E) -> E;
    let check = |name: &str, hook: Hook<R::Elem>, single: Single<R::Elem>| {
        let found = placed(&a, offset, |a| {
            placed(&b, offset + 2, |b| hook(a, b));
            a.to_vec()
        });
        assert!(found.into_iter().eq(a.iter().zip(&b).map(|(a, b)| single(a, b))), "{name} {len}");
    };
    check("add", &|a, b| field.add_slice(a, b), &|a, b| field.add(a, b));
    check("sub", &|a, b| field.sub_slice(a, b), &|a, b| field.sub(a, b));
    check("mul", &|a, b| field.mul_slice(a, b), &|a, b| field.mul(a, b));
    check("scale", &|a, _| field.scale(a, c), &|a, _| field.mul(a, c));
    check("add_scaled", &|a, b| field.add_scaled(a, c, b), &|a, b| field.add(a, &field.mul(c, b)));
    let dot = a.iter().zip(&b).fold(field.zero(), |sum, (a, b)| field.add(&sum, &field.mul(a, b)));
    check("dot", &|a, b| a.fill(field.dot(a, b)), &|_, _| dot.clone());
}

/// Compares a transform of 2^log_len rows with Horner's rule, if the field has one.
fn check_transform<R: FiniteFieldOps>(
    field: &R,
    (log_len, columns): (usize, usize),
    offset: usize,
    from: &mut Choices,
) {
    let Ok(plan) = Fft::new_in(field.clone(), 1 << log_len) else { return };
    let start = from.elements(field, columns << log_len);
    placed(&start, offset, |values| {
        plan.columns(columns).forward(values).unwrap();
        for _ in 0..4 {
            let (row, column) = (from.below(1 << log_len), from.below(columns));
            let coeffs: Vec<_> = start.iter().skip(column).step_by(columns).cloned().collect();
            let point = field.pow(&plan.root(), row as u64);
            assert!(values[row * columns + column] == horner(field, &coeffs, &point));
        }
        plan.columns(columns).inverse(values).unwrap();
        assert!(*values == start);
    });
}

/// Compares a product with the schoolbook's, and checks division and Euclid by their identities.
fn check_polynomials<R: FiniteFieldOps>(field: &R, lens: [usize; 2], from: &mut Choices) {
    let [f, g] = lens.map(|len| Poly::from_coeffs_in(field.clone(), from.elements(field, len)));
    let mut expected = vec![field.zero(); lens[0] + lens[1]];
    for (i, a) in f.coeffs().iter().enumerate() {
        for (sum, b) in expected[i..].iter_mut().zip(g.coeffs()) {
            *sum = field.add(sum, &field.mul(a, b));
        }
    }
    assert!(&f * &g == Poly::from_coeffs_in(field.clone(), expected), "product {lens:?}");
    if let Ok((quotient, remainder)) = f.div_rem(&g) {
        assert!(remainder.degree() < g.degree() && &quotient * &g + remainder == f);
        let bezout = frobenius::xgcd_in(&PolyRing::new(field.clone()), &f, &g).unwrap();
        assert!(&bezout.s * &f + &bezout.t * &g == bezout.gcd);
        assert!([f, g].iter().all(|h| h.div_rem(&bezout.gcd).unwrap().1.degree().is_none()));
    }
}

/// Compares a product of matrices with the sums that define it.
fn check_matrices<R: FiniteFieldOps>(field: &R, [m, k, n]: [usize; 3], from: &mut Choices) {
    let [a, b] = [(m, k), (k, n)].map(|(rows, columns)| {
        let entries = from.elements(field, rows * columns);
        Matrix::from_fn_in(field.clone(), rows, columns, |i, j| entries[i * columns + j].clone())
    });
    let entry = |i: usize, j: usize| {
        (0..k).fold(field.zero(), |sum, t| field.add(&sum, &field.mul(&a[(i, t)], &b[(t, j)])))
    };
    assert!(&a * &b == Matrix::from_fn_in(field.clone(), m, n, entry), "matrices {m} {k} {n}");
}

fn horner<R: RingOps>(ring: &R, coeffs: &[R::Elem], x: &R::Elem) -> R::Elem {
    coeffs.iter().rev().fold(ring.zero(), |value, c| ring.add(&ring.mul(&value, x), c))
}
