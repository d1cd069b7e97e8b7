//! One type for every field that images are taken in, if its elements fit a word.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec;

use frobenius_kernels::word::Modulus;
use frobenius_kernels::zech::{self, Tables};
use frobenius_traits::{
    Convolver, Description, FieldOps, FiniteFieldOps, MatrixKernel, ProductShape, RingOps, Rng,
    impl_domain_ops_for_field, limbs, plain, seeded_rng,
};

use super::Dense;
use crate::{Poly, QuotientRing};

/// The most coordinates in odd characteristic, where each takes at least two bits.
const MAX_DIGITS: usize = 32;

/// A word prime field, or an extension of one below 2^30.
#[derive(Clone, Debug)]
pub struct WordField {
    prime: Modulus<u64>,
    degree: usize,
    form: Form,
}

#[derive(Clone, Debug)]
enum Form {
    /// That of the kernels.
    Prime,
    /// Zech's logarithms, with their tables.
    Logarithms(Arc<[u16]>),
    /// The coordinates side by side, with those of `z^degree`.
    Digits(u64),
}

/// The modulus follows from the size.
impl PartialEq for WordField {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        (self.p(), self.degree) == (other.p(), other.degree)
    }
}

impl Eq for WordField {}

/// Hooks that a prime field leaves to its kernels, and an extension to plain loops.
macro_rules! kernel_or_plain {
    ($($name:ident($($argument:ident: $ty:ty),*);)*) => {$(
        #[inline]
        fn $name(&self, $($argument: $ty),*) {
            match self.form {
                Form::Prime => self.prime.$name($($argument),*),
                _ => plain::$name(self, $($argument),*),
            }
        }
    )*};
}

/// Runs one of three bodies, by the form of the elements.
macro_rules! by_form {
    ($self:ident, $prime:expr, |$tables:ident| $logarithms:expr, |$top:pat_param| $digits:expr) => {
        match &$self.form {
            Form::Prime => $prime,
            Form::Logarithms(table) => {
                let $tables = Tables::new(table, table.len() / 3);
                u64::from($logarithms)
            }
            &Form::Digits($top) => $digits,
        }
    };
}

impl WordField {
    /// The integers modulo a prime.
    #[inline]
    pub fn prime(p: u64) -> Self {
        Self { prime: Modulus::<u64>::new(p), degree: 1, form: Form::Prime }
    }

    /// `GF(p^degree)`, whose coordinates must fit a word.
    #[inline]
    pub(super) fn new(p: u64, degree: usize) -> Self {
        let ground = Self::prime(p);
        if degree == 1 {
            return ground;
        }
        let modulus = ground.irreducible(degree);
        let tail = modulus.coeffs()[..degree].iter().rev().map(|c| ground.residue(ground.neg(c)));
        let form = match zech::Modulus::size(&[p], degree) {
            Some(size) => {
                let top = tail.fold(0, |high, digit| high * p + digit) as usize;
                let mut table = vec![0; 3 * size];
                zech::Modulus { p: p as usize, degree, top }.fill(&mut table, size);
                Form::Logarithms(table.into())
            }
            None => Form::Digits(tail.fold(0, |high, digit| high << ground.width() | digit)),
        };
        Self { degree, form, ..ground }
    }

    /// A monic irreducible polynomial over this prime field, by Ben-Or's test.
    #[inline]
    pub(super) fn irreducible(&self, degree: usize) -> Dense<Self> {
        let rng = &mut seeded_rng(0);
        loop {
            let lower = (0..degree).map(|_| self.random(rng));
            let f = Poly::from_members(self.clone(), lower.chain([self.one()]).collect());
            let Ok(ring) = QuotientRing::new(f.clone()) else { continue };
            let mut power = ring.x();
            let is_coprime = |_| {
                power = ring.pow(&power, self.p());
                ring.is_unit(&(&power - ring.x())) == Ok(true)
            };
            if (0..degree / 2).all(is_coprime) {
                return f;
            }
        }
    }

    /// The residue of an element of the prime field. That of any other is at least p.
    #[inline]
    pub fn residue(&self, a: u64) -> u64 {
        by_form!(self, self.prime.decode(a), |tables| tables.index(a as u16) as u32, |_| a)
    }

    #[inline]
    fn p(&self) -> u64 {
        self.prime.p
    }

    /// The bits of a coordinate.
    #[inline]
    fn width(&self) -> usize {
        (self.p() - 1).ilog2() as usize + 1
    }

    #[inline]
    fn digit(&self, a: u64, i: usize) -> u64 {
        a >> (i * self.width()) & ((1 << self.width()) - 1)
    }

    #[inline]
    fn packed(&self, mut digit: impl FnMut(usize) -> u64) -> u64 {
        (0..self.degree).rev().fold(0, |high, i| high << self.width() | digit(i))
    }

    /// `a + b` or `a - b`, on digits.
    #[inline]
    fn digit_sum(&self, a: u64, b: u64, is_difference: bool) -> u64 {
        let p = self.p();
        if p == 2 {
            return a ^ b;
        }
        self.packed(|i| {
            let other = if is_difference { p - self.digit(b, i) } else { self.digit(b, i) };
            let sum = self.digit(a, i) + other;
            if sum >= p { sum - p } else { sum }
        })
    }

    #[inline]
    fn digit_product(&self, a: u64, b: u64, top: u64) -> u64 {
        let (p, n) = (self.p(), self.degree);
        if p == 2 {
            let times_z = |x: u64| (x << 1) ^ ((x >> (n - 1)) * (top | 1 << n));
            return (0..n).rev().fold(0, |high, i| times_z(high) ^ (a * (b >> i & 1)));
        }
        // Each is a sum of 2n products, and n·log p is at most 64.
        let mut sums = [0; 2 * MAX_DIGITS];
        let add_scaled = |sums: &mut [u64], factor: u64, x: u64| {
            sums[..n].iter_mut().enumerate().for_each(|(j, sum)| *sum += factor * self.digit(x, j));
        };
        (0..n).for_each(|i| add_scaled(&mut sums[i..], self.digit(a, i), b));
        for i in (0..n - 1).rev() {
            let excess = sums[n + i] % p;
            add_scaled(&mut sums[i..], excess, top);
        }
        self.packed(|i| sums[i] % p)
    }
}

impl RingOps for WordField {
    type Elem = u64;

    const IS_FIELD: bool = true;
    const MATRIX_KERNEL: MatrixKernel = MatrixKernel::Blocks;

    #[inline]
    fn characteristic(&self) -> &[u64] {
        self.prime.characteristic()
    }

    #[inline(always)]
    fn zero(&self) -> u64 {
        by_form!(self, 0, |tables| tables.zero(), |_| 0)
    }

    #[inline(always)]
    fn one(&self) -> u64 {
        by_form!(self, self.prime.one(), |_tables| 0u16, |_| 1)
    }

    #[inline(always)]
    fn add(&self, &a: &u64, &b: &u64) -> u64 {
        by_form!(self, self.prime.add(&a, &b), |tables| tables.add(a as u16, b as u16), |_| {
            self.digit_sum(a, b, false)
        })
    }

    #[inline(always)]
    fn sub(&self, &a: &u64, &b: &u64) -> u64 {
        by_form!(
            self,
            self.prime.sub(&a, &b),
            |tables| tables.add(a as u16, tables.neg(b as u16)),
            |_| self.digit_sum(a, b, true)
        )
    }

    #[inline(always)]
    fn mul(&self, &a: &u64, &b: &u64) -> u64 {
        by_form!(self, self.prime.mul(&a, &b), |tables| tables.mul(a as u16, b as u16), |top| {
            self.digit_product(a, b, top)
        })
    }

    #[inline]
    fn inverse(&self, a: &u64) -> Option<u64> {
        Some(by_form!(self, self.prime.inverse(a)?, |tables| tables.inverse(*a as u16)?, |_| {
            (*a != 0).then(|| self.pow(a, self.p().pow(self.degree as u32) - 2))?
        }))
    }

    #[inline]
    fn from_limbs(&self, n: &[u64]) -> u64 {
        if let (Form::Prime, &[word]) = (&self.form, n) {
            return self.prime.encode(word);
        }
        let residue = || limbs::rem(n, self.p());
        by_form!(self, self.prime.from_limbs(n), |tables| tables.log(residue() as usize), |_| {
            residue()
        })
    }

    #[inline]
    fn pth_root(&self, a: &u64) -> Option<u64> {
        Some(plain::pth_root(self, a))
    }

    #[inline]
    fn field_description(&self) -> Option<Description> {
        (self.degree == 1).then_some(Description::PRIME)
    }

    #[inline]
    fn export_coordinates(&self, values: &[u64], words: &mut [u64]) {
        self.prime.export_coordinates(values, words);
    }

    #[inline]
    fn import_coordinates(&self, values: &mut [u64], words: &[u64]) {
        self.prime.import_coordinates(values, words);
    }

    #[inline]
    fn max_schoolbook_len(&self) -> usize {
        if self.degree == 1 { self.prime.max_schoolbook_len() } else { plain::MAX_SCHOOLBOOK_LEN }
    }

    #[inline]
    fn schoolbook_terms(&self, out: &mut [u64], first: usize, short: &[u64], long: &[u64]) -> bool {
        self.degree == 1 && self.prime.schoolbook_terms(out, first, short, long)
    }

    #[inline]
    fn convolve(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
        self.degree == 1 && self.prime.convolve(out, a, b)
    }

    #[inline]
    fn convolver(&self, len: usize, terms: usize) -> Option<Box<dyn Convolver<u64>>> {
        (self.degree == 1).then(|| self.prime.convolver(len, terms))?
    }

    #[inline]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        by_form!(self, self.prime.dot(a, b), |tables| tables.dot(a, b), |_| {
            plain::dot(self, a, b)
        })
    }

    #[inline]
    fn add_scaled(&self, sum: &mut [u64], factor: &u64, values: &[u64]) {
        match &self.form {
            Form::Prime => self.prime.add_scaled(sum, factor, values),
            Form::Logarithms(table) => {
                Tables::new(table, table.len() / 3).add_scaled(sum, *factor as u16, values);
            }
            Form::Digits(_) => plain::add_scaled(self, sum, factor, values),
        }
    }

    kernel_or_plain! {
        add_slice(sum: &mut [u64], values: &[u64]);
        sub_slice(difference: &mut [u64], values: &[u64]);
        mul_slice(product: &mut [u64], values: &[u64]);
        scale(values: &mut [u64], factor: &u64);
        add_matrix_product(sum: &mut [u64], a: &[u64], b: &[u64], shape: ProductShape);
    }
}

impl_domain_ops_for_field!(WordField);

impl FieldOps for WordField {}

impl FiniteFieldOps for WordField {
    #[inline]
    fn degree(&self) -> usize {
        self.degree
    }

    /// It is not quite uniform, which no image needs.
    fn random<G: Rng + ?Sized>(&self, rng: &mut G) -> u64 {
        let mut below = |bound: u64| rng.next_u64() % bound;
        by_form!(self, below(self.p()), |tables| below(u64::from(tables.zero()) + 1), |_| {
            self.packed(|_| below(self.p()))
        })
    }
}
