//! A finite field of coefficients, and its extensions with enough points.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use frobenius_traits::{Description, FiniteFieldOps, RingOps, Rng, limbs, seeded_rng};

use super::any_field::Sampler;
use super::{AnyElement, AnyField, Dense, WordField, powers};
use crate::{Poly, QuotientRing};

/// A field of 2 to this power elements has points enough for whatever fits in memory.
const AMPLE_BITS: u32 = 30;

/// A field of up to this many elements is embedded by a list of them.
const MAX_LISTED: u64 = 256;

/// Up to this size, a [`WordField`] has tables of logarithms.
const MAX_TABLE: u64 = 1 << 16;

/// Whether `ring` is known to be finite: its elements have a fixed size, or it has the coordinates or
/// the kernels of a finite field.
pub(crate) fn is_finite<R: RingOps>(ring: &R) -> bool {
    !ring.characteristic().is_empty()
        && (!core::mem::needs_drop::<R::Elem>()
            || R::MATRIX_KERNEL.exists()
            || ring.field_description().is_some())
}

type Map<'a, A, B> = Box<dyn Fn(&A) -> B + 'a>;

/// A field, with the way into it from a subfield of `E`s, and back.
pub struct Embedded<'a, E, F: RingOps> {
    /// The larger field.
    pub field: F,
    /// The image of an element.
    pub embed: Map<'a, E, F::Elem>,
    /// The element with this image, if there is one.
    pub restrict: Map<'a, F::Elem, Option<E>>,
}

impl<E, F: RingOps> fmt::Debug for Embedded<'_, E, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.field.fmt(f)
    }
}

/// A field to take images in.
#[derive(Debug)]
pub enum Extension<'a, E> {
    /// Over a word prime field, or over one of few elements.
    Word(Embedded<'a, E, WordField>),
    /// Over any other.
    Any(Embedded<'a, E, AnyField>),
}

/// A finite subfield of `ring`.
pub struct Ground<'a, R: RingOps> {
    ring: &'a R,
    /// Over the prime field. In an ample field that is no more than a lower bound.
    degree: usize,
    random: Sampler<R::Elem>,
}

impl<R: RingOps> fmt::Debug for Ground<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.ring.fmt(f)
    }
}

impl<'a, R: FiniteFieldOps> Ground<'a, R> {
    /// The whole field.
    pub fn new(ring: &'a R) -> Self {
        let field = ring.clone();
        let random = Arc::new(move |seed| field.random(&mut seeded_rng(seed)));
        Self { ring, degree: ring.degree(), random }
    }
}

impl<'a, R: RingOps> Ground<'a, R> {
    /// If the domain `ring` is finite: the subfield that `coeffs` generate, or a part of that which
    /// is too large to list.
    pub(crate) fn generated_by(ring: &'a R, coeffs: [&[R::Elem]; 2]) -> Option<Self> {
        let mut ground = is_finite(ring).then(|| Self::simple(ring, &ring.one(), 1))?;
        let is_prime = ring.field_description() == Some(Description::PRIME);
        for (c, seed) in coeffs.into_iter().flatten().zip(0u64..).take_while(|_| !is_prime) {
            for attempt in 0.. {
                let size = ground.size(ground.degree);
                if size >= 1 << AMPLE_BITS || ring.pow(c, size) == *c {
                    break;
                }
                let generator = ring.add(c, &(ground.random)(seed << 16 | attempt));
                let degree = ground.degree_of(&generator);
                if degree > ground.degree {
                    ground = Self::simple(ring, &generator, degree);
                }
            }
        }
        Some(ground)
    }

    /// The field of a generator of this degree.
    fn simple(ring: &'a R, generator: &R::Elem, degree: usize) -> Self {
        let (field, basis) = (ring.clone(), powers(ring, generator, degree));
        let random = Arc::new(move |seed| {
            let mut rng = seeded_rng(seed);
            let digits = Vec::from_iter(basis.iter().map(|_| field.from_limbs(&[rng.next_u64()])));
            field.dot(&basis, &digits)
        });
        Self { ring, degree, random }
    }

    /// The characteristic, or the largest word.
    fn p(&self) -> u64 {
        limbs::to_u64(self.ring.characteristic()).unwrap_or(u64::MAX)
    }

    fn size(&self, degree: usize) -> u64 {
        self.p().saturating_pow(degree.min(64) as u32)
    }

    /// The degree of `a` over the prime field, or one that is ample.
    fn degree_of(&self, a: &R::Elem) -> usize {
        let (mut degree, mut conjugate) = (1, self.ring.pow(a, self.p()));
        while conjugate != *a && self.size(degree) < 1 << AMPLE_BITS {
            (degree, conjugate) = (degree + 1, self.ring.pow(&conjugate, self.p()));
        }
        degree
    }

    /// A field of at least `2^bits` elements, or an ample one. It grows with the failed attempts.
    #[must_use]
    pub fn extension(&self, bits: u32, attempt: u32) -> Extension<'a, R::Elem> {
        let least = 1 << (bits + attempt.min(8).pow(2) / 2).min(AMPLE_BITS);
        let size = |times: usize| self.size(times * self.degree);
        let mut times = (1..).find(|&times| size(times) >= least).unwrap_or(1);
        // Spare points cost little, so long as there are tables.
        while times > 1 && size(times) < 8 * least && size(times + 1) <= MAX_TABLE {
            times += 1;
        }
        let is_prime = self.ring.field_description() == Some(Description::PRIME);
        if is_prime && self.ring.characteristic().len() == 1 {
            Extension::Word(self.by_residues(WordField::new(self.p(), times)))
        } else if size(1) <= MAX_LISTED {
            Extension::Word(self.by_list(WordField::new(self.p(), times * self.degree)))
        } else {
            Extension::Any(self.boxed(times))
        }
    }

    fn by_residues(&self, field: WordField) -> Embedded<'a, R::Elem, WordField> {
        let (ring, p, source, target) = (self.ring, self.p(), field.clone(), field.clone());
        let embed = Box::new(move |c: &R::Elem| {
            let mut residue = [0];
            ring.export_coordinates(core::slice::from_ref(c), &mut residue);
            target.from_limbs(&residue)
        });
        let restrict = Box::new(move |&a: &u64| {
            Some(source.residue(a)).filter(|&n| n < p).map(|n| ring.from_limbs(&[n]))
        });
        Embedded { field, embed, restrict }
    }

    /// Lists the polynomials in a generator, and in a root of the same relation in `field`.
    fn by_list(&self, field: WordField) -> Embedded<'a, R::Elem, WordField> {
        let (ring, p, degree) = (self.ring, self.p(), self.degree);
        let generator = (0..).map(&*self.random).find(|a| self.degree_of(a) == degree);
        let generator = generator.expect("a finite field has a generator");
        let elements = listed(ring, &generator, p, degree);
        let top = elements.iter().position(|a| *a == ring.pow(&generator, degree as u64));
        let top = top.expect("the field is closed under products");

        let cofactor = (self.size(field.degree()) - 1) / (self.size(degree) - 1);
        let (mut rng, mut root) = (seeded_rng(0), field.zero());
        while value(&field, &root, p, top) != field.pow(&root, degree as u64) {
            root = field.pow(&field.random(&mut rng), cofactor);
        }
        let pairs = Arc::new((elements, listed(&field, &root, p, degree)));
        let lists = pairs.clone();
        let embed = Box::new(move |c: &R::Elem| {
            lists.1[lists.0.iter().position(|a| a == c).expect("all elements are listed")]
        });
        let restrict =
            Box::new(move |a: &u64| Some(pairs.0[pairs.1.iter().position(|b| a == b)?].clone()));
        Embedded { field, embed, restrict }
    }

    /// An extension of at least this degree. A modulus over the prime field stays irreducible if its
    /// degree is a prime that does not divide the ground's.
    fn boxed(&self, times: usize) -> Embedded<'a, R::Elem, AnyField> {
        let field = AnyField::new(self.ring.clone(), self.degree, self.random.clone());
        if times == 1 {
            let embed = Box::new(|c: &R::Elem| AnyElement::new(c.clone()));
            let restrict = Box::new(|a: &AnyElement| Some(a.get::<R::Elem>().clone()));
            return Embedded { field, embed, restrict };
        }
        let suits = |&k: &usize| !self.degree.is_multiple_of(k) && (2..k).all(|d| k % d != 0);
        let times = (times..).find(suits).unwrap_or(times);
        let (base, larger) = (field.clone(), extended(&field, self.p(), times));
        let embed = Box::new(move |c: &R::Elem| {
            AnyElement::new(Poly::from_members(base.clone(), vec![AnyElement::new(c.clone())]))
        });
        let restrict = Box::new(|a: &AnyElement| {
            let a = a.get::<Dense<AnyField>>();
            a.is_constant().then(|| a.coeff(0).get::<R::Elem>().clone())
        });
        Embedded { field: larger, embed, restrict }
    }
}

#[inline]
fn extended(field: &AnyField, p: u64, times: usize) -> AnyField {
    let (prime, base) = (WordField::prime(p), field.clone());
    let lift = |&c: &u64| field.from_limbs(&[prime.residue(c)]);
    let ring = QuotientRing::new(prime.irreducible(times).map_coeffs_in(field.clone(), lift));
    let random = Arc::new(move |seed| {
        let mut rng = seeded_rng(seed);
        Poly::from_members(base.clone(), (0..times).map(|_| base.random(&mut rng)).collect())
    });
    AnyField::new(ring.expect("the modulus is monic"), times * field.degree(), random)
}

/// The value at `point` of the polynomial whose coefficients are the digits of `index` in base p.
fn value<R: RingOps>(ring: &R, point: &R::Elem, p: u64, index: usize) -> R::Elem {
    let (high, low) = (index / p as usize, ring.from_limbs(&[index as u64 % p]));
    if high == 0 { low } else { ring.add(&ring.mul(&value(ring, point, p, high), point), &low) }
}

fn listed<R: RingOps>(ring: &R, point: &R::Elem, p: u64, degree: usize) -> Vec<R::Elem> {
    (0..p.pow(degree as u32) as usize).map(|index| value(ring, point, p, index)).collect()
}
