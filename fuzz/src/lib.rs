//! What the fuzz targets share with the sweep over lengths.

use frobenius::fields::{Aes, Gf2_128, Gf65536, MlKem, bls12_381, curve25519};
use frobenius::prelude::*;

/// The choices that a fuzzer's bytes stand for. Past their end, a seeded generator goes on.
pub struct Choices<'a> {
    bytes: &'a [u8],
    rng: Box<dyn Rng>,
}

impl<'a> Choices<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let seed = bytes.iter().fold(0, |seed: u64, &byte| seed.rotate_left(7) ^ u64::from(byte));
        Self { bytes, rng: Box::new(frobenius::seeded_rng(seed)) }
    }

    pub fn byte(&mut self) -> u8 {
        self.bytes.split_off_first().copied().unwrap_or_else(|| self.rng.next_u32() as u8)
    }

    pub fn word(&mut self) -> u64 {
        u64::from_le_bytes([(); 8].map(|()| self.byte()))
    }

    /// A number below `bound`, which is from 1 to 2^16.
    pub fn below(&mut self, bound: usize) -> usize {
        usize::from(u16::from_le_bytes([self.byte(), self.byte()])) % bound
    }

    /// Random elements, among which 0 and ±1 are common, or else all one of those.
    pub fn elements<R: FiniteFieldOps>(&mut self, field: &R, len: usize) -> Vec<R::Elem> {
        let style = self.byte();
        let element = |_| match if style < 3 { style } else { self.byte() % 8 } {
            small @ 0..3 => field.from_i64(i64::from(small) - 1),
            _ => field.random(&mut *self.rng),
        };
        (0..len).map(element).collect()
    }
}

/// Runs `work` on a copy of `values` that starts `offset` places into its allocation and ends with
/// it, so that a sanitiser sees any access past the end.
pub fn placed<E: Clone, T>(values: &[E], offset: usize, work: impl FnOnce(&mut [E]) -> T) -> T {
    let offset = if values.is_empty() { 0 } else { offset };
    let mut block: Box<[E]> = values.iter().cycle().take(offset).chain(values).cloned().collect();
    work(&mut block[offset..])
}

/// Compares every slice hook with single operations, on slices of this length and offset.
pub fn check_hooks<R: FiniteFieldOps>(field: &R, len: usize, offset: usize, from: &mut Choices) {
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
pub fn check_transform<R: FiniteFieldOps>(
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
pub fn check_polynomials<R: FiniteFieldOps>(field: &R, lens: [usize; 2], from: &mut Choices) {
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
pub fn check_matrices<R: FiniteFieldOps>(field: &R, [m, k, n]: [usize; 3], from: &mut Choices) {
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

/// Work that any finite field can take.
pub trait Check {
    fn run<R: FiniteFieldOps>(&mut self, field: &R);
}

/// How many compile-time fields [`on_fixed_field`] has.
pub const FIXED_FIELDS: usize = 7;

/// Runs a check on one of the fields whose kernels no run-time prime reaches.
pub fn on_fixed_field(index: usize, check: &mut impl Check) {
    match index {
        0 => check.run(&Static::<Fp16<2>>::new()),
        1 => check.run(&Static::<MlKem>::new()),
        2 => check.run(&Static::<Aes>::new()),
        3 => check.run(&Static::<Gf65536>::new()),
        4 => check.run(&Static::<Gf2_128>::new()),
        5 => check.run(&Static::<bls12_381::Fr>::new()),
        _ => check.run(&Static::<curve25519::Fq>::new()),
    }
}

/// Runs a check modulo a prime, in the narrowest word that a run-time field has for it.
pub fn on_word_prime(p: u64, check: &mut impl Check) {
    match u32::try_from(p) {
        Ok(p) => check.run(&DynFp32::new(p).unwrap()),
        Err(_) => check.run(&DynFp64::new(p).unwrap()),
    }
}
