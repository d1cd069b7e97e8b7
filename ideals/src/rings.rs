//! The rings that a computation passes through.
//!
//! All have a run-time [`Order`], so that one copy of the code serves every order of the caller's.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use frobenius_polys::{MPoly, MPolyRing, MonomialOrder, Order};
use frobenius_traits::{Result, RingOps};

/// A polynomial over the ring object `R`.
pub(crate) type Sparse<R, O = Order> = MPoly<<R as RingOps>::Elem, R, O>;

/// The same variables in another order.
pub(crate) fn reordered<R: RingOps, O: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    order: Order,
) -> Result<MPolyRing<R>> {
    MPolyRing::new(ring.base().clone(), ring.variable_names(), order)
}

/// The variables `first` and then those of `ring`, in an order that eliminates the first.
pub(crate) fn extended<R: RingOps, O: MonomialOrder>(
    ring: &MPolyRing<R, O>,
    first: &[String],
) -> Result<MPolyRing<R>> {
    let names = ring.variable_names();
    let order = match first.len() {
        0 => Order::Grevlex,
        count => Order::block([(count, Order::Grevlex), (names.len(), Order::Grevlex)])?,
    };
    MPolyRing::new(ring.base().clone(), first.iter().chain(names), order)
}

/// Names that mean nothing in `ring`: a lone one is `t` if it can be, and others are `t1`, `t2`, ….
pub(crate) fn fresh_names<R: RingOps>(ring: &R, count: usize) -> Vec<String> {
    let plain = (count == 1).then(|| "t".into());
    let names = plain.into_iter().chain((1usize..).map(|i| format!("t{i}")));
    names.filter(|name| ring.symbol(name).is_none()).take(count).collect()
}

/// Each of `polys` in `ring`, where variables are matched by their names.
pub(crate) fn moved<R: RingOps, O: MonomialOrder, P: MonomialOrder>(
    polys: &[Sparse<R, O>],
    ring: &MPolyRing<R, P>,
) -> Result<Vec<Sparse<R, P>>> {
    polys.iter().map(|f| f.to_ring(ring)).collect()
}

/// The leading monomial of a member of a basis.
pub(crate) fn lead<R: RingOps, O: MonomialOrder>(f: &Sparse<R, O>) -> &[u32] {
    f.leading_monomial().expect("zero is in no basis")
}

/// The indices of the variables of a monomial.
pub(crate) fn support(monomial: &[u32]) -> impl Iterator<Item = usize> {
    monomial.iter().enumerate().filter(|&(_, &exponent)| exponent > 0).map(|(i, _)| i)
}
