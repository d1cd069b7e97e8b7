//! Monoids and groups as values, so that powers, orders and logarithms are written once.

mod logarithm;

use alloc::format;
use alloc::string::String;
use core::cmp::Ordering;
use core::fmt::Debug;

use frobenius_integers::Z;
use frobenius_traits::{Error, Result, limbs};

pub(crate) use self::logarithm::{Factored, log, order};

/// The most elements of a group that are ever listed: 2^17.
pub const MAX_ELEMENTS: usize = 1 << 17;

/// A set with an associative operation and an identity. Like a ring object it is a value, whose
/// methods do the arithmetic.
///
/// A method that returns no `Result` is an operator: it takes only members, and may panic on others.
pub trait Monoid {
    /// The type of the elements. Equal elements compare equal.
    type Elem: Clone + Eq + Debug;

    /// The identity.
    #[must_use]
    fn identity(&self) -> Self::Elem;

    /// `a·b`.
    #[must_use]
    fn op(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// Whether `a` is a member.
    #[must_use]
    fn contains(&self, a: &Self::Elem) -> bool;

    /// [`contains`](Self::contains), as a `Result`.
    ///
    /// # Errors
    /// [`Error::Counterexample`].
    fn check_member(&self, a: &Self::Elem) -> Result<()> {
        let stranger = || Error::counterexample("the element is not a member", self.label(a));
        self.contains(a).then_some(()).ok_or_else(stranger)
    }

    /// `a` as text, for errors and diagrams. It takes any value, member or not.
    #[must_use]
    fn label(&self, a: &Self::Elem) -> String {
        format!("{a:?}")
    }

    /// `a^exponent`, in O(log exponent) operations.
    #[must_use]
    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        self.pow_limbs(a, &[exponent])
    }

    /// [`pow`](Self::pow) for an exponent in little-endian 64-bit limbs.
    #[must_use]
    fn pow_limbs(&self, a: &Self::Elem, exponent: &[u64]) -> Self::Elem {
        limbs::bits(exponent).fold(self.identity(), |power, bit| {
            let squared = self.op(&power, &power);
            if bit { self.op(&squared, a) } else { squared }
        })
    }
}

/// A monoid in which every element has an inverse.
pub trait Group: Monoid {
    /// The inverse of `a`.
    #[must_use]
    fn inverse(&self, a: &Self::Elem) -> Self::Elem;

    /// An order for sorting, with no algebraic meaning. The default calls all elements equal, which
    /// makes each search linear, and so lowers the limits on logarithms and on lists.
    #[must_use]
    fn cmp_canonical(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering {
        let _ = (a, b);
        Ordering::Equal
    }

    /// How many elements may be listed: [`MAX_ELEMENTS`], or fewer if they are large.
    #[must_use]
    fn max_listed(&self) -> usize {
        MAX_ELEMENTS
    }

    /// `a^exponent`, for any integer.
    #[must_use]
    fn pow_signed(&self, a: &Self::Elem, exponent: &Z) -> Self::Elem {
        let power = self.pow_limbs(a, &exponent.magnitude_limbs());
        if exponent.is_negative() { self.inverse(&power) } else { power }
    }

    /// The order of `a`, given a `multiple` of it. It takes a power for each prime there.
    ///
    /// # Errors
    /// [`Error::Counterexample`] unless `a` is a member, [`Error::InvalidArgument`] unless
    /// `a^multiple` is the identity, or those of [`Z::prime_factors`].
    fn order_dividing(&self, a: &Self::Elem, multiple: &Z) -> Result<Z> {
        Ok(factored_order(self, a, multiple)?.value())
    }

    /// The least `x ≥ 0` with `base^x = target`, given a `multiple` of the order of the base, by
    /// Pohlig and Hellman's algorithm. It takes O(√ℓ) operations for each prime ℓ in that order.
    ///
    /// # Errors
    /// [`Error::NoSolution`], those of [`order_dividing`](Self::order_dividing), or
    /// [`Error::LimitExceeded`] if ℓ is above 2^40, or above 2^28 where elements cannot be sorted.
    fn log_dividing(&self, base: &Self::Elem, target: &Self::Elem, multiple: &Z) -> Result<Z> {
        self.check_member(target)?;
        log(self, base, target, &factored_order(self, base, multiple)?)
    }
}

/// A group whose operation commutes.
pub trait AbelianGroup: Group {}

fn factored_order<G: Group + ?Sized>(group: &G, a: &G::Elem, multiple: &Z) -> Result<Factored> {
    group.check_member(a)?;
    if group.pow_signed(a, multiple) != group.identity() {
        return Err(Error::invalid_argument("expected a multiple of the element's order"));
    }
    Ok(order(group, a, &Factored(multiple.prime_factors()?)))
}
