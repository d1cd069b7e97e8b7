//! One type for every other field that images are taken in. Each element is boxed, and each
//! operation on elements or slices is a virtual call.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::Any;
use core::fmt::{self, Debug};

use frobenius_traits::{FieldOps, FiniteFieldOps, RingOps, Rng, impl_domain_ops_for_field, plain};

use crate::dense::product;

/// From this length on, a product repays the copies that the ring's own method needs.
const MIN_PRODUCT_LEN: usize = 4;

trait Value: Any + Debug + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<E: Any + Debug + Eq + Send + Sync> Value for E {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

/// An element of an [`AnyField`].
#[derive(Clone, Debug)]
pub struct AnyElement(Arc<dyn Value>);

impl AnyElement {
    /// Boxes an element of the ring behind the field.
    pub fn new<E: Any + Debug + Eq + Send + Sync>(value: E) -> Self {
        Self(Arc::new(value))
    }

    /// Undoes [`new`](Self::new).
    #[must_use]
    pub fn get<E: Any>(&self) -> &E {
        (&*self.0 as &dyn Any).downcast_ref().expect("a field meets only its own elements")
    }
}

impl PartialEq for AnyElement {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Value::equals(&*self.0, &*other.0 as &dyn Any)
    }
}

impl Eq for AnyElement {}

type Element = AnyElement;

trait Arithmetic: Send + Sync {
    fn plus(&self, a: &Element, b: &Element) -> Element;
    fn minus(&self, a: &Element, b: &Element) -> Element;
    fn times(&self, a: &Element, b: &Element) -> Element;
    fn reciprocal(&self, a: &Element) -> Option<Element>;
    fn integer(&self, n: &[u64]) -> Element;
    fn sum_of_products(&self, a: &[Element], b: &[Element]) -> Element;
    fn add_multiples(&self, sum: &mut [Element], factor: &Element, values: &[Element]);
    fn convolution(&self, a: &[Element], b: &[Element]) -> Vec<Element>;
}

fn unboxed<E: Any + Clone>(values: &[Element]) -> Vec<E> {
    values.iter().map(|a| a.get::<E>().clone()).collect()
}

impl<R: RingOps> Arithmetic for R {
    fn plus(&self, a: &Element, b: &Element) -> Element {
        Element::new(self.add(a.get(), b.get()))
    }

    fn minus(&self, a: &Element, b: &Element) -> Element {
        Element::new(self.sub(a.get(), b.get()))
    }

    fn times(&self, a: &Element, b: &Element) -> Element {
        Element::new(self.mul(a.get(), b.get()))
    }

    fn reciprocal(&self, a: &Element) -> Option<Element> {
        self.inverse(a.get()).map(Element::new)
    }

    fn integer(&self, n: &[u64]) -> Element {
        Element::new(self.from_limbs(n))
    }

    fn sum_of_products(&self, a: &[Element], b: &[Element]) -> Element {
        let len = a.len().min(b.len());
        Element::new(self.dot(&unboxed(&a[..len]), &unboxed(&b[..len])))
    }

    fn add_multiples(&self, sum: &mut [Element], factor: &Element, values: &[Element]) {
        for (sum, value) in sum.iter_mut().zip(values) {
            *sum = Element::new(self.add(sum.get(), &self.mul(factor.get(), value.get())));
        }
    }

    fn convolution(&self, a: &[Element], b: &[Element]) -> Vec<Element> {
        product::full(self, &unboxed(a), &unboxed(b)).into_iter().map(Element::new).collect()
    }
}

/// Gives a random element for a seed.
pub(super) type Sampler<E> = Arc<dyn Fn(u64) -> E + Send + Sync>;

struct Inner {
    ring: Arc<dyn Arithmetic>,
    characteristic: Vec<u64>,
    degree: usize,
    random: Sampler<Element>,
    zero: Element,
    one: Element,
}

/// A finite field of any type, or a product of large ones, in which an inverse seldom fails.
#[derive(Clone)]
pub struct AnyField(Arc<Inner>);

impl AnyField {
    /// `ring`, which has this degree over its prime field, and whose elements `random` draws.
    pub fn new<R: RingOps>(ring: R, degree: usize, random: Sampler<R::Elem>) -> Self {
        Self(Arc::new(Inner {
            characteristic: ring.characteristic().to_vec(),
            degree,
            random: Arc::new(move |seed| Element::new(random(seed))),
            zero: Element::new(ring.zero()),
            one: Element::new(ring.one()),
            ring: Arc::new(ring),
        }))
    }
}

impl PartialEq for AnyField {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for AnyField {}

impl Debug for AnyField {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({:?}^{})", self.0.characteristic, self.0.degree)
    }
}

impl RingOps for AnyField {
    type Elem = Element;

    #[inline]
    fn characteristic(&self) -> &[u64] {
        &self.0.characteristic
    }

    #[inline]
    fn zero(&self) -> Element {
        self.0.zero.clone()
    }

    #[inline]
    fn one(&self) -> Element {
        self.0.one.clone()
    }

    #[inline]
    fn is_zero(&self, a: &Element) -> bool {
        *a == self.0.zero
    }

    #[inline]
    fn add(&self, a: &Element, b: &Element) -> Element {
        self.0.ring.plus(a, b)
    }

    #[inline]
    fn sub(&self, a: &Element, b: &Element) -> Element {
        self.0.ring.minus(a, b)
    }

    #[inline]
    fn mul(&self, a: &Element, b: &Element) -> Element {
        self.0.ring.times(a, b)
    }

    #[inline]
    fn inverse(&self, a: &Element) -> Option<Element> {
        self.0.ring.reciprocal(a)
    }

    #[inline]
    fn from_limbs(&self, n: &[u64]) -> Element {
        self.0.ring.integer(n)
    }

    #[inline]
    fn pth_root(&self, a: &Element) -> Option<Element> {
        Some(plain::pth_root(self, a))
    }

    #[inline]
    fn dot(&self, a: &[Element], b: &[Element]) -> Element {
        self.0.ring.sum_of_products(a, b)
    }

    #[inline]
    fn add_scaled(&self, sum: &mut [Element], factor: &Element, values: &[Element]) {
        self.0.ring.add_multiples(sum, factor, values);
    }

    #[inline]
    fn convolve(&self, out: &mut [Element], a: &[Element], b: &[Element]) -> bool {
        let fits = a.len().min(b.len()) >= MIN_PRODUCT_LEN && out.len() + 1 >= a.len() + b.len();
        if fits {
            let mut product = self.0.ring.convolution(a, b).into_iter();
            out.fill_with(|| product.next().unwrap_or_else(|| self.zero()));
        }
        fits
    }
}

impl_domain_ops_for_field!(AnyField);

impl FieldOps for AnyField {}

impl FiniteFieldOps for AnyField {
    #[inline]
    fn degree(&self) -> usize {
        self.0.degree
    }

    fn random<G: Rng + ?Sized>(&self, rng: &mut G) -> Element {
        (self.0.random)(rng.next_u64())
    }
}
