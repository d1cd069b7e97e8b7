//! Small fields that are chosen at run time, on tables of Zech logarithms.
//!
//! All here is `#[inline]`, so that only a crate which uses it compiles the tower and its factoring.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

use frobenius_fields::{DynFp32, Residue32};
use frobenius_kernels::zech::{self, Log, Modulus, Tables};
use frobenius_polys::Poly;
use frobenius_traits::{
    DisplayOps, Error, FieldOps, FiniteFieldOps, Result, RingOps, Rng, Symbol,
    impl_domain_ops_for_field, limbs, plain,
};

use crate::{DynExt, ResidueExt};

/// The twin of [`ZechVartime`](frobenius_fields::ZechVartime) for a modulus that is chosen at run
/// time: a field of up to 2^16 elements, whose elements are logarithms of two bytes.
///
/// It is a ring object. **Its look-ups show the elements, so this is for public data only.** Text,
/// random elements and roots of unity are those of the [`DynExt`] with the same modulus.
///
/// ```
/// # use frobenius_algorithms::DynZechVartime;
/// # use frobenius_fields::DynFp32;
/// # use frobenius_polys::PolyRing;
/// # use frobenius_traits::RingOps;
/// let modulus = PolyRing::new(DynFp32::new(3)?).parse("x^5 + 2x + 1")?;
/// let field = DynZechVartime::new("z", &modulus)?;
/// assert_eq!(field.parse("z^5")?, field.parse("z + 2")?);
/// assert_eq!(field.index(&field.parse("z + 2")?), 5);
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias("log tables", "fq_zech"))]
pub struct DynZechVartime {
    coordinates: DynExt<DynFp32>,
    table: Arc<[u16]>,
    size: usize,
}

/// An element of a [`DynZechVartime`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ResidueZech(u16);

impl Log for ResidueZech {
    #[inline(always)]
    fn get(self) -> u16 {
        self.0
    }

    #[inline(always)]
    fn wrap(log: u16) -> Self {
        Self(log)
    }
}

impl DynZechVartime {
    /// The field `GF(p)[generator]/(modulus)`. Its tables take 6 bytes for each element.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] above 2^16 elements, and those of [`DynExt::new`].
    #[inline]
    pub fn new(generator: &str, modulus: &Poly<Residue32, DynFp32>) -> Result<Self> {
        let (ground, degree) = (modulus.base(), modulus.degree().unwrap_or(0));
        let size = Modulus::size(ground.characteristic(), degree)
            .ok_or(Error::limit_exceeded("the size of a field on Zech logarithms", 1 << 16))?;
        let coordinates = DynExt::new(generator, modulus)?;
        let top = index_of(&coordinates, &coordinates.pow(&coordinates.generator(), degree as u64));
        let mut table = vec![0; 3 * size];
        Modulus { p: ground.characteristic()[0] as usize, degree, top }.fill(&mut table, size);
        Ok(Self { coordinates, table: table.into(), size })
    }

    /// The element whose coordinates are the digits of `index` in base p, if that is below the size
    /// of the field.
    #[must_use]
    #[inline]
    pub fn element(&self, index: usize) -> Option<ResidueZech> {
        (index < self.size).then(|| ResidueZech(self.tables().log(index)))
    }

    /// Undoes [`element`](Self::element).
    ///
    /// # Panics
    /// Unless the field [`contains`](RingOps::contains) `a`.
    #[must_use]
    #[inline]
    pub fn index(&self, a: &ResidueZech) -> usize {
        self.tables().index(a.0)
    }

    #[inline(always)]
    fn tables(&self) -> Tables<'_> {
        Tables::new(&self.table, self.size)
    }

    #[inline]
    fn expanded(&self, a: ResidueZech) -> ResidueExt<Residue32> {
        let (p, ground) = (self.characteristic()[0] as usize, self.coordinates.ground());
        let digits = core::iter::successors(Some(self.index(&a)), |rest| Some(rest / p));
        let digits = digits.take(self.degree()).map(|rest| ground.element((rest % p) as u32));
        self.coordinates.padded(Vec::from_iter(digits))
    }

    #[inline]
    fn compressed(&self, a: &ResidueExt<Residue32>) -> ResidueZech {
        ResidueZech(self.tables().log(index_of(&self.coordinates, a)))
    }
}

#[inline]
fn index_of(field: &DynExt<DynFp32>, a: &ResidueExt<Residue32>) -> usize {
    let push =
        |high, c| high * field.characteristic()[0] as usize + field.ground().residue(c) as usize;
    a.coordinates().iter().rev().fold(0, push)
}

impl RingOps for DynZechVartime {
    type Elem = ResidueZech;

    const IS_FIELD: bool = true;

    #[inline]
    fn characteristic(&self) -> &[u64] {
        self.coordinates.characteristic()
    }

    #[inline]
    fn zero(&self) -> ResidueZech {
        ResidueZech((self.size - 1) as u16)
    }

    #[inline]
    fn one(&self) -> ResidueZech {
        ResidueZech(0)
    }

    #[inline]
    fn add(&self, a: &ResidueZech, b: &ResidueZech) -> ResidueZech {
        ResidueZech(self.tables().add(a.0, b.0))
    }

    #[inline]
    fn sub(&self, a: &ResidueZech, b: &ResidueZech) -> ResidueZech {
        self.add(a, &self.neg(b))
    }

    #[inline]
    fn neg(&self, a: &ResidueZech) -> ResidueZech {
        ResidueZech(self.tables().neg(a.0))
    }

    #[inline]
    fn mul(&self, a: &ResidueZech, b: &ResidueZech) -> ResidueZech {
        ResidueZech(self.tables().mul(a.0, b.0))
    }

    #[inline]
    fn inverse(&self, a: &ResidueZech) -> Option<ResidueZech> {
        self.tables().inverse(a.0).map(ResidueZech)
    }

    #[inline]
    fn contains(&self, a: &ResidueZech) -> bool {
        usize::from(a.0) < self.size
    }

    #[inline]
    fn from_limbs(&self, n: &[u64]) -> ResidueZech {
        ResidueZech(self.tables().log(limbs::rem(n, self.characteristic()[0]) as usize))
    }

    #[inline]
    fn symbol(&self, name: &str) -> Option<Symbol<ResidueZech>> {
        Some(self.coordinates.symbol(name)?.map(|a| self.compressed(&a)))
    }

    #[inline]
    fn pow_limbs(&self, a: &ResidueZech, exponent: &[u64]) -> ResidueZech {
        ResidueZech(self.tables().pow(a.0, exponent))
    }

    #[inline]
    fn pth_root(&self, a: &ResidueZech) -> Option<ResidueZech> {
        Some(plain::pth_root(self, a))
    }

    #[inline]
    fn dot(&self, a: &[ResidueZech], b: &[ResidueZech]) -> ResidueZech {
        ResidueZech(self.tables().dot(a, b))
    }

    #[inline]
    fn add_slice(&self, sum: &mut [ResidueZech], values: &[ResidueZech]) {
        self.add_scaled(sum, &self.one(), values);
    }

    #[inline]
    fn sub_slice(&self, difference: &mut [ResidueZech], values: &[ResidueZech]) {
        self.add_scaled(difference, &self.neg(&self.one()), values);
    }

    #[inline]
    fn add_scaled(&self, sum: &mut [ResidueZech], factor: &ResidueZech, values: &[ResidueZech]) {
        self.tables().add_scaled(sum, factor.0, values);
    }

    #[inline]
    fn convolve(&self, out: &mut [ResidueZech], a: &[ResidueZech], b: &[ResidueZech]) -> bool {
        zech::convolve(&self.coordinates, |a| self.expanded(a), |a| self.compressed(a), out, [a, b])
    }
}

impl_domain_ops_for_field!(DynZechVartime);

impl FieldOps for DynZechVartime {}

impl FiniteFieldOps for DynZechVartime {
    #[inline]
    fn degree(&self) -> usize {
        self.coordinates.dimension()
    }

    #[inline]
    fn random<G: Rng + ?Sized>(&self, rng: &mut G) -> ResidueZech {
        self.compressed(&self.coordinates.random(rng))
    }

    #[inline]
    fn root_of_unity(&self, order: u64) -> Result<ResidueZech> {
        Ok(self.compressed(&self.coordinates.root_of_unity(order)?))
    }

    #[inline]
    fn cmp_canonical(&self, a: &ResidueZech, b: &ResidueZech) -> Ordering {
        self.index(a).cmp(&self.index(b))
    }
}

impl DisplayOps for DynZechVartime {
    #[inline]
    fn write(&self, a: &ResidueZech, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.coordinates.write(&self.expanded(*a), f)
    }
}

impl PartialEq for DynZechVartime {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.coordinates == other.coordinates
    }
}

impl Eq for DynZechVartime {}

impl fmt::Debug for DynZechVartime {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.coordinates.fmt(f)
    }
}
