//! Embeddings of one finite field in another.
//!
//! Take an α that generates the smaller field, and a root β of its minimal polynomial in the larger.
//! Every element is `c(α)` for a polynomial c over the prime field, and goes to `c(β)`. That c takes
//! the conjugates of α to those of the element, so interpolation finds it, whatever form the field
//! keeps its elements in.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_polys::Poly;
use frobenius_traits::{Error, FiniteField, FiniteFieldOps, Result, Static, limbs, seeded_rng};

use super::conjugates::{conjugates_in, linear, minimal_polynomial_in, orbit};
use crate::factor::{Dense, one_root};

/// At least half of all elements generate the field, so only a broken sampler gets this far.
const MAX_CANDIDATES: u64 = 512;

/// The largest prime whose residues are found by counting.
const MAX_COUNT: u64 = 1 << 24;

/// A homomorphism from the finite field of `E` into that of `T`, whose ring objects are `R` and `S`.
///
/// Between two presentations of one field it is an isomorphism, and [`preimage`](Self::preimage) is
/// its inverse.
///
/// It reads integers off a field through [`cmp_canonical`](FiniteField::cmp_canonical), which in the
/// fields of this library sorts the prime field by residue. A field that does otherwise works if
/// `p ≤ 2^24`, in O(p) steps for each coordinate, and else gives [`Error::LimitExceeded`].
#[derive(Clone, Debug)]
pub struct Embedding<E, T, R = Static<E>, S = Static<T>> {
    source: PowerBasis<E, R>,
    target: PowerBasis<T, S>,
}

impl<E: FiniteField, T: FiniteField> Embedding<E, T> {
    /// An embedding, the same in every run, at the cost of a root of a polynomial of degree d, where
    /// d is the degree of the source. The others follow it with a power of the Frobenius map.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the target has a subfield of the source's size.
    pub fn new() -> Result<Self> {
        Self::new_in(Static::new(), Static::new())
    }

    /// The embedding that takes `generator` to `image`, in O(d²) products.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if there is none, or if `generator` lies in a proper subfield.
    pub fn sending(generator: &E, image: &T) -> Result<Self> {
        Self::sending_in(Static::new(), Static::new(), generator, image)
    }
}

impl<E, T, R, S> Embedding<E, T, R, S>
where
    E: Clone + Eq,
    T: Clone + Eq,
    R: FiniteFieldOps<Elem = E>,
    S: FiniteFieldOps<Elem = T>,
{
    /// [`new`](Embedding::new), between ring objects.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`].
    pub fn new_in(source: R, target: S) -> Result<Self> {
        check_sizes(&source, &target)?;
        let mut rng = seeded_rng(0);
        let generator = (0..MAX_CANDIDATES)
            .map(|_| source.random(&mut rng))
            .find(|a| orbit(&source, a).skip(1).all(|b| b != *a))
            .ok_or(Error::limit_exceeded("the search for a generator", MAX_CANDIDATES))?;
        let image = one_root(&carry(&minimal_polynomial_in(&source, &generator, 1)?, &target)?)?;
        Self::sending_in(source, target, &generator, &image)
    }

    /// [`sending`](Embedding::sending), between ring objects.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] or [`Error::RingMismatch`].
    pub fn sending_in(source: R, target: S, generator: &E, image: &T) -> Result<Self> {
        check_sizes(&source, &target)?;
        let (source, target) =
            (PowerBasis::new(source, generator)?, PowerBasis::new(target, image)?);
        if source.lagrange.len() != source.field().degree() {
            return Err(Error::invalid_argument("the generator lies in a proper subfield"));
        }
        if carry(&source.minimal, target.field())? != target.minimal {
            let rule = "the generator and its image must have one minimal polynomial";
            return Err(Error::invalid_argument(rule));
        }
        Ok(Self { source, target })
    }

    /// The image of `a`, in O(d²) products and O(d·log p) comparisons.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn apply(&self, a: &E) -> Result<T> {
        self.target.combine(&self.source.coordinates(a)?)
    }

    /// The element whose image is `b`, at the same cost.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if `b` is outside the subfield, or [`Error::RingMismatch`].
    pub fn preimage(&self, b: &T) -> Result<E> {
        self.source.combine(&self.target.coordinates(b)?)
    }

    /// The minimal polynomial of `b` over the source.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn minimal_polynomial(&self, b: &T) -> Result<Poly<E, R>> {
        let source = self.source.field();
        let minimal = minimal_polynomial_in(self.target.field(), b, source.degree())?;
        let coeffs = minimal.coeffs().iter().map(|c| self.preimage(c)).collect::<Result<_>>()?;
        Ok(Poly::from_coeffs_in(source.clone(), coeffs))
    }
}

fn check_sizes(source: &impl FiniteFieldOps, target: &impl FiniteFieldOps) -> Result<()> {
    let fits = source.characteristic() == target.characteristic()
        && target.degree().is_multiple_of(source.degree());
    fits.then_some(())
        .ok_or(Error::invalid_argument("the target has no subfield of the source's size"))
}

/// The powers of an element, as a basis over the prime field of the subfield that it generates.
#[derive(Clone, Debug)]
struct PowerBasis<E, R> {
    generator: E,
    minimal: Poly<E, R>,
    /// For each conjugate, the polynomial that is one there and zero at the others.
    lagrange: Vec<Poly<E, R>>,
}

impl<E: Clone + Eq, R: FiniteFieldOps<Elem = E>> PowerBasis<E, R> {
    fn new(field: R, generator: &E) -> Result<Self> {
        let minimal = minimal_polynomial_in(&field, generator, 1)?;
        let others = &minimal / linear(&field, generator);
        let first = others.scaled(&field.div_exact(&field.one(), &others.eval(generator))?);
        let conjugate =
            |f: &Poly<E, R>| Some(f.map_coeffs_in(field.clone(), |c| field.frobenius(c)));
        let lagrange =
            core::iter::successors(Some(first), conjugate).take(others.coeffs().len()).collect();
        Ok(Self { generator: generator.clone(), minimal, lagrange })
    }

    fn field(&self) -> &R {
        self.minimal.base()
    }

    /// The polynomial over the prime field whose value at the generator is `a`.
    fn coordinates(&self, a: &E) -> Result<Poly<E, R>> {
        let (field, values) = (self.field(), conjugates_in(self.field(), a, 1)?);
        if !self.lagrange.len().is_multiple_of(values.len()) {
            return Err(Error::invalid_argument("the element is outside the subfield"));
        }
        let mut sum = vec![field.zero(); self.lagrange.len()];
        for (value, basis) in values.iter().cycle().zip(&self.lagrange) {
            field.add_scaled(&mut sum, value, basis.coeffs());
        }
        Ok(Poly::from_coeffs_in(field.clone(), sum))
    }

    /// The element with these coordinates, which come from another field.
    fn combine<S: FiniteFieldOps>(&self, coordinates: &Dense<S>) -> Result<E> {
        Ok(carry(coordinates, self.field())?.eval(&self.generator))
    }
}

/// A polynomial over the prime field, as one over another field of that characteristic.
fn carry<R: FiniteFieldOps, S: FiniteFieldOps>(f: &Dense<R>, to: &S) -> Result<Dense<S>> {
    let coeffs = f.coeffs().iter().map(|c| Ok(to.from_limbs(&residue(f.base(), c)?)));
    Ok(Poly::from_coeffs_in(to.clone(), coeffs.collect::<Result<_>>()?))
}

/// The integer that an element of the prime field is: by bisection, or if that fails by counting.
fn residue<R: FiniteFieldOps>(field: &R, a: &R::Elem) -> Result<Vec<u64>> {
    let p = field.characteristic();
    let mut n = vec![0; p.len()];
    for i in (0..limbs::bit_len(p)).rev() {
        n[i / 64] ^= 1 << (i % 64);
        if n.iter().rev().ge(p.iter().rev())
            || field.cmp_canonical(&field.from_limbs(&n), a).is_gt()
        {
            n[i / 64] ^= 1 << (i % 64);
        }
    }
    if field.from_limbs(&n) == *a {
        return Ok(n);
    }
    let integers = core::iter::successors(Some(field.zero()), |n| Some(field.add(n, &field.one())));
    limbs::to_u64(p)
        .filter(|&p| p <= MAX_COUNT)
        .and_then(|p| (0..p).zip(integers).find(|(_, image)| image == a))
        .map(|(n, _)| vec![n])
        .ok_or(Error::limit_exceeded(
            "the characteristic of a field that cannot be sorted",
            MAX_COUNT,
        ))
}
