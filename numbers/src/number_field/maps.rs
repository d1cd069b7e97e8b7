//! Maps between number fields, and primitive elements.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_algorithms::ResidueExt;
use frobenius_integers::Q;
use frobenius_polys::Poly;
use frobenius_traits::{Error, Result, RingOps};

use super::linear::express;
use super::{Element, NumberField, Polynomial};

/// A homomorphism of number fields. It is always injective, and an isomorphism if their degrees
/// are equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldMap {
    source: NumberField,
    target: NumberField,
    images: Vec<Element>,
}

impl FieldMap {
    /// The map that sends the [`generators`](NumberField::generators) of `source` to `images`.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if an image is no root of its modulus,
    /// [`Error::LengthMismatch`] or [`Error::RingMismatch`].
    pub fn new(
        source: &NumberField,
        target: &NumberField,
        images: &[ResidueExt<Q>],
    ) -> Result<Self> {
        let steps = source.steps();
        if images.len() != steps.len() {
            return Err(Error::length_mismatch(steps.len(), images.len()));
        }
        target.check_members(images)?;
        steps.iter().zip(images).try_fold(Self::from_rationals(target), |map, (level, image)| {
            if !target.is_zero(&map.polynomial(&level.modulus()).eval(image)) {
                return Err(Error::invalid_argument(
                    "the image of a generator is no root of its modulus",
                ));
            }
            Ok(map.extended(level, image.clone()))
        })
    }

    /// The field that it goes from.
    #[must_use]
    pub fn source(&self) -> &NumberField {
        &self.source
    }

    /// The field that it goes to.
    #[must_use]
    pub fn target(&self) -> &NumberField {
        &self.target
    }

    /// The images of the [`generators`](NumberField::generators) of the source.
    #[must_use]
    pub fn images(&self) -> &[ResidueExt<Q>] {
        &self.images
    }

    /// The image of `a`, in at most one product for each coordinate.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn apply(&self, a: &ResidueExt<Q>) -> Result<ResidueExt<Q>> {
        self.source.check_members([a])?;
        Ok(self.image(a))
    }

    /// The element whose image is `b`, by linear algebra modulo primes.
    ///
    /// # Errors
    /// [`Error::NoSolution`] if there is none, or [`Error::RingMismatch`].
    pub fn preimage(&self, b: &ResidueExt<Q>) -> Result<ResidueExt<Q>> {
        self.target.check_members([b])?;
        Ok(self.preimages(core::slice::from_ref(b))?.swap_remove(0))
    }

    /// The map back, at the cost of one [`preimage`](Self::preimage).
    ///
    /// # Errors
    /// [`Error::NotInvertible`] if the target has a higher degree.
    pub fn inverse(&self) -> Result<Self> {
        if self.source.degree() < self.target.degree() {
            return Err(Error::not_invertible("a map into a field of higher degree"));
        }
        let images = self.preimages(&self.target.generators())?;
        Ok(Self { source: self.target.clone(), target: self.source.clone(), images })
    }

    fn from_rationals(target: &NumberField) -> Self {
        Self { source: NumberField::rationals(), target: target.clone(), images: Vec::new() }
    }

    fn extended(&self, level: &NumberField, image: Element) -> Self {
        let images = self.images.iter().cloned().chain([image]).collect();
        Self { source: level.clone(), target: self.target.clone(), images }
    }

    fn image(&self, a: &Element) -> Element {
        let target = &self.target;
        let multiply_add = |a: &Element, b: &Element, c: &Element| target.add(&target.mul(a, b), c);
        self.source.substitute(
            a.coordinates(),
            &self.images,
            &|c| target.rational(c.clone()),
            &multiply_add,
        )
    }

    fn polynomial(&self, f: &Polynomial) -> Polynomial {
        f.map_coeffs_in(self.target.clone(), |c| self.image(c))
    }

    fn preimages(&self, elements: &[Element]) -> Result<Vec<Element>> {
        let mut basis = vec![self.target.one()];
        for (level, image) in self.source.steps().iter().zip(&self.images) {
            for i in 0..level.degree() - basis.len() {
                basis.push(self.target.mul(&basis[i], image));
            }
        }
        let weights =
            express(&basis, elements).ok_or(Error::no_solution("the search for a preimage"))?;
        Ok(weights.into_iter().map(|weights| self.source.padded(&weights)).collect())
    }
}

impl NumberField {
    /// Every map from this field into `target`, by a search for roots there at each step. If the
    /// degrees are equal these are the isomorphisms, and into itself they are the automorphisms.
    ///
    /// # Errors
    /// Those of [`factor`](crate::factor).
    pub fn maps_into(&self, target: &Self) -> Result<Vec<FieldMap>> {
        if !target.degree().is_multiple_of(self.degree()) {
            return Ok(Vec::new());
        }
        let mut maps = vec![FieldMap::from_rationals(target)];
        for level in self.steps() {
            for map in core::mem::take(&mut maps) {
                let roots = crate::roots(&map.polynomial(&level.modulus()))?;
                maps.extend(roots.into_iter().map(|root| map.extended(level, root)));
            }
        }
        Ok(maps)
    }

    /// An isomorphism onto this tower from a field of one step, whose generator has this name and
    /// goes to a primitive element. Its [`inverse`](FieldMap::inverse) is the map back.
    ///
    /// The element is the first `a + s·b + s²·c + …`, for s = 1, 2, …, whose minimal polynomial has
    /// the full degree.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the generator is no name.
    pub fn primitive_element(&self, generator: &str) -> Result<FieldMap> {
        let (rationals, mut s) = (Self::rationals(), 1);
        loop {
            let element = self.div_exact(&self.mixed_generators(s), &self.from_i64(s as i64))?;
            let minimal: Poly<Q> = self.minimal_polynomial(&element)?;
            if minimal.degree() == Some(self.degree()) {
                let source = rationals.adjoin(generator, &rationals.polynomial(&minimal))?;
                return Ok(FieldMap { source, target: self.clone(), images: vec![element] });
            }
            s += 1;
        }
    }

    /// The value of the element with these coordinates when the generators take these `values`,
    /// by Horner's rule at each step.
    pub(super) fn substitute<T>(
        &self,
        coordinates: &[Q],
        values: &[T],
        constant: &dyn Fn(&Q) -> T,
        multiply_add: &dyn Fn(&T, &T, &T) -> T,
    ) -> T {
        let (Some((base, _)), Some((top, lower))) = (&self.0.step, values.split_last()) else {
            return constant(&coordinates[0]);
        };
        let coeffs = coordinates.chunks(base.degree()).rev();
        let coeffs = coeffs.skip_while(|c| c.iter().all(|c| *c == Q::ZERO));
        let coeffs = coeffs.map(|c| base.substitute(c, lower, constant, multiply_add));
        coeffs.reduce(|high, c| multiply_add(&high, top, &c)).unwrap_or_else(|| constant(&Q::ZERO))
    }
}
