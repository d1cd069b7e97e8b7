//! Prime fields of any size, chosen at run time. Their arithmetic takes variable time.

mod fixed_width;
mod residue;

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use frobenius_traits::{
    Convolver, Description, DisplayOps, Error, FieldOps, FiniteFieldOps, MatrixKernel,
    PrimeFieldOps, ProductShape, Result, RingOps, Rng, Road, impl_domain_ops_for_field, limbs,
    plain,
};

use self::fixed_width::FixedWidth;
pub use self::residue::ResidueBig;
use frobenius_integers::Z;
use frobenius_kernels::sampling::sample_below;
use frobenius_kernels::wide::convolution::{self, Crt, Purpose, Stored};

/// From this length on, one product of huge integers beats Karatsuba on the coefficients.
const KRONECKER_MIN_LEN: usize = 24;

/// The integers modulo a prime of any size that is chosen at run time.
///
/// It is a ring object: its methods do the arithmetic. For a prime that fits a word,
/// [`DynFp64`](crate::DynFp64) is much faster, and so is [`FpWide`](crate::FpWide) for one that is
/// known at compile time. Products of polynomials take O(n log n).
///
/// ```
/// # use frobenius_fields::DynFpBig;
/// # use frobenius_integers::Z;
/// # use frobenius_traits::RingOps;
/// let field = DynFpBig::new(&"2^255 - 19".parse()?)?;
/// let a = field.element(&"2^128".parse()?);
/// assert_eq!(field.residue(&field.square(&a)), Z::from(38));
/// # Ok::<(), frobenius_traits::Error>(())
/// ```
#[derive(Clone)]
pub struct DynFpBig(Arc<Prime>);

struct Prime {
    value: UBig,
    limbs: Vec<u64>,
    /// The prime, in the form of an element.
    bound: ResidueBig,
    divisor: ConstDivisor,
    /// Faster products, unless the prime is 2 or too wide for them.
    fixed_width: Option<Box<dyn FixedWidth>>,
    crt: Option<Arc<Crt>>,
}

impl DynFpBig {
    /// The field of `p` elements.
    ///
    /// # Errors
    /// [`Error::NotPrime`], unless [`Z::is_prime`] holds.
    #[cfg_attr(on_demand, inline)]
    pub fn new(p: &Z) -> Result<Self> {
        if !p.is_prime() {
            return Err(Error::NotPrime);
        }
        let (value, limbs) = (limbs::to_big(&p.magnitude_limbs()), p.magnitude_limbs());
        let is_odd = limbs[0] % 2 == 1;
        Ok(Self(Arc::new(Prime {
            divisor: ConstDivisor::new(value.clone()),
            fixed_width: is_odd.then(|| fixed_width::new(&limbs)).flatten(),
            crt: is_odd.then(|| Crt::new(&limbs, 0, Purpose::Polynomials)).flatten().map(Arc::new),
            bound: ResidueBig::from_stored(&limbs),
            value,
            limbs,
        })))
    }

    /// The prime.
    #[must_use]
    pub fn modulus(&self) -> Z {
        Z::from_dashu(self.0.value.clone())
    }

    /// The residue of `n`.
    #[must_use]
    pub fn element(&self, n: &Z) -> ResidueBig {
        n.image_in(self)
    }

    /// The canonical residue of `a`, in `0..p`.
    #[must_use]
    pub fn residue(&self, a: &ResidueBig) -> Z {
        Z::from_dashu(a.big().into_owned())
    }

    fn reduce(&self, n: UBig) -> ResidueBig {
        ResidueBig::new(n % &self.0.divisor)
    }

    /// Kronecker substitution: x becomes a power of two so large that no coefficients overlap.
    #[cfg_attr(on_demand, inline)]
    fn kronecker(&self, out: &mut [ResidueBig], a: &[ResidueBig], b: &[ResidueBig]) -> bool {
        let shorter = a.len().min(b.len());
        if shorter < KRONECKER_MIN_LEN || out.is_empty() {
            return false;
        }
        let bits = 2 * limbs::bit_len(&self.0.limbs) + shorter.ilog2() as usize + 1;
        let pack = |f: &[ResidueBig]| {
            UBig::from_chunks(
                Vec::from_iter(f.iter().map(ResidueBig::big)).iter().map(|c| &**c),
                bits,
            )
        };
        let product = if core::ptr::eq(a, b) { pack(a).sqr() } else { pack(a) * pack(b) };
        out.fill(self.zero());
        for (i, chunk) in (0..out.len()).cycle().zip(product.to_chunks(bits)) {
            out[i] = self.reduce(chunk + &*out[i].big());
        }
        true
    }
}

impl RingOps for DynFpBig {
    type Elem = ResidueBig;

    const ROAD: Road = Road::AnyResidues;
    const MATRIX_KERNEL: MatrixKernel = MatrixKernel::Blocks;

    fn characteristic(&self) -> &[u64] {
        &self.0.limbs
    }

    #[inline]
    fn zero(&self) -> ResidueBig {
        ResidueBig::from_stored(&[])
    }

    #[inline]
    fn one(&self) -> ResidueBig {
        ResidueBig::from_stored(&[1])
    }

    fn add(&self, a: &ResidueBig, b: &ResidueBig) -> ResidueBig {
        if let Some(fixed) = &self.0.fixed_width {
            return fixed.add(a, b);
        }
        let sum = &*a.big() + &*b.big();
        ResidueBig::new(if sum >= self.0.value { sum - &self.0.value } else { sum })
    }

    fn sub(&self, a: &ResidueBig, b: &ResidueBig) -> ResidueBig {
        if let Some(fixed) = &self.0.fixed_width {
            return fixed.sub(a, b);
        }
        let (a, b) = (&*a.big(), &*b.big());
        ResidueBig::new(if a >= b { a - b } else { a + &self.0.value - b })
    }

    fn mul(&self, a: &ResidueBig, b: &ResidueBig) -> ResidueBig {
        match &self.0.fixed_width {
            Some(fixed) => fixed.mul(a, b),
            None => self.reduce(&*a.big() * &*b.big()),
        }
    }

    #[cfg_attr(on_demand, inline)]
    fn inverse(&self, a: &ResidueBig) -> Option<ResidueBig> {
        Some(ResidueBig::new(self.0.divisor.reduce(a.big().into_owned()).inv()?.residue()))
    }

    #[inline]
    fn contains(&self, a: &ResidueBig) -> bool {
        a.compare(&self.0.bound).is_lt()
    }

    fn from_i64(&self, n: i64) -> ResidueBig {
        ResidueBig::new(self.0.divisor.reduce(n).residue())
    }

    fn from_limbs(&self, n: &[u64]) -> ResidueBig {
        self.reduce(limbs::to_big(n))
    }

    #[cfg_attr(on_demand, inline)]
    fn pow_limbs(&self, a: &ResidueBig, exponent: &[u64]) -> ResidueBig {
        let a = self.0.divisor.reduce(a.big().into_owned());
        ResidueBig::new(a.pow(&limbs::to_big(exponent)).residue())
    }

    fn field_description(&self) -> Option<Description> {
        Some(Description::PRIME)
    }

    fn export_coordinates(&self, values: &[ResidueBig], words: &mut [u64]) {
        values
            .iter()
            .zip(words.chunks_mut(self.0.limbs.len()))
            .for_each(|(a, limbs)| a.read(limbs));
    }

    fn import_coordinates(&self, values: &mut [ResidueBig], words: &[u64]) {
        for (a, limbs) in values.iter_mut().zip(words.chunks(self.0.limbs.len())) {
            *a = ResidueBig::from_stored(limbs);
        }
    }

    fn dot(&self, a: &[ResidueBig], b: &[ResidueBig]) -> ResidueBig {
        match &self.0.fixed_width {
            Some(fixed) => fixed.dot(a, b),
            None => self.reduce(
                a.iter().zip(b).fold(UBig::ZERO, |sum, (a, b)| sum + &*a.big() * &*b.big()),
            ),
        }
    }

    fn add_scaled(&self, sum: &mut [ResidueBig], factor: &ResidueBig, values: &[ResidueBig]) {
        match &self.0.fixed_width {
            Some(fixed) => fixed.add_scaled(sum, factor, values),
            None => plain::add_scaled(self, sum, factor, values),
        }
    }

    #[cfg_attr(on_demand, inline)]
    fn add_matrix_product(
        &self,
        sum: &mut [ResidueBig],
        a: &[ResidueBig],
        b: &[ResidueBig],
        shape: ProductShape,
    ) {
        match &self.0.crt {
            Some(_) => convolution::add_matrix_product(self, 0, sum, (a, b), shape),
            None => plain::add_matrix_product(self, sum, a, b, shape),
        }
    }

    #[cfg_attr(on_demand, inline)]
    fn convolve(&self, out: &mut [ResidueBig], a: &[ResidueBig], b: &[ResidueBig]) -> bool {
        match &self.0.crt {
            Some(crt) => convolution::convolve(|| Some(crt.clone()), out, a, b),
            None => self.kronecker(out, a, b),
        }
    }

    #[cfg_attr(on_demand, inline)]
    fn convolver(&self, len: usize, terms: usize) -> Option<Box<dyn Convolver<ResidueBig>>> {
        convolution::convolver(|| self.0.crt.clone(), len, terms)
    }
}

impl_domain_ops_for_field!(DynFpBig);

impl FieldOps for DynFpBig {}

impl FiniteFieldOps for DynFpBig {
    fn degree(&self) -> usize {
        1
    }

    fn random<G: Rng + ?Sized>(&self, rng: &mut G) -> ResidueBig {
        let mut residue = vec![0; self.0.limbs.len()];
        sample_below(&self.0.limbs, &mut residue, rng);
        ResidueBig::from_stored(&residue)
    }

    fn frobenius(&self, a: &ResidueBig) -> ResidueBig {
        a.clone()
    }

    fn cmp_canonical(&self, a: &ResidueBig, b: &ResidueBig) -> Ordering {
        a.compare(b)
    }
}

impl PrimeFieldOps for DynFpBig {
    fn to_limbs(&self, a: &ResidueBig) -> impl AsRef<[u64]> + use<> {
        let mut residue = vec![0; self.0.limbs.len()];
        a.read(&mut residue);
        residue
    }
}

impl DisplayOps for DynFpBig {
    fn write(&self, a: &ResidueBig, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&a.big(), f)
    }
}

impl PartialEq for DynFpBig {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.value == other.0.value
    }
}

impl Eq for DynFpBig {}

impl fmt::Debug for DynFpBig {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.0.value)
    }
}
