//! Prime fields of any size, chosen at run time. Their arithmetic takes variable time.

mod fixed_width;

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::any::Any;
use core::cmp::Ordering;
use core::fmt;

use dashu_int::fast_div::ConstDivisor;
use dashu_int::{UBig, Word};
use frobenius_traits::{
    Convolver, DisplayOps, Error, FieldOps, FiniteFieldOps, PrimeFieldOps, Result, RingOps, Rng,
    impl_domain_ops_for_field, limbs, plain,
};

use self::fixed_width::FixedWidth;
use frobenius_integers::Z;
use frobenius_kernels::sampling::sample_below;
use frobenius_kernels::wide::convolution::{self, Crt, Stored};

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
    divisor: ConstDivisor,
    /// Faster products, unless the prime is 2 or too wide for them.
    fixed_width: Option<Box<dyn FixedWidth>>,
    crt: Option<Arc<Crt>>,
}

/// An element of a [`DynFpBig`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ResidueBig(UBig);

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
            crt: is_odd.then(|| Crt::new(&limbs, 0)).flatten().map(Arc::new),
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
        Z::from_dashu(a.0.clone())
    }

    fn reduce(&self, n: UBig) -> ResidueBig {
        ResidueBig(n % &self.0.divisor)
    }

    /// Kronecker substitution: x becomes a power of two so large that no coefficients overlap.
    #[cfg_attr(on_demand, inline)]
    fn kronecker(&self, out: &mut [ResidueBig], a: &[ResidueBig], b: &[ResidueBig]) -> bool {
        let shorter = a.len().min(b.len());
        if shorter < KRONECKER_MIN_LEN || out.is_empty() {
            return false;
        }
        let bits = 2 * limbs::bit_len(&self.0.limbs) + shorter.ilog2() as usize + 1;
        let pack = |f: &[ResidueBig]| UBig::from_chunks(f.iter().map(|c| &c.0), bits);
        let product = if core::ptr::eq(a, b) { pack(a).sqr() } else { pack(a) * pack(b) };
        out.fill(self.zero());
        for (i, chunk) in (0..out.len()).cycle().zip(product.to_chunks(bits)) {
            out[i] = self.reduce(chunk + &out[i].0);
        }
        true
    }
}

impl RingOps for DynFpBig {
    type Elem = ResidueBig;

    fn characteristic(&self) -> &[u64] {
        &self.0.limbs
    }

    fn zero(&self) -> ResidueBig {
        ResidueBig(UBig::ZERO)
    }

    fn one(&self) -> ResidueBig {
        ResidueBig(UBig::ONE)
    }

    fn add(&self, a: &ResidueBig, b: &ResidueBig) -> ResidueBig {
        let sum = &a.0 + &b.0;
        ResidueBig(if sum >= self.0.value { sum - &self.0.value } else { sum })
    }

    fn sub(&self, a: &ResidueBig, b: &ResidueBig) -> ResidueBig {
        ResidueBig(if a.0 >= b.0 { &a.0 - &b.0 } else { &a.0 + &self.0.value - &b.0 })
    }

    fn mul(&self, a: &ResidueBig, b: &ResidueBig) -> ResidueBig {
        match &self.0.fixed_width {
            Some(fixed) => fixed.mul(a, b),
            None => self.reduce(&a.0 * &b.0),
        }
    }

    #[cfg_attr(on_demand, inline)]
    fn inverse(&self, a: &ResidueBig) -> Option<ResidueBig> {
        Some(ResidueBig(self.0.divisor.reduce(a.0.clone()).inv()?.residue()))
    }

    fn contains(&self, a: &ResidueBig) -> bool {
        a.0 < self.0.value
    }

    fn from_i64(&self, n: i64) -> ResidueBig {
        ResidueBig(self.0.divisor.reduce(n).residue())
    }

    fn from_limbs(&self, n: &[u64]) -> ResidueBig {
        self.reduce(limbs::to_big(n))
    }

    #[cfg_attr(on_demand, inline)]
    fn pow_limbs(&self, a: &ResidueBig, exponent: &[u64]) -> ResidueBig {
        ResidueBig(self.0.divisor.reduce(a.0.clone()).pow(&limbs::to_big(exponent)).residue())
    }

    fn dot(&self, a: &[ResidueBig], b: &[ResidueBig]) -> ResidueBig {
        match &self.0.fixed_width {
            Some(fixed) => fixed.dot(a, b),
            None => self.reduce(a.iter().zip(b).fold(UBig::ZERO, |sum, (a, b)| sum + &a.0 * &b.0)),
        }
    }

    fn add_scaled(&self, sum: &mut [ResidueBig], factor: &ResidueBig, values: &[ResidueBig]) {
        match &self.0.fixed_width {
            Some(fixed) => fixed.add_scaled(sum, factor, values),
            None => plain::add_scaled(self, sum, factor, values),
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

impl Stored for ResidueBig {
    #[inline]
    fn read(&self, limbs: &mut [u64]) {
        let mut parts = self.0.as_words().chunks((u64::BITS / Word::BITS) as usize);
        let join = |high: u128, &word: &Word| high << Word::BITS | u128::from(word);
        limbs.fill_with(|| parts.next().map_or(0, |words| words.iter().rev().fold(0, join) as u64));
    }

    #[inline]
    fn from_stored(limbs: &[u64]) -> Self {
        // Where dashu's words are limbs, this spares a copy.
        let from_words: fn(&[Word]) -> UBig = UBig::from_words;
        let direct = (&from_words as &dyn Any).downcast_ref::<fn(&[u64]) -> UBig>();
        Self(direct.map_or_else(|| limbs::to_big(limbs), |from_limbs| from_limbs(limbs)))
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
        ResidueBig(limbs::to_big(&residue))
    }

    fn frobenius(&self, a: &ResidueBig) -> ResidueBig {
        a.clone()
    }

    fn cmp_canonical(&self, a: &ResidueBig, b: &ResidueBig) -> Ordering {
        a.0.cmp(&b.0)
    }
}

impl PrimeFieldOps for DynFpBig {
    fn to_limbs(&self, a: &ResidueBig) -> impl AsRef<[u64]> + use<> {
        let mut residue = limbs::from_big(&a.0);
        residue.resize(self.0.limbs.len(), 0);
        residue
    }
}

impl DisplayOps for DynFpBig {
    fn write(&self, a: &ResidueBig, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&a.0, f)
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
