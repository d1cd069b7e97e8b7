//! Towers of extensions that are chosen at run time. Their arithmetic takes variable time.

mod bits;
mod digest;
mod element;
mod irreducible;
mod one_step;
mod ring;
mod step;

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use frobenius_fields::extension_slices as slices;
use frobenius_kernels::binary::run_time::Barrett;
use frobenius_kernels::heavy;
use frobenius_polys::{Poly, PolyRing};
use frobenius_traits::{Error, FieldOps, PrimeFieldOps, Result, RingOps, assert_operands, limbs};

use self::digest::Digest;
pub use self::element::ResidueExt;
pub use self::irreducible::check_irreducible;
pub(crate) use self::irreducible::refuse_factors;
use self::one_step::OneStep;
use self::step::Step;

/// The most coordinates in an element. A minimal polynomial takes the square of this in memory.
const MAX_DEGREE: usize = 1 << 14;

/// Arithmetic recurses through the steps.
const MAX_DEPTH: usize = 32;

/// A step keeps a table for the Frobenius map up to this degree.
const MAX_TABLE_DEGREE: usize = 128;

/// A tower of field extensions `R[a]/(f)[b]/(g)…` that is chosen at run time: one type for any
/// number of steps over the *ground* field `R`.
///
/// It is a ring object, and a finite field if `R` is one. A modulus need not be monic. A tower has
/// at most 32 steps, and a degree of at most 2^14 over the ground. In a step of degree n, a
/// product or an inverse takes O(n²) operations in the field below. Over a word prime, the lowest
/// steps, up to the degree 256, compute as one.
///
/// Over Q, `numbers::NumberField` is such a tower with checked moduli and modular algorithms.
///
/// ```
/// # use frobenius_algorithms::DynExt;
/// # use frobenius_fields::DynFp32;
/// # use frobenius_polys::PolyRing;
/// # use frobenius_traits::RingOps;
/// let polys = PolyRing::new(DynFp32::new(3)?);
/// let nine = DynExt::new("i", &polys.parse("x^2 + 1")?)?;
/// let a = nine.parse("1 + i")?;
/// assert_eq!(nine.square(&a), nine.parse("2*i")?);
/// assert_eq!(nine.pow(&a, 8), nine.one());
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[derive(Clone)]
pub struct DynExt<R: FieldOps>(Arc<Tower<R>>, Notation);

/// How elements are written.
#[derive(Clone, Copy)]
enum Notation {
    Generators,
    Bits,
}

struct Tower<R: FieldOps> {
    ground: R,
    /// The degree over the ground.
    len: usize,
    depth: usize,
    digest: Digest,
    top: Top<R>,
    shortcut: Option<Shortcut<R>>,
}

/// A form of the field in which products are faster than in its top step.
enum Shortcut<R: FieldOps> {
    Bits(Barrett),
    OneStep(OneStep<R>),
}

enum Top<R: FieldOps> {
    First(Step<R, R::Elem>),
    Higher(Step<DynExt<R>, R::Elem>),
}

/// Evaluates an expression on the top step, whose base is the ground or a lower tower.
macro_rules! on_top {
    ($tower:expr, |$step:ident| $body:expr) => {
        match &$tower.0.top {
            $crate::tower::Top::First($step) => $body,
            $crate::tower::Top::Higher($step) => $body,
        }
    };
}
use on_top;

/// A polynomial over a tower.
type Modulus<R> = Poly<ResidueExt<<R as RingOps>::Elem>, DynExt<R>>;

impl<R: FieldOps> DynExt<R> {
    /// The tower of no steps: `ground` itself, ready to be extended.
    pub fn trivial(ground: R) -> Self {
        let tail = vec![ground.zero()];
        let digest = Digest::of_ground(ground.characteristic());
        Self::first(ground, digest, None, tail)
    }

    /// [`new`](Self::new) over any field, with the caller's word that the modulus is irreducible.
    /// If it is not, some elements have no inverse.
    ///
    /// # Errors
    /// Those of [`extend_unchecked`](Self::extend_unchecked).
    pub fn new_unchecked(generator: &str, modulus: &Poly<R::Elem, R>) -> Result<Self> {
        let tail = monic_tail(generator, modulus, MAX_DEGREE)?;
        let digest = Digest::of_ground(modulus.base().characteristic()).extended(&tail);
        Ok(Self::first(modulus.base().clone(), digest, Some(generator.into()), tail).prepared())
    }

    /// [`extend`](Self::extend) over any field, with the caller's word that the modulus is
    /// irreducible.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a constant modulus, or a generator that is no name or is
    /// taken; [`Error::RingMismatch`]; [`Error::LimitExceeded`].
    pub fn extend_unchecked(&self, generator: &str, modulus: &Modulus<R>) -> Result<Self> {
        if modulus.base() != self {
            return Err(Error::RingMismatch);
        }
        self.check_members(modulus.coeffs())?;
        if self.0.depth == 0 {
            return Self::new_unchecked(generator, &self.over_ground(modulus));
        }
        if self.0.depth == MAX_DEPTH {
            return Err(Error::limit_exceeded("the number of steps in a tower", MAX_DEPTH as u64));
        }
        let tail = monic_tail(generator, modulus, MAX_DEGREE / self.0.len)?;
        Ok(self.higher(Some(generator.into()), tail).prepared())
    }

    /// The tower whose moduli are the images of these under a homomorphism of the ground. It need
    /// not be a field, and has no tables and no digest.
    #[doc(hidden)]
    pub fn map_ground<S: FieldOps>(
        &self,
        ground: &S,
        map: &dyn Fn(&R::Elem) -> S::Elem,
    ) -> DynExt<S> {
        let image = |coordinates: &[R::Elem]| coordinates.iter().map(map).collect();
        match &self.0.top {
            Top::First(step) => {
                DynExt::first(ground.clone(), Digest::UNKNOWN, step.name.clone(), image(&step.tail))
            }
            Top::Higher(step) => {
                let tail = step
                    .tail
                    .iter()
                    .map(|c| ResidueExt::from_coordinates(image(c.coordinates())))
                    .collect();
                step.base.map_ground(ground, map).higher(step.name.clone(), tail)
            }
        }
    }

    /// The field at the bottom.
    #[must_use]
    pub fn ground(&self) -> &R {
        &self.0.ground
    }

    /// The tower less its top step. That of no steps is its own base.
    #[must_use]
    pub fn base(&self) -> Self {
        match &self.0.top {
            Top::First(_) => Self::trivial(self.0.ground.clone()),
            Top::Higher(step) => step.base.clone(),
        }
    }

    /// The degree over the ground field: the number of an element's coordinates.
    #[must_use]
    pub fn dimension(&self) -> usize {
        self.0.len
    }

    /// The generator of the top step.
    #[must_use]
    pub fn generator(&self) -> ResidueExt<R::Elem> {
        on_top!(self, |step| self.join(step, step.monomial(step.base.one(), 1)))
    }

    /// The name of the generator of the top step. The tower of no steps has none.
    #[must_use]
    pub fn generator_name(&self) -> Option<&str> {
        on_top!(self, |step| step.name.as_deref())
    }

    /// The monic modulus of the top step, over the [`base`](Self::base).
    #[must_use]
    pub fn modulus(&self) -> Modulus<R> {
        let base = self.base();
        let tail = on_top!(self, |step| (step.join)(step.tail.clone()));
        let tail = base.elements(&tail);
        Poly::from_coeffs_in(base.clone(), tail.chain([base.one()]).collect())
    }

    /// The element with these [coordinates](ResidueExt::coordinates), and zeros for those left
    /// out. So the coordinates of an element of any lower level give its image.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] if there are too many, or [`Error::RingMismatch`].
    pub fn element(&self, coordinates: &[R::Elem]) -> Result<ResidueExt<R::Elem>> {
        if coordinates.len() > self.0.len {
            return Err(Error::length_mismatch(self.0.len, coordinates.len()));
        }
        self.0.ground.check_members(coordinates)?;
        Ok(self.padded(coordinates.to_vec()))
    }

    /// The norm of `a` in the [`base`](Self::base), in O(n²) of its operations.
    ///
    /// # Panics
    /// If `a` is of another tower.
    #[track_caller]
    #[must_use]
    pub fn norm(&self, a: &ResidueExt<R::Elem>) -> ResidueExt<R::Elem> {
        let value = on_top!(self, |step| (step.join)(vec![step.norm(&self.split(step, a))]));
        self.base().wrap(value)
    }

    /// The trace of `a` in the [`base`](Self::base). It costs one product.
    ///
    /// # Panics
    /// If `a` is of another tower.
    #[track_caller]
    #[must_use]
    pub fn trace(&self, a: &ResidueExt<R::Elem>) -> ResidueExt<R::Elem> {
        let value = on_top!(self, |step| (step.join)(vec![step.trace(&self.split(step, a))]));
        self.base().wrap(value)
    }

    /// The monic minimal polynomial of `a` over the ground field, in O(dimension³).
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn absolute_minimal_polynomial(&self, a: &ResidueExt<R::Elem>) -> Result<Poly<R::Elem, R>> {
        self.check_members([a])?;
        let (ground, n) = (self.ground(), self.0.len);
        let (mut coeffs, mut matrix) = (self.zero().coordinates, vec![ground.zero(); n * n]);
        let view = ResidueExt::coordinates;
        let degree = slices::minimal_polynomial(ground, self, view, a, &mut coeffs, &mut matrix);
        coeffs.truncate(degree);
        coeffs.push(ground.one());
        Ok(Poly::from_coeffs_in(ground.clone(), coeffs))
    }

    /// The n² entries of [`ExtModulus::FROBENIUS`](frobenius_fields::ExtModulus::FROBENIUS) for
    /// the top step, as elements of the [`base`](Self::base). It costs a p-th power and n products.
    #[must_use]
    pub fn frobenius_table(&self) -> Vec<ResidueExt<R::Elem>> {
        let flat = on_top!(self, |step| (step.join)(self.frobenius_rows(step)));
        self.base().elements(&flat).collect()
    }

    fn first(ground: R, digest: Digest, name: Option<String>, tail: Vec<R::Elem>) -> Self {
        let (len, depth) = (tail.len(), usize::from(name.is_some()));
        let top = Top::First(Step {
            base: ground.clone(),
            name,
            tail,
            frobenius: Vec::new(),
            split: |_, flat| Cow::Borrowed(flat),
            join: |coordinates| coordinates,
        });
        Self(
            Arc::new(Tower { ground, len, depth, digest, top, shortcut: None }),
            Notation::Generators,
        )
    }

    fn higher(&self, name: Option<String>, tail: Vec<ResidueExt<R::Elem>>) -> Self {
        let (len, depth) = (self.0.len * tail.len(), self.0.depth + 1);
        let digest = self.0.digest.extended(&tail);
        let top = Top::Higher(Step {
            base: self.clone(),
            name,
            tail,
            frobenius: Vec::new(),
            split: |base, flat| base.elements(flat).collect(),
            join: |coordinates| coordinates.into_iter().flat_map(|c| c.coordinates).collect(),
        });
        Self(
            Arc::new(Tower {
                ground: self.0.ground.clone(),
                len,
                depth,
                digest,
                top,
                shortcut: None,
            }),
            Notation::Generators,
        )
    }

    /// Only a ground of words with kernels, which is a finite field, has shortcuts.
    const MAY_HAVE_SHORTCUT: bool = R::MATRIX_KERNEL.exists() && size_of::<R::Elem>() <= 8;

    /// Gives a tower that was just made what saves time.
    fn prepared(mut self) -> Self {
        if const { Self::MAY_HAVE_SHORTCUT } {
            let shortcut = match self.0.depth {
                1 => heavy::binary_modulus(&self).map(Shortcut::Bits),
                _ => OneStep::of(&self).map(Shortcut::OneStep),
            };
            if let Some(tower) = Arc::get_mut(&mut self.0) {
                tower.shortcut = shortcut;
            }
        }
        self.with_table()
    }

    fn one_step(&self) -> Option<&OneStep<R>> {
        match &self.0.shortcut {
            Some(Shortcut::OneStep(form)) => Some(form),
            _ => None,
        }
    }

    /// Over a function field, the entries of a table would have p times the degree of the modulus.
    fn with_table(mut self) -> Self {
        let is_worthwhile = limbs::bit_len(self.characteristic()) > 2
            && on_top!(self, |step| {
                let is_constant = |c| step.base.naive_height(c).degree == 0;
                step.degree() <= MAX_TABLE_DEGREE && step.tail.iter().all(is_constant)
            });
        if is_worthwhile {
            let flat = on_top!(self, |step| (step.join)(self.frobenius_rows(step)));
            match Arc::get_mut(&mut self.0).map(|tower| &mut tower.top) {
                Some(Top::First(step)) => step.frobenius = flat,
                Some(Top::Higher(step)) => step.frobenius = step.coordinates(&flat).into_owned(),
                None => {}
            }
        }
        self
    }

    fn frobenius_rows<B: FieldOps>(&self, step: &Step<B, R::Elem>) -> Vec<B::Elem> {
        if !step.frobenius.is_empty() {
            return step.frobenius.clone();
        }
        step.powers(
            &step
                .coordinates(&self.pow_limbs(&self.generator(), self.characteristic()).coordinates),
        )
    }

    /// [`element`](Self::element) with no checks, for the other crates of this workspace.
    #[doc(hidden)]
    pub fn padded(&self, mut coordinates: Vec<R::Elem>) -> ResidueExt<R::Elem> {
        coordinates.resize_with(self.0.len, || self.0.ground.zero());
        self.wrap(coordinates)
    }

    fn wrap(&self, coordinates: Vec<R::Elem>) -> ResidueExt<R::Elem> {
        ResidueExt { coordinates, tower: self.0.digest }
    }

    /// The elements whose coordinates lie end to end.
    fn elements(&self, flat: &[R::Elem]) -> impl Iterator<Item = ResidueExt<R::Elem>> {
        flat.chunks(self.0.len).map(|c| self.wrap(c.to_vec()))
    }

    /// The coordinates of `a`, which must be of this tower.
    #[track_caller]
    fn operand<'a>(&self, a: &'a ResidueExt<R::Elem>) -> &'a [R::Elem] {
        assert_operands(self, [a]);
        &a.coordinates
    }

    /// The coordinates of an operand over the base of the top step.
    fn split<'a, B: FieldOps>(
        &self,
        top: &Step<B, R::Elem>,
        a: &'a ResidueExt<R::Elem>,
    ) -> Cow<'a, [B::Elem]> {
        top.coordinates(self.operand(a))
    }

    /// [`split`](Self::split) for many operands, end to end.
    fn flat<'a, B: FieldOps>(
        &self,
        top: &Step<B, R::Elem>,
        operands: impl IntoIterator<Item = &'a ResidueExt<R::Elem>>,
    ) -> Vec<B::Elem> {
        let operands = operands.into_iter();
        let mut flat = Vec::with_capacity(operands.size_hint().0 * top.degree());
        operands.for_each(|a| flat.extend_from_slice(&self.split(top, a)));
        flat
    }

    /// Undoes [`split`](Self::split).
    fn join<B: FieldOps>(
        &self,
        top: &Step<B, R::Elem>,
        parts: Vec<B::Elem>,
    ) -> ResidueExt<R::Elem> {
        self.wrap((top.join)(parts))
    }

    /// A polynomial over the tower of no steps, as one over the ground.
    fn over_ground(&self, f: &Modulus<R>) -> Poly<R::Elem, R> {
        let coeffs = f.coeffs().iter().flat_map(|c| c.coordinates.clone()).collect();
        Poly::from_coeffs_in(self.0.ground.clone(), coeffs)
    }
}

impl<R: PrimeFieldOps> DynExt<R> {
    /// The same field, which writes an element as the decimal integer whose bits are its
    /// coordinates. [`Syntax::with_bits`](frobenius_traits::text::Syntax::with_bits) reads those.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the ground is GF(2).
    pub fn written_in_bits(&self) -> Result<Self> {
        if self.characteristic() != [2] {
            return Err(Error::invalid_argument("expected a field of characteristic 2"));
        }
        Ok(Self(self.0.clone(), Notation::Bits))
    }
}

/// The lower coefficients of the monic multiple of `modulus`.
fn monic_tail<B: FieldOps>(
    generator: &str,
    modulus: &Poly<B::Elem, B>,
    max_degree: usize,
) -> Result<Vec<B::Elem>> {
    let base = modulus.base();
    PolyRing::with_variable(base.clone(), generator)?;
    let Some((lead, tail @ [_, ..])) = modulus.coeffs().split_last() else {
        return Err(Error::invalid_argument("expected an irreducible modulus, found a constant"));
    };
    if tail.len() > max_degree {
        return Err(Error::limit_exceeded("the degree of a tower", MAX_DEGREE as u64));
    }
    let mut tail = tail.to_vec();
    let inverse = base.inverse(lead).ok_or(Error::not_invertible("the leading coefficient"))?;
    base.scale(&mut tail, &inverse);
    Ok(tail)
}
